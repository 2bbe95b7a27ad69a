//! The types that are written among terms: signatures, annotations and type arguments.

use std::iter::once;

use hfc_core::{TyBinder, Type, Visibility};
use hfc_frontend::syntax::{self, Local, Signature, TypeBinder, TypeKind};
use hfc_source::{Span, Symbol};

use super::kinds::KindChecker;
use super::quantify::{Quantified, binders_of, locals, quantify, scope_of};
use super::validity::{self, Place};
use crate::context::Context;
use crate::types::arrows;
use crate::wording::counted;

/// A checked signature.
pub(crate) struct Scheme {
    pub ty: Type,
    /// The variables that scope over the binding, each with the position of its quantifier among the outer `forall`s.
    pub scoped: Vec<(usize, Local)>,
}

/// `forall universals. required => forall existentials. provided => body`, where `body` is the arguments and the
/// scrutinee, joined by arrows.
pub(crate) struct SynonymScheme {
    pub universals: Vec<TyBinder>,
    /// How many of the universals, at the front, are inferred kind variables.
    pub inferred: usize,
    pub required: Vec<Type>,
    pub existentials: Vec<TyBinder>,
    pub provided: Vec<Type>,
    pub body: Type,
    pub scoped: Vec<(Local, Type)>,
}

/// A written type as `forall binders. context => body`.
#[derive(Clone, Copy)]
pub(super) struct Parts<'s> {
    pub binders: &'s [TypeBinder<'s>],
    pub context: &'s [syntax::Type<'s>],
    pub body: &'s syntax::Type<'s>,
}

impl<'s> Parts<'s> {
    pub fn of(ty: &'s syntax::Type<'s>) -> Parts<'s> {
        let (binders, rest) =
            if let TypeKind::Forall(binders, rest) = ty.kind { (binders, rest) } else { (&[][..], ty) };
        match rest.kind {
            TypeKind::Qualified(context, body) => Parts { binders, context, body },
            _ => Parts { binders, context: &[], body: rest },
        }
    }
}

/// A signature, generalised over kinds but not yet validated.
pub(super) fn generalised(cx: &mut Context<'_>, signature: &Signature<'_>) -> Option<Scheme> {
    let (parts, span) = (Parts::of(signature.ty), signature.ty.span);
    let mut checker = KindChecker::new(cx);
    let (bound, body) = checker.deeper(|checker| {
        let bound = checker.bind(signature.implicit, parts.binders, span);
        (bound, Type::qualified(&checker.context(parts.context), checker.check(parts.body, Type::star())))
    });
    checker.outcome(())?;
    let body = checker.zonk(body);
    let variables = checker.generalise(bound, &[body], span);
    let ty = quantify(&variables, checker.zonk(body));
    let place = |binder: &TypeBinder<'_>| {
        let meaning = cx.type_variables.get(&binder.var)?;
        Some((variables.iter().position(|variable| variable.ty() == *meaning)?, binder.var))
    };
    Some(Scheme { ty, scoped: parts.binders.iter().filter_map(place).collect() })
}

/// The signature of a binding (`of`) or of an expression: kind-checked, generalised over kinds, valid and unambiguous.
/// `None` means that an error has been reported.
pub(crate) fn signature(cx: &mut Context<'_>, signature: &Signature<'_>, of: Option<Symbol>) -> Option<Scheme> {
    let (scheme, span) = (generalised(cx, signature)?, signature.ty.span);
    let what = || of.map_or_else(|| "this type annotation".to_owned(), |name| format!("the type of `{name}`"));
    let valid = validity::check_type(cx, scheme.ty, Place::Signature, span);
    (valid && validity::check_usable(cx, scheme.ty, span, what)).then_some(scheme)
}

/// A type in a pattern, at a kind. Its implicit variables and its wildcards become metas.
pub(crate) fn pattern_type(cx: &mut Context<'_>, signature: &Signature<'_>, kind: Type) -> Option<Type> {
    open_type(cx, signature, kind, Place::Pattern)
}

/// The argument of a visible type application, at a kind. Its wildcards become metas.
pub(crate) fn type_argument(cx: &mut Context<'_>, ty: &syntax::Type<'_>, kind: Type) -> Option<Type> {
    open_type(cx, &Signature { implicit: &[], ty }, kind, Place::TypeArgument)
}

fn open_type(cx: &mut Context<'_>, signature: &Signature<'_>, kind: Type, place: Place) -> Option<Type> {
    let mut checker = KindChecker::new(cx);
    checker.bind_flexibly(signature.implicit, &[]);
    let ty = checker.check(signature.ty, kind);
    let ty = checker.zonk(ty);
    checker.outcome(ty).filter(|&ty| validity::check_type(cx, ty, place, signature.ty.span))
}

/// The signature of a pattern synonym that has `arity` parameters. An implicit variable is universal if the scrutinee
/// or the required context mentions it, and otherwise existential.
pub(crate) fn synonym_signature(
    cx: &mut Context<'_>,
    signature: &Signature<'_>,
    arity: usize,
) -> Option<SynonymScheme> {
    let span = signature.ty.span;
    let outer = Parts::of(signature.ty);
    let inner = Parts::of(outer.body);
    let mut checker = KindChecker::new(cx);
    let (first, mut required, second, mut provided, body) = checker.deeper(|checker| {
        let first = checker.bind(signature.implicit, outer.binders, span);
        let required = checker.context(outer.context);
        let second = checker.bind(&[], inner.binders, span);
        (first, required, second, checker.context(inner.context), checker.check(inner.body, Type::star()))
    });
    checker.outcome(())?;
    let types = [&required[..], &provided, &[body]].concat();
    let variables = checker.generalise([&first[..], &second].concat(), &types, span);
    checker.zonk_all(&mut required);
    checker.zonk_all(&mut provided);
    let body = checker.zonk(body);

    let scrutinee = scrutinee_of(cx, body, arity, span)?;
    let written = first[signature.implicit.len()..].iter().map(Quantified::ty);
    let universal = cx.variables.variables_of(written.chain(required.iter().copied()).chain([scrutinee]));
    if let Some(escaping) = second.iter().find(|variable| universal.contains(&variable.binder.var)) {
        let message = format!("the existential `{}` is in the type that the pattern matches", escaping.binder.var.name);
        cx.error("invalid-pattern-signature", span, message);
        return None;
    }
    let (universals, existentials): (Vec<Quantified>, Vec<Quantified>) =
        variables.into_iter().partition(|variable| universal.contains(&variable.binder.var));
    let view = quantify(&existentials, Type::qualified(&provided, body));
    let whole = quantify(&universals, Type::qualified(&required, view));
    let valid = validity::check_type(cx, whole, Place::Signature, span)
        && validity::check_usable(cx, whole, span, || "the type of this pattern synonym".to_owned());
    valid.then(|| SynonymScheme {
        inferred: universals.iter().take_while(|variable| variable.visibility == Visibility::Inferred).count(),
        universals: binders_of(&universals),
        required,
        existentials: binders_of(&existentials),
        provided,
        body,
        scoped: scope_of(cx, locals(&[], outer.binders).chain(locals(&[], inner.binders))),
    })
}

fn scrutinee_of(cx: &mut Context<'_>, body: Type, arity: usize, span: Span) -> Option<Type> {
    let scrutinee = once(body).chain(arrows(body).map(|(_, rest)| rest)).nth(arity);
    if scrutinee.is_none() {
        let (parameters, arguments) = (counted(arity, "parameter"), counted(arrows(body).count(), "argument"));
        let message = format!("the pattern synonym has {parameters}, but its type has {arguments}");
        cx.error("invalid-pattern-signature", span, message);
    }
    scrutinee
}
