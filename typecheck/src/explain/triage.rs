//! Decides which of the constraints that the solver left are independent errors.

use std::cmp::Reverse;
use std::iter::successors;
use std::rc::Rc;

use hfc_core::{Head, Role, Shape, Type};
use hfc_source::{KNOWN, OrderedMap, Span};
use rustc_hash::FxHashMap;

use super::suspects::{Inferred, Suspect, suspects};
use super::syntax::{Application, Node, Path, Roots, is_global};
use super::{MOST_ERRORS, Problem, Remarks};
use crate::constraint::{Constraints, Implication, State, Wanted};
use crate::context::Context;
use crate::types::is_family;

/// Beyond this many errors in one binding, the rest are not worth the time that explaining them takes.
const MOST_PER_BINDING: usize = 100;

/// The implications around a wanted, innermost first. Wanteds share it.
struct Nest<'p> {
    implication: &'p Implication,
    outer: Option<Rc<Nest<'p>>>,
}

fn collect<'p>(
    wanted: &'p Constraints,
    nest: Option<&Rc<Nest<'p>>>,
    found: &mut Vec<(&'p Wanted, Option<Rc<Nest<'p>>>)>,
) {
    found.extend(wanted.simple.iter().map(|simple| (simple, nest.cloned())));
    for implication in &wanted.implications {
        collect(&implication.wanted, Some(&Rc::new(Nest { implication, outer: nest.cloned() })), found);
    }
}

/// The unsolved constraints in source order, as far as they are worth explaining. Ambiguities are counted apart, so
/// that they cannot crowd out their cause.
pub(super) fn problems<'p, 'a>(cx: &mut Context<'a>, residual: &'p Constraints) -> Vec<Problem<'p, 'a>> {
    let mut unsolved = Vec::new();
    collect(residual, None, &mut unsolved);
    unsolved.sort_by_key(|(wanted, _)| (wanted.origin.span.start, Reverse(wanted.origin.span.end)));
    let roots = Roots::of(cx.module);
    let (mut in_binding, mut in_module) = (FxHashMap::default(), [0; 2]);
    let mut problems = Vec::new();
    for (wanted, nest) in unsolved {
        let (goal, span) = (cx.variables.zonk(wanted.goal()), wanted.origin.span);
        let (root, sort) = (roots.around(span), usize::from(is_ambiguity(goal, wanted.state)));
        let count = in_binding.entry((root.map_or(span, |root| Node::Binding(root).span()), sort)).or_insert(0);
        if *count < MOST_PER_BINDING && in_module[sort] < MOST_ERRORS {
            (*count, in_module[sort]) = (*count + 1, in_module[sort] + 1);
            let nests = successors(nest.as_deref(), |nest| nest.outer.as_deref());
            let mut around: Vec<&Implication> = nests.map(|nest| nest.implication).collect();
            around.reverse();
            problems.push(Problem { wanted, goal, around, path: Path::to(root, span) });
        }
    }
    problems
}

/// The independent errors of each binding. An ambiguous variable is usually the echo of another error, so it counts
/// only where there is no other, either here or, if `failed_earlier`, from an earlier phase.
pub(super) fn by_binding<'p, 'a>(
    problems: Vec<Problem<'p, 'a>>,
    remarks: &Remarks,
    failed_earlier: bool,
) -> Vec<Vec<Problem<'p, 'a>>> {
    let mut grouped: OrderedMap<Span, Vec<Problem<'p, 'a>>> = OrderedMap::default();
    problems.into_iter().for_each(|problem| grouped.entry(problem.region()).or_default().push(problem));
    let select = |(region, mut problems): (Span, Vec<Problem<'p, 'a>>)| {
        let has_hole = remarks.holes.iter().any(|hole| region.contains(hole.span));
        if failed_earlier || has_hole || !problems.iter().all(Problem::is_ambiguity) {
            problems.retain(|problem| !problem.is_ambiguity());
        }
        independent(problems)
    };
    grouped.into_iter().map(select).collect()
}

/// Drops each error that relies on the inferred type of a definition with an error of its own. Returns the expressions
/// that each of the first few others relies on, nearest first.
pub(super) fn drop_consequences<'a>(
    inferred: &Inferred<'a>,
    problems: &mut Vec<Problem<'_, 'a>>,
) -> Vec<(Span, Vec<Suspect>)> {
    const MOST_COMPARED: usize = 300;
    const MOST_SEARCHED: usize = 16;

    let places: Vec<(Span, Vec<Node<'a>>)> = problems
        .iter()
        .take(MOST_COMPARED)
        .filter(|problem| !problem.is_ambiguity())
        .map(|problem| (problem.span(), inferred.behind(&problem.path)))
        .collect();
    let relies_on = |(own, behind): &(Span, Vec<Node<'a>>), other: Span| {
        behind.iter().any(|definition| definition.span().contains(other) && !definition.span().contains(*own))
    };
    let follows = |place: &&(Span, Vec<Node<'a>>)| {
        places.iter().any(|other| relies_on(place, other.0) && !relies_on(other, place.0))
    };
    let consequences: Vec<Span> = places.iter().filter(follows).map(|place| place.0).collect();
    if consequences.len() < places.len() {
        problems.retain(|problem| !consequences.contains(&problem.span()));
    }
    let relied_on = |problem: &Problem<'_, 'a>| {
        let definitions = inferred.behind(&problem.path).into_iter().chain(problem.path.0.first().copied());
        (problem.span(), definitions.flat_map(suspects).collect())
    };
    problems.iter().take(MOST_SEARCHED).map(relied_on).collect()
}

/// Whether a zonked goal is unsolved only because too little is known of its types.
pub(super) fn is_ambiguity(goal: Type, state: State) -> bool {
    let is_open = |argument: &Type| !matches!(argument.shape(), Shape::Con(..)) && argument.has_placeholders();
    matches!(state, State::Waiting | State::Overlapping)
        && match goal.shape() {
            Shape::Con(Head::Data(_), arguments) => {
                arguments.iter().any(is_open) || (goal.has_families() && goal.has_placeholders())
            }
            Shape::Con(Head::Equality(Role::Nominal), sides) => {
                sides.iter().any(|&side| is_family(side) && side.has_placeholders())
            }
            _ => is_open(&goal),
        }
}

/// One wrong application leaves many constraints behind. A mismatch is kept before a missing instance.
fn independent<'p, 'a>(mut problems: Vec<Problem<'p, 'a>>) -> Vec<Problem<'p, 'a>> {
    problems.sort_by_key(|problem| problem.goal.as_equality().is_none());
    let mut kept: Vec<(Problem<'p, 'a>, Vec<Application<'a>>)> = Vec::new();
    for problem in problems {
        let calls = problem.path.applications();
        if !kept.iter().any(|(error, error_calls)| hides(error, error_calls, &problem, &calls)) {
            kept.push((problem, calls));
        }
    }
    kept.sort_by_key(|(problem, _)| problem.span());
    kept.into_iter().map(|(problem, _)| problem).collect()
}

/// An error hides those at the same place, inside it, in another argument of the same call, or about the same thing.
fn hides(
    error: &Problem<'_, '_>,
    calls: &[Application<'_>],
    other: &Problem<'_, '_>,
    other_calls: &[Application<'_>],
) -> bool {
    let is_call = error.path.expr().and_then(Application::of).is_some();
    let same_call = || {
        let own = calls.iter().find(|call| call.whole.span != error.span())?;
        let others = other_calls.iter().find(|call| call.whole.span != other.span())?;
        (own.whole.span == others.whole.span).then_some(own)
    };
    error.span() == other.span()
        || (is_call && other_calls.iter().any(|call| call.whole.span == error.span()))
        || calls.first().is_some_and(|call| call.whole.span == other.span())
        || same_call().is_some_and(|call| !is_sequencing(call))
        || (error.is_ambiguity() && error.goal.free_variables().iter().any(|&var| other.goal.mentions(var)))
        || (error.goal == other.goal && error.goal.as_equality().is_none())
}

/// The two sides of `>>`, `&&` or `++` have little to do with each other.
fn is_sequencing(call: &Application<'_>) -> bool {
    [KNOWN.then, KNOWN.and, KNOWN.append].iter().any(|&name| is_global(call.function, name))
}
