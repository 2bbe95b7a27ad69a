//! Floating-point primitives: the C library's functions, exact decoding and encoding, and shortest digits.

use core::fmt::{self, LowerExp, Write};

use crate::memory::Pair;

macro_rules! mathematics {
    ($($name:literal $double:ident $float:ident ($($parameter:ident),*);)*) => {$(
        const _: () = {
            #[link(name = "m")]
            unsafe extern "C" {
                safe fn $double($($parameter: f64),*) -> f64;
                safe fn $float($($parameter: f32),*) -> f32;
            }

            #[unsafe(export_name = concat!("hfc_double", $name))]
            extern "C" fn double($($parameter: f64),*) -> f64 {
                $double($($parameter),*)
            }

            #[unsafe(export_name = concat!("hfc_float", $name))]
            extern "C" fn float($($parameter: f32),*) -> f32 {
                $float($($parameter),*)
            }
        };
    )*};
}

mathematics! {
    "Power" pow powf(x, y);
    "Exp" exp expf(x); "Expm1" expm1 expm1f(x); "Log" log logf(x); "Log1p" log1p log1pf(x);
    "Sin" sin sinf(x); "Cos" cos cosf(x); "Tan" tan tanf(x);
    "Asin" asin asinf(x); "Acos" acos acosf(x); "Atan" atan atanf(x);
    "Sinh" sinh sinhf(x); "Cosh" cosh coshf(x); "Tanh" tanh tanhf(x);
    "Asinh" asinh asinhf(x); "Acosh" acosh acoshf(x); "Atanh" atanh atanhf(x);
}

/// An IEEE 754 binary format.
#[derive(Clone, Copy)]
pub struct Format {
    fraction_bits: u32,
    exponent_bits: u32,
}

pub const DOUBLE: Format = Format { fraction_bits: 52, exponent_bits: 11 };
pub const FLOAT: Format = Format { fraction_bits: 23, exponent_bits: 8 };

impl Format {
    /// The exponent of the least positive value.
    fn least_exponent(self) -> i64 {
        2 - (1 << (self.exponent_bits - 1)) - i64::from(self.fraction_bits)
    }

    /// The significand always has its top bit set, even for a subnormal value.
    fn decode(self, bits: u64) -> Pair<i64, i64> {
        let fraction = bits & ((1 << self.fraction_bits) - 1);
        let (significand, exponent) = match (bits >> self.fraction_bits & ((1 << self.exponent_bits) - 1), fraction) {
            (0, 0) => return Pair(0, 0),
            (0, _) => {
                let shift = self.fraction_bits - fraction.ilog2();
                (fraction << shift, -i64::from(shift))
            }
            (biased, _) => (fraction | 1 << self.fraction_bits, biased as i64 - 1),
        };
        let sign = if bits >> (self.fraction_bits + self.exponent_bits) == 0 { 1 } else { -1 };
        Pair(sign * significand as i64, exponent + self.least_exponent())
    }

    /// The nearest value to `magnitude * 2^exponent`, ties to even. A caller that has dropped bits from a 64-bit
    /// magnitude sets its lowest bit if any of them was set.
    pub fn encode(self, negative: bool, magnitude: u64, exponent: i64) -> u64 {
        if magnitude == 0 {
            return 0;
        }
        let exponent = exponent.clamp(-10_000, 10_000);
        // The exponent of the last bit that is kept.
        let unit = (exponent + i64::from(magnitude.ilog2()) - i64::from(self.fraction_bits)).max(self.least_exponent());
        let significand = match unit - exponent {
            shift @ ..=0 => magnitude << -shift,
            shift => {
                let (wide, shift) = (u128::from(magnitude), shift.min(100));
                ((wide + (1 << (shift - 1)) - 1 + (wide >> shift & 1)) >> shift) as u64
            }
        };
        // The significand's top bit adds the missing 1 to the biased exponent, and rounding up carries into it.
        let bits = (((unit - self.least_exponent()) as u128) << self.fraction_bits) + u128::from(significand);
        let infinity = ((1 << self.exponent_bits) - 1) << self.fraction_bits;
        bits.min(infinity) as u64 | u64::from(negative) << (self.fraction_bits + self.exponent_bits)
    }
}

#[unsafe(export_name = "hfc_doubleDecode")]
extern "C" fn decode_double(value: f64) -> Pair<i64, i64> {
    DOUBLE.decode(value.to_bits())
}

#[unsafe(export_name = "hfc_floatDecode")]
extern "C" fn decode_float(value: f32) -> Pair<i64, i64> {
    FLOAT.decode(value.to_bits().into())
}

#[unsafe(export_name = "hfc_doubleEncode")]
extern "C" fn encode_double(significand: i64, exponent: i64) -> f64 {
    f64::from_bits(DOUBLE.encode(significand < 0, significand.unsigned_abs(), exponent))
}

#[unsafe(export_name = "hfc_floatEncode")]
extern "C" fn encode_float(significand: i64, exponent: i64) -> f32 {
    f32::from_bits(FLOAT.encode(significand < 0, significand.unsigned_abs(), exponent) as u32)
}

#[unsafe(export_name = "hfc_doubleDigits")]
extern "C" fn double_digits(value: f64) -> Pair<i64, i64> {
    digits(value, DOUBLE, value.to_bits())
}

#[unsafe(export_name = "hfc_floatDigits")]
extern "C" fn float_digits(value: f32) -> Pair<i64, i64> {
    digits(value, FLOAT, value.to_bits().into())
}

/// The digits `d` and the exponent `e` of the shortest `0.d * 10^e` that is nearer to the value than to any other.
///
/// Rust's formatting also accepts a number exactly halfway to a neighbour, and prints `1e23` where Haskell prints
/// `9.999999999999999e22`. That can shorten the digits only of a value whose neighbours are whole numbers away.
fn digits(value: impl LowerExp, format: Format, bits: u64) -> Pair<i64, i64> {
    let Pair(significand, exponent) = format.decode(bits);
    // A halfway number with few digits is an odd multiple of a power of five that fits in the significand, so it is
    // small.
    if exponent > 0 && exponent < 125 - i64::from(format.fraction_bits) {
        return whole_digits(significand as u128, exponent as u32, format);
    }
    let mut reader = Scientific::default();
    _ = write!(reader, "{value:e}");
    Pair(reader.digits, 1 + if reader.negative { -reader.exponent } else { reader.exponent })
}

/// The same for `significand * 2^exponent`, exactly.
fn whole_digits(significand: u128, exponent: u32, format: Format) -> Pair<i64, i64> {
    // Everything is doubled, because the gap below a power of two is half as wide.
    let (value, above) = (significand << (exponent + 1), 1 << exponent);
    let below = if significand == 1 << format.fraction_bits { above / 2 } else { above };
    let mut scale = (value / 2).ilog10();
    loop {
        let unit = 2 * 10u128.pow(scale);
        let (digits, rest) = (value / unit, value % unit);
        let (down, up) = (rest < below, unit - rest < above);
        if down || up {
            let digits = digits as i64 + i64::from(up && (!down || 2 * rest >= unit));
            let exponent = (scale + digits.ilog10() + 1).into();
            return Pair(if digits == 10 { 1 } else { digits }, exponent);
        }
        scale -= 1;
    }
}

/// Reads text such as `1.25e-7`.
#[derive(Default)]
struct Scientific {
    digits: i64,
    in_exponent: bool,
    negative: bool,
    exponent: i64,
}

impl Write for Scientific {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            let number = if self.in_exponent { &mut self.exponent } else { &mut self.digits };
            match byte {
                b'0'..=b'9' => *number = *number * 10 + i64::from(byte - b'0'),
                b'e' => self.in_exponent = true,
                b'-' => self.negative = self.in_exponent,
                _ => {}
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{Pair, decode_double, decode_float, double_digits, encode_double, encode_float, float_digits};

    #[test]
    fn encoding_inverts_decoding() {
        for value in [0.0, 1.0, -0.1, 1e300, f64::MAX, f64::MIN_POSITIVE, 5e-324, -3e-320] {
            let Pair(significand, exponent) = decode_double(value);
            assert_eq!(encode_double(significand, exponent).to_bits(), value.to_bits());
        }
        assert_eq!(decode_double(5e-324), Pair(1 << 52, -1126));
        assert_eq!(decode_float(-1.0), Pair(-(1 << 23), -23));
    }

    #[test]
    fn encoding_rounds_once_to_even() {
        assert_eq!(encode_double((1 << 53) + 1, 0), 9_007_199_254_740_992.0);
        assert_eq!(encode_double((1 << 53) + 3, 0), 9_007_199_254_740_996.0);
        assert_eq!([1, 2, 3].map(|significand| encode_double(significand, -1075).to_bits()), [0, 1, 2]);
        assert_eq!(encode_double(i64::MAX, 961), f64::INFINITY);
        assert_eq!(encode_float(-1, i64::MAX), f32::NEG_INFINITY);
        assert_eq!(encode_float(1, i64::MIN), 0.0);
    }

    #[test]
    fn digits_exclude_the_halfway_points() {
        assert_eq!(double_digits(0.1), Pair(1, 0));
        assert_eq!(double_digits(1234.5), Pair(12345, 4));
        assert_eq!(double_digits(1.5e-7), Pair(15, -6));
        assert_eq!(double_digits(1e22), Pair(1, 23));
        assert_eq!(double_digits(1e23), Pair(9_999_999_999_999_999, 23));
        assert_eq!(float_digits(1e10), Pair(1, 11));
        assert_eq!(float_digits(1e11), Pair(1, 12));
    }
}
