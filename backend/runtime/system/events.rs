//! The exceptions that the runtime throws: for a thunk that needs itself, for the two overflows, and for Ctrl-C.
//!
//! # Preemption
//! Compiled code never polls, and a loop that does not allocate never calls the runtime. So to throw from a signal
//! handler, the collector or a system call, the runtime takes away the right to execute the program's code. The next
//! instruction there faults, at which point the runtime's own data is consistent, and the fault's handler unwinds.
//!
//! That instruction may be anywhere in a function, which has three consequences.
//! - The innermost frame has no site to describe it, so it is dropped unread. If it was evaluating a thunk, that stays a
//!   black hole, which [`black_hole_exception`] tells from a loop.
//! - In a prologue or an epilogue the frame that is dropped is the caller's. That must not be a handler's while its action
//!   is under way, so the library never lets the action end in a tail call.
//! - A write barrier may be half done, so the next collection is a full one.

use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicU8, compiler_fence};

use crate::abi::{CODE, HEAP_POINTER, SHARED, WORD};
use crate::frames::{self, Link};
use crate::memory::{Address, Global, Object, image};
use crate::os::{self, Access, Context, SignalInformation};
use crate::process::{self, INTERNAL_ERROR};
use crate::settings::Size;
use crate::{files, heap, stack, stubs};

/// Numbered as in `Hfc.Prim`.
#[derive(Clone, Copy)]
pub enum Event {
    Loop,
    StackOverflow,
    HeapOverflow,
    Interrupt,
}

const EVENTS: [Event; 4] = [Event::Loop, Event::StackOverflow, Event::HeapOverflow, Event::Interrupt];

/// The exception for each event, or 0 until the library has set it.
const EXCEPTIONS: Address = Address(SHARED + 4 * WORD);

/// The states of `Hfc.Prim.maskingState#`.
const UNMASKED: u8 = 0;
const MASKED: u8 = 1;
const UNINTERRUPTIBLE: u8 = 2;

/// The longest instruction, in bytes.
const INSTRUCTION: usize = 15;

// The handler of Ctrl-C may run at any moment, and uses only these two.
static MASK: AtomicU8 = AtomicU8::new(UNMASKED);
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

struct Preemptions {
    /// What to throw at the next, whatever the mask.
    due: Option<Event>,
    last: Option<Event>,
}

static PREEMPTIONS: Global<Preemptions> = Global::new(Preemptions { due: None, last: None });

pub fn initialise() {
    os::on_signal(os::SIGSEGV, os::Reaction::Always(on_fault));
    // A second Ctrl-C kills a program that holds the first one back, or catches it.
    os::on_signal(os::SIGINT, os::Reaction::Once(on_interrupt));
    os::on_signal(os::SIGPIPE, os::Reaction::Ignore);
}

impl Event {
    fn slot(self) -> Address {
        EXCEPTIONS.words_on(self as usize)
    }

    fn exception(self) -> Object {
        Some(self.slot().get::<Object>()).filter(|exception| exception.0 != 0).unwrap_or_else(|| exit_by(self))
    }
}

/// These are roots for the collector.
pub fn exception_slots() -> impl Iterator<Item = Address> {
    EVENTS.into_iter().map(Event::slot)
}

fn set_code_access(access: Access) -> bool {
    os::protect(Address(CODE), image().code_size as usize, access)
}

/// Throws as soon as compiled code runs again.
pub fn throw_soon(event: Event) {
    PREEMPTIONS.with(|preemptions| preemptions.due = Some(event));
    set_code_access(Access::Read);
}

/// Whether a system call that would block should give up, because an interrupt is to be thrown instead.
pub fn interrupts_wait(would_block: impl FnOnce() -> bool) -> bool {
    let interrupts = INTERRUPTED.load(Relaxed) && MASK.load(Relaxed) != UNINTERRUPTIBLE && would_block();
    if interrupts {
        INTERRUPTED.store(false, Relaxed);
        throw_soon(Event::Interrupt);
    }
    interrupts
}

fn preempt_if_interrupted() {
    if INTERRUPTED.load(Relaxed) && MASK.load(Relaxed) == UNMASKED {
        set_code_access(Access::Read);
    }
}

extern "C" fn on_interrupt(_: i32, _: &SignalInformation, _: &mut Context) {
    INTERRUPTED.store(true, Relaxed);
    preempt_if_interrupted();
}

extern "C" fn on_fault(_: i32, information: &SignalInformation, context: &mut Context) {
    let address = information.address;
    let is_compiled = (CODE..CODE + image().code_size as usize).contains(&context.rip);
    if stack::is_guard(address) {
        // The runtime's own code cannot be abandoned, so it is given room to finish.
        if !is_compiled && !stack::open_reserve() {
            exit_by(Event::StackOverflow);
        }
        throw_soon(Event::StackOverflow);
    } else if is_compiled && address.wrapping_sub(context.rip) < INSTRUCTION {
        preempted(context);
    } else {
        process::fail(INTERNAL_ERROR, format_args!("invalid memory access at {address:#x}"));
    }
}

/// Makes the program go on in a handler, or where it was if it has masked the interrupt meanwhile.
fn preempted(context: &mut Context) {
    let can_resume = set_code_access(Access::Execute);
    let interrupt = || (MASK.load(Relaxed) == UNMASKED && INTERRUPTED.swap(false, Relaxed)).then_some(Event::Interrupt);
    let event = PREEMPTIONS.with(|preemptions| preemptions.due.take()).or_else(interrupt);
    if !can_resume {
        exit_by(event.unwrap_or(Event::Interrupt));
    }
    let Some(event) = event else { return };
    let (exception, innermost) = (event.exception(), Address(context.rbp));
    PREEMPTIONS.with(|preemptions| preemptions.last = Some(event));
    frames::remove_barriers_above(innermost);
    let Some(handler) = (innermost.0 != 0).then(|| catch(exception, Link(innermost))).flatten() else { exit_by(event) };
    heap::collect_whole_next();
    stack::shrink_to(handler);
    // A primitive may have allocated just now.
    context.r15 = context.r15.max(Address(HEAP_POINTER).get());
    (context.rip, context.rbp, context.rdi) = (stubs::handle(), handler.0, exception.0);
}

/// Unwinds to a handler, which starts masked so that an interrupt cannot come between it and its exception.
fn catch(exception: Object, link: Link) -> Option<Address> {
    MASK.store(MASK.load(Relaxed).max(MASKED), Relaxed);
    frames::unwind(exception, link)
}

/// The frame of the handler for an exception that the program throws.
pub extern "C" fn find_handler(exception: Object, link: Link) -> Address {
    // The library catches everything, so only a failure of its last handler finds none.
    catch(exception, link).unwrap_or_else(|| process::fail(1, format_args!("uncaught exception")))
}

/// What to throw on entering a thunk whose evaluation has begun.
pub extern "C" fn black_hole_exception(thunk: Object, link: Link) -> Object {
    let abandoned_by = PREEMPTIONS.with(|preemptions| preemptions.last).filter(|_| !frames::is_evaluating(thunk, link));
    abandoned_by.unwrap_or(Event::Loop).exception()
}

/// Ends the process as it must end if nothing catches the event.
pub fn exit_by(event: Event) -> ! {
    let overflow = |status, space, limit, variable| {
        process::fail(status, format_args!("{space} overflow (the limit is {}; {variable} sets it)", Size(limit)))
    };
    match event {
        Event::Loop => process::fail(1, format_args!("<<loop>>")),
        Event::StackOverflow => overflow(process::STACK_OVERFLOW, "stack", stack::size(), "HFC_STACK"),
        Event::HeapOverflow => overflow(process::HEAP_OVERFLOW, "heap", heap::limit(), "HFC_HEAP"),
        Event::Interrupt => {
            files::finish();
            // Dying of the signal makes a shell script that ran the program stop too.
            os::on_signal(os::SIGINT, os::Reaction::Default);
            os::raise(os::SIGINT);
            os::_exit(128 + os::SIGINT)
        }
    }
}

#[unsafe(export_name = "hfc_exitByEvent")]
extern "C" fn exit_by_number(event: usize) -> ! {
    exit_by(EVENTS[event])
}

#[unsafe(export_name = "hfc_setException")]
extern "C" fn set_exception(event: usize, exception: Object) {
    EVENTS[event].slot().set(exception);
}

#[unsafe(export_name = "hfc_maskingState")]
extern "C" fn masking_state() -> u64 {
    MASK.load(Relaxed).into()
}

#[unsafe(export_name = "hfc_setMaskingState")]
extern "C" fn set_masking_state(state: u64) {
    MASK.store(state as u8, Relaxed);
    // A signal arrives on this thread, so only the compiler could reorder the store and the test.
    compiler_fence(SeqCst);
    preempt_if_interrupted();
}
