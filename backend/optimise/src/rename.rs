//! Gives a term new binders, so that it can stand beside a copy of itself.

use hfc_core::{Binder, Coercion, Expr, Pattern, TyBinder, TyVar, Type, Unique, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn refresh(expr: &mut Expr) {
    Renamer::default().expr(expr);
}

/// Whether some variable has two binders.
pub fn repeats_binder(expr: &Expr) -> bool {
    let (mut seen, mut repeats) = (FxHashSet::default(), false);
    expr.walk(&mut |part| {
        part.each_own_binder(|binder| repeats |= !seen.insert(binder.id()));
    });
    repeats
}

#[derive(Default)]
struct Renamer {
    names: FxHashMap<Unique, Unique>,
    /// What the binders in scope have hidden.
    hidden: Vec<(Unique, Option<Unique>)>,
}

impl Renamer {
    fn bind(&mut self, id: &mut Unique) {
        let old = std::mem::replace(id, Unique::fresh());
        self.hidden.push((old, self.names.insert(old, *id)));
    }

    fn ty(&self, ty: Type) -> Type {
        ty.substitute(|var| self.names.get(&var.id).map(|&id| TyVar { id, ..var }.into()))
    }

    fn occurrence(&self, var: Var) -> Var {
        Var { id: self.names.get(&var.id).copied().unwrap_or(var.id), ty: self.ty(var.ty), ..var }
    }

    fn bind_value(&mut self, var: &mut Var) {
        var.ty = self.ty(var.ty);
        self.bind(&mut var.id);
    }

    fn bind_type(&mut self, binder: &mut TyBinder) {
        binder.kind = self.ty(binder.kind);
        self.bind(&mut binder.var.id);
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let mark = self.hidden.len();
        visit(self);
        for (old, hidden) in self.hidden.drain(mark..).rev() {
            match hidden {
                Some(id) => self.names.insert(old, id),
                None => self.names.remove(&old),
            };
        }
    }

    fn under(&mut self, binders: &mut [Binder], body: &mut Expr) {
        self.scoped(|this| {
            for binder in binders {
                match binder {
                    Binder::Type(binder) => this.bind_type(binder),
                    Binder::Value(var) => this.bind_value(var),
                }
            }
            this.expr(body);
        });
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Con { existentials, fields, .. } => {
                existentials.iter_mut().for_each(|binder| self.bind_type(binder));
                fields.iter_mut().for_each(|(_, var)| self.bind_value(var));
            }
            Pattern::Tuple(components) => components.iter_mut().for_each(|var| self.bind_value(var)),
            Pattern::Literal(_) | Pattern::Default => {}
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Lambda(binders, body) => self.under(binders, body),
            Expr::Let(binding, body) => self.scoped(|this| {
                this.expr(&mut binding.value);
                this.bind_value(&mut binding.var);
                this.expr(body);
            }),
            Expr::LetRec(bindings, body) => self.scoped(|this| {
                bindings.iter_mut().for_each(|binding| this.bind_value(&mut binding.var));
                bindings.iter_mut().for_each(|binding| this.expr(&mut binding.value));
                this.expr(body);
            }),
            Expr::Join(join) => self.scoped(|this| {
                if join.recursive {
                    join.points.iter_mut().for_each(|point| this.bind_value(&mut point.label));
                }
                join.points.iter_mut().for_each(|point| this.under(&mut point.parameters, &mut point.body));
                if !join.recursive {
                    join.points.iter_mut().for_each(|point| this.bind_value(&mut point.label));
                }
                this.expr(&mut join.body);
            }),
            Expr::Case(case) => self.scoped(|this| {
                this.expr(&mut case.scrutinee);
                case.ty = this.ty(case.ty);
                this.bind_value(&mut case.binder);
                for alt in &mut case.alts {
                    this.scoped(|this| {
                        this.pattern(&mut alt.pattern);
                        this.expr(&mut alt.body);
                    });
                }
            }),
            _ => {
                expr.map_own_types(|ty| self.ty(ty));
                if let Expr::Var(var) | Expr::Jump(var, _) = expr {
                    *var = self.occurrence(*var);
                }
                if let Some(coercion) = expr.own_coercion_mut() {
                    *coercion = coercion.rewrite(|ty| self.ty(ty), |var| Some(Coercion::var(self.occurrence(var))));
                }
                expr.each_child_mut(|child| self.expr(child));
            }
        }
    }
}
