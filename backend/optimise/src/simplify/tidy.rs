//! Builds an output `case` in its simplest form.

use hfc_core::{Alt, Case, Expr, Pattern, Type, Var};
use rustc_hash::FxHashSet;

use super::Simplifier;
use super::scopes::Tag;
use crate::term::{pattern_fields, values};

/// In alternatives.
const WIDE_CASE: usize = 64;

impl Simplifier<'_, '_> {
    pub(super) fn make_case(&mut self, scrutinee: Expr, binder: Var, ty: Type, mut alts: Vec<Alt>) -> Expr {
        let is_value = |expr: &Expr| match (expr, &scrutinee) {
            (Expr::Var(var), Expr::Var(tested)) if var == tested => true,
            _ => matches!(expr, Expr::Var(var) if *var == binder),
        };
        merge_nested(|inner| is_value(&inner.scrutinee) && self.unused_binders.contains(&inner.binder.id), &mut alts);
        self.fit_default(ty, &mut alts);
        if binder.ty == ty && alts.iter().all(|alt| is_value(&alt.body) || rebuilds(alt)) {
            return scrutinee;
        }
        if let [Alt { pattern: Pattern::Default, body: Expr::Cast(inner, coercion) }] = &alts[..]
            && matches!(**inner, Expr::Var(var) if var == binder)
            && !matches!(scrutinee, Expr::Cast(..))
        {
            return scrutinee.cast(coercion.clone());
        }
        if let Some((Alt { pattern: Pattern::Default, body: default }, others)) = alts.split_last()
            && others.iter().any(|alt| is_same_exit(&alt.body, default))
        {
            let default = alts.pop().expect("it was just seen");
            alts.retain(|alt| !is_same_exit(&alt.body, &default.body));
            alts.push(default);
            self.progressed = true;
        }
        Expr::case(scrutinee, binder, ty, alts)
    }

    /// Drops a default that nothing reaches, and adds one in place of alternatives that were found to be impossible.
    fn fit_default(&self, ty: Type, alts: &mut Vec<Alt>) {
        let has_default = matches!(alts.last(), Some(Alt { pattern: Pattern::Default, .. }));
        let covered = match alts.first().map(|alt| &alt.pattern) {
            Some(Pattern::Default) => return,
            Some(Pattern::Tuple(_)) => true,
            Some(Pattern::Literal(_)) | None => false,
            Some(Pattern::Con { con, .. }) => self.program.siblings(*con) == alts.len() - usize::from(has_default),
        };
        if covered && has_default {
            alts.pop();
        } else if !covered && !has_default {
            alts.push(Alt { pattern: Pattern::Default, body: Expr::Abort(ty) });
        }
    }
}

/// Whether an alternative makes the value that it matched again.
fn rebuilds(alt: &Alt) -> bool {
    let are_fields = |args: &mut dyn Iterator<Item = &Expr>| {
        let mut fields = pattern_fields(&alt.pattern);
        (0..).zip(args).all(|(index, arg)| matches!(arg, Expr::Var(var) if fields.next() == Some((index, *var))))
    };
    match (&alt.pattern, &alt.body) {
        (Pattern::Literal(matched), Expr::Literal(literal)) => matched == literal,
        (Pattern::Tuple(_), Expr::Tuple(components)) => are_fields(&mut components.iter()),
        (Pattern::Con { con, .. }, Expr::Con(other)) => con == other,
        (Pattern::Con { con, existentials, .. }, Expr::App(function, args)) => {
            existentials.is_empty()
                && matches!(**function, Expr::Con(other) if other == *con)
                && are_fields(&mut values(args))
        }
        _ => false,
    }
}

/// Makes one `case` of a default that tests the same value again.
fn merge_nested(tests_same_value: impl Fn(&Case) -> bool, alts: &mut Vec<Alt>) {
    let Some(Alt { pattern: Pattern::Default, body: Expr::Case(inner) }) = alts.last() else { return };
    // Merging into a wide `case` one alternative at a time would be quadratic.
    if !tests_same_value(inner) || inner.alts.len() > WIDE_CASE && alts.len() > 1 {
        return;
    }
    let Some(Alt { body: Expr::Case(inner), .. }) = alts.pop() else { unreachable!("it was just seen") };
    let tested: FxHashSet<Tag> = alts.iter().filter_map(|alt| Tag::of(&alt.pattern)).collect();
    alts.extend(inner.alts.into_iter().filter(|alt| Tag::of(&alt.pattern).is_none_or(|tag| !tested.contains(&tag))));
}

/// Whether two branches are the same jump without arguments, or the same constant.
fn is_same_exit(left: &Expr, right: &Expr) -> bool {
    match (left, right) {
        (Expr::Jump(left, these), Expr::Jump(right, those)) => left == right && these.is_empty() && those.is_empty(),
        (Expr::Con(left), Expr::Con(right)) => left == right,
        (Expr::Literal(left), Expr::Literal(right)) => left == right,
        _ => false,
    }
}
