//! Unification with evidence. What can be decided on the spot is; the rest becomes wanted equalities.
//!
//! Generation calls this as it goes, and the solver calls it on types that it has rewritten with the givens. It reduces
//! no families and knows no givens, except that they make outer metas untouchable.

use std::mem::{replace, take};

use hfc_core::{Coercion, Head, Role, Shape, TyVar, Type};
use smallvec::SmallVec;

use crate::constraint::{Constraints, Implication, Origin, Wanted};
use crate::context::Context;
use crate::limits::Work;
use crate::memo::Memo;
use crate::term::or_reflexive;
use crate::types::is_family;
use crate::variables::{Level, Meta};

/// What is known of the family applications in the types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Families {
    MayReduce,
    /// So a meta may as well stand for one.
    Irreducible,
}

pub(crate) struct Equate<'u> {
    /// The level of the innermost given equality. Shallower metas are untouchable.
    pub touchable: Level,
    pub families: Families,
    pub origin: &'u Origin,
    pub deferred: &'u mut Constraints,
}

impl Equate<'_> {
    /// A nominal coercion from `left` to `right`, whose kinds are equal; `None` if they are now the same type.
    pub fn run(self, cx: &mut Context<'_>, left: Type, right: Type) -> Option<Coercion> {
        let Equate { touchable, families, origin, deferred } = self;
        EagerUnifier { cx, touchable, families, origin, deferred, proofs: Memo::default() }.unify(left, right)
    }
}

struct EagerUnifier<'u, 'a> {
    cx: &'u mut Context<'a>,
    touchable: Level,
    families: Families,
    origin: &'u Origin,
    deferred: &'u mut Constraints,
    proofs: Memo<(Type, Type), Option<Coercion>>,
}

/// The meta that one side of an equality is, if it may be filled.
type Touchable = Option<(TyVar, Meta)>;

impl EagerUnifier<'_, '_> {
    fn unify(&mut self, left: Type, right: Type) -> Option<Coercion> {
        let (left, right) = (self.cx.variables.resolve(left), self.cx.variables.resolve(right));
        if left == right {
            return None;
        }
        let metas = (self.touchable_meta(left), self.touchable_meta(right));
        if metas.0.is_some() || metas.1.is_some() {
            return if self.fill(metas, left, right) { None } else { self.defer(left, right) };
        }
        if let Some(proof) = self.proofs.recall(&(left, right)) {
            return proof.clone();
        }
        self.cx.variables.meter.spend(Work::Visit, 1);
        let proof = self.decompose(left, right);
        self.proofs.remember((left, right), &proof);
        proof
    }

    fn decompose(&mut self, left: Type, right: Type) -> Option<Coercion> {
        match (left.shape(), right.shape()) {
            _ if is_family(left) || is_family(right) => self.defer(left, right),
            (Shape::Con(a, xs), Shape::Con(b, ys)) if a == b && xs.len() == ys.len() => self.arguments(a, xs, ys),
            (Shape::Con(..), Shape::Con(..)) => self.defer(left, right),
            (Shape::Forall(..), Shape::Forall(..)) => self.foralls(left, right),
            _ => match (left.as_application(), right.as_application()) {
                (Some((f, x)), Some((g, y))) if self.cx.unify_kinds_of(f, g) => {
                    match (self.unify(f, g), self.unify(x, y)) {
                        (None, None) => None,
                        (function, argument) => Some(or_reflexive(function, f).apply(or_reflexive(argument, x))),
                    }
                }
                _ => self.defer(left, right),
            },
        }
    }

    fn touchable_meta(&self, ty: Type) -> Touchable {
        let var = ty.as_var()?;
        let meta = *self.cx.variables.meta(var)?;
        meta.is_touchable(self.touchable).then_some((var, meta))
    }

    /// Of two metas, fills the deeper, then the more permissive, then the newer.
    fn fill(&mut self, metas: (Touchable, Touchable), left: Type, right: Type) -> bool {
        let rank = |meta: Touchable| meta.map(|(var, meta)| (meta.level, meta.sort, var.id.placeholder_index()));
        let (meta, other) = if rank(metas.0) >= rank(metas.1) { (metas.0, right) } else { (metas.1, left) };
        let is_final = self.families == Families::Irreducible || !is_family(other);
        meta.is_some_and(|(var, _)| is_final && self.cx.variables.fill(var, other).is_ok())
    }

    fn arguments(&mut self, head: Head, left: &[Type], right: &[Type]) -> Option<Coercion> {
        if !self.cx.unify_kind_arguments(head, left, right) {
            return self.defer(Type::con(head, left), Type::con(head, right));
        }
        let proofs: SmallVec<[_; 4]> = left.iter().zip(right).map(|(&x, &y)| self.unify(x, y)).collect();
        congruence(head, left, proofs)
    }

    fn foralls(&mut self, left: Type, right: Type) -> Option<Coercion> {
        let (Shape::Forall(quantifier, kind, x), Shape::Forall(_, other_kind, y)) = (left.shape(), right.shape())
        else {
            return self.defer(left, right);
        };
        if !self.cx.unify_kinds(kind, other_kind) {
            return self.defer(left, right);
        }
        let level = self.cx.variables.descend();
        let skolem = self.cx.variables.fresh_skolem(quantifier.name, kind, self.origin.span);
        let outer = take(self.deferred);
        let proof = self.unify(x.open(&[skolem.var.into()]), y.open(&[skolem.var.into()]));
        let wanted = replace(self.deferred, outer);
        self.cx.variables.ascend();
        if !wanted.is_empty() {
            self.deferred.implications.push(Implication::under_forall(level, skolem, wanted, self.origin.span));
        }
        proof.map(|proof| Coercion::forall(skolem, proof))
    }

    fn defer(&mut self, left: Type, right: Type) -> Option<Coercion> {
        let (left, right) = (self.cx.variables.zonk(left), self.cx.variables.zonk(right));
        if left == right {
            return None;
        }
        let hole = self.cx.evidence.hole(Type::equality(Role::Nominal, left, right), self.origin.span);
        self.deferred.simple.push(Wanted::new(hole, self.origin.clone()));
        Some(Coercion::var(hole))
    }
}

/// Lifts nominal coercions between arguments, where `None` is reflexivity, to the applications of a head.
pub(crate) fn congruence(head: Head, arguments: &[Type], proofs: SmallVec<[Option<Coercion>; 4]>) -> Option<Coercion> {
    proofs.iter().any(Option::is_some).then(|| {
        let proofs = proofs.into_iter().zip(arguments).map(|(proof, &ty)| or_reflexive(proof, ty)).collect();
        Coercion::con(Role::Nominal, head, proofs)
    })
}
