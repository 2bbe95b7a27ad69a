//! OutsideIn(X) type checking of resolved syntax, and its elaboration to System FC.
//!
//! A module goes through `declare`, `generate`, `solve` and then `elaborate`, or `explain` if it is wrong. The other
//! modules are what those share.

mod builder;
mod constraint;
mod context;
mod declare;
mod elaborate;
mod environment;
mod evidence;
mod explain;
mod generate;
mod kinds;
mod limits;
mod matching;
mod memo;
mod solve;
mod source_tree;
mod term;
mod trace;
mod types;
mod unify;
mod variables;
mod wording;

use std::mem::take;
use std::sync::Arc;

use bumpalo::Bump;
use hfc_frontend::syntax::Module;
use hfc_source::{Diagnostic, Name, SourceFile, WarningSet};

use context::Context;
use declare::Declarations;
use limits::within_allowance;

pub use environment::Interface;
pub use trace::{TracedImplication, TracedStep};

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The module is a program: it must define `main`, and its Core gets an entry point.
    pub program: bool,
    /// The front end found errors, so no Core is wanted.
    pub already_failed: bool,
    /// Fill [`Checked::types`].
    pub types: bool,
    /// Mark each Core term with the source that it came from.
    pub locations: bool,
    /// This is the trial of a fix: it needs the places of the type errors, but no wording and no Core.
    pub terse: bool,
    /// Fill [`Checked::explanation`] for this offset.
    pub explain_at: Option<u32>,
    /// Fill [`Checked::trace`].
    pub trace: bool,
    /// The warnings that are on. Others may be reported too, if finding them costs nothing.
    pub warnings: WarningSet,
    /// The longest chain of instances or family reductions, if not the usual; 0 is the longest that hfc can follow.
    pub reduction_depth: Option<u32>,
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
    /// For [`Checked::try_fixes`].
    leads: explain::Leads,
    /// The principal typing of an expression, and how it follows from its parts.
    pub explanation: Option<String>,
    /// Each top-level binding with its type, in source order.
    pub types: Vec<(Name, String)>,
    /// What the solver did, as one tree for each top-level definition.
    pub trace: Vec<TracedImplication>,
}

/// Checks a module against the interfaces of everything that it imports, directly or not.
pub fn check<'a>(
    module: &'a Module<'a>,
    arena: &'a Bump,
    file: &'a SourceFile,
    imports: &[Arc<Interface>],
    options: &'a Options,
) -> Checked {
    let mut cx = Context::new(module, arena, file, imports, options);
    let findings = within_allowance(|| run_phases(&mut cx)).unwrap_or_else(|| {
        cx.report(cx.variables.meter.exhaustion());
        Findings::default()
    });
    let Findings { core, entry, leads, explanation, types, trace } = findings;
    Checked {
        interface: cx.environment.own,
        core,
        entry,
        diagnostics: cx.diagnostics,
        leads,
        explanation,
        types,
        trace,
    }
}

/// The parts of [`Checked`] that a module lacks if its check is abandoned.
#[derive(Default)]
struct Findings {
    core: Option<hfc_core::Module>,
    entry: Option<Name>,
    leads: explain::Leads,
    explanation: Option<String>,
    types: Vec<(Name, String)>,
    trace: Vec<TracedImplication>,
}

fn run_phases(cx: &mut Context<'_>) -> Findings {
    let Declarations { mut tycons, mut axioms, mut definitions, members, defaults, .. } = declare::declare_module(cx);
    let mut generated = generate::generate_module(cx, members);
    let roots: Vec<_> = generated.wanted.implications.iter().map(|implication| implication.scope).collect();
    let residual = solve::solve_module(cx, take(&mut generated.wanted), defaults.as_deref());
    let trace = trace::render(cx, &roots);
    let leads = explain::report_unsolved(cx, &residual, &generated.remarks);
    let explanation = cx.options.explain_at.and_then(|offset| explain::typing_at(cx, &generated.remarks, offset));
    let types = generated.summarise(cx);
    let mut core = None;
    if !cx.has_failed() && !cx.options.terse {
        tycons.append(&mut generated.tycons);
        elaborate::expand_synonyms(&mut tycons, &mut axioms, &mut definitions);
        definitions.append(&mut elaborate::elaborate(cx, generated.definitions));
        definitions.sort_by_key(|definition| definition.span.start);
        core = (!cx.has_failed()).then_some(hfc_core::Module { name: cx.module.name, tycons, axioms, definitions });
    }
    Findings { core, entry: generated.entry, leads, explanation, types, trace }
}
