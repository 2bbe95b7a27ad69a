//! Small files that use something large very often. Each must be settled or refused, and none may take minutes.

use hfc_core::parse;

use crate::source;

fn codes(items: &str) -> Vec<&'static str> {
    match parse(&source(&format!("core 1\nmodule M\ndata U | U\n{items}"))) {
        Ok(document) => document.lint().iter().map(|fault| fault.code).collect(),
        Err(error) => vec![error.code],
    }
}

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn instances_that_must_be_compared_in_pairs_are_refused_when_there_are_too_many() {
    let family = |count| {
        "family F a (n : Nat)\n".to_owned() + &repeated(count, |n| format!("axiom A{n} : forall a. F a {n} ~N a\n"))
    };
    assert_eq!(codes(&family(2000)), [""; 0]);
    assert_eq!(codes(&family(30_000)), ["work-limit"]);
}

#[test]
fn reading_has_an_allowance_too() {
    let tuple = format!("type %t = (# {}#)\n", "U, ".repeat(19_000));
    let uses = |count| repeated(count, |n| format!("f{n} : (# %t #) -> U = f{n}\n"));
    assert_eq!(codes(&(tuple.clone() + &uses(100))), [""; 0]);
    assert_eq!(codes(&(tuple + &uses(20_000))), ["work-limit"]);
}

#[test]
fn wide_shared_patterns_are_compared_as_graphs() {
    let tower = |name: &str, leaf: &str| {
        let level = |n: usize| format!("type %{name}{} = T{}\n", n + 1, format!(" %{name}{n}").repeat(1000));
        format!("type %{name}0 = {leaf}\n{}", repeated(5, level))
    };
    let types = format!("data T{}\n{}{}", repeated(1000, |n| format!(" a{n}")), tower("s", "U"), tower("t", "a"));
    let family = |result: &str| format!("family F a\naxiom A : F %s5 ~N U\naxiom B : forall a. F %t5 ~N {result}\n");
    assert_eq!(codes(&(types.clone() + &family("a"))), [""; 0]);
    assert_eq!(codes(&(types + &family("a -> a"))), ["decl-overlap"]);
}
