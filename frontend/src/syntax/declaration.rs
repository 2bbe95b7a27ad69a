//! Modules and their declarations.

use hfc_source::{Name, Span, Symbol};

use super::{Binding, Bindings, Fixity, Local, Signature, Type, TypeBinder};
use crate::Extensions;

#[derive(Clone, Copy, Debug)]
pub struct Module<'a> {
    pub name: Symbol,
    /// The header, or the start of the file.
    pub span: Span,
    pub extensions: Extensions,
    /// Strongly connected components, dependencies first. A promoted constructor counts as a mention of its type, and
    /// an associated family as a mention of its class.
    pub type_groups: &'a [&'a [TypeDecl<'a>]],
    pub family_instances: &'a [FamilyInstance<'a>],
    pub instances: &'a [InstanceDecl<'a>],
    pub derivings: &'a [StandaloneDeriving<'a>],
    pub default: Option<DefaultDecl<'a>>,
    pub foreigns: &'a [Foreign<'a>],
    pub bindings: Bindings<'a>,
    /// The constructors and synonyms of each `COMPLETE` pragma.
    pub complete_sets: &'a [&'a [Name]],
    /// Every data constructor that is in scope, qualified or not.
    pub visible_constructors: &'a [Name],
    /// The imported variables that are in scope unqualified, as candidates for holes. Empty if there is no hole.
    pub imported_values: &'a [Name],
    /// What `main` refers to here, if anything.
    pub main: Option<Name>,
    /// One more than the greatest [`Local::id`].
    pub local_count: u32,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeDecl<'a> {
    Data(&'a DataDecl<'a>),
    Synonym(&'a SynonymDecl<'a>),
    Class(&'a ClassDecl<'a>),
    Family(&'a FamilyDecl<'a>),
}

/// What all type declarations begin with.
#[derive(Clone, Copy, Debug)]
pub struct TypeHead<'a> {
    pub span: Span,
    pub name: Name,
    /// The kind variables that the parameters' and the result's kinds mention and nothing else binds.
    pub implicit: &'a [Local],
    /// In an associated family, a class variable is the class's own `Local`.
    pub parameters: &'a [TypeBinder<'a>],
    pub result_kind: Option<&'a Type<'a>>,
    /// A standalone kind signature.
    pub signature: Option<&'a Signature<'a>>,
    /// A role annotation. `None` inside is `_`.
    pub roles: Option<(Span, &'a [Option<Role>])>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}

#[derive(Clone, Copy, Debug)]
pub struct DataDecl<'a> {
    pub span: Span,
    pub head: TypeHead<'a>,
    pub definition: DataDefinition<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct DataDefinition<'a> {
    pub newtype: bool,
    /// `DatatypeContexts`
    pub context: &'a [Type<'a>],
    pub constructors: &'a [ConstructorDecl<'a>],
    pub derivings: &'a [Deriving<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct ConstructorDecl<'a> {
    pub span: Span,
    pub name: Name,
    /// In GADT syntax, the variables that are quantified implicitly. The head's parameters are not in scope there.
    pub implicit: &'a [Local],
    pub binders: &'a [TypeBinder<'a>],
    pub context: &'a [Type<'a>],
    pub fields: &'a [FieldDecl<'a>],
    /// Present in GADT syntax.
    pub result: Option<&'a Type<'a>>,
    /// Declared with braces.
    pub record: bool,
    /// Declared infix, which derived `Show` and `Read` respect.
    pub infix: bool,
    pub fixity: Fixity,
}

#[derive(Clone, Copy, Debug)]
pub struct FieldDecl<'a> {
    pub span: Span,
    pub label: Option<Name>,
    /// With `StrictData` applied.
    pub strict: bool,
    pub ty: &'a Type<'a>,
}

/// One class of a `deriving` clause.
#[derive(Clone, Copy, Debug)]
pub struct Deriving<'a> {
    pub strategy: Option<Strategy<'a>>,
    pub class: Signature<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Strategy<'a> {
    Stock,
    Newtype,
    Anyclass,
    /// The implicit variables scope over the class or the instance head.
    Via(Signature<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct StandaloneDeriving<'a> {
    pub span: Span,
    pub strategy: Option<Strategy<'a>>,
    pub overlap: Option<Overlap>,
    pub head: Signature<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct SynonymDecl<'a> {
    pub span: Span,
    pub head: TypeHead<'a>,
    pub body: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct ClassDecl<'a> {
    pub span: Span,
    pub head: TypeHead<'a>,
    pub context: &'a [Type<'a>],
    pub dependencies: &'a [(&'a [Local], &'a [Local])],
    pub families: &'a [FamilyDecl<'a>],
    /// Each equation binds variables of its own.
    pub family_defaults: &'a [Equation<'a>],
    pub methods: &'a [MethodDecl<'a>],
    /// A `MINIMAL` pragma in disjunctive normal form.
    pub minimal: Option<&'a [&'a [Name]]>,
}

#[derive(Clone, Copy, Debug)]
pub struct MethodDecl<'a> {
    pub span: Span,
    pub name: Name,
    pub signature: &'a Signature<'a>,
    pub default_signature: Option<&'a Signature<'a>>,
    /// A function binding whose binder is the method.
    pub default: Option<&'a Binding<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct FamilyDecl<'a> {
    pub span: Span,
    pub head: TypeHead<'a>,
    pub sort: FamilySort<'a>,
    /// The parameters that the result determines.
    pub injective: &'a [Local],
}

#[derive(Clone, Copy, Debug)]
pub enum FamilySort<'a> {
    Data,
    Open,
    Closed(&'a [Equation<'a>]),
}

/// `forall binders. left = right`
#[derive(Clone, Copy, Debug)]
pub struct Equation<'a> {
    pub span: Span,
    pub family: Name,
    /// In a class instance, the variables of the instance head are its `Local`s and are not listed here.
    pub implicit: &'a [Local],
    pub binders: &'a [TypeBinder<'a>],
    /// The family applied to its patterns.
    pub left: &'a Type<'a>,
    pub right: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum FamilyInstance<'a> {
    Type(Equation<'a>),
    Data(&'a DataInstance<'a>),
}

/// The variables are as in an [`Equation`].
#[derive(Clone, Copy, Debug)]
pub struct DataInstance<'a> {
    pub span: Span,
    pub family: Name,
    pub implicit: &'a [Local],
    pub binders: &'a [TypeBinder<'a>],
    pub left: &'a Type<'a>,
    pub result_kind: Option<&'a Type<'a>>,
    pub definition: DataDefinition<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct InstanceDecl<'a> {
    pub span: Span,
    pub overlap: Option<Overlap>,
    /// `forall binders. context => Class types`
    pub head: Signature<'a>,
    pub families: &'a [FamilyInstance<'a>],
    /// Function bindings, each with a distinct method of the class as its binder, and its instance signature.
    pub methods: &'a [Binding<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

#[derive(Clone, Copy, Debug)]
pub struct DefaultDecl<'a> {
    pub span: Span,
    pub types: &'a [Type<'a>],
}

/// `foreign import prim "primitive" name :: type`, which only the library may write.
#[derive(Clone, Copy, Debug)]
pub struct Foreign<'a> {
    pub span: Span,
    pub name: Name,
    pub primitive: Symbol,
    pub signature: &'a Signature<'a>,
}
