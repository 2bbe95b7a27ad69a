//! Entering a module's own top-level names, before any use of them is resolved.

use std::sync::Arc;

use hfc_source::{Name, OrderedMap, Symbol};

use super::Resolver;
use super::bindings::Declared;
use super::globals::{Lookup, Origin, built_in_fixity};
use crate::Extension;
use crate::exports::{Entity, Namespace, Sort};
use crate::surface::{Class, Data, Declaration, DeclarationKind as Surface, Ident, PatternSynonym, Type, TypeKind};
use crate::syntax::Reference;

impl<'a> Resolver<'a, '_> {
    /// `None` if the name is taken.
    pub(super) fn define(
        &mut self,
        name: Ident,
        sort: Sort,
        parent: Option<Name>,
        members: Option<Arc<[Symbol]>>,
    ) -> Option<Name> {
        if let Some((other, first)) = self.globals.own(sort.namespace(), name.text) {
            self.globals[other].contested = true;
            let fields = sort == Sort::Field && self.globals[other].entity.sort == Sort::Field;
            let excused = self.lost.names.contains(&name.text)
                || (fields && self.reporter.refuse(Extension::DuplicateRecordFields, name.span));
            if !excused {
                self.reporter.duplicate(name.span, first, format!("`{name}` is defined twice"));
            }
            return None;
        }
        let defined = Name { module: self.globals.module, text: name.text };
        let fixity = built_in_fixity(sort.namespace(), defined);
        self.globals
            .add(Entity { name: defined, sort, parent, fixity, members, warning: None }, Origin::Own(name.span));
        Some(defined)
    }

    /// The name that this very occurrence defined. A duplicate defined none.
    pub(super) fn defined(&self, namespace: Namespace, name: Ident) -> Option<Name> {
        self.globals
            .own(namespace, name.text)
            .filter(|&(_, span)| span == name.span)
            .map(|(id, _)| self.globals[id].entity.name)
    }

    /// Defines everything but the variables of value bindings and pattern synonyms.
    pub(super) fn define_types(&mut self, declarations: &[Declaration<'a>]) {
        for declaration in declarations {
            match declaration.kind {
                Surface::Data(head, data) => {
                    let constructors = data.constructors.iter().map(|constructor| constructor.name.text).collect();
                    let name = self.define(head.name, Sort::Data, None, Some(constructors));
                    self.define_constructors(data, name);
                }
                Surface::Synonym(head, _) => _ = self.define(head.name, Sort::Synonym, None, None),
                Surface::Family(family) => _ = self.define(family.head.name, Sort::Family, None, None),
                Surface::Class(class) => self.define_class(class),
                Surface::Foreign(name, ..) => _ = self.define(name, Sort::Variable, None, None),
                _ => {}
            }
        }
        for declaration in declarations {
            match declaration.kind {
                Surface::DataInstance(left, data) => {
                    let family = self.global(Namespace::Type, left.family).map(|id| self.globals[id].entity.name);
                    self.define_constructors(data, family);
                }
                Surface::Instance(_, head, members) => self.define_associated_constructors(head, members),
                _ => {}
            }
        }
    }

    fn define_associated_constructors(&mut self, mut head: &Type<'a>, members: &[Declaration<'a>]) {
        while let TypeKind::Forall(_, inner) | TypeKind::Qualified(_, inner) = head.kind {
            head = inner;
        }
        for member in members {
            if let Surface::DataInstance(left, data) = member.kind {
                let family = match head.head().map(|class| self.globals.lookup(Namespace::Type, class)) {
                    Some(Lookup::Found(class)) => self.member(Namespace::Type, left.family, class),
                    _ => None,
                };
                self.define_constructors(data, family);
            }
        }
    }

    /// Without a parent, the declaration is in error and will be dropped.
    fn define_constructors(&mut self, data: &Data<'a>, parent: Option<Name>) {
        // The constructors of one type share their fields. This holds the last constructor to have each.
        let mut fields: OrderedMap<Symbol, usize> = OrderedMap::default();
        for (index, constructor) in data.constructors.iter().enumerate() {
            let labels = || constructor.fields.iter().filter_map(|field| field.label);
            let members = (constructor.record || constructor.fields.is_empty())
                .then(|| labels().map(|label| label.text).collect());
            if parent.is_none() || self.define(constructor.name, Sort::Constructor, parent, members).is_none() {
                self.lost.names.extend(labels().chain([constructor.name]).map(|name| name.text));
                continue;
            }
            for label in labels() {
                match fields.insert(label.text, index) {
                    Some(other) if other != index => {}
                    _ => _ = self.define(label, Sort::Field, parent, None),
                }
            }
        }
    }

    fn define_class(&mut self, class: &Class<'a>) {
        let signed =
            |member: &Declaration<'a>| if let Surface::Signature(names, _) = member.kind { names } else { &[] };
        let methods = || class.members.iter().flat_map(signed);
        let Some(name) =
            self.define(class.head.name, Sort::Class, None, Some(methods().map(|method| method.text).collect()))
        else {
            return self.lost.names.extend(methods().map(|method| method.text));
        };
        for &method in methods() {
            self.define(method, Sort::Method, Some(name), None);
        }
        for member in class.members {
            if let Surface::Family(family) = member.kind {
                self.define(family.head.name, Sort::Family, Some(name), None);
            }
        }
    }

    pub(super) fn define_pattern_synonym(&mut self, synonym: &PatternSynonym<'a>, declared: &mut Declared<'a>) {
        let labels = if synonym.record { synonym.parameters } else { &[] };
        let members =
            (labels.len() == synonym.parameters.len()).then(|| labels.iter().map(|label| label.text).collect());
        if let Some(name) = self.define(synonym.name, Sort::PatternSynonym, None, members) {
            declared.insert(synonym.name, Reference::Global(name));
            for &label in labels {
                self.define(label, Sort::Field, None, None);
            }
        }
    }

    /// Applies the fixity declarations of the module and of its classes. One declaration covers both namespaces.
    pub(super) fn define_fixities(&mut self, declarations: &[Declaration<'a>], declared: &Declared<'a>) {
        let members = |declaration: &Declaration<'a>| {
            if let Surface::Class(class) = declaration.kind { class.members } else { &[] }
        };
        for (name, fixity) in
            self.fixity_declarations(declarations.iter().chain(declarations.iter().flat_map(members)).copied())
        {
            let owners = self.globals.own_in_either(name.text);
            owners.iter().for_each(|&id| self.globals[id].entity.fixity = Some(fixity));
            if owners.is_empty() {
                self.missing_binding(name, "a fixity", declared);
            }
        }
    }
}
