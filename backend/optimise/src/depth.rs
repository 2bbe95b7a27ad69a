//! A bound on the optimiser's own recursion.
//!
//! The simplifier goes on with a term's context from inside the term, and optimises a callee from inside its caller. So
//! its stack grows with all the definitions and unfoldings that are under way, however shallow each is. Past the bound
//! nothing more is inlined, and a callee stays unknown until its own turn comes.

use std::cell::Cell;

/// In nodes. Each may take a few hundred bytes of stack.
const DEEPEST: usize = 200_000;
/// What a term counts for however small it is.
const OVERHEAD: usize = 10;

#[derive(Default)]
pub struct Depth(Cell<usize>);

impl Depth {
    pub fn has_room(&self) -> bool {
        self.0.get() < DEEPEST
    }

    /// A definition needs room left over for its own inlining.
    pub fn has_room_for_callee(&self) -> bool {
        self.0.get() < DEEPEST * 3 / 4
    }

    /// Works on a term of so many nodes.
    pub fn inside<T>(&self, nodes: usize, work: impl FnOnce() -> T) -> T {
        let outside = self.0.replace(self.0.get() + nodes + OVERHEAD);
        let result = work();
        self.0.set(outside);
        result
    }
}
