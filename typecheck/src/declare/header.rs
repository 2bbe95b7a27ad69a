//! The head of a type or class declaration, once its kind is known.

use std::sync::Arc;

use hfc_core::{Head, Role, Shape, TyBinder, Type, Visibility};
use hfc_frontend::syntax::{FamilyDecl, Local, TypeDecl, TypeHead};
use hfc_source::{Name, Span, Symbol};
use rustc_hash::FxHashSet;

use super::quantify::{self, Quantified, binders_of};
use crate::context::Context;
use crate::environment::{TypeBody, TypeInfo};
use crate::types::variable_names;

/// The checked head of a declaration.
#[derive(Clone)]
pub(super) struct Header {
    pub name: Name,
    pub span: Span,
    pub kind: Type,
    /// Kind parameters included. The written ones are `Required`.
    pub parameters: Vec<Quantified>,
    /// The kind after all the parameters.
    pub result: Type,
    pub scoped: Vec<(Local, Type)>,
}

impl Header {
    pub fn binders(&self) -> Vec<TyBinder> {
        binders_of(&self.parameters)
    }

    /// The declared type applied to its parameters.
    pub fn applied(&self) -> Type {
        Type::data(self.name, &self.parameters.iter().map(Quantified::ty).collect::<Vec<_>>())
    }

    pub fn enter(&self, cx: &mut Context<'_>) {
        quantify::enter(cx, &self.binders(), &self.scoped, self.span);
    }

    pub fn position(&self, local: Local) -> Option<usize> {
        let &(_, ty) = self.scoped.iter().find(|&&(other, _)| other == local)?;
        self.parameters.iter().position(|parameter| parameter.ty() == ty)
    }

    pub fn declare(&self, cx: &mut Context<'_>, roles: Vec<Role>, body: TypeBody) {
        declare(cx, TypeInfo { name: self.name, kind: self.kind, roles, body });
    }
}

pub(super) fn declare(cx: &mut Context<'_>, info: TypeInfo) {
    cx.environment.own.types.insert(info.name.text, Arc::new(info));
}

/// Makes a failed declaration absent, so that its uses fail quietly.
pub(super) fn withdraw(cx: &mut Context<'_>, name: Name) {
    cx.environment.own.types.remove(name.text);
}

/// Gives a data type a parameter for each argument that its result kind still takes, and returns what is left.
pub(super) fn eta_expand(cx: &mut Context<'_>, parameters: &mut Vec<Quantified>, mut kind: Type, span: Span) -> Type {
    let mut taken: FxHashSet<Symbol> = parameters.iter().map(|parameter| parameter.binder.var.name).collect();
    let mut spare = variable_names();
    while let Some((name, visibility, parameter)) = next_parameter(kind) {
        let name = name.or_else(|| spare.find(|name| !taken.contains(name))).unwrap_or_else(|| Symbol::new("t"));
        taken.insert(name);
        let binder = cx.variables.fresh_skolem(name, parameter, span);
        parameters.push(Quantified { binder, visibility });
        kind = after_parameter(kind, binder);
    }
    kind
}

/// The name, if it has one, the visibility and the kind of the first argument that a kind takes.
pub(super) fn next_parameter(kind: Type) -> Option<(Option<Symbol>, Visibility, Type)> {
    match kind.shape() {
        Shape::Forall(quantifier, parameter, _) => Some((Some(quantifier.name), quantifier.visibility, parameter)),
        Shape::Con(Head::Arrow, &[parameter, _]) => Some((None, Visibility::Required, parameter)),
        _ => None,
    }
}

pub(super) fn after_parameter(kind: Type, binder: TyBinder) -> Type {
    kind.as_function().map(|(_, result)| result).or_else(|| kind.instantiate(&[binder.var.into()])).unwrap_or(kind)
}

pub(super) fn head_of<'a>(declaration: TypeDecl<'a>) -> &'a TypeHead<'a> {
    match declaration {
        TypeDecl::Data(data) => &data.head,
        TypeDecl::Synonym(synonym) => &synonym.head,
        TypeDecl::Class(class) => &class.head,
        TypeDecl::Family(family) => &family.head,
    }
}

pub(super) fn families_of<'a>(declaration: TypeDecl<'a>) -> &'a [FamilyDecl<'a>] {
    if let TypeDecl::Class(class) = declaration { class.families } else { &[] }
}
