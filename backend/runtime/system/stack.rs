//! The stack on which Haskell runs. From the lowest address up, its mapping holds the stack for signal handlers, the
//! guard, a reserve that is a part of the guard until the runtime needs it, and the stack itself.

use crate::memory::{Address, Global};
use crate::os::{self, Access};
use crate::process;

const SIGNAL_STACK: usize = 128 << 10;
/// Larger than any frame, so that none can step over it.
const GUARD: usize = 16 << 20;
/// What the runtime itself may need on top of the program's frames.
const RESERVE: usize = 256 << 10;
/// The top of the stack keeps small pages, so that a shallow program stays small.
const SHALLOW: usize = 4 << 20;

struct Stack {
    guard: Address,
    size: usize,
    is_reserve_open: bool,
}

static STACK: Global<Stack> = Global::new(Stack { guard: Address(0), size: 0, is_reserve_open: false });

/// Maps the stack, which is smaller than wanted if address space is limited. Gives its top.
pub fn initialise(wanted: usize) -> Address {
    let mut size = wanted.next_multiple_of(os::PAGE);
    let start = loop {
        match os::map(None, SIGNAL_STACK + GUARD + RESERVE + size) {
            Some(start) => break start,
            None if size > SHALLOW => size = (size / 4).next_multiple_of(os::PAGE),
            None => process::out_of_memory(),
        }
    };
    let guard = start.bytes_on(SIGNAL_STACK);
    os::use_signal_stack(start, SIGNAL_STACK);
    os::protect(guard, GUARD + RESERVE, Access::None);
    os::prefer_huge_pages(guard.bytes_on(GUARD + RESERVE), size.saturating_sub(SHALLOW));
    STACK.with(|stack| (stack.guard, stack.size) = (guard, size));
    guard.bytes_on(GUARD + RESERVE + size)
}

pub fn size() -> usize {
    STACK.with(|stack| stack.size)
}

pub fn is_guard(address: usize) -> bool {
    STACK.with(|stack| address.wrapping_sub(stack.guard.0) < GUARD + RESERVE)
}

/// Fails if the reserve is open already.
pub fn open_reserve() -> bool {
    STACK.with(|stack| {
        !core::mem::replace(&mut stack.is_reserve_open, true)
            && os::protect(stack.guard.bytes_on(GUARD), RESERVE, Access::Write)
    })
}

/// Closes the reserve, and gives back the pages well beyond what is now the innermost frame.
pub fn shrink_to(frame: Address) {
    STACK.with(|stack| {
        let reserve = stack.guard.bytes_on(GUARD);
        os::release(reserve, frame.0.saturating_sub(reserve.0 + SHALLOW) & !(os::PAGE - 1));
        os::protect(reserve, RESERVE, Access::None);
        stack.is_reserve_open = false;
    });
}
