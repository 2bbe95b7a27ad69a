//! `PrincipalTypes`: the conditions on declarations of Sulzmann, Schrijvers and Stuckey, "Principal type inference for
//! GHC-style multi-parameter type classes", definitions 1 and 3.

use hfc_core::{Head, TyBinder, Type};
use hfc_source::{Diagnostic, KNOWN, OrderedSet, Span};

use crate::context::Context;
use crate::environment::Instance;
use crate::types::split_context;

const TERMINATION: &str = "well-behaved instances (termination order)";
const NON_OVERLAPPING: &str = "well-behaved instances (non-overlapping)";
const BOUND_CONTEXT: &str = "bound class contexts";

fn broken(span: Span, condition: &str, message: String) -> Diagnostic {
    Diagnostic::error("not-principal", span, message)
        .note(format!("PrincipalTypes requires {condition}, so that every inferred type is principal"))
}

pub(super) fn overlapping(cx: &mut Context<'_>, instance: &Instance, other: &Instance) -> Diagnostic {
    let message = format!("the instances `{}` and `{}` overlap", cx.show(instance.head()), cx.show(other.head()));
    broken(instance.span, NON_OVERLAPPING, message).label(other.span, "the other instance")
}

/// The termination order: a context has distinct variables of the head, and the head is not variables alone.
pub(super) fn check_instance(cx: &mut Context<'_>, span: Span, context: &[Type], head: Type) {
    let arguments_of = |constraint: Type| {
        let (class, arguments) = constraint.as_data()?;
        Some(cx.environment.visible_arguments(Head::Data(class), arguments).collect::<Vec<Type>>())
    };
    let is_simple = |constraint: Type| {
        let mut seen = OrderedSet::default();
        let is_new = |argument: &Type| argument.as_var().is_some_and(|var| head.mentions(var) && seen.insert(var));
        arguments_of(constraint).is_some_and(|arguments| arguments.iter().all(is_new))
    };
    let only_variables =
        |arguments: Vec<Type>| !arguments.is_empty() && arguments.iter().all(|it| it.as_var().is_some());
    let message = if arguments_of(head).is_some_and(only_variables) {
        format!("the instance head `{}` has no argument but variables", cx.show(head))
    } else if let Some(&constraint) = context.iter().find(|&&constraint| !is_simple(constraint)) {
        format!("`{}` is not a class applied to distinct variables of the instance head", cx.show(constraint))
    } else {
        return;
    };
    cx.report(broken(span, TERMINATION, message));
}

/// Each class constraint that a constructor or a signature assumes must mention a variable that it binds.
pub(super) fn check_assumptions(cx: &mut Context<'_>, span: Span, bound: &[TyBinder], context: &[Type], noun: &str) {
    let is_unbound = |constraint: Type| {
        let exempt =
            constraint.as_data().is_some_and(|(class, arguments)| class == KNOWN.equality || arguments.is_empty());
        !exempt && !bound.iter().any(|binder| constraint.mentions(binder.var))
    };
    if let Some(&constraint) = context.iter().find(|&&constraint| is_unbound(constraint)) {
        let message = format!("the constraint `{}` mentions no {noun}", cx.show(constraint));
        cx.report(broken(span, BOUND_CONTEXT, message));
    }
}

pub(super) fn check_signature(cx: &mut Context<'_>, ty: Type, span: Span) {
    let (bound, body) = ty.open_foralls();
    check_assumptions(cx, span, &bound, &split_context(body).0, "variable that this signature quantifies");
}
