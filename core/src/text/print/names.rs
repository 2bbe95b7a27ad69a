//! The printed names of local variables. A variable keeps its source name unless that would hide something.

use std::hash::Hash;

use hfc_source::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct LocalNames<K> {
    names: FxHashMap<K, Local>,
    taken: FxHashSet<Symbol>,
    /// For each source name, the greatest suffix in use, so that many variables of one name do not take quadratic time.
    suffixes: FxHashMap<Symbol, u32>,
    trail: Vec<Undo<K>>,
}

#[derive(Clone, Copy)]
struct Local {
    name: Symbol,
    used: bool,
}

struct Undo<K> {
    key: K,
    hidden: Option<Local>,
    source: Symbol,
    suffix: u32,
}

impl<K> Default for LocalNames<K> {
    fn default() -> LocalNames<K> {
        LocalNames {
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            suffixes: FxHashMap::default(),
            trail: Vec::new(),
        }
    }
}

/// The source name if it is free, and otherwise the first that is free with a suffix above `suffix`.
pub(super) fn vary(source: Symbol, suffix: &mut u32, clashes: impl Fn(Symbol) -> bool) -> Symbol {
    let mut name = source;
    while clashes(name) {
        *suffix += 1;
        name = Symbol::new(&format!("{source}_{suffix}"));
    }
    name
}

impl<K: Copy + Eq + Hash> LocalNames<K> {
    fn choose(&mut self, source: Symbol, reserved: impl Fn(Symbol) -> bool) -> Symbol {
        let suffix = self.suffixes.entry(source).or_default();
        let name = vary(source, suffix, |name| self.taken.contains(&name) || reserved(name));
        self.taken.insert(name);
        name
    }

    pub fn bind(&mut self, key: K, source: Symbol, reserved: impl Fn(Symbol) -> bool) -> Symbol {
        let suffix = self.suffixes.get(&source).copied().unwrap_or(0);
        let name = self.choose(source, reserved);
        let hidden = self.names.insert(key, Local { name, used: false });
        self.trail.push(Undo { key, hidden, source, suffix });
        name
    }

    /// Names a variable that is never bound again and whose name is known not to capture.
    pub fn assign(&mut self, key: K, name: Symbol) {
        self.names.insert(key, Local { name, used: false });
    }

    /// The name at an occurrence. A free variable gets a name that nothing else will have.
    pub fn mention(&mut self, key: K, source: Symbol) -> Symbol {
        let name = self.names.get(&key).map(|local| local.name).unwrap_or_else(|| self.choose(source, |_| false));
        self.names.insert(key, Local { name, used: true });
        name
    }

    pub fn is_used(&self, key: K) -> bool {
        self.names.get(&key).is_some_and(|local| local.used)
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Forgets the variables that were bound since the mark.
    pub fn release(&mut self, mark: usize) {
        for Undo { key, hidden, source, suffix } in self.trail.drain(mark..).rev() {
            let local = match hidden {
                Some(outer) => self.names.insert(key, outer),
                None => self.names.remove(&key),
            };
            local.into_iter().for_each(|local| _ = self.taken.remove(&local.name));
            self.suffixes.insert(source, suffix);
        }
    }
}
