//! The free variables of a term.

use hfc_source::OrderedSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Binder, Expr, Var};

impl Expr {
    /// The free term variables, coercion variables and join labels, in order of first occurrence.
    pub fn free_variables(&self) -> OrderedSet<Var> {
        let mut free = FreeVariables::default();
        free.expr(self);
        free.found
    }
}

#[derive(Default)]
struct FreeVariables {
    /// How many enclosing binders bind each variable.
    bound: FxHashMap<Var, u32>,
    found: OrderedSet<Var>,
}

impl FreeVariables {
    fn note(&mut self, var: Var) {
        if self.bound.get(&var).is_none_or(|&count| count == 0) {
            self.found.insert(var);
        }
    }

    fn under(&mut self, vars: impl IntoIterator<Item = Var>, visit: impl FnOnce(&mut Self)) {
        let vars: SmallVec<[Var; 4]> = vars.into_iter().collect();
        vars.iter().for_each(|&var| *self.bound.entry(var).or_default() += 1);
        visit(self);
        vars.iter().for_each(|&var| *self.bound.entry(var).or_default() -= 1);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Lambda(binders, body) => self.under(binders.iter().filter_map(Binder::as_value), |it| it.expr(body)),
            Expr::Let(binding, body) => {
                self.expr(&binding.value);
                self.under([binding.var], |it| it.expr(body));
            }
            Expr::LetRec(bindings, _) => {
                self.under(bindings.iter().map(|binding| binding.var), |it| expr.each_child(|child| it.expr(child)));
            }
            Expr::Join(join) => {
                let labels = join.points.iter().map(|point| point.label);
                self.under(labels.clone().filter(|_| join.recursive), |it| {
                    for point in &join.points {
                        it.under(point.parameters.iter().filter_map(Binder::as_value), |it| it.expr(&point.body));
                    }
                });
                self.under(labels, |it| it.expr(&join.body));
            }
            Expr::Case(case) => {
                self.expr(&case.scrutinee);
                for alt in &case.alts {
                    let fields = alt.pattern.binders().filter_map(|binder| binder.as_value());
                    self.under(fields.chain([case.binder]), |it| it.expr(&alt.body));
                }
            }
            _ => {
                if let Expr::Var(var) | Expr::Jump(var, _) = expr {
                    self.note(*var);
                }
                expr.each_child(|child| self.expr(child));
                if let Some(coercion) = expr.own_coercion() {
                    coercion.each_variable(|var| self.note(var));
                }
            }
        }
    }
}
