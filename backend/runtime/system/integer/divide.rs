//! Division of magnitudes: by one limb with a reciprocal (Möller and Granlund, "Improved division by invariant
//! integers"), by Knuth's algorithm D, and recursively (Burnikel and Ziegler, "Fast recursive division").

use alloc::vec;
use alloc::vec::Vec;
use core::arch::asm;

use super::limbs::{self, Kernel, Limb, halves, join, product};
use super::multiply::multiply;

/// The length from which recursion is the faster.
const RECURSIVE: usize = 56;

/// The quotient and remainder of two limbs by one, which must exceed the high limb.
fn divide_wide(mut high: Limb, mut low: Limb, divisor: Limb) -> (Limb, Limb) {
    assert!(high < divisor);
    // SAFETY: the quotient fits in a limb, so the instruction does not trap.
    unsafe { asm!("div {}", in(reg) divisor, inout("rax") low, inout("rdx") high, options(pure, nomem, nostack)) };
    (low, high)
}

/// A limb whose top bit is set, prepared for dividing by.
#[derive(Clone, Copy)]
struct Reciprocal {
    divisor: Limb,
    inverse: Limb,
}

impl Reciprocal {
    fn new(divisor: Limb) -> Reciprocal {
        Reciprocal { divisor, inverse: divide_wide(!divisor, Limb::MAX, divisor).0 }
    }

    /// As [`divide_wide`].
    #[inline(always)]
    fn divide(self, high: Limb, low: Limb) -> (Limb, Limb) {
        let (estimate, fraction) = halves(product(self.inverse, high).wrapping_add(join(high.wrapping_add(1), low)));
        let rest = low.wrapping_sub(estimate.wrapping_mul(self.divisor));
        let over = rest > fraction;
        let quotient = estimate.wrapping_sub(over.into());
        let rest = core::hint::select_unpredictable(over, rest.wrapping_add(self.divisor), rest);
        if rest >= self.divisor {
            core::hint::cold_path();
            return (quotient + 1, rest - self.divisor);
        }
        (quotient, rest)
    }
}

/// Passes each limb of the quotient, with its index, and gives the remainder.
#[inline(always)]
pub fn by_limb(a: &[Limb], divisor: Limb, mut quotient: impl FnMut(usize, Limb)) -> Limb {
    let mut rest = 0;
    if a.len() <= 4 {
        for (index, &limb) in a.iter().enumerate().rev() {
            let digit;
            (digit, rest) = divide_wide(rest, limb, divisor);
            quotient(index, digit);
        }
        return rest;
    }
    let shift = divisor.leading_zeros() % 64;
    let reciprocal = Reciprocal::new(divisor << shift);
    for (index, &limb) in a.iter().enumerate().rev() {
        // The remainder stays shifted, so its low bits are free for those that leave the limb.
        let (high, low) = halves(join(0, limb) << shift);
        let digit;
        (digit, rest) = reciprocal.divide(rest | high, low);
        quotient(index, digit);
    }
    rest >> shift
}

/// The quotient has `a.len() - b.len() + 1` limbs, and the remainder as many as `b`, whose top limb is not zero.
pub fn divide(quotient: &mut [Limb], remainder: &mut [Limb], a: &[Limb], b: &[Limb]) {
    if let [divisor] = *b {
        remainder[0] = by_limb(a, divisor, |index, digit| quotient[index] = digit);
        return;
    }
    let (mut small, mut large);
    let room = match a.len() + 1 + b.len() {
        length @ ..=16 => {
            small = [0; 16];
            &mut small[..length]
        }
        length => {
            large = vec![0; length];
            &mut large[..]
        }
    };
    let (dividend, divisor) = room.split_at_mut(a.len() + 1);
    let shift = b[b.len() - 1].leading_zeros();
    dividend[a.len()] = limbs::shift_left(dividend, a, shift);
    limbs::shift_left(divisor, b, shift);
    in_place(quotient, dividend, divisor, Reciprocal::new(divisor[b.len() - 1]));
    limbs::shift_right(remainder, &dividend[..b.len()], shift);
}

pub fn quotient_and_remainder(a: &[Limb], b: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
    if a.len() < b.len() {
        return (Vec::new(), a.to_vec());
    }
    let (mut quotient, mut remainder) = (vec![0; a.len() - b.len() + 1], vec![0; b.len()]);
    divide(&mut quotient, &mut remainder, a, b);
    (limbs::trim(quotient), limbs::trim(remainder))
}

/// Leaves the remainder in the low limbs of `a`, which is as long as the quotient and the divisor together. The top bit
/// of the divisor is set, and the quotient fits.
fn in_place(quotient: &mut [Limb], a: &mut [Limb], b: &[Limb], top: Reciprocal) {
    let (digits, length) = (quotient.len(), b.len());
    if digits < RECURSIVE / 2 || length < RECURSIVE {
        return schoolbook(quotient, a, b, top);
    }
    if digits >= length {
        let half = digits / 2;
        in_place(&mut quotient[half..], &mut a[half..], b, top);
        return in_place(&mut quotient[..half], &mut a[..half + length], b, top);
    }
    // Dividing by the top of the divisor alone gives an estimate that is at most two too large.
    let (low, high) = b.split_at(length - digits);
    let upper = &mut a[low.len()..];
    let overflow = limbs::compare(&upper[digits..], high).is_ge();
    if overflow {
        limbs::subtract_from(&mut upper[digits..], high);
    }
    in_place(quotient, upper, high, top);
    let mut correction = vec![0; length];
    multiply(&mut correction, quotient, low);
    let rest = &mut a[..length];
    let mut borrows = u8::from(limbs::subtract_from(rest, &correction));
    if overflow {
        borrows += u8::from(limbs::subtract_from(&mut rest[digits..], low));
    }
    while borrows > 0 {
        limbs::decrease(quotient, 1);
        borrows -= u8::from(limbs::add_to(rest, b));
    }
}

fn schoolbook(quotient: &mut [Limb], a: &mut [Limb], b: &[Limb], top: Reciprocal) {
    let (length, kernel) = (b.len(), Kernel::for_length(b.len()));
    for (index, place) in quotient.iter_mut().enumerate().rev() {
        let window = &mut a[index..=index + length];
        let [.., third, second, first] = *window else { unreachable!("the divisor has two limbs or more") };
        let (mut digit, mut rest) = if first < top.divisor {
            let (digit, rest) = top.divide(first, second);
            (digit, Some(rest))
        } else {
            (Limb::MAX, second.checked_add(top.divisor))
        };
        while let Some(high) = rest
            && product(digit, b[length - 2]) > join(high, third)
        {
            (digit, rest) = (digit - 1, high.checked_add(top.divisor));
        }
        if kernel.subtract_multiple(window, b, digit) > first {
            digit -= 1;
            limbs::add_to(&mut window[..length], b);
        }
        *place = digit;
    }
}
