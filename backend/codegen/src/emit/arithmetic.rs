//! The primitives on numbers that are a few instructions long.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use hfc_core::Prim;

use super::machine::{Machine, Values};
use crate::ir::Atom;

/// `second` is where the second operand came from, which may be a constant divisor.
pub fn primitive(machine: &mut Machine<'_>, prim: Prim, operands: &[Value], second: Option<Atom>) -> Option<Values> {
    let (value, overflow) = match (prim, operands) {
        (Prim::IntAddChecked, &[a, b]) => machine.ins().sadd_overflow(a, b),
        (Prim::IntSubtractChecked, &[a, b]) => machine.ins().ssub_overflow(a, b),
        (Prim::IntMultiplyChecked, &[a, b]) => machine.ins().smul_overflow(a, b),
        (_, &[a]) => return unary(machine, prim, a).map(|value| Values::from_slice(&[value])),
        (_, &[a, b]) => {
            let constant = if let Some(Atom::Constant(_, bits)) = second { Some(bits) } else { None };
            let a = if constant == Some(0) && matches!(prim, Prim::IntEqual | Prim::IntNotEqual) {
                machine.for_zero_test(a)
            } else {
                a
            };
            let value = (constant.and_then(|constant| with_constant(machine, prim, a, constant)))
                .or_else(|| binary(machine, prim, a, b))
                .or_else(|| comparison(machine, prim, a, b))
                .or_else(|| division(machine, prim, a, b, constant));
            return value.map(|value| Values::from_slice(&[value]));
        }
        _ => return None,
    };
    Some(Values::from_slice(&[value, machine.ins().uextend(I64, overflow)]))
}

fn unary(machine: &mut Machine<'_>, prim: Prim, a: Value) -> Option<Value> {
    Some(match prim {
        Prim::IntNegate => machine.ins().ineg(a),
        Prim::BitNot => machine.ins().bnot(a),
        Prim::PopCount => machine.ins().popcnt(a),
        Prim::LeadingZeros => machine.ins().clz(a),
        Prim::TrailingZeros => machine.ins().ctz(a),
        Prim::ByteSwap => machine.ins().bswap(a),
        Prim::DoubleNegate | Prim::FloatNegate => machine.ins().fneg(a),
        Prim::DoubleAbs | Prim::FloatAbs => machine.ins().fabs(a),
        Prim::DoubleSqrt | Prim::FloatSqrt => machine.ins().sqrt(a),
        Prim::DoubleFloor => machine.ins().floor(a),
        Prim::DoubleCeiling => machine.ins().ceil(a),
        Prim::DoubleRound => machine.ins().nearest(a),
        Prim::IntToDouble => machine.ins().fcvt_from_sint(F64, a),
        Prim::IntToFloat => machine.ins().fcvt_from_sint(F32, a),
        Prim::WordToDouble => machine.ins().fcvt_from_uint(F64, a),
        Prim::WordToFloat => machine.ins().fcvt_from_uint(F32, a),
        Prim::FloatToDouble => machine.ins().fpromote(F64, a),
        Prim::DoubleToFloat => machine.ins().fdemote(F32, a),
        Prim::DoubleToInt => truncate(machine, a),
        Prim::DoubleToBits => machine.ins().bitcast(I64, MemFlagsData::new(), a),
        Prim::DoubleFromBits => machine.ins().bitcast(F64, MemFlagsData::new(), a),
        Prim::FloatToBits => {
            let bits = machine.ins().bitcast(I32, MemFlagsData::new(), a);
            machine.ins().uextend(I64, bits)
        }
        Prim::FloatFromBits => {
            let bits = machine.ins().ireduce(I32, a);
            machine.ins().bitcast(F32, MemFlagsData::new(), bits)
        }
        _ => return None,
    })
}

/// Saturation gives the least integer for what is too small; NaN and what is too large must give it too.
fn truncate(machine: &mut Machine<'_>, a: Value) -> Value {
    let (limit, least) = (machine.ins().f64const(-(i64::MIN as f64)), machine.ins().iconst(I64, i64::MIN));
    let (fits, saturated) = (machine.ins().fcmp(FloatCC::LessThan, a, limit), machine.ins().fcvt_to_sint_sat(I64, a));
    machine.ins().select(fits, saturated, least)
}

/// Forms that are quicker, or that leave their operand's register alone.
fn with_constant(machine: &mut Machine<'_>, prim: Prim, a: Value, constant: u64) -> Option<Value> {
    Some(match prim {
        Prim::AddrAdd if constant == 0 => a,
        Prim::IntSubtract => machine.ins().iadd_imm_s(a, constant.wrapping_neg() as i64),
        Prim::IntMultiply if constant.is_power_of_two() => machine.ins().ishl_imm_u(a, i64::from(constant.ilog2())),
        _ => return None,
    })
}

fn binary(machine: &mut Machine<'_>, prim: Prim, a: Value, b: Value) -> Option<Value> {
    let ins = machine.ins();
    Some(match prim {
        Prim::IntAdd | Prim::AddrAdd => ins.iadd(a, b),
        Prim::IntSubtract => ins.isub(a, b),
        Prim::IntMultiply => ins.imul(a, b),
        Prim::BitAnd => ins.band(a, b),
        Prim::BitOr => ins.bor(a, b),
        Prim::BitXor => ins.bxor(a, b),
        Prim::ShiftLeft => ins.ishl(a, b),
        Prim::ShiftRightSigned => ins.sshr(a, b),
        Prim::ShiftRightUnsigned => ins.ushr(a, b),
        Prim::DoubleAdd | Prim::FloatAdd => ins.fadd(a, b),
        Prim::DoubleSubtract | Prim::FloatSubtract => ins.fsub(a, b),
        Prim::DoubleMultiply | Prim::FloatMultiply => ins.fmul(a, b),
        Prim::DoubleDivide | Prim::FloatDivide => ins.fdiv(a, b),
        _ => return None,
    })
}

fn comparison(machine: &mut Machine<'_>, prim: Prim, a: Value, b: Value) -> Option<Value> {
    let ins = machine.ins();
    let test = match prim {
        Prim::IntEqual | Prim::MutVarSame | Prim::ArraySame | Prim::BytesSame => ins.icmp(IntCC::Equal, a, b),
        Prim::IntNotEqual => ins.icmp(IntCC::NotEqual, a, b),
        Prim::IntLess => ins.icmp(IntCC::SignedLessThan, a, b),
        Prim::IntLessEqual => ins.icmp(IntCC::SignedLessThanOrEqual, a, b),
        Prim::IntGreater => ins.icmp(IntCC::SignedGreaterThan, a, b),
        Prim::IntGreaterEqual => ins.icmp(IntCC::SignedGreaterThanOrEqual, a, b),
        Prim::WordLess => ins.icmp(IntCC::UnsignedLessThan, a, b),
        Prim::WordLessEqual => ins.icmp(IntCC::UnsignedLessThanOrEqual, a, b),
        Prim::WordGreater => ins.icmp(IntCC::UnsignedGreaterThan, a, b),
        Prim::WordGreaterEqual => ins.icmp(IntCC::UnsignedGreaterThanOrEqual, a, b),
        Prim::DoubleEqual | Prim::FloatEqual => ins.fcmp(FloatCC::Equal, a, b),
        Prim::DoubleNotEqual | Prim::FloatNotEqual => ins.fcmp(FloatCC::NotEqual, a, b),
        Prim::DoubleLess | Prim::FloatLess => ins.fcmp(FloatCC::LessThan, a, b),
        Prim::DoubleLessEqual | Prim::FloatLessEqual => ins.fcmp(FloatCC::LessThanOrEqual, a, b),
        Prim::DoubleGreater | Prim::FloatGreater => ins.fcmp(FloatCC::GreaterThan, a, b),
        Prim::DoubleGreaterEqual | Prim::FloatGreaterEqual => ins.fcmp(FloatCC::GreaterThanOrEqual, a, b),
        _ => return None,
    };
    Some(machine.ins().uextend(I64, test))
}

fn division(machine: &mut Machine<'_>, prim: Prim, a: Value, b: Value, constant: Option<u64>) -> Option<Value> {
    let Some(divisor) = constant.filter(|divisor| (2..1 << 62).contains(divisor)) else {
        return Some(match prim {
            Prim::IntQuot => machine.ins().sdiv(a, b),
            Prim::IntRem => machine.ins().srem(a, b),
            Prim::WordQuot => machine.ins().udiv(a, b),
            Prim::WordRem => machine.ins().urem(a, b),
            Prim::IntDiv | Prim::IntMod => floored(machine, prim, a, b),
            _ => return None,
        });
    };
    let quotient = match prim {
        Prim::IntMod | Prim::WordRem if divisor.is_power_of_two() => {
            return Some(machine.ins().band_imm_s(a, divisor as i64 - 1));
        }
        Prim::IntQuot | Prim::IntRem => truncated_by_constant(machine, a, divisor),
        Prim::IntDiv | Prim::IntMod => floored_by_constant(machine, a, divisor),
        Prim::WordQuot | Prim::WordRem => unsigned_by_constant(machine, a, divisor),
        _ => return None,
    };
    if matches!(prim, Prim::IntQuot | Prim::IntDiv | Prim::WordQuot) {
        return Some(quotient);
    }
    let multiple =
        with_constant(machine, Prim::IntMultiply, quotient, divisor).unwrap_or_else(|| machine.ins().imul(quotient, b));
    let rest = machine.ins().isub(a, multiple);
    if divisor.is_power_of_two() {
        machine.zero_test = Some((rest, machine.ins().band_imm_s(a, divisor as i64 - 1)));
    }
    Some(rest)
}

/// Truncation has rounded up if the remainder is not zero and differs in sign from the divisor.
fn floored(machine: &mut Machine<'_>, prim: Prim, a: Value, b: Value) -> Value {
    let quotient = machine.ins().sdiv(a, b);
    let multiple = machine.ins().imul(quotient, b);
    let rest = machine.ins().isub(a, multiple);
    let signs = machine.ins().bxor(rest, b);
    let differ = machine.ins().sshr_imm_u(signs, 63);
    let correction = machine.ins().select(rest, differ, rest);
    if prim == Prim::IntDiv {
        return machine.ins().iadd(quotient, correction);
    }
    let correction = machine.ins().band(correction, b);
    machine.ins().iadd(rest, correction)
}

// Division by a constant is multiplication by its reciprocal (Granlund and Montgomery, "Division by invariant integers
// using multiplication").

/// The logarithm of the divisor, rounded up, less one.
fn final_shift(divisor: u64) -> i64 {
    (divisor - 1).ilog2().into()
}

/// Scaled to be exact for dividends of 63 bits.
fn reciprocal(machine: &mut Machine<'_>, divisor: u64) -> Value {
    machine.word(((1u128 << (64 + final_shift(divisor))) / u128::from(divisor) + 1) as usize)
}

fn truncated_by_constant(machine: &mut Machine<'_>, a: Value, divisor: u64) -> Value {
    let sign = machine.ins().sshr_imm_u(a, 63);
    if divisor.is_power_of_two() {
        let bias = machine.ins().ushr_imm_u(sign, 63 - final_shift(divisor));
        let biased = machine.ins().iadd(a, bias);
        return machine.ins().sshr_imm_u(biased, 1 + final_shift(divisor));
    }
    let reciprocal = reciprocal(machine, divisor);
    let high = machine.ins().smulhi(a, reciprocal);
    let high = machine.ins().iadd(high, a);
    let floor = machine.ins().sshr_imm_u(high, final_shift(divisor));
    machine.ins().isub(floor, sign)
}

/// For a negative dividend, `a div d` is the complement of the complement's quotient.
fn floored_by_constant(machine: &mut Machine<'_>, a: Value, divisor: u64) -> Value {
    if divisor.is_power_of_two() {
        return machine.ins().sshr_imm_u(a, 1 + final_shift(divisor));
    }
    let (sign, reciprocal) = (machine.ins().sshr_imm_u(a, 63), reciprocal(machine, divisor));
    let positive = machine.ins().bxor(a, sign);
    let high = machine.ins().umulhi(positive, reciprocal);
    let quotient = machine.ins().ushr_imm_u(high, final_shift(divisor));
    machine.ins().bxor(quotient, sign)
}

fn unsigned_by_constant(machine: &mut Machine<'_>, a: Value, divisor: u64) -> Value {
    let shift = final_shift(divisor);
    if divisor.is_power_of_two() {
        return machine.ins().ushr_imm_u(a, 1 + shift);
    }
    // The reciprocal has 65 bits; the top one is accounted for by averaging with the dividend.
    let reciprocal = machine.word(((1u128 << (65 + shift)) / u128::from(divisor) + 1) as usize);
    let high = machine.ins().umulhi(a, reciprocal);
    let gap = machine.ins().isub(a, high);
    let half = machine.ins().ushr_imm_u(gap, 1);
    let average = machine.ins().iadd(high, half);
    machine.ins().ushr_imm_u(average, shift)
}
