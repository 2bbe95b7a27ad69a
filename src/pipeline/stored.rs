//! What the stages leave for other modules: the layout of each archive, and a view of many modules' archives at once.

use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use hfc_codegen::Object;
use hfc_core::store::{Archive, Writer};
use hfc_core::{Axiom, DataCon, Definition, Module, ModuleScope, Scope, TyCon, Type};
use hfc_frontend::Exports;
use hfc_optimise::Summary;
use hfc_source::{Name, OrderedMap, Symbol};
use hfc_typecheck::Interface;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::cache::{Entry, Key};
use crate::report::Report;

#[derive(Clone, Copy)]
enum Section {
    Whole,
    Exports,
    Interface,
    Reports,
    TyCon,
    DataCon,
    Axiom,
    FamilyAxioms,
    GlobalType,
    Summary,
    Object,
}

/// The key of a section that holds one value.
fn only() -> Name {
    Name::new("", "")
}

fn put(writer: &mut Writer, section: Section, name: Name, value: &impl Serialize) {
    writer.put(section as u8, name, value);
}

fn put_types(writer: &mut Writer, definitions: &[Definition]) {
    definitions.iter().for_each(|definition| put(writer, Section::GlobalType, definition.name, &definition.ty));
}

pub fn open(entry: Entry) -> &'static Archive {
    Archive::open(entry.bytes).expect("the cache verifies its entries")
}

pub fn whole_archive(value: &impl Serialize) -> Vec<u8> {
    Writer::archive(|writer| put(writer, Section::Whole, only(), value))
}

pub fn read_whole<T: DeserializeOwned>(entry: Entry) -> Option<T> {
    open(entry).get(Section::Whole as u8, only())
}

pub fn checked_archive(exports: &Exports, interface: &Interface, core: &Module, reports: &[Report]) -> Vec<u8> {
    Writer::archive(|writer| {
        put(writer, Section::Exports, only(), exports);
        put(writer, Section::Interface, only(), interface);
        put(writer, Section::Reports, only(), &reports);
        // Lint reads the declarations from the Core itself, so that it trusts nothing in the checker's interface.
        for tycon in &core.tycons {
            put(writer, Section::TyCon, tycon.name, tycon);
            tycon.constructors().iter().for_each(|con| put(writer, Section::DataCon, con.name, &(con.tycon, con.tag)));
        }
        let mut families: OrderedMap<Name, Vec<Name>> = OrderedMap::default();
        for axiom in &core.axioms {
            put(writer, Section::Axiom, axiom.name, axiom);
            families.entry(axiom.tycon).or_default().push(axiom.name);
        }
        families.iter().for_each(|(&family, axioms)| put(writer, Section::FamilyAxioms, family, axioms));
        put_types(writer, &core.definitions);
    })
}

pub fn optimised_archive(definitions: &[Definition], summaries: &[(Name, Summary)]) -> Vec<u8> {
    Writer::archive(|writer| {
        put_types(writer, definitions);
        summaries.iter().for_each(|(name, summary)| put(writer, Section::Summary, *name, summary));
    })
}

pub fn code_archive(objects: &[(Name, Object)]) -> Vec<u8> {
    Writer::archive(|writer| objects.iter().for_each(|(name, object)| put(writer, Section::Object, *name, object)))
}

/// A section whose values are each decoded once.
struct Table<T> {
    archive: &'static Archive,
    section: Section,
    decoded: RwLock<FxHashMap<Name, Option<T>>>,
}

impl<T: Clone + DeserializeOwned> Table<T> {
    fn new(archive: &'static Archive, section: Section) -> Table<T> {
        Table { archive, section, decoded: RwLock::default() }
    }

    fn get(&self, name: Name) -> Option<T> {
        if let Some(known) = self.decoded.read().unwrap_or_else(PoisonError::into_inner).get(&name) {
            return known.clone();
        }
        let value = self.archive.get(self.section as u8, name);
        self.decoded.write().unwrap_or_else(PoisonError::into_inner).entry(name).or_insert(value).clone()
    }
}

pub struct Checked {
    pub key: Key,
    /// What the modules that import this one depend on. An edit that leaves it alone does not have them checked again.
    pub digest: Key,
    archive: &'static Archive,
    exports: OnceLock<Option<Arc<Exports>>>,
    pub interface: Arc<Interface>,
    tycons: Table<Arc<TyCon>>,
    datacons: Table<(Name, u32)>,
    axioms: Table<Arc<Axiom>>,
    family_axioms: Table<Vec<Name>>,
    types: Table<Type>,
}

impl Checked {
    pub fn new(key: Key, entry: Entry) -> Checked {
        let archive = open(entry);
        Checked {
            key,
            digest: entry.digest,
            archive,
            exports: OnceLock::new(),
            interface: archive.get(Section::Interface as u8, only()).expect("a checked module has an interface"),
            tycons: Table::new(archive, Section::TyCon),
            datacons: Table::new(archive, Section::DataCon),
            axioms: Table::new(archive, Section::Axiom),
            family_axioms: Table::new(archive, Section::FamilyAxioms),
            types: Table::new(archive, Section::GlobalType),
        }
    }

    pub fn exports(&self) -> Option<Arc<Exports>> {
        self.exports.get_or_init(|| self.archive.get(Section::Exports as u8, only())).clone()
    }

    pub fn reports(&self) -> Vec<Report> {
        self.archive.get(Section::Reports as u8, only()).unwrap_or_default()
    }
}

pub struct Optimised {
    pub key: Key,
    types: Table<Type>,
    summaries: Table<Arc<Summary>>,
}

impl Optimised {
    pub fn new(key: Key, entry: Entry) -> Optimised {
        let archive = open(entry);
        Optimised {
            key,
            types: Table::new(archive, Section::GlobalType),
            summaries: Table::new(archive, Section::Summary),
        }
    }
}

pub struct Code(Table<Arc<Object>>);

impl Code {
    pub fn new(entry: Entry) -> Code {
        Code(Table::new(open(entry), Section::Object))
    }
}

/// The results for one module, as each stage finishes. Only library modules are optimised and compiled apart.
#[derive(Default)]
pub struct Results {
    pub checked: OnceLock<Checked>,
    pub optimised: OnceLock<Optimised>,
    pub code: OnceLock<Code>,
}

/// Some modules, and declarations that are not stored, as the phases ask for them.
pub struct View<'a> {
    pub own: ModuleScope<'static>,
    /// The module being optimised, whose earlier results, if any, must not show.
    pub optimising: Option<Symbol>,
    modules: OrderedMap<Symbol, &'a Results>,
}

impl<'a> View<'a> {
    pub fn new(modules: impl IntoIterator<Item = (Symbol, &'a Results)>) -> View<'a> {
        View { own: ModuleScope::default(), optimising: None, modules: modules.into_iter().collect() }
    }

    pub fn checked(&self, module: Symbol) -> Option<&'a Checked> {
        self.modules.get(&module)?.checked.get()
    }

    pub fn all_checked(&self) -> impl Iterator<Item = &'a Checked> {
        self.modules.values().filter_map(|results| results.checked.get())
    }

    fn optimised(&self, module: Symbol) -> Option<&'a Optimised> {
        self.modules.get(&module)?.optimised.get().filter(|_| self.optimising != Some(module))
    }

    pub fn object(&self, name: Name) -> Option<Arc<Object>> {
        self.modules.get(&name.module)?.code.get()?.0.get(name)
    }
}

impl Scope for View<'_> {
    fn tycon(&self, name: Name) -> Option<Arc<TyCon>> {
        self.own.tycon(name).or_else(|| self.checked(name.module)?.tycons.get(name))
    }

    fn datacon(&self, name: Name) -> Option<Arc<DataCon>> {
        self.own.datacon(name).or_else(|| {
            let (tycon, tag) = self.checked(name.module)?.datacons.get(name)?;
            self.tycon(tycon)?.constructors().get(tag as usize).cloned()
        })
    }

    fn axiom(&self, name: Name) -> Option<Arc<Axiom>> {
        self.own.axiom(name).or_else(|| self.checked(name.module)?.axioms.get(name))
    }

    fn family_axioms(&self, family: Name) -> Vec<Arc<Axiom>> {
        let imported = self.all_checked().filter_map(|checked| checked.family_axioms.get(family)).flatten();
        imported.filter_map(|name| self.axiom(name)).chain(self.own.family_axioms(family)).collect()
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        (self.own.global_type(name))
            .or_else(|| self.checked(name.module)?.types.get(name))
            .or_else(|| self.optimised(name.module)?.types.get(name))
    }
}

impl hfc_optimise::Library for View<'_> {
    fn summary(&self, name: Name) -> Option<Arc<Summary>> {
        self.optimised(name.module)?.summaries.get(name)
    }
}
