//! The kinds of types.
//!
//! # No variable is unlifted
//! `Unlifted` is the kind of `Int#`, but it cannot be written. So no binder's kind mentions it and no kind variable is
//! instantiated at it, and therefore no type variable, newtype or family can stand for an unlifted type.

use hfc_source::KNOWN;
use smallvec::SmallVec;

use super::context::Context;
use super::rule::{Checked, Rule};
use crate::effort::spend;
use crate::{Head, Shape, TyBinder, TyConBody, Type, promoted_name};

#[derive(Clone, Copy)]
pub(super) struct HeadKind {
    kind: Type,
    /// The number of arguments, where that is fixed.
    arity: Option<usize>,
}

impl Context<'_> {
    /// The canonical kind.
    pub(super) fn kind_of(&mut self, ty: Type) -> Checked<Type> {
        spend(1);
        if let Shape::Var(var) = ty.shape() {
            return self.type_variable(var);
        }
        if let Some(&(kind, anchor)) = self.kinds.get(&ty)
            && self.holds(anchor)
        {
            return Ok(kind);
        }
        let (kind, anchor) = self.anchored(|context| {
            if ty.has_variables() { context.derive_kind(ty) } else { context.closed(|it| it.derive_kind(ty)) }
        })?;
        self.kinds.insert(ty, (kind, anchor));
        Ok(kind)
    }

    fn derive_kind(&mut self, ty: Type) -> Checked<Type> {
        match ty.shape() {
            Shape::Var(var) => self.type_variable(var),
            Shape::Bound(_) => Err(Rule::TypeVariable.broken("a bound variable is outside its `forall`")),
            Shape::Alias(_, _, expansion) => self.kind_of(expansion),
            Shape::Con(Head::Arrow | Head::FatArrow, &[parameter, result]) => {
                self.value_kind(parameter)?;
                let kind = self.value_kind(result)?;
                Ok(if kind == Type::constraint() { kind } else { Type::star() })
            }
            Shape::Con(Head::Tuple, components) => {
                components.iter().try_for_each(|&component| self.value_kind(component).map(drop))?;
                Ok(Type::unlifted())
            }
            Shape::Con(Head::Equality(_), &[left, right]) => self.homogeneous(left, right).map(|()| Type::unlifted()),
            Shape::Con(head, args) => {
                let HeadKind { kind, arity } = self.head_kind(head)?;
                if let Some(arity) = arity.filter(|&arity| arity != args.len()) {
                    let message = format!("a type that takes {arity} arguments is given {}", args.len());
                    return Err(Rule::TypeArity.broken(message).with("type", ty));
                }
                self.apply_kind(ty, kind, args)
            }
            Shape::App(function, argument) => {
                let kind = self.kind_of(function)?;
                self.apply_kind(ty, kind, &[argument])
            }
            Shape::Forall(..) => self.scoped(|context| {
                let (binders, body) = ty.open_foralls();
                context.bind_types(&binders)?;
                context.value_kind(body)
            }),
        }
    }

    /// The kind of `whole`, in which something of kind `kind` has these arguments.
    fn apply_kind(&mut self, whole: Type, mut kind: Type, args: &[Type]) -> Checked<Type> {
        let mut pending = SmallVec::<[Type; 4]>::new();
        for &arg in args {
            if matches!(kind.shape(), Shape::Bound(_) | Shape::App(..)) {
                kind = kind.open(&std::mem::take(&mut pending));
            }
            let (expected, rest) = match kind.shape() {
                Shape::Forall(_, expected, rest) | Shape::Con(Head::Arrow, &[expected, rest]) => (expected, rest),
                _ => return Err(Rule::TypeApplication.broken("a type has too many arguments").with("type", whole)),
            };
            let actual = self.kind_of(arg)?;
            (Rule::TypeApplication.same(expected.open(&pending), actual, "the argument of a type has the wrong kind"))
                .map_err(|violation| violation.with("argument", arg).with("type", whole))?;
            if let Shape::Forall(..) = kind.shape() {
                pending.push(arg.canonical());
            }
            kind = rest;
        }
        Ok(kind.open(&pending))
    }

    fn head_kind(&mut self, head: Head) -> Checked<HeadKind> {
        if let Some(&known) = self.heads.get(&head) {
            return Ok(known);
        }
        let arrow = || Type::functions(&[Type::star(), Type::star()], Type::star());
        let (kind, arity) = match head {
            Head::Arrow => (arrow(), None),
            // These have rules of their own when they have two arguments, and a tuple always does.
            Head::FatArrow | Head::Equality(_) | Head::Tuple => (arrow(), Some(2)),
            Head::Text(_) => (Type::data(KNOWN.symbol_kind, &[]), None),
            Head::Nat(digits) => {
                let digits = digits.as_str();
                let plain = digits.bytes().all(|it| it.is_ascii_digit()) && !digits.starts_with('0');
                // `1` and `01` would be apart, and yet equal in the theory of literals.
                Rule::TypeHead
                    .require(digits == "0" || plain && !digits.is_empty(), "a number is not in normal form")?;
                (Type::data(KNOWN.nat_kind, &[]), None)
            }
            Head::Data(name) | Head::Family(name) => {
                Rule::TypeHead.require(name != KNOWN.unlifted_kind, "the kind `Unlifted` cannot be written")?;
                let tycon = self.tycon(name)?;
                let arity = match tycon.body {
                    TyConBody::OpenFamily { arity } | TyConBody::ClosedFamily { arity, .. } => Some(arity),
                    _ => None,
                };
                if arity.is_some() != matches!(head, Head::Family(_)) {
                    let (is, used) = if arity.is_some() { ("a", "a data type") } else { ("no", "one") };
                    return Err(Rule::TypeHead.broken(format!("`{name}` is {is} type family, but is used as {used}")));
                }
                (tycon.kind, arity)
            }
            Head::Promoted(name) => match self.scope.tycon(promoted_name(name)) {
                Some(declared) => (declared.kind, None),
                None => {
                    let kind = self.constructor(name, Rule::TypeHead)?.0.promoted_kind();
                    (kind.ok_or_else(|| Rule::TypeHead.broken(format!("`{name}` cannot be used as a type")))?, None)
                }
            },
        };
        let found = HeadKind { kind: kind.canonical(), arity };
        self.heads.insert(head, found);
        Ok(found)
    }

    /// Checks that a type has values, and gives its kind: `Type`, `Constraint` or `Unlifted`.
    pub(super) fn value_kind(&mut self, ty: Type) -> Checked<Type> {
        let kind = self.kind_of(ty)?;
        if kind == Type::star() || kind == Type::constraint() || kind == Type::unlifted() {
            return Ok(kind);
        }
        Err(Rule::ValueKind.broken("a type without values is used as one with").with("type", ty).with("kind", kind))
    }

    pub(super) fn check_lifted(&mut self, ty: Type, rule: Rule, subject: &str) -> Checked {
        if self.value_kind(ty)? == Type::unlifted() {
            return Err(rule.broken(format!("{subject} must have a lifted type")).with("actual", ty));
        }
        Ok(())
    }

    pub(super) fn check_kind(&mut self, kind: Type) -> Checked {
        if kind == Type::star() {
            return Ok(());
        }
        let sort = self.kind_of(kind)?;
        Rule::BinderKind.same(Type::star(), sort, "a kind has the wrong kind").map_err(|it| it.with("kind", kind))
    }

    pub(super) fn homogeneous(&mut self, left: Type, right: Type) -> Checked {
        let (expected, actual) = (self.kind_of(left)?, self.kind_of(right)?);
        (Rule::Homogeneous.same(expected, actual, "the sides of an equality have different kinds"))
            .map_err(|violation| violation.with("left", left).with("right", right))
    }

    /// Checks a type against the kind of the variable that it replaces.
    pub(super) fn check_type_argument(&mut self, argument: Type, expected: Type, rule: Rule) -> Checked {
        let actual = self.kind_of(argument)?;
        rule.same(expected, actual, "a type argument has the wrong kind").map_err(|it| it.with("argument", argument))
    }

    /// Checks a type for each binder of a telescope.
    pub(super) fn check_type_arguments(&mut self, binders: &[TyBinder], types: &[Type], rule: Rule) -> Checked {
        if binders.len() != types.len() {
            return Err(rule.broken(format!("{} type arguments are given for {}", types.len(), binders.len())));
        }
        let check = |(binder, &ty): (&TyBinder, &Type)| {
            self.check_type_argument(ty, binder.kind.substitute_binders(binders, types), rule)
        };
        binders.iter().zip(types).try_for_each(check)
    }
}
