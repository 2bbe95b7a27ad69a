//! Expressions, patterns and statements.

use hfc_source::Span;
use smallvec::SmallVec;

use super::recover::Wanted;
use super::{Failed, Layout, Parsed, Parser};
use crate::Extension;
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{Argument, Clause, Expr, ExprKind, Fields, Guarded, Piece, Rhs, Statement, StatementKind};

type Pieces<'a> = SmallVec<[Piece<'a>; 3]>;

impl<'a> Parser<'a, '_> {
    fn node(&self, start: Span, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { span: self.since(start), kind }
    }

    pub(super) fn expr(&mut self) -> Parsed<Expr<'a>> {
        let expr = self.operator_expr()?;
        self.annotation(expr)
    }

    fn expr_ref(&mut self) -> Parsed<&'a Expr<'a>> {
        self.expr().map(|expr| self.alloc(expr))
    }

    fn annotation(&mut self, expr: Expr<'a>) -> Parsed<Expr<'a>> {
        if !self.eat(Kind::DoubleColon) {
            return Ok(expr);
        }
        let ty = self.type_ref()?;
        Ok(self.node(expr.span, ExprKind::Annotated(self.alloc(expr), ty)))
    }

    pub(super) fn operator_expr(&mut self) -> Parsed<Expr<'a>> {
        let mut pieces = Pieces::new();
        self.pieces(&mut pieces, false)?;
        Ok(self.join(&pieces))
    }

    /// The expression made of pieces that begin and end properly.
    pub(super) fn join(&self, pieces: &[Piece<'a>]) -> Expr<'a> {
        match pieces {
            [Piece::Operand(only)] => *only,
            _ => Expr {
                span: pieces[0].span().to(pieces[pieces.len() - 1].span()),
                kind: ExprKind::Operators(self.slice(pieces)),
            },
        }
    }

    fn operator_piece(&mut self) -> Parsed<Piece<'a>> {
        let plus = self.word() == Word::Plus;
        Ok(Piece::Operator(self.operator()?, plus))
    }

    /// Operands and operators. In a `section` the last operand may be missing.
    fn pieces(&mut self, pieces: &mut Pieces<'a>, section: bool) -> Parsed<()> {
        let chain = self.begin_chain();
        loop {
            self.skip_cost_centres()?;
            if self.word() == Word::Minus {
                pieces.push(Piece::Negation(self.advance().span));
            }
            pieces.push(Piece::Operand(self.application()?));
            if !self.at_operator() {
                break;
            }
            pieces.push(self.operator_piece()?);
            if section && self.kind == Kind::CloseParen {
                break;
            }
        }
        self.end_chain(chain, pieces.len() / 2)
    }

    pub(super) fn at_atom(&self) -> bool {
        matches!(self.kind, Kind::Variable | Kind::Constructor | Kind::Literal | Kind::Label | Kind::Underscore)
            || matches!(self.kind, Kind::OpenParen | Kind::OpenBracket | Kind::OpenUnboxed | Kind::Bang | Kind::Tilde)
            || self.kind == Kind::Tick
    }

    fn at_block_expr(&self) -> bool {
        matches!(self.kind, Kind::Backslash | Kind::Let | Kind::If | Kind::Case | Kind::Do | Kind::Mdo)
    }

    fn application(&mut self) -> Parsed<Expr<'a>> {
        let (chain, block_head) = (self.begin_chain(), self.at_block_expr());
        let head = self.atom()?;
        let mut arguments = SmallVec::<[Argument; 4]>::new();
        while self.at_atom() || self.at_block_expr() || self.kind == Kind::TypeAt {
            if block_head && !self.has(Extension::BlockArguments) {
                return self.unexpected(Wanted::EndOf("expression"));
            }
            if self.at_block_expr() && !self.has(Extension::BlockArguments) {
                self.refuse_block_argument(head);
            }
            let is_type = self.kind == Kind::TypeAt;
            arguments.push(if is_type { Argument::Type(self.type_argument()?) } else { Argument::Value(self.atom()?) });
        }
        self.end_arguments(chain, arguments.len())?;
        if arguments.is_empty() {
            return Ok(head);
        }
        Ok(self.node(chain.start, ExprKind::App(self.alloc(head), self.slice(&arguments))))
    }

    fn refuse_block_argument(&mut self, function: Expr<'a>) {
        let span = self.span();
        let what =
            if self.kind == Kind::Backslash { "a lambda".to_owned() } else { format!("`{}`", self.source(span)) };
        let mut error = Code::MissingExtension.at(span, format!("{what} needs parentheses or a `$` to be an argument"));
        if self.token().first {
            error = error.label(function.span, "this line is indented as an argument of this");
        }
        let error = error.fix("put `$` before it", vec![(Span { end: span.start, ..span }, "$ ".to_owned())]);
        self.doubts.push(self.reporter.suggest_extension(error, Extension::BlockArguments));
    }

    pub(super) fn atom(&mut self) -> Parsed<Expr<'a>> {
        let (start, chain) = (self.span(), self.begin_chain());
        let kind = match (self.kind, self.token().literal) {
            (Kind::Variable, _) if self.ahead(1).kind != Kind::AsAt => ExprKind::Name(self.ident()),
            (Kind::Constructor, _) => ExprKind::Name(self.ident()),
            (Kind::Literal, Some(literal)) => {
                self.advance();
                ExprKind::Literal(literal)
            }
            (Kind::Label, _) => ExprKind::Label(self.advance().text),
            _ if self.eat(Kind::Underscore) => ExprKind::Wildcard,
            _ => self.nested(Self::compound)?,
        };
        let (mut expr, mut updates) = (self.node(start, kind), 0);
        while self.kind == Kind::OpenBrace {
            updates += 1;
            self.reporter.require(Extension::TraditionalRecordSyntax, self.span(), "record syntax");
            let fields = self.braced(Self::fields)?;
            expr = self.node(start, ExprKind::Record(self.alloc(expr), self.alloc(fields)));
        }
        self.end_chain(chain, updates).map(|()| expr)
    }

    fn atom_ref(&mut self) -> Parsed<&'a Expr<'a>> {
        self.atom().map(|atom| self.alloc(atom))
    }

    fn compound(&mut self) -> Parsed<ExprKind<'a>> {
        let start = self.span();
        let next = self.kind;
        Ok(match next {
            Kind::Variable | Kind::OpenParen if self.kind == Kind::Variable || self.at_parenthesised_operator() => {
                let name = self.any_name()?;
                if self.eat(Kind::AsAt) {
                    ExprKind::As(self.alloc(name), self.atom_ref()?)
                } else {
                    ExprKind::Name(name)
                }
            }
            Kind::OpenParen | Kind::OpenBracket => match self.bracket_constructor()? {
                Some(name) => ExprKind::Name(name),
                None if self.kind == Kind::OpenParen => self.parenthesised()?,
                None => self.list()?,
            },
            Kind::OpenUnboxed => ExprKind::UnboxedTuple(self.bracketed(Kind::CloseUnboxed, Self::component)?),
            Kind::Backslash => self.lambda()?,
            Kind::If => self.conditional()?,
            Kind::Tick if self.reporter.refuse(Extension::TemplateHaskellQuotes, start) => return Err(Failed),
            Kind::Tick => {
                let error = Code::Lexical.at(start, "single quotes hold exactly one character");
                self.reporter.push(error.note("a string goes between double quotes, as in \"text\""));
                return Err(Failed);
            }
            _ if self.eat(Kind::Bang) => ExprKind::Bang(self.atom_ref()?),
            _ if self.eat(Kind::Tilde) => ExprKind::Lazy(self.atom_ref()?),
            _ if self.eat(Kind::Do) => ExprKind::Do(self.block(Self::statement)?),
            _ if self.eat(Kind::Mdo) => ExprKind::Mdo(self.block(Self::statement)?),
            _ if self.eat(Kind::Let) => {
                let declarations = self.local_declarations()?;
                self.expect(Kind::In)?;
                ExprKind::Let(declarations, self.expr_ref()?)
            }
            _ if self.eat(Kind::Case) => {
                let scrutinee = self.expr_ref()?;
                self.expect(Kind::Of)?;
                ExprKind::Case(scrutinee, self.alternatives(start)?)
            }
            _ => return self.unexpected("an expression"),
        })
    }

    fn atoms(&mut self) -> Parsed<&'a [Expr<'a>]> {
        let (chain, mut atoms) = (self.begin_chain(), SmallVec::<[Expr; 4]>::new());
        while self.at_atom() {
            atoms.push(self.atom()?);
        }
        self.end_arguments(chain, atoms.len()).map(|()| self.slice(&atoms))
    }

    fn lambda(&mut self) -> Parsed<ExprKind<'a>> {
        let start = self.advance().span;
        if self.eat(Kind::Case) {
            self.reporter.require(Extension::LambdaCase, self.since(start), "`\\case`");
            return self.alternatives(start).map(ExprKind::LambdaCase);
        }
        if self.has(Extension::LambdaCase) && self.eat_word(Word::Cases) {
            return match self.block(|parser| parser.alternative(Self::atoms))? {
                [] => self.fail(Code::Syntax, self.since(start), "`\\cases` needs at least one alternative"),
                clauses => Ok(ExprKind::LambdaCase(clauses)),
            };
        }
        let patterns = self.atoms()?;
        if self.kind == Kind::TypeAt && self.reporter.refuse(Extension::TypeAbstractions, self.span()) {
            return Err(Failed);
        }
        if patterns.is_empty() {
            return self.unexpected("a pattern");
        }
        self.expect(Kind::Arrow)?;
        let body = self.expr()?;
        let rhs = Rhs { alternatives: self.slice(&[Guarded { guards: &[], body }]), declarations: &[] };
        Ok(ExprKind::Lambda(self.alloc(Clause { span: self.since(start), patterns, infix: false, rhs })))
    }

    fn alternatives(&mut self, start: Span) -> Parsed<&'a [Clause<'a>]> {
        let clauses = self.block(|parser| parser.alternative(|parser| parser.expr_ref().map(std::slice::from_ref)))?;
        if clauses.is_empty() {
            self.reporter.require(Extension::EmptyCase, self.since(start), "a `case` without alternatives");
        }
        Ok(clauses)
    }

    fn alternative(&mut self, patterns: fn(&mut Self) -> Parsed<&'a [Expr<'a>]>) -> Parsed<Clause<'a>> {
        let start = self.span();
        let (patterns, rhs) = (patterns(self)?, self.rhs(Kind::Arrow)?);
        Ok(Clause { span: self.since(start), patterns, infix: false, rhs })
    }

    fn conditional(&mut self) -> Parsed<ExprKind<'a>> {
        let start = self.advance().span;
        if self.kind == Kind::Bar || self.kind == Kind::OpenBrace {
            self.reporter.require(Extension::MultiWayIf, start.to(self.span()), "`if` with guards");
            if self.kind == Kind::OpenBrace {
                return self.braced(|parser| parser.guarded(Kind::Arrow)).map(ExprKind::MultiIf);
            }
            let outer = self.set_layout(Layout { indent: self.token().column, separated: false });
            let alternatives = self.guarded(Kind::Arrow)?;
            self.set_layout(outer);
            return Ok(ExprKind::MultiIf(alternatives));
        }
        let parts = [self.expr()?, self.branch(Kind::Then)?, self.branch(Kind::Else)?];
        Ok(ExprKind::If(self.alloc(parts)))
    }

    fn branch(&mut self, keyword: Kind) -> Parsed<Expr<'a>> {
        let next = self.ahead(usize::from(self.kind == Kind::Semicolon));
        if self.at_separator() && next.kind == keyword {
            self.reporter.require(
                Extension::DoAndIfThenElse,
                next.span,
                format_args!("`{}` in line with its `if`", keyword.spelling()),
            );
            while self.at_separator() {
                self.advance();
            }
        }
        self.expect(keyword)?;
        self.expr()
    }

    /// A component of a tuple, list or record, where a view pattern needs no parentheses of its own.
    fn component(&mut self) -> Parsed<Expr<'a>> {
        let expr = self.expr()?;
        self.view(expr)
    }

    fn view(&mut self, function: Expr<'a>) -> Parsed<Expr<'a>> {
        if !self.eat(Kind::Arrow) {
            return Ok(function);
        }
        let pattern = self.nested(Self::component)?;
        Ok(self.node(function.span, ExprKind::View(self.alloc(function), self.alloc(pattern))))
    }

    fn parenthesised(&mut self) -> Parsed<ExprKind<'a>> {
        let open = self.advance().span;
        let mut pieces = Pieces::new();
        if self.at_operator() && self.word() != Word::Minus {
            pieces.push(self.operator_piece()?);
            self.pieces(&mut pieces, false)?;
            return self.close(Kind::CloseParen, open).map(|()| ExprKind::RightSection(self.slice(&pieces)));
        }
        let mut components = SmallVec::<[Option<Expr>; 2]>::new();
        if self.kind == Kind::Comma {
            components.push(None);
        } else {
            self.pieces(&mut pieces, true)?;
            if let Some(Piece::Operator(..)) = pieces.last() {
                return self.close(Kind::CloseParen, open).map(|()| ExprKind::LeftSection(self.slice(&pieces)));
            }
            let first = self.annotation(self.join(&pieces))?;
            components.push(Some(self.view(first)?));
        }
        while self.eat(Kind::Comma) {
            let missing = matches!(self.kind, Kind::Comma | Kind::CloseParen);
            components.push(if missing { None } else { Some(self.component()?) });
        }
        self.close(Kind::CloseParen, open)?;
        self.check_tuple(components.len(), open)?;
        Ok(match components[..] {
            [Some(only)] => ExprKind::Parenthesised(self.alloc(only)),
            _ => ExprKind::Tuple(self.slice(&components)),
        })
    }

    fn list(&mut self) -> Parsed<ExprKind<'a>> {
        let open = self.advance().span;
        let elements = self.separated(Kind::Comma, Self::component)?;
        let kind = if elements.len() <= 2 && self.eat(Kind::DotDot) {
            let to = if self.kind == Kind::CloseBracket { None } else { Some(self.expr_ref()?) };
            ExprKind::Sequence(&elements[0], elements.get(1), to)
        } else if elements.len() == 1 && self.eat(Kind::Bar) {
            self.reporter.refuse(Extension::MonadComprehensions, open);
            let branches = self.separated(Kind::Bar, |parser| parser.separated(Kind::Comma, Self::statement))?;
            if let [_, [second, ..], ..] = branches {
                self.reporter.require(Extension::ParallelListComp, second.span, "a second `|` in a comprehension");
            }
            ExprKind::Comprehension(&elements[0], branches)
        } else {
            ExprKind::List(elements)
        };
        self.reporter.refuse(Extension::OverloadedLists, open);
        self.close(Kind::CloseBracket, open).map(|()| kind)
    }

    fn fields(&mut self) -> Parsed<Fields<'a>> {
        let (chain, mut named, mut wildcard) = (self.begin_chain(), Vec::new(), None);
        let mut more = self.kind != Kind::CloseBrace;
        while more {
            if self.kind == Kind::DotDot {
                self.reporter.require(Extension::RecordWildCards, self.span(), "`..` in a record");
                wildcard = Some(self.advance().span);
                break;
            }
            let field = self.prefix_name(Kind::Variable, Kind::Operator, "the name of a field")?;
            let value = if self.eat(Kind::Equals) { Some(self.nested(Self::component)?) } else { None };
            more = self.eat(Kind::Comma);
            if value.is_none() && (more || self.kind == Kind::CloseBrace) {
                self.reporter.require(Extension::NamedFieldPuns, field.span, "a field without `=`");
            }
            named.push((field, value));
        }
        self.end_arguments(chain, named.len())?;
        Ok(Fields { named: self.slice(&named), wildcard })
    }

    pub(super) fn statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.span();
        if self.kind == Kind::Then {
            self.reporter.refuse(Extension::TransformListComp, start);
        }
        let kind = if self.eat(Kind::Rec) {
            StatementKind::Rec(self.nested(|parser| parser.block(Self::statement))?)
        } else if self.eat(Kind::Let) {
            let declarations = self.local_declarations()?;
            if self.eat(Kind::In) {
                let body = self.expr_ref()?;
                StatementKind::Expr(self.alloc(self.node(start, ExprKind::Let(declarations, body))))
            } else {
                StatementKind::Let(declarations)
            }
        } else {
            let (position, first) = (self.position, self.expr_ref()?);
            if self.kind == Kind::BackArrow {
                self.check_statement_start(first, position)?;
                self.advance();
                StatementKind::Bind(first, self.expr_ref()?)
            } else {
                StatementKind::Expr(first)
            }
        };
        Ok(Statement { span: self.since(start), kind })
    }
}
