//! Modules and what they declare.

use std::sync::Arc;

use hfc_source::{Name, Span, Symbol};
use serde::{Deserialize, Serialize};

use crate::{Expr, Role, TyBinder, Type};

/// Everything in a module is in scope throughout it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Module {
    pub name: Symbol,
    pub tycons: Vec<Arc<TyCon>>,
    pub axioms: Vec<Arc<Axiom>>,
    pub definitions: Vec<Definition>,
}

/// The declarations that a piece of Core may refer to.
pub trait Scope {
    fn tycon(&self, name: Name) -> Option<Arc<TyCon>>;
    fn datacon(&self, name: Name) -> Option<Arc<DataCon>>;
    fn axiom(&self, name: Name) -> Option<Arc<Axiom>>;
    /// Every axiom about a type family or a data family.
    fn family_axioms(&self, family: Name) -> Vec<Arc<Axiom>>;
    fn global_type(&self, name: Name) -> Option<Type>;
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TyCon {
    pub name: Name,
    pub kind: Type,
    /// One for each parameter, kind parameters included. Further arguments are nominal.
    pub roles: Vec<Role>,
    pub body: TyConBody,
}

impl TyCon {
    /// Empty unless this is a data type.
    pub fn constructors(&self) -> &[Arc<DataCon>] {
        if let TyConBody::Data(constructors) = &self.body { constructors } else { &[] }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TyConBody {
    Primitive,
    /// A class is a data type of kind `… -> Constraint` with one constructor: superclasses, then methods.
    Data(Vec<Arc<DataCon>>),
    /// The name of the representational axiom that unwraps it.
    Newtype(Name),
    /// Each instance is a representational axiom to a data type or newtype of its own.
    DataFamily,
    /// Each instance is a nominal axiom with one branch.
    OpenFamily {
        arity: usize,
    },
    /// The axiom that holds all the equations, if there are any.
    ClosedFamily {
        arity: usize,
        axiom: Option<Name>,
    },
}

/// `name : forall universals existentials. fields -> tycon universals`. The equalities of a GADT constructor and the
/// dictionaries that it stores are fields.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DataCon {
    pub name: Name,
    pub tycon: Name,
    /// Its position among the constructors of its type.
    pub tag: u32,
    pub universals: Vec<TyBinder>,
    pub existentials: Vec<TyBinder>,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Field {
    pub ty: Type,
    pub strict: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axiom {
    pub name: Name,
    /// Nominal for a type family; representational for a newtype or a data family.
    pub role: Role,
    pub tycon: Name,
    /// A branch applies only where each earlier one is apart from the arguments or compatible with it.
    pub branches: Vec<Branch>,
}

/// `forall binders. tycon patterns ~ result`. A newtype's axiom may be eta-reduced.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Branch {
    pub binders: Vec<TyBinder>,
    pub patterns: Vec<Type>,
    pub result: Type,
}

/// A top-level value. Its type is lifted.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition {
    pub name: Name,
    pub ty: Type,
    pub body: Expr,
    pub sort: DefinitionSort,
    pub inline: Inline,
    #[serde(skip)]
    pub span: Span,
}

/// A hint to the optimiser about the form of a definition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum DefinitionSort {
    #[default]
    Ordinary,
    /// `\@types dictionaries -> Con @… (member @types dictionaries) …`, where each member is a definition.
    Instance,
    /// `\@types dictionary -> case dictionary of Con … -> field`, for a method or a superclass.
    Selector,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inline {
    #[default]
    Default,
    Always,
    Never,
}
