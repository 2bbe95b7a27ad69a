//! How built programs end, buffer and allocate.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use crate::support::{Outcome, command, execute, limit};
use crate::{Project, terminal};

const PROGRAM: &str = r#"
import Control.Exception
import System.Environment
import System.IO

sink :: Int -> Int
sink n = n * sink (n + 1) + 1

endless :: Int
endless = sum (scanr (+) 0 [1 ..])

data Counter = Counter Int

{-# NOINLINE bump #-}
bump :: Counter -> Counter
bump (Counter n) = Counter (n + 1)

count :: Int -> Counter -> Counter
count 0 counter = counter
count n counter = count (n - 1) $! bump counter

main :: IO ()
main = do
  mode : handlers <- getArgs
  putStr "started"
  let action = perform mode
      report = handle (\e -> putStr (", " ++ show (e :: AsyncException)))
  case handlers of
    ["finally"] -> action `finally` putStr ", cleaned up"
    ["twice"] -> report action >> report action >> print (sum [1 .. 1000000 :: Integer])
    ["masked"] -> report (uninterruptibleMask_ (action >> putStr ", finished"))
    ["interruptible"] -> report (mask_ action)
    _ -> action

{-# NOINLINE perform #-}
perform :: String -> IO ()
perform mode = case mode of
  "recurse-big" -> print (foldr (\n rest -> n * 2 ^ 64 `mod` 7 + rest) 0 [toInteger (length mode) ..])
  "shared" -> print endless
  "wait" -> hPutStr stderr "!" >> getLine >>= putStr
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
    program.args(mode.split(' ')).env_remove("HFC_GC_STRESS");
    program
}

fn piped(project: &Project, mode: &str) -> Child {
    program(project, mode).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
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
fn exhaustion_is_an_exception() {
    let project = built();
    let run = |mode: &str| execute(program(&project, mode).env("HFC_STACK", "8m").env("HFC_HEAP", "32m"), b"");
    for (mode, status, name) in [
        ("recurse", 2, "stack overflow"),
        ("recurse-big", 2, "stack overflow"),
        ("shared", 2, "stack overflow"),
        ("hoard", 251, "heap overflow"),
    ] {
        assert_eq!(run(&format!("{mode} finally")).ends(status, name).text(), "started, cleaned up");
        run(&format!("{mode} twice")).prints(&format!("started, {name}, {name}500000500000\n"));
    }
}

/// Presses Ctrl-C once the program has written to standard error. Its standard input stays open until `answer` is written.
fn interrupted(project: &Project, mode: &str, answer: &str) -> (Option<i32>, String) {
    let mut child = piped(project, mode);
    let mut input = child.stdin.take().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    // SAFETY: the child has not been waited for, so the number is still its own.
    unsafe { libc::kill(child.id() as i32, libc::SIGINT) };
    input.write_all(answer.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.stderr, b"");
    (output.status.signal(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn an_interrupt_flushes_the_output_even_in_a_loop_that_does_not_allocate() {
    assert_eq!(interrupted(&built(), "spin", ""), (Some(libc::SIGINT), "started".into()));
}

#[test]
fn an_interrupt_is_an_exception_that_masking_holds_back() {
    let project = built();
    for mode in ["spin finally", "wait finally"] {
        assert_eq!(interrupted(&project, mode, ""), (Some(libc::SIGINT), "started, cleaned up".into()));
    }
    assert_eq!(interrupted(&project, "wait interruptible", ""), (None, "started, user interrupt".into()));
    assert_eq!(interrupted(&project, "wait masked", "!\n"), (None, "started!, finished, user interrupt".into()));
}

#[test]
fn a_terminal_sees_each_line_as_it_is_written() {
    let (project, (mut terminal, far)) = (built(), terminal());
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
