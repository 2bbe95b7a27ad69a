//! Text to Core, by recursive descent. The parser resolves names and checks nothing else: that is Lint's work.

mod coercions;
mod items;
mod lexer;
mod locals;
mod terms;
mod types;

use std::sync::Arc;

use hfc_source::{Diagnostic, Name, SourceFile, Span, Symbol};
use rustc_hash::FxHashMap;

use super::namespace::{Declared, Namespace};
use super::spelling::Place;
use crate::effort::within_allowance;
use crate::lint::{Program, Share, lint_together};
use crate::{Axiom, Module, ModuleScope, TyCon, Type};
use lexer::{Kind, Token, Written};
use locals::{Abbreviation, Locals};

/// Every pass recurses on the depth of a term, and the compiler's stack holds this many levels.
const NESTING_LIMIT: u32 = 200_000;

/// A Core file: a module, and what it says about the modules that it imports.
#[derive(Clone, Debug)]
pub struct Document {
    pub module: Module,
    pub imports: Imports,
    places: FxHashMap<Name, Span>,
    /// The whole text.
    span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Imports {
    pub tycons: Vec<Arc<TyCon>>,
    pub axioms: Vec<Arc<Axiom>>,
    pub signatures: Vec<(Name, Type)>,
}

impl Document {
    /// The module and its imports.
    pub fn scope(&self) -> ModuleScope<'static> {
        let mut scope = ModuleScope::default();
        self.imports.tycons.iter().for_each(|tycon| scope.add_tycon(tycon.clone()));
        self.imports.axioms.iter().for_each(|axiom| scope.add_axiom(axiom.clone()));
        self.imports.signatures.iter().for_each(|&(name, ty)| scope.add_global(name, ty));
        scope.add_module(&self.module);
        scope
    }

    /// Checks the whole file, trusting nothing but that the imported values have their signatures.
    pub fn lint(&self) -> Vec<Diagnostic> {
        let tycons = [&self.imports.tycons[..], &self.module.tycons].concat();
        let axioms = [&self.imports.axioms[..], &self.module.axioms].concat();
        let program = Program {
            tycons: &tycons,
            axioms: &axioms,
            signatures: &self.imports.signatures,
            definitions: &self.module.definitions,
        };
        let check = || lint_together(program, Share::WHOLE, &self.scope(), &|name| self.place(name));
        within_allowance(self.span, check).unwrap_or_else(|refusal| vec![*refusal])
    }

    /// Where the file declares a name.
    pub fn place(&self, name: Name) -> Span {
        self.places.get(&name).copied().unwrap_or_default()
    }
}

/// Reads a Core file, or reports its first syntax error or unresolved name.
pub fn parse(file: &SourceFile) -> Result<Document, Box<Diagnostic>> {
    let tokens = lexer::tokens(file)?;
    let mut parser = Parser {
        file,
        tokens: &tokens,
        position: 0,
        nesting: 0,
        expanded: 0,
        home: Symbol::new(""),
        declared: Declared::default(),
        arities: FxHashMap::default(),
        abbreviations: FxHashMap::default(),
        locals: Locals::default(),
    };
    within_allowance(file.whole(), || parser.document())?
}

type Parsed<T = ()> = Result<T, Box<Diagnostic>>;

fn syntax_error(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("core-syntax", span, message))
}

fn limit_error(span: Span, excess: String) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("syntax-limit", span, format!("{excess}, which is hfc's limit")))
}

fn scope_error(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("core-scope", span, message))
}

struct Parser<'a> {
    file: &'a SourceFile,
    tokens: &'a [Token],
    position: usize,
    nesting: u32,
    /// The tokens that have been read so far in abbreviations.
    expanded: usize,
    /// The file's own module.
    home: Symbol,
    declared: Declared,
    /// Of the type families.
    arities: FxHashMap<Name, usize>,
    abbreviations: FxHashMap<Symbol, Abbreviation>,
    locals: Locals,
}

impl<'a> Parser<'a> {
    fn token_at(&self, ahead: usize) -> &'a Token {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &'a Kind {
        &self.token_at(0).kind
    }

    fn span(&self) -> Span {
        self.token_at(0).span
    }

    /// From `start` to the last token that was read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position - 1].span)
    }

    /// The text of the next token, which is how keywords and punctuation are recognised.
    fn text(&self) -> &'a str {
        self.file.slice(self.span())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.text() == text;
        self.position += usize::from(found);
        found
    }

    #[cold]
    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.peek() {
            Kind::End => "the end of the item".to_owned(),
            _ => format!("`{}`", self.text().chars().take(40).collect::<String>()),
        };
        syntax_error(self.span(), format!("expected {what}, but found {found}"))
    }

    fn expect(&mut self, text: &str) -> Parsed {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn expect_end(&mut self) -> Parsed {
        if *self.peek() != Kind::End {
            return Err(self.expected("the end of the item"));
        }
        self.position += 1;
        Ok(())
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = self.nesting;
        self.deepen()?;
        let result = parse(self);
        self.nesting = outer;
        result
    }

    /// Counts a level of the tree, until the enclosing [`Parser::nested`] ends.
    fn deepen(&mut self) -> Parsed {
        self.nesting += 1;
        if self.nesting > NESTING_LIMIT {
            return Err(limit_error(self.span(), format!("this is nested more than {NESTING_LIMIT} levels deep")));
        }
        Ok(())
    }

    /// Items up to a closing token. A separator may follow the last.
    fn list<T>(
        &mut self,
        separator: &str,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(separator) && self.text() != close {
                return Err(self.expected(&format!("`{separator}` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn at_name(&self, place: Place) -> bool {
        matches!(self.peek(), Kind::Name(_)) && !place.is_keyword(self.text())
    }

    fn written(&mut self) -> Parsed<Written> {
        let &Kind::Name(written) = self.peek() else { return Err(self.expected("a name")) };
        self.position += 1;
        Ok(written)
    }

    fn local_name(&mut self, place: Place) -> Parsed<Symbol> {
        match *self.peek() {
            Kind::Name(Written { module: None, text }) if self.at_name(place) || self.text() == "_" => {
                self.position += 1;
                Ok(text)
            }
            _ => Err(self.expected("a variable")),
        }
    }

    /// A qualified name stands for itself, declared or not.
    fn global_name(&mut self, sort: &str, namespace: fn(&Declared) -> &Namespace) -> Parsed<Name> {
        let (span, Written { module, text }) = (self.span(), self.written()?);
        let namespace = namespace(&self.declared);
        let found = module.map(|module| Name { module, text }).or_else(|| namespace.resolve(self.home, text));
        found.ok_or_else(|| unresolved(span, sort, text, namespace))
    }

    fn index(&mut self) -> Parsed<u32> {
        let index = self.text().parse().ok().filter(|_| *self.peek() == Kind::Integer);
        index.inspect(|_| self.position += 1).ok_or_else(|| self.expected("an index"))
    }
}

fn unresolved(span: Span, sort: &str, text: Symbol, namespace: &Namespace) -> Box<Diagnostic> {
    let problem = if namespace.mentions(text) { "needs the name of its module" } else { "is not in scope" };
    scope_error(span, format!("the {sort} `{text}` {problem}"))
}
