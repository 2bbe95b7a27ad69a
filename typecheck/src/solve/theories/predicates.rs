//! Constraints whose evidence is a dictionary: their canonical form, the givens among them, and superclasses.

use hfc_core::{Coercion, Type, Var};
use hfc_source::Span;

use super::{Step, Theory};
use crate::constraint::{Constraints, Implication, Reason, Site, State, Wanted};
use crate::context::Context;
use crate::evidence::{Value, given_variable};
use crate::matching::{match_types, unify_types};
use crate::solve::implication::Solver;
use crate::solve::inert::{Given, Quantified};
use crate::solve::select;
use crate::solve::superclasses::{MOST_SUPERCLASSES, Superclass, direct_superclasses};
use crate::term::{Term, dictionary};
use crate::types::{as_boxed_equality, binder_types, binds, is_polytype};
use crate::variables::is_meta;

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
            assume_dictionary(solver, evidence, depth);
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
            ("box", dictionary(&solver.cx.environment, goal, Term::Coercion(Coercion::var(proof))))
        } else {
            // Recorded before any instance is tried, which is what ties a recursive dictionary.
            solver.dictionaries.entry(goal).or_insert(wanted.hole);
            return None;
        };
        solver.prove(wanted.hole, rule, Value::Term(term));
        Some(Step::Done)
    }
}

fn assume_dictionary(solver: &mut Solver<'_, '_>, evidence: Var, depth: u32) {
    let (inert, ty) = (&mut solver.inert, evidence.ty);
    inert.dictionaries.insert(ty, evidence);
    if solver.cx.evidence.get(evidence).is_none() {
        inert.largest_source.swap_remove(&ty);
    }
    // A variable or a family could turn out to be an equality.
    solver.assumed.equalities |= ty.as_data().is_none();
    let size = if ty.has_families() { u32::MAX } else { ty.canonical().size() };
    let source = inert.largest_source.get(&ty).map_or(size, |&earlier| earlier.max(size));
    for Superclass { selector, constraint, depth } in superclasses_to_assume(solver, ty, depth) {
        if !solver.inert.dictionaries.contains_key(&constraint) {
            let size = solver.inert.largest_source.entry(constraint).or_insert(source);
            *size = source.min(*size);
        }
        let selected = select(selector, ty, Term::Var(evidence));
        let evidence = solver.bind(constraint, "superclass", Value::Term(selected));
        solver.assumptions.push_back(Given { evidence, depth });
    }
}

fn superclasses_to_assume(solver: &Solver<'_, '_>, constraint: Type, depth: u32) -> Vec<Superclass> {
    let has_room = solver.inert.len() + solver.assumptions.len() < MOST_SUPERCLASSES;
    if has_room { direct_superclasses(&solver.cx.environment, constraint, depth) } else { Vec::new() }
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

fn assume_quantified(solver: &mut Solver<'_, '_>, evidence: Var, depth: u32) {
    let fact = Quantified::open(&mut solver.cx.variables, evidence, Span::NONE);
    let premises: Vec<Type> = fact.context.iter().map(|given| given.ty).collect();
    for Superclass { selector, constraint, depth } in superclasses_to_assume(solver, fact.head, depth) {
        let context: Vec<Var> = premises.iter().map(|&ty| given_variable(ty)).collect();
        let selected = select(selector, fact.head, fact.apply(&binder_types(&fact.binders), &context));
        let ty = Type::forall(&fact.binders, Type::qualified(&premises, constraint));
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
    let context = fact
        .context
        .iter()
        .map(|given| solver.want(given.ty.substitute_binders(&fact.binders, &types), origin.clone()));
    Some(fact.apply(&types, &context.collect::<Vec<_>>()))
}

fn prove_quantified(solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Step {
    let (cx, span) = (&mut *solver.cx, wanted.origin.span);
    let level = cx.variables.descend();
    let Quantified { parameters, binders, context, head, .. } = Quantified::open(&mut cx.variables, wanted.hole, span);
    cx.variables.ascend();
    let (scope, hole) = (cx.evidence.scope(), cx.evidence.hole(head, span));
    let term = Term::Lambda(parameters, Box::new(Term::Var(hole).scoped(scope, head)));
    solver.prove(wanted.hole, "abstract", Value::Term(term));
    solver.work.implications.push(Implication {
        skolems: binders,
        givens: context,
        wanted: Constraints::of(vec![Wanted::new(hole, wanted.origin.below(wanted.goal()))]),
        ..Implication::new(level, scope, Site::Quantifier, span)
    });
    Step::Done
}

/// Whether filling metas could make a given, or the head of a quantified one, equal to the goal.
pub(super) fn given_might_match(solver: &Solver<'_, '_>, goal: Type) -> bool {
    let class = goal.as_data().map(|(name, _)| name);
    let plain = solver.inert.dictionaries.keys().map(|&given| (given, &[][..]));
    let mut givens = plain.chain(solver.inert.quantified.iter().map(|fact| (fact.head, &*fact.binders)));
    givens.any(|(given, binders)| {
        let flexible = |var| is_meta(var) || binds(binders, var);
        (goal.has_placeholders() || given.has_placeholders())
            && given.as_data().map(|(name, _)| name) == class
            && !unify_types(&[given], &[goal], flexible).is_apart()
    })
}
