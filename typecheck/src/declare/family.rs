//! The declarations of type families and data families, and their equations.

use std::sync::Arc;

use hfc_core::{Axiom, Branch, Head, Role, Shape, TyBinder, TyCon, TyConBody, TyVar, Type, primitive_tycon};
use hfc_frontend::syntax::{Equation, FamilyDecl, FamilySort};
use hfc_source::{Name, OrderedSet, Span};

use super::header::Header;
use super::kinds::KindChecker;
use super::quantify::{Quantified, refresh};
use super::validity::{self, Place};
use super::{Declarations, data, injectivity, termination};
use crate::context::Context;
use crate::environment::{Equations, Family, TypeBody};
use crate::types::{binds, find_part, is_family};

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
    let determined = cx.variables.variables_of(named.map(|position| header.parameters[position].ty()));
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
        let result = validity::result_kind(header.result);
        if result != Type::star() && !matches!(result.shape(), Shape::Var(_) | Shape::Bound(_)) {
            data::check_result_kind(cx, result, header.span);
        }
        if let Some(equation) = default {
            let message = format!("`{name}` is a data family, so it cannot have a default");
            cx.error("invalid-associated-type", equation.span, message);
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
            cx.error("invalid-family-instance", equation.span, message);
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
        cx.error("invalid-associated-type", equation.span, message);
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
        cx.error("invalid-family-instance", span, message);
        return None;
    };
    let explicit = &bound[equation.implicit.len()..];
    let variables = check_patterns(cx, family, patterns, explicit, required, span)?;
    if let Some(&loose) = right.free_variables().iter().find(|&&var| !binds(&variables, var)) {
        report_undetermined(cx, loose, span);
        return None;
    }
    validity::check_type(cx, right, Place::Monotype, span).then_some(())?;
    termination::check_equation(cx, span, left, right);
    Some(fresh_branch(&variables, patterns, right))
}

pub(super) fn report_undetermined(cx: &mut Context<'_>, var: TyVar, span: Span) {
    let message = format!("`{}` is on the right of this equation, but its left does not determine it", var.name);
    cx.error("invalid-family-instance", span, message);
}

/// An equation with variables of its own. Those of an enclosing instance are shared with its other equations.
pub(super) fn fresh_branch(variables: &[TyBinder], patterns: &[Type], result: Type) -> Branch {
    let (binders, rename) = refresh(variables);
    Branch { binders, patterns: patterns.iter().copied().map(&rename).collect(), result: rename(result) }
}

/// The variables of an equation's left side, each after those of its kind.
pub(super) fn pattern_variables(cx: &mut Context<'_>, patterns: &[Type]) -> Vec<TyBinder> {
    let variables = cx.variables.variables_of(patterns.iter().copied());
    variables.into_iter().map(|var| cx.variables.binder_of(var)).collect()
}

/// Fills the kinds and wildcards of a left side from the enclosing instance. A difference is reported later.
pub(super) fn follow_instance(checker: &mut KindChecker<'_, '_>, left: Type, required: &[Option<Type>]) {
    let Shape::Con(_, patterns) = left.shape() else { return };
    for (&pattern, required) in patterns.iter().zip(required) {
        if let &Some(required) = required {
            checker.unify(pattern, required);
        }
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
    let variables = pattern_variables(cx, patterns);
    let differs =
        |(&pattern, &required): (&Type, &Option<Type>)| required.filter(|&it| it != pattern).zip(Some(pattern));
    let message = if let Some((required, pattern)) = patterns.iter().zip(required).find_map(differs) {
        let [required, pattern] = cx.show_all([required, pattern]);
        format!("`{family}` is given `{pattern}` here, where the instance head has `{required}`")
    } else if let Some(unused) = explicit.iter().find(|it| !binds(&variables, it.binder.var)) {
        format!("the `forall` binds `{}`, but the arguments of `{family}` do not mention it", unused.binder.var.name)
    } else {
        return Some(variables);
    };
    cx.error("invalid-family-instance", span, message);
    None
}

/// Instances are chosen by matching, which cannot see into a family or a polymorphic type.
pub(super) fn check_matchable(cx: &mut Context<'_>, patterns: &[Type], span: Span, place: &str) -> Option<()> {
    for &pattern in patterns {
        validity::check_type(cx, pattern, Place::Monotype, span).then_some(())?;
        if let Some(application) = find_part(pattern, Type::has_families, is_family) {
            let message = format!("the type family application `{}` cannot be in {place}", cx.show(application));
            cx.error("family-in-pattern", span, message);
            return None;
        }
    }
    Some(())
}
