//! The parts of the C library that the runtime uses, as on x86-64 Linux.
//!
//! The runtime is compiled outside Cargo and so cannot use the `libc` crate, but the tests compare the two.

use core::ffi::{CStr, c_char};

use crate::events;
use crate::memory::Address;

pub const EINTR: i64 = 4;
pub const EBADF: i64 = 9;
const EAGAIN: i64 = 11;
pub const EBUSY: i64 = 16;
pub const EISDIR: i64 = 21;
pub const EINVAL: i64 = 22;
pub const EPIPE: i64 = 32;
pub const EILSEQ: i64 = 84;

pub const SIGINT: i32 = 2;
pub const SIGSEGV: i32 = 11;
pub const SIGPIPE: i32 = 13;

pub const PAGE: usize = 4096;

pub const O_RDONLY: i32 = 0;
pub const O_WRONLY: i32 = 1;
pub const O_RDWR: i32 = 2;
pub const O_CREAT: i32 = 0o100;
pub const O_EXCL: i32 = 0o200;
pub const O_APPEND: i32 = 0o2000;
const O_NOCTTY: i32 = 0o400;
const O_CLOEXEC: i32 = 0o2_000_000;

pub const SEEK_CUR: i32 = 1;
pub const SEEK_END: i32 = 2;

pub const S_IFMT: u32 = 0o170_000;
pub const S_IFDIR: u32 = 0o040_000;
pub const S_IFREG: u32 = 0o100_000;

pub const ICANON: u32 = 2;
pub const ECHO: u32 = 8;
pub const VTIME: usize = 5;
pub const VMIN: usize = 6;

pub const POLLIN: i16 = 1;
const POLLOUT: i16 = 4;

pub const PHYSICAL_PAGES: i32 = 85;
pub const PROCESSOR_CLOCK: i32 = 2;

const SA_SIGINFO: i32 = 4;
const SA_ONSTACK: i32 = 0x0800_0000;
const SA_RESETHAND: i32 = i32::MIN;

const MAP_PRIVATE: i32 = 2;
const MAP_ANONYMOUS: i32 = 0x20;
const MAP_NORESERVE: i32 = 0x4000;
const MAP_FIXED_NOREPLACE: i32 = 0x10_0000;
const MADV_DONTNEED: i32 = 4;
const MADV_HUGEPAGE: i32 = 14;

const SYS_READ: i64 = 0;
const SYS_WRITE: i64 = 1;
const SYS_OPEN: i64 = 2;
const SYS_FSTAT: i64 = 5;

/// What may be done with a page. All but the first include reading.
#[derive(Clone, Copy)]
pub enum Access {
    None = 0,
    Read = 1,
    Write = 3,
    Execute = 5,
}

#[repr(C)]
struct SignalAction {
    handler: usize,
    mask: [u64; 16],
    flags: i32,
    restorer: usize,
}

/// The start of `ucontext_t`. The program goes on from a signal with these registers.
#[repr(C)]
pub struct Context {
    header_and_r8_to_r14: [usize; 12],
    pub r15: usize,
    pub rdi: usize,
    rsi: usize,
    pub rbp: usize,
    rbx_to_rsp: [usize; 5],
    pub rip: usize,
}

type Handler = extern "C" fn(i32, &SignalInformation, &mut Context);

pub enum Reaction {
    Default,
    Ignore,
    Always(Handler),
    /// After which the default applies.
    Once(Handler),
}

#[repr(C)]
pub struct SignalInformation {
    pub numbers: [i32; 4],
    pub address: usize,
}

#[repr(C)]
struct Poll {
    descriptor: i32,
    events: i16,
    happened: i16,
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
    fn poll(request: &mut Poll, count: u64, milliseconds: i32) -> i32;
    pub safe fn tcgetattr(descriptor: i32, terminal: &mut Terminal) -> i32;
    pub safe fn tcsetattr(descriptor: i32, when: i32, terminal: &Terminal) -> i32;
    pub safe fn clock_gettime(clock: i32, time: &mut [i64; 2]) -> i32;
    pub safe fn sysconf(name: i32) -> i64;
    pub safe fn raise(signal: i32) -> i32;
    pub safe fn strerror(number: i32) -> Address;
    fn sigaction(signal: i32, action: &SignalAction, old: usize) -> i32;
    fn sigaltstack(stack: &[usize; 3], old: usize) -> i32;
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
    // SAFETY: the path ends with a zero byte.
    checked(unsafe { syscall(SYS_OPEN, path.as_ptr(), flags | O_NOCTTY | O_CLOEXEC, permissions) })
        .map(|descriptor| descriptor as i32)
}

pub fn status(descriptor: i32) -> Outcome<Status> {
    let mut status = Status::default();
    // SAFETY: `Status` has the size and layout of the kernel's `stat`.
    checked(unsafe { syscall(SYS_FSTAT, descriptor, &raw mut status) }).map(|_| status)
}

pub fn read(descriptor: i32, buffer: &mut [u8]) -> Outcome<usize> {
    // SAFETY: the kernel writes within the buffer.
    patiently(descriptor, POLLIN, || unsafe { syscall(SYS_READ, descriptor, buffer.as_mut_ptr(), buffer.len()) })
}

/// Leaves in `bytes` what has not been written.
pub fn write_all(descriptor: i32, bytes: &mut &[u8]) -> Outcome<()> {
    while !bytes.is_empty() {
        // SAFETY: the kernel reads within the slice.
        let count =
            patiently(descriptor, POLLOUT, || unsafe { syscall(SYS_WRITE, descriptor, bytes.as_ptr(), bytes.len()) })?;
        *bytes = &bytes[count..];
    }
    Ok(())
}

/// Whether a descriptor is ready within so many milliseconds, or at all if that is negative.
pub fn wait(descriptor: i32, events: i16, milliseconds: i32) -> Outcome<usize> {
    patiently(descriptor, events, || poll_one(descriptor, events, milliseconds).into())
}

fn poll_one(descriptor: i32, events: i16, milliseconds: i32) -> i32 {
    // SAFETY: there is one request, as the count says.
    unsafe { poll(&mut Poll { descriptor, events, happened: 0 }, 1, milliseconds) }
}

/// Repeats a call that a signal cut short, or that found a non-blocking descriptor not ready. Fails with `EINTR` only if
/// an interrupt is about to be thrown.
fn patiently(descriptor: i32, events: i16, mut call: impl FnMut() -> i64) -> Outcome<usize> {
    while !events::interrupts_wait(|| poll_one(descriptor, events, 0) == 0) {
        match checked(call()) {
            Err(EINTR) => {}
            Err(EAGAIN) => _ = poll_one(descriptor, events, -1),
            outcome => return outcome.map(|count| count as usize),
        }
    }
    Err(EINTR)
}

pub fn on_signal(signal: i32, reaction: Reaction) {
    let (handler, flags) = match reaction {
        Reaction::Default => (0, 0),
        Reaction::Ignore => (1, 0),
        Reaction::Always(handler) => (handler as usize, SA_SIGINFO | SA_ONSTACK),
        Reaction::Once(handler) => (handler as usize, SA_SIGINFO | SA_ONSTACK | SA_RESETHAND),
    };
    // SAFETY: a handler has the signature that `SA_SIGINFO` promises.
    unsafe { sigaction(signal, &SignalAction { handler, mask: [0; 16], flags, restorer: 0 }, 0) };
}

pub fn use_signal_stack(start: Address, size: usize) {
    // SAFETY: the caller's mapping is never removed, and holds nothing else.
    unsafe { sigaltstack(&[start.0, 0, size], 0) };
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

/// Maps zeroed memory that is committed only when touched, at an address that must be free or else anywhere.
pub fn map(at: Option<usize>, size: usize) -> Option<Address> {
    let flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | if at.is_some() { MAP_FIXED_NOREPLACE } else { 0 };
    // SAFETY: these flags never replace a mapping.
    let start = unsafe { mmap(at.unwrap_or(0), size, Access::Write as i32, flags, -1, 0) };
    (start != -1 && at.is_none_or(|wanted| wanted == start as usize)).then_some(Address(start as usize))
}

/// Says whether the system allowed it.
pub fn protect(start: Address, size: usize, access: Access) -> bool {
    // SAFETY: this is used on the stack's guard and on compiled code, whose faults `events` handles.
    unsafe { mprotect(start.0, size, access as i32) == 0 }
}

/// Gives back the pages of a part of a mapping whose contents are no longer needed.
pub fn release(start: Address, size: usize) {
    // SAFETY: the part stays mapped, and no Rust value lives in it.
    unsafe { madvise(start.0, size, MADV_DONTNEED) };
}

pub fn prefer_huge_pages(start: Address, size: usize) {
    // SAFETY: this advice does not change the contents.
    unsafe { madvise(start.0, size, MADV_HUGEPAGE) };
}

#[cfg(test)]
mod tests {
    use core::mem::offset_of;

    use super::{Access, Context, SignalAction, Status, Terminal};

    #[test]
    fn constants_agree_with_the_libc_crate() {
        macro_rules! compare {
            ($($name:ident)*) => { $(assert_eq!(super::$name as i128, libc::$name as i128, stringify!($name));)* };
        }
        compare!(O_RDONLY O_WRONLY O_RDWR O_CREAT O_EXCL O_APPEND O_NOCTTY O_CLOEXEC SEEK_CUR SEEK_END S_IFMT S_IFDIR);
        compare!(S_IFREG ICANON ECHO VTIME VMIN POLLIN POLLOUT SA_SIGINFO SA_ONSTACK SA_RESETHAND MAP_PRIVATE);
        compare!(MAP_ANONYMOUS MAP_NORESERVE MAP_FIXED_NOREPLACE MADV_DONTNEED MADV_HUGEPAGE SIGINT SIGSEGV SIGPIPE);
        compare!(EINTR EBADF EAGAIN EBUSY EISDIR EINVAL EPIPE EILSEQ);
        assert_eq!(super::PHYSICAL_PAGES, libc::_SC_PHYS_PAGES);
        assert_eq!(super::PROCESSOR_CLOCK, libc::CLOCK_PROCESS_CPUTIME_ID);
        assert_eq!(Access::Write as i32, libc::PROT_READ | libc::PROT_WRITE);
        assert_eq!(Access::Execute as i32, libc::PROT_READ | libc::PROT_EXEC);
    }

    #[test]
    fn layouts_agree_with_the_libc_crate() {
        assert_eq!(size_of::<Status>(), size_of::<libc::stat>());
        assert_eq!(offset_of!(Status, size), offset_of!(libc::stat, st_size));
        assert_eq!(size_of::<Terminal>(), size_of::<libc::termios>());
        assert_eq!(offset_of!(SignalAction, flags), offset_of!(libc::sigaction, sa_flags));
        let register = |number: i32| offset_of!(libc::ucontext_t, uc_mcontext) + 8 * number as usize;
        assert_eq!(
            [offset_of!(Context, r15), offset_of!(Context, rdi), offset_of!(Context, rbp), offset_of!(Context, rip)],
            [libc::REG_R15, libc::REG_RDI, libc::REG_RBP, libc::REG_RIP].map(register)
        );
    }
}
