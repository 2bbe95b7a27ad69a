//! Class constraints, solved by instances.

use std::sync::Arc;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_source::Name;
use smallvec::SmallVec;

use super::predicates::given_might_match;
use super::{Step, Theory};
use crate::constraint::{State, Wanted};
use crate::context::Context;
use crate::environment::{Instance, Search};
use crate::evidence::Value;
use crate::matching::{Matched, Question, match_types, unify_with_kinds};
use crate::solve::implication::Solver;
use crate::term::Term;
use crate::variables::Variables;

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
            let context = instance.context.iter().map(|ty| ty.substitute_binders(&instance.binders, &types));
            term = term.apply_values(context.map(|goal| Term::Var(solver.want(goal, origin.clone()))));
        }
        solver.prove(wanted.hole, "instance", Value::Term(term));
        Some(Step::Done)
    }
}

type Choice = (Arc<Instance>, Matched);

/// The rules of GHC's user guide for overlapping and incoherent instances.
fn choose_instance(cx: &mut Context<'_>, class: Name, arguments: &[Type]) -> Result<Choice, State> {
    let Context { environment, variables, .. } = cx;
    let mut matches: Vec<Choice> = Vec::new();
    for instance in environment.instances_for(class, arguments, Search::Matching) {
        let found = match_types(environment, variables, &instance.binders, &instance.arguments, arguments);
        matches.extend(found.map(|found| (Arc::clone(instance), found)));
    }
    let matching: SmallVec<[Name; 2]> = matches.iter().map(|(instance, _)| instance.dictionary).collect();
    if matches.len() > 1 {
        drop_overlapped(cx, &mut matches);
    }
    let chosen = matches.pop().ok_or(State::Waiting)?;
    let settled = arguments.iter().all(|argument| !argument.has_variables() && !argument.has_families());
    let Context { environment, variables, .. } = cx;
    let might_apply_later = |instance: &Arc<Instance>| {
        !instance.incoherent && !matching.contains(&instance.dictionary) && {
            variables.adopt(&instance.binders, instance.span);
            let flexible = |variables: &Variables, var| !variables.opaque.contains(&var);
            !unify_with_kinds(environment, variables, &instance.arguments, arguments, Question::Apartness, flexible)
                .is_apart()
        }
    };
    if !matches.is_empty()
        || (!chosen.0.incoherent
            && !settled
            && environment.instances_for(class, arguments, Search::Unifying).any(might_apply_later))
    {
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
