//! Acts on the findings: a strict `let` or argument becomes a `case`, and a function becomes a worker whose wrapper is
//! put at each of its uses.

use hfc_core::{Binder, Binding, Expr, Join, Pattern, Unique, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::results::Built;
use super::worker::Split;
use super::{Findings, Outcome, Signature, Subject};
use crate::build::{Pending, force, match_one, wrap};
use crate::program::Program;
use crate::term::{
    Function, as_function_mut, call_arguments_mut, callee, is_atom, is_construction, manifest_arity, values_mut,
};

pub(super) struct Rewriter<'a, 'p> {
    program: &'a Program<'p>,
    findings: Findings,
    /// The local functions and join points that are split, with their workers.
    splits: FxHashMap<Unique, (Split, Var)>,
    changed: bool,
}

impl<'a, 'p> Rewriter<'a, 'p> {
    pub fn new(program: &'a Program<'p>, findings: Findings) -> Self {
        Rewriter { program, findings, splits: FxHashMap::default(), changed: false }
    }

    pub fn global(&mut self, subject: Subject<'_>, name_worker: impl Fn(Name) -> Name) -> Outcome {
        self.changed = false;
        self.expr(subject.body);
        let (function, mut worker) = (Function::Global(subject.name), None);
        if subject.may_split
            && let Some((binders, inner)) = as_function_mut(subject.body)
            && let Some(split) = self.split(function, binders, inner)
        {
            let name = name_worker(subject.name);
            worker = Some((name, split.worker(inner.take(), self.program), Signature(split.strict_parameters())));
            (*binders, *inner) = split.wrapper(Expr::Global(name), self.program);
        }
        Outcome { changed: self.changed, worker, signature: self.findings.signatures.get(&function).cloned() }
    }

    fn split(&self, function: Function, binders: &[Binder], body: &Expr) -> Option<Split> {
        let parameters = self.findings.plans.get(&function)?.clone();
        let built =
            self.findings.results.get(&function).map(|(_, built)| built).filter(|it| matches!(it, Built::Product(_)));
        if built.is_none() && parameters.iter().all(Plan::is_kept) {
            return None;
        }
        let result_type = self.program.type_of(body);
        let result = built.map_or(Plan::KEEP, |built| built.plan(result_type, self.program));
        Some(Split { binders: binders.to_vec(), parameters, result_type, result }).filter(Split::is_useful)
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::App(..) | Expr::Cast(..) | Expr::Var(_) | Expr::Jump(..) => return self.call(expr),
            Expr::Let(binding, _) => self.plan_function(binding),
            Expr::LetRec(bindings, _) => bindings.iter().for_each(|binding| self.plan_function(binding)),
            Expr::Join(join) => self.plan_points(join),
            _ => {}
        }
        expr.each_child_mut(|child| self.expr(child));
        match expr {
            Expr::Let(binding, body)
                if self.findings.strict_lets.contains(&binding.var.id) && self.is_thunk(&binding.value) =>
            {
                let ty = self.program.type_of(body);
                *expr = match_one(binding.value.take(), binding.var, Pattern::Default, ty, body.take());
                self.changed = true;
            }
            Expr::Let(binding, _) => self.make_worker(binding),
            Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|binding| self.make_worker(binding)),
            Expr::Join(join) => {
                for point in &mut join.points {
                    if let Some((split, _)) = self.splits.get(&point.label.id) {
                        (point.parameters, point.body) = split.point(point.body.take(), self.program);
                        self.changed = true;
                    }
                }
                let Some(label) = join.points.first().map(|point| point.label) else { return };
                for var in self.findings.invariants.remove(&label.id).unwrap_or_default().into_iter().rev() {
                    *expr = force(var, label.ty, expr.take());
                    self.changed = true;
                }
            }
            _ => {}
        }
    }

    fn plan_points(&mut self, join: &Join) {
        for point in &join.points {
            if let Some(split) = self.split(Function::Local(point.label.id), &point.parameters, &point.body) {
                self.splits.insert(point.label.id, (split, point.label));
            }
        }
    }

    fn plan_function(&mut self, binding: &Binding) {
        if let Expr::Lambda(binders, body) = &binding.value
            && let Some(split) = self.split(Function::Local(binding.var.id), binders, body)
        {
            let worker = Var::fresh(binding.var.name, split.worker_type(self.program));
            self.splits.insert(binding.var.id, (split, worker));
        }
    }

    fn make_worker(&mut self, binding: &mut Binding) {
        if let (Some((split, worker)), Expr::Lambda(_, body)) = (self.splits.get(&binding.var.id), &mut binding.value) {
            (binding.value, binding.var) = (split.worker(body.take(), self.program), *worker);
            self.changed = true;
        }
    }

    fn is_thunk(&self, expr: &Expr) -> bool {
        let is_partial = || matches!(callee(expr), (Expr::Global(name), given) if given < self.program.arity(*name));
        !is_atom(expr) && !is_construction(expr) && manifest_arity(expr) == 0 && !is_partial()
    }

    /// Evaluates the strict arguments of a call or a jump beforehand, and sends it to its worker.
    fn call(&mut self, expr: &mut Expr) {
        let signature = Function::of(callee(expr).0).and_then(|head| match head {
            Function::Global(name) if !self.findings.signatures.contains_key(&head) => {
                self.program.known(name)?.signature.clone()
            }
            _ => self.findings.signatures.get(&head).cloned(),
        });
        let args = if let Expr::Jump(_, args) = expr { values_mut(args).collect() } else { call_arguments_mut(expr) };
        let strict = signature.as_ref().map_or(&[][..], |signature| signature.strict_among(args.len()));
        let mut evaluated = Vec::new();
        for (index, arg) in args.into_iter().enumerate() {
            self.expr(arg);
            if strict.get(index) == Some(&true) && self.is_thunk(arg) {
                let ty = self.program.type_of(arg);
                evaluated.push(Pending::evaluate(arg, ty));
            }
        }
        self.head(expr);
        if !evaluated.is_empty() {
            let ty = self.program.type_of(expr);
            *expr = wrap(evaluated, ty, expr.take());
            self.changed = true;
        }
    }

    fn head(&mut self, expr: &mut Expr) {
        match expr {
            Expr::App(inner, _) | Expr::Cast(inner, _) => self.head(inner),
            Expr::Var(var) => {
                if let Some((split, worker)) = self.splits.get(&var.id) {
                    let (binders, body) = split.wrapper(Expr::Var(*worker), self.program);
                    *expr = Expr::Lambda(binders, Box::new(body));
                }
            }
            Expr::Jump(label, args) => {
                if let Some((split, _)) = self.splits.get(&label.id) {
                    *expr = split.jump(*label, std::mem::take(args), self.program);
                }
            }
            _ => self.expr(expr),
        }
    }
}
