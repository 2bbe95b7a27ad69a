//! The limits on input: what is within them is read, and what is beyond them is refused.

use std::sync::Arc;

use bumpalo::Bump;
use hfc_frontend::{Exports, Modules, Options, analyse};
use hfc_source::{FileId, SourceFile, Symbol, decode};

/// Every module exists and exports nothing.
struct Empty;

impl Modules for Empty {
    fn exports(&self, _: Symbol) -> Option<Arc<Exports>> {
        Some(Arc::default())
    }

    fn exporters(&self, _: Symbol) -> Vec<Symbol> {
        Vec::new()
    }
}

/// The codes of the diagnostics for `text`, found on a stack like the driver's.
fn codes(text: String) -> Vec<&'static str> {
    let file = SourceFile::new(FileId(1), "M.hs".to_owned(), text);
    let find = move || {
        analyse(&file, &Options::default(), &Bump::new(), &Empty).diagnostics.iter().map(|each| each.code).collect()
    };
    std::thread::Builder::new().stack_size(1 << 29).spawn(find).unwrap().join().unwrap()
}

#[test]
fn nesting_is_accepted_up_to_the_limit_and_refused_beyond_it() {
    let shapes = [
        ("x = ", "(", "x", ")"),
        ("x = ", "[", "x", "]"),
        ("x = ", "\\y -> ", "x", ""),
        ("x = ", "let y = x in ", "x", ""),
        ("x = ", "let { y = ", "x", " } in y"),
        ("x = ", "do { ", "x", " }"),
        ("x = ", "case x of { y -> ", "x", " }"),
        ("x = ", "if x then x else ", "x", ""),
        ("x = x", " where { x = x", "", " }"),
        ("data R = R { r :: R }\nx = ", "x { r = ", "x", " }"),
        ("f ", "~(", "x", ")"),
        ("type T a = ", "[", "a", "]"),
        ("type T a = ", "a -> ", "a", ""),
    ];
    for (before, open, inside, close) in shapes {
        let after = if before == "f " { " = x" } else { "" };
        let nest = |depth| format!("{before}{}{inside}{}{after}\n", open.repeat(depth), close.repeat(depth));
        assert_eq!(codes(nest(5_000)), [""; 0], "{open}");
        assert_eq!(codes(nest(100_000)), ["syntax-limit"], "{open}");
    }
}

#[test]
fn sequences_have_a_limit_of_their_own_which_counts_those_inside_them() {
    let shapes = [
        ("x = x", " : x", ""),
        ("x = [x", ", x", "]"),
        ("x = do x", "; x", ""),
        ("f x = x", "\nf x = x", ""),
        ("f x", " | x = x", ""),
        ("data R = R { r :: R }\nx = x", " { r = x }", ""),
        ("data a + b\ntype T a = a", " + a", ""),
    ];
    for (before, repeated, after) in shapes {
        let sequence = |length| format!("{before}{}{after}\n", repeated.repeat(length));
        assert_eq!(codes(sequence(100_000)), [""; 0], "{repeated}");
        assert_eq!(codes(sequence(120_000)), ["syntax-limit"], "{repeated}");
    }
    let long = "x : ".repeat(100_000);
    assert_eq!(codes(format!("x = ({long}x, {long}x)\n")), [""; 0]);
    assert_eq!(codes(format!("x = ({long}x) : {long}x\n")), ["syntax-limit"]);
}

#[test]
fn arguments_names_and_numbers_are_bounded() {
    for (before, repeated, after) in [("x = x", " x", ""), ("x = \\_", " _", " -> x"), ("type T a = a", " a", "")] {
        let with = |count| codes(format!("{before}{}{after}\n", repeated.repeat(count)));
        assert_eq!((with(19_000), with(21_000)), (vec![], vec!["syntax-limit"]), "{repeated}");
    }
    let variables = |count: usize| (0..count).map(|index| format!(" a{index}")).collect::<String>();
    for (before, after) in [("data T", ""), ("type T = forall", ". a0")] {
        let with = |count| codes(format!("{before}{}{after}\n", variables(count)));
        assert_eq!((with(5_000), with(5_001)), (vec![], vec!["syntax-limit"]), "{before}");
    }
    assert_eq!(codes(format!("{} = {}\n", "x".repeat(10_000), "9".repeat(100_000))), [""; 0]);
    assert_eq!(codes(format!("x = {}\n", "x".repeat(10_001))), ["syntax-limit"]);
    assert_eq!(codes(format!("x = {}\n", "9".repeat(100_001))), ["syntax-limit"]);
}

#[test]
fn what_would_exhaust_memory_is_refused() {
    let fields: Vec<String> = (0..1100).map(|index| format!("f{index}")).collect();
    let record = format!("{{-# LANGUAGE RecordWildCards #-}}\ndata R = R {{ {} :: R }}\n", fields.join(", "));
    for text in [";".repeat(4_000_000), "import M\n".repeat(3000), record + &"x R {..} = x\n".repeat(1000)] {
        assert_eq!(codes(text), ["syntax-limit"]);
    }
}

#[test]
fn latin_1_is_harmless_only_in_comments() {
    assert_eq!(codes(decode(b"-- caf\xE9\n{- \xFF -} x = x\n").unwrap()), [""; 0]);
    assert_eq!(codes(decode(b"x = \"caf\xE9\"\n").unwrap()), ["lexical-error"]);
    assert_eq!(codes(decode(b"x = caf\xE9\n").unwrap()), ["lexical-error"]);
}
