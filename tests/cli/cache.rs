//! The cache under strain. These tests have caches of their own, so most only check a module, which is quick.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;

use crate::Project;
use crate::support::{Outcome, execute, limit};

const TYPES: &str = "main :: IO ()\n";

impl Project {
    fn with_own_cache(&self, line: &str) -> Command {
        let mut command = self.command(line);
        command.env("HFC_CACHE", self.path("cache"));
        command
    }

    fn privately(&self, line: &str) -> Outcome {
        execute(&mut self.with_own_cache(line), b"")
    }

    fn entries(&self, folder: &str) -> Vec<PathBuf> {
        let mut entries: Vec<_> = fs::read_dir(self.path(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
        entries.sort();
        entries
    }
}

#[test]
fn kills_races_and_damage_leave_the_same_executable() {
    let project = Project::hello();
    project.hfc("build -fforce-recomp Main.hs -o expected").succeeds();

    let mut victim = project.with_own_cache("build Main.hs").stderr(Stdio::null()).spawn().unwrap();
    while fs::read_dir(project.path("cache")).map_or(0, Iterator::count) < 20 && victim.try_wait().unwrap().is_none() {
        thread::yield_now();
    }
    victim.kill().and_then(|()| victim.wait()).unwrap();

    let logs = thread::scope(|scope| {
        let build = |name| {
            let project = &project;
            scope.spawn(move || project.privately(&format!("build -v Main.hs -o {name}")).succeeds().stderr)
        };
        ["a", "b", "c"].map(build).map(|racer| racer.join().unwrap()).concat()
    });
    assert!(["a", "b", "c"].iter().all(|name| project.read(name) == project.read("expected")));
    assert_eq!(logs.matches("Compiling Prelude\n").count(), 1, "the racers share the work");

    let entries = project.entries("cache");
    for (number, entry) in entries.iter().enumerate().filter(|(number, _)| number % 3 == 0) {
        let mut bytes = fs::read(entry).unwrap();
        let middle = bytes.len() / 2;
        match number / 3 % 4 {
            0 => bytes.truncate(middle),
            1 => bytes.clear(),
            2 => bytes.iter_mut().skip(middle).take(1).for_each(|byte| *byte ^= 1),
            _ => bytes = fs::read(&entries[number - 1]).unwrap(),
        }
        fs::write(entry, bytes).unwrap();
    }
    project.privately("build -fforce-recomp Main.hs -o d").succeeds();
    assert!(project.read("d") == project.read("expected"));
}

#[test]
fn it_is_private_and_clean_removes_only_its_files() {
    let project = Project::hello();
    assert!(!project.privately("check -v Main.hs").succeeds().stderr.contains("Optimising"));
    assert_eq!(fs::metadata(project.path("cache")).unwrap().permissions().mode() & 0o777, 0o700);
    project.write("cache/notes.txt", "mine");
    project.privately("clean").succeeds();
    assert_eq!(project.entries("cache"), [project.path("cache/notes.txt")]);
}

#[test]
fn a_folder_that_others_can_write_is_not_used() {
    let project = Project::hello();
    fs::create_dir(project.path("cache")).unwrap();
    fs::set_permissions(project.path("cache"), Permissions::from_mode(0o777)).unwrap();
    project.privately("types Main.hs").prints(TYPES);
    assert!(project.entries("cache").is_empty());
}

#[test]
fn without_a_home_it_is_in_the_temporary_folder() {
    let project = Project::hello();
    fs::create_dir(project.path("tmp")).unwrap();
    let mut command = project.command("types Main.hs");
    command.env_clear().env("HOME", project.path("absent")).env("TMPDIR", project.path("tmp"));
    execute(&mut command, b"").prints(TYPES);
    assert!(!project.path("absent").exists());
    assert_eq!(project.entries("tmp").len(), 1);
}

#[test]
fn a_full_disk_costs_only_time() {
    let project = Project::hello();
    let mut command = project.with_own_cache("types Main.hs");
    limit(&mut command, libc::RLIMIT_FSIZE, 2000);
    execute(&mut command, b"").prints(TYPES);
    assert!(project.entries("cache").iter().all(|entry| entry.extension().unwrap() == "hfc"), "no drafts are left");
}

#[test]
fn it_is_bounded() {
    let project = Project::hello();
    project.write(&format!("cache/{}.hfc", "0".repeat(32)), vec![0; 3 << 20]);
    execute(project.with_own_cache("types Main.hs").env("HFC_CACHE_LIMIT_MB", "1"), b"").prints(TYPES);
    let total: u64 = project.entries("cache").iter().map(|entry| entry.metadata().unwrap().len()).sum();
    assert!(total <= 1 << 20, "{total} bytes");
}
