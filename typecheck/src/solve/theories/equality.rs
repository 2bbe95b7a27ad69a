//! Nominal equality with type families.

use hfc_core::{Coercion, Head, Proof, Role, Shape, TyVar, Type, Var};
use hfc_source::Span;

use super::{Step, Theory};
use crate::constraint::{Constraints, Origin, Reason, State, Wanted};
use crate::context::Context;
use crate::evidence::Value;
use crate::limits::Work;
use crate::matching::are_apart;
use crate::solve::implication::Solver;
use crate::solve::inert::{Equation, Given};
use crate::term::{chain, or_reflexive};
use crate::types::{common_head, contains, contains_rigidly, is_family};
use crate::variables::{Level, Obstacle, Sort, is_meta};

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
    if !blocked || !info.is_touchable(solver.touchable) || is_family(other) || !other.has_families() {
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
        let kind = cx.kind_of(part);
        let meta = cx.variables.fresh_of_sort(kind, sort);
        replaced.extend(meta.as_var().map(|var| (var, part)));
        Some(meta)
    });
    (result, replaced)
}

pub(super) fn assume_later(solver: &mut Solver<'_, '_>, equality: Type, proof: Coercion, depth: u32) {
    if solver.decomposed.has_seen(equality) {
        return;
    }
    let evidence = solver.bind(equality, "decompose", Value::Coercion(proof));
    solver.assumptions.push_back(Given { evidence, depth });
}

fn assume_equal(solver: &mut Solver<'_, '_>, left: Type, right: Type, proof: Coercion, depth: u32) {
    if left == right {
        return;
    }
    match (Rewritable::of(solver, left), Rewritable::of(solver, right)) {
        (None, None) => {}
        (first, second) if first >= second => return add_equation(solver, left, right, proof, depth),
        _ => return add_equation(solver, right, left, proof.sym(), depth),
    }
    let part = |solver: &mut Solver<'_, '_>, x: Type, y: Type, proof: Proof| {
        assume_later(solver, Type::equality(Role::Nominal, x, y), Coercion::new(proof), depth);
    };
    if let Some((head, xs, ys)) = common_head(left, right) {
        if solver.cx.unify_kind_arguments(head, xs, ys) {
            let pairs = xs.iter().zip(ys).zip(solver.cx.environment.dependent_arguments(head));
            for (index, ((&x, &y), _)) in pairs.enumerate().filter(|&(_, ((x, y), dependent))| !dependent && x != y) {
                part(solver, x, y, Proof::Nth(index as u32, proof.clone()));
            }
            return;
        }
        solver.assumed.kind_equalities = true;
    } else if !matches!((left.shape(), right.shape()), (Shape::Con(..), Shape::Con(..)))
        && let Some(((f, x), (g, y))) = left.as_application().zip(right.as_application())
    {
        if solver.cx.unify_kinds_of(f, g) {
            part(solver, f, g, Proof::Left(proof.clone()));
            return part(solver, x, y, Proof::Right(proof));
        }
        solver.assumed.kind_equalities = true;
    }
    keep_irreducible(solver, left, right, proof);
}

/// Of two sides that could be rewritten away, the greater is: a family before a variable, so that families disappear; a
/// larger family before a smaller one, which it may contain; and a deeper variable before a shallower one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rewritable {
    Variable { level: Level, is_meta: bool },
    Family { size: u32 },
}

impl Rewritable {
    fn of(solver: &Solver<'_, '_>, ty: Type) -> Option<Rewritable> {
        match ty.shape() {
            Shape::Con(Head::Family(_), _) => Some(Rewritable::Family { size: ty.canonical().size() }),
            Shape::Var(var) => {
                Some(Rewritable::Variable { level: solver.cx.variables.level_of(var), is_meta: is_meta(var) })
            }
            _ => None,
        }
    }
}

fn keep_irreducible(solver: &mut Solver<'_, '_>, left: Type, right: Type, proof: Coercion) {
    solver.assumed.equalities = true;
    let infinite = !is_family(left) && contains_rigidly(right, left);
    if infinite || are_apart(&[left], &[right]) {
        // As in GHC, a contradiction makes the code dead but proves nothing in it.
        solver.assumed.contradiction.get_or_insert((left, right));
    } else {
        let fact = solver.bind_given(Role::Nominal, left, right, proof);
        solver.inert.irreducible.push(fact);
    }
}

/// # Cycles
/// The given `a ~ [F a]` cannot be a rewrite rule, as it would apply for ever. It becomes `a ~ [b]` and `F a ~ b` for a
/// new name `b`, which the same coercions prove once `b` is replaced by `F a` on leaving the implication.
fn add_equation(solver: &mut Solver<'_, '_>, left: Type, mut right: Type, proof: Coercion, depth: u32) {
    let mut abbreviations = Vec::new();
    if contains(right, left) {
        if depth > 0 || contains_rigidly(right, left) {
            return keep_irreducible(solver, left, right, proof);
        }
        (right, abbreviations) = replace_families(solver.cx, right, |family| contains(family, left), Sort::Fixed);
        if contains(right, left) {
            right = right.substitute(|var| abbreviations.iter().find(|pair| pair.0 == var).map(|pair| pair.1));
            return keep_irreducible(solver, left, right, proof);
        }
    }
    // An equation for a skolem of this very implication only names a type; it says nothing about the surroundings.
    let variables = &solver.cx.variables;
    let local = left.as_var().is_some_and(|var| !is_meta(var) && variables.level_of(var) == variables.level);
    solver.assumed.equalities |= !local;
    let proof = solver.bind_given(Role::Nominal, left, right, proof);
    solver.cx.variables.meter.spend(Work::Visit, solver.inert.len());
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
    solver.unify(left, right, &Origin::new(Span::NONE, Reason::Internal), &mut deferred);
    let sides = deferred.simple.iter().filter_map(|wanted| wanted.goal().as_equality());
    sides.map(|(_, x, y)| (x, y)).find(|&(x, y)| are_apart(&[x], &[y]))
}
