//! Finds the variables that are worth packing into records: see [`super::environment`].

use hfc_core::{Binder, Expr, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// A scope is crowded where more variables than this are needed later.
const CROWD: usize = 100;
/// A variable is worth packing only if its last use is more than so many terms away.
const DISTANCE: usize = 400;

/// The stretches of a term, in the order of its text, from each variable's binder to its last use.
#[derive(Default)]
struct Lifetimes {
    position: usize,
    stretches: Vec<(Var, usize, usize)>,
    latest: FxHashMap<Var, usize>,
}

impl Lifetimes {
    fn bind(&mut self, binder: Binder) {
        if let Binder::Value(var) = binder {
            self.latest.insert(var, self.stretches.len());
            self.stretches.push((var, self.position, self.position));
        }
    }

    fn expr(&mut self, expr: &Expr) {
        self.position += 1;
        match expr {
            Expr::Var(var) => self.latest.get(var).into_iter().for_each(|&it| self.stretches[it].2 = self.position),
            Expr::Let(binding, body) => {
                self.expr(&binding.value);
                self.bind(Binder::Value(binding.var));
                self.expr(body);
            }
            Expr::Case(case) => {
                self.expr(&case.scrutinee);
                self.bind(Binder::Value(case.binder));
                for alt in &case.alts {
                    alt.pattern.binders().for_each(|binder| self.bind(binder));
                    self.expr(&alt.body);
                }
            }
            Expr::Join(join) => {
                self.expr(&join.body);
                for point in &join.points {
                    point.parameters.iter().for_each(|&binder| self.bind(binder));
                    self.expr(&point.body);
                }
            }
            _ => {
                expr.each_own_binder(|binder| self.bind(binder));
                expr.each_child(|child| self.expr(child));
            }
        }
    }
}

/// The variables that live long, and through a crowded scope, in a term of so many nodes.
pub fn distant_variables(body: &Expr, nodes: usize) -> FxHashSet<Var> {
    let mut lifetimes = Lifetimes::default();
    if nodes > DISTANCE {
        lifetimes.expr(body);
    }
    let mut long = lifetimes.stretches;
    long.retain(|&(_, start, end)| end - start > DISTANCE);
    let mut ends: Vec<usize> = long.iter().map(|&(_, _, end)| end).collect();
    ends.sort_unstable();
    let starts = long.iter().map(|&(_, start, _)| start).enumerate();
    let crowds = starts.filter(|&(earlier, start)| earlier - ends.partition_point(|&end| end < start) >= CROWD);
    let crowds: Vec<usize> = crowds.map(|(_, start)| start).collect();
    let meets_crowd = |start, end| crowds.get(crowds.partition_point(|&it| it < start)).is_some_and(|&it| it <= end);
    long.iter().filter(|&&(_, start, end)| meets_crowd(start, end)).map(|&(var, ..)| var).collect()
}
