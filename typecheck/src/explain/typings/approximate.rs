//! Hindley-Milner types with classes, as approximations of the checker's.

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_source::{KNOWN, OrderedSet, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::constraint::as_boxed_equality;
use crate::context::Context;
use crate::matching::{Unification, Unifier, is_family, unify_types};
use crate::variables::{is_meta, is_polytype};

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
        let mut ty = cx
            .variables
            .zonk(ty)
            .substitute(|var| is_meta(var).then(|| *metas.entry(var).or_insert_with(|| self.fresh())));
        let mut context = Vec::new();
        loop {
            ty = match ty.shape() {
                Shape::Forall(_, _, body) => body.open(&[self.fresh()]),
                Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                    let plain = constraint.as_data().is_some_and(|(class, _)| class != KNOWN.has_call_stack);
                    context.extend(
                        (plain && as_boxed_equality(constraint).is_none() && !constraint.has_families())
                            .then_some(constraint),
                    );
                    rest
                }
                _ => break,
            };
        }
        let blur = |part: Type, _| match is_polytype(part) || is_family(part) {
            true => Some(self.fresh()),
            false => (!part.has_polymorphism() && !part.has_families()).then_some(part),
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
        if let Unification::Unifier(unifier) = unify_types(&left, &right, |var| self.is_flexible(var)) {
            Some(unifier)
        } else {
            None
        }
    }

    /// Whether two types differ even as infinite types.
    pub fn are_apart(&self, left: Type, right: Type) -> bool {
        matches!(unify_types(&[left], &[right], |var| self.is_flexible(var)), Unification::Apart)
    }

    /// Reduces a context by the instances. Returns what remains, and apart from that, what can never hold.
    pub fn reduce(&mut self, cx: &mut Context<'_>, context: impl IntoIterator<Item = Type>) -> (Vec<Type>, Vec<Type>) {
        let context: OrderedSet<Type> = context.into_iter().collect();
        let (mut open, reducible): (Vec<Type>, Vec<Type>) =
            context.into_iter().partition(|&constraint| !has_constructor(constraint));
        let mut failed = Vec::new();
        for constraint in
            if reducible.is_empty() { Vec::new() } else { crate::solve::simplify(cx, &[], &[], &reducible) }
        {
            let (class, arguments) = constraint.as_data().unwrap_or((KNOWN.trivial, &[]));
            let written: Vec<Type> = cx.environment.visible_arguments(Head::Data(class), arguments).collect();
            let is_rigid = |argument: &Type| matches!(argument.shape(), Shape::Con(..));
            if constraint.has_placeholders() || constraint.has_families() {
                continue;
            }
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
