//! The services of Linux that Rust's standard library lacks.

use std::ffi::CString;
use std::fs::File;
use std::io;
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::OnceLock;

use memmap2::MmapOptions;

use crate::failure::Status;

pub fn user_id() -> u32 {
    // SAFETY: `geteuid` takes nothing and cannot fail.
    unsafe { libc::geteuid() }
}

pub fn is_writable(path: &Path) -> bool {
    // SAFETY: the path is a C string that outlives the call.
    CString::new(path.as_os_str().as_bytes()).is_ok_and(|path| unsafe { libc::access(path.as_ptr(), libc::W_OK) } == 0)
}

/// The limit that `ulimit -v` sets, in bytes.
pub fn address_space_limit() -> Option<u64> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to a live `rlimit`, which a failed call leaves alone.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
}

/// The machine's memory, in bytes.
pub fn memory_size() -> Option<u64> {
    // SAFETY: `sysconf` only reads its argument.
    let [pages, page_size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages).ok()?.checked_mul(page_size.try_into().ok()?)
}

/// Has an abort, which is how Rust ends a process whose stack has overflowed, print `message` and exit with status 70.
pub fn report_aborts(message: String) {
    static MESSAGE: OnceLock<String> = OnceLock::new();
    extern "C" fn handler(_: libc::c_int) {
        exit_at_once(Status::Bug, MESSAGE.get().map_or("", String::as_str));
    }
    MESSAGE.get_or_init(|| message);
    // SAFETY: the handler reads a value that is already set, and makes only calls that are allowed in a handler.
    unsafe { libc::signal(libc::SIGABRT, handler as *const () as libc::sighandler_t) };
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
    // SAFETY: the name is a C string.
    let descriptor = unsafe { libc::memfd_create(c"hfc-program".as_ptr(), libc::MFD_CLOEXEC) };
    if descriptor < 0 {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: the descriptor is open, and nothing else owns it.
    Ok(unsafe { File::from_raw_fd(descriptor) })
}

/// Maps a file of the cache for the rest of the process.
pub fn map_cache_file(file: &File) -> io::Result<&'static [u8]> {
    // SAFETY: the cache is private to the user, and hfc replaces or deletes its files but never writes into one.
    let map = unsafe { MmapOptions::new().populate().map(file) }?;
    Ok(Box::leak(Box::new(map)))
}
