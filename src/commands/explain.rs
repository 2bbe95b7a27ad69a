//! The subjects of `hfc explain`: places in a file, and the codes of diagnostics.
//!
//! Each code has a file in `errors/`: a comment that describes it, then a module that provokes it. The tests keep the
//! snapshot beside it equal to what hfc prints. The rules of Lint are described by their rows in the Core reference.

use std::path::{Path, PathBuf};

use hfc_core::Rule;

use crate::failure::Failure;
use crate::{files, report};

/// Codes, examples and snapshots, ordered by code.
static EXAMPLES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/errors.rs"));

/// Splits `FILE:LINE:COL`, with or without the colon that follows it in a diagnostic.
pub fn place(subject: &Path) -> Option<(PathBuf, u32, u32)> {
    let (rest, column) = subject.to_str()?.trim_end_matches(':').rsplit_once(':')?;
    let (file, line) = rest.rsplit_once(':')?;
    Some((file.into(), line.parse().ok()?, column.parse().ok()?))
}

fn codes() -> impl Iterator<Item = &'static str> {
    EXAMPLES.iter().map(|row| row.0).chain(Rule::ALL.iter().map(|rule| rule.name()))
}

/// A row states a rule in one cell, or as a conclusion and its conditions.
fn lint_rule(code: &str) -> Option<String> {
    Rule::ALL.iter().find(|rule| rule.name() == code)?;
    let start = format!("| `{code}` |");
    let row = include_str!("../../docs/core.md").lines().find_map(|line| line.strip_prefix(&start))?;
    let cells: Vec<_> = row.split(" |").map(str::trim).filter(|cell| !cell.is_empty()).collect();
    Some(cells.join(", if ").replace("\\|", "|"))
}

/// Describes a code, which may be written as in a diagnostic: `[-Wtabs]`.
pub fn code(written: &str) -> Result<(), Failure> {
    if written == "codes" {
        return files::print(&codes().map(|code| format!("{code}\n")).collect::<String>());
    }
    let code = written.trim_matches(['[', ']']).trim_start_matches("-Werror=").trim_start_matches("-W");
    if let Some(statement) = lint_rule(code) {
        return files::print(&format!("A rule of Core, which Lint checks:\n\n{statement}\n"));
    }
    let Some(&(_, example, snapshot)) = EXAMPLES.iter().find(|row| row.0 == code) else {
        let hint = match report::closest(code, codes()) {
            Some(close) => format!("did you mean `{close}`?"),
            None => "`hfc explain codes` lists the codes".to_owned(),
        };
        return Err(Failure::usage(format!(
            "`{written}` is neither FILE:LINE:COL nor the code of a diagnostic; {hint}"
        )));
    };
    let comment = example.lines().take_while(|line| line.starts_with("-- "));
    let description: String = comment.clone().map(|line| format!("{}\n", &line["-- ".len()..])).collect();
    let program = indented(example.lines().skip(comment.count()));
    // A snapshot has a header between two lines of dashes.
    let diagnostics = indented(snapshot.lines().skip(1).skip_while(|&line| line != "---").skip(1));
    files::print(&format!("{description}\nFor example:\n\n{program}\n\ngives:\n\n{diagnostics}\n"))
}

fn indented<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let text: String =
        lines.map(|line| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") }).collect();
    text.trim_matches('\n').to_owned()
}
