//! Data constructors, in either syntax.
//!
//! # From GADT syntax to equalities
//! Core's constructors all end in the type applied to its universals. For `Pair :: E a -> E b -> E (a, b)`, an argument
//! of the result that is a new variable takes the place of the universal, and any other gives an equality:
//! `Pair : forall u a b. u ~# (a, b) -> E a -> E b -> E u`. An equality on a variable that a kind mentions would be a
//! kind equality, which Core does not have.

use std::sync::Arc;

use hfc_core::{DataCon, Field, Role, Shape, Substitution, TyBinder, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::ConstructorDecl;
use hfc_source::{Diagnostic, Name, OrderedSet, Span};

use super::kinds::KindChecker;
use super::quantify::{Quantified, binders_of, quantify};
use super::validity::{self, Place};
use super::{family, messages, principal};
use crate::context::Context;
use crate::environment::Constructor;
use crate::types::binder_types;

/// What the constructors of one definition share.
pub(super) struct Parent {
    pub tycon: Name,
    pub universals: Vec<Quantified>,
    pub result: Type,
    pub instance_axiom: Option<Name>,
    pub context: Vec<Type>,
    pub newtype: bool,
}

/// A constructor's type as the user gave it.
struct Written {
    /// In ordinary syntax, the existentials alone.
    variables: Vec<Quantified>,
    context: Vec<Type>,
    fields: Vec<Type>,
    result: Type,
}

/// How the written variables and result become Core's.
#[derive(Default)]
struct Refinement {
    /// What stands for each universal in the written result.
    arguments: Vec<Type>,
    /// From the written variables that are universals.
    renaming: Substitution,
    /// The positions of the universals that need an equality.
    refined: Vec<usize>,
}

pub(super) fn check(
    cx: &mut Context<'_>,
    parent: &Parent,
    syntax: &ConstructorDecl<'_>,
    tag: usize,
) -> Option<Constructor> {
    let written = kind_check(cx, parent, syntax)?;
    let universals = binders_of(&parent.universals);
    let (quantifiers, refinement) = if syntax.result.is_some() {
        (written.variables.clone(), refine(cx, parent, &written, syntax)?)
    } else {
        let unrefined = Refinement { arguments: binder_types(&universals), ..Refinement::default() };
        ([&parent.universals[..], &written.variables].concat(), unrefined)
    };
    let body = Type::qualified(&written.context, Type::functions(&written.fields, written.result));
    let mut signature = quantify(&quantifiers, body);
    is_valid(cx, signature, syntax.span).then_some(())?;
    let datatype_context = demanded_context(parent, &written.fields);
    if !datatype_context.is_empty() {
        signature = quantify(&quantifiers, Type::qualified(&datatype_context, body));
    }

    let rename = |ty: Type| refinement.renaming.apply(ty);
    let own = written.variables.iter().map(|it| it.binder).filter(|it| refinement.renaming.get(it.var).is_none());
    let existentials: Vec<TyBinder> = own.map(|it| TyBinder { var: it.var, kind: rename(it.kind) }).collect();
    let equalities = refinement.refined.iter().map(|&position| {
        Type::equality(Role::Nominal, universals[position].var.into(), rename(refinement.arguments[position]))
    });
    let context: Vec<Type> = written.context.iter().copied().map(rename).collect();
    let evidence = equalities.chain(context.iter().copied()).map(|ty| Field { ty, strict: false });
    let values =
        written.fields.iter().zip(syntax.fields).map(|(&ty, field)| Field { ty: rename(ty), strict: field.strict });
    let fields: Vec<Field> = evidence.chain(values).collect();
    if !existentials.is_empty() || fields.len() > syntax.fields.len() {
        check_unusual(cx, parent, syntax, &existentials, &context);
    }

    let bound = binders_of(&quantifiers);
    let arguments = refinement.arguments.iter().copied().chain(binder_types(&existentials));
    let arguments = arguments.map(|argument| from_under(&bound, argument)).collect();
    let core = DataCon { name: syntax.name, tycon: parent.tycon, tag: tag as u32, universals, existentials, fields };
    Some(Constructor {
        core: Arc::new(core),
        equalities: refinement.refined.len(),
        dictionaries: context.len(),
        signature,
        arguments,
        datatype_context,
        result: parent.result,
        instance_axiom: parent.instance_axiom,
        synonym: None,
        labels: syntax.fields.iter().filter_map(|field| field.label).collect(),
        record: syntax.record,
        infix: syntax.infix,
        fixity: syntax.fixity,
    })
}

fn is_valid(cx: &mut Context<'_>, signature: Type, span: Span) -> bool {
    // Only a variable of an enclosing class instance can be free.
    if let Some(&loose) = signature.free_variables().first() {
        family::report_undetermined(cx, loose, span);
        return false;
    }
    validity::check_type(cx, signature, Place::Signature, span)
}

fn kind_check(cx: &mut Context<'_>, parent: &Parent, syntax: &ConstructorDecl<'_>) -> Option<Written> {
    let mut checker = KindChecker::new(cx);
    let mut written = checker.deeper(|checker| Written {
        variables: checker.bind(syntax.implicit, syntax.binders, syntax.span),
        context: checker.context(syntax.context),
        fields: syntax.fields.iter().map(|field| checker.check(field.ty, Type::star())).collect(),
        result: syntax.result.map_or(parent.result, |result| checker.check(result, Type::star())),
    });
    checker.outcome(())?;
    let mut types = [&written.context[..], &written.fields].concat();
    types.extend(syntax.result.map(|_| written.result));
    written.variables = checker.generalise(written.variables, &types, syntax.span);
    checker.zonk_all(&mut written.context);
    checker.zonk_all(&mut written.fields);
    written.result = checker.zonk(written.result);
    Some(written)
}

fn refine(
    cx: &mut Context<'_>,
    parent: &Parent,
    written: &Written,
    syntax: &ConstructorDecl<'_>,
) -> Option<Refinement> {
    let universals = binders_of(&parent.universals);
    let found = cx.match_types(&universals, &[parent.result], &[written.result]);
    let Some(arguments) = found.and_then(|found| found.into_iter().collect::<Option<Vec<Type>>>()) else {
        let [actual, expected] = [written.result, parent.result].map(|ty| cx.show(ty));
        let message = format!("the constructor `{}` must return a `{expected}`, but returns `{actual}`", syntax.name);
        cx.error("invalid-constructor", syntax.span, message);
        return None;
    };
    let in_kinds: OrderedSet<_> = universals.iter().flat_map(|binder| binder.kind.free_variables()).collect();
    // Kind variables have the first pick, because they cannot fall back on an equality.
    let (kinds, types): (Vec<usize>, Vec<usize>) =
        (0..universals.len()).partition(|&position| in_kinds.contains(&universals[position].var));
    let mut refinement = Refinement { arguments, ..Refinement::default() };
    for position in kinds.into_iter().chain(types) {
        let universal = universals[position].var;
        match refinement.arguments[position].as_var().filter(|&var| refinement.renaming.get(var).is_none()) {
            Some(var) => refinement.renaming.insert(var, universal.into()),
            None if in_kinds.contains(&universal) => {
                let what = format!("kind-level equalities: the result of `{}` fixes a kind variable", syntax.name);
                // After an error of the front end, such as a missing `PolyKinds`, the kind may be a mistake.
                if !cx.options.already_failed {
                    cx.report(Diagnostic::unsupported(syntax.span, what));
                }
                return None;
            }
            None => refinement.refined.push(position),
        }
    }
    Some(refinement)
}

/// The constraints of the datatype context that mention a variable of the fields.
fn demanded_context(parent: &Parent, fields: &[Type]) -> Vec<Type> {
    let demanded = |constraint: &Type| {
        constraint.free_variables().into_iter().any(|var| fields.iter().any(|field| field.mentions(var)))
    };
    parent.context.iter().copied().filter(demanded).collect()
}

/// Checks a constructor that has existentials, a context or a refined result.
fn check_unusual(
    cx: &mut Context<'_>,
    parent: &Parent,
    syntax: &ConstructorDecl<'_>,
    existentials: &[TyBinder],
    context: &[Type],
) {
    let feature = match (context, syntax.result) {
        ([_, ..], _) => "a context",
        ([], Some(_)) => "an existential variable or a specialised result type",
        ([], None) => "an existential variable",
    };
    if parent.newtype {
        let message = format!("`{}` is the constructor of a newtype, so it cannot have {feature}", syntax.name);
        cx.report(Diagnostic::error("invalid-constructor", syntax.span, message).note("use `data` instead"));
    } else if !cx.has(Extension::GADTs) && !cx.has(Extension::ExistentialQuantification) {
        let extension = if syntax.result.is_some() { Extension::GADTs } else { Extension::ExistentialQuantification };
        messages::require(cx, extension, syntax.span, &format!("a constructor with {feature}"));
    } else if cx.has(Extension::PrincipalTypes) {
        principal::check_assumptions(cx, syntax.span, existentials, context, "existential variable");
    }
}

/// A type as it stands under `forall binders`.
fn from_under(binders: &[TyBinder], ty: Type) -> Type {
    ty.rewrite(|part, depth| {
        let Shape::Var(var) = part.written() else { return None };
        let index = binders.iter().rev().position(|binder| binder.var == var)?;
        Some(Type::new(Shape::Bound(depth + index as u32)))
    })
}
