//! Applications in types: invisible arguments are inserted, synonyms are expanded and families are saturated.

use std::sync::Arc;

use hfc_core::{Head, Shape, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, TypeKind};
use hfc_source::{KNOWN, Name, Span};
use smallvec::SmallVec;

use super::KindChecker;
use crate::declare::validity::{self, Rank};
use crate::declare::{messages, synonym};
use crate::environment::{Constructor, TypeBody, TypeInfo};
use crate::limits::{Work, too_large};
use crate::memo::Memo;
use crate::types::visibilities;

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

impl KindChecker<'_, '_> {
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
        self.star_between_operands |= arguments.iter().rev().skip(1).any(|argument| self.is_star(argument));
        self.application(written.span, head, &arguments).unwrap_or_else(|| self.erroneous())
    }

    fn is_star(&self, argument: &Argument<'_>) -> bool {
        matches!(*argument, Argument::Visible(&syntax::Type { kind: TypeKind::Con(name), span })
            if name == KNOWN.type_kind && self.cx.file.slice(span) == "*")
    }

    /// Supplies invisible arguments until the kind has no more quantifiers in front than the expected one.
    pub(super) fn instantiate_down_to(&mut self, ty: Type, kind: Type, expected: Type) -> (Type, Type) {
        let surplus = invisible_prefix(kind).saturating_sub(invisible_prefix(expected));
        let mut spine = Spine { arguments: SmallVec::new(), kind };
        self.supply_invisible(&mut spine, surplus);
        (ty.apply_all(&spine.arguments), spine.kind)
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
                let quantifiers = invisible_prefix(constructor.signature);
                self.supply_invisible(&mut spine, quantifiers);
                let (types, fields) = spine.arguments.split_at(quantifiers);
                Type::con(Head::Promoted(constructor.name()), &constructor.promoted_arguments(types)).apply_all(fields)
            }
        };
        Some((ty, spine.kind))
    }

    /// Adds an argument, if the kind has a place for it.
    fn push(&mut self, spine: &mut Spine, argument: Argument<'_>) -> bool {
        let (Argument::Visible(written) | Argument::Kind(written)) = argument;
        let visible = matches!(argument, Argument::Visible(_));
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
                (ty, self.cx.kind_of(ty))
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
            return self.expanded(span, info, &spine.arguments);
        }
        let mut ty = self.expanded(span, info, &spine.arguments)?;
        if self.partial_seen {
            ty = synonym::saturate(self.cx, ty.without_aliases(), &mut Memo::default());
            self.partial_seen = self.partial_allowed;
            if let Some(partial) = synonym::find_partial(&self.cx.environment, ty).filter(|_| !self.partial_allowed) {
                return self.unsaturated(span, partial);
            }
        }
        Some(ty)
    }

    fn expanded(&mut self, span: Span, info: &TypeInfo, arguments: &[Type]) -> Option<Type> {
        let ty = synonym::expand(info, arguments);
        self.cx.variables.meter.spend(Work::Copy, 1);
        if matches!(info.body, TypeBody::Synonym { .. })
            && !arguments.is_empty()
            && self.cx.variables.meter.is_too_large(ty)
        {
            self.report(too_large("the expansion of this type", span));
            return None;
        }
        Some(ty)
    }

    fn unsaturated(&mut self, span: Span, partial: Type) -> Option<Type> {
        let diagnostic = messages::unsaturated(self.cx, span, partial)?;
        self.report(diagnostic);
        None
    }
}

/// How many invisible quantifiers a kind begins with.
pub(in crate::declare) fn invisible_prefix(kind: Type) -> usize {
    visibilities(kind).take_while(|&visibility| visibility != Visibility::Required).count()
}
