//! Solving a whole module, with Haskell's defaulting rule for what stays ambiguous.

use hfc_core::{Role, TyVar, Type};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, KNOWN, Name, OrderedMap, Span};
use rustc_hash::FxHashSet;

use super::Solver;
use super::generalise::approximate;
use crate::constraint::{Constraints, Wanted};
use crate::context::Context;
use crate::variables::{Level, is_meta};

/// Returns what cannot be solved. `declared` is the module's `default` declaration.
pub(crate) fn solve_module(cx: &mut Context<'_>, mut wanted: Constraints, declared: Option<&[Type]>) -> Constraints {
    let candidates = declared.map_or_else(|| standard_defaults(cx), <[Type]>::to_vec);
    loop {
        let scope = cx.evidence.scope();
        wanted = Solver::new(cx, scope, Level::default()).solve(wanted);
        let before = cx.variables.now();
        let mut floated = Vec::new();
        approximate(cx, &wanted, Level(u32::MAX), true, &mut |cx, wanted| {
            floated.push((cx.variables.zonk(wanted.goal()), wanted.origin.span));
        });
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
    let extended = cx.has(Extension::ExtendedDefaultRules);
    let names = [(KNOWN.unit, extended), (KNOWN.list, extended), (KNOWN.integer, true), (KNOWN.double, true)];
    let mut types: Vec<Type> = names.into_iter().filter(|pair| pair.1).map(|pair| Type::data(pair.0, &[])).collect();
    if cx.has(Extension::OverloadedStrings) {
        types.push(Type::data(KNOWN.list, &[Type::data(KNOWN.char, &[])]));
    }
    types
}

fn is_numeric(cx: &Context<'_>, class: Name) -> bool {
    let known = &*KNOWN;
    [known.num, known.real, known.integral, known.fractional, known.real_frac, known.floating, known.real_float]
        .contains(&class)
        || (class == known.is_string && cx.has(Extension::OverloadedStrings))
}

fn is_interactive(class: Name) -> bool {
    [KNOWN.show, KNOWN.eq, KNOWN.ord, KNOWN.foldable, KNOWN.traversable].contains(&class)
}

fn is_standard(class: Name) -> bool {
    let known = &*KNOWN;
    is_interactive(class)
        || [known.enum_class, known.bounded, known.read, known.ix].contains(&class)
        || class.module == known.monoid.module
        || class.module == known.monad.module
}

fn default_classes(cx: &mut Context<'_>, floated: &[(Type, Span)], candidates: &[Type]) {
    let extended = cx.has(Extension::ExtendedDefaultRules);
    let mut groups: OrderedMap<TyVar, Vec<(Name, Type, Span)>> = OrderedMap::default();
    let mut entangled = FxHashSet::default();
    for &(goal, span) in floated {
        let unary = goal.as_data().and_then(|(class, arguments)| {
            let (last, kinds) = arguments.split_last()?;
            let invisible =
                cx.environment.dependent_arguments(hfc_core::Head::Data(class)).take(kinds.len()).all(|kind| kind);
            Some((class, last.as_var().filter(|&var| invisible && is_meta(var))?))
        });
        match unary {
            Some((class, var)) => groups.entry(var).or_default().push((class, goal, span)),
            None => goal.each_variable(|var| {
                entangled.insert(var);
            }),
        }
    }
    for (var, group) in groups {
        let mut classes = group.iter().map(|member| member.0);
        let eligible = if extended {
            classes.any(|class| is_numeric(cx, class) || is_interactive(class))
        } else {
            !entangled.contains(&var)
                && classes.clone().any(|class| is_numeric(cx, class))
                && classes.all(|class| is_numeric(cx, class) || is_standard(class))
        };
        let goals: Vec<Type> = group.iter().map(|member| member.1).collect();
        let Some(&ty) = candidates.iter().find(|&&ty| eligible && satisfies(cx, var, ty, &goals)) else { continue };
        cx.variables.assign(var, ty);
        if cx.warns("type-defaults") {
            let message = format!("nothing fixes the type of this expression, so it defaults to `{}`", cx.show(ty));
            cx.report(Diagnostic::warning("type-defaults", group[0].2, message));
        }
    }
}

fn satisfies(cx: &mut Context<'_>, var: TyVar, ty: Type, goals: &[Type]) -> bool {
    let kind = cx.variables.kind_of(&cx.environment, ty);
    if cx.variables.zonk(cx.variables.kind_of_var(var)) != kind {
        return false;
    }
    let goals = goals.iter().map(|goal| goal.substitute(|other| (other == var).then_some(ty)));
    let simple: Vec<Wanted> = goals.map(|goal| super::services::anonymous(cx, goal, Span::NONE)).collect();
    let scope = cx.evidence.scope();
    Solver::new(cx, scope, Level::default()).solve(Constraints { simple, implications: Vec::new() }).is_empty()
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
