//! Binding type variables, and generalising over kinds.
//!
//! # Telescopes
//! Each variable of a written `forall` is one level deeper than the one before it, and its kind lives at the level
//! before. So in `forall a k (b :: k). SameKind a b` the kind of `a` cannot become `k`, and no separate check is needed.
//! Implicit variables share one level, and are sorted afterwards so that each follows the variables of its kind.

use hfc_core::{Head, Shape, TyBinder, TyVar, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, TypeBinder};
use hfc_source::{KNOWN, OrderedMap, OrderedSet, Span, Symbol};

use super::kinds::KindChecker;
use super::validity::Rank;
use crate::context::Context;
use crate::variables::Sort;

#[derive(Clone, Copy, Debug)]
pub(super) struct Quantified {
    pub binder: TyBinder,
    pub visibility: Visibility,
}

impl Quantified {
    pub fn ty(&self) -> Type {
        Type::from(self.binder.var)
    }

    /// As the type of a constructor or a method has the parameter of its declaration.
    pub fn invisible(self) -> Quantified {
        let required = self.visibility == Visibility::Required;
        Quantified { visibility: if required { Visibility::Specified } else { self.visibility }, ..self }
    }
}

pub(super) fn binders_of(variables: &[Quantified]) -> Vec<TyBinder> {
    variables.iter().map(|variable| variable.binder).collect()
}

pub(super) fn types_of(binders: &[TyBinder]) -> Vec<Type> {
    binders.iter().map(|binder| Type::from(binder.var)).collect()
}

pub(super) fn quantify(variables: &[Quantified], body: Type) -> Type {
    Type::forall_with(&binders_of(variables), |position| variables[position].visibility, body)
}

/// The kind of a type with these parameters. A visible one on which nothing depends gives an arrow.
pub(super) fn kind_with(parameters: &[Quantified], result: Type) -> Type {
    parameters.iter().rfold(result, |result, parameter| {
        if parameter.visibility == Visibility::Required && !result.mentions(parameter.binder.var) {
            Type::function(parameter.binder.kind, result)
        } else {
            quantify(&[*parameter], result)
        }
    })
}

/// Opens the outer `forall`s of a type with fresh variables.
pub(super) fn open(ty: Type) -> (Vec<Quantified>, Type) {
    let (binders, body) = ty.open_foralls();
    let mut rest = ty;
    let with_visibility = |binder| {
        let Shape::Forall(quantifier, _, inner) = rest.shape() else { return None };
        rest = inner;
        Some(Quantified { binder, visibility: quantifier.visibility })
    };
    (binders.into_iter().map_while(with_visibility).collect(), body)
}

/// The constraints in front of a type, and what follows them.
pub(super) fn split_context(mut ty: Type) -> (Vec<Type>, Type) {
    let mut context = Vec::new();
    while let Shape::Con(Head::FatArrow, &[constraint, rest]) = ty.shape() {
        context.push(constraint);
        ty = rest;
    }
    (context, ty)
}

/// Copies of binders, and the function that moves a type over to them.
pub(super) fn refresh(binders: &[TyBinder]) -> (Vec<TyBinder>, impl Fn(Type) -> Type) {
    let variables: Vec<TyVar> = binders.iter().map(|binder| TyVar::fresh(binder.var.name)).collect();
    let types: Vec<Type> = variables.iter().copied().map(Type::from).collect();
    let rename = move |ty: Type| ty.substitute_binders(binders, &types);
    (binders.iter().zip(variables).map(|(binder, var)| TyBinder { var, kind: rename(binder.kind) }).collect(), rename)
}

/// Brings variables that were generalised earlier into scope at the current level.
pub(super) fn enter(cx: &mut Context<'_>, binders: &[TyBinder], scoped: &[(Local, Type)], span: Span) {
    cx.variables.adopt(binders, span);
    cx.type_variables.extend(scoped.iter().copied());
}

/// What source variables now stand for.
pub(super) fn scope_of(cx: &mut Context<'_>, locals: impl IntoIterator<Item = Local>) -> Vec<(Local, Type)> {
    let meaning = |local| Some((local, cx.variables.zonk(*cx.type_variables.get(&local)?)));
    locals.into_iter().filter_map(meaning).collect()
}

pub(super) fn locals<'s>(implicit: &'s [Local], explicit: &'s [TypeBinder<'s>]) -> impl Iterator<Item = Local> + 's {
    implicit.iter().copied().chain(explicit.iter().map(|binder| binder.var))
}

/// The variables of some types, each after those of its kind.
pub(super) fn variables_of(cx: &mut Context<'_>, types: impl IntoIterator<Item = Type>) -> OrderedSet<TyVar> {
    let mut found = OrderedSet::default();
    types.into_iter().for_each(|ty| cx.variables.collect_variables(ty, &mut found));
    found
}

pub(super) fn binder_of(cx: &mut Context<'_>, var: TyVar) -> TyBinder {
    let kind = cx.variables.kind_of(&cx.environment, Type::from(var));
    cx.variables.zonk_binder(TyBinder { var, kind })
}

impl KindChecker<'_, '_> {
    /// Runs `check` one level down, and comes back however many levels it descends.
    pub fn deeper<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.cx.variables.level;
        self.cx.variables.level.0 += 1;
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
            self.cx.variables.level.0 += 1;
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
        let inside: Vec<TyVar> = bound.iter().map(|variable| variable.binder.var).collect();
        let level = self.cx.variables.level;
        for var in self.cx.variables.generalisable(bound.iter().map(Quantified::ty).chain([body])) {
            let kind = binder_of(self.cx, var).kind;
            if inside.iter().any(|&other| kind.mentions(other)) {
                self.default(var);
            } else {
                self.cx.variables.restrict(Type::from(var), level, Sort::Unrestricted);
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
            if !wildcard && !named && !self.cx.has(Extension::PolyKinds) && binder_of(self.cx, var).kind == Type::star()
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
        let sorted = variables_of(self.cx, all.keys().copied().map(Type::from));
        let quantified = |var| Some(Quantified { visibility: *all.get(&var)?, binder: binder_of(self.cx, var) });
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
        let kind = binder_of(self.cx, var).kind;
        let value = if kind == Type::star() { kind } else { Type::con(Head::Family(KNOWN.any), &[kind]) };
        self.cx.variables.assign(var, value);
    }

    pub fn zonk_all(&mut self, types: &mut [Type]) {
        types.iter_mut().for_each(|ty| *ty = self.zonk(*ty));
    }

    /// `Some` unless something was wrong.
    pub fn outcome<T>(&self, value: T) -> Option<T> {
        (!self.failed).then_some(value)
    }
}
