//! Resolved syntax: what the type checker reads. Every name says what it refers to, operators are grouped by fixity,
//! implicit quantifiers are listed, record puns and wildcards are expanded, and declarations are in dependency order.
//! Whatever could not be parsed or resolved is an `Error` node, and has been reported.

mod declaration;
mod expr;
mod types;

pub use declaration::{
    ClassDecl, ConstructorDecl, DataDecl, DataDefinition, DataInstance, DefaultDecl, Deriving, Equation, FamilyDecl,
    FamilyInstance, FamilySort, FieldDecl, Foreign, InstanceDecl, MethodDecl, Module, Overlap, Role,
    StandaloneDeriving, Strategy, SynonymDecl, TypeDecl, TypeHead,
};
pub use expr::{
    Argument, Binder, Binding, Bindings, Clause, Direction, Expr, ExprKind, FieldBinding, Group, Guarded, Inline,
    Literal, Pattern, PatternKind, PatternSynonym, Rhs, Statement, StatementKind, Unit,
};
pub use types::{Signature, Type, TypeBinder, TypeKind};

use hfc_source::{Name, Symbol};
use serde::{Deserialize, Serialize};

/// A locally bound term or type variable. Ids count from 0 in each module, one for each binding occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    pub name: Symbol,
    pub id: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reference {
    Local(Local),
    Global(Name),
}

impl Reference {
    pub fn text(self) -> Symbol {
        match self {
            Reference::Local(local) => local.name,
            Reference::Global(name) => name.text,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}
