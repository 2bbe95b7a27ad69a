//! Types and kinds, hash-consed and locally nameless.
//!
//! # Hints
//! A type carries things that only a reader cares about: the names of bound variables, the synonyms that the user
//! wrote, and `=>` for `->`. Each node also points to its *canonical* form, which has none of them, and `==` compares
//! those pointers. So `forall a. a -> String` equals `forall b. b -> [Char]` in one step, and each prints as written.

mod intern;
mod traverse;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use hfc_source::{KNOWN, Name, Symbol};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::Unique;
use crate::effort::spend;
use intern::Node;
pub use traverse::Substitution;
pub(crate) use traverse::bound_to;

/// Ordered from the finest equality to the coarsest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}

impl Role {
    pub fn word(self) -> &'static str {
        match self {
            Role::Nominal => "nominal",
            Role::Representational => "representational",
            Role::Phantom => "phantom",
        }
    }
}

/// A type variable that no `forall` of the same type binds. Its kind is at its binder.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TyVar {
    pub name: Symbol,
    pub id: Unique,
}

impl TyVar {
    pub fn fresh(name: Symbol) -> TyVar {
        TyVar { name, id: Unique::fresh() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TyBinder {
    pub var: TyVar,
    pub kind: Type,
}

/// How source code supplies the argument of a `forall`. It is a hint: Core supplies them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Visibility {
    /// `forall a.`
    Specified,
    /// `forall {a}.`
    Inferred,
    /// `forall a ->`
    Required,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Quantifier {
    pub name: Symbol,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Head {
    /// A data type, newtype, class, data family or primitive type.
    Data(Name),
    /// A data constructor used as a type.
    Promoted(Name),
    /// A type family, always with exactly as many arguments as its arity.
    Family(Name),
    /// `->`, with up to two arguments.
    Arrow,
    /// `=>`: a hint for `->` with two arguments, of which the first is a dictionary.
    FatArrow,
    /// The unboxed tuple of the arguments.
    Tuple,
    /// The type of coercions between the two arguments.
    Equality(Role),
    /// A number, in decimal.
    Nat(Symbol),
    Text(Symbol),
}

#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Var(TyVar),
    /// A de Bruijn index. It is met only by code that looks under a `forall` without instantiating it.
    Bound(u32),
    /// Kind arguments are ordinary arguments.
    Con(Head, &'a [Type]),
    /// The function is a variable, a family application or another `App`.
    App(Type, Type),
    /// The kind of the variable, and the body.
    Forall(Quantifier, Type, Type),
    /// A hint: a synonym, its arguments and its expansion, which mentions every variable that the arguments do.
    /// Only [`Type::written`] returns it.
    Alias(Name, &'a [Type], Type),
}

#[derive(Clone, Copy)]
pub struct Type(&'static Node);

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        self.canonical().identity() == other.canonical().identity()
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.canonical().identity().hash(state);
    }
}

impl From<TyVar> for Type {
    fn from(var: TyVar) -> Type {
        Type::new(Shape::Var(var))
    }
}

/// Construction.
impl Type {
    pub fn con(head: Head, args: &[Type]) -> Type {
        spend(1 + args.len() / 4);
        Type::new(Shape::Con(head, args))
    }

    pub fn data(name: Name, args: &[Type]) -> Type {
        Type::con(Head::Data(name), args)
    }

    /// The kind of lifted types.
    pub fn star() -> Type {
        static STAR: LazyLock<Type> = LazyLock::new(|| Type::data(KNOWN.type_kind, &[]));
        *STAR
    }

    /// The kind of dictionary types. Their values are lifted too.
    pub fn constraint() -> Type {
        static CONSTRAINT: LazyLock<Type> = LazyLock::new(|| Type::data(KNOWN.constraint_kind, &[]));
        *CONSTRAINT
    }

    pub fn function(parameter: Type, result: Type) -> Type {
        Type::con(Head::Arrow, &[parameter, result])
    }

    pub fn functions(parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, &parameter| Type::function(parameter, result))
    }

    /// `c1 => c2 => body`
    pub fn qualified(context: &[Type], body: Type) -> Type {
        context.iter().rfold(body, |body, &constraint| Type::con(Head::FatArrow, &[constraint, body]))
    }

    pub fn equality(role: Role, left: Type, right: Type) -> Type {
        Type::con(Head::Equality(role), &[left, right])
    }

    pub fn apply(self, argument: Type) -> Type {
        self.apply_all(&[argument])
    }

    pub fn apply_all(self, arguments: &[Type]) -> Type {
        match self.shape() {
            _ if arguments.is_empty() => self,
            Shape::Con(head, args) if !matches!(head, Head::Family(_)) => {
                let all: SmallVec<[Type; 8]> = args.iter().chain(arguments).copied().collect();
                Type::con(head, &all)
            }
            _ => arguments.iter().fold(self, |function, &argument| Type::new(Shape::App(function, argument))),
        }
    }

    /// Binds the variables, outermost first. A kind may mention the variables before it.
    pub fn forall(binders: &[TyBinder], body: Type) -> Type {
        Type::forall_with(binders, |_| Visibility::Specified, body)
    }

    /// As [`Type::forall`], with the visibility of the binder at each position.
    pub fn forall_with(binders: &[TyBinder], visibility: impl Fn(usize) -> Visibility, body: Type) -> Type {
        binders.iter().enumerate().rfold(body.close(binders), |body, (position, binder)| {
            let quantifier = Quantifier { name: binder.var.name, visibility: visibility(position) };
            Type::new(Shape::Forall(quantifier, binder.kind.close(&binders[..position]), body))
        })
    }
}

/// Inspection. All of it looks through synonyms.
impl Type {
    pub fn shape(self) -> Shape<'static> {
        let mut ty = self;
        while let Shape::Alias(_, _, expansion) = ty.written() {
            ty = expansion;
        }
        ty.written()
    }

    pub fn as_var(self) -> Option<TyVar> {
        if let Shape::Var(var) = self.shape() { Some(var) } else { None }
    }

    pub fn as_data(self) -> Option<(Name, &'static [Type])> {
        if let Shape::Con(Head::Data(name), args) = self.shape() { Some((name, args)) } else { None }
    }

    /// The parameter and result of `->` or `=>`.
    pub fn as_function(self) -> Option<(Type, Type)> {
        match self.shape() {
            Shape::Con(Head::Arrow | Head::FatArrow, &[parameter, result]) => Some((parameter, result)),
            _ => None,
        }
    }

    pub fn as_equality(self) -> Option<(Role, Type, Type)> {
        if let Shape::Con(Head::Equality(role), &[left, right]) = self.shape() {
            Some((role, left, right))
        } else {
            None
        }
    }

    /// Splits off the last argument, unless it belongs to a family or to a form that cannot be partly applied.
    pub fn as_application(self) -> Option<(Type, Type)> {
        match self.shape() {
            Shape::App(function, argument) => Some((function, argument)),
            Shape::Con(head @ (Head::Data(_) | Head::Promoted(_) | Head::Arrow), [rest @ .., last]) => {
                Some((Type::con(head, rest), *last))
            }
            _ => None,
        }
    }
}

impl fmt::Debug for TyVar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.id.placeholder_index() {
            Some(index) => write!(f, "?{}{index}", self.name),
            None => write!(f, "{}_{}", self.name, self.id.0),
        }
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape() {
            Shape::Var(var) => write!(f, "{var:?}"),
            Shape::Bound(index) => write!(f, "^{index}"),
            Shape::Con(Head::Data(name) | Head::Promoted(name) | Head::Family(name), args) => {
                if args.is_empty() {
                    write!(f, "{name}")
                } else {
                    write!(f, "{name}{args:?}")
                }
            }
            Shape::Con(head, args) => write!(f, "{head:?}{args:?}"),
            Shape::App(function, argument) => write!(f, "({function:?} {argument:?})"),
            Shape::Forall(quantifier, kind, body) => write!(f, "(forall {}:{kind:?}. {body:?})", quantifier.name),
            Shape::Alias(_, _, expansion) => expansion.fmt(f),
        }
    }
}
