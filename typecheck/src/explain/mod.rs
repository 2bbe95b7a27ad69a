//! Turns what the checker found into words.

mod coverage;
mod types;
mod unsolved;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::Local;
use hfc_source::{Span, Symbol};

pub(crate) use coverage::check_coverage;
pub(crate) use types::{TypePrinter, unused_name};
pub(crate) use unsolved::{looping, report_unsolved, warn_if_inaccessible};

/// `_` in an expression.
pub(crate) struct TypedHole {
    pub span: Span,
    pub name: Symbol,
    pub ty: Type,
    /// The variables in scope, outermost first.
    pub locals: Vec<(Local, Type)>,
}

/// A local function that an extension kept from being generalised.
pub(crate) struct Ungeneralised {
    pub local: Local,
    /// The whole binding.
    pub span: Span,
    pub extension: Extension,
    pub arity: usize,
    pub ty: Type,
}

/// "no arguments", "1 argument", "2 arguments".
pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
