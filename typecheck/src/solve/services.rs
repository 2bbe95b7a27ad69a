//! Questions that other phases ask of the solver. No evidence is kept.

use hfc_core::{TyBinder, Type};
use hfc_source::{OrderedSet, Span};

use super::generalise::boxed;
use super::implication::Solver;
use super::superclasses::minimise;
use crate::constraint::{Constraints, Implication, Origin, Reason, Site, Wanted};
use crate::context::Context;
use crate::evidence::given_variable;
use crate::types::binder_types;

/// Goals that no term waits for, under some givens.
pub(super) fn assuming(cx: &mut Context<'_>, givens: &[Type], goals: &[Type], span: Span) -> Constraints {
    let anonymous = |&goal: &Type| Wanted::new(cx.evidence.hole(goal, span), Origin::new(span, Reason::Internal));
    let implication = Implication {
        givens: givens.iter().map(|&ty| given_variable(ty)).collect(),
        wanted: Constraints::of(goals.iter().map(anonymous).collect()),
        ..Implication::new(cx.variables.level, cx.evidence.scope(), Site::Quantifier, span)
    };
    Constraints { simple: Vec::new(), implications: vec![implication] }
}

/// What remains of some goals after using the instances.
pub(super) fn unsolved(cx: &mut Context<'_>, goals: &[Type]) -> Constraints {
    let wanted = assuming(cx, &[], goals, Span::NONE);
    Solver::outermost(cx).solve(wanted)
}

/// What remains of `goals` after using the instances, without repeats or constraints that others imply as superclasses.
/// A goal may be quantified (`forall a. c => d`) and may contain metas. `binders` are the free variables.
pub(crate) fn simplify(cx: &mut Context<'_>, binders: &[TyBinder], goals: &[Type]) -> Vec<Type> {
    // The binders may be those of an instance, which must not share variables with what it is matched against.
    let skolems = cx.variables.copy_skolems(binders, Span::NONE);
    cx.variables.opaque.extend(skolems.iter().map(|binder| binder.var));
    let (fresh, original) = (binder_types(&skolems), binder_types(binders));
    let goals: Vec<Type> = goals.iter().map(|&ty| cx.variables.zonk(ty).substitute_binders(binders, &fresh)).collect();
    let mut residual = OrderedSet::default();
    unsolved(cx, &goals).each(&mut |wanted| {
        let goal = cx.variables.zonk(wanted.goal());
        residual.insert(boxed(cx, goal).substitute_binders(&skolems, &original));
    });
    minimise(cx, residual.into_iter().collect())
}

/// A type with its family applications reduced as far as the instances allow.
pub(crate) fn reduce_families(cx: &mut Context<'_>, ty: Type) -> Type {
    let ty = cx.variables.zonk(ty);
    let mut solver = Solver::outermost(cx);
    let reduced = solver.rewrite(ty).ty;
    if solver.exhausted() { ty } else { reduced }
}
