//! The solver of OutsideIn(X) (Vytiniotis, Peyton Jones, Schrijvers and Sulzmann), which records evidence as it goes.
//!
//! `implication` walks the tree of implications and runs the work list. It knows nothing of what a constraint means:
//! that is X, the `theories`, which share the `inert` set of facts and the `rewrite`r that applies its equalities.

mod defaulting;
mod generalise;
mod implication;
mod inert;
mod rewrite;
mod services;
mod theories;

use hfc_core::{Coercion, Type, Var};
use hfc_source::Span;

pub(crate) use defaulting::solve_module;
pub(crate) use generalise::{Generalised, Group, boxed, generalise, minimise};
use implication::Solver;
pub(crate) use services::{check_ambiguity, reduce_families, simplify};
pub(crate) use theories::{custom_error, normal_unit, superclass_closure};

use crate::constraint::{Constraints, Origin, Wanted};
use crate::evidence::Value;
use crate::term::Term;
use crate::unify::Unifier;

/// What the theories do their work with.
impl Solver<'_, '_> {
    /// Adds a wanted to the work list, and returns its hole.
    fn want(&mut self, goal: Type, origin: Origin) -> Var {
        let hole = self.cx.evidence.hole(goal, origin.span);
        self.work.simple.push(Wanted::new(hole, origin));
        hole
    }

    fn prove(&mut self, hole: Var, rule: &'static str, value: Value) {
        self.cx.evidence.fill(hole, value, self.scope, rule);
        self.cx.trace_proof(self.scope, hole);
    }

    /// Names a piece of evidence, so that its uses share it.
    fn bind(&mut self, ty: Type, rule: &'static str, value: Value) -> Var {
        let hole = self.cx.evidence.hole(ty, Span::NONE);
        self.prove(hole, rule, value);
        hole
    }

    /// The dictionary of a class, from its fields.
    fn dictionary(&self, goal: Type, fields: Vec<Term>) -> Term {
        let class = goal.as_data().and_then(|(name, arguments)| Some((self.cx.environment.class(name)?, arguments)));
        class.map_or(Term::Error, |(class, arguments)| {
            Term::Con(class.constructor).apply_types(arguments).apply_values(fields)
        })
    }

    /// Unifies two rewritten types. What remains goes to `deferred`.
    fn unify(&mut self, left: Type, right: Type, origin: &Origin, deferred: &mut Constraints) -> Option<Coercion> {
        Unifier { cx: self.cx, touchable: self.touchable, origin, deferred, reduced: true }.unify(left, right)
    }
}
