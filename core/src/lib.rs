//! System FC: its syntax, its text format and Lint. This crate knows nothing of Haskell or of the type checker.

mod coercion;
mod declaration;
mod effort;
mod expr;
mod lint;
mod prim;
mod scope;
pub mod store;
mod text;
mod types;
mod typing;
mod unique;

pub use coercion::{Coercion, Proof, Theory};
pub use declaration::{
    Axiom, Branch, DataCon, Definition, DefinitionSort, Field, Inline, Module, Scope, TyCon, TyConBody,
};
pub use expr::{Alt, Arg, Binder, Binding, Case, Expr, Join, JoinPoint, Literal, Origin, Pattern, Var};
pub use lint::{Rule, Share, lint, lint_definitions};
pub use prim::{Effect, Prim, primitive_tycon};
pub use scope::ModuleScope;
pub use text::{Annotation, Document, Imports, Listing, PrintOptions, Style, listing, parse, print, show_type};
pub use types::{Head, Quantifier, Role, Shape, Substitution, TyBinder, TyVar, Type, Visibility};
pub use typing::promoted_name;
pub use unique::Unique;
