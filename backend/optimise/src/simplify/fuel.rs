//! The budget of one definition, which makes the simplifier terminate on any program.

use crate::program::Phase;

/// Inlining and copying spend about one unit for each node that they add.
pub struct Fuel {
    total: usize,
    /// The part that may go on code that is larger than what it replaces.
    growth: usize,
}

/// A huge definition is rarely a hot one, and is slow to generate code for.
const MOST_GROWTH: usize = 8000;

impl Fuel {
    /// The late phase starts from code that has already grown.
    pub fn new(phase: Phase, nodes: usize) -> Fuel {
        match phase {
            Phase::Early => Fuel { total: 4000 + 60 * nodes, growth: (1000 + 10 * nodes).min(MOST_GROWTH) },
            Phase::Late => Fuel { total: 2000 + 20 * nodes, growth: (500 + nodes).min(MOST_GROWTH / 2) },
        }
    }

    pub fn spend(&mut self, amount: usize) -> bool {
        self.total.checked_sub(amount).map(|left| self.total = left).is_some()
    }

    pub fn grow(&mut self, amount: usize) -> bool {
        self.growth.checked_sub(amount).map(|left| self.growth = left).is_some() && self.spend(amount)
    }
}
