//! What is in scope in the output, and what is known about it.
//!
//! A `let`, or a `case` with one alternative, is not wrapped around its body at once. It waits on a stack of open
//! bindings until the enclosing lambda, thunk or branch is finished. A thunk that turns out to be a value simply leaves
//! its bindings open, which floats them out.

use std::collections::hash_map::Entry;

use hfc_core::{Binding, Expr, Literal, Pattern, Type, Unique, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use super::reuse::Computation;
use crate::summary::Unfolding;

pub(super) enum Fact<'a> {
    /// The variable has been evaluated, and this atom names the result.
    Alias(Expr),
    /// It is evaluated, and matches none of these.
    Evaluated(Vec<Tag>),
    Constructed(Constructed),
    /// A function or a partial application, which takes this many more arguments; or a dictionary, which takes none.
    Value {
        arity: usize,
        unfolding: Option<&'a Unfolding>,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Tag {
    Con(Name),
    Literal(Literal),
}

impl Tag {
    pub fn of(pattern: &Pattern) -> Option<Tag> {
        match pattern {
            Pattern::Con { con, .. } => Some(Tag::Con(*con)),
            Pattern::Literal(literal) => Some(Tag::Literal(literal.clone())),
            Pattern::Tuple(_) | Pattern::Default => None,
        }
    }
}

pub(super) struct Constructed {
    pub con: Name,
    pub existentials: Vec<Type>,
    /// Atoms, by ascending index. For the binder of a `case` these are the fields that have been asked for so far, and
    /// they become its pattern.
    pub fields: Vec<(u32, Expr)>,
}

pub(super) enum Open {
    Let(Var, Expr),
    LetRec(Vec<Binding>),
    Case { scrutinee: Expr, binder: Var, pattern: Pattern },
}

enum Undo<'a> {
    Fact(Unique, Option<Fact<'a>>),
    Computation(Computation),
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    open: Vec<Open>,
    /// The positions in `open` of the bindings that must not run early.
    pinned: Vec<usize>,
    facts: FxHashMap<Unique, Fact<'a>>,
    computed: FxHashMap<Computation, Var>,
    trail: Vec<Undo<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    open: usize,
    pinned: usize,
    trail: usize,
}

impl<'a> Scopes<'a> {
    pub fn fact(&self, var: Var) -> Option<&Fact<'a>> {
        self.facts.get(&var.id)
    }

    pub fn fact_mut(&mut self, var: Var) -> Option<&mut Fact<'a>> {
        self.facts.get_mut(&var.id)
    }

    /// Records what holds wherever a new variable is in scope.
    pub fn define(&mut self, var: Var, fact: Fact<'a>) {
        self.facts.insert(var.id, fact);
    }

    /// Records what holds until the current branch is finished.
    pub fn assume(&mut self, var: Var, fact: Fact<'a>) {
        self.trail.push(Undo::Fact(var.id, self.facts.insert(var.id, fact)));
    }

    pub fn computed(&self, call: &Expr) -> Option<Var> {
        if self.computed.is_empty() { None } else { self.computed.get(&Computation::of(call)?).copied() }
    }

    pub fn assume_computed(&mut self, computation: Computation, result: Var) {
        if let Entry::Vacant(entry) = self.computed.entry(computation.clone()) {
            entry.insert(result);
            self.trail.push(Undo::Computation(computation));
        }
    }

    /// Opens a binding that may run before it is known to be needed.
    pub fn push(&mut self, open: Open) {
        self.open.push(open);
    }

    pub fn push_pinned(&mut self, open: Open) {
        self.pinned.push(self.open.len());
        self.open.push(open);
    }

    pub fn opened_since(&self, mark: Mark) -> &[Open] {
        &self.open[mark.open..]
    }

    pub fn has_pinned_since(&self, mark: Mark) -> bool {
        self.pinned.len() > mark.pinned
    }

    /// Takes the innermost binding, unless it is older than the mark.
    pub fn pop_since(&mut self, mark: Mark) -> Option<Open> {
        if self.open.len() > mark.open { self.open.pop() } else { None }
    }

    /// Takes the bindings since the mark as members of a `letrec`, if they can all be such.
    pub fn take_lazy_since(&mut self, mark: Mark) -> Vec<Binding> {
        let is_lazy = |open: &Open| match open {
            Open::Let(var, _) => !var.ty.is_unlifted(),
            Open::LetRec(_) => true,
            Open::Case { .. } => false,
        };
        let start = if self.opened_since(mark).iter().all(is_lazy) { mark.open } else { self.open.len() };
        let members = |open: Open| match open {
            Open::Let(var, value) => vec![Binding { var, value, origin: None }],
            Open::LetRec(bindings) => bindings,
            Open::Case { .. } => unreachable!("only lazy bindings are taken"),
        };
        self.open.drain(start..).flat_map(members).collect()
    }

    pub fn mark(&self) -> Mark {
        Mark { open: self.open.len(), pinned: self.pinned.len(), trail: self.trail.len() }
    }

    /// Forgets what has been assumed since the mark.
    pub fn undo(&mut self, mark: Mark) {
        self.pinned.truncate(mark.pinned);
        for undo in self.trail.drain(mark.trail..).rev() {
            match undo {
                Undo::Fact(id, Some(fact)) => _ = self.facts.insert(id, fact),
                Undo::Fact(id, None) => _ = self.facts.remove(&id),
                Undo::Computation(computation) => _ = self.computed.remove(&computation),
            }
        }
    }
}
