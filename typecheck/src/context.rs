//! The state that lasts while one module is checked, which each phase borrows.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use bumpalo::Bump;
use hfc_core::{Head, TyBinder, Type};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, Module};
use hfc_source::{Diagnostic, Name, SourceFile, Span, Symbol, Warning};
use rustc_hash::FxHashMap;

use crate::Options;
use crate::builder::Builder;
use crate::environment::{Environment, Instance, Interface};
use crate::evidence::Evidence;
use crate::explain::TypePrinter;
use crate::kinds::{kind_of, unify_kinds};
use crate::limits::Meter;
use crate::matching::{Matched, match_types};
use crate::trace::Trace;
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
    /// How many locals there are, made-up ones included.
    local_count: &'a Cell<u32>,
    /// How often the solver has given up on a loop.
    pub loops: u32,
    /// Whether the source says `[Char]`.
    spells_out_strings: OnceCell<bool>,
    /// Constraints such as `Num [a]` that inferred types took on although no instance could satisfy them, each with
    /// the place that wanted it. Some use is bound to fail, and that place is the cause.
    pub hopeless: Vec<(Type, Span)>,
    pub trace: Trace,
}

impl<'a> Context<'a> {
    pub fn new(
        module: &'a Module<'a>,
        arena: &'a Bump,
        file: &'a SourceFile,
        imports: &[Arc<Interface>],
        options: &'a Options,
    ) -> Context<'a> {
        Context {
            module,
            arena,
            file,
            options,
            environment: Environment::new(module.name, imports),
            variables: Variables::new(Meter::for_source(file.text.len())),
            evidence: Evidence::default(),
            type_variables: FxHashMap::default(),
            diagnostics: Vec::new(),
            local_count: arena.alloc(Cell::new(module.local_count)),
            loops: 0,
            spells_out_strings: OnceCell::new(),
            hopeless: Vec::new(),
            trace: if options.trace { Trace::recording() } else { Trace::default() },
        }
    }
    pub fn has(&self, extension: Extension) -> bool {
        self.module.extensions.has(extension)
    }

    /// A name of the module being checked.
    pub fn name(&self, text: &str) -> Name {
        Name { module: self.module.name, text: Symbol::new(text) }
    }

    /// For making up syntax that stands at a place.
    pub fn builder(&self, span: Span) -> Builder<'a> {
        Builder::new(self.arena, span, self.local_count)
    }

    pub fn work_on(&mut self, span: Span) {
        self.variables.meter.work_on(span);
    }

    pub fn kind_of(&mut self, ty: Type) -> Type {
        kind_of(&mut self.variables, &self.environment, ty)
    }

    pub fn zonked_kind_of(&mut self, ty: Type) -> Type {
        let kind = self.kind_of(ty);
        self.variables.zonk(kind)
    }

    pub fn unify_kinds(&mut self, left: Type, right: Type) -> bool {
        unify_kinds(&mut self.variables, &self.environment, left, right)
    }

    pub fn unify_kinds_of(&mut self, left: Type, right: Type) -> bool {
        let kinds = (self.kind_of(left), self.kind_of(right));
        self.unify_kinds(kinds.0, kinds.1)
    }

    /// Unifies those arguments of two applications of a head that are kinds.
    pub fn unify_kind_arguments(&mut self, head: Head, left: &[Type], right: &[Type]) -> bool {
        let mut pairs = left.iter().zip(right).zip(self.environment.dependent_arguments(head));
        pairs.all(|((&x, &y), dependent)| !dependent || self.unify_kinds(x, y))
    }

    pub fn match_types(&mut self, binders: &[TyBinder], patterns: &[Type], targets: &[Type]) -> Option<Matched> {
        match_types(&self.environment, &mut self.variables, binders, patterns, targets)
    }

    /// Whether the head of one instance matches that of another.
    pub fn generalises(&mut self, general: &Instance, specific: &Instance) -> bool {
        self.variables.adopt(&specific.binders, specific.span);
        self.match_types(&general.binders, &general.arguments, &specific.arguments).is_some()
    }

    pub fn error(&mut self, code: &'static str, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(code, span, message));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn warns(&self, warning: Warning) -> bool {
        self.options.warnings.contains(warning)
    }

    pub fn has_failed(&self) -> bool {
        self.options.already_failed || self.diagnostics.iter().rev().any(Diagnostic::is_fatal)
    }

    /// A printer for messages. It says `String`, unless the user prefers `[Char]`.
    pub fn printer(&self, types: &[Type]) -> TypePrinter<'_> {
        let spelt_out = *self.spells_out_strings.get_or_init(|| self.file.text.contains("[Char]"));
        let printer = TypePrinter::new(&self.environment, types).for_message();
        if spelt_out { printer } else { printer.naming_strings() }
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
