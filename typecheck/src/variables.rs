//! Unification variables and skolems.
//!
//! The checker uses Core's types. A unification variable ("meta") is a Core type variable with a placeholder identity,
//! and this table holds what is known about it.
//!
//! # Levels
//! Each implication and each binding under inference is one level deeper than its surroundings. A meta may only stand
//! for a type whose skolems are no deeper than itself, and filling it promotes the deeper metas in that type. So a
//! variable can be generalised exactly when it is deeper than the binding, and nothing scans the environment.

use std::sync::LazyLock;

use hfc_core::{Shape, TyBinder, TyVar, Type, Unique};
use hfc_source::{OrderedSet, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::limits::{Meter, Work};
use crate::matching::Matched;
use crate::types::{any_of_kind, is_polytype};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(u32);

/// What a meta may stand for: the sorts of "Guarded impredicative polymorphism", and one more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sort {
    /// The solver's name for a family application. Only the solver fills it.
    Fixed,
    /// No `forall` anywhere.
    Monomorphic,
    /// No `forall` at the top.
    TopMonomorphic,
    Unrestricted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Meta {
    pub kind: Type,
    pub level: Level,
    pub sort: Sort,
    pub value: Option<Type>,
}

impl Meta {
    /// Whether unification may fill it under a given equality at this level.
    pub fn is_touchable(&self, equality: Level) -> bool {
        self.level >= equality && self.sort != Sort::Fixed
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Skolem {
    pub kind: Type,
    pub level: Level,
    /// Where it is bound.
    pub span: Span,
}

/// Why a meta cannot stand for a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    Occurs,
    Escapes(TyVar),
    Polymorphic,
}

pub(crate) struct Variables {
    /// It lives here because nearly all work is work on variables.
    pub meter: Meter,
    metas: Vec<Meta>,
    skolems: FxHashMap<TyVar, Skolem>,
    /// The level of new variables.
    pub level: Level,
    /// The metas that have been filled, in order.
    trail: Vec<TyVar>,
    /// Existentials and the variables of an instance. They stand for no particular type, so an instance that merely
    /// unifies with them does not block the choice of a more general one.
    pub opaque: FxHashSet<TyVar>,
}

/// A point in time, against which the solver measures progress.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    metas: usize,
    filled: usize,
}

pub(crate) fn is_meta(var: TyVar) -> bool {
    var.id.placeholder_index().is_some()
}

impl Variables {
    pub fn new(meter: Meter) -> Variables {
        let (metas, skolems, level, trail, opaque) = Default::default();
        Variables { meter, metas, skolems, level, trail, opaque }
    }

    /// Goes one level deeper, and returns that level.
    pub fn descend(&mut self) -> Level {
        self.level.0 += 1;
        self.level
    }

    pub fn ascend(&mut self) {
        self.level.0 -= 1;
    }

    pub fn fresh(&mut self, kind: Type) -> Type {
        self.fresh_of_sort(kind, Sort::Monomorphic)
    }

    pub fn fresh_of_sort(&mut self, kind: Type, sort: Sort) -> Type {
        static NAMELESS: LazyLock<Symbol> = LazyLock::new(|| Symbol::new(""));
        self.fresh_named(*NAMELESS, kind, sort)
    }

    /// The name is a suggestion for messages and for generalisation; it may be empty.
    pub fn fresh_named(&mut self, name: Symbol, kind: Type, sort: Sort) -> Type {
        self.meter.spend(Work::Node, 1);
        self.metas.push(Meta { kind, level: self.level, sort, value: None });
        Type::from(TyVar { name, id: Unique::placeholder(self.metas.len() - 1) })
    }

    /// A meta for each binder. A kind may mention the binders before it.
    pub fn fresh_for(&mut self, binders: &[TyBinder]) -> Vec<Type> {
        self.complete(binders, vec![None; binders.len()])
    }

    /// The types that matching found for some binders, with a meta for each of the others.
    pub fn complete(&mut self, binders: &[TyBinder], found: Matched) -> Vec<Type> {
        let mut types = Vec::with_capacity(binders.len());
        for (binder, found) in binders.iter().zip(found) {
            types.push(found.unwrap_or_else(|| {
                self.fresh_named(binder.var.name, binder.kind.substitute_binders(binders, &types), Sort::Monomorphic)
            }));
        }
        types
    }

    /// A skolem for each binder.
    pub fn copy_skolems(&mut self, binders: &[TyBinder], span: Span) -> Vec<TyBinder> {
        let (mut skolems, mut types) = (Vec::new(), Vec::new());
        for binder in binders {
            let skolem = self.fresh_skolem(binder.var.name, binder.kind.substitute_binders(binders, &types), span);
            types.push(skolem.var.into());
            skolems.push(skolem);
        }
        skolems
    }

    pub fn fresh_skolem(&mut self, name: Symbol, kind: Type, span: Span) -> TyBinder {
        self.meter.spend(Work::Node, 1);
        let binder = TyBinder { var: TyVar::fresh(name), kind };
        self.adopt(&[binder], span);
        binder
    }

    /// Makes existing variables skolems of the current level.
    pub fn adopt(&mut self, binders: &[TyBinder], span: Span) {
        for binder in binders {
            self.skolems.insert(binder.var, Skolem { kind: binder.kind, level: self.level, span });
        }
    }

    pub fn meta(&self, var: TyVar) -> Option<&Meta> {
        self.metas.get(var.id.placeholder_index()?)
    }

    pub fn skolem(&self, var: TyVar) -> Option<&Skolem> {
        self.skolems.get(&var)
    }

    pub fn level_of(&self, var: TyVar) -> Level {
        self.meta(var).map(|meta| meta.level).or_else(|| Some(self.skolem(var)?.level)).unwrap_or_default()
    }

    pub fn kind_of_var(&self, var: TyVar) -> Type {
        self.meta(var).map(|meta| meta.kind).or_else(|| Some(self.skolem(var)?.kind)).unwrap_or_else(Type::star)
    }

    /// Follows filled metas until the outermost form is final.
    pub fn resolve(&self, mut ty: Type) -> Type {
        while ty.has_placeholders() {
            match ty.shape() {
                Shape::Var(var) => match self.meta(var).and_then(|meta| meta.value) {
                    Some(value) => ty = value,
                    None => break,
                },
                Shape::App(function, argument) => {
                    let resolved = self.resolve(function);
                    return if resolved == function { ty } else { resolved.apply(argument) };
                }
                _ => break,
            }
        }
        ty
    }

    /// The meta that a type is, if it is one that is still unfilled.
    pub fn as_meta(&self, ty: Type) -> Option<(TyVar, Meta)> {
        let var = self.resolve(ty).as_var()?;
        Some((var, *self.meta(var)?))
    }

    /// Replaces every filled meta.
    pub fn zonk(&mut self, ty: Type) -> Type {
        if !ty.has_placeholders() {
            return ty;
        }
        ty.rewrite(|part, _| {
            if !part.has_placeholders() {
                return Some(part);
            }
            self.meter.visit(part);
            let Shape::Var(var) = part.written() else { return None };
            let index = var.id.placeholder_index()?;
            let value = self.zonk(self.metas[index].value?);
            self.metas[index].value = Some(value);
            Some(value)
        })
    }

    /// Zonks a type once solving is over. A meta that nothing has constrained becomes `Any`.
    pub fn finish(&mut self, ty: Type) -> Type {
        let ty = self.zonk(ty);
        if !ty.has_placeholders() {
            return ty;
        }
        ty.each_variable(|var| {
            if let Some(&Meta { value: None, kind, .. }) = self.meta(var) {
                let any = any_of_kind(self.finish(kind));
                self.assign(var, any);
            }
        });
        self.zonk(ty)
    }

    pub fn zonk_binder(&mut self, binder: TyBinder) -> TyBinder {
        TyBinder { var: binder.var, kind: self.zonk(binder.kind) }
    }

    /// Adds the free variables of a type, skolems and metas, each after those of its kind.
    pub fn collect_variables(&mut self, ty: Type, found: &mut OrderedSet<TyVar>) {
        self.zonk(ty).each_variable(|var| {
            if !found.contains(&var) {
                self.collect_variables(self.kind_of_var(var), found);
                found.insert(var);
            }
        });
    }

    /// The variables of some types, each after those of its kind.
    pub fn variables_of(&mut self, types: impl IntoIterator<Item = Type>) -> OrderedSet<TyVar> {
        let mut found = OrderedSet::default();
        types.into_iter().for_each(|ty| self.collect_variables(ty, &mut found));
        found
    }

    pub fn binder_of(&mut self, var: TyVar) -> TyBinder {
        TyBinder { var, kind: self.zonk(self.kind_of_var(var)) }
    }

    /// The metas of the types that are deeper than the current level, each after those of its kind.
    pub fn generalisable(&mut self, types: impl IntoIterator<Item = Type>) -> Vec<TyVar> {
        self.variables_of(types)
            .into_iter()
            .filter(|&var| self.meta(var).is_some_and(|meta| meta.level > self.level))
            .collect()
    }

    /// Turns an unfilled meta into a skolem of its level.
    pub fn generalise(&mut self, var: TyVar, name: Symbol, span: Span) -> TyBinder {
        let binder = TyBinder { var: TyVar::fresh(name), kind: self.zonk(self.kind_of_var(var)) };
        self.skolems.insert(binder.var, Skolem { kind: binder.kind, level: self.level_of(var), span });
        self.assign(var, Type::from(binder.var));
        binder
    }

    /// Fills a meta without any check.
    pub fn assign(&mut self, var: TyVar, ty: Type) {
        if let Some(index) = var.id.placeholder_index() {
            self.trail.push(var);
            self.metas[index].value = Some(ty);
        }
    }

    pub fn now(&self) -> Moment {
        Moment { metas: self.metas.len(), filled: self.trail.len() }
    }

    pub fn filled_since(&self, moment: Moment) -> &[TyVar] {
        &self.trail[moment.filled..]
    }

    /// Whether a meta that existed at that moment has been filled since. Filling a newer one teaches nothing by itself.
    pub fn progressed_since(&self, moment: Moment) -> bool {
        self.filled_since(moment).iter().any(|var| var.id.placeholder_index() < Some(moment.metas))
    }

    /// Makes the metas of a type belong to the current level, so that they are not generalised at a deeper one.
    pub fn promote(&mut self, ty: Type) {
        self.restrict(ty, self.level, Sort::Unrestricted);
    }

    /// Makes a type no more permissive than `sort`, if it is an unfilled meta.
    pub fn narrow(&mut self, ty: Type, sort: Sort) {
        if let Some(index) = self.resolve(ty).as_var().and_then(|var| var.id.placeholder_index()) {
            self.metas[index].sort = self.metas[index].sort.min(sort);
        }
    }

    /// Makes the metas of a type no deeper than `level` and no more permissive than `sort`.
    pub fn restrict(&mut self, ty: Type, level: Level, sort: Sort) {
        ty.walk(|part| {
            self.meter.visit(part);
            if let Some(index) = part.as_var().and_then(|var| var.id.placeholder_index()) {
                let meta = &mut self.metas[index];
                (meta.level, meta.sort) = (meta.level.min(level), meta.sort.min(sort));
                match (meta.value, meta.kind) {
                    (Some(value), _) => {
                        let value = self.zonk(value);
                        self.restrict(value, level, sort);
                    }
                    (None, kind) => self.restrict(kind, level, Sort::Unrestricted),
                }
            }
            part.has_placeholders()
        });
    }

    /// What keeps an unfilled meta from standing for a zonked type.
    pub fn obstacle(&self, var: TyVar, ty: Type) -> Option<Obstacle> {
        let meta = self.meta(var)?;
        if (meta.sort <= Sort::Monomorphic && ty.has_polymorphism())
            || (meta.sort < Sort::Unrestricted && is_polytype(ty))
        {
            return Some(Obstacle::Polymorphic);
        }
        self.scope_obstacle(var, meta.level, ty)
    }

    fn scope_obstacle(&self, var: TyVar, level: Level, ty: Type) -> Option<Obstacle> {
        let mut found = None;
        ty.walk(|part| {
            self.meter.visit(part);
            if let (None, Some(other)) = (found, part.as_var()) {
                found = match self.meta(other) {
                    _ if other == var => Some(Obstacle::Occurs),
                    Some(meta) if meta.sort == Sort::Fixed && meta.level > level => Some(Obstacle::Escapes(other)),
                    Some(meta) => self.scope_obstacle(var, level, meta.value.unwrap_or(meta.kind)),
                    None => (self.level_of(other) > level).then_some(Obstacle::Escapes(other)),
                };
            }
            found.is_none() && part.has_variables()
        });
        found
    }

    /// Fills an unfilled meta with a type of its kind. Touchability is the caller's concern.
    pub fn fill(&mut self, var: TyVar, ty: Type) -> Result<(), Obstacle> {
        let ty = self.zonk(ty);
        if let Some(obstacle) = self.obstacle(var, ty) {
            return Err(obstacle);
        }
        if let Some(&Meta { level, sort, .. }) = self.meta(var) {
            let restricts_all = sort == Sort::Monomorphic || ty.as_var().is_some();
            self.restrict(ty, level, if restricts_all { sort } else { Sort::Unrestricted });
        }
        self.assign(var, ty);
        Ok(())
    }
}
