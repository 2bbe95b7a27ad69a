//! Wanted constraints and implications, with where each came from.

use std::iter::successors;
use std::rc::Rc;

use hfc_core::{TyBinder, Type, Var};
use hfc_source::{Name, Span, Symbol};

use crate::evidence::ScopeId;
use crate::variables::Level;

#[derive(Debug, Default)]
pub(crate) struct Constraints {
    pub simple: Vec<Wanted>,
    pub implications: Vec<Implication>,
}

impl Constraints {
    pub fn of(simple: Vec<Wanted>) -> Constraints {
        Constraints { simple, implications: Vec::new() }
    }

    /// Visits the wanteds, those inside implications too.
    pub fn each(&self, visit: &mut impl FnMut(&Wanted)) {
        self.simple.iter().for_each(&mut *visit);
        self.implications.iter().for_each(|implication| implication.wanted.each(visit));
    }
    pub fn is_empty(&self) -> bool {
        self.simple.is_empty() && self.implications.is_empty()
    }

    pub fn append(&mut self, mut other: Constraints) {
        self.simple.append(&mut other.simple);
        self.implications.append(&mut other.implications);
    }
}

/// The goal is the type of the hole: a type of kind `Constraint`, or a Core equality.
#[derive(Clone, Debug)]
pub(crate) struct Wanted {
    pub hole: Var,
    pub origin: Origin,
    pub state: State,
}

impl Wanted {
    pub fn new(hole: Var, origin: Origin) -> Wanted {
        Wanted { hole, origin, state: State::Waiting }
    }

    pub fn goal(&self) -> Type {
        self.hole.ty
    }
}

/// Why a wanted is unsolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// No rule applies, as far as its types are known.
    Waiting,
    /// Instances match, but none can be chosen.
    Overlapping,
    /// A functional dependency or a family demands that these two types be equal, and they cannot be.
    Conflict(Type, Type),
    /// Solving it took too many steps.
    Looping,
}

#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub span: Span,
    pub reason: Reason,
    /// The constraint whose instance asked for this one.
    pub parent: Option<Rc<Parent>>,
}

#[derive(Debug)]
pub(crate) struct Parent {
    goal: Type,
    depth: u32,
    parent: Option<Rc<Parent>>,
}

impl Origin {
    pub fn new(span: Span, reason: Reason) -> Origin {
        Origin { span, reason, parent: None }
    }

    pub fn depth(&self) -> u32 {
        self.parent.as_ref().map_or(0, |parent| parent.depth)
    }

    /// The constraints whose instances led here, nearest first.
    pub fn ancestors(&self) -> impl Iterator<Item = Type> {
        successors(self.parent.as_deref(), |parent| parent.parent.as_deref()).map(|parent| parent.goal)
    }

    /// The origin of a constraint that solving `goal` gives rise to.
    pub fn below(&self, goal: Type) -> Origin {
        let parent = Parent { goal, depth: self.depth() + 1, parent: self.parent.clone() };
        Origin { span: self.span, reason: self.reason, parent: Some(Rc::new(parent)) }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    /// An expression has one type where another is expected.
    Expression {
        actual: Type,
        expected: Type,
    },
    Pattern {
        actual: Type,
        expected: Type,
    },
    /// Something of this type is given an argument.
    Applied {
        function: Type,
    },
    /// A function with this many parameters is written where this type is expected.
    Parameters {
        count: usize,
        expected: Type,
    },
    /// A use of an overloaded name.
    Occurrence(Symbol),
    Literal,
    /// A piece of syntax that stands for a class method, such as "a `do` block".
    Syntax(&'static str),
    /// A superclass of the instance with this head.
    Superclass(Type),
    /// A method of an instance, whose type comes from elsewhere: a default, a signature or a coercion.
    Method(Name),
    /// A question that the checker asks for its own purposes.
    Internal,
}

#[derive(Debug)]
pub(crate) struct Implication {
    pub level: Level,
    pub skolems: Vec<TyBinder>,
    pub givens: Vec<Var>,
    pub wanted: Constraints,
    pub scope: ScopeId,
    pub site: Site,
    pub span: Span,
    /// What the solver learnt of the givens when it last entered.
    pub assumed: Assumed,
}

impl Implication {
    /// One that binds, assumes and wants nothing so far.
    pub fn new(level: Level, scope: ScopeId, site: Site, span: Span) -> Implication {
        let (skolems, givens, wanted, assumed) = Default::default();
        Implication { level, skolems, givens, wanted, scope, site, span, assumed }
    }

    /// What a coercion between two `forall` types wants under its own `forall`.
    pub fn under_forall(level: Level, skolem: TyBinder, wanted: Constraints, span: Span) -> Implication {
        Implication {
            skolems: vec![skolem],
            wanted,
            ..Implication::new(level, ScopeId::INLINE, Site::Quantifier, span)
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Assumed {
    /// They may equate types of the surroundings, whose metas are therefore untouchable inside.
    pub equalities: bool,
    /// They equate kinds, which hfc cannot use.
    pub kind_equalities: bool,
    /// They equate two types that cannot be equal.
    pub contradiction: Option<(Type, Type)>,
    /// The contradiction has had its warning.
    pub reported: bool,
}

/// What opened an implication.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Site {
    /// A signature, with its binding if it has one.
    Signature(Option<Symbol>),
    /// An argument or a field that must be polymorphic.
    Expected(Type),
    Inferred(Symbol),
    /// A constructor or a pattern synonym.
    Pattern(Name),
    /// A member of an instance or a class, with the class if the instance is derived.
    Member {
        name: Name,
        derived: Option<Name>,
    },
    /// A `forall` inside a constraint.
    Quantifier,
}
