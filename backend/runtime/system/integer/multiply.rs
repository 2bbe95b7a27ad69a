//! Multiplication of magnitudes: by rows, by Karatsuba's method, by Toom and Cook's in three parts, or by transforms.

use alloc::vec;
use alloc::vec::Vec;

use super::limbs::{self, Kernel, Limb, halves, trimmed};
use super::transform;

/// The lengths from which each method is the faster.
const KARATSUBA: usize = 28;
const KARATSUBA_SQUARE: usize = 48;
const TOOM: usize = 220;
const TRANSFORM: usize = 3000;

pub fn product(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let mut result = vec![0; a.len() + b.len()];
    multiply(&mut result, a, b);
    limbs::trim(result)
}

/// The target is as long as the two together.
pub fn multiply(target: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let shorter = a.len().min(b.len());
    let mut scratch = if shorter < KARATSUBA { Vec::new() } else { vec![0; 8 * shorter.min(TOOM) + 64] };
    dispatch(target, a, b, &mut scratch);
}

fn dispatch(target: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match b.len() {
        0 => target.fill(0),
        6..KARATSUBA_SQUARE if core::ptr::eq(a, b) => square_by_rows(target, a),
        1..KARATSUBA => by_rows(target, a, b),
        TRANSFORM.. if suits_transform(a.len(), b.len()) => transform::multiply(target, a, b),
        length if length <= a.len().div_ceil(2) => in_pieces(target, a, b, scratch),
        TOOM.. if b.len() > 2 * a.len().div_ceil(3) => toom(target, a, b),
        TOOM.. => karatsuba(target, a, b, &mut vec![0; 4 * a.len() + 64]),
        _ => karatsuba(target, a, b, scratch),
    }
}

/// A transform costs as much as the next power of two, so near the threshold it must be well filled.
fn suits_transform(longer: usize, shorter: usize) -> bool {
    let length = (longer + shorter).next_power_of_two();
    longer <= 8 * shorter && (shorter >= 3 * TRANSFORM || 4 * (longer + shorter) >= 3 * length)
}

fn by_rows(target: &mut [Limb], a: &[Limb], b: &[Limb]) {
    target[a.len()] = limbs::multiply_by_limb(target, a, b[0]);
    if b.len() > 1 {
        let kernel = Kernel::for_length(a.len());
        for (row, &factor) in b.iter().enumerate().skip(1) {
            target[row + a.len()] = kernel.add_multiple(&mut target[row..], a, factor);
        }
    }
}

/// Computes each product of two different limbs once, and doubles their sum.
fn square_by_rows(target: &mut [Limb], a: &[Limb]) {
    let kernel = Kernel::for_length(a.len());
    target[..a.len()].fill(0);
    for (row, &factor) in a.iter().enumerate() {
        target[row + a.len()] = kernel.add_multiple(&mut target[2 * row + 1..], &a[row + 1..], factor);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for (pair, &limb) in target.chunks_exact_mut(2).zip(a) {
        let wide = limbs::join(pair[1], pair[0]);
        // A square is at most (2^64 - 1)^2, which leaves room for the carry.
        let (sum, overflow) = (wide << 1 | shifted_out).overflowing_add(limbs::product(limb, limb) + u128::from(carry));
        ((pair[1], pair[0]), shifted_out, carry) = (halves(sum), wide >> 127, overflow);
    }
}

/// For an `a` that is at least twice as long as `b`.
fn in_pieces(target: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let mut part = vec![0; 2 * b.len()];
    target.fill(0);
    for (index, piece) in a.chunks(b.len()).enumerate() {
        let part = &mut part[..piece.len() + b.len()];
        dispatch(part, piece, b, scratch);
        limbs::add_to(&mut target[index * b.len()..], part);
    }
}

/// `target = |low - high|`; gives whether `low` is the less.
fn difference(target: &mut [Limb], low: &[Limb], high: &[Limb]) -> bool {
    let less = limbs::subtract(target, low, high);
    if less {
        limbs::negate(target);
    }
    less
}

/// Uses `a0 b1 + a1 b0 = a0 b0 + a1 b1 - (a0 - a1)(b0 - b1)`. It needs scratch space of four times the length of `a`.
fn karatsuba(target: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = target.split_at_mut(2 * half);

    let (a_difference, b_difference) = low.split_at_mut(half);
    let a_less = difference(a_difference, a0, a1);
    let negative = if core::ptr::eq(a, b) {
        dispatch(middle, a_difference, a_difference, scratch);
        false
    } else {
        let b_less = difference(b_difference, b0, b1);
        dispatch(middle, a_difference, b_difference, scratch);
        a_less != b_less
    };
    dispatch(low, a0, b0, scratch);
    dispatch(high, a1, b1, scratch);

    let cross = &mut scratch[..2 * half + 1];
    cross[2 * half] = limbs::add(&mut cross[..2 * half], low, high).into();
    if negative {
        limbs::add_to(cross, middle);
    } else {
        limbs::subtract_from(cross, middle);
    }
    limbs::add_to(&mut target[half..], trimmed(cross));
}

/// The values at 1, -1 and 2 of the quadratic whose coefficients are the thirds of `x`, and the sign at -1.
fn evaluate(x: &[Limb], third: usize) -> ([Vec<Limb>; 3], bool) {
    let (x0, x1, x2) = (&x[..third], &x[third..2 * third], &x[2 * third..]);
    let even = limbs::sum(x0, x2);
    let (at_minus_one, negative) = limbs::distance(&even, x1);
    let at_one = limbs::sum(&even, x1);
    let mut at_two = limbs::sum(&at_one, x2);
    at_two = limbs::sum(&at_two, &at_two);
    limbs::subtract_from(&mut at_two, trimmed(x0));
    ([at_one, at_minus_one, limbs::trim(at_two)], negative)
}

/// Interpolates in the order of Bodrato and Zanoni, in which no intermediate value is negative.
fn toom(target: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let third = a.len().div_ceil(3);
    let (a_values, a_negative) = evaluate(a, third);
    let other = (!core::ptr::eq(a, b)).then(|| evaluate(b, third));
    let (b_values, b_negative) = other.as_ref().map_or((&a_values, a_negative), |(values, sign)| (values, *sign));
    let [mut one, minus_one, mut two] = [0, 1, 2].map(|point| {
        let mut value = vec![0; 2 * third + 2];
        let (x, y) = (&a_values[point], &b_values[point]);
        multiply(&mut value[..x.len() + y.len()], x, y);
        value
    });
    let (low, rest) = target.split_at_mut(2 * third);
    let (between, high) = rest.split_at_mut(2 * third);
    multiply(low, &a[..third], &b[..third]);
    multiply(high, &a[2 * third..], &b[2 * third..]);
    between.fill(0);

    let remove = if a_negative == b_negative { limbs::subtract_from } else { limbs::add_to };
    let mut odd = one.clone();
    remove(&mut two, &minus_one);
    divide_exactly_by_three(&mut two);
    remove(&mut odd, &minus_one);
    halve(&mut odd);
    limbs::subtract_from(&mut one, low);
    limbs::subtract_from(&mut two, &one);
    halve(&mut two);
    limbs::subtract_from(&mut one, &odd);
    limbs::subtract_from(&mut one, high);
    limbs::subtract_from(&mut two, high);
    limbs::subtract_from(&mut two, high);
    limbs::subtract_from(&mut odd, &two);
    for (power, coefficient) in [(1, odd), (2, one), (3, two)] {
        limbs::add_to(&mut target[power * third..], trimmed(&coefficient));
    }
}

fn halve(x: &mut [Limb]) {
    let mut above = 0;
    for limb in x.iter_mut().rev() {
        (*limb, above) = (*limb >> 1 | above << 63, *limb);
    }
}

fn divide_exactly_by_three(x: &mut [Limb]) {
    const INVERSE: Limb = 0xAAAA_AAAA_AAAA_AAAB;
    let mut borrow = 0;
    for limb in x {
        let (rest, under) = limb.overflowing_sub(borrow);
        *limb = rest.wrapping_mul(INVERSE);
        borrow = halves(limbs::product(*limb, 3)).0 + Limb::from(under);
    }
}
