//! Lint: the type checker for Core, and the trusted kernel of the compiler. It infers nothing and solves nothing.
//! `docs/core.md` states its rules under the names that its errors give.
//!
//! # What passing guarantees
//! If a module and everything in its scope pass, then no closed coercion relates two types whose values differ in
//! representation, and evaluation never meets a value of the wrong type or a `case` without a matching alternative. That
//! holds unless the program uses the `unsafeCoerce` primitive or breaks the contract of another primitive, by indexing
//! out of bounds or by using a state token twice.
//!
//! The theory of units needs one more assumption, that families of units terminate. Lint does not check termination,
//! and from `Loop ~ Loop *: Base "m"` the group law gives `One ~ Base "m"`.

mod apartness;
mod coercions;
mod context;
mod declarations;
mod families;
mod kinds;
mod literals;
mod rule;
mod terms;
mod units;

use std::sync::Arc;

use hfc_source::{Diagnostic, Name, SourceFile, Span};

use crate::effort::within_allowance;
use crate::{Axiom, Definition, Module, ModuleScope, Scope, TyCon, Type};
use context::Context;
pub use rule::Rule;

/// One of `count` parts of a module, which can be checked at the same time. The first has the declarations, and the
/// results of the others mean nothing unless it passes.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub index: usize,
    pub count: usize,
}

impl Share {
    pub const WHOLE: Share = Share { index: 0, count: 1 };
}

/// Checks a module whose imports are trusted, and reports the first fault of each declaration or definition. It is an
/// error if that takes more work than the size of `source`, from which the module was made, allows.
pub fn lint(
    module: &Module,
    share: Share,
    imports: &dyn Scope,
    source: &SourceFile,
) -> Result<Vec<Diagnostic>, Box<Diagnostic>> {
    let Module { tycons, axioms, definitions, .. } = module;
    let program = Program { tycons, axioms, signatures: &[], definitions };
    let scope = ModuleScope::new(module, imports);
    within_allowance(source.whole(), || lint_together(program, share, &scope, &|_| Span::NONE))
}

/// Checks definitions against a scope that is trusted and that holds their own types.
pub fn lint_definitions<'a>(
    definitions: impl IntoIterator<Item = &'a Definition>,
    scope: &dyn Scope,
) -> Vec<Diagnostic> {
    Context::new(scope).definitions(definitions)
}

/// What is to be checked.
#[derive(Clone, Copy)]
pub(crate) struct Program<'a> {
    pub tycons: &'a [Arc<TyCon>],
    pub axioms: &'a [Arc<Axiom>],
    /// The values that it assumes.
    pub signatures: &'a [(Name, Type)],
    pub definitions: &'a [Definition],
}

/// `place` says where a name is declared.
pub(crate) fn lint_together(
    program: Program<'_>,
    share: Share,
    scope: &dyn Scope,
    place: &dyn Fn(Name) -> Span,
) -> Vec<Diagnostic> {
    let mut context = Context::new(scope);
    let faults = if share.index == 0 { context.declarations(program) } else { Vec::new() };
    if faults.is_empty() {
        let start = |index: usize| program.definitions.len() * index / share.count;
        return context.definitions(&program.definitions[start(share.index)..start(share.index + 1)]);
    }
    // Terms mean nothing under bad declarations.
    faults.into_iter().map(|(name, violation)| violation.report(name, place(name))).collect()
}

impl Context<'_> {
    fn definitions<'a>(&mut self, definitions: impl IntoIterator<Item = &'a Definition>) -> Vec<Diagnostic> {
        let check = |definition: &Definition| {
            let violation = self.scoped(|context| context.definition(definition)).err()?;
            Some(violation.report(definition.name, definition.span))
        };
        definitions.into_iter().filter_map(check).collect()
    }
}
