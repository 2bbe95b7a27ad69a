//! The primitives on machine numbers and characters. Each function gives `None` for a primitive that is not its own.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use hfc_core::Prim;

use crate::effects::misuse;
use crate::integers;
use crate::machine::Machine;
use crate::value::Value::{Big, Char, Double, Float, Int};
use crate::value::{Step, Value};

pub fn apply<'a>(machine: &mut Machine<'a>, prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<Value<'a>>> {
    let pair = |(a, b): (i64, i64)| machine.tuple(&[Int(a), Int(b)]);
    let checked = |(result, overflowed): (i64, bool)| pair((result, overflowed.into()));
    Ok(match (prim, args) {
        (Prim::IntAddChecked, &[Int(a), Int(b)]) => Some(checked(a.overflowing_add(b))),
        (Prim::IntSubtractChecked, &[Int(a), Int(b)]) => Some(checked(a.overflowing_sub(b))),
        (Prim::IntMultiplyChecked, &[Int(a), Int(b)]) => Some(checked(a.overflowing_mul(b))),
        (Prim::IntQuot | Prim::IntRem | Prim::IntDiv | Prim::IntMod | Prim::WordQuot | Prim::WordRem, [_, Int(0)]) => {
            return Err(misuse(prim));
        }
        (Prim::DoubleDecode, &[Double(x)]) => Some(pair(decode(x, f64::MANTISSA_DIGITS))),
        (Prim::FloatDecode, &[Float(x)]) if x.is_finite() => Some(pair(decode(x.into(), f32::MANTISSA_DIGITS))),
        (Prim::DoubleDigits, &[Double(x)]) => digits(&format!("{x:e}")).map(pair),
        (Prim::FloatDigits, &[Float(x)]) => digits(&format!("{x:e}")).map(pair),
        (Prim::DoubleEncode, &[Int(m), Int(e)]) => Some(Double(encode(&m.into(), e))),
        (Prim::FloatEncode, &[Int(m), Int(e)]) => Some(Float(encode(&m.into(), e))),
        (Prim::BigFromInt | Prim::BigFromWord | Prim::BigFromLiteral, _) | (_, [Big(_), ..]) => {
            return integers::apply(machine, prim, args);
        }
        (_, &[Int(a)]) => int_unary(prim, a),
        (_, &[Int(a), Int(b)]) => int_binary(prim, a, b).map(Int),
        (_, &[Char(point)]) => character(prim, point),
        (_, &[Double(x)]) => double(prim, x, x),
        (_, &[Double(x), Double(y)]) => double(prim, x, y),
        (_, &[Float(x)]) => float(prim, x, x),
        (_, &[Float(x), Float(y)]) => float(prim, x, y),
        _ => None,
    })
}

fn int_unary<'a>(prim: Prim, a: i64) -> Option<Value<'a>> {
    Some(match prim {
        Prim::IntNegate => Int(a.wrapping_neg()),
        Prim::BitNot => Int(!a),
        Prim::PopCount => Int(a.count_ones().into()),
        Prim::LeadingZeros => Int(a.leading_zeros().into()),
        Prim::TrailingZeros => Int(a.trailing_zeros().into()),
        Prim::ByteSwap => Int(a.swap_bytes()),
        Prim::IntToChar => Char(a as u32),
        Prim::IntToDouble => Double(a as f64),
        Prim::WordToDouble => Double(a as u64 as f64),
        Prim::DoubleFromBits => Double(f64::from_bits(a as u64)),
        Prim::IntToFloat => Float(a as f32),
        Prim::WordToFloat => Float(a as u64 as f32),
        Prim::FloatFromBits => Float(f32::from_bits(a as u32)),
        _ => return None,
    })
}

fn int_binary(prim: Prim, a: i64, b: i64) -> Option<i64> {
    let (u, v) = (a as u64, b as u64);
    let inexact_and_negative = || a.wrapping_rem(b) != 0 && (a < 0) != (b < 0);
    Some(match prim {
        Prim::IntAdd => a.wrapping_add(b),
        Prim::IntSubtract => a.wrapping_sub(b),
        Prim::IntMultiply => a.wrapping_mul(b),
        Prim::IntQuot => a.wrapping_div(b),
        Prim::IntRem => a.wrapping_rem(b),
        Prim::IntDiv => a.wrapping_div(b) - i64::from(inexact_and_negative()),
        Prim::IntMod => a.wrapping_rem(b) + if inexact_and_negative() { b } else { 0 },
        Prim::IntEqual => (a == b).into(),
        Prim::IntNotEqual => (a != b).into(),
        Prim::IntLess => (a < b).into(),
        Prim::IntLessEqual => (a <= b).into(),
        Prim::IntGreater => (a > b).into(),
        Prim::IntGreaterEqual => (a >= b).into(),
        Prim::WordLess => (u < v).into(),
        Prim::WordLessEqual => (u <= v).into(),
        Prim::WordGreater => (u > v).into(),
        Prim::WordGreaterEqual => (u >= v).into(),
        Prim::WordQuot => (u / v) as i64,
        Prim::WordRem => (u % v) as i64,
        Prim::BitAnd => a & b,
        Prim::BitOr => a | b,
        Prim::BitXor => a ^ b,
        Prim::ShiftLeft => a.wrapping_shl(b as u32),
        Prim::ShiftRightSigned => a.wrapping_shr(b as u32),
        Prim::ShiftRightUnsigned => u.wrapping_shr(b as u32) as i64,
        _ => return None,
    })
}

/// The tables of Unicode are the runtime's, so only ASCII is modelled.
fn character<'a>(prim: Prim, point: u32) -> Option<Value<'a>> {
    let ascii = u8::try_from(point).ok().filter(u8::is_ascii);
    Some(match prim {
        Prim::CharToInt => Int(point.into()),
        Prim::CharToUpper | Prim::CharToTitle => Char(ascii?.to_ascii_uppercase().into()),
        Prim::CharToLower => Char(ascii?.to_ascii_lowercase().into()),
        _ => return None,
    })
}

/// Defines the operations on one floating type. Those with one operand ignore `y`.
macro_rules! floating {
    ($function:ident, $type:ty, $value:ident, $prefix:literal) => {
        fn $function<'a>(prim: Prim, x: $type, y: $type) -> Option<Value<'a>> {
            let in_range = x >= i64::MIN as $type && x < -(i64::MIN as $type);
            Some($value(match prim.name().strip_prefix($prefix)? {
                "Equal" => return Some((x == y).into()),
                "NotEqual" => return Some((x != y).into()),
                "Less" => return Some((x < y).into()),
                "LessEqual" => return Some((x <= y).into()),
                "Greater" => return Some((x > y).into()),
                "GreaterEqual" => return Some((x >= y).into()),
                "ToInt" => return Some(Int(if in_range { x as i64 } else { i64::MIN })),
                "ToBits" => return Some(Int(x.to_bits() as i64)),
                "ToDouble" => return Some(Double(x as f64)),
                "ToFloat" => return Some(Float(x as f32)),
                "Add" => x + y,
                "Subtract" => x - y,
                "Multiply" => x * y,
                "Divide" => x / y,
                "Power" => x.powf(y),
                "Negate" => -x,
                "Abs" => x.abs(),
                "Sqrt" => x.sqrt(),
                "Exp" => x.exp(),
                "Log" => x.ln(),
                "Sin" => x.sin(),
                "Cos" => x.cos(),
                "Tan" => x.tan(),
                "Atan" => x.atan(),
                "Floor" => x.floor(),
                "Ceiling" => x.ceil(),
                "Round" => x.round_ties_even(),
                _ => return None,
            }))
        }
    };
}

floating!(double, f64, Double, "double");
floating!(float, f32, Float, "float");

/// A significand of exactly `precision` bits, and its exponent.
fn decode(x: f64, precision: u32) -> (i64, i64) {
    if x == 0.0 {
        return (0, 0);
    }
    let (biased, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i64, x.to_bits() & ((1 << 52) - 1));
    let significand = if biased == 0 { fraction } else { fraction | 1 << 52 };
    let top = significand.leading_zeros();
    let magnitude = (significand << top >> (64 - precision)) as i64;
    (if x.is_sign_negative() { -magnitude } else { magnitude }, biased.max(1) - 1075 + 64 - i64::from(top + precision))
}

/// The nearest value to `significand * 2^exponent`, found by reading its exact decimal form.
pub fn encode<T: std::str::FromStr + Default>(significand: &IBig, exponent: i64) -> T {
    let reach = significand.bit_len() as i64 + 1200;
    let text = match exponent.clamp(-reach, reach) {
        up @ 0.. => (significand << up as usize).to_string(),
        down => format!("{}e{down}", significand * IBig::from(5).pow(-down as usize)),
    };
    text.parse().unwrap_or_default()
}

/// From `d.ddde±x`, the digits as one number and the exponent of `0.dddd`.
fn digits(scientific: &str) -> Option<(i64, i64)> {
    let (digits, exponent) = scientific.split_once('e')?;
    Some((digits.replace('.', "").parse().ok()?, exponent.parse::<i64>().ok()? + 1))
}
