//! The module graph: finding the files that a root module imports, directly or not.

mod library;

use std::path::{Path, PathBuf};

use hfc_frontend::{Extension, Header};
use hfc_source::{Diagnostic, KNOWN, OrderedMap, OrderedSet, SourceFile, Span, Symbol, Warning};
use rustc_hash::FxHashMap;

pub use library::Library;

use crate::cache::Key;
use crate::failure::Failure;
use crate::files::{Format, is_standard_input, read_source};
use crate::options::{CheckFlags, FlagError, Flags, Warnings};
use crate::report::{MOST_SHOWN, closest};

/// A position in [`Graph::modules`].
pub type ModuleId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    User,
    Library,
}

pub struct Module {
    pub name: Symbol,
    pub origin: Origin,
    pub source: SourceFile,
    /// With the module's own pragmas applied.
    pub flags: CheckFlags,
    /// Its imports, and the modules that its syntax needs.
    pub dependencies: Vec<ModuleId>,
    /// Its dependencies and theirs, in an order that does not depend on the root.
    pub closure: OrderedSet<ModuleId>,
    /// What is wrong with its imports and its flags.
    pub problems: Vec<Diagnostic>,
    /// Of all that is the module's own: its text, its path and its flags.
    pub fingerprint: Key,
}

impl Module {
    pub fn frontend_options(&self) -> hfc_frontend::Options {
        frontend_options(&self.flags, self.origin)
    }
}

pub struct Graph {
    pub library: Library,
    /// Each comes after its dependencies. The root, if there is one, is the last.
    pub modules: Vec<Module>,
}

impl Graph {
    pub fn of_file(path: &Path, flags: &Flags) -> Result<Graph, Failure> {
        let source = read_source(path, Format::Haskell)?;
        let name = hfc_frontend::header(&source, &frontend_options(&flags.check, Origin::User)).name;
        let root = if is_standard_input(path) { PathBuf::new() } else { implied_root(path, name.as_str()) };
        let in_library = Library::is_at(&root) && path.ends_with(relative_path(name.as_str(), "hs"));
        let library = if in_library { Library::Folder(root.clone()) } else { Library::from_environment() };
        let search_path = [root].into_iter().chain(flags.search_path.iter().cloned()).collect();
        let mut search = Search::new(library, search_path, flags.check.clone());
        search.add(source, if in_library { Origin::Library } else { Origin::User }, name, flags.check.clone())?;
        Ok(search.graph)
    }

    /// The graph of those of the named modules that the library has.
    pub fn of_library(library: Library, names: impl IntoIterator<Item = Symbol>) -> Result<Graph, Failure> {
        let mut search = Search::new(library, Vec::new(), CheckFlags::default());
        for name in names {
            search.find_in(Origin::Library, name)?;
        }
        Ok(search.graph)
    }

    pub fn fingerprint(&self) -> Key {
        Key::of(self.modules.iter().map(|module| module.fingerprint).collect::<Vec<_>>())
    }
}

fn frontend_options(flags: &CheckFlags, origin: Origin) -> hfc_frontend::Options {
    let mut options = hfc_frontend::Options::default();
    (options.language, options.warnings) = (flags.language.clone(), flags.warnings.enabled);
    options.library = origin == Origin::Library;
    options
}

fn relative_path(module: &str, extension: &str) -> PathBuf {
    format!("{}.{extension}", module.replace('.', "/")).into()
}

/// The folder in which a module `A.B.C` at `A/B/any.hs` expects to find `A`.
fn implied_root(file: &Path, module: &str) -> PathBuf {
    let folder = file.parent().unwrap_or(Path::new(""));
    let Some((qualifier, _)) = module.rsplit_once('.') else { return folder.into() };
    let below: PathBuf = qualifier.split('.').collect();
    let depth = below.iter().count();
    if folder.ends_with(&below) {
        folder.ancestors().nth(depth).unwrap_or(folder).into()
    } else if folder.join(".").canonicalize().is_ok_and(|real| real.ends_with(&below)) {
        folder.join("../".repeat(depth))
    } else {
        folder.into()
    }
}

enum Found {
    Module(ModuleId),
    /// The module is among those whose imports are being followed, at this depth.
    Cycle(usize),
    Nothing,
}

struct Search {
    graph: Graph,
    search_path: Vec<PathBuf>,
    user_flags: CheckFlags,
    finished: FxHashMap<(Origin, Symbol), ModuleId>,
    /// The chain of imports from the root.
    open: OrderedSet<(Origin, Symbol)>,
}

impl Search {
    fn new(library: Library, search_path: Vec<PathBuf>, user_flags: CheckFlags) -> Search {
        let graph = Graph { library, modules: Vec::new() };
        Search { graph, search_path, user_flags, finished: FxHashMap::default(), open: OrderedSet::default() }
    }

    fn find_in(&mut self, origin: Origin, name: Symbol) -> Result<Found, Failure> {
        if let Some(&id) = self.finished.get(&(origin, name)) {
            return Ok(Found::Module(id));
        }
        if let Some(depth) = self.open.get_index_of(&(origin, name)) {
            return Ok(Found::Cycle(depth));
        }
        let (source, flags) = match origin {
            Origin::User => {
                let found = self.candidates(name).find(|path| path.is_file());
                (found.map(|path| read_source(&path, Format::Haskell)).transpose()?, self.user_flags.clone())
            }
            Origin::Library => (
                self.graph.library.source(name.as_str()),
                CheckFlags { warnings: Warnings::none(), ..CheckFlags::default() },
            ),
        };
        source.map_or(Ok(Found::Nothing), |source| self.add(source, origin, name, flags).map(Found::Module))
    }

    fn candidates(&self, name: Symbol) -> impl Iterator<Item = PathBuf> {
        let files = ["hs", "lhs"].map(|extension| relative_path(name.as_str(), extension));
        self.search_path.iter().flat_map(move |folder| files.clone().map(|file| folder.join(file)))
    }

    fn add(
        &mut self,
        source: SourceFile,
        origin: Origin,
        name: Symbol,
        flags: CheckFlags,
    ) -> Result<ModuleId, Failure> {
        let header = hfc_frontend::header(&source, &frontend_options(&flags, origin));
        let (flags, mut problems) = apply_pragmas(flags, &header);
        if header.name != name {
            let message = format!("this file is imported as `{name}`, but it holds the module `{}`", header.name);
            problems.push(Diagnostic::error("module-name", header.span, message));
        }

        self.open.insert((origin, name));
        let mut dependencies = OrderedMap::default();
        for &(import, span) in &header.imports {
            let found = match self.find_in(origin, import)? {
                Found::Nothing => self.find_in(Origin::Library, import)?,
                found => found,
            };
            match found {
                Found::Module(id) => drop(dependencies.insert(id, span)),
                Found::Cycle(depth) => problems.push(self.cycle(depth, span)),
                Found::Nothing => problems.push(self.missing(import, span)),
            }
        }
        if origin == Origin::User {
            for needed in syntax_needs(&header) {
                if let Found::Module(id) = self.find_in(Origin::Library, needed)? {
                    dependencies.entry(id).or_insert(header.span);
                }
            }
        }
        self.open.pop();

        let mut closure = OrderedSet::default();
        for &id in dependencies.keys() {
            if !closure.contains(&id) {
                closure.extend(self.graph.modules[id].closure.iter().copied().chain([id]));
            }
        }
        problems.extend(self.clash(origin, name, &closure, header.span));
        let fingerprint = Key::of((origin, name.as_str(), &source.path, &source.text, &flags));
        let dependencies = dependencies.into_keys().collect();
        self.finished.insert((origin, name), self.graph.modules.len());
        self.graph.modules.push(Module { name, origin, source, flags, dependencies, closure, problems, fingerprint });
        Ok(self.graph.modules.len() - 1)
    }

    fn cycle(&self, depth: usize, span: Span) -> Diagnostic {
        let names: Vec<_> = self.open.iter().skip(depth).map(|(_, name)| format!("`{name}`")).collect();
        let message = match &names[..] {
            [only] => format!("the module {only} imports itself"),
            _ => format!(
                "the imports form a cycle: {} imports {}",
                names[names.len() - 1],
                names.join(", which imports ")
            ),
        };
        Diagnostic::error("import-cycle", span, message)
    }

    fn missing(&self, name: Symbol, span: Span) -> Diagnostic {
        if library::is_well_known(name.as_str()) {
            return Diagnostic::unsupported(span, format_args!("the module `{name}`"));
        }
        let files: Vec<_> = self.candidates(name).map(|path| path.display().to_string()).collect();
        let missing = Diagnostic::error("missing-module", span, format!("cannot find the module `{name}`"))
            .note(format!("it is not in the library, and there is no {}", files.join(" or ")));
        let modernised = Library::public_modules().filter(|module| module.ends_with(&format!(".{name}")));
        match closest(name.as_str(), Library::public_modules()).or(modernised.min_by_key(|module| module.len())) {
            Some(similar) => missing.fix(format!("did you mean `{similar}`?"), Vec::new()),
            None => missing,
        }
    }

    /// An entity is known by the name of its module, so a program cannot hold two modules of one name.
    fn clash(&self, origin: Origin, name: Symbol, closure: &OrderedSet<ModuleId>, span: Span) -> Option<Diagnostic> {
        let modules = closure.iter().map(|&id| &self.graph.modules[id]).map(|module| (module.origin, module.name));
        let clashes = |&(origin, name): &(Origin, Symbol)| {
            origin == Origin::User && self.finished.get(&(Origin::Library, name)).is_some_and(|id| closure.contains(id))
        };
        let (_, name) = modules.chain([(origin, name)]).find(clashes)?;
        Some(Diagnostic::unsupported(
            span,
            format_args!("a module `{name}` beside the library's, which this program uses"),
        ))
    }
}

/// The library modules that the meaning of a user's syntax refers to, whatever is imported.
fn syntax_needs(header: &Header) -> impl Iterator<Item = Symbol> {
    let needed = |extension, module| header.extensions.has(extension).then_some(module);
    let optional = [
        needed(Extension::RecursiveDo, KNOWN.mfix.module),
        needed(Extension::OverloadedLabels, KNOWN.from_label.module),
    ];
    [Symbol::new("Prelude"), KNOWN.run_main.module].into_iter().chain(optional.into_iter().flatten())
}

fn apply_pragmas(check: CheckFlags, header: &Header) -> (CheckFlags, Vec<Diagnostic>) {
    let mut flags = Flags { check, ..Flags::default() };
    let errors = header.flags.iter().filter_map(|(flag, span)| Some((flags.apply(flag).err()?, *span)));
    let errors: Vec<_> = errors.collect();
    let problem = |(error, span)| match error {
        FlagError::Unsupported(flag) => Some(Diagnostic::unsupported(span, format_args!("the flag {flag}"))),
        FlagError::UnknownWarning(_) => {
            Some(Diagnostic::warning(Warning::UnrecognisedWarningFlags, span, error.to_string()))
        }
        // GHC has hundreds of flags for tuning and debugging itself, and a file that names one is still Haskell.
        FlagError::Unknown(flag) if flag.starts_with("-f") || flag.starts_with("-d") => None,
        _ => Some(Diagnostic::error("unknown-flag", span, error.to_string())),
    };
    // Each message searches for a suggestion.
    (flags.check, errors.into_iter().filter_map(problem).take(MOST_SHOWN).collect())
}
