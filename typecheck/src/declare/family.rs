//! The declarations of type families and data families, and their equations.

use std::sync::Arc;

use hfc_core::{Axiom, Branch, Head, Role, Shape, TyBinder, TyCon, TyConBody, Type, primitive_tycon};
use hfc_frontend::syntax::{Equation, FamilyDecl, FamilySort};
use hfc_source::{Diagnostic, Name, OrderedSet, Span};

use super::header::Header;
use super::kinds::KindChecker;
use super::quantify::{Quantified, binder_of, refresh, variables_of};
use super::validity::{self, Place};
use super::{Declarations, data, injectivity, termination};
use crate::context::Context;
use crate::environment::{Equations, Family, TypeBody};

/// Makes a family usable in the bodies of its group, before its equations are known.
pub(super) fn declare_head(cx: &mut Context<'_>, syntax: &FamilyDecl<'_>, header: &Header, class: Option<Name>) {
    let equations = match syntax.sort {
        FamilySort::Data => return header.declare(cx, Vec::new(), TypeBody::DataFamily { class }),
        FamilySort::Open => Equations::Open,
        FamilySort::Closed(_) => Equations::Closed(None),
    };
    header.enter(cx);
    let named = syntax.injective.iter().filter_map(|&local| header.position(local));
    // Knowing an argument is knowing its kind.
    let determined = variables_of(cx, named.map(|position| header.parameters[position].ty()));
    let arity = header.parameters.len();
    let injective = (0..arity).filter(|&at| determined.contains(&header.parameters[at].binder.var)).collect();
    header.declare(cx, Vec::new(), TypeBody::Family(Family { arity, equations, injective, class, default: None }));
}

/// Checks the equations of a closed family or the default of an associated one, and adds the family to Core.
pub(super) fn define(
    cx: &mut Context<'_>,
    out: &mut Declarations<'_>,
    syntax: &FamilyDecl<'_>,
    header: &Header,
    default: Option<&Equation<'_>>,
) {
    let (name, arity) = (header.name, header.parameters.len());
    let body = if let Some(mut family) = cx.environment.family(name).cloned() {
        family.default = default.and_then(|equation| check_default(cx, equation));
        let body = if let FamilySort::Closed(equations) = syntax.sort {
            let axiom = closed_axiom(cx, name, equations);
            out.axioms.extend(axiom.clone());
            let body = TyConBody::ClosedFamily { arity, axiom: axiom.as_ref().map(|axiom| axiom.name) };
            family.equations = Equations::Closed(axiom);
            body
        } else {
            TyConBody::OpenFamily { arity }
        };
        header.declare(cx, Vec::new(), TypeBody::Family(family));
        body
    } else {
        let result = validity::final_result(header.result);
        if result != Type::star() && !matches!(result.shape(), Shape::Var(_) | Shape::Bound(_)) {
            data::check_result_kind(cx, result, header.span);
        }
        if let Some(equation) = default {
            let message = format!("`{name}` is a data family, so it cannot have a default");
            cx.report(Diagnostic::error("invalid-associated-type", equation.span, message));
        }
        TyConBody::DataFamily
    };
    if primitive_tycon(name).is_none() {
        out.tycons.push(Arc::new(TyCon { name, kind: header.kind, roles: vec![Role::Nominal; arity], body }));
    }
}

fn closed_axiom(cx: &mut Context<'_>, family: Name, equations: &[Equation<'_>]) -> Option<Arc<Axiom>> {
    let (mut branches, mut spans) = (Vec::new(), Vec::new());
    for equation in equations {
        if equation.family != family {
            let message = format!("this equation is for `{}`, but it is among those of `{family}`", equation.family);
            cx.report(Diagnostic::error("invalid-family-instance", equation.span, message));
        } else if let Some(branch) = check_equation(cx, equation, &[]) {
            branches.push(branch);
            spans.push(equation.span);
        }
    }
    injectivity::check_closed(cx, family, &branches, &spans);
    (!branches.is_empty()).then(|| {
        let name = cx.environment.unique_name(&format!("Axiom${family}"));
        Arc::new(Axiom { name, role: Role::Nominal, tycon: family, branches })
    })
}

fn check_default(cx: &mut Context<'_>, equation: &Equation<'_>) -> Option<Branch> {
    let branch = check_equation(cx, equation, &[])?;
    let distinct: OrderedSet<_> = branch.patterns.iter().filter_map(|pattern| pattern.as_var()).collect();
    if distinct.len() < branch.patterns.len() {
        let message = format!("the arguments in the default of `{}` must be distinct variables", equation.family);
        cx.report(Diagnostic::error("invalid-associated-type", equation.span, message));
        return None;
    }
    Some(branch)
}

/// `required` has what an enclosing instance demands of each argument of the family.
pub(super) fn check_equation(
    cx: &mut Context<'_>,
    equation: &Equation<'_>,
    required: &[Option<Type>],
) -> Option<Branch> {
    let (family, span) = (equation.family, equation.span);
    let mut checker = KindChecker::new(cx);
    let (bound, left, right) = checker.deeper(|checker| {
        let bound = checker.bind(equation.implicit, equation.binders, span);
        let (left, kind) = checker.infer(equation.left);
        follow_instance(checker, left, required);
        (bound, left, checker.check(equation.right, kind))
    });
    checker.outcome(())?;
    checker.settle([left], span);
    let (left, right) = (checker.zonk(left), checker.default_rest(right));
    let Shape::Con(Head::Family(_), patterns) = left.shape() else {
        let message = format!("this equation gives `{family}` more arguments than its declaration has parameters");
        cx.report(Diagnostic::error("invalid-family-instance", span, message));
        return None;
    };
    let explicit = &bound[equation.implicit.len()..];
    let variables = check_patterns(cx, family, patterns, explicit, required, span)?;
    if let Some(loose) = right.free_variables().iter().find(|&&var| variables.iter().all(|it| it.var != var)) {
        let message = format!("`{}` is on the right of this equation, but its left does not determine it", loose.name);
        cx.report(Diagnostic::error("invalid-family-instance", span, message));
        return None;
    }
    validity::check_type(cx, right, Place::Monotype, span).then_some(())?;
    termination::check_equation(cx, span, left, right);
    // The variables of an enclosing instance are shared with its other equations.
    let (binders, rename) = refresh(&variables);
    Some(Branch { binders, patterns: patterns.iter().copied().map(&rename).collect(), result: rename(right) })
}

/// Fills the kinds and wildcards of a left side from the enclosing instance. A difference is reported later.
pub(super) fn follow_instance(checker: &mut KindChecker<'_, '_>, left: Type, required: &[Option<Type>]) {
    let Shape::Con(_, patterns) = left.shape() else { return };
    for (&pattern, required) in patterns.iter().zip(required) {
        required.iter().for_each(|&required| _ = checker.unify(pattern, required));
    }
}

/// Checks the arguments on the left of an equation or a data instance, and returns their variables.
pub(super) fn check_patterns(
    cx: &mut Context<'_>,
    family: Name,
    patterns: &[Type],
    explicit: &[Quantified],
    required: &[Option<Type>],
    span: Span,
) -> Option<Vec<TyBinder>> {
    check_matchable(cx, patterns, span, "the arguments of a family instance")?;
    let variables = variables_of(cx, patterns.iter().copied());
    let differs =
        |(&pattern, &required): (&Type, &Option<Type>)| required.filter(|&it| it != pattern).zip(Some(pattern));
    let message = if let Some((required, pattern)) = patterns.iter().zip(required).find_map(differs) {
        let [required, pattern] = cx.show_all([required, pattern]);
        format!("`{family}` is given `{pattern}` here, where the instance head has `{required}`")
    } else if let Some(unused) = explicit.iter().find(|it| !variables.contains(&it.binder.var)) {
        format!("the `forall` binds `{}`, but the arguments of `{family}` do not mention it", unused.binder.var.name)
    } else {
        return Some(variables.into_iter().map(|var| binder_of(cx, var)).collect());
    };
    cx.report(Diagnostic::error("invalid-family-instance", span, message));
    None
}

/// Instances are chosen by matching, which cannot see into a family or a polymorphic type.
pub(super) fn check_matchable(cx: &mut Context<'_>, patterns: &[Type], span: Span, place: &str) -> Option<()> {
    for &pattern in patterns {
        validity::check_type(cx, pattern, Place::Monotype, span).then_some(())?;
        let mut found = None;
        pattern.walk(|part| {
            found = found.or(matches!(part.shape(), Shape::Con(Head::Family(_), _)).then_some(part));
            part.has_families()
        });
        if let Some(application) = found {
            let message = format!("the type family application `{}` cannot be in {place}", cx.show(application));
            cx.report(Diagnostic::error("family-in-pattern", span, message));
            return None;
        }
    }
    Some(())
}
