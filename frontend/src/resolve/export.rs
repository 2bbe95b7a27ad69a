//! Export lists (section 5.2 of the Report).

use hfc_source::{KNOWN, Name, OrderedMap, Span, Symbol, Warning};
use rustc_hash::FxHashMap;

use super::Resolver;
use super::globals::{GlobalId, Lookup, Origin};
use crate::Exports;
use crate::exports::{Entity, Namespace, Sort};
use crate::report::Code;
use crate::surface::{Export, Ident, Item, Module, ModuleName};

/// The entities exported so far, each with the item that first exported it.
type Exported = OrderedMap<(Namespace, Symbol), (Entity, Span)>;

impl Resolver<'_, '_> {
    pub(super) fn exports(&mut self, module: &Module) -> Exports {
        let mut exported = Exported::default();
        let Some(list) = module.exports else {
            for id in
                self.globals.ids().filter(|&id| matches!(self.globals[id].origin, Origin::Own(_))).collect::<Vec<_>>()
            {
                // Without a header, only `main` is meant to be used.
                self.globals[id].used |= module.name.is_some();
                // The constructors of a data instance bring their family along.
                let family =
                    self.globals[id].entity.parent.and_then(|parent| self.globals.named(Namespace::Type, parent));
                for id in family.into_iter().chain([id]) {
                    self.export(&mut exported, self.globals[id].entity.clone(), Span::NONE);
                }
            }
            return finish(exported);
        };
        let mut children: FxHashMap<Name, Vec<GlobalId>> = FxHashMap::default();
        for id in self.globals.ids() {
            if let Some(parent) = self.globals[id].entity.parent {
                children.entry(parent).or_default().push(id);
            }
        }
        for export in list {
            match export {
                Export::Module(name) => self.export_module(&mut exported, *name),
                Export::Item(item) => self.export_item(&mut exported, item, &children),
            }
        }
        finish(exported)
    }

    fn export(&mut self, exported: &mut Exported, entity: Entity, span: Span) {
        let key = (entity.sort.namespace(), entity.name.text);
        match exported.get_mut(&key) {
            None => _ = exported.insert(key, (entity, span)),
            Some((same, _)) if same.name == entity.name => same.parent = same.parent.or(entity.parent),
            Some(_) if span.is_none() => {}
            Some((_, first)) => {
                let error = Code::ConflictingExports
                    .at(span, format!("two different things are exported as `{}`", entity.name));
                let error = error.label(*first, "one is exported here");
                self.reporter.push(error.label(span, "and another here"));
            }
        }
    }

    fn export_module(&mut self, exported: &mut Exported, ModuleName { span, name }: ModuleName) {
        if name != self.globals.module && !self.globals.imports.iter().any(|(import, _)| import.alias == name) {
            if !self.lost.any {
                self.reporter.error(
                    Code::InvalidExport,
                    span,
                    format!("`module {name}` is exported, but nothing is imported as `{name}`"),
                );
            }
            return;
        }
        for id in self.globals.ids() {
            if !self.globals.answers_to(id, Some(name)) {
                continue;
            }
            let entity = &self.globals[id].entity;
            let unqualified = |&other: &GlobalId| {
                self.globals[other].entity.name == entity.name && self.globals.answers_to(other, None)
            };
            let unqualified = self.globals.spelt(entity.sort.namespace(), entity.name.text).find(unqualified);
            if let Some(other) = unqualified {
                self.export(exported, entity.clone(), span);
                self.globals[id].used = true;
                self.globals[other].used = true;
            }
        }
    }

    fn export_item(&mut self, exported: &mut Exported, item: &Item, children: &FxHashMap<Name, Vec<GlobalId>>) {
        let namespace = if item.is_type { Namespace::Type } else { Namespace::Value };
        let Some(id) = self.global(namespace, item.name) else { return };
        let entity = self.globals[id].entity.clone();
        if item.members.is_none()
            && exported.get(&(namespace, item.name.text)).is_some_and(|(other, _)| other.name == entity.name)
        {
            self.reporter.warn(
                Warning::DuplicateExports,
                item.span,
                format_args!("`{}` is already exported", item.name),
            );
        }
        self.export(exported, entity.clone(), item.span);
        if item.all_members {
            let members = children.get(&entity.name).map_or(&[][..], Vec::as_slice);
            if members.is_empty() {
                self.reporter.warn(
                    Warning::DodgyExports,
                    item.span,
                    format_args!("`{}` has no constructors or methods in scope", item.name),
                );
            }
            for &child in members {
                self.globals[child].used = true;
                self.export(exported, self.globals[child].entity.clone(), item.span);
            }
        }
        for &member in item.members.unwrap_or_default() {
            if let Some(child) = self.exported_member(&entity, member) {
                self.export(
                    exported,
                    Entity { parent: Some(entity.name), ..self.globals[child].entity.clone() },
                    item.span,
                );
            }
        }
    }

    fn exported_member(&mut self, parent: &Entity, member: Ident) -> Option<GlobalId> {
        for namespace in [Namespace::Value, Namespace::Type] {
            if let Lookup::Found(id) =
                self.globals.lookup_among(namespace, member, |child| child.parent == Some(parent.name))
            {
                return Some(id);
            }
        }
        // A pattern synonym and its fields may be bundled with a data type.
        let loose = |child: &Entity| {
            child.sort == Sort::PatternSynonym || (child.sort == Sort::Field && child.parent.is_none())
        };
        if matches!(parent.sort, Sort::Data | Sort::Family)
            && let Lookup::Found(id) = self.globals.lookup_among(Namespace::Value, member, loose)
        {
            return Some(id);
        }
        self.not_a_member(member, parent, if parent.sort == Sort::Class { "method" } else { "constructor or field" });
        None
    }
}

fn finish(exported: Exported) -> Exports {
    // Built-in syntax is in scope everywhere, so importers have no use for it.
    let is_syntax = |name: Name| name == KNOWN.nil || name == KNOWN.cons || KNOWN.tuple_arity(name).is_some();
    Exports {
        warning: None,
        entities: exported.into_values().map(|(entity, _)| entity).filter(|entity| !is_syntax(entity.name)).collect(),
    }
}
