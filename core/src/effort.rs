//! A bound on the work of reading and checking Core.
//!
//! A small file can use a large type, family or number many times, so that work is not linear in its size. Whatever
//! loops over such a thing calls [`spend`]. When the allowance runs out the work is abandoned by unwinding, so no rule of
//! Lint has a third outcome that it could mistake for success. Outside [`within_allowance`] there is no bound.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hfc_source::{Diagnostic, Span};

/// In steps, each about the cost of looking at one part of a type. An ordinary dump takes less than one a byte.
const ALLOWANCE: u64 = 200_000_000;
const ALLOWANCE_PER_BYTE: u64 = 10;

/// Comparisons in a search of a slice that make one step.
const COMPARISONS_PER_STEP: usize = 16;

thread_local! {
    static LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
}

struct Exhausted;

#[inline]
pub(crate) fn spend(steps: usize) {
    match LEFT.get().checked_sub(steps as u64) {
        Some(left) => LEFT.set(left),
        None => resume_unwind(Box::new(Exhausted)),
    }
}

/// [`Iterator::position`], paid for.
#[inline]
pub(crate) fn search<T>(mut items: impl ExactSizeIterator<Item = T>, wanted: impl FnMut(T) -> bool) -> Option<usize> {
    let count = items.len();
    let position = items.position(wanted);
    spend(position.unwrap_or(count) / COMPARISONS_PER_STEP);
    position
}

/// Does some work on the text that `file` spans.
pub(crate) fn within_allowance<T>(file: Span, work: impl FnOnce() -> T) -> Result<T, Box<Diagnostic>> {
    let outer = LEFT.replace(ALLOWANCE + ALLOWANCE_PER_BYTE * u64::from(file.end));
    let result = catch_unwind(AssertUnwindSafe(work));
    LEFT.set(outer);
    result.map_err(|cause| {
        if !cause.is::<Exhausted>() {
            resume_unwind(cause);
        }
        let message = "checking the Core takes more work than hfc allows for a file of this size";
        let note = "this happens when a family has a great many equations, or a huge type is used very often";
        Box::new(Diagnostic::error("work-limit", Span { end: file.start, ..file }, message).note(note))
    })
}
