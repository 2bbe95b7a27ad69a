//! Text to tokens (chapter 2 of the Report). Layout is left to the parser; each token carries what it needs.
//!
//! `!`, `~` and `@` are told from operators by the space around them, as in GHC: `f !x` has a bang pattern, while
//! `f ! x` and `f!x` apply an operator.

mod class;
mod literal;
mod stray;
mod token;

use bumpalo::Bump;
use hfc_source::{Span, Symbol, Warning};
use rustc_hash::FxHashMap;

pub use class::{comment_length, is_directive, is_line_comment};
use class::{is_lower, is_name, is_symbol, is_upper, name_run, run};
pub use token::{Kind, Token, Word, ascii_spelling};

use crate::report::{Code, Reporter};
use crate::syntax::Literal;
use crate::{Extension, limits};

/// What a spelling is, if it is not just a name.
type Reserved = Option<(Kind, Word)>;

pub struct Lexer<'a, 't> {
    text: &'t str,
    arena: &'a Bump,
    reporter: &'t mut Reporter,
    library: bool,
    offset: usize,
    /// An offset on the current line, and its column.
    measured: (usize, u32),
    /// The token being made.
    token: Token<'a>,
    /// Spares the shared interner, and the search for keywords, for all but the first use of a spelling.
    spellings: FxHashMap<&'t str, (Symbol, Reserved)>,
    in_pragma: bool,
}

impl<'a, 't> Lexer<'a, 't> {
    pub fn new(text: &'t str, arena: &'a Bump, reporter: &'t mut Reporter, library: bool) -> Self {
        let token = Token {
            kind: Kind::End,
            word: Word::None,
            first: true,
            column: 1,
            span: Span::NONE,
            qualifier: None,
            text: Symbol::new("_"),
            literal: None,
        };
        let spellings = FxHashMap::default();
        Lexer { text, arena, reporter, library, offset: 0, measured: (0, 1), token, spellings, in_pragma: false }
    }

    /// The tokens before the first that `wanted` refuses, and an `End`.
    pub fn tokens(mut self, mut wanted: impl FnMut(&Token) -> bool) -> Vec<Token<'a>> {
        let mut tokens = Vec::new();
        loop {
            self.skip_space();
            let start = self.offset;
            self.token.column = self.column();
            self.token.kind = self.scan();
            self.token.span = self.span_from(start);
            if self.offset - start > limits::NAME_LENGTH.most
                && !matches!(self.token.kind, Kind::Literal | Kind::OpenPragma | Kind::Invalid)
            {
                self.reporter.push(limits::NAME_LENGTH.exceeded(self.token.span));
                self.token.kind = Kind::Invalid;
            }
            if tokens.len() == limits::TOKENS.most {
                self.reporter.push(limits::TOKENS.exceeded(self.token.span));
                tokens.clear();
                self.token.kind = Kind::End;
            }
            if self.token.kind == Kind::End || !wanted(&self.token) {
                tokens.push(Token { kind: Kind::End, word: Word::None, first: true, column: 0, ..self.token });
                return tokens;
            }
            tokens.push(self.token);
            self.token = Token { word: Word::None, first: false, qualifier: None, literal: None, ..self.token };
        }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.offset..]
    }

    fn span_from(&self, start: usize) -> Span {
        self.reporter.span(start, self.offset)
    }

    fn has(&self, extension: Extension) -> bool {
        self.reporter.has(extension)
    }

    fn column(&mut self) -> u32 {
        let (from, mut column) = self.measured;
        for byte in &self.text.as_bytes()[from..self.offset] {
            match byte {
                b'\n' => column = 1,
                b'\t' => column = (column - 1) / 8 * 8 + 9,
                0x80..0xC0 => {}
                _ => column += 1,
            }
        }
        self.measured = (self.offset, column);
        column
    }

    fn skip_space(&mut self) {
        loop {
            self.offset += match self.text.as_bytes()[self.offset..] {
                [b' ' | b'\t' | b'\r' | 0x0B | 0x0C, ..] => 1,
                [b'\n', ..] => {
                    self.token.first = true;
                    self.measured = (self.offset + 1, 1);
                    1
                }
                [b'-', b'-', ..] if is_line_comment(self.rest()) => run(self.rest(), |c| c != '\n'),
                [b'#', ..] if self.at_line_marker() => run(self.rest(), |c| c != '\n'),
                [b'{', b'-', ..] if self.pragma().is_none() => self.comment(),
                // Joining files leaves byte-order marks in the middle; they take no room.
                [0xEF, 0xBB, 0xBF, ..] => {
                    self.measured = (self.offset + 3, self.column());
                    3
                }
                [0x80..=0xFF, ..] if self.rest().starts_with(char::is_whitespace) => self.rest().ceil_char_boundary(1),
                _ => return,
            };
        }
    }

    /// The length of the nested comment that begins here.
    fn comment(&mut self) -> usize {
        let rest = self.rest();
        let Some(length) = comment_length(rest) else {
            self.reporter.skipped_source = true;
            let span = self.reporter.span(self.offset, self.offset + 2);
            self.reporter.error(Code::Lexical, span, "this comment is never closed with `-}`");
            return rest.len();
        };
        if let Some(inside) = rest.strip_prefix("{-#").map(str::trim_start) {
            let keyword = inside[..run(inside, is_name)].to_ascii_uppercase();
            let span = self.reporter.span(self.offset, self.offset + length);
            let after_first_token = !self.token.span.is_none();
            match keyword.as_str() {
                "LANGUAGE" | "OPTIONS_GHC" if after_first_token => {
                    self.reporter.warn(
                        Warning::UnrecognisedPragmas,
                        span,
                        "this pragma is ignored, because it is not at the top of the file",
                    );
                }
                "COLUMN" | "CORE" | "CTYPE" | "HLINT" | "INCLUDE" | "LANGUAGE" | "LINE" => {}
                _ if keyword.starts_with("OPTIONS") => {}
                _ => self.reporter.warn(Warning::UnrecognisedPragmas, span, "this pragma is unknown, and is ignored"),
            }
        }
        length
    }

    /// Whether a `#` begins a line that is meant for another tool.
    fn at_line_marker(&mut self) -> bool {
        if self.offset > 0 && self.text.as_bytes()[self.offset - 1] != b'\n' {
            return false;
        }
        let rest = self.rest();
        let span = self.reporter.span(self.offset, self.offset + 1);
        let numbered = rest[1..].trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit());
        if is_directive(rest) {
            self.reporter.skipped_source = true;
            return self.reporter.refuse(Extension::CPP, span)
                || !self.reporter.require(Extension::CPP, span, "a preprocessor directive");
        }
        numbered || ["#!", "#line ", "#pragma "].iter().any(|marker| rest.starts_with(marker))
    }

    /// The keyword of the pragma that begins here, and the length up to its end.
    fn pragma(&self) -> Option<(Word, usize)> {
        let inside = self.rest().strip_prefix("{-#")?.trim_start();
        let length = run(inside, is_name);
        Some((token::pragma(&inside[..length])?, self.rest().len() - inside.len() + length))
    }

    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        self.offset += length;
        kind
    }

    fn scan(&mut self) -> Kind {
        let rest = self.rest();
        let Some(c) = rest.chars().next() else { return Kind::End };
        let after = &rest[c.len_utf8()..];
        match c {
            '(' if after.starts_with('#')
                && self.unboxed()
                && !after[1..].starts_with(|c| c == ')' || is_symbol(c)) =>
            {
                self.library_only(Extension::UnboxedTuples, self.offset, self.offset + 2);
                self.take(2, Kind::OpenUnboxed)
            }
            '#' if after.starts_with(')') && self.unboxed() && !self.text[..self.offset].ends_with('(') => {
                self.take(2, Kind::CloseUnboxed)
            }
            '#' if self.in_pragma && after.starts_with("-}") => {
                self.in_pragma = false;
                self.take(3, Kind::ClosePragma)
            }
            '#' if self.has(Extension::OverloadedLabels) && after.starts_with(is_name) => {
                let length = run(after, is_name);
                self.token.text = Symbol::new(&after[..length]);
                self.take(1 + length, Kind::Label)
            }
            '(' => self.take(1, Kind::OpenParen),
            ')' => self.take(1, Kind::CloseParen),
            '[' => {
                self.refuse_quotation(after);
                self.take(1, Kind::OpenBracket)
            }
            ']' => self.take(1, Kind::CloseBracket),
            '{' => match self.pragma() {
                Some((word, length)) => {
                    (self.token.word, self.in_pragma) = (word, true);
                    self.take(length, Kind::OpenPragma)
                }
                None => self.take(1, Kind::OpenBrace),
            },
            '}' => self.take(1, Kind::CloseBrace),
            ',' => self.take(1, Kind::Comma),
            ';' => self.take(1, Kind::Semicolon),
            '`' => self.take(1, Kind::Backquote),
            '"' => self.string(),
            '\'' => self.character(),
            '0'..='9' => self.number(),
            '-' if self.at_negative_literal() => self.number(),
            _ if is_lower(c) => self.name(Kind::Variable),
            _ if is_upper(c) => self.qualified_name(),
            _ if is_symbol(c) => self.operator(),
            _ => self.stray(c),
        }
    }

    fn unboxed(&self) -> bool {
        self.has(Extension::UnboxedTuples) || self.has(Extension::UnboxedSums)
    }

    fn library_only(&mut self, extension: Extension, start: usize, end: usize) {
        if !self.library {
            self.reporter
                .unsupported(self.reporter.span(start, end), format_args!("the {} extension", extension.name()));
        }
    }

    fn refuse_quotation(&mut self, after_bracket: &str) {
        if self.has(Extension::TemplateHaskellQuotes) || self.has(Extension::QuasiQuotes) {
            let quoter = &after_bracket[..run(after_bracket, |c| is_name(c) || c == '.')];
            let span = self.reporter.span(self.offset, self.offset + 1);
            if after_bracket[quoter.len()..].starts_with('|') {
                let built_in = ["", "d", "e", "p", "t"].contains(&quoter);
                if !(built_in && self.reporter.refuse(Extension::TemplateHaskell, span)) {
                    self.reporter
                        .refuse(if built_in { Extension::TemplateHaskellQuotes } else { Extension::QuasiQuotes }, span);
                }
            }
        }
    }

    /// Consumes and interns a spelling, and says what it is if it is reserved.
    fn spelling(&mut self, length: usize) -> Reserved {
        let text = &self.rest()[..length];
        let extensions = self.reporter.extensions;
        let entry =
            self.spellings.entry(text).or_insert_with(|| (Symbol::new(text), token::reserved(text, extensions)));
        self.token.text = entry.0;
        self.offset += length;
        entry.1
    }

    fn name_length(&mut self) -> usize {
        let rest = self.rest();
        let length = name_run(rest);
        if !self.has(Extension::MagicHash) || !rest[length..].starts_with('#') || rest[length..].starts_with("#-}") {
            return length;
        }
        let length = length + run(&rest[length..], |c| c == '#');
        self.library_only(Extension::MagicHash, self.offset, self.offset + length);
        length
    }

    fn name(&mut self, ordinary: Kind) -> Kind {
        let (start, length) = (self.offset, self.name_length());
        let reserved = self.spelling(length);
        match (&self.text[start..self.offset], self.token.qualifier) {
            ("proc", None) => self.reporter.refuse(Extension::Arrows, self.span_from(start)),
            ("static", None) => self.reporter.refuse(Extension::StaticPointers, self.span_from(start)),
            ("do" | "mdo", Some(_)) => self.reporter.refuse(Extension::QualifiedDo, self.span_from(start)),
            _ => false,
        };
        self.classify(reserved, ordinary)
    }

    fn classify(&mut self, reserved: Reserved, ordinary: Kind) -> Kind {
        let Some((kind, word)) = reserved.filter(|_| self.token.qualifier.is_none()) else { return ordinary };
        self.token.word = word;
        kind
    }

    fn qualified_name(&mut self) -> Kind {
        let start = self.offset;
        let mut last = start;
        loop {
            let rest = &self.text[last..];
            let length = name_run(rest);
            match rest[length..].strip_prefix('.').and_then(|after| after.chars().next()) {
                Some(c) if is_upper(c) => last += length + 1,
                Some(c) if is_lower(c) || is_symbol(c) => break last += length + 1,
                _ => break,
            }
        }
        if last > start {
            self.spelling(last - 1 - start);
            self.token.qualifier = Some(self.token.text);
            self.offset = last;
        }
        match self.rest().chars().next() {
            Some(c) if is_upper(c) => self.name(Kind::Constructor),
            Some(c) if is_lower(c) => self.name(Kind::Variable),
            _ => self.operator(),
        }
    }

    /// Whether what precedes `offset` could end an operand.
    fn follows_operand(&self, offset: usize) -> bool {
        let before = &self.text[..offset];
        before.ends_with(|c| is_name(c) || matches!(c, ')' | ']' | '}' | '"')) && !before.ends_with("-}")
    }

    fn operator(&mut self) -> Kind {
        let (start, rest) = (self.offset, self.rest());
        let length = run(rest, is_symbol);
        let reserved = self.spelling(length);
        let kind =
            self.classify(reserved, if rest.starts_with(':') { Kind::ConstructorOperator } else { Kind::Operator });
        if kind != Kind::Operator || self.token.qualifier.is_some() {
            return kind;
        }
        let after = self.rest();
        let opens = after.starts_with(|c| is_name(c) || matches!(c, '(' | '[' | '{' | '"')) && !after.starts_with("{-");
        let span = self.span_from(start);
        match (&rest[..length], self.follows_operand(start), opens) {
            ("!", false, true) => return Kind::Bang,
            ("~", false, true) => return Kind::Tilde,
            ("@", false, true) => return Kind::TypeAt,
            ("@", true, true) => return Kind::AsAt,
            ("@", true, false) => {
                self.reporter.error(Code::Syntax, span, "an as-pattern has no space on either side of its `@`");
                return Kind::AsAt;
            }
            ("$" | "$$", false, true) => self.reporter.refuse(Extension::TemplateHaskell, span),
            ("%", false, true) | ("⊸", ..) => self.reporter.refuse(Extension::LinearTypes, span),
            ("?", _, true) if after.starts_with(is_lower) => self.reporter.refuse(Extension::ImplicitParams, span),
            (".", true, true) => self.reporter.refuse(Extension::OverloadedRecordDot, span),
            _ => false,
        };
        kind
    }

    fn literal(&mut self, literal: Literal<'a>) -> Kind {
        self.token.literal = Some(self.arena.alloc(literal));
        Kind::Literal
    }
}
