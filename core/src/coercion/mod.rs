//! Coercions: proofs of type equality, with roles (Breitner et al., "Safe zero-cost coercions for Haskell").
//!
//! Both sides of a coercion have the same kind. There are no kind equalities, so an argument on which a later
//! argument's kind depends can only be related to itself.

mod traverse;

use std::sync::Arc;

use hfc_source::Name;
use serde::{Deserialize, Serialize};

use crate::{Head, Role, TyBinder, Type, Var};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Coercion(Arc<Proof>);

/// A decision procedure that Lint runs for itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theory {
    /// One step of a built-in family on literals (`2 + 3 ~ 5`), or an identity of one (`n + 0 ~ n`).
    Literals,
    /// Equality in the free abelian group of units, under the premises.
    Units,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Proof {
    Refl(Role, Type),
    /// A variable whose type is an equality.
    Var(Var),
    Sym(Coercion),
    /// Two or more steps at one role.
    Trans(Vec<Coercion>),
    /// Congruence. At the nominal role every argument is nominal; at the representational role each has the role of
    /// its parameter (representational for arrows and tuples; nominal for families and promoted constructors).
    Con(Role, Head, Vec<Coercion>),
    /// The argument is nominal; the role is the function's.
    App(Coercion, Coercion),
    Forall(TyBinder, Coercion),
    /// The argument at an index of two applications of one injective head. A newtype or a data family is not injective
    /// at the representational role.
    Nth(u32, Coercion),
    /// The functions of two nominally equal applications.
    Left(Coercion),
    /// Their arguments.
    Right(Coercion),
    /// Two equal `forall` types, instantiated at one type.
    Instantiate(Coercion, Type),
    /// From nominal to representational.
    Sub(Coercion),
    /// Any two types of one kind are equal at the phantom role.
    Phantom(Type, Type),
    /// A branch of an axiom, with a type for each of the branch's variables.
    Axiom(Name, u32, Vec<Type>),
    /// A nominal equality between the two types, which follows in the theory from the premises.
    Theory(Theory, Type, Type, Vec<Coercion>),
}

/// Apart from `new`, these constructors drop reflexive steps.
impl Coercion {
    pub fn new(proof: Proof) -> Coercion {
        Coercion(Arc::new(proof))
    }

    pub fn proof(&self) -> &Proof {
        &self.0
    }

    /// A key that is equal exactly for copies of one node, for as long as a copy lives.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// Whether a traversal might meet this node again.
    pub fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }

    pub fn refl(role: Role, ty: Type) -> Coercion {
        Coercion::new(Proof::Refl(role, ty))
    }

    pub fn var(var: Var) -> Coercion {
        Coercion::new(Proof::Var(var))
    }

    pub fn as_refl(&self) -> Option<(Role, Type)> {
        if let Proof::Refl(role, ty) = *self.0 { Some((role, ty)) } else { None }
    }

    pub fn sym(self) -> Coercion {
        match self.proof() {
            Proof::Refl(..) => self,
            Proof::Sym(inner) => inner.clone(),
            _ => Coercion::new(Proof::Sym(self)),
        }
    }

    pub fn then(self, next: Coercion) -> Coercion {
        match (self.as_refl(), next.as_refl()) {
            (Some(_), _) => next,
            (_, Some(_)) => self,
            _ => Coercion::new(Proof::Trans(vec![self, next])),
        }
    }

    /// One or more steps in order.
    pub fn chain(mut steps: Vec<Coercion>) -> Coercion {
        if steps.iter().any(|step| step.as_refl().is_none()) {
            steps.retain(|step| step.as_refl().is_none());
        } else {
            steps.truncate(1);
        }
        if steps.len() == 1 { steps.remove(0) } else { Coercion::new(Proof::Trans(steps)) }
    }

    /// Weakens a nominal coercion.
    pub fn representational(self) -> Coercion {
        match self.as_refl() {
            Some((_, ty)) => Coercion::refl(Role::Representational, ty),
            None => Coercion::new(Proof::Sub(self)),
        }
    }

    pub fn con(role: Role, head: Head, arguments: Vec<Coercion>) -> Coercion {
        match arguments.iter().map(|argument| Some(argument.as_refl()?.1)).collect::<Option<Vec<Type>>>() {
            Some(types) => Coercion::refl(role, Type::con(head, &types)),
            None => Coercion::new(Proof::Con(role, head, arguments)),
        }
    }

    pub fn apply(self, argument: Coercion) -> Coercion {
        match (self.as_refl(), argument.as_refl()) {
            (Some((role, function)), Some((_, argument))) => Coercion::refl(role, function.apply(argument)),
            _ => Coercion::new(Proof::App(self, argument)),
        }
    }

    pub fn forall(binder: TyBinder, body: Coercion) -> Coercion {
        match body.as_refl() {
            Some((role, ty)) => Coercion::refl(role, Type::forall(&[binder], ty)),
            None => Coercion::new(Proof::Forall(binder, body)),
        }
    }
}
