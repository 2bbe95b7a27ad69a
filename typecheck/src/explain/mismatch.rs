//! Explains two types that should be equal and are not.

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Binding, Expr, ExprKind, Reference, StatementKind};
use hfc_source::{Diagnostic, Span};

use super::syntax::{Application, Node, each_binding, excerpt};
use super::{Problem, Remarks, count, enumerate, ordinal};
use crate::constraint::{Implication, Reason, Site, State};
use crate::context::Context;
use crate::environment::{Equations, TypeBody};
use crate::generate::binders_of;
use crate::matching::is_family;
use crate::solve::normal_unit;
use crate::variables::Obstacle;

/// Shows types with one naming of their variables, and units in normal form.
pub(super) struct Words<'w, 'a> {
    cx: &'w mut Context<'a>,
    shown: Vec<Type>,
}

impl<'w, 'a> Words<'w, 'a> {
    pub fn new(cx: &'w mut Context<'a>, types: &[Type]) -> Words<'w, 'a> {
        let shown = types.iter().map(|&ty| cx.variables.zonk(ty)).collect();
        Words { cx, shown }
    }

    pub fn show(&mut self, ty: Type) -> String {
        let ty = self.cx.variables.zonk(ty);
        let ty = normal_unit(ty, &mut |atom| self.cx.show(atom));
        self.shown.push(ty);
        let mut printer = self.cx.printer(&self.shown);
        self.shown.iter().map(|&earlier| printer.show(earlier)).last().unwrap_or_default()
    }
}

fn arity(ty: Type) -> usize {
    std::iter::successors(Some(ty), |ty| Some(ty.as_function()?.1)).count() - 1
}

/// The implication that binds a skolem.
pub(super) fn binder_of<'p>(problem: &Problem<'p, '_>, var: TyVar) -> Option<&'p Implication> {
    problem.around.iter().copied().find(|implication| implication.skolems.iter().any(|skolem| skolem.var == var))
}

pub(super) fn explain(
    cx: &mut Context<'_>,
    problem: &Problem<'_, '_>,
    left: Type,
    right: Type,
    remarks: &Remarks,
) -> Diagnostic {
    let span = problem.span();
    let (actual, expected) = match problem.wanted.origin.reason {
        Reason::Expression { actual, expected } | Reason::Pattern { actual, expected } => (actual, expected),
        Reason::Applied { function: ty } | Reason::Parameters { expected: ty, .. } => (ty, ty),
        _ => (left, right),
    };
    let (actual, expected) = (cx.variables.zonk(actual), cx.variables.zonk(expected));
    let obstacle = obstacle(cx, problem, left, right);
    let subject = excerpt(cx.file, span);
    let mut words = Words::new(cx, &[actual, expected, left, right]);
    let [found, wanted, x, y] = [actual, expected, left, right].map(|ty| words.show(ty));
    let (mut code, mut message, caption) = match problem.wanted.origin.reason {
        Reason::Applied { .. } => {
            let message = match problem.path.expr().and_then(Application::of) {
                Some(call) => too_many_arguments(words.cx, &call, remarks),
                None => format!("this is given an argument, but its type `{found}` is not a function type"),
            };
            ("too-many-arguments", message, format!("something of type `{found}` is given an argument"))
        }
        Reason::Parameters { count: parameters, .. } => {
            let message = format!(
                "this function has {}, but its type `{wanted}` allows {}",
                count(parameters, "parameter"),
                allowed(arity(expected))
            );
            ("too-many-parameters", message, String::new())
        }
        Reason::Pattern { .. } => (
            "pattern-mismatch",
            format!("this pattern matches `{found}`, but the value has type `{wanted}`"),
            format!("this matches `{found}`"),
        ),
        Reason::Expression { .. } => (
            "type-mismatch",
            format!("expected `{wanted}`, but `{subject}` has type `{found}`"),
            format!("this has type `{found}`"),
        ),
        reason => ("type-mismatch", format!("`{x}` must be `{y}`, and is not"), super::instances::demand(reason)),
    };
    let mut notes = Vec::new();
    match obstacle {
        Some(Ok(Obstacle::Occurs)) => {
            (code, message) =
                ("infinite-type", format!("this would need an infinite type: `{x}` would have to be `{y}`"));
        }
        Some(Ok(Obstacle::Escapes(var))) => {
            (code, message) =
                ("escaping-type", format!("the type `{}` would escape from where it is known", words.show(var.into())));
        }
        Some(Ok(Obstacle::Polymorphic)) => {
            code = "impredicative-type";
            notes.push(polymorphism_note(words.cx));
        }
        Some(Err(matched)) => {
            (code, message) =
                ("untouchable-type", format!("cannot infer that `{x}` is `{y}` inside {}", opened_by(matched)));
            notes.push(
                "what is learnt about types in there holds only in there, so it cannot decide a type outside"
                    .to_owned(),
            );
        }
        None if ![&found, &wanted].contains(&&x) && found != wanted => {
            notes.push(format!("`{x}` and `{y}` are the parts that differ"))
        }
        None => {}
    }
    if let State::Conflict(first, second) = problem.wanted.state {
        notes.push(format!(
            "a type family has one result, and here it would be both `{}` and `{}`",
            words.show(first),
            words.show(second)
        ));
    }
    if let (Reason::Expression { .. }, "type-mismatch", extra @ 1..) =
        (problem.wanted.origin.reason, code, arity(actual).saturating_sub(arity(expected)))
        && expected.as_var().is_none()
    {
        notes.push(format!("`{subject}` is still a function: it may be missing {}", count(extra, "argument")));
    }
    let mut diagnostic = Diagnostic::error(code, span, message).label(span, caption);
    diagnostic.notes = notes;
    if let Some(Err(matched)) = obstacle {
        let inferred = problem
            .around
            .iter()
            .rev()
            .find_map(|outer| if let Site::Inferred(name) = outer.site { Some(name) } else { None });
        let advice = inferred.map_or_else(
            || "add a type signature or an annotation around it".to_owned(),
            |name| format!("give `{name}` a type signature"),
        );
        diagnostic = diagnostic.label(matched.span, "this brings an equality between types").fix(advice, Vec::new());
    }
    diagnostic = why_expected(&mut words, problem, &wanted, remarks, diagnostic);
    diagnostic = where_bound(&mut words, problem, remarks, diagnostic);
    for side in [left, right] {
        diagnostic = about_side(&mut words, problem, side, diagnostic);
    }
    with_givens(&mut words, problem, diagnostic)
}

fn allowed(parameters: usize) -> String {
    if parameters == 0 { "none".to_owned() } else { format!("only {parameters}") }
}

/// Why a variable on one side was not simply filled: an obstacle, or the implication that made it untouchable.
fn obstacle<'p>(
    cx: &Context<'_>,
    problem: &Problem<'p, '_>,
    left: Type,
    right: Type,
) -> Option<Result<Obstacle, &'p Implication>> {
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
        let protecting = problem.around.iter().copied().rfind(|inner| inner.level > level && inner.assumed.equalities);
        let blocked = other.mentions(var).then_some(Obstacle::Occurs).or(escaping.map(Obstacle::Escapes));
        blocked.or(other.has_polymorphism().then_some(Obstacle::Polymorphic)).map(Ok).or(protecting.map(Err))
    })
}

fn opened_by(implication: &Implication) -> String {
    match implication.site {
        Site::Pattern(name) => format!("the match on `{name}`"),
        Site::Signature(Some(name)) | Site::Inferred(name) => format!("the definition of `{name}`"),
        _ => "an expression whose type has constraints".to_owned(),
    }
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

pub(super) fn type_of(cx: &Context<'_>, expr: &Expr<'_>, remarks: &Remarks) -> Option<Type> {
    match expr.kind {
        ExprKind::Var(Reference::Global(name)) => cx.environment.value(name),
        ExprKind::Var(local) => remarks.types.get(&local).copied(),
        ExprKind::Con(name) => Some(cx.environment.constructor(name)?.signature),
        _ => None,
    }
}

/// A type as its signature would have it.
fn scheme(cx: &mut Context<'_>, ty: Type) -> String {
    // A method's own quantifiers come after its class constraint.
    let (mut context, mut ty) = (Vec::new(), cx.variables.zonk(ty).open_foralls().1);
    while let Shape::Con(Head::FatArrow, &[constraint, rest]) = ty.written() {
        context.push(constraint);
        ty = rest.open_foralls().1;
    }
    cx.show(Type::qualified(&context, ty))
}

fn too_many_arguments(cx: &mut Context<'_>, call: &Application<'_>, remarks: &Remarks) -> String {
    let (function, given) = (excerpt(cx.file, call.function.span), count(call.arguments.len(), "argument"));
    match type_of(cx, call.function, remarks) {
        Some(ty) => format!("`{function}` is given {given}, which is too many for its type `{}`", scheme(cx, ty)),
        None => format!("`{function}` is given {given}, which is too many"),
    }
}

/// Points at what the expected type comes from.
pub(super) fn why_expected(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    wanted: &str,
    remarks: &Remarks,
    diagnostic: Diagnostic,
) -> Diagnostic {
    let signature = |binding: &Binding<'_>| match binding {
        Binding::Function { binder, .. } => binder.signature.map(|signature| signature.ty.span),
        _ => None,
    };
    if !matches!(problem.wanted.origin.reason, Reason::Expression { .. } | Reason::Literal)
        || problem.path.expr().is_none()
    {
        let owner = problem.path.0.iter().rev().find(|node| !matches!(node, Node::Pattern(_) | Node::Clause(_)));
        return match owner {
            Some(Node::Binding(binding)) => {
                diagnostic.label(signature(binding).unwrap_or_default(), "the type comes from this signature")
            }
            Some(Node::Expr(Expr { kind: ExprKind::Case(scrutinee, _), .. })) if problem.path.expr().is_none() => {
                diagnostic.label(scrutinee.span, format!("the value, of type `{wanted}`"))
            }
            _ => diagnostic,
        };
    }
    let Some((consumer, part)) = problem.path.consumer() else { return diagnostic };
    match consumer {
        Node::Binding(binding) => {
            diagnostic.label(signature(binding).unwrap_or_default(), format!("this signature asks for `{wanted}`"))
        }
        Node::Statement(statement) => {
            let is_action = matches!(
                problem
                    .path
                    .0
                    .iter()
                    .rev()
                    .find(|node| node.span().contains(statement.span) && node.span() != statement.span),
                Some(Node::Expr(Expr { kind: ExprKind::Do(..), .. }))
            );
            match statement.kind {
                _ if is_action => diagnostic.note("each statement of a `do` block must be an action of the same monad"),
                StatementKind::Expr(_) => diagnostic.note("a guard must be a `Bool`"),
                _ => diagnostic,
            }
        }
        Node::Expr(Expr { kind: ExprKind::If(..), .. }) => diagnostic.note("the condition of an `if` must be a `Bool`"),
        Node::Expr(Expr { kind: ExprKind::Annotated(_, signature), .. }) => {
            diagnostic.label(signature.ty.span, "the annotation")
        }
        Node::Expr(parent) => {
            let Some(call) = Application::of(parent) else { return diagnostic };
            let Some(position) = call.arguments.iter().position(|argument| argument.span == part.span()) else {
                return diagnostic;
            };
            let function = excerpt(words.cx.file, call.function.span);
            let place = if call.infix {
                ["left operand", "right operand"][position].to_owned()
            } else {
                format!("{} argument", ordinal(position))
            };
            let diagnostic =
                diagnostic.label(call.function.span, format!("`{function}` needs `{wanted}` as its {place} here"));
            match type_of(words.cx, call.function, remarks).filter(|_| !call.infix) {
                Some(ty) => diagnostic.note(format!("{function} :: {}", scheme(words.cx, ty))),
                None => diagnostic,
            }
        }
        _ => diagnostic,
    }
}

/// If the culprit is a variable without a top-level signature, or a call of one, points at its definition.
fn where_bound(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    remarks: &Remarks,
    diagnostic: Diagnostic,
) -> Diagnostic {
    let Some(expr) = problem.path.expr() else { return diagnostic };
    let head = Application::of(expr).map_or(expr, |call| call.function);
    let ExprKind::Var(name) = head.kind else { return diagnostic };
    let is_inferred = |binding: &&Binding<'_>| {
        binders_of(binding).iter().any(|binder| binder.name == name && binder.signature.is_none())
    };
    let root = each_binding(&words.cx.module.bindings).find(is_inferred).map_or(problem.path.0[0], Node::Binding);
    let Some((path, ty)) = root.path_to_binder(name).zip(type_of(words.cx, head, remarks)) else { return diagnostic };
    let span = match path[path.len() - 1] {
        Node::Binding(Binding::Function { binder, .. }) => binder.span,
        other => other.span(),
    };
    let ty = words.cx.variables.zonk(ty).open_foralls().1;
    diagnostic.label(span, format!("`{}` is bound here, with type `{}`", name.text(), words.show(ty)))
}

/// Says why a rigid variable or a family application cannot be anything else.
fn about_side(words: &mut Words<'_, '_>, problem: &Problem<'_, '_>, side: Type, diagnostic: Diagnostic) -> Diagnostic {
    let shown = words.show(side);
    if let Shape::Con(Head::Family(name), _) = side.shape() {
        let reason = match words.cx.environment.family(name).map(|family| &family.equations) {
            _ if name.module == hfc_source::KNOWN.unit_times.module && !words.cx.has(Extension::UnitsOfMeasure) => {
                "the laws of units hold only with `UnitsOfMeasure`"
            }
            _ if name.module == hfc_source::KNOWN.unit_times.module => return diagnostic,
            _ if side.has_placeholders() => {
                "its arguments are not known, and the result of a type family does not determine them"
            }
            Some(Equations::Open) => "no instance of the family matches it",
            _ => "no equation of the family is certain to apply",
        };
        return diagnostic.note(format!("`{shown}` is stuck: {reason}"));
    }
    let skolems = if diagnostic.code == "escaping-type" {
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

/// Lists what was known, if that includes equalities.
pub(super) fn with_givens(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    mut diagnostic: Diagnostic,
) -> Diagnostic {
    let is_class = problem.goal.as_equality().is_none();
    for implication in problem.around.iter().filter(|implication| implication.assumed.equalities || is_class) {
        let relevant = implication.givens.iter().filter(|given| given.ty.has_variables());
        let givens: Vec<String> = relevant.map(|given| format!("`{}`", words.show(given.ty))).collect();
        let source = match implication.site {
            Site::Pattern(_) => opened_by(implication),
            Site::Signature(Some(name)) => format!("the signature of `{name}`"),
            Site::Member { .. } => "the context of the declaration".to_owned(),
            _ => continue,
        };
        if !givens.is_empty() && diagnostic.code != "untouchable-type" {
            diagnostic = diagnostic.note(format!("{source} gives {}", enumerate(&givens, "and")));
        }
    }
    diagnostic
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
    let caption = super::instances::demand(problem.wanted.origin.reason);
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
