//! The optimiser, from typed Core to typed Core. `docs/optimiser.md` describes the passes.
//!
//! It is driven by demand: a definition is touched only when something that is already needed mentions it. A library
//! module is optimised once, and leaves a [`Summary`] of each definition for the programs that use it.

mod arity;
mod constructors;
mod eager;
mod float_in;
mod float_out;
mod guidance;
mod lift;
mod newtypes;
mod occurrence;
mod prepare;
mod program;
mod quick;
mod rename;
mod simplify;
mod specialise;
mod static_arguments;
mod strictness;
mod summary;
mod term;
mod unpack;

use std::sync::Arc;

use hfc_core::{Definition, Scope};
use hfc_source::{Name, Symbol};

pub use summary::Summary;
pub use unpack::Unpacked;

/// The declarations as they were elaborated, and what is known of the definitions that are already optimised.
pub trait Library: Scope {
    fn summary(&self, name: Name) -> Option<Arc<Summary>>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// One cheap pass.
    Quick,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Roots {
    /// A library module, any of whose definitions may be used.
    All,
    /// A whole program.
    Entry(Name),
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub level: Level,
    pub roots: Roots,
    /// The module of the definitions that the optimiser adds.
    pub module: Symbol,
}

/// The definitions are well typed under [`Unpacked`].
pub struct Optimised {
    pub definitions: Vec<Definition>,
    /// One for each definition, for [`Roots::All`] at [`Level::Full`].
    pub summaries: Vec<(Name, Summary)>,
}

/// Is shown a definition after each stage, with a scope in which it is well typed.
pub type Observer<'a> = &'a mut dyn FnMut(&str, &Definition, &dyn Scope);

/// The names of the stages. A definition may pass through one several times.
pub const STAGES: &[&str] = &[
    "prepare",
    "early",
    "specialise",
    "static-arguments",
    "float-out",
    "late",
    "arity",
    "float-in",
    "strictness",
    "constructors",
];

pub fn optimise(
    definitions: Vec<Definition>,
    library: &dyn Library,
    options: &Options,
    observer: Option<Observer<'_>>,
) -> Optimised {
    program::optimise(definitions, library, *options, observer)
}
