//! The routines that need tail calls or control of the stack, in `stubs.s`.

use core::arch::global_asm;

use crate::abi::{self, Header, Kind};
use crate::heap::{self, Extent};
use crate::memory::{Address, Object};
use crate::{apply, events, frames};

global_asm!(
    include_str!("stubs.s"),
    HEAP_POINTER = const abi::HEAP_POINTER,
    REMEMBERED_TOP = const abi::REMEMBERED_TOP,
    APPLICATION = const abi::APPLICATION,
    OVERFLOW = const abi::OVERFLOW,
    NURSERY_END = const abi::NURSERY_END,
    YOUNG_END = const abi::YOUNG_END,
    MOST_ARGUMENTS = const abi::MOST_ARGUMENTS,
    BLACK_HOLE = const Header::BLACK_HOLE.0,
    INDIRECTION = const Header::INDIRECTION.0,
    CLOSURE = const Header::new(Kind::Closure, 0, 0).0,
    POINTER_FIELD = const Header::new(Kind::Constructor, 1, 1).0,
    SELECTOR_SIZE = const SELECTOR_SIZE,
    BARRIER_TOP = const frames::BARRIER_TOP.0,
    CATCHES = const frames::CATCHES,
    UPDATES = const frames::UPDATES,
    FINISHES_BYTE = const frames::FINISHES >> 40,
    AS_NEEDED = const Extent::AsNeeded as u32,
    WHOLE = const Extent::Whole as u32,
    collect = sym heap::collect,
    unwind = sym events::find_handler,
    black_hole = sym events::black_hole_exception,
    plan = sym apply::plan,
    resume = sym apply::resume,
);

/// The distance between the routines that select successive fields.
const SELECTOR_SIZE: usize = 128;

unsafe extern "C" {
    /// Runs an action on another stack.
    pub fn hfc_run(action: Object, stack: Address);
    fn hfc_evaluate();
    fn hfc_alias();
    fn hfc_barrier();
    fn hfc_handle();
    fn hfc_reraise();
    fn hfc_select_0();
}

pub fn evaluate() -> usize {
    hfc_evaluate as *const () as usize
}

pub fn alias() -> usize {
    hfc_alias as *const () as usize
}

pub fn barrier() -> usize {
    hfc_barrier as *const () as usize
}

pub fn handle() -> usize {
    hfc_handle as *const () as usize
}

pub fn reraise() -> usize {
    hfc_reraise as *const () as usize
}

/// The field that a selector thunk selects.
pub fn selected_field(selector: Header) -> usize {
    (selector.upper() - hfc_select_0 as *const () as usize) / SELECTOR_SIZE
}
