//! The solver of OutsideIn(X) (Vytiniotis, Peyton Jones, Schrijvers and Sulzmann), which records evidence as it goes.
//!
//! `implication` walks the tree of implications and runs the work list. It knows nothing of what a constraint means:
//! that is X, the `theories`, which share the `inert` set of facts and the `rewrite`r that applies its equalities.

mod ambiguity;
mod defaulting;
mod fuel;
mod generalise;
mod implication;
mod inert;
mod rewrite;
mod services;
mod superclasses;
mod theories;

use hfc_core::{Coercion, Role, Type, Var};
use hfc_source::{Name, Span};

use crate::constraint::{Constraints, Origin, Wanted};
use crate::evidence::Value;
use crate::limits::Work;
use crate::term::{Term, dictionary};
use crate::unify::{Equate, Families};
use implication::Solver;

pub(crate) use ambiguity::check_ambiguity;
pub(crate) use defaulting::{interactive_classes, solve_module};
pub(crate) use fuel::GREATEST_DEPTH;
pub(crate) use generalise::{Generalised, Group, boxed, connected, generalise};
pub(crate) use services::{reduce_families, simplify};
pub(crate) use superclasses::{Determination, determinations, minimise};
pub(crate) use theories::{custom_error, normal_unit, oversized_literal};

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
        self.cx.trace.proof(self.scope, hole);
    }

    /// Names a piece of evidence, so that its uses share it.
    fn bind(&mut self, ty: Type, rule: &'static str, value: Value) -> Var {
        self.cx.variables.meter.spend(Work::Step, 1);
        let hole = self.cx.evidence.hole(ty, Span::NONE);
        self.prove(hole, rule, value);
        hole
    }

    /// Names a coercion that follows from the givens.
    fn bind_given(&mut self, role: Role, left: Type, right: Type, proof: Coercion) -> Var {
        self.bind(Type::equality(role, left, right), "given", Value::Coercion(proof))
    }

    /// Solves a constraint whose class has one field.
    fn prove_by_field(&mut self, wanted: &Wanted, rule: &'static str, field: Term) {
        self.prove(wanted.hole, rule, Value::Term(dictionary(&self.cx.environment, wanted.goal(), field)));
    }

    /// Takes the first method of a class out of a dictionary.
    fn first_method(&self, evidence: Var) -> Option<Term> {
        let (class, _) = self.cx.environment.as_class(evidence.ty)?;
        Some(select(class.methods.first()?.name, evidence.ty, Term::Var(evidence)))
    }

    /// Unifies two rewritten types. What remains goes to `deferred`.
    fn unify(&mut self, left: Type, right: Type, origin: &Origin, deferred: &mut Constraints) -> Option<Coercion> {
        Equate { touchable: self.touchable, families: Families::Irreducible, origin, deferred }
            .run(self.cx, left, right)
    }
}

/// Takes a superclass or a method out of the dictionary of a constraint.
fn select(selector: Name, constraint: Type, dictionary: Term) -> Term {
    let arguments = constraint.as_data().map_or(&[][..], |(_, arguments)| arguments);
    Term::Global(selector).apply_types(arguments).apply_values([dictionary])
}
