//! The ways in which a command ends without success.

use std::path::Path;
use std::{fmt, io};

/// An exit status. Where several apply, the greatest is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// The program or the Core file is wrong.
    Rejected = 1,
    /// Bad usage, or a failure of input or output.
    Usage = 2,
    /// Valid Haskell that hfc does not support.
    Unsupported = 3,
    Bug = 70,
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    /// `None` if diagnostics have already said what is wrong.
    pub message: Option<String>,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Failure {
        Failure { status, message: Some(message.into()) }
    }

    pub fn usage(message: impl Into<String>) -> Failure {
        Failure::new(Status::Usage, message)
    }

    pub fn reported(status: Status) -> Failure {
        Failure { status, message: None }
    }

    /// `action` completes "cannot …", as in `read` or `write`.
    pub fn io(action: &str, path: &Path, error: &io::Error) -> Failure {
        // The text after the reason is an error number, or the name of a temporary file.
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Failure::usage(format!("cannot {action} {}: {reason}", path.display()))
    }
}

/// What to tell the user after a fault in hfc.
pub struct BugAdvice;

impl fmt::Display for BugAdvice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let command: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
        writeln!(f, "This is a bug in hfc, not in your program. Please report it with the text above, your source")?;
        write!(f, "files, the version ({}) and the command: hfc {}", env!("CARGO_PKG_VERSION"), command.join(" "))
    }
}
