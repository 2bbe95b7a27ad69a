//! Terms.
//!
//! Evaluation is lazy for lifted types and strict for unlifted ones: an unlifted argument is evaluated before the call,
//! and an unlifted result is named by `case`. Type variables stand for lifted types only, so the type of every term
//! fixes its representation. Types, casts and coercions are erased: a lambda of type variables alone is no function at
//! run time, while one that binds a coercion or a state token is.

mod free;
mod traverse;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use hfc_source::{Name, Span, Symbol};
use serde::{Deserialize, Serialize};

use crate::{Coercion, Prim, TyBinder, Type, Unique};

/// A local term or coercion variable. Every occurrence repeats the type of its binder; equality is by identity.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Var {
    pub name: Symbol,
    pub id: Unique,
    pub ty: Type,
}

impl Var {
    pub fn fresh(name: Symbol, ty: Type) -> Var {
        Var { name, id: Unique::fresh(), ty }
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

/// All literals are unlifted.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    /// `Int#`, which also carries unsigned words.
    Int(i64),
    /// `Char#`
    Char(u32),
    /// `Double#`, as bits.
    Double(u64),
    /// `Float#`, as bits.
    Float(u32),
    /// `Addr#`: the address of these bytes, which a zero byte follows.
    Bytes(Arc<[u8]>),
}

impl Literal {
    /// Code points in UTF-8, with surrogates encoded like their neighbours and NUL as `C0 80`.
    pub fn text(code_points: impl IntoIterator<Item = u32>) -> Literal {
        let mut bytes = Vec::new();
        for point in code_points {
            let (lead, following) = match point {
                1..0x80 => (0, 0),
                0 | 0x80..0x800 => (0xC0, 1),
                0x800..0x1_0000 => (0xE0, 2),
                _ => (0xF0, 3),
            };
            bytes.push(lead | (point >> (6 * following)) as u8);
            bytes.extend((0..following).rev().map(|place| 0x80 | (point >> (6 * place)) as u8 & 0x3F));
        }
        Literal::Bytes(bytes.into())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Expr {
    Var(Var),
    Global(Name),
    /// A data constructor as a curried function of its universals, existentials and fields. Evaluating a saturated
    /// application evaluates its strict fields.
    Con(Name),
    /// A primitive. It must be given all its arguments.
    Prim(Prim),
    Literal(Literal),
    App(Box<Expr>, Vec<Arg>),
    Lambda(Vec<Binder>, Box<Expr>),
    /// Binds a lifted value lazily, or names a coercion (then the right side is an [`Expr::Coercion`]).
    Let(Box<Binding>, Box<Expr>),
    /// Lifted values only.
    LetRec(Vec<Binding>, Box<Expr>),
    Join(Box<Join>),
    /// A saturated tail call of a join point. It has the type of the `Join` that binds the label.
    Jump(Var, Vec<Arg>),
    Case(Box<Case>),
    /// The coercion is representational.
    Cast(Box<Expr>, Coercion),
    /// A coercion as an argument or a field. It takes no space.
    Coercion(Coercion),
    /// An unboxed tuple.
    Tuple(Vec<Expr>),
    /// Stops the program; it may have any type. The optimiser puts it after what it knows not to return.
    Abort(Type),
    /// Where a term came from, in Haskell or in Core text. It has no meaning.
    At(#[serde(skip)] Span, Box<Expr>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Arg {
    Type(Type),
    Value(Expr),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Binder {
    Type(TyBinder),
    Value(Var),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Binding {
    pub var: Var,
    pub value: Expr,
    #[serde(skip)]
    pub origin: Option<Arc<Origin>>,
}

/// Why a binding exists, for the tools that show Core. It has no meaning.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The source binding, or the expression that needed the evidence.
    pub span: Span,
    /// For evidence, the solver's rule that supplied it, such as `instance` or `given`.
    pub rule: Option<&'static str>,
}

/// Join points (Maurer et al., "Compiling without continuations").
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Join {
    /// Whether the points may jump to each other.
    pub recursive: bool,
    pub points: Vec<JoinPoint>,
    pub body: Expr,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct JoinPoint {
    /// Its type is that of the whole `Join`, not a function type.
    pub label: Var,
    pub parameters: Vec<Binder>,
    pub body: Expr,
}

/// Evaluates the scrutinee, even if the only alternative is the default.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Case {
    pub scrutinee: Expr,
    /// Names the evaluated scrutinee.
    pub binder: Var,
    /// The type of the alternatives.
    pub ty: Type,
    /// Complete and without repeats. A default comes last.
    pub alts: Vec<Alt>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Alt {
    pub pattern: Pattern,
    pub body: Expr,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Pattern {
    /// `fields` binds some of the constructor's fields, by ascending index. Naming them all would make the selectors of
    /// a wide record quadratic.
    Con {
        con: Name,
        existentials: Vec<TyBinder>,
        fields: Vec<(u32, Var)>,
    },
    /// An `Int#` or a `Char#`.
    Literal(Literal),
    Tuple(Vec<Var>),
    Default,
}

impl Arg {
    pub fn as_type(&self) -> Option<Type> {
        if let Arg::Type(ty) = *self { Some(ty) } else { None }
    }

    pub fn as_value(&self) -> Option<&Expr> {
        if let Arg::Value(value) = self { Some(value) } else { None }
    }

    pub fn as_value_mut(&mut self) -> Option<&mut Expr> {
        if let Arg::Value(value) = self { Some(value) } else { None }
    }
}

impl Binder {
    pub fn id(self) -> Unique {
        match self {
            Binder::Type(binder) => binder.var.id,
            Binder::Value(var) => var.id,
        }
    }

    pub fn as_value(&self) -> Option<Var> {
        if let Binder::Value(var) = *self { Some(var) } else { None }
    }

    /// The argument that passes on what this binds.
    pub fn as_argument(&self) -> Arg {
        match *self {
            Binder::Type(binder) => Arg::Type(binder.var.into()),
            Binder::Value(var) => Arg::Value(Expr::variable(var)),
        }
    }
}

impl Pattern {
    /// What the pattern binds, types first.
    pub fn binders(&self) -> impl Iterator<Item = Binder> {
        let (types, fields, components): (&[TyBinder], &[(u32, Var)], &[Var]) = match self {
            Pattern::Con { existentials, fields, .. } => (existentials, fields, &[]),
            Pattern::Tuple(components) => (&[], &[], components),
            Pattern::Literal(_) | Pattern::Default => (&[], &[], &[]),
        };
        let values = fields.iter().map(|(_, var)| var).chain(components);
        types.iter().copied().map(Binder::Type).chain(values.copied().map(Binder::Value))
    }
}

impl Expr {
    /// An occurrence of a variable: a coercion if its type is an equality.
    pub fn variable(var: Var) -> Expr {
        if var.ty.as_equality().is_some() { Expr::Coercion(Coercion::var(var)) } else { Expr::Var(var) }
    }

    /// The term without its outer [`Expr::At`]s.
    pub fn unlocated(&self) -> &Expr {
        let mut expr = self;
        while let Expr::At(_, inner) = expr {
            expr = inner;
        }
        expr
    }

    /// The term as it is at run time: without the notes, casts, type arguments and type lambdas around it.
    #[inline]
    pub fn erased(&self) -> &Expr {
        let mut expr = self;
        loop {
            expr = match expr {
                Expr::At(_, inner) | Expr::Cast(inner, _) => inner,
                Expr::Lambda(binders, body) if binders.iter().all(|binder| binder.as_value().is_none()) => body,
                Expr::App(function, args) if args.iter().all(|arg| arg.as_value().is_none()) => function,
                _ => return expr,
            };
        }
    }

    /// Moves the term out, leaving an empty tuple.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::Tuple(Vec::new()))
    }
}

/// These constructors merge nested applications and lambdas, and drop empty ones.
impl Expr {
    pub fn apply(self, arguments: impl IntoIterator<Item = Arg>) -> Expr {
        let (function, mut all) = match self {
            Expr::App(function, earlier) => (function, earlier),
            function => (Box::new(function), Vec::new()),
        };
        all.extend(arguments);
        if all.is_empty() { *function } else { Expr::App(function, all) }
    }

    pub fn apply_types(self, types: &[Type]) -> Expr {
        self.apply(types.iter().copied().map(Arg::Type))
    }

    pub fn apply_values(self, values: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(values.into_iter().map(Arg::Value))
    }

    pub fn lambda(binders: impl IntoIterator<Item = Binder>, body: Expr) -> Expr {
        let mut all: Vec<Binder> = binders.into_iter().collect();
        match body {
            _ if all.is_empty() => body,
            Expr::Lambda(inner, body) => {
                all.extend(inner);
                Expr::Lambda(all, body)
            }
            _ => Expr::Lambda(all, Box::new(body)),
        }
    }

    pub fn let_in(var: Var, value: Expr, body: Expr) -> Expr {
        Expr::Let(Box::new(Binding { var, value, origin: None }), Box::new(body))
    }

    pub fn case(scrutinee: Expr, binder: Var, ty: Type, alts: Vec<Alt>) -> Expr {
        Expr::Case(Box::new(Case { scrutinee, binder, ty, alts }))
    }

    pub fn cast(self, coercion: Coercion) -> Expr {
        if coercion.as_refl().is_some() { self } else { Expr::Cast(Box::new(self), coercion) }
    }
}
