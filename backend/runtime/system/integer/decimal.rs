//! Conversion between magnitudes and decimal digits, by splitting at repeated squares of a power of ten.

use alloc::vec;
use alloc::vec::Vec;

use super::divide::{by_limb, quotient_and_remainder};
use super::limbs::{self, Limb};
use super::multiply::product;

/// The most digits that always fit in a limb.
const GROUP: usize = 19;
const GROUP_BASE: Limb = 10u64.pow(GROUP as u32);
/// The number of digits up to which splitting does not pay.
const SHORT: usize = 16 * GROUP;

/// Entry `k` is ten to the power `GROUP << k`, for all that have fewer than so many zeros.
fn powers(digits: usize) -> Vec<Vec<Limb>> {
    let mut powers = Vec::<Vec<Limb>>::new();
    while digits > SHORT && GROUP << powers.len() < digits {
        powers.push(powers.last().map_or_else(|| vec![GROUP_BASE], |last| product(last, last)));
    }
    powers
}

/// The largest entry of [`powers`] that has fewer than so many zeros.
fn level(digits: usize) -> usize {
    ((digits - 1) / GROUP).ilog2() as usize
}

/// Digits without leading zeros.
pub fn format(magnitude: &[Limb]) -> Vec<u8> {
    // The logarithm of 2 is just under 0.30103.
    let mut digits = vec![b'0'; limbs::bit_length(magnitude) * 30_103 / 100_000 + 1];
    let powers = powers(digits.len());
    fill(&mut digits, magnitude.to_vec(), &powers);
    digits.drain(..digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1));
    digits
}

fn fill(digits: &mut [u8], mut magnitude: Vec<Limb>, powers: &[Vec<Limb>]) {
    if digits.len() > SHORT {
        let level = level(digits.len());
        let (high, low) = quotient_and_remainder(&magnitude, &powers[level]);
        let (left, right) = digits.split_at_mut(digits.len() - (GROUP << level));
        fill(left, high, powers);
        return fill(right, low, powers);
    }
    let mut quotient = magnitude.clone();
    for group in digits.rchunks_mut(GROUP) {
        let mut rest = by_limb(&magnitude, GROUP_BASE, |index, limb| quotient[index] = limb);
        magnitude.truncate(limbs::trimmed(&quotient[..magnitude.len()]).len());
        let length = magnitude.len();
        magnitude.copy_from_slice(&quotient[..length]);
        for digit in group.iter_mut().rev() {
            (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
    }
}

pub fn parse(digits: &[u8]) -> Vec<Limb> {
    read(digits, &powers(digits.len()))
}

fn read(digits: &[u8], powers: &[Vec<Limb>]) -> Vec<Limb> {
    if digits.len() > SHORT {
        let level = level(digits.len());
        let (high, low) = digits.split_at(digits.len() - (GROUP << level));
        return limbs::sum(&product(&read(high, powers), &powers[level]), &read(low, powers));
    }
    let mut magnitude = Vec::new();
    for group in digits.rchunks(GROUP).rev() {
        let mut carry = group.iter().fold(0, |number, digit| 10 * number + Limb::from(digit & 15));
        for limb in &mut magnitude {
            (carry, *limb) = limbs::halves(limbs::product(*limb, GROUP_BASE) + u128::from(carry));
        }
        magnitude.extend((carry != 0).then_some(carry));
    }
    magnitude
}
