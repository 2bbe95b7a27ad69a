//! Strictness analysis and its uses: a thunk that is certain to be needed is evaluated at once, and functions take and
//! return the fields of products in place of their boxes.

mod analyse;
mod demand;
mod evaluated;
mod plan;
mod results;
mod rewrite;
mod worker;

use hfc_core::{Binder, Expr, Unique, Var};
use hfc_source::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::program::Program;
use crate::term::{Function, Recursion, as_bindings, as_function, parameters};
use analyse::{Analysis, Behaviour, Member, local_function};
use demand::{Demand, Usage};
use evaluated::evaluated_parameters;
pub use evaluated::parameters_kept_evaluated;
use plan::{Plan, plan_parameters};
use results::{Built, constructed_results};
use rewrite::Rewriter;

/// Which arguments a function is certain to evaluate, once it has them all.
#[derive(Clone, Serialize, Deserialize)]
pub struct Signature(Vec<bool>);

impl Signature {
    pub fn strict_among(&self, given: usize) -> &[bool] {
        if given >= self.0.len() { &self.0 } else { &[] }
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
    recursion: Recursion,
    program: &Program<'_>,
    name_worker: impl Fn(Name) -> Name,
) -> Vec<Outcome> {
    let mut rewriter = Rewriter::new(program, analyse(&subjects, recursion, program));
    subjects.into_iter().map(|subject| rewriter.global(subject, &name_worker)).collect()
}

/// What the analyses found, for the globals of a component and all the functions and join points in them.
#[derive(Default)]
struct Findings {
    plans: FxHashMap<Function, Vec<Plan>>,
    signatures: FxHashMap<Function, Signature>,
    /// With the number of arguments that each takes.
    results: FxHashMap<Function, (usize, Built)>,
    strict_lets: FxHashSet<Unique>,
    /// By a loop's first label, the products to evaluate before it.
    invariants: FxHashMap<Unique, Vec<Var>>,
}

fn analyse(subjects: &[Subject<'_>], recursion: Recursion, program: &Program<'_>) -> Findings {
    let (mut functions, mut thunks) = (Vec::new(), Vec::new());
    for Subject { name, body, may_split } in subjects {
        match as_function(body) {
            Some((binders, body)) => {
                functions.push(Member { function: Function::Global(*name), binders, body, may_split: *may_split });
            }
            None => thunks.push(&**body),
        }
    }
    let evaluated = evaluated_parameters(subjects.iter().map(|subject| &*subject.body), program);
    let mut analysis = Analysis::new(program, &evaluated);
    analysis.group(&functions, recursion, &Usage::CONTENTS);
    thunks.iter().for_each(|thunk| _ = analysis.demand(thunk, &Demand::LAZY));
    if !analysis.patience.lasts() {
        return Findings::default();
    }

    let Analysis { behaviours, strict_lets, invariants, .. } = analysis;
    let mut findings = Findings { strict_lets, invariants, ..Findings::default() };
    let mut decide = |function: Function, binders: &[Binder]| {
        let Some(Behaviour { parameters: demands, .. }) = behaviours.get(&function) else { return };
        let types: Vec<_> = parameters(binders).map(|var| var.ty).collect();
        findings.plans.insert(function, plan_parameters(&types, demands, program));
        findings.signatures.insert(function, Signature(demands.iter().map(|it| it.strictness.is_some()).collect()));
    };
    functions.iter().for_each(|member| decide(member.function, member.binders));
    subjects.iter().for_each(|subject| each_local_function(subject.body, &mut decide));
    findings.results = constructed_results(&functions, &thunks, recursion, &findings.plans, program);
    findings
}

/// Join points count too.
fn each_local_function(body: &Expr, mut visit: impl FnMut(Function, &[Binder])) {
    body.walk(&mut |expr| {
        if let Expr::Join(join) = expr {
            join.points.iter().for_each(|point| visit(Function::Local(point.label.id), &point.parameters));
        } else if let Some((bindings, _)) = as_bindings(expr) {
            bindings.iter().filter_map(local_function).for_each(|member| visit(member.function, member.binders));
        }
    });
}
