//! What a class constraint implies through its superclasses.

use std::collections::VecDeque;

use hfc_core::{Role, Type};
use hfc_source::{Name, OrderedSet};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::environment::{Dependency, Environment};
use crate::limits::Work;
use crate::types::{as_boxed_equality, pick};

/// How often a class with undecidable superclasses may expand to one that is larger than itself.
const GROWING_EXPANSIONS: u32 = 6;
/// The most constraints that one is expanded to, nearest first. There can be exponentially many even without a cycle.
pub(super) const MOST_SUPERCLASSES: usize = 10_000;

pub(super) struct Superclass {
    /// The function from the dictionary of the subclass.
    pub selector: Name,
    pub constraint: Type,
    /// How many expansions that could repeat for ever led to it.
    pub depth: u32,
}

pub(super) fn direct_superclasses(environment: &Environment, ty: Type, depth: u32) -> Vec<Superclass> {
    let Some((class, arguments)) = environment.as_class(ty) else { return Vec::new() };
    let instantiate = |&(selector, superclass): &(Name, Type)| {
        let constraint = superclass.substitute_binders(&class.binders, arguments);
        let grows = class.undecidable && (constraint.size() > ty.size() || superclass.has_families());
        Superclass { selector, constraint, depth: depth + u32::from(grows) }
    };
    class.superclasses.iter().map(instantiate).filter(|superclass| superclass.depth <= GROWING_EXPANSIONS).collect()
}

/// A constraint, then all that it implies.
pub(super) fn superclass_closure(cx: &Context<'_>, ty: Type) -> OrderedSet<Type> {
    let mut found = OrderedSet::default();
    let mut pending = VecDeque::from([(ty, 0)]);
    while let Some((ty, depth)) = pending.pop_front().filter(|_| found.len() < MOST_SUPERCLASSES) {
        if found.insert(ty) {
            let superclasses = direct_superclasses(&cx.environment, ty, depth);
            cx.variables.meter.spend(Work::Copy, superclasses.len());
            pending.extend(superclasses.into_iter().map(|superclass| (superclass.constraint, superclass.depth)));
        }
    }
    found
}

/// Drops each constraint that another implies.
pub(crate) fn minimise(cx: &Context<'_>, context: Vec<Type>) -> Vec<Type> {
    if context.len() < 2 {
        return context;
    }
    let mirrored = |ty: Type| match ty.as_data() {
        Some((name, &[kind, left, right])) if as_boxed_equality(ty).is_some() => Type::data(name, &[kind, right, left]),
        _ => ty,
    };
    let mut redundant = FxHashSet::default();
    for &constraint in &context {
        if !redundant.contains(&constraint) {
            let implied = superclass_closure(cx, constraint).into_iter().flat_map(|ty| [ty, mirrored(ty)]);
            redundant.extend(implied.filter(|&ty| ty != constraint));
        }
    }
    context.into_iter().filter(|constraint| !redundant.contains(constraint)).collect()
}

/// Some types, and others that knowing them determines.
pub(crate) struct Determination {
    pub from: Vec<Type>,
    pub to: Vec<Type>,
}

/// What the equalities and functional dependencies of some constraints say, those of their superclasses included.
pub(crate) fn determinations(cx: &Context<'_>, context: impl IntoIterator<Item = Type>) -> Vec<Determination> {
    let mut found = Vec::new();
    let improving = context.into_iter().filter(|&constraint| cx.environment.may_improve(constraint));
    for implied in improving.flat_map(|constraint| superclass_closure(cx, constraint)) {
        if let Some((Role::Nominal, left, right)) = as_boxed_equality(implied) {
            found.extend(
                [(left, right), (right, left)].map(|(from, to)| Determination { from: vec![from], to: vec![to] }),
            );
        } else if let Some((class, arguments)) = cx.environment.as_class(implied) {
            found.extend(
                class.dependencies.iter().map(|Dependency { from, to }| Determination {
                    from: pick(arguments, from),
                    to: pick(arguments, to),
                }),
            );
        }
    }
    found
}
