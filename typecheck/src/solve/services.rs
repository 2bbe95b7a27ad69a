//! Questions that declarations ask of the solver. No evidence is kept.

use hfc_core::{Head, Shape, TyBinder, Type};
use hfc_source::{Diagnostic, OrderedSet, Span};

use super::generalise::{boxed, minimise};
use super::{Solver, solve_module};
use crate::constraint::{Assumed, Constraints, Implication, Origin, Reason, Site, State, Wanted};
use crate::context::Context;
use crate::evidence::given_variable;
use crate::term::binder_types;
use crate::variables::{Level, Sort, is_polytype};

pub(super) fn anonymous(cx: &mut Context<'_>, goal: Type, span: Span) -> Wanted {
    Wanted::new(cx.evidence.hole(goal, span), Origin::new(span, Reason::Ambiguity))
}

/// Splits `forall as. context => body`, through any alternation of the two, giving each variable the type from `supply`.
fn split(mut ty: Type, mut supply: impl FnMut(hfc_source::Symbol, Type) -> Type) -> (Vec<Type>, Type) {
    let mut context = Vec::new();
    loop {
        ty = match ty.shape() {
            Shape::Forall(quantifier, kind, body) => body.open(&[supply(quantifier.name, kind)]),
            Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                context.push(constraint);
                rest
            }
            _ => return (context, ty),
        };
    }
}

/// Whether a type is evidently unambiguous: it has no families, and its body mentions every variable of its context.
fn is_plain(ty: Type) -> bool {
    let (context, body) = split(ty.open_foralls().1, |name, _| hfc_core::TyVar::fresh(name).into());
    let mut plain = !ty.has_families();
    for constraint in context {
        constraint.each_variable(|var| plain &= body.mentions(var));
    }
    plain
}

/// Reports an error if no use of `ty` could determine its variables. `what` names it, as in "the type of `f`".
///
/// The test is whether something of this type could be used where the same type is expected.
pub(crate) fn check_ambiguity(cx: &mut Context<'_>, ty: Type, span: Span, what: &str) {
    if !ty.has_polymorphism() {
        return;
    }
    let ty = cx.variables.zonk(ty);
    // An inner `forall` on the right of an arrow binds variables that the outer context cannot mention, so each
    // polytype is checked by itself, with the contexts around it as givens.
    let mut pending = vec![(ty, Vec::new())];
    let outer = cx.variables.level;
    while let Some((ty, mut around)) = pending.pop() {
        if !is_polytype(ty) {
            ty.shape().each_child(|child| pending.extend(child.has_polymorphism().then(|| (child, around.clone()))));
            continue;
        }
        let plain = is_plain(ty);
        if plain && !split(ty.open_foralls().1, |name, _| hfc_core::TyVar::fresh(name).into()).1.has_polymorphism() {
            continue;
        }
        cx.variables.level.0 += 1;
        let (context, body) = split(ty, |name, kind| cx.variables.fresh_skolem(name, kind, span).var.into());
        around.extend(context);
        if !plain && let Some(wanted) = undetermined(cx, ty, body, &around, span) {
            report_ambiguity(cx, ty, &wanted, what);
            break;
        }
        pending.push((body, around));
    }
    cx.variables.level = outer;
}

fn undetermined(cx: &mut Context<'_>, ty: Type, body: Type, givens: &[Type], span: Span) -> Option<Wanted> {
    let (mut goals, instance) = split(ty, |name, kind| cx.variables.fresh_named(name, kind, Sort::Monomorphic));
    goals.insert(0, Type::equality(hfc_core::Role::Nominal, instance, body));
    let implication = assuming(cx, givens, &goals, span);
    let mut residual = solve_module(cx, implication, None);
    while let Some(inner) = residual.implications.pop().filter(|_| residual.simple.is_empty()) {
        residual.append(inner.wanted);
    }
    residual.simple.into_iter().next()
}

fn report_ambiguity(cx: &mut Context<'_>, ty: Type, wanted: &Wanted, what: &str) {
    let span = wanted.origin.span;
    if wanted.state == State::Looping {
        let diagnostic = crate::explain::looping(cx, ty, span);
        return cx.report(diagnostic);
    }
    let goal = cx.variables.zonk(wanted.goal());
    let culprit = goal.free_variables().into_iter().find(|&var| crate::variables::is_meta(var));
    let scheme = crate::explain::TypePrinter::new(&cx.environment, &[ty]).show_scheme(ty);
    let cause = match culprit {
        Some(var) if goal.as_equality().is_some() => {
            format!(
                "`{}` occurs only under a type family, and different arguments can give a family the same result",
                var.name
            )
        }
        Some(var) => format!("nothing at a use of it could determine `{}`, and so which instance is meant", var.name),
        None => "its constraints cannot be recovered from the rest of the type".to_owned(),
    };
    let diagnostic =
        Diagnostic::error("ambiguous-signature", span, format!("{what} is ambiguous: `{scheme}`")).note(cause);
    cx.report(diagnostic.fix("enable `AllowAmbiguousTypes`, and give the type at each use with `@`", Vec::new()));
}

fn assuming(cx: &mut Context<'_>, givens: &[Type], goals: &[Type], span: Span) -> Constraints {
    let simple = goals.iter().map(|&goal| anonymous(cx, goal, span)).collect();
    let implication = Implication {
        level: cx.variables.level,
        skolems: Vec::new(),
        givens: givens.iter().map(|&ty| given_variable(ty)).collect(),
        wanted: Constraints { simple, implications: Vec::new() },
        scope: cx.evidence.scope(),
        site: Site::Quantifier,
        span,
        assumed: Assumed::default(),
    };
    Constraints { simple: Vec::new(), implications: vec![implication] }
}

/// What remains of `goals` after using `givens` and the instances, without repeats or constraints that others imply
/// as superclasses. A goal may be quantified (`forall a. c => d`) and may contain metas. `binders` are the free variables.
pub(crate) fn simplify(cx: &mut Context<'_>, binders: &[TyBinder], givens: &[Type], goals: &[Type]) -> Vec<Type> {
    // The binders may be those of an instance, which must not share variables with what it is matched against.
    let skolems = cx.variables.copy_skolems(binders, Span::NONE);
    cx.variables.opaque.extend(skolems.iter().map(|binder| binder.var));
    let fresh = binder_types(&skolems);
    let mut rename = |types: &[Type]| -> Vec<Type> {
        types.iter().map(|&ty| cx.variables.zonk(ty).substitute_binders(binders, &fresh)).collect()
    };
    let (givens, goals) = (rename(givens), rename(goals));
    let wanted = assuming(cx, &givens, &goals, Span::NONE);
    let scope = cx.evidence.scope();
    let mut pending = vec![Solver::new(cx, scope, Level::default()).solve(wanted)];
    let mut residual = OrderedSet::default();
    while let Some(wanted) = pending.pop() {
        for simple in wanted.simple {
            let goal = cx.variables.zonk(simple.goal());
            residual.insert(boxed(cx, goal).substitute_binders(&skolems, &binder_types(binders)));
        }
        pending.extend(wanted.implications.into_iter().map(|implication| implication.wanted));
    }
    minimise(cx, residual.into_iter().collect())
}

/// A type with its family applications reduced as far as the instances allow.
pub(crate) fn reduce_families(cx: &mut Context<'_>, ty: Type) -> Type {
    let (ty, scope) = (cx.variables.zonk(ty), cx.evidence.scope());
    let mut solver = Solver::new(cx, scope, Level::default());
    let reduced = solver.rewrite(ty).ty;
    if solver.exhausted() { ty } else { reduced }
}
