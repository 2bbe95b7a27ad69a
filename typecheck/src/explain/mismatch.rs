//! Explains two types that should be equal and are not.

use hfc_core::{Role, Shape, Type};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, KNOWN, Span};

use super::instances::demand;
use super::notes::{Words, binder_of, opened_by, scheme, type_of, where_bound, why_expected, with_givens};
use super::syntax::Application;
use super::{Problem, Remarks};
use crate::constraint::{Implication, Reason, Site, State};
use crate::context::Context;
use crate::environment::{Equations, TypeBody};
use crate::types::{arrows, as_family, is_family};
use crate::variables::Obstacle;
use crate::wording::{counted, excerpt};

/// Why two types could not be made equal.
#[derive(Clone, Copy)]
enum Cause<'p> {
    Different,
    /// One is a variable, which may not stand for the other.
    Obstacle(Obstacle),
    /// One is a variable from outside this implication, which assumes equalities.
    Untouchable(&'p Implication),
}

/// The types that the source gave rise to, the parts of them that differ, and how all four are shown.
struct Sides {
    actual: Type,
    expected: Type,
    found: String,
    wanted: String,
    left: String,
    right: String,
}

pub(super) fn explain(
    cx: &mut Context<'_>,
    problem: &Problem<'_, '_>,
    left: Type,
    right: Type,
    remarks: &Remarks,
) -> Diagnostic {
    let (actual, expected) = match problem.wanted.origin.reason {
        Reason::Expression { actual, expected } | Reason::Pattern { actual, expected } => (actual, expected),
        Reason::Applied { function: ty } | Reason::Parameters { expected: ty, .. } => (ty, ty),
        _ => (left, right),
    };
    let (actual, expected) = (cx.variables.zonk(actual), cx.variables.zonk(expected));
    let cause = cause(cx, problem, left, right);
    let words = &mut Words::new(cx, &[actual, expected, left, right]);
    let [found, wanted, x, y] = [actual, expected, left, right].map(|ty| words.show(ty));
    let sides = Sides { actual, expected, found, wanted, left: x, right: y };
    let mut diagnostic = headline(words, problem, &sides, remarks);
    diagnostic = with_cause(words, problem, &sides, cause, diagnostic);
    if let State::Conflict(first, second) = problem.wanted.state {
        let (first, second) = (words.show(first), words.show(second));
        diagnostic = diagnostic
            .note(format!("a type family has one result, and here it would be both `{first}` and `{second}`"));
    }
    if let (Reason::Expression { .. }, Cause::Different) = (problem.wanted.origin.reason, cause) {
        diagnostic.notes.extend(missing_arguments(words.cx, problem, &sides));
    }
    if let Some((Role::Representational, from, to)) =
        problem.wanted.origin.ancestors().next().and_then(Type::as_equality)
    {
        let (from, to) = (words.show(from), words.show(to));
        diagnostic = diagnostic.note(format!(
            "`{from}` is coerced to `{to}`, and an argument whose role is nominal or unknown cannot change"
        ));
    }
    diagnostic = why_expected(words, problem, &sides.wanted, remarks, diagnostic);
    diagnostic = where_bound(words, problem, remarks, diagnostic);
    for side in [left, right] {
        diagnostic = about_side(words, problem, side, cause, diagnostic);
    }
    if matches!(cause, Cause::Untouchable(_)) { diagnostic } else { with_givens(words, problem, diagnostic) }
}

/// The error as its origin tells it.
fn headline(words: &mut Words<'_, '_>, problem: &Problem<'_, '_>, sides: &Sides, remarks: &Remarks) -> Diagnostic {
    let (span, Sides { found, wanted, left, right, .. }) = (problem.span(), sides);
    let error = |code, message: String, caption: String| Diagnostic::error(code, span, message).label(span, caption);
    match problem.wanted.origin.reason {
        Reason::Applied { .. } => {
            let message = match problem.path.expr().and_then(Application::of) {
                Some(call) => too_many_arguments(words.cx, &call, remarks),
                None => format!("this is given an argument, but its type `{found}` is not a function type"),
            };
            error("too-many-arguments", message, format!("something of type `{found}` is given an argument"))
        }
        Reason::Parameters { count, .. } => {
            let allowed = match arrows(sides.expected).count() {
                0 => "none".to_owned(),
                parameters => format!("only {parameters}"),
            };
            let message =
                format!("this function has {}, but its type `{wanted}` allows {allowed}", counted(count, "parameter"));
            error("too-many-parameters", message, String::new())
        }
        Reason::Pattern { .. } => {
            let message = format!("this pattern matches `{found}`, but the value has type `{wanted}`");
            error("pattern-mismatch", message, format!("this matches `{found}`"))
        }
        Reason::Expression { .. } => {
            let message = format!("expected `{wanted}`, but `{}` has type `{found}`", excerpt(words.cx.file, span));
            error("type-mismatch", message, format!("this has type `{found}`"))
        }
        reason => error("type-mismatch", format!("`{left}` must be `{right}`, and is not"), demand(reason)),
    }
}

fn with_cause(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    sides: &Sides,
    cause: Cause<'_>,
    diagnostic: Diagnostic,
) -> Diagnostic {
    let Sides { found, wanted, left, right, .. } = sides;
    match cause {
        Cause::Different if left == found || left == wanted || found == wanted => diagnostic,
        Cause::Different => diagnostic.note(format!("`{left}` and `{right}` are the parts that differ")),
        Cause::Obstacle(Obstacle::Occurs) => {
            let message = format!("this would need an infinite type: `{left}` would have to be `{right}`");
            Diagnostic { code: "infinite-type", message, ..diagnostic }
        }
        Cause::Obstacle(Obstacle::Escapes(var)) => {
            let message = format!("the type `{}` would escape from where it is known", words.show(var.into()));
            Diagnostic { code: "escaping-type", message, ..diagnostic }
        }
        Cause::Obstacle(Obstacle::Polymorphic) => {
            Diagnostic { code: "impredicative-type", ..diagnostic }.note(polymorphism_note(words.cx))
        }
        Cause::Untouchable(matched) => {
            let message = format!("cannot infer that `{left}` is `{right}` inside {}", opened_by(matched));
            let advice = problem.around.iter().rev().find_map(|outer| match outer.site {
                Site::Inferred(name) => Some(format!("give `{name}` a type signature")),
                _ => None,
            });
            Diagnostic { code: "untouchable-type", message, ..diagnostic }
                .note("what is learnt about types in there holds only in there, so it cannot decide a type outside")
                .label(matched.span, "this brings an equality between types")
                .fix(advice.unwrap_or_else(|| "add a type signature or an annotation around it".to_owned()), Vec::new())
        }
    }
}

fn missing_arguments(cx: &Context<'_>, problem: &Problem<'_, '_>, sides: &Sides) -> Option<String> {
    let extra = arrows(sides.actual).count().saturating_sub(arrows(sides.expected).count());
    let subject = excerpt(cx.file, problem.span());
    (extra > 0 && sides.expected.as_var().is_none())
        .then(|| format!("`{subject}` is still a function: it may be missing {}", counted(extra, "argument")))
}

fn cause<'p>(cx: &Context<'_>, problem: &Problem<'p, '_>, left: Type, right: Type) -> Cause<'p> {
    let found =
        [(left, right), (right, left)].into_iter().filter(|&(_, other)| !is_family(other)).find_map(|(side, other)| {
            let var = side.as_var()?;
            // A variable that was still unsolved when its binding was generalised has become a skolem.
            let inferred = binder_of(problem, var).is_some_and(|binder| matches!(binder.site, Site::Inferred(_)));
            if !inferred && cx.variables.meta(var).is_none() {
                return None;
            }
            let level = cx.variables.level_of(var);
            let escaping = other
                .free_variables()
                .into_iter()
                .find(|&other| cx.variables.skolem(other).is_some_and(|skolem| skolem.level > level));
            let protecting =
                problem.around.iter().copied().rfind(|inner| inner.level > level && inner.assumed.equalities);
            let blocked = other.mentions(var).then_some(Obstacle::Occurs).or(escaping.map(Obstacle::Escapes));
            blocked
                .or(other.has_polymorphism().then_some(Obstacle::Polymorphic))
                .map(Cause::Obstacle)
                .or(protecting.map(Cause::Untouchable))
        });
    found.unwrap_or(Cause::Different)
}

fn polymorphism_note(cx: &Context<'_>) -> String {
    if cx.has(Extension::ImpredicativeTypes) {
        "a type with `forall` is never guessed: a variable gets one only from a signature or an annotation".to_owned()
    } else if cx.has(Extension::GuardedImpredicativity) {
        "a type variable may stand for a type with `forall` only if it is guarded: under a type constructor in an \
         argument of the call, or in the result of a call that has an annotation"
            .to_owned()
    } else {
        "a type variable cannot stand for a type with `forall` unless `ImpredicativeTypes` is on".to_owned()
    }
}

fn too_many_arguments(cx: &mut Context<'_>, call: &Application<'_>, remarks: &Remarks) -> String {
    let (function, given) = (excerpt(cx.file, call.function.span), counted(call.arguments.len(), "argument"));
    match type_of(cx, call.function, remarks) {
        Some(ty) => format!("`{function}` is given {given}, which is too many for its type `{}`", scheme(cx, ty)),
        None => format!("`{function}` is given {given}, which is too many"),
    }
}

/// Says why a rigid variable or a family application cannot be anything else.
fn about_side(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    side: Type,
    cause: Cause<'_>,
    diagnostic: Diagnostic,
) -> Diagnostic {
    let shown = words.show(side);
    if let Some((name, _)) = as_family(side) {
        let reason = match words.cx.environment.family(name).map(|family| &family.equations) {
            _ if name.module == KNOWN.unit_times.module && !words.cx.has(Extension::UnitsOfMeasure) => {
                "the laws of units hold only with `UnitsOfMeasure`"
            }
            _ if name.module == KNOWN.unit_times.module => return diagnostic,
            _ if side.has_placeholders() => {
                "its arguments are not known, and the result of a type family does not determine them"
            }
            Some(Equations::Open) => "no instance of the family matches it",
            _ => "no equation of the family is certain to apply",
        };
        return diagnostic.note(format!("`{shown}` is stuck: {reason}"));
    }
    let skolems = if matches!(cause, Cause::Obstacle(Obstacle::Escapes(_))) {
        side.free_variables().into_iter().collect()
    } else {
        Vec::from_iter(side.as_var())
    };
    skolems.into_iter().fold(diagnostic, |diagnostic, var| {
        let Some(binder) = binder_of(problem, var) else { return diagnostic };
        let (shown, span) =
            (words.show(var.into()), words.cx.variables.skolem(var).map_or(Span::NONE, |skolem| skolem.span));
        let caption = match binder.site {
            Site::Inferred(_) => return diagnostic,
            Site::Pattern(name) => format!("`{shown}` is a type that `{name}` hides, known only inside this match"),
            Site::Signature(..) => format!("`{shown}` stands for any type that the caller chooses"),
            Site::Member { .. } => format!("this must work for every type `{shown}`"),
            Site::Expected(ty) => {
                format!("this must work for every type `{shown}`, since `{}` is expected", words.show(ty))
            }
            Site::Quantifier => format!("`{shown}` is bound by a `forall`"),
        };
        if diagnostic.labels.iter().any(|label| label.span == span) || span.contains(diagnostic.span) {
            diagnostic.note(caption)
        } else {
            diagnostic.label(span, caption)
        }
    })
}

pub(super) fn not_coercible(cx: &mut Context<'_>, problem: &Problem<'_, '_>, left: Type, right: Type) -> Diagnostic {
    let hidden = [left, right].into_iter().find_map(|side| match &cx.environment.type_info(side.as_data()?.0)?.body {
        TypeBody::Newtype { constructor, .. } if !cx.module.visible_constructors.contains(constructor) => {
            Some(*constructor)
        }
        _ => None,
    });
    let mut words = Words::new(cx, &[left, right]);
    let message =
        format!("`{}` and `{}` are not known to have the same representation", words.show(left), words.show(right));
    let caption = demand(problem.wanted.origin.reason);
    let mut diagnostic = Diagnostic::error("not-coercible", problem.span(), message).label(problem.span(), caption);
    if let Some(constructor) = hidden {
        diagnostic = diagnostic.note(format!(
            "a newtype is seen through only where its constructor is in scope, and `{constructor}` is not"
        ));
    } else if matches!((left.shape(), right.shape()), (Shape::App(..), Shape::App(..))) {
        diagnostic = diagnostic.note("the role of a type variable's argument is unknown, so it must stay the same");
    }
    with_givens(&mut words, problem, diagnostic)
}
