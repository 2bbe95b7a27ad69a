//! Proofs of representational equality, made from the two types alone.
//!
//! Composing and splitting coercions makes them grow, and shrinking them again takes a rewriting system of its own.
//! Nearly every cast only wraps or unwraps newtypes, though, and whether two types differ in that way is easy to
//! decide. So the simplifier tracks only the two ends of a cast, and asks for a proof when a cast survives.

use std::cell::RefCell;

use hfc_core::{Coercion, Head, Proof, Role, Scope, Shape, TyBinder, TyConBody, TyVar, Type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A recursive newtype can be unwrapped for ever, so the search is bounded.
const UNWRAPPINGS: usize = 12;
const STEPS: u32 = 200;

/// Removes one newtype from the outside of a type.
pub fn unwrap(scope: &dyn Scope, ty: Type) -> Option<(Coercion, Type)> {
    let (name, args) = ty.as_data()?;
    let TyConBody::Newtype(axiom) = scope.tycon(name)?.body else { return None };
    let axiom = scope.axiom(axiom)?;
    let branch = axiom.branches.first()?;
    let extra = args.get(branch.patterns.len()..)?;
    let argument = |binder: &TyBinder| {
        branch.patterns.iter().position(|pattern| pattern.as_var() == Some(binder.var)).map(|index| args[index])
    };
    let types: Vec<Type> = branch.binders.iter().map(argument).collect::<Option<_>>()?;
    let inner = branch.result.substitute_binders(&branch.binders, &types).apply_all(extra);
    let step = Coercion::new(Proof::Axiom(axiom.name, 0, types));
    Some((extra.iter().fold(step, |step, &ty| step.apply(Coercion::refl(Role::Nominal, ty))), inner))
}

/// Removes every newtype from the outside of a type.
pub fn unwrap_all(scope: &dyn Scope, mut ty: Type) -> (Coercion, Type) {
    let mut proof = Coercion::refl(Role::Representational, ty);
    for _ in 0..UNWRAPPINGS {
        let Some((step, inner)) = unwrap(scope, ty) else { break };
        (proof, ty) = (proof.then(step), inner);
    }
    (proof, ty)
}

#[derive(Default)]
pub struct Proofs {
    found: RefCell<FxHashMap<(Type, Type), Option<Coercion>>>,
    /// By address. Each entry holds its coercion, so that the address is not used again.
    sides: RefCell<FxHashMap<usize, (Type, Type, Coercion)>>,
}

impl Proofs {
    pub fn prove(&self, scope: &dyn Scope, from: Type, to: Type) -> Option<Coercion> {
        if let Some(known) = self.found.borrow().get(&(from, to)) {
            return known.clone();
        }
        let proof = Search { scope, steps: STEPS }.equal(from, to);
        if let Some(proof) = &proof {
            self.remember(proof, from, to);
        }
        self.found.borrow_mut().insert((from, to), proof.clone());
        proof
    }

    pub fn sides(&self, scope: &dyn Scope, coercion: &Coercion) -> (Type, Type) {
        if let Some(&(from, to, _)) = self.sides.borrow().get(&address(coercion)) {
            return (from, to);
        }
        let (_, from, to) = coercion.sides(scope);
        self.remember(coercion, from, to);
        (from, to)
    }

    pub fn remember(&self, coercion: &Coercion, from: Type, to: Type) {
        self.sides.borrow_mut().insert(address(coercion), (from, to, coercion.clone()));
    }
}

fn address(coercion: &Coercion) -> usize {
    std::ptr::from_ref(coercion.proof()) as usize
}

struct Search<'a> {
    scope: &'a dyn Scope,
    steps: u32,
}

/// A type, then what is left as each newtype is removed, with the proof that leads there.
type Layers = SmallVec<[(Coercion, Type); 4]>;

impl Search<'_> {
    fn equal(&mut self, from: Type, to: Type) -> Option<Coercion> {
        if from == to {
            return Some(Coercion::refl(Role::Representational, from));
        }
        self.steps = self.steps.checked_sub(1)?;
        let (left, right) = (self.layers(from), self.layers(to));
        let pairs = || left.iter().flat_map(|left| right.iter().map(move |right| (left, right)));
        if let Some(((down, _), (up, _))) = pairs().find(|((_, left), (_, right))| left == right) {
            return Some(down.clone().then(up.clone().sym()));
        }
        pairs().find_map(|((down, left), (up, right))| {
            Some(down.clone().then(self.congruent(*left, *right)?).then(up.clone().sym()))
        })
    }

    fn layers(&self, ty: Type) -> Layers {
        let whole = (Coercion::refl(Role::Representational, ty), ty);
        let next = |(proof, ty): &(Coercion, Type)| {
            unwrap(self.scope, *ty).map(|(step, inner)| (proof.clone().then(step), inner))
        };
        std::iter::successors(Some(whole), next).take(UNWRAPPINGS).collect()
    }

    fn congruent(&mut self, from: Type, to: Type) -> Option<Coercion> {
        let role = Role::Representational;
        match (from.canonical().shape(), to.canonical().shape()) {
            (Shape::Con(head @ (Head::Data(_) | Head::Arrow | Head::Tuple), lefts), Shape::Con(other, rights))
                if head == other && lefts.len() == rights.len() =>
            {
                let mut arguments = Vec::with_capacity(lefts.len());
                for (index, (&left, &right)) in lefts.iter().zip(rights).enumerate() {
                    arguments.push(match head.argument_role(role, index, self.scope) {
                        role if left == right => Coercion::refl(role, left),
                        Role::Nominal => return None,
                        Role::Representational => self.equal(left, right)?,
                        Role::Phantom => Coercion::new(Proof::Phantom(left, right)),
                    });
                }
                Some(Coercion::con(role, head, arguments))
            }
            (Shape::Forall(quantifier, kind, left), Shape::Forall(_, other, right)) if kind == other => {
                let binder = TyBinder { var: TyVar::fresh(quantifier.name), kind };
                let argument = [binder.var.into()];
                Some(Coercion::forall(binder, self.equal(left.open(&argument), right.open(&argument))?))
            }
            _ => None,
        }
    }
}
