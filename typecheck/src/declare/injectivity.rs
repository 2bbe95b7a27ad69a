//! Checks that the equations of a family keep the promise of its injectivity annotation (Stolarek, Peyton Jones and
//! Eisenberg, "Injective type families for Haskell", section 4).

use hfc_core::{Axiom, Branch, Head, Shape, TyVar, Type};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, Name, OrderedSet, Span, Symbol};

use super::quantify::{refresh, variables_of};
use super::termination::add_determined;
use crate::context::Context;
use crate::matching::{Unification, Unifier, is_family, match_types, unify_types};

fn injective_positions(cx: &Context<'_>, family: Name) -> Option<Vec<usize>> {
    cx.environment.family(family).filter(|family| !family.injective.is_empty()).map(|family| family.injective.clone())
}

pub(super) fn check_open(cx: &mut Context<'_>, axiom: &Axiom, span: Span) {
    let Some(positions) = injective_positions(cx, axiom.tycon) else { return };
    let others = cx.environment.family_instances(axiom.tycon, &[]);
    let others: Vec<&Branch> = others.iter().map(|other| &other.branches[0]).collect();
    Equation { family: axiom.tycon, positions: &positions, branch: &axiom.branches[0], span }.check(cx, &others, false);
}

pub(super) fn check_closed(cx: &mut Context<'_>, family: Name, branches: &[Branch], spans: &[Span]) {
    let Some(positions) = injective_positions(cx, family) else { return };
    let all: Vec<&Branch> = branches.iter().collect();
    for (index, (branch, &span)) in branches.iter().zip(spans).enumerate() {
        Equation { family, positions: &positions, branch, span }.check(cx, &all[..index], true);
    }
}

struct Equation<'e> {
    family: Name,
    positions: &'e [usize],
    branch: &'e Branch,
    span: Span,
}

impl Equation<'_> {
    fn check(&self, cx: &mut Context<'_>, earlier: &[&Branch], closed: bool) {
        cx.variables.adopt(&self.branch.binders, self.span);
        if let Some(fault) = self.own_fault(cx).or_else(|| self.clash(cx, earlier, closed)) {
            let message = format!("`{}` is declared injective, but {fault}", self.family);
            cx.report(Diagnostic::error("not-injective", self.span, message));
        }
    }

    fn own_fault(&self, cx: &mut Context<'_>) -> Option<String> {
        let Branch { patterns, result, .. } = self.branch;
        if is_family(*result) {
            return Some("the result of this equation is a type family".to_owned());
        }
        if result.as_var().is_some() && patterns.iter().any(|pattern| pattern.as_var().is_none()) {
            return Some("this equation returns a bare variable, and its arguments are not all variables".to_owned());
        }
        let mut determined = OrderedSet::default();
        add_determined(cx, *result, cx.has(Extension::UndecidableInstances), &mut determined);
        let needed = variables_of(cx, self.positions.iter().map(|&position| patterns[position]));
        let lost = needed.difference(&determined).next_back()?;
        Some(format!("`{}` cannot be worked out from the result of this equation", lost.name))
    }

    /// Looks for an equation, which may be this one, that gives the same result for other arguments.
    fn clash(&self, cx: &mut Context<'_>, earlier: &[&Branch], closed: bool) -> Option<String> {
        let (binders, rename) = refresh(&self.branch.binders);
        let patterns = self.branch.patterns.iter().copied().map(&rename).collect();
        let copy = Branch { binders, patterns, result: rename(self.branch.result) };
        for other in earlier.iter().copied().chain([&copy]) {
            cx.variables.adopt(&other.binders, self.span);
            let Some(unifier) = unify_results(cx, self.branch.result, other.result) else { continue };
            let own: Vec<Type> = self.branch.patterns.iter().map(|&pattern| unifier.apply(pattern)).collect();
            if self.positions.iter().all(|&position| own[position] == unifier.apply(other.patterns[position])) {
                continue;
            }
            let mut shadows = |branch: &&Branch| {
                match_types(&cx.environment, &mut cx.variables, &branch.binders, &branch.patterns, &own).is_some()
            };
            if !(closed && earlier.iter().any(&mut shadows)) {
                let [left, right] =
                    [self.branch, other].map(|it| cx.show(Type::con(Head::Family(self.family), &it.patterns)));
                return Some(format!("`{left}` and `{right}` can have the same result for different arguments"));
            }
        }
        None
    }
}

/// Unifies as far as is certain: a family application might be anything, unless it meets the same injective family.
fn unify_results(cx: &mut Context<'_>, left: Type, right: Type) -> Option<Unifier> {
    let mask = |ty: Type| ty.rewrite(|part, _| is_family(part).then(|| TyVar::fresh(Symbol::new("t")).into()));
    let (mut pending, mut lefts, mut rights) = (vec![(left, right)], Vec::new(), Vec::new());
    while let Some((left, right)) = pending.pop() {
        match (left.shape(), right.shape()) {
            (Shape::Con(Head::Family(name), xs), Shape::Con(Head::Family(other), ys)) if name == other => {
                let injective = cx.environment.family(name).map_or(&[][..], |family| &family.injective);
                pending.extend(injective.iter().map(|&position| (xs[position], ys[position])));
            }
            _ if is_family(left) || is_family(right) => {}
            _ => match (left.as_application(), right.as_application()) {
                (Some((f, x)), Some((g, y))) => pending.extend([(f, g), (x, y)]),
                _ => {
                    for (side, ty) in [(&mut lefts, left), (&mut rights, right)] {
                        let kind = cx.variables.kind_of(&cx.environment, ty);
                        side.extend([mask(cx.variables.zonk(kind)), mask(ty)]);
                    }
                }
            },
        }
    }
    match unify_types(&lefts, &rights, |_| true) {
        Unification::Apart => None,
        Unification::Unknown => Some(Unifier::default()),
        Unification::Unifier(unifier) => Some(unifier),
    }
}
