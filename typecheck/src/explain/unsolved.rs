//! Decides which of the constraints that the solver left are independent errors, and how each is explained.

use std::rc::Rc;

use hfc_core::{Role, Shape, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Binding, ExprKind, Reference};
use hfc_source::{Diagnostic, OrderedMap, Span};

use super::suspects::{Inferred, Suspect, suspects};
use super::syntax::{Node, Path};
use super::trials::Blame;
use super::typings::{self, Approximation, Derivation, Disagreement, Form};
use super::{Explained, Leads, Problem, Proposal, Remarks, holes, instances, mismatch, repairs};
use crate::constraint::{Constraints, Implication, Reason, Site, State};
use crate::context::Context;
use crate::matching::is_family;
use crate::solve::custom_error;

/// Beyond this many errors in one binding, the rest are not worth the time that explaining them takes.
const MOST_PER_BINDING: usize = 100;

pub(crate) fn looping(cx: &mut Context<'_>, ty: Type, span: Span) -> Diagnostic {
    Diagnostic::error("reduction-limit", span, format!("simplifying `{}` does not seem to end", cx.show(ty)))
        .note("hfc limits the work that instances and type families may cause; `-freduction-depth=0` lifts the limit")
}

pub(crate) fn warn_if_inaccessible(cx: &mut Context<'_>, implication: &mut Implication) {
    let assumed = &mut implication.assumed;
    if let (Some((left, right)), Site::Pattern(name), false) =
        (assumed.contradiction, implication.site, assumed.reported)
    {
        assumed.reported = true;
        let [left, right] = cx.show_all([left, right]);
        let message = format!("inaccessible code: `{name}` could match here only if `{left}` were `{right}`");
        cx.report(Diagnostic::warning("inaccessible-code", implication.span, message));
    }
}

/// Reports the errors.
pub(crate) fn report_unsolved(cx: &mut Context<'_>, residual: &Constraints, remarks: &Remarks) -> Leads {
    let earlier: Vec<Span> = cx.diagnostics.iter().filter(|it| it.is_fatal()).map(|it| it.span).collect();
    let already_failed = cx.options.already_failed;
    holes::report(cx, &remarks.holes);
    let mut problems = Vec::new();
    collect(cx, residual, &mut Vec::new(), &mut problems);
    problems.sort_by_key(|problem| (problem.span().start, std::cmp::Reverse(problem.span().end)));
    let mut leads = Leads::default();
    if !cx.options.terse && !problems.is_empty() {
        leads.suspects = drop_consequences(cx, &mut problems);
    }
    let mut by_binding: OrderedMap<Span, Vec<Problem<'_, '_>>> = OrderedMap::default();
    for problem in problems {
        let root = problem.path.0.first().map_or(problem.span(), |root| root.span());
        by_binding.entry(root).or_default().push(problem);
    }
    for (root, mut problems) in by_binding {
        // An ambiguous variable is usually the echo of another error.
        let has_other =
            already_failed || !earlier.is_empty() || remarks.holes.iter().any(|hole| root.contains(hole.span));
        if has_other || !problems.iter().all(is_ambiguity) {
            problems.retain(|problem| !is_ambiguity(problem));
        }
        problems.truncate(MOST_PER_BINDING);
        if cx.options.terse {
            let code =
                |problem: &Problem<'_, '_>| if is_ambiguity(problem) { "ambiguous-type" } else { "type-mismatch" };
            cx.diagnostics.extend(
                independent(problems).iter().map(|problem| Diagnostic::error(code(problem), problem.span(), "")),
            );
            continue;
        }
        for Explained { diagnostic, proposals: own } in explain_binding(cx, independent(problems), remarks) {
            leads.proposals.extend(own.into_iter().map(|proposal| Proposal { error: diagnostic.span, ..proposal }));
            cx.report(diagnostic);
        }
    }
    leads
}

/// Drops each error that relies on the inferred type of a definition with an error of its own. Returns the expressions
/// that each of the first few others relies on, nearest first.
fn drop_consequences<'a>(cx: &Context<'a>, problems: &mut Vec<Problem<'_, 'a>>) -> Vec<(Span, Vec<Suspect>)> {
    const MOST_COMPARED: usize = 300;
    const MOST_SEARCHED: usize = 16;
    let inferred = Inferred::new(cx.module);
    let places: Vec<(Span, Vec<Node<'a>>)> = problems
        .iter()
        .take(MOST_COMPARED)
        .filter(|problem| !is_ambiguity(problem))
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

fn collect<'p, 'a>(
    cx: &mut Context<'a>,
    wanted: &'p Constraints,
    around: &mut Vec<&'p Implication>,
    found: &mut Vec<Problem<'p, 'a>>,
) {
    for simple in &wanted.simple {
        let (goal, path) = (cx.variables.zonk(simple.goal()), Path::to(cx.module, simple.origin.span));
        found.push(Problem { wanted: simple, goal, around: around.clone(), path });
    }
    for implication in &wanted.implications {
        around.push(implication);
        collect(cx, &implication.wanted, around, found);
        around.pop();
    }
}

fn is_ambiguity(problem: &Problem<'_, '_>) -> bool {
    let is_open = |argument: &Type| !matches!(argument.shape(), Shape::Con(..)) && argument.has_placeholders();
    let waiting = matches!(problem.wanted.state, State::Waiting | State::Overlapping);
    match problem.goal.shape() {
        Shape::Con(hfc_core::Head::Data(_), arguments) => {
            waiting
                && (arguments.iter().any(is_open) || (problem.goal.has_families() && problem.goal.has_placeholders()))
        }
        Shape::Con(hfc_core::Head::Equality(Role::Nominal), sides) => {
            waiting && sides.iter().any(|&side| is_family(side) && side.has_placeholders())
        }
        _ => waiting && is_open(&problem.goal),
    }
}

/// One wrong application leaves many constraints behind. A mismatch is kept before a missing instance, and then an
/// error hides those at the same place, inside it, or in another argument of the same call.
fn independent<'p, 'a>(mut problems: Vec<Problem<'p, 'a>>) -> Vec<Problem<'p, 'a>> {
    problems.sort_by_key(|problem| problem.goal.as_equality().is_none());
    let call = |problem: &Problem<'_, '_>| {
        problem.path.applications().iter().take(2).map(|call| call.whole.span).collect::<Vec<_>>()
    };
    let mut kept: Vec<Problem<'p, 'a>> = Vec::new();
    for problem in problems {
        let hides = |other: &Problem<'_, '_>| {
            let (own, others) = (call(&problem), call(other));
            let is_part =
                |problem: &Problem<'_, '_>, calls: &[Span]| calls.iter().copied().find(|&span| span != problem.span());
            let nested =
                other.path.expr().is_some_and(|expr| matches!(expr.kind, ExprKind::App(..) | ExprKind::Infix(..)))
                    && own.contains(&other.span());
            other.span() == problem.span()
                || nested
                || (is_ambiguity(other) && other.goal.free_variables().iter().any(|&var| problem.goal.mentions(var)))
                || others.first() == Some(&problem.span())
                || is_part(&problem, &own)
                    .is_some_and(|span| Some(span) == is_part(other, &others) && !is_sequencing(&problem, span))
                || (problem.goal == other.goal && problem.goal.as_equality().is_none())
        };
        if !kept.iter().any(hides) {
            kept.push(problem);
        }
    }
    kept.sort_by_key(Problem::span);
    kept
}

/// The two sides of `>>`, `&&` or `++` have little to do with each other.
fn is_sequencing(problem: &Problem<'_, '_>, call: Span) -> bool {
    let known = &*hfc_source::KNOWN;
    let is_operator =
        |function| [known.then, known.and, known.append].iter().any(|&name| super::syntax::is_global(function, name));
    problem
        .path
        .applications()
        .iter()
        .any(|application| application.whole.span == call && is_operator(application.function))
}

fn explain_binding<'a>(cx: &mut Context<'a>, mut problems: Vec<Problem<'_, 'a>>, remarks: &Remarks) -> Vec<Explained> {
    let mut supply = Approximation::default();
    let binding = problems.first().and_then(|problem| problem.path.root());
    let derivation = binding.map(|binding| typings::derive_binding(cx, &mut supply, &remarks.types, binding));
    let disagreements = derivation.as_ref().map_or_else(Vec::new, |root| typings::disagreements(cx, &mut supply, root));
    let mut found = Vec::new();
    for disagreement in disagreements {
        let (own, others): (Vec<_>, Vec<_>) =
            problems.into_iter().partition(|problem| accounts_for(&disagreement, problem));
        problems = others;
        let Some(first) = own.first() else { continue };
        let Disagreement { mut diagnostic, parts, binders, odd_one, .. } = disagreement;
        let overlaps = |part: &&Span| part.contains(first.span()) || first.span().contains(**part);
        let shown = |span: &Span| diagnostic.labels.iter().any(|label| label.span == *span && !binders.contains(span));
        diagnostic.span =
            odd_one.into_iter().chain(parts.iter().filter(overlaps).copied()).find(shown).unwrap_or(diagnostic.span);
        let mut proposals = explain(cx, first, remarks).proposals;
        proposals.retain(|proposal| !proposal.speculative);
        found.push(Explained { diagnostic, proposals });
    }
    for problem in &problems {
        let mut explained = explain(cx, problem, remarks);
        if let Some(root) = &derivation {
            explained = blame_monomorphism(cx, &supply, root, problem, remarks, explained);
        }
        found.push(explained);
    }
    found
}

fn accounts_for(disagreement: &Disagreement, problem: &Problem<'_, '_>) -> bool {
    let span = problem.span();
    if problem.wanted.state != State::Waiting {
        return false;
    }
    if disagreement.of_branches {
        // Where a signature says what the branches should be, the one that differs from it is simply wrong.
        let signed = |node: Node<'_>| matches!(node, Node::Binding(Binding::Function { binder, .. }) if binder.signature.is_some());
        let is_pattern = matches!(problem.wanted.origin.reason, Reason::Pattern { .. });
        let dictated = match is_pattern {
            true => problem
                .path
                .0
                .iter()
                .rev()
                .find(|node| matches!(node, Node::Binding(_) | Node::Expr(_)))
                .is_some_and(|&node| signed(node)),
            false => problem.path.consumer().is_some_and(|(consumer, _)| signed(consumer)),
        };
        return !dictated
            && problem.goal.as_equality().is_some()
            && disagreement.parts.iter().any(|part| part.contains(span));
    }
    disagreement.failed.contains(&problem.goal)
        || disagreement.parts.iter().any(|part| part.contains(span) || span.contains(*part))
}

fn explain<'a>(cx: &mut Context<'a>, problem: &Problem<'_, 'a>, remarks: &Remarks) -> Explained {
    let (goal, span) = (problem.goal, problem.span());
    let plain = |diagnostic| Explained { diagnostic, proposals: Vec::new() };
    if let Some(message) = custom_error(goal, &mut |ty| cx.show(ty)) {
        return plain(Diagnostic::error("custom-type-error", span, message));
    }
    if problem.around.iter().any(|implication| implication.assumed.kind_equalities) {
        return plain(Diagnostic::unsupported(span, "kind-level equalities"));
    }
    if problem.wanted.state == State::Looping {
        let parents = std::iter::successors(problem.wanted.origin.parent.as_deref(), |parent| parent.parent.as_deref());
        return plain(looping(cx, parents.last().map_or(goal, |first| first.goal), span));
    }
    let mut explained = match goal.as_equality() {
        Some((Role::Nominal, left, right)) => plain(mismatch::explain(cx, problem, left, right, remarks)),
        Some((_, left, right)) => return plain(mismatch::not_coercible(cx, problem, left, right)),
        None => match inherited_from(cx, problem) {
            Some(cause) => return plain(instances::inherited(cx, problem, cause)),
            None => instances::explain(cx, problem),
        },
    };
    explained.proposals.extend(repairs::propose(cx, problem));
    explained
}

/// The place, in a definition without a signature, that made its type ask for this missing instance.
fn inherited_from<'a>(cx: &Context<'a>, problem: &Problem<'_, 'a>) -> Option<Span> {
    let key = |constraint: Type| match constraint.as_data()? {
        (class, [.., last]) => {
            if let Shape::Con(head, _) = last.shape() {
                Some((class, head))
            } else {
                None
            }
        }
        _ => None,
    };
    let wanted = key(problem.goal)
        .filter(|_| !cx.hopeless.is_empty() && matches!(problem.wanted.origin.reason, Reason::Occurrence(_)))?;
    let definitions = Inferred::new(cx.module).behind(&problem.path);
    let is_behind =
        |span: Span| span != problem.span() && definitions.iter().any(|definition| definition.span().contains(span));
    cx.hopeless
        .iter()
        .find(|&&(constraint, span)| key(constraint) == Some(wanted) && is_behind(span))
        .map(|found| found.1)
}

/// If the error is at a use of a binding that would be polymorphic but for an extension, says so, with the signature
/// that its principal typing gives it.
fn blame_monomorphism(
    cx: &mut Context<'_>,
    supply: &Approximation,
    root: &Rc<Derivation>,
    problem: &Problem<'_, '_>,
    remarks: &Remarks,
    mut explained: Explained,
) -> Explained {
    let heads = problem.path.applications().into_iter().take(2).map(|application| application.function);
    let mut used = problem
        .path
        .expr()
        .into_iter()
        .chain(heads)
        .filter_map(|expr| if let ExprKind::Var(name) = expr.kind { Some(name) } else { None });
    let Some((name, &extension)) = used.find_map(|name| Some((name, remarks.ungeneralised.get(&name)?))) else {
        return explained;
    };
    let mut definition = None;
    root.each(&mut |derivation| {
        definition = definition.or((derivation.form == Form::Definition(name)).then_some(derivation))
    });
    let Some(definition) = definition else { return explained };
    let (typing, mut conflicts) = (&definition.typing, 0);
    root.each(&mut |part| conflicts += part.conflicts.len());
    let shared = |var| typing.needs.iter().any(|(&other, ty): (&Reference, &Type)| other != name && ty.mentions(var));
    let free: Vec<_> =
        typing.ty.free_variables().into_iter().filter(|&var| supply.is_flexible(var) && !shared(var)).collect();
    let is_constrained = |&var: &_| typing.context.iter().any(|constraint| constraint.mentions(var));
    if free.is_empty()
        || conflicts > 0
        || (extension == Extension::MonomorphismRestriction && !free.iter().any(is_constrained))
    {
        return explained;
    }
    let mut printer = cx.printer(&[typing.ty]);
    printer.show(typing.ty);
    let signature =
        format!("{} :: {}", name.text().prefix_form(), printer.show(Type::qualified(&typing.context, typing.ty)));
    let cause = match extension {
        Extension::MonomorphismRestriction => "it has no parameters, so the monomorphism restriction applies",
        Extension::MonoLocalBinds => {
            "it mentions a local variable, and `MonoLocalBinds` (which `GADTs` and `TypeFamilies` imply) is on"
        }
        _ => "`NoLetGeneralisation` is on",
    };
    let mut advice = format!("give it the signature `{signature}`");
    if typing.ty.free_variables().into_iter().any(|var| supply.is_flexible(var) && shared(var)) {
        advice += ", naming the enclosing function's type variables by a `forall` in its own signature";
    }
    let diagnostic =
        explained.diagnostic.note(format!("`{}` has one type for all of its uses, because {cause}", name.text()));
    explained.diagnostic = diagnostic.label(definition.span, "defined without a signature").fix(advice, Vec::new());
    explained.proposals.retain(|proposal| matches!(proposal.blame, Blame::Statement(_)));
    explained
}
