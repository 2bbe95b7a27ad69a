//! Finds the parameters of local functions and join points that are only ever given values.
//!
//! In `loop i total = act i >> loop (i + 1) (total + i)` the effect keeps `total` from being strict. But if `total` is a
//! value then `total + i` can be computed eagerly and is one too. So if the first call passes a value, all of them can.

use hfc_core::{Binder, Binding, Expr, Pattern, Unique, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::eager::is_speculable;
use crate::program::Program;
use crate::term::{as_function, call_arguments, callee, erased, is_construction, parameters, values};

pub fn evaluated_parameters<'e>(bodies: impl Iterator<Item = &'e Expr>, program: &Program<'_>) -> FxHashSet<Unique> {
    let mut flow = Flow {
        program,
        functions: FxHashMap::default(),
        candidates: FxHashSet::default(),
        values: FxHashSet::default(),
        receivers: FxHashMap::default(),
        refuted: Vec::new(),
    };
    bodies.for_each(|body| flow.expr(body));
    while let Some(parameter) = flow.refuted.pop() {
        if flow.candidates.remove(&parameter) {
            flow.refuted.extend(flow.receivers.remove(&parameter).unwrap_or_default());
        }
    }
    flow.candidates
}

struct Flow<'a, 'p> {
    program: &'a Program<'p>,
    functions: FxHashMap<Unique, Vec<Var>>,
    /// Parameters and thunks that are values, or as good as values, unless that is refuted.
    candidates: FxHashSet<Unique>,
    /// Other variables that are evaluated.
    values: FxHashSet<Unique>,
    /// The candidates that rely on each candidate.
    receivers: FxHashMap<Unique, Vec<Unique>>,
    refuted: Vec<Unique>,
}

impl Flow<'_, '_> {
    fn declare(&mut self, function: Var, binders: &[Binder]) {
        self.candidates.extend(parameters(binders).map(|var| var.id));
        self.functions.insert(function.id, parameters(binders).collect());
    }

    fn bind(&mut self, binding: &Binding, may_be_thunk: bool) {
        if let Some((binders, _)) = as_function(&binding.value) {
            self.declare(binding.var, binders);
        } else if is_construction(&binding.value) {
            self.values.insert(binding.var.id);
        } else if may_be_thunk {
            self.candidates.insert(binding.var.id);
            self.pass(&binding.value, binding.var);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(_) | Expr::App(..) | Expr::Cast(..) => {
                let (head, args) = (callee(expr).0, call_arguments(expr));
                match head {
                    Expr::Var(var) => self.call(*var, &args),
                    _ => self.expr(head),
                }
                return args.into_iter().for_each(|arg| self.expr(arg));
            }
            Expr::Jump(label, args) => self.call(*label, &values(args).collect::<Vec<_>>()),
            Expr::Let(binding, _) => self.bind(binding, true),
            Expr::LetRec(bindings, _) => bindings.iter().for_each(|binding| self.bind(binding, false)),
            Expr::Join(join) => join.points.iter().for_each(|point| self.declare(point.label, &point.parameters)),
            Expr::Case(case) => {
                self.values.insert(case.binder.id);
                for alt in &case.alts {
                    if let Pattern::Con { con, fields, .. } = &alt.pattern {
                        let con = self.program.constructor(*con);
                        let strict = fields.iter().filter(|(index, _)| con.fields[*index as usize].strict);
                        self.values.extend(strict.map(|(_, var)| var.id));
                    }
                }
            }
            _ => {}
        }
        expr.each_child(|child| self.expr(child));
    }

    fn call(&mut self, function: Var, args: &[&Expr]) {
        for (index, parameter) in self.functions.get(&function.id).cloned().into_iter().flatten().enumerate() {
            match args.get(index) {
                Some(arg) => self.pass(arg, parameter),
                None => self.refuted.push(parameter.id),
            }
        }
    }

    fn pass(&mut self, value: &Expr, receiver: Var) {
        let is_evaluated = |var: Var| {
            let is_candidate = self.candidates.contains(&var.id);
            if is_candidate {
                self.receivers.entry(var.id).or_default().push(receiver.id);
            }
            is_candidate || self.values.contains(&var.id)
        };
        let is_constant = matches!(erased(value), Expr::Global(name) if self.program.is_data(*name));
        if !is_constant && !is_construction(value) && !is_speculable(value, is_evaluated) {
            self.refuted.push(receiver.id);
        }
    }
}
