//! Tests that are files. `docs/testing.md` describes the folders and the header lines.

mod case;
mod manual;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/tree.rs"]
mod tree;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use hfc_source::Warning;
use libtest_mimic::{Arguments, Failed, Trial};

use case::{Case, canonical_type};
use support::{Outcome, command, execute, hfc};

type Verdict = Result<(), Failed>;

fn main() {
    let mut trials = Vec::new();
    let mut add = |folder: &str, suffix: &str, applies: fn(&Case) -> bool, test: fn(&Case) -> Verdict| {
        for case in sources(folder).into_iter().map(Case::read).filter(applies) {
            let name = case.path.strip_prefix("tests").unwrap_or(&case.path).display();
            trials.push(Trial::test(format!("{name}{suffix}"), move || test(&case)));
        }
    };
    for folder in ["tests/programs", "examples"] {
        add(folder, " -O", Case::is_program, |case| round_trip(case).and_then(|()| program(case, "-O")));
        add(folder, " -O0", Case::is_program, |case| program(case, "-O0"));
    }
    add("tests/accept", "", |_| true, accept);
    add("tests/reject", "", |case| !case.is_helper(), reject);
    for folder in ["tests/accept", "tests/reject"] {
        add(folder, " shuffled", |case| case.path.extension().is_some_and(|end| end == "hs"), shuffled);
    }
    add("tests/warn", "", |case| !case.is_helper(), warn);
    add("tests/core", "", |case| !case.is_helper(), core);
    add("errors", "", |case| !case.is_helper(), error_example);
    add("benches/programs", "", |_| true, round_trip);
    add("lib", "", |_| true, round_trip);
    trials.push(Trial::test("lib -O", whole_library));
    trials.push(Trial::test("errors/ is complete", every_code_has_an_example));
    for page in tree::files("docs", &["md"]).into_iter().chain(["README.md".into()]) {
        trials.push(Trial::test(page.display().to_string(), move || manual::page(&page)));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn sources(folder: &str) -> Vec<PathBuf> {
    tree::files(folder, &["hs", "lhs", "fc"])
}

fn ensure(condition: bool, complaint: &str, outcome: &Outcome) -> Verdict {
    if condition { Ok(()) } else { Err(format!("{complaint} (exit {})\n{}", outcome.status, outcome.stderr).into()) }
}

fn succeeded(outcome: Outcome, step: &str) -> Result<Outcome, Failed> {
    ensure(outcome.status == 0, &format!("{step} failed"), &outcome).map(|()| outcome)
}

fn compiler(case: &Case, words: &[&str]) -> Outcome {
    let flags = case.header("flags").flat_map(str::split_whitespace);
    execute(hfc().args(words).args(flags).arg(&case.path), b"")
}

/// The module checks, and the text of its Core lints.
fn round_trip(case: &Case) -> Verdict {
    if case.path.extension().is_some_and(|end| end == "fc") {
        return succeeded(compiler(case, &["lint"]), "hfc lint").map(drop);
    }
    let dump = succeeded(compiler(case, &["core"]), "hfc core")?;
    mentions(case, &dump)?;
    succeeded(execute(hfc().args(["lint", "-"]), &dump.stdout), "hfc lint of the dump").map(drop)
}

fn mentions(case: &Case, outcome: &Outcome) -> Verdict {
    let quotes_source =
        |line: &str| line.split_once(" |").is_some_and(|(number, _)| number.trim().parse::<u32>().is_ok());
    let prose: Vec<_> = outcome.stderr.lines().filter(|line| !quotes_source(line)).collect();
    let prose = prose.join("\n").replace(&case.path.display().to_string(), "");
    case.header("mentions").try_for_each(|it| ensure(prose.contains(it), &format!("no mention of {it:?}"), outcome))
}

fn accept(case: &Case) -> Verdict {
    round_trip(case)?;
    if case.header("type").next().is_none() {
        return Ok(());
    }
    let printed = succeeded(compiler(case, &["types"]), "hfc types")?.text();
    for (name, wanted) in case.header("type").filter_map(|line| line.split_once(" :: ")) {
        let found = printed.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" :: ")).unwrap_or("nothing");
        if canonical_type(found) != canonical_type(wanted) {
            return Err(format!("{name} :: {found}, but expected {wanted}").into());
        }
    }
    Ok(())
}

fn reject(case: &Case) -> Verdict {
    let outcome = compiler(case, &["check"]);
    ensure(outcome.status == case.number("exit").unwrap_or(1), "wrong exit status", &outcome)?;
    mentions(case, &outcome)?;
    let line_of = |line: &str| line.split_once(": error")?.0.rsplit(':').nth(1)?.parse().ok();
    let found: BTreeSet<usize> = outcome.stderr.lines().filter_map(line_of).collect();
    let (errors, causes) = (case.marked("error"), case.marked("cause"));
    if !errors.is_empty() && case.header("expect").next().is_none() {
        return ensure(found == errors, &format!("errors on lines {found:?}, not {errors:?}"), &outcome);
    }
    let marked = &errors | &causes;
    ensure(marked.is_empty() || !found.is_disjoint(&marked), &format!("no error on lines {marked:?}"), &outcome)?;
    for line in causes {
        ensure(outcome.stderr.contains(case.code_on(line)), &format!("line {line} is not quoted"), &outcome)?;
    }
    snapshot(case, &outcome.stderr)
}

/// The verdict and the inferred types do not depend on the order of the solver's work list.
fn shuffled(case: &Case) -> Verdict {
    let summary = |words: &[&str]| {
        let outcome = compiler(case, words);
        let types =
            outcome.text().lines().filter_map(|line| Some(canonical_type(line.split_once(" :: ")?.1))).collect();
        (outcome.status, types)
    };
    let expected: (i32, Vec<_>) = summary(&["types"]);
    for seed in ["-dsolver-seed=1", "-dsolver-seed=2", "-dsolver-seed=3"] {
        let found = summary(&["types", seed]);
        if found != expected {
            return Err(format!("with {seed}: {found:?}, not {expected:?}").into());
        }
    }
    Ok(())
}

fn warn(case: &Case) -> Verdict {
    snapshot(case, &succeeded(compiler(case, &["check"]), "hfc check")?.stderr)
}

/// The example provokes the code that it is named for, and no other.
fn error_example(case: &Case) -> Verdict {
    let code = case.path.file_stem().unwrap().to_string_lossy();
    let scratch = tempfile::tempdir()?;
    let output = scratch.path().join("program");
    let words: &[&str] = if code == "missing-main" { &["build", "-o", output.to_str().unwrap()] } else { &["check"] };
    let outcome = compiler(case, words);
    let headings: Vec<_> = outcome.stderr.lines().filter(|line| line.starts_with("errors/")).collect();
    let has_code = |line: &&str| line.ends_with(&format!("[{code}]")) || line.ends_with(&format!("[-W{code}]"));
    ensure(!headings.is_empty() && headings.iter().all(has_code), "not just this code", &outcome)?;

    snapshot(case, &outcome.stderr)
}

/// Takes every string in kebab case, in the sources of the phases that check text, to be a code.
fn every_code_has_an_example() -> Verdict {
    const FOLDERS: [&str; 6] =
        ["core/src/text", "frontend/src", "typecheck/src", "src/modules", "src/pipeline", "src/report"];
    const ONLY_IN_THE_LIBRARY: [&str; 2] = ["invalid-primitive", "not-yet-defined"];
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_lowercase());
    let mut codes: BTreeSet<_> = Warning::ALL.iter().map(|warning| warning.name().to_owned()).collect();
    for path in FOLDERS.iter().flat_map(|folder| tree::files(folder, &["rs"])) {
        let text = fs::read_to_string(path)?;
        codes.extend(
            text.split('"').filter(|text| text.contains('-') && text.split('-').all(is_word)).map(str::to_owned),
        );
    }
    codes
        .retain(|code| !ONLY_IN_THE_LIBRARY.contains(&&**code) && !Path::new(&format!("errors/{code}.snap")).is_file());
    if codes.is_empty() { Ok(()) } else { Err(format!("errors/ has no example of {codes:?}").into()) }
}

fn core(case: &Case) -> Verdict {
    snapshot(case, &succeeded(compiler(case, &["core", "-dcore-lint"]), "hfc core")?.text())
}

/// Compares with `NAME.snap` beside the case.
fn snapshot(case: &Case, text: &str) -> Verdict {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(case.path.canonicalize()?.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(case.path.file_stem().unwrap().to_str().unwrap(), text));
    Ok(())
}

fn program(case: &Case, level: &str) -> Verdict {
    let scratch = tempfile::tempdir()?;
    let executable = scratch.path().join("program");
    succeeded(compiler(case, &["build", level, "-dcore-lint", "-o", executable.to_str().unwrap()]), "hfc build")?;

    let mut program = command(executable);
    program.args(case.header("args").flat_map(str::split_whitespace)).current_dir(scratch.path());
    // Under stress a collection comes every few allocations, which a long run would never get through.
    if case.header("stress").any(|value| value == "no") || case.header("max-memory-mb").next().is_some() {
        program.env_remove("HFC_GC_STRESS");
    }
    let allocation_cap = case.number("max-allocation-kb").filter(|_| level != "-O0");
    program.envs(allocation_cap.map(|_| ("HFC_STATS", "1")));
    let ran = execute(&mut program, &case.beside("stdin").unwrap_or_default());
    ensure(ran.status == case.number("exit").unwrap_or(0), "wrong exit status", &ran)?;
    case.header("stderr").try_for_each(|text| ensure(ran.stderr.contains(text), "wrong standard error", &ran))?;
    let expected = case.beside("stdout").unwrap_or_default();
    if ran.stdout != expected {
        let (found, expected) = (ran.text(), String::from_utf8_lossy(&expected));
        let same = found.lines().zip(expected.lines()).take_while(|(found, expected)| found == expected).count();
        let (found, expected) = (found.lines().nth(same), expected.lines().nth(same));
        return Err(format!("line {} of the output is {found:?}, not {expected:?}", same + 1).into());
    }
    if let Some(cap) = allocation_cap {
        let bytes = ran.stderr.lines().find_map(|line| line.strip_prefix("bytes allocated: ")?.parse::<i64>().ok());
        ensure(bytes.is_some_and(|bytes| bytes <= i64::from(cap) * 1024), &format!("allocated over {cap} KB"), &ran)?;
    }
    // Some bounds on space hold only for optimised code.
    let cap = case.number("max-memory-mb").filter(|_| level != "-O0").unwrap_or(i32::MAX);
    ensure(ran.peak_mb <= cap, &format!("used {} MB, over the cap of {cap}", ran.peak_mb), &ran)
}

/// Every module of the library gets through the optimiser, with Lint after each pass, and through the code generator.
fn whole_library() -> Verdict {
    let import = |path: PathBuf| {
        let name = path.strip_prefix("lib").unwrap().with_extension("");
        format!("import {} ()\n", name.display().to_string().replace('/', "."))
    };
    let imports: String = sources("lib").into_iter().map(import).collect();
    let source = imports + "import Prelude\nmain = putStrLn \"whole\"\n";
    let ran = succeeded(execute(hfc().args(["run", "-dcore-lint", "-"]), source.as_bytes()), "hfc run")?;
    ensure(ran.text() == "whole\n", "wrong output", &ran)
}
