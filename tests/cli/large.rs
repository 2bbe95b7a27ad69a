//! Programs that are large in ways that strain the optimiser and the code generator, built under a cap on memory.

use crate::Project;
use crate::support::{Outcome, execute, limit};

/// The pieces for the numbers below `count`, between separators.
fn series(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(separator)
}

/// In `result`, `k` is a 1 that the optimiser cannot see.
fn build(declarations: &str, result: &str) -> (Project, Outcome) {
    let main = format!("main = getArgs >>= \\args -> let k = length args + 1 in print ({result})");
    let project = Project::new(&[("Main.hs", &format!("import System.Environment\n{declarations}\n{main}\n"))]);
    let mut command = project.command("build -w Main.hs");
    limit(&mut command, libc::RLIMIT_AS, 2 << 30);
    let outcome = execute(&mut command, b"");
    (project, outcome)
}

#[track_caller]
fn gives(declarations: &str, result: &str, expected: usize) {
    let (project, outcome) = build(declarations, result);
    outcome.succeeds();
    project.launch("Main").prints(&format!("{expected}\n"));
}

#[test]
fn a_constructor_with_too_many_fields_is_refused() {
    let declarations =
        format!("data T = T{}\n{{-# NOINLINE t #-}}\nt k = T{}", " Int".repeat(17_000), " k".repeat(17_000));
    build(&declarations, "t k `seq` k").1.ends(1, "more than 16383 values, which is hfc's limit");
}

#[test]
fn a_vast_definition_is_built_without_optimisation() {
    gives("", &series(50_000, " + ", |_| "k".into()), 50_000);
}

#[test]
fn a_long_chain_of_calls_does_not_deepen_the_stack() {
    let chain = series(15_000, "\n", |n| format!("f{} :: Int -> Int\nf{0} x = f{n} x + 1", n + 1));
    gives(&format!("f0 = id\n{chain}"), "f15000 k", 15_001);
}

#[test]
fn self_application_stops_unfolding_however_much_fuel_there_is() {
    let russell = "newtype U = U (U -> Int)\nr u@(U p) = 1 + p u\n{-# INLINE r #-}";
    let list = series(20_000, ",", |_| "k".into());
    gives(russell, &format!("(if k > 1 then r (U r) else 0) + length [{list}]"), 20_000);
}

#[test]
fn one_huge_function_keeps_its_values_across_calls_and_collections() {
    let clauses = series(7000, "\n", |n| format!("f {n} xs = case g xs of !a -> case g (a : xs) of !b -> a + b + {n}"));
    let g = "g :: [Int] -> Int\ng xs = length (show xs)\n{-# NOINLINE g #-}";
    gives(&format!("{g}\nf :: Int -> [Int] -> Int\n{clauses}"), "f (k + 4999) [k .. 99999]", 588_889 + 588_896 + 5000);
}

#[test]
fn a_wide_recursive_group_is_linear() {
    let thunks = series(6000, "\n", |n| format!("  x{n} = k : map (+ 1) x{}", (n + 1) % 6000));
    gives(&format!("g :: Int -> [Int]\ng k = x0 where\n{thunks}"), "g k !! 5", 6);
}

#[test]
fn a_long_chain_of_fused_appends_is_linear() {
    gives("", &format!("length ({})", series(3000, " ++ ", |_| "show k".into())), 3000);
}
