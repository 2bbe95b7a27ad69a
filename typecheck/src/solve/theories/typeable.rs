//! `Typeable`, whose instances follow the structure of types.

use hfc_core::{Head, Shape, Type};
use hfc_source::KNOWN;

use super::{Step, Theory};
use crate::constraint::{Origin, State, Wanted};
use crate::solve::implication::Solver;
use crate::term::Term;
use crate::types::{named, string};

pub(super) struct Typeable;

impl Theory for Typeable {
    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (class, &[_, ty]) = wanted.goal().as_data()? else { return None };
        if class != KNOWN.typeable {
            return None;
        }
        let Some(representation) = represent(solver, ty, wanted) else { return Some(Step::Stuck(State::Waiting)) };
        solver.prove_by_field(wanted, "typeable", representation);
        Some(Step::Done)
    }
}

fn represent(solver: &mut Solver<'_, '_>, ty: Type, wanted: &Wanted) -> Option<Term> {
    let origin = wanted.origin.below(wanted.goal());
    let (module, name, kinds) = match ty.shape() {
        Shape::Con(Head::Nat(digits), _) => (KNOWN.known_nat.module, Term::text(digits.as_str()), &[][..]),
        _ if let Some(value) = literal_value(solver, ty) => {
            (KNOWN.known_nat.module, shown(solver, value, &origin), &[][..])
        }
        Shape::Con(head, arguments)
            if solver.cx.environment.dependent_arguments(head).take(arguments.len()).all(|is_kind| is_kind) =>
        {
            let (module, name) = match head {
                Head::Data(name) => (name.module, name.to_string()),
                Head::Promoted(name) => (name.module, format!("'{name}")),
                Head::Arrow => (KNOWN.type_kind.module, "->".to_owned()),
                _ => return None,
            };
            (module, Term::text(&name), arguments)
        }
        _ => {
            let (function, argument) = ty.as_application()?;
            let parts = [part(solver, function, &origin)?, part(solver, argument, &origin)?];
            return Some(Term::Global(KNOWN.type_rep_app).apply_values(parts));
        }
    };
    let kinds = kinds.iter().map(|&kind| part(solver, kind, &origin)).collect::<Option<_>>()?;
    let arguments = [Term::text(module.as_str()), name, Term::list(named(KNOWN.type_rep), kinds)];
    Some(Term::Global(KNOWN.type_rep_con).apply_values(arguments))
}

fn part(solver: &mut Solver<'_, '_>, ty: Type, origin: &Origin) -> Option<Term> {
    let goal = Type::data(KNOWN.typeable, &[solver.cx.kind_of(ty), ty]);
    let hole = solver.want(goal, origin.clone());
    solver.first_method(hole)
}

/// The value of a string, or of a type for which `KnownNat` or `KnownSymbol` is given, with the type of that value.
fn literal_value(solver: &Solver<'_, '_>, ty: Type) -> Option<(Term, Type)> {
    if let Shape::Con(Head::Text(text), _) = ty.shape() {
        return Some((Term::text(text.as_str()), string()));
    }
    [(KNOWN.known_nat, named(KNOWN.integer)), (KNOWN.known_symbol, string())].into_iter().find_map(|(class, value)| {
        let &given = solver.inert.dictionaries.get(&Type::data(class, &[ty]))?;
        Some((solver.first_method(given)?, value))
    })
}

/// A literal is named as `show` writes it.
fn shown(solver: &mut Solver<'_, '_>, (value, ty): (Term, Type), origin: &Origin) -> Term {
    let dictionary = solver.want(Type::data(KNOWN.show, &[ty]), origin.clone());
    Term::Global(KNOWN.show_method).apply_types(&[ty]).apply_values([Term::Var(dictionary), value])
}
