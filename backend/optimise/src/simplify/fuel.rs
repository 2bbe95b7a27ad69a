//! The budget of one definition, which makes the simplifier terminate on any program.

use crate::program::Phase;

/// Inlining and copying spend about one unit for each node that they add.
pub struct Fuel {
    total: usize,
    spent: usize,
    /// What may still go on code that is larger than what it replaces.
    growth: usize,
}

/// A huge definition is rarely a hot one, and is slow to generate code for.
const MOST_GROWTH: usize = 8000;
const MOST_TOTAL: usize = 250_000;

impl Fuel {
    /// The late phase starts from code that has already grown.
    pub fn new(phase: Phase, nodes: usize) -> Fuel {
        let (total, growth) = match phase {
            Phase::Early => (4000 + 60 * nodes, (1000 + 10 * nodes).min(MOST_GROWTH)),
            Phase::Late => (2000 + 20 * nodes, (500 + nodes).min(MOST_GROWTH / 2)),
        };
        Fuel { total: total.min(MOST_TOTAL), spent: 0, growth }
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    /// Spends nothing unless there is enough.
    pub fn spend(&mut self, amount: usize) -> bool {
        let is_enough = self.spent + amount <= self.total;
        self.spent += if is_enough { amount } else { 0 };
        is_enough
    }

    pub fn grow(&mut self, amount: usize) -> bool {
        self.growth.checked_sub(amount).map(|left| self.growth = left).is_some() && self.spend(amount)
    }
}
