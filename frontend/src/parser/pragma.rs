//! Pragmas that are declarations or parts of them.

use super::{Parsed, Parser};
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{DeclarationKind, Formula};
use crate::syntax::{Inline, Overlap};

impl<'a> Parser<'a, '_> {
    /// Skips a pragma from its opening.
    pub(super) fn skip_pragma(&mut self) -> Parsed<()> {
        let open = self.advance().span;
        self.finish_pragma(open)
    }

    fn finish_pragma(&mut self, open: hfc_source::Span) -> Parsed<()> {
        while !matches!(self.token().kind, Kind::ClosePragma | Kind::OpenPragma | Kind::End) {
            self.position += 1;
        }
        self.close_pragma(open)
    }

    /// The end of a pragma may stand at the start of a line.
    fn close_pragma(&mut self, open: hfc_source::Span) -> Parsed<()> {
        self.kind = self.token().kind;
        self.close(Kind::ClosePragma, open)
    }

    pub(super) fn overlap(&mut self) -> Parsed<Option<Overlap>> {
        let overlap = match self.word() {
            Word::Overlappable => Overlap::Overlappable,
            Word::Overlapping => Overlap::Overlapping,
            Word::Overlaps => Overlap::Overlaps,
            Word::Incoherent => Overlap::Incoherent,
            _ => return Ok(None),
        };
        self.skip_pragma().map(|()| Some(overlap))
    }

    /// Skips the modifiers and the phase that may precede the name in an `INLINE` or `SPECIALISE` pragma.
    fn skip_activation(&mut self) {
        let modifiers = ["CONLIKE", "INLINE", "NOINLINE"];
        if modifiers.iter().any(|word| self.source(self.span()).eq_ignore_ascii_case(word))
            && !matches!(self.ahead(1).kind, Kind::ClosePragma | Kind::DoubleColon)
        {
            self.advance();
        }
        if self.eat(Kind::OpenBracket) {
            while self.eat(Kind::Tilde) || self.eat_word(Word::Tilde) || self.eat(Kind::Literal) {}
            self.eat(Kind::CloseBracket);
        }
    }

    pub(super) fn pragma_declaration(&mut self) -> Parsed<DeclarationKind<'a>> {
        let token = self.advance();
        let kind = match token.word {
            Word::Inline | Word::NoInline | Word::Inlinable => {
                self.skip_activation();
                if self.word() == Word::Pattern && self.ahead(1).kind != Kind::ClosePragma {
                    self.advance();
                }
                let inline = match token.word {
                    Word::Inline => Inline::Always,
                    Word::NoInline => Inline::Never,
                    _ => Inline::Default,
                };
                DeclarationKind::Inline(self.any_name()?, inline)
            }
            Word::Minimal if self.kind == Kind::ClosePragma => DeclarationKind::Minimal(self.alloc(Formula::All(&[]))),
            Word::Minimal => {
                let formula = self.formula()?;
                DeclarationKind::Minimal(self.alloc(formula))
            }
            Word::Complete => {
                let names = self.separated(Kind::Comma, |parser| match parser.bracket_constructor()? {
                    Some(name) => Ok(name),
                    None => parser.constructor(),
                })?;
                if self.eat(Kind::DoubleColon) {
                    self.ty()?;
                }
                DeclarationKind::Complete(names)
            }
            Word::Specialise if self.kind == Kind::Instance => {
                if self.depth == 0 {
                    return self.fail(Code::InvalidDeclaration, token.span, "this pragma belongs inside an instance");
                }
                return self.finish_pragma(token.span).map(|()| DeclarationKind::Ignored);
            }
            Word::Specialise => {
                self.skip_activation();
                let name = self.variable()?;
                return self.finish_pragma(token.span).map(|()| DeclarationKind::Specialise(name));
            }
            Word::Deprecated
                if self.depth == 0 && matches!(self.kind, Kind::Variable | Kind::Constructor | Kind::OpenParen) =>
            {
                let names = self.separated(Kind::Comma, Self::any_name)?;
                return self.finish_pragma(token.span).map(|()| DeclarationKind::Deprecated(names));
            }
            Word::Rules | Word::Annotation | Word::Deprecated if self.depth == 0 => {
                return self.finish_pragma(token.span).map(|()| DeclarationKind::Ignored);
            }
            Word::CostCentre => return self.finish_pragma(token.span).map(|()| DeclarationKind::Ignored),
            _ => return self.fail(Code::Syntax, token.span, "this pragma cannot appear here"),
        };
        self.close_pragma(token.span)?;
        Ok(kind)
    }

    fn formula(&mut self) -> Parsed<Formula<'a>> {
        let atom = |parser: &mut Self| {
            if parser.kind != Kind::OpenParen || parser.at_parenthesised_operator() {
                return parser.variable().map(Formula::Method);
            }
            let open = parser.advance().span;
            let inner = parser.nested(Self::formula)?;
            parser.close(Kind::CloseParen, open).map(|()| inner)
        };
        self.separated(Kind::Bar, |parser| parser.separated(Kind::Comma, atom).map(Formula::All)).map(Formula::Any)
    }
}
