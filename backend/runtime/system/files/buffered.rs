//! One open file: its buffers, its encoding and the modes of its terminal.

use alloc::vec::Vec;

use crate::os::{self, Outcome};
use crate::process;
use crate::unicode::{self, Then};

const BUFFER: usize = 16 << 10;

/// A regular file has one writer or many readers.
#[derive(Clone, Copy)]
pub struct Lock {
    /// The device and the inode.
    pub identity: [u64; 2],
    pub is_written: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Buffering {
    None,
    Line,
    Block,
}

pub struct File {
    pub descriptor: i32,
    pub buffering: Buffering,
    pub binary: bool,
    /// For a regular file that the program opened.
    pub lock: Option<Lock>,
    /// Bytes not yet written.
    output: Vec<u8>,
    input: Vec<u8>,
    /// How much of `input` has been taken.
    taken: usize,
    /// The terminal's modes before the program changed them.
    terminal: Option<os::Terminal>,
}

impl File {
    pub fn new(descriptor: i32) -> File {
        let buffering = if os::isatty(descriptor) == 1 { Buffering::Line } else { Buffering::Block };
        let (output, input) = (Vec::new(), Vec::new());
        File { descriptor, buffering, binary: false, lock: None, output, input, taken: 0, terminal: None }
    }

    pub fn write_out(&mut self) -> Outcome<()> {
        let mut rest = &self.output[..];
        let outcome = os::write_all(self.descriptor, &mut rest);
        // What could not be written is dropped, unless only an interrupt stood in its way.
        let kept = if outcome == Err(os::EINTR) { rest.len() } else { 0 };
        self.output.drain(..self.output.len() - kept);
        outcome
    }

    pub fn flush(&mut self) -> Outcome {
        match self.write_out() {
            // Whoever was reading the program's output has seen enough.
            Err(os::EPIPE) if self.descriptor == 1 => process::exit(0),
            outcome => outcome.map(|()| 0),
        }
    }

    /// Brings the system's position to the program's.
    pub fn synchronise(&mut self) -> Outcome {
        let unread = (self.input.len() - self.taken) as i64;
        if unread > 0 && os::lseek(self.descriptor, -unread, os::SEEK_CUR) >= 0 {
            self.input.clear();
            self.taken = 0;
        }
        self.flush()
    }

    pub fn write(&mut self, points: &[u32]) -> Outcome {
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
    fn buffered(&self, then: Then) -> Outcome<Option<(u32, usize)>> {
        let unread = &self.input[self.taken..];
        if self.binary {
            return Ok(unread.first().map(|&byte| (byte.into(), 1)));
        }
        match unicode::decode(unread, then) {
            Some((0x80.., 1)) => Err(os::EILSEQ),
            next => Ok(next),
        }
    }

    /// The next code point and its length, or nothing at the end of the file.
    #[inline]
    pub fn peek(&mut self) -> Outcome<Option<(u32, usize)>> {
        match self.input.get(self.taken) {
            Some(&byte) if byte.is_ascii() => Ok(Some((byte.into(), 1))),
            _ => self.decode_or_fill(),
        }
    }

    #[cold]
    fn decode_or_fill(&mut self) -> Outcome<Option<(u32, usize)>> {
        loop {
            if let Some(next) = self.buffered(Then::More)? {
                return Ok(Some(next));
            }
            self.flush()?;
            self.input.drain(..core::mem::take(&mut self.taken));
            let kept = self.input.len();
            self.input.resize(BUFFER, 0);
            let count = os::read(self.descriptor, &mut self.input[kept..]);
            self.input.truncate(kept + count.unwrap_or(0));
            if count? == 0 {
                return self.buffered(Then::End);
            }
        }
    }

    /// Takes the next code point, unless the file has ended.
    pub fn next(&mut self) -> Outcome<Option<u32>> {
        let Some((point, length)) = self.peek()? else { return Ok(None) };
        self.taken += length;
        Ok(Some(point))
    }

    /// Whether there is input within so many milliseconds, or at all if that is negative.
    pub fn has_input(&self, milliseconds: i32) -> Outcome<bool> {
        Ok(self.buffered(Then::More)?.is_some() || os::wait(self.descriptor, os::POLLIN, milliseconds)? > 0)
    }

    /// Takes code points, waiting only for the first, and gives their number.
    pub fn read(&mut self, points: &mut [u32]) -> Outcome {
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
            && let Ok(Some((point, length))) = self.buffered(Then::More)
        {
            points[count] = point;
            (self.taken, count) = (self.taken + length, count + 1);
        }
        Ok(count as i64)
    }

    pub fn terminal_modes(&self) -> Option<os::Terminal> {
        let mut modes = os::Terminal::default();
        (os::tcgetattr(self.descriptor, &mut modes) == 0).then_some(modes)
    }

    pub fn set_terminal_mode(&mut self, bit: u32, on: bool) -> Outcome {
        let Some(mut modes) = self.terminal_modes().filter(|modes| (modes.local_modes & bit != 0) != on) else {
            return Ok(0);
        };
        self.terminal.get_or_insert(modes);
        modes.local_modes ^= bit;
        (modes.characters[os::VMIN], modes.characters[os::VTIME]) = (1, 0);
        os::checked(os::tcsetattr(self.descriptor, 0, &modes))
    }

    pub fn restore_terminal(&mut self) {
        if let Some(modes) = self.terminal.take() {
            os::tcsetattr(self.descriptor, 0, &modes);
        }
    }
}
