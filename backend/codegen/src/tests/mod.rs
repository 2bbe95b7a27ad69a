//! Runs Core programs, with Cranelift's verifier on, in both modes of compilation and both of collection.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::sync::{Arc, Mutex};

use hfc_core::{Arg, Binder, Definition, Expr, ModuleScope, Prim, Scope, Var};
use hfc_source::{FileId, Name, SourceFile, Span, Symbol};
use rustc_hash::FxHashMap;

use crate::{Goal, LinkError, Object, Options, Program, compile, link};

struct Alone<'a>(ModuleScope<'a>);

impl Program for Alone<'_> {
    fn scope(&self) -> &dyn Scope {
        &self.0
    }

    fn object(&self, _: Name) -> Option<Arc<Object>> {
        None
    }
}

fn build(definitions: &[Definition], scope: ModuleScope<'_>, entry: Name, goal: Goal) -> Result<Vec<u8>, LinkError> {
    let compiled = compile(definitions, &Alone(scope), &Options { goal, listings: false }).unwrap();
    let objects: FxHashMap<Name, Arc<Object>> =
        compiled.objects.into_iter().map(|(name, it)| (name, it.into())).collect();
    link(entry, &|name| objects.get(&name).cloned())
}

fn with_deep_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

/// Gives the size of the executable.
#[track_caller]
fn check(source: &str, expected: &[i64]) -> u64 {
    // A child that one test forks would hold another's executable open for writing, and so keep it from running.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let file = SourceFile::new(FileId(0), "test.fc".into(), format!("{}{source}", include_str!("support.fc")));
    let document = hfc_core::parse(&file).expect("the test parses");
    let problems = document.lint();
    assert!(problems.is_empty(), "{problems:?}");
    let folder = tempfile::tempdir().unwrap();
    for goal in [Goal::FastCode, Goal::FastBuild] {
        let executable =
            build(&document.module.definitions, document.scope(), Name::new("Test", "main"), goal).unwrap();
        let (path, _guard) = (folder.path().join(format!("{goal:?}")), ONE_AT_A_TIME.lock());
        fs::write(&path, executable).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        for stress in ["0", "1"] {
            let output = Command::new(&path).env("HFC_GC_STRESS", stress).env("HFC_STACK", "16m").output().unwrap();
            assert!(output.status.success(), "{goal:?}, stress {stress}: {output:?}");
            let printed: Vec<i64> =
                String::from_utf8(output.stdout).unwrap().lines().map(|it| it.parse().unwrap()).collect();
            assert_eq!(printed, expected, "{goal:?}, stress {stress}");
        }
    }
    fs::metadata(folder.path().join("FastCode")).unwrap().len()
}

#[test]
fn unknown_calls_pass_and_return_every_representation() {
    check(include_str!("calls.fc"), &[7_654_321, 7_654_321, 8_154_821, 8_154_821, 1_504_512, 321]);
}

#[test]
fn the_collector_keeps_what_frames_thunks_and_arrays_hold() {
    check(include_str!("heap.fc"), &[20_000_100_000, 42, 42, -1, 5_000_050_077, 5600, 560_000, 18]);
}

#[test]
fn division_is_exact_whether_or_not_the_divisor_is_a_constant() {
    type Division = fn(i64, i64) -> i64;
    let operations: [(&str, Division); 6] = [
        ("intQuot", |a, b| a / b),
        ("intRem", |a, b| a % b),
        ("intDiv", |a, b| a / b - i64::from(a % b != 0 && (a < 0) != (b < 0))),
        ("intMod", |a, b| a % b + if a % b != 0 && (a < 0) != (b < 0) { b } else { 0 }),
        ("wordQuot", |a, b| (a as u64 / b as u64) as i64),
        ("wordRem", |a, b| (a as u64 % b as u64) as i64),
    ];
    let (mut list, mut expected) = (String::new(), Vec::new());
    for (name, operation) in operations {
        for divisor in [1, 2, 3, 7, 10, 4096, 1_000_003, (1 << 61) + 1, i64::MAX, -5] {
            for dividend in [0, -1, 6, -21, divisor, divisor - 1, i64::MAX, i64::MIN] {
                for operand in [divisor.to_string(), format!("(unbox (I# {divisor}))")] {
                    list += &format!("Cons (I# (#{name} {dividend} {operand})) (");
                    expected.push(operation(dividend, divisor));
                }
            }
        }
    }
    let source = format!("results : List = {list}Nil{}", ")".repeat(expected.len()));
    with_deep_stack(move || _ = check(&source, &expected));
}

#[test]
fn a_frame_may_hold_more_pointers_than_fit_in_a_short_map() {
    let bindings: String = (0..70).map(|n| format!("case upTo 1 {n} of x{n} : List return Int {{ _ -> ")).collect();
    let sum = (0..70).fold("0".to_owned(), |sum, n| format!("(total {sum} x{n})"));
    check(&format!("results : List = Cons ({bindings} I# {sum} {}) Nil", "}".repeat(70)), &[57_155]);
}

/// Each variable is bound by a closure of its own, and all are added up at the end.
fn crowded(count: usize) -> String {
    let binders: String = (1..=count).map(|n| format!("with (unbox (I# {n})) (\\(x{n} : Int#) -> ")).collect();
    let sum: String = (1..=count).map(|n| format!("plus (I# x{n}) (")).collect();
    let with = "with : Int# -> (Int# -> Int) -> Int = \\(n : Int#) (next : Int# -> Int) -> next n";
    format!("{with}\nresults : List = Cons ({binders}{sum}I# 0{}) Nil", ")".repeat(2 * count))
}

#[test]
fn code_is_nearly_linear_however_many_variables_are_live() {
    with_deep_stack(|| {
        let (small, large) = (check(&crowded(300), &[45_150]), check(&crowded(1200), &[720_600]));
        let runtime = hfc_runtime::EXECUTABLE.len() as u64;
        assert!(large - runtime < 6 * (small - runtime), "{small} bytes grew to {large}");
    });
}

#[test]
fn a_very_long_function_is_split_wherever_its_value_goes() {
    let steps: String = (0..700).map(|_| "case #intAdd n (unbox one) of n : Int# return Int { _ -> ").collect();
    let long = format!("{steps} I# (#intAdd n (#doubleToInt d)) {}", "}".repeat(700));
    let source = format!(
        "type %start = (# Int, Int#, Double# #)
start : Unit -> %start = \\(_ : Unit) -> (# plus (I# 0) (I# 1), 5, 20.5 #)
results : List = case start Unit of _ : %start return List {{ (# one : Int, n : Int#, d : Double# #) ->
  let returning : Unit -> Int = \\(_ : Unit) -> {long} in
  case {long} of joined : Int return List {{ _ -> Cons (returning Unit) (Cons joined (Cons ({long}) Nil)) }} }}"
    );
    with_deep_stack(move || _ = check(&source, &[725; 3]));
}

#[test]
fn every_primitive_compiles_and_links() {
    for prim in Prim::all() {
        let (types, mut ty) = prim.ty().open_foralls();
        let mut binders: Vec<Binder> = types.into_iter().map(Binder::Type).collect();
        while let Some((parameter, result)) = ty.as_function() {
            binders.push(Binder::Value(Var::fresh(Symbol::new("x"), parameter)));
            ty = result;
        }
        let arguments: Vec<Arg> = binders.iter().map(Binder::as_argument).collect();
        let (name, body) = (Name::new("Test", prim.name()), Expr::lambda(binders, Expr::Prim(prim).apply(arguments)));
        let (sort, inline) = Default::default();
        let definition = Definition { name, ty: prim.ty(), body, sort, inline, span: Span::default() };
        build(&[definition], ModuleScope::default(), name, Goal::FastCode).unwrap();
    }
}
