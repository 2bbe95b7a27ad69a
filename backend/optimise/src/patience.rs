//! A bound on an analysis that iterates.
//!
//! A fact may need one round for each function of a long cycle, and each round of a loop goes over the loops inside it.
//! Either is quadratic on generated code. An analysis that runs out of patience stops, and its findings are dropped.

/// In nodes visited.
const PATIENCE: usize = 4_000_000;

#[derive(Default)]
pub struct Patience {
    visits: usize,
}

impl Patience {
    /// Counts a node, and says whether to go into it.
    pub fn visit(&mut self) -> bool {
        self.count(1);
        self.lasts()
    }

    pub fn count(&mut self, nodes: usize) {
        self.visits += nodes;
    }

    pub fn lasts(&self) -> bool {
        self.visits < PATIENCE
    }
}
