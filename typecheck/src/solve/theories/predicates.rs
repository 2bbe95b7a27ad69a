//! Constraints whose evidence is a dictionary: their canonical form, the givens among them, and superclasses.

use hfc_core::{Coercion, Head, Shape, Type, Var};
use hfc_source::{Name, OrderedSet, Span};

use super::{Step, Theory};
use crate::constraint::{Assumed, Constraints, Implication, Reason, Site, State, Wanted, as_boxed_equality};
use crate::context::Context;
use crate::environment::Environment;
use crate::evidence::{Value, given_variable};
use crate::matching::match_types;
use crate::solve::Solver;
use crate::solve::inert::{Given, Quantified};
use crate::term::{Term, binder_types};
use crate::variables::{is_meta, is_polytype};

/// How often a given may expand to superclasses that are larger than itself, which could go on for ever.
const GROWING_EXPANSIONS: u32 = 6;

pub(super) struct Predicates;

impl Theory for Predicates {
    fn assume(&self, solver: &mut Solver<'_, '_>, given: Given) -> bool {
        let Given { mut evidence, depth } = given;
        let rewritten = solver.rewrite(evidence.ty);
        if rewritten.proof.is_some() {
            evidence = solver.bind(rewritten.ty, "rewrite", Value::Term(Term::Var(evidence).convert(rewritten.proof)));
        }
        if is_polytype(evidence.ty) {
            assume_quantified(solver, evidence, depth);
        } else if let Some((role, left, right)) = as_boxed_equality(evidence.ty) {
            let evidence = solver.bind(Type::equality(role, left, right), "unbox", Value::Unboxed(evidence));
            solver.assumptions.push_back(Given { evidence, depth });
        } else if !solver.inert.dictionaries.contains_key(&evidence.ty) {
            solver.inert.dictionaries.insert(evidence.ty, evidence);
            if evidence.id.placeholder_index().is_none() {
                solver.inert.largest_source.swap_remove(&evidence.ty);
            }
            // A variable or a family could turn out to be an equality.
            solver.assumed.equalities |= evidence.ty.as_data().is_none();
            let size = if evidence.ty.has_families() { u32::MAX } else { evidence.ty.canonical().size() };
            let source = solver.inert.largest_source.get(&evidence.ty).map_or(size, |&earlier| earlier.max(size));
            for (selector, superclass, depth) in superclasses(&solver.cx.environment, evidence.ty, depth) {
                if !solver.inert.dictionaries.contains_key(&superclass) {
                    let size = solver.inert.largest_source.entry(superclass).or_insert(source);
                    *size = source.min(*size);
                }
                let evidence =
                    solver.bind(superclass, "superclass", Value::Term(selector.apply_variables(&[evidence])));
                solver.assumptions.push_back(Given { evidence, depth });
            }
        }
        true
    }

    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let goal = wanted.goal();
        if is_polytype(goal) {
            return Some(prove_quantified(solver, wanted));
        }
        if belongs_outside(solver, goal) {
            return Some(Step::Stuck(State::Waiting));
        }
        let rewritten = solver.rewrite(goal);
        let (rule, term) = if solver.exhausted() && goal.has_families() {
            return Some(Step::Stuck(State::Looping));
        } else if let Some(proof) = rewritten.proof {
            ("rewrite", Term::Var(solver.want(rewritten.ty, wanted.origin.clone())).convert(Some(proof.sym())))
        } else if let Some(&given) = solver.inert.dictionaries.get(&goal).filter(|_| !might_loop(solver, wanted)) {
            ("given", Term::Var(given))
        } else if let Some(&earlier) = solver.dictionaries.get(&goal).filter(|&&earlier| earlier != wanted.hole) {
            ("shared", Term::Var(earlier))
        } else if let Some(term) = by_quantified(solver, wanted) {
            ("quantified given", term)
        } else if let Some((role, left, right)) = as_boxed_equality(goal) {
            let proof = solver.want(Type::equality(role, left, right), wanted.origin.clone());
            ("box", solver.dictionary(goal, vec![Term::Coercion(Coercion::var(proof))]))
        } else {
            // Recorded before any instance is tried, which is what ties a recursive dictionary.
            solver.dictionaries.entry(goal).or_insert(wanted.hole);
            return None;
        };
        solver.prove(wanted.hole, rule, Value::Term(term));
        Some(Step::Done)
    }
}

/// # Superclasses that loop
/// In `instance D [a] => C [a]`, where both classes have the superclass `S`, taking `S [a]` out of the given `D [a]` is
/// circular if that dictionary takes its own from `C [a]`. So an instance may select its superclass only through givens
/// that are smaller than its head.
fn might_loop(solver: &Solver<'_, '_>, wanted: &Wanted) -> bool {
    let (Reason::Superclass(head), None) = (wanted.origin.reason, &wanted.origin.parent) else { return false };
    solver.inert.largest_source.get(&wanted.goal()).is_some_and(|&source| source >= head.canonical().size())
}

/// While a local binding is inferred, a constraint on outer variables alone must wait for the outer givens.
fn belongs_outside(solver: &Solver<'_, '_>, goal: Type) -> bool {
    let Some(level) = solver.inferring else { return false };
    let mut outside = goal.has_variables() && as_boxed_equality(goal).is_none();
    goal.each_variable(|var| outside &= solver.cx.variables.level_of(var) < level);
    outside
}

/// The direct superclasses of a class constraint, each with its selector and its depth.
fn superclasses(environment: &Environment, ty: Type, depth: u32) -> Vec<(Term, Type, u32)> {
    let Some((class, arguments)) =
        ty.as_data().and_then(|(name, arguments)| Some((environment.class(name)?, arguments)))
    else {
        return Vec::new();
    };
    let instantiate = |&(selector, superclass): &(Name, Type)| {
        let superclass = superclass.substitute_binders(&class.binders, arguments);
        let grows = superclass.size() > ty.size() || superclass.has_families();
        (Term::Global(selector).apply_types(arguments), superclass, depth + u32::from(grows))
    };
    class.superclasses.iter().map(instantiate).filter(|&(_, _, depth)| depth <= GROWING_EXPANSIONS).collect()
}

/// A constraint, then all that it implies through superclasses.
pub(crate) fn superclass_closure(environment: &Environment, ty: Type) -> OrderedSet<Type> {
    let mut found = OrderedSet::default();
    let mut pending = vec![(ty, 0)];
    while let Some((ty, depth)) = pending.pop() {
        if found.insert(ty) {
            pending.extend(superclasses(environment, ty, depth).into_iter().map(|(_, ty, depth)| (ty, depth)));
        }
    }
    found
}

fn open_quantified(cx: &mut Context<'_>, evidence: Var, span: Span) -> Quantified {
    let mut opened =
        Quantified { evidence, binders: Vec::new(), context: Vec::new(), order: Vec::new(), head: evidence.ty };
    loop {
        match opened.head.shape() {
            Shape::Forall(quantifier, kind, body) => {
                let binder = cx.variables.fresh_skolem(quantifier.name, kind, span);
                opened.binders.push(binder);
                opened.order.push(true);
                opened.head = body.open(&[binder.var.into()]);
            }
            Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                opened.context.push(constraint);
                opened.order.push(false);
                opened.head = rest;
            }
            _ => return opened,
        }
    }
}

fn assume_quantified(solver: &mut Solver<'_, '_>, evidence: Var, depth: u32) {
    let fact = open_quantified(solver.cx, evidence, Span::NONE);
    for (selector, superclass, depth) in superclasses(&solver.cx.environment, fact.head, depth) {
        let context: Vec<Var> = fact.context.iter().map(|&ty| given_variable(ty)).collect();
        let selected = selector.apply_values([fact.apply(&binder_types(&fact.binders), &context)]);
        let ty = Type::forall(&fact.binders, Type::qualified(&fact.context, superclass));
        let evidence = solver.bind(ty, "superclass", Value::Term(Term::lambda(&fact.binders, &context, selected)));
        solver.assumptions.push_back(Given { evidence, depth });
    }
    solver.inert.quantified.push(fact);
}

/// Uses a quantified given as a local instance. Of several that match, the one that asks for least is taken.
pub(super) fn by_quantified(solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Term> {
    let Context { environment, variables, .. } = &mut *solver.cx;
    let matches = solver.inert.quantified.iter().filter_map(|fact| {
        let head = variables.zonk(fact.head);
        Some((fact, match_types(environment, variables, &fact.binders, &[head], &[wanted.goal()])?))
    });
    let (fact, found) = matches.min_by_key(|(fact, _)| fact.context.len())?;
    let fact = fact.clone();
    let types = solver.cx.variables.complete(&fact.binders, found);
    let origin = wanted.origin.below(wanted.goal());
    let context =
        fact.context.iter().map(|ty| solver.want(ty.substitute_binders(&fact.binders, &types), origin.clone()));
    Some(fact.apply(&types, &context.collect::<Vec<_>>()))
}

fn prove_quantified(solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Step {
    let span = wanted.origin.span;
    solver.cx.variables.level.0 += 1;
    let level = solver.cx.variables.level;
    let opened = open_quantified(solver.cx, wanted.hole, span);
    solver.cx.variables.level.0 -= 1;
    let givens: Vec<Var> = opened.context.iter().map(|&ty| given_variable(ty)).collect();
    let (scope, hole) = (solver.cx.evidence.scope(), solver.cx.evidence.hole(opened.head, span));
    let (mut types, mut dictionaries) = (opened.binders.chunks(1), givens.chunks(1));
    let term = opened.order.iter().rfold(Term::Var(hole).scoped(scope, opened.head), |body, &is_type| {
        if is_type {
            Term::lambda(types.next_back().unwrap_or_default(), &[], body)
        } else {
            Term::lambda(&[], dictionaries.next_back().unwrap_or_default(), body)
        }
    });
    solver.prove(wanted.hole, "abstract", Value::Term(term));
    let simple = vec![Wanted::new(hole, wanted.origin.below(wanted.goal()))];
    solver.work.implications.push(Implication {
        level,
        skolems: opened.binders,
        givens,
        wanted: Constraints { simple, implications: Vec::new() },
        scope,
        site: Site::Quantifier,
        span,
        assumed: Assumed::default(),
    });
    Step::Done
}

/// Whether filling metas could make a given, or the head of a quantified one, equal to the goal.
pub(super) fn given_might_match(solver: &Solver<'_, '_>, goal: Type) -> bool {
    use crate::matching::{Unification, unify_types};
    let class = goal.as_data().map(|(name, _)| name);
    let plain = solver.inert.dictionaries.keys().map(|&given| (given, &[][..]));
    let mut givens = plain.chain(solver.inert.quantified.iter().map(|fact| (fact.head, &*fact.binders)));
    givens.any(|(given, binders)| {
        let flexible = |var| is_meta(var) || binders.iter().any(|binder| binder.var == var);
        (goal.has_placeholders() || given.has_placeholders())
            && given.as_data().map(|(name, _)| name) == class
            && !matches!(unify_types(&[given], &[goal], flexible), Unification::Apart)
    })
}
