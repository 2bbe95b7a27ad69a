//! Types, kinds and contexts.

use hfc_source::{KNOWN, Span, Symbol};
use smallvec::SmallVec;

use super::{Parsed, Parser, symbol_of};
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{Ident, Type, TypeBinder, TypeKind};
use crate::syntax::Literal;
use crate::{Extension, limits};

impl<'a> Parser<'a, '_> {
    fn type_node(&self, start: Span, kind: TypeKind<'a>) -> Type<'a> {
        Type { span: self.since(start), kind }
    }

    pub(super) fn type_ref(&mut self) -> Parsed<&'a Type<'a>> {
        self.ty().map(|ty| self.alloc(ty))
    }

    /// A type that may have a kind annotation without parentheses.
    pub(super) fn annotated_type(&mut self) -> Parsed<Type<'a>> {
        let ty = self.ty()?;
        Ok(match self.kind_annotation()? {
            Some(kind) => self.type_node(ty.span, TypeKind::Annotated(self.alloc(ty), kind)),
            None => ty,
        })
    }

    pub(super) fn kind_annotation(&mut self) -> Parsed<Option<&'a Type<'a>>> {
        let start = self.span();
        if !self.eat(Kind::DoubleColon) {
            return Ok(None);
        }
        let kind = self.type_ref()?;
        self.reporter.require(Extension::KindSignatures, self.since(start), "a kind signature");
        Ok(Some(kind))
    }

    pub(super) fn ty(&mut self) -> Parsed<Type<'a>> {
        self.nested(|parser| {
            let start = parser.span();
            if parser.eat_word(Word::Forall) {
                parser.reporter.require(Extension::ExplicitForAll, start, "`forall`");
                let binders = parser.type_binders()?;
                let visible = parser.eat(Kind::Arrow);
                if !visible {
                    parser.forall_dot()?;
                }
                let body = parser.type_ref()?;
                let kind =
                    if visible { TypeKind::VisibleForall(binders, body) } else { TypeKind::Forall(binders, body) };
                return Ok(parser.type_node(start, kind));
            }
            let left = parser.operator_type()?;
            let kind = if parser.eat(Kind::Arrow) {
                TypeKind::Function(parser.alloc(left), parser.type_ref()?)
            } else if parser.eat(Kind::DoubleArrow) {
                TypeKind::Qualified(parser.context_of(left), parser.type_ref()?)
            } else {
                return Ok(left);
            };
            Ok(parser.type_node(start, kind))
        })
    }

    fn forall_dot(&mut self) -> Parsed<()> {
        if self.eat_word(Word::Dot) { Ok(()) } else { self.unexpected("a type variable or `.`") }
    }

    /// `forall binders.`, if it comes next.
    pub(super) fn optional_forall(&mut self) -> Parsed<Option<&'a [TypeBinder<'a>]>> {
        if !self.eat_word(Word::Forall) {
            return Ok(None);
        }
        let binders = self.type_binders()?;
        self.forall_dot().map(|()| Some(binders))
    }

    pub(super) fn context_of(&self, ty: Type<'a>) -> &'a [Type<'a>] {
        match ty.without_parentheses().kind {
            TypeKind::Tuple(constraints) => constraints,
            _ => self.slice(&[ty]),
        }
    }

    /// An optional context, and the operator type after it.
    pub(super) fn with_context(&mut self) -> Parsed<(Option<&'a [Type<'a>]>, Type<'a>)> {
        let first = self.operator_type()?;
        if self.eat(Kind::DoubleArrow) {
            Ok((Some(self.context_of(first)), self.operator_type()?))
        } else {
            Ok((None, first))
        }
    }

    pub(super) fn type_variable(&mut self) -> Parsed<Ident> {
        if self.kind != Kind::Variable || self.word() == Word::Forall || self.token().qualifier.is_some() {
            return self.unexpected("a type variable");
        }
        Ok(self.ident())
    }

    fn type_binders(&mut self) -> Parsed<&'a [TypeBinder<'a>]> {
        let (chain, mut binders) = (self.begin_chain(), SmallVec::<[TypeBinder; 4]>::new());
        while matches!(self.kind, Kind::Variable | Kind::OpenParen | Kind::OpenBrace) {
            binders.push(self.type_binder()?);
        }
        self.within(limits::TYPE_VARIABLES, binders.len(), chain.start)?;
        self.end_chain(chain, binders.len()).map(|()| self.slice(&binders))
    }

    fn type_binder(&mut self) -> Parsed<TypeBinder<'a>> {
        let start = self.span();
        let inferred = self.kind == Kind::OpenBrace;
        let inside = |parser: &mut Self| Ok((parser.type_variable()?, parser.kind_annotation()?));
        let (name, kind) = if inferred {
            self.braced(inside)?
        } else if self.eat(Kind::OpenParen) {
            let binder = inside(self)?;
            self.close(Kind::CloseParen, start)?;
            binder
        } else {
            (self.type_variable()?, None)
        };
        Ok(TypeBinder { span: self.since(start), name, kind, inferred })
    }

    fn at_star(&self) -> bool {
        self.word() == Word::Star && self.has(Extension::StarIsType)
    }

    pub(super) fn operator_type(&mut self) -> Parsed<Type<'a>> {
        let (chain, first) = (self.begin_chain(), self.application_type()?);
        let mut rest = Vec::new();
        loop {
            let start = self.span();
            let promoted = self.kind == Kind::Tick;
            if promoted {
                self.advance();
            } else if !self.at_operator() {
                break;
            }
            let backquoted = self.kind == Kind::Backquote;
            let name = self.operator()?;
            let kind = match name.upper {
                _ if promoted => TypeKind::Promoted(name),
                false if backquoted => TypeKind::Var(name),
                _ => TypeKind::Con(name),
            };
            rest.push((self.type_node(start, kind), self.application_type()?));
        }
        self.end_chain(chain, rest.len())?;
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(self.type_node(first.span, TypeKind::Operators(self.alloc(first), self.slice(&rest))))
    }

    fn at_atomic_type(&self) -> bool {
        match self.kind {
            Kind::Variable => {
                self.word() != Word::Forall && !(self.word() == Word::Via && self.has(Extension::DerivingVia))
            }
            Kind::Tick => !matches!(self.ahead(1).kind, Kind::ConstructorOperator | Kind::Operator | Kind::Backquote),
            Kind::Constructor | Kind::Literal | Kind::Underscore | Kind::Bang | Kind::Tilde => true,
            Kind::OpenParen | Kind::OpenBracket | Kind::OpenUnboxed => true,
            _ => self.at_star() || self.word() == Word::Unpack,
        }
    }

    fn application_type(&mut self) -> Parsed<Type<'a>> {
        let (chain, mut ty, mut count) = (self.begin_chain(), self.atomic_type()?, 0);
        loop {
            let kind = if self.at_atomic_type() {
                let argument = self.atomic_type()?;
                TypeKind::App(self.alloc(ty), self.alloc(argument))
            } else if self.kind == Kind::TypeAt {
                TypeKind::KindApp(self.alloc(ty), self.type_argument()?)
            } else {
                return self.end_arguments(chain, count).map(|()| ty);
            };
            (ty, count) = (self.type_node(ty.span, kind), count + 1);
        }
    }

    /// `@type`
    pub(super) fn type_argument(&mut self) -> Parsed<&'a Type<'a>> {
        let start = self.advance().span;
        let argument = self.atomic_type()?;
        if !self.has(Extension::TypeAbstractions) {
            self.reporter.require(Extension::TypeApplications, self.since(start), "a type argument");
        }
        Ok(self.alloc(argument))
    }

    pub(super) fn atomic_type(&mut self) -> Parsed<Type<'a>> {
        let start = self.span();
        let next = self.kind;
        let kind = match next {
            Kind::Variable => TypeKind::Var(self.type_variable()?),
            Kind::Constructor => TypeKind::Con(self.ident()),
            Kind::Literal => self.type_literal()?,
            Kind::Bang | Kind::Tilde => {
                let strict = self.advance().kind == Kind::Bang;
                let inner = self.nested(Self::atomic_type)?;
                if strict { TypeKind::Strict(self.alloc(inner)) } else { TypeKind::Lazy(self.alloc(inner)) }
            }
            Kind::OpenPragma if self.word() == Word::Unpack => {
                self.skip_pragma()?;
                let field = self.nested(Self::atomic_type)?;
                match field.kind {
                    TypeKind::Strict(_) | TypeKind::Lazy(_) => field.kind,
                    _ => TypeKind::Unpacked(self.alloc(field)),
                }
            }
            Kind::Tick => self.promoted()?,
            Kind::OpenUnboxed => TypeKind::UnboxedTuple(self.bracketed(Kind::CloseUnboxed, Self::annotated_type)?),
            Kind::OpenParen => self.parenthesised_type()?,
            Kind::OpenBracket => match self.bracketed(Kind::CloseBracket, Self::annotated_type)? {
                [] => TypeKind::Con(self.built_in(start, KNOWN.list.text)),
                [element] => TypeKind::List(element),
                elements => TypeKind::PromotedList(elements),
            },
            _ if self.eat(Kind::Underscore) => TypeKind::Wildcard,
            _ if self.at_star() && self.eat_word(Word::Star) => TypeKind::Star,
            _ => return self.unexpected("a type"),
        };
        Ok(self.type_node(start, kind))
    }

    fn type_literal(&mut self) -> Parsed<TypeKind<'a>> {
        let token = self.advance();
        match token.literal {
            Some(Literal::Integer(digits)) if !digits.starts_with('-') => Ok(TypeKind::Nat(Symbol::new(digits))),
            Some(Literal::String(codes)) => Ok(TypeKind::Text(symbol_of(codes))),
            Some(Literal::Char(_)) if self.has(Extension::DataKinds) => {
                self.reporter.unsupported(token.span, "characters in types");
                Ok(TypeKind::Error)
            }
            _ => self.fail(Code::InvalidType, token.span, "this literal cannot be part of a type"),
        }
    }

    fn promoted(&mut self) -> Parsed<TypeKind<'a>> {
        self.advance();
        let start = self.span();
        if self.kind == Kind::OpenBracket {
            return self.bracketed(Kind::CloseBracket, Self::annotated_type).map(TypeKind::PromotedList);
        }
        if let Some(name) = self.bracket_constructor()? {
            return Ok(TypeKind::Promoted(name));
        }
        if self.kind != Kind::OpenParen || self.at_parenthesised_operator() {
            return self.constructor().map(TypeKind::Promoted);
        }
        match self.bracketed(Kind::CloseParen, Self::annotated_type)? {
            [_] => {
                self.fail(Code::InvalidType, self.since(start), "a tick goes before a constructor, a list or a tuple")
            }
            components => self.check_tuple(components.len(), start).map(|()| TypeKind::PromotedTuple(components)),
        }
    }

    fn parenthesised_type(&mut self) -> Parsed<TypeKind<'a>> {
        let open = self.span();
        let inside = self.ahead(1);
        if inside.kind == Kind::Arrow {
            self.advance();
            self.advance();
            return self.close(Kind::CloseParen, open).map(|()| TypeKind::Arrow);
        }
        if self.at_parenthesised_operator() && !(inside.word == Word::Star && self.has(Extension::StarIsType)) {
            return self.parenthesised_operator().map(TypeKind::Con);
        }
        if inside.kind == Kind::Comma
            && let Some(name) = self.bracket_constructor()?
        {
            return Ok(TypeKind::Con(name));
        }
        match self.bracketed(Kind::CloseParen, Self::annotated_type)? {
            [inner] => Ok(TypeKind::Parenthesised(inner)),
            components => self.check_tuple(components.len(), open).map(|()| TypeKind::Tuple(components)),
        }
    }
}
