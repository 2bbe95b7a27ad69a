//! Units of measure (Kennedy, "Programming languages and dimensions"): equality in the free abelian group.
//!
//! A unit is a product of atoms (bases, variables and stuck families) with integer exponents. A wanted holds if the
//! quotient of its sides is a combination of the given equations. Lint decides that again from the same premises.

use std::cmp::Reverse;

use dashu_int::IBig;
use dashu_int::ops::{Abs, DivEuclid};
use hfc_core::{Coercion, Head, Proof, Role, Shape, Type};
use hfc_frontend::Extension;
use hfc_source::{KNOWN, Name, OrderedMap};

use super::equality::rewrite_given;
use super::{Step, Theory};
use crate::constraint::{State, Wanted};
use crate::evidence::Value;
use crate::memo::Memo;
use crate::solve::implication::Solver;
use crate::solve::inert::Given;
use crate::term::{chain, or_reflexive};
use crate::types::{contains, named};

pub(super) struct Units;

impl Theory for Units {
    fn assume(&self, solver: &mut Solver<'_, '_>, given: Given) -> bool {
        let Some((left, right)) = unit_equality(solver, given.evidence.ty) else { return false };
        let (left, right, proof) = rewrite_given(solver, left, right, given.evidence);
        let defines = |var: Type, value: Type| var.as_var().is_some() && !contains(value, var);
        if !(is_compound(left) || is_compound(right)) {
            return false;
        }
        if !Product::quotient(left, right).0.is_empty() {
            // The ordinary theory would orient `u ~ v *: w` from the family to the variable, so it cannot have this.
            let fact = solver.bind_given(Role::Nominal, left, right, proof);
            solver.inert.irreducible.push(fact);
            let local = |var: Type| {
                var.as_var().is_some_and(|var| solver.cx.variables.level_of(var) == solver.cx.variables.level)
            };
            solver.assumed.equalities |=
                !((defines(left, right) && local(left)) || (defines(right, left) && local(right)));
        }
        true
    }

    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (left, right) = unit_equality(solver, wanted.goal())?;
        let (x, y) = (solver.rewrite(left), solver.rewrite(right));
        let premises: Vec<_> = solver
            .inert
            .irreducible
            .clone()
            .into_iter()
            .filter_map(|fact| {
                let (left, right) = unit_equality(solver, fact.ty)?;
                Some((Product::quotient(left, right), Coercion::var(fact)))
            })
            .collect();
        if premises.is_empty() && !is_compound(x.ty) && !is_compound(y.ty) {
            return None;
        }
        let basis = echelon(premises.iter().map(|(product, _)| product.clone()));
        let mut quotient = Product::quotient(x.ty, y.ty);
        while !quotient.modulo(&basis).0.is_empty() {
            let before = solver.cx.variables.now();
            if !eliminate(solver, &quotient) {
                eliminate(solver, &quotient.modulo(&basis));
            }
            if !solver.cx.variables.progressed_since(before) {
                return Some(Step::Stuck(State::Waiting));
            }
            let [x, y] = [x.ty, y.ty].map(|side| solver.cx.variables.zonk(side));
            quotient = Product::quotient(x, y);
        }
        let premises =
            if quotient.0.is_empty() { Vec::new() } else { premises.into_iter().map(|(_, proof)| proof).collect() };
        let middle = Coercion::new(Proof::Theory(hfc_core::Theory::Units, x.ty, y.ty, premises));
        let proof = chain(chain(x.proof, Some(middle)), y.proof.map(Coercion::sym));
        solver.prove(wanted.hole, "units", Value::Coercion(or_reflexive(proof, left)));
        Some(Step::Done)
    }
}

fn unit_equality(solver: &mut Solver<'_, '_>, ty: Type) -> Option<(Type, Type)> {
    let (Role::Nominal, left, right) = ty.as_equality().filter(|_| solver.cx.has(Extension::UnitsOfMeasure))? else {
        return None;
    };
    let kind = solver.cx.kind_of(left);
    (solver.cx.variables.resolve(kind) == named(KNOWN.unit_kind)).then_some((left, right))
}

fn is_compound(ty: Type) -> bool {
    matches!(ty.shape(), Shape::Con(Head::Family(name), _) if name == KNOWN.unit_times || name == KNOWN.unit_over)
}

/// Atoms with their exponents, none of which is zero.
#[derive(Clone, Default)]
struct Product(OrderedMap<Type, IBig>);

impl Product {
    fn of(unit: Type) -> Product {
        Product::normalise(unit, &mut Memo::default())
    }

    fn normalise(unit: Type, memo: &mut Memo<Type, Product>) -> Product {
        match unit.shape() {
            Shape::Con(Head::Family(name), &[left, right]) if is_compound(unit) => {
                if let Some(product) = memo.recall(&unit) {
                    return product.clone();
                }
                let power = if name == KNOWN.unit_times { IBig::ONE } else { IBig::NEG_ONE };
                let mut product = Product::normalise(left, memo);
                product.multiply(&Product::normalise(right, memo), &power);
                memo.remember(unit, &product);
                product
            }
            Shape::Con(Head::Promoted(name), _) if name == KNOWN.unit_one => Product::default(),
            _ => Product([(unit, IBig::ONE)].into_iter().collect()),
        }
    }

    fn quotient(left: Type, right: Type) -> Product {
        Product::of(apply(KNOWN.unit_over, left, right))
    }

    /// Multiplies by a power of another.
    fn multiply(&mut self, other: &Product, power: &IBig) {
        for (&atom, exponent) in &other.0 {
            *self.0.entry(atom).or_default() += exponent * power;
        }
        self.0.retain(|_, exponent| !exponent.is_zero());
    }

    /// Cancels the pivot of each equation. The group has no torsion, so taking a power loses nothing.
    fn modulo(&self, basis: &[Product]) -> Product {
        basis.iter().fold(self.clone(), |product, equation| {
            let Some((pivot, scale)) = equation.0.first() else { return product };
            let Some(exponent) = product.0.get(pivot) else { return product };
            let mut result = Product::default();
            result.multiply(&product, scale);
            result.multiply(equation, &-exponent);
            result
        })
    }

    fn unit(&self) -> Type {
        let repeated = |sign: i8| self.0.iter().flat_map(move |(&atom, exponent)| factors(atom, exponent * sign));
        let above = repeated(1).reduce(|left, right| apply(KNOWN.unit_times, left, right));
        let above = above.unwrap_or_else(|| Type::con(Head::Promoted(KNOWN.unit_one), &[]));
        repeated(-1).fold(above, |left, right| apply(KNOWN.unit_over, left, right))
    }
}

fn apply(operator: Name, left: Type, right: Type) -> Type {
    Type::con(Head::Family(operator), &[left, right])
}

/// Units whose product is a power of an atom, if the exponent is positive. A large power is built by squaring.
fn factors(mut atom: Type, mut exponent: IBig) -> Vec<Type> {
    const MOST_REPEATS: usize = 16;
    let mut factors = Vec::new();
    while exponent > IBig::from(MOST_REPEATS) {
        factors.extend((!(&exponent % IBig::from(2)).is_zero()).then_some(atom));
        (atom, exponent) = (apply(KNOWN.unit_times, atom, atom), exponent / 2);
    }
    factors.extend(std::iter::repeat_n(atom, usize::try_from(exponent).unwrap_or(0)));
    factors
}

fn echelon(equations: impl Iterator<Item = Product>) -> Vec<Product> {
    let mut basis = Vec::new();
    for equation in equations {
        basis.push(equation.modulo(&basis));
    }
    basis
}

/// One step of Kennedy's algorithm on `product = 1`. It works on the deepest metas, which may mention all the other
/// atoms, and among them on the one with the smallest exponent `n`: that meta takes up the whole `n`th powers of the
/// others, times a new meta if they leave remainders.
fn eliminate(solver: &mut Solver<'_, '_>, product: &Product) -> bool {
    let variables = &mut solver.cx.variables;
    let metas = product.0.iter().filter_map(|(&atom, exponent)| Some((variables.as_meta(atom)?, exponent)));
    let touchable: Vec<_> = metas.filter(|((_, meta), _)| meta.is_touchable(solver.touchable)).collect();
    let best = touchable.iter().min_by_key(|((_, meta), exponent)| (Reverse(meta.level), (*exponent).clone().abs()));
    let Some(&((var, meta), power)) = best else { return false };
    let others = product.0.iter().filter(|&(&atom, _)| atom != Type::from(var));
    let mut value = Product::default();
    for (&atom, exponent) in others.clone() {
        value.multiply(&Product::of(atom), &-exponent.div_euclid(power));
    }
    if others.clone().any(|(_, exponent)| !(exponent % power).is_zero()) {
        if touchable.len() == 1 {
            return false;
        }
        if touchable.iter().filter(|((_, other), _)| other.level == meta.level).count() == 1 {
            // The others are all shallower, so this one is determined by them and belongs at their level.
            let level = touchable.iter().map(|((_, other), _)| other.level).filter(|&level| level < meta.level).max();
            variables.restrict(var.into(), level.unwrap_or(meta.level), meta.sort);
            return eliminate(solver, product);
        }
        let fresh = variables.fresh_named(var.name, meta.kind, meta.sort);
        value.multiply(&Product::of(fresh), &IBig::ONE);
    }
    variables.fill(var, value.unit()).is_ok()
}

/// A type with each unit in normal form: its atoms in the order of `key`, those with positive exponents first.
pub(crate) fn normal_unit(ty: Type, key: &mut dyn FnMut(Type) -> String) -> Type {
    ty.rewrite(|part, _| {
        if !is_compound(part) {
            return (!part.has_families()).then_some(part);
        }
        let mut product = Product::of(part);
        product.0.sort_by_cached_key(|&atom, _| key(atom));
        Some(product.unit())
    })
}
