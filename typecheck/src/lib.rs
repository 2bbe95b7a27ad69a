//! OutsideIn(X) type checking of resolved syntax, and its elaboration to System FC.

mod context;
mod declare;
mod environment;
mod explain;
mod matching;
mod solve;
mod variables;

use std::sync::Arc;

use bumpalo::Bump;
use hfc_frontend::syntax::Module;
use hfc_source::{Diagnostic, Name, SourceFile};

use context::Context;
use environment::Environment;
pub use environment::Interface;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The module is a program: it must define `main`, and its Core gets an entry point.
    pub program: bool,
    /// The front end found errors, so no Core is wanted.
    pub already_failed: bool,
    /// Fill [`Checked::types`].
    pub types: bool,
    /// The warnings that are on, by GHC's names. Others may be reported too, if finding them costs nothing.
    pub warnings: Vec<&'static str>,
    /// Shuffles the solver's work list. The outcome must not depend on it.
    pub shuffle_seed: Option<u64>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    pub interface: Interface,
    /// Absent after an error.
    pub core: Option<hfc_core::Module>,
    /// For a program, the definition `runMain @t main : IO ()`.
    pub entry: Option<Name>,
    pub diagnostics: Vec<Diagnostic>,
    /// Each top-level binding with its type, in source order.
    pub types: Vec<(Name, String)>,
}

/// Checks a module against the interfaces of everything that it imports, directly or not.
pub fn check<'a>(
    module: &'a Module<'a>,
    arena: &'a Bump,
    file: &'a SourceFile,
    imports: &[Arc<Interface>],
    options: &'a Options,
) -> Checked {
    let mut cx = Context {
        module,
        arena,
        file,
        options,
        environment: Environment::new(module.name, imports),
        variables: variables::Variables::default(),
        type_variables: rustc_hash::FxHashMap::default(),
        diagnostics: Vec::new(),
        local_count: module.local_count,
    };
    let declarations = declare::declare_module(&mut cx);
    let core = (!cx.has_failed()).then_some(hfc_core::Module {
        name: module.name,
        tycons: declarations.tycons,
        axioms: declarations.axioms,
        definitions: declarations.definitions,
    });
    Checked { interface: cx.environment.own, core, entry: None, diagnostics: cx.diagnostics, types: Vec::new() }
}
