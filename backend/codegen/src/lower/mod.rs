//! From Core to [`crate::ir`], in one pass that erases types, names intermediate values and converts closures.
//!
//! `strict` lowers terms that are evaluated now, `lazy` those that are not, and `function` lambdas and calls.

mod branch;
mod builder;
mod environment;
mod function;
mod globals;
mod layout;
mod lazy;
mod lifetimes;
mod lift;
mod speculate;
mod strict;
mod usage;

use std::rc::Rc;

use hfc_core::{Definition, Expr, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::ir::{Atom, Code, FunctionId, Label, Locals, Unit};
use crate::limits::{self, TooLarge};
use crate::object::Shape;
use crate::{Goal, Program};
use builder::Builder;
use environment::{Bound, Environment};
use globals::Globals;
use lifetimes::distant_variables;

/// A definition of more nodes than this gets as little code as possible, whatever the goal.
const VAST: usize = 120_000;

pub fn lower(definitions: &[Definition], program: &dyn Program, goal: Goal) -> Result<Vec<Unit>, TooLarge> {
    let mut globals = Globals::new(definitions, program);
    let lower_one = |Definition { name, body, .. }: &Definition| {
        let nodes = limits::measure(*name, body)?;
        let mut lowering = Lowering {
            builder: Builder::new(*name, globals.shape(*name), if nodes > VAST { Goal::FastBuild } else { goal }),
            globals: &mut globals,
            environment: Environment::new(distant_variables(body, nodes)),
            usages: usage::usages(body),
            closures: FxHashMap::default(),
            restarts: FxHashMap::default(),
            wrappers: FxHashMap::default(),
        };
        lowering.builder.unit.value = lowering.definition(body);
        limits::check(&lowering.builder.unit)?;
        Ok(lowering.builder.unit)
    };
    definitions.iter().map(lower_one).collect()
}

/// Whether the right sides of some bindings may mention them.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Single,
    Recursive,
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

    fn definition(&mut self, body: &Expr) -> Atom {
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
