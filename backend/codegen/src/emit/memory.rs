//! The primitives on variables and arrays, with their write barriers, and the calls for those that the runtime has.

use cranelift_codegen::ir::types::{F32, F64, I8, I16, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};
use cranelift_codegen::isa::CallConv;
use hfc_core::Prim;
use hfc_runtime::abi::{CARD_SHIFT, HEAP_POINTER, Header, REMEMBERED_TOP, WORD};

use super::machine::{Machine, TRUSTED, Values, signature};
use crate::ir::{Callee, Routine};

/// The offsets of a variable's value or an array's length, of an array's contents, and of the upper half of a header.
const FIRST_FIELD: usize = WORD;
const CONTENTS: usize = 2 * WORD;
const UPPER_HEADER: usize = 4;

/// Adds what it allocates to `allocated`.
pub fn primitive(machine: &mut Machine<'_>, prim: Prim, operands: &[Value], allocated: &mut usize) -> Option<Values> {
    let value = match (prim, operands) {
        (Prim::DataToTag, &[value]) => machine.constructor_number(value),
        (Prim::AddrIndex, &[address, offset]) => {
            let address = machine.ins().iadd(address, offset);
            machine.ins().uload8(I64, TRUSTED, address, 0)
        }
        (Prim::MutVarNew, &[value]) => {
            let (variable, header) = (machine.heap_pointer(), machine.word(Header::VARIABLE.0));
            machine.store(header, variable, 0);
            machine.store(value, variable, FIRST_FIELD);
            let end = machine.ins().iadd_imm_s(variable, 2 * WORD as i64);
            machine.ins().set_pinned_reg(end);
            *allocated += 2 * WORD;
            variable
        }
        (Prim::MutVarRead | Prim::BytesSize | Prim::BytesMutableSize, &[object]) => {
            machine.load(I64, object, FIRST_FIELD as i32)
        }
        (Prim::MutVarWrite, &[variable, value]) => {
            machine.store(value, variable, FIRST_FIELD);
            write_barrier(machine, variable);
            return Some(Values::new());
        }
        (Prim::ArrayWrite, &[array, index, value]) => {
            write(machine, I64, array, index, value);
            mark_card(machine, array, index);
            write_barrier(machine, array);
            return Some(Values::new());
        }
        (_, &[array, index]) => {
            let (ty, widening) = element(prim)?;
            let address = element_address(machine, ty, array, index);
            let value = machine.load(ty, address, CONTENTS as i32);
            match widening {
                Widening::None => value,
                Widening::Signed => machine.ins().sextend(I64, value),
                Widening::Unsigned => machine.ins().uextend(I64, value),
            }
        }
        (_, &[array, index, value]) => {
            write(machine, element(prim)?.0, array, index, value);
            return Some(Values::new());
        }
        _ => return None,
    };
    Some(Values::from_slice(&[value]))
}

/// How an element becomes a value.
enum Widening {
    None,
    Signed,
    Unsigned,
}

/// The type in memory of what a primitive reads or writes.
fn element(prim: Prim) -> Option<(Type, Widening)> {
    Some(match prim {
        Prim::ArrayRead | Prim::ArrayIndex | Prim::IndexInt | Prim::ReadInt | Prim::WriteInt => (I64, Widening::None),
        Prim::IndexInt8 | Prim::ReadInt8 | Prim::WriteInt8 => (I8, Widening::Signed),
        Prim::IndexInt16 | Prim::ReadInt16 | Prim::WriteInt16 => (I16, Widening::Signed),
        Prim::IndexInt32 | Prim::ReadInt32 | Prim::WriteInt32 => (I32, Widening::Signed),
        Prim::IndexWord8 | Prim::ReadWord8 | Prim::WriteWord8 => (I8, Widening::Unsigned),
        Prim::IndexWord16 | Prim::ReadWord16 | Prim::WriteWord16 => (I16, Widening::Unsigned),
        Prim::IndexWord32 | Prim::ReadWord32 | Prim::WriteWord32 => (I32, Widening::Unsigned),
        Prim::IndexChar | Prim::ReadChar | Prim::WriteChar => (I32, Widening::Unsigned),
        Prim::IndexDouble | Prim::ReadDouble | Prim::WriteDouble => (F64, Widening::None),
        Prim::IndexFloat | Prim::ReadFloat | Prim::WriteFloat => (F32, Widening::None),
        _ => return None,
    })
}

/// Without the offset of the contents.
fn element_address(machine: &mut Machine<'_>, ty: Type, array: Value, index: Value) -> Value {
    let offset = if ty == I8 { index } else { machine.ins().ishl_imm_u(index, i64::from(ty.bytes().ilog2())) };
    machine.ins().iadd(array, offset)
}

fn write(machine: &mut Machine<'_>, ty: Type, array: Value, index: Value, value: Value) {
    let address = element_address(machine, ty, array, index);
    let value = if ty == I64 || ty.is_float() { value } else { machine.ins().ireduce(ty, value) };
    machine.store(value, address, CONTENTS);
}

/// The cards follow the elements.
fn mark_card(machine: &mut Machine<'_>, array: Value, index: Value) {
    let length = machine.load(I64, array, FIRST_FIELD as i32);
    let card = machine.ins().ushr_imm_u(index, CARD_SHIFT as i64);
    let moved = machine.ins().iadd(array, card);
    let (address, dirty) = (element_address(machine, I64, moved, length), machine.ins().iconst(I8, 1));
    machine.store(dirty, address, CONTENTS);
}

/// Puts an old object in the remembered set, unless it is there.
fn write_barrier(machine: &mut Machine<'_>, object: Value) {
    let armed = machine.load(I32, object, UPPER_HEADER as i32);
    machine.rarely(armed, |machine| {
        let disarmed = machine.ins().iconst(I32, 0);
        machine.store(disarmed, object, UPPER_HEADER);
        let top = machine.load_shared(I64, REMEMBERED_TOP);
        machine.store(object, top, 0);
        let top = machine.ins().iadd_imm_s(top, WORD as i64);
        machine.store_shared(top, REMEMBERED_TOP);
    });
}

/// The runtime's primitives never collect, so this is an ordinary C call.
pub fn call_runtime(machine: &mut Machine<'_>, prim: Prim, operands: &[Value], results: &[Type]) -> Values {
    let signature = machine.import_signature(signature(CallConv::SystemV, &machine.types(operands), results));
    let callee = machine.import_function(Callee::Routine(Routine::Prim(prim)), signature);
    let call = machine.ins().call(callee, operands);
    machine.builder.inst_results(call).into()
}

/// The same for a primitive that allocates, and so needs the heap pointer.
pub fn call_allocating(machine: &mut Machine<'_>, prim: Prim, operands: &[Value], results: &[Type]) -> Values {
    let pointer = machine.heap_pointer();
    machine.store_shared(pointer, HEAP_POINTER);
    let values = call_runtime(machine, prim, operands, results);
    let pointer = machine.load_shared(I64, HEAP_POINTER);
    machine.ins().set_pinned_reg(pointer);
    values
}
