//! `hfc explain CODE`: what a diagnostic means.
//!
//! Each code has a file in `errors/`: a comment that describes it, then a module that provokes it. The tests keep the
//! snapshot beside it equal to what hfc prints.

use crate::failure::Failure;
use crate::{files, report};

/// Codes, examples and snapshots, ordered by code.
static EXAMPLES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/errors.rs"));

/// Describes a code, which may be written as in a diagnostic: `[-Wtabs]`.
pub fn code(written: &str) -> Result<(), Failure> {
    let code = written.trim_matches(['[', ']']).trim_start_matches("-Werror=").trim_start_matches("-W");
    let Some(&(_, example, snapshot)) = EXAMPLES.iter().find(|row| row.0 == code) else {
        let hint = match report::closest(code, EXAMPLES.iter().map(|row| row.0)) {
            Some(close) => format!("did you mean `{close}`?"),
            None => "`hfc explain` lists them all".to_owned(),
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

pub fn list_codes() -> Result<(), Failure> {
    files::print(&EXAMPLES.iter().map(|row| format!("{}\n", row.0)).collect::<String>())
}

fn indented<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let text: String =
        lines.map(|line| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") }).collect();
    text.trim_matches('\n').to_owned()
}
