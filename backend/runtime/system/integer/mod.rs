//! The primitives on big integers. Each is a byte array of limbs without leading zeros, with its sign in the header.

mod decimal;
mod divide;
mod gcd;
mod limbs;
mod multiply;
#[cfg(test)]
mod tests;
mod transform;

use alloc::vec::Vec;

use crate::abi::WORD;
use crate::arrays::new_bytes;
use crate::float::{DOUBLE, FLOAT, Format};
use crate::memory::{Address, Object, Pair};
use crate::os;
use limbs::Limb;

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Big(Object);

/// An integer whose limbs are being computed.
struct Draft {
    object: Object,
    limbs: &'static mut [Limb],
}

impl Draft {
    fn new(length: usize) -> Draft {
        let object = new_bytes(length.saturating_mul(WORD));
        Draft { object, limbs: object.contents().slice_mut(length) }
    }

    fn finish(self, negative: bool) -> Big {
        let length = limbs::trimmed(self.limbs).len();
        self.object.field(0).set(length * WORD);
        self.object.set_header(self.object.header().with_upper((negative && length > 0).into()));
        Big(self.object)
    }
}

impl Big {
    fn new(negative: bool, magnitude: &[Limb]) -> Big {
        let draft = Draft::new(magnitude.len());
        draft.limbs.copy_from_slice(magnitude);
        draft.finish(negative)
    }

    fn is_negative(self) -> bool {
        self.0.header().upper() != 0
    }

    fn limbs(self) -> &'static [Limb] {
        self.0.contents().slice(self.0.length() / WORD)
    }

    /// Whether any of the lowest bits of the magnitude is set.
    fn has_bits_below(self, position: usize) -> bool {
        let lowest = self.limbs().iter().enumerate().find(|(_, limb)| **limb != 0);
        lowest.is_some_and(|(index, limb)| 64 * index + (limb.trailing_zeros() as usize) < position)
    }

    fn twos_complement(self, length: usize) -> Vec<Limb> {
        let mut limbs = self.limbs().to_vec();
        limbs.resize(length, 0);
        if self.is_negative() {
            limbs::negate(&mut limbs);
        }
        limbs
    }
}

#[unsafe(export_name = "hfc_bigFromInt")]
extern "C" fn from_int(value: i64) -> Big {
    Big::new(value < 0, &[value.unsigned_abs()])
}

#[unsafe(export_name = "hfc_bigFromWord")]
extern "C" fn from_word(value: u64) -> Big {
    Big::new(false, &[value])
}

#[unsafe(export_name = "hfc_bigFitsInt")]
extern "C" fn fits_int(a: Big) -> i64 {
    match *a.limbs() {
        [] => 1,
        [limb] => (limb - Limb::from(a.is_negative()) < 1 << 63).into(),
        _ => 0,
    }
}

#[unsafe(export_name = "hfc_bigToInt")]
extern "C" fn to_int(a: Big) -> u64 {
    a.limbs().first().map_or(0, |&limb| if a.is_negative() { limb.wrapping_neg() } else { limb })
}

#[unsafe(export_name = "hfc_bigSign")]
extern "C" fn sign(a: Big) -> i64 {
    if a.is_negative() { -1 } else { (!a.limbs().is_empty()).into() }
}

#[unsafe(export_name = "hfc_bigCompare")]
extern "C" fn compare(a: Big, b: Big) -> i64 {
    let order = if a.is_negative() == b.is_negative() { limbs::compare(a.limbs(), b.limbs()) as i64 } else { 1 };
    if a.is_negative() { -order } else { order }
}

fn signed_sum(a: (bool, &[Limb]), b: (bool, &[Limb])) -> Big {
    let ((negative, large), (other, small)) = if limbs::compare(a.1, b.1).is_ge() { (a, b) } else { (b, a) };
    let draft = Draft::new(large.len() + 1);
    let operation = if negative == other { limbs::add } else { limbs::subtract };
    draft.limbs[large.len()] = operation(&mut draft.limbs[..large.len()], large, small).into();
    draft.finish(negative)
}

#[unsafe(export_name = "hfc_bigAdd")]
extern "C" fn add(a: Big, b: Big) -> Big {
    signed_sum((a.is_negative(), a.limbs()), (b.is_negative(), b.limbs()))
}

#[unsafe(export_name = "hfc_bigSubtract")]
extern "C" fn subtract(a: Big, b: Big) -> Big {
    signed_sum((a.is_negative(), a.limbs()), (!b.is_negative(), b.limbs()))
}

#[unsafe(export_name = "hfc_bigMultiply")]
extern "C" fn multiply(a: Big, b: Big) -> Big {
    let draft = Draft::new(a.limbs().len() + b.limbs().len());
    multiply::multiply(draft.limbs, a.limbs(), b.limbs());
    draft.finish(a.is_negative() != b.is_negative())
}

#[unsafe(export_name = "hfc_bigQuotRem")]
extern "C" fn quot_rem(a: Big, b: Big) -> Pair<Big, Big> {
    let Some(excess) = a.limbs().len().checked_sub(b.limbs().len()) else { return Pair(from_word(0), a) };
    let (quotient, remainder) = (Draft::new(excess + 1), Draft::new(b.limbs().len()));
    divide::divide(quotient.limbs, remainder.limbs, a.limbs(), b.limbs());
    Pair(quotient.finish(a.is_negative() != b.is_negative()), remainder.finish(a.is_negative()))
}

#[unsafe(export_name = "hfc_bigQuot")]
extern "C" fn quot(a: Big, b: Big) -> Big {
    quot_rem(a, b).0
}

#[unsafe(export_name = "hfc_bigRem")]
extern "C" fn rem(a: Big, b: Big) -> Big {
    match *b.limbs() {
        [divisor] => Big::new(a.is_negative(), &[divide::by_limb(a.limbs(), divisor, |_, _| ())]),
        _ => quot_rem(a, b).1,
    }
}

/// Whether the quotient that left this remainder was rounded up.
fn rounded_up(remainder: Big, divisor: Big) -> bool {
    sign(remainder) == -sign(divisor)
}

#[unsafe(export_name = "hfc_bigDivMod")]
extern "C" fn div_mod(a: Big, b: Big) -> Pair<Big, Big> {
    match quot_rem(a, b) {
        Pair(quotient, rest) if rounded_up(rest, b) => Pair(subtract(quotient, from_word(1)), add(rest, b)),
        exact => exact,
    }
}

#[unsafe(export_name = "hfc_bigDiv")]
extern "C" fn div(a: Big, b: Big) -> Big {
    div_mod(a, b).0
}

#[unsafe(export_name = "hfc_bigMod")]
extern "C" fn modulo(a: Big, b: Big) -> Big {
    let rest = rem(a, b);
    if rounded_up(rest, b) { add(rest, b) } else { rest }
}

#[unsafe(export_name = "hfc_bigGcd")]
extern "C" fn gcd(a: Big, b: Big) -> Big {
    match (a.limbs(), b.limbs()) {
        (other, &[limb]) | (&[limb], other) => from_word(gcd::with_limb(other, limb)),
        (a, b) => Big::new(false, &gcd::gcd(a, b)),
    }
}

#[inline(always)]
fn bitwise(a: Big, b: Big, operation: fn(Limb, Limb) -> Limb) -> Big {
    let length = a.limbs().len().max(b.limbs().len()) + 1;
    let draft = Draft::new(length);
    if !a.is_negative() && !b.is_negative() {
        let limb = |number: Big, index: usize| number.limbs().get(index).copied().unwrap_or(0);
        draft
            .limbs
            .iter_mut()
            .enumerate()
            .for_each(|(index, place)| *place = operation(limb(a, index), limb(b, index)));
        return draft.finish(false);
    }
    let pairs = a.twos_complement(length).into_iter().zip(b.twos_complement(length));
    draft.limbs.iter_mut().zip(pairs).for_each(|(place, (x, y))| *place = operation(x, y));
    let negative = draft.limbs[length - 1] >> 63 == 1;
    if negative {
        limbs::negate(draft.limbs);
    }
    draft.finish(negative)
}

#[unsafe(export_name = "hfc_bigAnd")]
extern "C" fn and(a: Big, b: Big) -> Big {
    bitwise(a, b, |x, y| x & y)
}

#[unsafe(export_name = "hfc_bigOr")]
extern "C" fn or(a: Big, b: Big) -> Big {
    bitwise(a, b, |x, y| x | y)
}

#[unsafe(export_name = "hfc_bigXor")]
extern "C" fn xor(a: Big, b: Big) -> Big {
    bitwise(a, b, |x, y| x ^ y)
}

#[unsafe(export_name = "hfc_bigShiftLeft")]
extern "C" fn shift_left(a: Big, distance: usize) -> Big {
    if distance == 0 || a.limbs().is_empty() {
        return a;
    }
    let draft = Draft::new(distance / 64 + a.limbs().len() + 1);
    let (zeros, rest) = draft.limbs.split_at_mut(distance / 64);
    zeros.fill(0);
    rest[a.limbs().len()] = limbs::shift_left(rest, a.limbs(), distance as u32 % 64);
    draft.finish(a.is_negative())
}

#[unsafe(export_name = "hfc_bigShiftRight")]
extern "C" fn shift_right(a: Big, distance: usize) -> Big {
    let kept = a.limbs().get(distance / 64..).unwrap_or_default();
    let draft = Draft::new(kept.len() + 1);
    draft.limbs[kept.len()] = 0;
    limbs::shift_right(&mut draft.limbs[..kept.len()], kept, distance as u32 % 64);
    limbs::increase(draft.limbs, (a.is_negative() && a.has_bits_below(distance)).into());
    draft.finish(a.is_negative())
}

#[unsafe(export_name = "hfc_bigTestBit")]
extern "C" fn test_bit(a: Big, position: usize) -> u64 {
    // Negation flips the bits above the lowest set one.
    limbs::bits_at(a.limbs(), position) as u64 & 1 ^ u64::from(a.is_negative() && a.has_bits_below(position))
}

#[unsafe(export_name = "hfc_bigPopCount")]
extern "C" fn pop_count(a: Big) -> u64 {
    a.limbs().iter().map(|limb| u64::from(limb.count_ones())).sum()
}

#[unsafe(export_name = "hfc_bigBitLength")]
extern "C" fn bit_length(a: Big) -> usize {
    limbs::bit_length(a.limbs())
}

fn encode(a: Big, exponent: i64, format: Format) -> u64 {
    let dropped = bit_length(a).saturating_sub(64);
    let top = limbs::bits_at(a.limbs(), dropped) as u64 | u64::from(a.has_bits_below(dropped));
    format.encode(a.is_negative(), top, exponent.saturating_add(dropped as i64))
}

#[unsafe(export_name = "hfc_bigEncodeDouble")]
extern "C" fn encode_double(a: Big, exponent: i64) -> f64 {
    f64::from_bits(encode(a, exponent, DOUBLE))
}

#[unsafe(export_name = "hfc_bigEncodeFloat")]
extern "C" fn encode_float(a: Big, exponent: i64) -> f32 {
    f32::from_bits(encode(a, exponent, FLOAT) as u32)
}

#[unsafe(export_name = "hfc_bigToDecimal")]
extern "C" fn to_decimal(a: Big) -> Object {
    let (digits, sign) = (decimal::format(a.limbs()), usize::from(a.is_negative()));
    let array = new_bytes(sign + digits.len());
    array.contents().set(b'-');
    array.contents().bytes_on(sign).slice_mut(digits.len()).copy_from_slice(&digits);
    array
}

#[unsafe(export_name = "hfc_bigFromLiteral")]
extern "C" fn from_literal(literal: Address) -> Big {
    let text = os::c_string(literal);
    let digits = text.strip_prefix(b"-");
    Big::new(digits.is_some(), &decimal::parse(digits.unwrap_or(text)))
}
