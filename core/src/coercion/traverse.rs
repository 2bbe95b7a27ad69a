//! Traversal and rewriting of coercions. One that is shared in memory is visited once.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Coercion, Proof, TyBinder, Type, Var};

impl Coercion {
    pub fn each_child<'a>(&'a self, visit: impl FnMut(&'a Coercion)) {
        match self.proof() {
            Proof::Refl(..) | Proof::Var(_) | Proof::Phantom(..) | Proof::Axiom(..) => {}
            Proof::Sym(inner) | Proof::Forall(_, inner) | Proof::Nth(_, inner) | Proof::Left(inner) => {
                [inner].into_iter().for_each(visit);
            }
            Proof::Right(inner) | Proof::Instantiate(inner, _) | Proof::Sub(inner) => {
                [inner].into_iter().for_each(visit);
            }
            Proof::Trans(parts) | Proof::Con(_, _, parts) | Proof::Theory(_, _, _, parts) => {
                parts.iter().for_each(visit);
            }
            Proof::App(function, argument) => [function, argument].into_iter().for_each(visit),
        }
    }

    /// Visits the types written in this node itself.
    pub fn each_own_type(&self, mut visit: impl FnMut(Type)) {
        match *self.proof() {
            Proof::Refl(_, ty) | Proof::Var(Var { ty, .. }) | Proof::Instantiate(_, ty) => visit(ty),
            Proof::Forall(binder, _) => visit(binder.kind),
            Proof::Phantom(left, right) | Proof::Theory(_, left, right, _) => [left, right].into_iter().for_each(visit),
            Proof::Axiom(_, _, ref types) => types.iter().copied().for_each(visit),
            _ => {}
        }
    }

    /// Visits every node from the top down.
    pub fn walk<'a>(&'a self, mut visit: impl FnMut(&'a Coercion)) {
        fn go<'a>(coercion: &'a Coercion, visit: &mut impl FnMut(&'a Coercion), seen: &mut FxHashSet<usize>) {
            if !coercion.is_shared() || seen.insert(coercion.identity()) {
                visit(coercion);
                coercion.each_child(|child| go(child, visit, seen));
            }
        }
        visit(self);
        let mut seen = FxHashSet::default();
        self.each_child(|child| go(child, &mut visit, &mut seen));
    }

    /// Visits the coercion variables, perhaps more than once each.
    pub fn each_variable(&self, mut visit: impl FnMut(Var)) {
        self.walk(|part| {
            if let Proof::Var(var) = *part.proof() {
                visit(var);
            }
        });
    }

    /// Rebuilds this node from new types and new children, dropping steps that have become reflexive.
    pub fn map_children(
        &self,
        mut ty: impl FnMut(Type) -> Type,
        mut child: impl FnMut(&Coercion) -> Coercion,
    ) -> Coercion {
        let proof = match *self.proof() {
            Proof::Refl(role, old) => Proof::Refl(role, ty(old)),
            Proof::Var(var) => Proof::Var(Var { ty: ty(var.ty), ..var }),
            Proof::Sym(ref inner) => return child(inner).sym(),
            Proof::Trans(ref steps) => return Coercion::chain(steps.iter().map(child).collect()),
            Proof::Con(role, head, ref args) => return Coercion::con(role, head, args.iter().map(child).collect()),
            Proof::App(ref function, ref argument) => return child(function).apply(child(argument)),
            Proof::Forall(TyBinder { var, kind }, ref body) => {
                return Coercion::forall(TyBinder { var, kind: ty(kind) }, child(body));
            }
            Proof::Nth(index, ref inner) => Proof::Nth(index, child(inner)),
            Proof::Left(ref inner) => Proof::Left(child(inner)),
            Proof::Right(ref inner) => Proof::Right(child(inner)),
            Proof::Instantiate(ref inner, argument) => Proof::Instantiate(child(inner), ty(argument)),
            Proof::Sub(ref inner) => return child(inner).representational(),
            Proof::Phantom(left, right) => Proof::Phantom(ty(left), ty(right)),
            Proof::Axiom(name, index, ref types) => Proof::Axiom(name, index, types.iter().copied().map(ty).collect()),
            Proof::Theory(theory, left, right, ref premises) => {
                Proof::Theory(theory, ty(left), ty(right), premises.iter().map(child).collect())
            }
        };
        Coercion::new(proof)
    }

    /// Replaces every type, and each variable for which `lookup` has a coercion. Sharing is kept. The binder of a
    /// `forall` keeps its variable.
    pub fn rewrite(&self, map: impl FnMut(Type) -> Type, mut lookup: impl FnMut(Var) -> Option<Coercion>) -> Coercion {
        fn go(
            old: &Coercion,
            map: &RefCell<impl FnMut(Type) -> Type>,
            lookup: &mut impl FnMut(Var) -> Option<Coercion>,
            memo: &mut FxHashMap<usize, Coercion>,
        ) -> Coercion {
            if let Proof::Var(var) = *old.proof()
                && let Some(new) = lookup(var)
            {
                return new;
            }
            let ty = |ty| (map.borrow_mut())(ty);
            old.map_children(ty, |child| {
                if !child.is_shared() {
                    return go(child, map, lookup, memo);
                }
                let known = memo.get(&child.identity()).cloned();
                known.unwrap_or_else(|| {
                    let new = go(child, map, lookup, memo);
                    memo.insert(child.identity(), new.clone());
                    new
                })
            })
        }
        go(self, &RefCell::new(map), &mut lookup, &mut FxHashMap::default())
    }

    pub fn map_types(&self, map: impl FnMut(Type) -> Type) -> Coercion {
        self.rewrite(map, |_| None)
    }
}
