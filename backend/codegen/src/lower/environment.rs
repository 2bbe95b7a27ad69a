//! What each Core variable stands for.
//!
//! # Crowded scopes
//! A closure or a frame holds each variable that is still needed. In a `do` block of thousands of statements, where
//! hundreds of variables are needed until much later, that would make the code quadratic. So such variables are packed
//! into records of eight, and the records likewise, and only the few outermost records are held. A record keeps all its
//! variables alive for as long as any is, which is why this is done only where it must be.

use std::rc::Rc;

use hfc_core::{Type, Var};
use hfc_runtime::abi::{self, WORD};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Known, Lowering};
use crate::ir::{Allocation, Atom, Atoms, Code, Label, LocalInfo, Operation, Rep, Unit};

const RECORD_SIZE: usize = 8;

#[derive(Clone)]
pub enum Bound {
    Values(Atoms),
    /// A field of the record that another variable stands for.
    Packed {
        record: Var,
        place: usize,
        info: LocalInfo,
    },
    /// A function without a closure.
    Lifted(Known),
    Label(Label),
}

#[derive(Default)]
pub struct Environment {
    bound: FxHashMap<Var, Bound>,
    /// What each binding replaced.
    trail: Vec<(Var, Option<Bound>)>,
    distant: FxHashSet<Var>,
    /// The distant variables that are not yet packed, then the records of those, and so on.
    loose: Rc<Vec<Vec<Var>>>,
}

impl Environment {
    /// Only the `distant` variables are ever packed.
    pub fn new(distant: FxHashSet<Var>) -> Environment {
        Environment { distant, ..Environment::default() }
    }

    pub fn bind(&mut self, var: Var, bound: Bound) {
        if self.distant.contains(&var) && matches!(&bound, Bound::Values(atoms) if matches!(**atoms, [Atom::Local(_)]))
        {
            self.loosen(0, var);
        }
        self.trail.push((var, self.bound.insert(var, bound)));
    }

    pub fn bind_atom(&mut self, var: Var, atom: Atom) {
        self.bind(var, Bound::Values(Atoms::from_slice(&[atom])));
    }

    fn loosen(&mut self, level: usize, var: Var) {
        let loose = Rc::make_mut(&mut self.loose);
        loose.resize(loose.len().max(level + 1), Vec::new());
        loose[level].push(var);
    }

    /// For the rest of the scope, packs no variable that is bound already.
    pub fn keep_loose(&mut self) {
        if !self.loose.is_empty() {
            self.loose = Rc::default();
        }
    }

    pub fn get(&self, var: Var) -> &Bound {
        self.bound.get(&var).unwrap_or_else(|| panic!("{} is not in scope", var.name))
    }

    /// The first atom of a variable, if it is bound and not packed.
    pub fn atom(&self, var: Var) -> Option<Atom> {
        if let Bound::Values(atoms) = self.bound.get(&var)? { atoms.first().copied() } else { None }
    }

    /// What code that mentions the variable must have.
    pub fn needs(&self, var: Var) -> &[Atom] {
        match self.get(var) {
            Bound::Values(atoms) => atoms,
            Bound::Packed { record, .. } => self.needs(*record),
            Bound::Lifted(known) => &known.extra,
            Bound::Label(_) => &[],
        }
    }

    pub fn is_evaluated(&self, var: Var, unit: &Unit) -> bool {
        match self.get(var) {
            Bound::Packed { info, .. } => info.evaluated,
            _ => unit.is_evaluated(self.needs(var)[0]),
        }
    }
}

impl Lowering<'_, '_> {
    /// Undoes the bindings that the action makes.
    pub(super) fn scoped<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, loose) = (self.environment.trail.len(), self.environment.loose.clone());
        let result = action(self);
        for (var, replaced) in self.environment.trail.drain(mark..).rev() {
            match replaced {
                Some(bound) => self.environment.bound.insert(var, bound),
                None => self.environment.bound.remove(&var),
            };
        }
        self.environment.loose = loose;
        result
    }

    pub(super) fn variable(&mut self, var: Var) -> Atoms {
        match *self.environment.get(var) {
            Bound::Values(ref atoms) => atoms.clone(),
            Bound::Packed { record, place, info } => {
                let offset = (1 + place) * WORD - abi::constructor_tag(0);
                let record = self.variable(record)[0];
                let atoms = self.builder.step(Operation::Load(record, offset as i32), &[info.rep]);
                if info.evaluated {
                    self.builder.note_evaluated(atoms[0]);
                }
                atoms
            }
            Bound::Lifted(_) | Bound::Label(_) => panic!("{} is not a value", var.name),
        }
    }

    /// Makes as many full records as it can. It is called before anything that holds the live variables.
    pub(super) fn pack_variables(&mut self) {
        while let Some(level) = self.environment.loose.iter().position(|loose| loose.len() >= RECORD_SIZE)
            && !self.builder.is_in_group()
        {
            let loose = &mut Rc::make_mut(&mut self.environment.loose)[level];
            let vars = loose.split_off(loose.len() - RECORD_SIZE);
            let mut members: Vec<(Var, Atom)> = vars.iter().map(|&var| (var, self.variable(var)[0])).collect();
            let is_pointer = |&(_, atom): &(Var, Atom)| self.builder.unit.rep(atom) == Rep::Pointer;
            members.sort_by_key(|member| !is_pointer(member));
            let (fields, pointers) =
                (members.iter().map(|&(_, atom)| atom).collect(), members.partition_point(is_pointer));
            let object = self.builder.allocate(Allocation { code: Code::Constructor(0), fields, pointers });
            self.builder.flush();

            let record = Var::fresh(vars[0].name, Type::star());
            self.environment.bind_atom(record, object);
            self.environment.loosen(level + 1, record);
            for (place, (var, atom)) in members.into_iter().enumerate() {
                let info =
                    LocalInfo { rep: self.builder.unit.rep(atom), evaluated: self.builder.unit.is_evaluated(atom) };
                self.environment.bind(var, Bound::Packed { record, place, info });
            }
        }
    }
}
