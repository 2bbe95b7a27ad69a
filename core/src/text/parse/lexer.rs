//! Text to tokens. Layout matters in one way only: a name in the first column starts an item.

use std::num::NonZeroU32;

use hfc_source::{Diagnostic, INVALID_BYTE, SourceFile, Span, Symbol};

use super::{Parsed, syntax_error};
use crate::text::spelling::{RESERVED_OPERATORS, bare_length, operator_length, role_of_letter, starts_word};
use crate::{Literal, Role};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Name(Written),
    /// `#intAdd`
    Primitive(Symbol),
    /// `%1`
    Abbreviation(Symbol),
    /// Digits, perhaps after a minus sign.
    Integer,
    Literal(Literal),
    /// `~N`
    Equality(Role),
    /// `/N`
    Role(Role),
    Punctuation(&'static str),
    /// The end of an item.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Written {
    pub module: Option<Symbol>,
    pub text: Symbol,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// For `(` and `{`, the position of the token that closes it.
    closer: Option<NonZeroU32>,
}

impl Token {
    pub fn closer(&self) -> Option<usize> {
        self.closer.map(|position| position.get() as usize)
    }
}

/// Longer ones first.
const PUNCTUATION: &[&str] = &[
    "(->)", "(=>)", "(#)", "(#", "#)", "->", "=>", "|>", ">>", "(", ")", "[", "]", "{", "}", "<", ">", ",", ";", ":",
    "=", ".", "\\", "@", "|", "!", "*", "'",
];

/// The last token is an [`Kind::End`].
pub(super) fn tokens(file: &SourceFile) -> Parsed<Vec<Token>> {
    let (mut lexer, mut tokens) = (Lexer { file, position: 0, start: 0 }, Vec::<Token>::new());
    let mut open = Vec::new();
    loop {
        lexer.skip_blanks();
        lexer.start = lexer.position;
        let end = tokens.last().map_or(lexer.span(), |last| Span { start: last.span.end, ..last.span });
        if lexer.rest().is_empty() {
            tokens.push(Token { kind: Kind::End, span: end, closer: None });
            return Ok(tokens);
        }
        let kind = lexer.token()?;
        lexer.check_characters()?;
        if matches!(kind, Kind::Name(_)) && !tokens.is_empty() && file.text[..lexer.start].ends_with('\n') {
            open.clear();
            tokens.push(Token { kind: Kind::End, span: end, closer: None });
        }
        match kind {
            Kind::Punctuation("(" | "{") => open.push(tokens.len()),
            Kind::Punctuation(")" | "}") => {
                let closer = NonZeroU32::new(tokens.len() as u32);
                open.pop().into_iter().for_each(|opener: usize| tokens[opener].closer = closer);
            }
            _ => {}
        }
        tokens.push(Token { kind, span: lexer.span(), closer: None });
    }
}

struct Lexer<'a> {
    file: &'a SourceFile,
    position: usize,
    /// Where the current token began.
    start: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text[self.position..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length];
        self.position += length;
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        self.take(self.rest().bytes().take_while(|&byte| wanted(byte)).count())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.position += if found { text.len() } else { 0 };
        found
    }

    fn next_char(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.position += c.len_utf8())
    }

    fn span(&self) -> Span {
        Span { file: self.file.id, start: self.start as u32, end: self.position as u32 }
    }

    fn error(&self, message: &str) -> Box<Diagnostic> {
        syntax_error(self.span(), message)
    }

    /// Any character outside ASCII can be part of a token, but these are there by accident.
    fn check_characters(&self) -> Parsed {
        let text = self.file.slice(self.span());
        if text.is_ascii() {
            Ok(())
        } else if text.contains(INVALID_BYTE) {
            Err(self.error("this text is not valid UTF-8; the file seems to use a legacy encoding such as Latin-1"))
        } else if text.starts_with(['“', '”', '„', '«', '‘', '’']) {
            Err(self.error("this begins with a typographic quote, but Core uses the plain `\"` and `'`"))
        } else {
            Ok(())
        }
    }

    fn skip_blanks(&mut self) {
        loop {
            self.position = self.file.text.len() - self.rest().trim_start().len();
            if !self.eat("--") {
                return;
            }
            self.take_while(|byte| byte != b'\n');
        }
    }

    fn token(&mut self) -> Parsed<Kind> {
        if let Some(name) = self.name()? {
            return Ok(Kind::Name(name));
        }
        let rest = self.rest();
        let word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        match rest.as_bytes() {
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => self.number(),
            [b'"', ..] => Ok(Kind::Literal(Literal::Bytes(self.quoted('"')?.into()))),
            [b'\'', second, ..] if *second == b'\\' || rest.chars().nth(2) == Some('\'') => self.character(),
            [b'(', b'#', third, ..] if third.is_ascii_alphabetic() => Ok(self.punctuation("(")),
            &[sigil @ (b'#' | b'%' | b'~' | b'/'), second, ..] if word(second) => {
                self.position += 1;
                let text = self.take_while(word);
                let role = || role_of_letter(text).ok_or_else(|| self.error("a role is `N`, `R` or `P`"));
                Ok(match sigil {
                    b'#' => Kind::Primitive(Symbol::new(text)),
                    b'%' => Kind::Abbreviation(Symbol::new(text)),
                    b'~' => Kind::Equality(role()?),
                    _ => Kind::Role(role()?),
                })
            }
            _ => match PUNCTUATION.iter().find(|text| rest.starts_with(**text)) {
                Some(text) => Ok(self.punctuation(text)),
                None => {
                    self.next_char();
                    Err(self.error("this character has no meaning in Core"))
                }
            },
        }
    }

    fn punctuation(&mut self, text: &'static str) -> Kind {
        self.position += text.len();
        Kind::Punctuation(text)
    }

    fn name(&mut self) -> Parsed<Option<Written>> {
        let mut module: Option<String> = None;
        loop {
            let rest = self.rest();
            let operator = rest.strip_prefix('(').map_or("", |inside| &inside[..operator_length(inside.as_bytes())]);
            let text = match bare_length(rest) {
                0 if rest.starts_with('`') => {
                    let text = String::from_utf8(self.quoted('`')?);
                    Symbol::new(&text.map_err(|_| self.error("a name must be UTF-8"))?)
                }
                0 if !operator.is_empty()
                    && rest[1 + operator.len()..].starts_with(')')
                    && !RESERVED_OPERATORS.contains(&operator) =>
                {
                    self.position += operator.len() + 2;
                    Symbol::new(operator)
                }
                0 if module.is_some() => return Err(self.error("a name must follow the name of a module")),
                0 => return Ok(None),
                length => Symbol::new(self.take(length)),
            };
            let continued =
                matches!(self.rest().as_bytes(), &[b'.', next, ..] if starts_word(next) || b"`([".contains(&next));
            if !(continued && rest.starts_with(|c: char| c == '`' || c.is_ascii_uppercase())) {
                return Ok(Some(Written { module: module.map(|module| Symbol::new(&module)), text }));
            }
            self.position += 1;
            module = Some(module.map_or_else(String::new, |outer| outer + ".") + text.as_str());
        }
    }

    fn number(&mut self) -> Parsed<Kind> {
        let literal = if self.eat("0d") {
            u64::from_str_radix(self.take_while(|byte| byte.is_ascii_hexdigit()), 16).ok().map(Literal::Double)
        } else if self.eat("0f") {
            u32::from_str_radix(self.take_while(|byte| byte.is_ascii_hexdigit()), 16).ok().map(Literal::Float)
        } else {
            let digit = |byte: u8| byte.is_ascii_digit();
            self.eat("-");
            self.take_while(digit);
            let fraction = self.eat(".");
            self.take_while(digit);
            if self.eat("e") {
                self.eat("-");
                self.take_while(digit);
            } else if !fraction {
                return Ok(Kind::Integer);
            }
            let text = self.file.slice(self.span());
            if self.eat("f") {
                text.parse().ok().map(|value: f32| Literal::Float(value.to_bits()))
            } else {
                text.parse().ok().map(|value: f64| Literal::Double(value.to_bits()))
            }
        };
        literal.map(Kind::Literal).ok_or_else(|| self.error("this number is malformed"))
    }

    /// The code point of the escape after a backslash.
    fn escape(&mut self) -> Parsed<u32> {
        let point = match self.next_char() {
            Some('n') => Some('\n' as u32),
            Some('t') => Some('\t' as u32),
            Some(c @ ('\\' | '\'' | '"' | '`')) => Some(c as u32),
            Some('u') if self.eat("{") => {
                let digits = self.take_while(|byte| byte.is_ascii_hexdigit());
                u32::from_str_radix(digits, 16).ok().filter(|_| self.eat("}"))
            }
            _ => None,
        };
        point.ok_or_else(|| self.error("this escape is malformed"))
    }

    fn character(&mut self) -> Parsed<Kind> {
        self.position += 1;
        let point = if self.eat("\\") { Some(self.escape()?) } else { self.next_char().map(u32::from) };
        let point = point.filter(|_| self.eat("'")).ok_or_else(|| self.error("this character is not closed"))?;
        Ok(Kind::Literal(Literal::Char(point)))
    }

    fn quoted(&mut self, quote: char) -> Parsed<Vec<u8>> {
        self.position += 1;
        let mut bytes = Vec::new();
        loop {
            let c = match self.next_char() {
                None | Some('\n') => return Err(self.error("this quotation is not closed on its line")),
                Some(c) if c == quote => return Ok(bytes),
                Some('\\') if self.eat("x") => {
                    let byte = self.rest().get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
                    bytes.push(byte.ok_or_else(|| self.error("two hexadecimal digits must follow `\\x`"))?);
                    self.position += 2;
                    continue;
                }
                Some('\\') => {
                    char::from_u32(self.escape()?).ok_or_else(|| self.error("UTF-8 has no such character"))?
                }
                Some(c) => c,
            };
            bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
        }
    }
}
