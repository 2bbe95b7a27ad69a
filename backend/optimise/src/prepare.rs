//! Puts elaborated Core into the form that the other passes expect and keep.
//!
//! - There are no [`Expr::At`] notes, and patterns and constructors agree with [`Unpacked`].
//! - A constructor has all its arguments, and those for strict fields have been evaluated.
//! - An unlifted argument is an atom, so passing one does no work.
//! - No variable has two binders.
//!
//! At [`Level::Quick`] only the first holds, since no pass relies on the others.

use hfc_core::{Alt, Arg, Binder, DataCon, Expr, Pattern, Scope, Shape, Type, Var};
use hfc_source::{KNOWN, Name};

use crate::Level;
use crate::build::{ONE_SHOT, Pending, open_parameters, product_pattern, temporary, wrap};
use crate::rename::{refresh, repeats_binder};
use crate::term::{is_atom, values, values_mut};
use crate::unpack::{BoxType, Unpacked};

/// `scope` gives the types of globals.
pub fn prepare(expr: &mut Expr, unpacked: &Unpacked<'_>, scope: &dyn Scope, level: Level) {
    if level == Level::Full && repeats_binder(expr) {
        refresh(expr);
    }
    Preparer { declared: unpacked.declared(), scope, level }.expr(expr);
}

struct Preparer<'a> {
    declared: &'a dyn Scope,
    scope: &'a dyn Scope,
    level: Level,
}

fn strip_notes(expr: &mut Expr) {
    while let Expr::At(_, inner) = expr {
        *expr = inner.take();
    }
}

/// Merges nested applications, so that the head is next to all its arguments.
fn flatten(expr: &mut Expr) {
    strip_notes(expr);
    if let Expr::App(function, args) = expr {
        flatten(function);
        if matches!(**function, Expr::App(..)) {
            *expr = function.take().apply(std::mem::take(args));
        }
    }
}

impl Preparer<'_> {
    fn expr(&self, expr: &mut Expr) {
        flatten(expr);
        match expr {
            &mut Expr::Con(name) => self.construction(expr, name),
            Expr::App(function, args) if let Expr::Con(name) = **function => {
                values_mut(args).for_each(|arg| self.expr(arg));
                self.construction(expr, name);
            }
            _ => expr.each_child_mut(|child| self.expr(child)),
        }
        match expr {
            Expr::Lambda(binders, body) if matches!(**body, Expr::Lambda(..)) => {
                *expr = Expr::lambda(std::mem::take(binders), body.take());
            }
            Expr::Case(case) => case.alts.iter_mut().for_each(|alt| self.unpack_pattern(alt)),
            Expr::App(..) | Expr::Jump(..) | Expr::Tuple(_) if self.level == Level::Full => {
                mark_one_shot(expr);
                self.name_unlifted_arguments(expr);
            }
            _ => {}
        }
    }

    fn construction(&self, expr: &mut Expr, name: Name) {
        let con = self.scope.datacon(name).expect("a constructor is in scope");
        let has_strict = con.fields.iter().any(|field| field.strict);
        if con.fields.is_empty() || self.level == Level::Quick && !has_strict {
            return;
        }
        let declared = if has_strict { self.declared.datacon(name).expect("a constructor is in scope") } else { con };
        let mut args = if let Expr::App(_, args) = expr { std::mem::take(args) } else { Vec::new() };
        let missing = declared.fields.len() - values(&args).count();
        if missing == 0 {
            *expr = self.saturated(&declared, args);
            return;
        }
        // The arguments that are there stay outside the lambda, to be shared by its calls.
        let (binders, _) = open_parameters(declared.ty().applied_to(&args), missing);
        let types: Vec<Type> = args.iter().filter_map(Arg::as_type).collect();
        let mut named = Vec::new();
        for (index, arg) in values_mut(&mut args).enumerate().filter(|(_, arg)| !is_atom(arg)) {
            let var = temporary(field_type(&declared, index, &types));
            named.push(Pending::Let(var, std::mem::replace(arg, Expr::variable(var))));
        }
        args.extend(binders.iter().map(Binder::as_argument));
        *expr = self.after(named, Expr::lambda(binders, self.saturated(&declared, args)));
    }

    fn saturated(&self, declared: &DataCon, mut args: Vec<Arg>) -> Expr {
        let mut evaluations = Vec::new();
        if declared.fields.iter().any(|field| field.strict) {
            let types: Vec<Type> = args.iter().filter_map(Arg::as_type).collect();
            for (index, arg) in values_mut(&mut args).enumerate() {
                let (field, ty) = (declared.fields[index], field_type(declared, index, &types));
                if self.is_unpacked(declared, index) {
                    let (unboxed, proof, inner) = BoxType::under_newtypes(self.declared, ty).expect("it is unpacked");
                    let contents = temporary(unboxed.contents);
                    let scrutinee = std::mem::replace(arg, Expr::Var(contents)).cast(proof);
                    let pattern = product_pattern(unboxed.con, [contents]);
                    evaluations.push(Pending::Match(scrutinee, temporary(inner), pattern));
                } else if field.strict && ty.as_equality().is_none() || self.needs_name(arg) {
                    evaluations.push(Pending::evaluate(arg, ty));
                }
            }
        }
        self.after(evaluations, Expr::Con(declared.name).apply(args))
    }

    fn is_unpacked(&self, declared: &DataCon, index: usize) -> bool {
        let field = declared.fields[index];
        field.strict && self.scope.datacon(declared.name).is_some_and(|con| con.fields[index].ty != field.ty)
    }

    fn unpack_pattern(&self, alt: &mut Alt) {
        let Pattern::Con { con, fields, .. } = &mut alt.pattern else { return };
        let Some(con) = (!fields.is_empty()).then(|| self.scope.datacon(*con)).flatten() else { return };
        for (index, var) in fields {
            if !con.fields[*index as usize].ty.is_unlifted() || var.ty.is_unlifted() {
                continue;
            }
            let (unboxed, proof, _) = BoxType::under_newtypes(self.declared, var.ty).expect("it is unpacked");
            let contents = Var::fresh(var.name, unboxed.contents);
            let value = unboxed.around(contents);
            alt.body = Expr::let_in(std::mem::replace(var, contents), value.cast(proof.sym()), alt.body.take());
        }
    }

    fn name_unlifted_arguments(&self, expr: &mut Expr) {
        let mut evaluations = Vec::new();
        let mut name = |arg: &mut Expr| {
            if self.needs_name(arg) {
                let ty = arg.ty(self.scope);
                evaluations.push(Pending::evaluate(arg, ty));
            }
        };
        match expr {
            Expr::App(_, args) | Expr::Jump(_, args) => values_mut(args).for_each(name),
            Expr::Tuple(components) => components.iter_mut().for_each(&mut name),
            _ => {}
        }
        *expr = self.after(evaluations, expr.take());
    }

    fn after(&self, bindings: Vec<Pending>, body: Expr) -> Expr {
        if bindings.is_empty() { body } else { wrap(bindings, body.ty(self.scope), body) }
    }

    fn needs_name(&self, arg: &Expr) -> bool {
        !is_atom(arg) && self.is_unlifted(arg)
    }

    fn is_unlifted(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Lambda(..) | Expr::Con(_) | Expr::Global(_) | Expr::Coercion(_) => false,
            Expr::Cast(inner, _) | Expr::Let(_, inner) | Expr::LetRec(_, inner) => self.is_unlifted(inner),
            Expr::App(function, _) if matches!(**function, Expr::Con(_)) => false,
            Expr::App(function, args) => {
                // Type variables stand for lifted types, so nothing need be instantiated unless one is applied.
                let step = |ty: Type, _: &Arg| match ty.shape() {
                    Shape::Forall(_, _, body) => Some(body),
                    _ => ty.as_function().map(|(_, result)| result),
                };
                let ty = function.ty(self.scope);
                args.iter().try_fold(ty, step).unwrap_or_else(|| ty.applied_to(args)).is_unlifted()
            }
            _ => expr.ty(self.scope).is_unlifted(),
        }
    }
}

fn field_type(con: &DataCon, index: usize, types: &[Type]) -> Type {
    let (universals, existentials) = types.split_at(con.universals.len());
    con.field_type(index, universals, existentials)
}

/// Turns `oneShot (\x -> e)` into a marked lambda.
fn mark_one_shot(expr: &mut Expr) {
    if let Expr::App(function, args) = expr
        && matches!(**function, Expr::Global(name) if name == KNOWN.one_shot)
        && let [Arg::Type(_), Arg::Type(_), Arg::Value(Expr::Lambda(binders, body))] = &mut args[..]
        && let Some(Binder::Value(parameter)) = binders.first_mut()
    {
        let marked = Var::fresh(*ONE_SHOT, parameter.ty);
        let body = Expr::let_in(std::mem::replace(parameter, marked), Expr::Var(marked), body.take());
        *expr = Expr::Lambda(std::mem::take(binders), Box::new(body));
    }
}
