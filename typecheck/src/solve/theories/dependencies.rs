//! Improvement: what stuck wanteds force their metas to be, by functional dependencies, superclass equalities, the
//! functionality of families, and injectivity.

use hfc_core::{Branch, Role, Type};
use hfc_source::{Name, Span, Symbol};
use rustc_hash::FxHashMap;

use super::Theory;
use super::equality::derive;
use crate::constraint::{State, Wanted};
use crate::context::Context;
use crate::environment::{Dependency, Equations, Instance};
use crate::limits::Work;
use crate::matching::unify_types;
use crate::solve::implication::Solver;
use crate::solve::superclasses::superclass_closure;
use crate::types::{as_any_equality, as_family, binds, is_family, pick};

pub(super) struct Dependencies;

/// The first of what was seen to be determined by each list of types.
type Seen = FxHashMap<(Name, Determiner, Vec<Type>), Vec<Type>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Determiner {
    /// The left of a class's functional dependency, by its position.
    Dependency(usize),
    FamilyArguments,
    FamilyResult,
}

/// Two types that would have to be equal, and cannot be.
type Conflict = Option<(Type, Type)>;

impl Theory for Dependencies {
    fn improve(&self, solver: &mut Solver<'_, '_>, stuck: &mut [&mut Wanted]) {
        let may_improve =
            |wanted: &Wanted| wanted.state != State::Looping && solver.cx.environment.may_improve(wanted.goal());
        let stuck: Vec<_> = stuck.iter_mut().filter(|wanted| may_improve(wanted)).collect();
        let closures: Vec<_> = stuck.iter().map(|wanted| superclass_closure(solver.cx, wanted.goal())).collect();
        let results = wanted_results(closures.iter().flatten().copied());
        let mut seen = Seen::default();
        for (wanted, closure) in stuck.into_iter().zip(closures) {
            let rewritten: Vec<Type> =
                closure.iter().filter_map(|&it| assuming_results(solver, it, &results)).collect();
            let mut conflict = None;
            for implied in closure.into_iter().chain(rewritten) {
                conflict = conflict.or(improve_from(solver, &mut seen, implied, wanted.goal()));
            }
            if let Some((left, right)) = conflict {
                wanted.state = State::Conflict(left, right);
            }
        }
    }
}

/// `implied` is a stuck `goal`, or follows from it.
fn improve_from(solver: &mut Solver<'_, '_>, seen: &mut Seen, implied: Type, goal: Type) -> Conflict {
    match (as_any_equality(implied), implied.as_data()) {
        (Some((Role::Nominal, left, right)), _) => {
            let direct = if implied == goal { None } else { derive(solver, left, right) };
            let through = [(left, right), (right, left)].map(|(x, y)| improve_family(solver, seen, x, y));
            direct.or(through[0]).or(through[1])
        }
        (None, Some((class, arguments))) => improve_class(solver, seen, class, arguments),
        _ => None,
    }
}

/// What stuck constraints say that family applications are. It will hold if they are ever solved.
fn wanted_results(constraints: impl Iterator<Item = Type>) -> FxHashMap<Type, Type> {
    let mut results = FxHashMap::default();
    for (role, left, right) in constraints.filter_map(as_any_equality) {
        for (application, result) in [(left, right), (right, left)] {
            let says_more = !result.has_families() || (application.has_placeholders() && !result.has_placeholders());
            if role == Role::Nominal && is_family(application) && says_more {
                results.entry(application).or_insert(result);
            }
        }
    }
    results
}

/// Wanteds rewrite wanteds: with `G b ~ Char` wanted, `F (G b) ~ b` says that `b` is `F Char`.
fn assuming_results(solver: &mut Solver<'_, '_>, goal: Type, results: &FxHashMap<Type, Type>) -> Option<Type> {
    if results.is_empty() || !goal.has_families() {
        return None;
    }
    let replace =
        |ty: Type| ty.rewrite(|part, _| if part.has_families() { results.get(&part).copied() } else { Some(part) });
    let inside = |side: Type| Type::map_children(side.without_aliases(), |child, _| replace(child));
    let replaced = match as_any_equality(goal) {
        Some((role, left, right)) => Some(Type::equality(role, inside(left), inside(right)))
            .filter(|&it| it != Type::equality(role, left, right)),
        None => Some(replace(goal)).filter(|&it| it != goal),
    };
    let replaced = solver.cx.variables.zonk(replaced?);
    Some(if replaced.as_equality().is_some() { replaced } else { solver.rewrite(replaced).ty })
}

fn derive_all(solver: &mut Solver<'_, '_>, left: &[Type], right: &[Type]) -> Conflict {
    let mut conflict = None;
    for (&x, &y) in left.iter().zip(right) {
        if solver.cx.unify_kinds_of(x, y) {
            conflict = conflict.or(derive(solver, x, y));
        }
    }
    conflict
}

fn improve_class(solver: &mut Solver<'_, '_>, seen: &mut Seen, name: Name, arguments: &[Type]) -> Conflict {
    let dependencies = solver.cx.environment.class(name)?.dependencies.clone();
    let mut conflict = None;
    for (index, dependency @ Dependency { from, to }) in dependencies.iter().enumerate() {
        let (inputs, outputs) = (pick(arguments, from), pick(arguments, to));
        solver.cx.variables.meter.spend(Work::Visit, solver.inert.dictionaries.len());
        let givens = solver.inert.dictionaries.keys().filter_map(|given| given.as_data());
        let agreeing = givens.filter(|&(class, given)| class == name && pick(given, from) == inputs);
        let mut others: Vec<Vec<Type>> = agreeing.map(|(_, given)| pick(given, to)).collect();
        let instances = if others.is_empty() {
            solver.cx.environment.instances_by(name, arguments, dependency)
        } else {
            Vec::new()
        };
        others
            .push(seen.entry((name, Determiner::Dependency(index), inputs)).or_insert_with(|| outputs.clone()).clone());
        others.extend(instances.iter().filter_map(|instance| dictated(solver.cx, instance, dependency, arguments)));
        for other in others {
            conflict = conflict.or(derive_all(solver, &outputs, &other));
        }
    }
    conflict
}

/// What an instance says that the right of a dependency is, if it matches on the left and that is news.
fn dictated(
    cx: &mut Context<'_>,
    instance: &Instance,
    dependency: &Dependency,
    arguments: &[Type],
) -> Option<Vec<Type>> {
    let Instance { binders, arguments: patterns, .. } = instance;
    let mut match_at =
        |positions: &[usize]| cx.match_types(binders, &pick(patterns, positions), &pick(arguments, positions));
    let found = match_at(&dependency.from)?;
    if match_at(&[&dependency.from[..], &dependency.to].concat()).is_some() {
        return None;
    }
    let types = cx.variables.complete(binders, found);
    Some(dependency.to.iter().map(|&position| patterns[position].substitute_binders(binders, &types)).collect())
}

/// Improves from `application ~ result`, if the left side is a family application.
fn improve_family(solver: &mut Solver<'_, '_>, seen: &mut Seen, application: Type, result: Type) -> Conflict {
    let (name, arguments) = as_family(application)?;
    let key = (name, Determiner::FamilyArguments, arguments.to_vec());
    let earlier = seen.entry(key).or_insert_with(|| vec![result]).clone();
    let conflict = derive_all(solver, &[result], &earlier);
    let Some(family) = solver.cx.environment.family(name).filter(|family| !family.injective.is_empty()) else {
        return conflict;
    };
    let positions = family.injective.clone();
    let axioms = match &family.equations {
        Equations::Open => solver.cx.environment.family_instances_by_result(name, result),
        Equations::Closed(axiom) => axiom.iter().cloned().collect(),
    };
    let inputs = pick(arguments, &positions);
    let givens = solver.inert.equations.values().filter(|equation| equation.right == result);
    let alike = givens.map(|equation| equation.left).chain([result]).filter_map(as_family);
    let mut others: Vec<Vec<Type>> =
        alike.filter(|&(other, _)| other == name).map(|(_, arguments)| pick(arguments, &positions)).collect();
    others.push(seen.entry((name, Determiner::FamilyResult, vec![result])).or_insert_with(|| inputs.clone()).clone());
    if !is_family(result) && solver.cx.variables.as_meta(result).is_none() {
        for axiom in axioms {
            for (index, branch) in axiom.branches.iter().enumerate() {
                let patterns = invert(solver.cx, branch, &axiom.branches[..index], result);
                others.extend(patterns.map(|patterns| pick(&patterns, &positions)));
            }
        }
    }
    others.iter().fold(conflict, |conflict, other| conflict.or(derive_all(solver, &inputs, other)))
}

/// The arguments for which an equation gives a result, treating the families on its right side as wildcards.
fn invert(cx: &mut Context<'_>, branch: &Branch, earlier: &[Branch], result: Type) -> Option<Vec<Type>> {
    let mut binders = branch.binders.clone();
    cx.variables.adopt(&branch.binders, Span::NONE);
    let pattern = branch.result.without_aliases().rewrite(|part, _| match part {
        _ if !part.has_families() => Some(part),
        _ if is_family(part) && part.loose() == 0 => {
            let kind = cx.kind_of(part);
            let wildcard = cx.variables.fresh_skolem(Symbol::new("_"), kind, Span::NONE);
            binders.push(wildcard);
            Some(wildcard.var.into())
        }
        _ => None,
    });
    let mut found = cx.match_types(&binders, &[pattern], &[result])?;
    found.truncate(branch.binders.len());
    let types = cx.variables.complete(&branch.binders, found);
    let patterns: Vec<Type> = branch.patterns.iter().map(|ty| ty.substitute_binders(&branch.binders, &types)).collect();
    let shadows =
        |other: &Branch| unify_types(&other.patterns, &patterns, |var| binds(&other.binders, var)).unifier().is_some();
    (!earlier.iter().any(shadows)).then_some(patterns)
}
