//! How names and literals are written. Outside ASCII, all but white space is a letter, so that no text changes its
//! meaning with the version of Unicode.

use std::fmt::Write;

use hfc_source::Symbol;

use crate::{Literal, Role};

/// Where a name stands. Each place has its own keywords, so that few Haskell names need quoting.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Term,
    Type,
    Coercion,
}

impl Place {
    pub fn is_keyword(self, word: &str) -> bool {
        let keywords: &[&str] = match self {
            Place::Term => &["let", "letrec", "join", "joinrec", "jump", "case", "abort", "global", "in", "of"],
            Place::Type => &["forall", "return", "roles"],
            Place::Coercion => {
                &["forall", "sym", "sub", "nth", "left", "right", "phantom", "literals", "units", "in", "of"]
            }
        };
        word == "_" || keywords.contains(&word)
    }
}

/// In parentheses these are built-in heads, not names.
pub(super) const RESERVED_OPERATORS: [&str; 3] = ["->", "=>", "#"];

pub(super) fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'$' | 0x80..)
}

fn continues_word(byte: u8) -> bool {
    starts_word(byte) || byte.is_ascii_digit() || matches!(byte, b'\'' | b'#')
}

pub(super) fn operator_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| b"!#$%&*+./<=>?@\\^|-~:".contains(byte)).count()
}

/// The length of `[]`, `()` or `(,,)` at the start, or 0.
fn brackets_length(text: &[u8]) -> usize {
    let commas = text.iter().skip(1).take_while(|&&byte| byte == b',').count();
    match text {
        [b'[', b']', ..] => 2,
        [b'(', ..] if text.get(1 + commas) == Some(&b')') => commas + 2,
        _ => 0,
    }
}

/// The length of the name at the start that needs no quotes, or 0. Generated names join source names with `$`, so an
/// operator or brackets may follow a `$`.
pub(super) fn bare_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    if !bytes.first().copied().is_some_and(starts_word) {
        return brackets_length(bytes);
    }
    let mut length = 0;
    while let Some(c) = text[length..].chars().next().filter(|&c| continues_word(bytes[length]) && !c.is_whitespace()) {
        length += c.len_utf8();
        if c == '$' {
            length += operator_length(&bytes[length..]).max(brackets_length(&bytes[length..]));
        }
    }
    length
}

pub(super) fn name(text: Symbol, place: Place) -> String {
    let text = text.as_str();
    if !text.is_empty() && operator_length(text.as_bytes()) == text.len() && !RESERVED_OPERATORS.contains(&text) {
        return format!("({text})");
    }
    // Outside terms, punctuation may follow without a space.
    let followed = format!("{text}{}", if place == Place::Term { " " } else { ">" });
    let bare = !text.is_empty()
        && bare_length(&followed) == text.len()
        && !place.is_keyword(text)
        && text.chars().all(|c| c.is_ascii() || c.is_alphanumeric());
    if bare { text.to_owned() } else { quoted(text.as_bytes(), '`') }
}

pub(super) fn module(text: Symbol) -> String {
    let plain = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_uppercase()) && part.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    if text.as_str().split('.').all(plain) { text.as_str().to_owned() } else { quoted(text.as_str().as_bytes(), '`') }
}

fn escape(c: char, quote: char, out: &mut String) {
    match c {
        '\n' => out.push_str("\\n"),
        '\t' => out.push_str("\\t"),
        // After a tick, a backquote and then a quote would read as a character.
        _ if c == '\\' || c == quote || (c, quote) == ('\'', '`') => out.extend(['\\', c]),
        _ if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => out.push(c),
        _ => _ = write!(out, "\\u{{{:x}}}", c as u32),
    }
}

pub(super) fn quoted(bytes: &[u8], quote: char) -> String {
    let mut out = String::from(quote);
    for chunk in bytes.utf8_chunks() {
        chunk.valid().chars().for_each(|c| escape(c, quote, &mut out));
        chunk.invalid().iter().for_each(|byte| _ = write!(out, "\\x{byte:02x}"));
    }
    out.push(quote);
    out
}

pub(super) fn literal(literal: &Literal) -> String {
    match *literal {
        Literal::Int(value) => value.to_string(),
        Literal::Char(point) => match char::from_u32(point) {
            Some(c) => quoted(c.to_string().as_bytes(), '\''),
            None => format!("'\\u{{{point:x}}}'"),
        },
        Literal::Double(bits) if f64::from_bits(bits).is_finite() => format!("{:?}", f64::from_bits(bits)),
        Literal::Float(bits) if f32::from_bits(bits).is_finite() => format!("{:?}f", f32::from_bits(bits)),
        Literal::Double(bits) => format!("0d{bits:016x}"),
        Literal::Float(bits) => format!("0f{bits:08x}"),
        Literal::Bytes(ref bytes) => quoted(bytes, '"'),
    }
}

pub(super) fn role_letter(role: Role) -> &'static str {
    match role {
        Role::Nominal => "N",
        Role::Representational => "R",
        Role::Phantom => "P",
    }
}

pub(super) fn role_of_letter(letter: &str) -> Option<Role> {
    [Role::Nominal, Role::Representational, Role::Phantom].into_iter().find(|&role| role_letter(role) == letter)
}
