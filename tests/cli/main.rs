//! hfc as a user meets it: the command line, files as people save them, modules and the cache.

mod cache;
mod commands;
mod files;
mod large;
mod limits;
mod modules;
mod runtime;
#[path = "../support/mod.rs"]
mod support;

use std::fs::{self, File};
use std::os::fd::{FromRawFd, OwnedFd};
use std::path::PathBuf;
use std::process::Command;
use std::ptr::null_mut;

use tempfile::TempDir;

use support::{Outcome, command, execute};

const HELLO: &str = "main :: IO ()\nmain = putStrLn \"hello\"\n";

/// The two ends of a new terminal: the one that shows what is written, and the one for the process.
fn terminal() -> (File, OwnedFd) {
    let (mut near, mut far) = (0, 0);
    // SAFETY: on success the call stores two new descriptors, which nothing else owns.
    let (near, far) = unsafe {
        assert_eq!(libc::openpty(&mut near, &mut far, null_mut(), null_mut(), null_mut()), 0);
        (File::from_raw_fd(near), OwnedFd::from_raw_fd(far))
    };
    // Unlike the originals, these are not inherited by the children of other tests.
    (near.try_clone().unwrap(), far.try_clone().unwrap())
}

/// A scratch folder in which commands run.
struct Project(TempDir);

impl Project {
    fn new(files: &[(&str, &str)]) -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    fn hello() -> Project {
        Project::new(&[("Main.hs", HELLO)])
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut hfc = support::hfc();
        hfc.args(line.split_whitespace()).current_dir(self.0.path());
        hfc
    }

    fn hfc(&self, line: &str) -> Outcome {
        execute(&mut self.command(line), b"")
    }

    /// Runs an executable of the project.
    fn launch(&self, name: &str) -> Outcome {
        execute(&mut command(self.path(name)), b"")
    }
}

impl Outcome {
    #[track_caller]
    fn succeeds(self) -> Outcome {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) {
        assert_eq!(self.succeeds().text(), text);
    }

    #[track_caller]
    fn ends(self, status: i32, saying: &str) -> Outcome {
        assert!(self.status == status && self.stderr.contains(saying), "exit {}: {}", self.status, self.stderr);
        self
    }
}
