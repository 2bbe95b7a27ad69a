//! Typed holes: the type that is wanted, the local variables, and what would fit.

use hfc_core::Type;
use hfc_frontend::syntax::{Module, Reference};
use hfc_source::{Diagnostic, OrderedMap, Symbol};

use super::notes::Words;
use super::typings::Approximation;
use super::{MOST_ERRORS, TypedHole};
use crate::context::Context;
use crate::source_tree::{binders_of, each_binding};
use crate::types::{arrows, final_result};
use crate::wording::enumerate;

const MOST_LOCALS: usize = 12;
const MOST_FITS: usize = 8;
const MOST_CANDIDATES: usize = 2000;

pub(super) fn report(cx: &mut Context<'_>, holes: &[TypedHole]) {
    for hole in holes.iter().take(MOST_ERRORS) {
        // An inner variable hides an outer one of the same name.
        let mut locals: OrderedMap<Symbol, Type> = OrderedMap::default();
        for &(local, ty) in hole.locals.iter().rev() {
            locals.entry(local.name).or_insert(ty);
        }
        let fits = if cx.options.terse { Vec::new() } else { fits(cx, hole.ty, &locals) };
        let mut words = Words::new(cx, &[hole.ty]);
        let message = format!("the hole `{}` has type `{}`", hole.name, words.show(hole.ty));
        let mut diagnostic = Diagnostic::error("typed-hole", hole.span, message);
        let listed = locals
            .iter()
            .take(MOST_LOCALS)
            .rev()
            .map(|(name, &ty)| format!("\n  {} :: {}", name.prefix_form(), words.show(ty)));
        if !locals.is_empty() {
            diagnostic = diagnostic.note(format!("the local variables are{}", listed.collect::<String>()));
        }
        if !fits.is_empty() {
            diagnostic = diagnostic.note(format!("{} would fit", enumerate(&fits, "or")));
        }
        cx.report(diagnostic);
    }
}

/// The locals, then this module's bindings, the constructors in scope and the imports. What fits every hole is left
/// out.
fn fits(cx: &mut Context<'_>, wanted: Type, locals: &OrderedMap<Symbol, Type>) -> Vec<String> {
    let environment = &cx.environment;
    let own = each_binding(&cx.module.bindings).flat_map(binders_of).filter_map(|binder| match binder.name {
        Reference::Global(name) if !locals.contains_key(&name.text) => Some((name.text, environment.value(name)?)),
        _ => None,
    });
    let Module { visible_constructors, imported_values, .. } = cx.module;
    let constructors =
        visible_constructors.iter().filter_map(|&name| Some((name.text, environment.constructor(name)?.signature)));
    let imported = imported_values
        .iter()
        .filter(|name| !locals.contains_key(&name.text))
        .filter_map(|&name| Some((name.text, environment.value(name)?)));
    let candidates: Vec<(Symbol, Type)> =
        locals.iter().map(|(&name, &ty)| (name, ty)).chain(own).chain(constructors).chain(imported).collect();
    let mut supply = Approximation::default();
    let wanted = supply.instantiate(cx, wanted).1;
    if wanted.as_var().is_some_and(|var| supply.is_flexible(var)) {
        return Vec::new();
    }
    let mut fitting = |ty: Type| {
        let (context, ty) = supply.instantiate(cx, ty);
        // Such as `undefined` and `error`, whose result is a variable that nothing else mentions.
        let result = final_result(ty);
        let mut others = context.iter().copied().chain(arrows(ty).map(|(parameter, _)| parameter));
        let universal =
            result.as_var().is_some_and(|var| supply.is_flexible(var) && !others.any(|other| other.mentions(var)));
        let unifier = supply.unify(&[(ty, wanted)]).filter(|_| !universal)?;
        supply.reduce(cx, context.into_iter().map(|constraint| unifier.apply(constraint))).1.is_empty().then_some(())
    };
    let found = candidates.into_iter().take(MOST_CANDIDATES).filter(|&(_, ty)| fitting(ty).is_some());
    found.take(MOST_FITS).map(|(name, _)| name.prefix_form()).collect()
}
