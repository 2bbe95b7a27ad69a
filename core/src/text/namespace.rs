//! What an unqualified name means. The printer drops a qualifier exactly when the parser would restore it.

use hfc_source::{KNOWN, Name, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::primitive_tycon;

/// The names that a text declares.
#[derive(Default)]
pub(super) struct Declared {
    pub types: Namespace,
    /// Constructors, and the names whose kinds are declared by `abstract 'Name`.
    pub promoted: Namespace,
    pub constructors: Namespace,
    pub values: Namespace,
    pub axioms: Namespace,
}

#[derive(Default)]
pub(super) struct Namespace {
    all: FxHashSet<Name>,
    /// `None` where several modules declare the text.
    by_text: FxHashMap<Symbol, Option<Name>>,
}

impl Namespace {
    pub fn add(&mut self, name: Name) {
        if self.all.insert(name) {
            self.by_text.entry(name.text).and_modify(|only| *only = None).or_insert(Some(name));
        }
    }

    pub fn contains(&self, name: Name) -> bool {
        self.all.contains(&name)
    }

    /// Whether any module declares the text.
    pub fn mentions(&self, text: Symbol) -> bool {
        self.by_text.contains_key(&text)
    }

    /// The text's own module comes first; otherwise only one module may declare the name.
    pub fn resolve(&self, home: Symbol, text: Symbol) -> Option<Name> {
        let own = Name { module: home, text };
        if self.contains(own) { Some(own) } else { *self.by_text.get(&text)? }
    }
}

impl Declared {
    pub fn add_constructor(&mut self, name: Name) {
        self.constructors.add(name);
        self.promoted.add(name);
    }

    /// Built-in types come last, so that a new one cannot change the meaning of an old text.
    pub fn resolve_type(&self, home: Symbol, text: Symbol) -> Option<Name> {
        if self.types.mentions(text) {
            return self.types.resolve(home, text);
        }
        primitive_tycon(Name { module: KNOWN.type_kind.module, text }).map(|tycon| tycon.name)
    }
}
