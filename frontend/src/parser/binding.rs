//! The declarations that may be local: signatures, fixities and value bindings. Also pattern synonyms.

use bumpalo::Bump;
use hfc_source::KNOWN;
use smallvec::SmallVec;

use super::recover::Wanted;
use super::{Failed, Parsed, Parser};
use crate::Extension;
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{
    Argument, Clause, Declaration, DeclarationKind, Expr, ExprKind, Guarded, Ident, PatternSynonym, Piece, Rhs,
};
use crate::syntax::{Associativity, Fixity, Literal};

/// The left side of a clause: the function, its patterns, and whether it is infix.
type Left<'a> = (Ident, SmallVec<[Expr<'a>; 4]>, bool);

/// Joins adjacent clauses of each function.
pub(super) fn merge_clauses<'a>(arena: &'a Bump, declarations: &[Declaration<'a>]) -> &'a [Declaration<'a>] {
    let function = |declaration: &Declaration<'a>| match declaration.kind {
        DeclarationKind::Function(name, clauses) => Some((name, clauses)),
        _ => None,
    };
    // Two definitions without arguments are duplicates, not clauses.
    let together = |a: &Declaration<'a>, b: &Declaration<'a>| match (function(a), function(b)) {
        (Some((a, first)), Some((b, second))) => {
            a.text == b.text
                && [first, second].iter().any(|clauses| clauses.first().is_none_or(|c| !c.patterns.is_empty()))
        }
        _ => false,
    };
    let mut merged = bumpalo::collections::Vec::with_capacity_in(declarations.len(), arena);
    for run in declarations.chunk_by(together) {
        merged.push(match (run, function(&run[0])) {
            ([first, .., last], Some((name, _))) => {
                let clauses: Option<Vec<Clause>> = run.iter().map(|each| function(each)?.1.first().copied()).collect();
                let kind = DeclarationKind::Function(name, arena.alloc_slice_copy(&clauses.unwrap_or_default()));
                Declaration { span: first.span.to(last.span), kind }
            }
            _ => run[0],
        });
    }
    merged.into_bump_slice()
}

impl<'a> Parser<'a, '_> {
    pub(super) fn local_declarations(&mut self) -> Parsed<&'a [Declaration<'a>]> {
        let declarations = self.nested(|parser| parser.block(|parser| parser.spanned(Self::value_declaration)))?;
        Ok(if declarations.len() < 2 { declarations } else { merge_clauses(self.arena, declarations) })
    }

    pub(super) fn spanned(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Parsed<DeclarationKind<'a>>,
    ) -> Parsed<Declaration<'a>> {
        let start = self.span();
        let kind = parse(self)?;
        Ok(Declaration { span: self.since(start), kind })
    }

    pub(super) fn value_declaration(&mut self) -> Parsed<DeclarationKind<'a>> {
        match self.kind {
            Kind::Infix => return self.fixity(Associativity::None),
            Kind::InfixLeft => return self.fixity(Associativity::Left),
            Kind::InfixRight => return self.fixity(Associativity::Right),
            Kind::OpenPragma => return self.pragma_declaration(),
            _ if !self.at_atom() && self.word() != Word::Minus => return self.unexpected("a declaration"),
            _ => {}
        }
        let (start, position) = (self.span(), self.position);
        let mut left = self.operator_expr()?;
        if matches!(self.kind, Kind::DoubleColon | Kind::Comma) {
            let mut names = SmallVec::<[Ident; 2]>::new();
            while self.eat(Kind::Comma) {
                names.push(self.variable()?);
            }
            self.expect(Kind::DoubleColon)?;
            let ty = self.type_ref()?;
            if !names.is_empty() || !matches!(self.kind, Kind::Equals | Kind::Bar) {
                names.insert(0, self.signature_name(left)?);
                names.iter_mut().for_each(|name| *name = self.binder(*name));
                return Ok(DeclarationKind::Signature(self.slice(&names), ty));
            }
            self.check_definition_start(position)?;
            left = Expr { span: self.since(start), kind: ExprKind::Annotated(self.alloc(left), ty) };
        }
        if self.at_separator() || matches!(self.kind, Kind::EndBlock | Kind::End) {
            return self.bare_expression(left);
        }
        let rhs = self.rhs(Kind::Equals)?;
        let Some((name, patterns, infix)) = self.function_left(left, false) else {
            self.check_pattern_binding(left)?;
            return Ok(DeclarationKind::Pattern(self.alloc(left), self.alloc(rhs)));
        };
        let clause = Clause { span: self.since(start), patterns: self.slice(&patterns), infix, rhs };
        Ok(DeclarationKind::Function(self.binder(name), self.slice(&[clause])))
    }

    /// Catches `f x:xs = ...`, which would be a pattern binding for `(f x) : xs`.
    fn check_pattern_binding(&mut self, left: Expr<'a>) -> Parsed<()> {
        let ExprKind::Operators([Piece::Operand(first), Piece::Operator(operator, _), Piece::Operand(next), rest @ ..]) =
            left.kind
        else {
            return Ok(());
        };
        let ExprKind::App(Expr { kind: ExprKind::Name(Ident { upper: false, .. }), .. }, [.., Argument::Value(last)]) =
            first.kind
        else {
            return Ok(());
        };
        let next = if let ExprKind::App(head, _) = next.kind { head.span } else { next.span };
        let span = last.span.to(rest.last().map_or(next, Piece::span));
        let error =
            Code::InvalidPattern.at(span, format!("a pattern with `{operator}` needs parentheses to be an argument"));
        let enclosed = format!("({})", self.source(span));
        self.reporter.push(error.fix("put it in parentheses", vec![(span, enclosed)]));
        Err(Failed)
    }

    fn signature_name(&mut self, left: Expr<'a>) -> Parsed<Ident> {
        match left.kind {
            ExprKind::Name(name) if !name.upper => Ok(name),
            ExprKind::Name(name) => self.fail(
                Code::Syntax,
                left.span,
                format!("`{name}` cannot name a value, because it is spelt as a constructor"),
            ),
            _ => self.failed_declaration(left, "only names may come before the `::` of a type signature"),
        }
    }

    fn bare_expression<T>(&mut self, expr: Expr<'a>) -> Parsed<T> {
        if self.depth > 0 {
            return self.unexpected(Wanted::Token(Kind::Equals));
        }
        if self.reporter.refuse(Extension::TemplateHaskell, expr.span) {
            return Err(Failed);
        }
        self.failed_declaration(
            expr,
            "this is an expression, but a declaration such as `name = expression` was expected",
        )
    }

    fn failed_declaration<T>(&mut self, left: Expr<'a>, message: &str) -> Parsed<T> {
        let source = self.source(left.span);
        let mut error = Code::Syntax.at(left.span, message);
        if source.starts_with("pattern ") && !self.has(Extension::PatternSynonyms) {
            error = self.reporter.suggest_extension(error, Extension::PatternSynonyms);
        } else if source.contains('∷') {
            error = self.reporter.suggest_extension(error, Extension::UnicodeSyntax);
        } else if let ExprKind::Operators([Piece::Operand(_), Piece::Operator(colon, _), ..]) = left.kind
            && colon.text == KNOWN.cons.text
        {
            error = error.fix("a type signature has two colons", vec![(colon.span, "::".to_owned())]);
        }
        self.reporter.push(error);
        Err(Failed)
    }

    /// Reads an expression as the left side of a clause, if it is one. `applied` says that more patterns follow.
    fn function_left(&self, left: Expr<'a>, applied: bool) -> Option<Left<'a>> {
        match left.kind {
            ExprKind::Name(name) if !name.upper => Some((name, SmallVec::new(), false)),
            ExprKind::Parenthesised(inner) if applied => self.function_left(*inner, true),
            ExprKind::App(head, arguments) => {
                let (name, mut patterns, infix) = self.function_left(*head, true)?;
                for argument in arguments {
                    let Argument::Value(pattern) = argument else { return None };
                    patterns.push(*pattern);
                }
                Some((name, patterns, infix))
            }
            ExprKind::Operators(pieces) => pieces.iter().enumerate().rev().find_map(|(index, piece)| match *piece {
                Piece::Operator(name, _) if !name.upper => Some((
                    name,
                    SmallVec::from_slice(&[self.join(&pieces[..index]), self.join(&pieces[index + 1..])]),
                    true,
                )),
                _ => None,
            }),
            _ => None,
        }
    }

    /// What follows the patterns of a clause. `separator` is `=` or `->`.
    pub(super) fn rhs(&mut self, separator: Kind) -> Parsed<Rhs<'a>> {
        let alternatives = if self.kind == Kind::Bar {
            self.guarded(separator)?
        } else {
            let body = self.body(separator)?;
            self.slice(&[Guarded { guards: &[], body }])
        };
        let declarations = if self.eat(Kind::Where) { self.local_declarations()? } else { &[] };
        Ok(Rhs { alternatives, declarations })
    }

    fn body(&mut self, separator: Kind) -> Parsed<Expr<'a>> {
        self.expect(separator)?;
        self.expr()
    }

    pub(super) fn guarded(&mut self, separator: Kind) -> Parsed<&'a [Guarded<'a>]> {
        self.expect(Kind::Bar)?;
        self.separated(Kind::Bar, |parser| {
            Ok(Guarded { guards: parser.separated(Kind::Comma, Self::statement)?, body: parser.body(separator)? })
        })
    }

    fn fixity(&mut self, associativity: Associativity) -> Parsed<DeclarationKind<'a>> {
        self.advance();
        let mut precedence = 9;
        if let (Kind::Literal, Some(Literal::Integer(digits))) = (self.kind, self.token().literal) {
            match digits.parse() {
                Ok(digit @ 0..=9) => precedence = digit,
                _ => self.reporter.error(Code::InvalidDeclaration, self.span(), "a precedence is between 0 and 9"),
            }
            self.advance();
        }
        let names = self.separated(Kind::Comma, |parser| parser.operator().map(|name| parser.binder(name)))?;
        Ok(DeclarationKind::Fixity(Fixity { associativity, precedence }, names))
    }

    pub(super) fn pattern_synonym(&mut self) -> Parsed<DeclarationKind<'a>> {
        self.advance();
        let mut parameters = Vec::new();
        let mut record = false;
        let name = if self.kind == Kind::Variable {
            parameters.push(self.ident());
            let name = self.operator()?;
            if !name.upper {
                return self.fail(Code::Syntax, name.span, "a pattern synonym is named like a constructor");
            }
            parameters.push(self.variable()?);
            name
        } else {
            let names = self.separated(Kind::Comma, |parser| parser.constructor().map(|name| parser.binder(name)))?;
            if names.len() > 1 || self.kind == Kind::DoubleColon {
                self.expect(Kind::DoubleColon)?;
                return Ok(DeclarationKind::PatternSignature(names, self.type_ref()?));
            }
            record = self.kind == Kind::OpenBrace;
            if record {
                parameters.extend(self.braced(|parser| parser.separated(Kind::Comma, Self::variable))?);
            }
            while !record && self.kind == Kind::Variable {
                parameters.push(self.ident());
            }
            names[0]
        };
        let name = self.binder(name);
        let invertible = self.eat(Kind::Equals);
        if !invertible && !self.eat(Kind::BackArrow) {
            return self.unexpected("`=` or `<-`");
        }
        let pattern = self.expr()?;
        let mut builder = None;
        if !invertible && self.eat(Kind::Where) {
            let clauses = self.nested(|parser| parser.block(|parser| parser.builder_clause(name)))?;
            if clauses.is_empty() {
                return self.unexpected(format!("a clause that defines `{name}`").as_str());
            }
            builder = Some(clauses);
        }
        let parameters = self.slice(&parameters);
        Ok(DeclarationKind::PatternSynonym(self.alloc(PatternSynonym {
            name,
            parameters,
            record,
            pattern,
            invertible,
            builder,
        })))
    }

    fn builder_clause(&mut self, synonym: Ident) -> Parsed<Clause<'a>> {
        let left = self.operator_expr()?;
        let is_synonym = |name: &Ident| name.text == synonym.text && name.qualifier.is_none();
        let value = |argument: &Argument<'a>| if let Argument::Value(value) = argument { Some(*value) } else { None };
        let patterns = match left.kind {
            ExprKind::Name(name) if is_synonym(&name) => Some(Vec::new()),
            ExprKind::App(Expr { kind: ExprKind::Name(name), .. }, arguments) if is_synonym(name) => {
                arguments.iter().map(value).collect()
            }
            ExprKind::Operators(pieces) => {
                let index =
                    pieces.iter().position(|piece| matches!(piece, Piece::Operator(name, _) if is_synonym(name)));
                index.map(|index| vec![self.join(&pieces[..index]), self.join(&pieces[index + 1..])])
            }
            _ => None,
        };
        let Some(patterns) = patterns else {
            return self.fail(Code::InvalidDeclaration, left.span, format!("each clause here must define `{synonym}`"));
        };
        let rhs = self.rhs(Kind::Equals)?;
        Ok(Clause { span: self.since(left.span), patterns: self.slice(&patterns), infix: false, rhs })
    }
}
