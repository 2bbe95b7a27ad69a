//! The services of Linux that Rust's standard library lacks.

use std::ffi::CString;
use std::fs::File;
use std::io;
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use memmap2::MmapOptions;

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
