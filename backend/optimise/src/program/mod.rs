//! The definitions being optimised, and the library around them.
//!
//! A definition passes through two phases, each when it is first demanded. The *early* phase removes overloading and
//! fuses lists; it discovers the real call graph, which dictionaries hide. The *late* phase takes that graph's strongly
//! connected components, callees first, and runs the analyses that need a fixed point.

mod copies;
mod describe;
mod eager_entries;
mod early;
mod entry;
mod hoist;
mod late;
mod queries;
mod types;

use std::cell::{OnceCell, RefCell};

use hfc_core::{Definition, DefinitionSort, Expr, Inline, Scope, Type};
use hfc_source::{Name, OrderedSet, Span, Symbol};
use rustc_hash::FxHashMap;
use typed_arena::Arena;

use crate::depth::Depth;
use crate::newtypes::Proofs;
use crate::prepare::prepare;
use crate::quick::select_methods;
use crate::specialise::Key;
use crate::unpack::Unpacked;
use crate::{Level, Library, Observer, Optimised, Options, Roots, Stage};
use copies::Allowance;
use entry::{Entry, Home, Local};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Early,
    Late,
}

pub struct Program<'p> {
    library: &'p dyn Library,
    options: Options,
    /// The program's `main`, which runs once.
    main: OnceCell<Name>,
    unpacked: Unpacked<'p>,
    proofs: Proofs,
    arena: &'p Arena<Entry>,
    entries: RefCell<FxHashMap<Name, &'p Entry>>,
    /// The definitions that are being simplified, innermost last.
    active: RefCell<Vec<Name>>,
    pub depth: Depth,
    copies: RefCell<FxHashMap<(Name, Key), Name>>,
    allowance: Allowance,
    /// How many generated names begin with each text.
    stems: RefCell<FxHashMap<String, u32>>,
    observer: Option<RefCell<Observer<'p>>>,
}

pub fn optimise(
    definitions: Vec<Definition>,
    library: &dyn Library,
    options: Options,
    observer: Option<Observer<'_>>,
) -> Optimised {
    let arena = Arena::new();
    let program = Program {
        library,
        options,
        main: OnceCell::new(),
        unpacked: Unpacked::new(library),
        proofs: Proofs::default(),
        arena: &arena,
        entries: RefCell::default(),
        active: RefCell::default(),
        depth: Depth::default(),
        copies: RefCell::default(),
        allowance: Allowance::new(definitions.len()),
        stems: RefCell::default(),
        observer: observer.map(|observer| RefCell::new(observer as Observer<'_>)),
    };
    let roots: OrderedSet<Name> = match options.roots {
        Roots::All => definitions.iter().map(|definition| definition.name).collect(),
        Roots::Entry(entry) => [entry].into_iter().collect(),
    };
    program.load(definitions);
    let (definitions, needed) = program.outputs(roots);
    drop(program);
    let summarise = |entry: Entry| Some((entry.name, entry.into_summary()?)).filter(|(name, _)| needed.contains(name));
    let summaries = match options.roots {
        Roots::All => arena.into_vec().into_iter().filter_map(summarise).collect(),
        Roots::Entry(_) => Vec::new(),
    };
    Optimised { definitions, summaries }
}

impl<'p> Program<'p> {
    fn load(&self, definitions: Vec<Definition>) {
        for Definition { name, ty, body, sort, inline, span } in definitions {
            self.add(name, ty, sort, Local { inline, span, body: Some(body).into(), ..Local::default() });
        }
        if let Roots::Entry(entry) = self.options.roots
            && let Some(body) = self.entry(entry).local().map(|local| local.body.borrow())
        {
            body.iter().for_each(|body| self.each_local_global(body, |main| _ = self.main.set(main.name)));
        }
    }

    /// Optimises the roots and all that the results mention. Also gives the names of those.
    fn outputs(&self, mut needed: OrderedSet<Name>) -> (Vec<Definition>, OrderedSet<Name>) {
        let mut definitions = Vec::new();
        while let Some(&name) = needed.get_index(definitions.len()) {
            let definition = self.output(self.entry(name));
            let mut need = |expr: &Expr| self.each_local_global(expr, |entry| _ = needed.insert(entry.name));
            need(&definition.body);
            if self.options.roots == Roots::All {
                let known = [Phase::Early, Phase::Late].map(|phase| self.entry(name).knowledge(phase));
                known.into_iter().filter_map(|it| it?.unfolding.as_ref()).for_each(|it| need(&it.term.expr));
            }
            definitions.push(definition);
        }
        (definitions, needed)
    }

    fn add(&self, name: Name, ty: Type, sort: DefinitionSort, local: Local) -> &'p Entry {
        self.insert(Entry { name, ty, sort, overloading: OnceCell::new(), home: Home::Here(Box::new(local)) })
    }

    fn insert(&self, entry: Entry) -> &'p Entry {
        let entry = &*self.arena.alloc(entry);
        self.entries.borrow_mut().insert(entry.name, entry);
        entry
    }

    fn entry(&self, name: Name) -> &'p Entry {
        if let Some(entry) = self.entries.borrow().get(&name) {
            return entry;
        }
        let ty = self.library.global_type(name).unwrap_or_else(|| panic!("{name:?} is not in scope"));
        let summary = self.library.summary(name);
        let sort = summary.as_ref().map_or(DefinitionSort::Ordinary, |summary| summary.sort);
        self.insert(Entry { name, ty, sort, overloading: OnceCell::new(), home: Home::Library(summary) })
    }

    fn each_local_global(&self, expr: &Expr, mut visit: impl FnMut(&'p Entry)) {
        expr.walk(&mut |expr| {
            if let Expr::Global(name) = expr {
                let entry = self.entries.borrow().get(name).copied();
                entry.filter(|entry| entry.local().is_some()).into_iter().for_each(&mut visit);
            }
        });
    }

    /// An unused name that begins like `base`.
    fn fresh_name(&self, base: Name, suffix: &str) -> Name {
        let stem = format!("{}${suffix}", base.text);
        let mut stems = self.stems.borrow_mut();
        let count = stems.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let text = if *count == 1 { Symbol::new(&stem) } else { Symbol::new(&format!("{stem}{count}")) };
            let name = Name { module: self.options.module, text };
            if self.global_type(name).is_none() {
                return name;
            }
        }
    }

    fn definition(&self, entry: &Entry, body: Expr) -> Definition {
        let (inline, span) = entry.local().map_or((Inline::Default, Span::NONE), |local| (local.inline, local.span));
        Definition { name: entry.name, ty: entry.ty, body, sort: entry.sort, inline, span }
    }

    fn observe(&self, stage: Stage, entry: &Entry, body: &Expr) {
        if let Some(observer) = &self.observer {
            observer.borrow_mut()(stage, &self.definition(entry, body.clone()), self);
        }
    }

    fn prepare(&self, entry: &Entry, local: &Local) {
        if !local.is_prepared.replace(true)
            && let Some(body) = &mut *local.body.borrow_mut()
        {
            prepare(body, &self.unpacked, self, self.options.level);
            self.observe(Stage::Prepare, entry, body);
        }
    }

    /// Takes the prepared body, leaving a template if one may still be wanted.
    fn take_source(&self, entry: &Entry, local: &Local) -> Expr {
        self.prepare(entry, local);
        if entry.sort != DefinitionSort::Ordinary
            || self.options.level == Level::Full && self.overloading(entry.name).is_some()
        {
            self.template(entry.name);
        }
        local.body.take().expect("a definition is started once")
    }

    fn output(&self, entry: &'p Entry) -> Definition {
        let local = entry.local().expect("only local definitions are needed");
        let body = match self.options.level {
            Level::Quick => select_methods(self.take_source(entry, local), self),
            Level::Full => {
                self.finish(entry);
                local.body.take().expect("it has been finished")
            }
        };
        self.definition(entry, body)
    }
}
