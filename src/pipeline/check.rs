//! One module from source to linted Core.

use std::sync::{Arc, OnceLock};

use bumpalo::Bump;
use hfc_core::Share;
use hfc_frontend::{Exports, Modules};
use hfc_source::{Diagnostic, Name, Severity, SourceFile, Symbol};
use hfc_typecheck::{Interface, TracedImplication};
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::exporters::Exporters;
use super::stored::View;
use crate::failure::Status;
use crate::modules::Module;
use crate::report::{Report, select, worst_status};
use crate::threads;

#[derive(Clone, Copy, Default)]
pub struct Wanted<'a> {
    /// It is an error for the module to have no `main`.
    pub program: bool,
    pub types: bool,
    /// The Core says where each term came from.
    pub locations: bool,
    /// Where to put the solver's trace, which is of use even if the module is wrong.
    pub trace: Option<&'a OnceLock<Vec<TracedImplication>>>,
    /// An offset, and where to put the typing of the expression there.
    pub explanation: Option<(u32, &'a OnceLock<Option<String>>)>,
}

pub struct Elaborated {
    pub exports: Exports,
    pub interface: Interface,
    pub core: hfc_core::Module,
    /// The definition that runs `main`.
    pub entry: Option<Name>,
    pub types: Vec<(Name, String)>,
}

struct Imports<'a> {
    view: &'a View<'a>,
    exporters: &'a Exporters<'a>,
}

impl Modules for Imports<'_> {
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>> {
        self.view.checked(module)?.exports()
    }

    fn exporters(&self, name: Symbol) -> Vec<Symbol> {
        self.exporters.of(name)
    }
}

/// Gives any thread a view of everything that a module imports, directly or not.
type Viewer<'a> = dyn Fn() -> View<'a> + Sync + 'a;

/// There is a result unless a report is fatal.
pub fn check(
    module: &Module,
    imports: &Viewer<'_>,
    exporters: &Exporters<'_>,
    wanted: Wanted<'_>,
) -> (Option<Elaborated>, Vec<Report>) {
    let mut diagnostics = module.problems.clone();
    let elaborated = elaborate(module, &Imports { view: &imports(), exporters }, wanted, &mut diagnostics);
    if let Some(elaborated) = &elaborated {
        diagnostics.extend(lint(&elaborated.core, imports, &module.source));
    }
    let reports = select(diagnostics, &module.source, module.flags.warnings);
    (elaborated.filter(|_| worst_status(&reports) == Status::Success), reports)
}

/// Each share has its own allowance of work, so their number must not depend on the machine.
fn lint(core: &hfc_core::Module, imports: &Viewer<'_>, source: &SourceFile) -> Vec<Diagnostic> {
    const SHARES: usize = 4;
    const WORTH_SHARING: usize = 48 << 10;
    let lint_share = |share| hfc_core::lint(core, share, &imports(), source);
    let faults = if source.text.len() < WORTH_SHARING {
        lint_share(Share::WHOLE)
    } else {
        threads::start_pool();
        let shares = (0..SHARES).into_par_iter().map(|index| lint_share(Share { index, count: SHARES }));
        shares.collect::<Result<Vec<_>, _>>().map(|faults| faults.concat())
    };
    match faults {
        Ok(faults) => faults.into_iter().map(|fault| blame(fault, "elaboration")).collect(),
        Err(refusal) => vec![*refusal],
    }
}

/// Turns Lint's complaint about Core that hfc made into the report of a bug.
pub fn blame(fault: Diagnostic, stage: &str) -> Diagnostic {
    let message = format!("the Core fails Lint after {stage}: {}", fault.message);
    Diagnostic { severity: Severity::Bug, message, ..fault }
}

fn elaborate(
    module: &Module,
    imports: &Imports<'_>,
    wanted: Wanted<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Elaborated> {
    let arena = Bump::new();
    let analysed = hfc_frontend::analyse(&module.source, &module.frontend_options(), &arena, imports);
    diagnostics.extend(analysed.diagnostics);
    // Without an import, or with syntax that hfc cannot read, type errors would be guesses.
    if module.problems.iter().any(Diagnostic::is_fatal) || diagnostics.iter().any(|it| it.severity > Severity::Error) {
        return None;
    }

    let mut options = hfc_typecheck::Options::default();
    options.program = wanted.program || (module.name.as_str() == "Main" && analysed.module.main.is_some());
    options.already_failed = diagnostics.iter().any(Diagnostic::is_fatal);
    options.types = wanted.types;
    options.locations = wanted.locations;
    options.trace = wanted.trace.is_some();
    options.explain_at = wanted.explanation.map(|(offset, _)| offset);
    options.warnings = module.flags.warnings.enabled;
    options.reduction_depth = module.flags.reduction_depth;
    options.shuffle_seed = module.flags.solver_seed;
    let interfaces: Vec<_> = imports.view.all_checked().map(|checked| Arc::clone(&checked.interface)).collect();
    let mut checked = hfc_typecheck::check(&analysed.module, &arena, &module.source, &interfaces, &options);
    checked.try_fixes(&module.source, &mut |edited, explain_at| {
        let arena = Bump::new();
        let analysed = hfc_frontend::analyse(edited, &module.frontend_options(), &arena, imports);
        let mut options = options.clone();
        options.explain_at = explain_at;
        (options.terse, options.already_failed) = (true, analysed.diagnostics.iter().any(Diagnostic::is_fatal));
        let mut checked = hfc_typecheck::check(&analysed.module, &arena, edited, &interfaces, &options);
        checked.diagnostics.extend(analysed.diagnostics);
        checked
    });
    let misleads = |it: &Diagnostic| analysed.lost_instances && it.code == "missing-instance";
    diagnostics.extend(checked.diagnostics.into_iter().filter(|it| !misleads(it)));
    if let Some((_, explanation)) = wanted.explanation {
        explanation.get_or_init(|| checked.explanation);
    }
    if let Some(trace) = wanted.trace {
        trace.get_or_init(|| checked.trace);
    }
    if diagnostics.iter().any(Diagnostic::is_fatal) {
        return None;
    }
    let core = checked.core.expect("a module without errors is elaborated");
    Some(Elaborated {
        exports: analysed.exports,
        interface: checked.interface,
        core,
        entry: checked.entry,
        types: checked.types,
    })
}
