//! Reports as text: a first line that editors parse, the quoted source, then notes and suggestions.

use std::ops::Range;

use annotate_snippets::renderer::{DEFAULT_EMPHASIS_STYLE, DEFAULT_ERROR_STYLE, DEFAULT_WARNING_STYLE, Style};
use annotate_snippets::{AnnotationKind, Group, Patch, Renderer, Snippet};
use hfc_source::{SourceFile, next_column};

use super::{Caption, Level, Report, printable, visible};

const WIDTH: usize = 160;

/// The whole lines around some ranges, made fit for a terminal.
struct Excerpt {
    text: String,
    first_line: usize,
    /// Where each end of a range has moved to, ordered by its offset in the file.
    moves: Vec<(usize, usize)>,
}

impl Excerpt {
    fn new(source: &SourceFile, captions: &[Caption]) -> Excerpt {
        let mut ends: Vec<usize> = captions.iter().flat_map(|(range, _)| [range.start, range.end]).collect();
        ends.sort_unstable();
        let (first, last) = (ends.first().copied().unwrap_or(0), ends.last().copied().unwrap_or(0));
        let end = source.text[last..].find('\n').map_or(source.text.len(), |newline| last + newline);
        let mut done = source.text[..first].rfind('\n').map_or(0, |newline| newline + 1);
        let first_line = source.position(done as u32).0 as usize;
        let mut excerpt = Excerpt { text: String::new(), first_line, moves: Vec::new() };
        for offset in ends.into_iter().chain([end]) {
            for line in source.text[done..offset].split_inclusive('\n') {
                excerpt.add(source, done..done + line.len());
                done += line.len();
            }
            excerpt.moves.push((offset, excerpt.text.len()));
        }
        excerpt
    }

    /// Adds a part of one line. The middle of a very long one would not be shown, so it is not copied.
    fn add(&mut self, source: &SourceFile, range: Range<usize>) {
        if range.len() > 8 * WIDTH {
            self.add(source, range.start..source.text.floor_char_boundary(range.start + 3 * WIDTH));
            self.text.push_str("...");
            return self.add(source, source.text.floor_char_boundary(range.end - 3 * WIDTH)..range.end);
        }
        let mut column = source.position(range.start as u32).1;
        for c in source.text[range].chars() {
            let next = next_column(column, c);
            self.text.extend(std::iter::repeat_n(if c == '\t' { ' ' } else { visible(c) }, (next - column) as usize));
            column = next;
        }
    }

    fn range(&self, range: &Range<usize>) -> Range<usize> {
        let moved = |offset| self.moves[self.moves.partition_point(|&(from, _)| from < offset)].1;
        moved(range.start)..moved(range.end)
    }

    fn snippet<T: Clone>(&self) -> Snippet<'static, T> {
        Snippet::source(self.text.clone()).line_start(self.first_line)
    }
}

pub fn render(report: &Report, source: &SourceFile, colour: bool) -> String {
    let (level, level_style) = match report.level {
        Level::Warning => (annotate_snippets::Level::WARNING, DEFAULT_WARNING_STYLE),
        _ => (annotate_snippets::Level::ERROR, DEFAULT_ERROR_STYLE),
    };
    let styled = |style: Style, text: &str| if colour { format!("{style}{text}{style:#}") } else { text.to_owned() };
    let code = match report.level {
        Level::Warning => format!("-W{}", report.code),
        Level::FatalWarning => format!("-Werror={}", report.code),
        _ => report.code.clone(),
    };
    let (line, column) = report.position(source);
    let message = printable(&report.message);
    let mut lines = message.lines();
    let mut text = format!(
        "{} {} {} [{code}]\n",
        styled(DEFAULT_EMPHASIS_STYLE, &format!("{}:{line}:{column}:", printable(&source.path))),
        styled(level_style, &format!("{}:", report.severity())),
        styled(DEFAULT_EMPHASIS_STYLE, lines.next().unwrap_or_default()),
    );
    text.extend(lines.map(|line| format!("    {line}\n")));

    let mut main = Group::with_level(level).elements(quotation(report, source));
    main = main.elements(report.notes.iter().map(|note| annotate_snippets::Level::NOTE.message(printable(note))));
    let mut patches = Vec::new();
    for (advice, edits) in &report.fixes {
        let help = annotate_snippets::Level::HELP;
        if edits.is_empty() {
            main = main.element(help.message(printable(advice)));
        } else {
            let excerpt = Excerpt::new(source, edits);
            let edits = edits.iter().map(|(range, new)| Patch::new(excerpt.range(range), printable(new)));
            patches.push(help.secondary_title(printable(advice)).element(excerpt.snippet().patches(edits)));
        }
    }
    let groups: Vec<_> = [main].into_iter().chain(patches).filter(|group| !group.is_empty()).collect();
    if !groups.is_empty() {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        text += &renderer.term_width(WIDTH).render(&groups);
        text.push('\n');
    }
    text + "\n"
}

fn quotation(report: &Report, source: &SourceFile) -> Option<Snippet<'static, annotate_snippets::Annotation<'static>>> {
    let mut labels = report.labels.clone();
    labels.extend(
        (report.range.clone().map(|range| (range, String::new())))
            .filter(|(main, _)| report.labels.iter().all(|(range, _)| range != main)),
    );
    if labels.is_empty() {
        return None;
    }
    let excerpt = Excerpt::new(source, &labels);
    Some(excerpt.snippet().annotations(labels.iter().map(|(range, remark)| {
        let kind = if Some(range) == report.range.as_ref() { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(excerpt.range(range)).label((!remark.is_empty()).then(|| printable(remark)))
    })))
}
