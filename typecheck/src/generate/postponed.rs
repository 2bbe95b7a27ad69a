//! The order in which the parts of an application that wait for a polytype are taken up again.

use std::iter::successors;

use hfc_core::{Type, Var};
use hfc_frontend::syntax::{Clause, Expr, ExprKind, PatternKind};

use super::Instantiation;
use super::applications::{Call, Operand};
use crate::limits::Work;
use crate::source_tree::parameter_count;
use crate::variables::Variables;

pub(super) enum Postponed<'a> {
    Argument { hole: Var, expr: &'a Expr<'a> },
    Result { hole: Var, call: Call, rest: Vec<Operand<'a>> },
}

impl Postponed<'_> {
    /// The type that it waits to know.
    pub fn blocker(&self) -> Type {
        match self {
            Postponed::Argument { hole, .. } => hole.ty,
            Postponed::Result { call, .. } => call.ty,
        }
    }
}

/// The order of postponed work: first what can reveal a polytype, and last what can only use one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Ready,
    /// A result that nothing left can make a polytype, and of which a type is expected.
    ExpectedResult,
    AnnotatedLambda,
    Blocked,
    Lambda,
}

/// The position of the work to do next.
pub(super) fn next(items: &[Postponed<'_>], variables: &mut Variables, instantiation: Instantiation) -> usize {
    variables.meter.spend(Work::Visit, items.len());
    let parameters: Vec<Type> = items.iter().flat_map(|item| annotatable_types(item, variables)).collect();
    let annotatable = variables.variables_of(parameters);
    let is_undecided = |ty: Type| instantiation.is_undecided(variables, ty);
    let turn = |item: &Postponed<'_>| {
        let blocker = variables.as_meta(item.blocker()).filter(|_| is_undecided(item.blocker()));
        match (item, blocker) {
            (Postponed::Argument { expr, .. }, _) if let Some(clauses) = lambda_clauses(expr) => {
                if blocker.is_none() && has_annotations(clauses) { Turn::AnnotatedLambda } else { Turn::Lambda }
            }
            (_, None) => Turn::Ready,
            (Postponed::Result { rest, hole, .. }, Some((var, _)))
                if rest.is_empty() && !is_undecided(hole.ty) && !annotatable.contains(&var) =>
            {
                Turn::ExpectedResult
            }
            _ => Turn::Blocked,
        }
    };
    (0..items.len()).min_by_key(|&position| turn(&items[position])).unwrap_or(0)
}

/// The types of the parameters of a postponed lambda, if annotations on them could make those polytypes.
fn annotatable_types(item: &Postponed<'_>, variables: &Variables) -> Vec<Type> {
    let Postponed::Argument { hole, expr } = item else { return Vec::new() };
    let count = lambda_clauses(expr).filter(|clauses| has_annotations(clauses)).map_or(0, parameter_count);
    let split = |ty: Type| variables.resolve(ty).as_function();
    successors(split(hole.ty), |&(_, result)| split(result)).take(count).map(|(parameter, _)| parameter).collect()
}

pub(super) fn lambda_clauses<'a>(expr: &Expr<'a>) -> Option<&'a [Clause<'a>]> {
    match expr.kind {
        ExprKind::Lambda(clause) => Some(std::slice::from_ref(clause)),
        ExprKind::LambdaCase(_, clauses) => Some(clauses),
        _ => None,
    }
}

fn has_annotations(clauses: &[Clause<'_>]) -> bool {
    clauses.iter().flat_map(|clause| clause.patterns).any(|pattern| matches!(pattern.kind, PatternKind::Annotated(..)))
}
