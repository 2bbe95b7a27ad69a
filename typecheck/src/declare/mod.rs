//! Declarations: kinds, data types, classes, instances, families, deriving, and the validity of written types.
//!
//! Kinds never depend on instances, since they have no equalities. So the order is fixed: the groups of types and
//! classes; the instances of families; the heads of class instances; derived instances; and then what needs the solver.

mod class;
mod constructor;
mod data;
mod deriving;
mod family;
mod family_instance;
mod foreign;
mod group;
mod header;
mod injectivity;
mod instance;
mod instance_head;
mod kind_inference;
mod kinds;
mod messages;
mod overlap;
mod principal;
mod quantify;
mod record;
mod roles;
mod signature;
mod synonym;
mod termination;
mod validity;

use std::sync::Arc;

use hfc_core::{Axiom, Definition, TyBinder, TyCon, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Binding, DefaultDecl, Local};
use hfc_source::{KNOWN, Name, Span};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::solve;
use instance::Methods;

pub(crate) use deriving::is_stock_class;
pub(crate) use signature::{Scheme, SynonymScheme, pattern_type, signature, synonym_signature, type_argument};
pub(crate) use validity::check_type_errors;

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
    /// The types of constructors and methods. Whether they are ambiguous depends on instances that come later.
    awaiting_instances: Vec<(Name, Span, Type)>,
    /// Where each family instance is written.
    axiom_spans: FxHashMap<Name, Span>,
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
    Default { method: Name, definition: Name, arguments: Vec<Type> },
    /// A method that the instance leaves undefined.
    Missing(Name),
    /// `ty` is a superclass constraint of the instance with this head.
    Superclass(Type),
    /// The method of the instance at other class arguments, coerced: newtype and `via` deriving.
    Coerced { method: Name, arguments: Vec<Type> },
    /// The selector of the record field `name`.
    Selector,
}

/// Checks all but the value bindings, and adds what they declare to the environment.
pub(crate) fn declare_module<'a>(cx: &mut Context<'a>) -> Declarations<'a> {
    let module = cx.module;
    let (mut out, mut data_types) = (Declarations::default(), Vec::new());
    for group in module.type_groups {
        group::declare_group(cx, &mut out, group, &mut data_types);
    }

    family_instance::check_imports(cx);
    for instance in module.family_instances {
        data_types.extend(family_instance::declare(cx, &mut out, instance, None));
    }
    let written: Vec<_> =
        module.instances.iter().filter_map(|it| instance::declare(cx, &mut out, it, &mut data_types)).collect();
    deriving::derive(cx, &mut out, &data_types);

    for instance::Written { instance, scoped, methods } in written {
        let describe = || format!("this instance of `{}`", instance.class);
        solve::check_ambiguity(cx, instance.dictionary_type(), instance.span, describe);
        instance::define(cx, &mut out, &instance, &scoped, Methods::Written(methods));
    }
    for (name, span, ty) in std::mem::take(&mut out.awaiting_instances) {
        validity::check_usable(cx, ty, span, || format!("the type of `{name}`"));
    }
    out.definitions.extend(module.foreigns.iter().filter_map(|foreign| foreign::declare(cx, foreign)));
    out.defaults = module.default.map(|declaration| default_types(cx, declaration));
    cx.environment.own.complete_sets = module.complete_sets.iter().map(|set| set.to_vec()).collect();
    out
}

/// The types of a `default` declaration. Each must be in a class whose variables can be defaulted.
fn default_types(cx: &mut Context<'_>, declaration: DefaultDecl<'_>) -> Vec<Type> {
    let mut classes = vec![KNOWN.num];
    if cx.has(Extension::OverloadedStrings) {
        classes.push(KNOWN.is_string);
    }
    if cx.has(Extension::ExtendedDefaultRules) {
        classes.extend(solve::interactive_classes());
    }
    let mut types = Vec::new();
    for written in declaration.types {
        let mut checker = kinds::KindChecker::new(cx);
        let (ty, kind) = checker.deeper(|checker| {
            let extended = checker.cx.has(Extension::ExtendedDefaultRules);
            let kind = if extended { checker.fresh_kind() } else { Type::star() };
            (checker.check(written, kind), kind)
        });
        let (ty, kind) = (checker.default_rest(ty), checker.default_rest(kind));
        if checker.failed || !validity::check_type(cx, ty, validity::Place::Monotype, written.span) {
            continue;
        }
        let is_instance = |&class: &Name| {
            let class_kind = cx.environment.type_info(class).map(|info| info.kind);
            class_kind == Some(Type::function(kind, Type::constraint()))
                && solve::simplify(cx, &[], &[Type::data(class, &[ty])]).is_empty()
        };
        if classes.iter().any(is_instance) {
            types.push(ty);
        } else {
            let message = format!("the default type `{}` is not an instance of `Num`", cx.show(ty));
            cx.error("invalid-default", written.span, message);
        }
    }
    types
}
