//! The primitives on the process. It has its standard streams, no other files, no arguments and no environment, and
//! nothing interrupts it.

use std::str::Chars;

use hfc_core::Prim;

use crate::Ending;
use crate::effects::{Element, little_endian, slice};
use crate::machine::Machine;
use crate::value::Value::{Bytes, Char, Int, Token};
use crate::value::{Step, Stop, Value};

const END_OF_FILE: i64 = -1000;
/// The event of a thunk that needs its own value.
const LOOP: i64 = 0;

pub struct World<'a> {
    pub stdout: String,
    pub stderr: String,
    pub loop_exception: Option<Value<'a>>,
    pub coerced: bool,
    masking_state: i64,
    stdin: Chars<'a>,
}

impl<'a> World<'a> {
    pub fn new(stdin: &'a str) -> World<'a> {
        World {
            stdout: String::new(),
            stderr: String::new(),
            loop_exception: None,
            coerced: false,
            masking_state: 0,
            stdin: stdin.chars(),
        }
    }
}

impl<'a> Machine<'a> {
    pub fn system_call(&mut self, prim: Prim, args: &[Value<'a>]) -> Step<'a, Option<Value<'a>>> {
        let character = |c: Option<char>| Int(c.map_or(END_OF_FILE, |c| c as i64));
        Ok(Some(match (prim, args) {
            (Prim::FileWriteChars, &[Int(file @ (1 | 2)), Bytes(cells), Int(count)]) => {
                let points = slice(prim, cells, 0, count.saturating_mul(4))?.chunks(4).map(little_endian);
                let stream = if file == 1 { &mut self.world.stdout } else { &mut self.world.stderr };
                stream.extend(points.map(|point| char::from_u32(point as u32).unwrap_or(char::REPLACEMENT_CHARACTER)));
                Int(0)
            }
            (Prim::FileReadChar, [Int(0)]) => character(self.world.stdin.next()),
            (Prim::FilePeekChar, [Int(0)]) => character(self.world.stdin.clone().next()),
            (Prim::FileReadChars, &[Int(0), Bytes(cells)]) => {
                let places = cells.chunks_exact(4).zip(&mut self.world.stdin);
                Int(places.filter_map(|(place, c)| Element::Char.write(place, Char(c.into()))).count() as i64)
            }
            (Prim::FileFlush | Prim::FileSetOption | Prim::FileClose, [Int(0..=2), ..]) => Int(0),
            // The streams are buffered in blocks, are not binary, do not echo and are not terminals.
            (Prim::FileGetOption, &[Int(0..=2), Int(option)]) => Int(if option == 0 { 2 } else { 0 }),
            (Prim::SetException, &[Int(event), exception]) => {
                self.world.loop_exception = (event == LOOP).then_some(exception).or(self.world.loop_exception);
                Token
            }
            (Prim::MaskingState, []) => Int(self.world.masking_state),
            (Prim::SetMaskingState, &[Int(state)]) => {
                self.world.masking_state = state;
                Token
            }
            (Prim::Collect, []) => Token,
            (Prim::Exit, &[Int(status)]) => return Err(Stop::End(Ending::Exit(status))),
            (Prim::ArgumentCount, []) => Int(1),
            (Prim::Argument, [Int(0)]) => Bytes(self.cells(b"m\0\0\0a\0\0\0i\0\0\0n\0\0\0".iter().copied())),
            (Prim::EnvironmentCount, []) => Int(0),
            _ => return Ok(None),
        }))
    }
}
