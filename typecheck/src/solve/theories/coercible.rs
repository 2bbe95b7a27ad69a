//! Representational equality (Breitner, Eisenberg, Peyton Jones and Weirich, "Safe zero-cost coercions for Haskell").

use std::sync::Arc;

use hfc_core::{Axiom, Coercion, Head, Proof, Role, Shape, Type, Var};

use super::equality::{assume_later, irreducible_given};
use super::predicates::by_quantified;
use super::{Step, Theory};
use crate::constraint::{Constraints, Implication, Origin, State, Wanted};
use crate::environment::TypeBody;
use crate::evidence::{ScopeId, Value};
use crate::solve;
use crate::solve::implication::Solver;
use crate::solve::inert::{Equation, Given};
use crate::term::{applied, or_reflexive};
use crate::types::{common_head, contains, is_family};

const ROLE: Role = Role::Representational;
/// How many layers are unwrapped from a given before it is kept as it is.
const GIVEN_LAYERS: u32 = 100;

/// A proof that is not this deep inside another is not worth sharing.
const SHARED_FROM_DEPTH: u32 = 4;

pub(super) struct Coercible;

impl Theory for Coercible {
    fn assume(&self, solver: &mut Solver<'_, '_>, given: Given) -> bool {
        let Some((ROLE, left, right)) = given.evidence.ty.as_equality() else { return false };
        let ((left, before), (right, after)) = (rewrite(solver, left), rewrite(solver, right));
        let proof = before.sym().then(Coercion::var(given.evidence)).then(after);
        if left != right {
            assume_equal(solver, left, right, proof, given.depth);
        }
        true
    }

    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (ROLE, left, right) = wanted.goal().as_equality()? else { return None };
        if let Some(earlier) = proved_earlier(solver, wanted) {
            solver.prove(wanted.hole, "shared", Value::Coercion(Coercion::var(earlier)));
            return Some(Step::Done);
        }
        let ((x, before), (y, after)) = (rewrite(solver, left), rewrite(solver, right));
        let middle = match prove(solver, x, y, wanted) {
            Some(proof) => proof,
            None if solver.exhausted() || (x, y) == (left, right) => return Some(Step::Stuck(State::Waiting)),
            None => want(solver, ROLE, x, y, &wanted.origin),
        };
        solver.prove(wanted.hole, "coerce", Value::Coercion(before.then(middle).then(after.sym())));
        if wanted.origin.depth() >= SHARED_FROM_DEPTH {
            solver.coercions.insert(wanted.goal(), (wanted.hole, wanted.origin.depth()));
        }
        Some(Step::Done)
    }
}

/// # Sharing without cycles
/// Two types can be exponential as trees, so a goal that comes up again takes the earlier proof. Unlike a dictionary, a
/// coercion may not be defined in terms of itself. The parts of a proof are deeper than it is, so there can be no cycle
/// as long as no goal takes the proof of a shallower one.
fn proved_earlier(solver: &Solver<'_, '_>, wanted: &Wanted) -> Option<Var> {
    let &(hole, depth) = solver.coercions.get(&wanted.goal())?;
    (wanted.origin.depth() <= depth).then_some(hole)
}

fn rewrite(solver: &mut Solver<'_, '_>, ty: Type) -> (Type, Coercion) {
    let rewritten = solver.rewrite(ty);
    (rewritten.ty, or_reflexive(rewritten.proof, ty).representational())
}

fn want(solver: &mut Solver<'_, '_>, role: Role, left: Type, right: Type, origin: &Origin) -> Coercion {
    match role {
        _ if left == right => Coercion::refl(role, left),
        Role::Phantom => Coercion::new(Proof::Phantom(left, right)),
        _ => Coercion::var(solver.want(Type::equality(role, left, right), origin.clone())),
    }
}

fn prove(solver: &mut Solver<'_, '_>, left: Type, right: Type, wanted: &Wanted) -> Option<Coercion> {
    if left == right {
        return Some(Coercion::refl(ROLE, left));
    }
    if let Some(proof) = irreducible_given(solver, ROLE, left, right) {
        return Some(proof);
    }
    let origin = wanted.origin.below(Type::equality(ROLE, left, right));
    let same = common_head(left, right).filter(|_| !is_family(left));
    // Unwrapping is more permissive than going by roles, but a recursive newtype would be unwrapped for ever.
    let recursive = same.is_some_and(|(head, ..)| is_being_unwrapped(&wanted.origin, head));
    if !recursive && let Some(proof) = by_unwrapping(solver, left, right, &origin) {
        return Some(proof);
    }
    if let Some((head, xs, ys)) = same {
        if !solver.cx.unify_kind_arguments(head, xs, ys) {
            return None;
        }
        let proofs = xs.iter().zip(ys).enumerate().map(|(position, (&x, &y))| {
            let [x, y] = [x, y].map(|ty| solver.cx.variables.zonk(ty));
            want(solver, solver.cx.environment.role(head, position), x, y, &origin)
        });
        return Some(Coercion::con(ROLE, head, proofs.collect()));
    }
    if let Some(proof) = from_quantified(solver, left, right, wanted) {
        return Some(proof);
    }
    match (left.shape(), right.shape()) {
        (Shape::Forall(..), Shape::Forall(..)) => foralls(solver, left, right, &origin),
        (Shape::Con(..), Shape::Con(..)) => None,
        _ => {
            // Nothing is known of the role of a variable's argument, so it is nominal. While the function is a meta,
            // that would be a guess.
            let ((f, x), (g, y)) = left.as_application().zip(right.as_application())?;
            let known = x == y || [f, g].iter().all(|&ty| solver.cx.variables.as_meta(ty).is_none());
            (known && solver.cx.unify_kinds_of(f, g))
                .then(|| want(solver, ROLE, f, g, &origin).apply(want(solver, Role::Nominal, x, y, &origin)))
        }
    }
}

/// Unwraps the left side, or else the right; but both if they have one head, and the right alone if it wraps the left,
/// which may be a long chain of newtypes itself.
fn by_unwrapping(solver: &mut Solver<'_, '_>, left: Type, right: Type, origin: &Origin) -> Option<Coercion> {
    let (left, before, right, after) = match (unwrap(solver, left), unwrap(solver, right)) {
        (None, None) => return None,
        (_, Some((inner, proof))) if inner == left => return Some(proof.sym()),
        (Some((x, before)), Some((y, after))) if common_head(left, right).is_some() => (x, before, y, after),
        (Some((inner, proof)), _) => (inner, proof, right, Coercion::refl(ROLE, right)),
        (None, Some((inner, proof))) => (left, Coercion::refl(ROLE, left), inner, proof),
    };
    Some(before.then(want(solver, ROLE, left, right, origin).then(after.sym())))
}

fn is_being_unwrapped(origin: &Origin, head: Head) -> bool {
    const LOOK_BACK: usize = 32;
    let has_head = |ty: Type| matches!(ty.shape(), Shape::Con(other, _) if other == head);
    let mut goals = origin.ancestors().take(LOOK_BACK).filter_map(Type::as_equality);
    goals.any(|(_, left, right)| has_head(left) && has_head(right))
}

/// One step towards the representation: through a given, a newtype whose constructor is in scope, or a data instance.
fn unwrap(solver: &mut Solver<'_, '_>, ty: Type) -> Option<(Type, Coercion)> {
    if let Some((name, arguments)) = ty.as_data() {
        return match &solver.cx.environment.type_info(name)?.body {
            TypeBody::Newtype { constructor, axiom } if solver.cx.module.visible_constructors.contains(constructor) => {
                by_axiom(solver, &Arc::clone(axiom), arguments)
            }
            // The representation of a data instance is of no use to see, unless it is a newtype in its turn.
            TypeBody::DataFamily { .. } => {
                let axioms = solver.cx.environment.family_instances(name, arguments);
                let (representation, proof) = axioms.iter().find_map(|axiom| by_axiom(solver, axiom, arguments))?;
                unwrap(solver, representation).map(|(inner, rest)| (inner, proof.then(rest)))
            }
            _ => None,
        };
    }
    if let Some(equation) = solver.inert.representational.iter().find(|equation| equation.left == ty) {
        return Some((equation.right, equation.coercion()));
    }
    let Shape::App(function, argument) = ty.shape() else { return None };
    let (inner, proof) = unwrap(solver, function)?;
    Some((inner.apply(argument), applied(proof, &[argument])))
}

/// The axiom may be eta-reduced.
fn by_axiom(solver: &mut Solver<'_, '_>, axiom: &Axiom, arguments: &[Type]) -> Option<(Type, Coercion)> {
    let (own, extra) = arguments.split_at_checked(axiom.branches[0].patterns.len())?;
    let (inner, proof) = solver.apply_axiom(axiom, own)?;
    Some((inner.apply_all(extra), applied(proof, extra)))
}

/// Uses a given such as `forall a b. Coercible a b => Coercible (m a) (m b)`.
fn from_quantified(solver: &mut Solver<'_, '_>, left: Type, right: Type, wanted: &Wanted) -> Option<Coercion> {
    // Under the `forall` of a coercion there is nowhere to bind the dictionary.
    if solver.inert.quantified.is_empty() || solver.scope == ScopeId::INLINE {
        return None;
    }
    let goal = solve::boxed(solver.cx, Type::equality(ROLE, left, right));
    let boxed = Wanted::new(solver.cx.evidence.hole(goal, wanted.origin.span), wanted.origin.clone());
    let term = by_quantified(solver, &boxed)?;
    solver.prove(boxed.hole, "quantified given", Value::Term(term));
    Some(Coercion::var(solver.bind(Type::equality(ROLE, left, right), "unbox", Value::Unboxed(boxed.hole))))
}

fn foralls(solver: &mut Solver<'_, '_>, left: Type, right: Type, origin: &Origin) -> Option<Coercion> {
    let (Shape::Forall(quantifier, kind, x), Shape::Forall(_, other_kind, y)) = (left.shape(), right.shape()) else {
        return None;
    };
    let cx = &mut *solver.cx;
    if !cx.unify_kinds(kind, other_kind) {
        return None;
    }
    let (level, skolem) = (cx.variables.descend(), cx.variables.fresh_skolem(quantifier.name, kind, origin.span));
    cx.variables.ascend();
    let [x, y] = [x, y].map(|body| body.open(&[skolem.var.into()]));
    let hole = cx.evidence.hole(Type::equality(ROLE, x, y), origin.span);
    let wanted = Constraints::of(vec![Wanted::new(hole, origin.clone())]);
    solver.work.implications.push(Implication::under_forall(level, skolem, wanted, origin.span));
    Some(Coercion::forall(skolem, Coercion::var(hole)))
}

fn assume_equal(solver: &mut Solver<'_, '_>, left: Type, right: Type, proof: Coercion, depth: u32) {
    solver.assumed.equalities = true;
    if depth < GIVEN_LAYERS {
        for (one, other, proof) in [(left, right, proof.clone()), (right, left, proof.clone().sym())] {
            if let Some((inner, step)) = unwrap(solver, one) {
                return assume_later(solver, Type::equality(ROLE, inner, other), step.sym().then(proof), depth + 1);
            }
        }
    }
    if let Some((head, xs, ys)) = common_head(left, right)
        && is_injective(solver, head)
    {
        for (position, (&x, &y)) in xs.iter().zip(ys).enumerate() {
            let role = solver.cx.environment.role(head, position);
            if role != Role::Phantom && x != y {
                let part = Coercion::new(Proof::Nth(position as u32, proof.clone()));
                assume_later(solver, Type::equality(role, x, y), part, depth);
            }
        }
        return;
    }
    for (one, other, proof) in [(left, right, proof.clone()), (right, left, proof.clone().sym())] {
        if (is_family(one) || !matches!(one.shape(), Shape::Con(..) | Shape::Forall(..))) && !contains(other, one) {
            let proof = solver.bind_given(ROLE, one, other, proof);
            return solver.inert.representational.push(Equation { left: one, right: other, proof });
        }
    }
    let fact = solver.bind_given(ROLE, left, right, proof);
    solver.inert.irreducible.push(fact);
}

fn is_injective(solver: &Solver<'_, '_>, head: Head) -> bool {
    match head {
        Head::Data(name) => {
            solver.cx.environment.type_info(name).is_some_and(|info| matches!(info.body, TypeBody::Data(_)))
        }
        _ => head == Head::Arrow,
    }
}
