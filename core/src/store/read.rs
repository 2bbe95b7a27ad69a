//! Reading an archive.

use std::cell::Cell;
use std::sync::OnceLock;

use hfc_source::{Name, SYMBOL_TABLE, Symbol, SymbolTable};
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};

use super::{INDEX_WORDS, Section, TRAILER_WORDS, TypeRecord, WORD};
use crate::{Shape, Type, Unique};

type Word = [u8; WORD];

/// An opened archive. Like the types that come out of it, it lasts as long as the process.
pub struct Archive {
    records: &'static [u8],
    symbol_offsets: &'static [Word],
    type_offsets: &'static [Word],
    index: &'static [[Word; INDEX_WORDS]],
    symbols: Box<[OnceLock<Symbol>]>,
    types: Box<[OnceLock<Type>]>,
    first_variable: Unique,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Archive>> = const { Cell::new(None) };
}

const SYMBOLS: SymbolTable = SymbolTable { number: |_| None, symbol: |number| CURRENT.get()?.symbol(number) };

fn word(bytes: Word) -> usize {
    u32::from_le_bytes(bytes) as usize
}

/// Takes `count` words off the end of `bytes`.
fn take_words(bytes: &mut &'static [u8], count: usize) -> Option<&'static [Word]> {
    let (before, taken) = bytes.split_at(bytes.len().checked_sub(count * WORD)?);
    *bytes = before;
    Some(taken.as_chunks().0)
}

impl Archive {
    pub fn open(mut bytes: &'static [u8]) -> Option<&'static Archive> {
        let trailer: [Word; TRAILER_WORDS] = take_words(&mut bytes, TRAILER_WORDS)?.try_into().ok()?;
        let [symbols, types, keys, variables] = trailer.map(word);
        Some(Box::leak(Box::new(Archive {
            index: take_words(&mut bytes, keys * INDEX_WORDS)?.as_chunks().0,
            type_offsets: take_words(&mut bytes, types)?,
            symbol_offsets: take_words(&mut bytes, symbols)?,
            records: bytes,
            symbols: (0..symbols).map(|_| OnceLock::new()).collect(),
            types: (0..types).map(|_| OnceLock::new()).collect(),
            first_variable: Unique::reserve(variables as u32),
        })))
    }

    /// Decodes the value of a key, anew on each call.
    ///
    /// # Panics
    /// If the value was not a `T`.
    pub fn get<T: DeserializeOwned>(&'static self, section: Section, name: Name) -> Option<T> {
        let (text, module) = (name.text.as_str().as_bytes(), name.module.as_str().as_bytes());
        let found = self.index.binary_search_by(|entry| {
            (word(entry[0]).cmp(&section.into()))
                .then_with(|| self.text(word(entry[1])).cmp(&Some(text)))
                .then_with(|| self.text(word(entry[2])).cmp(&Some(module)))
        });
        Some(self.decode(word(self.index[found.ok()?][3])))
    }

    pub(super) fn decode<T: DeserializeOwned>(&'static self, offset: usize) -> T {
        let outer = (CURRENT.replace(Some(self)), SYMBOL_TABLE.replace(Some(SYMBOLS)));
        let value = self.record(offset);
        CURRENT.set(outer.0);
        SYMBOL_TABLE.set(outer.1);
        value.expect("an archive is read at the types at which it was written")
    }

    /// The archive that this thread is decoding.
    pub(super) fn current<E: Error>() -> Result<&'static Archive, E> {
        CURRENT.get().ok_or_else(|| E::custom("no archive is being read"))
    }

    fn record<T: DeserializeOwned>(&self, offset: usize) -> Option<T> {
        postcard::from_bytes(self.records.get(offset..)?).ok()
    }

    fn text(&self, number: usize) -> Option<&'static [u8]> {
        let (length, rest) = self.records.get(word(*self.symbol_offsets.get(number)?)..)?.split_first_chunk()?;
        rest.get(..word(*length))
    }

    fn symbol(&self, number: u32) -> Option<Symbol> {
        let decode = || Some(Symbol::new(str::from_utf8(self.text(number as usize)?).ok()?));
        remember(self.symbols.get(number as usize)?, decode)
    }

    fn ty(&self, number: u32) -> Option<Type> {
        remember(self.types.get(number as usize)?, || {
            Some(match self.record(word(self.type_offsets[number as usize]))? {
                TypeRecord::Var(var) => Type::from(var),
                TypeRecord::Bound(index) => Type::new(Shape::Bound(index)),
                TypeRecord::Con(head, args) => Type::con(head, &args),
                TypeRecord::App(function, argument) => Type::new(Shape::App(function, argument)),
                TypeRecord::Forall(quantifier, kind, body) => Type::new(Shape::Forall(quantifier, kind, body)),
                TypeRecord::Alias(name, args, expansion) => Type::new(Shape::Alias(name, &args, expansion)),
            })
        })
    }
}

/// Two threads may both decode a slot. Interning gives them one answer.
fn remember<T: Copy>(slot: &OnceLock<T>, decode: impl FnOnce() -> Option<T>) -> Option<T> {
    slot.get().copied().or_else(|| decode().map(|value| *slot.get_or_init(|| value)))
}

impl<'de> Deserialize<'de> for Type {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Type, D::Error> {
        Archive::current()?.ty(u32::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("no such type"))
    }
}

impl<'de> Deserialize<'de> for Unique {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Unique, D::Error> {
        Ok(Unique(Archive::current()?.first_variable.0 + u32::deserialize(deserializer)?))
    }
}
