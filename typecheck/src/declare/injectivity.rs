//! Checks that the equations of a family keep the promise of its injectivity annotation (Stolarek, Peyton Jones and
//! Eisenberg, "Injective type families for Haskell", section 4).

use hfc_core::{Axiom, Branch, Head, Shape, TyVar, Type};
use hfc_frontend::Extension;
use hfc_source::{Name, OrderedSet, Span, Symbol};

use super::family::fresh_branch;
use super::termination::{Through, add_determined};
use crate::context::Context;
use crate::environment::{Index, Search};
use crate::limits::Work;
use crate::matching::{Unification, Unifier, unify_types};
use crate::memo::Memo;
use crate::types::is_family;

fn injective_positions(cx: &Context<'_>, family: Name) -> Option<Vec<usize>> {
    cx.environment.family(family).filter(|family| !family.injective.is_empty()).map(|family| family.injective.clone())
}

pub(super) fn check_open(cx: &mut Context<'_>, axiom: &Axiom, span: Span) {
    let Some(positions) = injective_positions(cx, axiom.tycon) else { return };
    let branch = &axiom.branches[0];
    let rivals = cx.environment.family_instances_by_result(axiom.tycon, branch.result);
    let rivals: Vec<&Branch> = rivals.iter().map(|other| &other.branches[0]).collect();
    Equation { family: axiom.tycon, positions: &positions, branch, earlier: &[], span }.check(cx, &rivals);
}

pub(super) fn check_closed(cx: &mut Context<'_>, family: Name, branches: &[Branch], spans: &[Span]) {
    let Some(positions) = injective_positions(cx, family) else { return };
    let mut by_result = Index::default();
    for (index, (branch, &span)) in branches.iter().zip(spans).enumerate() {
        let equation = Equation { family, positions: &positions, branch, earlier: &branches[..index], span };
        equation.check(cx, &by_result.candidates(&[branch.result], Search::Unifying).copied().collect::<Vec<_>>());
        by_result.insert(&[branch.result], branch);
    }
}

struct Equation<'e> {
    family: Name,
    positions: &'e [usize],
    branch: &'e Branch,
    /// The equations of a closed family that are tried first.
    earlier: &'e [Branch],
    span: Span,
}

impl Equation<'_> {
    /// `rivals` are the other equations that might have the same result.
    fn check(&self, cx: &mut Context<'_>, rivals: &[&Branch]) {
        cx.variables.adopt(&self.branch.binders, self.span);
        if let Some(fault) = self.own_fault(cx).or_else(|| self.clash(cx, rivals)) {
            let message = format!("`{}` is declared injective, but {fault}", self.family);
            cx.error("not-injective", self.span, message);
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
        let through =
            if cx.has(Extension::UndecidableInstances) { Through::InjectiveFamilies } else { Through::NoFamilies };
        add_determined(cx, *result, through, &mut determined);
        let needed = cx.variables.variables_of(self.positions.iter().map(|&position| patterns[position]));
        let lost = needed.difference(&determined).next_back()?;
        Some(format!("`{}` cannot be worked out from the result of this equation", lost.name))
    }

    /// Looks for an equation, which may be this one, that gives the same result for other arguments.
    fn clash(&self, cx: &mut Context<'_>, rivals: &[&Branch]) -> Option<String> {
        let copy = fresh_branch(&self.branch.binders, &self.branch.patterns, self.branch.result);
        for other in rivals.iter().copied().chain([&copy]) {
            cx.variables.adopt(&other.binders, self.span);
            let Some(unifier) = unify_results(cx, self.branch.result, other.result) else { continue };
            let own: Vec<Type> = self.branch.patterns.iter().map(|&pattern| unifier.apply(pattern)).collect();
            if self.positions.iter().all(|&position| own[position] == unifier.apply(other.patterns[position])) {
                continue;
            }
            if self.earlier.iter().all(|branch| cx.match_types(&branch.binders, &branch.patterns, &own).is_none()) {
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
    let mut seen = Memo::default();
    while let Some((left, right)) = pending.pop() {
        cx.variables.meter.spend(Work::Copy, 1);
        match (left.shape(), right.shape()) {
            _ if seen.has_seen((left, right)) => {}
            (Shape::Con(Head::Family(name), xs), Shape::Con(Head::Family(other), ys)) if name == other => {
                let injective = cx.environment.family(name).map_or(&[][..], |family| &family.injective);
                pending.extend(injective.iter().map(|&position| (xs[position], ys[position])));
            }
            _ if is_family(left) || is_family(right) => {}
            _ => match (left.as_application(), right.as_application()) {
                (Some((f, x)), Some((g, y))) => pending.extend([(f, g), (x, y)]),
                _ => {
                    for (side, ty) in [(&mut lefts, left), (&mut rights, right)] {
                        side.extend([mask(cx.zonked_kind_of(ty)), mask(ty)]);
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
