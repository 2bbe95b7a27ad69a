//! Numeric literals. One whose type turned out to be primitive is that value, and not a call of `fromInteger`.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use hfc_core::{Expr, Literal, Type};
use hfc_source::{KNOWN, Name, Span};

use super::Elaborator;
use crate::limits::Work;
use crate::term::{Number, Numeral, Term};
use crate::types::named;

impl Elaborator<'_> {
    pub(super) fn number(&mut self, number: &Number) -> Expr {
        let ty = self.ty(number.ty);
        if let Some((constructor, literal)) = primitive(&number.value, ty) {
            return Expr::Con(constructor).apply_values([Expr::Literal(literal)]);
        }
        let (method, value) = match &number.value {
            Numeral::Integer(value) if ty == named(KNOWN.integer) => return integer(value),
            Numeral::Integer(value) => match (i64::try_from(value), u64::try_from(value)) {
                // A 64-bit constant at a type such as `Word64` would otherwise go through a big `Integer`.
                (Err(_), Ok(bits)) => {
                    let word = Expr::Con(KNOWN.word_con).apply_values([Expr::Literal(Literal::Int(bits as i64))]);
                    (KNOWN.from_word, word)
                }
                _ => (KNOWN.from_integer, integer(value)),
            },
            Numeral::Fraction(digits, exponent) => {
                self.variables.meter.spend(Work::Copy, exponent.unsigned_abs() as usize);
                (KNOWN.from_rational, rational(digits, *exponent))
            }
        };
        let Some(dictionary) = number.dictionary else {
            return self.bug(Span::NONE, format!("a literal of type {ty:?} needs `{method}`, which is not imported"));
        };
        Expr::Global(method).apply_types(&[ty]).apply_values([self.term(&Term::Var(dictionary)), value])
    }
}

/// The constructor and the field that represent a number at a type, if there are such.
pub(super) fn primitive(value: &Numeral, ty: Type) -> Option<(Name, Literal)> {
    let (name, _) = ty.as_data()?;
    let decimal = || match value {
        Numeral::Integer(value) => value.to_string(),
        Numeral::Fraction(digits, exponent) => format!("{digits}e{exponent}"),
    };
    match value {
        _ if name == KNOWN.double => {
            Some((KNOWN.double_con, Literal::Double(decimal().parse::<f64>().ok()?.to_bits())))
        }
        _ if name == KNOWN.float => Some((KNOWN.float_con, Literal::Float(decimal().parse::<f32>().ok()?.to_bits()))),
        Numeral::Integer(value) if name == KNOWN.integer => {
            Some((KNOWN.small_integer, Literal::Int(value.try_into().ok()?)))
        }
        Numeral::Integer(value) if name == KNOWN.int || name == KNOWN.word => {
            let wrapped = u64::try_from(value & IBig::from(u64::MAX)).ok()?;
            Some((if name == KNOWN.int { KNOWN.int_con } else { KNOWN.word_con }, Literal::Int(wrapped as i64)))
        }
        _ => None,
    }
}

fn integer(value: &IBig) -> Expr {
    match value.try_into() {
        Ok(small) => Expr::Con(KNOWN.small_integer).apply_values([Expr::Literal(Literal::Int(small))]),
        Err(_) => Expr::Global(KNOWN.big_literal)
            .apply_values([Expr::Literal(Literal::Bytes(value.to_string().as_bytes().into()))]),
    }
}

fn rational(digits: &IBig, exponent: i64) -> Expr {
    let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
    let (numerator, denominator) = if exponent >= 0 {
        (digits * IBig::from(power), IBig::ONE)
    } else {
        let common = IBig::from(digits.unsigned_abs().gcd(&power));
        (digits / &common, IBig::from(power) / &common)
    };
    let ty = named(KNOWN.integer);
    Expr::Con(KNOWN.ratio_con).apply_types(&[ty]).apply_values([integer(&numerator), integer(&denominator)])
}
