//! A namespace of an interface. A module uses few of the entities that it can see, so it decodes only those.

use std::fmt;

use hfc_core::store::Lazy;
use hfc_source::{OrderedMap, Symbol};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
#[serde(bound = "T: Serialize + DeserializeOwned")]
pub(crate) struct Table<T>(Lazy<OrderedMap<Symbol, Lazy<T>>>);

impl<T> Default for Table<T> {
    fn default() -> Table<T> {
        Table(Lazy::default())
    }
}

impl<T: DeserializeOwned> Table<T> {
    pub fn get(&self, name: &Symbol) -> Option<&T> {
        self.0.get(name).map(|entry| &**entry)
    }

    pub fn insert(&mut self, name: Symbol, entry: T) {
        self.0.insert(name, Lazy::from(entry));
    }

    pub fn remove(&mut self, name: Symbol) {
        self.0.swap_remove(&name);
    }
}

impl<T: DeserializeOwned + fmt::Debug> fmt::Debug for Table<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
