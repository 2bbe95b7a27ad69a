//! The primitives on memory and exceptions.

use std::cell::Cell;
use std::ops::Range;

use hfc_core::Prim;

use crate::Ending;
use crate::machine::Machine;
use crate::numbers;
use crate::value::Value::{Addr, Array, Bytes, Char, Con, Double, Float, Int, Token, Variable};
use crate::value::{Step, Stop, Value, wrong};

/// How an element of a byte array is stored.
#[derive(Clone, Copy)]
pub enum Element {
    Signed(usize),
    Unsigned(usize),
    Char,
    Double,
    Float,
}

impl Element {
    fn of(prim: Prim) -> Option<Element> {
        Some(match prim {
            Prim::IndexInt | Prim::ReadInt | Prim::WriteInt => Element::Signed(8),
            Prim::IndexInt8 | Prim::ReadInt8 | Prim::WriteInt8 => Element::Signed(1),
            Prim::IndexInt16 | Prim::ReadInt16 | Prim::WriteInt16 => Element::Signed(2),
            Prim::IndexInt32 | Prim::ReadInt32 | Prim::WriteInt32 => Element::Signed(4),
            Prim::IndexWord8 | Prim::ReadWord8 | Prim::WriteWord8 => Element::Unsigned(1),
            Prim::IndexWord16 | Prim::ReadWord16 | Prim::WriteWord16 => Element::Unsigned(2),
            Prim::IndexWord32 | Prim::ReadWord32 | Prim::WriteWord32 => Element::Unsigned(4),
            Prim::IndexChar | Prim::ReadChar | Prim::WriteChar => Element::Char,
            Prim::IndexDouble | Prim::ReadDouble | Prim::WriteDouble => Element::Double,
            Prim::IndexFloat | Prim::ReadFloat | Prim::WriteFloat => Element::Float,
            _ => return None,
        })
    }

    fn width(self) -> usize {
        match self {
            Element::Signed(width) | Element::Unsigned(width) => width,
            Element::Char | Element::Float => 4,
            Element::Double => 8,
        }
    }

    fn read<'a>(self, cells: &[Cell<u8>]) -> Value<'a> {
        let bits = little_endian(cells);
        match self {
            Element::Signed(width) => Int((bits as i64) << (64 - 8 * width) >> (64 - 8 * width)),
            Element::Unsigned(_) => Int(bits as i64),
            Element::Char => Char(bits as u32),
            Element::Double => Double(f64::from_bits(bits)),
            Element::Float => Float(f32::from_bits(bits as u32)),
        }
    }

    pub fn write(self, cells: &[Cell<u8>], value: Value<'_>) -> Option<()> {
        let bits = match (self, value) {
            (Element::Signed(_) | Element::Unsigned(_), Int(value)) => value as u64,
            (Element::Char, Char(point)) => point.into(),
            (Element::Double, Double(value)) => value.to_bits(),
            (Element::Float, Float(value)) => value.to_bits().into(),
            _ => return None,
        };
        cells.iter().zip(bits.to_le_bytes()).for_each(|(cell, byte)| cell.set(byte));
        Some(())
    }
}

pub fn little_endian(cells: &[Cell<u8>]) -> u64 {
    cells.iter().rfold(0, |bits, cell| bits << 8 | u64::from(cell.get()))
}

pub fn misuse<'a>(prim: Prim) -> Stop<'a> {
    Stop::End(Ending::Misuse(prim))
}

pub fn slice<'a, T>(prim: Prim, cells: &'a [T], offset: i64, length: i64) -> Step<'a, &'a [T]> {
    let range =
        || -> Option<Range<usize>> { Some(offset.try_into().ok()?..offset.checked_add(length)?.try_into().ok()?) };
    range().and_then(|range| cells.get(range)).ok_or_else(|| misuse(prim))
}

fn copy<T: Copy>(source: &[Cell<T>], target: &[Cell<T>]) {
    let values: Vec<T> = source.iter().map(Cell::get).collect();
    target.iter().zip(values).for_each(|(cell, value)| cell.set(value));
}

impl<'a> Machine<'a> {
    pub fn cells<T>(&self, values: impl ExactSizeIterator<Item = T>) -> &'a [Cell<T>] {
        self.arena.alloc_slice_fill_iter(values.map(Cell::new))
    }

    fn filled<T: Copy>(&mut self, prim: Prim, length: i64, value: T) -> Step<'a, &'a [Cell<T>]> {
        let length = usize::try_from(length).map_err(|_| misuse(prim))?;
        self.spend(length as u64 / 8)?;
        Ok(self.cells(std::iter::repeat_n(value, length)))
    }

    pub fn primitive(&mut self, prim: Prim, args: &[Value<'a>]) -> Step<'a> {
        let result = match args {
            [rest @ .., Token] => self.action(prim, rest)?.map(|result| match result {
                Token => Token,
                _ => self.tuple(&[Token, result]),
            }),
            _ => self.function(prim, args)?,
        };
        result.ok_or_else(|| {
            if has_wrong_form(prim, args) {
                return wrong(format!("`{}` is given a value of another type", prim.name()));
            }
            Stop::End(Ending::Unsupported(prim))
        })
    }

    fn function(&mut self, prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<Value<'a>>> {
        Ok(Some(match (prim, args) {
            (Prim::AddrIndex, &[Addr(bytes, at), Int(more)]) if at.wrapping_add(more) == bytes.len() as i64 => Int(0),
            (Prim::AddrIndex, &[Addr(bytes, at), Int(more)]) => {
                Int(slice(prim, bytes, at.wrapping_add(more), 1)?[0].into())
            }
            (Prim::AddrAdd, &[Addr(bytes, at), Int(more)]) => Addr(bytes, at.wrapping_add(more)),
            (Prim::MutVarSame, &[Variable(a), Variable(b)]) => std::ptr::eq(a, b).into(),
            (Prim::ArraySame, &[Array(a), Array(b)]) => std::ptr::eq(a, b).into(),
            (Prim::BytesSame, &[Bytes(a), Bytes(b)]) => std::ptr::eq(a, b).into(),
            (Prim::ArrayIndex, &[Array(cells), Int(index)]) => self.tuple(&[slice(prim, cells, index, 1)?[0].get()]),
            (Prim::BytesSize | Prim::BytesMutableSize, &[Bytes(cells)]) => Int(cells.len() as i64),
            (Prim::DataToTag, &[value]) => match self.force(value)? {
                Con(con, _) => Int(con.tag.into()),
                _ => return Err(misuse(prim)),
            },
            (Prim::UnsafeCoerce, &[value]) => {
                self.world.coerced = true;
                value
            }
            (Prim::NewState, _) => Token,
            (Prim::Raise, &[exception]) => return Err(Stop::Thrown(exception)),
            (_, &[Bytes(_), Int(_)]) => return element_access(prim, args),
            _ => return numbers::apply(self, prim, args),
        }))
    }

    /// A primitive that takes a state token, without it. The result is a token if there is no other.
    fn action(&mut self, prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<Value<'a>>> {
        Ok(Some(match (prim, args) {
            (Prim::MutVarNew, &[value]) => Variable(self.arena.alloc(Cell::new(value))),
            (Prim::MutVarRead, &[Variable(cell)]) => cell.get(),
            (Prim::MutVarWrite, &[Variable(cell), value]) => {
                cell.set(value);
                Token
            }
            (Prim::ArrayNew, &[Int(length), value]) => Array(self.filled(prim, length, value)?),
            (Prim::ArrayRead, &[Array(cells), Int(index)]) => slice(prim, cells, index, 1)?[0].get(),
            (Prim::ArrayWrite, &[Array(cells), Int(index), value]) => {
                slice(prim, cells, index, 1)?[0].set(value);
                Token
            }
            (Prim::ArrayFreeze | Prim::ArrayThaw, &[array @ Array(_)]) => array,
            (Prim::ArrayClone, &[Array(cells), Int(offset), Int(length)]) => {
                self.spend(cells.len() as u64 / 8)?;
                Array(self.cells(slice(prim, cells, offset, length)?.iter().map(Cell::get)))
            }
            (Prim::BytesNew, &[Int(length)]) => Bytes(self.filled(prim, length, 0)?),
            (Prim::BytesFreeze | Prim::BytesThaw, &[bytes @ Bytes(_)]) => bytes,
            (Prim::BytesCopy, &[Bytes(source), Int(from), Bytes(target), Int(to), Int(length)]) => {
                copy(slice(prim, source, from, length)?, slice(prim, target, to, length)?);
                Token
            }
            (Prim::Evaluate, &[value]) => self.force(value)?,
            (Prim::RaiseIO, &[exception]) => return Err(Stop::Thrown(exception)),
            (Prim::Catch, &[action, handler]) => {
                let result = match self.call(action, &[Token]) {
                    Err(Stop::Thrown(exception)) => self.call(handler, &[exception, Token]),
                    other => other,
                };
                let Value::Tuple(&[Token, value]) = result? else { return Err(wrong("an action gives no state")) };
                value
            }
            (_, [Bytes(_), Int(_), ..]) => return element_access(prim, args),
            _ => return self.system_call(prim, args),
        }))
    }
}

fn element_access<'a>(prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<Value<'a>>> {
    let (Some(element), &[Bytes(cells), Int(index), ref written @ ..]) = (Element::of(prim), args) else {
        return Ok(None);
    };
    let width = element.width() as i64;
    let cells = slice(prim, cells, index.saturating_mul(width), width)?;
    Ok(written.first().map_or(Some(element.read(cells)), |&value| element.write(cells, value).map(|()| Token)))
}

/// Tells a fault of the program from a gap in the evaluator.
fn has_wrong_form(prim: Prim, args: &[Value<'_>]) -> bool {
    let parameters = std::iter::successors(prim.ty().open_foralls().1.as_function(), |(_, rest)| rest.as_function());
    parameters.zip(args).any(|((parameter, _), arg)| {
        let names: &[&str] = match arg {
            Int(_) => &["Int#"],
            Char(_) => &["Char#"],
            Double(_) => &["Double#"],
            Float(_) => &["Float#"],
            Addr(..) => &["Addr#"],
            Value::Big(_) => &["BigInt#"],
            Token => &["State#"],
            Variable(_) => &["MutVar#"],
            Array(_) => &["Array#", "MutableArray#"],
            Bytes(_) => &["ByteArray#", "MutableByteArray#"],
            _ => &[],
        };
        parameter.as_data().is_some_and(|(name, _)| !names.contains(&name.text.as_str()))
    })
}
