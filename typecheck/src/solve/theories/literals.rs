//! Type-level numbers and strings: their families, `KnownNat` and `KnownSymbol`, and custom type errors.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use hfc_core::{Coercion, Head, Proof, Role, Shape, Type};
use hfc_source::{KNOWN, Name, Symbol};

use super::equality::derive;
use super::{Step, Theory};
use crate::constraint::{State, Wanted};
use crate::evidence::Value;
use crate::solve::Solver;
use crate::term::{Number, Numeral, Term};

/// A power with more bits than this is left unreduced.
const LARGEST_POWER: usize = 1 << 20;

pub(super) struct Literals;

impl Theory for Literals {
    fn simplify(&self, solver: &mut Solver<'_, '_>, wanted: &Wanted) -> Option<Step> {
        let (class, &[argument]) = wanted.goal().as_data()? else { return None };
        let value = if class == KNOWN.known_nat {
            let ty = Type::data(KNOWN.integer, &[]);
            number(argument)
                .map(|n| Term::Number(Box::new(Number { value: Numeral::Integer(n.into()), ty, dictionary: None })))
        } else if class == KNOWN.known_symbol {
            text(argument).map(Term::text)
        } else {
            return None;
        };
        let Some(value) = value else { return Some(Step::Stuck(State::Waiting)) };
        let dictionary = solver.dictionary(wanted.goal(), vec![value]);
        solver.prove(wanted.hole, "literal", Value::Term(dictionary));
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

    fn reduce(&self, family: Name, arguments: &[Type]) -> Option<(Type, Coercion)> {
        let result = match *arguments {
            _ if family.module != KNOWN.nat_add.module => None,
            [x] if family == KNOWN.nat_log2 => Some(nat(number(x)?.bit_len().checked_sub(1)?)),
            [x, y] => evaluate(family, x, y).or_else(|| identity(family, x, y)),
            _ => None,
        }?;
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
        _ if family == KNOWN.nat_power => {
            let exponent = usize::try_from(y).ok()?;
            (exponent.saturating_mul(x.bit_len()) <= LARGEST_POWER).then(|| nat(x.pow(exponent)))
        }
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
        _ if family == KNOWN.nat_power && right == zero => Some(one),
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
    let Shape::Con(Head::Family(family), &[left, right]) = application.shape() else { return None };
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
    if let Shape::Con(Head::Family(other), &[x, y]) = result.shape()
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
        _ => return None,
    };
    Some((unknown, nat(value)))
}

/// The message of a `TypeError` that a type contains.
pub(crate) fn custom_error(ty: Type, show: &mut dyn FnMut(Type) -> String) -> Option<String> {
    fn render(message: Type, show: &mut dyn FnMut(Type) -> String) -> String {
        match message.shape() {
            Shape::Con(Head::Promoted(name), &[part]) if name == KNOWN.error_text => {
                text(part).map_or_else(|| show(part), String::from)
            }
            Shape::Con(Head::Promoted(name), &[.., part]) if name == KNOWN.error_show_type => show(part),
            Shape::Con(Head::Promoted(name), &[first, second]) => {
                [render(first, show), render(second, show)].join(if name == KNOWN.error_above { "\n" } else { "" })
            }
            _ => show(message),
        }
    }
    let mut found = None;
    ty.walk(|part| {
        if let Shape::Con(Head::Family(name), &[.., message]) = part.shape()
            && name == KNOWN.type_error
        {
            found.get_or_insert(message);
        }
        part.has_families()
    });
    found.map(|message| render(message, show))
}
