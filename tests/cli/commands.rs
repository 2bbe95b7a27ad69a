//! Commands, flags and exit statuses.

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use rustix::fs::{CWD, Mode, mkfifoat};

use crate::support::{command, execute, limit};
use crate::{HELLO, Project, terminal};

const PARTIAL: &str = "module Partial (f) where\nf :: Bool -> Int\nf True = 1\n";
const ILL_TYPED: &str = "module Wrong where\nx :: Bool\nx = 'c'\n";

#[test]
fn run_gives_the_program_its_arguments_streams_and_status() {
    let source = "import System.Environment\nimport System.Exit\n\
                  main = do { getArgs >>= print; getProgName >>= putStrLn; interact reverse; exitWith (ExitFailure 7) }";
    let outcome = execute(&mut Project::new(&[("echo.hs", source)]).command("run -O0 echo.hs -O2 --help -- x"), b"abc");
    assert_eq!((outcome.status, outcome.text()), (7, "[\"-O2\",\"--help\",\"--\",\"x\"]\necho\ncba".into()));
}

#[test]
fn builds_as_ghc_is_asked_to() {
    let project = Project::hello();
    for (line, output) in [("build Main.hs", "Main"), ("Main.hs -O2 -o a", "a"), ("--make -threaded -o b Main", "b")] {
        project.hfc(line).succeeds();
        project.launch(output).prints("hello\n");
    }
}

#[test]
fn a_module_may_be_spelt_like_a_command() {
    let project = Project::new(&[("Core.hs", HELLO)]);
    project.hfc("--make Core").succeeds();
    project.launch("Core").prints("hello\n");
}

#[test]
fn needs_nothing_but_its_own_file() {
    let project = Project::hello();
    let mut hfc = project.command("build -fforce-recomp Main.hs");
    execute(hfc.env("PATH", "/nonexistent"), b"").succeeds();
    execute(command(project.path("Main")).env_clear(), b"").prints("hello\n");
}

#[test]
fn reads_standard_input() {
    let project = Project::new(&[]);
    execute(&mut project.command("run -"), HELLO.as_bytes()).prints("hello\n");
    execute(&mut project.command("check -"), ILL_TYPED.as_bytes()).ends(1, "<stdin>:3:5: error");
}

#[test]
fn a_script_runs_by_its_first_line() {
    let project = Project::new(&[("script", &format!("#!/usr/bin/env hfc\n{HELLO}"))]);
    fs::set_permissions(project.path("script"), Permissions::from_mode(0o755)).unwrap();
    project.hfc("./script --help").prints("hello\n");
}

#[test]
fn check_needs_no_main_but_build_does() {
    let project = Project::new(&[("Main.hs", "x = ()\n")]);
    project.hfc("check Main.hs").prints("");
    project.hfc("build Main.hs").ends(1, "`main`");
}

#[test]
fn types_are_in_source_order() {
    let project = Project::new(&[("A.hs", "module A where\nb = not a\na = True\nx +++ _ = x\n")]);
    project.hfc("types A.hs").prints("b :: Bool\na :: Bool\n(+++) :: a -> b -> a\n");
}

#[test]
fn dumped_core_lints_and_runs() {
    let project = Project::hello();
    project.write("Main.fc", project.hfc("core Main.hs").succeeds().stdout);
    project.hfc("lint Main.fc").prints("");
    project.hfc("run Main.fc").prints("hello\n");
    project.hfc("types Main.fc").ends(2, "Main.fc is Core");
    project.write("bad.fc", "not Core");
    project.hfc("lint bad.fc").ends(1, "bad.fc:1:1: error");
}

#[test]
fn every_stage_can_be_dumped_and_lints() {
    let project = Project::new(&[(
        "Main.hs",
        "data P = P !Int\nf (P n) = if n > 0 then f (P (n - 1)) else n\nmain = print (f (P 3))\n",
    )]);
    let refusal = project.hfc("core --stage nowhere Main.hs").ends(2, "the stages are elaborated, ").stderr;
    let stages = refusal.split_once("the stages are").unwrap().1.replace(',', " ");
    for stage in stages.split_whitespace() {
        project.write("stage.fc", project.hfc(&format!("core --stage {stage} Main.hs")).succeeds().stdout);
        project.hfc("lint stage.fc").succeeds();
    }
    for (flag, text) in [("ds", "main"), ("simpl", "main"), ("clif", "block0"), ("asm", "rbp")] {
        assert!(project.hfc(&format!("build -ddump-{flag} Main.hs")).succeeds().text().contains(text), "{flag}");
    }
}

#[test]
fn one_binding_can_be_chosen() {
    let project = Project::new(&[("A.hs", "module A where\nwanted = 'x'\nother = 'y'\n")]);
    let text = project.hfc("core --binding wanted A.hs").succeeds().text();
    assert!(text.contains("wanted") && !text.contains("other"), "{text}");
    project.hfc("core --binding wnated A.hs").ends(2, "did you mean `wanted`?");
}

#[test]
fn the_trace_shows_givens_and_evidence_even_when_the_module_is_wrong() {
    let source = "module A where\nsame :: Ord a => a -> Bool\nsame x = [x] == [x]\nwrong = not 'x'\n";
    let trace = Project::new(&[("A.hs", source)]).hfc("trace --binding same A.hs").ends(1, "A.hs:4:").text();
    assert!(trace.starts_with("the signature of `same`") && !trace.contains("wrong"), "{trace}");
    assert!(trace.contains("given        g1 : Ord a") && trace.contains("Eq [a] := $Eq$List"), "{trace}");
}

#[test]
fn bad_usage_is_status_2_with_a_suggestion() {
    let project = Project::hello();
    project.hfc("check -Wal Main.hs").ends(2, "did you mean -Wall?");
    project.hfc("check -XGADT Main.hs").ends(2, "GADTs");
    project.hfc("chekc Main.hs").ends(2, "'check'");
    project.hfc("check --mesage-format=json Main.hs").ends(2, "--message-format");
    project.hfc("Main.hs Other.hs").ends(2, "give only the main module");
    project.hfc("check Absent.hs").ends(2, "cannot read Absent.hs: No such file or directory\n");
    project.hfc("build Main.hs -o absent/main").ends(2, "cannot write absent/main: No such file or directory\n");
}

#[test]
fn help_version_and_completions() {
    let project = Project::new(&[]);
    assert!(project.hfc("--help").succeeds().text().contains("hfc run Main.hs"));
    project.hfc("--version").prints(concat!("hfc ", env!("CARGO_PKG_VERSION"), "\n"));
    assert!(project.hfc("completions bash").succeeds().text().contains("--message-format"));
}

#[test]
fn warning_flags_and_pragmas() {
    let project =
        Project::new(&[("A.hs", PARTIAL), ("B.hs", &format!("{{-# OPTIONS_GHC -Wall -fno-cse #-}}\n{PARTIAL}"))]);
    for quiet in ["A.hs", "-Werror A.hs", "-Wall -w A.hs", "-Wall -Wno-incomplete-patterns A.hs"] {
        assert_eq!(project.hfc(&format!("check {quiet}")).succeeds().stderr, "", "{quiet}");
    }
    project.hfc("check -W A.hs").ends(0, "A.hs:3:1: warning: ");
    project.hfc("check B.hs").ends(0, "[-Wincomplete-patterns]");
    project.hfc("check -Werror B.hs").ends(1, "[-Werror=incomplete-patterns]");
}

#[test]
fn json_is_one_object_to_a_line() {
    let outcome = Project::new(&[("A.hs", ILL_TYPED)]).hfc("check --message-format=json A.hs").ends(1, "");
    let [report] = outcome.stderr.lines().collect::<Vec<_>>()[..] else { panic!("{}", outcome.stderr) };
    let report: serde_json::Value = serde_json::from_str(report).unwrap();
    assert_eq!((&report["file"], &report["severity"]), (&"A.hs".into(), &"error".into()));
    let span = serde_json::json!({ "start": { "line": 3, "column": 5 }, "end": { "line": 3, "column": 8 } });
    assert_eq!(report["span"], span);
}

#[test]
fn colour_only_on_request_when_piped() {
    let project = Project::new(&[("A.hs", ILL_TYPED)]);
    assert!(!project.hfc("check A.hs").stderr.contains('\x1b'));
    project.hfc("check --color always A.hs").ends(1, "\x1b[");
}

#[test]
fn output_never_replaces_a_source() {
    let project = Project::new(&[("Main.hs", HELLO), ("plain", HELLO), ("Other.hs", "kept")]);
    symlink("Main.hs", project.path("link")).unwrap();
    for line in ["Main.hs -o Main.hs", "Main.hs -o Other.hs", "Main.hs -o link", "plain", "plain -o ./plain"] {
        project.hfc(&format!("build {line}")).ends(2, "would replace the source file");
    }
    assert_eq!([project.read("Main.hs"), project.read("plain")], [HELLO.as_bytes(); 2]);
}

#[test]
fn a_failed_build_leaves_the_old_output_and_nothing_else() {
    let project = Project::new(&[("Main.hs", "main = 'x'\n"), ("Main", "old")]);
    project.hfc("build Main.hs").ends(1, "error");
    assert_eq!((project.read("Main"), fs::read_dir(project.path("")).unwrap().count()), (b"old".to_vec(), 2));
}

#[test]
fn output_that_does_not_fit_leaves_the_old_output_and_nothing_else() {
    for command in ["build", "explore"] {
        let project = Project::new(&[("Main.hs", HELLO), ("out", "old")]);
        let mut hfc = project.command(&format!("{command} Main.hs -o out"));
        limit(&mut hfc, libc::RLIMIT_FSIZE, 2000);
        execute(&mut hfc, b"").ends(2, "cannot write out: File too large");
        assert_eq!((project.read("out"), fs::read_dir(project.path("")).unwrap().count()), (b"old".to_vec(), 2));
    }
}

#[test]
fn a_terminal_is_told_what_a_slow_command_is_doing() {
    let (project, (mut near, far)) = (Project::new(&[]), terminal());
    // hfc waits on a named pipe for as long as the test likes.
    mkfifoat(CWD, project.path("Slow.hs"), Mode::RWXU).unwrap();
    let mut hfc = project.command("check Slow.hs").env("TERM", "xterm").stderr(far).spawn().unwrap();
    let mut line = [0; 19];
    near.read_exact(&mut line).unwrap();
    assert_eq!(&line, b"\r\x1b[KReading Slow.hs");
    project.write("Slow.hs", HELLO);
    assert!(hfc.wait().unwrap().success());
    let mut rest = Vec::new();
    // A terminal gives an error where a file would end.
    near.read_to_end(&mut rest).unwrap_err();
    assert!(rest.ends_with(b"\r\x1b[K"), "the line is erased");
}

#[test]
fn a_device_is_written_to_and_not_replaced() {
    let project = Project::hello();
    symlink("/dev/null", project.path("sink")).unwrap();
    project.hfc("build Main.hs -o sink").succeeds();
    assert_eq!(fs::read_link(project.path("sink")).unwrap(), Path::new("/dev/null"));
}

#[test]
fn explains_codes_and_places() {
    let project = Project::new(&[("M.hs", "module M where\nf x =\tnot x\n")]);
    let described = project.hfc("explain [-Wtabs]").text();
    assert!(
        described.starts_with("A tab advances") && described.contains("warning: this file has tabs"),
        "{described}"
    );
    assert!(project.hfc("explain codes").text().lines().any(|code| code == "not-in-scope"));
    assert!(project.hfc("explain co-sub").text().contains("`sub c : a ~R b`, if `c : a ~N b`"));
    let misspelt = project.hfc("explain not-in-scop");
    assert!(misspelt.status == 2 && misspelt.stderr.contains("did you mean `not-in-scope`?"));
    assert!(project.hfc("explain M.hs:2:9").text().contains("Bool -> Bool"));
    assert_eq!(project.hfc("explain M.hs:9:1").status, 2);
}
