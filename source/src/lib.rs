//! What every phase shares: interned names, spans, diagnostics and a few general containers.

mod diagnostic;
mod file;
mod graph;
mod known;
mod name;

pub use diagnostic::{Diagnostic, Fix, Label, Severity};
pub use file::{FileId, SourceFile, Span};
pub use graph::{Component, components};
pub use known::{KNOWN, Known};
pub use name::{Name, SYMBOL_TABLE, Symbol, SymbolTable};

/// A map that iterates in insertion order. Anything that reaches the output must be iterated this way.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
/// A set that iterates in insertion order.
pub type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
