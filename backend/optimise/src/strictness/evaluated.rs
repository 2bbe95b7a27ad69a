//! Finds the parameters of local functions and join points that are only ever given values.
//!
//! In `loop i total = act i >> loop (i + 1) (total + i)` the effect keeps `total` from being strict. But once `total + i`
//! is computed eagerly, every call passes a box that has just been made, and the box can be left out.

use hfc_core::{Binder, Binding, Expr, Pattern, Unique, Var};
use rustc_hash::{FxHashMap, FxHashSet};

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
    candidates: FxHashSet<Unique>,
    /// Other variables that are evaluated.
    values: FxHashSet<Unique>,
    /// The parameters that each candidate is passed to.
    receivers: FxHashMap<Unique, Vec<Unique>>,
    refuted: Vec<Unique>,
}

impl Flow<'_, '_> {
    fn declare(&mut self, function: Var, binders: &[Binder]) {
        self.candidates.extend(parameters(binders).map(|var| var.id));
        self.functions.insert(function.id, parameters(binders).collect());
    }

    fn bind(&mut self, binding: &Binding) {
        if let Some((binders, _)) = as_function(&binding.value) {
            self.declare(binding.var, binders);
        } else if is_construction(&binding.value) {
            self.values.insert(binding.var.id);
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
            Expr::Let(binding, _) => self.bind(binding),
            Expr::LetRec(bindings, _) => bindings.iter().for_each(|binding| self.bind(binding)),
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
        for (index, parameter) in self.functions.get(&function.id).into_iter().flatten().enumerate() {
            match args.get(index).map(|arg| erased(arg)) {
                Some(Expr::Var(var)) if self.values.contains(&var.id) => {}
                Some(Expr::Var(var)) if self.candidates.contains(&var.id) => {
                    self.receivers.entry(var.id).or_default().push(parameter.id);
                }
                Some(Expr::Global(name)) if self.program.is_data(*name) => {}
                Some(arg) if is_construction(arg) => {}
                _ => self.refuted.push(parameter.id),
            }
        }
    }
}
