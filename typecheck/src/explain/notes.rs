//! The labels and notes that say where the types in an error come from.

use hfc_core::{TyVar, Type};
use hfc_frontend::syntax::{Binding, Expr, ExprKind, Reference, StatementKind};
use hfc_source::{Diagnostic, Span};

use super::syntax::{Application, Node};
use super::{Problem, Remarks};
use crate::constraint::{Implication, Reason, Site};
use crate::context::Context;
use crate::solve::normal_unit;
use crate::source_tree::{binders_of, each_binding};
use crate::types::context_and_body;
use crate::wording::{enumerate, excerpt, ordinal};

/// The most implications whose givens are listed, and the most givens of each.
const MOST_GIVENS: usize = 12;

/// Shows types with one naming of their variables, and units in normal form.
pub(super) struct Words<'w, 'a> {
    pub cx: &'w mut Context<'a>,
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

/// The implication that binds a skolem.
pub(super) fn binder_of<'p>(problem: &Problem<'p, '_>, var: TyVar) -> Option<&'p Implication> {
    problem.around.iter().copied().find(|implication| implication.skolems.iter().any(|skolem| skolem.var == var))
}

pub(super) fn opened_by(implication: &Implication) -> String {
    match implication.site {
        Site::Pattern(name) => format!("the match on `{name}`"),
        Site::Signature(Some(name)) | Site::Inferred(name) => format!("the definition of `{name}`"),
        _ => "an expression whose type has constraints".to_owned(),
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
pub(super) fn scheme(cx: &mut Context<'_>, ty: Type) -> String {
    // A method's own quantifiers come after its class constraint.
    let (context, body) = context_and_body(cx.variables.zonk(ty));
    cx.show(Type::qualified(&context, body))
}

/// Points at what the expected type comes from.
pub(super) fn why_expected(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    wanted: &str,
    remarks: &Remarks,
    diagnostic: Diagnostic,
) -> Diagnostic {
    if !matches!(problem.wanted.origin.reason, Reason::Expression { .. } | Reason::Literal)
        || problem.path.expr().is_none()
    {
        let owner = problem.path.0.iter().rev().find(|node| !matches!(node, Node::Pattern(_) | Node::Clause(_)));
        return match owner {
            Some(binding @ Node::Binding(_)) => {
                diagnostic.label(binding.signature().unwrap_or_default(), "the type comes from this signature")
            }
            Some(Node::Expr(Expr { kind: ExprKind::Case(scrutinee, _), .. })) if problem.path.expr().is_none() => {
                diagnostic.label(scrutinee.span, format!("the value, of type `{wanted}`"))
            }
            _ => diagnostic,
        };
    }
    let Some((consumer, part)) = problem.path.consumer() else { return diagnostic };
    match consumer {
        Node::Binding(_) => {
            diagnostic.label(consumer.signature().unwrap_or_default(), format!("this signature asks for `{wanted}`"))
        }
        Node::Statement(statement) => {
            let encloses = |node: &&Node<'_>| node.span().contains(statement.span) && node.span() != statement.span;
            let parent = problem.path.0.iter().rev().find(encloses);
            let is_action = matches!(parent, Some(Node::Expr(Expr { kind: ExprKind::Do(..), .. })));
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
        Node::Expr(parent) => match Application::of(parent) {
            Some(call) => as_argument(words, &call, part.span(), wanted, remarks, diagnostic),
            None => diagnostic,
        },
        _ => diagnostic,
    }
}

fn as_argument(
    words: &mut Words<'_, '_>,
    call: &Application<'_>,
    argument: Span,
    wanted: &str,
    remarks: &Remarks,
    diagnostic: Diagnostic,
) -> Diagnostic {
    let Some(position) = call.arguments.iter().position(|other| other.span == argument) else { return diagnostic };
    let function = excerpt(words.cx.file, call.function.span);
    let place = if call.infix {
        ["left operand", "right operand"][position].to_owned()
    } else {
        format!("{} argument", ordinal(position))
    };
    let diagnostic = diagnostic.label(call.function.span, format!("`{function}` needs `{wanted}` as its {place} here"));
    match type_of(words.cx, call.function, remarks).filter(|_| !call.infix) {
        Some(ty) => diagnostic.note(format!("{function} :: {}", scheme(words.cx, ty))),
        None => diagnostic,
    }
}

/// If the culprit is a variable without a top-level signature, or a call of one, points at its definition.
pub(super) fn where_bound(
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

/// Lists what was known, if that includes equalities.
pub(super) fn with_givens(
    words: &mut Words<'_, '_>,
    problem: &Problem<'_, '_>,
    mut diagnostic: Diagnostic,
) -> Diagnostic {
    let is_class = problem.goal.as_equality().is_none();
    let assuming =
        problem.around.iter().filter(|inner| !inner.givens.is_empty() && (inner.assumed.equalities || is_class));
    for implication in assuming.take(MOST_GIVENS) {
        let relevant = implication.givens.iter().filter(|given| given.ty.has_variables());
        let givens: Vec<String> = relevant.take(MOST_GIVENS).map(|given| words.show(given.ty)).collect();
        let source = match implication.site {
            Site::Pattern(_) => opened_by(implication),
            Site::Signature(Some(name)) => format!("the signature of `{name}`"),
            Site::Member { .. } => "the context of the declaration".to_owned(),
            _ => continue,
        };
        if !givens.is_empty() {
            diagnostic = diagnostic.note(format!("{source} gives {}", enumerate(&givens, "and")));
        }
    }
    diagnostic
}
