//! Matching and unification without side effects, for instances and family equations. The types must be zonked.

use std::iter::successors;

use hfc_core::{Branch, Shape, TyBinder, TyVar, Type};
use hfc_source::Span;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::context::Context;
use crate::environment::Environment;
use crate::kinds::kind_of;
use crate::memo::Memo;
use crate::types::{common_head, find_part, is_family};
use crate::variables::Variables;

/// A type for each binder, or `None` for one that the patterns do not determine, even through kinds.
pub(crate) type Matched = Vec<Option<Type>>;

/// Finds types for the binders that make the patterns equal to the targets.
pub(crate) fn match_types(
    environment: &Environment,
    variables: &mut Variables,
    binders: &[TyBinder],
    patterns: &[Type],
    targets: &[Type],
) -> Option<Matched> {
    let mut matcher =
        Matcher { environment, variables, binders, found: vec![None; binders.len()], matched: Memo::default() };
    (patterns.len() == targets.len() && matcher.all(patterns, targets)).then_some(matcher.found)
}

/// Whether the kinds of a pattern and its target are known to match. Splitting an application loses that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kinds {
    Matching,
    Unknown,
}

struct Matcher<'m> {
    environment: &'m Environment,
    variables: &'m mut Variables,
    binders: &'m [TyBinder],
    found: Matched,
    /// A failure ends the match, so a pair that is met again has matched.
    matched: Memo<(Type, Type), ()>,
}

impl Matcher<'_> {
    fn all(&mut self, patterns: &[Type], targets: &[Type]) -> bool {
        patterns.iter().zip(targets).all(|(&pattern, &target)| self.run(pattern, target, Kinds::Matching))
    }

    fn run(&mut self, pattern: Type, target: Type, kinds: Kinds) -> bool {
        self.variables.meter.visit(pattern);
        if !pattern.has_variables() {
            return pattern == target;
        }
        match (pattern.shape(), target.shape()) {
            (Shape::Var(var), _) => match self.binders.iter().position(|binder| binder.var == var) {
                None => pattern == target,
                Some(position) => match self.found[position] {
                    Some(earlier) => earlier == target,
                    None => target.loose() == 0 && self.bind(position, target, kinds),
                },
            },
            _ if self.matched.has_seen((pattern, target)) => true,
            (Shape::App(f, x), _) => target
                .as_application()
                .is_some_and(|(g, y)| self.run(f, g, Kinds::Unknown) && self.run(x, y, Kinds::Unknown)),
            (Shape::Forall(_, j, x), Shape::Forall(_, k, y)) => self.all(&[j, x], &[k, y]),
            _ => common_head(pattern, target).is_some_and(|(_, xs, ys)| self.all(xs, ys)),
        }
    }

    fn bind(&mut self, position: usize, target: Type, kinds: Kinds) -> bool {
        self.found[position] = Some(target);
        let kind = self.binders[position].kind;
        if kinds == Kinds::Matching && !kind.has_variables() {
            return true;
        }
        let actual = kind_of(self.variables, self.environment, target);
        let actual = self.variables.zonk(actual);
        self.run(kind, actual, Kinds::Matching)
    }
}

/// The outcome of unification.
pub(crate) enum Unification {
    /// No instantiation and no reduction can make the types equal.
    Apart,
    /// They are equal only if a family reduces, or as infinite types.
    Unknown,
    Unifier(Unifier),
}

impl Unification {
    pub fn is_apart(&self) -> bool {
        matches!(self, Unification::Apart)
    }

    pub fn unifier(self) -> Option<Unifier> {
        if let Unification::Unifier(unifier) = self { Some(unifier) } else { None }
    }
}

/// What is wanted of unification.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    Unifier,
    /// Only whether the types are [`Unification::Apart`]. That holds of infinite types too, so it needs no occurs check,
    /// which would walk a whole argument at each step of a family.
    Apartness,
}

/// A triangular substitution. A family application is bound like a variable.
#[derive(Default)]
pub(crate) struct Unifier(FxHashMap<Type, Type>);

impl Unifier {
    pub fn apply(&self, ty: Type) -> Type {
        if self.0.is_empty() { ty } else { self.substitute(ty, &mut Memo::default()) }
    }

    fn substitute(&self, ty: Type, memo: &mut Memo<TyVar, Type>) -> Type {
        ty.substitute(|var| {
            let &value = self.0.get(&Type::from(var))?;
            memo.recall(&var).copied().or_else(|| {
                let value = self.substitute(value, memo);
                memo.remember(var, &value);
                Some(value)
            })
        })
    }

    fn resolve(&self, ty: Type) -> Type {
        match (self.0.get(&ty), ty.shape()) {
            (Some(&value), _) => self.resolve(value),
            (None, Shape::App(function, argument)) => self.resolve(function).apply(argument),
            _ => ty,
        }
    }

    fn occurs(&self, needle: Type, ty: Type, searched: &mut Memo<Type, ()>) -> bool {
        let enter = |part: Type| (part.has_variables() || part.has_families()) && !is_family(part);
        let leads_to_it = |part: Type| {
            part == needle
                || self
                    .0
                    .get(&part)
                    .is_some_and(|&value| !searched.has_seen(part) && self.occurs(needle, value, searched))
        };
        find_part(ty, enter, leads_to_it).is_some()
    }

    /// Whether binding a key to a resolved value would make `apply` loop, or `resolve` if nothing will be applied.
    fn would_loop(&self, key: Type, value: Type, question: Question) -> bool {
        if question == Question::Apartness {
            let function = |ty: &Type| if let Shape::App(function, _) = ty.shape() { Some(function) } else { None };
            return successors(Some(value), function).any(|head| head == key);
        }
        // `a ~ [F a]` passes the occurs check.
        self.occurs(key, value, &mut Memo::default())
            || (value.has_families() && key.as_var().is_some_and(|var| self.apply(value).mentions(var)))
    }
}

/// Unifies two lists of types, binding the variables that `flexible` accepts. The two sides share their variables.
pub(crate) fn unify_types(left: &[Type], right: &[Type], flexible: impl Fn(TyVar) -> bool) -> Unification {
    unify_noting_splits(left, right, Question::Unifier, flexible, |_, _| {})
}

/// As [`unify_types`], and kinds count too. They tell `f (a :: Type)` from `Proxy Maybe`, and `f a` from `'[] @Type`.
/// The kinds of all the variables must be known to `variables`.
pub(crate) fn unify_with_kinds(
    environment: &Environment,
    variables: &mut Variables,
    left: &[Type],
    right: &[Type],
    question: Question,
    flexible: impl Fn(&Variables, TyVar) -> bool,
) -> Unification {
    let mut functions = Vec::new();
    let outcome =
        unify_noting_splits(left, right, question, |var| flexible(variables, var), |f, g| functions.push([f, g]));
    functions.retain(|pair| pair.iter().all(|function| function.loose() == 0));
    if outcome.is_apart() || functions.is_empty() {
        return outcome;
    }
    let mut sides = [left.to_vec(), right.to_vec()];
    for pair in functions {
        for (side, function) in sides.iter_mut().zip(pair) {
            let kind = kind_of(variables, environment, function);
            side.push(variables.zonk(kind));
        }
    }
    unify_noting_splits(&sides[0], &sides[1], question, |var| flexible(variables, var), |_, _| {})
}

/// `split` is told the functions of each two applications that are taken apart. Only there can kinds come to differ.
fn unify_noting_splits(
    left: &[Type],
    right: &[Type],
    question: Question,
    flexible: impl Fn(TyVar) -> bool,
    mut split: impl FnMut(Type, Type),
) -> Unification {
    let mut unifier = Unifier::default();
    let mut pending: SmallVec<[(Type, Type); 8]> = left.iter().copied().zip(right.iter().copied()).rev().collect();
    let mut seen = Memo::default();
    let mut certain = question == Question::Unifier;
    while let Some((a, b)) = pending.pop() {
        let (a, b) = (unifier.resolve(a), unifier.resolve(b));
        if a == b || seen.has_seen((a, b)) {
            continue;
        }
        let sides = [(a, b), (b, a)];
        let variable = sides.iter().find(|(side, _)| side.as_var().is_some_and(&flexible));
        if let Some(&(key, value)) = variable.or_else(|| sides.iter().find(|&&(side, _)| is_family(side))) {
            let cyclic = unifier.would_loop(key, value, question);
            certain &= !cyclic && !is_family(key);
            if !cyclic {
                unifier.0.insert(key, value);
            }
            continue;
        }
        match (a.shape(), b.shape()) {
            _ if let Some((_, xs, ys)) = common_head(a, b) => {
                pending.extend(xs.iter().copied().zip(ys.iter().copied()))
            }
            (Shape::Con(..), Shape::Con(..)) => return Unification::Apart,
            (Shape::Forall(_, j, x), Shape::Forall(_, k, y)) => pending.extend([(j, k), (x, y)]),
            _ => match (a.as_application(), b.as_application()) {
                (Some((f, x)), Some((g, y))) => {
                    split(f, g);
                    pending.extend([(x, y), (f, g)]);
                }
                _ => return Unification::Apart,
            },
        }
    }
    if certain { Unification::Unifier(unifier) } else { Unification::Unknown }
}

/// Whether two lists of types differ whatever their variables are and however their families reduce.
pub(crate) fn are_apart(left: &[Type], right: &[Type]) -> bool {
    unify_noting_splits(left, right, Question::Apartness, |_| true, |_, _| {}).is_apart()
}

/// Unifies the left side of an equation with some arguments.
pub(crate) fn unify_branch(
    cx: &mut Context<'_>,
    branch: &Branch,
    arguments: &[Type],
    question: Question,
) -> Unification {
    cx.variables.adopt(&branch.binders, Span::NONE);
    unify_with_kinds(&cx.environment, &mut cx.variables, &branch.patterns, arguments, question, |_, _| true)
}

/// Unifies the left sides of two equations. They must not share variables.
pub(crate) fn overlap(cx: &mut Context<'_>, left: &Branch, right: &Branch) -> Unification {
    cx.variables.adopt(&right.binders, Span::NONE);
    unify_branch(cx, left, &right.patterns, Question::Unifier)
}

/// Whether two equations agree wherever both apply.
pub(crate) fn compatible(cx: &mut Context<'_>, left: &Branch, right: &Branch) -> bool {
    match overlap(cx, left, right) {
        Unification::Apart => true,
        Unification::Unknown => false,
        Unification::Unifier(unifier) => unifier.apply(left.result) == unifier.apply(right.result),
    }
}
