//! The table of open files, and the primitives on them. The buffers are in the runtime, not in the library, so that output
//! survives every way of ending the process.

mod buffered;

use alloc::ffi::CString;
use alloc::vec::Vec;

use crate::memory::{Global, Object};
use crate::os::{self, Outcome};
use crate::unicode;
use buffered::{Buffering, File, Lock};

const END_OF_FILE: i64 = -1000;

/// Numbered as in `Hfc.Prim`, like [`Setting`].
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
    /// Creates a file that does not exist, and that only its owner may use.
    Private,
}

const MODES: [Mode; 5] = [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite, Mode::Private];

#[derive(Clone, Copy)]
enum Setting {
    Buffering,
    Binary,
    Echo,
    Terminal,
}

const SETTINGS: [Setting; 4] = [Setting::Buffering, Setting::Binary, Setting::Echo, Setting::Terminal];

/// Indexed by file number.
static FILES: Global<Vec<Option<File>>> = Global::new(Vec::new());

pub fn initialise() {
    let mut standard = [0, 1, 2].map(File::new);
    standard[2].buffering = Buffering::None;
    FILES.with(|files| files.extend(standard.map(Some)));
}

/// Flushes every file and restores the terminal.
pub fn finish() {
    FILES.with(|files| {
        // In reverse, so that the earliest modes of a terminal are set last.
        for file in files.iter_mut().rev().flatten() {
            _ = file.write_out();
            file.restore_terminal();
        }
    });
}

/// Runs an operation, and gives its result or minus the `errno`.
fn on_file(number: usize, operation: impl FnOnce(&mut File) -> Outcome) -> i64 {
    let outcome = FILES.with(|files| files.get_mut(number).and_then(Option::as_mut).map_or(Err(os::EBADF), operation));
    outcome.unwrap_or_else(|error| -error)
}

#[unsafe(export_name = "hfc_fileOpen")]
extern "C" fn open(path: Object, mode: usize) -> i64 {
    let Ok(path) = CString::new(unicode::text_bytes(path)) else { return -os::EINVAL };
    let mode = MODES[mode];
    // Truncation waits until the file is known not to be locked.
    let flags = match mode {
        Mode::Read => os::O_RDONLY,
        Mode::Write => os::O_WRONLY | os::O_CREAT,
        Mode::Append => os::O_WRONLY | os::O_CREAT | os::O_APPEND,
        Mode::ReadWrite => os::O_RDWR | os::O_CREAT,
        Mode::Private => os::O_RDWR | os::O_CREAT | os::O_EXCL,
    };
    let opened = os::open(&path, flags, if mode == Mode::Private { 0o600 } else { 0o666 });
    let registered = |descriptor| register(descriptor, mode).inspect_err(|_| _ = os::close(descriptor));
    opened.and_then(registered).unwrap_or_else(|error| -error)
}

fn register(descriptor: i32, mode: Mode) -> Outcome {
    let (status, mut file) = (os::status(descriptor)?, File::new(descriptor));
    match status.mode & os::S_IFMT {
        os::S_IFDIR => return Err(os::EISDIR),
        os::S_IFREG => {
            let lock = Lock { identity: status.identity, is_written: mode != Mode::Read };
            let conflicts = |other: Lock| other.identity == lock.identity && (other.is_written || lock.is_written);
            if FILES.with(|files| files.iter().flatten().filter_map(|file| file.lock).any(conflicts)) {
                return Err(os::EBUSY);
            }
            file.lock = Some(lock);
            match mode {
                Mode::Write => os::checked(os::ftruncate(descriptor, 0))?,
                Mode::Append => os::checked(os::lseek(descriptor, 0, os::SEEK_END))?,
                _ => 0,
            };
        }
        _ => {}
    }
    FILES.with(|files| {
        // Closing a standard stream frees its descriptor, but its number must go on meaning that stream.
        let number = (3..files.len()).find(|&number| files[number].is_none()).unwrap_or(files.len());
        files.resize_with(files.len().max(number + 1), || None);
        files[number] = Some(file);
        Ok(number as i64)
    })
}

#[unsafe(export_name = "hfc_fileClose")]
extern "C" fn close(number: usize) -> i64 {
    let result = on_file(number, |file| {
        file.restore_terminal();
        file.flush().and(os::checked(os::close(file.descriptor)))
    });
    FILES.with(|files| files.get_mut(number).map(Option::take));
    result
}

#[unsafe(export_name = "hfc_fileFlush")]
extern "C" fn flush(number: usize) -> i64 {
    on_file(number, File::flush)
}

#[unsafe(export_name = "hfc_fileWriteChars")]
extern "C" fn write_chars(number: usize, array: Object, count: usize) -> i64 {
    on_file(number, |file| file.write(array.contents().slice(count)))
}

#[unsafe(export_name = "hfc_filePeekChar")]
extern "C" fn peek_char(number: usize) -> i64 {
    on_file(number, |file| Ok(file.peek()?.map_or(END_OF_FILE, |(point, _)| point.into())))
}

#[unsafe(export_name = "hfc_fileReadChar")]
extern "C" fn read_char(number: usize) -> i64 {
    on_file(number, |file| Ok(file.next()?.map_or(END_OF_FILE, i64::from)))
}

#[unsafe(export_name = "hfc_fileReadChars")]
extern "C" fn read_chars(number: usize, array: Object) -> i64 {
    on_file(number, |file| file.read(array.contents().slice_mut(array.length() / 4)))
}

#[unsafe(export_name = "hfc_fileReady")]
extern "C" fn ready(number: usize, milliseconds: i64) -> i64 {
    on_file(number, |file| file.has_input(milliseconds.clamp(-1, i32::MAX.into()) as i32).map(i64::from))
}

#[unsafe(export_name = "hfc_fileSeek")]
extern "C" fn seek(number: usize, offset: i64, origin: i64) -> i64 {
    on_file(number, |file| {
        file.synchronise().and_then(|_| os::checked(os::lseek(file.descriptor, offset, origin as i32)))
    })
}

#[unsafe(export_name = "hfc_fileSize")]
extern "C" fn size(number: usize) -> i64 {
    on_file(number, |file| {
        file.flush()?;
        let status = os::status(file.descriptor)?;
        if status.mode & os::S_IFMT == os::S_IFREG { Ok(status.size) } else { Err(os::EINVAL) }
    })
}

#[unsafe(export_name = "hfc_fileResize")]
extern "C" fn resize(number: usize, size: i64) -> i64 {
    on_file(number, |file| file.synchronise().and_then(|_| os::checked(os::ftruncate(file.descriptor, size))))
}

#[unsafe(export_name = "hfc_fileGetOption")]
extern "C" fn get_option(number: usize, option: usize) -> i64 {
    on_file(number, |file| match *SETTINGS.get(option).ok_or(os::EINVAL)? {
        Setting::Buffering => Ok(file.buffering as i64),
        Setting::Binary => Ok(file.binary.into()),
        Setting::Echo => Ok(file.terminal_modes().is_some_and(|modes| modes.local_modes & os::ECHO != 0).into()),
        Setting::Terminal => Ok(file.terminal_modes().is_some().into()),
    })
}

#[unsafe(export_name = "hfc_fileSetOption")]
extern "C" fn set_option(number: usize, option: usize, value: usize) -> i64 {
    on_file(number, |file| match *SETTINGS.get(option).ok_or(os::EINVAL)? {
        Setting::Buffering => {
            file.buffering = *[Buffering::None, Buffering::Line, Buffering::Block].get(value).ok_or(os::EINVAL)?;
            file.flush()?;
            // Unbuffered input from a terminal means keys as they are pressed.
            if file.descriptor == 0 {
                file.set_terminal_mode(os::ICANON, file.buffering != Buffering::None)
            } else {
                Ok(0)
            }
        }
        Setting::Binary => {
            file.binary = value != 0;
            Ok(0)
        }
        Setting::Echo => file.set_terminal_mode(os::ECHO, value != 0),
        Setting::Terminal => Err(os::EINVAL),
    })
}
