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
    let outcome = capped(&project, "check Huge.hs").ends(2, "larger than 16 MB");
    assert!(outcome.peak_mb < 200, "{} MB", outcome.peak_mb);
}

#[test]
fn memory_has_a_limit_of_its_own() {
    let project = Project::new(&[("Main.hs", &format!("x = [{}()]\n", "(), ".repeat(100_000)))]);
    let outcome = execute(project.command("types Main.hs").env("HFC_MEMORY_LIMIT_MB", "20"), b"");
    assert!(outcome.ends(2, "out of memory").ends(2, "HFC_MEMORY_LIMIT_MB").peak_mb < 200);
}

#[test]
fn many_errors_on_one_huge_line_are_quoted_briefly() {
    let source: String = (0..600).map(|n| format!("x{n} = not 'x'; ")).collect();
    let outcome = build(&format!("{source} -- {}", "x".repeat(5_000_000))).ends(1, "… and 100 more in Main.hs");
    assert!(outcome.stderr.lines().all(|line| line.len() < 300));
}

#[test]
fn the_longest_sequences_fit_on_the_stack() {
    for (before, item, after) in
        [("x = ", "() : ", "[]"), ("x :: IO ()\nx = do ", "a <- x; ", "x"), ("f (", "1 : ", "_) = ()")]
    {
        let project = Project::new(&[("Main.hs", &format!("{before}{}{after}\n", item.repeat(109_999)))]);
        capped(&project, "check Main.hs").succeeds();
    }
}

fn build(source: &str) -> Outcome {
    capped(&Project::new(&[("Main.hs", &format!("{source}\nmain = return ()\n"))]), "build Main.hs")
}

#[test]
fn deep_nesting_is_refused() {
    let nested = |open: &str, inner: &str, close: &str| open.repeat(100_000) + inner + &close.repeat(100_000);
    build(&format!("x = {}", nested("(", "()", ")"))).ends(1, "[syntax-limit]");
    build(&format!("x = {}", nested("\\a -> ", "()", ""))).ends(1, "[syntax-limit]");
    build(&format!("type T = {}", nested("[", "()", "]"))).ends(1, "[syntax-limit]");
}

#[test]
fn looping_instances_and_families_are_refused() {
    let header = "{-# LANGUAGE TypeFamilies, UndecidableInstances #-}\n";
    build(&format!("{header}class C a where c :: a\ninstance C [[a]] => C [a]\nx = c :: [Int]"))
        .ends(1, "[reduction-limit]");
    build(&format!("{header}type family F a where F a = F [a]\nx = () :: F Int")).ends(1, "[reduction-limit]");
}

#[test]
fn too_much_work_for_lint_is_a_limit_and_not_a_bug() {
    let instances: String = (0..20_000).map(|n| format!("type instance F a {n} = a\n")).collect();
    let header = "{-# LANGUAGE DataKinds, TypeFamilies #-}\nimport GHC.TypeLits\ntype family F a (n :: Nat)\n";
    build(&format!("{header}{instances}")).ends(1, "[work-limit]");
}

#[test]
fn a_type_that_is_exponential_as_a_tree_is_cheap_until_code_must_follow_it() {
    let tower: String = (0..60).map(|n| format!("type T{} a = (T{n} a, T{n} a)\n", n + 1)).collect();
    build(&format!("type T0 a = a\n{tower}data D a = D (T60 a) deriving Eq")).succeeds();
    build(&format!("type T0 a = a\n{tower}data D a = D (T60 a) deriving Functor")).ends(1, "which is hfc's limit");
}

#[test]
fn the_inliner_and_the_specialiser_stop() {
    let source = "data U = U (U -> Bool)\nrussell u@(U p) = not (p u)\n\
                  grow :: Show a => Int -> a -> String\ngrow 0 x = show x\ngrow n x = grow (n - 1) (x, x) ++ grow (n - 1) [x]\n\
                  main = getContents >>= \\text -> putStrLn (if null text then grow 1 () else show (russell (U russell)))\n";
    let project = Project::new(&[("Main.hs", source)]);
    capped(&project, "build Main.hs").succeeds();
    project.launch("Main").prints("((),())[()]\n");
}
