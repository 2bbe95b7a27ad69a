//! Surface syntax to resolved syntax, in one walk after the top-level names have been entered.
//!
//! Whatever cannot be resolved is reported and becomes an `Error` node. A declaration that is a duplicate, or whose
//! subject is unknown, is dropped, so the type checker meets each name once.

mod absent;
mod bindings;
mod class;
mod data;
mod define;
mod dependency;
mod export;
mod expr;
mod fixity;
mod globals;
mod import;
mod lookup;
mod module;
mod pattern;
mod pragma;
mod recent;
mod record;
mod scope;
mod statement;
mod types;
mod unused;

use bumpalo::Bump;
use hfc_source::{Name, Span, Symbol, Warning};
use rustc_hash::FxHashSet;

use crate::report::{Code, Reporter};
use crate::syntax::{Local, Module, Reference};
use crate::{Exports, Modules, surface};
use globals::Globals;
use import::Importer;
use scope::{Locals, Scope};

struct Resolver<'a, 'r> {
    arena: &'a Bump,
    modules: &'r dyn Modules,
    reporter: &'r mut Reporter,
    globals: Globals<'a>,
    locals: Locals,
    terms: Scope,
    type_variables: Scope,
    /// The variables quantified so far, where free type variables are allowed.
    implicit: Option<Vec<Local>>,
    /// In an associated instance, the place of the family's name and its meaning, which need not be in scope.
    associated_family: Option<(Span, Name)>,

    /// The local and own top-level values mentioned so far.
    mentions: Vec<Reference>,
    /// The module's own types that the current declaration mentions.
    type_mentions: Vec<Symbol>,

    /// How many fields `..` has stood for so far.
    wildcard_fields: usize,
    has_hole: bool,

    lost: Lost,
    import_place: Option<Span>,
    declarations: &'a [surface::Declaration<'a>],
    /// The unknown names that have been reported, each with the index of the top-level declaration that uses it.
    unknown: FxHashSet<(usize, Option<Symbol>, Symbol)>,

    /// Present if unused bindings are to be reported.
    siblings: Option<unused::Siblings>,
}

/// The names whose absence follows from an error that has been reported, and so is no further error.
struct Lost {
    names: FxHashSet<Symbol>,
    /// Whether such an error may have lost any name at all.
    any: bool,
}

pub fn resolve<'a>(
    parsed: &surface::Module<'a>,
    arena: &'a Bump,
    modules: &dyn Modules,
    reporter: &mut Reporter,
) -> (Module<'a>, Exports) {
    let mut globals = Globals::new(parsed.name());
    let mut lost =
        Lost { names: parsed.lost_names.iter().copied().collect(), any: parsed.lost_import || reporter.skipped_source };
    let mut importer = Importer { modules, reporter, globals: &mut globals, lost: &mut lost };
    parsed.imports.iter().for_each(|&import| importer.import(import));
    let mut resolver = Resolver {
        arena,
        modules,
        globals,
        locals: Locals::default(),
        terms: Scope::default(),
        type_variables: Scope::default(),
        implicit: None,
        associated_family: None,
        mentions: Vec::new(),
        type_mentions: Vec::new(),

        wildcard_fields: 0,
        has_hole: false,
        lost,
        import_place: parsed.import_place,
        declarations: parsed.declarations,
        unknown: FxHashSet::default(),
        siblings: (reporter.warns(Warning::UnusedTopBinds) || reporter.warns(Warning::UnusedLocalBinds))
            .then(Default::default),
        reporter,
    };
    let module = resolver.module(parsed);
    let exports = Exports { warning: parsed.warning, ..resolver.exports(parsed) };
    if let (Some(header), None) = (parsed.name, parsed.exports) {
        resolver.reporter.warn(Warning::MissingExportLists, header.span, "this module has no export list");
    }
    if let Some(main) = module.main.filter(|_| parsed.exports.is_some() && module.name.as_str() == "Main")
        && !exports.names().any(|name| name == main.text)
    {
        resolver.reporter.error(Code::InvalidExport, module.span, "the module `Main` must export `main`");
    }
    resolver.warn_of_unused();
    (module, exports)
}

impl<'a> Resolver<'a, '_> {
    fn alloc<T>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    fn slice<T: Copy>(&self, values: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(values)
    }

    /// Resolves each of `items` in order.
    fn each<S, T>(&mut self, items: &[S], mut resolve: impl FnMut(&mut Self, &S) -> T) -> &'a [T] {
        let arena = self.arena;
        arena.alloc_slice_fill_iter(items.iter().map(|item| resolve(self, item)))
    }

    /// Runs `resolve`, and then takes the variables that it bound out of scope.
    fn scoped<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let (terms, type_variables) = (self.terms.mark(), self.type_variables.mark());
        let result = resolve(self);
        self.terms.restore(terms);
        self.type_variables.restore(type_variables);
        result
    }
}
