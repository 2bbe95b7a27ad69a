//! The conditions under which solving with an instance is sure to end (Paterson's), and under which an instance
//! honours its class's functional dependencies (Sulzmann et al., "Understanding functional dependencies via constraint
//! handling rules").

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, KNOWN, OrderedMap, OrderedSet, Span};

use super::messages::suggest;
use crate::context::Context;
use crate::environment::{Dependency, Environment};
use crate::memo::Memo;
use crate::solve::{self, Determination};
use crate::types::{as_family, context_and_body, is_family, pick};

/// The constructors and variables in a type, counted as a tree.
#[derive(Clone, Default)]
struct Measure {
    size: u64,
    occurrences: OrderedMap<TyVar, u64>,
    /// How many of the constructors are families.
    families: u64,
}

/// As in GHC, the kind arguments of a head count in its favour, while those of what it leads to do not count against
/// that: `instance KnownNat n => HasResolution (n :: Nat)` is accepted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arguments {
    All,
    Written,
}

impl Measure {
    fn of(environment: &Environment, ty: Type, counted: Arguments, memo: &mut Memo<Type, Measure>) -> Measure {
        if let Some(known) = memo.recall(&ty) {
            return known.clone();
        }
        let mut measure = Measure::default();
        match ty.shape() {
            Shape::Con(head, arguments) => {
                (measure.size, measure.families) = (1, u64::from(is_family(ty)));
                for (&argument, written) in arguments.iter().zip(environment.written_arguments(head)) {
                    if written || counted == Arguments::All {
                        measure.add(Measure::of(environment, argument, counted, memo));
                    }
                }
            }
            Shape::Var(var) => {
                measure.size = 1;
                measure.occurrences.insert(var, 1);
            }
            shape => shape.each_child(|child| measure.add(Measure::of(environment, child, counted, memo))),
        }
        memo.remember(ty, &measure);
        measure
    }

    fn of_head(environment: &Environment, head: Type) -> Measure {
        Measure::of(environment, head, Arguments::All, &mut Memo::default())
    }

    fn add(&mut self, other: Measure) {
        self.size = self.size.saturating_add(other.size);
        self.families = self.families.saturating_add(other.families);
        for (var, count) in other.occurrences {
            let total = self.occurrences.entry(var).or_default();
            *total = total.saturating_add(count);
        }
    }
}

/// Why `step` is not sure to be smaller than `origin`. Only the variables of `outer` are counted.
fn growth(cx: &Context<'_>, step: Type, outer: Type, origin: &Measure, origin_name: &str) -> Option<String> {
    let measure = Measure::of(&cx.environment, step, Arguments::Written, &mut Memo::default());
    let more_often = |&(&var, &count): &(&TyVar, &u64)| {
        count > origin.occurrences.get(&var).copied().unwrap_or_default() && outer.mentions(var)
    };
    if measure.families > u64::from(is_family(step)) {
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
        let (_, conclusion) = context_and_body(constraint);
        let always_ends = conclusion.as_data().is_some_and(|(class, arguments)| {
            arguments.is_empty() || [KNOWN.equality, KNOWN.coercible, KNOWN.typeable].contains(&class)
        });
        let reason = match conclusion {
            _ if always_ends => None,
            _ if is_family(conclusion) => Some("is a type family".to_owned()),
            _ => growth(cx, conclusion, constraint, &origin, "the instance head"),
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
        if fault.is_none() && as_family(part).is_some_and(|(family, _)| family != KNOWN.any) {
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
    let implied = solve::determinations(cx, context.iter().copied());
    for Dependency { from, to } in &class.dependencies {
        let mut known = cx.variables.variables_of(from.iter().map(|&position| arguments[position]));
        let needed = cx.variables.variables_of(to.iter().map(|&position| arguments[position]));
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

fn close_over(cx: &mut Context<'_>, dependencies: &[Determination], known: &mut OrderedSet<TyVar>) {
    loop {
        let before = known.len();
        for Determination { from, to } in dependencies {
            if from.iter().all(|ty| ty.free_variables().is_subset(known)) {
                to.iter().for_each(|&ty| add_determined(cx, ty, Through::InjectiveFamilies, known));
            }
        }
        if known.len() == before {
            return;
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Through {
    NoFamilies,
    InjectiveFamilies,
}

/// Adds the variables that knowing a type reveals.
pub(super) fn add_determined(cx: &mut Context<'_>, ty: Type, through: Through, known: &mut OrderedSet<TyVar>) {
    let (mut pending, mut seen) = (vec![ty], Memo::default());
    while let Some(ty) = pending.pop() {
        match ty.shape() {
            _ if seen.has_seen(ty) => {}
            _ if !ty.has_families() => cx.variables.collect_variables(ty, known),
            Shape::Con(Head::Family(name), arguments) => {
                let family = cx.environment.family(name).filter(|_| through == Through::InjectiveFamilies);
                pending.extend(family.into_iter().flat_map(|family| pick(arguments, &family.injective)));
            }
            shape => shape.each_child(|child| pending.push(child)),
        }
    }
}
