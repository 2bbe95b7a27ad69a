//! Matching and unification without side effects, for instances and family equations. The types must be zonked.

use hfc_core::{Branch, Head, Shape, TyBinder, TyVar, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::environment::Environment;
use crate::variables::Variables;

/// Finds types for the binders that make the patterns equal to the targets. A binder that the patterns do not
/// determine, even through kinds, gets `None`.
pub(crate) fn match_types(
    environment: &Environment,
    variables: &mut Variables,
    binders: &[TyBinder],
    patterns: &[Type],
    targets: &[Type],
) -> Option<Vec<Option<Type>>> {
    let mut matcher = Matcher { environment, variables, binders, found: vec![None; binders.len()] };
    let matches =
        patterns.len() == targets.len() && patterns.iter().zip(targets).all(|(&p, &t)| matcher.run(p, t, false));
    matches.then_some(matcher.found)
}

struct Matcher<'m> {
    environment: &'m Environment,
    variables: &'m mut Variables,
    binders: &'m [TyBinder],
    found: Vec<Option<Type>>,
}

impl Matcher<'_> {
    /// The two kinds are known to match, unless the types came from splitting an application.
    fn run(&mut self, pattern: Type, target: Type, split: bool) -> bool {
        if !pattern.has_variables() {
            return pattern == target;
        }
        match (pattern.shape(), target.shape()) {
            (Shape::Var(var), _) => match self.binders.iter().position(|binder| binder.var == var) {
                None => pattern == target,
                Some(position) => match self.found[position] {
                    Some(earlier) => earlier == target,
                    None => target.loose() == 0 && self.bind(position, target, split),
                },
            },
            (Shape::Con(a, xs), Shape::Con(b, ys)) => {
                same_head(a, b) && xs.len() == ys.len() && xs.iter().zip(ys).all(|(&x, &y)| self.run(x, y, false))
            }
            (Shape::App(f, x), _) => {
                target.as_application().is_some_and(|(g, y)| self.run(f, g, true) && self.run(x, y, true))
            }
            (Shape::Forall(_, j, x), Shape::Forall(_, k, y)) => self.run(j, k, false) && self.run(x, y, false),
            _ => false,
        }
    }

    fn bind(&mut self, position: usize, target: Type, split: bool) -> bool {
        self.found[position] = Some(target);
        let kind = self.binders[position].kind;
        if !split && !kind.has_variables() {
            return true;
        }
        let actual = self.variables.kind_of(self.environment, target);
        let actual = self.variables.zonk(actual);
        self.run(kind, actual, false)
    }
}

pub(crate) fn same_head(left: Head, right: Head) -> bool {
    left == right || matches!((left, right), (Head::Arrow, Head::FatArrow) | (Head::FatArrow, Head::Arrow))
}

/// The outcome of unification.
pub(crate) enum Unification {
    /// No instantiation and no reduction can make the types equal.
    Apart,
    /// They are equal only if a family reduces, or as infinite types.
    Unknown,
    Unifier(Unifier),
}

/// A triangular substitution. A family application is bound like a variable.
#[derive(Default)]
pub(crate) struct Unifier(FxHashMap<Type, Type>);

impl Unifier {
    pub fn apply(&self, ty: Type) -> Type {
        ty.substitute(|var| self.0.get(&Type::from(var)).map(|&value| self.apply(value)))
    }

    fn resolve(&self, ty: Type) -> Type {
        match (self.0.get(&ty), ty.shape()) {
            (Some(&value), _) => self.resolve(value),
            (None, Shape::App(function, argument)) => self.resolve(function).apply(argument),
            _ => ty,
        }
    }

    fn occurs(&self, needle: Type, ty: Type) -> bool {
        let mut found = false;
        ty.walk(|part| {
            found |= part == needle || self.0.get(&part).is_some_and(|&value| self.occurs(needle, value));
            !found && (part.has_variables() || part.has_families()) && !is_family(part)
        });
        found
    }
}

pub(crate) fn is_family(ty: Type) -> bool {
    matches!(ty.shape(), Shape::Con(Head::Family(_), _))
}

/// Unifies two lists of types, binding the variables that `flexible` accepts. The two sides share their variables.
pub(crate) fn unify_types(left: &[Type], right: &[Type], flexible: impl Fn(TyVar) -> bool) -> Unification {
    let mut unifier = Unifier::default();
    let mut pending: Vec<(Type, Type)> = left.iter().copied().zip(right.iter().copied()).rev().collect();
    let mut seen = FxHashSet::default();
    let mut certain = true;
    while let Some((a, b)) = pending.pop() {
        let (a, b) = (unifier.resolve(a), unifier.resolve(b));
        if a == b || (a.size() > 8 && !seen.insert((a, b))) {
            continue;
        }
        let is_flexible = |ty: Type| ty.as_var().is_some_and(&flexible);
        let bindable = [(a, b), (b, a)].into_iter().find(|&(side, _)| is_flexible(side));
        if let Some((key, value)) = bindable.or([(a, b), (b, a)].into_iter().find(|&(side, _)| is_family(side))) {
            // `a ~ [F a]` passes `occurs`, but binding it would make `apply` loop.
            let cyclic = unifier.occurs(key, value)
                || (value.has_families() && key.as_var().is_some_and(|var| unifier.apply(value).mentions(var)));
            certain &= !cyclic && !is_family(key);
            if !cyclic {
                unifier.0.insert(key, value);
            }
            continue;
        }
        match (a.shape(), b.shape()) {
            (Shape::Con(x, xs), Shape::Con(y, ys)) if same_head(x, y) && xs.len() == ys.len() => {
                pending.extend(xs.iter().copied().zip(ys.iter().copied()));
            }
            (Shape::Con(..), Shape::Con(..)) => return Unification::Apart,
            (Shape::Forall(_, j, x), Shape::Forall(_, k, y)) => pending.extend([(j, k), (x, y)]),
            _ => match (a.as_application(), b.as_application()) {
                (Some((f, x)), Some((g, y))) => pending.extend([(x, y), (f, g)]),
                _ => return Unification::Apart,
            },
        }
    }
    if certain { Unification::Unifier(unifier) } else { Unification::Unknown }
}

/// Whether two equations agree wherever both apply. They must not share variables.
pub(crate) fn compatible(left: &Branch, right: &Branch) -> bool {
    match unify_types(&left.patterns, &right.patterns, |_| true) {
        Unification::Apart => true,
        Unification::Unknown => false,
        Unification::Unifier(unifier) => unifier.apply(left.result) == unifier.apply(right.result),
    }
}
