//! Pieces of English that the messages of several phases share.

use std::fmt::Display;
use std::iter::once;

use hfc_frontend::Extension;
use hfc_source::{SourceFile, Span};

/// "no arguments", "1 argument", "2 arguments"
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// "first", "second", …, counting from 0.
pub(crate) fn ordinal(index: usize) -> String {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];
    let suffix = match ((index + 1) % 100, (index + 1) % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    words.get(index).map_or_else(|| format!("{}{suffix}", index + 1), |&word| word.to_owned())
}

/// "`a`", "`a` and `b`", "`a`, `b` and `c`"
pub(crate) fn enumerate(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let quoted: Vec<String> = items.into_iter().map(|item| format!("`{item}`")).collect();
    match &quoted[..] {
        [rest @ .., last] if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => quoted.concat(),
    }
}

/// Text of at most `longest` characters.
pub(crate) fn shortened(text: impl Iterator<Item = char>, longest: usize) -> String {
    let start: Vec<char> = text.take(longest + 1).collect();
    if start.len() <= longest { start.iter().collect() } else { start[..longest - 1].iter().chain(&['…']).collect() }
}

/// Source text on one line, shortened if it is long.
pub(crate) fn excerpt(file: &SourceFile, span: Span) -> String {
    const LONGEST: usize = 32;
    let words = file.slice(span).split_whitespace();
    shortened(words.flat_map(|word| once(' ').chain(word.chars())).skip(1), LONGEST)
}

pub(crate) fn how_to_enable(extension: Extension) -> String {
    format!("add `{{-# LANGUAGE {} #-}}` at the top of the file", extension.name())
}

pub(crate) fn how_to_disable(extension: Extension) -> String {
    format!("add `{{-# LANGUAGE No{} #-}}` at the top of the file", extension.name())
}

/// A span as GHC writes it in a run-time message.
pub(crate) fn runtime_place(file: &SourceFile, span: Span) -> String {
    let (line, column) = file.position(span.start);
    let (last_line, after) = file.position(span.end);
    match (file.path.as_str(), after.saturating_sub(1)) {
        (path, last) if line != last_line => format!("{path}:({line},{column})-({last_line},{last})"),
        (path, last) if last <= column => format!("{path}:{line}:{column}"),
        (path, last) => format!("{path}:{line}:{column}-{last}"),
    }
}
