//! Quantified variables, which know how source code supplies them, and the scope of the variables that source names.

use hfc_core::{TyBinder, TyVar, Type, Visibility};
use hfc_frontend::syntax::{Local, TypeBinder};
use hfc_source::Span;

use crate::context::Context;
use crate::types::visibilities;

#[derive(Clone, Copy, Debug)]
pub(super) struct Quantified {
    pub binder: TyBinder,
    pub visibility: Visibility,
}

impl Quantified {
    pub fn ty(&self) -> Type {
        Type::from(self.binder.var)
    }

    /// As the type of a constructor or a method has the parameter of its declaration.
    pub fn invisible(self) -> Quantified {
        let required = self.visibility == Visibility::Required;
        Quantified { visibility: if required { Visibility::Specified } else { self.visibility }, ..self }
    }
}

pub(super) fn binders_of(variables: &[Quantified]) -> Vec<TyBinder> {
    variables.iter().map(|variable| variable.binder).collect()
}

pub(super) fn quantify(variables: &[Quantified], body: Type) -> Type {
    Type::forall_with(&binders_of(variables), |position| variables[position].visibility, body)
}

/// The kind of a type with these parameters. A visible one on which nothing depends gives an arrow.
pub(super) fn kind_with(parameters: &[Quantified], result: Type) -> Type {
    parameters.iter().rfold(result, |result, parameter| {
        if parameter.visibility == Visibility::Required && !result.mentions(parameter.binder.var) {
            Type::function(parameter.binder.kind, result)
        } else {
            quantify(&[*parameter], result)
        }
    })
}

/// Opens the outer `forall`s of a type with fresh variables.
pub(super) fn open(ty: Type) -> (Vec<Quantified>, Type) {
    let (binders, body) = ty.open_foralls();
    let variables = binders.into_iter().zip(visibilities(ty));
    (variables.map(|(binder, visibility)| Quantified { binder, visibility }).collect(), body)
}

/// Copies of binders, and the function that moves a type over to them.
pub(super) fn refresh(binders: &[TyBinder]) -> (Vec<TyBinder>, impl Fn(Type) -> Type) {
    let variables: Vec<TyVar> = binders.iter().map(|binder| TyVar::fresh(binder.var.name)).collect();
    let types: Vec<Type> = variables.iter().copied().map(Type::from).collect();
    let rename = move |ty: Type| ty.substitute_binders(binders, &types);
    (binders.iter().zip(variables).map(|(binder, var)| TyBinder { var, kind: rename(binder.kind) }).collect(), rename)
}

/// Brings variables that were generalised earlier into scope at the current level.
pub(super) fn enter(cx: &mut Context<'_>, binders: &[TyBinder], scoped: &[(Local, Type)], span: Span) {
    cx.variables.adopt(binders, span);
    cx.type_variables.extend(scoped.iter().copied());
}

/// What source variables now stand for.
pub(super) fn scope_of(cx: &mut Context<'_>, locals: impl IntoIterator<Item = Local>) -> Vec<(Local, Type)> {
    let meaning = |local| Some((local, cx.variables.zonk(*cx.type_variables.get(&local)?)));
    locals.into_iter().filter_map(meaning).collect()
}

pub(super) fn locals<'s>(implicit: &'s [Local], explicit: &'s [TypeBinder<'s>]) -> impl Iterator<Item = Local> + 's {
    implicit.iter().copied().chain(explicit.iter().map(|binder| binder.var))
}
