//! Syntax as it is parsed: names are text, operators are not yet grouped, and patterns are expressions, because the
//! parser cannot tell which it is reading until it meets a `=` or a `<-`.

use std::fmt;

use hfc_source::{Span, Symbol};

use crate::syntax::{Fixity, Inline, Literal, Overlap, Role};

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub span: Span,
    pub qualifier: Option<Symbol>,
    /// Also `()`, `[]` and `(,)`.
    pub text: Symbol,
    /// Whether it is spelt like a constructor.
    pub upper: bool,
}

impl fmt::Display for Ident {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(f, "{qualifier}.{}", self.text),
            None => write!(f, "{}", self.text),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleName {
    pub span: Span,
    pub name: Symbol,
}

#[derive(Debug, Default)]
pub struct Module<'a> {
    pub name: Option<ModuleName>,
    /// The text of a `DEPRECATED` or `WARNING` pragma in the header.
    pub warning: Option<Symbol>,
    pub exports: Option<&'a [Export<'a>]>,
    pub imports: Vec<Import<'a>>,
    pub declarations: &'a [Declaration<'a>],
    /// The start of the line of the first import or declaration.
    pub import_place: Option<Span>,
    /// Names that a declaration with a syntax error may have defined.
    pub lost_names: Vec<Symbol>,
    /// Whether an import has a syntax error.
    pub lost_import: bool,
    /// Whether a declaration with a syntax error may have given an instance or a constraint.
    pub lost_instances: bool,
}

impl Module<'_> {
    pub fn name(&self) -> Symbol {
        self.name.map_or_else(|| Symbol::new("Main"), |header| header.name)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Export<'a> {
    Item(Item<'a>),
    Module(ModuleName),
}

/// An entry of an import or export list.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub span: Span,
    pub name: Ident,
    pub is_type: bool,
    /// `(..)`
    pub all_members: bool,
    pub members: Option<&'a [Ident]>,
}

#[derive(Clone, Copy, Debug)]
pub struct Import<'a> {
    /// `Span::NONE` for the implicit import of the Prelude.
    pub span: Span,
    pub module: ModuleName,
    pub qualified: bool,
    /// The module's own name, unless there is an `as`.
    pub alias: Symbol,
    pub hiding: bool,
    pub items: Option<&'a [Item<'a>]>,
}

impl Import<'_> {
    /// Whether it brings names into scope with this qualifier, or with none.
    pub fn provides(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(!self.qualified, |qualifier| qualifier == self.alias)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub span: Span,
    pub kind: DeclarationKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum DeclarationKind<'a> {
    Signature(&'a [Ident], &'a Type<'a>),
    Fixity(Fixity, &'a [Ident]),
    /// Adjacent clauses. There are none if one has a syntax error.
    Function(Ident, &'a [Clause<'a>]),
    Pattern(&'a Expr<'a>, &'a Rhs<'a>),
    Inline(Ident, Inline),
    /// A `SPECIALISE` pragma or, without types, an `SCC` pragma.
    Specialise(Ident, &'a [Type<'a>]),
    SpecialiseInstance(&'a Type<'a>),
    Rules(&'a [Rule<'a>]),
    Deprecated(&'a [(Ident, Symbol)]),
    /// The subject of an `ANN` pragma.
    Annotation(Ident),
    Minimal(&'a Formula<'a>),
    Complete(&'a [Ident]),
    DefaultSignature(&'a [Ident], &'a Type<'a>),
    PatternSignature(&'a [Ident], &'a Type<'a>),
    PatternSynonym(&'a PatternSynonym<'a>),
    Data(Head<'a>, &'a Data<'a>),
    Synonym(Head<'a>, &'a Type<'a>),
    Class(&'a Class<'a>),
    Family(&'a Family<'a>),
    KindSignature(Ident, &'a Type<'a>),
    Roles(Ident, &'a [Option<Role>]),
    TypeInstance(&'a Equation<'a>),
    DataInstance(&'a FamilyPatterns<'a>, &'a Data<'a>),
    Instance(Option<Overlap>, &'a Type<'a>, &'a [Declaration<'a>]),
    Deriving(Option<Strategy<'a>>, Option<Overlap>, &'a Type<'a>),
    Default(&'a [Type<'a>]),
    Foreign(Ident, Symbol, &'a Type<'a>),
    /// A pragma that hfc has no use for, or something with a syntax error.
    Ignored,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    pub type_binders: Option<&'a [TypeBinder<'a>]>,
    /// Term variables, whose `kind` is their type.
    pub binders: &'a [TypeBinder<'a>],
    pub left: Expr<'a>,
    pub right: Expr<'a>,
}

/// The body of a `MINIMAL` pragma.
#[derive(Clone, Copy, Debug)]
pub enum Formula<'a> {
    Method(Ident),
    All(&'a [Formula<'a>]),
    Any(&'a [Formula<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub struct PatternSynonym<'a> {
    pub name: Ident,
    pub parameters: &'a [Ident],
    pub record: bool,
    pub pattern: Expr<'a>,
    /// Defined with `=`.
    pub invertible: bool,
    pub builder: Option<&'a [Clause<'a>]>,
}

#[derive(Clone, Copy, Debug)]
pub struct Head<'a> {
    pub span: Span,
    pub name: Ident,
    pub parameters: &'a [TypeBinder<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Data<'a> {
    pub newtype: bool,
    pub context: &'a [Type<'a>],
    pub kind: Option<&'a Type<'a>>,
    pub constructors: &'a [Constructor<'a>],
    pub derivings: &'a [(Option<Strategy<'a>>, &'a [Type<'a>])],
}

#[derive(Clone, Copy, Debug)]
pub struct Constructor<'a> {
    pub span: Span,
    pub name: Ident,
    pub binders: Option<&'a [TypeBinder<'a>]>,
    pub context: &'a [Type<'a>],
    pub fields: &'a [Field<'a>],
    pub result: Option<&'a Type<'a>>,
    pub record: bool,
    pub infix: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub label: Option<Ident>,
    pub ty: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Strategy<'a> {
    Stock,
    Newtype,
    Anyclass,
    Via(&'a Type<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    pub context: &'a [Type<'a>],
    pub head: Head<'a>,
    pub dependencies: &'a [(&'a [Ident], &'a [Ident])],
    pub members: &'a [Declaration<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Family<'a> {
    pub head: Head<'a>,
    pub data: bool,
    pub kind: Option<&'a Type<'a>>,
    /// `= result`
    pub result: Option<Ident>,
    /// `| result -> parameters`
    pub injectivity: Option<(Ident, &'a [Ident])>,
    /// Of a closed family.
    pub equations: Option<&'a [Equation<'a>]>,
}

/// The left side of a family instance.
#[derive(Clone, Copy, Debug)]
pub struct FamilyPatterns<'a> {
    pub binders: Option<&'a [TypeBinder<'a>]>,
    pub family: Ident,
    pub ty: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Equation<'a> {
    pub span: Span,
    pub left: FamilyPatterns<'a>,
    pub right: &'a Type<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Type<'a> {
    pub span: Span,
    pub kind: TypeKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeKind<'a> {
    Var(Ident),
    Con(Ident),
    Promoted(Ident),
    Star,
    Arrow,
    App(&'a Type<'a>, &'a Type<'a>),
    KindApp(&'a Type<'a>, &'a Type<'a>),
    /// The first operand, then each operator with the operand after it.
    Operators(&'a Type<'a>, &'a [(Type<'a>, Type<'a>)]),
    Function(&'a Type<'a>, &'a Type<'a>),
    List(&'a Type<'a>),
    Tuple(&'a [Type<'a>]),
    UnboxedTuple(&'a [Type<'a>]),
    PromotedList(&'a [Type<'a>]),
    PromotedTuple(&'a [Type<'a>]),
    Nat(Symbol),
    Text(Symbol),
    Forall(&'a [TypeBinder<'a>], &'a Type<'a>),
    VisibleForall(&'a [TypeBinder<'a>], &'a Type<'a>),
    Qualified(&'a [Type<'a>], &'a Type<'a>),
    Annotated(&'a Type<'a>, &'a Type<'a>),
    Parenthesised(&'a Type<'a>),
    /// `!t`
    Strict(&'a Type<'a>),
    /// `~t`
    Lazy(&'a Type<'a>),
    /// `{-# UNPACK #-} t`, without a `!` or `~`.
    Unpacked(&'a Type<'a>),
    Wildcard,
    Error,
}

impl<'a> Type<'a> {
    pub fn without_parentheses(&self) -> &Type<'a> {
        match self.kind {
            TypeKind::Parenthesised(inner) => inner.without_parentheses(),
            _ => self,
        }
    }

    /// The type constructor that is applied. Of several operators, the first is taken.
    pub fn head(&self) -> Option<Ident> {
        match self.kind {
            TypeKind::Con(name) => Some(name),
            TypeKind::App(inner, _) | TypeKind::KindApp(inner, _) | TypeKind::Parenthesised(inner) => inner.head(),
            TypeKind::Operators(_, rest) => rest[0].0.head(),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeBinder<'a> {
    pub span: Span,
    pub name: Ident,
    pub kind: Option<&'a Type<'a>>,
    pub inferred: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub span: Span,
    pub kind: ExprKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Name(Ident),
    Literal(&'a Literal<'a>),
    Label(Symbol),
    Wildcard,
    App(&'a Expr<'a>, &'a [Argument<'a>]),
    /// At least one operator or negation.
    Operators(&'a [Piece<'a>]),
    Parenthesised(&'a Expr<'a>),
    /// The pieces end with an operator.
    LeftSection(&'a [Piece<'a>]),
    /// The pieces begin with an operator.
    RightSection(&'a [Piece<'a>]),
    Lambda(&'a Clause<'a>),
    LambdaCase(&'a [Clause<'a>]),
    Let(&'a [Declaration<'a>], &'a Expr<'a>),
    If(&'a [Expr<'a>; 3]),
    MultiIf(&'a [Guarded<'a>]),
    Case(&'a Expr<'a>, &'a [Clause<'a>]),
    Do(&'a [Statement<'a>]),
    Mdo(&'a [Statement<'a>]),
    Tuple(&'a [Option<Expr<'a>>]),
    UnboxedTuple(&'a [Expr<'a>]),
    List(&'a [Expr<'a>]),
    Sequence(&'a Expr<'a>, Option<&'a Expr<'a>>, Option<&'a Expr<'a>>),
    /// The result, and one or more parallel branches.
    Comprehension(&'a Expr<'a>, &'a [&'a [Statement<'a>]]),
    Record(&'a Expr<'a>, &'a Fields<'a>),
    Annotated(&'a Expr<'a>, &'a Type<'a>),
    As(&'a Ident, &'a Expr<'a>),
    Lazy(&'a Expr<'a>),
    Bang(&'a Expr<'a>),
    View(&'a Expr<'a>, &'a Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum Argument<'a> {
    Value(Expr<'a>),
    Type(&'a Type<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Operand(Expr<'a>),
    /// The name, and whether it is a plain `+`, as in an `n + k` pattern.
    Operator(Ident, bool),
    Negation(Span),
}

impl Piece<'_> {
    pub fn span(&self) -> Span {
        match *self {
            Piece::Operand(Expr { span, .. }) | Piece::Operator(Ident { span, .. }, _) | Piece::Negation(span) => span,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Fields<'a> {
    /// A pun has no value.
    pub named: &'a [(Ident, Option<Expr<'a>>)],
    pub wildcard: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub span: Span,
    pub kind: StatementKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind<'a> {
    Bind(&'a Expr<'a>, &'a Expr<'a>),
    Let(&'a [Declaration<'a>]),
    Expr(&'a Expr<'a>),
    Rec(&'a [Statement<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    pub span: Span,
    pub patterns: &'a [Expr<'a>],
    /// Whether the function is written between its first two patterns.
    pub infix: bool,
    pub rhs: Rhs<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Rhs<'a> {
    pub alternatives: &'a [Guarded<'a>],
    pub declarations: &'a [Declaration<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Guarded<'a> {
    pub guards: &'a [Statement<'a>],
    pub body: Expr<'a>,
}
