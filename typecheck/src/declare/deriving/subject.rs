//! The data type for which an instance is derived.

use std::sync::Arc;

use hfc_core::{Head, Role, Shape, TyVar, Type};
use hfc_source::{Name, Span, Symbol};

use crate::context::Context;
use crate::declare::data::representation;
use crate::environment::{Constructor, TypeBody};

pub(super) struct Subject {
    /// The name that the user knows: the type's, or the family's.
    pub name: Name,
    pub constructors: Vec<Arc<Constructor>>,
    pub newtype: bool,
    /// What the instance gives for the constructors' universals.
    pub arguments: Vec<Type>,
    /// New variables for the arguments that the instance leaves off, as `Functor []` does one.
    dropped: Vec<TyVar>,
    /// Whether the last parameter is phantom, so that no value holds anything of that type.
    pub phantom: bool,
}

impl Subject {
    /// `None` unless the type is, or can be applied to give, a data type, a newtype or an instance of a data family.
    pub fn new(cx: &mut Context<'_>, mut ty: Type) -> Option<Subject> {
        let mut dropped = Vec::new();
        let mut kind = cx.kind_of(ty);
        while let Some((parameter, result)) = kind.as_function() {
            let var = cx.variables.fresh_skolem(Symbol::new("a"), parameter, Span::NONE).var;
            dropped.push(var);
            (ty, kind) = (ty.apply(var.into()), result);
        }
        let Shape::Con(Head::Data(name), _) = ty.shape() else { return None };
        let (tycon, arguments) = representation(cx, ty)?;
        let environment = &cx.environment;
        let info = environment.type_info(tycon)?;
        let constructors = environment.constructors_of(tycon).iter().map(|&it| environment.constructor(it).cloned());
        Some(Subject {
            name,
            constructors: constructors.collect::<Option<_>>()?,
            newtype: matches!(info.body, TypeBody::Newtype { .. }),
            phantom: tycon == name && info.roles.len() == arguments.len() && info.roles.last() == Some(&Role::Phantom),
            arguments,
            dropped,
        })
    }

    /// A type from the declaration of a constructor, as the instance has it.
    pub fn instantiate(&self, constructor: &Constructor, ty: Type) -> Type {
        ty.substitute_binders(&constructor.core.universals, &self.arguments)
    }

    fn mentions_dropped(&self, ty: Type) -> bool {
        self.dropped.iter().any(|&var| ty.mentions(var))
    }

    pub fn is_enumeration(&self) -> bool {
        let is_constant = |it: &Arc<Constructor>| it.core.fields.is_empty() && it.core.existentials.is_empty();
        !self.constructors.is_empty() && self.constructors.iter().all(is_constant)
    }

    /// What a newtype wraps, without the arguments that the instance leaves off, if it ends with them.
    pub fn wrapped(&self) -> Option<Type> {
        let constructor = self.constructors.first()?;
        let whole = self.instantiate(constructor, constructor.written_fields().next()?);
        let shorten = |ty: Type, &var: &TyVar| Some(ty.as_application().filter(|it| it.1.as_var() == Some(var))?.0);
        self.dropped.iter().rev().try_fold(whole, shorten).filter(|&ty| !self.mentions_dropped(ty))
    }
}
