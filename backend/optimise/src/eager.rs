//! Cheap eagerness (Faxén, "Cheap eagerness: speculative evaluation in a lazy functional language"): a term that is
//! certain to be quick and to succeed costs less to evaluate than to suspend.

use hfc_core::{Expr, Var};

use crate::term::{call_arguments, is_atom, is_cheap_primitive, is_construction, join_bodies, values};

/// How many nodes a term may have.
const LIMIT: u32 = 14;

/// `is_evaluated` is asked about each lifted variable that the term would evaluate.
pub fn is_speculable(expr: &Expr, mut is_evaluated: impl FnMut(Var) -> bool) -> bool {
    check(expr, &mut is_evaluated, &mut { LIMIT })
}

fn check(expr: &Expr, is_evaluated: &mut impl FnMut(Var) -> bool, budget: &mut u32) -> bool {
    let Some(left) = budget.checked_sub(1) else { return false };
    *budget = left;
    match expr.erased() {
        Expr::Var(var) => var.ty.is_unlifted() || is_evaluated(*var),
        Expr::Case(case) => {
            (is_cheap_primitive(&case.scrutinee) || check(&case.scrutinee, is_evaluated, budget))
                && case.alts.iter().all(|alt| check(&alt.body, is_evaluated, budget))
        }
        Expr::Join(join) => !join.recursive && join_bodies(join).all(|body| check(body, is_evaluated, budget)),
        Expr::Jump(_, args) => values(args).all(is_atom),
        Expr::Literal(_) => true,
        value => is_construction(value) && call_arguments(value).into_iter().all(is_atom),
    }
}
