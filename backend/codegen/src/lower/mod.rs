//! From Core to [`crate::ir`], in one pass that erases types, names intermediate values and converts closures.
//!
//! `strict` lowers terms that are evaluated now, `lazy` those that are not, and `function` lambdas and calls.

mod builder;
mod environment;
mod function;
mod globals;
mod layout;
mod lazy;
mod speculate;
mod strict;
mod usage;

use std::rc::Rc;

use hfc_core::{Definition, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::Program;
use crate::ir::{Atom, Code, FunctionId, Label, Locals, Unit};
use crate::object::Shape;
use builder::Builder;
use environment::{Bound, Environment};
use globals::Globals;

pub fn lower(definitions: &[Definition], program: &dyn Program, quick: bool) -> Vec<Unit> {
    let mut globals = Globals::new(definitions, program);
    let lower_one = |definition: &Definition| {
        let mut lowering = Lowering {
            builder: Builder::new(definition.name, globals.shape(definition.name), quick),
            globals: &mut globals,
            environment: Environment::new(&definition.body),
            usages: usage::usages(&definition.body),
            closures: FxHashMap::default(),
            restarts: FxHashMap::default(),
            wrappers: FxHashMap::default(),
        };
        lowering.builder.unit.value = lowering.definition(&definition.body);
        lowering.builder.unit
    };
    definitions.iter().map(lower_one).collect()
}

struct Lowering<'a, 'program> {
    globals: &'a mut Globals<'program>,
    builder: Builder,
    environment: Environment,
    usages: usage::Usages,
    /// The code of each closure that is known to be a function.
    closures: FxHashMap<Atom, Known>,
    /// For each function, the block that a tail call of itself jumps to.
    restarts: FxHashMap<FunctionId, Label>,
    /// The constructors that have been used as functions.
    wrappers: FxHashMap<Name, Atom>,
}

/// A function of this unit that can be called directly.
#[derive(Clone)]
struct Known {
    id: FunctionId,
    arity: u32,
    /// What it takes after its arguments: its closure, its free variables if it was lifted, or nothing.
    extra: Rc<[Atom]>,
}

impl Lowering<'_, '_> {
    /// Binds a variable to new locals, one for each of its representations.
    fn bind_fresh(&mut self, var: Var) -> Locals {
        let locals = self.builder.locals(&layout::reps(var.ty));
        self.environment.bind(var, Bound::Values(locals.iter().copied().map(Atom::Local).collect()));
        locals
    }

    fn global(&mut self, name: Name) -> Atom {
        let shape = self.globals.shape(name);
        Atom::Global(self.builder.import(name, shape))
    }

    fn definition(&mut self, body: &hfc_core::Expr) -> Atom {
        match self.builder.unit.shape {
            Shape::Function(_) => self.top_level_function(body),
            Shape::Evaluated => self.lazy(body),
            Shape::Thunk => {
                // An alias gets a thunk, so that the linker never has to follow a cycle of names.
                let mut allocation = self.suspension(body, None);
                if let Code::Partial { held, .. } = allocation.code {
                    allocation.code = Code::Suspended(held);
                }
                self.builder.allocate(allocation)
            }
        }
    }
}
