//! Kind checking: from a written type to a Core type with all its kind arguments.
//!
//! It is bidirectional, after Xie, Eisenberg and Oliveira, "Kind inference for datatypes". Kinds have no equalities and
//! no constraints, so every unification is decided on the spot and nothing goes to the solver.
//!
//! A part that is wrong becomes a meta of the expected kind, so that the other parts are still checked.

mod applications;
mod binders;

use std::mem::replace;

use hfc_core::{Head, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, TypeKind};
use hfc_source::{Diagnostic, KNOWN, Span};

use super::messages;
use super::validity::{self, Rank};
use crate::context::Context;
use crate::memo::Memo;
use crate::types::named;

pub(super) use applications::invisible_prefix;

pub(super) struct KindChecker<'c, 'a> {
    pub cx: &'c mut Context<'a>,
    /// Whether anything was wrong. The error may have been reported earlier, by another phase.
    pub failed: bool,
    /// The metas that stand for wildcards.
    wildcards: Vec<Type>,
    in_kind: bool,
    /// Under `LiberalTypeSynonyms`, inside an argument of a synonym.
    partial_allowed: bool,
    /// Whether a synonym or a family has been left short of arguments there.
    partial_seen: bool,
    /// A `*` has been read as `Type` between two operands.
    star_between_operands: bool,
}

impl<'c, 'a> KindChecker<'c, 'a> {
    pub fn new(cx: &'c mut Context<'a>) -> KindChecker<'c, 'a> {
        KindChecker {
            cx,
            failed: false,
            wildcards: Vec::new(),
            in_kind: false,
            partial_allowed: false,
            partial_seen: false,
            star_between_operands: false,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.failed = true;
        self.cx.report(if self.star_between_operands { messages::with_star_hint(diagnostic) } else { diagnostic });
    }

    /// `Some` unless something was wrong.
    pub fn outcome<T>(&self, value: T) -> Option<T> {
        (!self.failed).then_some(value)
    }

    pub fn fresh_kind(&mut self) -> Type {
        self.cx.variables.fresh(Type::star())
    }

    pub fn unify(&mut self, left: Type, right: Type) -> bool {
        self.cx.unify_kinds(left, right)
    }

    pub fn zonk(&mut self, ty: Type) -> Type {
        self.cx.variables.zonk(ty)
    }

    pub fn zonk_all(&mut self, types: &mut [Type]) {
        types.iter_mut().for_each(|ty| *ty = self.zonk(*ty));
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
        let outer = replace(&mut self.in_kind, true);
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
            TypeKind::Nat(digits) => (Type::con(Head::Nat(digits), &[]), named(KNOWN.nat_kind)),
            TypeKind::Text(text) => (Type::con(Head::Text(text), &[]), named(KNOWN.symbol_kind)),
            TypeKind::Forall(binders, body) => return self.forall(binders, Visibility::Specified, body, expected),
            TypeKind::VisibleForall(binders, body) => {
                return self.forall(binders, Visibility::Required, body, expected);
            }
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

    fn check_all(&mut self, written: &[syntax::Type<'_>], expected: Type) -> Vec<Type> {
        written.iter().map(|ty| self.check(ty, expected)).collect()
    }

    /// The constraints of a context, with tuples flattened.
    pub fn context(&mut self, written: &[syntax::Type<'_>]) -> Vec<Type> {
        let mut constraints = Vec::with_capacity(written.len());
        for constraint in written {
            let what = match constraint.head().kind {
                TypeKind::Var(_) => Some("a constraint that begins with a type variable"),
                TypeKind::Tuple(_) => Some("a tuple of constraints inside a context"),
                _ => None,
            };
            let ty = self.check(constraint, Type::constraint());
            if let Some(what) = what.filter(|_| !self.failed) {
                self.failed |= !messages::require(self.cx, Extension::ConstraintKinds, constraint.span, what);
            }
            flatten(ty, &mut constraints, &mut Memo::default());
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
        (both.unwrap_or_else(|| named(KNOWN.trivial)), kind)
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
        visibility: Visibility,
        body: &syntax::Type<'_>,
        expected: Type,
    ) -> Type {
        let (mut bound, ty) = self.deeper(|this| (this.bind(&[], binders, body.span), this.check(body, expected)));
        if self.cx.variables.resolve(expected) != Type::constraint() {
            self.expect(body.span, expected, Type::star());
        }
        if visibility == Visibility::Required {
            bound.iter_mut().for_each(|variable| variable.visibility = Visibility::Required);
        }
        self.close(bound, ty)
    }
}

/// Adds the components of a constraint that may be a tuple. Synonyms can repeat one exponentially often.
fn flatten(constraint: Type, into: &mut Vec<Type>, seen: &mut Memo<Type, ()>) {
    match constraint.as_data() {
        _ if seen.has_seen(constraint) => {}
        Some((name, components)) if name == KNOWN.both || name == KNOWN.trivial => {
            components.iter().for_each(|&component| flatten(component, into, seen));
        }
        _ => into.push(constraint),
    }
}
