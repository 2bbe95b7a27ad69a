//! Where a type's last parameter occurs in the fields, which decides `Functor`, `Foldable` and `Traversable`.

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_source::KNOWN;

use super::subject::Subject;
use crate::context::Context;
use crate::declare::instance_head::InstanceHead;
use crate::environment::Constructor;
use crate::matching::unify_types;
use crate::types::binds;

pub(super) enum Occurrence {
    Absent,
    /// The type is the parameter.
    Itself,
    Tuple(Vec<Occurrence>),
    /// In the argument and in the result.
    Function(Box<Occurrence>, Box<Occurrence>),
    /// In the last argument of this container.
    Inside(Type, Box<Occurrence>),
}

impl Occurrence {
    pub fn is_absent(&self) -> bool {
        matches!(self, Occurrence::Absent)
    }

    pub fn is_under_function(&self) -> bool {
        match self {
            Occurrence::Absent | Occurrence::Itself => false,
            Occurrence::Tuple(components) => components.iter().any(Occurrence::is_under_function),
            Occurrence::Function(..) => true,
            Occurrence::Inside(_, inner) => inner.is_under_function(),
        }
    }

    fn collect_containers(&self, found: &mut Vec<Type>) {
        match self {
            Occurrence::Absent | Occurrence::Itself => {}
            Occurrence::Tuple(components) => components.iter().for_each(|it| it.collect_containers(found)),
            Occurrence::Function(argument, result) => {
                argument.collect_containers(found);
                result.collect_containers(found);
            }
            Occurrence::Inside(container, inner) => {
                // One that mentions a variable bound in the field must be an instance by the field's own context.
                found.extend((container.loose() == 0).then_some(*container));
                inner.collect_containers(found);
            }
        }
    }
}

pub(super) fn last_parameter(constructor: &Constructor) -> Option<TyVar> {
    constructor.result.as_application()?.1.as_var()
}

/// One for each field, or what keeps the constructor from being mapped over.
pub(super) fn in_fields(constructor: &Constructor) -> Result<Vec<Occurrence>, &'static str> {
    let parameter = last_parameter(constructor);
    constructor
        .written_fields()
        .map(|ty| parameter.map_or(Ok(Occurrence::Absent), |it| find(it, ty, Variance::Covariant)))
        .collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variance {
    Covariant,
    Contravariant,
}

fn find(parameter: TyVar, ty: Type, variance: Variance) -> Result<Occurrence, &'static str> {
    let within = |ty| find(parameter, ty, variance);
    let opposite = if variance == Variance::Covariant { Variance::Contravariant } else { Variance::Covariant };
    match ty.shape() {
        _ if !ty.mentions(parameter) => Ok(Occurrence::Absent),
        Shape::Var(_) if variance == Variance::Covariant => Ok(Occurrence::Itself),
        Shape::Var(_) => Err("has the last type parameter as the argument of a function"),
        Shape::Forall(_, _, body) | Shape::Con(Head::FatArrow, &[_, body]) => within(body),
        Shape::Con(Head::Arrow, &[argument, result]) => {
            Ok(Occurrence::Function(find(parameter, argument, opposite)?.into(), within(result)?.into()))
        }
        Shape::Con(Head::Data(name), components) if KNOWN.tuple_arity(name) == Some(components.len()) => {
            components.iter().map(|&component| within(component)).collect::<Result<_, _>>().map(Occurrence::Tuple)
        }
        _ => match ty.as_application().filter(|(container, _)| !container.mentions(parameter)) {
            Some((container, argument)) => Ok(Occurrence::Inside(container, within(argument)?.into())),
            None => Err("has the last type parameter elsewhere than as the last argument of a data type"),
        },
    }
}

/// The types through which a derived method reaches the parameter, and which must be instances of the same class.
pub(super) fn containers(subject: &Subject, constructor: &Constructor) -> Vec<Type> {
    let mut found = Vec::new();
    in_fields(constructor).iter().flatten().for_each(|field| field.collect_containers(&mut found));
    found.into_iter().map(|container| subject.instantiate(constructor, container)).collect()
}

/// Specialises the kinds in an instance so that each container has kind `Type -> Type`.
///
/// In `newtype Compose f g a = Compose (f (g a)) deriving Functor`, the kind of `g a` is any `k` as far as the head of
/// the instance goes, but `Functor f` makes sense only if it is `Type`.
pub(super) fn settle_kinds(cx: &mut Context<'_>, head: &mut InstanceHead, subject: &mut Subject) {
    let containers = subject.constructors.iter().flat_map(|constructor| containers(subject, constructor));
    cx.variables.adopt(&head.binders, head.span);
    let kinds: Vec<_> = containers.map(|container| cx.kind_of(container)).collect();
    let wanted = vec![Type::function(Type::star(), Type::star()); kinds.len()];
    let Some(unifier) = unify_types(&kinds, &wanted, |var| binds(&head.binders, var)).unifier() else { return };

    head.binders.retain(|binder| unifier.apply(binder.var.into()).as_var() == Some(binder.var));
    let kinds = head.binders.iter_mut().map(|binder| &mut binder.kind);
    let scoped = head.scoped.iter_mut().map(|(_, ty)| ty);
    let types = head.context.iter_mut().chain(&mut head.arguments).chain(&mut subject.arguments);
    kinds.chain(scoped).chain(types).for_each(|ty| *ty = unifier.apply(*ty));
}
