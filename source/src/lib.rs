//! What every phase shares: source files, interned names, diagnostics and a few general algorithms.

mod decode;
mod diagnostic;
mod file;
mod graph;
mod known;
mod name;
mod spelling;
mod warning;

pub use decode::{INVALID_BYTE, decode};
pub use diagnostic::{Diagnostic, Fix, Label, Severity};
pub use file::{FileId, SourceFile, Span, next_column};
pub use graph::{Component, components};
pub use known::{KNOWN, Known};
pub use name::{Name, SYMBOL_TABLE, Symbol, SymbolTable};
pub use spelling::closest;
pub use warning::{Warning, WarningSet};

/// A map that iterates in insertion order. Anything that reaches the output must be iterated this way.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
/// A set that iterates in insertion order.
pub type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
