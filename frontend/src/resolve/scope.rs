//! The local variables that are in scope.

use std::ops::{Index, IndexMut};

use hfc_source::{Span, Symbol};
use rustc_hash::FxHashMap;

use crate::syntax::{Fixity, Local};

/// One namespace of local variables: a map, and a trail with which to undo changes to it.
#[derive(Default)]
pub struct Scope {
    current: FxHashMap<Symbol, Local>,
    /// Each variable that has been bound, with the one that it shadows.
    trail: Vec<(Local, Option<Local>)>,
}

#[derive(Clone, Copy)]
pub struct Mark(usize);

impl Scope {
    pub fn get(&self, text: Symbol) -> Option<Local> {
        self.current.get(&text).copied()
    }

    pub fn bind(&mut self, local: Local) {
        let shadowed = self.current.insert(local.name, local);
        self.trail.push((local, shadowed));
    }

    /// Binds a variable that was not in scope, as if at an earlier mark. Restoring a later mark leaves it bound,
    /// because it joins the trail only at [`Scope::settle`].
    pub fn bind_early(&mut self, local: Local) {
        self.current.insert(local.name, local);
    }

    pub fn settle(&mut self, mark: Mark, early: &[Local]) {
        self.trail.splice(mark.0..mark.0, early.iter().map(|&local| (local, None)));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub fn restore(&mut self, mark: Mark) {
        for (local, shadowed) in self.trail.drain(mark.0..).rev() {
            match shadowed {
                Some(outer) => self.current.insert(local.name, outer),
                None => self.current.remove(&local.name),
            };
        }
    }

    /// The variables bound since `mark` that are not shadowed.
    pub fn since(&self, mark: Mark) -> impl Iterator<Item = Local> {
        self.trail[mark.0..].iter().map(|&(local, _)| local).filter(|&local| self.get(local.name) == Some(local))
    }

    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.since(Mark(0)).map(|local| local.name)
    }
}

/// How a local variable is bound, which decides the warnings about it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    Match,
    Definition,
    Pun,
    Forall,
    /// By `..`, or a type variable without a `forall`.
    Silently,
}

pub struct LocalInfo {
    pub local: Local,
    pub span: Span,
    pub bound: Bound,
    pub fixity: Option<Fixity>,
    pub used: bool,
}

/// What is known of each local variable of the module, in or out of scope.
#[derive(Default)]
pub struct Locals(Vec<LocalInfo>);

impl Locals {
    pub fn fresh(&mut self, name: Symbol, span: Span, bound: Bound) -> Local {
        let local = Local { name, id: self.count() };
        self.0.push(LocalInfo { local, span, bound, fixity: None, used: false });
        local
    }

    /// Also the id of the next variable.
    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn iter(&self) -> impl Iterator<Item = &LocalInfo> {
        self.0.iter()
    }
}

impl Index<Local> for Locals {
    type Output = LocalInfo;

    fn index(&self, local: Local) -> &LocalInfo {
        &self.0[local.id as usize]
    }
}

impl IndexMut<Local> for Locals {
    fn index_mut(&mut self, local: Local) -> &mut LocalInfo {
        &mut self.0[local.id as usize]
    }
}
