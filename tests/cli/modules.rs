//! Finding imports, and checking only what has changed.

use crate::Project;
use crate::support::execute;

fn diamond() -> Project {
    Project::new(&[
        ("Main.hs", "import Left\nimport Right\nmain = print (left + right)\n"),
        ("Left.hs", "module Left where\nimport Base\nleft = base + 1\n"),
        ("Right.hs", "module Right where\nimport Base\nright = base * 2\n"),
        ("Base.hs", "module Base where\nbase :: Int\nbase = 10\n"),
    ])
}

#[test]
fn the_root_follows_from_the_module_name() {
    let project = Project::new(&[
        ("src/A/B/any name.hs", "module A.B.C where\nimport A.D\nimport E\nx = (d, e)\n"),
        ("src/A/D.lhs", "> module A.D where\n> d = 'd'\n"),
        ("vendor/E.hs", "module E where\ne = ()\n"),
    ]);
    execute(project.command("types -inone:vendor").arg("src/A/B/any name.hs"), b"").prints("x :: (Char, ())\n");
    let mut inside = project.command("types -i../../../vendor");
    execute(inside.arg("any name.hs").current_dir(project.path("src/A/B")), b"").prints("x :: (Char, ())\n");
}

#[test]
fn a_local_module_hides_the_library_s() {
    let project = Project::new(&[
        ("Main.hs", "import Data.Tree\nmain = putStrLn mine\n"),
        ("Data/Tree.hs", "module Data.Tree where\nmine = \"mine\"\n"),
    ]);
    project.hfc("run Main.hs").prints("mine\n");
}

#[test]
fn a_missing_module_is_the_user_s_error_only_if_nobody_knows_it() {
    let check = |import: &str| Project::new(&[("A.hs", &format!("import {import}\nx = y\n"))]).hfc("check A.hs");
    check("Data.ByteString.Char8").ends(3, "A.hs:1:8: error: hfc does not support the module `Data.ByteString.Char8`");
    check("Data.Lsit").ends(1, "did you mean `Data.List`?");
    check("Char").ends(1, "did you mean `Data.Char`?");
    check("My.Own").ends(1, "there is no My/Own.hs or My/Own.lhs");
}

#[test]
fn cycles_and_misnamed_files_are_errors() {
    let project = Project::new(&[
        ("A.hs", "module A where\nimport B\n"),
        ("B.hs", "module B where\nimport C\n"),
        ("C.hs", "module C where\nimport A\n"),
        ("Own.hs", "module Own where\nimport Own\n"),
        ("D.hs", "import E\n"),
        ("E.hs", "module F where\n"),
    ]);
    project
        .hfc("check A.hs")
        .ends(1, "C.hs:2:8: error: the imports form a cycle: `C` imports `A`, which imports `B`, which imports `C`");
    project.hfc("check Own.hs").ends(1, "`Own` imports itself");
    project.hfc("check D.hs").ends(1, "imported as `E`, but it holds the module `F`");
}

#[test]
fn errors_in_independent_modules_come_in_one_run() {
    let project = diamond();
    project.write("Left.hs", "module Left where\nleft = not 'l'\n");
    project.write("Right.hs", "module Right where\nright = not 'r'\n");
    let outcome = project.hfc("check Main.hs").ends(1, "");
    let files: Vec<_> = outcome.stderr.lines().filter_map(|line| Some(line.split_once(":2:")?.0)).collect();
    assert_eq!(files, ["Left.hs", "Right.hs"]);
}

#[test]
fn only_what_changed_is_checked_again() {
    let project = diamond();
    // The shared cache has seen the same texts in earlier runs, but not with this comment.
    let base = |text: &str| project.write("Base.hs", format!("module Base where\n{text}\n-- {:?}\n", project.path("")));
    let checked = |output: &str| {
        let outcome = project.hfc("run -v Main.hs").succeeds();
        assert_eq!(outcome.text(), output);
        let is_checked = |name: &&str| outcome.stderr.contains(&format!("Checking {name}\n"));
        ["Base", "Left", "Right", "Main"].into_iter().filter(is_checked).collect::<Vec<_>>().join(" ")
    };
    base("base :: Int\nbase = 10");
    checked("31\n");
    assert_eq!(checked("31\n"), "");
    base("base :: Int\nbase = 20");
    assert_eq!(checked("61\n"), "Base Main");
    base(&format!("base :: Double\nbase = 20\nx{} = ()", std::process::id()));
    assert_eq!(checked("61.0\n"), "Base Left Right Main");
}

#[test]
fn the_warnings_of_an_unchanged_module_are_shown_again() {
    let project = diamond();
    let first = project.hfc("check -Wall -fforce-recomp Main.hs").ends(0, "Left.hs:3:1: warning").stderr;
    assert_eq!(project.hfc("check -Wall Main.hs").stderr, first);
    assert_eq!(project.hfc("types -Wall Main.hs").stderr, first);
}

#[test]
fn the_executable_does_not_depend_on_the_threads() {
    let project = diamond();
    let build = |threads| {
        execute(project.command("build -fforce-recomp Main.hs").env("HFC_THREADS", threads), b"").succeeds();
        project.read("Main")
    };
    assert!(build("1") == build("4"));
}
