//! Buffered files. The buffers are here, not in the library, so that output survives every way of ending the process.

use alloc::ffi::CString;
use alloc::vec::Vec;

use crate::memory::{Global, Object};
use crate::os::{self, Outcome};
use crate::{interrupt, process, unicode};

const BUFFER: usize = 16 << 10;
const END_OF_FILE: i64 = -1000;

/// The bits of a terminal's local modes, and the places of its least count and time for a read.
const CANONICAL: u32 = 2;
const ECHO: u32 = 8;
const READ_TIME: usize = 5;
const READ_COUNT: usize = 6;

const TYPE_BITS: u32 = 0o170_000;
const DIRECTORY: u32 = 0o040_000;
const REGULAR: u32 = 0o100_000;

const READ_MODE: usize = 0;
const WRITE_MODE: usize = 1;
const APPEND_MODE: usize = 2;
const PRIVATE_MODE: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Buffering {
    None,
    Line,
    Block,
}

struct File {
    descriptor: i32,
    buffering: Buffering,
    binary: bool,
    /// For a regular file that the program opened: its device and inode, and whether it is written.
    lock: Option<([u64; 2], bool)>,
    /// Bytes not yet written.
    output: Vec<u8>,
    input: Vec<u8>,
    /// How much of `input` has been taken.
    taken: usize,
    /// The terminal's modes before the program changed them.
    terminal: Option<os::Terminal>,
}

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

impl File {
    fn new(descriptor: i32) -> File {
        let buffering = if os::isatty(descriptor) == 1 { Buffering::Line } else { Buffering::Block };
        let (output, input) = (Vec::new(), Vec::new());
        File { descriptor, buffering, binary: false, lock: None, output, input, taken: 0, terminal: None }
    }

    fn write_out(&mut self) -> Outcome<()> {
        if self.output.is_empty() {
            return Ok(());
        }
        // The buffer leaves the file first, so that an interrupt does not write it twice.
        let (mut output, outcome) = interrupt::allowed(self, |file| {
            let output = core::mem::take(&mut file.output);
            let outcome = os::write_all(core::hint::black_box(file).descriptor, &output);
            (output, outcome)
        });
        output.clear();
        self.output = output;
        outcome
    }

    fn flush(&mut self) -> Outcome {
        match self.write_out() {
            // Whoever was reading the program's output has seen enough.
            Err(os::EPIPE) if self.descriptor == 1 => process::exit(0),
            outcome => outcome.map(|()| 0),
        }
    }

    /// Brings the system's position to the program's.
    fn synchronise(&mut self) -> Outcome {
        let unread = (self.input.len() - self.taken) as i64;
        if unread > 0 && os::lseek(self.descriptor, -unread, 1) >= 0 {
            self.input.clear();
            self.taken = 0;
        }
        self.flush()
    }

    fn write(&mut self, points: &[u32]) -> Outcome {
        if self.taken < self.input.len() {
            self.synchronise()?;
        }
        if self.binary || points.iter().fold(0, |any, point| any | point) < 0x80 {
            self.output.extend(points.iter().map(|&point| point as u8));
        } else {
            points.iter().for_each(|&point| self.output.extend_from_slice(unicode::encode(point, &mut [0; 4])));
        }
        let due = match self.buffering {
            Buffering::None => true,
            Buffering::Line => points.contains(&b'\n'.into()),
            Buffering::Block => false,
        };
        if due || self.output.len() >= BUFFER { self.flush() } else { Ok(0) }
    }

    /// The next code point and its length, if it has been read from the system.
    fn buffered(&self, more: bool) -> Outcome<Option<(u32, usize)>> {
        let unread = &self.input[self.taken..];
        if self.binary {
            return Ok(unread.first().map(|&byte| (byte.into(), 1)));
        }
        match unicode::decode(unread, more) {
            Some((0x80.., 1)) => Err(os::EILSEQ),
            next => Ok(next),
        }
    }

    /// The next code point and its length, or nothing at the end of the file.
    #[inline]
    fn peek(&mut self) -> Outcome<Option<(u32, usize)>> {
        match self.input.get(self.taken) {
            Some(&byte) if byte.is_ascii() => Ok(Some((byte.into(), 1))),
            _ => self.decode_or_fill(),
        }
    }

    #[cold]
    fn decode_or_fill(&mut self) -> Outcome<Option<(u32, usize)>> {
        loop {
            if let Some(next) = self.buffered(true)? {
                return Ok(Some(next));
            }
            self.flush()?;
            self.input.drain(..core::mem::take(&mut self.taken));
            let kept = self.input.len();
            self.input.resize(BUFFER, 0);
            let count = interrupt::allowed(self, |file| os::read(file.descriptor, &mut file.input[kept..]));
            self.input.truncate(kept + count.unwrap_or(0));
            if count? == 0 {
                return self.buffered(false);
            }
        }
    }

    /// Takes code points, waiting only for the first, and gives their number.
    fn read(&mut self, points: &mut [u32]) -> Outcome {
        self.peek()?;
        let unread = &self.input[self.taken..];
        let window = &unread[..unread.len().min(points.len())];
        if self.binary || window.is_ascii() {
            points.iter_mut().zip(window).for_each(|(point, &byte)| *point = byte.into());
            self.taken += window.len();
            return Ok(window.len() as i64);
        }
        // An invalid byte is reported by the next read, once the characters before it have been used.
        let (end, mut count) = (self.taken + window.len(), 0);
        while self.taken < end
            && let Ok(Some((point, length))) = self.buffered(true)
        {
            points[count] = point;
            (self.taken, count) = (self.taken + length, count + 1);
        }
        Ok(count as i64)
    }

    fn terminal_modes(&self) -> Option<os::Terminal> {
        let mut modes = os::Terminal::default();
        (os::tcgetattr(self.descriptor, &mut modes) == 0).then_some(modes)
    }

    fn set_terminal_mode(&mut self, bit: u32, on: bool) -> Outcome {
        let Some(mut modes) = self.terminal_modes().filter(|modes| (modes.local_modes & bit != 0) != on) else {
            return Ok(0);
        };
        self.terminal.get_or_insert(modes);
        modes.local_modes ^= bit;
        (modes.characters[READ_COUNT], modes.characters[READ_TIME]) = (1, 0);
        os::checked(os::tcsetattr(self.descriptor, 0, &modes))
    }

    fn restore_terminal(&mut self) {
        if let Some(modes) = self.terminal.take() {
            os::tcsetattr(self.descriptor, 0, &modes);
        }
    }
}

fn with_files<R>(action: impl FnOnce(&mut Vec<Option<File>>) -> R) -> R {
    interrupt::deferred(|| FILES.with(action))
}

/// Runs an operation, and gives its result or minus the `errno`.
fn on_file(number: usize, operation: impl FnOnce(&mut File) -> Outcome) -> i64 {
    let outcome = with_files(|files| files.get_mut(number).and_then(Option::as_mut).map_or(Err(os::EBADF), operation));
    outcome.unwrap_or_else(|error| -error)
}

#[unsafe(export_name = "hfc_fileOpen")]
extern "C" fn open(path: Object, mode: usize) -> i64 {
    const CREATE: i32 = 0o100;
    const FLAGS: [i32; 5] = [0, 1 | CREATE, 1 | CREATE | 0o2000, 2 | CREATE, 2 | CREATE | 0o200];
    let Ok(path) = CString::new(unicode::text_bytes(path)) else { return -os::EINVAL };
    let opened = os::open(&path, FLAGS[mode], if mode == PRIVATE_MODE { 0o600 } else { 0o666 });
    let registered = |descriptor| register(descriptor, mode).inspect_err(|_| _ = os::close(descriptor));
    opened.and_then(registered).unwrap_or_else(|error| -error)
}

fn register(descriptor: i32, mode: usize) -> Outcome {
    let (status, mut file) = (os::status(descriptor)?, File::new(descriptor));
    with_files(|files| {
        match status.mode & TYPE_BITS {
            DIRECTORY => return Err(os::EISDIR),
            REGULAR => {
                let mut locks = files.iter().flatten().filter_map(|file| file.lock);
                if locks.any(|(identity, written)| identity == status.identity && (written || mode != READ_MODE)) {
                    return Err(os::EBUSY);
                }
                file.lock = Some((status.identity, mode != READ_MODE));
                match mode {
                    WRITE_MODE => os::checked(os::ftruncate(descriptor, 0))?,
                    APPEND_MODE => os::checked(os::lseek(descriptor, 0, 2))?,
                    _ => 0,
                };
            }
            _ => {}
        }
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
    with_files(|files| files.get_mut(number).map(Option::take));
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
    on_file(number, |file| {
        let Some((point, length)) = file.peek()? else { return Ok(END_OF_FILE) };
        file.taken += length;
        Ok(point.into())
    })
}

#[unsafe(export_name = "hfc_fileReadChars")]
extern "C" fn read_chars(number: usize, array: Object) -> i64 {
    on_file(number, |file| file.read(array.contents().slice_mut(array.length() / 4)))
}

#[unsafe(export_name = "hfc_fileReady")]
extern "C" fn ready(number: usize, milliseconds: i64) -> i64 {
    on_file(number, |file| {
        let mut request = os::Poll { descriptor: file.descriptor, events: os::READABLE, happened: 0 };
        let wait = milliseconds.clamp(-1, i32::MAX.into()) as i32;
        if file.buffered(true)?.is_some() {
            Ok(1)
        } else {
            interrupt::allowed(file, |_| os::checked(os::poll(&mut request, 1, wait)))
        }
    })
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
        if status.mode & TYPE_BITS == REGULAR { Ok(status.size) } else { Err(os::EINVAL) }
    })
}

#[unsafe(export_name = "hfc_fileResize")]
extern "C" fn resize(number: usize, size: i64) -> i64 {
    on_file(number, |file| file.synchronise().and_then(|_| os::checked(os::ftruncate(file.descriptor, size))))
}

const BUFFERING_OPTION: i64 = 0;
const BINARY_OPTION: i64 = 1;
const ECHO_OPTION: i64 = 2;
const TERMINAL_OPTION: i64 = 3;

#[unsafe(export_name = "hfc_fileGetOption")]
extern "C" fn get_option(number: usize, option: i64) -> i64 {
    on_file(number, |file| match option {
        BUFFERING_OPTION => Ok(file.buffering as i64),
        BINARY_OPTION => Ok(file.binary.into()),
        ECHO_OPTION => Ok(file.terminal_modes().is_some_and(|modes| modes.local_modes & ECHO != 0).into()),
        TERMINAL_OPTION => Ok(file.terminal_modes().is_some().into()),
        _ => Err(os::EINVAL),
    })
}

#[unsafe(export_name = "hfc_fileSetOption")]
extern "C" fn set_option(number: usize, option: i64, value: usize) -> i64 {
    on_file(number, |file| match option {
        BUFFERING_OPTION => {
            file.buffering = *[Buffering::None, Buffering::Line, Buffering::Block].get(value).ok_or(os::EINVAL)?;
            file.flush()?;
            // Unbuffered input from a terminal means keys as they are pressed.
            if file.descriptor == 0 {
                file.set_terminal_mode(CANONICAL, file.buffering != Buffering::None)
            } else {
                Ok(0)
            }
        }
        BINARY_OPTION => {
            file.binary = value != 0;
            Ok(0)
        }
        ECHO_OPTION => file.set_terminal_mode(ECHO, value != 0),
        _ => Err(os::EINVAL),
    })
}
