//! The classes of characters, and the extent of comments.

use hfc_source::INVALID_BYTE;
use unicode_general_category::{GeneralCategory as Category, get_general_category as category};

pub fn is_upper(c: char) -> bool {
    c.is_ascii_uppercase()
        || (!c.is_ascii() && matches!(category(c), Category::UppercaseLetter | Category::TitlecaseLetter))
}

pub fn is_lower(c: char) -> bool {
    matches!(c, 'a'..='z' | '_')
        || (!c.is_ascii() && matches!(category(c), Category::LowercaseLetter | Category::OtherLetter))
}

/// Whether `c` can continue a name.
pub fn is_name(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    c.is_alphanumeric() && !is_symbol(c) || category(c) == Category::NonspacingMark
}

pub fn is_symbol(c: char) -> bool {
    match c {
        '!' | '#' | '$' | '%' | '&' | '*' | '+' | '.' | '/' | '<' | '=' | '>' | '?' | '@' | '\\' | '^' | '|' | '-'
        | '~' | ':' => true,
        _ if c.is_ascii() => false,
        _ => matches!(
            category(c),
            Category::ConnectorPunctuation
                | Category::DashPunctuation
                | Category::OtherPunctuation
                | Category::MathSymbol
                | Category::CurrencySymbol
                | Category::ModifierSymbol
                | Category::OtherSymbol
        ),
    }
}

/// Whether `c` may stand for itself in a string or character literal.
pub fn is_printable(c: char) -> bool {
    // Characters newer than the table are unassigned in it, so that category is let through.
    !c.is_control() && c != INVALID_BYTE
}

/// Zero-width spaces, soft hyphens, marks of direction and the like.
pub fn is_invisible(c: char) -> bool {
    category(c) == Category::Format
}

/// The length of the longest prefix whose characters all pass the test.
pub fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// `run(text, is_name)`, without decoding the ASCII that nearly all names are made of.
pub fn name_run(text: &str) -> usize {
    let ascii = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'').count();
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) { ascii } else { ascii + run(&text[ascii..], is_name) }
}

pub fn is_line_comment(text: &str) -> bool {
    text.starts_with("--") && !text.trim_start_matches('-').starts_with(is_symbol)
}

/// The length of the nested comment that `text` begins with, if it ends.
pub fn comment_length(text: &str) -> Option<usize> {
    let (mut rest, mut depth) = (text.as_bytes(), 0usize);
    loop {
        rest = match rest {
            [b'{', b'-', after @ ..] => {
                depth += 1;
                after
            }
            [b'-', b'}', after @ ..] if depth == 1 => return Some(text.len() - after.len()),
            [b'-', b'}', after @ ..] => {
                depth -= 1;
                after
            }
            [_, after @ ..] => after,
            [] => return None,
        }
    }
}

/// Whether a line is meant for the C preprocessor.
pub fn is_directive(line: &str) -> bool {
    line.strip_prefix('#').map(|rest| rest.trim_start_matches(' ')).is_some_and(|rest| {
        let word = &rest[..run(rest, is_name)];
        ["define", "elif", "else", "endif", "error", "if", "ifdef", "ifndef", "include", "undef"].contains(&word)
    })
}
