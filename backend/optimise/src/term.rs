//! Questions about the form of a term or a type that several passes ask.

use hfc_core::{Alt, Arg, Binder, Binding, Expr, Head, Join, Pattern, Prim, Proof, Shape, Type, Unique, Var};
use hfc_source::{KNOWN, Name};
use smallvec::SmallVec;

use crate::build::ONE_SHOT;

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

/// The parameters of a function type, and its result, ignoring `forall`s. They may have loose variables.
pub fn arrows(mut ty: Type) -> (SmallVec<[Type; 8]>, Type) {
    let mut parameters = SmallVec::new();
    loop {
        ty = match (ty.shape(), ty.as_function()) {
            (Shape::Forall(_, _, body), _) => body,
            (_, Some((parameter, result))) => {
                parameters.push(parameter);
                result
            }
            _ => return (parameters, ty),
        }
    }
}

/// Whether this is `build` or `augment`, which call their function once to make a list.
pub fn is_builder(name: Name) -> bool {
    name == KNOWN.build || name == KNOWN.augment
}

/// Whether this is one of the functions that fusion cancels.
pub fn is_fusible(name: Name) -> bool {
    name == KNOWN.foldr || is_builder(name)
}

/// What an analysis keeps a result for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Function {
    Global(Name),
    /// Or a join point.
    Local(Unique),
}

impl Function {
    pub fn of(head: &Expr) -> Option<Function> {
        match *head {
            Expr::Var(var) | Expr::Jump(var, _) => Some(Function::Local(var.id)),
            Expr::Global(name) => Some(Function::Global(name)),
            _ => None,
        }
    }
}

/// Whether the members of a group may call each other or themselves.
#[derive(Clone, Copy, PartialEq)]
pub enum Recursion {
    Acyclic,
    Cyclic,
}

impl Recursion {
    pub fn of(is_cyclic: bool) -> Recursion {
        if is_cyclic { Recursion::Cyclic } else { Recursion::Acyclic }
    }

    pub fn is_cyclic(self) -> bool {
        self == Recursion::Cyclic
    }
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

/// The bindings and the body of a `let` or a `letrec`.
pub fn as_bindings(expr: &Expr) -> Option<(&[Binding], &Expr)> {
    match expr {
        Expr::Let(binding, body) => Some((std::slice::from_ref(binding), body)),
        Expr::LetRec(bindings, body) => Some((bindings, body)),
        _ => None,
    }
}

/// The terms whose value may be that of a `join`.
pub fn join_bodies(join: &Join) -> impl Iterator<Item = &Expr> {
    join.points.iter().map(|point| &point.body).chain([&join.body])
}

/// Whether the term may be copied without copying work or allocation.
pub fn is_atom(expr: &Expr) -> bool {
    match expr.erased() {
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
pub fn call_arguments(expr: &Expr) -> SmallVec<[&Expr; 6]> {
    match expr {
        Expr::Cast(inner, _) => call_arguments(inner),
        Expr::App(function, args) => {
            let mut all = call_arguments(function);
            all.extend(values(args));
            all
        }
        _ => SmallVec::new(),
    }
}

/// As [`call_arguments`].
pub fn call_arguments_mut(expr: &mut Expr) -> SmallVec<[&mut Expr; 6]> {
    match expr {
        Expr::Cast(inner, _) => call_arguments_mut(inner),
        Expr::App(function, args) => {
            let mut all = call_arguments_mut(function);
            all.extend(values_mut(args));
            all
        }
        _ => SmallVec::new(),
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
    as_function(expr.erased()).map_or(0, |(binders, _)| parameters(binders).count())
}

/// Constructors are always saturated here, with evaluated arguments for their strict fields, so they are values.
pub fn is_construction(expr: &Expr) -> bool {
    matches!(callee(expr.erased()).0, Expr::Con(_))
}

pub fn as_primitive(expr: &Expr) -> Option<(Prim, &[Arg])> {
    match expr {
        Expr::App(function, args) if let Expr::Prim(prim) = **function => Some((prim, args)),
        _ => None,
    }
}

/// Whether this is a call of a primitive that may run before it is known to be needed.
pub fn is_cheap_primitive(expr: &Expr) -> bool {
    as_primitive(expr).is_some_and(|(prim, args)| prim.is_speculable(values(args).next_back()))
}

/// Whether this is `case x of Con … field … -> field`, a thunk that the collector evaluates for itself.
pub fn is_selection(expr: &Expr) -> bool {
    let Expr::Case(case) = expr.erased() else { return false };
    let [Alt { pattern: Pattern::Con { fields, .. }, body }] = &case.alts[..] else { return false };
    matches!(case.scrutinee.erased(), Expr::Var(_))
        && matches!(body.erased(), Expr::Var(var) if fields.iter().any(|(_, field)| field == var))
}

/// The number of nodes.
pub fn count_nodes(expr: &Expr) -> usize {
    let mut count = 0;
    expr.walk(&mut |_| count += 1);
    count
}

/// As [`count_nodes`], but gives up beyond a limit.
pub fn count_nodes_up_to(expr: &Expr, limit: usize) -> Option<usize> {
    let mut count = 0;
    walk_first(expr, &mut (limit + 1), &mut |_| count += 1);
    (count <= limit).then_some(count)
}

/// As [`Expr::walk`], until the budget of nodes is spent.
pub fn walk_first<'e>(expr: &'e Expr, budget: &mut usize, visit: &mut impl FnMut(&'e Expr)) {
    if *budget > 0 {
        *budget -= 1;
        visit(expr);
        expr.each_child(|child| walk_first(child, budget, visit));
    }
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
