//! What a module offers to the modules that import it.

use std::sync::Arc;

use hfc_source::{Name, Symbol};
use serde::{Deserialize, Serialize};

use crate::syntax::Fixity;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Exports {
    pub(crate) entities: Vec<Entity>,
    /// The text of a `DEPRECATED` or `WARNING` pragma on the whole module.
    pub(crate) warning: Option<Symbol>,
}

impl Exports {
    /// The exported names of both namespaces.
    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.entities.iter().map(|entity| entity.name.text)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sort {
    Variable,
    Field,
    Method,
    Constructor,
    PatternSynonym,
    Data,
    Synonym,
    Family,
    Class,
}

impl Sort {
    pub fn namespace(self) -> Namespace {
        match self {
            Sort::Variable | Sort::Field | Sort::Method | Sort::Constructor | Sort::PatternSynonym => Namespace::Value,
            Sort::Data | Sort::Synonym | Sort::Family | Sort::Class => Namespace::Type,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Sort::Variable => "variable",
            Sort::Field => "field",
            Sort::Method => "method",
            Sort::Constructor => "constructor",
            Sort::PatternSynonym => "pattern synonym",
            Sort::Data | Sort::Synonym => "type",
            Sort::Family => "family",
            Sort::Class => "class",
        }
    }
}

/// Something that is defined at the top level of a module.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entity {
    pub name: Name,
    pub sort: Sort,
    /// The type or class whose `(..)` includes it.
    pub parent: Option<Name>,
    pub fixity: Option<Fixity>,
    /// The constructors of a data type, the methods of a class, or the labels of a constructor or pattern synonym that
    /// has no unlabelled field. They are defined in the same module, and need not be exported.
    pub members: Option<Arc<[Symbol]>>,
    /// The text of a `DEPRECATED` or `WARNING` pragma.
    pub warning: Option<Symbol>,
}

impl Entity {
    pub fn members(&self) -> impl Iterator<Item = Name> {
        self.members.iter().flat_map(|members| members.iter()).map(|&text| Name { module: self.name.module, text })
    }
}
