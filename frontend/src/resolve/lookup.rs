//! Finding what a name refers to, and explaining why it refers to nothing.

use std::fmt::Display;

use hfc_source::{Diagnostic, Name, Symbol, closest};

use super::Resolver;
use super::absent::absent_feature;
use super::fixity::{DEFAULT, Operator};
use super::globals::{Candidates, GlobalId, Lookup, Origin};
use crate::Extension;
use crate::exports::{Entity, Namespace, Sort};
use crate::report::Code;
use crate::surface::Ident;
use crate::syntax::{Fixity, Reference};

fn did_you_mean(error: Diagnostic, written: Ident, better: impl Display) -> Diagnostic {
    error.fix(format!("did you mean `{better}`?"), vec![(written.span, better.to_string())])
}

/// Adds a fix for each candidate that `name` may be a misspelling of.
pub fn suggest_spelling(error: Diagnostic, name: Ident, candidates: impl Iterator<Item = Symbol>) -> Diagnostic {
    let candidates = candidates.filter(|text| text.is_operator() == name.text.is_operator());
    let close = closest(name.text.as_str(), candidates.map(|text| (text.as_str(), text)));
    close.into_iter().fold(error, |error, text| did_you_mean(error, name, Ident { text, ..name }))
}

/// Names from other languages, and what Haskell calls them.
const FOREIGN_HABITS: [(&str, &str); 6] =
    [("!=", "/="), ("true", "True"), ("false", "False"), ("len", "length"), ("Boolean", "Bool"), ("None", "Nothing")];

impl Resolver<'_, '_> {
    /// Resolves a variable or constructor, and gives its fixity.
    fn value(&mut self, name: Ident) -> Option<(Reference, Fixity)> {
        if let Some(local) = self.terms.get(name.text).filter(|_| name.qualifier.is_none()) {
            self.locals[local].used = true;
            self.mentions.push(Reference::Local(local));
            return Some((Reference::Local(local), self.locals[local].fixity.unwrap_or(DEFAULT)));
        }
        let id = self.global(Namespace::Value, name)?;
        Some((Reference::Global(self.mention(id)), self.globals[id].entity.fixity.unwrap_or(DEFAULT)))
    }

    pub(super) fn operator(&mut self, name: Ident) -> (Operator, Option<Reference>) {
        let (reference, fixity) = self.value(name).unzip();
        (Operator { span: name.span, text: Some(name.text), fixity }, reference)
    }

    /// Notes that the binding being resolved depends on a value.
    pub(super) fn mention(&mut self, id: GlobalId) -> Name {
        let name = self.globals[id].entity.name;
        if name.module == self.globals.module {
            self.mentions.push(Reference::Global(name));
        }
        name
    }

    pub(super) fn global(&mut self, namespace: Namespace, name: Ident) -> Option<GlobalId> {
        match self.globals.lookup(namespace, name) {
            Lookup::Found(id) if self.globals[id].contested => {}
            Lookup::Found(id) => {
                self.warn_if_deprecated(name, id);
                return Some(id);
            }
            Lookup::Missing => self.not_in_scope(namespace, name),
            Lookup::Ambiguous(candidates) => self.ambiguous(name, &candidates),
        }
        None
    }

    /// Resolves the name of a method or associated family of `class`.
    pub(super) fn member(&mut self, namespace: Namespace, name: Ident, class: GlobalId) -> Option<Name> {
        let class = self.globals[class].entity.clone();
        if let Lookup::Found(id) =
            self.globals.lookup_among(namespace, name, |entity| entity.parent == Some(class.name))
        {
            return Some(self.globals[id].entity.name);
        }
        self.not_a_member(name, &class, if namespace == Namespace::Type { "associated type" } else { "method" });
        None
    }

    /// Whether an earlier error may be why `name` is not defined.
    fn is_lost(&self, name: Ident) -> bool {
        self.lost.any || self.lost.names.contains(&name.text) || self.reporter.is_full()
    }

    pub(super) fn not_a_member(&mut self, name: Ident, parent: &Entity, noun: &str) {
        if self.is_lost(name) {
            return;
        }
        let error = if parent.members().any(|member| member.text == name.text) {
            Code::NotAMember.at(name.span, format!("the {noun} `{name}` of `{}` is not imported", parent.name))
        } else {
            let error = Code::NotAMember.at(name.span, format!("`{}` has no {noun} called `{name}`", parent.name));
            suggest_spelling(error, name, parent.members().map(|member| member.text))
        };
        self.reporter.push(error);
    }

    fn ambiguous(&mut self, name: Ident, candidates: &Candidates) {
        let mut error = Code::AmbiguousName.at(name.span, format!("`{name}` is ambiguous"));
        let mut seen = Vec::new();
        for &id in candidates {
            let global = &self.globals[id];
            if seen.contains(&global.entity.name) {
                continue;
            }
            seen.push(global.entity.name);
            let import = self.globals.import_of(id);
            error = match (global.origin, import) {
                (Origin::Own(span), _) => error.label(span, "it could be the one defined here"),
                (_, Some(import)) if !import.span.is_none() => {
                    error.label(import.span, "it could be the one imported here")
                }
                _ => {
                    let error = error.note("it could be the one from the Prelude");
                    self.suggest_line(error, format!("import Prelude hiding ({})", name.text.prefix_form()))
                }
            };
            if name.qualifier.is_none() {
                let qualified =
                    Ident { qualifier: Some(import.map_or(self.globals.module, |import| import.alias)), ..name };
                error = error.fix(format!("write `{qualified}`"), vec![(name.span, qualified.to_string())]);
            }
        }
        self.reporter.push(error);
    }

    fn suggest_line(&self, error: Diagnostic, import: String) -> Diagnostic {
        let edits = self.import_place.map(|place| (place, format!("{import}\n")));
        error.fix(format!("add `{import}`"), edits.into_iter().collect())
    }

    fn not_in_scope(&mut self, namespace: Namespace, name: Ident) {
        let declaration = self.declarations.partition_point(|each| each.span.start <= name.span.start);
        if self.is_lost(name) || !self.unknown.insert((declaration, name.qualifier, name.text)) {
            return;
        }
        let mut open = self
            .globals
            .imports
            .iter()
            .filter(|(import, _)| import.provides(name.qualifier) && (import.hiding || import.items.is_none()));
        if let Some(feature) = open.find_map(|(import, _)| absent_feature(import.module.name, name.text)) {
            return self.reporter.unsupported(name.span, feature);
        }
        let noun = match namespace {
            Namespace::Type => "type or class",
            Namespace::Value if name.upper => "constructor",
            Namespace::Value if name.text.is_operator() => "operator",
            Namespace::Value => "variable",
        };
        let error = Code::NotInScope.at(name.span, format!("the {noun} `{name}` is not in scope"));
        let error = self.explain_absence(error, namespace, name);
        self.reporter.push(error);
    }

    fn explain_absence(&self, mut error: Diagnostic, namespace: Namespace, name: Ident) -> Diagnostic {
        let globals = &self.globals;
        let text = name.text.as_str();
        let imported = |qualifier| {
            qualifier == globals.module || globals.imports.iter().any(|(import, _)| import.alias == qualifier)
        };
        if let Some(qualifier) = name.qualifier.filter(|&qualifier| !imported(qualifier)) {
            error = error.note(format!("no module is imported as `{qualifier}`"));
            let exporters = self.modules.exporters(name.text);
            let resembles =
                |module: &&Symbol| module.as_str().split('.').skip(1).any(|part| part.starts_with(qualifier.as_str()));
            if exporters.contains(&qualifier) {
                return self.suggest_line(error, format!("import qualified {qualifier}"));
            } else if let Some(module) = exporters.iter().find(resembles) {
                return self.suggest_line(error, format!("import qualified {module} as {qualifier}"));
            }
        }
        if let Some(id) = globals.spelt(namespace, name.text).next() {
            let qualifier = globals.import_of(id).filter(|import| import.qualified).map(|import| import.alias);
            error = did_you_mean(error, name, Ident { qualifier, ..name });
        }
        let omits = globals.imports.iter().find(|(import, exports)| {
            let offers = |entity: &Entity| entity.name.text == name.text && entity.sort.namespace() == namespace;
            import.provides(name.qualifier)
                && exports.as_ref().is_some_and(|exports| exports.entities.iter().any(offers))
        });
        if let Some((import, _)) = omits {
            let verb = if import.hiding { "hides it" } else { "does not list it" };
            return error.label(import.span, format!("`{}` exports it, but this import {verb}", import.module.name));
        }
        let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
        if let Some(id) = globals.spelt(other, name.text).find(|&id| globals.answers_to(id, name.qualifier)) {
            let entity = &globals[id].entity;
            let owner = entity.parent.map(|parent| format!(" of `{parent}`")).unwrap_or_default();
            error = error.note(format!("there is a {}{owner} of that name", entity.sort.noun()));
            return if entity.sort == Sort::Constructor {
                self.reporter.suggest_extension(error, Extension::DataKinds)
            } else {
                error
            };
        }
        if let Some((_, usual)) = FOREIGN_HABITS.iter().find(|(habit, _)| *habit == text) {
            return did_you_mean(error, name, usual);
        }
        if matches!(text, "mdo" | "rec") {
            return self.reporter.suggest_extension(error, Extension::RecursiveDo);
        }
        if let Some(module) = self.modules.exporters(name.text).first().filter(|_| name.qualifier.is_none()) {
            let item = if name.upper { String::new() } else { format!(" ({})", name.text.prefix_form()) };
            error = self.suggest_line(error, format!("import {module}{item}"));
        }
        let visible = globals
            .ids()
            .filter(|&id| globals[id].entity.sort.namespace() == namespace && globals.answers_to(id, name.qualifier));
        let local = self.terms.names().filter(|_| namespace == Namespace::Value && name.qualifier.is_none());
        suggest_spelling(error, name, visible.map(|id| globals[id].entity.name.text).chain(local))
    }
}
