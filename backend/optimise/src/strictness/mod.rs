//! Strictness analysis and its uses: a thunk that is certain to be needed is evaluated at once, and functions take and
//! return the fields of products in place of their boxes.

mod analyse;
mod demand;
mod evaluated;
mod plan;
mod results;
mod worker;

use hfc_core::{Binder, Binding, Expr, Pattern, Unique, Var};
use hfc_source::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::program::Program;
use crate::term::{
    as_function, as_function_mut, call_arguments_mut, callee, is_atom, is_construction, manifest_arity, match_one,
    parameters, temporary, values_mut,
};
use analyse::{Analysis, Behaviour, Member, local_function};
use demand::{Demand, Usage};
pub use evaluated::parameters_kept_evaluated;
use plan::{Plan, plan_parameters};
use results::{Built, Results};
use worker::Split;

/// Which arguments a function is certain to evaluate, once it has them all.
#[derive(Clone, Serialize, Deserialize)]
pub struct Signature(Vec<bool>);

impl Signature {
    pub fn strict_among(&self, given: usize) -> &[bool] {
        if given >= self.0.len() { &self.0 } else { &[] }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Function {
    Global(Name),
    /// Or a join point.
    Local(Unique),
}

impl Function {
    fn of(head: &Expr) -> Option<Function> {
        match *head {
            Expr::Var(var) | Expr::Jump(var, _) => Some(Function::Local(var.id)),
            Expr::Global(name) => Some(Function::Global(name)),
            _ => None,
        }
    }
}

pub struct Subject<'e> {
    pub name: Name,
    pub body: &'e mut Expr,
    pub may_split: bool,
}

pub struct Outcome {
    pub changed: bool,
    /// If there is one, the subject's body has become its wrapper.
    pub worker: Option<(Name, Expr, Signature)>,
    pub signature: Option<Signature>,
}

/// Transforms the globals of one strongly connected component.
pub fn exploit_strictness(
    subjects: Vec<Subject<'_>>,
    cyclic: bool,
    program: &Program<'_>,
    name_worker: impl Fn(Name) -> Name,
) -> Vec<Outcome> {
    let mut rewriter = analyse(&subjects, cyclic, program);
    let transform = |Subject { name, body, may_split }: Subject<'_>| {
        rewriter.changed = false;
        rewriter.expr(body);
        let function = Function::Global(name);
        let signature = rewriter.signatures.get(&function).cloned();
        let mut worker = None;
        if may_split
            && let Some((binders, inner)) = as_function_mut(body)
            && let Some(split) = rewriter.split(function, binders, inner)
        {
            let name = name_worker(name);
            worker = Some((name, split.worker(inner.take(), program), Signature(split.strict_parameters())));
            (*binders, *inner) = split.wrapper(Expr::Global(name), program);
        }
        Outcome { changed: rewriter.changed, worker, signature }
    };
    subjects.into_iter().map(transform).collect()
}

fn analyse<'a, 'p>(subjects: &[Subject<'_>], cyclic: bool, program: &'a Program<'p>) -> Rewriter<'a, 'p> {
    let (mut functions, mut thunks) = (Vec::new(), Vec::new());
    for Subject { name, body, may_split } in subjects {
        match as_function(body) {
            Some((binders, body)) => {
                functions.push(Member { function: Function::Global(*name), binders, body, may_split: *may_split });
            }
            None => thunks.push(&**body),
        }
    }
    let evaluated = evaluated::evaluated_parameters(subjects.iter().map(|subject| &*subject.body), program);
    let mut analysis = Analysis::new(program, &evaluated);
    analysis.group(&functions, cyclic, &Usage::CONTENTS);
    thunks.iter().for_each(|thunk| _ = analysis.demand(thunk, &Demand::LAZY));

    let (mut plans, mut signatures) = (FxHashMap::default(), FxHashMap::default());
    let mut decide = |function: Function, binders: &[Binder]| {
        let Some(Behaviour { parameters: demands, .. }) = analysis.behaviours.get(&function) else { return };
        let types: Vec<_> = parameters(binders).map(|var| var.ty).collect();
        plans.insert(function, plan_parameters(&types, demands, program));
        signatures.insert(function, Signature(demands.iter().map(|demand| demand.strictness.is_some()).collect()));
    };
    functions.iter().for_each(|member| decide(member.function, member.binders));
    for subject in subjects {
        subject.body.walk(&mut |expr| {
            let bindings = match expr {
                Expr::Let(binding, _) => std::slice::from_ref(&**binding),
                Expr::LetRec(bindings, _) => bindings,
                Expr::Join(join) => {
                    return join.points.iter().for_each(|it| decide(Function::Local(it.label.id), &it.parameters));
                }
                _ => return,
            };
            bindings.iter().filter_map(local_function).for_each(|member| decide(member.function, member.binders));
        });
    }

    let mut results =
        Results { program, plans: &plans, functions: FxHashMap::default(), variables: FxHashMap::default() };
    results.group(&functions, cyclic);
    thunks.iter().for_each(|thunk| _ = results.expr(thunk));
    let (results, Analysis { strict_lets, invariants, .. }) = (results.functions, analysis);
    Rewriter {
        program,
        plans,
        signatures,
        results,
        strict_lets,
        invariants,
        splits: FxHashMap::default(),
        changed: false,
    }
}

struct Rewriter<'a, 'p> {
    program: &'a Program<'p>,
    plans: FxHashMap<Function, Vec<Plan>>,
    signatures: FxHashMap<Function, Signature>,
    results: FxHashMap<Function, (usize, Built)>,
    strict_lets: FxHashSet<Unique>,
    invariants: FxHashMap<Unique, Vec<Var>>,
    /// The local functions and join points that are split, with their workers.
    splits: FxHashMap<Unique, (Split, Var)>,
    changed: bool,
}

impl Rewriter<'_, '_> {
    fn split(&self, function: Function, binders: &[Binder], body: &Expr) -> Option<Split> {
        let parameters = self.plans.get(&function)?.clone();
        let built = self.results.get(&function).map(|(_, built)| built).filter(|it| matches!(it, Built::Product(_)));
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
            Expr::Join(join) => {
                for point in &join.points {
                    if let Some(split) = self.split(Function::Local(point.label.id), &point.parameters, &point.body) {
                        self.splits.insert(point.label.id, (split, point.label));
                    }
                }
            }
            _ => {}
        }
        expr.each_child_mut(|child| self.expr(child));
        match expr {
            Expr::Let(binding, body) if self.strict_lets.contains(&binding.var.id) && self.is_thunk(&binding.value) => {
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
                for var in self.invariants.remove(&label.id).unwrap_or_default().into_iter().rev() {
                    *expr = match_one(Expr::Var(var), temporary(var.ty), Pattern::Default, label.ty, expr.take());
                    self.changed = true;
                }
            }
            _ => {}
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
            Function::Global(name) if !self.signatures.contains_key(&head) => {
                self.program.known(name)?.signature.clone()
            }
            _ => self.signatures.get(&head).cloned(),
        });
        let args = if let Expr::Jump(_, args) = expr { values_mut(args).collect() } else { call_arguments_mut(expr) };
        let strict = signature.as_ref().map_or(&[][..], |signature| signature.strict_among(args.len()));
        let mut evaluated = Vec::new();
        for (index, arg) in args.into_iter().enumerate() {
            self.expr(arg);
            if strict.get(index) == Some(&true) && self.is_thunk(arg) {
                let var = temporary(self.program.type_of(arg));
                evaluated.push((var, std::mem::replace(arg, Expr::Var(var))));
            }
        }
        self.head(expr);
        if !evaluated.is_empty() {
            let ty = self.program.type_of(expr);
            let evaluate = |body, (var, value)| match_one(value, var, Pattern::Default, ty, body);
            *expr = evaluated.into_iter().rfold(expr.take(), evaluate);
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
