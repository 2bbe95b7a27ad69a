//! Proofs of representational equality, made from the two types alone.
//!
//! Composing and splitting coercions makes them grow, and shrinking them again takes a rewriting system of its own.
//! Nearly every cast only wraps or unwraps newtypes, though, and whether two types differ in that way is easy to
//! decide. So the simplifier tracks only the two ends of a cast, and asks for a proof when a cast survives.

use std::cell::RefCell;

use hfc_core::{Axiom, Coercion, Head, Proof, Role, Scope, Shape, Substitution, TyBinder, TyConBody, TyVar, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// A recursive newtype can be unwrapped for ever, so the search is bounded.
const UNWRAPPINGS: usize = 12;
const STEPS: u32 = 200;
/// In nodes.
const SMALL_PATTERN: u32 = 32;

/// Removes one newtype or family from the outside of a type.
fn unwrap(scope: &dyn Scope, ty: Type) -> Option<(Coercion, Type)> {
    let Shape::Con(Head::Data(name) | Head::Family(name), args) = ty.shape() else { return None };
    match scope.tycon(name)?.body {
        TyConBody::Newtype(axiom) | TyConBody::ClosedFamily { axiom: Some(axiom), .. } => {
            reduce(&*scope.axiom(axiom)?, args)
        }
        TyConBody::OpenFamily { .. } | TyConBody::DataFamily => {
            scope.family_axioms(name).iter().find_map(|axiom| reduce(axiom, args))
        }
        _ => None,
    }
}

fn reduce(axiom: &Axiom, args: &[Type]) -> Option<(Coercion, Type)> {
    // Failing to match a branch shows that the arguments are apart from it only if nothing in them can change.
    let is_ground = args.iter().all(|arg| !arg.has_variables() && !arg.has_families());
    let mut branches = axiom.branches.iter().enumerate().take(if is_ground { usize::MAX } else { 1 });
    branches.find_map(|(index, branch)| {
        let (extra, mut matcher) = (args.get(branch.patterns.len()..)?, Matcher::default());
        branch.patterns.iter().zip(args).all(|(&pattern, &arg)| matcher.matches(pattern, arg)).then_some(())?;
        let found = matcher.found;
        let types = branch.binders.iter().map(|binder| found.get(binder.var)).collect::<Option<_>>()?;
        let step = Coercion::new(Proof::Axiom(axiom.name, index as u32, types));
        let step = extra.iter().fold(step, |step, &ty| step.apply(Coercion::refl(Role::Nominal, ty)));
        let step = if axiom.role == Role::Nominal { step.representational() } else { step };
        Some((step, found.apply(branch.result).apply_all(extra)))
    })
}

#[derive(Default)]
struct Matcher {
    found: Substitution,
    /// A pattern may be exponential as a tree, so each large part is matched against a type once.
    visited: FxHashSet<(Type, Type)>,
}

impl Matcher {
    /// After a failure the matcher is of no further use.
    fn matches(&mut self, pattern: Type, ty: Type) -> bool {
        if let Some(var) = pattern.as_var() {
            let earlier = self.found.get(var);
            self.found.insert(var, earlier.unwrap_or(ty));
            return earlier.is_none_or(|earlier| earlier == ty);
        }
        match pattern.canonical().as_application().filter(|_| pattern.has_variables()) {
            Some(_) if pattern.size() > SMALL_PATTERN && !self.visited.insert((pattern, ty)) => true,
            Some((function, argument)) => (ty.canonical().as_application())
                .is_some_and(|(head, last)| self.matches(function, head) && self.matches(argument, last)),
            None => pattern == ty,
        }
    }
}

/// Removes every newtype and reducible family from the outside of a type.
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
    /// By identity. Each entry holds its coercion, so that the identity is not used again.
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
        if let Some(&(from, to, _)) = self.sides.borrow().get(&coercion.identity()) {
            return (from, to);
        }
        let (_, from, to) = coercion.sides(scope);
        self.remember(coercion, from, to);
        (from, to)
    }

    pub fn remember(&self, coercion: &Coercion, from: Type, to: Type) {
        self.sides.borrow_mut().insert(coercion.identity(), (from, to, coercion.clone()));
    }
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
