//! Nominal equality with type families.

use hfc_core::{Coercion, Head, Proof, Role, Shape, TyVar, Type, Var};
use hfc_source::{Span, Symbol};

use super::{Step, Theory};
use crate::constraint::{Constraints, Origin, State, Wanted};
use crate::context::Context;
use crate::evidence::Value;
use crate::matching::{Unification, is_family, same_head, unify_types};
use crate::solve::Solver;
use crate::solve::inert::{Equation, Given};
use crate::term::{chain, or_reflexive};
use crate::variables::{Obstacle, Sort, is_meta};

pub(super) struct Equality;

impl Theory for Equality {
    fn assume(&self, solver: &mut Solver<'_, '_>, given: Given) -> bool {
        let Some((Role::Nominal, left, right)) = given.evidence.ty.as_equality() else { return false };
        let (left, right, proof) = rewrite_given(solver, left, right, given.evidence);
        assume_equal(solver, left, right, proof, given.depth);
        true
    }

    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (Role::Nominal, left, right) = wanted.goal().as_equality()? else { return None };
        let (x, y) = (solver.rewrite(left), solver.rewrite(right));
        if solver.exhausted() {
            return Some(Step::Stuck(State::Looping));
        }
        let mut deferred = Constraints::default();
        let mut middle = solver.unify(x.ty, y.ty, &wanted.origin, &mut deferred);
        if matches!(&*deferred.simple, [only] if only.goal() == Type::equality(Role::Nominal, x.ty, y.ty)) {
            if let Some(proof) = irreducible_given(solver, Role::Nominal, x.ty, y.ty) {
                (middle, deferred) = (Some(proof), Constraints::default());
            } else if shape_meta(solver, x.ty, y.ty) || shape_meta(solver, y.ty, x.ty) {
                deferred.simple[0].origin = wanted.origin.below(wanted.goal());
            } else if x.proof.is_none() && y.proof.is_none() {
                return Some(Step::Stuck(State::Waiting));
            }
        }
        solver.work.append(deferred);
        let proof = chain(chain(x.proof, middle), y.proof.map(Coercion::sym));
        solver.prove(wanted.hole, "unify", Value::Coercion(or_reflexive(proof, left)));
        Some(Step::Done)
    }
}

/// Rewrites both sides of a given nominal equality.
pub(super) fn rewrite_given(
    solver: &mut Solver<'_, '_>,
    left: Type,
    right: Type,
    evidence: Var,
) -> (Type, Type, Coercion) {
    let (x, y) = (solver.rewrite(left), solver.rewrite(right));
    let proof = chain(chain(x.proof.map(Coercion::sym), Some(Coercion::var(evidence))), y.proof);
    (x.ty, y.ty, or_reflexive(proof, left))
}

/// A given that is exactly this equality, in either direction.
pub(super) fn irreducible_given(solver: &Solver<'_, '_>, role: Role, left: Type, right: Type) -> Option<Coercion> {
    solver.inert.irreducible.iter().find_map(|&fact| match fact.ty.as_equality()? {
        sides if sides == (role, left, right) => Some(Coercion::var(fact)),
        sides if sides == (role, right, left) => Some(Coercion::var(fact).sym()),
        _ => None,
    })
}

/// `α ~ [F α]` has no occurs-check failure to report, since `F α` may reduce; likewise when a skolem would escape only
/// from under a family. The outermost constructor is certain, though: so `α := [β]`, which leaves `β ~ F α`.
fn shape_meta(solver: &mut Solver<'_, '_>, meta: Type, other: Type) -> bool {
    let variables = &mut solver.cx.variables;
    let Some((var, info)) = variables.as_meta(meta) else { return false };
    let blocked = matches!(variables.obstacle(var, other), Some(Obstacle::Occurs | Obstacle::Escapes(_)));
    if !blocked
        || info.level < solver.touchable
        || info.sort == Sort::Fixed
        || is_family(other)
        || !other.has_families()
    {
        return false;
    }
    let shape = replace_families(solver.cx, other, |_| true, Sort::Monomorphic).0;
    solver.cx.variables.fill(var, shape).is_ok()
}

/// Replaces the outermost family applications that `chosen` accepts by new metas.
fn replace_families(
    cx: &mut Context<'_>,
    ty: Type,
    chosen: impl Fn(Type) -> bool,
    sort: Sort,
) -> (Type, Vec<(TyVar, Type)>) {
    let mut replaced = Vec::new();
    let result = ty.without_aliases().rewrite(|part, _| {
        if !is_family(part) || part.loose() > 0 || !chosen(part) {
            return (!part.has_families()).then_some(part);
        }
        let kind = cx.variables.kind_of(&cx.environment, part);
        let meta = cx.variables.fresh_named(Symbol::new(""), kind, sort);
        replaced.extend(meta.as_var().map(|var| (var, part)));
        Some(meta)
    });
    (result, replaced)
}

pub(super) fn assume_later(solver: &mut Solver<'_, '_>, equality: Type, proof: Coercion, depth: u32) {
    let evidence = solver.bind(equality, "decompose", Value::Coercion(proof));
    solver.assumptions.push_back(Given { evidence, depth });
}

fn assume_equal(solver: &mut Solver<'_, '_>, left: Type, right: Type, proof: Coercion, depth: u32) {
    if left == right {
        return;
    }
    let part = |solver: &mut Solver<'_, '_>, x: Type, y: Type, proof: Proof| {
        assume_later(solver, Type::equality(Role::Nominal, x, y), Coercion::new(proof), depth);
    };
    if preference(solver, left).is_some() || preference(solver, right).is_some() {
        return if preference(solver, left) >= preference(solver, right) {
            add_equation(solver, left, right, proof, depth)
        } else {
            add_equation(solver, right, left, proof.sym(), depth)
        };
    }
    let Context { variables, environment, .. } = &mut *solver.cx;
    let same_kinds = match (left.shape(), right.shape(), left.as_application().zip(right.as_application())) {
        (Shape::Con(a, xs), Shape::Con(b, ys), _) if same_head(a, b) && xs.len() == ys.len() => {
            let pairs: Vec<_> = xs.iter().zip(ys).zip(environment.dependent_arguments(a)).collect();
            let same =
                pairs.iter().all(|&((&x, &y), dependent)| !dependent || variables.unify_kinds(environment, x, y));
            for (index, ((&x, &y), dependent)) in pairs.into_iter().enumerate() {
                if same && !dependent && x != y {
                    part(solver, x, y, Proof::Nth(index as u32, proof.clone()));
                }
            }
            if same {
                return;
            }
            false
        }
        (Shape::Con(..), Shape::Con(..), _) | (_, _, None) => true,
        (_, _, Some(((f, x), (g, y)))) => {
            let kinds = (variables.kind_of(environment, f), variables.kind_of(environment, g));
            if variables.unify_kinds(environment, kinds.0, kinds.1) {
                part(solver, f, g, Proof::Left(proof.clone()));
                return part(solver, x, y, Proof::Right(proof));
            }
            false
        }
    };
    solver.assumed.kind_equalities |= !same_kinds;
    keep_irreducible(solver, left, right, proof);
}

/// Of two sides that could be rewritten away, the greater is: a family before a variable, so that families disappear; a
/// larger family before a smaller one, which it may contain; and a deeper variable before a shallower one.
fn preference(solver: &Solver<'_, '_>, ty: Type) -> Option<(u32, u32, bool)> {
    match ty.shape() {
        Shape::Con(Head::Family(_), _) => Some((1, ty.size(), false)),
        Shape::Var(var) => Some((0, solver.cx.variables.level_of(var).0, is_meta(var))),
        _ => None,
    }
}

fn keep_irreducible(solver: &mut Solver<'_, '_>, left: Type, right: Type, proof: Coercion) {
    solver.assumed.equalities = true;
    let infinite = !is_family(left) && occurs(left, right, false);
    if infinite || matches!(unify_types(&[left], &[right], |_| true), Unification::Apart) {
        // As in GHC, a contradiction makes the code dead but proves nothing in it.
        solver.assumed.contradiction.get_or_insert((left, right));
    } else {
        let fact = solver.bind(Type::equality(Role::Nominal, left, right), "given", Value::Coercion(proof));
        solver.inert.irreducible.push(fact);
    }
}

pub(super) fn occurs(needle: Type, ty: Type, under_families: bool) -> bool {
    let mut found = false;
    ty.walk(|part| {
        found |= part == needle;
        !found && part.size() > needle.size() && (under_families || !is_family(part))
    });
    found
}

/// # Cycles
/// The given `a ~ [F a]` cannot be a rewrite rule, as it would apply for ever. It becomes `a ~ [b]` and `F a ~ b` for a
/// new name `b`, which the same coercions prove once `b` is replaced by `F a` on leaving the implication.
fn add_equation(solver: &mut Solver<'_, '_>, left: Type, mut right: Type, proof: Coercion, depth: u32) {
    let mut abbreviations = Vec::new();
    if occurs(left, right, true) {
        if depth > 0 || occurs(left, right, false) {
            return keep_irreducible(solver, left, right, proof);
        }
        (right, abbreviations) = replace_families(solver.cx, right, |family| occurs(left, family, true), Sort::Fixed);
        if occurs(left, right, true) {
            right = right.substitute(|var| abbreviations.iter().find(|pair| pair.0 == var).map(|pair| pair.1));
            return keep_irreducible(solver, left, right, proof);
        }
    }
    // An equation for a skolem of this very implication only names a type; it says nothing about the surroundings.
    let variables = &solver.cx.variables;
    let local = left.as_var().is_some_and(|var| !is_meta(var) && variables.level_of(var) == variables.level);
    solver.assumed.equalities |= !local;
    let proof = solver.bind(Type::equality(Role::Nominal, left, right), "given", Value::Coercion(proof));
    let removed = solver.inert.kick_out(left);
    solver.assumptions.extend(removed.into_iter().map(|evidence| Given { evidence, depth }));
    solver.inert.equations.insert(left, Equation { left, right, proof });
    solver.rewritten.clear();
    for (var, family) in abbreviations {
        solver.abbreviations.push((var, family));
        let equality = Type::equality(Role::Nominal, family, var.into());
        assume_later(solver, equality, Coercion::refl(Role::Nominal, family), depth + 1);
    }
}

/// Unifies two types that must be equal for some wanted to hold, without keeping any evidence. Returns a pair of their
/// parts that can never be equal, if there is one.
pub(super) fn derive(solver: &mut Solver<'_, '_>, left: Type, right: Type) -> Option<(Type, Type)> {
    let [left, right] = [left, right].map(|side| {
        let side = solver.cx.variables.zonk(side);
        solver.rewrite(side).ty
    });
    let mut deferred = Constraints::default();
    solver.unify(left, right, &Origin::new(Span::NONE, crate::constraint::Reason::Ambiguity), &mut deferred);
    let sides = deferred.simple.iter().filter_map(|wanted| wanted.goal().as_equality());
    sides.map(|(_, x, y)| (x, y)).find(|&(x, y)| matches!(unify_types(&[x], &[y], |_| true), Unification::Apart))
}
