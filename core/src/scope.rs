//! Scopes made from lists of declarations.

use std::sync::Arc;

use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::{Axiom, DataCon, Module, Scope, TyCon, Type, primitive_tycon};

/// Declarations laid over an outer scope, if there is one, and over the built-in types.
#[derive(Default)]
pub struct ModuleScope<'a> {
    outer: Option<&'a dyn Scope>,
    tycons: FxHashMap<Name, Arc<TyCon>>,
    datacons: FxHashMap<Name, Arc<DataCon>>,
    axioms: FxHashMap<Name, Arc<Axiom>>,
    axioms_by_tycon: FxHashMap<Name, Vec<Arc<Axiom>>>,
    globals: FxHashMap<Name, Type>,
}

impl<'a> ModuleScope<'a> {
    pub fn new(module: &Module, outer: &'a dyn Scope) -> ModuleScope<'a> {
        let mut scope = ModuleScope::over(outer);
        scope.add_module(module);
        scope
    }

    pub fn over(outer: &'a dyn Scope) -> ModuleScope<'a> {
        ModuleScope { outer: Some(outer), ..ModuleScope::default() }
    }

    pub fn add_module(&mut self, module: &Module) {
        module.tycons.iter().for_each(|tycon| self.add_tycon(tycon.clone()));
        module.axioms.iter().for_each(|axiom| self.add_axiom(axiom.clone()));
        self.globals.extend(module.definitions.iter().map(|definition| (definition.name, definition.ty)));
    }

    pub fn add_tycon(&mut self, tycon: Arc<TyCon>) {
        self.datacons.extend(tycon.constructors().iter().map(|con| (con.name, con.clone())));
        self.tycons.insert(tycon.name, tycon);
    }

    pub fn add_axiom(&mut self, axiom: Arc<Axiom>) {
        self.axioms_by_tycon.entry(axiom.tycon).or_default().push(axiom.clone());
        self.axioms.insert(axiom.name, axiom);
    }

    pub fn add_global(&mut self, name: Name, ty: Type) {
        self.globals.insert(name, ty);
    }
}

impl Scope for ModuleScope<'_> {
    fn tycon(&self, name: Name) -> Option<Arc<TyCon>> {
        self.tycons.get(&name).cloned().or_else(|| primitive_tycon(name)).or_else(|| self.outer?.tycon(name))
    }

    fn datacon(&self, name: Name) -> Option<Arc<DataCon>> {
        self.datacons.get(&name).cloned().or_else(|| self.outer?.datacon(name))
    }

    fn axiom(&self, name: Name) -> Option<Arc<Axiom>> {
        self.axioms.get(&name).cloned().or_else(|| self.outer?.axiom(name))
    }

    fn family_axioms(&self, family: Name) -> Vec<Arc<Axiom>> {
        let mut axioms = self.outer.map(|outer| outer.family_axioms(family)).unwrap_or_default();
        axioms.retain(|axiom| !self.axioms.contains_key(&axiom.name));
        axioms.extend(self.axioms_by_tycon.get(&family).into_iter().flatten().cloned());
        axioms
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        self.globals.get(&name).copied().or_else(|| self.outer?.global_type(name))
    }
}
