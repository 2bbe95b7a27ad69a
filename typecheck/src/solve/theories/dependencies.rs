//! Improvement: what stuck wanteds force their metas to be, by functional dependencies, superclass equalities, the
//! functionality of families, and injectivity.

use hfc_core::{Branch, Head, Role, Shape, TyBinder, Type};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use super::equality::derive;
use super::{Theory, superclass_closure};
use crate::constraint::{State, Wanted, as_boxed_equality};
use crate::environment::Equations;
use crate::matching::{Unification, is_family, match_types, unify_types};
use crate::solve::Solver;

pub(super) struct Dependencies;

/// The result that was first seen for each class and dependency, or family, at each list of determining arguments.
type Seen = FxHashMap<(Name, usize, Vec<Type>), Vec<Type>>;
type Conflict = Option<(Type, Type)>;

impl Theory for Dependencies {
    fn improve(&self, solver: &mut Solver<'_, '_>, stuck: &mut [&mut Wanted]) {
        let mut seen = Seen::default();
        let results = wanted_results(solver, stuck);
        for wanted in stuck.iter_mut().filter(|wanted| wanted.state != State::Looping) {
            let mut conflict = None;
            let closure = superclass_closure(&solver.cx.environment, wanted.goal());
            let rewritten: Vec<Type> =
                closure.iter().filter_map(|&it| assuming_results(solver, it, &results)).collect();
            for implied in closure.into_iter().chain(rewritten) {
                let found = match (implied.as_equality().or(as_boxed_equality(implied)), implied.as_data()) {
                    (Some((Role::Nominal, left, right)), _) => {
                        let direct = if implied == wanted.goal() { None } else { derive(solver, left, right) };
                        let through =
                            [(left, right), (right, left)].map(|(x, y)| improve_family(solver, &mut seen, x, y));
                        direct.or(through[0]).or(through[1])
                    }
                    (None, Some((class, arguments))) => improve_class(solver, &mut seen, class, arguments),
                    _ => None,
                };
                conflict = conflict.or(found);
            }
            if let Some((left, right)) = conflict {
                wanted.state = State::Conflict(left, right);
            }
        }
    }
}

/// What the stuck wanteds say that family applications are. It will hold if they are ever solved.
fn wanted_results(solver: &Solver<'_, '_>, stuck: &[&mut Wanted]) -> FxHashMap<Type, Type> {
    let mut results = FxHashMap::default();
    let implied = stuck.iter().flat_map(|wanted| superclass_closure(&solver.cx.environment, wanted.goal()));
    for (role, left, right) in implied.filter_map(|it| it.as_equality().or(as_boxed_equality(it))) {
        for (application, result) in [(left, right), (right, left)] {
            if role == Role::Nominal && is_family(application) && !result.has_families() {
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
    let replaced = match goal.as_equality().or(as_boxed_equality(goal)) {
        Some((role, left, right)) => Some(Type::equality(role, inside(left), inside(right)))
            .filter(|&it| it != Type::equality(role, left, right)),
        None => Some(replace(goal)).filter(|&it| it != goal),
    };
    let replaced = solver.cx.variables.zonk(replaced?);
    Some(if replaced.as_equality().is_some() { replaced } else { solver.rewrite(replaced).ty })
}

fn derive_all(solver: &mut Solver<'_, '_>, left: &[Type], right: &[Type]) -> Conflict {
    left.iter().zip(right).fold(None, |conflict, (&x, &y)| {
        let cx = &mut *solver.cx;
        let kinds = [x, y].map(|ty| cx.variables.kind_of(&cx.environment, ty));
        if cx.variables.unify_kinds(&cx.environment, kinds[0], kinds[1]) {
            conflict.or(derive(solver, x, y))
        } else {
            conflict
        }
    })
}

fn pick(types: &[Type], positions: &[usize]) -> Vec<Type> {
    positions.iter().filter_map(|&position| types.get(position).copied()).collect()
}

fn matching(
    solver: &mut Solver<'_, '_>,
    binders: &[TyBinder],
    patterns: &[Type],
    targets: &[Type],
) -> Option<Vec<Option<Type>>> {
    // Only some arguments are compared, so the kinds that they depend on may be missing.
    let cx = &mut *solver.cx;
    match_types(&cx.environment, &mut cx.variables, binders, patterns, targets)
}

fn improve_class(solver: &mut Solver<'_, '_>, seen: &mut Seen, name: Name, arguments: &[Type]) -> Conflict {
    let dependencies = solver.cx.environment.class(name)?.dependencies.clone();
    let mut conflict = None;
    for (index, (from, to)) in dependencies.iter().enumerate() {
        let (inputs, outputs) = (pick(arguments, from), pick(arguments, to));
        let givens = solver.inert.dictionaries.keys().filter_map(|given| given.as_data());
        let agreeing = givens.filter(|&(class, given)| class == name && pick(given, from) == inputs);
        let mut others: Vec<Vec<Type>> = agreeing.map(|(_, given)| pick(given, to)).collect();
        let by_given = !others.is_empty();
        others.push(seen.entry((name, index, inputs.clone())).or_insert_with(|| outputs.clone()).clone());
        // The index reads a variable as "any type", so only the determining arguments narrow the search.
        let anything = Type::new(Shape::Bound(0));
        let probe: Vec<Type> =
            (0..arguments.len()).map(|at| if from.contains(&at) { arguments[at] } else { anything }).collect();
        for instance in solver.cx.environment.instances(name, &probe).into_iter().filter(|_| !by_given) {
            let Some(found) = matching(solver, &instance.binders, &pick(&instance.arguments, from), &inputs) else {
                continue;
            };
            let both = [from.as_slice(), to].concat();
            if matching(solver, &instance.binders, &pick(&instance.arguments, &both), &pick(arguments, &both)).is_none()
            {
                let types = solver.cx.variables.complete(&instance.binders, found);
                others.push(
                    pick(&instance.arguments, to)
                        .iter()
                        .map(|ty| ty.substitute_binders(&instance.binders, &types))
                        .collect(),
                );
            }
        }
        for other in others {
            conflict = conflict.or(derive_all(solver, &outputs, &other));
        }
    }
    conflict
}

/// Improves from `application ~ result`, if the left side is a family application.
fn improve_family(solver: &mut Solver<'_, '_>, seen: &mut Seen, application: Type, result: Type) -> Conflict {
    let Shape::Con(Head::Family(name), arguments) = application.shape() else { return None };
    let earlier = seen.entry((name, 0, arguments.to_vec())).or_insert_with(|| vec![result]).clone();
    let conflict = derive_all(solver, &[result], &earlier);
    let family = solver.cx.environment.family(name).filter(|family| !family.injective.is_empty());
    let Some((positions, equations)) = family.map(|family| (family.injective.clone(), family.equations.clone())) else {
        return conflict;
    };
    let inputs = pick(arguments, &positions);
    let givens =
        solver.inert.equations.values().filter(|equation| equation.right == result).map(|equation| equation.left);
    let mut others: Vec<Vec<Type>> = Vec::new();
    for other in givens.chain([result]) {
        if let Shape::Con(Head::Family(other_name), other_arguments) = other.shape() {
            others.extend((other_name == name).then(|| pick(other_arguments, &positions)));
        }
    }
    others.push(seen.entry((name, 1, vec![result])).or_insert_with(|| inputs.clone()).clone());
    let axioms = match equations {
        Equations::Open => solver.cx.environment.family_instances(name, &[]),
        Equations::Closed(axiom) => axiom.into_iter().collect(),
    };
    for axiom in axioms {
        for (index, branch) in axiom.branches.iter().enumerate() {
            others.extend(
                invert(solver, branch, &axiom.branches[..index], result).map(|patterns| pick(&patterns, &positions)),
            );
        }
    }
    others.iter().fold(conflict, |conflict, other| conflict.or(derive_all(solver, &inputs, other)))
}

/// The arguments for which an equation gives a result, treating the families on its right side as wildcards.
fn invert(solver: &mut Solver<'_, '_>, branch: &Branch, earlier: &[Branch], result: Type) -> Option<Vec<Type>> {
    let mut binders = branch.binders.clone();
    let cx = &mut *solver.cx;
    cx.variables.adopt(&branch.binders, hfc_source::Span::NONE);
    let pattern = branch.result.without_aliases().rewrite(|part, _| {
        (is_family(part) && part.loose() == 0).then(|| {
            let kind = cx.variables.kind_of(&cx.environment, part);
            let wildcard = cx.variables.fresh_skolem(hfc_source::Symbol::new("_"), kind, hfc_source::Span::NONE);
            binders.push(wildcard);
            Type::from(wildcard.var)
        })
    });
    if is_family(result) || solver.cx.variables.as_meta(result).is_some() {
        return None;
    }
    let mut found = matching(solver, &binders, &[pattern], &[result])?;
    found.truncate(branch.binders.len());
    let types = solver.cx.variables.complete(&branch.binders, found);
    let patterns: Vec<Type> = branch.patterns.iter().map(|ty| ty.substitute_binders(&branch.binders, &types)).collect();
    let shadowed = |other: &Branch| {
        let flexible = |var| other.binders.iter().any(|binder| binder.var == var);
        matches!(unify_types(&other.patterns, &patterns, flexible), Unification::Unifier(_))
    };
    (!earlier.iter().any(shadowed)).then_some(patterns)
}
