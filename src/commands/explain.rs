//! The subjects of `hfc explain`: places in a file, and the codes of diagnostics.
//!
//! Each code has a file in `errors/`: a comment that describes it, then a module that provokes it. The tests keep the
//! snapshot beside it equal to what hfc prints.

use std::path::{Path, PathBuf};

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

/// The offset of the character that covers a column, counted as in diagnostics.
pub fn offset_of(text: &str, line: u32, column: u32) -> Option<u32> {
    let start: usize = text.split_inclusive('\n').take(line.checked_sub(1)? as usize).map(str::len).sum();
    let mut width = 0;
    let mut reaches = |c| {
        width = if c == '\t' { width / 8 * 8 + 8 } else { width + 1 };
        width >= column
    };
    let (offset, _) = text[start..].lines().next()?.char_indices().find(|&(_, c)| reaches(c))?;
    Some((start + offset) as u32)
}

/// Describes a code, which may be written as in a diagnostic: `[-Wtabs]`.
pub fn code(written: &str) -> Result<(), Failure> {
    if written == "codes" {
        return files::print(&EXAMPLES.iter().map(|row| format!("{}\n", row.0)).collect::<String>());
    }
    let code = written.trim_matches(['[', ']']).trim_start_matches("-Werror=").trim_start_matches("-W");
    let Some(&(_, example, snapshot)) = EXAMPLES.iter().find(|row| row.0 == code) else {
        let hint = match report::closest(code, EXAMPLES.iter().map(|row| row.0)) {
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
