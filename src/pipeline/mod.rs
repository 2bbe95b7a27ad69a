//! Runs the stages over a module graph, in parallel and through the cache.
//!
//! Every imported module is checked. Library modules are also optimised and compiled, each on its own; the user's
//! modules are optimised together, as one program. A result is always used in its stored form, even by the process that
//! made it, so that an empty cache and a full one give the same executable.

mod check;
pub mod compile;
mod exporters;
mod stored;

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use hfc_core::Definition;
use hfc_optimise::{Level, Roots};
use hfc_source::Diagnostic;
use serde::de::DeserializeOwned;

pub use check::{Elaborated, Wanted};
pub use stored::View;

use crate::cache::{Cache, Entry, Key};
use crate::modules::{Graph, ModuleId, Origin};
use crate::options::Flags;
use crate::report::{Report, select};
use crate::{progress, threads};
use exporters::Exporters;
use stored::{Checked, Code, Optimised, Results, read_whole, whole_archive};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stage {
    Check,
    Optimise,
    Generate,
}

/// The archives that a stage makes of one module.
struct Made {
    /// For the modules that import it.
    shared: Vec<u8>,
    /// For its own next stage. It is apart because a warm build does not read it.
    handed_on: Option<Vec<u8>>,
}

pub struct Session<'a> {
    graph: &'a Graph,
    cache: &'a Cache,
    flags: &'a Flags,
    exporters: Exporters<'a>,
    results: Vec<Results>,
    reports: Mutex<Vec<Vec<Report>>>,
    /// What this process has handed on, since the cache may not keep it.
    handed_on: Mutex<Vec<(Key, Entry)>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Session<'a> {
    pub fn new(graph: &'a Graph, cache: &'a Cache, flags: &'a Flags) -> Session<'a> {
        Session {
            graph,
            cache,
            flags,
            exporters: Exporters::new(&graph.library, cache),
            results: graph.modules.iter().map(|_| Results::default()).collect(),
            reports: Mutex::new(vec![Vec::new(); graph.modules.len()]),
            handed_on: Mutex::default(),
        }
    }

    /// Checks every module and takes the library as far as `last`. If the graph has a root, `root` says what is wanted
    /// of it; it is not stored but returned, with its spans.
    pub fn run(&self, last: Stage, root: Option<Wanted<'_>>) -> Option<Elaborated> {
        const STAGES: [Stage; 3] = [Stage::Check, Stage::Optimise, Stage::Generate];
        let count = self.graph.modules.len();
        let task = |number: usize| (STAGES[number / count], number % count);
        let needs = |number| {
            let (stage, id) = task(number);
            let same_stage = self.graph.modules[id].dependencies.iter().map(|dependency| number - id + dependency);
            same_stage.chain((stage > Stage::Check).then(|| number - count)).collect()
        };
        let needs: Vec<_> = (0..count * (last as usize + 1)).map(needs).collect();
        let (elaborated, failed) = (OnceLock::new(), OnceLock::new());
        threads::run_tasks(&needs, |number| {
            let (stage, id) = task(number);
            let root = root.filter(|_| id == count - 1);
            let done = match (stage, root) {
                (Stage::Check, Some(wanted)) => self.check(id, wanted).and_then(|it| elaborated.set(it).ok()),
                (Stage::Check, None) => self.check_import(id),
                _ if root.is_some() || self.graph.modules[id].origin == Origin::User => Some(()),
                // A wrong program need not wait for the library's code.
                _ if failed.get().is_some() => None,
                (Stage::Optimise, _) => self.optimise_library(id),
                (Stage::Generate, _) => self.generate_library(id),
            };
            if done.is_none() {
                failed.get_or_init(|| ());
            }
            done.is_some()
        });
        elaborated.into_inner()
    }

    /// What has been reported so far about each module.
    pub fn reports(&self) -> Vec<Vec<Report>> {
        locked(&self.reports).clone()
    }

    fn view(&self, modules: impl IntoIterator<Item = ModuleId>) -> View<'_> {
        View::new(modules.into_iter().map(|id| (self.graph.modules[id].name, &self.results[id])))
    }

    fn imports_of(&self, id: ModuleId) -> View<'_> {
        self.view(self.graph.modules[id].closure.iter().copied())
    }

    fn imports_and(&self, id: ModuleId) -> View<'_> {
        self.view(self.graph.modules[id].closure.iter().copied().chain([id]))
    }

    /// Every stored module.
    pub fn everything(&self) -> View<'_> {
        self.view(0..self.graph.modules.len())
    }

    /// The elaborated definitions of the user's modules, other than the root.
    pub fn imported_definitions(&self) -> Vec<Definition> {
        let users = (0..self.graph.modules.len()).filter(|&id| self.graph.modules[id].origin == Origin::User);
        users.filter_map(|id| self.core_of(id)).flatten().collect()
    }

    pub fn announce(&self, activity: &str, subject: &str) {
        if self.flags.verbose {
            progress::clear();
            io::stderr().write_all(format!("{activity} {subject}\n").as_bytes()).ok();
        } else {
            progress::set(activity, subject);
        }
    }

    fn report(&self, id: ModuleId, diagnostics: Vec<Diagnostic>) {
        let module = &self.graph.modules[id];
        locked(&self.reports)[id].extend(select(diagnostics, &module.source, module.flags.warnings));
    }

    fn check(&self, id: ModuleId, wanted: Wanted<'_>) -> Option<Elaborated> {
        let module = &self.graph.modules[id];
        self.announce("Checking", module.name.as_str());
        let (elaborated, reports) = check::check(module, &|| self.imports_of(id), &self.exporters, wanted);
        locked(&self.reports)[id] = reports;
        elaborated
    }

    fn make_checked(&self, id: ModuleId) -> Option<Made> {
        let Elaborated { exports, interface, core, .. } = self.check(id, Wanted::default())?;
        let reports = locked(&self.reports)[id].clone();
        let shared = stored::checked_archive(&exports, &interface, &core, &reports);
        Some(Made { shared, handed_on: Some(whole_archive(&core.definitions)) })
    }

    fn check_import(&self, id: ModuleId) -> Option<()> {
        let module = &self.graph.modules[id];
        let imports: Vec<_> = self.imports_of(id).all_checked().map(|import| import.digest).collect();
        let key = Key::of((Stage::Check, module.fingerprint, imports));
        let reuse = module.origin == Origin::Library || !self.flags.force_recompilation;
        let checked = Checked::new(key, self.obtain(key, reuse, || self.make_checked(id))?);
        locked(&self.reports)[id] = checked.reports();
        self.results[id].checked.set(checked).ok()
    }

    fn core_of(&self, id: ModuleId) -> Option<Vec<Definition>> {
        self.take_over(self.results[id].checked.get()?.key, || self.make_checked(id))
    }

    fn make_optimised(&self, id: ModuleId) -> Option<Made> {
        let (module, definitions) = (self.graph.modules[id].name, self.core_of(id)?);
        self.announce("Optimising", module.as_str());
        let options = hfc_optimise::Options { level: Level::Full, roots: Roots::All, module };
        let mut view = self.imports_and(id);
        view.optimising = Some(module);
        let optimised = compile::optimise(definitions, &view, &options, self.flags.core_lint, None);
        let optimised = optimised.map_err(|faults| self.report(id, faults)).ok()?;
        let shared = stored::optimised_archive(&optimised.definitions, &optimised.summaries);
        Some(Made { shared, handed_on: Some(whole_archive(&optimised.definitions)) })
    }

    fn optimise_library(&self, id: ModuleId) -> Option<()> {
        let key_of = |&import: &ModuleId| Some(self.results[import].optimised.get()?.key);
        let imports: Option<Vec<_>> = self.graph.modules[id].dependencies.iter().map(key_of).collect();
        let key = Key::of((Stage::Optimise, self.results[id].checked.get()?.key, imports?));
        let entry = self.obtain(key, true, || self.make_optimised(id))?;
        self.results[id].optimised.set(Optimised::new(key, entry)).ok()
    }

    fn generate_library(&self, id: ModuleId) -> Option<()> {
        let optimised = self.results[id].optimised.get()?.key;
        let entry = self.obtain(Key::of((Stage::Generate, optimised)), true, || {
            let definitions: Vec<Definition> = self.take_over(optimised, || self.make_optimised(id))?;
            self.announce("Compiling", self.graph.modules[id].name.as_str());
            let options = hfc_codegen::Options::default();
            let compiled = compile::generate(&definitions, &self.imports_and(id), &options);
            let compiled = compiled.expect("the library is within the limits");
            Some(Made { shared: stored::code_archive(&compiled.objects), handed_on: None })
        })?;
        self.results[id].code.set(Code::new(entry)).ok()
    }

    /// The shared archive of a stage: from the cache, from another process that is making it, or made here.
    fn obtain(&self, key: Key, reuse: bool, make: impl FnOnce() -> Option<Made>) -> Option<Entry> {
        let cached = || reuse.then(|| self.cache.load(key)).flatten();
        cached().or_else(|| {
            let _lock = self.cache.lock(key);
            cached().or_else(|| Some(self.keep(key, make()?)))
        })
    }

    fn keep(&self, key: Key, made: Made) -> Entry {
        if let Some(bytes) = made.handed_on {
            let entry = self.cache.store(Key::of(key), bytes);
            locked(&self.handed_on).push((key, entry));
        }
        self.cache.store(key, made.shared)
    }

    /// What the stage with this key handed on. If the cache has lost it, the stage runs again.
    fn take_over<T: DeserializeOwned>(&self, key: Key, remake: impl FnOnce() -> Option<Made>) -> Option<T> {
        let kept = || locked(&self.handed_on).iter().find(|kept| kept.0 == key).map(|kept| kept.1);
        read_whole(kept().or_else(|| self.cache.load(Key::of(key))).or_else(|| {
            self.keep(key, remake()?);
            kept()
        })?)
    }
}
