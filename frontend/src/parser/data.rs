//! Data types, their constructors, and deriving.

use hfc_source::Span;

use super::{Parsed, Parser};
use crate::Extension;
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{Constructor, Data, DeclarationKind, Field, Ident, Strategy, Type, TypeKind};

impl<'a> Parser<'a, '_> {
    /// A `data` or `newtype` declaration, or an `instance` of a data family.
    pub(super) fn data(&mut self, instance: bool) -> Parsed<DeclarationKind<'a>> {
        let keyword = self.advance();
        let mut binders = None;
        if instance {
            self.eat(Kind::Instance);
            self.reporter.require(Extension::TypeFamilies, self.since(keyword.span), "a family instance");
            binders = self.instance_binders()?;
        }
        let (context, left) = self.with_context()?;
        if context.is_some() {
            self.reporter.require(Extension::DatatypeContexts, self.since(keyword.span), "a context on a data type");
        }
        let kind = self.kind_annotation()?;
        let mut constructors: &[_] = &[];
        if kind.is_none() && self.eat(Kind::Equals) {
            constructors = self.separated(Kind::Bar, Self::ordinary_constructor)?;
        } else if self.eat(Kind::Where) {
            self.reporter.require(
                Extension::GADTSyntax,
                self.since(keyword.span),
                "declaring constructors after `where`",
            );
            let groups = self.nested(|parser| parser.block(Self::gadt_constructors))?;
            constructors = self.slice(&groups.concat());
        }
        let newtype = keyword.kind == Kind::Newtype;
        let span = self.since(keyword.span);
        let mut derivings = Vec::new();
        while self.kind == Kind::Deriving {
            if !derivings.is_empty() {
                self.reporter.require(Extension::DerivingStrategies, span, "more than one `deriving` clause");
            }
            derivings.push(self.deriving_clause()?);
        }
        let derivings = self.slice(&derivings);
        let data = self.alloc(Data { newtype, context: context.unwrap_or_default(), kind, constructors, derivings });
        let declaration = if instance {
            let patterns = self.family_patterns(binders, left)?;
            DeclarationKind::DataInstance(self.alloc(patterns), data)
        } else {
            DeclarationKind::Data(self.head(&left)?, data)
        };
        if newtype {
            self.check_newtype(span, constructors)?;
        } else if constructors.is_empty() && !instance {
            self.reporter.require(Extension::EmptyDataDecls, span, "a data type without constructors");
        }
        Ok(declaration)
    }

    fn check_newtype(&mut self, span: Span, constructors: &[Constructor<'a>]) -> Parsed<()> {
        let (span, message) = match constructors {
            [Constructor { fields: [field], .. }] => match field.ty.kind {
                TypeKind::Strict(_) | TypeKind::Lazy(_) => {
                    (field.ty.span, "the field of a newtype cannot be marked strict or lazy")
                }
                _ => return Ok(()),
            },
            [only] => (only.span, "the constructor of a newtype has exactly one field; otherwise use `data`"),
            _ => (span, "a newtype has exactly one constructor; otherwise use `data`"),
        };
        self.fail(Code::InvalidDeclaration, span, message)
    }

    fn ordinary_constructor(&mut self) -> Parsed<Constructor<'a>> {
        let start = self.span();
        let binders = self.optional_forall()?;
        let (context, body) = self.with_context()?;
        let (head, arguments) = self.spine(&body);
        let name = match head.kind {
            TypeKind::Con(name) if name.upper && !has_parenthesised_head(&body) => self.upper_binder(name)?,
            TypeKind::Var(name) => {
                let message = format!("`{name}` cannot name a constructor: it must begin with a capital letter");
                return self.fail(Code::InvalidDeclaration, head.span, message);
            }
            _ => {
                return self.fail(
                    Code::InvalidDeclaration,
                    body.span,
                    "expected a constructor followed by the types of its fields",
                );
            }
        };
        let record = arguments.is_empty() && self.kind == Kind::OpenBrace;
        let fields = if record { self.record_fields()? } else { self.positional(&arguments) };
        let (context, infix) = (context.unwrap_or_default(), matches!(body.kind, TypeKind::Operators(..)));
        Ok(Constructor { span: self.since(start), name, binders, context, fields, result: None, record, infix })
    }

    fn positional(&self, types: &[Type<'a>]) -> &'a [Field<'a>] {
        self.arena.alloc_slice_fill_iter(self.slice(types).iter().map(|ty| Field { label: None, ty }))
    }

    fn record_fields(&mut self) -> Parsed<&'a [Field<'a>]> {
        self.reporter.require(Extension::TraditionalRecordSyntax, self.span(), "record syntax");
        if !self.has(Extension::FieldSelectors) {
            self.reporter.unsupported(self.span(), "the NoFieldSelectors extension");
        }
        let (chain, mut fields) = (self.begin_chain(), Vec::new());
        self.braced(|parser| {
            let mut more = parser.kind != Kind::CloseBrace;
            while more {
                let labels =
                    parser.separated(Kind::Comma, |parser| parser.variable().map(|name| parser.binder(name)))?;
                parser.expect(Kind::DoubleColon)?;
                let ty = parser.type_ref()?;
                fields.extend(labels.iter().map(|&label| Field { label: Some(label), ty }));
                more = parser.eat(Kind::Comma);
            }
            Ok(())
        })?;
        self.end_arguments(chain, fields.len()).map(|()| self.slice(&fields))
    }

    fn gadt_constructors(&mut self) -> Parsed<&'a [Constructor<'a>]> {
        let start = self.span();
        let names =
            self.separated(Kind::Comma, |parser| parser.constructor().and_then(|name| parser.upper_binder(name)))?;
        self.expect(Kind::DoubleColon)?;
        let binders = self.instance_binders()?;
        let (mut context, mut types) = (None, Vec::new());
        if self.kind != Kind::OpenBrace {
            let first = self.operator_type()?;
            if self.eat(Kind::DoubleArrow) {
                context = Some(self.context_of(first));
            } else {
                types.push(first);
            }
        }
        let record = types.is_empty() && self.kind == Kind::OpenBrace;
        let labelled = if record { self.record_fields()? } else { &[] };
        if record {
            self.expect(Kind::Arrow)?;
        }
        let mut result = match types.pop() {
            Some(only) if self.kind != Kind::Arrow => self.alloc(only),
            Some(first) => {
                types.push(first);
                self.advance();
                self.type_ref()?
            }
            None => self.type_ref()?,
        };
        while let (TypeKind::Function(argument, rest), false) = (result.without_parentheses().kind, record) {
            types.push(*argument);
            result = rest;
        }
        if let TypeKind::Forall(..) | TypeKind::VisibleForall(..) | TypeKind::Qualified(..) =
            result.without_parentheses().kind
        {
            let message = "a constructor's `forall` and context come first, once each and without parentheses";
            return self.fail(Code::InvalidDeclaration, result.span, message);
        }
        let fields = if record { labelled } else { self.positional(&types) };
        let (span, context, result) = (self.since(start), context.unwrap_or_default(), Some(result));
        let constructor =
            |&name: &Ident| Constructor { span, name, binders, context, fields, result, record, infix: false };
        Ok(self.arena.alloc_slice_fill_iter(names.iter().map(constructor)))
    }

    fn strategy(&mut self) -> Option<Strategy<'a>> {
        let strategy = match self.word() {
            Word::Stock => Strategy::Stock,
            Word::Anyclass => Strategy::Anyclass,
            _ if self.kind == Kind::Newtype => Strategy::Newtype,
            _ => return None,
        };
        let span = self.advance().span;
        self.reporter.require(Extension::DerivingStrategies, span, "a deriving strategy");
        Some(strategy)
    }

    fn via(&mut self) -> Parsed<Option<Strategy<'a>>> {
        if !self.eat_word(Word::Via) {
            return Ok(None);
        }
        self.reporter.require(Extension::DerivingVia, self.previous_span(), "`via`");
        let ty = self.annotated_type()?;
        Ok(Some(Strategy::Via(self.alloc(ty))))
    }

    fn deriving_clause(&mut self) -> Parsed<(Option<Strategy<'a>>, &'a [Type<'a>])> {
        self.advance();
        let strategy = self.strategy();
        let classes = match self.kind {
            Kind::OpenParen => self.bracketed(Kind::CloseParen, Self::annotated_type)?,
            Kind::Constructor => self.atomic_type().map(|class| self.slice(&[class]))?,
            _ => return self.unexpected("a class, or a list of classes in parentheses"),
        };
        if self.kind == Kind::Comma {
            return self.fail(
                Code::Syntax,
                self.span(),
                "several classes need parentheses, as in `deriving (Eq, Show)`",
            );
        }
        Ok((if strategy.is_some() { strategy } else { self.via()? }, classes))
    }

    pub(super) fn standalone_deriving(&mut self) -> Parsed<DeclarationKind<'a>> {
        let keyword = self.advance().span;
        let strategy = if self.word() == Word::Via { self.via()? } else { self.strategy() };
        if matches!(self.kind, Kind::OpenParen | Kind::Constructor) {
            return self.fail(Code::Syntax, keyword, "a `deriving` clause must be indented under its data type");
        }
        self.expect(Kind::Instance)?;
        self.reporter.require(Extension::StandaloneDeriving, self.since(keyword), "`deriving instance`");
        Ok(DeclarationKind::Deriving(strategy, self.overlap()?, self.type_ref()?))
    }
}

fn has_parenthesised_head(mut ty: &Type) -> bool {
    while let TypeKind::App(function, _) = ty.kind {
        ty = function;
    }
    matches!(ty.kind, TypeKind::Parenthesised(_))
}
