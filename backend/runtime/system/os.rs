//! The parts of the C library that the runtime uses, as on x86-64 Linux.

use core::ffi::{CStr, c_char};

use crate::memory::Address;

pub const EINTR: i64 = 4;
pub const EBADF: i64 = 9;
pub const EAGAIN: i64 = 11;
pub const EBUSY: i64 = 16;
pub const EISDIR: i64 = 21;
pub const EINVAL: i64 = 22;
pub const EPIPE: i64 = 32;
pub const EILSEQ: i64 = 84;

pub const SIGINT: i32 = 2;
pub const SIGSEGV: i32 = 11;
pub const SIGPIPE: i32 = 13;

pub const PAGE: usize = 4096;

#[repr(C)]
pub struct SignalAction {
    pub handler: usize,
    pub mask: [u64; 16],
    pub flags: u32,
    pub restorer: usize,
}

#[repr(C)]
pub struct SignalInformation {
    pub numbers: [i32; 4],
    pub address: usize,
}

#[repr(C)]
pub struct Poll {
    pub descriptor: i32,
    pub events: i16,
    pub happened: i16,
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Terminal {
    pub other_modes: [u32; 3],
    pub local_modes: u32,
    pub discipline: u8,
    pub characters: [u8; 32],
    pub speeds: [u32; 2],
}

#[derive(Default)]
#[repr(C)]
pub struct Status {
    pub identity: [u64; 2],
    pub links: u64,
    pub mode: u32,
    pub owner: [u32; 5],
    pub size: i64,
    pub rest: [u64; 11],
}

#[link(name = "c")]
unsafe extern "C" {
    static environ: Address;
    pub safe fn malloc(size: usize) -> *mut u8;
    pub fn free(block: *mut u8);
    pub safe fn _exit(status: i32) -> !;
    pub safe fn close(descriptor: i32) -> i32;
    pub safe fn lseek(descriptor: i32, offset: i64, origin: i32) -> i64;
    pub safe fn ftruncate(descriptor: i32, size: i64) -> i32;
    pub safe fn isatty(descriptor: i32) -> i32;
    pub safe fn poll(request: &mut Poll, count: u64, milliseconds: i32) -> i32;
    pub safe fn tcgetattr(descriptor: i32, terminal: &mut Terminal) -> i32;
    pub safe fn tcsetattr(descriptor: i32, when: i32, terminal: &Terminal) -> i32;
    pub safe fn clock_gettime(clock: i32, time: &mut [i64; 2]) -> i32;
    pub safe fn sysconf(name: i32) -> i64;
    pub safe fn raise(signal: i32) -> i32;
    pub safe fn strerror(number: i32) -> Address;
    pub fn sigaction(signal: i32, action: &SignalAction, old: usize) -> i32;
    pub fn sigaltstack(stack: &[usize; 3], old: usize) -> i32;
    pub fn setenv(name: *const c_char, value: *const c_char, replace: i32) -> i32;
    pub fn unsetenv(name: *const c_char) -> i32;
    safe fn __errno_location() -> Address;
    fn syscall(number: i64, ...) -> i64;
    fn mmap(address: usize, size: usize, protection: i32, flags: i32, descriptor: i32, offset: i64) -> isize;
    fn madvise(address: usize, size: usize, advice: i32) -> i32;
    fn mprotect(address: usize, size: usize, protection: i32) -> i32;
}

/// A count, or an `errno`.
pub type Outcome<T = i64> = Result<T, i64>;

pub fn checked(result: impl Into<i64>) -> Outcome {
    match result.into() {
        ..0 => Err(__errno_location().get::<i32>().into()),
        count => Ok(count),
    }
}

pub fn open(path: &CStr, flags: i32, permissions: u32) -> Outcome<i32> {
    const NO_CONTROLLING_TERMINAL_OR_INHERITANCE: i32 = 0o400 | 0o2_000_000;
    // SAFETY: the path ends with a zero byte.
    checked(unsafe { syscall(2, path.as_ptr(), flags | NO_CONTROLLING_TERMINAL_OR_INHERITANCE, permissions) })
        .map(|descriptor| descriptor as i32)
}

pub fn status(descriptor: i32) -> Outcome<Status> {
    let mut status = Status::default();
    // SAFETY: `Status` has the size and layout of the kernel's `stat`.
    checked(unsafe { syscall(5, descriptor, &raw mut status) }).map(|_| status)
}

pub fn read(descriptor: i32, buffer: &mut [u8]) -> Outcome<usize> {
    // SAFETY: the kernel writes within the buffer.
    patiently(descriptor, READABLE, || unsafe { syscall(0, descriptor, buffer.as_mut_ptr(), buffer.len()) })
}

pub fn write_all(descriptor: i32, mut bytes: &[u8]) -> Outcome<()> {
    while !bytes.is_empty() {
        // SAFETY: the kernel reads within the slice.
        let count = patiently(descriptor, WRITABLE, || unsafe { syscall(1, descriptor, bytes.as_ptr(), bytes.len()) })?;
        bytes = &bytes[count..];
    }
    Ok(())
}

pub const READABLE: i16 = 1;
const WRITABLE: i16 = 4;

/// Repeats a transfer that was interrupted, or that found a non-blocking descriptor not ready.
fn patiently(descriptor: i32, events: i16, mut transfer: impl FnMut() -> i64) -> Outcome<usize> {
    loop {
        match checked(transfer()) {
            Err(EINTR) => {}
            Err(EAGAIN) => _ = poll(&mut Poll { descriptor, events, happened: 0 }, 1, -1),
            outcome => return outcome.map(|count| count as usize),
        }
    }
}

/// The bytes before the next zero.
pub fn c_string(start: Address) -> &'static [u8] {
    // SAFETY: callers pass strings from the C library or from literals, which end with a zero and are never freed.
    unsafe { CStr::from_ptr(start.pointer()) }.to_bytes()
}

/// The entries `NAME=value`.
pub fn environment() -> impl Iterator<Item = &'static [u8]> {
    // SAFETY: only this thread changes the variable.
    let entries = unsafe { environ };
    (0..).map(move |index| entries.words_on(index).get::<Address>()).take_while(|entry| entry.0 != 0).map(c_string)
}

pub fn nanoseconds(clock: i32) -> i64 {
    let mut time = [0; 2];
    clock_gettime(clock, &mut time);
    time[0] * 1_000_000_000 + time[1]
}

pub const MONOTONIC_CLOCK: i32 = 1;
pub const PROCESSOR_CLOCK: i32 = 2;

/// Maps zeroed memory that is committed only when touched, at an address that must be free or else anywhere.
pub fn map(at: Option<usize>, size: usize) -> Option<Address> {
    const PRIVATE_ANONYMOUS_UNRESERVED: i32 = 0x4022;
    const FIXED_IF_FREE: i32 = 0x10_0000;
    let flags = PRIVATE_ANONYMOUS_UNRESERVED | if at.is_some() { FIXED_IF_FREE } else { 0 };
    // SAFETY: these flags never replace a mapping.
    let start = unsafe { mmap(at.unwrap_or(0), size, 3, flags, -1, 0) };
    (start != -1 && at.is_none_or(|wanted| wanted == start as usize)).then_some(Address(start as usize))
}

/// Makes any access to a part of a mapping fault.
pub fn forbid(start: Address, size: usize) {
    // SAFETY: nothing is stored there.
    unsafe { mprotect(start.0, size, 0) };
}

/// Gives back the pages of a part of a mapping whose contents are no longer needed.
pub fn release(start: Address, size: usize) {
    // SAFETY: the part stays mapped, and no Rust value lives in it.
    unsafe { madvise(start.0, size, 4) };
}

pub fn prefer_huge_pages(start: Address, size: usize) {
    // SAFETY: this advice does not change the contents.
    unsafe { madvise(start.0, size, 14) };
}
