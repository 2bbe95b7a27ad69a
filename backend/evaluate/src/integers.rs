//! The primitives on big integers, by way of `dashu`.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use hfc_core::Prim;

use crate::effects::misuse;
use crate::machine::Machine;
use crate::numbers::encode;
use crate::value::Value::{Addr, Big, Bytes, Double, Float, Int};
use crate::value::{Step, Value};

/// Gives `None` for a primitive that is not its own.
pub fn apply<'a>(machine: &mut Machine<'a>, prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<Value<'a>>> {
    let Some((a, b)) = operands(machine, prim, args)? else { return Ok(None) };
    let count = usize::try_from(&b).map_err(|_| misuse(prim));
    let growth = if prim == Prim::BigShiftLeft { *count.as_ref().unwrap_or(&0) } else { 0 };
    machine.spend((growth.saturating_add(a.bit_len() + b.bit_len()) / 64) as u64)?;
    let divide = |floored: bool| {
        let quotient = (b != IBig::ZERO).then(|| &a / &b).ok_or_else(|| misuse(prim))?;
        let adjust = floored && &quotient * &b != a && a.sign() != b.sign();
        let quotient = quotient - IBig::from(adjust);
        Ok([quotient.clone(), &a - quotient * &b])
    };
    let floored = matches!(prim, Prim::BigDiv | Prim::BigMod | Prim::BigDivMod);
    let small = |value: Value<'a>| Ok(Some(value));
    let result = match prim {
        Prim::BigFromInt | Prim::BigFromWord | Prim::BigFromLiteral => a,
        Prim::BigFitsInt => return small(i64::try_from(a).is_ok().into()),
        Prim::BigToInt => return small(Int((a & u64::MAX) as i64)),
        Prim::BigSign => return small(Int(a.cmp(&IBig::ZERO) as i64)),
        Prim::BigCompare => return small(Int(a.cmp(&b) as i64)),
        Prim::BigTestBit => return small(((a >> count?) & 1u8 == 1).into()),
        Prim::BigPopCount => return small(Int(a.unsigned_abs().count_ones() as i64)),
        Prim::BigBitLength => return small(Int(a.unsigned_abs().bit_len() as i64)),
        Prim::BigEncodeDouble => return small(Double(encode(&a, b.try_into().unwrap_or_default()))),
        Prim::BigEncodeFloat => return small(Float(encode(&a, b.try_into().unwrap_or_default()))),
        Prim::BigToDecimal => return small(Bytes(machine.cells(a.to_string().bytes()))),
        Prim::BigQuotRem | Prim::BigDivMod => {
            let first = machine.bigs.len();
            machine.bigs.extend(divide(floored)?);
            return small(machine.tuple(&[Big(first), Big(first + 1)]));
        }
        Prim::BigQuot | Prim::BigDiv => divide(floored).map(|[quotient, _]| quotient)?,
        Prim::BigRem | Prim::BigMod => divide(floored).map(|[_, remainder]| remainder)?,
        Prim::BigAdd => a + b,
        Prim::BigSubtract => a - b,
        Prim::BigMultiply => a * b,
        Prim::BigGcd if a == IBig::ZERO && b == IBig::ZERO => a,
        Prim::BigGcd => a.gcd(b).into(),
        Prim::BigAnd => a & b,
        Prim::BigOr => a | b,
        Prim::BigXor => a ^ b,
        Prim::BigShiftLeft => a << count?,
        Prim::BigShiftRight => a >> count?,
        _ => return Ok(None),
    };
    machine.bigs.push(result);
    small(Big(machine.bigs.len() - 1))
}

/// The first and the last argument, as integers.
fn operands<'a>(machine: &Machine<'a>, prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<(IBig, IBig)>> {
    if let [Addr(bytes, 0)] = *args {
        let number = str::from_utf8(bytes).ok().and_then(|text| text.parse().ok()).ok_or_else(|| misuse(prim))?;
        return Ok(Some((number, IBig::ZERO)));
    }
    let operand = |arg: &Value<'a>| match *arg {
        Big(index) => Some(machine.bigs[index].clone()),
        Int(value) if prim == Prim::BigFromWord => Some(IBig::from(value as u64)),
        Int(value) => Some(IBig::from(value)),
        _ => None,
    };
    Ok(args.first().and_then(operand).zip(args.last().and_then(operand)))
}
