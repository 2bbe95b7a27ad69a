//! The ambiguity check: whether something of a type could be used where the same type is expected.

use hfc_core::{Role, Type};
use hfc_frontend::Extension;
use hfc_source::Span;

use super::defaulting::solve_module;
use super::services::assuming;
use crate::constraint::Wanted;
use crate::context::Context;
use crate::explain;
use crate::limits::Work;
use crate::memo::Memo;
use crate::types::{context_and_body, is_polytype, open_polytype, under_foralls};
use crate::variables::Sort;

/// Whether a polytype is evidently unambiguous: it has no families, and its body mentions every variable of its
/// context.
fn is_plain(context: &[Type], body: Type) -> bool {
    let is_determined = |constraint: &Type| {
        let mut determined = !constraint.has_families();
        constraint.each_variable(|var| determined &= body.mentions(var));
        determined
    };
    !body.has_families() && context.iter().all(is_determined)
}

/// Reports an error if no use of `ty` could determine its variables. `what` names it, as in "the type of `f`".
pub(crate) fn check_ambiguity(cx: &mut Context<'_>, ty: Type, span: Span, what: impl FnOnce() -> String) {
    let waived = cx.has(Extension::AllowAmbiguousTypes) && !cx.has(Extension::PrincipalTypes);
    let body = under_foralls(ty);
    if waived || !ty.has_polymorphism() || !(body.has_polymorphism() || body.has_families()) {
        return;
    }
    // An inner `forall` on the right of an arrow binds variables that the outer context cannot mention, so each
    // polytype is checked by itself, with the contexts around it as givens.
    let mut pending = vec![(cx.variables.zonk(ty), Vec::new())];
    let mut seen = Memo::default();
    let outer = cx.variables.level;
    while let Some((ty, mut around)) = pending.pop() {
        if seen.has_seen(ty.identity()) {
            continue;
        }
        if !is_polytype(ty) {
            ty.shape().each_child(|child| pending.extend(child.has_polymorphism().then(|| (child, around.clone()))));
            continue;
        }
        let (context, body) = context_and_body(ty);
        let plain = is_plain(&context, body);
        if plain && !body.has_polymorphism() {
            continue;
        }
        cx.variables.descend();
        let (context, body) = open_polytype(ty, |name, kind| cx.variables.fresh_skolem(name, kind, span).var.into());
        around.extend(context);
        cx.variables.meter.spend(Work::Copy, around.len());
        if !plain && let Some(wanted) = undetermined(cx, ty, body, &around, span) {
            let error = explain::ambiguous_signature(cx, ty, &wanted, &what());
            cx.report(error);
            break;
        }
        pending.push((body, around));
    }
    cx.variables.level = outer;
}

/// What is left unsolved when a fresh instance of `ty` is made its skolemised `body`.
fn undetermined(cx: &mut Context<'_>, ty: Type, body: Type, givens: &[Type], span: Span) -> Option<Wanted> {
    let (mut goals, instance) = open_polytype(ty, |name, kind| cx.variables.fresh_named(name, kind, Sort::Monomorphic));
    goals.insert(0, Type::equality(Role::Nominal, instance, body));
    let implication = assuming(cx, givens, &goals, span);
    let mut first = None;
    solve_module(cx, implication, None).each(&mut |wanted| {
        first.get_or_insert_with(|| wanted.clone());
    });
    first
}
