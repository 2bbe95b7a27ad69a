//! The worker/wrapper transformation (Peyton Jones and Launchbury, "Unboxed values as first class citizens").
//!
//! A wrapper takes its arguments apart and calls the worker, which puts them together again for the old body; the result
//! goes the other way. The simplifier then cancels the boxes on both sides.

use hfc_core::{Arg, Binder, Expr, Head, Literal, Pattern, Substitution, Type, Var};

use super::plan::{Plan, Product, placeholder};
use crate::build::{Pending, fresh_binders, product_pattern, temporary, unmarked, wrap};
use crate::program::Program;
use crate::term::tuple_components;

/// How one function or join point is split.
pub struct Split {
    /// Those of the original.
    pub binders: Vec<Binder>,
    pub parameters: Vec<Plan>,
    pub result_type: Type,
    pub result: Plan,
}

/// Takes a value apart, and adds the pieces to `leaves`.
fn unbox(
    value: Expr,
    ty: Type,
    plan: &Plan,
    pending: &mut Vec<Pending>,
    leaves: &mut Vec<Expr>,
    program: &Program<'_>,
) {
    let plans = match plan {
        Plan::Keep { .. } => return leaves.push(value),
        Plan::Absent => return,
        Plan::Unbox(plans) => plans,
    };
    let fields: Vec<Var>;
    if let Some(components) = tuple_components(ty) {
        fields = components.iter().copied().map(temporary).collect();
        pending.push(Pending::Match(value, temporary(ty), Pattern::Tuple(fields.clone())));
    } else {
        let product = Product::of(ty, program).expect("only products are unboxed");
        fields = product.field_types().map(temporary).collect();
        let pattern = product_pattern(product.con.name, fields.iter().copied());
        pending.push(Pending::Match(value.cast(product.proof), temporary(product.ty), pattern));
    }
    for (field, plan) in fields.into_iter().zip(plans) {
        unbox(Expr::variable(field), field.ty, plan, pending, leaves, program);
    }
}

/// Puts a value together from new variables, which are added to `leaves`.
fn rebox(like: Var, plan: &Plan, leaves: &mut Vec<Var>, program: &Program<'_>) -> Expr {
    let mut parts = |plans: &[Plan], types: &mut dyn Iterator<Item = Type>| -> Vec<Expr> {
        plans.iter().zip(types).map(|(plan, ty)| rebox(Var { ty, ..like }, plan, leaves, program)).collect()
    };
    match (plan, tuple_components(like.ty)) {
        (Plan::Absent, _) => placeholder(like.ty).expect("only what has a placeholder is absent"),
        (Plan::Unbox(plans), Some(components)) => Expr::Tuple(parts(plans, &mut components.iter().copied())),
        (Plan::Unbox(plans), None) => {
            let product = Product::of(like.ty, program).expect("only products are unboxed");
            product.construct(parts(plans, &mut product.field_types()))
        }
        (Plan::Keep { .. }, _) => {
            let leaf = Var::fresh(like.name, like.ty);
            leaves.push(leaf);
            Expr::variable(leaf)
        }
    }
}

/// A single unlifted result is returned bare. A lifted one needs a tuple, or returning it would evaluate it.
fn is_bare(results: &[Var]) -> bool {
    matches!(results, [only] if only.ty.is_unlifted())
}

impl Split {
    pub fn is_useful(&self) -> bool {
        !self.parameters.iter().chain([&self.result]).all(Plan::is_kept)
    }

    /// For each parameter of the worker, whether it is strict.
    pub fn strict_parameters(&self) -> Vec<bool> {
        let strict: Vec<bool> = self.parameters.iter().flat_map(Plan::leaves).collect();
        if strict.is_empty() { vec![false] } else { strict }
    }

    /// A function must take something, or it would be a thunk.
    fn needs_dummy(&self) -> bool {
        self.parameters.iter().all(|plan| plan.leaves().is_empty())
    }

    /// The value that the worker's results stand for, the variables that hold them, and the type that it returns.
    fn results(&self, ty: Type, program: &Program<'_>) -> (Expr, Vec<Var>, Type) {
        let mut leaves = Vec::new();
        let value = rebox(temporary(ty), &self.result, &mut leaves, program);
        let types: Vec<Type> = leaves.iter().map(|leaf| leaf.ty).collect();
        let returned =
            if self.result.is_kept() || is_bare(&leaves) { types[0] } else { Type::con(Head::Tuple, &types) };
        (value, leaves, returned)
    }

    /// The worker's parameters, and the bindings of the original ones.
    fn receive(&self, program: &Program<'_>) -> (Vec<Binder>, Vec<Pending>) {
        let (mut binders, mut pending, mut plans) = (Vec::new(), Vec::new(), self.parameters.iter());
        for &binder in &self.binders {
            match (binder, binder.as_value().and_then(|_| plans.next())) {
                (Binder::Value(var), Some(plan)) if !plan.is_kept() => {
                    let mut leaves = Vec::new();
                    pending.push(Pending::Let(var, rebox(unmarked(var), plan, &mut leaves, program)));
                    binders.extend(leaves.into_iter().map(Binder::Value));
                }
                (Binder::Value(var), _) => binders.push(Binder::Value(unmarked(var))),
                _ => binders.push(binder),
            }
        }
        (binders, pending)
    }

    fn worker_binders(&self, program: &Program<'_>) -> (Vec<Binder>, Vec<Pending>) {
        let (mut binders, pending) = self.receive(program);
        if self.needs_dummy() {
            binders.push(Binder::Value(temporary(Literal::Int(0).ty())));
        }
        (binders, pending)
    }

    pub fn worker_type(&self, program: &Program<'_>) -> Type {
        Type::abstracted(&self.worker_binders(program).0, self.results(self.result_type, program).2)
    }

    pub fn worker(&self, mut body: Expr, program: &Program<'_>) -> Expr {
        let (binders, mut pending) = self.worker_binders(program);
        let (_, results, ty) = self.results(self.result_type, program);
        if !self.result.is_kept() {
            let mut leaves = Vec::new();
            unbox(body, self.result_type, &self.result, &mut pending, &mut leaves, program);
            body = if is_bare(&results) { leaves.remove(0) } else { Expr::Tuple(leaves) };
        }
        Expr::Lambda(binders, Box::new(wrap(pending, ty, body)))
    }

    /// The binders and the body. Each call makes a copy with binders of its own.
    pub fn wrapper(&self, worker: Expr, program: &Program<'_>) -> (Vec<Binder>, Expr) {
        let mut renaming = Substitution::default();
        let binders = fresh_binders(&self.binders, &mut renaming);
        let ty = renaming.apply(self.result_type);
        let (mut pending, mut args) = self.pass(&binders, binders.iter().map(Binder::as_argument).collect(), program);
        if self.needs_dummy() {
            args.push(Arg::Value(Expr::Literal(Literal::Int(0))));
        }
        let mut body = worker.apply(args);
        if !self.result.is_kept() {
            let (value, results, returned) = self.results(ty, program);
            pending.push(match is_bare(&results) {
                true => Pending::Match(body, results[0], Pattern::Default),
                false => Pending::Match(body, temporary(returned), Pattern::Tuple(results)),
            });
            body = value;
        }
        (binders, wrap(pending, ty, body))
    }

    /// The worker's arguments, and the `case`s that get them from those of the original.
    fn pass(&self, binders: &[Binder], given: Vec<Arg>, program: &Program<'_>) -> (Vec<Pending>, Vec<Arg>) {
        let (mut pending, mut args, mut plans) = (Vec::new(), Vec::new(), self.parameters.iter());
        for (arg, binder) in given.into_iter().zip(binders) {
            match (arg, binder.as_value().and_then(|var| Some((var.ty, plans.next()?)))) {
                (Arg::Value(value), Some((ty, plan))) => {
                    let mut leaves = Vec::new();
                    unbox(value, ty, plan, &mut pending, &mut leaves, program);
                    args.extend(leaves.into_iter().map(Arg::Value));
                }
                (arg, _) => args.push(arg),
            }
        }
        (pending, args)
    }

    /// The new parameters and body of a join point, which binds no types.
    pub fn point(&self, body: Expr, program: &Program<'_>) -> (Vec<Binder>, Expr) {
        let (binders, pending) = self.receive(program);
        (binders, wrap(pending, self.result_type, body))
    }

    pub fn jump(&self, label: Var, given: Vec<Arg>, program: &Program<'_>) -> Expr {
        let (pending, args) = self.pass(&self.binders, given, program);
        wrap(pending, label.ty, Expr::Jump(label, args))
    }
}
