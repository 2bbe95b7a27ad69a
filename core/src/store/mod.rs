//! Archives: the binary form of anything that holds symbols, types and variables.
//!
//! An archive maps keys to values in serde's data model. Each symbol and each type is written once, in a table, so a
//! type keeps its size as a graph. Opening an archive reads nothing; a value, a symbol or a type is decoded when it is
//! first asked for. Variables are numbered in order of appearance, so equal values give equal bytes, and each opened
//! archive has identities of its own.
//!
//! An archive has no checksum. Whoever keeps one on disk must verify it before opening it.
//!
//! ```text
//! records   the bytes of values, symbols and types, in any order
//! symbols   for each: offset
//! types     for each: offset
//! index     for each key, ordered by section, text and module: section, text, module, offset
//! trailer   the numbers of symbols, types, keys and variables
//! ```
//!
//! Everything after the records is a 32-bit little-endian word. Serde gives `Serialize` no context, so the archive that
//! a thread is writing or reading is in a thread-local variable.

mod lazy;
mod read;
mod write;

use hfc_source::Name;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub use lazy::Lazy;
pub use read::Archive;
pub use write::Writer;

use crate::{Head, Quantifier, TyVar, Type};

/// Tells apart the values that one name has in an archive. Its meaning is the writer's.
pub type Section = u8;

const WORD: usize = size_of::<u32>();
const INDEX_WORDS: usize = 4;
const TRAILER_WORDS: usize = 4;

/// A node of a type. Its children are written as numbers.
#[derive(Serialize, Deserialize)]
enum TypeRecord {
    Var(TyVar),
    Bound(u32),
    Con(Head, Arguments),
    App(Type, Type),
    Forall(Quantifier, Type, Type),
    Alias(Name, Arguments, Type),
}

type Arguments = SmallVec<[Type; 4]>;

#[cfg(test)]
mod tests {
    use hfc_source::{Name, Symbol};
    use serde::Serialize;

    use super::{Archive, Lazy, Writer};
    use crate::{Shape, TyVar, Type, Var};

    fn stored(value: &impl Serialize) -> &'static [u8] {
        Writer::archive(|writer| writer.put(0, Name::new("M", "key"), value)).leak()
    }

    fn loaded<T: serde::de::DeserializeOwned>(bytes: &'static [u8]) -> T {
        Archive::open(bytes).unwrap().get(0, Name::new("M", "key")).unwrap()
    }

    fn int() -> Type {
        Type::data(Name::new("M", "Int"), &[])
    }

    #[test]
    fn a_type_keeps_its_sharing() {
        let huge = (0..200).fold(int(), |ty, _| Type::function(ty, ty));
        let bytes = stored(&huge);
        assert!(bytes.len() < 3000, "{} bytes", bytes.len());
        assert!(loaded::<Type>(bytes) == huge);
    }

    #[test]
    fn synonyms_survive() {
        let alias = Type::new(Shape::Alias(Name::new("M", "Count"), &[], int()));
        assert_eq!(loaded::<Type>(stored(&alias)).identity(), alias.identity());
    }

    #[test]
    fn variables_are_fresh_and_consistent() {
        let a = TyVar::fresh(Symbol::new("a"));
        let x = Var::fresh(Symbol::new("x"), Type::from(a));
        let (b, y, z): (TyVar, Var, Var) = loaded(stored(&(a, x, x)));
        assert!(b != a && y != x);
        assert_eq!((y, y.ty.as_var()), (z, Some(b)));
    }

    #[test]
    fn the_bytes_do_not_depend_on_identities() {
        let fresh = || Var::fresh(Symbol::new("x"), Type::from(TyVar::fresh(Symbol::new("a"))));
        assert_eq!(stored(&fresh()), stored(&fresh()));
    }

    #[test]
    fn keys_differ_by_section_text_and_module() {
        let keys = [(1, "M", "b"), (0, "M", "b"), (0, "L", "b"), (0, "M", "a")];
        let bytes = Writer::archive(|writer| {
            for (value, (section, module, text)) in keys.into_iter().enumerate() {
                writer.put(section, Name::new(module, text), &value);
            }
        });
        let archive = Archive::open(bytes.leak()).unwrap();
        for (value, (section, module, text)) in keys.into_iter().enumerate() {
            assert_eq!(archive.get(section, Name::new(module, text)), Some(value));
        }
        assert_eq!(archive.get::<usize>(1, Name::new("M", "a")), None);
    }

    #[test]
    fn lazy_values_nest_and_move_between_archives() {
        type Nested = Vec<Lazy<(Symbol, Lazy<Type>)>>;
        let value: Nested = vec![Lazy::from((Symbol::new("first"), Lazy::from(int())))];
        let once: Nested = loaded(stored(&value));
        let twice: Nested = loaded(stored(&(once, Symbol::new("other"))));
        assert_eq!((twice[0].0.as_str(), *twice[0].1), ("first", int()));
    }

    #[test]
    fn a_short_archive_does_not_open() {
        assert!(Archive::open(&[1, 2, 3]).is_none());
        assert!(Archive::open(&[0xFF; 16]).is_none());
    }
}
