//! Compositional type checking (Érdi, "Compositional type checking"), with classes.
//!
//! The *typing* of an expression is its type together with what it needs of the monomorphic variables that it mentions.
//! It is made from the typings of the parts alone, so no part is checked before another, and a disagreement between
//! two parts is found where they meet and blames neither.
//!
//! This only explains. It runs after the solver has failed, and what it cannot express (families, polytypes, GADT
//! matches) it takes to be any type, so that it misses conflicts and does not invent them.

mod approximate;
mod bindings;
mod combine;
mod patterns;
mod report;
mod rules;

use std::rc::Rc;

use hfc_core::Type;
use hfc_frontend::syntax::Reference;
use hfc_source::{OrderedMap, Span};

use crate::matching::Unifier;

pub(super) use approximate::Approximation;
pub(super) use report::{Disagreement, describe, disagreements};
pub(super) use rules::derive_binding;

/// `needs; context ⊢ ty`. No two typings share a flexible variable until they are combined.
#[derive(Clone)]
pub(super) struct Typing {
    pub needs: OrderedMap<Reference, Type>,
    pub context: Vec<Type>,
    pub ty: Type,
}

impl Typing {
    fn of(ty: Type) -> Typing {
        Typing { needs: OrderedMap::default(), context: Vec::new(), ty }
    }

    fn map(&self, mut change: impl FnMut(Type) -> Type) -> Typing {
        let needs = self.needs.iter().map(|(&name, &ty)| (name, change(ty))).collect();
        Typing { needs, context: self.context.iter().map(|&ty| change(ty)).collect(), ty: change(self.ty) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Expression,
    /// A use of a variable that was defined without a signature.
    Defined,
    Pattern,
    /// A clause, a right side or a group of bindings.
    Structure,
    /// The definition of a variable.
    Definition(Reference),
}

impl Form {
    fn is_written(self) -> bool {
        matches!(self, Form::Expression | Form::Defined | Form::Pattern)
    }
}

/// A typing, and how it follows from those of the parts.
pub(super) struct Derivation {
    pub span: Span,
    pub form: Form,
    pub typing: Typing,
    pub parts: Vec<Rc<Derivation>>,
    /// What this construct itself requires of the parts' types, such as `Bool` of a condition.
    pub demands: Unifier,
    pub conflicts: Vec<Conflict>,
}

pub(super) enum Conflict {
    /// The parts need different types of one variable.
    Variable(Reference),
    /// The parts do not have the types that the construct requires. The solver's own error says that well enough.
    Demands,
    /// Things that must have one type do not: what they are, and the place and type of each.
    Branches(&'static str, Vec<(Span, Type)>),
}

impl Derivation {
    pub fn has_conflicts(&self) -> bool {
        !self.conflicts.is_empty() || self.parts.iter().any(|part| part.has_conflicts())
    }
    /// Visits every derivation, outer ones first.
    pub fn each<'d>(&'d self, visit: &mut impl FnMut(&'d Derivation)) {
        visit(self);
        self.parts.iter().for_each(|part| part.each(visit));
    }
}
