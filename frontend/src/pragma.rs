//! The pragmas before the first token of a file, which decide how the rest is read.

use hfc_source::Span;

use crate::Language;
use crate::lexer::{comment_length, is_line_comment};
use crate::report::{Code, Reporter};

/// Applies `LANGUAGE` pragmas and `-X` flags to `language`, and returns the other words of `OPTIONS_GHC` pragmas.
pub fn file_pragmas(text: &str, language: &mut Language, reporter: &mut Reporter) -> Vec<(String, Span)> {
    let mut flags = Vec::new();
    let mut switches = Vec::new();
    let mut rest = text.trim_start();
    loop {
        let length = if is_line_comment(rest) || rest.starts_with('#') {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(length) = rest.starts_with("{-").then(|| comment_length(rest)).flatten() {
            let start = text.len() - rest.len();
            let words = rest[..length].strip_prefix("{-#").map(|inside| words(inside, start + 3, reporter));
            match words.as_deref() {
                Some([(keyword, span), names @ ..]) if keyword.eq_ignore_ascii_case("LANGUAGE") => {
                    let separated = names.iter().enumerate().all(|(i, (word, _))| (*word == ",") == (i % 2 == 1));
                    if !separated || names.len() % 2 == 0 || !rest[..length].ends_with("#-}") {
                        let message = "a LANGUAGE pragma has the form `{-# LANGUAGE Name, OtherName #-}`";
                        reporter.error(Code::Syntax, *span, message);
                    }
                    switches.extend(names.iter().filter(|(word, _)| *word != ","));
                }
                Some([(keyword, _), words @ ..])
                    if ["OPTIONS_GHC", "OPTIONS"].iter().any(|name| keyword.eq_ignore_ascii_case(name)) =>
                {
                    for &(word, span) in words {
                        match word.strip_prefix("-X") {
                            Some(name) => switches.push((name, span)),
                            None if word == "-cpp" => switches.push(("CPP", span)),
                            None if word == "-fglasgow-exts" => switches.extend(GLASGOW.map(|name| (name, span))),
                            None => flags.push((word.to_owned(), span)),
                        }
                    }
                }
                _ => {}
            }
            length
        } else {
            break;
        };
        rest = rest[length..].trim_start();
    }
    for &(name, span) in &switches {
        if !reporter.is_full()
            && let Err(unknown) = language.set(name)
        {
            let error = Code::UnknownExtension.at(span, format!("there is no extension called `{name}`"));
            let replace = |better: &str| {
                let name_span = Span { start: span.end - name.len() as u32, ..span };
                error.clone().fix(format!("did you mean `{better}`?"), vec![(name_span, better.to_owned())])
            };
            reporter.push(unknown.suggestion.map_or_else(|| error.clone(), replace));
        }
    }
    for flag in language.unsupported() {
        let span = switches.iter().find(|(name, _)| name == flag).map_or(reporter.span(0, 0), |&(_, span)| span);
        reporter.unsupported(span, format_args!("the {flag} extension"));
    }
    flags
}

/// What `-fglasgow-exts` switches on.
#[rustfmt::skip]
const GLASGOW: [&str; 29] = [
    "ConstrainedClassMethods", "DeriveDataTypeable", "DeriveFoldable", "DeriveFunctor", "DeriveGeneric",
    "DeriveTraversable", "EmptyDataDecls", "ExistentialQuantification", "ExplicitNamespaces", "FlexibleContexts",
    "FlexibleInstances", "ForeignFunctionInterface", "FunctionalDependencies", "GeneralisedNewtypeDeriving",
    "ImplicitParams", "KindSignatures", "LiberalTypeSynonyms", "MagicHash", "ParallelListComp", "PatternGuards",
    "PostfixOperators", "RankNTypes", "RecursiveDo", "ScopedTypeVariables", "StandaloneDeriving", "TypeOperators",
    "TypeSynonymInstances", "UnboxedTuples", "UnicodeSyntax",
];

/// Splits the inside of a pragma, which begins at `offset`, into words. In a `LANGUAGE` pragma, commas are words of
/// their own and comments are skipped.
fn words<'t>(inside: &'t str, offset: usize, reporter: &Reporter) -> Vec<(&'t str, Span)> {
    let inside = inside.strip_suffix("-}").unwrap_or(inside).trim_end_matches('#');
    let mut words: Vec<(&str, Span)> = Vec::new();
    let mut rest = inside.trim_start();
    while !rest.is_empty() {
        let language = words.first().is_some_and(|(keyword, _)| keyword.eq_ignore_ascii_case("LANGUAGE"));
        let length = if language && rest.starts_with("--") {
            rest.find('\n').unwrap_or(rest.len())
        } else if language && rest.starts_with("{-") {
            comment_length(rest).unwrap_or(rest.len())
        } else {
            let length = rest.find(|c: char| c.is_whitespace() || (language && c == ',')).unwrap_or(rest.len()).max(1);
            let start = offset + inside.len() - rest.len();
            words.push((&rest[..length], reporter.span(start, start + length)));
            length
        };
        rest = rest[length..].trim_start();
    }
    words
}
