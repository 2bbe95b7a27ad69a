//! Multiplication of very long magnitudes: a convolution of their limbs by number-theoretic transforms modulo three
//! primes, put together by the Chinese remainder theorem (Pollard, "The fast Fourier transform in a finite field").

use alloc::vec;
use alloc::vec::Vec;

use super::limbs::{Limb, halves, join, product};

/// In ascending order. Each is below 2^62, and one more than a multiple of 2^40.
const FIELDS: [Field; 3] =
    [Field::new(0x3FFF_8400_0000_0001, 11), Field::new(0x3FFF_BE00_0000_0001, 3), Field::new(0x3FFF_C000_0000_0001, 7)];

/// Arithmetic modulo a prime, in Montgomery's form. Values are reduced only as far as keeps them from overflowing.
#[derive(Clone, Copy)]
struct Field {
    prime: u64,
    /// Of the prime, modulo 2^64.
    inverse: u64,
    /// A number that is not a square, so that its powers include the roots of unity.
    generator: u64,
}

impl Field {
    const fn new(prime: u64, generator: u64) -> Field {
        // `(1 + k)(1 - k) = 1 - k^2`, and `k^2` is a multiple of 2^80.
        Field { prime, inverse: 2u64.wrapping_sub(prime), generator }
    }

    /// `a b / 2^64`, below twice the prime. `b` is below the prime, or both are below twice it.
    #[inline(always)]
    fn times(self, a: u64, b: u64) -> u64 {
        let multiple = a.wrapping_mul(b.wrapping_mul(self.inverse));
        halves(product(a, b)).0 + self.prime - halves(product(multiple, self.prime)).0
    }

    fn times_reduced(self, a: u64, b: u64) -> u64 {
        below(self.times(a, b), self.prime)
    }

    /// `a * 2^64`
    fn lift(self, a: u64) -> u64 {
        (join(a, 0) % u128::from(self.prime)) as u64
    }

    /// Of a lifted value.
    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..64).rev().fold(self.lift(1), |result, bit| {
            let square = self.times_reduced(result, result);
            if exponent >> bit & 1 == 0 { square } else { self.times_reduced(square, base) }
        })
    }

    /// The lifted reciprocal.
    fn reciprocal(self, a: u64) -> u64 {
        self.power(self.lift(a), self.prime - 2)
    }

    /// The powers of a root of unity of this order, by bit-reversed exponent.
    fn roots(self, generator: u64, order: usize) -> Vec<u64> {
        let mut roots = vec![self.lift(1)];
        while roots.len() < order / 2 {
            let root = self.power(generator, (self.prime - 1) / (4 * roots.len() as u64));
            (0..roots.len()).for_each(|index| roots.push(self.times_reduced(roots[index], root)));
        }
        roots
    }

    /// Takes and gives values below four times the prime.
    fn forward(self, values: &mut [u64], roots: &[u64], block: usize) {
        let butterfly = |x: u64, y: u64, root: u64| {
            let (x, y) = (below(x, 2 * self.prime), self.times(y, root));
            (x + y, x + 2 * self.prime - y)
        };
        let (first, second, third) = (roots[block], roots[2 * block], roots[2 * block + 1]);
        each_quartet(values, |[a, b, c, d]| {
            let ((a, c), (b, d)) = (butterfly(a, c, first), butterfly(b, d, first));
            let ((a, b), (c, d)) = (butterfly(a, b, second), butterfly(c, d, third));
            [a, b, c, d]
        });
        for (index, quarter) in values.chunks_exact_mut(values.len() / 4).enumerate() {
            match quarter {
                [_] => return,
                [x, y] => (*x, *y) = butterfly(*x, *y, roots[4 * block + index]),
                _ => self.forward(quarter, roots, 4 * block + index),
            }
        }
    }

    /// The inverse of `forward` but for a factor of the length. Takes and gives values below twice the prime.
    fn backward(self, values: &mut [u64], roots: &[u64], block: usize) {
        let butterfly =
            |x: u64, y: u64, root: u64| (below(x + y, 2 * self.prime), self.times(x + 2 * self.prime - y, root));
        for (index, quarter) in values.chunks_exact_mut(values.len() / 4).enumerate() {
            match quarter {
                [_] => break,
                [x, y] => (*x, *y) = butterfly(*x, *y, roots[4 * block + index]),
                _ => self.backward(quarter, roots, 4 * block + index),
            }
        }
        let (first, second, third) = (roots[block], roots[2 * block], roots[2 * block + 1]);
        each_quartet(values, |[a, b, c, d]| {
            let ((a, b), (c, d)) = (butterfly(a, b, second), butterfly(c, d, third));
            let ((a, c), (b, d)) = (butterfly(a, c, first), butterfly(b, d, first));
            [a, b, c, d]
        });
    }

    fn convolution(self, a: &[Limb], b: &[Limb], length: usize) -> Vec<u64> {
        let roots = self.roots(self.lift(self.generator), length);
        let transformed = |limbs: &[Limb]| {
            let mut values = vec![0; length];
            values.iter_mut().zip(limbs).for_each(|(value, &limb)| *value = below(limb, 2 * self.prime));
            self.forward(&mut values, &roots, 0);
            values
        };
        let (mut values, other) = (transformed(a), (!core::ptr::eq(a, b)).then(|| transformed(b)));
        let scale = self.lift(self.reciprocal(length as u64));
        for (index, value) in values.iter_mut().enumerate() {
            let factor = other.as_ref().map_or(*value, |other| other[index]);
            *value = self.times(self.times(below(*value, 2 * self.prime), below(factor, 2 * self.prime)), scale);
        }
        self.backward(&mut values, &self.roots(self.reciprocal(self.generator), length), 0);
        values
    }
}

/// Subtracts the bound once, if it can.
#[inline(always)]
fn below(value: u64, bound: u64) -> u64 {
    value.min(value.wrapping_sub(bound))
}

/// Maps each four values that are a quarter of the length apart.
#[inline(always)]
fn each_quartet(values: &mut [u64], map: impl Fn([u64; 4]) -> [u64; 4]) {
    let quarter = values.len() / 4;
    let (low, high) = values.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    for (((a, b), c), d) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        [*a, *b, *c, *d] = map([*a, *b, *c, *d]);
    }
}

/// The target is as long as the two together, which is at least 4.
pub fn multiply(target: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let residues = FIELDS.map(|field| field.convolution(a, b, target.len().next_power_of_two()));
    // Garner's algorithm gives each coefficient as `x + p (y + q z)`.
    let [p, q, r] = FIELDS;
    let (p_in_q, p_in_r, q_in_r) = (q.reciprocal(p.prime), r.reciprocal(p.prime), r.reciprocal(q.prime));
    let mut carry = 0u128;
    for (index, limb) in target.iter_mut().enumerate() {
        let x = below(residues[0][index], p.prime);
        let y = q.times_reduced(residues[1][index] + q.prime - x, p_in_q);
        let z = r.times_reduced(r.times(residues[2][index] + r.prime - x, p_in_r) + r.prime - y, q_in_r);
        let (high, low) = halves(product(z, q.prime) + u128::from(y));
        let lower = product(low, p.prime) + u128::from(x) + carry;
        (*limb, carry) = (lower as Limb, (lower >> 64) + product(high, p.prime));
    }
}
