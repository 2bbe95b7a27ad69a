//! Literate Haskell, in Bird and LaTeX style (section 10.4 of the Report).

use crate::lexer::is_directive;
use crate::report::{Code, Reporter};

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    Prose,
    Bird,
}

/// Replaces everything but code with spaces, so that offsets keep their meaning.
pub fn unliterate(text: &str, reporter: &mut Reporter) -> String {
    let mut code = String::with_capacity(text.len());
    let mut open_block = None;
    let mut previous = Line::Blank;
    for line in text.split_inclusive('\n') {
        let content = line.trim_end();
        let span = reporter.span(code.len(), code.len() + content.len());
        let mut sort = Line::Blank;
        let mut hidden = line.trim_end_matches('\n').len();
        if open_block.is_some() {
            if content.starts_with("\\end{code}") {
                open_block = None;
            } else {
                hidden = 0;
            }
        } else if content.trim_start() == "\\begin{code}" {
            open_block = Some(span);
        } else if content.trim_start() == "\\end{code}" {
            reporter.error(Code::Literate, span, "this `\\end{code}` has no `\\begin{code}`");
        } else if content.starts_with('>') {
            (sort, hidden) = (Line::Bird, 1);
        } else if is_directive(content) {
            hidden = 0;
        } else if !content.is_empty() && !content.starts_with('#') {
            sort = Line::Prose;
        }
        if matches!((previous, sort), (Line::Prose, Line::Bird) | (Line::Bird, Line::Prose)) {
            reporter.error(Code::Literate, span, "a blank line must separate prose from lines that begin with `>`");
        }
        previous = sort;
        code.extend(std::iter::repeat_n(' ', hidden));
        code.push_str(&line[hidden..]);
    }
    if let Some(span) = open_block {
        reporter.error(Code::Literate, span, "this `\\begin{code}` has no `\\end{code}`");
    }
    code
}
