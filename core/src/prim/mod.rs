//! The primitive types and operations. One table describes each operation to Lint, the optimiser and the code generator.

mod signature;
mod table;
mod tycons;

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use crate::{Expr, Literal, Shape, Type};
pub use table::Prim;
use table::TABLE;
pub use tycons::primitive_tycon;

/// What the optimiser may do with a saturated primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Pure, total and a few instructions long: it may be dropped, repeated or run early.
    Cheap,
    /// Pure and total, but not worth repeating or running early.
    Costly,
    /// Pure, but defined only under a condition that its caller checks: it may be dropped, but not run early.
    Partial,
    /// Evaluates its lifted argument, and does nothing else.
    Evaluates,
    /// Ordered by its state token. It must not be repeated, shared with an equal call or moved out of a lambda.
    Stateful,
    /// Throws an imprecise exception.
    Diverges,
}

impl Prim {
    pub fn all() -> impl Iterator<Item = Prim> {
        TABLE.iter().map(|row| row.prim)
    }

    pub fn from_name(name: &str) -> Option<Prim> {
        static BY_NAME: LazyLock<FxHashMap<&str, Prim>> =
            LazyLock::new(|| TABLE.iter().map(|row| (row.name, row.prim)).collect());
        BY_NAME.get(name).copied()
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].name
    }

    pub fn effect(self) -> Effect {
        TABLE[self as usize].effect
    }

    /// The type variables are quantified first, in the order of their first occurrences.
    pub fn ty(self) -> Type {
        static TYPES: [OnceLock<Type>; TABLE.len()] = [const { OnceLock::new() }; TABLE.len()];
        *TYPES[self as usize].get_or_init(|| signature::parse(TABLE[self as usize].signature))
    }

    /// The number of value arguments, state tokens included.
    pub fn arity(self) -> usize {
        let mut ty = self.ty();
        while let Shape::Forall(_, _, body) = ty.shape() {
            ty = body;
        }
        std::iter::successors(ty.as_function(), |(_, result)| result.as_function()).count()
    }

    /// Whether a call whose result is unused may be dropped.
    pub fn is_pure(self) -> bool {
        matches!(self.effect(), Effect::Cheap | Effect::Costly | Effect::Partial)
    }

    /// Whether a call with this last argument may run before it is known to be needed.
    pub fn is_speculable(self, last: Option<&Expr>) -> bool {
        match self {
            Prim::IntQuot | Prim::IntRem | Prim::IntDiv | Prim::IntMod | Prim::WordQuot | Prim::WordRem => {
                matches!(last.map(Expr::erased), Some(Expr::Literal(Literal::Int(1..))))
            }
            _ => self.effect() == Effect::Cheap,
        }
    }

    /// Whether control never reaches what follows a call.
    pub fn never_returns(self) -> bool {
        matches!(self, Prim::Raise | Prim::RaiseIO | Prim::Exit | Prim::ExitByEvent)
    }
}

#[cfg(test)]
mod tests {
    use super::Prim;

    #[test]
    fn every_row_has_a_name_of_its_own_and_a_function_type() {
        for prim in Prim::all() {
            assert_eq!(Prim::from_name(prim.name()), Some(prim));
            assert!(prim.arity() > 0, "{prim:?}");
        }
    }

    #[test]
    fn arity_counts_tokens_but_not_the_parameters_of_arguments() {
        assert_eq!([Prim::Raise, Prim::IntAdd, Prim::Catch, Prim::BytesCopy].map(Prim::arity), [1, 2, 3, 6]);
    }
}
