//! Names that the standard modules gained after GHC 9.0.
//!
//! Older programs often define these themselves, as in `foldl' f z = ...` beside an implicit Prelude. So that both old
//! and new programs build, such an import gives way when a use would otherwise be ambiguous.

use hfc_source::Symbol;

const RECENT: &[(&str, &[&str])] = &[
    ("Prelude", &["foldl'", "liftA2"]),
    ("Data.List", &["!?", "List", "unsnoc"]),
    ("Data.Function", &["applyWhen"]),
    ("Data.Functor", &["unzip"]),
];

/// Whether `text` is a late addition to the exports of `module`.
pub fn is_recent(module: Symbol, text: Symbol) -> bool {
    RECENT.iter().any(|(name, added)| *name == module.as_str() && added.contains(&text.as_str()))
}
