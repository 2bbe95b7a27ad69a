//! Explains a class constraint that could not be solved.

use hfc_core::{Head, Shape, Type};
use hfc_frontend::syntax::{TypeDecl, TypeKind};
use hfc_source::{Diagnostic, KNOWN, Name, Span};

use super::mismatch::{Words, binder_of, why_expected, with_givens};
use super::syntax::{excerpt, with_brackets};
use super::{Explained, Problem, Proposal, Remarks, enumerate};
use crate::constraint::{Reason, Site, State};
use crate::context::Context;
use crate::matching::{Unification, unify_types};
use crate::variables::is_meta;

/// The most instances or steps of a chain that are listed.
const MOST_LISTED: usize = 5;

/// What asked for a constraint, as a caption.
pub(super) fn demand(reason: Reason) -> String {
    match reason {
        Reason::Occurrence(name) => format!("needed by `{name}`"),
        Reason::Method(name) => {
            format!("needed by `{}`", name.text.as_str().rsplit("$default$").next().unwrap_or_default())
        }
        Reason::Syntax(what) => format!("needed by {what}"),
        Reason::Literal => "needed by this literal".to_owned(),
        Reason::Superclass(_) => "needed because it is a superclass".to_owned(),
        _ => "needed here".to_owned(),
    }
}

pub(super) fn explain(cx: &mut Context<'_>, problem: &Problem<'_, '_>) -> Explained {
    let (goal, span, origin) = (problem.goal, problem.span(), &problem.wanted.origin);
    let (class, last) =
        goal.as_data().map_or((None, None), |(class, arguments)| (Some(class), arguments.last().copied()));
    let is_open = goal.free_variables().into_iter().any(is_meta)
        && last.is_none_or(|last| !matches!(last.shape(), Shape::Con(Head::Data(_) | Head::Arrow, _)));
    let candidates = instances_for(cx, goal);
    let subject = excerpt(cx.file, span);
    let mut words = Words::new(cx, &[goal]);
    let (shown, argument) = (words.show(goal), last.map(|ty| words.show(ty)).unwrap_or_default());
    let error = |code, message: String| Diagnostic::error(code, span, message).label(span, demand(origin.reason));
    let is_number =
        matches!(origin.reason, Reason::Literal) && origin.parent.is_none() && class != Some(KNOWN.is_string);
    let mut diagnostic = match problem.wanted.state {
        State::Conflict(left, right) => error(
            "functional-dependency",
            format!("`{shown}` cannot hold: it would need `{}` to be `{}`", words.show(left), words.show(right)),
        )
        .note("by a functional dependency of the class, some of its arguments determine the others"),
        State::Overlapping => {
            let heads: Vec<String> =
                candidates.iter().take(MOST_LISTED).map(|&head| format!("`{}`", words.show(head))).collect();
            let diagnostic =
                error("overlapping-instances", format!("more than one instance could serve for `{shown}`"));
            match heads.len() {
                0 | 1 => diagnostic.note("a constraint that is given here could, as well as the instance"),
                _ => diagnostic.note(format!("the candidates are {}", enumerate(&heads, "and"))),
            }
        }
        _ if is_open => {
            let unknown = goal.free_variables().into_iter().filter(|&var| is_meta(var));
            let unknown: Vec<String> = unknown.map(|var| format!("`{}`", words.show(var.into()))).collect();
            error(
                "ambiguous-type",
                format!("ambiguous type: nothing says what {} is in `{shown}`", enumerate(&unknown, "or")),
            )
            .fix("add a type annotation that says which type is meant", Vec::new())
        }
        _ if is_number && last.is_some_and(|ty| ty.as_function().is_some()) => Diagnostic::error(
            "not-a-number",
            span,
            format!("expected a function `{argument}`, but `{subject}` is a number"),
        ),
        _ if is_number && last.is_some_and(|ty| ty.as_data().is_some()) => {
            let what = if class == Some(KNOWN.fractional) { "a fractional number" } else { "a number" };
            let diagnostic =
                Diagnostic::error("not-a-number", span, format!("expected `{argument}`, but `{subject}` is {what}"));
            why_expected(&mut words, problem, &argument, &Remarks::default(), diagnostic)
                .note(format!("there is no instance `{shown}`"))
        }
        _ => error("missing-instance", format!("there is no instance `{shown}`")),
    };
    let parents = std::iter::successors(origin.parent.as_deref(), |parent| parent.parent.as_deref());
    for parent in parents.take(MOST_LISTED) {
        diagnostic = diagnostic.note(format!("it is needed for `{}`", words.show(parent.goal)));
    }
    if let Some(Site::Member { derived: Some(derived), .. }) = problem.around.first().map(|outer| outer.site) {
        diagnostic.labels.clear();
        diagnostic = diagnostic.label(span, format!("needed to derive `{derived}`"));
    }
    if diagnostic.code == "missing-instance" && last.is_some_and(|ty| ty.as_function().is_some()) {
        diagnostic =
            diagnostic.note(format!("`{argument}` is a function type: a function here may be missing an argument"));
    }
    if goal.has_variables() {
        diagnostic = with_givens(&mut words, problem, diagnostic);
    }
    let mut explained = Explained { diagnostic, proposals: Vec::new() };
    if problem.wanted.state == State::Waiting && !is_open {
        explained = suggest_context(problem, &shown, cx, explained);
        explained.proposals.extend(
            class
                .zip(last.and_then(Type::as_data))
                .and_then(|(class, (tycon, _))| suggest_deriving(cx, class, tycon, span)),
        );
    }
    explained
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
    let unifies = |head: &Type| !matches!(unify_types(&[*head], &[goal], |_| true), Unification::Apart);
    instances.map(|instance| instance.head()).filter(unifies).collect()
}

/// A constraint on the variables of a signature belongs in that signature.
fn suggest_context(problem: &Problem<'_, '_>, shown: &str, cx: &Context<'_>, mut explained: Explained) -> Explained {
    let is_variable = |argument: &Type| !matches!(argument.shape(), Shape::Con(Head::Data(_) | Head::Arrow, _));
    let on_variable = problem.goal.as_data().is_none_or(|(_, arguments)| arguments.iter().any(is_variable));
    let binders = problem.goal.free_variables().into_iter().filter_map(|var| binder_of(problem, var));
    let Some(binder) = binders.max_by_key(|binder| binder.level).filter(|_| on_variable) else { return explained };
    let diagnostic = explained.diagnostic;
    explained.diagnostic = match binder.site {
        Site::Signature(Some(name)) => {
            let advice = format!("add `{shown}` to the signature of `{name}`");
            let edit = problem.path.0.iter().find_map(|node| match node {
                super::syntax::Node::Binding(hfc_frontend::syntax::Binding::Function { binder: own, .. }) => own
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
    };
    explained
}

fn extend_context(cx: &Context<'_>, ty: &hfc_frontend::syntax::Type<'_>, constraint: &str) -> (Span, String) {
    match ty.kind {
        TypeKind::Forall(_, body) => extend_context(cx, body, constraint),
        TypeKind::Qualified(context @ [first, ..], _) => {
            let inner = first.span.to(context[context.len() - 1].span);
            (with_brackets(cx.file, inner), format!("({}, {constraint})", cx.file.slice(inner)))
        }
        _ => (Span { end: ty.span.start, ..ty.span }, format!("{constraint} => ")),
    }
}

fn suggest_deriving(cx: &Context<'_>, class: Name, tycon: Name, error: Span) -> Option<Proposal> {
    let known = &*KNOWN;
    let derivable = [
        known.eq,
        known.ord,
        known.show,
        known.read,
        known.enum_class,
        known.bounded,
        known.ix,
        known.functor,
        known.foldable,
        known.traversable,
    ];
    let mut declarations = cx.module.type_groups.iter().copied().flatten();
    let data = declarations.find_map(|declaration| match declaration {
        TypeDecl::Data(data) if data.head.name == tycon && derivable.contains(&class) => Some(data),
        _ => None,
    })?;
    let needs_eq = class == known.ord
        && instances_for(cx, Type::data(known.eq, &[Type::data(tycon, &[])])).is_empty()
        && !data
            .definition
            .derivings
            .iter()
            .any(|deriving| matches!(deriving.class.ty.kind, TypeKind::Con(name) if name == known.eq));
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
