//! Decides when instances and families have gone on for so long that they are taken to loop.

use crate::context::Context;

/// The longest chain of instances or of family reductions, unless the user chooses.
const USUAL_DEPTH: u32 = 100_000;
/// The longest that the user can choose. Rewriting and elaboration recurse along a chain, and this fits their stack.
pub(crate) const GREATEST_DEPTH: u32 = 250_000;
/// The steps that one top-level definition may take, for each step of the longest chain.
const STEPS_PER_DEPTH: u64 = 5;
/// Each loop that is found halves the steps of the definitions after it, down to this, so that many loops take little
/// longer than one.
const FEWEST_STEPS: u64 = 1000;

pub(super) struct Fuel {
    depth: u32,
    steps: u64,
}

impl Fuel {
    pub fn for_definition(cx: &Context<'_>) -> Fuel {
        let depth = match cx.options.reduction_depth {
            None => USUAL_DEPTH,
            Some(0) => GREATEST_DEPTH,
            Some(depth) => depth.min(GREATEST_DEPTH),
        };
        let steps = STEPS_PER_DEPTH * u64::from(depth.max(USUAL_DEPTH));
        Fuel { depth, steps: steps.unbounded_shr(cx.loops).max(FEWEST_STEPS) }
    }

    pub fn spend(&mut self, depth: u32, steps: u64) {
        self.steps = if depth > self.depth { 0 } else { self.steps.saturating_sub(steps) };
    }

    pub fn is_empty(&self) -> bool {
        self.steps == 0
    }
}
