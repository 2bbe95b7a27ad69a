//! The text format, which `docs/core.md` defines. It is a stored format: a change to what a text means needs a new
//! [`VERSION`], and the parser must go on reading the old ones.

mod namespace;
mod parse;
mod print;
mod spelling;

pub use parse::{Document, Imports, parse};
pub use print::{Annotation, Listing, PrintOptions, Style, listing, print, show_type, show_types};

const VERSION: &str = "1";
