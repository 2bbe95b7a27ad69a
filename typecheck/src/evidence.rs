//! Holes, and the evidence that the solver puts in them.
//!
//! A hole is a Core variable with a placeholder identity. It is filled once, by the solver step that deals with its
//! constraint, and its evidence may mention further holes. The filling belongs to the scope of the implication in which
//! that step ran, and elaboration binds it there if anything uses it.

use std::sync::LazyLock;

use hfc_core::{Coercion, Type, Unique, Var};
use hfc_source::{Span, Symbol};

use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(u32);

impl ScopeId {
    /// No binding is made: the evidence replaces each use of the hole. Under the `forall` of a coercion there is no
    /// term that could hold a binding.
    pub const INLINE: ScopeId = ScopeId(0);
}

#[derive(Debug)]
pub(crate) enum Value {
    Term(Term),
    Coercion(Coercion),
    /// The coercion inside a dictionary of `~` or `Coercible`.
    Unboxed(Var),
}

#[derive(Debug)]
pub(crate) struct Filling {
    pub value: Value,
    pub scope: ScopeId,
    /// The name of the solver's rule.
    pub rule: &'static str,
}

#[derive(Debug)]
pub(crate) struct Hole {
    /// The source that needed it.
    pub span: Span,
    pub filling: Option<Filling>,
}

#[derive(Debug, Default)]
pub(crate) struct Evidence {
    holes: Vec<Hole>,
    scopes: u32,
}

/// The name of evidence until elaboration, which knows its final type, names it after what it proves.
pub(crate) static UNNAMED: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("$evidence"));

/// A variable for evidence that a lambda or a pattern binds.
pub(crate) fn given_variable(ty: Type) -> Var {
    Var::fresh(*UNNAMED, ty)
}

impl Evidence {
    pub fn scope(&mut self) -> ScopeId {
        self.scopes += 1;
        ScopeId(self.scopes)
    }

    pub fn hole(&mut self, ty: Type, span: Span) -> Var {
        self.holes.push(Hole { span, filling: None });
        Var { name: *UNNAMED, id: Unique::placeholder(self.holes.len() - 1), ty }
    }

    pub fn fill(&mut self, hole: Var, value: Value, scope: ScopeId, rule: &'static str) {
        if let Some(index) = hole.id.placeholder_index() {
            self.holes[index].filling = Some(Filling { value, scope, rule });
        }
    }

    /// Fills a hole that stands for a term and not for evidence.
    pub fn substitute(&mut self, hole: Var, term: Term) {
        self.fill(hole, Value::Term(term), ScopeId::INLINE, "term");
    }

    pub fn inlined_coercion(&self, hole: Var) -> Option<&Coercion> {
        match &self.get(hole)?.filling {
            Some(Filling { value: Value::Coercion(coercion), scope: ScopeId::INLINE, .. }) => Some(coercion),
            _ => None,
        }
    }

    pub fn get(&self, var: Var) -> Option<&Hole> {
        self.holes.get(var.id.placeholder_index()?)
    }
}
