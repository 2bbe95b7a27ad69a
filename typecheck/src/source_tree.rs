//! Ways through resolved syntax that several phases take.

use hfc_frontend::syntax::{Binder, Binding, Bindings, Clause, Type, TypeKind};
use hfc_source::Span;

pub(crate) fn each_binding<'a>(bindings: &Bindings<'a>) -> impl Iterator<Item = &'a Binding<'a>> + use<'a> {
    bindings.groups.iter().flat_map(|group| group.units).flat_map(|unit| unit.bindings)
}

pub(crate) fn binders_of<'a>(binding: &'a Binding<'a>) -> &'a [Binder<'a>] {
    match binding {
        Binding::Function { binder, .. } => std::slice::from_ref(binder),
        Binding::Pattern { binders, .. } => binders,
        Binding::Synonym(_) => &[],
    }
}

/// Where the type of a binder is written, if it is.
pub(crate) fn signature_span(binder: &Binder<'_>) -> Option<Span> {
    binder.signature.map(|signature| signature.ty.span)
}

pub(crate) fn parameter_count(clauses: &[Clause<'_>]) -> usize {
    clauses.first().map_or(0, |clause| clause.patterns.len())
}

/// Visits a written type and every type and kind inside it.
pub(crate) fn each_part<'s>(ty: &'s Type<'s>, visit: &mut impl FnMut(&'s Type<'s>)) {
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
