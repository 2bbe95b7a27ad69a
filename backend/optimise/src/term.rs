//! Questions about the form of a term that several passes ask, and builders that they share.

use std::sync::LazyLock;

use hfc_core::{
    Alt, Arg, Binder, Effect, Expr, Head, Literal, Pattern, Prim, Proof, Shape, TyBinder, TyVar, Type, Var,
};
use hfc_source::{KNOWN, Symbol};

/// The name of a variable that the optimiser made up.
pub static TEMPORARY: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("t"));
pub static LABEL: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("j"));

/// A lambda whose variable has this name is called at most once. A name survives copying and the cache, and Haskell
/// cannot spell this one.
pub static ONE_SHOT: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("$once"));

pub fn temporary(ty: Type) -> Var {
    Var::fresh(*TEMPORARY, ty)
}

/// The variable without any promise about its lambda, which holds only while the parameters before it are there.
pub fn unmarked(var: Var) -> Var {
    if var.name == *ONE_SHOT { Var { name: *TEMPORARY, ..var } } else { var }
}

pub fn is_state(ty: Type) -> bool {
    matches!(ty.as_data(), Some((name, _)) if name == KNOWN.state_prim)
}

pub fn is_list(ty: Type) -> bool {
    matches!(ty.as_data(), Some((name, _)) if name == KNOWN.list)
}

pub fn tuple_components(ty: Type) -> Option<&'static [Type]> {
    if let Shape::Con(Head::Tuple, components) = ty.shape() { Some(components) } else { None }
}

/// Whether this is the type of a state token, or of a token with results.
pub fn carries_state(ty: Type) -> bool {
    is_state(ty) || tuple_components(ty).is_some_and(|components| components.iter().copied().any(is_state))
}

/// How often a lambda is called, from the most that is known to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Calls {
    Once,
    /// It takes a state token. Most actions are run once, and the optimiser bets on that where a loss is cheap.
    Action,
    Many,
}

impl Calls {
    pub fn of(parameter: Var) -> Calls {
        match parameter {
            _ if parameter.name == *ONE_SHOT => Calls::Once,
            _ if is_state(parameter.ty) => Calls::Action,
            _ => Calls::Many,
        }
    }

    pub fn of_all(binders: &[Binder]) -> Calls {
        binders.iter().filter_map(Binder::as_value).map(Calls::of).max().unwrap_or(Calls::Once)
    }
}

pub fn values(args: &[Arg]) -> impl DoubleEndedIterator<Item = &Expr> {
    args.iter().filter_map(Arg::as_value)
}

pub fn values_mut(args: &mut [Arg]) -> impl Iterator<Item = &mut Expr> {
    args.iter_mut().filter_map(Arg::as_value_mut)
}

pub fn parameters(binders: &[Binder]) -> impl Iterator<Item = Var> {
    binders.iter().filter_map(Binder::as_value)
}

/// The term as it is at run time: without casts, type arguments and type lambdas around it.
pub fn erased(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Cast(inner, _) => inner,
            Expr::App(function, args) if values(args).next().is_none() => function,
            Expr::Lambda(binders, body) if parameters(binders).next().is_none() => body,
            _ => return expr,
        }
    }
}

/// Whether the term may be copied without copying work or allocation.
pub fn is_atom(expr: &Expr) -> bool {
    match erased(expr) {
        Expr::Var(_) | Expr::Global(_) | Expr::Con(_) | Expr::Literal(_) => true,
        Expr::Coercion(coercion) => matches!(coercion.proof(), Proof::Var(_) | Proof::Refl(..)),
        _ => false,
    }
}

/// What is called, looking through casts, and how many values it is given.
pub fn callee(mut expr: &Expr) -> (&Expr, usize) {
    let mut count = 0;
    loop {
        expr = match expr {
            Expr::Cast(inner, _) => inner,
            Expr::App(function, args) => {
                count += values(args).count();
                function
            }
            _ => return (expr, count),
        }
    }
}

/// The value arguments of the call that [`callee`] sees, in order.
pub fn call_arguments(expr: &Expr) -> smallvec::SmallVec<[&Expr; 6]> {
    match expr {
        Expr::Cast(inner, _) => call_arguments(inner),
        Expr::App(function, args) => {
            let mut all = call_arguments(function);
            all.extend(values(args));
            all
        }
        _ => smallvec::SmallVec::new(),
    }
}

/// As [`call_arguments`].
pub fn call_arguments_mut(expr: &mut Expr) -> smallvec::SmallVec<[&mut Expr; 6]> {
    match expr {
        Expr::Cast(inner, _) => call_arguments_mut(inner),
        Expr::App(function, args) => {
            let mut all = call_arguments_mut(function);
            all.extend(values_mut(args));
            all
        }
        _ => smallvec::SmallVec::new(),
    }
}

/// The binders and body of a lambda that takes a value, perhaps under a cast.
pub fn as_function(expr: &Expr) -> Option<(&[Binder], &Expr)> {
    match expr {
        Expr::Cast(inner, _) => as_function(inner),
        Expr::Lambda(binders, body) if parameters(binders).next().is_some() => Some((binders, body)),
        _ => None,
    }
}

pub fn as_function_mut(expr: &mut Expr) -> Option<(&mut Vec<Binder>, &mut Expr)> {
    match expr {
        Expr::Cast(inner, _) => as_function_mut(inner),
        Expr::Lambda(binders, body) if parameters(binders).next().is_some() => Some((binders, body)),
        _ => None,
    }
}

pub fn manifest_arity(expr: &Expr) -> usize {
    as_function(erased(expr)).map_or(0, |(binders, _)| parameters(binders).count())
}

/// Constructors are always saturated here, with evaluated arguments for their strict fields, so they are values.
pub fn is_construction(expr: &Expr) -> bool {
    matches!(callee(erased(expr)).0, Expr::Con(_))
}

pub fn as_primitive(expr: &Expr) -> Option<(Prim, &[Arg])> {
    match expr {
        Expr::App(function, args) if let Expr::Prim(prim) = **function => Some((prim, args)),
        _ => None,
    }
}

/// Whether this is a call of a primitive that may run before it is known to be needed.
pub fn is_cheap_primitive(expr: &Expr) -> bool {
    match as_primitive(expr) {
        Some((Prim::IntQuot | Prim::IntRem | Prim::IntDiv | Prim::IntMod | Prim::WordQuot | Prim::WordRem, args)) => {
            matches!(args.last(), Some(Arg::Value(Expr::Literal(Literal::Int(1..)))))
        }
        Some((prim, _)) => prim.effect() == Effect::Cheap,
        None => false,
    }
}

/// Whether this is `case x of Con … field … -> field`, a thunk that the collector evaluates for itself.
pub fn is_selection(expr: &Expr) -> bool {
    let Expr::Case(case) = erased(expr) else { return false };
    let [Alt { pattern: Pattern::Con { fields, .. }, body }] = &case.alts[..] else { return false };
    matches!(erased(&case.scrutinee), Expr::Var(_))
        && matches!(erased(body), Expr::Var(var) if fields.iter().any(|(_, field)| field == var))
}

/// The number of nodes.
pub fn count_nodes(expr: &Expr) -> usize {
    let mut count = 0;
    expr.walk(&mut |_| count += 1);
    count
}

/// As [`count_nodes`], but gives up beyond a limit.
pub fn count_nodes_up_to(expr: &Expr, limit: usize) -> Option<usize> {
    let mut count = 1;
    expr.each_child(|child| {
        if count <= limit {
            count = count_nodes_up_to(child, limit - count).map_or(limit + 1, |inner| count + inner);
        }
    });
    (count <= limit).then_some(count)
}

/// A `case` with one alternative.
pub fn match_one(scrutinee: Expr, binder: Var, pattern: Pattern, ty: Type, body: Expr) -> Expr {
    Expr::case(scrutinee, binder, ty, vec![Alt { pattern, body }])
}

/// A pattern that binds the first fields of a constructor without existential types.
pub fn product_pattern(con: hfc_source::Name, fields: impl IntoIterator<Item = Var>) -> Pattern {
    Pattern::Con { con, existentials: Vec::new(), fields: (0..).zip(fields).collect() }
}

/// Fresh binders for the parameters of a type, up to its `count`th value, and the type that remains.
pub fn open_parameters(mut ty: Type, count: usize) -> (Vec<Binder>, Type) {
    let mut binders = Vec::new();
    for _ in 0..count {
        let (types, body) = ty.open_foralls();
        let Some((parameter, result)) = body.as_function() else { break };
        binders.extend(types.into_iter().map(Binder::Type));
        binders.push(Binder::Value(temporary(parameter)));
        ty = result;
    }
    (binders, ty)
}

/// Copies of the binders that are distinct from them, after the substitution, which is extended to rename the types.
pub fn fresh_binders(binders: &[Binder], substitution: &mut hfc_core::Substitution) -> Vec<Binder> {
    let copy = |binder: &Binder| match *binder {
        Binder::Value(var) => Binder::Value(Var::fresh(var.name, substitution.apply(var.ty))),
        Binder::Type(TyBinder { var, kind }) => {
            let new = TyBinder { var: TyVar::fresh(var.name), kind: substitution.apply(kind) };
            substitution.insert(var, new.var.into());
            Binder::Type(new)
        }
    };
    binders.iter().map(copy).collect()
}

/// The variables of a pattern, with their positions in the constructor or tuple.
pub fn pattern_fields(pattern: &Pattern) -> impl Iterator<Item = (u32, Var)> {
    let (fields, components): (&[(u32, Var)], &[Var]) = match pattern {
        Pattern::Con { fields, .. } => (fields, &[]),
        Pattern::Tuple(components) => (&[], components),
        Pattern::Literal(_) | Pattern::Default => (&[], &[]),
    };
    fields.iter().copied().chain((0..).zip(components.iter().copied()))
}
