//! How each group of local functions is used, which decides whether it needs closures.

use hfc_core::{Binding, Expr, Var};
use hfc_source::OrderedSet;
use rustc_hash::FxHashMap;

use super::layout::{lambdas, spine};

#[derive(Default)]
pub struct Usage {
    pub free: OrderedSet<Var>,
    /// Some occurrence is not a call with enough arguments.
    pub escapes: bool,
    /// Some call is inside another closure, which would have to hold all the free variables.
    pub captured: bool,
}

/// The usages of the groups that bind only functions, by the address of the first binding.
pub type Usages = FxHashMap<*const Binding, Usage>;

pub fn usages(body: &Expr) -> Usages {
    let mut walk = Walk::default();
    walk.expr(body);
    walk.usages
}

#[derive(Clone, Copy)]
struct Member {
    group: *const Binding,
    parameters: usize,
    /// The depths in closures of the group's scope and, while they are being visited, of its bodies.
    depth: usize,
}

#[derive(Default)]
struct Walk {
    usages: Usages,
    /// The groups whose right sides are being visited.
    open: Vec<*const Binding>,
    /// For each variable, how many groups were open at its binder.
    levels: FxHashMap<Var, usize>,
    members: FxHashMap<Var, Member>,
    depth: usize,
}

impl Walk {
    fn expr(&mut self, expr: &Expr) {
        let (head, arguments) = spine(expr);
        arguments.iter().for_each(|argument| self.suspended(argument));
        match head {
            Expr::Var(var) => self.occurrence(*var, arguments.len()),
            Expr::Let(binding, body) => self.group(std::slice::from_ref(binding), body),
            Expr::LetRec(bindings, body) => self.group(bindings, body),
            _ => {
                let level = self.open.len();
                if level > 0 {
                    head.each_own_binder(|binder| self.levels.extend(binder.as_value().map(|var| (var, level))));
                }
                let suspends = matches!(head, Expr::Lambda(..) | Expr::Jump(..) | Expr::Tuple(_));
                head.each_child(|child| if suspends { self.suspended(child) } else { self.expr(child) });
            }
        }
    }

    fn suspended(&mut self, expr: &Expr) {
        self.depth += 1;
        self.expr(expr);
        self.depth -= 1;
    }

    fn group(&mut self, bindings: &[Binding], body: &Expr) {
        let (group, level) = (bindings.as_ptr(), self.open.len());
        let functions: Vec<_> = bindings.iter().map(|binding| lambdas(&binding.value)).collect();
        if functions.iter().any(|(parameters, _)| parameters.is_empty()) {
            self.levels.extend(bindings.iter().map(|binding| (binding.var, level)));
            bindings.iter().for_each(|binding| self.suspended(&binding.value));
            return self.expr(body);
        }
        self.usages.insert(group, Usage::default());
        let enter = |walk: &mut Walk, level: usize| {
            for (binding, (parameters, _)) in bindings.iter().zip(&functions) {
                walk.levels.insert(binding.var, level);
                walk.members.insert(binding.var, Member { group, parameters: parameters.len(), depth: walk.depth });
            }
        };
        self.open.push(group);
        self.depth += 1;
        enter(self, level + 1);
        for (parameters, body) in &functions {
            self.levels.extend(parameters.iter().map(|&parameter| (parameter, level + 1)));
            self.expr(body);
        }
        self.depth -= 1;
        self.open.pop();
        enter(self, level);
        self.expr(body);
    }

    fn occurrence(&mut self, var: Var, arguments: usize) {
        if let Some(member) = self.members.get(&var) {
            let usage = self.usages.entry(member.group).or_default();
            usage.escapes |= arguments < member.parameters;
            usage.captured |= self.depth > member.depth;
        }
        let level = self.levels.get(&var).copied().unwrap_or(0);
        for &group in self.open.iter().skip(level).rev() {
            if !self.usages.entry(group).or_default().free.insert(var) {
                break;
            }
        }
    }
}
