//! Diagnostics on their way to the user: filtered by the warning flags, ordered, and rendered as text or JSON.

mod human;
mod json;

use std::io::{self, Write};
use std::ops::Range;

use hfc_source::{Diagnostic, INVALID_BYTE, Severity, SourceFile, Span, Warning, WarningSet};
use serde::{Deserialize, Serialize};

use crate::failure::{BugAdvice, Failure, Status};
use crate::options::{MessageFormat, Warnings};
use crate::progress;

/// More than this many for one file are counted and not shown.
pub const MOST_SHOWN: usize = 500;
/// Nor are any shown once the earlier ones have spanned this many lines, since quoting takes time for each.
const MOST_LINES: u32 = 5_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
enum Level {
    Warning,
    /// A warning under `-Werror`.
    FatalWarning,
    Error,
    Unsupported,
    Bug,
}

/// A diagnostic about one file, in a form that the cache can keep. Every range lies within the file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Report {
    level: Level,
    code: String,
    range: Option<Range<usize>>,
    message: String,
    labels: Vec<Caption>,
    notes: Vec<String>,
    fixes: Vec<(String, Vec<Caption>)>,
}

/// A place, with a remark on it or a replacement for it.
type Caption = (Range<usize>, String);

impl Report {
    pub fn status(&self) -> Status {
        match self.level {
            Level::Warning => Status::Success,
            Level::FatalWarning | Level::Error => Status::Rejected,
            Level::Unsupported => Status::Unsupported,
            Level::Bug => Status::Bug,
        }
    }

    fn severity(&self) -> &'static str {
        if self.level == Level::Warning { "warning" } else { "error" }
    }

    /// From the first line that it refers to, to the last.
    fn line_count(&self, source: &SourceFile) -> u32 {
        let captions = self.labels.iter().chain(self.fixes.iter().flat_map(|(_, edits)| edits));
        let ends = captions.map(|(range, _)| range).chain(&self.range).flat_map(|range| [range.start, range.end]);
        let lines = ends.map(|offset| source.position(offset as u32).0);
        lines.clone().max().unwrap_or(0) - lines.min().unwrap_or(0)
    }

    fn position(&self, source: &SourceFile) -> (u32, u32) {
        source.position(self.range.as_ref().map_or(0, |range| range.start as u32))
    }
}

pub fn worst_status(reports: &[Report]) -> Status {
    reports.iter().map(Report::status).max().unwrap_or(Status::Success)
}

/// The diagnostics that the user is to see, in order of position.
pub fn select(mut diagnostics: Vec<Diagnostic>, source: &SourceFile, warnings: Warnings) -> Vec<Report> {
    // Other errors may only be consequences of what hfc could not read, and so may not be the user's.
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Unsupported) {
        diagnostics.retain(|diagnostic| diagnostic.severity >= Severity::Unsupported);
    }
    // Warnings about a broken program bury its errors, and are often wrong.
    if diagnostics.iter().any(Diagnostic::is_fatal) {
        diagnostics.retain(Diagnostic::is_fatal);
    }
    let is_in = |set: WarningSet, code| Warning::named(code).is_some_and(|warning| set.contains(warning));
    diagnostics.retain(|diagnostic| diagnostic.is_fatal() || is_in(warnings.enabled, diagnostic.code));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup();

    let range = |span: Span| {
        let boundary = |offset: u32| source.text.floor_char_boundary(offset as usize);
        (span.file == source.id).then(|| boundary(span.start)..boundary(span.end.max(span.start)))
    };
    let caption = |(span, text): (Span, String)| Some((range(span)?, text));
    let report = |diagnostic: Diagnostic| Report {
        level: match diagnostic.severity {
            Severity::Warning if is_in(warnings.fatal, diagnostic.code) => Level::FatalWarning,
            Severity::Warning => Level::Warning,
            Severity::Error => Level::Error,
            Severity::Unsupported => Level::Unsupported,
            Severity::Bug => Level::Bug,
        },
        code: diagnostic.code.into(),
        range: range(diagnostic.span),
        message: diagnostic.message,
        labels: diagnostic.labels.into_iter().filter_map(|label| caption((label.span, label.message))).collect(),
        notes: diagnostic.notes,
        fixes: (diagnostic.fixes.into_iter())
            .map(|fix| (fix.message, fix.edits.into_iter().map(caption).collect::<Option<_>>().unwrap_or_default()))
            .collect(),
    };
    diagnostics.into_iter().map(report).collect()
}

/// Writes reports to standard error.
#[derive(Clone, Copy)]
pub struct Reporter {
    pub format: MessageFormat,
    pub colour: bool,
}

impl Reporter {
    /// Fails if any report is fatal.
    pub fn show<'a>(self, files: impl IntoIterator<Item = (&'a SourceFile, &'a [Report])>) -> Result<(), Failure> {
        let (mut text, mut status) = (String::new(), Status::Success);
        for (source, reports) in files {
            status = status.max(worst_status(reports));
            let mut lines = 0;
            let affordable = |report: &&Report| {
                let earlier = lines;
                lines += report.line_count(source);
                earlier <= MOST_LINES
            };
            let (shown, rest) = reports.split_at(reports.iter().take(MOST_SHOWN).take_while(affordable).count());
            text.extend(shown.iter().map(|report| match self.format {
                MessageFormat::Human => human::render(report, source, self.colour),
                MessageFormat::Json => json::render(report, source),
            }));
            if !rest.is_empty() && self.format == MessageFormat::Human {
                text += &format!("… and {} more in {}\n", rest.len(), printable(&source.path));
            }
        }
        if status == Status::Bug && self.format == MessageFormat::Human {
            text += &printable(&format!("{BugAdvice}\n"));
        }
        if !text.is_empty() {
            progress::clear();
            // If standard error is closed, the exit status still tells.
            io::stderr().write_all(text.as_bytes()).ok();
        }
        if status == Status::Success { Ok(()) } else { Err(Failure::reported(status)) }
    }
}

/// A visible stand-in for a character that would act on the terminal or reorder the line.
fn visible(c: char) -> char {
    match c {
        '\n' => c,
        '\0'..='\x1F' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7F'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        INVALID_BYTE => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    hfc_source::closest(word, candidates.into_iter().map(|candidate| (candidate, candidate))).first().copied()
}
