//! Linted Core to optimised Core, machine code and an executable.

use std::sync::Arc;

use hfc_codegen::{Compiled, Object, Program, TooLarge};
use hfc_core::{Definition, ModuleScope, Scope};
use hfc_optimise::{Optimised, Stage, Unpacked};
use hfc_source::{Diagnostic, Name, Severity, Span};
use rustc_hash::FxHashMap;

use super::check::blame;
use super::stored::View;
use crate::threads;

/// Is shown each definition after each stage of the optimiser.
pub type Observer<'a> = &'a mut dyn FnMut(Stage, &Definition, &dyn Scope);

/// With `lint`, fails at the first stage whose output is wrong. `view` must declare what the definitions' module does.
pub fn optimise(
    definitions: Vec<Definition>,
    view: &View<'_>,
    options: &hfc_optimise::Options,
    lint: bool,
    mut observer: Option<Observer<'_>>,
) -> Result<Optimised, Vec<Diagnostic>> {
    let observed = lint || observer.is_some();
    let mut faults = Vec::new();
    let mut observe = |stage: Stage, definition: &Definition, scope: &dyn Scope| {
        if let Some(observer) = &mut observer {
            observer(stage, definition, scope);
        }
        if lint && faults.is_empty() {
            let stage = format!("the stage `{}` of `{}`", stage.name(), definition.name);
            faults.extend(hfc_core::lint_definitions([definition], scope).into_iter().map(|it| blame(it, &stage)));
        }
    };
    let optimised =
        hfc_optimise::optimise(definitions, view, options, if observed { Some(&mut observe) } else { None });
    if lint && faults.is_empty() {
        let found = with_final_scope(&optimised.definitions, view, |scope| {
            hfc_core::lint_definitions(&optimised.definitions, scope)
        });
        faults.extend(found.into_iter().map(|fault| blame(fault, "optimisation")));
    }
    if faults.is_empty() { Ok(optimised) } else { Err(faults) }
}

/// Calls `action` with the scope in which the optimiser's output is well typed.
pub fn with_final_scope<T>(definitions: &[Definition], view: &View<'_>, action: impl FnOnce(&dyn Scope) -> T) -> T {
    let unpacked = Unpacked::new(view);
    let mut scope = ModuleScope::over(&unpacked);
    definitions.iter().for_each(|definition| scope.add_global(definition.name, definition.ty));
    action(&scope)
}

struct Surroundings<'a> {
    scope: &'a dyn Scope,
    view: &'a View<'a>,
}

impl Program for Surroundings<'_> {
    fn scope(&self) -> &dyn Scope {
        self.scope
    }

    fn object(&self, name: Name) -> Option<Arc<Object>> {
        self.view.object(name)
    }
}

pub fn generate(
    definitions: &[Definition],
    view: &View<'_>,
    options: &hfc_codegen::Options,
) -> Result<Compiled, TooLarge> {
    threads::start_pool();
    with_final_scope(definitions, view, |scope| {
        hfc_codegen::compile(definitions, &Surroundings { scope, view }, options)
    })
}

pub fn link(entry: Name, objects: Vec<(Name, Object)>, view: &View<'_>) -> Result<Vec<u8>, Vec<Diagnostic>> {
    let own: FxHashMap<_, _> = objects.into_iter().map(|(name, object)| (name, Arc::new(object))).collect();
    hfc_codegen::link(entry, &|name| own.get(&name).cloned().or_else(|| view.object(name)))
        .map_err(|error| vec![Diagnostic::new(Severity::Bug, "link", Span::NONE, error.to_string())])
}
