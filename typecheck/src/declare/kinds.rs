//! Kind checking: from a written type to a Core type with all its kind arguments.
//!
//! It is bidirectional, after Xie, Eisenberg and Oliveira, "Kind inference for datatypes". Kinds have no equalities and
//! no constraints, so every unification is decided on the spot and nothing goes to the solver.
//!
//! A part that is wrong becomes a meta of the expected kind, so that the other parts are still checked.

use std::sync::Arc;

use hfc_core::{Head, Shape, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, TypeKind};
use hfc_source::{Diagnostic, KNOWN, Name, Span};
use smallvec::SmallVec;

use super::validity::{self, Rank};
use super::{messages, synonym};
use crate::context::Context;
use crate::environment::{Constructor, TypeBody, TypeInfo};

pub(super) struct KindChecker<'c, 'a> {
    pub cx: &'c mut Context<'a>,
    /// Whether anything was wrong. The error may have been reported earlier, by another phase.
    pub failed: bool,
    /// The metas that stand for wildcards.
    pub wildcards: Vec<Type>,
    in_kind: bool,
    /// Under `LiberalTypeSynonyms`, inside an argument of a synonym.
    partial_allowed: bool,
    /// Whether a synonym or a family has been left short of arguments there.
    partial_seen: bool,
}

#[derive(Clone, Copy)]
enum Argument<'s> {
    Visible(&'s syntax::Type<'s>),
    Kind(&'s syntax::Type<'s>),
}

enum Callee {
    Type(Type),
    Named(Arc<TypeInfo>),
    Promoted(Arc<Constructor>),
}

/// The arguments so far, and the kind that remains.
struct Spine {
    arguments: SmallVec<[Type; 4]>,
    kind: Type,
}

impl<'c, 'a> KindChecker<'c, 'a> {
    pub fn new(cx: &'c mut Context<'a>) -> KindChecker<'c, 'a> {
        let wildcards = Vec::new();
        KindChecker { cx, failed: false, wildcards, in_kind: false, partial_allowed: false, partial_seen: false }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.failed = true;
        self.cx.report(diagnostic);
    }

    pub fn fresh_kind(&mut self) -> Type {
        self.cx.variables.fresh(Type::star())
    }

    pub fn unify(&mut self, left: Type, right: Type) -> bool {
        self.cx.variables.unify_kinds(&self.cx.environment, left, right)
    }

    pub fn zonk(&mut self, ty: Type) -> Type {
        self.cx.variables.zonk(ty)
    }

    /// Requires what is written at `span` to have the kind `expected`.
    pub fn expect(&mut self, span: Span, actual: Type, expected: Type) -> bool {
        let agree = self.unify(actual, expected);
        if !agree {
            let diagnostic = messages::kind_mismatch(self.cx, span, actual, expected);
            self.report(diagnostic);
        }
        agree
    }

    /// A type in the place of a kind.
    pub fn kind(&mut self, written: &syntax::Type<'_>, rank: Rank) -> Type {
        let outer = std::mem::replace(&mut self.in_kind, true);
        let kind = self.check(written, Type::star());
        self.in_kind = outer;
        let kind = self.zonk(kind);
        self.failed |= !validity::check_kind(self.cx, kind, rank, written.span);
        kind
    }

    pub fn check(&mut self, written: &syntax::Type<'_>, expected: Type) -> Type {
        let star = Type::star();
        let (ty, kind) = match written.kind {
            TypeKind::Function(parameter, result) => {
                (Type::function(self.check(parameter, star), self.check(result, star)), star)
            }
            TypeKind::List(element) => (Type::data(KNOWN.list, &[self.check(element, star)]), star),
            TypeKind::Tuple(components) => self.tuple(components, expected),
            TypeKind::UnboxedTuple(components) => (Type::con(Head::Tuple, &self.check_all(components, star)), star),
            TypeKind::PromotedList(elements) => self.promoted_list(elements, expected),
            TypeKind::PromotedTuple(components) => self.promoted_tuple(components, expected),
            TypeKind::Nat(digits) => (Type::con(Head::Nat(digits), &[]), Type::data(KNOWN.nat_kind, &[])),
            TypeKind::Text(text) => (Type::con(Head::Text(text), &[]), Type::data(KNOWN.symbol_kind, &[])),
            TypeKind::Forall(binders, body) => return self.forall(binders, false, body, expected),
            TypeKind::VisibleForall(binders, body) => return self.forall(binders, true, body, expected),
            TypeKind::Qualified(context, body) => {
                let kind = if self.cx.variables.resolve(expected) == Type::constraint() { expected } else { star };
                (Type::qualified(&self.context(context), self.check(body, kind)), kind)
            }
            TypeKind::Parenthesised(inner) => return self.check(inner, expected),
            TypeKind::Wildcard => {
                let meta = self.cx.variables.fresh(expected);
                self.wildcards.push(meta);
                return meta;
            }
            TypeKind::Error => self.erroneous(),
            TypeKind::Var(_)
            | TypeKind::Con(_)
            | TypeKind::Promoted(_)
            | TypeKind::Arrow
            | TypeKind::App(..)
            | TypeKind::KindApp(..)
            | TypeKind::Annotated(..) => {
                let (ty, kind) = self.infer(written);
                self.instantiate_down_to(ty, kind, expected)
            }
        };
        if self.expect(written.span, kind, expected) { ty } else { self.cx.variables.fresh(expected) }
    }

    pub fn check_all(&mut self, written: &[syntax::Type<'_>], expected: Type) -> Vec<Type> {
        written.iter().map(|ty| self.check(ty, expected)).collect()
    }

    /// A type and its kind, which may begin with invisible quantifiers.
    pub fn infer(&mut self, written: &syntax::Type<'_>) -> (Type, Type) {
        let (mut head, mut arguments) = (written, SmallVec::<[Argument<'_>; 4]>::new());
        loop {
            let (function, argument) = match head.kind {
                TypeKind::App(function, argument) => (function, Argument::Visible(argument)),
                TypeKind::KindApp(function, argument) => (function, Argument::Kind(argument)),
                _ => break,
            };
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        self.application(written.span, head, &arguments).unwrap_or_else(|| self.erroneous())
    }

    /// The constraints of a context, with tuples flattened.
    pub fn context(&mut self, written: &[syntax::Type<'_>]) -> Vec<Type> {
        let mut constraints = Vec::with_capacity(written.len());
        for constraint in written {
            let what = match head_of(constraint).kind {
                TypeKind::Var(_) => Some("a constraint that begins with a type variable"),
                TypeKind::Tuple(_) => Some("a tuple of constraints inside a context"),
                _ => None,
            };
            let ty = self.check(constraint, Type::constraint());
            if let Some(what) = what.filter(|_| !self.failed) {
                self.failed |= !messages::require(self.cx, Extension::ConstraintKinds, constraint.span, what);
            }
            flatten(ty, &mut constraints);
        }
        constraints
    }

    fn erroneous(&mut self) -> (Type, Type) {
        self.failed = true;
        let kind = self.fresh_kind();
        (self.cx.variables.fresh(kind), kind)
    }

    /// A tuple is a constraint if it is expected to be one or has one in it.
    fn tuple(&mut self, components: &[syntax::Type<'_>], expected: Type) -> (Type, Type) {
        let expected = self.cx.variables.resolve(expected);
        let (kind, types) = if expected == Type::star() || expected == Type::constraint() {
            (expected, self.check_all(components, expected))
        } else {
            let kinds: Vec<Type> = components.iter().map(|_| self.fresh_kind()).collect();
            let types = components.iter().zip(&kinds).map(|(ty, &kind)| self.check(ty, kind)).collect();
            let any = |wanted: Type| kinds.iter().any(|&kind| self.cx.variables.resolve(kind) == wanted);
            let kind = if any(Type::constraint()) && !any(Type::star()) { Type::constraint() } else { Type::star() };
            for (component, &actual) in components.iter().zip(&kinds) {
                self.expect(component.span, actual, kind);
            }
            (kind, types)
        };
        if kind == Type::star() {
            return (Type::data(KNOWN.tuple(types.len()), &types), kind);
        }
        let both = types.into_iter().rev().reduce(|rest, first| Type::data(KNOWN.both, &[first, rest]));
        (both.unwrap_or_else(|| Type::data(KNOWN.trivial, &[])), kind)
    }

    fn promoted_list(&mut self, elements: &[syntax::Type<'_>], expected: Type) -> (Type, Type) {
        let kind = match self.cx.variables.resolve(expected).as_data() {
            Some((name, &[kind])) if name == KNOWN.list => kind,
            _ => self.fresh_kind(),
        };
        let nil = Type::con(Head::Promoted(KNOWN.nil), &[kind]);
        let cons = |rest, first| Type::con(Head::Promoted(KNOWN.cons), &[kind, first, rest]);
        (self.check_all(elements, kind).into_iter().rfold(nil, cons), Type::data(KNOWN.list, &[kind]))
    }

    fn promoted_tuple(&mut self, components: &[syntax::Type<'_>], expected: Type) -> (Type, Type) {
        let tuple = KNOWN.tuple(components.len());
        let kinds = match self.cx.variables.resolve(expected).as_data() {
            Some((name, kinds)) if name == tuple && kinds.len() == components.len() => kinds.to_vec(),
            _ => components.iter().map(|_| self.fresh_kind()).collect(),
        };
        let types: Vec<Type> = components.iter().zip(&kinds).map(|(ty, &kind)| self.check(ty, kind)).collect();
        (Type::con(Head::Promoted(tuple), &kinds).apply_all(&types), Type::data(tuple, &kinds))
    }

    fn forall(
        &mut self,
        binders: &[syntax::TypeBinder<'_>],
        visible: bool,
        body: &syntax::Type<'_>,
        expected: Type,
    ) -> Type {
        let (mut bound, ty) = self.deeper(|this| (this.bind(&[], binders, body.span), this.check(body, expected)));
        if self.cx.variables.resolve(expected) != Type::constraint() {
            self.expect(body.span, expected, Type::star());
        }
        if visible {
            bound.iter_mut().for_each(|variable| variable.visibility = Visibility::Required);
        }
        self.close(bound, ty)
    }

    /// Supplies invisible arguments until the kind has no more quantifiers in front than the expected one.
    fn instantiate_down_to(&mut self, ty: Type, kind: Type, expected: Type) -> (Type, Type) {
        let surplus = self.invisible_prefix(kind).saturating_sub(self.invisible_prefix(expected));
        let mut spine = Spine { arguments: SmallVec::new(), kind };
        self.supply_invisible(&mut spine, surplus);
        (ty.apply_all(&spine.arguments), spine.kind)
    }

    /// How many invisible quantifiers a kind begins with.
    pub fn invisible_prefix(&self, kind: Type) -> usize {
        let under = |kind: &Type| match kind.shape() {
            Shape::Forall(quantifier, _, body) if quantifier.visibility != Visibility::Required => Some(body),
            _ => None,
        };
        std::iter::successors(under(&kind), under).count()
    }

    /// Adds metas for invisible quantifiers, until there are `limit` arguments.
    fn supply_invisible(&mut self, spine: &mut Spine, limit: usize) {
        while spine.arguments.len() < limit && self.supply(spine, |visibility| visibility != Visibility::Required) {}
    }

    fn supply(&mut self, spine: &mut Spine, wanted: impl Fn(Visibility) -> bool) -> bool {
        let Shape::Forall(quantifier, kind, body) = spine.kind.shape() else { return false };
        if wanted(quantifier.visibility) {
            let meta = self.cx.variables.fresh(kind);
            spine.arguments.push(meta);
            spine.kind = body.open(&[meta]);
        }
        wanted(quantifier.visibility)
    }

    fn application(&mut self, span: Span, head: &syntax::Type<'_>, written: &[Argument<'_>]) -> Option<(Type, Type)> {
        let (callee, kind) = self.callee(head)?;
        let is_synonym = matches!(&callee, Callee::Named(info) if matches!(info.body, TypeBody::Synonym { .. }));
        let outer = self.partial_allowed;
        self.partial_allowed |= is_synonym && self.cx.has(Extension::LiberalTypeSynonyms);
        let mut spine = Spine { arguments: SmallVec::new(), kind };
        let refused = written.iter().position(|&argument| !self.push(&mut spine, argument));
        self.partial_allowed = outer;
        if let Some(position) = refused {
            let visible = |arguments: &[Argument<'_>]| {
                arguments.iter().filter(|argument| matches!(argument, Argument::Visible(_))).count()
            };
            let diagnostic = match written[position] {
                Argument::Kind(argument) => messages::unexpected_kind_argument(self.cx, head.span, argument.span),
                Argument::Visible(_) => {
                    let counts = (visible(&written[..position]), visible(written));
                    messages::too_many_arguments(self.cx, span, head.span, spine.kind, counts)
                }
            };
            self.report(diagnostic);
            return None;
        }
        let ty = match callee {
            Callee::Type(function) => function.apply_all(&spine.arguments),
            Callee::Named(info) => self.apply_named(span, &info, &mut spine)?,
            Callee::Promoted(constructor) => {
                let quantifiers = self.invisible_prefix(constructor.signature);
                self.supply_invisible(&mut spine, quantifiers);
                let (types, fields) = spine.arguments.split_at(quantifiers);
                Type::con(Head::Promoted(constructor.name()), &constructor.promoted_arguments(types)).apply_all(fields)
            }
        };
        Some((ty, spine.kind))
    }

    /// Adds an argument, if the kind has a place for it.
    fn push(&mut self, spine: &mut Spine, argument: Argument<'_>) -> bool {
        let (written, visible) = match argument {
            Argument::Visible(written) => (written, true),
            Argument::Kind(written) => (written, false),
        };
        if visible {
            self.supply_invisible(spine, usize::MAX);
        }
        while self.supply(spine, |visibility| visibility == Visibility::Inferred) {}
        let kind = self.cx.variables.resolve(spine.kind);
        let (parameter, result) = match kind.shape() {
            Shape::Forall(quantifier, parameter, body)
                if (quantifier.visibility == Visibility::Required) == visible =>
            {
                let ty = self.check(written, parameter);
                spine.arguments.push(ty);
                spine.kind = body.open(&[ty]);
                return true;
            }
            _ if !visible => return false,
            Shape::Con(Head::Arrow, &[parameter, result]) => (parameter, result),
            _ => {
                let (parameter, result) = (self.fresh_kind(), self.fresh_kind());
                if !self.unify(kind, Type::function(parameter, result)) {
                    return false;
                }
                (parameter, result)
            }
        };
        spine.arguments.push(self.check(written, parameter));
        spine.kind = result;
        true
    }

    fn callee(&mut self, head: &syntax::Type<'_>) -> Option<(Callee, Type)> {
        let (ty, kind) = match head.kind {
            TypeKind::Var(local) => {
                let ty = *self.cx.type_variables.get(&local)?;
                (ty, self.cx.variables.kind_of(&self.cx.environment, ty))
            }
            TypeKind::Con(name) => return self.named(head.span, name),
            TypeKind::Promoted(name) => return self.promoted(head.span, name),
            TypeKind::Arrow => (Type::con(Head::Arrow, &[]), Type::functions(&[Type::star(); 2], Type::star())),
            TypeKind::Annotated(ty, kind) => {
                let kind = self.kind(kind, Rank::One);
                (self.check(ty, kind), kind)
            }
            _ => {
                let kind = self.fresh_kind();
                (self.check(head, kind), kind)
            }
        };
        Some((Callee::Type(ty), kind))
    }

    fn named(&mut self, span: Span, name: Name) -> Option<(Callee, Type)> {
        let Some(info) = self.cx.environment.type_info(name).cloned() else {
            messages::used_too_early(self.cx, span, name);
            return None;
        };
        let always_a_kind = name == KNOWN.type_kind || name == KNOWN.constraint_kind;
        let is_data = !matches!(info.body, TypeBody::Synonym { .. } | TypeBody::Family(_));
        if self.in_kind && is_data && !always_a_kind && !self.cx.has(Extension::DataKinds) {
            messages::require(self.cx, Extension::DataKinds, span, &format!("using the type `{name}` as a kind"));
            return None;
        }
        let kind = info.kind;
        Some((Callee::Named(info), kind))
    }

    fn promoted(&mut self, span: Span, name: Name) -> Option<(Callee, Type)> {
        let Some(constructor) = self.cx.environment.constructor(name).cloned() else {
            messages::promoted_too_early(self.cx, span, name);
            return None;
        };
        if let Some(diagnostic) = messages::unpromotable(span, &constructor) {
            self.report(diagnostic);
            return None;
        }
        let kind = constructor.signature;
        Some((Callee::Promoted(constructor), kind))
    }

    /// A synonym or a family that lacks arguments is a `Head::Data` until [`synonym::saturate`] supplies them.
    fn apply_named(&mut self, span: Span, info: &TypeInfo, spine: &mut Spine) -> Option<Type> {
        let Some(arity) = synonym::arity(info) else { return Some(Type::data(info.name, &spine.arguments)) };
        self.supply_invisible(spine, arity);
        if spine.arguments.len() < arity {
            let partial = Type::data(info.name, &spine.arguments);
            self.partial_seen = true;
            return if self.partial_allowed { Some(partial) } else { self.unsaturated(span, partial) };
        }
        if !self.cx.has(Extension::LiberalTypeSynonyms) {
            for &argument in &spine.arguments[..arity] {
                self.failed |= !validity::check_synonym_argument(self.cx, argument, span);
            }
            return Some(synonym::expand(info, &spine.arguments));
        }
        let mut ty = synonym::expand(info, &spine.arguments);
        if self.partial_seen {
            ty = synonym::saturate(&self.cx.environment, ty.without_aliases());
            self.partial_seen = self.partial_allowed;
            if let Some(partial) = synonym::find_partial(&self.cx.environment, ty).filter(|_| !self.partial_allowed) {
                return self.unsaturated(span, partial);
            }
        }
        Some(ty)
    }

    fn unsaturated(&mut self, span: Span, partial: Type) -> Option<Type> {
        let diagnostic = messages::unsaturated(self.cx, span, partial)?;
        self.report(diagnostic);
        None
    }
}

/// What a written application applies.
pub(super) fn head_of<'s>(mut ty: &'s syntax::Type<'s>) -> &'s syntax::Type<'s> {
    while let TypeKind::App(function, _) | TypeKind::KindApp(function, _) = ty.kind {
        ty = function;
    }
    ty
}

/// Adds the components of a constraint that may be a tuple.
pub(super) fn flatten(constraint: Type, into: &mut Vec<Type>) {
    match constraint.as_data() {
        Some((name, components)) if name == KNOWN.both || name == KNOWN.trivial => {
            components.iter().for_each(|&component| flatten(component, into));
        }
        _ => into.push(constraint),
    }
}

/// Visits a written type and every type and kind inside it.
pub(super) fn each_part<'s>(ty: &'s syntax::Type<'s>, visit: &mut impl FnMut(&'s syntax::Type<'s>)) {
    visit(ty);
    let (several, last) = match ty.kind {
        TypeKind::App(first, second)
        | TypeKind::KindApp(first, second)
        | TypeKind::Function(first, second)
        | TypeKind::Annotated(first, second) => (std::slice::from_ref(first), Some(second)),
        TypeKind::List(inner) | TypeKind::Parenthesised(inner) => (&[][..], Some(inner)),
        TypeKind::Tuple(parts)
        | TypeKind::UnboxedTuple(parts)
        | TypeKind::PromotedList(parts)
        | TypeKind::PromotedTuple(parts) => (parts, None),
        TypeKind::Forall(binders, body) | TypeKind::VisibleForall(binders, body) => {
            binders.iter().filter_map(|binder| binder.kind).for_each(|kind| each_part(kind, visit));
            (&[][..], Some(body))
        }
        TypeKind::Qualified(context, body) => (context, Some(body)),
        _ => return,
    };
    several.iter().chain(last).for_each(|part| each_part(part, visit));
}
