//! From Core to an x86-64 Linux executable.
//!
//! `lower` erases types and makes closures and evaluation explicit, in the form of `ir`. `emit` turns each function of
//! that into machine code through Cranelift, `assemble` packs a definition's functions and data into an [`Object`], and
//! [`link`] appends the objects that a program reaches to the prelinked runtime.

mod assemble;
mod emit;
mod flow;
mod ir;
mod limits;
mod link;
mod lower;
mod object;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use hfc_core::{Definition, Scope};
use hfc_source::Name;
use rayon::prelude::{IntoParallelRefIterator, ParallelIterator};

pub use limits::TooLarge;
pub use link::{LinkError, link};
pub use object::Object;

/// What the definitions being compiled may refer to.
pub trait Program {
    fn scope(&self) -> &dyn Scope;
    /// The code of an imported definition.
    fn object(&self, name: Name) -> Option<Arc<Object>>;
}

/// What matters most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    #[default]
    FastCode,
    /// As little code as possible, at some cost in speed.
    FastBuild,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub goal: Goal,
    /// Whether to fill in the listings.
    pub listings: bool,
}

pub struct Compiled {
    /// One for each definition, in order.
    pub objects: Vec<(Name, Object)>,
    /// Cranelift's IR, if listings were asked for.
    pub clif: String,
    pub assembly: String,
}

/// Compiles well-typed definitions, which may refer to each other.
pub fn compile(definitions: &[Definition], program: &dyn Program, options: &Options) -> Result<Compiled, TooLarge> {
    let units = lower::lower(definitions, program, options.goal)?;
    let functions: Vec<_> = units.iter().flat_map(|unit| unit.functions.values().map(move |it| (unit, it))).collect();
    let machine_code: Vec<_> =
        functions.par_iter().map(|(unit, function)| emit::emit(unit, function, options)).collect();

    let listings = || machine_code.iter().filter_map(|code| code.listing.as_deref());
    let mut rest = &machine_code[..];
    let mut assemble = |unit: &ir::Unit| {
        let own = rest.split_off(..unit.functions.len()).expect("each function was emitted");
        (unit.name, assemble::assemble(unit, own))
    };
    Ok(Compiled {
        objects: units.iter().map(&mut assemble).collect(),
        clif: listings().map(|listing| listing.clif.as_str()).collect(),
        assembly: listings().map(|listing| listing.assembly.as_str()).collect(),
    })
}
