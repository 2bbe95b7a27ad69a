//! Generalisation: which metas and which constraints an inferred type is quantified over.

use std::mem::replace;

use hfc_core::{Role, TyBinder, TyVar, Type, Var};
use hfc_frontend::Extension;
use hfc_source::{OrderedSet, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::implication::Solver;
use super::superclasses::{Determination, determinations, minimise};
use super::theories::custom_error;
use crate::constraint::{Constraints, Implication, Site, State};
use crate::context::Context;
use crate::environment::Search;
use crate::evidence::{ScopeId, given_variable};
use crate::types::{equality_class, is_concrete, is_family, variable_names};
use crate::variables::{Level, Sort, is_meta};

/// Bindings whose types have been inferred one level deeper than the current one.
pub(crate) struct Group<'g> {
    pub name: Symbol,
    pub span: Span,
    pub types: &'g [Type],
    /// The monomorphism restriction applies.
    pub restricted: bool,
    pub touchable: Level,
}

pub(crate) struct Generalised {
    pub binders: Vec<TyBinder>,
    pub givens: Vec<Var>,
    pub scope: ScopeId,
    /// What is left to solve, under the binders and givens.
    pub residual: Implication,
}

pub(crate) fn generalise(cx: &mut Context<'_>, group: &Group<'_>, wanted: Constraints) -> Generalised {
    let (level, scope) = (cx.variables.descend(), cx.evidence.scope());
    let wanted = if wanted.is_empty() { wanted } else { Solver::inferring(cx, scope, group.touchable).solve(wanted) };
    cx.variables.ascend();

    let mut candidates = OrderedSet::default();
    collect_candidates(cx, &wanted, level, &mut candidates);
    if group.restricted {
        candidates.iter().for_each(|&candidate| cx.variables.promote(candidate));
    }
    promote_determined(cx, &candidates);

    let mut metas: OrderedSet<TyVar> = cx.variables.generalisable(group.types.iter().copied()).into_iter().collect();
    let with_metas = candidates.into_iter().map(|candidate| (candidate, cx.variables.generalisable([candidate])));
    let context = connected(with_metas.collect(), &mut metas);
    let context = minimise(cx, context);
    if !cx.has(Extension::PolyKinds) {
        default_kinds(cx, &metas);
    }
    let binders = skolemise(cx, metas, level, group.span);
    let givens: Vec<Var> = context.into_iter().map(|ty| given_variable(cx.variables.zonk(ty))).collect();
    let residual = Implication {
        skolems: binders.clone(),
        givens: givens.clone(),
        wanted,
        ..Implication::new(level, scope, Site::Inferred(group.name), group.span)
    };
    Generalised { binders, givens, scope, residual }
}

/// Turns metas into skolems of a level, each with the name that it suggests or else the first that is free.
fn skolemise(cx: &mut Context<'_>, metas: OrderedSet<TyVar>, level: Level, span: Span) -> Vec<TyBinder> {
    let (mut taken, mut spare) = (FxHashSet::default(), variable_names());
    let mut binders = Vec::with_capacity(metas.len());
    for var in cx.variables.generalisable(metas.into_iter().map(Type::from)) {
        let suggested = (!var.name.as_str().is_empty()).then_some(var.name);
        let name = suggested.into_iter().chain(&mut spare).find(|&name| taken.insert(name)).unwrap_or(var.name);
        cx.variables.restrict(var.into(), level, Sort::Unrestricted);
        binders.push(cx.variables.generalise(var, name, span));
    }
    binders
}

/// Adds the constraints for the wanteds that could be floated out to `level`: those that mention no deeper skolem and
/// lie under no given equality.
fn collect_candidates(cx: &mut Context<'_>, wanted: &Constraints, level: Level, found: &mut OrderedSet<Type>) {
    for simple in &wanted.simple {
        let (goal, mut trapped) = (cx.variables.zonk(simple.goal()), false);
        goal.each_variable(|var| trapped |= !is_meta(var) && cx.variables.level_of(var) > level);
        if !trapped && is_quantifiable(goal, simple.state) {
            if is_hopeless(cx, goal) {
                cx.hopeless.push((goal, simple.origin.span));
            }
            found.insert(boxed(cx, goal));
        }
    }
    for implication in wanted.implications.iter().filter(|inner| !inner.assumed.equalities) {
        collect_candidates(cx, &implication.wanted, level, found);
    }
}

fn is_hopeless(cx: &Context<'_>, goal: Type) -> bool {
    matches!(goal.as_data(), Some((class, arguments @ &[.., last]))
        if is_concrete(last) && cx.environment.instances_for(class, arguments, Search::Unifying).next().is_none())
}

/// Whether a wanted may appear in a type. An equality is worth assuming only if a family could make it true.
fn is_quantifiable(goal: Type, state: State) -> bool {
    let hopeful = match goal.as_equality() {
        _ if !matches!(state, State::Waiting | State::Overlapping) || !goal.has_placeholders() => false,
        Some((Role::Nominal, left, right)) => is_family(left) || is_family(right),
        Some((_, left, right)) => left.as_data().is_none() || right.as_data().is_none(),
        None => true,
    };
    hopeful && custom_error(goal, &mut |_| String::new()).is_none()
}

/// The class constraint for a Core equality; any other constraint as it is.
pub(crate) fn boxed(cx: &mut Context<'_>, goal: Type) -> Type {
    let Some((role, left, right)) = goal.as_equality() else { return goal };
    Type::data(equality_class(role), &[cx.zonked_kind_of(left), left, right])
}

/// A meta that the outer ones determine, through an equality or a functional dependency, cannot vary either.
fn promote_determined(cx: &mut Context<'_>, candidates: &OrderedSet<Type>) {
    let mut dependencies = determinations(cx, candidates.iter().copied());
    while let Some(position) = dependencies.iter().position(|Determination { from, .. }| {
        from.iter().any(|ty| ty.has_variables()) && cx.variables.generalisable(from.iter().copied()).is_empty()
    }) {
        for determined in dependencies.swap_remove(position).to {
            determined.walk(|part| {
                if part.as_var().is_some() {
                    cx.variables.promote(part);
                }
                !is_family(part)
            });
        }
    }
}

/// The items that share variables with `reached`, directly or through each other. Their variables join `reached`.
pub(crate) fn connected<T>(items: Vec<(T, Vec<TyVar>)>, reached: &mut OrderedSet<TyVar>) -> Vec<T> {
    let mut users: FxHashMap<TyVar, Vec<usize>> = FxHashMap::default();
    for (position, (_, variables)) in items.iter().enumerate() {
        variables.iter().for_each(|&var| users.entry(var).or_default().push(position));
    }
    let (mut chosen, mut next) = (vec![false; items.len()], 0);
    while let Some(var) = reached.get_index(next) {
        for position in users.remove(var).unwrap_or_default() {
            if !replace(&mut chosen[position], true) {
                reached.extend(&items[position].1);
            }
        }
        next += 1;
    }
    items.into_iter().zip(chosen).filter_map(|((item, _), chosen)| chosen.then_some(item)).collect()
}

fn default_kinds(cx: &mut Context<'_>, metas: &OrderedSet<TyVar>) {
    let kinds: Vec<Type> = metas.iter().map(|&var| cx.variables.kind_of_var(var)).collect();
    for var in cx.variables.generalisable(kinds) {
        if cx.variables.resolve(cx.variables.kind_of_var(var)) == Type::star() {
            cx.variables.assign(var, Type::star());
        }
    }
}
