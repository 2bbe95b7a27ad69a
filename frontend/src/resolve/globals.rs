//! The top-level names that are in scope: the module's own and those that it imports (section 5.5 of the Report).

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use hfc_source::{KNOWN, Name, Span, Symbol};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::recent::is_recent;
use crate::Exports;
use crate::exports::{Entity, Namespace, Sort};
use crate::surface::{Ident, Import};
use crate::syntax::{Associativity, Fixity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GlobalId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// With the place of its definition.
    Own(Span),
    /// Syntax such as `[]`, which no import can hide.
    BuiltIn,
    /// The index of the import, and of the item in its list.
    Import(usize, Option<usize>),
}

/// An entity, and one way in which it comes into scope.
pub struct Global {
    pub entity: Entity,
    pub origin: Origin,
    pub used: bool,
    /// Whether it is defined more than once, so that no use of it can be trusted to mean the first definition.
    pub contested: bool,
}

pub type Candidates = SmallVec<[GlobalId; 2]>;

pub enum Lookup {
    Found(GlobalId),
    Missing,
    Ambiguous(Candidates),
}

pub struct Globals<'a> {
    pub module: Symbol,
    pub imports: Vec<(Import<'a>, Option<Arc<Exports>>)>,
    all: Vec<Global>,
    by_text: FxHashMap<(Namespace, Symbol), Candidates>,
}

impl Index<GlobalId> for Globals<'_> {
    type Output = Global;

    fn index(&self, id: GlobalId) -> &Global {
        &self.all[id.0 as usize]
    }
}

impl IndexMut<GlobalId> for Globals<'_> {
    fn index_mut(&mut self, id: GlobalId) -> &mut Global {
        &mut self.all[id.0 as usize]
    }
}

impl<'a> Globals<'a> {
    pub fn new(module: Symbol) -> Self {
        Globals { module, imports: Vec::new(), all: Vec::new(), by_text: FxHashMap::default() }
    }

    pub fn add(&mut self, entity: Entity, origin: Origin) -> GlobalId {
        let id = GlobalId(self.all.len() as u32);
        self.by_text.entry((entity.sort.namespace(), entity.name.text)).or_default().push(id);
        self.all.push(Global { entity, origin, used: false, contested: false });
        id
    }

    pub fn ids(&self) -> impl Iterator<Item = GlobalId> + use<> {
        (0..self.all.len() as u32).map(GlobalId)
    }

    /// Everything with this text, however it must be qualified.
    pub fn spelt(&self, namespace: Namespace, text: Symbol) -> impl Iterator<Item = GlobalId> {
        self.by_text.get(&(namespace, text)).into_iter().flatten().copied()
    }

    /// The module's own definition of `text`, and its place.
    pub fn own(&self, namespace: Namespace, text: Symbol) -> Option<(GlobalId, Span)> {
        self.spelt(namespace, text)
            .find_map(|id| if let Origin::Own(span) = self[id].origin { Some((id, span)) } else { None })
    }

    /// The module's own value and type with this text.
    pub fn own_in_either(&self, text: Symbol) -> Candidates {
        [Namespace::Value, Namespace::Type]
            .into_iter()
            .filter_map(|namespace| self.own(namespace, text))
            .map(|(id, _)| id)
            .collect()
    }

    /// Any way in which `name` is in scope.
    pub fn named(&self, namespace: Namespace, name: Name) -> Option<GlobalId> {
        self.spelt(namespace, name.text).find(|&id| self[id].entity.name == name)
    }

    pub fn import_of(&self, id: GlobalId) -> Option<&Import<'a>> {
        if let Origin::Import(index, _) = self[id].origin { Some(&self.imports[index].0) } else { None }
    }

    pub fn answers_to(&self, id: GlobalId, qualifier: Option<Symbol>) -> bool {
        match (self.import_of(id), qualifier) {
            (Some(import), _) => import.provides(qualifier),
            (None, None) => true,
            (None, Some(qualifier)) => qualifier == self.module && self[id].origin != Origin::BuiltIn,
        }
    }

    pub fn lookup(&mut self, namespace: Namespace, name: Ident) -> Lookup {
        let candidates = self.spelt(namespace, name.text).filter(|&id| self.answers_to(id, name.qualifier)).collect();
        match self.choose(candidates) {
            Lookup::Missing if name.qualifier.is_none() => match built_in(namespace, name.text) {
                Some(entity) => Lookup::Found(self.add(entity, Origin::BuiltIn)),
                None => Lookup::Missing,
            },
            other => other,
        }
    }

    /// Looks among the entities that pass a test, where an unqualified name may stand for one that was imported
    /// qualified. This is how methods are named in instances, and members in export lists.
    pub fn lookup_among(&mut self, namespace: Namespace, name: Ident, test: impl Fn(&Entity) -> bool) -> Lookup {
        let fits = |&id: &GlobalId| {
            test(&self[id].entity) && (name.qualifier.is_none() || self.answers_to(id, name.qualifier))
        };
        self.choose(self.spelt(namespace, name.text).filter(fits).collect())
    }

    /// Picks one of several ways to reach an entity, and marks it as used.
    fn choose(&mut self, mut candidates: Candidates) -> Lookup {
        let agree = |candidates: &Candidates| {
            candidates.iter().all(|&id| self[id].entity.name == self[candidates[0]].entity.name)
        };
        if candidates.len() > 1 && !agree(&candidates) {
            let recent =
                |id| self.import_of(id).is_some_and(|import| is_recent(import.module.name, self[id].entity.name.text));
            let established: Candidates = candidates.iter().copied().filter(|&id| !recent(id)).collect();
            if established.is_empty() || !agree(&established) {
                return Lookup::Ambiguous(candidates);
            }
            candidates = established;
        }
        // As in GHC, a whole module gets the credit before an item in a list.
        let best = candidates.into_iter().min_by_key(|&id| matches!(self[id].origin, Origin::Import(_, Some(_))));
        best.map_or(Lookup::Missing, |id| {
            self[id].used = true;
            Lookup::Found(id)
        })
    }
}

fn built_in(namespace: Namespace, text: Symbol) -> Option<Entity> {
    let name = Name { module: KNOWN.unit.module, text };
    let fixity = |associativity, precedence| Some(Fixity { associativity, precedence });
    let (sort, fixity) = match namespace {
        Namespace::Value if name == KNOWN.cons => (Sort::Constructor, fixity(Associativity::Right, 5)),
        Namespace::Type if name == KNOWN.equality => (Sort::Class, fixity(Associativity::None, 4)),
        _ if name != KNOWN.nil && KNOWN.tuple_arity(name).is_none() => return None,
        Namespace::Value => (Sort::Constructor, None),
        Namespace::Type => (Sort::Data, None),
    };
    Some(Entity { name, sort, parent: None, fixity, members: None, warning: None })
}

/// The fixity of built-in syntax, which needs no declaration where the library defines it.
pub fn built_in_fixity(namespace: Namespace, name: Name) -> Option<Fixity> {
    (name.module == KNOWN.unit.module).then(|| built_in(namespace, name.text)?.fixity)?
}
