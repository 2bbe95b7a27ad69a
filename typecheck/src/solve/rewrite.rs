//! Rewrites a type with the given equalities and the equations of families, and proves the result equal.
//!
//! # Proof size
//! The proof of each family reduction is named and remembered. A later step mentions the name, so a proof grows with
//! the number of distinct steps and not with the number of times that they are needed.

use std::mem::replace;

use hfc_core::{Axiom, Branch, Coercion, Head, Proof, Role, Shape, Type};
use hfc_source::{Name, Span};
use smallvec::SmallVec;

use super::fuel::GREATEST_DEPTH;
use super::implication::Solver;
use super::theories::THEORIES;
use crate::environment::Equations;
use crate::evidence::{ScopeId, Value};
use crate::limits::Work;
use crate::matching::{Question, are_apart, compatible, unify_branch};
use crate::term::{chain, or_reflexive};
use crate::types::{any_of_kind, is_family};
use crate::unify::congruence;

/// A type, and a nominal coercion to it from the one that was rewritten, unless that is the same.
#[derive(Clone, Debug)]
pub(super) struct Rewritten {
    pub ty: Type,
    pub proof: Option<Coercion>,
}

impl Rewritten {
    fn unchanged(ty: Type) -> Rewritten {
        Rewritten { ty, proof: None }
    }
}

/// A type this large may be shared many times over, so its rewriting is remembered.
const LARGE: u32 = 64;

/// A right side this large counts as a further step, which bounds how deep a type can grow by reduction.
const PARTS_PER_STEP: u64 = 4;

impl Solver<'_, '_> {
    /// The type must be zonked.
    pub(super) fn rewrite(&mut self, ty: Type) -> Rewritten {
        let rewritable = ty.has_families() || (ty.has_variables() && !self.inert.equations.is_empty());
        if !rewritable || self.exhausted() {
            return Rewritten::unchanged(ty);
        }
        if let Some(known) = self.rewritten.get(&ty).cloned() {
            let current = self.cx.variables.zonk(known.ty);
            return if current == known.ty { known } else { self.continue_from(current, known.proof) };
        }
        self.cx.variables.meter.spend(Work::Visit, 4);
        // A reduction under many constructors takes as much stack as several reductions.
        self.rewrite_depth += 1;
        if self.rewrite_depth > GREATEST_DEPTH + GREATEST_DEPTH / 2 {
            self.spend(u32::MAX, 0);
        }
        let mut result = self.rewrite_parts(ty);
        self.rewrite_depth -= 1;
        if result.proof.is_none() {
            // Keep the synonyms.
            result.ty = ty;
        }
        if is_family(ty) || ty.size() >= LARGE {
            self.remember(ty, &mut result);
        }
        result
    }

    fn remember(&mut self, ty: Type, result: &mut Rewritten) {
        if let Some(proof) = result.proof.take() {
            let equality = Type::equality(Role::Nominal, ty, result.ty);
            result.proof = Some(Coercion::var(self.bind(equality, "reduce", Value::Coercion(proof))));
        }
        self.rewritten.insert(ty, result.clone());
    }

    fn rewrite_parts(&mut self, ty: Type) -> Rewritten {
        match ty.shape() {
            Shape::Var(_) => self.by_given(ty).unwrap_or(Rewritten::unchanged(ty)),
            Shape::Con(Head::Family(family), arguments) => self.rewrite_family(family, arguments),
            Shape::Con(head, arguments) => self.rewrite_arguments(head, arguments),
            Shape::App(function, argument) => match (self.rewrite(function), self.rewrite(argument)) {
                (Rewritten { proof: None, .. }, Rewritten { proof: None, .. }) => Rewritten::unchanged(ty),
                (f, x) => {
                    let proof = or_reflexive(f.proof, function).apply(or_reflexive(x.proof, argument));
                    Rewritten { ty: f.ty.apply(x.ty), proof: Some(proof) }
                }
            },
            Shape::Forall(quantifier, kind, body) => {
                let skolem = self.cx.variables.fresh_skolem(quantifier.name, kind, Span::NONE);
                let scope = replace(&mut self.scope, ScopeId::INLINE);
                let inner = self.rewrite(body.open(&[skolem.var.into()]));
                self.scope = scope;
                let ty = Type::forall_with(&[skolem], |_| quantifier.visibility, inner.ty);
                Rewritten { ty, proof: inner.proof.map(|proof| Coercion::forall(skolem, proof)) }
            }
            Shape::Bound(_) | Shape::Alias(..) => Rewritten::unchanged(ty),
        }
    }

    fn continue_from(&mut self, ty: Type, proof: Option<Coercion>) -> Rewritten {
        let rest = self.rewrite(ty);
        Rewritten { ty: rest.ty, proof: chain(proof, rest.proof) }
    }

    fn by_given(&mut self, ty: Type) -> Option<Rewritten> {
        let equation = self.inert.equations.get(&ty)?;
        let (right, proof) = (equation.right, equation.coercion());
        self.take_step(right, proof)
    }

    fn take_step(&mut self, result: Type, proof: Coercion) -> Option<Rewritten> {
        self.reduction_depth += 1;
        let rest = self.spend(self.reduction_depth, 1).then(|| {
            let result = self.cx.variables.zonk(result);
            self.continue_from(result, Some(proof))
        });
        self.reduction_depth -= 1;
        rest
    }

    /// Kind arguments stay as they are: there are no coercions between kinds.
    fn rewrite_arguments(&mut self, head: Head, arguments: &[Type]) -> Rewritten {
        let (mut types, mut proofs) = (SmallVec::<[Type; 4]>::new(), SmallVec::new());
        for (&argument, dependent) in arguments.iter().zip(self.cx.environment.dependent_arguments(head)) {
            let Rewritten { ty, proof } =
                if dependent { Rewritten::unchanged(argument) } else { self.rewrite(argument) };
            types.push(ty);
            proofs.push(proof);
        }
        Rewritten { ty: Type::con(head, &types), proof: congruence(head, arguments, proofs) }
    }

    /// An equation is tried before the arguments are rewritten, so that a family can ignore one that would loop.
    fn rewrite_family(&mut self, family: Name, arguments: &[Type]) -> Rewritten {
        if let Some(reduced) = self.reduce(family, arguments) {
            return reduced;
        }
        let inner = self.rewrite_arguments(Head::Family(family), arguments);
        let reduced = match inner.ty.shape() {
            Shape::Con(_, arguments) if inner.proof.is_some() => self.reduce(family, arguments),
            _ => None,
        };
        match reduced.or_else(|| self.by_given(inner.ty)) {
            Some(rest) => Rewritten { ty: rest.ty, proof: chain(inner.proof, rest.proof) },
            None => inner,
        }
    }

    fn reduce(&mut self, family: Name, arguments: &[Type]) -> Option<Rewritten> {
        let (result, proof) = match &self.cx.environment.family(family)?.equations {
            Equations::Closed(None) => THEORIES.iter().find_map(|theory| theory.reduce(self, family, arguments)),
            Equations::Closed(Some(axiom)) => self.apply_axiom(&axiom.clone(), arguments),
            Equations::Open => {
                let axioms = self.cx.environment.family_instances(family, arguments);
                axioms.iter().find_map(|axiom| self.apply_axiom(axiom, arguments))
            }
        }?;
        self.take_step(result, proof)
    }

    /// The result of the first branch that matches and that no earlier, incompatible branch might.
    pub(super) fn apply_axiom(&mut self, axiom: &Axiom, arguments: &[Type]) -> Option<(Type, Coercion)> {
        axiom.branches.iter().enumerate().find_map(|(index, branch)| {
            let found = self.cx.match_types(&branch.binders, &branch.patterns, arguments)?;
            let is_passed = |earlier: &Branch| {
                are_apart(&earlier.patterns, arguments)
                    || compatible(self.cx, earlier, branch)
                    || unify_branch(self.cx, earlier, arguments, Question::Apartness).is_apart()
            };
            if !axiom.branches[..index].iter().all(is_passed) {
                return None;
            }
            let mut types: Vec<Type> = Vec::with_capacity(found.len());
            for (ty, binder) in found.into_iter().zip(&branch.binders) {
                types.push(ty.unwrap_or_else(|| any_of_kind(binder.kind.substitute_binders(&branch.binders, &types))));
            }
            let before = Type::requests();
            let result = branch.result.substitute_binders(&branch.binders, &types);
            self.spend(0, (Type::requests() - before) / PARTS_PER_STEP);
            Some((result, Coercion::new(Proof::Axiom(axiom.name, index as u32, types))))
        })
    }
}
