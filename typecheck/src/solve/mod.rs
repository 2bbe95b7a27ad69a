//! The solver.

use hfc_core::{TyBinder, Type};
use hfc_source::Span;

use crate::context::Context;

/// Reports an error if no use of `ty` could determine its variables. `what` names it, as in "the type of `f`".
pub(crate) fn check_ambiguity(_cx: &mut Context<'_>, _ty: Type, _span: Span, _what: &str) {}

/// What remains of `goals` after using `givens` and the instances, without repeats or constraints that others imply
/// as superclasses. A goal may be quantified (`forall a. c => d`) and may contain metas. `binders` are the free variables.
pub(crate) fn simplify(_cx: &mut Context<'_>, _binders: &[TyBinder], _givens: &[Type], goals: &[Type]) -> Vec<Type> {
    goals.to_vec()
}

/// A type with its family applications reduced as far as the instances allow.
pub(crate) fn reduce_families(_cx: &mut Context<'_>, ty: Type) -> Type {
    ty
}
