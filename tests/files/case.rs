//! A source file with the expectations that its comments state.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

const HEADER_LINES: usize = 20;

pub struct Case {
    pub path: PathBuf,
    text: String,
}

impl Case {
    pub fn read(path: PathBuf) -> Case {
        Case { text: String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned(), path }
    }

    pub fn header<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        let value = move |line: &'a str| Some(line.strip_prefix("-- ")?.strip_prefix(key)?.strip_prefix(": ")?.trim());
        self.text.lines().take(HEADER_LINES).filter_map(value)
    }

    pub fn number(&self, key: &str) -> Option<i32> {
        self.header(key).next().map(|value| value.parse().unwrap())
    }

    pub fn beside(&self, extension: &str) -> Option<Vec<u8>> {
        fs::read(self.path.with_extension(extension)).ok()
    }

    /// Whether this is only there to be imported, which its capital letter shows.
    pub fn is_helper(&self) -> bool {
        let stem = self.path.file_stem().unwrap().to_string_lossy();
        stem != "Main" && stem.starts_with(char::is_uppercase)
    }

    pub fn is_program(&self) -> bool {
        !self.is_helper() || self.beside("stdout").is_some()
    }

    /// The numbers of the lines that end with this comment.
    pub fn marked(&self, marker: &str) -> BTreeSet<usize> {
        let ending = format!(" -- {marker}");
        self.text.lines().zip(1..).filter(|(line, _)| line.trim_end().ends_with(&ending)).map(|(_, at)| at).collect()
    }

    pub fn code_on(&self, line: usize) -> &str {
        self.text.lines().nth(line - 1).and_then(|text| text.split(" -- ").next()).unwrap_or_default().trim()
    }
}

/// A type up to the names of variables, an outer `forall`, the order of constraints and the synonym `String`.
pub fn canonical_type(text: &str) -> (BTreeSet<BTreeSet<String>>, String) {
    let unquantified = text.strip_prefix("forall ").and_then(|rest| rest.split_once('.')).map_or(text, |it| it.1);
    let text = unquantified.replace("String", "[Char]");
    let (context, body) = text.split_once("=>").filter(|it| !it.0.contains("forall")).unwrap_or(("", &text));
    let mut names = Vec::new();
    let mut rename = |part: &str| -> String {
        let in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
        let mut renamed = String::new();
        for piece in part.split_inclusive(|c| !in_word(c)) {
            let word = piece.trim_end_matches(|c| !in_word(c));
            if word.starts_with(char::is_lowercase) && word != "forall" {
                names.extend((!names.contains(&word.to_owned())).then(|| word.to_owned()));
                renamed += &format!("t{}", names.iter().take_while(|&name| name != word).count());
            } else {
                renamed += word;
            }
            renamed += piece[word.len()..].trim();
        }
        renamed
    };
    let body = rename(body);
    let context = rename(context).replace(['(', ')'], "");
    (context.split(',').map(|constraint| constraint.split('~').map(str::to_owned).collect()).collect(), body)
}
