//! Type synonyms: their order within a group, and their expansion.

use hfc_core::{Head, Shape, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{SynonymDecl, TypeKind};
use hfc_source::{Diagnostic, Name, components};
use rustc_hash::FxHashMap;

use super::header::Header;
use super::kinds::KindChecker;
use super::messages;
use super::quantify::{binders_of, open, quantify};
use super::validity::{self, Place};
use crate::context::Context;
use crate::environment::{Environment, TypeBody, TypeInfo};
use crate::limits::Work;
use crate::memo::Memo;
use crate::source_tree::each_part;
use crate::types::find_part;

/// How many arguments, kinds included, a synonym or a type family must have.
pub(super) fn arity(info: &TypeInfo) -> Option<usize> {
    match &info.body {
        TypeBody::Synonym { binders, .. } => Some(binders.len()),
        TypeBody::Family(family) => Some(family.arity),
        _ => None,
    }
}

/// Applies a synonym or a type family to at least its [`arity`] of arguments.
pub(super) fn expand(info: &TypeInfo, arguments: &[Type]) -> Type {
    let (own, rest) = arguments.split_at(arity(info).unwrap_or_default());
    let TypeBody::Synonym { binders, body } = &info.body else {
        return Type::con(Head::Family(info.name), own).apply_all(rest);
    };
    let expansion = body.substitute_binders(binders, own);
    // A hint must not mention a variable that the expansion drops.
    let keeps_hint = rest.is_empty() && binders.iter().all(|binder| body.mentions(binder.var));
    if keeps_hint { Type::new(Shape::Alias(info.name, own, expansion)) } else { expansion.apply_all(rest) }
}

/// Expands the synonyms and forms the family applications that a substitution has given their last arguments.
pub(super) fn saturate(cx: &Context<'_>, ty: Type, memo: &mut Memo<usize, Type>) -> Type {
    if let Some(&known) = memo.recall(&ty.identity()) {
        return known;
    }
    cx.variables.meter.spend(Work::Copy, 1);
    let saturated = if let Shape::Forall(..) = ty.shape() {
        let (variables, body) = open(ty);
        quantify(&variables, saturate(cx, body, memo))
    } else {
        let inner = ty.map_children(|child, _| saturate(cx, child, memo));
        match inner.as_data().and_then(|(name, arguments)| Some((cx.environment.type_info(name)?, arguments))) {
            Some((info, arguments)) if arity(info).is_some_and(|arity| arity <= arguments.len()) => {
                saturate(cx, expand(info, arguments).without_aliases(), memo)
            }
            _ => inner,
        }
    };
    memo.remember(ty.identity(), &saturated);
    saturated
}

/// A synonym or a family that still lacks arguments.
pub(super) fn find_partial(environment: &Environment, ty: Type) -> Option<Type> {
    let needs_arguments = |part: Type| arity(environment.type_info(part.as_data()?.0)?);
    find_part(ty, |_| true, |part| needs_arguments(part).is_some())
}

/// The positions of a group's synonyms, each after those that it mentions. Those in a cycle are reported and left out.
pub(super) fn in_order(cx: &mut Context<'_>, synonyms: &[&SynonymDecl<'_>]) -> Vec<usize> {
    let positions: FxHashMap<Name, usize> =
        synonyms.iter().enumerate().map(|(position, synonym)| (synonym.head.name, position)).collect();
    let mentions = |synonym: &&SynonymDecl<'_>| {
        let mut found = Vec::new();
        each_part(synonym.body, &mut |part| {
            if let TypeKind::Con(name) = part.kind {
                found.extend(positions.get(&name));
            }
        });
        found
    };
    let mut order = Vec::new();
    for component in components(&synonyms.iter().map(mentions).collect::<Vec<_>>()) {
        if !component.cyclic {
            order.extend(component.members);
            continue;
        }
        let first = synonyms[component.members[0]];
        let message = format!("the type synonym `{}` is defined in terms of itself", first.head.name);
        let error = Diagnostic::error("synonym-cycle", first.span, message)
            .note("a synonym only abbreviates; a recursive type needs `newtype` or `data`");
        let others = component.members[1..].iter().map(|&member| synonyms[member].span);
        cx.report(others.fold(error, |error, span| error.label(span, "by way of this one")));
    }
    order
}

pub(super) fn check_synonym(cx: &mut Context<'_>, synonym: &SynonymDecl<'_>, header: &Header) -> Option<TypeBody> {
    header.enter(cx);
    let mut checker = KindChecker::new(cx);
    let body = checker.deeper(|checker| checker.check(synonym.body, header.result));
    let body = checker.default_rest(body);
    checker.outcome(())?;
    if validity::result_kind(header.result) == Type::constraint() {
        messages::require(cx, Extension::ConstraintKinds, synonym.span, "a synonym for a constraint");
    }
    let place = if header.result == Type::constraint() { Place::ConstraintSynonym } else { Place::Synonym };
    validity::check_type(cx, body, place, synonym.span)
        .then(|| TypeBody::Synonym { binders: binders_of(&header.parameters), body })
}
