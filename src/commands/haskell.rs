//! The commands on a Haskell module.

use std::hash::Hash;
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::sync::OnceLock;

use hfc_core::ModuleScope;

use super::program::{Moment, Program};
use super::{Job, trace};
use crate::cache::Key;
use crate::explore::Page;
use crate::failure::Failure;
use crate::files;
use crate::modules::{Graph, Module};
use crate::options::{CoreView, Dump};
use crate::pipeline::{Elaborated, Session, Stage, Wanted};
use crate::report::{Report, printable};

/// The name of the stage before the optimiser.
const ELABORATED: &str = "elaborated";

/// The reports on each module of a graph.
type Reports = Vec<Vec<Report>>;

pub fn show(job: &Job, graph: &Graph, reports: &Reports) -> Result<(), Failure> {
    job.reporter.show(graph.modules.iter().zip(reports).map(|(module, reports)| (&module.source, &reports[..])))
}

/// A root module that has been checked. Like the other large structures here it is never freed, which would take time.
struct Root<'a> {
    module: &'a Module,
    session: ManuallyDrop<Session<'a>>,
    elaborated: ManuallyDrop<Elaborated>,
}

impl<'a> Root<'a> {
    fn new(job: &'a Job, graph: &'a Graph, library: Stage, wanted: Wanted<'_>) -> Result<Root<'a>, Failure> {
        let session = ManuallyDrop::new(Session::new(graph, &job.cache, &job.flags));
        let elaborated = session.run(library, Some(wanted));
        show(job, graph, &session.reports())?;
        let (elaborated, module) = elaborated.zip(graph.modules.last()).expect("a module that fails has a report");
        let root = Root { module, session, elaborated: ManuallyDrop::new(elaborated) };
        if job.flags.dumps.contains(&Dump::Elaborated) {
            root.print_core(job)?;
        }
        Ok(root)
    }

    fn print_core(&self, job: &Job) -> Result<(), Failure> {
        job.print_core(&self.elaborated.core, &self.session.everything())
    }

    fn program(&mut self, job: &'a Job) -> Program<'_> {
        let Root { module, session, elaborated } = self;
        let entry = elaborated.entry;
        Program::new(job, &module.source, session, &mut elaborated.core, entry)
    }
}

/// Gives the outcome of an earlier run of the same command on the same files, or else of `make`.
fn remembered(
    job: &Job,
    graph: &Graph,
    command: impl Hash,
    make: impl FnOnce() -> Result<(Reports, Vec<u8>), Failure>,
) -> Result<&'static [u8], Failure> {
    let key = Key::of((command, graph.fingerprint()));
    // An entry is the reports as a line of JSON, then the output.
    let split =
        |bytes: &'static [u8]| bytes.split_at(bytes.iter().position(|&it| it == b'\n').map_or(0, |end| end + 1));
    let reuse = job.flags.dumps.is_empty() && !job.flags.core_lint && !job.flags.force_recompilation;
    if reuse
        && let Some((reports, output)) = job.cache.load(key).map(|entry| split(entry.bytes))
        && let Ok(reports) = serde_json::from_slice(reports)
    {
        return show(job, graph, &reports).map(|()| output);
    }
    let (reports, output) = make()?;
    let reports = serde_json::to_vec(&reports).unwrap_or_default();
    Ok(split(job.cache.store(key, [&reports[..], b"\n", &output].concat()).bytes).1)
}

pub fn check(job: &Job) -> Result<(), Failure> {
    let graph = job.graph()?;
    let compiles = job.flags.dumps.iter().any(|&dump| dump != Dump::Elaborated);
    let check = || {
        let mut root =
            Root::new(job, &graph, if compiles { Stage::Generate } else { Stage::Check }, Wanted::default())?;
        if compiles {
            root.program(job).compile()?;
        }
        Ok((root.session.reports(), Vec::new()))
    };
    remembered(job, &graph, "check", check).map(drop)
}

pub fn executable(job: &Job, graph: &Graph) -> Result<&'static [u8], Failure> {
    remembered(job, graph, ("build", job.flags.quick), || {
        let mut root = Root::new(job, graph, Stage::Generate, Wanted { program: true, ..Wanted::default() })?;
        Ok((root.session.reports(), root.program(job).executable()?))
    })
}

pub fn types(job: &Job) -> Result<(), Failure> {
    let graph = job.graph()?;
    let root = Root::new(job, &graph, Stage::Check, Wanted { types: true, ..Wanted::default() })?;
    let lines = root.elaborated.types.iter().map(|(name, ty)| format!("{} :: {ty}\n", name.text.prefix_form()));
    files::print(&lines.collect::<String>())
}

pub fn trace(job: &Job, binding: Option<&str>) -> Result<(), Failure> {
    let (graph, trees) = (job.graph()?, OnceLock::new());
    let outcome = Root::new(job, &graph, Stage::Check, Wanted { trace: Some(&trees), ..Wanted::default() }).map(drop);
    let trees = trees.get().into_iter().flatten().filter(|tree| binding.is_none_or(|name| trace::is_about(tree, name)));
    let texts: Vec<_> = trees.filter_map(|tree| Some(trace::render(tree, &graph.modules.last()?.source))).collect();
    files::print(&texts.join("\n")).and(outcome)?;
    match binding {
        Some(name) if texts.is_empty() => Err(Failure::usage(format!("the solver did no work on a binding `{name}`"))),
        _ => Ok(()),
    }
}

/// Prints the typing of the expression at a line and column, even if the module is wrong.
pub fn explain(job: &Job, line: u32, column: u32) -> Result<(), Failure> {
    let (graph, typing) = (job.graph()?, OnceLock::new());
    let nothing = || Failure::usage(format!("there is no expression at {}:{line}:{column}", job.file.display()));
    let offset = graph.modules.last().and_then(|root| root.source.offset(line, column)).ok_or_else(nothing)?;
    let outcome =
        Root::new(job, &graph, Stage::Check, Wanted { explanation: Some((offset, &typing)), ..Wanted::default() })
            .map(drop);
    match typing.get() {
        Some(Some(text)) => files::print(&format!("{}\n", printable(text.trim_end()))).and(outcome),
        _ => outcome.and(Err(nothing())),
    }
}

pub fn explore(job: &Job, output: Option<PathBuf>) -> Result<(), Failure> {
    let (graph, trees) = (job.graph()?, OnceLock::new());
    let output = output.unwrap_or_else(|| job.default_output().with_added_extension("html"));
    files::protect_sources(&output, graph.modules.iter().map(|module| &module.source))?;
    let wanted = Wanted { trace: Some(&trees), locations: true, ..Wanted::default() };
    let mut root = Root::new(job, &graph, Stage::Optimise, wanted)?;
    let mut page = Page::new(&root.module.source);
    let core = &root.elaborated.core;
    page.add_stage(ELABORATED, core, &ModuleScope::new(core, &root.session.everything()));
    root.program(job).show_at(Moment::all(), |moment, module, scope| {
        page.add_stage(moment.name(), module, &ModuleScope::new(module, scope));
        Ok(())
    })?;
    files::write_text(&output, &page.html(trees.get().map_or(&[], Vec::as_slice)))
}

pub fn core(mut job: Job, view: CoreView) -> Result<(), Failure> {
    job.printing.only = view.binding;
    job.printing.hide_types = view.hide_types;
    job.printing.hide_coercions = view.hide_coercions;
    let graph = job.graph()?;
    let Some(name) = view.stage.filter(|name| name != ELABORATED) else {
        return Root::new(&job, &graph, Stage::Check, Wanted::default())?.print_core(&job);
    };
    let Some(moment) = Moment::all().find(|moment| moment.name() == name) else {
        let known: Vec<_> = [ELABORATED].into_iter().chain(Moment::all().map(Moment::name)).collect();
        return Err(Failure::usage(format!("there is no stage `{name}`; the stages are {}", known.join(", "))));
    };
    let mut root = Root::new(&job, &graph, Stage::Optimise, Wanted::default())?;
    root.program(&job).show_at([moment], |_, module, scope| job.print_core(module, scope))
}
