//! Explains a class constraint that could not be solved.

use std::sync::Arc;

use hfc_core::Type;
use hfc_frontend::syntax::{self, Binding, Deriving, TypeDecl, TypeKind};
use hfc_source::{Diagnostic, KNOWN, Span};

use super::notes::{Words, binder_of, why_expected, with_givens};
use super::syntax::{Node, with_brackets};
use super::trials::Proposal;
use super::{AMBIGUOUS_TYPE, Explained, Problem, Remarks};
use crate::constraint::{Reason, Site, State};
use crate::context::Context;
use crate::declare::is_stock_class;
use crate::environment::Instance;
use crate::matching::are_apart;
use crate::types::{is_concrete, is_headed_by};
use crate::variables::is_meta;
use crate::wording::{enumerate, excerpt};

/// The most instances or steps of a chain that are listed.
const MOST_LISTED: usize = 5;

/// What asked for a constraint, as a caption.
pub(super) fn demand(reason: Reason) -> String {
    match reason {
        Reason::Occurrence(name) => format!("needed by `{name}`"),
        Reason::Method(name) => format!("needed by `{name}`"),
        Reason::Syntax(what) => format!("needed by {what}"),
        Reason::Literal => "needed by this literal".to_owned(),
        Reason::Superclass(_) => "needed because it is a superclass".to_owned(),
        _ => "needed here".to_owned(),
    }
}

pub(super) fn explain(cx: &mut Context<'_>, problem: &Problem<'_, '_>) -> Explained {
    let (goal, span) = (problem.goal, problem.span());
    let mut words = Words::new(cx, &[goal]);
    let shown = words.show(goal);
    let mut diagnostic = headline(&mut words, problem, &shown);
    for ancestor in problem.wanted.origin.ancestors().take(MOST_LISTED) {
        diagnostic = diagnostic.note(format!("it is needed for `{}`", words.show(ancestor)));
    }
    if let Some(Site::Member { derived: Some(derived), .. }) = problem.around.first().map(|outer| outer.site) {
        diagnostic.labels.clear();
        diagnostic = diagnostic.label(span, format!("needed to derive `{derived}`"));
    }
    let is_missing = problem.wanted.state == State::Waiting && !is_open(goal);
    if let Some(function) =
        subject_of(goal).filter(|ty| is_missing && !is_number(problem) && ty.as_function().is_some())
    {
        let function = words.show(function);
        diagnostic =
            diagnostic.note(format!("`{function}` is a function type: a function here may be missing an argument"));
    }
    if goal.has_variables() {
        diagnostic = with_givens(&mut words, problem, diagnostic);
    }
    if !is_missing {
        return Explained { diagnostic, proposals: Vec::new() };
    }
    Explained {
        diagnostic: suggest_context(cx, problem, &shown, diagnostic),
        proposals: suggest_deriving(cx, goal, span).into_iter().collect(),
    }
}

/// The last argument of a class constraint.
pub(super) fn subject_of(constraint: Type) -> Option<Type> {
    constraint.as_data()?.1.last().copied()
}

/// Whether it is not yet known which instance a constraint needs.
fn is_open(goal: Type) -> bool {
    goal.has_placeholders() && !subject_of(goal).is_some_and(is_concrete)
}

/// Whether a numeric literal itself asks for the instance.
fn is_number(problem: &Problem<'_, '_>) -> bool {
    let origin = &problem.wanted.origin;
    matches!(origin.reason, Reason::Literal) && origin.parent.is_none() && !is_headed_by(problem.goal, KNOWN.is_string)
}

fn headline(words: &mut Words<'_, '_>, problem: &Problem<'_, '_>, shown: &str) -> Diagnostic {
    let (goal, span) = (problem.goal, problem.span());
    let error = |code, message: String| {
        Diagnostic::error(code, span, message).label(span, demand(problem.wanted.origin.reason))
    };
    match (problem.wanted.state, subject_of(goal)) {
        (State::Conflict(left, right), _) => {
            let message =
                format!("`{shown}` cannot hold: it would need `{}` to be `{}`", words.show(left), words.show(right));
            error("functional-dependency", message)
                .note("by a functional dependency of the class, some of its arguments determine the others")
        }
        (State::Overlapping, _) => {
            let heads: Vec<String> =
                instances_for(words.cx, goal).into_iter().take(MOST_LISTED).map(|head| words.show(head)).collect();
            error("overlapping-instances", format!("more than one instance could serve for `{shown}`")).note(
                match heads.len() {
                    0 | 1 => "a constraint that is given here could, as well as the instance".to_owned(),
                    _ => format!("the candidates are {}", enumerate(heads, "and")),
                },
            )
        }
        _ if is_open(goal) => {
            let unknown = goal.free_variables().into_iter().filter(|&var| is_meta(var)).take(MOST_LISTED);
            let unknown = enumerate(unknown.map(|var| words.show(var.into())), "or");
            error(AMBIGUOUS_TYPE, format!("ambiguous type: nothing says what {unknown} is in `{shown}`"))
                .fix("add a type annotation that says which type is meant", Vec::new())
        }
        (_, Some(ty)) if is_number(problem) && is_concrete(ty) => {
            let (expected, literal) = (words.show(ty), excerpt(words.cx.file, span));
            if ty.as_function().is_some() {
                return Diagnostic::error(
                    "not-a-number",
                    span,
                    format!("expected a function `{expected}`, but `{literal}` is a number"),
                );
            }
            let what = if is_headed_by(goal, KNOWN.fractional) { "a fractional number" } else { "a number" };
            let diagnostic =
                Diagnostic::error("not-a-number", span, format!("expected `{expected}`, but `{literal}` is {what}"));
            why_expected(words, problem, &expected, &Remarks::default(), diagnostic)
                .note(format!("there is no instance `{shown}`"))
        }
        _ => error("missing-instance", format!("there is no instance `{shown}`")),
    }
}

/// A missing instance that an inferred type has passed on from `cause` to a use.
pub(super) fn inherited(cx: &mut Context<'_>, problem: &Problem<'_, '_>, cause: Span) -> Diagnostic {
    let (goal, user) = (cx.show(problem.goal), excerpt(cx.file, problem.span()));
    Diagnostic::error("missing-instance", cause, format!("there is no instance `{goal}`"))
        .label(cause, "needed here")
        .label(problem.span(), format!("`{user}` has no signature, so the need is passed on to this use of it"))
}

/// The heads of the instances that unify with a goal.
fn instances_for(cx: &Context<'_>, goal: Type) -> Vec<Type> {
    let Some((class, arguments)) = goal.as_data() else { return Vec::new() };
    let instances = cx.environment.instances(class, arguments).into_iter();
    let unifies = |head: &Type| !are_apart(&[*head], &[goal]);
    instances.map(|instance| instance.head()).filter(unifies).collect()
}

/// A constraint on the variables of a signature belongs in that signature.
fn suggest_context(cx: &Context<'_>, problem: &Problem<'_, '_>, shown: &str, diagnostic: Diagnostic) -> Diagnostic {
    let on_variable = problem.goal.as_data().is_none_or(|(_, arguments)| !arguments.iter().copied().all(is_concrete));
    let binders = problem.goal.free_variables().into_iter().filter_map(|var| binder_of(problem, var));
    let Some(binder) = binders.max_by_key(|binder| binder.level).filter(|_| on_variable) else { return diagnostic };
    match binder.site {
        Site::Signature(Some(name)) => {
            let advice = format!("add `{shown}` to the signature of `{name}`");
            let edit = problem.path.0.iter().find_map(|node| match node {
                Node::Binding(Binding::Function { binder: own, .. }) => own
                    .signature
                    .filter(|signature| signature.ty.span == binder.span)
                    .map(|signature| extend_context(cx, signature.ty, shown)),
                _ => None,
            });
            let diagnostic = Diagnostic {
                message: format!("`{name}` needs `{shown}`, which its signature does not give"),
                code: "missing-constraint",
                ..diagnostic
            };
            diagnostic
                .label(binder.span, format!("this does not give `{shown}`"))
                .fix(advice, edit.into_iter().collect())
        }
        Site::Member { derived: None, .. } => {
            diagnostic.fix(format!("add `{shown}` to the context of the instance or the class"), Vec::new())
        }
        Site::Pattern(name) => diagnostic
            .label(binder.span, "this hides a type")
            .fix(format!("add `{shown}` to the context of the constructor `{name}`"), Vec::new()),
        _ => diagnostic,
    }
}

fn extend_context(cx: &Context<'_>, ty: &syntax::Type<'_>, constraint: &str) -> (Span, String) {
    match ty.kind {
        TypeKind::Forall(_, body) => extend_context(cx, body, constraint),
        TypeKind::Qualified(context @ [first, ..], _) => {
            let inner = first.span.to(context[context.len() - 1].span);
            (with_brackets(cx.file, inner), format!("({}, {constraint})", cx.file.slice(inner)))
        }
        _ => (Span { end: ty.span.start, ..ty.span }, format!("{constraint} => ")),
    }
}

fn suggest_deriving(cx: &Context<'_>, goal: Type, error: Span) -> Option<Proposal> {
    let (class, _) = goal.as_data().filter(|&(class, _)| is_stock_class(class))?;
    let (tycon, _) = subject_of(goal)?.as_data()?;
    let mut declarations = cx.module.type_groups.iter().copied().flatten();
    let data = declarations.find_map(|declaration| match declaration {
        TypeDecl::Data(data) if data.head.name == tycon => Some(data),
        _ => None,
    })?;
    let derives_eq =
        |deriving: &Deriving<'_>| matches!(deriving.class.ty.kind, TypeKind::Con(name) if name == KNOWN.eq);
    let has_eq = |instance: &Arc<Instance>| instance.arguments.iter().any(|&ty| is_headed_by(ty, tycon));
    let needs_eq = class == KNOWN.ord
        && !cx.environment.instances(KNOWN.eq, &[]).iter().any(has_eq)
        && !data.definition.derivings.iter().any(derives_eq);
    let classes = if needs_eq { "Eq, Ord" } else { class.text.as_str() };
    let edit = match data.definition.derivings.last().map(|last| last.class.ty.span) {
        None => (Span { start: data.span.end, ..data.span }, format!(" deriving ({classes})")),
        Some(last) if cx.file.text[last.end as usize..].trim_start().starts_with(')') => {
            (Span { start: last.end, ..last }, format!(", {classes}"))
        }
        Some(last) => (last, format!("({}, {classes})", cx.file.slice(last))),
    };
    Some(Proposal::new(format!("add `{classes}` to the `deriving` clause of `{tycon}`"), vec![edit], error))
}
