//! The state that lasts while one module is checked, which each phase borrows.

use bumpalo::Bump;
use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, Module};
use hfc_source::{Diagnostic, Name, SourceFile, Span, Symbol};
use rustc_hash::FxHashMap;

use crate::Options;
use crate::environment::Environment;
use crate::evidence::Evidence;
use crate::explain::TypePrinter;
use crate::variables::Variables;

pub(crate) struct Context<'a> {
    pub module: &'a Module<'a>,
    /// For syntax that the checker makes up.
    pub arena: &'a Bump,
    pub file: &'a SourceFile,
    pub options: &'a Options,
    pub environment: Environment,
    pub variables: Variables,
    pub evidence: Evidence,
    /// What each type variable of the source stands for. Locals are distinct, so nothing is ever removed.
    pub type_variables: FxHashMap<Local, Type>,
    pub diagnostics: Vec<Diagnostic>,
    pub local_count: u32,
    /// Constraints such as `Num [a]` that inferred types took on although no instance could satisfy them, each with
    /// the place that wanted it. Some use is bound to fail, and that place is the cause.
    pub hopeless: Vec<(Type, Span)>,
    pub trace: Option<crate::trace::Trace>,
}

impl Context<'_> {
    pub fn has(&self, extension: Extension) -> bool {
        self.module.extensions.has(extension)
    }

    /// A name of the module being checked.
    pub fn name(&self, text: &str) -> Name {
        Name { module: self.module.name, text: Symbol::new(text) }
    }

    pub fn fresh_local(&mut self, name: Symbol) -> Local {
        self.local_count += 1;
        Local { name, id: self.local_count - 1 }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn warns(&self, flag: &str) -> bool {
        self.options.warnings.contains(&flag)
    }

    pub fn has_failed(&self) -> bool {
        self.options.already_failed || self.diagnostics.iter().any(Diagnostic::is_fatal)
    }

    /// A printer for messages. It says `String`, unless the user prefers `[Char]`.
    pub fn printer(&self, types: &[Type]) -> TypePrinter<'_> {
        TypePrinter::new(&self.environment, types).naming_strings(!self.file.text.contains("[Char]"))
    }

    /// Types as the user would write them, with one naming of the variables throughout.
    pub fn show_all<const N: usize>(&mut self, types: [Type; N]) -> [String; N] {
        let types = types.map(|ty| self.variables.zonk(ty));
        let mut printer = self.printer(&types);
        types.map(|ty| printer.show(ty))
    }

    pub fn show(&mut self, ty: Type) -> String {
        let [shown] = self.show_all([ty]);
        shown
    }
}
