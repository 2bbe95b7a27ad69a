//! Running hfc, and the programs that it builds, from tests.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Seek, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Command, ExitStatus};

/// A process that has used this much processor time is taken to be looping.
const MOST_CPU_SECONDS: u64 = 100;

#[derive(Debug)]
pub struct Outcome {
    /// Minus the signal, if one ended the process.
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
    pub peak_mb: i32,
}

impl Outcome {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }
}

/// Sets a limit such as `libc::RLIMIT_AS` on the process that the command will start.
pub fn limit(command: &mut Command, resource: libc::__rlimit_resource_t, most: u64) {
    let bounds = libc::rlimit { rlim_cur: most, rlim_max: most };
    // SAFETY: between `fork` and `exec` the closure only makes a system call, on a value that it owns.
    unsafe {
        command.pre_exec(move || {
            libc::setrlimit(resource, &bounds);
            Ok(())
        });
    }
}

pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    limit(&mut command, libc::RLIMIT_CPU, MOST_CPU_SECONDS);
    command
}

/// The compiler under test, with a cache that the tests share.
pub fn hfc() -> Command {
    let mut hfc = command(env!("CARGO_BIN_EXE_hfc"));
    hfc.env("HFC_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache")).env_remove("HFC_LIBRARY");
    hfc
}

pub fn execute(command: &mut Command, input: &[u8]) -> Outcome {
    let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
    stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
    command.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
    let child = command.spawn().map(|child| child.id()).unwrap();
    let mut raw_status = 0;
    // SAFETY: `rusage` is plain integers, and both pointers are to live values.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::wait4(child as i32, &mut raw_status, 0, &mut usage), child as i32);
        usage
    };
    let contents = |mut file: File| {
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
        bytes
    };
    let status = ExitStatus::from_raw(raw_status);
    Outcome {
        status: status.code().or(status.signal().map(|signal| -signal)).unwrap(),
        stdout: contents(stdout),
        stderr: String::from_utf8_lossy(&contents(stderr)).into_owned(),
        peak_mb: (usage.ru_maxrss / 1024) as i32,
    }
}
