//! Top-level declarations: classes, instances, synonyms and families.

use hfc_source::KNOWN;

use super::binding::merge_clauses;
use super::{Failed, Parsed, Parser};
use crate::lexer::{Kind, Word};
use crate::report::Code;
use crate::surface::{
    Class, Declaration, DeclarationKind, Equation, Family, FamilyPatterns, Head, Ident, Type, TypeBinder, TypeKind,
};
use crate::syntax::Role;
use crate::{Extension, limits};

impl<'a> Parser<'a, '_> {
    pub(super) fn top_declaration(&mut self) -> Parsed<Declaration<'a>> {
        self.spanned(|parser| match parser.kind {
            Kind::Data if parser.ahead(1).word == Word::Family => parser.family(),
            Kind::Data | Kind::Newtype => parser.data(parser.ahead(1).kind == Kind::Instance),
            Kind::Type => parser.type_declaration(),
            Kind::Class => parser.class(),
            Kind::Instance => parser.instance(),
            Kind::Deriving => parser.standalone_deriving(),
            Kind::Foreign => parser.foreign(),
            Kind::Default => {
                parser.advance();
                if parser.kind != Kind::OpenParen {
                    return parser.unexpected("a list of types in parentheses");
                }
                parser.bracketed(Kind::CloseParen, Self::ty).map(DeclarationKind::Default)
            }
            _ if parser.word() == Word::Pattern && parser.has(Extension::PatternSynonyms) => parser.pattern_synonym(),
            _ => parser.value_declaration(),
        })
    }

    /// Splits a type that was written in place of a name and its arguments.
    pub(super) fn spine(&self, ty: &Type<'a>) -> (Type<'a>, Vec<Type<'a>>) {
        let (mut head, mut arguments) = (*ty, Vec::new());
        loop {
            match head.kind {
                TypeKind::App(function, argument) => {
                    arguments.push(*argument);
                    head = *function;
                }
                TypeKind::Operators(left, [(operator, right)]) => {
                    arguments.extend([*right, *left]);
                    head = *operator;
                }
                TypeKind::Parenthesised(inner) => head = *inner,
                TypeKind::Tuple([]) => {
                    head.kind = TypeKind::Con(Ident { span: head.span, ..self.built_in(head.span, KNOWN.unit.text) })
                }
                _ => break,
            }
        }
        arguments.reverse();
        (head, arguments)
    }

    /// Checks that a type or constructor can be defined under this name.
    pub(super) fn upper_binder(&mut self, name: Ident) -> Parsed<Ident> {
        if !self.library && (name.text.as_str().starts_with(['(', '[']) || name.text == KNOWN.cons.text) {
            return self.fail(
                Code::InvalidDeclaration,
                name.span,
                format!("`{name}` is built in and cannot be defined"),
            );
        }
        Ok(self.binder(name))
    }

    /// Reads a type as the name and parameters of a declaration.
    pub(super) fn head(&mut self, ty: &Type<'a>) -> Parsed<Head<'a>> {
        let (head, arguments) = self.spine(ty);
        let name = match head.kind {
            TypeKind::Con(name) => self.upper_binder(name)?,
            TypeKind::Var(name) => {
                let message = format!("`{name}` cannot name a type or class: it must begin with a capital letter");
                return self.fail(Code::InvalidDeclaration, head.span, message);
            }
            TypeKind::KindApp(..) if self.reporter.refuse(Extension::TypeAbstractions, head.span) => {
                return Err(Failed);
            }
            _ => return self.fail(Code::InvalidDeclaration, ty.span, "expected a name followed by type variables"),
        };
        if name.text.is_operator() && !self.library {
            self.reporter.require(Extension::TypeOperators, name.span, "naming a type or class with an operator");
        }
        self.within(limits::TYPE_VARIABLES, arguments.len(), name.span)?;
        let parameters: Vec<_> = arguments.iter().map(|argument| self.parameter(argument)).collect::<Parsed<_>>()?;
        Ok(Head { span: ty.span, name, parameters: self.slice(&parameters) })
    }

    fn parameter(&mut self, ty: &Type<'a>) -> Parsed<TypeBinder<'a>> {
        let (variable, kind) = match ty.without_parentheses().kind {
            TypeKind::Annotated(variable, kind) => (variable.kind, Some(kind)),
            other => (other, None),
        };
        let TypeKind::Var(name) = variable else {
            return self.fail(
                Code::InvalidDeclaration,
                ty.span,
                "the parameters of a declaration must be type variables",
            );
        };
        Ok(TypeBinder { span: ty.span, name, kind, inferred: false })
    }

    fn type_declaration(&mut self) -> Parsed<DeclarationKind<'a>> {
        let next = self.ahead(1);
        match (next.kind, next.word) {
            (_, Word::Family) => return self.family(),
            (_, Word::Role) => return self.roles(),
            (Kind::Instance, _) => return self.type_instance(),
            (Kind::Data | Kind::Newtype, _) if self.reporter.refuse(Extension::TypeData, next.span) => {
                return Err(Failed);
            }
            _ => {}
        }
        let start = self.advance().span;
        let left = self.operator_type()?;
        let head = self.head(&left)?;
        if head.parameters.is_empty() && self.eat(Kind::DoubleColon) {
            self.reporter.require(
                Extension::StandaloneKindSignatures,
                self.since(start),
                "a standalone kind signature",
            );
            let kind = self.annotated_type()?;
            return Ok(DeclarationKind::KindSignature(head.name, self.alloc(kind)));
        }
        self.expect(Kind::Equals)?;
        let body = self.annotated_type()?;
        if self.kind == Kind::Bar {
            return self.fail(Code::Syntax, self.span(), "a `type` is only a synonym; alternatives need `data`");
        }
        Ok(DeclarationKind::Synonym(head, self.alloc(body)))
    }

    fn roles(&mut self) -> Parsed<DeclarationKind<'a>> {
        let start = self.advance().span.to(self.advance().span);
        self.reporter.require(Extension::RoleAnnotations, start, "a role annotation");
        let name = self.any_name()?;
        let mut roles = Vec::new();
        while matches!(self.kind, Kind::Variable | Kind::Underscore) {
            roles.push(match self.word() {
                Word::Nominal => Some(Role::Nominal),
                Word::Representational => Some(Role::Representational),
                Word::Phantom => Some(Role::Phantom),
                _ if self.kind == Kind::Underscore => None,
                _ => return self.unexpected("`nominal`, `representational`, `phantom` or `_`"),
            });
            self.advance();
        }
        Ok(DeclarationKind::Roles(self.binder(name), self.slice(&roles)))
    }

    /// A family. In a class, `family` may be left out, and then what follows `type` may turn out to be a default.
    fn family(&mut self) -> Parsed<DeclarationKind<'a>> {
        let keyword = self.advance();
        let (data, associated) = (keyword.kind == Kind::Data, self.depth > 0);
        let explicit = self.eat_word(Word::Family);
        self.reporter.require(Extension::TypeFamilies, self.since(keyword.span), "a family");
        let left = self.operator_type()?;
        let mut kind = self.kind_annotation()?;
        let (mut result, mut injectivity) = (None, None);
        if !data && kind.is_none() && self.eat(Kind::Equals) {
            let right = self.annotated_type()?;
            if !explicit && self.kind != Kind::Bar {
                let left = self.family_patterns(None, left)?;
                let equation = Equation { span: self.since(left.ty.span), left, right: self.alloc(right) };
                return Ok(DeclarationKind::TypeInstance(self.alloc(equation)));
            }
            let binder = self.parameter(&right)?;
            self.reporter.require(Extension::TypeFamilyDependencies, binder.span, "naming the result of a family");
            (result, kind) = (Some(binder.name), binder.kind);
            if self.eat(Kind::Bar) {
                let determining = self.type_variable()?;
                self.expect(Kind::Arrow)?;
                match self.type_variables()? {
                    [] => return self.unexpected("a type variable"),
                    determined => injectivity = Some((determining, determined)),
                }
            }
        }
        let head = self.head(&left)?;
        let closed = !data && !associated && self.eat(Kind::Where);
        let equations = if closed { Some(self.nested(|parser| parser.block(Self::equation))?) } else { None };
        Ok(DeclarationKind::Family(self.alloc(Family { head, data, kind, result, injectivity, equations })))
    }

    fn type_variables(&mut self) -> Parsed<&'a [Ident]> {
        let mut variables = Vec::new();
        while self.kind == Kind::Variable {
            variables.push(self.type_variable()?);
        }
        Ok(self.slice(&variables))
    }

    pub(super) fn instance_binders(&mut self) -> Parsed<Option<&'a [TypeBinder<'a>]>> {
        if self.word() == Word::Forall {
            self.reporter.require(Extension::ExplicitForAll, self.span(), "`forall`");
        }
        self.optional_forall()
    }

    pub(super) fn family_patterns(
        &mut self,
        binders: Option<&'a [TypeBinder<'a>]>,
        ty: Type<'a>,
    ) -> Parsed<FamilyPatterns<'a>> {
        match ty.head() {
            Some(family) => Ok(FamilyPatterns { binders, family, ty: self.alloc(ty) }),
            None => self.fail(Code::InvalidDeclaration, ty.span, "expected the name of a family followed by types"),
        }
    }

    fn equation(&mut self) -> Parsed<Equation<'a>> {
        let start = self.span();
        let (binders, left) = (self.instance_binders()?, self.operator_type()?);
        let left = self.family_patterns(binders, left)?;
        self.expect(Kind::Equals)?;
        let right = self.annotated_type()?;
        Ok(Equation { span: self.since(start), left, right: self.alloc(right) })
    }

    fn type_instance(&mut self) -> Parsed<DeclarationKind<'a>> {
        let start = self.advance().span;
        self.eat(Kind::Instance);
        self.reporter.require(Extension::TypeFamilies, self.since(start), "a family instance");
        self.equation().map(|equation| DeclarationKind::TypeInstance(self.alloc(equation)))
    }

    fn members(&mut self, member: fn(&mut Self) -> Parsed<DeclarationKind<'a>>) -> Parsed<&'a [Declaration<'a>]> {
        if !self.eat(Kind::Where) {
            return Ok(&[]);
        }
        let members =
            self.nested(|parser| parser.block(|parser| Ok(parser.recovering(|parser| parser.spanned(member)))))?;
        Ok(merge_clauses(self.arena, members))
    }

    fn class(&mut self) -> Parsed<DeclarationKind<'a>> {
        self.advance();
        let (context, head) = self.with_context()?;
        let head = self.head(&head)?;
        let mut dependencies: &[_] = &[];
        let bar = self.span();
        if self.eat(Kind::Bar) {
            dependencies = self.separated(Kind::Comma, |parser| {
                let determining = parser.type_variables()?;
                parser.expect(Kind::Arrow)?;
                Ok((determining, parser.type_variables()?))
            })?;
            self.reporter.require(Extension::FunctionalDependencies, self.since(bar), "a functional dependency");
        }
        let members = self.members(|parser| match parser.kind {
            Kind::Type if parser.ahead(1).kind == Kind::Instance || parser.ahead(1).word == Word::Forall => {
                parser.type_instance()
            }
            Kind::Type | Kind::Data => parser.family(),
            Kind::Default => {
                let keyword = parser.advance().span;
                parser.reporter.require(Extension::DefaultSignatures, keyword, "a default signature");
                let names = parser.separated(Kind::Comma, Self::variable)?;
                parser.expect(Kind::DoubleColon)?;
                Ok(DeclarationKind::DefaultSignature(names, parser.type_ref()?))
            }
            _ => parser.value_declaration(),
        })?;
        Ok(DeclarationKind::Class(self.alloc(Class {
            context: context.unwrap_or_default(),
            head,
            dependencies,
            members,
        })))
    }

    fn instance(&mut self) -> Parsed<DeclarationKind<'a>> {
        self.advance();
        let (overlap, head) = (self.overlap()?, self.type_ref()?);
        let members = self.members(|parser| match parser.kind {
            Kind::Type => parser.type_instance(),
            Kind::Data | Kind::Newtype => parser.data(true),
            _ => parser.value_declaration(),
        })?;
        Ok(DeclarationKind::Instance(overlap, head, members))
    }

    fn foreign(&mut self) -> Parsed<DeclarationKind<'a>> {
        let keyword = self.advance().span;
        if self.kind != Kind::Import && self.source(self.span()) != "export" {
            return self.unexpected("`import` or `export`");
        }
        if !(self.library && self.eat(Kind::Import) && self.eat_word(Word::Prim)) {
            self.reporter.unsupported(keyword, "the foreign function interface (FFI)");
            return Err(Failed);
        }
        let primitive = self.string()?;
        let name = self.variable()?;
        self.expect(Kind::DoubleColon)?;
        Ok(DeclarationKind::Foreign(name, primitive, self.type_ref()?))
    }
}
