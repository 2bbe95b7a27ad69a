//! `Typeable`, whose instances follow the structure of types.

use hfc_core::{Head, Shape, Type};
use hfc_source::KNOWN;

use super::{Step, Theory};
use crate::constraint::{State, Wanted};
use crate::evidence::Value;
use crate::solve::Solver;
use crate::term::Term;

pub(super) struct Typeable;

impl Theory for Typeable {
    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (class, &[_, ty]) = wanted.goal().as_data()? else { return None };
        if class != KNOWN.typeable {
            return None;
        }
        let Some(representation) = represent(solver, ty, wanted) else { return Some(Step::Stuck(State::Waiting)) };
        let dictionary = solver.dictionary(wanted.goal(), vec![representation]);
        solver.prove(wanted.hole, "typeable", Value::Term(dictionary));
        Some(Step::Done)
    }
}

fn represent(solver: &mut Solver<'_, '_>, ty: Type, wanted: &Wanted) -> Option<Term> {
    let method = solver.cx.environment.class(KNOWN.typeable)?.methods.first()?.name;
    let kind_arguments = match ty.shape() {
        Shape::Con(head, _) => {
            solver.cx.environment.dependent_arguments(head).take_while(|&dependent| dependent).count()
        }
        _ => 0,
    };
    let mut part = |ty: Type| {
        let kind = solver.cx.variables.kind_of(&solver.cx.environment, ty);
        let hole = solver.want(Type::data(KNOWN.typeable, &[kind, ty]), wanted.origin.below(wanted.goal()));
        Term::Global(method).apply_types(&[kind, ty]).apply_variables(&[hole])
    };
    match ty.shape() {
        Shape::Con(head, arguments) if arguments.len() == kind_arguments => {
            let (module, name) = match head {
                Head::Data(name) => (name.module.as_str(), name.to_string()),
                Head::Promoted(name) => (name.module.as_str(), format!("'{name}")),
                Head::Arrow => (KNOWN.type_kind.module.as_str(), "->".to_owned()),
                Head::Nat(digits) => (KNOWN.known_nat.module.as_str(), digits.to_string()),
                Head::Text(text) => (KNOWN.known_nat.module.as_str(), format!("{:?}", text.as_str())),
                _ => return None,
            };
            let kinds = Term::list(Type::data(KNOWN.type_rep, &[]), arguments.iter().map(|&kind| part(kind)).collect());
            Some(Term::Global(KNOWN.type_rep_con).apply_values([Term::text(module), Term::text(&name), kinds]))
        }
        _ => {
            let (function, argument) = ty.as_application()?;
            Some(Term::Global(KNOWN.type_rep_app).apply_values([part(function), part(argument)]))
        }
    }
}
