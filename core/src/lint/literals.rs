//! The theory of type-level numbers and strings: one step of a built-in family.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use hfc_source::{KNOWN, Name};

use crate::effort::spend;
use crate::{Head, Shape, Type};

/// Whether either side steps to the other.
pub(super) fn proves(left: Type, right: Type, built_in: &dyn Fn(Name) -> bool) -> bool {
    let steps = |from: Type, to: Type| match from.shape() {
        Shape::Con(Head::Family(family), args) if built_in(family) => {
            is_identity(family, args, to) || evaluates(family, args, to).unwrap_or(false)
        }
        _ => false,
    };
    steps(left, right) || steps(right, left)
}

fn number(ty: Type) -> Option<UBig> {
    let Shape::Con(Head::Nat(digits), []) = ty.shape() else { return None };
    let digits = digits.as_str();
    // This pays for the arithmetic too, which is dearer a digit the longer the numbers are.
    spend(digits.len() * (1 + digits.len().isqrt() / 128));
    digits.parse().ok()
}

fn text(ty: Type) -> Option<&'static str> {
    let Shape::Con(Head::Text(text), []) = ty.shape() else { return None };
    spend(text.as_str().len() / 256);
    Some(text.as_str())
}

fn ordering(ordering: Ordering) -> Type {
    let name = match ordering {
        Ordering::Less => KNOWN.lt,
        Ordering::Equal => KNOWN.eq_con,
        Ordering::Greater => KNOWN.gt,
    };
    Type::con(Head::Promoted(name), &[])
}

/// The laws that hold whatever one argument is.
fn is_identity(family: Name, args: &[Type], result: Type) -> bool {
    let &[a, b] = args else { return false };
    let zero = |ty| number(ty) == Some(UBig::ZERO);
    let one = |ty| number(ty) == Some(UBig::ONE);
    let empty = |ty| text(ty) == Some("");
    let has_unit = |is_unit: &dyn Fn(Type) -> bool| is_unit(b) && result == a || is_unit(a) && result == b;
    match family {
        _ if family == KNOWN.nat_add => has_unit(&zero),
        _ if family == KNOWN.nat_multiply => has_unit(&one) || (zero(a) || zero(b)) && zero(result),
        _ if family == KNOWN.nat_power => one(b) && result == a || (zero(b) || one(a)) && one(result),
        _ if family == KNOWN.nat_subtract => zero(b) && result == a,
        _ if family == KNOWN.nat_div => one(b) && result == a,
        _ if family == KNOWN.nat_mod => one(b) && zero(result),
        _ if family == KNOWN.append_symbol => has_unit(&empty),
        _ if family == KNOWN.compare_nat || family == KNOWN.compare_symbol => {
            a == b && result == ordering(Ordering::Equal)
        }
        _ => false,
    }
}

/// Whether the family gives this result on literals. `None` if something that must be a literal is not.
fn evaluates(family: Name, args: &[Type], result: Type) -> Option<bool> {
    let (a, b) = match *args {
        [a] if family == KNOWN.nat_log2 => return Some(number(result)? == number(a)?.bit_len().checked_sub(1)?.into()),
        [a, b] => (a, b),
        _ => return None,
    };
    if family == KNOWN.append_symbol {
        return Some(text(result)?.strip_prefix(text(a)?)? == text(b)?);
    }
    if family == KNOWN.compare_symbol {
        return Some(result == ordering(text(a)?.cmp(text(b)?)));
    }
    let (a, b) = (number(a)?, number(b)?);
    if family == KNOWN.compare_nat {
        return Some(result == ordering(a.cmp(&b)));
    }
    let result = number(result)?;
    Some(match family {
        _ if family == KNOWN.nat_add => a + b == result,
        _ if family == KNOWN.nat_subtract => result + b == a,
        _ if family == KNOWN.nat_multiply => a * b == result,
        _ if family == KNOWN.nat_div => b != UBig::ZERO && a / b == result,
        _ if family == KNOWN.nat_mod => b != UBig::ZERO && a % b == result,
        _ if family == KNOWN.nat_power && a <= UBig::ONE => result == if b == UBig::ZERO { UBig::ONE } else { a },
        _ if family == KNOWN.nat_power => {
            // The claimed result bounds the work, so that a false claim cannot exhaust memory.
            let exponent = usize::try_from(b).ok()?;
            (a.bit_len() - 1).checked_mul(exponent)? < result.bit_len() && a.pow(exponent) == result
        }
        _ => false,
    })
}
