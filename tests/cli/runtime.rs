//! How built programs end, buffer and allocate.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{FromRawFd, OwnedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::ptr::null_mut;

use crate::Project;
use crate::support::{Outcome, command, execute, limit};

const PROGRAM: &str = r#"
import System.Environment
import System.IO

sink :: Int -> Int
sink n = n * sink (n + 1) + 1

data Counter = Counter Int

{-# NOINLINE bump #-}
bump :: Counter -> Counter
bump (Counter n) = Counter (n + 1)

count :: Int -> Counter -> Counter
count 0 counter = counter
count n counter = count (n - 1) $! bump counter

main :: IO ()
main = do
  [mode] <- getArgs
  putStr "started"
  case mode of
    "recurse" -> print (sink 0)
    "hoard" -> let xs = iterate (+ length mode) 0 in print (length xs + sum xs)
    "chatter" -> mapM_ print [1 :: Int ..]
    "spin" -> hPutStr stderr "!" >> print (length (cycle mode))
    "prompt" -> putStrLn "" >> getLine >>= putStr
    _ -> case count 1000000 (Counter $! length mode) of Counter n -> print n
"#;

fn built() -> Project {
    let project = Project::new(&[("Main.hs", PROGRAM)]);
    project.hfc("build Main.hs").succeeds();
    project
}

fn program(project: &Project, mode: &str) -> Command {
    let mut program = command(project.path("Main"));
    program.arg(mode).env_remove("HFC_GC_STRESS");
    program
}

fn piped(project: &Project, mode: &str) -> Child {
    program(project, mode).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[track_caller]
fn ends_with_one_line(outcome: Outcome, status: i32, saying: &str) {
    let outcome = outcome.ends(status, saying);
    assert_eq!((outcome.text().as_str(), outcome.stderr.lines().count()), ("started", 1));
}

#[test]
fn exhaustion_flushes_the_output_and_says_which_limit_to_raise() {
    let project = built();
    let run = |mode, name| execute(program(&project, mode).env(name, "8m"), b"");
    ends_with_one_line(run("recurse", "HFC_STACK"), 2, "Main: stack overflow (the limit is 8m; HFC_STACK sets it)");
    ends_with_one_line(run("hoard", "HFC_HEAP"), 251, "Main: heap overflow (the limit is 8m; HFC_HEAP sets it)");
    execute(program(&project, "hoard").env("HFC_HEAP", "lots"), b"").ends(2, "HFC_HEAP must be a size");

    for (mode, status, saying) in [("recurse", 2, "stack overflow"), ("hoard", 251, "out of memory")] {
        let mut capped = program(&project, mode);
        limit(&mut capped, libc::RLIMIT_AS, 320 << 20);
        ends_with_one_line(execute(&mut capped, b""), status, saying);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = piped(&built(), "chatter");
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn an_interrupt_flushes_the_output_even_in_a_loop_that_does_not_allocate() {
    let mut child = piped(&built(), "spin");
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    // SAFETY: the child has not been waited for, so the number is still its own.
    unsafe { libc::kill(child.id() as i32, libc::SIGINT) };
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(libc::SIGINT));
    assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"started"[..], &b""[..]));
}

#[test]
fn a_terminal_sees_each_line_as_it_is_written() {
    let (project, mut near, mut far) = (built(), 0, 0);
    // SAFETY: on success the call stores two new descriptors, which nothing else owns.
    let (mut terminal, far) = unsafe {
        assert_eq!(libc::openpty(&mut near, &mut far, null_mut(), null_mut(), null_mut()), 0);
        (File::from_raw_fd(near), OwnedFd::from_raw_fd(far))
    };
    let mut child = program(&project, "prompt").stdin(Stdio::piped()).stdout(far).spawn().unwrap();
    let mut line = [0; 9];
    terminal.read_exact(&mut line).unwrap();
    assert_eq!(&line, b"started\r\n");
    child.stdin.take().unwrap().write_all(b"answer\n").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_lazy_counter_builds_no_chain_of_thunks() {
    let outcome = execute(program(&built(), "count").env("HFC_STATS", "1"), b"").succeeds();
    let copied = outcome.stderr.lines().find_map(|line| line.strip_prefix("bytes copied: ")).unwrap();
    assert_eq!(outcome.text(), "started1000005\n");
    assert!(copied.parse::<usize>().unwrap() < 100_000, "{copied} bytes were copied");
}
