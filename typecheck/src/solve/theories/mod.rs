//! The X of OutsideIn(X): the constraint domains. Each is offered a constraint in turn, and the first to claim it
//! decides.

mod call_stack;
mod classes;
mod coercible;
mod dependencies;
mod equality;
mod literals;
mod predicates;
mod typeable;
mod units;

use hfc_core::{Coercion, Type};
use hfc_source::Name;

use super::implication::Solver;
use super::inert::Given;
use crate::constraint::{State, Wanted};

pub(crate) use literals::{custom_error, oversized_literal};
pub(crate) use units::normal_unit;

pub(super) enum Step {
    /// The hole is filled, perhaps in terms of new wanteds.
    Done,
    Stuck(State),
}

pub(super) trait Theory: Sync {
    /// Takes in a zonked given, or returns `false` if it belongs to another theory.
    fn assume(&self, _solver: &mut Solver<'_, '_>, _given: Given) -> bool {
        false
    }

    /// Works on a zonked wanted, or returns `None` if it belongs to another theory.
    fn simplify(&self, _solver: &mut Solver<'_, '_>, _wanted: &Wanted) -> Option<Step> {
        None
    }

    /// Fills metas whose values follow from the stuck wanteds. This needs no evidence, as the wanteds remain.
    fn improve(&self, _solver: &mut Solver<'_, '_>, _stuck: &mut [&mut Wanted]) {}

    /// One step of a family that has no equations of its own, with a nominal coercion to the result.
    fn reduce(&self, _solver: &Solver<'_, '_>, _family: Name, _arguments: &[Type]) -> Option<(Type, Coercion)> {
        None
    }
}

/// `Predicates` brings a constraint to canonical form, so those after it see rewritten class constraints.
pub(super) static THEORIES: [&dyn Theory; 9] = [
    &units::Units,
    &equality::Equality,
    &coercible::Coercible,
    &call_stack::CallStack,
    &predicates::Predicates,
    &literals::Literals,
    &typeable::Typeable,
    &classes::Classes,
    &dependencies::Dependencies,
];
