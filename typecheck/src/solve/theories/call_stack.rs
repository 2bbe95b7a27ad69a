//! `HasCallStack`: each call of a function that asks for it pushes the place of the call.

use hfc_source::KNOWN;

use super::{Step, Theory};
use crate::constraint::{Reason, State, Wanted};
use crate::solve::implication::Solver;
use crate::solve::inert::Given;
use crate::term::Term;
use crate::types::is_headed_by;

pub(super) struct CallStack;

impl Theory for CallStack {
    /// Unlike other dictionaries, two call stacks differ, and the innermost is the one that counts.
    fn assume(&self, solver: &mut Solver<'_, '_>, given: Given) -> bool {
        let is_stack = is_headed_by(given.evidence.ty, KNOWN.has_call_stack);
        if is_stack {
            solver.inert.dictionaries.insert(given.evidence.ty, given.evidence);
        }
        is_stack
    }

    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let goal = wanted.goal();
        if !is_headed_by(goal, KNOWN.has_call_stack) {
            return None;
        }
        if solver.inferring.is_some() {
            // The enclosing function may have a stack to extend.
            return Some(Step::Stuck(State::Waiting));
        }
        let method = solver.cx.environment.class(KNOWN.has_call_stack)?.methods.first()?.name;
        let mut stack = match solver.inert.dictionaries.get(&goal) {
            Some(&given) => solver.first_method(given)?,
            None => Term::Con(KNOWN.empty_call_stack),
        };
        if let Reason::Occurrence(function) = wanted.origin.reason
            && function != method.text
        {
            let (file, span) = (solver.cx.file, wanted.origin.span);
            let names = [function.as_str(), solver.cx.module.name.as_str(), &file.path].map(Term::text);
            let numbers = [span.start, span.end].into_iter().flat_map(|offset| <[u32; 2]>::from(file.position(offset)));
            let site = names.into_iter().chain(numbers.map(|number| Term::int(number.into())));
            stack = Term::Global(KNOWN.push_call_site).apply_values(site.chain([stack]));
        }
        solver.prove_by_field(wanted, "call stack", stack);
        Some(Step::Done)
    }
}
