//! Makes globals of the bindings around a top-level value, so that the value itself can be seen: `let t = … in \x -> …`
//! becomes a function, and a record gets fields with names.

use hfc_core::{Binding, DefinitionSort, Expr, Type, Unique};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use super::copies::Lineage;
use super::describe::is_constant;
use super::{Entry, Local, Program};
use crate::term::{
    Calls, as_bindings, as_function, call_arguments, call_arguments_mut, callee, is_construction, is_list,
};

/// The widest constructor whose fields are given names.
const WIDEST: usize = 12;
/// How deep parts of parts are named. Each is simplified anew, with all that it holds.
const DEEPEST: usize = 32;

impl Program<'_> {
    pub(super) fn hoist(&self, entry: &Entry, mut body: Expr) -> Expr {
        if entry.sort != DefinitionSort::Ordinary || !self.is_worth_hoisting(&body) {
            return body;
        }
        let mut bindings: Vec<Binding> = Vec::new();
        loop {
            body = match body {
                Expr::Let(binding, inner) => {
                    bindings.push(*binding);
                    *inner
                }
                Expr::LetRec(group, inner) => {
                    bindings.extend(group);
                    *inner
                }
                _ => break,
            };
        }
        self.name_constants(entry, bindings, &mut body);
        if entry.local().is_some_and(|local| local.nesting < DEEPEST) && self.has_parts_worth_naming(&body) {
            for arg in call_arguments_mut(&mut body).into_iter().filter(|arg| !is_constant(arg)) {
                let (name, ty) = (self.fresh_name(entry.name, "c"), self.type_of(arg));
                self.add_part(entry, name, ty, std::mem::replace(arg, Expr::Global(name)));
            }
        }
        body
    }

    /// Makes globals of closed bindings, which `body` and they themselves may mention.
    pub(super) fn name_constants(&self, entry: &Entry, bindings: Vec<Binding>, body: &mut Expr) {
        let names: FxHashMap<Unique, Name> =
            bindings.iter().map(|binding| (binding.var.id, self.fresh_name(entry.name, "c"))).collect();
        for Binding { var, mut value, .. } in bindings {
            globalise(&mut value, &names);
            self.add_part(entry, names[&var.id], var.ty, value);
        }
        if !names.is_empty() {
            globalise(body, &names);
        }
    }

    fn is_worth_hoisting(&self, mut expr: &Expr) -> bool {
        let mut binds_list = false;
        while let Some((bindings, body)) = as_bindings(expr) {
            if bindings.iter().any(|binding| binding.var.ty.is_unlifted()) {
                return false;
            }
            binds_list |= bindings.iter().any(|binding| is_list(binding.var.ty));
            expr = body;
        }
        match as_function(expr) {
            // A list that an action consumes as it goes must not outlive its use.
            Some((binders, _)) => !(binds_list && Calls::of_all(binders) == Calls::Action),
            None => matches!(callee(expr), (Expr::Var(_), 0)) || is_construction(expr) || self.is_partial(expr),
        }
    }

    /// Whether this is a partial application, other than an action.
    fn is_partial(&self, expr: &Expr) -> bool {
        matches!(callee(expr), (Expr::Global(name), given) if given < self.arity(*name))
            && !self.is_action(self.type_of(expr))
    }

    fn has_parts_worth_naming(&self, value: &Expr) -> bool {
        match callee(value) {
            _ if call_arguments(value).iter().any(|arg| matches!(arg, Expr::Coercion(_))) => false,
            (Expr::Con(con), given) => given <= WIDEST && self.siblings(*con) == 1,
            _ => self.is_partial(value),
        }
    }

    fn add_part(&self, whole: &Entry, name: Name, ty: Type, value: Expr) {
        let part = Lineage { original: None, parent: Some(whole.name) };
        let local = Local {
            span: whole.local().map(|local| local.span).unwrap_or_default(),
            body: Some(value).into(),
            nesting: whole.local().map_or(0, |local| local.nesting + 1),
            is_prepared: true.into(),
            lineage: whole.local().and_then(|local| local.lineage).map(|_| part),
            ..Local::default()
        };
        self.add(name, ty, DefinitionSort::Ordinary, local);
    }
}

fn globalise(expr: &mut Expr, names: &FxHashMap<Unique, Name>) {
    match expr {
        Expr::Var(var) if let Some(&name) = names.get(&var.id) => *expr = Expr::Global(name),
        _ => expr.each_child_mut(|child| globalise(child, names)),
    }
}
