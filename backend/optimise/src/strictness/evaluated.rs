//! Finds the parameters of local functions and join points that are only ever given values.
//!
//! In `loop i total = act i >> loop (i + 1) (total + i)` the effect keeps `total` from being strict. But if `total` is a
//! value then `total + i` can be computed eagerly and is one too. So if the first call passes a value, all of them can.

use hfc_core::{Binder, Binding, Expr, Pattern, Unique, Var};
use hfc_source::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Signature;
use crate::eager::is_speculable;
use crate::program::Program;
use crate::term::{Function, as_function, call_arguments, callee, is_construction, parameters, values};
use crate::unpack::BoxType;

pub fn evaluated_parameters<'e>(bodies: impl Iterator<Item = &'e Expr>, program: &Program<'_>) -> FxHashSet<Unique> {
    Flow::new(program).solve(bodies)
}

/// For each parameter of a recursive global, whether it is lazy, is taken apart, and would stay a value if it began as
/// one. There is no answer if none is.
pub fn parameters_kept_evaluated(
    name: Name,
    function: &Expr,
    signature: &Signature,
    program: &Program<'_>,
) -> Option<Vec<bool>> {
    let (binders, body) = as_function(function)?;
    let is_wanted = |(var, strict): (Var, &bool)| {
        let mut is_inspected = false;
        if !strict && BoxType::under_newtypes(program, var.ty).is_some() {
            body.walk(&mut |expr| {
                is_inspected |=
                    matches!(expr, Expr::Case(case) if matches!(case.scrutinee.erased(), Expr::Var(it) if *it == var));
            });
        }
        is_inspected
    };
    let wanted: Vec<bool> = parameters(binders).zip(&signature.0).map(is_wanted).collect();
    wanted.contains(&true).then_some(())?;
    let mut flow = Flow::new(program);
    flow.declare(Function::Global(name), binders);
    flow.refuted.extend(parameters(binders).zip(&wanted).filter(|(_, wanted)| !**wanted).map(|(var, _)| var.id));
    let kept = flow.solve([body].into_iter());
    Some(parameters(binders).map(|var| kept.contains(&var.id)).collect::<Vec<bool>>())
        .filter(|kept| kept.contains(&true))
}

struct Flow<'a, 'p> {
    program: &'a Program<'p>,
    functions: FxHashMap<Function, Vec<Var>>,
    /// Parameters and thunks that are values, or as good as values, unless that is refuted.
    candidates: FxHashSet<Unique>,
    /// Other variables that are evaluated.
    values: FxHashSet<Unique>,
    /// The candidates that rely on each candidate.
    receivers: FxHashMap<Unique, Vec<Unique>>,
    refuted: Vec<Unique>,
}

impl<'a, 'p> Flow<'a, 'p> {
    fn new(program: &'a Program<'p>) -> Self {
        Flow {
            program,
            functions: FxHashMap::default(),
            candidates: FxHashSet::default(),
            values: FxHashSet::default(),
            receivers: FxHashMap::default(),
            refuted: Vec::new(),
        }
    }

    fn solve<'e>(mut self, bodies: impl Iterator<Item = &'e Expr>) -> FxHashSet<Unique> {
        bodies.for_each(|body| self.expr(body));
        while let Some(candidate) = self.refuted.pop() {
            if self.candidates.remove(&candidate) {
                self.refuted.extend(self.receivers.remove(&candidate).unwrap_or_default());
            }
        }
        self.candidates
    }

    fn declare(&mut self, function: Function, binders: &[Binder]) {
        self.candidates.extend(parameters(binders).map(|var| var.id));
        self.functions.insert(function, parameters(binders).collect());
    }

    /// Notes a function or a constructor, and says whether it was one.
    fn bind_value(&mut self, binding: &Binding) -> bool {
        if let Some((binders, _)) = as_function(&binding.value) {
            self.declare(Function::Local(binding.var.id), binders);
        } else if is_construction(&binding.value) {
            self.values.insert(binding.var.id);
        } else {
            return false;
        }
        true
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(_) | Expr::App(..) | Expr::Cast(..) => {
                let (head, args) = (callee(expr).0, call_arguments(expr));
                match Function::of(head) {
                    Some(function) => self.call(function, &args),
                    None => self.expr(head),
                }
                return args.into_iter().for_each(|arg| self.expr(arg));
            }
            Expr::Jump(label, args) => self.call(Function::Local(label.id), &values(args).collect::<Vec<_>>()),
            Expr::Let(binding, _) if !self.bind_value(binding) => {
                self.candidates.insert(binding.var.id);
                self.pass(&binding.value, binding.var);
            }
            Expr::LetRec(bindings, _) => bindings.iter().for_each(|binding| _ = self.bind_value(binding)),
            Expr::Join(join) => {
                join.points.iter().for_each(|point| self.declare(Function::Local(point.label.id), &point.parameters))
            }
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

    fn call(&mut self, function: Function, args: &[&Expr]) {
        for (index, parameter) in self.functions.get(&function).cloned().into_iter().flatten().enumerate() {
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
        let is_constant = matches!(value.erased(), Expr::Global(name) if self.program.is_data(*name));
        if !is_constant && !is_construction(value) && !is_speculable(value, is_evaluated) {
            self.refuted.push(receiver.id);
        }
    }
}
