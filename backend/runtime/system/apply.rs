//! The general case of calling an unknown function (Marlow and Peyton Jones, "Making a fast curry"): arguments that
//! are many or not all pointers. They lie in the overflow area, with the function after them.
//!
//! A partial application made here is a closure without code and with the largest tag, so that every call of it comes
//! back here. It holds the function and the pointer arguments, the other arguments, and a word that describes them.

use crate::abi::{APPLICATION, Header, Kind, OVERFLOW, TAG_MASK, WORD, application};
use crate::memory::{Address, Object, Pair};
use crate::{frames, heap, stubs};

/// What `hfc_apply_any` does with the word that comes with the step.
#[repr(usize)]
pub enum Step {
    Jump,
    Return,
    /// Calls the code, and then [`resume`].
    Call,
}

/// Where a partial application's last word keeps the number of arguments that it lacks.
const LACKING_SHIFT: usize = 48;

fn argument(index: usize) -> Address {
    Address(OVERFLOW).words_on(index)
}

fn split(description: usize) -> (usize, usize) {
    (description & 0xFF, description >> 8 & 0xFFFF_FFFF)
}

fn is_partial(function: Object) -> bool {
    function.header().upper() == 0
}

fn description(partial: Object) -> usize {
    partial.field(partial.header().fields() - 1).get()
}

/// A thunk counts as a function of no arguments.
fn arity(function: Object) -> usize {
    match function.tag() {
        TAG_MASK if is_partial(function) => description(function) >> LACKING_SHIFT,
        TAG_MASK => Address(function.header().upper()).words_back(1).get::<u32>() as usize,
        tag => tag,
    }
}

/// The field of a partial application that holds each argument.
fn places(count: usize, pointers: usize) -> impl Iterator<Item = usize> {
    let mut next = [1 + pointers.count_ones() as usize, 1];
    (0..count).map(move |index| {
        let place = &mut next[pointers >> index & 1];
        *place += 1;
        *place - 1
    })
}

pub extern "C" fn plan(frame: Address) -> Pair<usize, Step> {
    let (count, pointers) = split(Address(APPLICATION).get());
    let function: Object = argument(count).get();
    let arity = arity(function);
    if arity > count {
        let partial = heap::allocate(3 + count);
        partial.set_header(Header::new(Kind::Closure, 2 + count, 1 + pointers.count_ones() as usize));
        partial.field(0).set(function);
        for (index, place) in places(count, pointers).enumerate() {
            partial.field(place).set(argument(index).get::<usize>());
        }
        partial.field(1 + count).set(application(count, pointers) | (arity - count) << LACKING_SHIFT);
        return Pair(partial.0 | TAG_MASK, Step::Return);
    }
    frames::description(frame).set(application(count - arity, pointers >> arity));
    for index in arity..count {
        frames::slot(frame, index - arity).set(argument(index).get::<usize>());
    }
    Pair(saturate(function, arity), if arity == count { Step::Jump } else { Step::Call })
}

/// Puts the arguments that partial applications hold before the given ones, and the closure after. Gives the code.
fn saturate(mut function: Object, mut count: usize) -> usize {
    while function.tag() == TAG_MASK && is_partial(function) {
        let (held, pointers) = split(description(function));
        argument(0).copy_to(argument(held), count * WORD);
        for (index, place) in places(held, pointers).enumerate() {
            argument(index).set(function.field(place).get::<usize>());
        }
        (function, count) = (function.field(0).get(), count + held);
    }
    argument(count).set(function);
    if count == 0 { stubs::evaluate() } else { function.header().upper() }
}

/// Sets up the application of a result to the arguments that waited in the frame.
pub extern "C" fn resume(frame: Address, function: Object) {
    let description: usize = frames::description(frame).get();
    let (count, _) = split(description);
    for index in 0..count {
        argument(index).set(frames::slot(frame, index).get::<usize>());
    }
    argument(count).set(function);
    Address(APPLICATION).set(description);
}
