//! The examples in the manual.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use crate::support::{command, execute, hfc};
use crate::{Verdict, succeeded};

/// Runs the `console` blocks of a page in order, and checks the `haskell` blocks that are whole modules.
pub fn page(path: &Path) -> Verdict {
    let scratch = tempfile::tempdir()?;
    for folder in ["examples", "tests"] {
        symlink(Path::new(folder).canonicalize()?, scratch.path().join(folder))?;
    }
    for block in fs::read_to_string(path)?.split("\n```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap_or_default() {
            ("console", session) => {
                format!("\n{session}").split("\n$ ").skip(1).try_for_each(|step| replay(step, scratch.path()))?;
            }
            ("haskell", code) if code.starts_with("{-#") || code.starts_with("module ") => {
                succeeded(execute(hfc().args(["check", "-"]), code.as_bytes()), code)?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// `step` is a command line, then what it prints on both streams.
fn replay(step: &str, folder: &Path) -> Verdict {
    let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
    let hfc = hfc();
    let mut shell = command("sh");
    shell.arg("-c").arg(format!("hfc() {{ \"$0\" \"$@\"; }}; exec 2>&1; {line}")).arg(hfc.get_program());
    shell.envs(hfc.get_envs().filter_map(|(name, value)| Some((name, value?)))).current_dir(folder);
    let found = execute(&mut shell, b"").text();
    let lines = |text: &str| text.trim_end().lines().map(|line| line.trim_end().to_owned()).collect::<Vec<_>>();
    if fits(&lines(expected), &lines(&found)) { Ok(()) } else { Err(format!("`{line}` printed:\n{found}").into()) }
}

/// A line that is only `…` stands for any number of lines.
fn fits(expected: &[String], found: &[String]) -> bool {
    match expected.split_first() {
        None => found.is_empty(),
        Some((gap, rest)) if gap.trim() == "…" => (0..=found.len()).any(|skipped| fits(rest, &found[skipped..])),
        Some((line, rest)) => found.first() == Some(line) && fits(rest, &found[1..]),
    }
}
