//! A line on the terminal that says what a slow command is doing.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::report::printable;

const PATIENCE: Duration = Duration::from_millis(700);
const REFRESH: Duration = Duration::from_millis(100);
/// A line that wrapped could not be erased.
const WIDEST: usize = 70;
const ERASE_LINE: &str = "\r\x1b[K";

struct Line {
    /// Empty when nothing is under way.
    activity: String,
    drawn: bool,
}

static LINE: Mutex<Line> = Mutex::new(Line { activity: String::new(), drawn: false });

fn line() -> MutexGuard<'static, Line> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn start() {
    if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return;
    }
    let draw = || {
        thread::sleep(PATIENCE);
        loop {
            let mut line = line();
            if !line.activity.is_empty() {
                line.drawn = write!(io::stderr(), "{ERASE_LINE}{}", line.activity).is_ok();
            }
            drop(line);
            thread::sleep(REFRESH);
        }
    };
    thread::Builder::new().spawn(draw).ok();
}

pub fn set(activity: &str, subject: &str) {
    line().activity = printable(&format!("{activity} {subject}")).chars().take(WIDEST).collect();
}

/// Call this before anything else is written to the terminal.
pub fn clear() {
    let mut line = line();
    line.activity.clear();
    if std::mem::take(&mut line.drawn) {
        write!(io::stderr(), "{ERASE_LINE}").ok();
    }
}
