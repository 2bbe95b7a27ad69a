//! Deriving: instances that the compiler writes.
//!
//! Each request gets a mechanism (`mechanism`). All the heads are registered, their contexts are inferred together
//! (`context`), and only then are the members made. A stock instance is resolved syntax, linear in the size of the
//! declaration, which is checked like anything that the user wrote: a mistake here is a type error, never bad Core.

mod coerced;
mod comparison;
mod context;
mod enumeration;
mod functorial;
mod known;
mod mechanism;
mod occurrence;
mod subject;
mod text;

use std::sync::Arc;

use hfc_core::Type;
use hfc_frontend::syntax::{Binding, Strategy};
use hfc_source::{Diagnostic, KNOWN, Name};

use super::Declarations;
use super::data::DataType;
use super::instance::{self, Methods};
use super::instance_head::{self, DerivedHead, InstanceHead};
use crate::context::Context;
use crate::environment::Instance;
use mechanism::{Mechanism, Request, Stock};
use subject::Subject;

/// An instance whose head has been registered.
struct Derivation {
    head: InstanceHead,
    mechanism: Mechanism,
    instance: Arc<Instance>,
    infer_context: bool,
    /// No context will do. That has been reported, and checking the members would report it again.
    failed: bool,
}

pub(super) fn derive<'a>(cx: &mut Context<'a>, out: &mut Declarations<'a>, types: &[DataType<'a>]) {
    let mut derivations = Vec::new();
    for data in types {
        for clause in data.derivings {
            let head = instance_head::clause_head(cx, data, clause);
            derivations.extend(head.and_then(|head| register(cx, head, clause.strategy)));
        }
    }
    for standalone in cx.module.derivings {
        let head = instance_head::standalone_head(cx, standalone);
        derivations.extend(head.and_then(|it| register(cx, it, standalone.strategy)));
    }
    // A context may depend on the associated types.
    for derivation in &derivations {
        match &derivation.mechanism {
            Mechanism::Coerced(source) => coerced::define_associated_types(cx, out, &derivation.instance, *source),
            _ => instance::default_associated_types(cx, out, &derivation.instance, &[]),
        }
    }
    context::infer(cx, &mut derivations);
    for Derivation { head, mechanism, instance, .. } in derivations.into_iter().filter(|it| !it.failed) {
        let methods = match mechanism {
            Mechanism::Stock(class, subject) => Methods::Derived(stock_methods(cx, &head, class, &subject)),
            Mechanism::Coerced(source) => Methods::Coerced(with_last(&head.arguments, source)),
            Mechanism::Defaults => Methods::Derived(&[]),
        };
        instance::define(cx, out, &instance, &head.scoped, methods);
    }
}

fn register(
    cx: &mut Context<'_>,
    DerivedHead { mut head, via, infer_context }: DerivedHead,
    strategy: Option<Strategy<'_>>,
) -> Option<Derivation> {
    // Every type is an instance already.
    if head.class == KNOWN.typeable {
        return None;
    }
    let request = Request { head: &head, strategy, via, infer_context };
    let mut mechanism = match mechanism::choose(cx, &request) {
        Ok(mechanism) => mechanism,
        Err(refusal) => {
            let message = format!("cannot derive `{}`: {}", cx.show(head_type(&head)), refusal.reason);
            let error = Diagnostic::error("cannot-derive", head.span, message);
            cx.report(refusal.advice.into_iter().fold(error, |error, advice| error.fix(advice, Vec::new())));
            // With the head in place, the uses of the instance are not errors too.
            instance::register(cx, &head);
            return None;
        }
    };
    if let Mechanism::Stock(class, subject) = &mut mechanism
        && class.is_functorial()
    {
        occurrence::settle_kinds(cx, &mut head, subject);
    }
    let instance = instance::register(cx, &head)?;
    Some(Derivation { head, mechanism, instance, infer_context, failed: false })
}

fn stock_methods<'a>(cx: &Context<'a>, head: &InstanceHead, class: Stock, subject: &Subject) -> &'a [Binding<'a>] {
    let builder = cx.builder(head.span);
    let methods = match class {
        Stock::Eq => comparison::equality(&builder, subject),
        Stock::Ord => comparison::ordering(&builder, subject),
        Stock::Enum => enumeration::enumeration(&builder, subject),
        Stock::Bounded => enumeration::bounds(&builder, subject),
        Stock::Ix => enumeration::indexing(&builder, subject),
        Stock::Show => text::showing(&builder, subject),
        Stock::Read => text::reading(&builder, subject),
        Stock::Functor => functorial::functor(&builder, subject),
        Stock::Foldable => functorial::foldable(&builder, subject),
        Stock::Traversable => functorial::traversable(&builder, subject),
    };
    builder.slice(&methods)
}

/// Whether the compiler knows how to write the methods of a class.
pub(crate) fn is_stock_class(class: Name) -> bool {
    Stock::of(class).is_some()
}

fn head_type(head: &InstanceHead) -> Type {
    Type::data(head.class, &head.arguments)
}

/// The arguments of a class, with another type in the place of the one that it is derived for.
fn with_last(arguments: &[Type], last: Type) -> Vec<Type> {
    arguments[..arguments.len() - 1].iter().copied().chain([last]).collect()
}
