//! The heads of instances: written, standalone derived, and implied by a `deriving` clause.

use hfc_core::{Head, Shape, TyBinder, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, Deriving, Local, Overlap, Signature, StandaloneDeriving, Strategy, TypeKind};
use hfc_source::{Diagnostic, Name, OrderedSet, Span};

use super::data::DataType;
use super::kinds::KindChecker;
use super::quantify::{Quantified, binders_of, locals, scope_of};
use super::signature::Parts;
use super::validity::{self, Place};
use super::{class, family, messages, principal, termination};
use crate::context::Context;
use crate::environment::TypeBody;

/// `forall binders. context => class arguments`
pub(super) struct InstanceHead {
    pub span: Span,
    pub overlap: Option<Overlap>,
    pub binders: Vec<TyBinder>,
    pub context: Vec<Type>,
    pub class: Name,
    /// Kind arguments included.
    pub arguments: Vec<Type>,
    pub scoped: Vec<(Local, Type)>,
}

pub(super) struct DerivedHead {
    pub head: InstanceHead,
    pub via: Option<Type>,
    pub infer_context: bool,
}

pub(super) fn written_head(
    cx: &mut Context<'_>,
    signature: &Signature<'_>,
    overlap: Option<Overlap>,
    span: Span,
) -> Option<InstanceHead> {
    let (head, _) = check_head(cx, signature, Parts::of(signature.ty), None, span)?;
    Some(InstanceHead { overlap, ..head })
}

pub(super) fn standalone_head(cx: &mut Context<'_>, syntax: &StandaloneDeriving<'_>) -> Option<DerivedHead> {
    let mut parts = Parts::of(syntax.head.ty);
    let infer_context = matches!(parts.context, [syntax::Type { kind: TypeKind::Wildcard, .. }]);
    if infer_context {
        parts.context = &[];
    }
    let (head, via) = check_head(cx, &syntax.head, parts, via_of(syntax.strategy), syntax.span)?;
    Some(DerivedHead { head: InstanceHead { overlap: syntax.overlap, ..head }, via, infer_context })
}

fn via_of(strategy: Option<Strategy<'_>>) -> Option<Signature<'_>> {
    if let Some(Strategy::Via(via)) = strategy { Some(via) } else { None }
}

/// A checked `via` type. Its kind is that of the class's last argument.
#[derive(Clone, Copy)]
struct Via {
    span: Span,
    ty: Type,
    kind: Type,
}

fn check_via(checker: &mut KindChecker<'_, '_>, via: &Signature<'_>, bound: &mut Vec<Quantified>) -> Via {
    let (parts, span) = (Parts::of(via.ty), via.ty.span);
    bound.extend(checker.bind(via.implicit, parts.binders, span));
    let kind = checker.fresh_kind();
    Via { span, ty: checker.check(parts.body, kind), kind }
}

fn check_head(
    cx: &mut Context<'_>,
    signature: &Signature<'_>,
    parts: Parts<'_>,
    via: Option<Signature<'_>>,
    span: Span,
) -> Option<(InstanceHead, Option<Type>)> {
    cx.work_on(span);
    let mut checker = KindChecker::new(cx);
    let mut bound = Vec::new();
    let (via, mut context, head) = checker.deeper(|checker| {
        let via = via.map(|via| check_via(checker, &via, &mut bound));
        bound.extend(checker.bind(signature.implicit, parts.binders, span));
        let (context, head) = (checker.context(parts.context), checker.check(parts.body, Type::constraint()));
        if let (Some(via), Some((_, last))) = (via, head.as_application()) {
            let kind = checker.cx.kind_of(last);
            checker.expect(via.span, via.kind, kind);
        }
        (via.map(|via| via.ty), context, head)
    });
    checker.outcome(())?;
    let types: Vec<Type> = context.iter().copied().chain([head]).chain(via).collect();
    let binders = binders_of(&checker.generalise(bound, &types, span));
    checker.zonk_all(&mut context);
    let (head, via) = (checker.zonk(head), via.map(|via| checker.zonk(via)));

    check_synonyms(cx, parts.body)?;
    let (class, arguments) = as_class(cx, head, span)?;
    check_arguments(cx, class, arguments, span)?;
    context.iter().all(|&it| validity::check_type(cx, it, Place::InstanceContext, span)).then_some(())?;
    if cx.has(Extension::PrincipalTypes) {
        principal::check_instance(cx, span, &context, head);
    }
    let decidable =
        termination::check_instance(cx, span, &context, head) && termination::check_coverage(cx, span, &context, head);
    let scoped = scope_of(cx, locals(signature.implicit, parts.binders));
    decidable.then(|| {
        (InstanceHead { span, overlap: None, binders, context, class, arguments: arguments.to_vec(), scoped }, via)
    })
}

/// Synonyms are gone from a checked type, so this looks at the written one.
fn check_synonyms(cx: &mut Context<'_>, mut written: &syntax::Type<'_>) -> Option<()> {
    let synonym_at = |cx: &Context<'_>, ty: &syntax::Type<'_>| {
        let TypeKind::Con(name) = ty.head().kind else { return None };
        matches!(cx.environment.type_info(name)?.body, TypeBody::Synonym { .. }).then_some(name)
    };
    if let Some(name) = synonym_at(cx, written) {
        let message = format!("only a class can have instances, and `{name}` is a type synonym");
        cx.error("invalid-instance", written.span, message);
        return None;
    }
    while let TypeKind::App(function, argument) = written.kind {
        if let Some(name) = synonym_at(cx, argument).filter(|_| !cx.has(Extension::TypeSynonymInstances)) {
            // Most synonyms need this extension too, and it implies the other.
            let what = format!("an instance for the type synonym `{name}`");
            messages::require(cx, Extension::FlexibleInstances, argument.span, &what).then_some(())?;
        }
        written = function;
    }
    Some(())
}

fn as_class(cx: &mut Context<'_>, head: Type, span: Span) -> Option<(Name, &'static [Type])> {
    let found = head.as_data().filter(|&(name, _)| cx.environment.class(name).is_some());
    if found.is_none() {
        let message = format!("only a class can have instances, and `{}` is not one", cx.show(head));
        cx.error("invalid-instance", span, message);
    }
    found
}

/// Checks the form of the types in an instance head. A missing extension is reported, but is no reason to stop.
pub(super) fn check_arguments(cx: &mut Context<'_>, class: Name, arguments: &[Type], span: Span) -> Option<()> {
    family::check_matchable(cx, arguments, span, "an instance head")?;
    let visible: Vec<Type> = cx.environment.visible_arguments(Head::Data(class), arguments).collect();
    let flexible = cx.has(Extension::FlexibleInstances);
    if let Some(&argument) = visible.iter().find(|&&argument| !flexible && !is_simple(cx, argument)) {
        let what =
            format!("an instance for `{}`, which is not a type constructor on distinct variables,", cx.show(argument));
        messages::require(cx, Extension::FlexibleInstances, span, &what);
    } else {
        class::check_arity(cx, visible.len(), span, "an instance of a class");
    }
    Some(())
}

fn is_simple(cx: &Context<'_>, argument: Type) -> bool {
    let Shape::Con(head, arguments) = argument.shape() else { return false };
    let mut seen = OrderedSet::default();
    cx.environment.visible_arguments(head, arguments).all(|it| it.as_var().is_some_and(|var| seen.insert(var)))
}

/// The instance that one class of a `deriving` clause asks for. The kind of the class's last parameter says how many
/// arguments the data type loses, and may fix its kind variables: `data Tag (a :: k) = Tag deriving Functor`.
pub(super) fn clause_head(cx: &mut Context<'_>, data: &DataType<'_>, deriving: &Deriving<'_>) -> Option<DerivedHead> {
    let span = deriving.class.ty.span;
    let mut checker = KindChecker::new(cx);
    let outcome = checker.deeper(|checker| {
        let metas = checker.cx.variables.fresh_for(&data.binders);
        let scoped = data.scoped.iter().map(|&(local, ty)| (local, ty.substitute_binders(&data.binders, &metas)));
        checker.cx.type_variables.extend(scoped);
        let (class, kind, via) = clause_class(checker, deriving)?;
        let (ty, dropped) = drop_arguments(checker, data.ty.substitute_binders(&data.binders, &metas), kind, span)?;
        Some((class.apply(ty), dropped, via))
    });
    let (head, mut dropped, via) = outcome.filter(|_| !checker.failed)?;
    let kept: Vec<Type> = [head].into_iter().chain(via).collect();
    let binders = binders_of(&checker.generalise(Vec::new(), &kept, span));
    let (head, via) = (checker.zonk(head), via.map(|via| checker.zonk(via)));
    checker.zonk_all(&mut dropped);

    let (class, arguments) = as_class(cx, head, span)?;
    // What is left of the dropped variables is still a meta, if and only if the instance does not mention it.
    let mut seen = OrderedSet::default();
    if !dropped.iter().all(|&argument| cx.variables.as_meta(argument).is_some_and(|(var, _)| seen.insert(var))) {
        let message = format!("cannot derive `{class}` for `{}`", cx.show(data.ty));
        let note =
            "the instance is for the type without its last arguments, so those must be variables used nowhere else";
        cx.report(Diagnostic::error("cannot-derive", span, message).note(note));
        return None;
    }
    family::check_matchable(cx, arguments, span, "an instance head")?;
    let (context, arguments, scoped) = (Vec::new(), arguments.to_vec(), Vec::new());
    let head = InstanceHead { span, overlap: None, binders, context, class, arguments, scoped };
    Some(DerivedHead { head, via, infer_context: true })
}

/// The class of a clause without its last argument, the kind of that argument, and the `via` type.
fn clause_class(checker: &mut KindChecker<'_, '_>, deriving: &Deriving<'_>) -> Option<(Type, Type, Option<Type>)> {
    let mut at_kind = |signature: &Signature<'_>, make: fn(Type) -> Type, argument: Option<Type>| {
        let parts = Parts::of(signature.ty);
        checker.bind_flexibly(signature.implicit, parts.binders);
        let argument = argument.unwrap_or_else(|| checker.fresh_kind());
        (checker.check(parts.body, make(argument)), argument)
    };
    let via = via_of(deriving.strategy).map(|via| at_kind(&via, |kind| kind, None));
    let (class, kind) = at_kind(&deriving.class, |kind| Type::function(kind, Type::constraint()), via.map(|via| via.1));
    checker.outcome((class, kind, via.map(|via| via.0)))
}

/// Takes arguments off a type until it has the given kind.
fn drop_arguments(checker: &mut KindChecker<'_, '_>, whole: Type, kind: Type, span: Span) -> Option<(Type, Vec<Type>)> {
    let (mut ty, mut dropped, mut rest) = (whole, Vec::new(), checker.zonk(kind));
    while let (Some((_, result)), Some((function, argument))) = (rest.as_function(), ty.as_application()) {
        (ty, rest) = (function, result);
        dropped.push(argument);
    }
    let actual = checker.cx.kind_of(ty);
    if !checker.unify(actual, kind) {
        let [whole, kind] = checker.cx.show_all([whole, kind]);
        let message = format!("cannot derive this class for `{whole}`: its instances are types of kind `{kind}`");
        checker.report(Diagnostic::error("cannot-derive", span, message));
    }
    checker.outcome((ty, dropped))
}
