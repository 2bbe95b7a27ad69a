//! What the process needs to know of Linux and of its environment.

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::OnceLock;

use memmap2::MmapOptions;
use rustix::fs::{Access, MemfdFlags, access, memfd_create};
use rustix::process::{Resource, geteuid, getrlimit};
use rustix::system::sysinfo;

use crate::failure::Status;

pub fn user_id() -> u32 {
    geteuid().as_raw()
}

pub fn is_writable(path: &Path) -> bool {
    access(path, Access::WRITE_OK).is_ok()
}

/// The limit that `ulimit -v` sets, in bytes.
pub fn address_space_limit() -> Option<u64> {
    getrlimit(Resource::As).current
}

/// The machine's memory, in bytes.
pub fn memory_size() -> u64 {
    let machine = sysinfo();
    machine.totalram * u64::from(machine.mem_unit)
}

fn handle(signal: libc::c_int, handler: extern "C" fn(libc::c_int)) {
    // SAFETY: the handlers of this module make only the calls that are allowed in one.
    unsafe { libc::signal(signal, handler as libc::sighandler_t) };
}

/// Has a write beyond `ulimit -f` fail, as on a full disk, and not kill the process. Unlike an ignored signal, a handled
/// one is not passed on to the program that `hfc run` starts.
pub fn survive_file_size_limit() {
    extern "C" fn handler(_: libc::c_int) {}
    handle(libc::SIGXFSZ, handler);
}

/// Has an abort, which is how Rust ends a process whose stack has overflowed, print `message` and exit with status 70.
pub fn report_aborts(message: String) {
    static MESSAGE: OnceLock<String> = OnceLock::new();
    extern "C" fn handler(_: libc::c_int) {
        exit_at_once(Status::Bug, MESSAGE.get().map_or("", String::as_str));
    }
    MESSAGE.get_or_init(|| message);
    handle(libc::SIGABRT, handler);
}

/// Writes to standard error and ends the process, without allocating or taking a lock.
pub fn exit_at_once(status: Status, message: &str) -> ! {
    // SAFETY: the pointer and the length are those of a string.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(status as i32)
    }
}

/// A file that lives in memory and has no path.
pub fn memory_file() -> io::Result<File> {
    Ok(memfd_create("hfc-program", MemfdFlags::CLOEXEC)?.into())
}

/// Maps a file of the cache for the rest of the process.
pub fn map_cache_file(file: &File) -> io::Result<&'static [u8]> {
    // SAFETY: the cache is private to the user, and hfc replaces or deletes its files but never writes into one.
    let map = unsafe { MmapOptions::new().populate().map(file) }?;
    Ok(Box::leak(Box::new(map)))
}

/// The number in an environment variable, if it holds one.
pub fn setting(variable: &str) -> Option<u64> {
    std::env::var(variable).ok()?.parse().ok()
}
