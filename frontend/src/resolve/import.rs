//! Import declarations (section 5.3 of the Report).

use hfc_source::{Symbol, Warning};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Lost;
use super::absent::absent_feature;
use super::globals::{Globals, Origin};
use super::lookup::suggest_spelling;
use crate::exports::{Entity, Namespace, Sort};
use crate::report::{Code, Reporter};
use crate::surface::{Ident, Import, Item};
use crate::{Exports, Modules};

type Positions = SmallVec<[usize; 2]>;

/// The positions of a module's entities by their text, and by the text of their parent.
#[derive(Default)]
struct Index {
    by_text: FxHashMap<Symbol, Positions>,
    by_parent: FxHashMap<Symbol, Positions>,
}

impl Index {
    fn new(entities: &[Entity]) -> Index {
        let mut index = Index::default();
        for (position, entity) in entities.iter().enumerate() {
            index.by_text.entry(entity.name.text).or_default().push(position);
            if let Some(parent) = entity.parent {
                index.by_parent.entry(parent.text).or_default().push(position);
            }
        }
        index
    }

    fn spelt(&self, text: Symbol) -> impl Iterator<Item = usize> {
        self.by_text.get(&text).into_iter().flatten().copied()
    }
}

pub(super) struct Importer<'a, 'r> {
    pub modules: &'r dyn Modules,
    pub reporter: &'r mut Reporter,
    pub globals: &'r mut Globals<'a>,
    pub lost: &'r mut Lost,
}

impl<'a> Importer<'a, '_> {
    pub fn import(&mut self, import: Import<'a>) {
        let exports = self.modules.exports(import.module.name);
        let number = self.globals.imports.len();
        self.globals.imports.push((import, exports.clone()));
        let Some(exports) = exports else {
            self.lost.any = true;
            return;
        };
        self.warn_of_import(&import, &exports);
        let mut hidden = vec![false; exports.entities.len()];
        if let Some(items) = import.items {
            let index = Index::new(&exports.entities);
            for (item_number, item) in items.iter().enumerate() {
                for position in self.imported_item(&import, &exports, &index, item) {
                    if import.hiding {
                        hidden[position] = true;
                    } else {
                        self.globals.add(exports.entities[position].clone(), Origin::Import(number, Some(item_number)));
                    }
                }
            }
        }
        if import.hiding || import.items.is_none() {
            for (entity, _) in exports.entities.iter().zip(hidden).filter(|(_, hidden)| !hidden) {
                self.globals.add(entity.clone(), Origin::Import(number, None));
            }
        }
    }

    fn warn_of_import(&mut self, import: &Import, exports: &Exports) {
        let module = import.module.name;
        if import.span.is_none() {
            return self.reporter.warn(
                Warning::ImplicitPrelude,
                self.reporter.span(0, 0),
                "the Prelude is imported implicitly",
            );
        }
        if let Some(text) = exports.warning {
            self.reporter.warn(
                Warning::Deprecations,
                import.span,
                format_args!("`{module}` warns against its use: {text}"),
            );
        }
        if !import.qualified && (import.hiding || import.items.is_none()) && module.as_str() != "Prelude" {
            self.reporter.warn(
                Warning::MissingImportLists,
                import.span,
                format_args!("the import of `{module}` has no list"),
            );
        }
    }

    fn imported_item(&mut self, import: &Import, exports: &Exports, index: &Index, item: &Item) -> Positions {
        let entities = &exports.entities;
        let namespace = if item.is_type { Namespace::Type } else { Namespace::Value };
        // Hiding a bare `C` hides a constructor too.
        let either = import.hiding && item.is_type && item.name.upper && item.members.is_none();
        let mut found: Positions =
            index.spelt(item.name.text).filter(|&at| either || entities[at].sort.namespace() == namespace).collect();
        let Some(&first) = found.first() else {
            self.not_exported(import, exports, item.name, None);
            if !import.hiding {
                self.lost.names.extend(item.members.unwrap_or_default().iter().map(|member| member.text));
                self.lost.any |= item.all_members;
            }
            return found;
        };
        let parent = &entities[first];
        let is_child = |&at: &usize| entities[at].parent == Some(parent.name);
        if item.all_members {
            found.extend(index.by_parent.get(&item.name.text).into_iter().flatten().copied().filter(is_child));
            if found.len() == 1 && !import.hiding {
                let message =
                    format!("`{}` exports no constructors or methods with `{}`", import.module.name, item.name);
                self.reporter.warn(Warning::DodgyImports, item.span, message);
            }
        }
        for member in item.members.unwrap_or_default() {
            let before = found.len();
            found.extend(index.spelt(member.text).filter(is_child));
            if found.len() == before {
                self.not_exported(import, exports, *member, Some(parent));
            }
        }
        found
    }

    fn not_exported(&mut self, import: &Import, exports: &Exports, name: Ident, parent: Option<&Entity>) {
        let within = parent.map(|parent| format!(" as part of `{}`", parent.name)).unwrap_or_default();
        let message = format!("`{}` does not export `{name}`{within}", import.module.name);
        if import.hiding || self.reporter.is_full() {
            return self.reporter.warn(Warning::DodgyImports, name.span, message);
        }
        self.lost.names.insert(name.text);
        if let Some(feature) = absent_feature(import.module.name, name.text) {
            return self.reporter.unsupported(name.span, feature);
        }
        let same = exports.entities.iter().find(|entity| entity.name.text == name.text).filter(|_| parent.is_none());
        let error = match same {
            Some(Entity { sort: Sort::Constructor, parent: Some(owner), .. }) => {
                let item = format!("{}({})", owner.text.prefix_form(), name.text.prefix_form());
                let error = Code::NotExported
                    .at(name.span, format!("`{name}` is a constructor, so it is imported with its type"));
                error.fix(format!("write `{item}`"), vec![(name.span, item)])
            }
            Some(entity) => {
                let keyword = if entity.sort.namespace() == Namespace::Type { "type" } else { "pattern" };
                let error = Code::NotExported.at(name.span, message);
                error.note(format!(
                    "the {} of that name is imported as `{keyword} {}`",
                    entity.sort.noun(),
                    name.text.prefix_form()
                ))
            }
            None => {
                let error = suggest_spelling(Code::NotExported.at(name.span, message), name, exports.names());
                match self.modules.exporters(name.text).first().filter(|_| parent.is_none()) {
                    Some(module) => error.note(format!("`{module}` exports it")),
                    None => error,
                }
            }
        };
        self.reporter.push(error);
    }
}
