//! Turns what the checker found into words.

mod types;

pub(crate) use types::TypePrinter;
