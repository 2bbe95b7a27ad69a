//! Whether a new instance may stand beside the others of its class. Mere overlap is judged where an instance is chosen.

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_source::Diagnostic;

use super::principal;
use crate::context::Context;
use crate::environment::Instance;
use crate::limits::Work;
use crate::matching::unify_types;
use crate::types::pick;

pub(super) fn find_clash(cx: &mut Context<'_>, instance: &Instance) -> Option<Diagnostic> {
    cx.work_on(instance.span);
    find_duplicate(cx, instance).or_else(|| find_inconsistency(cx, instance))
}

/// An error about two instances. It is at the one that comes first in the file, as in GHC.
fn clash(cx: &Context<'_>, code: &'static str, message: String, instance: &Instance, other: &Instance) -> Diagnostic {
    let home = other.dictionary.module;
    if home != cx.module.name {
        return Diagnostic::error(code, instance.span, message)
            .note(format!("the other instance is defined in {home}"));
    }
    let (first, second) = (instance.span.min(other.span), instance.span.max(other.span));
    Diagnostic::error(code, first, message).label(second, "the other instance")
}

fn find_duplicate(cx: &mut Context<'_>, instance: &Instance) -> Option<Diagnostic> {
    for other in cx.environment.instances(instance.class, &instance.arguments) {
        cx.variables.meter.spend(Work::Copy, 1);
        if unify_types(&instance.arguments, &other.arguments, |_| true).unifier().is_none() {
            continue;
        }
        if cx.generalises(instance, &other) && cx.generalises(&other, instance) {
            let message = format!("there are two instances `{}`", cx.show(instance.head()));
            return Some(clash(cx, "duplicate-instance", message, instance, &other));
        }
        if cx.has(Extension::PrincipalTypes) {
            return Some(principal::overlapping(cx, instance, &other));
        }
    }
    None
}

/// Looks for an instance that agrees on the left of a functional dependency and surely differs on the right.
fn find_inconsistency(cx: &mut Context<'_>, instance: &Instance) -> Option<Diagnostic> {
    let unify = |[own, others]: [Vec<Type>; 2]| unify_types(&own, &others, |_| true).unifier();
    let other = cx.environment.class(instance.class)?.dependencies.iter().find_map(|dependency| {
        cx.environment.instances_by(instance.class, &instance.arguments, dependency).into_iter().find(|other| {
            cx.variables.meter.spend(Work::Copy, 1);
            let at = |positions: &[usize]| [instance, other].map(|of| pick(&of.arguments, positions));
            unify(at(&dependency.from)).is_some_and(|unifier| {
                unify(at(&dependency.to).map(|types| types.into_iter().map(|ty| unifier.apply(ty)).collect())).is_none()
            })
        })
    })?;
    let [first, second] = [other.head(), instance.head()].map(|head| cx.show(head));
    let message = format!("the instances `{first}` and `{second}` break a functional dependency together");
    Some(clash(cx, "conflicting-instances", message, instance, &other))
}
