//! Class constraints, solved by instances.

use std::sync::Arc;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_source::Name;

use super::predicates::given_might_match;
use super::{Step, Theory};
use crate::constraint::{State, Wanted};
use crate::context::Context;
use crate::environment::Instance;
use crate::evidence::Value;
use crate::matching::{Matched, unify_types};
use crate::solve::implication::Solver;
use crate::term::Term;

pub(super) struct Classes;

impl Theory for Classes {
    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (class, arguments) = wanted.goal().as_data()?;
        let (instance, found) = match choose_instance(solver.cx, class, arguments) {
            Ok(chosen) => chosen,
            Err(state) => return Some(Step::Stuck(state)),
        };
        // The instance's context might not hold, where the given would have done.
        if !solver.cx.has(Extension::IncoherentInstances) && given_might_match(solver, wanted.goal()) {
            return Some(Step::Stuck(State::Overlapping));
        }
        let types = solver.cx.variables.complete(&instance.binders, found);
        let mut term = Term::Global(instance.dictionary).apply_types(&types);
        if !instance.context.is_empty() {
            let origin = wanted.origin.below(wanted.goal());
            term = term.apply_values(instance.context.iter().map(|&constraint| {
                let goal = solver.cx.variables.instantiate(constraint, &instance.binders, &types);
                Term::Var(solver.want(goal, origin.clone()))
            }));
        }
        solver.prove(wanted.hole, "instance", Value::Term(term));
        Some(Step::Done)
    }
}

type Choice = (Arc<Instance>, Matched);

/// The rules of GHC's user guide for overlapping and incoherent instances.
fn choose_instance(cx: &mut Context<'_>, class: Name, arguments: &[Type]) -> Result<Choice, State> {
    let (mut matches, mut others) = (Vec::new(), Vec::new());
    for instance in cx.environment.instances(class, arguments) {
        match cx.match_types(&instance.binders, &instance.arguments, arguments) {
            Some(found) => matches.push((instance, found)),
            None => others.push(instance),
        }
    }
    if matches.len() > 1 {
        drop_overlapped(cx, &mut matches);
    }
    let chosen = matches.pop().ok_or(State::Waiting)?;
    let settled = arguments.iter().all(|argument| !argument.has_variables() && !argument.has_families());
    let might_apply_later = |instance: &Arc<Instance>| {
        let flexible = |var| !cx.variables.opaque.contains(&var);
        !instance.incoherent && !settled && !unify_types(&instance.arguments, arguments, flexible).is_apart()
    };
    if !matches.is_empty() || (!chosen.0.incoherent && others.iter().any(might_apply_later)) {
        return Err(State::Overlapping);
    }
    Ok(chosen)
}

/// Drops the instances that give way to a more specific one, and then the incoherent ones unless all are.
fn drop_overlapped(cx: &mut Context<'_>, matches: &mut Vec<Choice>) {
    let all: Vec<Arc<Instance>> = matches.iter().map(|(instance, _)| Arc::clone(instance)).collect();
    matches.retain(|(this, _)| {
        !all.iter().any(|other| {
            (this.overlappable || other.overlapping) && cx.generalises(this, other) && !cx.generalises(other, this)
        })
    });
    if matches.iter().any(|(instance, _)| !instance.incoherent) {
        matches.retain(|(instance, _)| !instance.incoherent);
    } else {
        matches.truncate(1);
    }
}
