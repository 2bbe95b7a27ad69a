//! An optimiser that changes nothing.

use std::sync::Arc;

use hfc_core::{Definition, ModuleScope, Scope};
use hfc_source::{Name, Symbol};

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Summary;

pub trait Library: Scope {
    fn summary(&self, name: Name) -> Option<Arc<Summary>>;
}

#[derive(Clone, Copy)]
pub enum Level {
    Quick,
    Full,
}

pub enum Roots {
    All,
    Entry(Name),
}

pub struct Options {
    pub level: Level,
    pub roots: Roots,
    pub module: Symbol,
}

pub struct Optimised {
    pub definitions: Vec<Definition>,
    pub summaries: Vec<(Name, Summary)>,
}

pub fn optimise(
    definitions: Vec<Definition>,
    _: &dyn Library,
    _: &Options,
    _: Option<&mut dyn FnMut(&str, &Definition, &dyn Scope)>,
) -> Optimised {
    Optimised { definitions, summaries: Vec::new() }
}

pub const STAGES: &[&str] = &[];

pub struct Unpacked;

impl Unpacked {
    pub fn new(scope: &dyn Scope) -> ModuleScope<'_> {
        ModuleScope::over(scope)
    }
}
