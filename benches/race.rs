//! Times hfc, and the programs that it builds, beside GHC if that is installed. Prints tables in Markdown.
//!
//! `cargo bench --bench race` makes every table. Words after `--` choose tables (`run`, `build`, `check`, `scale`,
//! `start`) and, if they name none, programs or shapes.

#[path = "../tests/support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use support::{Outcome, command, execute, hfc};

const TABLES: [&str; 5] = ["run", "build", "check", "scale", "start"];
/// The fastest of this many runs counts, but none is started after `PATIENCE`.
const RUNS: usize = 5;
const PATIENCE: Duration = Duration::from_secs(2);
const HELLO: &[u8] = b"main = putStrLn \"hello\"\n";

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    peak_mb: i32,
}

fn succeed(command: &mut Command) -> Outcome {
    let outcome = execute(command, b"");
    assert_eq!(outcome.status, 0, "{command:?} failed: {}", outcome.stderr);
    outcome
}

fn measure(mut run: impl FnMut() -> Outcome) -> Cost {
    let begun = Instant::now();
    let once = |_| {
        let start = Instant::now();
        let peak_mb = run().peak_mb;
        Cost { seconds: start.elapsed().as_secs_f64(), peak_mb }
    };
    let runs = (0..RUNS).take_while(|_| begun.elapsed() < PATIENCE);
    runs.map(once).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
}

/// Prints each row as it is measured, then the geometric means of the ratios.
fn table(title: &str, [left, right]: [&str; 2], rows: impl Iterator<Item = (String, Cost, Option<Cost>)>) {
    println!(
        "\n### {title}\n\n| | {left} | {right} | time ratio | memory ratio |\n| --- | ---: | ---: | ---: | ---: |"
    );
    let cell = |cost: Cost| match cost.seconds * 1000.0 {
        milliseconds @ ..10.0 => format!("{milliseconds:.1} ms, {} MB", cost.peak_mb),
        milliseconds => format!("{milliseconds:.0} ms, {} MB", cost.peak_mb),
    };
    let mut ratios = Vec::new();
    for (name, ours, theirs) in rows {
        let Some(theirs) = theirs else {
            println!("| {name} | {} | | | |", cell(ours));
            continue;
        };
        let (time, memory) = (ours.seconds / theirs.seconds, f64::from(ours.peak_mb) / f64::from(theirs.peak_mb));
        println!("| {name} | {} | {} | {time:.3} | {memory:.2} |", cell(ours), cell(theirs));
        ratios.push([time, memory]);
    }
    if ratios.len() > 1 {
        let mean = |column: usize| (ratios.iter().map(|row| row[column].ln()).sum::<f64>() / ratios.len() as f64).exp();
        println!("| geometric mean | | | {:.3} | {:.2} |", mean(0), mean(1));
    }
}

struct Race {
    scratch: PathBuf,
    has_ghc: bool,
    only: Vec<String>,
}

impl Race {
    fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|word| name.contains(word))
    }

    fn programs(&self) -> impl Iterator<Item = (String, PathBuf)> {
        let mut paths: Vec<_> = fs::read_dir("benches/programs").unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        let named = |path: PathBuf| Some((path.file_name()?.to_str()?.strip_suffix(".hs")?.to_owned(), path));
        paths.into_iter().filter_map(named).filter(|(name, _)| self.wants(name))
    }

    fn source(&self, text: &[u8]) -> PathBuf {
        let path = self.scratch.join("Main.hs");
        fs::write(&path, text).unwrap();
        path
    }

    fn hfc(&self, words: &[&str], source: &Path) -> Outcome {
        let mut hfc = hfc();
        hfc.args(words).arg("-fforce-recomp").arg(source);
        succeed(if words[0] == "build" { hfc.arg("-o").arg(self.scratch.join("ours")) } else { &mut hfc })
    }

    /// The first run is not timed: it fills the cache of the library.
    fn time_hfc(&self, words: &[&str], source: &Path) -> Cost {
        self.hfc(words, source);
        measure(|| self.hfc(words, source))
    }

    fn ghc(&self, flag: &str, source: &Path) -> Outcome {
        let mut ghc = command("ghc");
        ghc.args(["-v0", "-w", "-fforce-recomp", flag, "-outputdir"]).arg(&self.scratch).arg(source);
        succeed(ghc.arg("-o").arg(self.scratch.join("theirs")))
    }

    fn time_ghc(&self, flag: &str, source: &Path) -> Option<Cost> {
        self.has_ghc.then(|| measure(|| self.ghc(flag, source)))
    }

    fn time_programs(&self, level: &str, source: &Path, expected: &[u8]) -> (Cost, Option<Cost>) {
        let text = fs::read_to_string(source).unwrap();
        let arguments = text.lines().find_map(|line| line.strip_prefix("-- args: ")).unwrap_or_default();
        let time = |name: &str| {
            measure(|| {
                let outcome = succeed(command(self.scratch.join(name)).args(arguments.split_whitespace()));
                assert!(outcome.stdout == expected, "wrong output from {}", source.display());
                outcome
            })
        };
        self.hfc(&["build", level], source);
        (time("ours"), self.has_ghc.then(|| self.ghc(level, source)).map(|_| time("theirs")))
    }

    fn run(&self, level: &str) {
        let rows = self.programs().map(|(name, path)| {
            let (ours, theirs) = self.time_programs(level, &path, &fs::read(path.with_extension("stdout")).unwrap());
            (name, ours, theirs)
        });
        table(&format!("Running, built with {level}"), ["hfc", "GHC"], rows);
    }

    fn build(&self, level: &str) {
        let programs = [("hello".to_owned(), self.source(HELLO))].into_iter().chain(self.programs());
        let rows =
            programs.map(|(name, path)| (name, self.time_hfc(&["build", level], &path), self.time_ghc(level, &path)));
        table(&format!("Building with {level}"), ["hfc", "GHC"], rows);
    }

    fn generated(&self, shape: &str, size: usize) -> PathBuf {
        self.source(&succeed(command("benches/generate").args([shape, &size.to_string()])).stdout)
    }

    fn check(&self) {
        let source = self.generated("mixed", 10_000);
        let row = ("10,000 lines".to_owned(), self.time_hfc(&["check"], &source), self.time_ghc("-fno-code", &source));
        table("Checking", ["hfc check", "ghc -fno-code"], [row].into_iter());
    }

    fn scale(&self) {
        let list = succeed(command("benches/generate").arg("--list")).text();
        let shapes = list.lines().filter_map(|line| line.split_once(' ')).filter(|(shape, _)| self.wants(shape));
        let rows = shapes.flat_map(|shape| [(shape, "check"), (shape, "build")]).map(|((shape, size), step)| {
            let time =
                |factor: usize| self.time_hfc(&[step], &self.generated(shape, factor * size.parse::<usize>().unwrap()));
            (format!("{shape}, {step}"), time(10), Some(time(1)))
        });
        table("Scaling", ["ten times the size", "usual size"], rows);
    }

    fn start(&self) {
        let source = self.source(HELLO);
        let cold = measure(|| {
            let cache = tempfile::tempdir().unwrap();
            succeed(hfc().env("HFC_CACHE", cache.path()).arg("build").arg(&source))
        });
        let (ours, theirs) = self.time_programs("-O2", &source, b"hello\n");
        let rows = [("build, with an empty cache".to_owned(), cold, None), ("run".to_owned(), ours, theirs)];
        table("Hello world", ["hfc", "GHC"], rows.into_iter());
        println!("\nThe executable is {} kB.", fs::metadata(self.scratch.join("ours")).unwrap().len() / 1000);
    }
}

fn main() {
    let words = std::env::args().skip(1).filter(|word| !word.starts_with('-'));
    let (tables, only): (Vec<_>, Vec<_>) = words.partition(|word| TABLES.contains(&word.as_str()));
    let scratch = tempfile::tempdir().unwrap();
    let race = Race { scratch: scratch.path().into(), has_ghc: command("ghc").arg("--version").output().is_ok(), only };
    for name in TABLES.into_iter().filter(|name| tables.is_empty() || tables.iter().any(|table| table == name)) {
        match name {
            "run" => ["-O2", "-O0"].into_iter().for_each(|level| race.run(level)),
            "build" => ["-O2", "-O0"].into_iter().for_each(|level| race.build(level)),
            "check" => race.check(),
            "scale" => race.scale(),
            _ => race.start(),
        }
    }
}
