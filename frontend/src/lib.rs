//! Haskell text to resolved syntax: lexer, layout, parser, names and fixity. This crate knows nothing of types.

mod extension;
pub mod syntax;

pub use extension::{Extension, Extensions};
