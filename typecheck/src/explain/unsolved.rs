//! Chooses how each constraint that the solver left is explained.

use std::mem::replace;

use hfc_core::{Role, Shape, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::Reference;
use hfc_source::{Diagnostic, Span, Warning};

use super::instances::{self, subject_of};
use super::suspects::Inferred;
use super::syntax::{Node, as_variable};
use super::trials::{Blame, MOST_TRIALS, Proposal};
use super::types::TypePrinter;
use super::typings::{self, Approximation, Derivation, Disagreement, Form};
use super::{AMBIGUOUS_TYPE, Explained, Leads, Problem, Remarks, holes, mismatch, repairs, triage};
use crate::constraint::{Constraints, Implication, Reason, Site, State, Wanted};
use crate::context::Context;
use crate::solve::{GREATEST_DEPTH, custom_error, oversized_literal};
use crate::variables::is_meta;

/// A binding of more bytes than this is explained without its typings, which take more than linear time.
const LARGEST_DERIVED: u32 = 20_000;

fn looping(cx: &mut Context<'_>, ty: Type, span: Span) -> Diagnostic {
    let note = match cx.options.reduction_depth {
        Some(0 | GREATEST_DEPTH..) => {
            format!("hfc follows a chain of instances or type families for {GREATEST_DEPTH} steps at most")
        }
        _ => "hfc limits the work that instances and type families may cause; `-freduction-depth=0` raises the limit"
            .to_owned(),
    };
    Diagnostic::error("reduction-limit", span, format!("simplifying `{}` does not seem to end", cx.show(ty))).note(note)
}

/// `wanted` is what a use of the type would leave unsolved. `what` names the type.
pub(crate) fn ambiguous_signature(cx: &mut Context<'_>, ty: Type, wanted: &Wanted, what: &str) -> Diagnostic {
    let span = wanted.origin.span;
    if wanted.state == State::Looping {
        return looping(cx, ty, span);
    }
    let goal = cx.variables.zonk(wanted.goal());
    let cause = match goal.free_variables().into_iter().find(|&var| is_meta(var)).map(|var| var.name) {
        Some(name) if goal.as_equality().is_some() => {
            format!(
                "`{name}` occurs only under a type family, and different arguments can give a family the same result"
            )
        }
        Some(name) => format!("nothing at a use of it could determine `{name}`, and so which instance is meant"),
        None => "its constraints cannot be recovered from the rest of the type".to_owned(),
    };
    let scheme = TypePrinter::new(&cx.environment, &[ty]).for_message().show_scheme(ty);
    Diagnostic::error("ambiguous-signature", span, format!("{what} is ambiguous: `{scheme}`"))
        .note(cause)
        .fix("enable `AllowAmbiguousTypes`, and give the type at each use with `@`", Vec::new())
}

pub(crate) fn warn_if_inaccessible(cx: &mut Context<'_>, implication: &mut Implication) {
    let assumed = &mut implication.assumed;
    if let (Some((left, right)), Site::Pattern(name)) = (assumed.contradiction, implication.site)
        && !replace(&mut assumed.reported, true)
    {
        let [left, right] = cx.show_all([left, right]);
        let message = format!("inaccessible code: `{name}` could match here only if `{left}` were `{right}`");
        cx.report(Diagnostic::warning(Warning::InaccessibleCode, implication.span, message));
    }
}

/// Reports the errors.
pub(crate) fn report_unsolved(cx: &mut Context<'_>, residual: &Constraints, remarks: &Remarks) -> Leads {
    let failed_earlier = cx.has_failed();
    let mut leads = Leads { work: cx.variables.meter.used(), ..Leads::default() };
    holes::report(cx, &remarks.holes);
    if residual.is_empty() {
        return leads;
    }
    let mut problems = triage::problems(cx, residual);
    if cx.options.terse {
        for problem in triage::by_binding(problems, remarks, failed_earlier).into_iter().flatten() {
            cx.error(if problem.is_ambiguity() { AMBIGUOUS_TYPE } else { "type-mismatch" }, problem.span(), "");
        }
        return leads;
    }
    let inferred = Inferred::new(cx.module);
    leads.suspects = triage::drop_consequences(&inferred, &mut problems);
    let mut explainer = Explainer { cx, remarks, inferred, repairs_left: MOST_TRIALS };
    for problems in triage::by_binding(problems, remarks, failed_earlier) {
        for Explained { diagnostic, proposals } in explainer.binding(problems) {
            leads
                .proposals
                .extend(proposals.into_iter().map(|proposal| Proposal { error: diagnostic.span, ..proposal }));
            explainer.cx.report(diagnostic);
        }
    }
    leads
}

struct Explainer<'e, 'a> {
    cx: &'e mut Context<'a>,
    remarks: &'e Remarks,
    inferred: Inferred<'a>,
    /// How many more errors are worth guessing at repairs for, as only so many can be tried.
    repairs_left: usize,
}

impl<'a> Explainer<'_, 'a> {
    fn binding(&mut self, mut problems: Vec<Problem<'_, 'a>>) -> Vec<Explained> {
        let mut supply = Approximation::default();
        let first = problems.first().filter(|first| first.region().end - first.region().start <= LARGEST_DERIVED);
        let binding = first.and_then(|problem| problem.path.root());
        let root = binding.map(|binding| typings::derive_binding(self.cx, &mut supply, &self.remarks.types, binding));
        let mut found = Vec::new();
        for disagreement in
            root.as_ref().map_or_else(Vec::new, |root| typings::disagreements(self.cx, &mut supply, root))
        {
            let own: Vec<_> = problems.extract_if(.., |problem| accounts_for(&disagreement, problem)).collect();
            let Some(first) = own.first() else { continue };
            let mut proposals = self.problem(first).proposals;
            proposals.retain(|proposal| !proposal.speculative);
            found.push(Explained { diagnostic: placed_near(disagreement, first.span()), proposals });
        }
        for problem in &problems {
            let explained = self.problem(problem);
            found.push(match &root {
                Some(root) => blame_monomorphism(self.cx, &supply, root, problem, self.remarks, explained),
                None => explained,
            });
        }
        found
    }

    fn problem(&mut self, problem: &Problem<'_, 'a>) -> Explained {
        let cx = &mut *self.cx;
        let plain = |diagnostic| Explained { diagnostic, proposals: Vec::new() };
        if let Some(diagnostic) = beyond_solving(cx, problem) {
            return plain(diagnostic);
        }
        let mut explained = match problem.goal.as_equality() {
            Some((Role::Nominal, left, right)) => plain(mismatch::explain(cx, problem, left, right, self.remarks)),
            Some((_, left, right)) => return plain(mismatch::not_coercible(cx, problem, left, right)),
            None => match inherited_from(cx, &self.inferred, problem) {
                Some(cause) => return plain(instances::inherited(cx, problem, cause)),
                None => instances::explain(cx, problem),
            },
        };
        if let Some(left) = self.repairs_left.checked_sub(1) {
            self.repairs_left = left;
            explained.proposals.extend(repairs::propose(cx, problem));
        }
        explained
    }
}

/// The error for a constraint that asks for one itself, or that is beyond what hfc can decide.
fn beyond_solving(cx: &mut Context<'_>, problem: &Problem<'_, '_>) -> Option<Diagnostic> {
    let (goal, span) = (problem.goal, problem.span());
    Some(if let Some(message) = custom_error(goal, &mut |ty| cx.show(ty)) {
        Diagnostic::error("custom-type-error", span, message)
    } else if problem.around.iter().any(|implication| implication.assumed.kind_equalities) {
        Diagnostic::unsupported(span, "kind-level equalities")
    } else if problem.wanted.state == State::Looping {
        looping(cx, problem.wanted.origin.ancestors().last().unwrap_or(goal), span)
    } else {
        Diagnostic::error("type-too-large", span, oversized_literal(goal)?)
    })
}

/// Puts a disagreement at the part that differs from the others, or else at the one where the solver failed.
fn placed_near(disagreement: Disagreement, failure: Span) -> Diagnostic {
    let Disagreement { diagnostic, parts, binders, odd_one, .. } = disagreement;
    let overlapping = parts.into_iter().filter(|part| part.contains(failure) || failure.contains(*part));
    let is_shown = |span: &Span| diagnostic.labels.iter().any(|label| label.span == *span) && !binders.contains(span);
    let span = odd_one.into_iter().chain(overlapping).find(is_shown).unwrap_or(diagnostic.span);
    Diagnostic { span, ..diagnostic }
}

fn accounts_for(disagreement: &Disagreement, problem: &Problem<'_, '_>) -> bool {
    let span = problem.span();
    if problem.wanted.state != State::Waiting {
        return false;
    }
    if disagreement.of_branches {
        // Where a signature says what the branches should be, the one that differs from it is simply wrong.
        let owner = match problem.wanted.origin.reason {
            Reason::Pattern { .. } => {
                problem.path.0.iter().copied().rfind(|node| matches!(node, Node::Binding(_) | Node::Expr(_)))
            }
            _ => problem.path.consumer().map(|(consumer, _)| consumer),
        };
        let dictated = owner.and_then(Node::signature).is_some();
        return !dictated
            && problem.goal.as_equality().is_some()
            && disagreement.parts.iter().any(|part| part.contains(span));
    }
    disagreement.failed.contains(&problem.goal)
        || disagreement.parts.iter().any(|part| part.contains(span) || span.contains(*part))
}

/// The place, in a definition without a signature, that made its type ask for this missing instance.
fn inherited_from<'a>(cx: &Context<'a>, inferred: &Inferred<'a>, problem: &Problem<'_, 'a>) -> Option<Span> {
    let key = |constraint: Type| match subject_of(constraint)?.shape() {
        Shape::Con(head, _) => Some((constraint.as_data()?.0, head)),
        _ => None,
    };
    let wanted = key(problem.goal)
        .filter(|_| !cx.hopeless.is_empty() && matches!(problem.wanted.origin.reason, Reason::Occurrence(_)))?;
    let definitions = inferred.behind(&problem.path);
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
    root: &Derivation,
    problem: &Problem<'_, '_>,
    remarks: &Remarks,
    mut explained: Explained,
) -> Explained {
    let heads = problem.path.applications().into_iter().map(|application| application.function);
    let mut used = problem.path.expr().into_iter().chain(heads).filter_map(as_variable);
    let Some((name, &extension)) = used.find_map(|name| Some((name, remarks.ungeneralised.get(&name)?))) else {
        return explained;
    };
    let mut definition = None;
    root.each(&mut |derivation| {
        definition = definition.or((derivation.form == Form::Definition(name)).then_some(derivation))
    });
    let Some(definition) = definition else { return explained };
    let typing = &definition.typing;
    let shared = |var| typing.needs.iter().any(|(&other, ty): (&Reference, &Type)| other != name && ty.mentions(var));
    let free: Vec<_> =
        typing.ty.free_variables().into_iter().filter(|&var| supply.is_flexible(var) && !shared(var)).collect();
    let is_constrained = |&var: &_| typing.context.iter().any(|constraint| constraint.mentions(var));
    if free.is_empty()
        || root.has_conflicts()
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
