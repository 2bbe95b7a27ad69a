//! Turns what the checker found into words.
//!
//! `triage` picks the constraints that the solver left and that are errors of their own. Each is explained from its
//! origin (`mismatch`, `instances`). Where the `typings` of the binding show that the cause is a disagreement between
//! parts, that explanation takes its place. `repairs` guesses at edits, and `trials` keeps those that type-check.

mod coverage;
mod holes;
mod instances;
mod mismatch;
mod notes;
mod repairs;
mod suspects;
mod syntax;
mod triage;
mod trials;
mod types;
mod typings;
mod unsolved;
mod witness;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, Reference};
use hfc_source::{Diagnostic, Span, Symbol};
use rustc_hash::FxHashMap;

use crate::constraint::{Implication, Wanted};
use crate::context::Context;
use syntax::{Path, Roots};
use trials::Proposal;
use typings::{Approximation, Form};

pub(crate) use coverage::CoverageChecker;
pub(crate) use trials::Leads;
pub(crate) use types::TypePrinter;
pub(crate) use unsolved::{ambiguous_signature, report_unsolved, warn_if_inaccessible};

/// The code of the one error that often only echoes another.
const AMBIGUOUS_TYPE: &str = "ambiguous-type";
/// The most unsolved constraints, and the most holes, that are explained in a module. Fewer are shown.
const MOST_ERRORS: usize = 2000;

/// What generation remembers for the sake of messages.
#[derive(Default)]
pub(crate) struct Remarks {
    pub holes: Vec<TypedHole>,
    /// The local bindings that were not generalised fully, and the extension that says so.
    pub ungeneralised: FxHashMap<Reference, Extension>,
    /// The type of each local variable.
    pub types: FxHashMap<Reference, Type>,
}

/// `_` in an expression.
pub(crate) struct TypedHole {
    pub span: Span,
    pub name: Symbol,
    pub ty: Type,
    /// The variables in scope, outermost first.
    pub locals: Vec<(Local, Type)>,
}

/// An unsolved constraint with its surroundings.
struct Problem<'p, 'a> {
    wanted: &'p Wanted,
    /// Zonked.
    goal: Type,
    /// The implications that it lies in, outermost first.
    around: Vec<&'p Implication>,
    path: Path<'a>,
}

impl Problem<'_, '_> {
    /// The binding that it is in, or else its own place.
    fn region(&self) -> Span {
        self.path.0.first().map_or(self.span(), |root| root.span())
    }

    fn is_ambiguity(&self) -> bool {
        triage::is_ambiguity(self.goal, self.wanted.state)
    }
    fn span(&self) -> Span {
        self.wanted.origin.span
    }
}

/// An error with the edits that might mend it.
struct Explained {
    diagnostic: Diagnostic,
    proposals: Vec<Proposal>,
}

/// The principal typing of the expression at an offset: the largest that starts there, or else the smallest around it.
pub(crate) fn typing_at(cx: &mut Context<'_>, remarks: &Remarks, offset: u32) -> Option<String> {
    let point = Span { file: cx.file.id, start: offset, end: offset + 1 };
    let binding = Roots::of(cx.module).around(point)?;
    let root = typings::derive_binding(cx, &mut Approximation::default(), &remarks.types, binding);
    let mut around = Vec::new();
    root.each(&mut |derivation| {
        around.extend((derivation.form != Form::Structure && derivation.span.contains(point)).then_some(derivation))
    });
    let chosen = around.iter().find(|derivation| derivation.span.start == offset).or(around.last())?;
    Some(typings::describe(cx, chosen))
}
