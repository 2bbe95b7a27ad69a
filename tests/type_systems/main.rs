//! Seeded properties of the type systems that GHC does not have. `HFC_SEEDS=N` runs more of each.

mod clauses;
#[path = "../support/random.rs"]
mod random;
#[path = "../support/mod.rs"]
mod support;
mod system_f;
mod units;

use std::collections::BTreeSet;

use random::Random;
use support::{Outcome, execute, hfc};

/// A generator for each seed.
fn seeds(default: u64) -> impl Iterator<Item = Random> {
    let count = std::env::var("HFC_SEEDS").map_or(default, |text| text.parse().expect("HFC_SEEDS is a number"));
    (0..count).map(Random)
}

/// Runs hfc on a module, given as lines.
fn compile(words: &[&str], lines: &[String]) -> Outcome {
    let outcome = execute(hfc().args(words).args(["-w", "-"]), lines.join("\n").as_bytes());
    let Outcome { status, peak_mb, stderr, .. } = &outcome;
    assert!(matches!(status, 0 | 1), "exit {status} after using {peak_mb} MB: {stderr}");
    outcome
}

/// The indices of the lines that have errors.
fn faulty_lines(outcome: &Outcome) -> BTreeSet<usize> {
    let number = |line: &str| line.split_once(": error")?.0.rsplit(':').nth(1)?.parse::<usize>().ok();
    outcome.stderr.lines().filter_map(number).map(|number| number - 1).collect()
}
