//! The evaluator on small programs. Each exits with the number that it computes.

use hfc_core::{Prim, parse};
use hfc_evaluate::{Ending, Program, run};
use hfc_source::{FileId, Name, SourceFile};

const DECLARATIONS: &str = "core 1
module Test
type %world = State# RealWorld
data Int | I# Int#
data Bool | False | True
data Pair | Pair Int !Int
failure : Int = #raise @Bool @Int True
unbox : Int -> Int# = \\(x : Int) -> case x of _ : Int return Int# { I# (n : Int#) -> n }
ignore : Int# -> Int -> Int = \\(_ : Int#) (_ : Int) -> I# 1
";

fn ending(number: &str) -> Ending {
    let text = format!("{DECLARATIONS}main : %world -> %world = \\(s : %world) -> #exit ({number}) s");
    let document = parse(&SourceFile::new(FileId(1), String::new(), text)).unwrap();
    assert_eq!(document.lint(), []);
    let definition = |name: Name| document.module.definitions.iter().find(|it| it.name == name).map(|it| &it.body);
    let program = Program { scope: &document.scope(), definition: &definition };
    run(definition(Name::new("Test", "main")).unwrap(), program, "", 1_000_000).ending
}

#[test]
fn lifted_operands_are_lazy_and_unlifted_ones_are_not() {
    assert_eq!(ending("unbox (ignore 0 failure)"), Ending::Exit(1));
    assert_eq!(ending("unbox (ignore (unbox failure) (I# 0))"), Ending::Uncaught);
}

#[test]
fn only_a_saturated_constructor_evaluates_its_strict_fields() {
    let evaluated = |term: &str, ty: &str| ending(&format!("case {term} of _ : {ty} return Int# {{ _ -> 2 }}"));
    assert_eq!(evaluated("Pair failure (I# 0)", "Pair"), Ending::Exit(2));
    assert_eq!(evaluated("Pair (I# 0) failure", "Pair"), Ending::Uncaught);
    assert_eq!(evaluated("Pair failure", "Int -> Pair"), Ending::Exit(2));
    assert_eq!(evaluated("\\@a -> failure", "forall a. Int"), Ending::Uncaught);
}

#[test]
fn a_thunk_is_evaluated_once() {
    let doublings = "let x : Int = I# (#intAdd (unbox x) (unbox x)) in ".repeat(40);
    assert_eq!(ending(&format!("let x : Int = I# 1 in {doublings} unbox x")), Ending::Exit(1 << 40));
}

#[test]
fn a_loop_uses_no_stack_and_ends_with_its_fuel() {
    let sum = |from: i64| {
        ending(&format!(
            "joinrec {{ go (i : Int#) (sum : Int#) : Int# = case i of _ : Int# return Int# {{
               0 -> sum; _ -> jump go (#intSubtract i 1) (#intAdd sum i) }} }} in jump go {from} 0"
        ))
    };
    assert_eq!([sum(20_000), sum(-1)], [Ending::Exit(200_010_000), Ending::OutOfFuel]);
}

#[test]
fn arithmetic_rounds_as_haskell_does() {
    assert_eq!(["#intDiv -7 2", "#intMod -7 2", "#intRem -7 2"].map(ending), [-4, 1, -1].map(Ending::Exit));
    assert_eq!(
        ending("#bigToInt (#bigMod (#bigFromLiteral \"-100000000000000000001\") (#bigFromInt 10))"),
        Ending::Exit(9)
    );
    assert_eq!(ending("#doubleToBits (#doubleEncode 3 -1075)"), Ending::Exit(2));
    let exponent = "case #doubleDecode 1.0 of _ : (# Int#, Int# #) return Int# { (# m : Int#, e : Int# #) -> e }";
    assert_eq!(ending(exponent), Ending::Exit(-52));
    assert_eq!(ending("#intQuot 1 0"), Ending::Misuse(Prim::IntQuot));
}

#[test]
fn a_value_of_the_wrong_type_is_noticed() {
    let uses = [
        "unbox (#unsafeCoerce @Bool @Int True)",
        "#unsafeCoerce @Bool @(Int# -> Int#) True 1",
        "#unsafeCoerce @(Char# -> Int#) @(Int# -> Int#) (\\(c : Char#) -> #charToInt c) 1",
    ];
    for ending in uses.map(ending) {
        assert!(matches!(ending, Ending::Wrong(_)), "{ending:?}");
    }
}
