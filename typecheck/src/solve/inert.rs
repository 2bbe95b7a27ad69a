//! The facts that hold at a point in the tree of implications, in canonical form.

use hfc_core::{Binder, Coercion, Head, Shape, TyBinder, Type, Var};
use hfc_source::{OrderedMap, Span};

use crate::evidence::given_variable;
use crate::term::{Argument, Term};
use crate::types;
use crate::variables::Variables;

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
    /// What the evidence takes, in order: the binders, among variables for the context.
    pub parameters: Vec<Binder>,
    pub binders: Vec<TyBinder>,
    pub context: Vec<Var>,
    pub head: Type,
}

impl Quantified {
    /// Opens the type of some evidence with skolems of the current level.
    pub fn open(variables: &mut Variables, evidence: Var, span: Span) -> Quantified {
        let (mut parameters, mut binders, mut context, mut head) = (Vec::new(), Vec::new(), Vec::new(), evidence.ty);
        loop {
            head = match head.shape() {
                Shape::Forall(quantifier, kind, body) => {
                    let binder = variables.fresh_skolem(quantifier.name, kind, span);
                    binders.push(binder);
                    parameters.push(Binder::Type(binder));
                    body.open(&[binder.var.into()])
                }
                Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                    let given = given_variable(constraint);
                    context.push(given);
                    parameters.push(Binder::Value(given));
                    rest
                }
                _ => return Quantified { evidence, parameters, binders, context, head },
            };
        }
    }

    pub fn apply(&self, types: &[Type], dictionaries: &[Var]) -> Term {
        let (mut types, mut dictionaries) = (types.iter(), dictionaries.iter());
        Term::Var(self.evidence).apply(self.parameters.iter().filter_map(|parameter| match parameter {
            Binder::Type(_) => types.next().map(|&ty| Argument::Type(ty)),
            Binder::Value(_) => dictionaries.next().map(|&dictionary| Argument::Value(Term::Var(dictionary))),
        }))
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
    /// For each dictionary that was selected from another as a superclass, the size of the largest that it came
    /// through.
    pub largest_source: OrderedMap<Type, u32>,
    pub quantified: Vec<Quantified>,
    pub representational: Vec<Equation>,
}

impl Inert {
    pub fn len(&self) -> usize {
        let others = self.irreducible.len() + self.quantified.len() + self.representational.len();
        self.equations.len() + self.dictionaries.len() + others
    }
    /// Removes the facts that a new equation from `left` would rewrite, so that they can be assumed again.
    pub fn kick_out(&mut self, left: Type) -> Vec<Var> {
        let contains = |ty: Type| types::contains(ty, left);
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
