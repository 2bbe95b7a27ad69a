//! What is fuzzed: three functions of any bytes, which panic if hfc has a fault. They run from the project's root.

use std::sync::{Arc, LazyLock};
use std::{fs, thread};

use bumpalo::Bump;
use hfc_core::{Module, ModuleScope, PrintOptions, Share};
use hfc_frontend::{Exports, Modules, Options, analyse, header};
use hfc_source::{Diagnostic, FileId, KNOWN, OrderedMap, Severity, SourceFile, Symbol, Warning, decode};
use hfc_typecheck::{Checked, Interface};

/// The modules that an input may import, with all that they import themselves.
const ROOTS: &str = "
    Prelude Control.Applicative Control.Exception Control.Monad Control.Monad.ST Data.Char Data.Coerce
    Data.Functor.Identity Data.IORef Data.Kind Data.List Data.Maybe Data.Monoid Data.Proxy Data.String
    Data.Type.Equality Data.Typeable Data.Units Data.Void GHC.OverloadedLabels GHC.Stack GHC.TypeLits";

/// The lexer, the parser and the resolver. Returns whether they found no error.
pub fn parser(bytes: &[u8]) -> bool {
    let parses = |file: &SourceFile| {
        header(file, &options());
        is_accepted(file, &analyse(file, &options(), &Bump::new(), &*LIBRARY).diagnostics).then_some(())
    };
    with_file(bytes, parses).is_some()
}

/// All that `hfc core` does. Returns the Core of a module that is accepted, which must lint, in memory and as text.
pub fn checker(bytes: &[u8]) -> Option<String> {
    with_file(bytes, |file| {
        let header = header(file, &options());
        let is_loaded = |name| LIBRARY.exports.contains_key(name);
        if is_loaded(&header.name) || !header.imports.iter().all(|(name, _)| is_loaded(name)) {
            return None;
        }
        let mut settings = hfc_typecheck::Options::default();
        (settings.types, settings.warnings) = (true, Warning::ALL.iter().copied().collect());
        let mut checked = LIBRARY.check(file, &settings)?;
        settings.terse = true;
        checked.try_fixes(file, &mut |edited, explain_at| {
            settings.explain_at = explain_at;
            LIBRARY.check(edited, &settings).expect("a trial has a result")
        });
        let core = is_accepted(file, &checked.diagnostics).then(|| checked.core.expect("a right module has Core"))?;
        let mut scope = ModuleScope::default();
        LIBRARY.cores.iter().for_each(|import| scope.add_module(import));
        assert_eq!(hfc_core::lint(&core, Share::WHOLE, &scope, file).unwrap(), []);
        let dump = source_file("Dump.fc", hfc_core::print(&core, &scope, &PrintOptions::default()));
        assert_eq!(hfc_core::parse(&dump).unwrap().lint(), []);
        Some(dump.text)
    })
}

/// All that `hfc lint` does. Returns whether the file lints.
pub fn lint(bytes: &[u8]) -> bool {
    let lints = |file: &SourceFile| {
        let faults = hfc_core::parse(file).map_or_else(|error| vec![*error], |document| document.lint());
        is_accepted(file, &faults).then_some(())
    };
    with_file(bytes, lints).is_some()
}

fn options() -> Options {
    let mut options = Options::default();
    options.warnings = Warning::ALL.iter().copied().collect();
    options
}

fn source_file(path: &str, text: String) -> SourceFile {
    SourceFile::new(FileId(1), path.to_owned(), text)
}

/// Decodes an input, and runs `test` on a stack like the driver's.
fn with_file<T: Send>(bytes: &[u8], test: impl FnOnce(&SourceFile) -> Option<T> + Send) -> Option<T> {
    let text = decode(bytes)?;
    let file = source_file(if text.starts_with('>') { "Input.lhs" } else { "Input.hs" }, text);
    let deep = thread::Builder::new().stack_size(1 << 29);
    thread::scope(|scope| deep.spawn_scoped(scope, || test(&file)).unwrap().join().unwrap())
}

/// Also checks that no diagnostic reports a bug, or points outside the file or into the middle of a character.
fn is_accepted(file: &SourceFile, diagnostics: &[Diagnostic]) -> bool {
    for diagnostic in diagnostics {
        assert_ne!(diagnostic.severity, Severity::Bug, "{diagnostic:?}");
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|(span, _)| *span);
        for span in labels.chain(edits).chain([diagnostic.span]) {
            assert!(file.text.get(span.start as usize..span.end as usize).is_some(), "{diagnostic:?}");
        }
    }
    !diagnostics.iter().any(Diagnostic::is_fatal)
}

#[derive(Default)]
struct Library {
    exports: OrderedMap<Symbol, Arc<Exports>>,
    interfaces: Vec<Arc<Interface>>,
    cores: Vec<Module>,
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut library = Library::default();
    let roots = ROOTS.split_whitespace().map(Symbol::new).chain([KNOWN.mfix.module, KNOWN.run_main.module]);
    roots.for_each(|name| library.load(name));
    library
});

impl Modules for Library {
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>> {
        self.exports.get(&module).cloned()
    }

    fn exporters(&self, _: Symbol) -> Vec<Symbol> {
        Vec::new()
    }
}

impl Library {
    fn load(&mut self, name: Symbol) {
        if self.exports.contains_key(&name) {
            return;
        }
        let path = format!("lib/{}.hs", name.as_str().replace('.', "/"));
        let file = source_file(&path, fs::read_to_string(&path).unwrap());
        let mut options = Options::default();
        options.library = true;
        header(&file, &options).imports.into_iter().for_each(|(import, _)| self.load(import));
        let arena = Bump::new();
        let analysed = analyse(&file, &options, &arena, self);
        let checked = hfc_typecheck::check(&analysed.module, &arena, &file, &self.interfaces, &Default::default());
        self.cores.push(checked.core.expect("the library checks"));
        self.interfaces.push(Arc::new(checked.interface));
        self.exports.insert(name, Arc::new(analysed.exports));
    }

    /// The result has the front end's diagnostics too. There is none if the syntax is unsupported.
    fn check(&self, file: &SourceFile, settings: &hfc_typecheck::Options) -> Option<Checked> {
        let arena = Bump::new();
        let analysed = analyse(file, &options(), &arena, self);
        if !settings.terse && analysed.diagnostics.iter().any(|it| it.severity == Severity::Unsupported) {
            return None;
        }
        let mut settings = settings.clone();
        settings.already_failed = analysed.diagnostics.iter().any(Diagnostic::is_fatal);
        let mut checked = hfc_typecheck::check(&analysed.module, &arena, file, &self.interfaces, &settings);
        checked.diagnostics.extend(analysed.diagnostics);
        Some(checked)
    }
}
