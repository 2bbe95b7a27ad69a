//! The facts that hold at a point in the tree of implications, in canonical form.

use hfc_core::{Coercion, TyBinder, Type, Var};
use hfc_source::OrderedMap;

use crate::term::Term;

/// A given constraint: a dictionary, or a coercion variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Given {
    pub evidence: Var,
    /// How many steps that could repeat for ever led to it.
    pub depth: u32,
}

/// `left` rewrites to `right`, by `proof`.
#[derive(Clone, Debug)]
pub(super) struct Equation {
    pub left: Type,
    pub right: Type,
    pub proof: Var,
}

impl Equation {
    pub fn coercion(&self) -> Coercion {
        Coercion::var(self.proof)
    }
}

/// `forall binders. context => head`
#[derive(Clone, Debug)]
pub(super) struct Quantified {
    pub evidence: Var,
    pub binders: Vec<TyBinder>,
    pub context: Vec<Type>,
    /// For each type or dictionary argument of the evidence, in order, whether it is a type.
    pub order: Vec<bool>,
    pub head: Type,
}

impl Quantified {
    pub fn apply(&self, types: &[Type], dictionaries: &[Var]) -> Term {
        let (mut types, mut dictionaries) = (types.chunks(1), dictionaries.chunks(1));
        self.order.iter().fold(Term::Var(self.evidence), |term, &is_type| {
            if is_type {
                term.apply_types(types.next().unwrap_or_default())
            } else {
                term.apply_variables(dictionaries.next().unwrap_or_default())
            }
        })
    }
}

/// Every left side here is rewritten as far as the other equations allow. Right sides need not be, since rewriting
/// goes on into them; no chain of them leads back to where it started.
#[derive(Clone, Debug, Default)]
pub(super) struct Inert {
    /// Nominal equations from a variable or a family application.
    pub equations: OrderedMap<Type, Equation>,
    /// Equalities that cannot rewrite anything, such as two polytypes, or that a theory keeps for itself.
    pub irreducible: Vec<Var>,
    /// Class constraints, and constraints whose head is a variable or a family.
    pub dictionaries: OrderedMap<Type, Var>,
    /// For each dictionary that was selected from another as a superclass, the size of the largest that it came through.
    pub largest_source: OrderedMap<Type, u32>,
    pub quantified: Vec<Quantified>,
    pub representational: Vec<Equation>,
}

impl Inert {
    /// Removes the facts that a new equation from `left` would rewrite, so that they can be assumed again.
    pub fn kick_out(&mut self, left: Type) -> Vec<Var> {
        let contains = |ty: Type| {
            let mut found = false;
            ty.walk(|part| {
                found |= part == left;
                !found && part.size() >= left.size()
            });
            found
        };
        let mut removed = Vec::new();
        let mut keep = |affected: bool, evidence: Var| {
            removed.extend(affected.then_some(evidence));
            !affected
        };
        // Rewriting under a family on the right could close a cycle through that family's own equation.
        self.equations.retain(|_, equation| {
            keep(contains(equation.left) || (equation.right.has_families() && contains(equation.right)), equation.proof)
        });
        self.irreducible.retain(|&fact| keep(contains(fact.ty), fact));
        self.dictionaries.retain(|&ty, &mut fact| keep(contains(ty), fact));
        self.quantified.retain(|fact| keep(contains(fact.evidence.ty), fact.evidence));
        self.representational.retain(|equation| keep(contains(equation.proof.ty), equation.proof));
        removed
    }
}
