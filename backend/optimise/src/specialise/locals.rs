//! Copies of the overloaded functions that `let` binds. A copy is bound beside its original.

use hfc_core::{Arg, Binder, Binding, Expr, TyVar, Type, Unique, Var};
use rustc_hash::FxHashMap;

use super::{Key, Overloading};
use crate::occurrence::Term;
use crate::program::{Phase, Program};
use crate::simplify::{Fuel, simplify_copy};
use crate::term::{as_bindings, count_nodes};

/// How many copies of one local function may be made.
const LOCAL_COPIES: usize = 8;

/// Specialises the overloaded functions that `let` binds, and says whether there were any to specialise.
pub fn specialise_locals(expr: &mut Expr, program: &Program<'_>, fuel: &mut Fuel) -> bool {
    let mut pass =
        Locals { program, fuel, functions: FxHashMap::default(), kinds: FxHashMap::default(), changed: false };
    pass.expr(expr);
    pass.changed
}

struct Locals<'a, 'p> {
    program: &'a Program<'p>,
    fuel: &'a mut Fuel,
    functions: FxHashMap<Unique, LocalFunction>,
    kinds: FxHashMap<TyVar, Type>,
    changed: bool,
}

struct LocalFunction {
    overloading: Overloading,
    body: Expr,
    copies: Vec<(Key, Var)>,
    /// Copies that have been asked for and are not yet bound.
    pending: Vec<(Var, Expr)>,
}

impl Locals<'_, '_> {
    fn expr(&mut self, expr: &mut Expr) {
        expr.each_own_binder(|binder| {
            if let Binder::Type(binder) = binder {
                self.kinds.insert(binder.var, binder.kind);
            }
        });
        let bindings = as_bindings(expr).map_or(&[][..], |(bindings, _)| bindings);
        let overloaded: Vec<Var> = bindings.iter().filter_map(|binding| self.register(binding)).collect();
        expr.each_child_mut(|child| self.expr(child));
        if let Expr::App(function, args) = expr
            && let Expr::Var(var) = &mut **function
            && self.redirect(var, args).is_some()
            && args.is_empty()
        {
            *expr = function.take();
        }
        let mut copies = Vec::new();
        while let Some((var, value)) = overloaded.iter().find_map(|it| self.functions.get_mut(&it.id)?.pending.pop()) {
            let mut value = simplify_copy(&Term::analyse(value), self.program, Phase::Early, self.fuel);
            self.expr(&mut value);
            copies.push(Binding { var, value, origin: None });
        }
        if !copies.is_empty() {
            *expr = match expr.take() {
                Expr::Let(binding, body) => Expr::LetRec([*binding].into_iter().chain(copies).collect(), body),
                Expr::LetRec(bindings, body) => Expr::LetRec(bindings.into_iter().chain(copies).collect(), body),
                _ => unreachable!("only bindings have copies"),
            };
        }
    }

    fn register(&mut self, binding: &Binding) -> Option<Var> {
        let overloading = Overloading::of(binding.var.ty, self.program)?;
        self.fuel.spend(count_nodes(&binding.value)).then_some(())?;
        let function =
            LocalFunction { overloading, body: binding.value.clone(), copies: Vec::new(), pending: Vec::new() };
        self.functions.insert(binding.var.id, function);
        Some(binding.var)
    }

    fn redirect(&mut self, callee: &mut Var, args: &mut Vec<Arg>) -> Option<()> {
        let function = self.functions.get_mut(&callee.id)?;
        let known = args.iter().take(function.overloading.len()).enumerate().map(|(position, arg)| match arg {
            Arg::Value(it)
                if !function.overloading.is_dictionary(position) || !self.program.is_known_dictionary(it) =>
            {
                None
            }
            _ => Some(arg.clone()),
        });
        let request = function.overloading.request(known.collect(), |var| self.kinds.get(&var).copied())?;
        let key = request.key();
        *callee = match function.copies.iter().find(|(other, _)| *other == key) {
            Some(&(_, copy)) => copy,
            None if function.copies.len() < LOCAL_COPIES && self.fuel.spend(count_nodes(&function.body)) => {
                let (ty, value) = function.overloading.instantiate(&request, callee.ty, function.body.clone());
                let copy = Var::fresh(callee.name, ty);
                function.copies.push((key, copy));
                function.pending.push((copy, value));
                copy
            }
            None => return None,
        };
        let mut fixed = request.arguments.iter();
        args.retain(|_| !matches!(fixed.next(), Some(Some(_))));
        args.splice(..0, request.free.iter().map(|binder| Arg::Type(binder.var.into())));
        self.changed = true;
        Some(())
    }
}
