//! Inputs that are too large, under a cap on memory.

use std::fs::File;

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
fn a_huge_file_is_refused_unread() {
    let project = Project::new(&[]);
    File::create(project.path("Huge.hs")).unwrap().set_len(1 << 32).unwrap();
    let outcome = capped(&project, "check Huge.hs").ends(2, "larger than 32 MB");
    assert!(outcome.peak_mb < 200, "{} MB", outcome.peak_mb);
}
