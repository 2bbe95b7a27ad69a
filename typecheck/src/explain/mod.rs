//! Turns what the checker found into words.
//!
//! Each constraint that the solver leaves is explained from its origin (`mismatch`, `instances`). Where the `typings`
//! of the binding show that the cause is a disagreement between parts, that explanation takes its place. `repairs`
//! guesses at edits, and `trials` keeps those that type-check.

mod coverage;
mod holes;
mod instances;
mod mismatch;
mod repairs;
mod suspects;
mod syntax;
mod trials;
mod types;
mod typings;
mod unsolved;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, Reference};
use hfc_source::{Diagnostic, Span, Symbol};
use rustc_hash::FxHashMap;

pub(crate) use coverage::check_coverage;
pub(crate) use trials::Leads;
use trials::Proposal;
pub(crate) use types::{TypePrinter, unused_name};
pub(crate) use unsolved::{looping, report_unsolved, warn_if_inaccessible};

use crate::constraint::{Implication, Wanted};
use crate::context::Context;
use syntax::Path;
use typings::{Approximation, Form};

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
    let binding = Path::to(cx.module, point).root()?;
    let root = typings::derive_binding(cx, &mut Approximation::default(), &remarks.types, binding);
    let mut around = Vec::new();
    root.each(&mut |derivation| {
        around.extend((derivation.form != Form::Structure && derivation.span.contains(point)).then_some(derivation))
    });
    let chosen = around.iter().find(|derivation| derivation.span.start == offset).or(around.last())?;
    Some(typings::describe(cx, chosen))
}

/// "no arguments", "1 argument", "2 arguments".
pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// "a", "a and b", "a, b and c".
fn enumerate(items: &[String], conjunction: &str) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "first", "second", …, counting from 0.
fn ordinal(index: usize) -> String {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];
    words.get(index).map_or_else(|| format!("{}th", index + 1), |&word| word.to_owned())
}
