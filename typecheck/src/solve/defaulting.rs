//! Solving a whole module, with Haskell's defaulting rule for what stays ambiguous.

use hfc_core::{Head, Role, TyVar, Type};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, KNOWN, Name, OrderedMap, Span, Warning};
use rustc_hash::FxHashSet;

use super::implication::Solver;
use super::services::unsolved;
use crate::constraint::Constraints;
use crate::context::Context;
use crate::types::{list_of, named};
use crate::variables::is_meta;

/// Returns what cannot be solved. `declared` is the module's `default` declaration.
pub(crate) fn solve_module(cx: &mut Context<'_>, mut wanted: Constraints, declared: Option<&[Type]>) -> Constraints {
    let candidates = declared.map_or_else(|| standard_defaults(cx), <[Type]>::to_vec);
    loop {
        wanted = Solver::outermost(cx).solve(wanted);
        let before = cx.variables.now();
        let mut floated = Vec::new();
        wanted.each(&mut |wanted| floated.push((cx.variables.zonk(wanted.goal()), wanted.origin.span)));
        default_classes(cx, &floated, &candidates);
        if !cx.variables.progressed_since(before) {
            default_coercions(cx, &floated);
        }
        if !cx.variables.progressed_since(before) {
            return wanted;
        }
    }
}

fn standard_defaults(cx: &Context<'_>) -> Vec<Type> {
    let mut types = Vec::new();
    if cx.has(Extension::ExtendedDefaultRules) {
        types.extend([KNOWN.unit, KNOWN.list].map(named));
    }
    types.extend([KNOWN.integer, KNOWN.double].map(named));
    if cx.has(Extension::OverloadedStrings) {
        types.push(list_of(named(KNOWN.char)));
    }
    types
}

/// The classes that make a variable eligible under `ExtendedDefaultRules`, beside the numeric ones.
pub(crate) fn interactive_classes() -> [Name; 5] {
    [KNOWN.show, KNOWN.eq, KNOWN.ord, KNOWN.foldable, KNOWN.traversable]
}

fn is_numeric(cx: &Context<'_>, class: Name) -> bool {
    let known = &*KNOWN;
    [known.num, known.real, known.integral, known.fractional, known.real_frac, known.floating, known.real_float]
        .contains(&class)
        || (class == known.is_string && cx.has(Extension::OverloadedStrings))
}

fn is_interactive(class: Name) -> bool {
    interactive_classes().contains(&class)
}

fn is_standard(class: Name) -> bool {
    let known = &*KNOWN;
    is_interactive(class)
        || [known.enum_class, known.bounded, known.read, known.ix].contains(&class)
        || class.module == known.monoid.module
        || class.module == known.monad.module
}

/// A class constraint whose only written argument is a meta.
struct Unary {
    class: Name,
    goal: Type,
    span: Span,
}

fn as_unary(cx: &Context<'_>, goal: Type) -> Option<(Name, TyVar)> {
    let (class, [kinds @ .., last]) = goal.as_data()? else { return None };
    let only_kinds = cx.environment.dependent_arguments(Head::Data(class)).take(kinds.len()).all(|is_kind| is_kind);
    Some((class, last.as_var().filter(|&var| only_kinds && is_meta(var))?))
}

fn default_classes(cx: &mut Context<'_>, floated: &[(Type, Span)], candidates: &[Type]) {
    let mut groups: OrderedMap<TyVar, Vec<Unary>> = OrderedMap::default();
    let mut entangled = FxHashSet::default();
    for &(goal, span) in floated {
        match as_unary(cx, goal) {
            Some((class, var)) => groups.entry(var).or_default().push(Unary { class, goal, span }),
            None => entangled.extend(goal.free_variables()),
        }
    }
    for (var, group) in groups {
        let mut classes = group.iter().map(|member| member.class);
        let eligible = if cx.has(Extension::ExtendedDefaultRules) {
            classes.any(|class| is_numeric(cx, class) || is_interactive(class))
        } else {
            !entangled.contains(&var)
                && classes.clone().any(|class| is_numeric(cx, class))
                && classes.all(|class| is_numeric(cx, class) || is_standard(class))
        };
        let Some(&ty) = candidates.iter().find(|&&ty| eligible && satisfies(cx, var, ty, &group)) else { continue };
        cx.variables.assign(var, ty);
        if cx.warns(Warning::TypeDefaults) {
            let message = format!("nothing fixes the type of this expression, so it defaults to `{}`", cx.show(ty));
            cx.report(Diagnostic::warning(Warning::TypeDefaults, group[0].span, message));
        }
    }
}

fn satisfies(cx: &mut Context<'_>, var: TyVar, ty: Type, group: &[Unary]) -> bool {
    let at_type = |member: &Unary| member.goal.substitute(|other| (other == var).then_some(ty));
    cx.variables.binder_of(var).kind == cx.kind_of(ty)
        && unsolved(cx, &group.iter().map(at_type).collect::<Vec<Type>>()).is_empty()
}

/// `Coercible α t`, with nothing else to go on, is solved by making the two the same.
fn default_coercions(cx: &mut Context<'_>, floated: &[(Type, Span)]) {
    for (goal, _) in floated {
        let Some((Role::Representational, left, right)) = goal.as_equality() else { continue };
        let (left, right) = (cx.variables.zonk(left), cx.variables.zonk(right));
        let fills = |&(meta, other): &(Type, Type)| {
            cx.variables.as_meta(meta).is_some_and(|(var, _)| cx.variables.fill(var, other).is_ok())
        };
        if [(left, right), (right, left)].iter().any(fills) {
            return;
        }
    }
}
