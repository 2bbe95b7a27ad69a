//! Ctrl-C. The handler flushes the files, so it must not run while one is half changed: then it is put off.

use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicBool, compiler_fence};

use crate::{files, os};

static DEFERRING: AtomicBool = AtomicBool::new(false);
static PENDING: AtomicBool = AtomicBool::new(false);

/// Dies of the signal, so that a shell script that ran the program stops too. The handler is installed for one use.
pub extern "C" fn on_interrupt() {
    if DEFERRING.load(Relaxed) {
        return PENDING.store(true, Relaxed);
    }
    files::finish();
    os::raise(os::SIGINT);
}

#[inline(always)]
fn defer(deferring: bool) {
    compiler_fence(SeqCst);
    DEFERRING.store(deferring, Relaxed);
    compiler_fence(SeqCst);
    if !deferring && PENDING.load(Relaxed) {
        PENDING.store(false, Relaxed);
        on_interrupt();
    }
}

#[inline(always)]
pub fn deferred<R>(action: impl FnOnce() -> R) -> R {
    defer(true);
    let result = action();
    defer(false);
    result
}

/// Within [`deferred`], runs a call that may block. What the handler reads of the state must be valid meanwhile.
pub fn allowed<T, R>(state: &mut T, action: impl FnOnce(&mut T) -> R) -> R {
    let was_deferring = DEFERRING.load(Relaxed);
    // The handler reads the state behind the compiler's back, so earlier writes to it must really have happened.
    let state = core::hint::black_box(state);
    if was_deferring {
        defer(false);
    }
    let result = action(state);
    if was_deferring {
        defer(true);
    }
    result
}
