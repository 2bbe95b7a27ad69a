//! A quick, seeded run of the targets of `fuzz/`. `docs/testing.md` says how to make it longer.

mod mutate;
#[path = "../support/random.rs"]
mod random;
mod targets;
#[path = "../support/tree.rs"]
mod tree;

use std::sync::LazyLock;
use std::{env, fs, panic};

use random::Random;

/// Longer texts make a run slower without making it find more.
const LONGEST_SAMPLE: usize = 3000;

static SAMPLES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let paths = ["tests/accept", "errors"].map(|folder| tree::files(folder, &["hs"])).concat();
    let texts = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
    texts.filter(|text| text.len() <= LONGEST_SAMPLE).collect()
});

/// Feeds mutants to a target, which must accept some and refuse others, or else the run shows little.
fn fuzz(samples: &[String], usual_runs: u64, accepts: fn(&[u8]) -> bool) {
    let setting = |variable, usual: u64| env::var(variable).map_or(usual, |text| text.parse().unwrap());
    let (first, runs) = (setting("HFC_TEST_SEED", 0), setting("HFC_FUZZ_RUNS", usual_runs));
    let is_accepted = |&seed: &u64| {
        let mut random = Random(seed);
        let mut text = random.pick(samples).unwrap();
        for _ in 0..1 + random.below(3) {
            let donor = if random.one_in(4) { random.pick(samples).unwrap() } else { text.clone() };
            text = mutate::mutate(&text, &donor, &mut random);
        }
        panic::catch_unwind(|| accepts(text.as_bytes())).unwrap_or_else(|_| panic!("seed {seed} fails on:\n{text}"))
    };
    let accepted = (first..first + runs).filter(is_accepted).count() as u64;
    assert!(accepted > runs / 50 && accepted < runs / 4 * 3, "{accepted} of {runs} mutants were accepted");
}

#[test]
fn the_parser_survives() {
    fuzz(&SAMPLES, 3000, targets::parser);
}

#[test]
fn the_checker_survives_and_its_core_lints() {
    fuzz(&SAMPLES, 1500, |bytes| targets::checker(bytes).is_some());
}

#[test]
fn lint_survives() {
    let dumps: Vec<_> = SAMPLES.iter().step_by(3).filter_map(|text| targets::checker(text.as_bytes())).collect();
    fuzz(&dumps, 1500, targets::lint);
}
