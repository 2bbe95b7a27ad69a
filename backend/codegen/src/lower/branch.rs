//! `case` and join points, which become blocks.

use hfc_core::{Alt, Binder, Case, Expr, Join, Literal, Pattern, Var};
use hfc_runtime::abi::{self, WORD};

use super::layout::{Passing, Reps, reps};
use super::strict::Destination;
use super::{Bound, Lowering};
use crate::ir::{Atom, Atoms, End, Label, Locals, Operation, Rep};

impl Lowering<'_, '_> {
    pub(super) fn join(&mut self, join: &Join, destination: Destination) {
        let mut labels = Vec::new();
        for point in &join.points {
            let parameters = point.parameters.iter().filter_map(Binder::as_value);
            let reps: Reps = parameters.flat_map(|parameter| reps(parameter.ty)).collect();
            let locals = self.builder.locals(&reps);
            labels.push((self.builder.block(locals.clone()), locals));
        }
        let bind_labels = |this: &mut Self| {
            for (point, (label, _)) in join.points.iter().zip(&labels) {
                this.environment.bind(point.label, Bound::Label(*label));
            }
        };
        if join.recursive {
            bind_labels(self);
        }
        self.nested(
            |it| it.labels = true,
            |this| {
                bind_labels(this);
                this.tail(&join.body, destination);
            },
        );
        for (point, (label, locals)) in join.points.iter().zip(&labels) {
            self.builder.switch_to(*label);
            self.nested(
                |it| it.labels |= join.recursive,
                |this| {
                    let atoms: Atoms = locals.iter().copied().map(Atom::Local).collect();
                    this.bind_components(point.parameters.iter().filter_map(Binder::as_value), &atoms);
                    this.tail(&point.body, destination);
                },
            );
        }
    }

    /// Shares the atoms out among the variables.
    fn bind_components(&mut self, vars: impl Iterator<Item = Var>, mut atoms: &[Atom]) {
        for var in vars {
            let own = atoms.split_off(..reps(var.ty).len()).expect("the representations agree");
            self.environment.bind(var, Bound::Values(own.into()));
        }
    }

    /// Branches on the scrutinee, and leaves the body of each alternative to `finish`.
    pub(super) fn case(&mut self, case: &Case, finish: &mut dyn FnMut(&mut Self, &Expr)) {
        self.pack_variables();
        let atoms = if case.binder.ty.is_unlifted() {
            self.values(&case.scrutinee, &reps(case.binder.ty))
        } else {
            let value = self.value(&case.scrutinee);
            if let Expr::Var(var) = case.scrutinee.erased() {
                self.environment.bind_atom(*var, value);
            }
            [value][..].into()
        };
        self.environment.bind(case.binder, Bound::Values(atoms.clone()));
        let (last, others) = match case.alts.split_last() {
            None => return finish(self, &Expr::Abort(case.ty)),
            Some((only, [])) => {
                self.bind_pattern(&only.pattern, &atoms);
                return finish(self, &only.body);
            }
            Some(split) => split,
        };
        let mut constructors = None;
        let mut arm = |alt: &Alt| {
            let key = match alt.pattern {
                Pattern::Con { con, .. } => {
                    let layout = self.globals.layout(con);
                    constructors = Some(layout.family);
                    layout.number.into()
                }
                Pattern::Literal(Literal::Int(value)) => value as u64,
                Pattern::Literal(Literal::Char(point)) => point.into(),
                _ => panic!("only the last alternative can match everything"),
            };
            (key, self.builder.block(Locals::new()))
        };
        let arms: Vec<(u64, Label)> = others.iter().map(&mut arm).collect();
        let default = self.builder.block(Locals::new());
        self.builder.end(End::Switch { value: atoms[0], constructors, arms: arms.clone(), default });
        for (alt, label) in others.iter().zip(arms.into_iter().map(|(_, label)| label)).chain([(last, default)]) {
            self.builder.switch_to(label);
            self.scoped(|this| {
                this.bind_pattern(&alt.pattern, &atoms);
                finish(this, &alt.body);
            });
        }
    }

    fn bind_pattern(&mut self, pattern: &Pattern, scrutinee: &[Atom]) {
        match pattern {
            Pattern::Con { con, fields, .. } => {
                let layout = self.globals.layout(*con);
                let tag = abi::constructor_tag(layout.number as usize);
                self.builder.flush();
                for &(index, var) in fields {
                    let field = &layout.fields[index as usize];
                    let load = |(&place, &rep): (&usize, &Rep)| {
                        self.builder.step(Operation::Load(scrutinee[0], ((1 + place) * WORD - tag) as i32), &[rep])[0]
                    };
                    let atoms: Atoms = field.places.iter().zip(&field.reps).map(load).collect();
                    if field.passing == Passing::Strict {
                        self.builder.note_evaluated(atoms[0]);
                    }
                    self.environment.bind(var, Bound::Values(atoms));
                }
            }
            Pattern::Tuple(components) => self.bind_components(components.iter().copied(), scrutinee),
            Pattern::Literal(_) | Pattern::Default => {}
        }
    }
}
