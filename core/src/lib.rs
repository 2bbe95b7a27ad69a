//! System FC: its syntax, its text format and Lint. This crate knows nothing of Haskell or of the type checker.

mod coercion;
mod declaration;
mod expr;
mod prim;
pub mod store;
mod types;
mod unique;

pub use coercion::{Coercion, Proof, Theory};
pub use declaration::{
    Axiom, Branch, DataCon, Definition, DefinitionSort, Field, Inline, Module, Scope, TyCon, TyConBody,
};
pub use expr::{Alt, Arg, Binder, Binding, Case, Expr, Join, JoinPoint, Literal, Origin, Pattern, Var};
pub use prim::{Effect, Prim, primitive_tycon};
pub use types::{Head, Quantifier, Role, Shape, Substitution, TyBinder, TyVar, Type, Visibility};
pub use unique::Unique;
