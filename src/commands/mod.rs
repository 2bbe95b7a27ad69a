//! The commands.

mod core_file;
mod explain;
mod haskell;
mod program;
mod trace;

use std::ffi::OsString;
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process;

use clap::CommandFactory;
use hfc_core::{Module, PrintOptions, Scope};
use hfc_source::{Diagnostic, SourceFile};

use crate::cache::{self, Cache};
use crate::failure::{Failure, Status};
use crate::files::Format;
use crate::modules::Graph;
use crate::options::{Command, CommandLine, FlagError, Flags, Input};
use crate::report::{self, Reporter};
use crate::{files, progress, system};

/// What the commands that read a file have in common.
struct Job {
    file: PathBuf,
    flags: Flags,
    reporter: Reporter,
    /// How to print Core.
    printing: PrintOptions,
    cache: Cache,
}

impl Job {
    fn new(input: Input) -> Result<Job, Failure> {
        let mut flags = Flags::default();
        for flag in &input.flags {
            match flags.apply(flag) {
                Ok(()) => {}
                Err(error @ FlagError::Unsupported(_)) => {
                    return Err(Failure::new(Status::Unsupported, error.to_string()));
                }
                Err(error) => return Err(Failure::usage(error.to_string())),
            }
        }
        progress::start();
        Ok(Job {
            flags,
            reporter: Reporter { format: input.message_format, colour: input.colours(&io::stderr()) },
            printing: PrintOptions { colour: input.colours(&io::stdout()), ..PrintOptions::default() },
            cache: Cache::open(),
            file: files::file_meant(input.file),
        })
    }

    fn is_core_file(&self) -> bool {
        Format::of(&self.file) == Format::Core
    }

    fn graph(&self) -> Result<Graph, Failure> {
        if self.is_core_file() {
            let file = self.file.display();
            return Err(Failure::usage(format!("{file} is Core, which only `lint`, `check`, `build` and `run` read")));
        }
        Graph::of_file(&self.file, &self.flags)
    }

    /// Shows diagnostics of which one at least is fatal.
    fn fail(&self, source: &SourceFile, diagnostics: Vec<Diagnostic>) -> Failure {
        let reports = report::select(diagnostics, source, self.flags.check.warnings);
        self.reporter.show([(source, &reports[..])]).expect_err("a fatal diagnostic is a failure")
    }

    fn print_core(&self, module: &Module, imports: &dyn Scope) -> Result<(), Failure> {
        let names = module.definitions.iter().map(|definition| definition.name.text.as_str());
        if let Some(wanted) = self.printing.only.as_ref().filter(|&wanted| names.clone().all(|name| name != wanted)) {
            let hint = report::closest(wanted, names).map(|name| format!("; did you mean `{name}`?"));
            return Err(Failure::usage(format!(
                "there is no binding `{wanted}` at this stage{}",
                hint.unwrap_or_default()
            )));
        }
        files::print(&hfc_core::print(module, imports, &self.printing))
    }

    /// The bytes of the executable. `output` is where they will go.
    fn executable(&self, output: Option<&Path>) -> Result<&'static [u8], Failure> {
        if self.is_core_file() {
            output.map_or(Ok(()), |output| files::protect_sources(output, []))?;
            return core_file::executable(self);
        }
        let graph = self.graph()?;
        output.map_or(Ok(()), |output| files::protect_sources(output, graph.modules.iter().map(|it| &it.source)))?;
        haskell::executable(self, &graph)
    }

    fn default_output(&self) -> PathBuf {
        if files::is_standard_input(&self.file) { "main".into() } else { self.file.with_extension("") }
    }
}

pub fn execute(command: Command) -> Result<(), Failure> {
    match command {
        Command::Run { input, arguments } => {
            let job = Job::new(input)?;
            let error = become_program(job.executable(None)?, &job.default_output(), &arguments);
            Err(Failure::io("run", &job.file, &error))
        }
        Command::Build { ref others, .. } if let [other, ..] = &others[..] => Err(Failure::usage(format!(
            "{} is a second file; give only the main module, and hfc will find those that it imports",
            other.display()
        ))),
        Command::Build { input, output, .. } => {
            let job = Job::new(input)?;
            let output = output.unwrap_or_else(|| job.default_output());
            files::write_executable(&output, job.executable(Some(&output))?)
        }
        Command::Check(input) => match Job::new(input)? {
            job if job.is_core_file() => core_file::lint(&job),
            job => haskell::check(&job),
        },
        Command::Types(input) => haskell::types(&Job::new(input)?),
        Command::Core { input, view } => haskell::core(Job::new(input)?, view),
        Command::Trace { input, binding } => haskell::trace(&Job::new(input)?, binding.as_deref()),
        Command::Explore { input, output } => haskell::explore(&Job::new(input)?, output),
        Command::Explain(mut input) => match explain::place(&input.file) {
            Some((file, line, column)) => {
                input.file = file;
                haskell::explain(&Job::new(input)?, line, column)
            }
            None => explain::code(&input.file.to_string_lossy()),
        },
        Command::Lint(input) => core_file::lint(&Job::new(input)?),
        Command::Clean => files::print(&format!("Removed {:.1} MB\n", cache::clean()? as f64 / f64::from(1 << 20))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "hfc", &mut script);
            files::print(&String::from_utf8_lossy(&script))
        }
    }
}

/// Replaces this process, so that streams, signals and the exit status are the program's own. Nothing touches the disk.
fn become_program(executable: &[u8], name: &Path, arguments: &[OsString]) -> io::Error {
    progress::clear();
    match system::memory_file().and_then(|mut file| file.write_all(executable).map(|()| file)) {
        Ok(file) => {
            process::Command::new(format!("/proc/self/fd/{}", file.as_raw_fd())).arg0(name).args(arguments).exec()
        }
        Err(error) => error,
    }
}
