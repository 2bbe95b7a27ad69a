//! Types, and the quantification of their variables.
//!
//! # Implicit quantification
//!
//! Where free type variables are allowed, the first mention of one that is not in scope binds it on the spot, so no
//! separate pass collects them. A signature that begins with `forall` allows none: `forall a. a -> b` is an error.

use hfc_source::{KNOWN, Name, Span, Warning};

use super::Resolver;
use super::fixity::{DEFAULT, Operator, Yard};
use super::globals::{GlobalId, Lookup};
use super::lookup::suggest_spelling;
use super::scope::Bound;
use crate::Extension;
use crate::exports::{Namespace, Sort};
use crate::report::Code;
use crate::surface::{self, Ident, TypeKind as Surface};
use crate::syntax::{Local, Signature, Type, TypeBinder, TypeKind};

/// What sort of place a type is written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Declaration,
    Kind,
    /// The type of a value, where `_` would make a partial signature.
    Signature,
    /// A type argument, or a pattern of a family, where `_` is allowed.
    Argument,
    /// A kind inside an `Argument`.
    ArgumentKind,
}

impl Place {
    fn of_kind(self) -> Place {
        if matches!(self, Place::Argument | Place::ArgumentKind) { Place::ArgumentKind } else { Place::Kind }
    }

    fn is_kind(self) -> bool {
        matches!(self, Place::Kind | Place::ArgumentKind)
    }
}

impl<'a> Resolver<'a, '_> {
    /// Runs `resolve`, binding the free type variables that it meets if `allowed`. They stay in scope.
    pub(super) fn quantifying<T>(&mut self, allowed: bool, resolve: impl FnOnce(&mut Self) -> T) -> (&'a [Local], T) {
        let mark = self.type_variables.mark();
        let outer = std::mem::replace(&mut self.implicit, allowed.then(Vec::new));
        let result = resolve(self);
        let implicit = std::mem::replace(&mut self.implicit, outer).unwrap_or_default();
        self.type_variables.settle(mark, &implicit);
        (self.slice(&implicit), result)
    }

    /// Resolves a signature, and leaves its implicit variables in scope.
    pub(super) fn open_signature(&mut self, ty: &surface::Type<'a>, place: Place) -> Signature<'a> {
        let (implicit, ty) = self.quantifying(!matches!(ty.kind, Surface::Forall(..)), |this| this.type_ref(ty, place));
        Signature { implicit, ty }
    }

    pub(super) fn signature(&mut self, ty: &surface::Type<'a>, place: Place) -> &'a Signature<'a> {
        let signature = self.scoped(|this| this.open_signature(ty, place));
        self.alloc(signature)
    }

    /// Brings the variables of an outermost `forall` back into scope.
    pub(super) fn enter_forall(&mut self, ty: &Type) {
        if let TypeKind::Forall(binders, _) = ty.kind {
            binders.iter().for_each(|binder| self.type_variables.bind(binder.var));
        }
    }

    /// Lets a signature's variables scope over its binding, as `ScopedTypeVariables` asks.
    pub(super) fn enter_signature(&mut self, signature: Option<&Signature>) {
        if let Some(signature) = signature.filter(|_| self.reporter.has(Extension::ScopedTypeVariables)) {
            self.enter_forall(signature.ty);
        }
    }

    /// Runs `resolve` with no type variable in scope.
    pub(super) fn without_type_variables<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.type_variables);
        let result = resolve(self);
        self.type_variables = outer;
        result
    }

    pub(super) fn is_implicit(&self, local: Local) -> bool {
        self.implicit.as_ref().is_some_and(|implicit| implicit.binary_search_by_key(&local.id, |each| each.id).is_ok())
    }

    pub(super) fn bound_twice(&mut self, name: Ident, first: Span) {
        self.reporter.conflict(name.span, first, format!("the type variable `{name}` is bound twice"));
    }

    /// Binds a type variable, which must differ from those bound explicitly since the variable numbered `first`.
    pub(super) fn bind_type_variable(&mut self, name: Ident, first: u32) -> Local {
        if let Some(other) =
            self.type_variables.get(name.text).filter(|&other| other.id >= first && !self.is_implicit(other))
        {
            self.bound_twice(name, self.locals[other].span);
        }
        let local = self.locals.fresh(name.text, name.span, Bound::Silently);
        self.type_variables.bind(local);
        local
    }

    /// Resolves the binders of a `forall`, and leaves them in scope.
    pub(super) fn type_binders(&mut self, binders: &[surface::TypeBinder<'a>], place: Place) -> &'a [TypeBinder<'a>] {
        let first = self.locals.count();
        self.each(binders, |this, binder| {
            let kind = binder.kind.map(|kind| this.type_ref(kind, place.of_kind()));
            let var = this.bind_type_variable(binder.name, first);
            this.locals[var].bound = Bound::Forall;
            TypeBinder { span: binder.span, var, kind, inferred: binder.inferred }
        })
    }

    /// Reports braces around a binder where no type argument could ever be left out.
    pub(super) fn refuse_inferred(&mut self, binders: &[TypeBinder]) {
        if let Some(binder) = binders.iter().find(|binder| binder.inferred) {
            self.reporter.error(Code::InvalidType, binder.span, "a variable cannot be marked as inferred here");
        }
    }

    pub(super) fn type_variable(&mut self, name: Ident) -> Option<Local> {
        let local = match (self.type_variables.get(name.text), &mut self.implicit) {
            (Some(local), _) => local,
            (None, Some(implicit)) => {
                let local = self.locals.fresh(name.text, name.span, Bound::Silently);
                implicit.push(local);
                self.type_variables.bind_early(local);
                local
            }
            (None, None) if self.reporter.is_full() => return None,
            (None, None) => {
                let error = Code::NotInScope.at(name.span, format!("the type variable `{name}` is not in scope"));
                let types = self
                    .globals
                    .ids()
                    .map(|id| &self.globals[id].entity)
                    .filter(|entity| entity.sort.namespace() == Namespace::Type);
                let error = suggest_spelling(
                    error,
                    name,
                    self.type_variables.names().chain(types.map(|entity| entity.name.text)),
                );
                self.reporter.push(error);
                return None;
            }
        };
        self.locals[local].used = true;

        Some(local)
    }

    pub(super) fn type_ref(&mut self, ty: &surface::Type<'a>, place: Place) -> &'a Type<'a> {
        let ty = self.ty(ty, place);
        self.alloc(ty)
    }

    pub(super) fn types(&mut self, types: &[surface::Type<'a>], place: Place) -> &'a [Type<'a>] {
        self.each(types, |this, ty| this.ty(ty, place))
    }

    fn ty(&mut self, ty: &surface::Type<'a>, place: Place) -> Type<'a> {
        let span = ty.span;
        self.check_extensions(ty, place);
        let kind = match ty.kind {
            Surface::Var(name) if self.is_named_wildcard(name, place) => self.wildcard(span, place),
            Surface::Var(name) => self.type_variable(name).map_or(TypeKind::Error, TypeKind::Var),
            Surface::Con(_) | Surface::Promoted(_) => self.type_constructor(ty).0,
            Surface::Star => {
                self.reporter.warn(
                    Warning::StarIsType,
                    span,
                    "`*` stands for `Type`, from `Data.Kind`, only under StarIsType",
                );
                TypeKind::Con(self.mention_type(KNOWN.type_kind))
            }
            Surface::Arrow => TypeKind::Arrow,
            Surface::App(function, argument) => {
                TypeKind::App(self.type_ref(function, place), self.type_ref(argument, place))
            }
            Surface::KindApp(function, kind) => {
                TypeKind::KindApp(self.type_ref(function, place), self.type_ref(kind, Place::ArgumentKind))
            }
            Surface::Operators(first, rest) => return self.type_operators(first, rest, place),
            Surface::Function(argument, result) => {
                TypeKind::Function(self.type_ref(argument, place), self.type_ref(result, place))
            }
            Surface::List(element) => {
                self.mention_type(KNOWN.list);
                TypeKind::List(self.type_ref(element, place))
            }
            Surface::Tuple(types) => {
                self.mention_type(KNOWN.tuple(types.len()));
                TypeKind::Tuple(self.types(types, place))
            }
            Surface::UnboxedTuple(types) => TypeKind::UnboxedTuple(self.types(types, place)),
            Surface::PromotedList(types) => TypeKind::PromotedList(self.types(types, place)),
            Surface::PromotedTuple(types) => TypeKind::PromotedTuple(self.types(types, place)),
            Surface::Nat(digits) => TypeKind::Nat(digits),
            Surface::Text(text) => TypeKind::Text(text),
            Surface::Forall(binders, body) => {
                self.scoped(|this| TypeKind::Forall(this.type_binders(binders, place), this.type_ref(body, place)))
            }
            Surface::VisibleForall(binders, body) => self.scoped(|this| {
                let binders = this.type_binders(binders, place);
                this.refuse_inferred(binders);
                TypeKind::VisibleForall(binders, this.type_ref(body, place))
            }),
            Surface::Qualified(context, body) => {
                TypeKind::Qualified(self.types(context, place), self.type_ref(body, place))
            }
            Surface::Annotated(inner, kind) => {
                TypeKind::Annotated(self.type_ref(inner, place), self.type_ref(kind, place.of_kind()))
            }
            Surface::Parenthesised(inner) => match self.ty(inner, place) {
                forall @ Type { kind: TypeKind::Forall(..), .. } => TypeKind::Parenthesised(self.alloc(forall)),
                other => return other,
            },
            Surface::Strict(inner) | Surface::Lazy(inner) | Surface::Unpacked(inner) => {
                let error =
                    Code::InvalidType.at(span, "only the whole type of a constructor's field can be marked like this");
                self.reporter.push(error.note("a type with arguments needs parentheses, as in `!(Maybe a)`"));
                return self.ty(inner, place);
            }
            Surface::Wildcard => self.wildcard(span, place),
            Surface::Error => TypeKind::Error,
        };
        Type { span, kind }
    }

    fn check_extensions(&mut self, ty: &surface::Type, place: Place) {
        let (extension, what) = match ty.kind {
            Surface::Var(_) | Surface::Forall(..) | Surface::VisibleForall(..) if place == Place::Kind => {
                (Extension::PolyKinds, "a kind variable")
            }
            Surface::List(_) | Surface::Tuple(_) if place.is_kind() => {
                (Extension::DataKinds, "a list or tuple as a kind")
            }
            Surface::PromotedList(_) | Surface::PromotedTuple(_) => (Extension::DataKinds, "a list or tuple of types"),
            Surface::Nat(_) | Surface::Text(_) => (Extension::DataKinds, "a literal in a type"),
            _ => return,
        };
        self.reporter.require(extension, ty.span, what);
    }

    fn is_named_wildcard(&self, name: Ident, place: Place) -> bool {
        place == Place::Signature
            && self.reporter.has(Extension::NamedWildCards)
            && self.type_variables.get(name.text).is_none()
            && name.text.as_str().starts_with('_')
    }

    fn wildcard(&mut self, span: Span, place: Place) -> TypeKind<'a> {
        match place {
            Place::Argument | Place::ArgumentKind => return TypeKind::Wildcard,
            Place::Signature if self.reporter.refuse(Extension::PartialTypeSignatures, span) => {}
            _ => self.reporter.error(Code::InvalidType, span, "a wildcard cannot stand for a type here"),
        }
        TypeKind::Error
    }

    /// Notes that the declaration being resolved depends on a type.
    fn mention_type(&mut self, name: Name) -> Name {
        if name.module == self.globals.module {
            self.type_mentions.push(name.text);
        }
        name
    }

    fn type_constructor(&mut self, ty: &surface::Type) -> (TypeKind<'a>, Option<GlobalId>) {
        match ty.kind {
            Surface::Con(name) => {
                let found = match self.associated_family.filter(|&(span, _)| span == name.span) {
                    Some((_, family)) => self.globals.named(Namespace::Type, family),
                    None if self.is_promoted(name) => {
                        self.reporter.warn(
                            Warning::UntickedPromotedConstructors,
                            name.span,
                            format_args!("the constructor `{name}` is promoted without a tick"),
                        );
                        return self.promoted(name);
                    }
                    None => self.global(Namespace::Type, name),
                };
                (
                    found.map_or(TypeKind::Error, |id| TypeKind::Con(self.mention_type(self.globals[id].entity.name))),
                    found,
                )
            }
            Surface::Promoted(name) => {
                self.reporter.require(Extension::DataKinds, ty.span, "a constructor in a type");
                self.promoted(name)
            }
            _ => (TypeKind::Error, None),
        }
    }

    /// Whether a name without a tick means a data constructor.
    fn is_promoted(&mut self, name: Ident) -> bool {
        name.upper
            && self.reporter.has(Extension::DataKinds)
            && matches!(self.globals.lookup(Namespace::Type, name), Lookup::Missing)
            && !matches!(self.globals.lookup(Namespace::Value, name), Lookup::Missing)
    }

    fn promoted(&mut self, name: Ident) -> (TypeKind<'a>, Option<GlobalId>) {
        let Some(id) = self.global(Namespace::Value, name) else { return (TypeKind::Error, None) };
        let entity = &self.globals[id].entity;
        if entity.sort != Sort::Constructor {
            self.reporter.error(
                Code::InvalidType,
                name.span,
                format!("the {} `{name}` cannot be used in a type", entity.sort.noun()),
            );
            return (TypeKind::Error, None);
        }
        let constructor = entity.name;
        if let Some(parent) = entity.parent {
            self.mention_type(parent);
        }
        (TypeKind::Promoted(constructor), Some(id))
    }

    fn type_operators(
        &mut self,
        first: &surface::Type<'a>,
        rest: &[(surface::Type<'a>, surface::Type<'a>)],
        place: Place,
    ) -> Type<'a> {
        let arena = self.arena;
        let apply = |function: Type<'a>, argument: Type<'a>, span| Type {
            span,
            kind: TypeKind::App(arena.alloc(function), arena.alloc(argument)),
        };
        let mut yard = Yard::new(|left: Option<Type<'a>>, operator: Type<'a>, right, span| {
            apply(left.map_or(operator, |left| apply(operator, left, left.span.to(operator.span))), right, span)
        });
        yard.operand(self.ty(first, place), first.span);
        for (operator, operand) in rest {
            let (Surface::Var(name) | Surface::Con(name) | Surface::Promoted(name)) = operator.kind else { continue };
            if name.text != KNOWN.equality.text {
                self.reporter.require(Extension::TypeOperators, operator.span, "an operator in a type");
            }
            let (kind, fixity) = if let Surface::Var(_) = operator.kind {
                (self.ty(operator, place).kind, Some(DEFAULT))
            } else {
                let (kind, id) = self.type_constructor(operator);
                (kind, id.map(|id| self.globals[id].entity.fixity.unwrap_or(DEFAULT)))
            };
            yard.operator(
                Operator { span: operator.span, text: Some(name.text), fixity },
                Type { span: operator.span, kind },
            );
            yard.operand(self.ty(operand, place), operand.span);
        }
        yard.finish(self.reporter).unwrap_or_else(|ty| Type { kind: TypeKind::Error, ..ty })
    }
}
