//! Type-level numbers and strings: their families, `KnownNat` and `KnownSymbol`, and custom type errors.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use hfc_core::{Coercion, Head, Proof, Role, Shape, Type};
use hfc_source::{KNOWN, Name, Symbol};

use super::equality::derive;
use super::{Step, Theory};
use crate::constraint::{State, Wanted};
use crate::limits::{LARGEST_TYPE, Work};
use crate::solve::implication::Solver;
use crate::term::{Number, Numeral, Term};
use crate::types::{as_family, find_part, named};

/// About the most digits or bytes of a literal that a family computes. An application that would have more stays as it
/// is. The length of a power is estimated from below.
const LONGEST_LITERAL: usize = 100_000;

pub(super) struct Literals;

impl Theory for Literals {
    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (class, &[argument]) = wanted.goal().as_data()? else { return None };
        let value = if class == KNOWN.known_nat {
            let ty = named(KNOWN.integer);
            number(argument)
                .map(|n| Term::Number(Box::new(Number { value: Numeral::Integer(n.into()), ty, dictionary: None })))
        } else if class == KNOWN.known_symbol {
            text(argument).map(Term::text)
        } else {
            return None;
        };
        let Some(value) = value else { return Some(Step::Stuck(State::Waiting)) };
        solver.prove_by_field(wanted, "literal", value);
        Some(Step::Done)
    }

    fn improve(&self, solver: &mut Solver<'_, '_>, stuck: &mut [&mut Wanted]) {
        for wanted in stuck {
            let Some((Role::Nominal, left, right)) = wanted.goal().as_equality() else { continue };
            for (argument, value) in [(left, right), (right, left)].into_iter().filter_map(|(x, y)| invert(x, y)) {
                derive(solver, argument, value);
            }
        }
    }

    fn reduce(&self, solver: &Solver<'_, '_>, family: Name, arguments: &[Type]) -> Option<(Type, Coercion)> {
        let result = match *arguments {
            _ if family.module != KNOWN.nat_add.module => None,
            [x] if family == KNOWN.nat_log2 => Some(nat(number(x)?.bit_len().checked_sub(1)?)),
            [x, y] if is_oversized(family, x, y) => identity(family, x, y),
            [x, y] => evaluate(family, x, y).or_else(|| identity(family, x, y)),
            _ => None,
        }?;
        solver.cx.variables.meter.spend(Work::Copy, arguments.iter().chain([&result]).map(|&ty| length(ty)).sum());
        let application = Type::con(Head::Family(family), arguments);
        Some((result, Coercion::new(Proof::Theory(hfc_core::Theory::Literals, application, result, Vec::new()))))
    }
}

fn number(ty: Type) -> Option<UBig> {
    if let Shape::Con(Head::Nat(digits), _) = ty.shape() { digits.as_str().parse().ok() } else { None }
}

fn text(ty: Type) -> Option<&'static str> {
    if let Shape::Con(Head::Text(text), _) = ty.shape() { Some(text.as_str()) } else { None }
}

/// The digits or bytes of a literal.
fn length(ty: Type) -> usize {
    if let Shape::Con(Head::Nat(text) | Head::Text(text), _) = ty.shape() { text.as_str().len() } else { 0 }
}

/// Whether both arguments are literals, and the result would be too long.
fn is_oversized(family: Name, left: Type, right: Type) -> bool {
    if family == KNOWN.nat_power {
        const DIGITS_PER_BIT: f64 = std::f64::consts::LOG10_2;
        let Some((base, exponent)) = number(left).zip(number(right)) else { return false };
        return base.bit_len().saturating_sub(1) as f64 * exponent.to_f64().value() * DIGITS_PER_BIT
            > LONGEST_LITERAL as f64;
    }
    let grows = family == KNOWN.nat_multiply || family == KNOWN.append_symbol;
    grows && length(left).min(length(right)) > 0 && length(left) + length(right) > LONGEST_LITERAL
}

/// If a type is stuck on a literal that would be too long, says so.
pub(crate) fn oversized_literal(ty: Type) -> Option<String> {
    let is_stuck = |part| matches!(as_family(part), Some((family, &[x, y])) if is_oversized(family, x, y));
    let (family, _) = as_family(find_part(ty, Type::has_families, is_stuck)?)?;
    Some(format!("a result of `{family}` in this type would be more than {LONGEST_LITERAL} characters long"))
}

fn nat(value: impl ToString) -> Type {
    Type::con(Head::Nat(Symbol::new(&value.to_string())), &[])
}

fn symbol(value: &str) -> Type {
    Type::con(Head::Text(Symbol::new(value)), &[])
}

fn ordering(value: Ordering) -> Type {
    let name = match value {
        Ordering::Less => KNOWN.lt,
        Ordering::Equal => KNOWN.eq_con,
        Ordering::Greater => KNOWN.gt,
    };
    Type::con(Head::Promoted(name), &[])
}

fn evaluate(family: Name, left: Type, right: Type) -> Option<Type> {
    if let Some((x, y)) = text(left).zip(text(right)) {
        return Some(if family == KNOWN.compare_symbol { ordering(x.cmp(y)) } else { symbol(&[x, y].concat()) });
    }
    let (x, y) = number(left).zip(number(right))?;
    match family {
        _ if family == KNOWN.nat_add => Some(nat(x + y)),
        _ if family == KNOWN.nat_multiply => Some(nat(x * y)),
        _ if family == KNOWN.nat_subtract => (x >= y).then(|| nat(x - y)),
        _ if family == KNOWN.nat_div => (!y.is_zero()).then(|| nat(x / y)),
        _ if family == KNOWN.nat_mod => (!y.is_zero()).then(|| nat(x % y)),
        _ if family == KNOWN.compare_nat => Some(ordering(x.cmp(&y))),
        _ if family == KNOWN.nat_power => Some(nat(x.pow(usize::try_from(y).ok()?))),
        _ => None,
    }
}

fn identity(family: Name, left: Type, right: Type) -> Option<Type> {
    let (zero, one) = (nat(0), nat(1));
    let other_than =
        |unit: Type| [(left, right), (right, left)].into_iter().find(|pair| pair.0 == unit).map(|pair| pair.1);
    match family {
        _ if family == KNOWN.nat_add => other_than(zero),
        _ if family == KNOWN.nat_multiply => other_than(one).or(other_than(zero).map(|_| zero)),
        _ if family == KNOWN.append_symbol => other_than(symbol("")),
        _ if family == KNOWN.nat_power && (right == zero || left == one) => Some(one),
        _ if family == KNOWN.nat_mod => (right == one).then_some(zero),
        _ if family == KNOWN.nat_power || family == KNOWN.nat_div => (right == one).then_some(left),
        _ if family == KNOWN.nat_subtract => (right == zero).then_some(left),
        _ if family == KNOWN.compare_nat || family == KNOWN.compare_symbol => {
            (left == right).then(|| ordering(Ordering::Equal))
        }
        _ => None,
    }
}

/// The argument that `application ~ result` determines, and its value.
fn invert(application: Type, result: Type) -> Option<(Type, Type)> {
    let (family, &[left, right]) = as_family(application)? else { return None };
    if family == KNOWN.append_symbol {
        let whole = text(result)?;
        return match text(left) {
            Some(prefix) => Some((right, symbol(whole.strip_prefix(prefix)?))),
            None => Some((left, symbol(whole.strip_suffix(text(right)?)?))),
        };
    }
    if (family == KNOWN.compare_nat || family == KNOWN.compare_symbol) && result == ordering(Ordering::Equal) {
        return Some((left, right));
    }
    if let Some((other, &[x, y])) = as_family(result)
        && (family, other) == (KNOWN.nat_add, KNOWN.nat_add)
    {
        return if left == x { Some((right, y)) } else { (right == y).then_some((left, x)) };
    }
    let total = number(result)?;
    let (known, unknown) = number(right).map(|n| (n, left)).or_else(|| Some((number(left)?, right)))?;
    let value = match family {
        _ if family == KNOWN.nat_add && total >= known => total - known,
        _ if family == KNOWN.nat_multiply && !known.is_zero() && (&total % &known).is_zero() => total / known,
        _ if family == KNOWN.nat_subtract && unknown == left => total + known,
        _ if family == KNOWN.nat_power && unknown == left => exact_root(&total, &known)?,
        _ if family == KNOWN.nat_power => exact_logarithm(&total, &known)?,
        _ => return None,
    };
    Some((unknown, nat(value)))
}

fn exact_root(power: &UBig, exponent: &UBig) -> Option<UBig> {
    if *power <= UBig::ONE {
        return (!exponent.is_zero()).then(|| power.clone());
    }
    let exponent = usize::try_from(exponent).ok().filter(|exponent| (1..power.bit_len()).contains(exponent))?;
    Some(power.nth_root(exponent)).filter(|root| root.pow(exponent) == *power)
}

fn exact_logarithm(power: &UBig, base: &UBig) -> Option<UBig> {
    let exponent = (!power.is_zero() && *base > UBig::ONE).then(|| power.ilog(base))?;
    (base.pow(exponent) == *power).then(|| exponent.into())
}

/// The message of a `TypeError` that a type contains.
pub(crate) fn custom_error(ty: Type, show: &mut dyn FnMut(Type) -> String) -> Option<String> {
    fn render(message: Type, show: &mut dyn FnMut(Type) -> String) -> String {
        match message.shape() {
            Shape::Con(Head::Promoted(name), &[part]) if name == KNOWN.error_text => {
                text(part).map_or_else(|| show(part), String::from)
            }
            Shape::Con(Head::Promoted(name), &[.., part]) if name == KNOWN.error_show_type => show(part),
            Shape::Con(Head::Promoted(name), &[first, second]) if message.canonical().size() < LARGEST_TYPE => {
                [render(first, show), render(second, show)].join(if name == KNOWN.error_above { "\n" } else { "" })
            }
            _ => show(message),
        }
    }
    let is_error = |part| as_family(part).is_some_and(|(family, _)| family == KNOWN.type_error);
    let (_, arguments) = as_family(find_part(ty, Type::has_families, is_error)?)?;
    Some(render(*arguments.last()?, show))
}
