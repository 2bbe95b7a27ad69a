//! Starting and ending the process: its arguments, its environment and its last words.

use alloc::ffi::CString;
use core::fmt::{self, Write};

use crate::memory::{Address, Global, Object, image};
use crate::settings::Settings;
use crate::{events, files, heap, os, stack, stubs, unicode};

pub const INTERNAL_ERROR: i32 = 70;
pub const STACK_OVERFLOW: i32 = 2;
pub const HEAP_OVERFLOW: i32 = 251;

static ARGUMENTS: Global<&[Address]> = Global::new(&[]);

#[unsafe(export_name = "hfc_start")]
pub extern "C" fn start(count: usize, arguments: Address) -> ! {
    ARGUMENTS.with(|all| *all = arguments.slice(count));
    let settings = Settings::from_environment();
    heap::initialise(settings);
    files::initialise();
    let top = stack::initialise(settings.stack);
    events::initialise();
    // SAFETY: the heap is ready, the stack is fresh, and the linker made the entry an `IO ()`.
    unsafe { stubs::hfc_run(Object(image().entry as usize), top) };
    exit(0)
}

/// Standard error, without buffering or allocation.
pub struct Errors;

impl Write for Errors {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        os::write_all(2, &mut text.as_bytes()).map_err(|_| fmt::Error)
    }
}

/// Flushes the files, prints one line after the program's name and exits.
pub fn fail(status: i32, message: fmt::Arguments<'_>) -> ! {
    files::finish();
    let path = ARGUMENTS.with(|all| all.first().map_or(&[][..], |&path| os::c_string(path)));
    _ = os::write_all(2, &mut path.rsplit(|&byte| byte == b'/').next().unwrap_or(path));
    _ = writeln!(Errors, ": {message}");
    os::_exit(status)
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
    ARGUMENTS.with(|all| all.len())
}

#[unsafe(export_name = "hfc_argument")]
extern "C" fn argument(index: usize) -> Object {
    unicode::new_text(os::c_string(ARGUMENTS.with(|all| all[index])))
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
