//! Seeded tests of the whole compiler against Lint and the reference evaluator. `docs/core.md` says how to run more.

mod generate;
mod mutate;
mod oracle;
#[path = "../support/random.rs"]
mod random;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/tree.rs"]
mod tree;

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use hfc_core::{Document, PrintOptions, print};
use hfc_evaluate::Ending;
use rayon::prelude::{IntoParallelIterator, ParallelIterator};

use mutate::Mutation;
use oracle::{Library, dump};
use random::Random;
use support::{Outcome, execute, hfc};

const FUEL: u64 = 20_000_000;
const NOT_LIBRARY: &str = "an import is not in the library";
const MUTANTS_PER_PROGRAM: u64 = 150;

fn setting(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |text| text.parse().expect("a setting is a number"))
}

fn large_stacks() -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().stack_size(1 << 29).build().unwrap()
}

/// Tests the seeds in parallel, and fails if any does.
fn for_seeds<T: Send>(count: u64, test: impl Fn(u64) -> Result<T, String> + Sync) -> Vec<T> {
    let first = setting("HFC_TEST_SEED", 0);
    let seeds: Range<u64> = first..first + count;
    let test = |seed| test(seed).inspect_err(|fault| eprintln!("seed {seed}: {fault}")).map_err(|_| seed);
    let results: Vec<Result<T, u64>> = large_stacks().install(|| seeds.into_par_iter().map(test).collect());
    let failed: Vec<_> = results.iter().filter_map(|result| result.as_ref().err()).collect();
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
    results.into_iter().flatten().collect()
}

/// The program's file is kept only if the test fails.
fn with_program<T>(folder: &str, seed: u64, test: impl FnOnce(&Path) -> Result<T, String>) -> Result<T, String> {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(folder);
    let file = folder.join(format!("{seed}.hs"));
    fs::create_dir_all(folder).and_then(|()| fs::write(&file, generate::program(seed))).unwrap();
    let result = test(&file).map_err(|fault| format!("{}: {fault}", file.display()))?;
    fs::remove_file(file).unwrap();
    Ok(result)
}

/// A module's dump must lint, and be the same when it is read and printed.
fn round_trip(file: &Path) -> Result<Document, String> {
    let (text, document) = dump(file)?;
    if let Some(fault) = document.lint().first() {
        return Err(format!("the dump does not lint: {fault:?}"));
    }
    if shown(&document) != text {
        return Err("the dump changes when it is read and printed".to_owned());
    }
    Ok(document)
}

fn shown(document: &Document) -> String {
    print(&document.module, &document.scope(), &PrintOptions::default())
}

/// The output of these programs is known, so they test the evaluator itself, and the printer on hand-written code.
#[test]
fn the_evaluator_gives_the_expected_output_of_the_test_programs() {
    let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let files = ["language", "typed"].map(|folder| tree::files(programs.join(folder), &["hs"])).concat();
    let compare = |file: &PathBuf| {
        let Ok(expected) = fs::read_to_string(file.with_extension("stdout")) else { return false };
        let document = round_trip(file).unwrap_or_else(|fault| panic!("{}: {fault}", file.display()));
        let Some(library) = Library::of(&document).filter(|_| !fs::read_to_string(file).unwrap().contains("-- args:"))
        else {
            return false;
        };
        let stdin = fs::read_to_string(file.with_extension("stdin")).unwrap_or_default();
        let outcome = library.evaluate(&document, &stdin, FUEL / 10);
        let finished = match outcome.ending {
            Ending::OutOfFuel | Ending::Unsupported(_) => false,
            // `someNatVal` passes off a value as a dictionary of the same layout.
            Ending::Wrong(_) => !outcome.coerced,
            _ => true,
        };
        let agrees = if finished { outcome.stdout == expected } else { expected.starts_with(&outcome.stdout) };
        assert!(agrees && (!finished || matches!(outcome.ending, Ending::Exit(_))), "{}: {outcome:?}", file.display());
        finished
    };
    let finished = large_stacks().install(|| (&files).into_par_iter().filter(|file| compare(file)).count());
    println!("{finished} of {} files were evaluated to their end", files.len());
    assert!(finished > files.len() / 3);
}

/// Gives whether the evaluator finished within its fuel.
fn check_program(file: &Path) -> Result<bool, String> {
    let document = round_trip(file)?;
    let evaluated = Library::of(&document).ok_or(NOT_LIBRARY)?.evaluate(&document, "", FUEL);
    match evaluated.ending {
        Ending::Exit(0) => {}
        Ending::OutOfFuel => return Ok(false),
        _ => return Err(format!("the evaluator gives {evaluated:?}")),
    }
    for level in ["-O0", "-O"] {
        let compiled = execute(hfc().args(["run", "-w", "-dcore-lint", level]).arg(file), b"");
        if (compiled.status, compiled.text()) != (0, evaluated.stdout.clone()) {
            let Outcome { status, peak_mb, ref stderr, .. } = compiled;
            let (text, expected) = (compiled.text(), &evaluated.stdout);
            return Err(format!("{level} gives {text:?}, not {expected:?} (status {status}, {peak_mb} MB)\n{stderr}"));
        }
    }
    Ok(true)
}

#[test]
fn generated_programs_mean_the_same_when_evaluated_and_compiled() {
    let count = setting("HFC_TEST_PROGRAMS", 12);
    let finished = for_seeds(count, |seed| with_program("programs", seed, check_program));
    let compared = finished.into_iter().filter(|&finished| finished).count() as u64;
    println!("{count} programs, of which {compared} finished within the evaluator's fuel and were compared");
    assert!(compared >= count * 9 / 10);
}

/// For each mutant, its mutation and whether Lint rejected it.
fn check_mutants(file: &Path, seed: u64, mutations: &[Mutation], count: u64) -> Result<Vec<(Mutation, bool)>, String> {
    let (_, original) = dump(file)?;
    let (library, mut random, mut verdicts) = (Library::of(&original).ok_or(NOT_LIBRARY)?, Random(seed), Vec::new());
    let (scope, unchanged, mut mutant) = (original.scope(), shown(&original), original.clone());
    for &mutation in mutations.iter().cycle().take(10 * count as usize) {
        let Some(module) = mutation.apply(&original.module, &scope, &mut random) else { continue };
        mutant.module = module;
        let rejected = !mutant.lint().is_empty();
        if !rejected && shown(&mutant) == unchanged {
            continue;
        }
        // A mutant may loop or throw. But if the evaluator gave up, the test would say nothing.
        if !rejected
            && let ending @ (Ending::Wrong(_) | Ending::Unsupported(_)) =
                library.evaluate(&mutant, "", FUEL / 10).ending
        {
            let saved = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("mutant-{seed}.fc"));
            fs::write(&saved, shown(&mutant)).unwrap();
            return Err(format!("after {mutation:?}, {} lints but ends with {ending:?}", saved.display()));
        }
        verdicts.push((mutation, rejected));
        if verdicts.len() as u64 == count {
            break;
        }
    }
    Ok(verdicts)
}

#[test]
fn a_mutant_is_rejected_or_does_not_go_wrong() {
    let programs = setting("HFC_TEST_MUTANTS", 2 * MUTANTS_PER_PROGRAM).div_ceil(MUTANTS_PER_PROGRAM);
    let units = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/trust/units.hs");
    let verdicts = for_seeds(programs, |seed| {
        let generated =
            with_program("mutated", seed, |file| check_mutants(file, seed, &Mutation::ALL, MUTANTS_PER_PROGRAM));
        Ok([generated?, check_mutants(&units, seed, &[Mutation::FalsifyUnits], 3)?].concat())
    });
    let mut tally: BTreeMap<Mutation, [usize; 2]> = BTreeMap::new();
    verdicts
        .concat()
        .into_iter()
        .for_each(|(mutation, rejected)| tally.entry(mutation).or_default()[usize::from(rejected)] += 1);
    for mutation in Mutation::ALL {
        let [harmless, rejected] = tally.get(&mutation).copied().unwrap_or_default();
        println!("{mutation:?}: {rejected} rejected, {harmless} evaluated without going wrong");
        assert!(rejected > 0, "no mutant of {mutation:?} was rejected, so it tests nothing");
    }
}

/// It would lint on its own, and then pass the library's code a value of another layout.
#[test]
fn a_core_program_cannot_redeclare_a_type_of_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let honest = include_str!("../programs/core/hand-written.fc");
    let forged = honest
        .replace("data Int | I# Int#\n", "")
        .replace("newtype Total", "data Hfc.Types.Int | Other | Hfc.Types.I# Int#\nnewtype Total");
    fs::write(folder.path().join("forged.fc"), forged).unwrap();
    let [linted, run] =
        ["lint", "run"].map(|command| execute(hfc().current_dir(&folder).args([command, "forged.fc"]), b""));
    assert_eq!((linted.status, run.status), (0, 1), "{run:?}");
    assert!(run.stderr.starts_with("forged.fc:5:6: error: the library declares `Hfc.Types.Int`"), "{}", run.stderr);
}
