//! Primitives: constant folding and algebraic identities.

use hfc_core::{Arg, Expr, Literal, Prim};

use super::scopes::Fact;
use super::{Simplifier, Stack, Step};
use crate::term::{callee, values};

impl<'a> Simplifier<'a, '_> {
    pub(super) fn primitive(&mut self, prim: Prim, mut stack: Stack<'a>) -> Expr {
        let (mut args, mut missing) = (Vec::new(), prim.arity());
        while missing > 0 {
            args.push(match stack.pop() {
                Some(Step::Type(ty)) => Arg::Type(ty),
                Some(Step::Value(argument)) => {
                    missing -= 1;
                    Arg::Value(self.delay(argument))
                }
                _ => unreachable!("a primitive has all its arguments"),
            });
        }
        if let Some(value) = self.fold(prim, &args) {
            self.progressed = true;
            return self.resume(value, stack);
        }
        let call = reduce_strength(prim, &args).unwrap_or_else(|| Expr::Prim(prim).apply(args));
        if prim.never_returns() {
            return self.abandon(call, &stack);
        }
        match self.recall(&call) {
            Some(earlier) => self.local(earlier, stack),
            None => self.rebuild(call, stack),
        }
    }

    fn fold(&self, prim: Prim, args: &[Arg]) -> Option<Expr> {
        let mut operands = values(args);
        let (first, second) = (operands.next()?, operands.next());
        match (first, second) {
            _ if prim == Prim::DataToTag => {
                let con = match *callee(first.erased()).0 {
                    Expr::Con(con) => con,
                    Expr::Var(var) if let Some(Fact::Constructed(known)) = self.fact(var) => known.con,
                    _ => return None,
                };
                Some(int(self.program.constructor(con).tag.into()))
            }
            (Expr::Literal(operand), None) => unary(prim, operand).map(Expr::Literal),
            (Expr::Literal(Literal::Int(a)), Some(Expr::Literal(Literal::Int(b)))) => on_integers(prim, *a, *b),
            (Expr::Literal(Literal::Double(a)), Some(Expr::Literal(Literal::Double(b)))) => {
                on_doubles(prim, f64::from_bits(*a), f64::from_bits(*b))
            }
            (_, Some(second)) => identity(prim, first, second),
            _ => None,
        }
    }
}

fn int(value: i64) -> Expr {
    Expr::Literal(Literal::Int(value))
}

fn unary(prim: Prim, operand: &Literal) -> Option<Literal> {
    Some(match (prim, operand) {
        (Prim::IntNegate, &Literal::Int(a)) => Literal::Int(a.wrapping_neg()),
        (Prim::BitNot, &Literal::Int(a)) => Literal::Int(!a),
        (Prim::IntToChar, &Literal::Int(a @ 0..=0x10_FFFF)) => Literal::Char(a as u32),
        (Prim::CharToInt, &Literal::Char(a)) => Literal::Int(a.into()),
        (Prim::IntToDouble, &Literal::Int(a)) => Literal::Double((a as f64).to_bits()),
        (Prim::IntToFloat, &Literal::Int(a)) => Literal::Float((a as f32).to_bits()),
        (Prim::DoubleNegate, &Literal::Double(a)) => Literal::Double((-f64::from_bits(a)).to_bits()),
        (Prim::FloatNegate, &Literal::Float(a)) => Literal::Float((-f32::from_bits(a)).to_bits()),
        _ => return None,
    })
}

fn on_integers(prim: Prim, a: i64, b: i64) -> Option<Expr> {
    let checked = |(value, overflowed): (i64, bool)| Some(Expr::Tuple(vec![int(value), int(overflowed.into())]));
    let (unsigned_a, unsigned_b) = (a as u64, b as u64);
    let shift = || u32::try_from(b).ok().filter(|&places| places < 64);
    // Whether truncating division has rounded up.
    let inexact = || Some(a.checked_rem(b)? != 0 && (a < 0) != (b < 0));
    Some(int(match prim {
        Prim::IntAdd => a.wrapping_add(b),
        Prim::IntSubtract => a.wrapping_sub(b),
        Prim::IntMultiply => a.wrapping_mul(b),
        Prim::IntQuot => a.checked_div(b)?,
        Prim::IntRem => a.checked_rem(b)?,
        Prim::IntDiv => a.checked_div(b)? - i64::from(inexact()?),
        Prim::IntMod => a.checked_rem(b)? + if inexact()? { b } else { 0 },
        Prim::IntAddChecked => return checked(a.overflowing_add(b)),
        Prim::IntSubtractChecked => return checked(a.overflowing_sub(b)),
        Prim::IntMultiplyChecked => return checked(a.overflowing_mul(b)),
        Prim::IntEqual => (a == b).into(),
        Prim::IntNotEqual => (a != b).into(),
        Prim::IntLess => (a < b).into(),
        Prim::IntLessEqual => (a <= b).into(),
        Prim::IntGreater => (a > b).into(),
        Prim::IntGreaterEqual => (a >= b).into(),
        Prim::WordLess => (unsigned_a < unsigned_b).into(),
        Prim::WordLessEqual => (unsigned_a <= unsigned_b).into(),
        Prim::WordGreater => (unsigned_a > unsigned_b).into(),
        Prim::WordGreaterEqual => (unsigned_a >= unsigned_b).into(),
        Prim::WordQuot => unsigned_a.checked_div(unsigned_b)? as i64,
        Prim::WordRem => unsigned_a.checked_rem(unsigned_b)? as i64,
        Prim::BitAnd => a & b,
        Prim::BitOr => a | b,
        Prim::BitXor => a ^ b,
        Prim::ShiftLeft => a << shift()?,
        Prim::ShiftRightSigned => a >> shift()?,
        Prim::ShiftRightUnsigned => (unsigned_a >> shift()?) as i64,
        _ => return None,
    }))
}

fn on_doubles(prim: Prim, a: f64, b: f64) -> Option<Expr> {
    let value = match prim {
        Prim::DoubleAdd => a + b,
        Prim::DoubleSubtract => a - b,
        Prim::DoubleMultiply => a * b,
        Prim::DoubleDivide => a / b,
        Prim::DoubleEqual => return Some(int((a == b).into())),
        Prim::DoubleNotEqual => return Some(int((a != b).into())),
        Prim::DoubleLess => return Some(int((a < b).into())),
        Prim::DoubleLessEqual => return Some(int((a <= b).into())),
        Prim::DoubleGreater => return Some(int((a > b).into())),
        Prim::DoubleGreaterEqual => return Some(int((a >= b).into())),
        _ => return None,
    };
    // The bits of a NaN are the hardware's choice.
    (!value.is_nan()).then(|| Expr::Literal(Literal::Double(value.to_bits())))
}

fn identity(prim: Prim, first: &Expr, second: &Expr) -> Option<Expr> {
    use Prim::{BitAnd, BitOr, BitXor, IntAdd, IntDiv, IntMultiply, IntQuot, IntSubtract};
    let constant = |expr: &Expr| if let Expr::Literal(Literal::Int(value)) = *expr { Some(value) } else { None };
    let same = matches!((first, second), (Expr::Var(a), Expr::Var(b)) if a == b);
    Some(match (prim, constant(first), constant(second)) {
        (IntAdd | BitOr | BitXor, Some(0), _) | (IntMultiply, Some(1), _) => second.clone(),
        (IntAdd | IntSubtract | BitOr | BitXor, _, Some(0)) | (IntMultiply | IntQuot | IntDiv, _, Some(1)) => {
            first.clone()
        }
        (Prim::ShiftLeft | Prim::ShiftRightSigned | Prim::ShiftRightUnsigned, _, Some(0)) => first.clone(),
        (IntMultiply | BitAnd, Some(0), _) | (IntMultiply | BitAnd, _, Some(0)) => int(0),
        (Prim::IntEqual | Prim::IntLessEqual | Prim::IntGreaterEqual, ..) if same => int(1),
        (Prim::IntNotEqual | Prim::IntLess | Prim::IntGreater | IntSubtract, ..) if same => int(0),
        _ => return None,
    })
}

/// Flooring division by a power of two is a shift.
fn reduce_strength(prim: Prim, args: &[Arg]) -> Option<Expr> {
    let [dividend, Arg::Value(Expr::Literal(Literal::Int(divisor @ 1..)))] = args else { return None };
    let (prim, operand) = match prim {
        _ if divisor.count_ones() != 1 => return None,
        Prim::IntDiv => (Prim::ShiftRightSigned, divisor.trailing_zeros().into()),
        Prim::WordQuot => (Prim::ShiftRightUnsigned, divisor.trailing_zeros().into()),
        Prim::IntMod | Prim::WordRem => (Prim::BitAnd, divisor - 1),
        _ => return None,
    };
    Some(Expr::Prim(prim).apply([dividend.clone(), Arg::Value(int(operand))]))
}

#[cfg(test)]
mod tests {
    use super::{Expr, Literal, Prim, on_integers};

    fn folded(prim: Prim, a: i64, b: i64) -> Option<i64> {
        if let Expr::Literal(Literal::Int(value)) = on_integers(prim, a, b)? { Some(value) } else { None }
    }

    #[test]
    fn division_rounds_as_haskell_does() {
        let all = |prim| [(7, 2), (-7, 2), (7, -2), (-7, -2), (-6, 2)].map(|(a, b)| folded(prim, a, b).unwrap());
        assert_eq!(all(Prim::IntDiv), [3, -4, -4, 3, -3]);
        assert_eq!(all(Prim::IntMod), [1, 1, -1, -1, 0]);
        assert_eq!(all(Prim::IntQuot), [3, -3, -3, 3, -3]);
        assert_eq!(all(Prim::IntRem), [1, -1, 1, -1, 0]);
    }

    #[test]
    fn undefined_operations_are_left_to_run_time() {
        assert_eq!(folded(Prim::IntDiv, 1, 0), None);
        assert_eq!(folded(Prim::IntQuot, i64::MIN, -1), None);
        assert_eq!(folded(Prim::ShiftLeft, 1, 64), None);
    }
}
