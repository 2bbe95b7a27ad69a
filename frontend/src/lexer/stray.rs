//! Characters that are not Haskell, and how they most likely got into the file.

use hfc_source::{INVALID_BYTE, Span};

use super::class::{is_invisible, run};
use super::{Kind, Lexer};
use crate::report::Code;

impl Lexer<'_, '_> {
    /// Reports a character that begins no token.
    pub(super) fn stray(&mut self, c: char) -> Kind {
        let start = self.offset;
        self.offset += c.len_utf8();
        let span = self.span_from(start);
        let quote = match c {
            '“' | '”' | '„' | '«' | '»' => '"',
            '‘' | '’' => '\'',
            INVALID_BYTE => {
                self.offset += run(self.rest(), |c| c == INVALID_BYTE);
                self.report_encoding(span);
                return Kind::Invalid;
            }
            _ => {
                let message = format!("the character U+{:04X} cannot appear outside a comment", u32::from(c));
                let mut error = Code::Lexical.at(span, message);
                if c == '\u{1B}' && self.rest().starts_with('[') {
                    self.offset += 1 + run(&self.rest()[1..], |c| c.is_ascii_digit() || c == ';');
                    self.offset += usize::from(self.rest().starts_with('m'));
                    error = error.note("it begins a colour code, so this text was probably copied from a terminal");
                } else if is_invisible(c) {
                    error =
                        error.note("it is invisible in most editors, and often comes with text copied from a web page");
                }
                self.reporter.push(error.fix("remove it", vec![(self.span_from(start), String::new())]));
                return Kind::Invalid;
            }
        };
        let mut edits = vec![(span, quote.to_string())];
        let mut line = self.rest().char_indices().take_while(|&(_, c)| c != '\n').take(500);
        if let Some((index, closing)) = line.find(|&(_, c)| matches!(c, '”' | '“' | '»' | '’')) {
            let closing_start = self.offset + index;
            self.offset = closing_start + closing.len_utf8();
            edits.push((self.span_from(closing_start), quote.to_string()));
        }
        let error = Code::Lexical.at(span, format!("`{c}` is a typographic quote, which Haskell does not use"));
        let error = error.note("word processors and web pages often put these in place of plain quotes");
        self.reporter.push(error.fix(format!("write `{quote}` instead"), edits));
        Kind::Invalid
    }

    pub(super) fn report_encoding(&mut self, span: Span) {
        let error = Code::Lexical.at(span, "this text is not valid UTF-8");
        self.reporter.push(error.note("the file seems to use a legacy encoding such as Latin-1; save it as UTF-8"));
    }
}
