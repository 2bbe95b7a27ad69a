//! The kind of a type, and the unification of kinds.
//!
//! There are no kind equalities. So unifying kinds needs no evidence, uses no givens and reduces no families, and for
//! that reason every meta is touchable.

use hfc_core::{Head, Shape, TyVar, Type};
use hfc_source::{KNOWN, Span};

use crate::environment::Environment;
use crate::limits::Work;
use crate::memo::Memo;
use crate::types::{named, open_polytype};
use crate::variables::{Sort, Variables};

/// The kind of a well-kinded type.
pub(crate) fn kind_of(variables: &mut Variables, environment: &Environment, ty: Type) -> Type {
    match ty.shape() {
        Shape::Var(var) => variables.kind_of_var(var),
        Shape::Con(Head::Nat(_), _) => named(KNOWN.nat_kind),
        Shape::Con(Head::Text(_), _) => named(KNOWN.symbol_kind),
        Shape::Con(Head::FatArrow, &[_, result]) => kind_of(variables, environment, result),
        Shape::Con(Head::Arrow, arguments) => {
            Type::functions(&[Type::star(); 2][arguments.len().min(2)..], Type::star())
        }
        Shape::Con(head, arguments) => {
            let kind = environment.head_kind(head).unwrap_or_else(Type::star);
            arguments.iter().fold(kind, |kind, &argument| result_kind(variables, kind, argument))
        }
        Shape::App(function, argument) => {
            let kind = kind_of(variables, environment, function);
            result_kind(variables, kind, argument)
        }
        Shape::Forall(..) => {
            let (_, body) = open_polytype(ty, |name, kind| variables.fresh_skolem(name, kind, Span::NONE).var.into());
            kind_of(variables, environment, body)
        }
        Shape::Bound(_) | Shape::Alias(..) => Type::star(),
    }
}

fn result_kind(variables: &Variables, kind: Type, argument: Type) -> Type {
    variables.meter.spend(Work::Visit, 1);
    match variables.resolve(kind).shape() {
        Shape::Forall(_, _, body) => body.open(&[argument]),
        Shape::Con(Head::Arrow, &[_, result]) => result,
        _ => kind,
    }
}

/// Makes two kinds identical, or says that it cannot.
pub(crate) fn unify_kinds(variables: &mut Variables, environment: &Environment, left: Type, right: Type) -> bool {
    left == right || KindUnifier { variables, environment, unified: Memo::default() }.unify(left, right)
}

struct KindUnifier<'k> {
    variables: &'k mut Variables,
    environment: &'k Environment,
    unified: Memo<(Type, Type), ()>,
}

impl KindUnifier<'_> {
    fn unify(&mut self, left: Type, right: Type) -> bool {
        let (left, right) = (self.variables.resolve(left), self.variables.resolve(right));
        if left == right || self.unified.recall(&(left, right)).is_some() {
            return true;
        }
        self.variables.meter.spend(Work::Visit, 1);
        for (side, other) in [(left, right), (right, left)] {
            if let Some((var, meta)) = self.variables.as_meta(side).filter(|(_, meta)| meta.sort != Sort::Fixed) {
                return self.fill(var, meta.kind, other);
            }
        }
        let same = self.decompose(left, right);
        if same {
            self.unified.remember((left, right), &());
        }
        same
    }

    /// Unifying the kinds of the two may itself fill the meta.
    fn fill(&mut self, var: TyVar, kind: Type, other: Type) -> bool {
        let other_kind = kind_of(self.variables, self.environment, other);
        self.unify(kind, other_kind)
            && match self.variables.meta(var).and_then(|meta| meta.value) {
                Some(value) => self.unify(value, other),
                None => self.variables.zonk(other) == Type::from(var) || self.variables.fill(var, other).is_ok(),
            }
    }

    fn decompose(&mut self, left: Type, right: Type) -> bool {
        match (left.shape(), right.shape()) {
            (Shape::Con(a, xs), Shape::Con(b, ys)) => {
                a == b && xs.len() == ys.len() && xs.iter().zip(ys).all(|(&x, &y)| self.unify(x, y))
            }
            (Shape::Forall(quantifier, j, x), Shape::Forall(_, k, y)) => {
                self.variables.descend();
                let skolem = [Type::from(self.variables.fresh_skolem(quantifier.name, j, Span::NONE).var)];
                let same = self.unify(j, k) && self.unify(x.open(&skolem), y.open(&skolem));
                self.variables.ascend();
                same
            }
            _ => match (left.as_application(), right.as_application()) {
                (Some((f, x)), Some((g, y))) => self.unify(f, g) && self.unify(x, y),
                _ => false,
            },
        }
    }
}
