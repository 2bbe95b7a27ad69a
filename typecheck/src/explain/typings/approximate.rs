//! Hindley-Milner types with classes, as approximations of the checker's.

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_source::{KNOWN, OrderedSet, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Context;
use crate::matching::{Unifier, unify_types};
use crate::solve;
use crate::types::{as_boxed_equality, is_family, is_polytype, open_polytype};
use crate::variables::is_meta;

/// A supply of flexible variables, which substitutions bind and the solver never sees filled.
#[derive(Default)]
pub(in crate::explain) struct Approximation {
    flexible: FxHashSet<TyVar>,
}

impl Approximation {
    pub fn fresh(&mut self) -> Type {
        let var = TyVar::fresh(Symbol::new(""));
        self.flexible.insert(var);
        var.into()
    }

    pub fn is_flexible(&self, var: TyVar) -> bool {
        self.flexible.contains(&var)
    }

    /// A fresh instance of a type, and its class constraints.
    pub fn instantiate(&mut self, cx: &mut Context<'_>, ty: Type) -> (Vec<Type>, Type) {
        let mut metas = FxHashMap::default();
        let ty = cx
            .variables
            .zonk(ty)
            .substitute(|var| is_meta(var).then(|| *metas.entry(var).or_insert_with(|| self.fresh())));
        let (mut context, ty) = open_polytype(ty, |_, _| self.fresh());
        context.retain(|&constraint| {
            let plain = constraint.as_data().is_some_and(|(class, _)| class != KNOWN.has_call_stack);
            plain && as_boxed_equality(constraint).is_none() && !constraint.has_families()
        });
        let blur = |part: Type, _| match part {
            _ if is_polytype(part) || is_family(part) => Some(self.fresh()),
            _ => (!part.has_polymorphism() && !part.has_families()).then_some(part),
        };
        (context, ty.rewrite(blur))
    }

    /// Replaces the flexible variables of some types by new ones, consistently.
    pub fn renaming(&mut self) -> impl FnMut(Type) -> Type {
        let mut new = FxHashMap::default();
        move |ty| ty.substitute(|var| self.is_flexible(var).then(|| *new.entry(var).or_insert_with(|| self.fresh())))
    }

    pub fn unify(&self, equations: &[(Type, Type)]) -> Option<Unifier> {
        let (left, right): (Vec<Type>, Vec<Type>) = equations.iter().copied().unzip();
        unify_types(&left, &right, |var| self.is_flexible(var)).unifier()
    }

    /// Whether two types differ even as infinite types.
    pub fn are_apart(&self, left: Type, right: Type) -> bool {
        unify_types(&[left], &[right], |var| self.is_flexible(var)).is_apart()
    }

    /// Reduces a context by the instances. Returns what remains, and apart from that, what can never hold.
    pub fn reduce(&mut self, cx: &mut Context<'_>, context: impl IntoIterator<Item = Type>) -> (Vec<Type>, Vec<Type>) {
        let context: OrderedSet<Type> = context.into_iter().collect();
        let (mut open, reducible): (Vec<Type>, Vec<Type>) =
            context.into_iter().partition(|&constraint| !has_constructor(constraint));
        let mut failed = Vec::new();
        let residual = if reducible.is_empty() { reducible } else { solve::simplify(cx, &[], &reducible) };
        for constraint in residual.into_iter().filter(|it| !it.has_placeholders() && !it.has_families()) {
            let (class, arguments) = constraint.as_data().unwrap_or((KNOWN.trivial, &[]));
            let written: Vec<Type> = cx.environment.visible_arguments(Head::Data(class), arguments).collect();
            let is_rigid = |argument: &Type| matches!(argument.shape(), Shape::Con(..));

            if !written.is_empty() && written.iter().all(is_rigid) {
                failed.push(constraint)
            } else {
                open.push(constraint)
            }
        }
        (open, failed)
    }
}

fn has_constructor(constraint: Type) -> bool {
    constraint
        .as_data()
        .is_some_and(|(_, arguments)| arguments.iter().any(|argument| matches!(argument.shape(), Shape::Con(..))))
}
