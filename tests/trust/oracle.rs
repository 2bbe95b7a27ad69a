//! Evaluating a program from its dump and the dumps of the library, all read back from text.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use hfc_core::{Document, Expr, ModuleScope, parse};
use hfc_evaluate::{Outcome, Program};
use hfc_source::{FileId, KNOWN, Name, OrderedMap, SourceFile, Symbol};

use crate::support::{execute, hfc};

/// The text of a module's Core, and what it means.
pub fn dump(file: &Path) -> Result<(String, Document), String> {
    let outcome = execute(hfc().args(["core", "-w"]).arg(file), b"");
    if outcome.status != 0 {
        return Err(format!("hfc core gives status {}:\n{}", outcome.status, outcome.stderr));
    }
    let document = parse(&SourceFile::new(FileId(1), String::new(), outcome.text()));
    Ok((outcome.text(), document.map_err(|error| format!("the dump does not parse: {error:?}"))?))
}

fn library_module(name: Symbol) -> Option<&'static Document> {
    static MODULES: Mutex<BTreeMap<Symbol, &Document>> = Mutex::new(BTreeMap::new());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("lib/{}.hs", name.as_str().replace('.', "/")));
    let read = || &*Box::leak(Box::new(dump(&path).unwrap_or_else(|fault| panic!("{name}: {fault}")).1));
    path.exists().then(|| *MODULES.lock().unwrap_or_else(PoisonError::into_inner).entry(name).or_insert_with(read))
}

/// The library modules that a program's values come from.
pub struct Library {
    scope: ModuleScope<'static>,
    definitions: OrderedMap<Name, &'static Expr>,
}

impl Library {
    /// `None` if the program has other modules of its own.
    pub fn of(program: &Document) -> Option<Library> {
        let homes =
            |document: &Document| document.imports.signatures.iter().map(|(name, _)| name.module).collect::<Vec<_>>();
        let (mut waiting, mut loaded) = ([homes(program), vec![KNOWN.run_main.module]].concat(), Vec::new());
        let mut library = Library { scope: ModuleScope::default(), definitions: OrderedMap::default() };
        while let Some(name) = waiting.pop() {
            if !loaded.contains(&name) {
                loaded.push(name);
                let document = library_module(name)?;
                waiting.extend(homes(document));
                library.add(document);
                library.definitions.extend(document.module.definitions.iter().map(|it| (it.name, &it.body)));
            }
        }
        library.add(program);
        Some(library)
    }

    fn add(&mut self, document: &Document) {
        document.imports.tycons.iter().for_each(|tycon| self.scope.add_tycon(tycon.clone()));
        document.imports.axioms.iter().for_each(|axiom| self.scope.add_axiom(axiom.clone()));
        self.scope.add_module(&document.module);
    }

    /// Runs the entry that the type checker adds to a program, which is the definition that calls `runMain`.
    pub fn evaluate(&self, program: &Document, stdin: &str, fuel: u64) -> Outcome {
        let entry = Expr::Global(Name { module: program.module.name, text: Symbol::new("$main") });
        let own = |name: Name| program.module.definitions.iter().find(|it| it.name == name).map(|it| &it.body);
        let definition = |name| self.definitions.get(&name).copied().or_else(|| own(name));
        let scope = ModuleScope::new(&program.module, &self.scope);
        hfc_evaluate::run(&entry, Program { scope: &scope, definition: &definition }, stdin, fuel)
    }
}
