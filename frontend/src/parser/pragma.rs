//! Pragmas that are declarations or parts of them.

use hfc_source::{Span, Symbol};

use super::{Parsed, Parser, symbol_of};
use crate::Extension;
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{DeclarationKind, Formula, Ident, Rule};
use crate::syntax::{Inline, Literal, Overlap};

impl<'a> Parser<'a, '_> {
    /// Skips a pragma from its opening.
    pub(super) fn skip_pragma(&mut self) -> Parsed<()> {
        let open = self.advance().span;
        self.finish_pragma(open)
    }

    fn finish_pragma(&mut self, open: Span) -> Parsed<()> {
        while !matches!(self.token().kind, Kind::ClosePragma | Kind::OpenPragma | Kind::End) {
            self.position += 1;
        }
        self.close_pragma(open)
    }

    /// The end of a pragma may stand at the start of a line.
    fn close_pragma(&mut self, open: Span) -> Parsed<()> {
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
        self.skip_phase();
    }

    fn skip_phase(&mut self) {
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
            Word::Specialise if self.eat(Kind::Instance) => DeclarationKind::SpecialiseInstance(self.type_ref()?),
            Word::Specialise => {
                self.skip_activation();
                let name = self.variable()?;
                self.expect(Kind::DoubleColon)?;
                DeclarationKind::Specialise(name, self.separated(Kind::Comma, Self::ty)?)
            }
            Word::CostCentre => {
                let name = self.variable()?;
                self.eat(Kind::Literal);
                DeclarationKind::Specialise(name, &[])
            }
            Word::Deprecated if self.depth == 0 => DeclarationKind::Deprecated(self.deprecations()?),
            Word::Annotation if self.depth == 0 => {
                self.eat(Kind::Type);
                let kind = if self.eat(Kind::Module) {
                    DeclarationKind::Ignored
                } else {
                    DeclarationKind::Annotation(self.any_name()?)
                };
                return self.finish_pragma(token.span).map(|()| kind);
            }
            Word::Rules if self.depth == 0 => DeclarationKind::Rules(self.rules()?),
            _ => return self.fail(Code::Syntax, token.span, "this pragma cannot appear here"),
        };
        self.close_pragma(token.span)?;
        Ok(kind)
    }

    /// Skips the separators between the entries of a pragma, and says whether another follows.
    fn more_entries(&mut self) -> bool {
        while self.at_separator() {
            self.advance();
        }
        self.token().kind != Kind::ClosePragma
    }

    fn deprecations(&mut self) -> Parsed<&'a [(Ident, Symbol)]> {
        let mut entries = Vec::new();
        while self.more_entries() {
            self.skip_category();
            let (names, text) = (self.separated(Kind::Comma, Self::any_name)?, self.warning_text()?);
            entries.extend(names.iter().map(|&name| (name, text)));
        }
        Ok(self.slice(&entries))
    }

    /// Skips `in "category"`.
    fn skip_category(&mut self) {
        if self.eat(Kind::In) {
            self.eat(Kind::Literal);
        }
    }

    /// A string, or a list of them.
    fn warning_text(&mut self) -> Parsed<Symbol> {
        let lines = if self.kind == Kind::OpenBracket {
            self.bracketed(Kind::CloseBracket, Self::string)?
        } else {
            &[self.string()?][..]
        };
        // The text reaches the terminal, so it must not hold control characters.
        let text = lines.iter().map(|line| line.as_str()).collect::<Vec<_>>().join(" ");
        Ok(Symbol::new(&text.replace(char::is_control, " ")))
    }

    /// A `DEPRECATED` or `WARNING` pragma that names nothing.
    pub(super) fn optional_warning(&mut self) -> Parsed<Option<Symbol>> {
        let open = self.span();
        if !self.eat_word(Word::Deprecated) {
            return Ok(None);
        }
        self.skip_category();
        let text = self.warning_text()?;
        self.close_pragma(open).map(|()| Some(text))
    }

    pub(super) fn string(&mut self) -> Parsed<Symbol> {
        let (Kind::Literal, Some(Literal::String(codes))) = (self.kind, self.token().literal) else {
            return self.unexpected("a string");
        };
        self.advance();
        Ok(symbol_of(codes))
    }

    fn rules(&mut self) -> Parsed<&'a [Rule<'a>]> {
        let extensions = self.reporter.extensions;
        self.reporter.extensions =
            extensions.with(Extension::ExplicitForAll, true).with(Extension::KindSignatures, true);
        let mut rules = Vec::new();
        let parsed = loop {
            if !self.more_entries() {
                break Ok(self.slice(&rules));
            }
            match self.rule() {
                Ok(rule) => rules.push(rule),
                Err(failed) => break Err(failed),
            }
        };
        self.reporter.extensions = extensions;
        parsed
    }

    fn rule(&mut self) -> Parsed<Rule<'a>> {
        self.string()?;
        self.skip_phase();
        let (type_binders, binders) = match (self.optional_forall()?, self.optional_forall()?) {
            (types, Some(terms)) => (types, terms),
            (terms, None) => (None, terms.unwrap_or_default()),
        };
        let left = self.operator_expr()?;
        self.expect(Kind::Equals)?;
        Ok(Rule { type_binders, binders, left, right: self.expr()? })
    }

    /// Skips the `SCC` pragmas before an expression.
    pub(super) fn skip_cost_centres(&mut self) -> Parsed<()> {
        while self.word() == Word::CostCentre {
            let open = self.advance().span;
            if !self.eat(Kind::Variable) && self.string()?.as_str().contains(' ') {
                self.reporter.error(
                    Code::Syntax,
                    self.previous_span(),
                    "the name of a cost centre cannot contain spaces",
                );
            }
            self.close_pragma(open)?;
        }
        Ok(())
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
