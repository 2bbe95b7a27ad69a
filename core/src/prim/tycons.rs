//! The types that are built into Core.

use std::sync::{Arc, LazyLock};

use hfc_source::{KNOWN, Name, Symbol};
use rustc_hash::FxHashMap;

use crate::Role::{Nominal, Representational};
use crate::{Role, TyBinder, TyCon, TyConBody, TyVar, Type};

const LIFTED: &[&str] = &["Type", "Constraint", "Unlifted", "Nat", "Symbol", "RealWorld"];

/// Each parameter has kind `Type`.
const UNLIFTED: &[(&str, &[Role])] = &[
    ("Int#", &[]),
    ("Char#", &[]),
    ("Double#", &[]),
    ("Float#", &[]),
    ("Addr#", &[]),
    ("BigInt#", &[]),
    ("State#", &[Nominal]),
    ("MutVar#", &[Nominal, Representational]),
    ("Array#", &[Representational]),
    ("MutableArray#", &[Nominal, Representational]),
    ("ByteArray#", &[]),
    ("MutableByteArray#", &[Nominal]),
];

/// The declaration of a type of `Hfc.Prim`.
pub fn primitive_tycon(name: Name) -> Option<Arc<TyCon>> {
    static TYCONS: LazyLock<FxHashMap<Name, Arc<TyCon>>> = LazyLock::new(|| {
        let primitive = |text: &str, roles: &[Role], result: Type| TyCon {
            name: KNOWN.int_prim.sibling(text),
            kind: Type::functions(&vec![Type::star(); roles.len()], result),
            roles: roles.to_vec(),
            body: TyConBody::Primitive,
        };
        (LIFTED.iter().map(|text| primitive(text, &[], Type::star())))
            .chain(UNLIFTED.iter().map(|(text, roles)| primitive(text, roles, Type::unlifted())))
            .chain([any()])
            .map(|tycon| (tycon.name, Arc::new(tycon)))
            .collect()
    });
    TYCONS.get(&name).cloned()
}

/// `Any :: forall k. k`. Its kind argument counts towards its arity.
fn any() -> TyCon {
    let var = TyVar::fresh(Symbol::new("k"));
    TyCon {
        name: KNOWN.any,
        kind: Type::forall(&[TyBinder { var, kind: Type::star() }], Type::from(var)),
        roles: vec![Nominal],
        body: TyConBody::ClosedFamily { arity: 1, axiom: None },
    }
}
