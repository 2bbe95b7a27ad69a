//! Recognises the lists that `foldr` can consume without their being made. Each test gives up on a large term.

use hfc_core::{Alt, Expr, Join, JoinPoint, Var};
use hfc_source::KNOWN;

use crate::program::Program;
use crate::term::{is_builder, is_list, join_bodies, values};

/// How many nodes are looked at, for a producer and for the exit of a `join`.
const PRODUCER_NODES: u32 = 40;
const EXIT_NODES: u32 = 64;

/// A list literal of at most this length is unrolled by `foldr`.
const SHORT_LIST: usize = 12;

/// The elements of a short list literal.
pub fn short_list(mut expr: &Expr) -> Option<Vec<&Expr>> {
    let mut elements = Vec::new();
    while let Expr::App(function, args) = expr
        && let Expr::Con(con) = **function
        && elements.len() <= SHORT_LIST
    {
        if con == KNOWN.nil {
            return Some(elements);
        }
        let mut fields = values(args).filter(|_| con == KNOWN.cons);
        elements.push(fields.next()?);
        expr = fields.next()?;
    }
    None
}

/// The join point through which every value of a `join` is returned.
pub fn sole_exit<'e>(join: &'e Join, program: &Program<'_>) -> Option<&'e JoinPoint> {
    fn only_jumps(expr: &Expr, labels: &mut Vec<Var>, budget: &mut u32, program: &Program<'_>) -> bool {
        *budget = budget.saturating_sub(1);
        match expr {
            _ if *budget == 0 => false,
            Expr::Jump(label, _) => labels.contains(label),
            Expr::Let(_, body) | Expr::LetRec(_, body) => only_jumps(body, labels, budget, program),
            Expr::Case(case) => case.alts.iter().all(|alt| only_jumps(&alt.body, labels, budget, program)),
            Expr::Join(join) => {
                labels.extend(join.points.iter().map(|point| point.label));
                join_bodies(join).all(|body| only_jumps(body, labels, budget, program))
            }
            _ => program.plainly_diverges(expr),
        }
    }
    let [point] = &join.points[..] else { return None };
    (!join.recursive && only_jumps(&join.body, &mut vec![point.label], &mut { EXIT_NODES }, program)).then_some(point)
}

/// Whether `foldr` would fuse with every branch of this term.
pub fn is_producer(expr: &Expr, program: &Program<'_>) -> bool {
    let is_list = match expr.erased() {
        Expr::Case(case) => is_list(case.ty),
        Expr::Join(join) => join.points.iter().any(|point| is_list(point.label.ty)),
        other => !matches!(other, Expr::Con(_)),
    };
    is_list && produces(expr, program)
}

/// As [`is_producer`], for a list. A jump counts, as does `[]`.
pub fn produces(expr: &Expr, program: &Program<'_>) -> bool {
    term_produces(expr, program, &mut { PRODUCER_NODES })
}

/// As [`produces`], for the alternatives that return.
pub fn all_produce(alts: &[Alt], program: &Program<'_>) -> bool {
    alternatives_produce(alts, program, &mut { PRODUCER_NODES })
}

fn term_produces(expr: &Expr, program: &Program<'_>, budget: &mut u32) -> bool {
    *budget = budget.saturating_sub(1);
    match expr {
        _ if *budget == 0 => false,
        Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Cast(body, _) => term_produces(body, program, budget),
        Expr::Join(join) => match sole_exit(join, program) {
            Some(point) => term_produces(&point.body, program, budget),
            None => !join.recursive && join_bodies(join).all(|body| term_produces(body, program, budget)),
        },
        Expr::Jump(..) => true,
        Expr::Case(case) => alternatives_produce(&case.alts, program, budget),
        Expr::App(function, args) => match **function {
            Expr::Global(name) if is_builder(name) => true,
            Expr::Global(name) => program.guidance(name).is_some_and(|it| it.produces_with(values(args).count())),
            _ => short_list(expr).is_some(),
        },
        _ => false,
    }
}

fn alternatives_produce(alts: &[Alt], program: &Program<'_>, budget: &mut u32) -> bool {
    let mut returning = alts.iter().filter(|alt| !program.plainly_diverges(&alt.body)).peekable();
    returning.peek().is_some() && returning.all(|alt| term_produces(&alt.body, program, budget))
}
