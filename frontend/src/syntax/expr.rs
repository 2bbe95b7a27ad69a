//! Expressions, patterns and value bindings.

use hfc_source::{Name, Span, Symbol};

use super::{Local, Reference, Signature, Type};

#[derive(Clone, Copy, Debug)]
pub enum Literal<'a> {
    /// Decimal digits, after a minus sign in a negative pattern or under `NegativeLiterals`.
    Integer(&'a str),
    /// `digits` (written like an integer) times ten to the `exponent`.
    Fraction {
        digits: &'a str,
        exponent: i64,
    },
    Char(u32),
    /// Code points.
    String(&'a [u32]),
    /// `1#`, `'c'#`, `1.0##`, `1.0#` and `"text"#`, which only the library may write.
    PrimInt(i64),
    PrimChar(u32),
    PrimDouble(f64),
    PrimFloat(f32),
    PrimString(&'a [u32]),
}

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    /// Without any parentheses around the whole.
    pub span: Span,
    pub kind: ExprKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Var(Reference),
    /// A data constructor or a pattern synonym; also `()`, `[]` and `(,)`.
    Con(Name),
    Literal(Literal<'a>),
    /// `#label`
    Label(Symbol),
    /// A head and one or more arguments. The head is an `App` only if it was in parentheses.
    App(&'a Expr<'a>, &'a [Argument<'a>]),
    /// Left operand, operator, right operand.
    Infix(&'a Expr<'a>, &'a Expr<'a>, &'a Expr<'a>),
    Negate(&'a Expr<'a>),
    /// Operand, operator.
    LeftSection(&'a Expr<'a>, &'a Expr<'a>),
    /// Operator, operand.
    RightSection(&'a Expr<'a>, &'a Expr<'a>),
    Lambda(&'a Clause<'a>),
    /// `\case` and `\cases`: the number of arguments, and the alternatives.
    LambdaCase(usize, &'a [Clause<'a>]),
    Let(&'a Bindings<'a>, &'a Expr<'a>),
    If(&'a Expr<'a>, &'a Expr<'a>, &'a Expr<'a>),
    MultiIf(&'a [Guarded<'a>]),
    /// Each clause has one pattern.
    Case(&'a Expr<'a>, &'a [Clause<'a>]),
    /// The statements before the last, and the last. An `mdo` has been split into `rec` segments.
    Do(&'a [Statement<'a>], &'a Expr<'a>),
    /// Two or more components. A missing one makes it a section.
    Tuple(&'a [Option<Expr<'a>>]),
    UnboxedTuple(&'a [Expr<'a>]),
    List(&'a [Expr<'a>]),
    Sequence {
        from: &'a Expr<'a>,
        then: Option<&'a Expr<'a>>,
        to: Option<&'a Expr<'a>>,
    },
    Comprehension(&'a Expr<'a>, &'a [Statement<'a>]),
    /// The fields are distinct, but may not belong to the constructor.
    Record(Name, &'a [FieldBinding<Expr<'a>>]),
    /// One or more distinct record fields.
    Update(&'a Expr<'a>, &'a [FieldBinding<Expr<'a>>]),
    Annotated(&'a Expr<'a>, &'a Signature<'a>),
    /// `_` or `_name`. The type checker reports it.
    Hole(Symbol),
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum Argument<'a> {
    Value(Expr<'a>),
    Type(&'a Type<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct FieldBinding<T> {
    pub span: Span,
    pub field: Name,
    pub value: T,
}

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub span: Span,
    pub kind: StatementKind<'a>,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Copy, Debug)]
pub enum StatementKind<'a> {
    Bind(&'a Pattern<'a>, &'a Expr<'a>),
    Let(&'a Bindings<'a>),
    Expr(&'a Expr<'a>),
    /// `rec`, with the variables that it binds.
    Rec(&'a [Statement<'a>], &'a [Local]),
    /// The branches of a parallel comprehension, each with the variables that it binds.
    Parallel(&'a [(&'a [Statement<'a>], &'a [Local])]),
}

#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    pub span: Span,
    pub kind: PatternKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum PatternKind<'a> {
    Wildcard,
    /// Global only in a top-level pattern binding.
    Var(Reference),
    As(Reference, &'a Pattern<'a>),
    Lazy(&'a Pattern<'a>),
    Bang(&'a Pattern<'a>),
    Literal(Literal<'a>),
    /// The variable and the digits of `n + k`.
    NPlusK(Reference, &'a str),
    /// A constructor or a pattern synonym, prefix or infix, with its type arguments (`K @a x`) and its arguments.
    Con(Name, &'a [Signature<'a>], &'a [Pattern<'a>]),
    /// The fields are distinct, but may not belong to the constructor.
    Record(Name, &'a [FieldBinding<Pattern<'a>>]),
    /// Two or more components.
    Tuple(&'a [Pattern<'a>]),
    UnboxedTuple(&'a [Pattern<'a>]),
    List(&'a [Pattern<'a>]),
    View(&'a Expr<'a>, &'a Pattern<'a>),
    /// The signature's implicit variables are bound, not quantified.
    Annotated(&'a Pattern<'a>, &'a Signature<'a>),
    /// Holds the subpatterns of, say, an unknown constructor, so that their variables are still bound.
    Error(&'a [Pattern<'a>]),
}

/// An equation of a function, an alternative of a `case`, or a lambda.
#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    pub span: Span,
    pub patterns: &'a [Pattern<'a>],
    pub rhs: Rhs<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Rhs<'a> {
    /// At least one. A plain right side is one without guards.
    pub alternatives: &'a [Guarded<'a>],
    /// The `where` clause.
    pub bindings: Bindings<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Guarded<'a> {
    pub guards: &'a [Statement<'a>],
    pub body: Expr<'a>,
}

/// Each group refers only to itself and to earlier groups.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bindings<'a> {
    pub groups: &'a [Group<'a>],
}

/// A strongly connected component of bindings.
#[derive(Clone, Copy, Debug)]
pub struct Group<'a> {
    pub recursive: bool,
    /// The components that remain when references to variables with signatures are ignored, dependencies first.
    pub units: &'a [Unit<'a>],
}

/// Bindings whose types are inferred together.
#[derive(Clone, Copy, Debug)]
pub struct Unit<'a> {
    pub recursive: bool,
    pub bindings: &'a [Binding<'a>],
    /// The local term variables from outside the unit that it mentions.
    pub free: &'a [Local],
}

#[derive(Clone, Copy, Debug)]
pub enum Binding<'a> {
    /// Also `x = e`, as one clause without patterns. The clauses have equally many patterns. A definition that could
    /// not be parsed, or a signature without one, has an `Error` body.
    Function { span: Span, binder: Binder<'a>, clauses: &'a [Clause<'a>] },
    /// `binders` lists the variables of the pattern. `!x = e` is a pattern binding.
    Pattern { span: Span, pattern: &'a Pattern<'a>, rhs: Rhs<'a>, binders: &'a [Binder<'a>] },
    /// Top level only. It depends on its pattern and not on its builder's clauses; and a reference to it is never
    /// ignored, signature or not.
    Synonym(&'a PatternSynonym<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Binder<'a> {
    pub span: Span,
    pub name: Reference,
    pub signature: Option<&'a Signature<'a>>,
    pub inline: Inline,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inline {
    #[default]
    Default,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug)]
pub struct PatternSynonym<'a> {
    pub span: Span,
    pub name: Name,
    pub signature: Option<&'a Signature<'a>>,
    /// Variables that the pattern binds.
    pub parameters: &'a [Local],
    /// One for each parameter of a record synonym; otherwise none.
    pub fields: &'a [Name],
    pub pattern: &'a Pattern<'a>,
    pub direction: Direction<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Direction<'a> {
    /// `<-`
    MatchOnly,
    /// `=`
    Implicit,
    /// `<- … where`
    Explicit(&'a [Clause<'a>]),
}
