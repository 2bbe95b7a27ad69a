//! Generalisation: which metas and which constraints an inferred type is quantified over.

use hfc_core::{Head, Role, Shape, TyBinder, TyVar, Type, Var};
use hfc_frontend::Extension;
use hfc_source::{KNOWN, OrderedSet, Span, Symbol};

use super::Solver;
use super::theories::superclass_closure;
use crate::constraint::{Assumed, Constraints, Implication, Site, State, Wanted, as_boxed_equality};
use crate::context::Context;
use crate::evidence::{ScopeId, given_variable};
use crate::explain::unused_name;
use crate::matching::is_family;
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
    let (outer, scope) = (cx.variables.level, cx.evidence.scope());
    let level = Level(outer.0 + 1);
    cx.variables.level = level;
    let mut solver = Solver::new(cx, scope, group.touchable);
    solver.inferring = Some(level);
    let wanted = if wanted.is_empty() { wanted } else { solver.solve(wanted) };
    cx.variables.level = outer;

    let mut candidates = OrderedSet::default();
    approximate(cx, &wanted, level, false, &mut |cx, wanted| {
        let Some(candidate) = quantifiable(cx, wanted) else { return };
        candidates.insert(candidate);
        if let Some((class, arguments @ [.., last])) =
            candidate.as_data().filter(|_| wanted.goal().as_equality().is_none())
            && matches!(last.shape(), Shape::Con(Head::Data(_) | Head::Arrow, _))
            && cx.environment.instances(class, arguments).is_empty()
        {
            cx.hopeless.push((candidate, wanted.origin.span));
        }
    });
    for &candidate in candidates.iter().filter(|_| group.restricted) {
        cx.variables.restrict(candidate, outer, Sort::Unrestricted);
    }
    promote_determined(cx, &candidates);

    let mut metas: OrderedSet<TyVar> = cx.variables.generalisable(group.types.iter().copied()).into_iter().collect();
    let context = connected(cx, candidates.into_iter().collect(), &mut metas);
    let context = minimise(cx, context);
    if !cx.has(Extension::PolyKinds) {
        default_kinds(cx, &metas);
    }
    let mut names: Vec<Symbol> = Vec::new();
    let mut binders = Vec::new();
    for var in cx.variables.generalisable(metas.into_iter().map(Type::from)) {
        let usable = !var.name.as_str().is_empty() && !names.contains(&var.name);
        names.push(if usable { var.name } else { unused_name(&names) });
        cx.variables.restrict(var.into(), level, Sort::Unrestricted);
        binders.push(cx.variables.generalise(var, names[binders.len()], group.span));
    }
    let givens: Vec<Var> = context.into_iter().map(|ty| given_variable(cx.variables.zonk(ty))).collect();
    let residual = Implication {
        level,
        skolems: binders.clone(),
        givens: givens.clone(),
        wanted,
        scope,
        site: Site::Inferred(group.name),
        span: group.span,
        assumed: Assumed::default(),
    };
    Generalised { binders, givens, scope, residual }
}

/// Visits the wanteds that could be floated out to `level`: those that mention no deeper skolem and, unless
/// `past_equalities`, lie under no given equality.
pub(super) fn approximate<'a>(
    cx: &mut Context<'a>,
    wanted: &Constraints,
    level: Level,
    past_equalities: bool,
    visit: &mut impl FnMut(&mut Context<'a>, &Wanted),
) {
    for simple in &wanted.simple {
        let mut trapped = false;
        cx.variables
            .zonk(simple.goal())
            .each_variable(|var| trapped |= !is_meta(var) && cx.variables.level_of(var) > level);
        if !trapped {
            visit(cx, simple);
        }
    }
    for implication in wanted.implications.iter().filter(|inner| past_equalities || !inner.assumed.equalities) {
        approximate(cx, &implication.wanted, level, past_equalities, visit);
    }
}

/// The constraint that would appear in a type for this wanted. An equality is worth assuming only if a family could
/// make it true.
fn quantifiable(cx: &mut Context<'_>, wanted: &Wanted) -> Option<Type> {
    let goal = cx.variables.zonk(wanted.goal());
    let hopeful = match goal.as_equality() {
        _ if !matches!(wanted.state, State::Waiting | State::Overlapping) || !goal.has_placeholders() => false,
        Some((Role::Nominal, left, right)) => is_family(left) || is_family(right),
        Some((_, left, right)) => left.as_data().is_none() || right.as_data().is_none(),
        None => true,
    };
    (hopeful && super::custom_error(goal, &mut |_| String::new()).is_none()).then(|| boxed(cx, goal))
}

/// The class constraint for a Core equality; any other constraint as it is.
pub(crate) fn boxed(cx: &mut Context<'_>, goal: Type) -> Type {
    let Some((role, left, right)) = goal.as_equality() else { return goal };
    let kind = cx.variables.kind_of(&cx.environment, left);
    let class = if role == Role::Nominal { KNOWN.equality } else { KNOWN.coercible };
    Type::data(class, &[cx.variables.zonk(kind), left, right])
}

/// A meta that the outer ones determine, through an equality or a functional dependency, cannot vary either.
fn promote_determined(cx: &mut Context<'_>, candidates: &OrderedSet<Type>) {
    let mut dependencies: Vec<(Vec<Type>, Vec<Type>)> = Vec::new();
    for implied in candidates.iter().flat_map(|&candidate| superclass_closure(&cx.environment, candidate)) {
        if let Some((Role::Nominal, left, right)) = as_boxed_equality(implied) {
            dependencies.extend([(vec![left], vec![right]), (vec![right], vec![left])]);
        } else if let Some((name, arguments)) = implied.as_data() {
            let pick = |positions: &[usize]| positions.iter().map(|&position| arguments[position]).collect();
            let declared = cx.environment.class(name).into_iter().flat_map(|class| &class.dependencies);
            dependencies.extend(declared.map(|(from, to)| (pick(from), pick(to))));
        }
    }
    while let Some(position) = dependencies.iter().position(|(from, _)| {
        from.iter().any(|ty| ty.has_variables()) && cx.variables.generalisable(from.iter().copied()).is_empty()
    }) {
        for determined in dependencies.swap_remove(position).1 {
            determined.walk(|part| {
                if part.as_var().is_some() {
                    cx.variables.restrict(part, cx.variables.level, Sort::Unrestricted);
                }
                !is_family(part)
            });
        }
    }
}

/// The candidates that share metas with the types, directly or through each other. Their metas join `metas`.
fn connected(cx: &mut Context<'_>, candidates: Vec<Type>, metas: &mut OrderedSet<TyVar>) -> Vec<Type> {
    let own: Vec<Vec<TyVar>> = candidates.iter().map(|&candidate| cx.variables.generalisable([candidate])).collect();
    let mut chosen = vec![false; candidates.len()];
    let mut growing = true;
    while std::mem::take(&mut growing) {
        for (own, chosen) in own.iter().zip(&mut chosen) {
            if !*chosen && own.iter().any(|var| metas.contains(var)) {
                metas.extend(own);
                (*chosen, growing) = (true, true);
            }
        }
    }
    candidates.into_iter().zip(chosen).filter_map(|(candidate, chosen)| chosen.then_some(candidate)).collect()
}

/// Drops each constraint that another implies as a superclass.
pub(crate) fn minimise(cx: &Context<'_>, mut context: Vec<Type>) -> Vec<Type> {
    let mut index = 0;
    while index < context.len() && context.len() > 1 {
        let (kept, implied) = (context[index], superclass_closure(&cx.environment, context[index]));
        let mirrored = |ty: Type| match ty.as_data() {
            Some((name, &[kind, left, right])) if as_boxed_equality(ty).is_some() => {
                Type::data(name, &[kind, right, left])
            }
            _ => ty,
        };
        context.retain(|&other| other == kept || !(implied.contains(&other) || implied.contains(&mirrored(other))));
        index = context.iter().position(|&other| other == kept).map_or(index, |position| position + 1);
    }
    context
}

fn default_kinds(cx: &mut Context<'_>, metas: &OrderedSet<TyVar>) {
    let kinds: Vec<Type> = metas.iter().map(|&var| cx.variables.kind_of_var(var)).collect();
    for var in cx.variables.generalisable(kinds) {
        if cx.variables.resolve(cx.variables.kind_of_var(var)) == Type::star() {
            cx.variables.assign(var, Type::star());
        }
    }
}
