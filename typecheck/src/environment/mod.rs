//! The top-level entities that a module can see: its own so far, and those of everything it imports, directly or not.

mod index;
mod interface;
mod table;

use std::cell::OnceCell;
use std::sync::Arc;

use hfc_core::{Axiom, Head, Role, Shape, Type, Visibility};
use hfc_source::{Name, Symbol};
use rustc_hash::FxHashMap;

use crate::types::is_polytype;

pub(crate) use index::{Index, Search};
pub use interface::Interface;
pub(crate) use interface::{
    Class, Constructor, Dependency, Equations, Family, Instance, Method, PatternSynonym, TypeBody, TypeInfo,
};

pub(crate) struct Environment {
    /// The module being checked. Its instances must be added through the methods below, which index them.
    pub own: Interface,
    imports: Vec<Arc<Interface>>,
    positions: FxHashMap<Symbol, usize>,
    /// A class's instances are decoded and indexed when it is first asked about.
    instances: FxHashMap<Name, OnceCell<Index<Arc<Instance>>>>,
    /// For the dictionary of each of this module's instances, its position among this module's of that class.
    own_positions: FxHashMap<Name, usize>,
    family_instances: FxHashMap<Name, Index<Arc<Axiom>>>,
    /// The instances of injective families again, by their results.
    family_results: FxHashMap<Name, Index<Arc<Axiom>>>,
    /// How many times each generated name has been asked for.
    generated: FxHashMap<Symbol, u32>,
}

impl Environment {
    pub fn new(module: Symbol, imports: &[Arc<Interface>]) -> Environment {
        let mut environment = Environment {
            own: Interface::new(module),
            imports: imports.to_vec(),
            positions: imports.iter().enumerate().map(|(position, import)| (import.module, position)).collect(),
            instances: imports.iter().flat_map(|it| it.instances.keys()).map(|&it| (it, OnceCell::new())).collect(),
            own_positions: FxHashMap::default(),
            family_instances: FxHashMap::default(),
            family_results: FxHashMap::default(),
            generated: FxHashMap::default(),
        };
        for import in imports {
            import.family_instances.iter().for_each(|axiom| environment.index_family_instance(axiom));
        }
        environment
    }

    /// The imported modules, then this one.
    pub fn interfaces(&self) -> impl Iterator<Item = &Interface> {
        self.imports.iter().map(Arc::as_ref).chain([&self.own])
    }

    fn home(&self, name: Name) -> Option<&Interface> {
        if name.module == self.own.module {
            return Some(&self.own);
        }
        self.positions.get(&name.module).map(|&position| &*self.imports[position])
    }

    pub fn type_info(&self, name: Name) -> Option<&Arc<TypeInfo>> {
        self.home(name)?.types.get(&name.text)
    }

    pub fn class(&self, name: Name) -> Option<&Class> {
        if let TypeBody::Class(class) = &self.type_info(name)?.body { Some(class) } else { None }
    }

    /// The class of a constraint, and its arguments.
    pub fn as_class(&self, constraint: Type) -> Option<(&Class, &'static [Type])> {
        let (name, arguments) = constraint.as_data()?;
        Some((self.class(name)?, arguments))
    }

    /// Whether assuming a constraint might make two types equal.
    pub fn may_equate(&self, constraint: Type) -> bool {
        !is_polytype(constraint) && self.as_class(constraint).is_none_or(|(class, _)| class.may_equate)
    }

    /// Whether wanting a constraint might say what a meta is.
    pub fn may_improve(&self, constraint: Type) -> bool {
        !is_polytype(constraint) && self.as_class(constraint).is_none_or(|(class, _)| class.may_improve)
    }

    pub fn family(&self, name: Name) -> Option<&Family> {
        if let TypeBody::Family(family) = &self.type_info(name)?.body { Some(family) } else { None }
    }

    pub fn value(&self, name: Name) -> Option<Type> {
        self.home(name)?.values.get(&name.text).copied()
    }

    pub fn constructor(&self, name: Name) -> Option<&Arc<Constructor>> {
        self.home(name)?.constructors.get(&name.text)
    }

    pub fn pattern_synonym(&self, name: Name) -> Option<&Arc<PatternSynonym>> {
        self.home(name)?.synonyms.get(&name.text)
    }

    /// A constructor, or the one that stands for a pattern synonym in its view.
    pub fn constructor_or_synonym(&self, name: Name) -> Option<&Arc<Constructor>> {
        self.constructor(name).or_else(|| Some(&self.pattern_synonym(name)?.matched))
    }

    /// The constructors, or the pattern synonym, that have a record field.
    pub fn field_owners(&self, field: Name) -> &[Name] {
        self.home(field).and_then(|home| home.fields.get(&field.text)).map_or(&[], Vec::as_slice)
    }

    /// The constructors of a data type or newtype.
    pub fn constructors_of(&self, tycon: Name) -> &[Name] {
        match self.type_info(tycon).map(|info| &info.body) {
            Some(TypeBody::Data(constructors)) => constructors,
            Some(TypeBody::Newtype { constructor, .. }) => std::slice::from_ref(constructor),
            _ => &[],
        }
    }

    /// Whether a value of a constructor's type could have been made by another.
    pub fn has_siblings(&self, constructor: &Constructor) -> bool {
        self.constructors_of(constructor.core.tycon).len() > 1
    }

    /// The kind of a named head.
    pub fn head_kind(&self, head: Head) -> Option<Type> {
        match head {
            Head::Data(name) | Head::Family(name) => Some(self.type_info(name)?.kind),
            Head::Promoted(name) => self.constructor(name)?.promoted_kind(),
            _ => None,
        }
    }

    /// For each argument of a head, without end, how the `forall` of its kind that binds it is supplied, if one does.
    fn quantifiers(&self, head: Head) -> impl Iterator<Item = Option<Visibility>> + use<> {
        let mut kind = self.head_kind(head).filter(|kind| kind.has_polymorphism());
        std::iter::from_fn(move || {
            let (visibility, rest) = match kind.map(Type::shape) {
                Some(Shape::Forall(quantifier, _, rest)) => (Some(quantifier.visibility), Some(rest)),
                Some(Shape::Con(Head::Arrow, &[_, rest])) => (None, Some(rest)),
                _ => (None, None),
            };
            kind = rest;
            Some(visibility)
        })
    }

    /// Whether each argument of a head is a kind argument: one that a `forall` of the head's kind binds.
    pub fn dependent_arguments(&self, head: Head) -> impl Iterator<Item = bool> + use<> {
        self.quantifiers(head).map(|visibility| visibility.is_some())
    }

    /// Whether each argument of a head is written in source.
    pub fn written_arguments(&self, head: Head) -> impl Iterator<Item = bool> + use<> {
        self.quantifiers(head).map(|visibility| visibility.is_none_or(|it| it == Visibility::Required))
    }

    /// Those of the arguments that are written in source.
    pub fn visible_arguments<'t>(&self, head: Head, arguments: &'t [Type]) -> impl Iterator<Item = Type> + use<'t> {
        arguments
            .iter()
            .zip(self.written_arguments(head))
            .filter_map(|(&argument, written)| written.then_some(argument))
    }

    /// A name of this module that has not been generated before: `text`, with a number after it if need be.
    pub fn unique_name(&mut self, text: &str) -> Name {
        let symbol = Symbol::new(text);
        let count = self.generated.entry(symbol).or_default();
        *count += 1;
        match *count {
            1 => Name { module: self.own.module, text: symbol },
            count => self.unique_name(&format!("{text}${count}")),
        }
    }

    /// The role of an argument when two applications of a head are compared at the representational role.
    pub fn role(&self, head: Head, position: usize) -> Role {
        match head {
            Head::Arrow | Head::FatArrow | Head::Tuple => Role::Representational,
            Head::Data(name) => {
                self.type_info(name).and_then(|info| info.roles.get(position).copied()).unwrap_or(Role::Nominal)
            }
            _ => Role::Nominal,
        }
    }

    /// The instances of a class that might unify with the arguments; all of them, if there are no arguments.
    pub fn instances(&self, class: Name, arguments: &[Type]) -> Vec<Arc<Instance>> {
        self.instances_for(class, arguments, Search::Unifying).cloned().collect()
    }

    pub fn instances_for(
        &self,
        class: Name,
        arguments: &[Type],
        search: Search,
    ) -> impl Iterator<Item = &Arc<Instance>> + use<'_> {
        let build = || {
            let mut index = Index::default();
            for instance in self.interfaces().filter_map(|it| it.instances.get(&class)).flat_map(|list| list.iter()) {
                index.insert(&instance.arguments, Arc::clone(instance));
            }
            index
        };
        self.instances
            .get(&class)
            .map(|index| index.get_or_init(build).candidates(arguments, search))
            .into_iter()
            .flatten()
    }

    /// Those that might agree with the arguments on the left of a functional dependency.
    pub fn instances_by(&self, class: Name, arguments: &[Type], dependency: &Dependency) -> Vec<Arc<Instance>> {
        let anything = Type::new(Shape::Bound(0));
        let mask = |(position, &argument)| if dependency.from.contains(&position) { argument } else { anything };
        self.instances(class, &arguments.iter().enumerate().map(mask).collect::<Vec<Type>>())
    }

    /// The instances of an open injective family that might have this result.
    pub fn family_instances_by_result(&self, family: Name, result: Type) -> Vec<Arc<Axiom>> {
        self.family_results
            .get(&family)
            .map_or_else(Vec::new, |index| index.candidates(&[result], Search::Unifying).cloned().collect())
    }

    /// The instances of an open type family or a data family that might unify with the arguments.
    pub fn family_instances(&self, family: Name, arguments: &[Type]) -> Vec<Arc<Axiom>> {
        self.family_instances
            .get(&family)
            .map_or_else(Vec::new, |index| index.candidates(arguments, Search::Unifying).cloned().collect())
    }

    pub fn add_instance(&mut self, instance: Arc<Instance>) {
        if let Some(index) = self.instances.entry(instance.class).or_default().get_mut() {
            index.insert(&instance.arguments, Arc::clone(&instance));
        }
        let own = self.own.instances.entry(instance.class).or_default();
        self.own_positions.insert(instance.dictionary, own.len());
        own.push(instance);
    }

    /// Replaces this module's instance that has the same dictionary and head, as inferring a context requires.
    pub fn replace_instance(&mut self, instance: &Arc<Instance>) {
        let Some(&position) = self.own_positions.get(&instance.dictionary) else { return };
        let own = self.own.instances.entry(instance.class).or_default();
        own[position] = Arc::clone(instance);
        // This module's instances are the last of the index.
        if let Some(index) = self.instances.get_mut(&instance.class).and_then(OnceCell::get_mut) {
            let entries = index.entries_mut();
            entries[entries.len() - own.len() + position] = Arc::clone(instance);
        }
    }

    pub fn add_family_instance(&mut self, axiom: Arc<Axiom>) {
        self.index_family_instance(&axiom);
        self.own.family_instances.push(axiom);
    }

    fn index_family_instance(&mut self, axiom: &Arc<Axiom>) {
        let branch = &axiom.branches[0];
        self.family_instances.entry(axiom.tycon).or_default().insert(&branch.patterns, Arc::clone(axiom));
        if self.family(axiom.tycon).is_some_and(|family| !family.injective.is_empty()) {
            self.family_results.entry(axiom.tycon).or_default().insert(&[branch.result], Arc::clone(axiom));
        }
    }
}
