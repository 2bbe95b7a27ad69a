//! The user's modules as one program: optimising, compiling and linking it, with the dumps that were asked for.

use hfc_codegen::{Goal, Object};
use hfc_core::{Definition, Expr, Module, ModuleScope, Scope};
use hfc_optimise::{Level, Roots, Stage};
use hfc_source::{Name, OrderedMap, SourceFile};

use super::Job;
use crate::failure::{Failure, Status};
use crate::files;
use crate::options::Dump;
use crate::pipeline::compile::{self, Observer};
use crate::pipeline::{Session, View};

/// A point in the work of the optimiser.
#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    After(Stage),
    Final,
}

impl Moment {
    pub fn all() -> impl Iterator<Item = Moment> {
        Stage::ALL.iter().copied().map(Moment::After).chain([Moment::Final])
    }

    pub fn name(self) -> &'static str {
        if let Moment::After(stage) = self { stage.name() } else { "final" }
    }
}

pub struct Program<'a> {
    job: &'a Job,
    source: &'a SourceFile,
    session: &'a Session<'a>,
    view: View<'a>,
    /// The root, without its definitions.
    root: &'a Module,
    definitions: Vec<Definition>,
    entry: Option<Name>,
    level: Level,
}

impl<'a> Program<'a> {
    /// Takes the definitions out of `root`. Without an `entry`, all of them are kept.
    pub fn new(
        job: &'a Job,
        source: &'a SourceFile,
        session: &'a Session<'a>,
        root: &'a mut Module,
        entry: Option<Name>,
    ) -> Program<'a> {
        let mut view = session.everything();
        view.own.add_module(root);
        let mut definitions = session.imported_definitions();
        definitions.append(&mut root.definitions);
        let level = if job.flags.quick { Level::Quick } else { Level::Full };
        Program { job, source, session, view, root, definitions, entry, level }
    }

    fn optimise(&mut self, observer: Option<Observer<'_>>) -> Result<(), Failure> {
        self.session.announce("Optimising", "the program");
        let roots = self.entry.map_or(Roots::All, Roots::Entry);
        let options = hfc_optimise::Options { level: self.level, roots, module: self.root.name };
        let definitions = std::mem::take(&mut self.definitions);
        let optimised = compile::optimise(definitions, &self.view, &options, self.job.flags.core_lint, observer);
        self.definitions = optimised.map_err(|faults| self.job.fail(self.source, faults))?.definitions;
        Ok(())
    }

    /// Shows definitions from the optimiser as a module. They may refer to others that it has made.
    fn present(
        &self,
        definitions: Vec<Definition>,
        others: &ModuleScope<'_>,
        show: impl FnOnce(&Module, &dyn Scope) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        compile::with_final_scope(&self.definitions, &self.view, |scope| {
            let mut scope = ModuleScope::over(scope);
            for definition in &definitions {
                each_global(definition, |name| {
                    others.global_type(name).into_iter().for_each(|ty| scope.add_global(name, ty))
                });
            }
            let tycons = self.root.tycons.iter().filter_map(|tycon| scope.tycon(tycon.name)).collect();
            let module = Module { name: self.root.name, tycons, axioms: self.root.axioms.clone(), definitions };
            show(&module, &scope)
        })
    }

    /// Optimises the program, and shows it as it was at each moment.
    pub fn show_at(
        mut self,
        moments: impl IntoIterator<Item = Moment>,
        mut show: impl FnMut(Moment, &Module, &dyn Scope) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let mut records: Vec<_> =
            moments.into_iter().map(|it| (it, OrderedMap::default(), ModuleScope::default())).collect();
        self.optimise(Some(&mut |current, definition, scope| {
            if let Some((_, seen, others)) = records.iter_mut().find(|(moment, ..)| *moment == Moment::After(current)) {
                seen.insert(definition.name, definition.clone());
                each_global(definition, |name| {
                    scope.global_type(name).into_iter().for_each(|ty| others.add_global(name, ty))
                });
            }
        }))?;
        records.into_iter().try_for_each(|(moment, seen, others)| {
            let definitions =
                if moment == Moment::Final { self.definitions.clone() } else { seen.into_values().collect() };
            self.present(definitions, &others, |module, scope| show(moment, module, scope))
        })
    }

    pub fn compile(&mut self) -> Result<Vec<(Name, Object)>, Failure> {
        let dumps = &self.job.flags.dumps;
        self.optimise(None)?;
        if dumps.contains(&Dump::Optimised) {
            let print = |module: &Module, scope: &dyn Scope| self.job.print_core(module, scope);
            self.present(self.definitions.clone(), &ModuleScope::default(), print)?;
        }
        self.session.announce("Compiling", "the program");
        let listings = dumps.contains(&Dump::Clif) || dumps.contains(&Dump::Assembly);
        let goal = if self.job.flags.quick { Goal::FastBuild } else { Goal::FastCode };
        let compiled = compile::generate(&self.definitions, &self.view, &hfc_codegen::Options { goal, listings })
            .map_err(|error| Failure::new(Status::Rejected, error.to_string()))?;
        for (dump, text) in [(Dump::Clif, &compiled.clif), (Dump::Assembly, &compiled.assembly)] {
            if dumps.contains(&dump) {
                files::print(text)?;
            }
        }
        Ok(compiled.objects)
    }

    pub fn executable(mut self) -> Result<Vec<u8>, Failure> {
        let entry = self.entry.expect("a program has an entry");
        let objects = self.compile()?;
        let linked = compile::link(entry, objects, &self.view).map_err(|faults| self.job.fail(self.source, faults));
        std::mem::forget(self);
        linked
    }
}

fn each_global(definition: &Definition, mut visit: impl FnMut(Name)) {
    definition.body.walk(&mut |expr| {
        if let Expr::Global(name) = expr {
            visit(*name);
        }
    });
}
