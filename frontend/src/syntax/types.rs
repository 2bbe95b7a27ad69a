//! Types and kinds as they are written.

use hfc_source::{Name, Span, Symbol};

use super::Local;

/// A type in a place that binds its free variables: a signature, an annotation, an instance head.
#[derive(Clone, Copy, Debug)]
pub struct Signature<'a> {
    /// The variables that were not in scope, in order of first occurrence.
    pub implicit: &'a [Local],
    pub ty: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Type<'a> {
    pub span: Span,
    pub kind: TypeKind<'a>,
}

impl<'a> Type<'a> {
    /// What this applies to its arguments.
    pub fn head(&self) -> &Type<'a> {
        let mut ty = self;
        while let TypeKind::App(function, _) | TypeKind::KindApp(function, _) = ty.kind {
            ty = function;
        }
        ty
    }
}

#[derive(Clone, Copy, Debug)]
pub enum TypeKind<'a> {
    Var(Local),
    /// Also `*`, and `[]` and `(,)` in prefix position, by their known names.
    Con(Name),
    /// A data constructor, with or without a tick.
    Promoted(Name),
    /// `(->)`
    Arrow,
    /// Operators too.
    App(&'a Type<'a>, &'a Type<'a>),
    /// `t @k`
    KindApp(&'a Type<'a>, &'a Type<'a>),
    Function(&'a Type<'a>, &'a Type<'a>),
    /// `[t]`
    List(&'a Type<'a>),
    /// No components, or two or more. The kind may be `Type` or `Constraint`.
    Tuple(&'a [Type<'a>]),
    UnboxedTuple(&'a [Type<'a>]),
    /// `'[a]`, `[a, b]`
    PromotedList(&'a [Type<'a>]),
    PromotedTuple(&'a [Type<'a>]),
    /// In decimal.
    Nat(Symbol),
    Text(Symbol),
    Forall(&'a [TypeBinder<'a>], &'a Type<'a>),
    /// `forall k -> t`
    VisibleForall(&'a [TypeBinder<'a>], &'a Type<'a>),
    Qualified(&'a [Type<'a>], &'a Type<'a>),
    /// `t :: k`
    Annotated(&'a Type<'a>, &'a Type<'a>),
    /// Kept only around a `forall`, whose variables then do not scope over a binding.
    Parenthesised(&'a Type<'a>),
    Wildcard,
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeBinder<'a> {
    pub span: Span,
    pub var: Local,
    pub kind: Option<&'a Type<'a>>,
    /// Written in braces.
    pub inferred: bool,
}
