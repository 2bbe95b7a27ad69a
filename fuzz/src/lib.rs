//! What the targets share: a checked copy of the library, and the checks on diagnostics.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};
use std::{fs, thread};

use bumpalo::Bump;
use hfc_core::ModuleScope;
use hfc_frontend::{Exports, Modules, Options, analyse, decode, header};
use hfc_source::{Diagnostic, FileId, KNOWN, Severity, SourceFile, Symbol};
use hfc_typecheck::Interface;

/// The modules that an input may import, with all that they import themselves.
const ROOTS: [&str; 10] = [
    "Prelude",
    "Control.Monad",
    "Data.Coerce",
    "Data.Kind",
    "Data.Proxy",
    "Data.Type.Equality",
    "Data.Typeable",
    "Data.Units",
    "GHC.OverloadedLabels",
    "GHC.TypeLits",
];

#[derive(Default)]
pub struct Library {
    exports: HashMap<Symbol, Arc<Exports>>,
    interfaces: Vec<Arc<Interface>>,
    cores: Vec<hfc_core::Module>,
}

pub static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut library = Library::default();
    ROOTS
        .map(Symbol::new)
        .into_iter()
        .chain([KNOWN.mfix.module, KNOWN.run_main.module])
        .for_each(|it| library.load(it));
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
        let path = format!("{}/../lib/{}.hs", env!("CARGO_MANIFEST_DIR"), name.as_str().replace('.', "/"));
        let file = SourceFile::new(FileId(1), path.clone(), fs::read_to_string(path).unwrap());
        let options = Options { library: true, ..Options::default() };
        header(&file, &options).imports.into_iter().for_each(|(import, _)| self.load(import));
        let arena = Bump::new();
        let analysed = analyse(&file, &options, &arena, self);
        let checked = hfc_typecheck::check(&analysed.module, &arena, &file, &self.interfaces, &Default::default());
        self.cores.push(checked.core.expect("the library checks"));
        self.interfaces.push(Arc::new(checked.interface));
        self.exports.insert(name, Arc::new(analysed.exports));
    }

    /// Checks a module as `hfc check` does. Core that fails Lint is a failure.
    pub fn check(&self, file: &SourceFile) {
        let header = header(file, &Options::default());
        if self.exports.contains_key(&header.name) || header.imports.iter().any(|(it, _)| self.exports(*it).is_none()) {
            return;
        }
        let arena = Bump::new();
        let analysed = analyse(file, &Options::default(), &arena, self);
        if analysed.diagnostics.iter().any(|it| it.severity > Severity::Error) {
            return;
        }
        let mut options = hfc_typecheck::Options::default();
        options.already_failed = analysed.diagnostics.iter().any(Diagnostic::is_fatal);
        options.types = true;
        options.warnings = vec!["incomplete-patterns", "missing-signatures", "overlapping-patterns"];
        let checked = hfc_typecheck::check(&analysed.module, &arena, file, &self.interfaces, &options);
        inspect(file, &checked.diagnostics);
        match checked.core {
            Some(core) => {
                let mut scope = ModuleScope::default();
                self.cores.iter().for_each(|import| scope.add_module(import));
                assert_eq!(hfc_core::lint(&core, &scope), []);
            }
            None => assert!(options.already_failed || checked.diagnostics.iter().any(Diagnostic::is_fatal)),
        }
    }
}

/// Decodes an input, and runs `test` on a stack like the driver's.
pub fn with_file(bytes: &[u8], test: impl FnOnce(&SourceFile) + Send) {
    let Ok(text) = decode(bytes) else { return };
    let path = if text.starts_with('>') { "Input.lhs" } else { "Input.hs" };
    let file = SourceFile::new(FileId(1), path.to_owned(), text);
    thread::scope(|scope| {
        thread::Builder::new().stack_size(1 << 29).spawn_scoped(scope, || test(&file)).unwrap();
    });
}

/// No diagnostic reports a bug, or points outside the file or into the middle of a character.
pub fn inspect(file: &SourceFile, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert_ne!(diagnostic.severity, Severity::Bug, "{diagnostic:?}");
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|(span, _)| *span);
        for span in labels.chain(edits).chain([diagnostic.span]) {
            assert!(file.text.get(span.start as usize..span.end as usize).is_some(), "{diagnostic:?}");
        }
    }
}
