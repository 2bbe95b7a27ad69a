//! All that `-O0` does: one walk that selects methods from known instances and removes bindings of one name to another.

use hfc_core::{Arg, DefinitionSort, Expr, Pattern, Unique};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::program::Program;
use crate::term::{callee, is_atom, values};

pub fn select_methods(mut expr: Expr, program: &Program<'_>) -> Expr {
    Selector { program, aliases: FxHashMap::default(), dictionaries: FxHashMap::default() }.expr(&mut expr);
    expr
}

struct Selector<'a, 'p> {
    program: &'a Program<'p>,
    aliases: FxHashMap<Unique, Expr>,
    /// Variables that are bound to an instance applied to atoms.
    dictionaries: FxHashMap<Unique, Expr>,
}

fn split(expr: &Expr) -> (&Expr, &[Arg]) {
    if let Expr::App(function, args) = expr { (function, args) } else { (expr, &[]) }
}

fn under_lambda(expr: &Expr) -> (usize, &Expr) {
    if let Expr::Lambda(binders, body) = expr { (binders.len(), body) } else { (0, expr) }
}

impl Selector<'_, '_> {
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(var) if let Some(atom) = self.aliases.get(&var.id) => *expr = atom.clone(),
            Expr::Let(binding, body) if !binding.var.ty.is_unlifted() => {
                self.expr(&mut binding.value);
                let (head, args) = split(&binding.value);
                let is_alias = matches!(head, Expr::Global(_) | Expr::Var(_)) && values(args).next().is_none();
                if is_alias {
                    self.aliases.insert(binding.var.id, binding.value.take());
                } else if self.instance(head).is_some() && values(args).all(is_atom) {
                    self.dictionaries.insert(binding.var.id, binding.value.clone());
                }
                self.expr(body);
                if is_alias {
                    *expr = body.take();
                }
            }
            _ => {
                expr.each_child_mut(|child| self.expr(child));
                if let Expr::App(function, args) = expr {
                    *expr = self.select(function, args).unwrap_or_else(|| function.take().apply(args.drain(..)));
                }
            }
        }
    }

    fn instance(&self, head: &Expr) -> Option<Name> {
        if let Expr::Global(name) = *head {
            (self.program.sort(name) == DefinitionSort::Instance).then_some(name)
        } else {
            None
        }
    }

    /// The call of an instance's member that a call of a method comes to.
    fn select(&self, function: &Expr, args: &mut Vec<Arg>) -> Option<Expr> {
        let Expr::Global(selector) = *function else { return None };
        (self.program.sort(selector) == DefinitionSort::Selector).then_some(())?;
        let position = args.iter().position(|arg| arg.as_value().is_some())?;
        let (head, instance_args) = split(match args[position].as_value()? {
            Expr::Var(var) => self.dictionaries.get(&var.id)?,
            other => other,
        });
        let (parameters, dictionary) = under_lambda(&self.program.template(self.instance(head)?)?.expr);
        let Expr::Case(case) = under_lambda(&self.program.template(selector)?.expr).1 else { return None };
        let Pattern::Con { fields, .. } = &case.alts.first()?.pattern else { return None };
        let field = values(split(dictionary).1).nth(fields.first()?.0 as usize)?;
        let (member @ Expr::Global(_), _) = callee(field) else { return None };
        let passes_all = split(field).1.len() == parameters && parameters == instance_args.len();
        (passes_all && !matches!(field, Expr::Cast(..))).then_some(())?;
        let call = member.clone().apply(instance_args.iter().cloned());
        Some(call.apply(args.drain(position + 1..)))
    }
}
