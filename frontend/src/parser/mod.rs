//! Tokens to surface syntax, by recursive descent without backtracking.
//!
//! # Layout
//!
//! The algorithm is that of section 10.3 of the Report, driven by the parser. The first token of a line appears as
//! [`Kind::NextItem`] or [`Kind::EndBlock`] when its column says so. The parse-error rule then needs no machinery: an
//! implicit block ends at any token that cannot continue it, as at the `)` of `(case x of A -> 1)`.

mod binding;
mod data;
mod declaration;
mod expr;
mod module;
mod pragma;
mod recover;
mod types;

use bumpalo::Bump;
use hfc_source::{Diagnostic, KNOWN, Span, Symbol};
use smallvec::SmallVec;

use crate::Extension;
use crate::lexer::{Kind, Token, Word};
use crate::limits::{self, Limit};
use crate::report::{Code, Reporter};
use crate::surface::{Ident, Module};
use recover::Wanted;

/// A syntax error, which has been reported.
struct Failed;

type Parsed<T> = Result<T, Failed>;

#[derive(Clone, Copy)]
struct Layout {
    /// Zero inside explicit braces.
    indent: u32,
    /// The guards of a multi-way `if` have an indentation but no separators.
    separated: bool,
}

const EXPLICIT: Layout = Layout { indent: 0, separated: false };

/// A sequence that is being read: of operands, arguments, statements or anything else.
#[derive(Clone, Copy)]
struct Chain {
    start: Span,
    longest_before: usize,
}

struct Parser<'a, 't> {
    text: &'t str,
    tokens: &'t [Token<'a>],
    arena: &'a Bump,
    reporter: &'t mut Reporter,
    library: bool,
    position: usize,
    /// The kind of the token at `position`, or what layout puts before it.
    kind: Kind,
    /// Whether layout has nothing more to put before the token at `position`.
    settled: bool,
    layout: Layout,
    depth: usize,
    /// Of the sequences so far in the current one. The length of each includes the longest inside it.
    longest_chain: usize,
    /// Errors in the current declaration that are dropped if it fails to parse, as they probably have the same cause.
    doubts: Vec<Diagnostic>,
    module: Module<'a>,
}

pub fn parse<'a>(
    text: &str,
    tokens: &[Token<'a>],
    arena: &'a Bump,
    reporter: &mut Reporter,
    library: bool,
) -> Module<'a> {
    let mut parser = Parser {
        text,
        tokens,
        arena,
        reporter,
        library,
        position: 0,
        kind: tokens[0].kind,
        settled: false,
        layout: EXPLICIT,
        depth: 0,
        longest_chain: 0,
        doubts: Vec::new(),
        module: Module::default(),
    };
    parser.module();
    parser.import_prelude();
    parser.module
}

impl<'a, 't> Parser<'a, 't> {
    fn token(&self) -> &'t Token<'a> {
        &self.tokens[self.position]
    }

    /// A later token, without regard to layout.
    fn ahead(&self, distance: usize) -> &'t Token<'a> {
        &self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    fn span(&self) -> Span {
        self.token().span
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// From `start` to the end of the last token consumed.
    fn since(&self, start: Span) -> Span {
        Span { end: self.previous_span().end.max(start.start), ..start }
    }

    fn source(&self, span: Span) -> &'t str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn alloc<T>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    fn slice<T: Copy>(&self, values: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(values)
    }

    fn has(&self, extension: Extension) -> bool {
        self.reporter.has(extension)
    }

    fn refresh(&mut self) {
        let token = self.token();
        self.kind = if !token.first || self.settled {
            token.kind
        } else if token.column < self.layout.indent {
            Kind::EndBlock
        } else if token.column == self.layout.indent && self.layout.separated {
            Kind::NextItem
        } else {
            token.kind
        };
    }

    fn set_layout(&mut self, layout: Layout) -> Layout {
        let outer = std::mem::replace(&mut self.layout, layout);
        self.refresh();
        outer
    }

    fn advance(&mut self) -> &'t Token<'a> {
        let token = self.token();
        self.settled = self.kind == Kind::NextItem;
        if !self.settled && token.kind != Kind::End {
            self.position += 1;
        }
        self.refresh();
        token
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn word(&self) -> Word {
        if self.kind == self.token().kind { self.token().word } else { Word::None }
    }

    fn eat_word(&mut self, word: Word) -> bool {
        let found = self.word() == word;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: Kind) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { self.unexpected(Wanted::Token(kind)) }
    }

    /// Consumes the partner of the bracket at `open`.
    fn close(&mut self, kind: Kind, open: Span) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { self.unclosed(kind, open) }
    }

    fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Parsed<T> {
        self.reporter.error(code, span, message);
        Err(Failed)
    }

    /// Fails if the construct that began at `start` has too many of something.
    fn within(&mut self, limit: Limit, count: usize, start: Span) -> Parsed<()> {
        if count <= limit.most {
            return Ok(());
        }
        self.reporter.push(limit.exceeded(start));
        Err(Failed)
    }

    fn begin_chain(&mut self) -> Chain {
        Chain { start: self.span(), longest_before: std::mem::take(&mut self.longest_chain) }
    }

    /// `links` is the number of items after the first.
    fn end_chain(&mut self, chain: Chain, links: usize) -> Parsed<()> {
        let length = self.longest_chain + links;
        self.longest_chain = chain.longest_before.max(length);
        self.within(limits::CHAIN, length, chain.start)
    }

    fn end_arguments(&mut self, chain: Chain, count: usize) -> Parsed<()> {
        self.within(limits::ARGUMENTS, count, chain.start)?;
        self.end_chain(chain, count)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.within(limits::NESTING, self.depth + 1, self.span())?;
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// One or more items.
    fn separated<T: Copy>(&mut self, separator: Kind, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let (chain, mut items) = (self.begin_chain(), SmallVec::<[T; 4]>::new());
        loop {
            items.push(item(self)?);
            if !self.eat(separator) {
                return self.end_chain(chain, items.len() - 1).map(|()| self.slice(&items));
            }
        }
    }

    /// An opening bracket, any number of items between commas, and `closing`.
    fn bracketed<T: Copy>(&mut self, closing: Kind, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let open = self.advance().span;
        let items = if self.kind == closing { &[] } else { self.separated(Kind::Comma, item)? };
        self.close(closing, open)?;
        Ok(items)
    }

    /// Something between explicit braces, where layout does not apply.
    fn braced<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let open = self.advance().span;
        let outer = self.set_layout(EXPLICIT);
        let result = inside(self)?;
        self.close(Kind::CloseBrace, open)?;
        self.set_layout(outer);
        Ok(result)
    }

    /// The block after `let`, `where`, `do` or `of`.
    fn block<T: Copy>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let (chain, mut items) = (self.begin_chain(), SmallVec::<[T; 4]>::new());
        self.each_item(|parser| item(parser).map(|parsed| items.push(parsed)))?;
        self.end_chain(chain, items.len().saturating_sub(1)).map(|()| self.slice(&items))
    }

    fn each_item(&mut self, item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if self.token().kind == Kind::OpenBrace {
            // An explicit brace may stand at any indentation.
            self.kind = Kind::OpenBrace;
            return self.braced(|parser| parser.items(item));
        }
        let column = self.token().column;
        let after_do = self.position > 0 && matches!(self.tokens[self.position - 1].kind, Kind::Do | Kind::Mdo);
        let level = after_do && column == self.layout.indent && self.has(Extension::NondecreasingIndentation);
        if column <= self.layout.indent && !level {
            return Ok(());
        }
        self.settled = true;
        let outer = self.set_layout(Layout { indent: column, separated: true });
        self.items(item)?;
        self.set_layout(outer);
        Ok(())
    }

    fn items(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        loop {
            while self.eat(Kind::NextItem) || self.eat(Kind::Semicolon) {}
            if self.ends_block() {
                return Ok(());
            }
            item(self)?;
            if !self.at_separator() {
                return Ok(());
            }
        }
    }

    fn at_separator(&self) -> bool {
        matches!(self.kind, Kind::NextItem | Kind::Semicolon)
    }

    /// Whether no item can begin here. At the top level such a token is an error, and parsing an item reports it.
    fn ends_block(&self) -> bool {
        match self.kind {
            Kind::EndBlock | Kind::End => true,
            Kind::CloseBrace if self.layout.indent == 0 => true,
            _ if self.depth == 0 => false,
            Kind::Operator => self.word() != Word::Minus,
            Kind::CloseBrace | Kind::CloseBracket | Kind::CloseParen | Kind::CloseUnboxed | Kind::Comma => true,
            Kind::Then | Kind::Else | Kind::Of | Kind::In | Kind::Where | Kind::Deriving => true,
            Kind::ConstructorOperator | Kind::Backquote | Kind::DoubleColon | Kind::Bar | Kind::DotDot => true,
            _ => false,
        }
    }

    /// Consumes the current token, which is a name.
    fn ident(&mut self) -> Ident {
        ident_of(self.advance())
    }

    /// A name of kind `word`, or one of kind `symbol` in parentheses.
    fn prefix_name(&mut self, word: Kind, symbol: Kind, wanted: &str) -> Parsed<Ident> {
        if self.kind == word {
            Ok(self.ident())
        } else if self.kind == Kind::OpenParen && self.ahead(1).kind == symbol {
            self.parenthesised_operator()
        } else {
            self.unexpected(wanted)
        }
    }

    fn at_parenthesised_operator(&self) -> bool {
        self.kind == Kind::OpenParen
            && matches!(self.ahead(1).kind, Kind::Operator | Kind::ConstructorOperator)
            && self.ahead(2).kind == Kind::CloseParen
    }

    fn parenthesised_operator(&mut self) -> Parsed<Ident> {
        let open = self.advance().span;
        let name = self.ident();
        self.close(Kind::CloseParen, open)?;
        Ok(name)
    }

    fn variable(&mut self) -> Parsed<Ident> {
        self.prefix_name(Kind::Variable, Kind::Operator, "a variable")
    }

    fn constructor(&mut self) -> Parsed<Ident> {
        self.prefix_name(Kind::Constructor, Kind::ConstructorOperator, "a constructor")
    }

    /// A variable or a constructor.
    fn any_name(&mut self) -> Parsed<Ident> {
        match self.kind {
            Kind::Variable | Kind::Constructor => Ok(self.ident()),
            _ if self.at_parenthesised_operator() => self.parenthesised_operator(),
            _ => self.unexpected("a name"),
        }
    }

    fn at_operator(&self) -> bool {
        matches!(self.kind, Kind::Operator | Kind::ConstructorOperator | Kind::Backquote)
    }

    /// A symbol, or a name in backquotes.
    fn operator(&mut self) -> Parsed<Ident> {
        match self.kind {
            Kind::Operator | Kind::ConstructorOperator => Ok(self.ident()),
            Kind::Backquote => {
                let open = self.advance().span;
                if !matches!(self.kind, Kind::Variable | Kind::Constructor | Kind::Underscore) {
                    return self.unexpected("a name between the backquotes");
                }
                let name = self.ident();
                self.close(Kind::Backquote, open)?;
                Ok(name)
            }
            _ => self.unexpected("an operator"),
        }
    }

    /// Checks that a name can be defined.
    fn binder(&mut self, name: Ident) -> Ident {
        if name.qualifier.is_some() {
            let error =
                Code::InvalidDeclaration.at(name.span, format!("`{name}` cannot be qualified where it is defined"));
            self.reporter.push(error.fix("remove the qualifier", vec![(name.span, name.text.to_string())]));
        }
        Ident { qualifier: None, ..name }
    }

    /// A constructor that is spelt with brackets, from `open` to the last token consumed.
    fn built_in(&self, open: Span, text: Symbol) -> Ident {
        Ident { span: self.since(open), qualifier: None, text, upper: true }
    }

    /// `()`, `[]`, `(,)`, `(,,)` and so on, if one comes next.
    fn bracket_constructor(&mut self) -> Parsed<Option<Ident>> {
        let open = self.span();
        let commas = (1..).take_while(|&distance| self.ahead(distance).kind == Kind::Comma).count();
        let name = match (self.kind, self.ahead(commas + 1).kind) {
            (Kind::OpenBracket, Kind::CloseBracket) if commas == 0 => KNOWN.nil,
            (Kind::OpenParen, Kind::CloseParen) => KNOWN.tuple(commas + 1),
            _ => return Ok(None),
        };
        let closing = self.ahead(commas + 1).kind;
        self.advance();
        while self.eat(Kind::Comma) {}
        self.close(closing, open)?;
        self.check_tuple(commas + 1, open)?;
        Ok(Some(self.built_in(open, name.text)))
    }

    fn check_tuple(&mut self, size: usize, open: Span) -> Parsed<()> {
        self.within(limits::COMPONENTS, size, self.since(open))
    }
}

fn ident_of(token: &Token) -> Ident {
    let upper = matches!(token.kind, Kind::Constructor | Kind::ConstructorOperator);
    Ident { span: token.span, qualifier: token.qualifier, text: token.text, upper }
}

/// The text of a string literal, with surrogates replaced.
fn symbol_of(codes: &[u32]) -> Symbol {
    let characters = codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
    Symbol::new(&characters.collect::<String>())
}
