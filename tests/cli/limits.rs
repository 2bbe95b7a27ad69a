//! Inputs that are too large, under a cap on memory.

use crate::Project;
use crate::support::{Outcome, execute, limit};

fn capped(project: &Project, line: &str) -> Outcome {
    let mut command = project.command(line);
    limit(&mut command, libc::RLIMIT_AS, 2 << 30);
    execute(&mut command, b"")
}

#[test]
fn a_build_fits_in_two_gigabytes_of_address_space() {
    let project = Project::hello();
    capped(&project, "build -fforce-recomp Main.hs").succeeds();
    project.launch("Main").prints("hello\n");
}

#[test]
fn an_endless_file_is_refused() {
    capped(&Project::new(&[]), "check /dev/zero").ends(2, "larger than 32 MB");
}
