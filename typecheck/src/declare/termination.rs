//! The conditions under which solving with an instance is sure to end (Paterson's), and under which an instance
//! honours its class's functional dependencies (Sulzmann et al., "Understanding functional dependencies via constraint
//! handling rules").

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, KNOWN, OrderedMap, OrderedSet, Span};
use rustc_hash::FxHashSet;

use super::messages::suggest;
use super::quantify::variables_of;
use super::validity::split_implication;
use crate::context::Context;
use crate::environment::Environment;
use crate::matching::is_family;

/// The constructors and variables in an application. As in GHC, the kind arguments of a head count in its favour, while
/// those of what it leads to do not count against that: `instance KnownNat n => HasResolution (n :: Nat)` is accepted.
#[derive(Default)]
struct Measure {
    size: usize,
    occurrences: OrderedMap<TyVar, usize>,
    has_families: bool,
    with_kinds: bool,
}

impl Measure {
    fn of_head(environment: &Environment, head: Type) -> Measure {
        Measure { with_kinds: true, ..Measure::default() }.of(environment, head)
    }

    fn of(mut self, environment: &Environment, application: Type) -> Measure {
        self.add(environment, application, true);
        self
    }

    fn add(&mut self, environment: &Environment, ty: Type, outermost: bool) {
        match ty.shape() {
            Shape::Con(head, arguments) => {
                self.size += 1;
                self.has_families |= !outermost && matches!(head, Head::Family(_));
                for (&argument, written) in arguments.iter().zip(environment.written_arguments(head)) {
                    if written || self.with_kinds {
                        self.add(environment, argument, false);
                    }
                }
            }
            Shape::Var(var) => {
                self.size += 1;
                *self.occurrences.entry(var).or_default() += 1;
            }
            shape => shape.each_child(|child| self.add(environment, child, false)),
        }
    }
}

/// Why `step` is not sure to be smaller than `origin`. Only the variables of `outer` are counted.
fn growth(cx: &Context<'_>, step: Type, outer: Type, origin: &Measure, origin_name: &str) -> Option<String> {
    let measure = Measure::default().of(&cx.environment, step);
    let more_often = |&(&var, &count): &(&TyVar, &usize)| {
        count > origin.occurrences.get(&var).copied().unwrap_or_default() && outer.mentions(var)
    };
    if measure.has_families {
        Some("has a type family in an argument".to_owned())
    } else if let Some((var, _)) = measure.occurrences.iter().find(more_often) {
        Some(format!("mentions `{}` more often than {origin_name} does", var.name))
    } else {
        (measure.size >= origin.size).then(|| format!("is no smaller than {origin_name}"))
    }
}

fn report_growth(cx: &mut Context<'_>, span: Span, step: Type, reason: &str) {
    let message = format!("using this might never end: `{}` {reason}", cx.show(step));
    cx.report(suggest(Diagnostic::error("undecidable-instance", span, message), Extension::UndecidableInstances));
}

/// Whether each constraint of an instance's context is smaller than its head. `UndecidableInstances` waives this.
pub(super) fn check_instance(cx: &mut Context<'_>, span: Span, context: &[Type], head: Type) -> bool {
    if context.is_empty() || cx.has(Extension::UndecidableInstances) {
        return true;
    }
    let origin = Measure::of_head(&cx.environment, head);
    for &constraint in context {
        let (_, conclusion) = split_implication(constraint);
        let always_ends = conclusion.as_data().is_some_and(|(class, arguments)| {
            arguments.is_empty() || [KNOWN.equality, KNOWN.coercible, KNOWN.typeable].contains(&class)
        });
        let reason = match is_family(conclusion) {
            _ if always_ends => None,
            true => Some("is a type family".to_owned()),
            false => growth(cx, conclusion, constraint, &origin, "the instance head"),
        };
        if let Some(reason) = reason {
            report_growth(cx, span, constraint, &reason);
            return false;
        }
    }
    true
}

/// Likewise for the family applications on the right side of an equation.
pub(super) fn check_equation(cx: &mut Context<'_>, span: Span, left: Type, right: Type) {
    if !right.has_families() || cx.has(Extension::UndecidableInstances) {
        return;
    }
    let origin = Measure::of_head(&cx.environment, left);
    let mut fault = None;
    right.walk(|part| {
        if fault.is_none() && matches!(part.shape(), Shape::Con(Head::Family(family), _) if family != KNOWN.any) {
            fault = growth(cx, part, part, &origin, "the left side").map(|reason| (part, reason));
        }
        part.has_families()
    });
    if let Some((step, reason)) = fault {
        report_growth(cx, span, step, &reason);
    }
}

/// Checks that in an instance head the left side of each functional dependency determines the variables of the right
/// side: by itself or, under `UndecidableInstances`, with the help of the context.
pub(super) fn check_coverage(cx: &mut Context<'_>, span: Span, context: &[Type], head: Type) -> bool {
    let Some((name, arguments)) = head.as_data() else { return true };
    let Some(class) = cx.environment.class(name).filter(|class| !class.dependencies.is_empty()).cloned() else {
        return true;
    };
    let mut implied = Vec::new();
    context.iter().for_each(|&it| dependencies_of(&cx.environment, it, &mut FxHashSet::default(), &mut implied));
    for (from, to) in &class.dependencies {
        let mut known = variables_of(cx, from.iter().map(|&position| arguments[position]));
        let needed = variables_of(cx, to.iter().map(|&position| arguments[position]));
        let Some(&missing) = needed.difference(&known).next_back() else { continue };
        close_over(cx, &implied, &mut known);
        let covered_liberally = needed.is_subset(&known);
        if covered_liberally && cx.has(Extension::UndecidableInstances) {
            continue;
        }
        let names = |positions: &[usize]| {
            positions.iter().map(|&position| class.binders[position].var.name.as_str()).collect::<Vec<_>>().join(" ")
        };
        let message = format!("this instance breaks the dependency `{} -> {}` of `{name}`", names(from), names(to));
        let error = Diagnostic::error("coverage-condition", span, message)
            .note(format!("`{}` is in a type on the right of the arrow, but in none on the left", missing.name));
        cx.report(if covered_liberally { suggest(error, Extension::UndecidableInstances) } else { error });
        return false;
    }
    true
}

/// Some types, and others that they determine.
type Dependency = (Vec<Type>, Vec<Type>);

fn dependencies_of(
    environment: &Environment,
    constraint: Type,
    seen: &mut FxHashSet<Type>,
    into: &mut Vec<Dependency>,
) {
    /// Superclasses may be infinitely many.
    const LIMIT: usize = 200;
    let Some((name, arguments)) = constraint.as_data().filter(|_| seen.len() < LIMIT && seen.insert(constraint)) else {
        return;
    };
    if let (true, &[.., left, right]) = (name == KNOWN.equality, arguments) {
        into.extend([(vec![left], vec![right]), (vec![right], vec![left])]);
    } else if let Some(class) = environment.class(name) {
        let at = |positions: &[usize]| positions.iter().map(|&position| arguments[position]).collect();
        into.extend(class.dependencies.iter().map(|(from, to)| (at(from), at(to))));
        for (_, superclass) in &class.superclasses {
            dependencies_of(environment, superclass.substitute_binders(&class.binders, arguments), seen, into);
        }
    }
}

fn close_over(cx: &mut Context<'_>, dependencies: &[Dependency], known: &mut OrderedSet<TyVar>) {
    loop {
        let before = known.len();
        for (from, to) in dependencies {
            if from.iter().all(|ty| ty.free_variables().is_subset(known)) {
                to.iter().for_each(|&ty| add_determined(cx, ty, true, known));
            }
        }
        if known.len() == before {
            return;
        }
    }
}

/// Adds the variables that knowing a type reveals: those outside families, and perhaps those in injective arguments.
pub(super) fn add_determined(cx: &mut Context<'_>, ty: Type, under_families: bool, known: &mut OrderedSet<TyVar>) {
    match ty.shape() {
        _ if !ty.has_families() => cx.variables.collect_variables(ty, known),
        Shape::Con(Head::Family(name), arguments) => {
            let family = cx.environment.family(name).filter(|_| under_families);
            for position in family.map(|family| family.injective.clone()).unwrap_or_default() {
                add_determined(cx, arguments[position], under_families, known);
            }
        }
        shape => shape.each_child(|child| add_determined(cx, child, under_families, known)),
    }
}
