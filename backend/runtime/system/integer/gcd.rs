//! The greatest common divisor: Lehmer's algorithm on two leading limbs, and for long numbers the recursive half-GCD
//! (Möller, "On Schönhage's algorithm and subquadratic integer GCD computation").
//!
//! Both find a matrix `M` of determinant 1 and non-negative entries with `(a, b) = M (a', b')`. If `M` reduces the
//! leading parts of two numbers to no less than half their length, it also keeps the whole numbers positive.

use alloc::vec;
use alloc::vec::Vec;

use super::divide::{by_limb, quotient_and_remainder};
use super::limbs::{self, Limb, bit_length, bits_at, halves, join, trim};
use super::multiply::product;

/// The length from which recursion is the faster.
const RECURSIVE: usize = 200;

type Pair = [Vec<Limb>; 2];
type Matrix<T> = [[T; 2]; 2];

pub fn of_limbs(mut a: Limb, mut b: Limb) -> Limb {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

pub fn with_limb(a: &[Limb], b: Limb) -> Limb {
    of_limbs(by_limb(a, b, |_, _| ()), b)
}

pub fn gcd(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let mut pair = [a.to_vec(), b.to_vec()];
    loop {
        if limbs::compare(&pair[0], &pair[1]).is_lt() {
            pair.swap(0, 1);
        }
        let progress = match *pair[1] {
            [] => return core::mem::take(&mut pair[0]),
            [limb] => return vec![with_limb(&pair[0], limb)],
            _ if pair[1].len() >= 3 * RECURSIVE => {
                let low = 2 * pair[0].len() / 3;
                reduce_by_top(&mut pair, low).is_some()
            }
            _ => lehmer(&pair, 0).map(|matrix| apply_small_inverse(&mut pair, matrix)).is_some(),
        };
        if !progress {
            pair[0] = quotient_and_remainder(&pair[0], &pair[1]).1;
        }
    }
}

/// The matrix that the leading 128 bits give, ignoring at least `floor` bits; it leaves both numbers above that many.
fn lehmer(pair: &Pair, floor: usize) -> Option<Matrix<Limb>> {
    // While both stay above this, the entries fit in 63 bits.
    const LEAST: u128 = 1 << 65;
    let position = bit_length(&pair[0]).max(bit_length(&pair[1])).saturating_sub(128).max(floor.saturating_sub(64));
    let (mut a, mut b) = (bits_at(&pair[0], position), bits_at(&pair[1], position));
    let step = |large: &mut u128, small: u128| {
        let room = large.checked_sub(LEAST).filter(|&room| room >= small && small >= LEAST)?;
        // The high limbs give the quotient or a little less, which is a valid step too.
        let quotient = (halves(room).0 / halves(small).0.saturating_add(1)).max(1);
        *large -= u128::from(quotient) * small;
        Some(quotient)
    };
    let mut matrix = [[1, 0], [0, 1]];
    loop {
        if a >= b {
            let Some(quotient) = step(&mut a, b) else { break };
            matrix = matrix.map(|[left, right]| [left, right + quotient * left]);
        } else {
            let Some(quotient) = step(&mut b, a) else { break };
            matrix = matrix.map(|[left, right]| [left + quotient * right, right]);
        }
    }
    (matrix != [[1, 0], [0, 1]]).then_some(matrix)
}

/// `(a, b) = (p a + q b, r a + s b)`, for factors of 63 bits and results that are not negative.
fn combine(pair: &mut Pair, [[p, q], [r, s]]: Matrix<i64>, growth: usize) {
    let length = pair[0].len().max(pair[1].len()) + growth;
    pair.iter_mut().for_each(|number| number.resize(length, 0));
    let [a, b] = pair;
    let (mut a_carry, mut b_carry) = (0i128, 0i128);
    let term = |factor: i64, limb: Limb| i128::from(factor) * i128::from(limb);
    // With a negative factor the sum is signed; with none it may need all 128 bits.
    let carry = |sum: i128| if growth == 0 { sum >> 64 } else { join(0, halves(sum as u128).0) as i128 };
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        let first = term(p, *x).wrapping_add(term(q, *y)).wrapping_add(a_carry);
        let second = term(r, *x).wrapping_add(term(s, *y)).wrapping_add(b_carry);
        (*x, *y, a_carry, b_carry) = (first as Limb, second as Limb, carry(first), carry(second));
    }
    pair.iter_mut().for_each(|number| number.truncate(limbs::trimmed(number).len()));
}

fn apply_small_inverse(pair: &mut Pair, matrix: Matrix<Limb>) {
    let [[p, q], [r, s]] = matrix.map(|row| row.map(|entry| entry as i64));
    combine(pair, [[s, -q], [-r, p]], 0);
}

/// Reduces the numbers by the half-GCD of what lies above their low limbs.
fn reduce_by_top(pair: &mut Pair, low: usize) -> Option<Matrix<Vec<Limb>>> {
    let mut top = [0, 1].map(|side| pair[side].get(low..).unwrap_or_default().to_vec());
    let matrix = half_gcd(&mut top)?;
    let [[p, q], [r, s]] = &matrix;
    let (a, b) = (&pair[0][..low], &pair[1][..low]);
    let adjusted = |top: &[Limb], plus: Vec<Limb>, minus: Vec<Limb>| {
        let mut whole = [&vec![0; low], top, &[0]].concat();
        limbs::add_to(&mut whole, &plus);
        limbs::subtract_from(&mut whole, &minus);
        trim(whole)
    };
    *pair = [adjusted(&top[0], product(s, a), product(q, b)), adjusted(&top[1], product(p, b), product(r, a))];
    Some(matrix)
}

/// Reduces the numbers as far as leaves both longer than half the original length.
fn half_gcd(pair: &mut Pair) -> Option<Matrix<Vec<Limb>>> {
    let longest = |pair: &Pair| pair[0].len().max(pair[1].len());
    let length = longest(pair);
    let floor = length / 2 + 1;
    if pair[0].len().min(pair[1].len()) <= floor {
        return None;
    }
    let identity = || [[vec![1], vec![]], [vec![], vec![1]]];
    let mut matrix = identity();
    if length >= RECURSIVE {
        matrix = reduce_by_top(pair, length / 2).unwrap_or(matrix);
        while longest(pair) > 3 * length / 4 + 1 && step(pair, &mut matrix, floor) {}
        let low = (2 * floor + 1).saturating_sub(longest(pair));
        if longest(pair) > floor + 2
            && longest(pair) <= 3 * length / 4 + 1
            && let Some([[p, q], [r, s]]) = reduce_by_top(pair, low)
        {
            let dot =
                |[x, y]: &Pair, upper: &[Limb], lower: &[Limb]| limbs::sum(&product(x, upper), &product(y, lower));
            matrix = matrix.map(|row| [dot(&row, &p, &r), dot(&row, &q, &s)]);
        }
    }
    while step(pair, &mut matrix, floor) {}
    (matrix != identity()).then_some(matrix)
}

/// Reduces the numbers a little, if both can stay longer than `floor` limbs.
fn step(pair: &mut Pair, matrix: &mut Matrix<Vec<Limb>>, floor: usize) -> bool {
    if let Some(small) = lehmer(pair, 64 * floor) {
        apply_small_inverse(pair, small);
        let [[p, q], [r, s]] = small.map(|row| row.map(|entry| entry as i64));
        matrix.iter_mut().for_each(|row| combine(row, [[p, r], [q, s]], 1));
        return true;
    }
    let large = usize::from(limbs::compare(&pair[0], &pair[1]).is_lt());
    let (mut quotient, mut rest) = quotient_and_remainder(&pair[large], &pair[1 - large]);
    if rest.len() <= floor {
        limbs::decrease(&mut quotient, 1);
        (quotient, rest) = (trim(quotient), limbs::sum(&rest, &pair[1 - large]));
    }
    pair[large] = rest;
    for row in matrix {
        row[1 - large] = limbs::sum(&row[1 - large], &product(&row[large], &quotient));
    }
    !quotient.is_empty()
}
