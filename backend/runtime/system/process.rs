//! Starting and ending the process: the stack, signals, arguments and the environment.

use alloc::ffi::CString;
use core::fmt::{self, Write};

use crate::abi::{IMAGE, Image};
use crate::memory::{Address, Global, Object};
use crate::settings::Settings;
use crate::{files, heap, interrupt, os, stubs, unicode};

pub const INTERNAL_ERROR: i32 = 70;
const STACK_OVERFLOW: i32 = 2;
const HEAP_OVERFLOW: i32 = 251;

/// Larger than any frame, so that none can step over it.
const GUARD: usize = 16 << 20;
/// What the runtime itself may need on top of the program's frames.
const STACK_RESERVE: usize = 256 << 10;
/// The top of the stack keeps small pages, so that a shallow program stays small.
const SHALLOW_STACK: usize = 4 << 20;
const SIGNAL_STACK: usize = 128 << 10;

struct Process {
    arguments: &'static [Address],
    guard: usize,
    stack: usize,
}

static PROCESS: Global<Process> = Global::new(Process { arguments: &[], guard: 0, stack: 0 });

#[unsafe(export_name = "hfc_start")]
pub extern "C" fn start(count: usize, arguments: Address) -> ! {
    PROCESS.with(|process| process.arguments = arguments.slice(count));
    let settings = Settings::from_environment();
    heap::initialise(settings);
    files::initialise();
    let top = map_stack(settings.stack);
    let entry = Object(Address(IMAGE).get::<Image>().entry as usize);
    // SAFETY: the heap is ready, the stack is fresh, and the linker made the entry an `IO ()`.
    unsafe { stubs::hfc_run(entry, top) };
    exit(0)
}

/// Maps the stack, which is smaller than wanted if address space is limited, and watches its guard. Gives its top.
fn map_stack(wanted: usize) -> Address {
    let mut size = wanted.next_multiple_of(os::PAGE);
    let start = loop {
        match os::map(None, SIGNAL_STACK + GUARD + STACK_RESERVE + size) {
            Some(start) => break start,
            None if size > SHALLOW_STACK => size = (size / 4).next_multiple_of(os::PAGE),
            None => out_of_memory(),
        }
    };
    let guard = start.bytes_on(SIGNAL_STACK);
    os::forbid(guard, GUARD);
    os::prefer_huge_pages(guard.bytes_on(GUARD), size.saturating_sub(SHALLOW_STACK));
    PROCESS.with(|process| (process.guard, process.stack) = (guard.0, size));

    const WITH_INFORMATION_ON_OWN_STACK_ONCE: u32 = 0x4 | 0x0800_0000 | 0x8000_0000 | 0x4000_0000;
    const IGNORE: usize = 1;
    let action =
        |handler| os::SignalAction { handler, mask: [0; 16], flags: WITH_INFORMATION_ON_OWN_STACK_ONCE, restorer: 0 };
    // SAFETY: the signal stack is mapped for good, and the handlers have the signature that the flags promise.
    unsafe {
        os::sigaltstack(&[start.0, 0, SIGNAL_STACK], 0);
        os::sigaction(os::SIGSEGV, &action(on_fault as *const () as usize), 0);
        os::sigaction(os::SIGINT, &action(interrupt::on_interrupt as *const () as usize), 0);
        os::sigaction(os::SIGPIPE, &action(IGNORE), 0);
    }
    guard.bytes_on(GUARD + STACK_RESERVE + size)
}

extern "C" fn on_fault(_: i32, information: &os::SignalInformation) {
    let (guard, stack) = PROCESS.with(|process| (process.guard, process.stack));
    if (guard..guard + GUARD).contains(&information.address) {
        fail(STACK_OVERFLOW, format_args!("stack overflow (the limit is {}; HFC_STACK sets it)", Size(stack)))
    }
    fail(INTERNAL_ERROR, format_args!("invalid memory access at {:#x}", information.address))
}

struct Size(usize);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 >= 1 << 20 { write!(f, "{}m", self.0 >> 20) } else { write!(f, "{}k", self.0 >> 10) }
    }
}

/// Standard error, without buffering or allocation.
pub struct Errors;

impl Write for Errors {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        os::write_all(2, text.as_bytes()).map_err(|_| fmt::Error)
    }
}

/// Flushes the files, prints one line after the program's name and exits.
pub fn fail(status: i32, message: fmt::Arguments<'_>) -> ! {
    files::finish();
    let path = PROCESS.with(|process| process.arguments.first().map_or(&[][..], |&path| os::c_string(path)));
    _ = os::write_all(2, path.rsplit(|&byte| byte == b'/').next().unwrap_or(path));
    _ = writeln!(Errors, ": {message}");
    os::_exit(status)
}

pub fn heap_overflow(limit: usize) -> ! {
    fail(HEAP_OVERFLOW, format_args!("heap overflow (the limit is {}; HFC_HEAP sets it)", Size(limit)))
}

pub fn out_of_memory() -> ! {
    fail(HEAP_OVERFLOW, format_args!("out of memory"))
}

/// Reached only if the optimiser wrongly held that some code does not return.
#[unsafe(export_name = "hfc_abort")]
extern "C" fn abort() -> ! {
    fail(INTERNAL_ERROR, format_args!("internal error: unreachable code was reached"))
}

#[unsafe(export_name = "hfc_exit")]
pub extern "C" fn exit(status: i64) -> ! {
    files::finish();
    heap::report();
    os::_exit(status as i32)
}

#[unsafe(export_name = "hfc_argumentCount")]
extern "C" fn argument_count() -> usize {
    PROCESS.with(|process| process.arguments.len())
}

#[unsafe(export_name = "hfc_argument")]
extern "C" fn argument(index: usize) -> Object {
    unicode::new_text(os::c_string(PROCESS.with(|process| process.arguments[index])))
}

#[unsafe(export_name = "hfc_environmentCount")]
extern "C" fn environment_count() -> usize {
    os::environment().count()
}

#[unsafe(export_name = "hfc_environmentEntry")]
extern "C" fn environment_entry(index: usize) -> Object {
    unicode::new_text(os::environment().nth(index).unwrap_or_default())
}

#[unsafe(export_name = "hfc_environmentSet")]
extern "C" fn environment_set(name: Object, value: Object) -> i64 {
    let (Ok(name), Ok(value)) = (CString::new(unicode::text_bytes(name)), CString::new(unicode::text_bytes(value)))
    else {
        return -os::EINVAL;
    };
    // SAFETY: both strings end with a zero byte, and no other thread reads the environment.
    let result = unsafe {
        if value.is_empty() { os::unsetenv(name.as_ptr()) } else { os::setenv(name.as_ptr(), value.as_ptr(), 1) }
    };
    os::checked(result).unwrap_or_else(|error| -error)
}

#[unsafe(export_name = "hfc_errorText")]
extern "C" fn error_text(number: i64) -> Object {
    unicode::new_text(os::c_string(os::strerror(number as i32)))
}

#[unsafe(export_name = "hfc_cpuTime")]
extern "C" fn cpu_time() -> i64 {
    os::nanoseconds(os::PROCESSOR_CLOCK)
}

#[unsafe(export_name = "hfc_monotonicTime")]
extern "C" fn monotonic_time() -> i64 {
    os::nanoseconds(os::MONOTONIC_CLOCK)
}
