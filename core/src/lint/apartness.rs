//! Unification over infinite types, with flattening (Eisenberg et al., "Closed type families with overlapping
//! equations").
//!
//! # No occurs check
//! With `Loop = [Loop]`, the target `F Loop Loop` matches both `F a a` and `F [b] b`. So two types are apart only if
//! their constructors clash, and a variable may be bound to a type that contains it.
//!
//! Every variable may be bound, the target's too, since it may later be instantiated. A family application could reduce
//! to anything, so it is a variable as well, and equal applications are the same one. Where this unifier cannot decide
//! an equation it ignores it, which makes fewer types apart and fewer results equal.

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use crate::effort::spend;
use crate::{Head, Shape, Type};

/// A test that needs no renaming and settles most questions: do different constructors meet near the top?
pub(super) fn clash(lefts: &[Type], rights: &[Type]) -> bool {
    /// Shared types may be exponentially large as trees, so it gives up after so many pairs.
    fn within(pairs: &mut u32, lefts: &[Type], rights: &[Type]) -> bool {
        for (left, right) in lefts.iter().zip(rights) {
            let Some(rest) = pairs.checked_sub(1) else { break };
            *pairs = rest;
            spend(1);
            let clashes = match (left.canonical().shape(), right.canonical().shape()) {
                _ if left == right => false,
                (Shape::Con(Head::Family(_), _), _) | (_, Shape::Con(Head::Family(_), _)) => false,
                (Shape::Con(f, xs), Shape::Con(g, ys)) => f != g || within(pairs, xs, ys),
                _ => false,
            };
            if clashes {
                return true;
            }
        }
        false
    }
    within(&mut 64, lefts, rights)
}

#[derive(Default)]
pub(super) struct Unifier {
    bindings: FxHashMap<Type, Type>,
    /// Pairs that are being unified or have been. Meeting one again succeeds, which ends the descent into a cycle.
    assumed: FxHashSet<(Type, Type)>,
}

fn is_flexible(ty: Type) -> bool {
    matches!(ty.shape(), Shape::Var(_) | Shape::Con(Head::Family(_), _))
}

impl Unifier {
    /// False if the lists are apart, as far as the shorter goes. The variables of both must be in the context.
    pub fn unify_all(&mut self, context: &mut Context<'_>, lefts: &[Type], rights: &[Type]) -> bool {
        lefts.iter().zip(rights).all(|(&left, &right)| self.unify(context, left, right))
    }

    fn follow(&self, mut ty: Type) -> Type {
        while let Some(&next) = self.bindings.get(&ty) {
            spend(1);
            ty = next;
        }
        ty.canonical()
    }

    fn unify(&mut self, context: &mut Context<'_>, left: Type, right: Type) -> bool {
        spend(4);
        let (left, right) = (self.follow(left), self.follow(right));
        if left == right || !self.assumed.insert((left, right)) {
            return true;
        }
        if is_flexible(left) || is_flexible(right) {
            let (flexible, other) = if is_flexible(left) { (left, right) } else { (right, left) };
            self.bindings.insert(flexible, other);
            return true;
        }
        match (left.shape(), right.shape()) {
            (Shape::Con(f, xs), Shape::Con(g, ys)) => f == g && xs.len() == ys.len() && self.unify_all(context, xs, ys),
            (Shape::Forall(..), Shape::Forall(..)) => true,
            _ => {
                let (Some((f, x)), Some((g, y))) = (left.as_application(), right.as_application()) else {
                    return false;
                };
                // Everywhere else the kinds of the parts follow from earlier arguments.
                let kinds_unify = [(f, g), (x, y)].into_iter().all(|(one, other)| {
                    match (context.kind_of(one), context.kind_of(other)) {
                        (Ok(j), Ok(k)) => self.unify(context, j, k),
                        _ => true,
                    }
                });
                kinds_unify && self.unify_all(context, &[f, x], &[g, y])
            }
        }
    }

    /// Whether the two types are the same finite type under the bindings.
    pub fn identifies(&self, left: Type, right: Type) -> bool {
        let mut resolved = FxHashMap::default();
        matches!((self.resolve(left, &mut resolved), self.resolve(right, &mut resolved)), (Some(a), Some(b)) if a == b)
    }

    /// `resolved` holds `None` for a variable that is being resolved or that is infinite.
    fn resolve(&self, ty: Type, resolved: &mut FxHashMap<Type, Option<Type>>) -> Option<Type> {
        let mut finite = true;
        let result = ty.substitute(|var| {
            let var = Type::from(var);
            let &bound = self.bindings.get(&var)?;
            let value = resolved.get(&var).copied().unwrap_or_else(|| {
                resolved.insert(var, None);
                let value = self.resolve(bound, resolved);
                resolved.insert(var, value);
                value
            });
            finite &= value.is_some();
            value
        });
        finite.then_some(result)
    }
}
