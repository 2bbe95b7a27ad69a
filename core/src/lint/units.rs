//! The theory of units of measure: equality in a free abelian group, decided by fraction-free Gaussian elimination.
//!
//! An equation is a vector of exponents. The group has no torsion (`u *: u ~ One` gives `u ~ One`), so a goal follows
//! exactly when its vector lies in the rational span of the premises' vectors.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd};
use hfc_source::{KNOWN, Name};
use rustc_hash::FxHashMap;

use super::coercions::Equation;
use crate::effort::spend;
use crate::{Head, Shape, Type};

/// The exponent of each atom, by the atom's number. None is zero.
type Vector = BTreeMap<usize, IBig>;

pub(super) fn entails(premises: &[Equation], goal: Equation, built_in: &dyn Fn(Name) -> bool) -> bool {
    let mut reader = Reader { built_in, vectors: FxHashMap::default() };
    // Each row is keyed by its first atom.
    let mut basis = BTreeMap::new();
    for &premise in premises {
        let row = reduce(reader.quotient(premise.left, premise.right), &basis);
        if let Some(&first) = row.keys().next() {
            basis.insert(first, row);
        }
    }
    reduce(reader.quotient(goal.left, goal.right), &basis).is_empty()
}

/// Cancels the first atom for as long as a row of the basis starts with it.
fn reduce(mut vector: Vector, basis: &BTreeMap<usize, Vector>) -> Vector {
    while let Some((atom, exponent)) = vector.first_key_value()
        && let Some(row) = basis.get(atom)
    {
        vector = combine(&row[atom], &vector, &-exponent, row);
        // Without this the exponents could double in length at each step.
        if let Some(divisor) = vector.values().cloned().reduce(|a, b| a.gcd(b).into()) {
            vector.values_mut().for_each(|exponent| *exponent /= &divisor);
        }
    }
    vector
}

/// `j * u + k * v`
fn combine(j: &IBig, u: &Vector, k: &IBig, v: &Vector) -> Vector {
    spend(cost(u) + cost(v));
    let mut sum: Vector = u.iter().map(|(&atom, exponent)| (atom, j * exponent)).collect();
    for (&atom, exponent) in v {
        *sum.entry(atom).or_default() += k * exponent;
    }
    sum.retain(|_, exponent| *exponent != IBig::ZERO);
    sum
}

/// In steps of [`spend`]: arithmetic on an exponent is quadratic in its length.
fn cost(vector: &Vector) -> usize {
    vector.values().map(|exponent| 12 * (1 + exponent.bit_len() / 128).pow(2)).sum()
}

struct Reader<'a> {
    built_in: &'a dyn Fn(Name) -> bool,
    vectors: FxHashMap<Type, Vector>,
}

impl Reader<'_> {
    fn quotient(&mut self, left: Type, right: Type) -> Vector {
        combine(&IBig::ONE, &self.vector(left), &IBig::NEG_ONE, &self.vector(right))
    }

    fn vector(&mut self, unit: Type) -> Vector {
        if let Some(known) = self.vectors.get(&unit) {
            spend(cost(known));
            return known.clone();
        }
        let vector = match unit.shape() {
            Shape::Con(Head::Promoted(name), []) if name == KNOWN.unit_one => Vector::new(),
            Shape::Con(Head::Family(name), &[u, v]) if name == KNOWN.unit_times && (self.built_in)(name) => {
                combine(&IBig::ONE, &self.vector(u), &IBig::ONE, &self.vector(v))
            }
            Shape::Con(Head::Family(name), &[u, v]) if name == KNOWN.unit_over && (self.built_in)(name) => {
                self.quotient(u, v)
            }
            _ => Vector::from([(self.vectors.len(), IBig::ONE)]),
        };
        self.vectors.insert(unit, vector.clone());
        vector
    }
}
