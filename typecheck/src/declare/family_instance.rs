//! The instances of open type families and of data families.

use std::sync::Arc;

use hfc_core::{Axiom, Branch, Head, Role, Type, Visibility};
use hfc_frontend::syntax::{DataInstance, FamilyInstance};
use hfc_source::{Diagnostic, Name, Span};

use super::data::{self, DataType};
use super::header::{self, Header};
use super::instance::name_after;
use super::kinds::KindChecker;
use super::quantify::{Quantified, kind_with, locals, scope_of};
use super::validity::Rank;
use super::{Declarations, family, injectivity, kind_inference};
use crate::context::Context;
use crate::environment::{Equations, Instance, TypeBody};
use crate::limits::Work;
use crate::matching::{compatible, overlap};

/// Checks an instance that is at the top level or inside `enclosing`, whose variables are in scope.
pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    syntax: &'a FamilyInstance<'a>,
    enclosing: Option<&Instance>,
) -> Option<DataType<'a>> {
    let required = check_family(cx, syntax, enclosing)?;
    match syntax {
        FamilyInstance::Type(equation) => {
            let branch = family::check_equation(cx, equation, &required)?;
            add_equation(cx, out, equation.family, branch, equation.span);
            None
        }
        FamilyInstance::Data(instance) => declare_data(cx, out, instance, &required),
    }
}

/// The family that an instance is of, and where the instance is.
pub(super) fn family_of(syntax: &FamilyInstance<'_>) -> (Name, Span) {
    match syntax {
        FamilyInstance::Type(equation) => (equation.family, equation.span),
        FamilyInstance::Data(instance) => (instance.family, instance.span),
    }
}

/// What an instance of a class demands of each argument of an associated family.
pub(super) fn required_arguments(cx: &Context<'_>, instance: &Instance, family: Name) -> Option<Vec<Option<Type>>> {
    let class = cx.environment.class(instance.class)?;
    let parameters = &class.family_parameters[class.families.iter().position(|&other| other == family)?];
    Some(parameters.iter().map(|position| position.map(|position| instance.arguments[position])).collect())
}

/// Checks that the family takes this sort of instance in this place.
fn check_family(
    cx: &mut Context<'_>,
    syntax: &FamilyInstance<'_>,
    enclosing: Option<&Instance>,
) -> Option<Vec<Option<Type>>> {
    let ((name, span), is_data) = (family_of(syntax), matches!(syntax, FamilyInstance::Data(_)));
    cx.work_on(span);
    let class = match &cx.environment.type_info(name)?.body {
        TypeBody::Family(_) if is_data => Err("is a type family, so its instances begin with `type`"),
        TypeBody::Family(family) if matches!(family.equations, Equations::Open) => Ok(family.class),
        TypeBody::Family(_) => Err("is a closed family: all its equations are in its declaration"),
        TypeBody::DataFamily { class } if is_data => Ok(*class),
        TypeBody::DataFamily { .. } => Err("is a data family, so its instances begin with `data` or `newtype`"),
        _ => Err("is not a family, so it cannot have instances"),
    };
    let fault = match (class, enclosing) {
        (Err(fault), _) => fault.to_owned(),
        (Ok(None), None) => return Some(Vec::new()),
        (Ok(Some(class)), None) => format!("belongs to `{class}`, so it is defined inside instances of that class"),
        (Ok(class), Some(instance)) if class == Some(instance.class) => return required_arguments(cx, instance, name),
        (Ok(_), Some(instance)) => format!("is not an associated type of `{}`", instance.class),
    };
    cx.error("invalid-family-instance", span, format!("`{name}` {fault}"));
    None
}

/// Adds an equation to an open type family, unless it conflicts with another. Its variables must be its own.
pub(super) fn add_equation(cx: &mut Context<'_>, out: &mut Declarations<'_>, family: Name, branch: Branch, span: Span) {
    let name = name_after(cx, "Axiom$", Head::Family(family), &branch.patterns);
    let axiom = Axiom { name, role: Role::Nominal, tycon: family, branches: vec![branch] };
    injectivity::check_open(cx, &axiom, span);
    add_axiom(cx, out, axiom, span);
}

fn add_axiom(cx: &mut Context<'_>, out: &mut Declarations<'_>, axiom: Axiom, span: Span) {
    let others = cx.environment.family_instances(axiom.tycon, &axiom.branches[0].patterns);
    cx.variables.meter.spend(Work::Copy, others.len());
    if let Some(other) = others.iter().find(|other| conflict(cx, &axiom, other)) {
        // GHC, and so its users, look for the error at the earlier instance.
        let earlier = out.axiom_spans.get(&other.name).copied();
        let error = report_conflict(cx, earlier.unwrap_or(span), other, &axiom);
        return cx.report(error.label(earlier.map_or(Span::NONE, |_| span), "the other instance"));
    }
    let axiom = Arc::new(axiom);
    out.axiom_spans.insert(axiom.name, span);
    out.axioms.push(Arc::clone(&axiom));
    cx.environment.add_family_instance(axiom);
}

/// Type instances may overlap where they agree. Data instances may not overlap at all.
fn conflict(cx: &mut Context<'_>, first: &Axiom, second: &Axiom) -> bool {
    let (left, right) = (&first.branches[0], &second.branches[0]);
    match first.role {
        Role::Nominal => !compatible(cx, left, right),
        _ => !overlap(cx, left, right).is_apart(),
    }
}

fn report_conflict(cx: &mut Context<'_>, span: Span, first: &Axiom, second: &Axiom) -> Diagnostic {
    let [first, second] = [first, second].map(|axiom| {
        let left = cx.show(Type::con(axiom.head(), &axiom.branches[0].patterns));
        let home = axiom.name.module;
        if home == cx.module.name { format!("`{left}`") } else { format!("`{left}` of {home}") }
    });
    let message = format!("the family instances {first} and {second} conflict");
    Diagnostic::error("conflicting-instances", span, message).note("some arguments match both, with different results")
}

/// Checks the instances of the imported modules against each other, for no module may have seen them together yet.
pub(super) fn check_imports(cx: &mut Context<'_>) {
    let axioms: Vec<Arc<Axiom>> = cx.environment.interfaces().flat_map(|it| it.family_instances.clone()).collect();
    for axiom in axioms {
        let others = cx.environment.family_instances(axiom.tycon, &axiom.branches[0].patterns);
        if let Some(other) =
            others.iter().find(|other| other.name.module < axiom.name.module && conflict(cx, &axiom, other))
        {
            let error = report_conflict(cx, cx.module.span, other, &axiom);
            cx.report(error);
        }
    }
}

/// A data instance is a type of its own, with the variables of the patterns as its parameters, and an axiom.
fn declare_data<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    syntax: &'a DataInstance<'a>,
    required: &[Option<Type>],
) -> Option<DataType<'a>> {
    let span = syntax.span;
    let mut checker = KindChecker::new(cx);
    let (bound, left, kind) = checker.deeper(|checker| {
        let bound = checker.bind(syntax.implicit, syntax.binders, span);
        let kind = syntax.result_kind.map_or_else(Type::star, |kind| checker.kind(kind, Rank::One));
        let left = checker.check(syntax.left, kind);
        family::follow_instance(checker, left, required);
        let is_gadt = syntax.definition.constructors.iter().any(|constructor| constructor.result.is_some());
        if !is_gadt && checker.zonk(left).has_placeholders() {
            kind_inference::constrain_by_constructors(checker, &syntax.definition);
        }
        (bound, left, kind)
    });
    checker.outcome(())?;
    checker.settle([left], span);
    let (left, kind) = (checker.zonk(left), checker.default_rest(kind));
    let (_, patterns) = left.as_data()?;
    let variables =
        family::check_patterns(cx, syntax.family, patterns, &bound[syntax.implicit.len()..], required, span)?;

    let mut parameters: Vec<Quantified> =
        variables.iter().map(|&binder| Quantified { binder, visibility: Visibility::Required }).collect();
    let result_kind = header::eta_expand(cx, &mut parameters, kind, span);
    data::check_result_kind(cx, result_kind, span).then_some(())?;
    let result = left.apply_all(&parameters[variables.len()..].iter().map(Quantified::ty).collect::<Vec<_>>());
    let header = Header {
        name: name_after(cx, "Data$", Head::Data(syntax.family), patterns),
        span,
        kind: kind_with(&parameters, result_kind),
        result: result_kind,
        scoped: scope_of(cx, locals(syntax.implicit, syntax.binders)),
        parameters,
    };
    header.declare(cx, Vec::new(), TypeBody::Abstract);

    let name = name_after(cx, "Axiom$", Head::Data(syntax.family), patterns);
    let axiom = representation_axiom(cx, name, syntax, &header, result.as_data()?.1);
    add_axiom(cx, out, axiom, span);
    let roles = vec![Role::Nominal; header.parameters.len()];
    let checked = data::check_definition(cx, &syntax.definition, header, result, Some(name));
    data::define(cx, out, checked, roles)
}

fn representation_axiom(
    cx: &mut Context<'_>,
    name: Name,
    syntax: &DataInstance<'_>,
    header: &Header,
    patterns: &[Type],
) -> Axiom {
    let branch = family::fresh_branch(&header.binders(), patterns, header.applied());
    cx.variables.adopt(&branch.binders, syntax.span);
    let branch = if syntax.definition.newtype { data::eta_reduce(cx, syntax.family, branch) } else { branch };
    Axiom { name, role: Role::Representational, tycon: syntax.family, branches: vec![branch] }
}
