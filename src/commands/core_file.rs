//! The commands on a file of Core.

use hfc_core::{Definition, DefinitionSort, Document, Expr, Inline, Module, Rule, Scope, Share, Type};
use hfc_source::{Diagnostic, KNOWN, Name, SourceFile, Span, Symbol};

use super::program::Program;
use super::{Job, haskell};
use crate::failure::Failure;
use crate::files::{self, Format};
use crate::modules::{Graph, Library};
use crate::pipeline::{Session, Stage};
use crate::progress;

fn read(job: &Job) -> Result<(SourceFile, Document), Failure> {
    let source = files::read_source(&job.file, Format::Core)?;
    progress::set("Checking", &source.path);
    let document = hfc_core::parse(&source).map_err(|error| job.fail(&source, vec![*error]))?;
    match document.lint() {
        faults if faults.is_empty() => Ok((source, document)),
        faults => Err(job.fail(&source, faults)),
    }
}

pub fn lint(job: &Job) -> Result<(), Failure> {
    read(job).map(std::mem::forget)
}

pub fn executable(job: &Job) -> Result<&'static [u8], Failure> {
    let (source, document) = read(job)?;
    let (mut module, imports) = (document.module.clone(), &document.imports);
    let types = imports.tycons.iter().map(|tycon| tycon.name).chain(imports.axioms.iter().map(|axiom| axiom.name));
    let names = types.chain(imports.signatures.iter().map(|&(name, _)| name)).chain([KNOWN.run_main]);
    let homes = names.map(|name| name.module);
    let graph = Graph::of_library(Library::from_environment(), homes)?;
    let session = Session::new(&graph, &job.cache, &job.flags);
    session.run(Stage::Generate, None);
    haskell::show(job, &graph, &session.reports())?;

    if let Some(name) = redeclared(&module, &session.everything()) {
        let message = format!("the library declares `{name:?}`, so a program can only import it");
        return Err(job.fail(&source, vec![Diagnostic::error(Rule::Duplicate.name(), document.place(name), message)]));
    }

    // The file says what it assumes of other modules. The code that will run is this library's, so it must agree too.
    let faults = hfc_core::lint(&module, Share::WHOLE, &session.everything(), &source)
        .map_err(|error| job.fail(&source, vec![*error]))?;
    if !faults.is_empty() {
        let note = "the file lints on its own, but to be run it must fit the library of this version of hfc";
        return Err(job.fail(&source, faults.into_iter().map(|fault| fault.note(note)).collect()));
    }
    let entry = add_entry(&mut module).map_err(|error| job.fail(&source, vec![*error]))?;
    Ok(Program::new(job, &source, &session, &mut module, Some(entry)).executable()?.leak())
}

/// A file's own declaration would hide the library's from Lint, but not from the library's code.
fn redeclared(module: &Module, library: &dyn Scope) -> Option<Name> {
    let constructors = module.tycons.iter().flat_map(|tycon| tycon.constructors());
    (module.tycons.iter().map(|tycon| tycon.name).find(|&name| library.tycon(name).is_some()))
        .or_else(|| constructors.map(|con| con.name).find(|&name| library.datacon(name).is_some()))
        .or_else(|| module.axioms.iter().map(|axiom| axiom.name).find(|&name| library.axiom(name).is_some()))
        .or_else(|| module.definitions.iter().map(|it| it.name).find(|&name| library.global_type(name).is_some()))
}

fn add_entry(module: &mut Module) -> Result<Name, Box<Diagnostic>> {
    let name = Name { module: module.name, text: Symbol::new("main") };
    let Some(main) = module.definitions.iter().find(|definition| definition.name == name) else {
        return Err(Diagnostic::error("missing-main", Span::NONE, "a program must define `main`").into());
    };
    let Some((_, result)) = main.ty.as_data().filter(|&(tycon, arguments)| tycon == KNOWN.io && arguments.len() == 1)
    else {
        return Err(Diagnostic::error("missing-main", main.span, "`main` must have a type of the form `IO t`").into());
    };
    let mut entry = String::from("$entry");
    while module.definitions.iter().any(|definition| definition.name.text.as_str() == entry) {
        entry.push('\'');
    }
    module.definitions.push(Definition {
        name: name.sibling(&entry),
        ty: Type::data(KNOWN.io, &[Type::data(KNOWN.unit, &[])]),
        body: Expr::Global(KNOWN.run_main).apply_types(result).apply_values([Expr::Global(name)]),
        sort: DefinitionSort::Ordinary,
        inline: Inline::Default,
        span: Span::NONE,
    });
    Ok(name.sibling(&entry))
}
