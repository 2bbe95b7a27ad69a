//! The definitions being optimised, and the library around them.
//!
//! A definition passes through two phases, each when it is first demanded. The *early* phase removes overloading and
//! fuses lists; it discovers the real call graph, which dictionaries hide. The *late* phase takes that graph's strongly
//! connected components, callees first, and runs the analyses that need a fixed point.

mod copies;
mod describe;
mod eager_entries;
mod early;
mod hoist;
mod late;
mod types;

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use hfc_core::{Definition, DefinitionSort, Expr, Inline, Scope, Type};
use hfc_source::{Name, OrderedSet, Span, Symbol};
use rustc_hash::FxHashMap;
use typed_arena::Arena;

use crate::guidance::Guidance;
use crate::newtypes::Proofs;
use crate::occurrence::Term;
use crate::prepare::prepare;
use crate::quick::select_methods;
use crate::specialise::{Key, Overloading};
use crate::summary::{Form, Knowledge, Summary};
use crate::term::is_list;
use crate::unpack::Unpacked;
use crate::{Level, Library, Observer, Optimised, Options, Roots, STAGES};
use copies::Lineage;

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
    copies: RefCell<FxHashMap<(Name, Key), Name>>,
    /// How many more specialisations may be made.
    allowance: Cell<usize>,
    /// How many generated names begin with each text.
    stems: RefCell<FxHashMap<String, u32>>,
    observer: Option<RefCell<Observer<'p>>>,
}

struct Entry {
    name: Name,
    ty: Type,
    sort: DefinitionSort,
    overloading: OnceCell<Option<Overloading>>,
    home: Home,
}

enum Home {
    Library(Option<Arc<Summary>>),
    Here(Box<Local>),
}

#[derive(Default)]
struct Local {
    inline: Inline,
    span: Span,
    /// As far as it has been optimised. A pass takes it out while it works.
    body: RefCell<Option<Expr>>,
    is_prepared: Cell<bool>,
    /// The body before any simplification, if it has been needed as a template.
    template: OnceCell<Term>,
    lineage: Option<Lineage>,
    is_started: Cell<bool>,
    /// Whether another definition needed it before it was finished, so that it lies on a cycle of inlinings.
    breaks_loop: Cell<bool>,
    early: OnceCell<Knowledge>,
    /// Whether it is large, or calls another of these definitions.
    is_elaborate: Cell<bool>,
    is_eager_entry: bool,
    is_scheduled: Cell<bool>,
    /// What the other members of its component may assume while the late phase runs.
    provisional: OnceCell<Knowledge>,
    late: OnceCell<Knowledge>,
}

impl Local {
    /// The start of a definition that is made from this one.
    fn offspring(&self) -> Local {
        Local {
            inline: self.inline,
            span: self.span,
            lineage: self.lineage,
            is_eager_entry: self.is_eager_entry,
            ..Local::default()
        }
    }
}

impl Entry {
    fn local(&self) -> Option<&Local> {
        if let Home::Here(local) = &self.home { Some(local) } else { None }
    }

    fn knowledge(&self, phase: Phase) -> Option<&Knowledge> {
        match (&self.home, phase) {
            (Home::Library(summary), Phase::Early) => summary.as_ref().map(|summary| &summary.early),
            (Home::Library(summary), Phase::Late) => summary.as_ref().map(|summary| &summary.late),
            (Home::Here(local), Phase::Early) => local.early.get(),
            (Home::Here(local), Phase::Late) => local.late.get().or(local.provisional.get()),
        }
    }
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
        copies: RefCell::default(),
        allowance: Cell::new(3000 + 10 * definitions.len()),
        stems: RefCell::default(),
        observer: observer.map(|observer| RefCell::new(observer as Observer<'_>)),
    };
    let mut needed: OrderedSet<Name> = match options.roots {
        Roots::All => definitions.iter().map(|definition| definition.name).collect(),
        Roots::Entry(entry) => [entry].into_iter().collect(),
    };
    for Definition { name, ty, body, sort, inline, span } in definitions {
        program.add(name, ty, sort, Local { inline, span, body: Some(body).into(), ..Local::default() });
    }
    if let Roots::Entry(entry) = options.roots
        && let Some(body) = program.entry(entry).local().map(|local| local.body.borrow())
    {
        body.iter().for_each(|body| program.each_local_global(body, |main| _ = program.main.set(main.name)));
    }
    let mut definitions = Vec::new();
    while let Some(&name) = needed.get_index(definitions.len()) {
        let definition = program.output(program.entry(name));
        let mut need = |expr: &Expr| program.each_local_global(expr, |entry| _ = needed.insert(entry.name));
        need(&definition.body);
        if options.roots == Roots::All {
            let known = [Phase::Early, Phase::Late].map(|phase| program.entry(name).knowledge(phase));
            known.into_iter().filter_map(|it| it?.unfolding.as_ref()).for_each(|it| need(&it.term.expr));
        }
        definitions.push(definition);
    }
    drop(program);
    let summarise = |entry: Entry| {
        let Home::Here(local) = entry.home else { return None };
        let summary = Summary { sort: entry.sort, early: local.early.into_inner()?, late: local.late.into_inner()? };
        needed.contains(&entry.name).then_some((entry.name, summary))
    };
    let summaries = match options.roots {
        Roots::All => arena.into_vec().into_iter().filter_map(summarise).collect(),
        Roots::Entry(_) => Vec::new(),
    };
    Optimised { definitions, summaries }
}

impl<'p> Program<'p> {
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

    fn observe(&self, stage: &str, entry: &Entry, body: &Expr) {
        debug_assert!(STAGES.contains(&stage));
        if let Some(observer) = &self.observer {
            observer.borrow_mut()(stage, &self.definition(entry, body.clone()), self);
        }
    }

    fn prepare(&self, entry: &Entry, local: &Local) {
        if !local.is_prepared.replace(true)
            && let Some(body) = &mut *local.body.borrow_mut()
        {
            prepare(body, &self.unpacked, self, self.options.level);
            self.observe("prepare", entry, body);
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

    pub fn sort(&self, name: Name) -> DefinitionSort {
        self.entry(name).sort
    }

    /// The body of an instance, a selector or an overloaded function, for use with known dictionaries.
    pub fn template(&self, name: Name) -> Option<&'p Term> {
        let entry = self.entry(name);
        let Some(local) = entry.local() else {
            return Some(&entry.knowledge(Phase::Early)?.unfolding.as_ref()?.term);
        };
        self.prepare(entry, local);
        Some(local.template.get_or_init(|| Term::analyse(local.body.borrow().clone().expect("it has not been taken"))))
    }

    /// Runs a phase on a definition, if it has not begun. Nothing is known of one that is still in it.
    pub fn demand(&self, name: Name, phase: Phase) -> Option<&'p Knowledge> {
        let entry = self.entry(name);
        if let Some(local) = entry.local() {
            match phase {
                Phase::Early => self.start(entry, local),
                Phase::Late => self.finish(entry),
            }
            if local.early.get().is_none() && self.active.borrow().last() != Some(&name) {
                local.breaks_loop.set(true);
            }
        }
        entry.knowledge(phase)
    }

    /// As [`Program::demand`] for the early phase, but leaves alone what is likely to be specialised instead.
    fn peek(&self, name: Name) -> &'p Entry {
        let entry = self.entry(name);
        if let Some(local) = entry.local()
            && !local.is_started.get()
            && entry.sort == DefinitionSort::Ordinary
            && self.overloading(name).is_none()
        {
            self.start(entry, local);
        }
        entry
    }

    /// The most that is known of a definition so far.
    pub fn known(&self, name: Name) -> Option<&'p Knowledge> {
        let entry = self.peek(name);
        entry.knowledge(Phase::Late).or(entry.knowledge(Phase::Early))
    }

    pub fn arity(&self, name: Name) -> usize {
        self.known(name).map_or(0, |knowledge| knowledge.arity)
    }

    pub fn guidance(&self, name: Name) -> Option<&'p Guidance> {
        self.peek(name).knowledge(Phase::Early)?.guidance()
    }

    /// Whether the late phase is over for a definition.
    pub fn is_settled(&self, name: Name) -> bool {
        self.entry(name).local().is_none_or(|local| local.late.get().is_some())
    }

    /// Whether this is a list that is kept anyway, or a function of the program's own that is not a simple generator.
    pub fn does_real_work(&self, name: Name) -> bool {
        let entry = self.peek(name);
        is_list(entry.ty) || entry.local().is_some_and(|local| local.lineage.is_none() && local.is_elaborate.get())
    }

    /// Whether a definition is a constructor with known fields.
    pub fn is_data(&self, name: Name) -> bool {
        let is_data = |knowledge: &Knowledge| matches!(&knowledge.unfolding, Some(it) if matches!(it.form, Form::Data));
        self.sort(name) == DefinitionSort::Instance || self.known(name).is_some_and(is_data)
    }
}
