//! Reports the constraints that the solver was left with.

use hfc_core::{Role, Type};
use hfc_source::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::{TypedHole, count};
use crate::constraint::{Constraints, Implication, Reason, Site, State, Wanted};
use crate::context::Context;
use crate::generate::Generated;
use crate::solve::{custom_error, normal_unit};
use crate::variables::Obstacle;

pub(crate) fn looping(cx: &mut Context<'_>, ty: Type, span: Span) -> Diagnostic {
    Diagnostic::error("reduction-limit", span, format!("simplifying `{}` does not seem to end", cx.show(ty)))
        .note("hfc limits the work that instances and type families may cause; `-freduction-depth=0` lifts the limit")
}

pub(crate) fn warn_if_inaccessible(cx: &mut Context<'_>, implication: &mut Implication) {
    if let (Some((left, right)), Site::Pattern(name), false) =
        (implication.assumed.contradiction, implication.site, implication.assumed.reported)
    {
        implication.assumed.reported = true;
        let [left, right] = cx.show_all([left, right]);
        let message = format!("inaccessible code: `{name}` can match here only if `{left}` is `{right}`");
        cx.report(Diagnostic::warning("inaccessible-code", implication.span, message));
    }
}

pub(crate) fn report_unsolved(cx: &mut Context<'_>, residual: &Constraints, generated: &Generated) {
    generated.holes.iter().for_each(|hole| report_hole(cx, hole));
    let mut found = Vec::new();
    collect(residual, &mut Vec::new(), &mut found);
    // An ambiguous variable is usually the echo of another error.
    let mut is_ambiguity = |wanted: &Wanted| {
        wanted.goal().as_equality().is_none()
            && wanted.state != State::Looping
            && cx.variables.zonk(wanted.goal()).has_placeholders()
    };
    let (ambiguous, definite): (Vec<_>, Vec<_>) = found.into_iter().partition(|(wanted, _)| is_ambiguity(wanted));
    let mut seen = FxHashSet::default();
    for (wanted, around) in if definite.is_empty() && !cx.has_failed() { ambiguous } else { definite } {
        if seen.insert(wanted.origin.span) {
            let mut diagnostic = explain(cx, wanted, &around);
            for binding in generated.ungeneralised.iter().filter(|binding| binding.arity > 0) {
                let ty = cx.show(binding.ty);
                diagnostic = diagnostic.label(
                    binding.span,
                    format!(
                        "`{:?}` keeps `{} :: {ty}` at one type; a signature would allow more",
                        binding.extension, binding.local.name
                    ),
                );
            }
            cx.report(diagnostic);
        }
    }
}

fn collect<'c>(
    wanted: &'c Constraints,
    around: &mut Vec<&'c Implication>,
    found: &mut Vec<(&'c Wanted, Vec<&'c Implication>)>,
) {
    found.extend(wanted.simple.iter().map(|simple| (simple, around.clone())));
    for implication in &wanted.implications {
        around.push(implication);
        collect(&implication.wanted, around, found);
        around.pop();
    }
}

fn report_hole(cx: &mut Context<'_>, hole: &TypedHole) {
    let message = format!("the hole `{}` has type `{}`", hole.name, cx.show(hole.ty));
    let mut diagnostic = Diagnostic::error("typed-hole", hole.span, message);
    for &(local, ty) in hole.locals.iter().rev() {
        diagnostic = diagnostic.note(format!("in scope: {} :: {}", local.name, cx.show(ty)));
    }
    cx.report(diagnostic);
}

fn explain(cx: &mut Context<'_>, wanted: &Wanted, around: &[&Implication]) -> Diagnostic {
    let (goal, span) = (cx.variables.zonk(wanted.goal()), wanted.origin.span);
    let goal = normal_unit(goal, &mut |atom| cx.show(atom));
    if let Some(message) = custom_error(goal, &mut |ty| cx.show(ty)) {
        return Diagnostic::error("custom-type-error", span, message);
    }
    if around.iter().any(|implication| implication.assumed.kind_equalities) {
        return Diagnostic::unsupported(span, "kind-level equalities");
    }
    match (wanted.state, goal.as_equality()) {
        (State::Looping, _) => {
            let parents = std::iter::successors(wanted.origin.parent.as_deref(), |parent| parent.parent.as_deref());
            looping(cx, parents.last().map_or(goal, |first| first.goal), span)
        }
        (_, Some((Role::Nominal, left, right))) => mismatch(cx, wanted, left, right, around),
        (_, Some((_, left, right))) => {
            let [left, right] = cx.show_all([left, right]);
            Diagnostic::error("not-coercible", span, format!("cannot coerce `{left}` to `{right}`"))
        }
        (State::Conflict(left, right), None) => {
            let [goal, left, right] = cx.show_all([goal, left, right]);
            Diagnostic::error("functional-dependency", span, format!("`{goal}` would need `{left}` to be `{right}`"))
        }
        (State::Overlapping, None) => Diagnostic::error(
            "overlapping-instances",
            span,
            format!("more than one instance could serve for `{}`", cx.show(goal)),
        ),
        (State::Waiting, None) => {
            let (code, problem) = if goal.has_placeholders() {
                ("ambiguous-type", "ambiguous type in")
            } else {
                ("missing-instance", "no instance for")
            };
            let diagnostic = Diagnostic::error(code, span, format!("{problem} `{}`", cx.show(goal)));
            diagnostic.label(
                span,
                match wanted.origin.reason {
                    Reason::Occurrence(name) => format!("needed by `{name}`"),
                    Reason::Method(name) => format!("needed by `{name}`"),
                    Reason::Syntax(what) => format!("needed by {what}"),
                    Reason::Superclass(_) => "needed as a superclass".to_owned(),
                    _ => "needed here".to_owned(),
                },
            )
        }
    }
}

fn mismatch(cx: &mut Context<'_>, wanted: &Wanted, left: Type, right: Type, around: &[&Implication]) -> Diagnostic {
    let span = wanted.origin.span;
    let (actual, expected) = match wanted.origin.reason {
        Reason::Expression { actual, expected } | Reason::Pattern { actual, expected } => (actual, expected),
        Reason::Applied { function: ty } | Reason::Parameters { expected: ty, .. } => (ty, ty),
        _ => (left, right),
    };
    let [x, y, actual, expected] = cx.show_all([left, right, actual, expected]);
    let caption = match wanted.origin.reason {
        Reason::Applied { .. } => format!("an argument is given to something of type `{actual}`"),
        Reason::Parameters { count: parameters, .. } => {
            format!("this takes {}, but should have type `{expected}`", count(parameters, "argument"))
        }
        _ => format!("this has type `{actual}`, but `{expected}` is expected"),
    };
    let meta = [(left, right), (right, left)]
        .into_iter()
        .find_map(|(side, other)| Some((cx.variables.as_meta(side)?.0, other)));
    let (code, message) = match meta.map(|(var, other)| cx.variables.obstacle(var, other)) {
        Some(Some(Obstacle::Occurs)) => {
            ("infinite-type", format!("`{x}` and `{y}` could only be equal as an infinite type"))
        }
        Some(Some(Obstacle::Escapes(var))) => {
            ("escaping-type", format!("the type `{}` would escape its scope", var.name))
        }
        Some(Some(Obstacle::Polymorphic)) => {
            ("impredicative", format!("cannot make `{x}` and `{y}` equal, as one is polymorphic"))
        }
        Some(None) => ("untouchable", format!("cannot decide here that `{x}` is `{y}`; add a type signature")),
        None => ("type-mismatch", format!("cannot match `{x}` with `{y}`")),
    };
    around.iter().fold(Diagnostic::error(code, span, message).label(span, caption), |diagnostic, implication| {
        match implication.site {
            Site::Pattern(name) if implication.assumed.equalities => {
                diagnostic.label(implication.span, format!("under this match on `{name}`"))
            }
            _ => diagnostic,
        }
    })
}
