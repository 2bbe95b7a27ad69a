//! Declarations: kinds, data types, classes, instances, families, deriving, and the validity of written types.

use std::sync::Arc;

use hfc_core::{Axiom, Definition, TyBinder, TyCon, Type};
use hfc_frontend::syntax::{self, Binding, Local, Signature};
use hfc_source::{Name, Span, Symbol};

use crate::context::Context;

/// The Core that a module's declarations amount to, and the terms in them that remain to be checked.
#[derive(Default)]
pub(crate) struct Declarations<'a> {
    pub tycons: Vec<Arc<TyCon>>,
    pub axioms: Vec<Arc<Axiom>>,
    /// Method and superclass selectors, instance dictionaries and foreign imports.
    pub definitions: Vec<Definition>,
    pub members: Vec<Member<'a>>,
    /// The types of the `default` declaration, if there is one.
    pub defaults: Option<Vec<Type>>,
}

/// A top-level definition `name : forall binders. context => ty` whose body needs the solver.
pub(crate) struct Member<'a> {
    pub name: Name,
    pub span: Span,
    pub binders: Vec<TyBinder>,
    /// The source type variables that scope over the body, in terms of `binders`.
    pub scoped: Vec<(Local, Type)>,
    pub context: Vec<Type>,
    pub ty: Type,
    pub body: MemberBody<'a>,
    /// The class, if the member belongs to a derived instance: its syntax is not the user's.
    pub derived: Option<Name>,
}

pub(crate) enum MemberBody<'a> {
    /// A method or a default method: a function binding, perhaps with an instance signature.
    Binding(&'a Binding<'a>),
    /// The class's default for a method: its definition, and the arguments of the class.
    Default { definition: Name, arguments: Vec<Type> },
    /// A method that the instance leaves undefined.
    Missing(Name),
    /// `ty` is a superclass constraint.
    Superclass,
    /// The method of the instance at other class arguments, coerced: newtype and `via` deriving.
    Coerced { method: Name, arguments: Vec<Type> },
    /// The selector of the record field `name`.
    Selector,
}

/// A checked signature.
#[derive(Clone)]
pub(crate) struct Scheme {
    pub ty: Type,
    /// The variables that scope over the binding, each with the position of its quantifier among the outer `forall`s.
    pub scoped: Vec<(usize, Local)>,
}

/// `forall universals. required => forall existentials. provided => body`, where `body` is the arguments and the
/// scrutinee, joined by arrows.
pub(crate) struct SynonymScheme {
    pub universals: Vec<TyBinder>,
    /// How many of the universals, at the front, are inferred kind variables.
    pub inferred: usize,
    pub required: Vec<Type>,
    pub existentials: Vec<TyBinder>,
    pub provided: Vec<Type>,
    pub body: Type,
    pub scoped: Vec<(Local, Type)>,
}

/// Checks all but the value bindings, and adds what they declare to the environment.
pub(crate) fn declare_module<'a>(_cx: &mut Context<'a>) -> Declarations<'a> {
    Declarations::default()
}

/// The signature of a binding (`of`) or of an expression: kind-checked, generalised over kinds, valid and unambiguous.
/// `None` means that an error has been reported.
pub(crate) fn signature(_cx: &mut Context<'_>, _signature: &Signature<'_>, _of: Option<Symbol>) -> Option<Scheme> {
    None
}

/// A type in a pattern, at a kind. Its implicit variables and its wildcards become metas.
pub(crate) fn pattern_type(_cx: &mut Context<'_>, _signature: &Signature<'_>, _kind: Type) -> Option<Type> {
    None
}

/// The argument of a visible type application, at a kind. Its wildcards become metas.
pub(crate) fn type_argument(_cx: &mut Context<'_>, _ty: &syntax::Type<'_>, _kind: Type) -> Option<Type> {
    None
}

/// The signature of a pattern synonym that has `arity` parameters.
pub(crate) fn synonym_signature(
    _cx: &mut Context<'_>,
    _signature: &Signature<'_>,
    _arity: usize,
) -> Option<SynonymScheme> {
    None
}
