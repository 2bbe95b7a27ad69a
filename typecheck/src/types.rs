//! What the phases ask of a type and build from types, where that takes no environment.

use std::iter::successors;
use std::sync::LazyLock;

use hfc_core::{Head, Role, Shape, TyBinder, TyVar, Type, Visibility};
use hfc_source::{KNOWN, Name, Symbol};
use smallvec::SmallVec;

pub(crate) fn named(name: Name) -> Type {
    Type::data(name, &[])
}

pub(crate) fn list_of(element: Type) -> Type {
    Type::data(KNOWN.list, &[element])
}

/// `[Char]`, shown as `String`.
pub(crate) fn string() -> Type {
    static STRING: LazyLock<Type> =
        LazyLock::new(|| Type::new(Shape::Alias(KNOWN.string, &[], list_of(named(KNOWN.char)))));
    *STRING
}

/// The type of a kind that stands in where nothing says which is meant.
pub(crate) fn any_of_kind(kind: Type) -> Type {
    Type::con(Head::Family(KNOWN.any), &[kind])
}

pub(crate) fn binder_types(binders: &[TyBinder]) -> Vec<Type> {
    binders.iter().map(|binder| Type::from(binder.var)).collect()
}

pub(crate) fn binds(binders: &[TyBinder], var: TyVar) -> bool {
    binders.iter().any(|binder| binder.var == var)
}

/// The types at some positions.
pub(crate) fn pick(types: &[Type], positions: &[usize]) -> Vec<Type> {
    positions.iter().filter_map(|&position| types.get(position).copied()).collect()
}

/// Whether a type is an application of this data type or class.
pub(crate) fn is_headed_by(ty: Type, name: Name) -> bool {
    ty.as_data().is_some_and(|(head, _)| head == name)
}

pub(crate) fn is_headed_by_variable(ty: Type) -> bool {
    match ty.shape() {
        Shape::App(function, _) => is_headed_by_variable(function),
        shape => matches!(shape, Shape::Var(_)),
    }
}

/// Whether a type is a data type or a function, which is what instances are for.
pub(crate) fn is_concrete(ty: Type) -> bool {
    matches!(ty.shape(), Shape::Con(Head::Data(_) | Head::Arrow, _))
}

pub(crate) fn as_family(ty: Type) -> Option<(Name, &'static [Type])> {
    if let Shape::Con(Head::Family(name), arguments) = ty.shape() { Some((name, arguments)) } else { None }
}

pub(crate) fn is_family(ty: Type) -> bool {
    as_family(ty).is_some()
}

/// Whether a type begins with `forall` or `=>`.
pub(crate) fn is_polytype(ty: Type) -> bool {
    matches!(ty.shape(), Shape::Forall(..) | Shape::Con(Head::FatArrow, _))
}

/// The head of two types and their arguments, if they apply one head to equally many.
pub(crate) fn common_head(left: Type, right: Type) -> Option<(Head, &'static [Type], &'static [Type])> {
    let (Shape::Con(a, xs), Shape::Con(b, ys)) = (left.shape(), right.shape()) else { return None };
    let same = a == b || matches!((a, b), (Head::Arrow, Head::FatArrow) | (Head::FatArrow, Head::Arrow));
    (same && xs.len() == ys.len()).then_some((a, xs, ys))
}

/// The class whose dictionary holds a coercion at a role.
pub(crate) fn equality_class(role: Role) -> Name {
    if role == Role::Nominal { KNOWN.equality } else { KNOWN.coercible }
}

/// The role of the coercion that a class's dictionary holds, if it is `~` or `Coercible`.
pub(crate) fn equality_role(class: Name) -> Option<Role> {
    [Role::Nominal, Role::Representational].into_iter().find(|&role| equality_class(role) == class)
}

/// The two sides of `a ~ b` or `Coercible a b`.
pub(crate) fn as_boxed_equality(ty: Type) -> Option<(Role, Type, Type)> {
    let (class, &[.., left, right]) = ty.as_data()? else { return None };
    Some((equality_role(class)?, left, right))
}

/// The two sides of an equality, boxed or not.
pub(crate) fn as_any_equality(ty: Type) -> Option<(Role, Type, Type)> {
    ty.as_equality().or_else(|| as_boxed_equality(ty))
}

/// The parameters of a function type, each with the type that remains after it.
pub(crate) fn arrows(ty: Type) -> impl Iterator<Item = (Type, Type)> {
    successors(ty.as_function(), |(_, rest)| rest.as_function())
}

/// What a function type gives after all its arguments.
pub(crate) fn final_result(ty: Type) -> Type {
    arrows(ty).last().map_or(ty, |(_, result)| result)
}

/// `a`, `b`, …, `z`, `t1`, `t2`, …
pub(crate) fn variable_names() -> impl Iterator<Item = Symbol> {
    let names = ('a'..='z').map(String::from).chain((1..).map(|number: u32| format!("t{number}")));
    names.map(|name| Symbol::new(&name))
}

/// How the variable of each outer `forall` is supplied.
pub(crate) fn visibilities(ty: Type) -> impl Iterator<Item = Visibility> {
    let outermost = |ty: Type| match ty.shape() {
        Shape::Forall(quantifier, _, body) => Some((quantifier.visibility, body)),
        _ => None,
    };
    successors(outermost(ty), move |&(_, body)| outermost(body)).map(|(visibility, _)| visibility)
}

/// What the outer `forall`s of a type bind in, without giving their variables names.
pub(crate) fn under_foralls(mut ty: Type) -> Type {
    while let Shape::Forall(_, _, body) = ty.shape() {
        ty = body;
    }
    ty
}

/// The constraints in front of a type, and what follows them.
pub(crate) fn split_context(mut ty: Type) -> (Vec<Type>, Type) {
    let mut context = Vec::new();
    while let Shape::Con(Head::FatArrow, &[constraint, rest]) = ty.shape() {
        context.push(constraint);
        ty = rest;
    }
    (context, ty)
}

/// The context and the body of a type, through any alternation of `forall` and `=>`. `supply` gives the type for a
/// variable, from its name and kind.
pub(crate) fn open_polytype(mut ty: Type, mut supply: impl FnMut(Symbol, Type) -> Type) -> (Vec<Type>, Type) {
    let (mut arguments, mut context) = (SmallVec::<[Type; 8]>::new(), Vec::new());
    loop {
        ty = match ty.shape() {
            Shape::Forall(quantifier, kind, body) => {
                arguments.push(supply(quantifier.name, kind.open(&arguments)));
                body
            }
            Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                context.push(constraint.open(&arguments));
                rest
            }
            _ => return (context, ty.open(&arguments)),
        };
    }
}

/// As [`open_polytype`], with variables that nothing else knows.
pub(crate) fn context_and_body(ty: Type) -> (Vec<Type>, Type) {
    open_polytype(ty, |name, _| TyVar::fresh(name).into())
}

/// The outermost, leftmost part that is `wanted`, looking only inside those that `enter` accepts.
pub(crate) fn find_part(
    ty: Type,
    mut enter: impl FnMut(Type) -> bool,
    mut wanted: impl FnMut(Type) -> bool,
) -> Option<Type> {
    let mut found = None;
    ty.walk(|part| {
        if found.is_none() && wanted(part) {
            found = Some(part);
        }
        found.is_none() && enter(part)
    });
    found
}

/// Synonyms make a type larger than its canonical form, so only that can rule a part out.
fn could_contain(ty: Type, part: Type) -> bool {
    ty.size() >= part.canonical().size()
}

pub(crate) fn contains(ty: Type, part: Type) -> bool {
    find_part(ty, |other| could_contain(other, part), |other| other == part).is_some()
}

/// Whether a type has a part in a place that no reduction of a family can remove.
pub(crate) fn contains_rigidly(ty: Type, part: Type) -> bool {
    find_part(ty, |other| could_contain(other, part) && !is_family(other), |other| other == part).is_some()
}
