//! The optimiser, from typed Core to typed Core. `docs/optimiser.md` describes the passes.
//!
//! It is driven by demand: a definition is touched only when something that is already needed mentions it. A library
//! module is optimised once, and leaves a [`Summary`] of each definition for the programs that use it.

mod arity;
mod build;
mod constructors;
mod depth;
mod eager;
mod float_in;
mod float_out;
mod guidance;
mod lift;
mod newtypes;
mod occurrence;
mod patience;
mod prepare;
mod producers;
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

/// Where the demand for definitions starts.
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
pub type Observer<'a> = &'a mut dyn FnMut(Stage, &Definition, &dyn Scope);

/// A pass whose result can be observed. A definition may go through one several times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    Prepare,
    Early,
    Specialise,
    StaticArguments,
    FloatOut,
    Late,
    Arity,
    FloatIn,
    Strictness,
    Constructors,
}

impl Stage {
    /// In the order in which a definition first meets them.
    pub const ALL: &[Stage] = &[
        Stage::Prepare,
        Stage::Early,
        Stage::Specialise,
        Stage::StaticArguments,
        Stage::FloatOut,
        Stage::Late,
        Stage::Arity,
        Stage::FloatIn,
        Stage::Strictness,
        Stage::Constructors,
    ];

    /// As `hfc core --stage` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Stage::Prepare => "prepare",
            Stage::Early => "early",
            Stage::Specialise => "specialise",
            Stage::StaticArguments => "static-arguments",
            Stage::FloatOut => "float-out",
            Stage::Late => "late",
            Stage::Arity => "arity",
            Stage::FloatIn => "float-in",
            Stage::Strictness => "strictness",
            Stage::Constructors => "constructors",
        }
    }
}

/// Gives the definitions that the roots need, which may include new ones.
pub fn optimise(
    definitions: Vec<Definition>,
    library: &dyn Library,
    options: &Options,
    observer: Option<Observer<'_>>,
) -> Optimised {
    program::optimise(definitions, library, *options, observer)
}
