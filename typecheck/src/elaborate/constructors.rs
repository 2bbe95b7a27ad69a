//! Source constructors in terms of Core's: a GADT constructor is given its equalities, a newtype constructor is a cast,
//! and the constructor of a data instance is followed by one.

use hfc_core::{Arg, Binder, Coercion, Expr, Head, Proof, Shape, TyBinder, TyVar, Type, Var};
use hfc_source::{Span, Symbol};

use super::Elaborator;
use crate::environment::{Constructor, TypeBody};
use crate::term::applied;
use crate::types::visibilities;

impl Elaborator<'_> {
    /// For a newtype's constructor, the coercion from the newtype to its field.
    pub(super) fn unwrapping(&self, constructor: &Constructor, universals: &[Type]) -> Option<Coercion> {
        let TypeBody::Newtype { axiom, .. } = &self.environment.type_info(constructor.core.tycon)?.body else {
            return None;
        };
        let (own, extra) = universals.split_at(axiom.branches[0].binders.len());
        Some(applied(Coercion::new(Proof::Axiom(axiom.name, 0, own.to_vec())), extra))
    }

    /// For the constructor of a data instance, the coercion from the family to the representation.
    pub(super) fn representation(&self, constructor: &Constructor, universals: &[Type]) -> Option<Coercion> {
        let name = constructor.instance_axiom?;
        let (family, patterns) = constructor.result.as_data()?;
        let axiom = self.environment.family_instances(family, patterns).into_iter().find(|axiom| axiom.name == name);
        let (own, extra) = universals.split_at(axiom.map_or(universals.len(), |axiom| axiom.branches[0].binders.len()));
        Some(applied(Coercion::new(Proof::Axiom(name, 0, own.to_vec())), extra))
    }

    /// The arguments follow the constructor's signature, and may be too few or too many.
    pub(super) fn constructor(&mut self, constructor: &Constructor, mut arguments: Vec<Arg>) -> Expr {
        let quantifiers = visibilities(constructor.signature).count();
        let dropped = constructor.datatype_context.len();
        let needed = quantifiers + dropped + constructor.dictionaries + constructor.arity();
        let casts = constructor.instance_axiom.is_some() || self.is_newtype(constructor);
        if arguments.len() < if casts { needed } else { quantifiers + dropped } {
            return self.eta_expanded(constructor, arguments, quantifiers, needed);
        }
        let extra = arguments.split_off(needed.min(arguments.len()));
        let mut values = arguments.split_off(quantifiers + dropped);
        let written: Vec<Type> = arguments
            .iter()
            .filter_map(|argument| if let Arg::Type(ty) = argument { Some(*ty) } else { None })
            .collect();
        let types: Vec<Type> = constructor.arguments.iter().map(|argument| self.ty(argument.open(&written))).collect();
        let universals = &types[..constructor.core.universals.len()];
        let mut value = match (self.unwrapping(constructor, universals), values.pop()) {
            (Some(coercion), Some(Arg::Value(field))) => field.cast(coercion.sym()),
            (_, last) => {
                let equalities = (0..constructor.equalities).filter_map(|index| {
                    let (role, side, _) =
                        constructor.core.field_type(index, universals, &types[universals.len()..]).as_equality()?;
                    Some(Expr::Coercion(Coercion::refl(role, side.without_aliases())))
                });
                Expr::Con(constructor.name()).apply_types(&types).apply_values(equalities).apply(values).apply(last)
            }
        };
        if let Some(coercion) = self.representation(constructor, universals) {
            value = value.cast(coercion.sym());
        }
        value.apply(extra)
    }

    fn is_newtype(&self, constructor: &Constructor) -> bool {
        self.environment
            .type_info(constructor.core.tycon)
            .is_some_and(|info| matches!(info.body, TypeBody::Newtype { .. }))
    }

    /// The values that are present stay outside the lambda, so that they are still shared.
    fn eta_expanded(
        &mut self,
        constructor: &Constructor,
        mut arguments: Vec<Arg>,
        quantifiers: usize,
        needed: usize,
    ) -> Expr {
        let values = arguments.split_off(quantifiers.min(arguments.len()));
        let mut ty = self.ty(constructor.signature).applied_to(&arguments);
        let mut binders = Vec::new();
        for _ in arguments.len()..needed {
            let binder = match ty.shape() {
                Shape::Forall(quantifier, kind, _) => {
                    Binder::Type(TyBinder { var: TyVar::fresh(quantifier.name), kind })
                }
                Shape::Con(Head::Arrow | Head::FatArrow, &[parameter, _]) => {
                    Binder::Value(Var::fresh(Symbol::new("field"), parameter))
                }
                _ => {
                    return self.bug(Span::NONE, format!("the signature of `{}` lacks a field", constructor.name()));
                }
            };
            arguments.push(binder.as_argument());
            ty = ty.applied_to(&arguments[arguments.len() - 1..]);
            binders.push(binder);
        }
        Expr::lambda(binders, self.constructor(constructor, arguments)).apply(values)
    }
}
