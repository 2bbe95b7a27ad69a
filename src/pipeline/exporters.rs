//! Which library modules export a name, for suggesting an import.

use std::sync::{Arc, OnceLock};

use bumpalo::Bump;
use hfc_core::store::{Archive, Writer};
use hfc_frontend::{Exports, Modules};
use hfc_source::{Name, OrderedMap, OrderedSet, Symbol};

use super::stored;
use crate::cache::{Cache, Key};
use crate::modules::{Graph, Library};

/// Where a name is exported by several modules, these are the likeliest to be meant.
const FAVOURITES: &[&str] = &[
    "Prelude",
    "Data.List",
    "Data.Char",
    "Data.Maybe",
    "Control.Monad",
    "Data.Map",
    "Data.Set",
    "Control.Monad.State",
];

/// The index is made on first use. That takes only the front end, so it is quick even with an empty cache.
pub struct Exporters<'a> {
    library: &'a Library,
    cache: &'a Cache,
    index: OnceLock<Option<&'static Archive>>,
}

impl<'a> Exporters<'a> {
    pub fn new(library: &'a Library, cache: &'a Cache) -> Exporters<'a> {
        Exporters { library, cache, index: OnceLock::new() }
    }

    pub fn of(&self, name: Symbol) -> Vec<Symbol> {
        let index = self.index.get_or_init(|| {
            let graph = Graph::of_library(self.library.clone(), Library::public_modules().map(Symbol::new)).ok()?;
            let key = Key::of(("exporters", graph.fingerprint()));
            Some(stored::open(self.cache.load(key).unwrap_or_else(|| self.cache.store(key, build_index(&graph)))))
        });
        index.and_then(|index| index.get(0, key_of(name))).unwrap_or_default()
    }
}

fn key_of(name: Symbol) -> Name {
    Name { module: name, text: name }
}

#[derive(Default)]
struct Analysed(OrderedMap<Symbol, Arc<Exports>>);

impl Modules for Analysed {
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>> {
        self.0.get(&module).cloned()
    }

    fn exporters(&self, _: Symbol) -> Vec<Symbol> {
        Vec::new()
    }
}

fn build_index(graph: &Graph) -> Vec<u8> {
    let mut analysed = Analysed::default();
    for module in &graph.modules {
        let exports =
            hfc_frontend::analyse(&module.source, &module.frontend_options(), &Bump::new(), &analysed).exports;
        analysed.0.insert(module.name, Arc::new(exports));
    }
    let mut public: Vec<_> = Library::public_modules().collect();
    public.sort_by_key(|name| (FAVOURITES.iter().position(|it| it == name).unwrap_or(usize::MAX), name.len()));
    let mut index: OrderedMap<Symbol, OrderedSet<Symbol>> = OrderedMap::default();
    for module in public.into_iter().map(Symbol::new) {
        for name in analysed.0.get(&module).into_iter().flat_map(|exports| exports.names()) {
            index.entry(name).or_default().insert(module);
        }
    }
    Writer::archive(|writer| index.iter().for_each(|(&name, modules)| writer.put(0, key_of(name), modules)))
}
