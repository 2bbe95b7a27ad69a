//! Binding type variables, and generalising over kinds.
//!
//! # Telescopes
//! Each variable of a written `forall` is one level deeper than the one before it, and its kind lives at the level
//! before. So in `forall a k (b :: k). SameKind a b` the kind of `a` cannot become `k`, and no separate check is
//! needed. Implicit variables share one level, and are sorted afterwards so that each follows the variables of its
//! kind.

use hfc_core::{TyBinder, TyVar, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, TypeBinder};
use hfc_source::{OrderedMap, Span, Symbol};

use super::KindChecker;
use crate::declare::quantify::{Quantified, binders_of, quantify};
use crate::declare::validity::Rank;
use crate::types::{any_of_kind, binds};
use crate::variables::Sort;

impl KindChecker<'_, '_> {
    /// Runs `check` one level down, and comes back however many levels it descends.
    pub fn deeper<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.cx.variables.level;
        self.cx.variables.descend();
        let result = check(self);
        self.cx.variables.level = outer;
        result
    }

    /// The annotation of a binder, or else a meta.
    pub fn binder_kind(&mut self, binder: &TypeBinder<'_>) -> Type {
        match binder.kind {
            Some(kind) => self.kind(kind, Rank::Zero),
            None => self.fresh_kind(),
        }
    }

    /// Binds variables to skolems. It descends levels, so it belongs inside [`Self::deeper`].
    pub fn bind(&mut self, implicit: &[Local], explicit: &[TypeBinder<'_>], span: Span) -> Vec<Quantified> {
        let mut bound = Vec::with_capacity(implicit.len() + explicit.len());
        for &local in implicit {
            let kind = self.fresh_kind();
            bound.push(Quantified { binder: self.bind_skolem(local, kind, span), visibility: Visibility::Specified });
        }
        for written in explicit {
            let kind = self.binder_kind(written);
            self.cx.variables.descend();
            let visibility = if written.inferred { Visibility::Inferred } else { Visibility::Specified };
            bound.push(Quantified { binder: self.bind_skolem(written.var, kind, written.span), visibility });
        }
        bound
    }

    pub fn bind_skolem(&mut self, local: Local, kind: Type, span: Span) -> TyBinder {
        let binder = self.cx.variables.fresh_skolem(local.name, kind, span);
        self.cx.type_variables.insert(local, Type::from(binder.var));
        binder
    }

    /// Binds variables to metas.
    pub fn bind_flexibly(&mut self, implicit: &[Local], explicit: &[TypeBinder<'_>]) {
        for &local in implicit {
            let kind = self.fresh_kind();
            self.bind_meta(local, kind);
        }
        for written in explicit {
            let kind = self.binder_kind(written);
            self.bind_meta(written.var, kind);
        }
    }

    pub fn bind_meta(&mut self, local: Local, kind: Type) -> Type {
        let meta = self.cx.variables.fresh_named(local.name, kind, Sort::Monomorphic);
        self.cx.type_variables.insert(local, meta);
        meta
    }

    /// Builds an inner `forall`. Its metas move out to the current level, unless their kinds hold them inside.
    pub fn close(&mut self, mut bound: Vec<Quantified>, body: Type) -> Type {
        let inside = binders_of(&bound);
        for var in self.cx.variables.generalisable(bound.iter().map(Quantified::ty).chain([body])) {
            if self.cx.variables.binder_of(var).kind.free_variables().iter().any(|&other| binds(&inside, other)) {
                self.default(var);
            } else {
                self.cx.variables.promote(var.into());
            }
        }
        bound.iter_mut().for_each(|variable| variable.binder = self.cx.variables.zonk_binder(variable.binder));
        quantify(&bound, self.zonk(body))
    }

    /// Decides the metas of some types that are deeper than the current level. Without `PolyKinds`, those that stand
    /// for kinds become `Type`. The rest become the skolems that are returned.
    pub fn settle(&mut self, types: impl IntoIterator<Item = Type>, span: Span) -> Vec<TyVar> {
        let mut skolems = Vec::new();
        for var in self.cx.variables.generalisable(types) {
            let wildcard = self.wildcards.iter().any(|&meta| self.cx.variables.resolve(meta).as_var() == Some(var));
            let named = !var.name.as_str().is_empty();
            if !wildcard
                && !named
                && !self.cx.has(Extension::PolyKinds)
                && self.cx.variables.binder_of(var).kind == Type::star()
            {
                self.cx.variables.assign(var, Type::star());
            } else {
                let name = if named { var.name } else { Symbol::new(if wildcard { "w" } else { "k" }) };
                skolems.push(self.cx.variables.generalise(var, name, span).var);
            }
        }
        skolems
    }

    /// The quantifiers for types that were checked [deeper](Self::deeper), with `bound` in scope: the inferred ones
    /// first, and each after the variables of its kind.
    pub fn generalise(&mut self, mut bound: Vec<Quantified>, types: &[Type], span: Span) -> Vec<Quantified> {
        bound.iter_mut().for_each(|variable| variable.binder = self.cx.variables.zonk_binder(variable.binder));
        let closed_kinds = bound.iter().all(|variable| !variable.binder.kind.has_variables());
        if closed_kinds && types.iter().all(|&ty| !self.zonk(ty).has_placeholders()) {
            return bound;
        }
        let inferred = self.settle(bound.iter().map(Quantified::ty).chain(types.iter().copied()), span);
        let inferred = inferred.into_iter().map(|var| (var, Visibility::Inferred));
        let all: OrderedMap<TyVar, Visibility> =
            inferred.chain(bound.iter().map(|variable| (variable.binder.var, variable.visibility))).collect();
        let sorted = self.cx.variables.variables_of(all.keys().copied().map(Type::from));
        let quantified =
            |var| Some(Quantified { visibility: *all.get(&var)?, binder: self.cx.variables.binder_of(var) });
        sorted.into_iter().filter_map(quantified).collect()
    }

    /// Fills the metas that nothing can quantify, such as those on the right side of a synonym.
    pub fn default_rest(&mut self, ty: Type) -> Type {
        let zonked = self.zonk(ty);
        if zonked.has_placeholders() {
            self.cx.variables.generalisable([zonked]).into_iter().for_each(|var| self.default(var));
        }
        self.zonk(zonked)
    }

    fn default(&mut self, var: TyVar) {
        let kind = self.cx.variables.binder_of(var).kind;
        let value = if kind == Type::star() { kind } else { any_of_kind(kind) };
        self.cx.variables.assign(var, value);
    }
}
