//! The printer and the parser.

use std::fmt::Write;

use hfc_core::{Expr, PrintOptions, parse, print};
use hfc_source::Name;

use crate::{dump, files, read, source};

const TOUR: &str = include_str!("files/tour.fc");

fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 30).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_dump_reads_back_to_the_same_dump_and_the_same_faults() {
    for (name, text) in files() {
        let first = read(&text);
        let second = read(&dump(&first));
        assert_eq!(dump(&first), dump(&second), "{name}");
        // A dump omits the imports that its module does not use.
        if !text.contains("import Other\n") || first.lint().is_empty() {
            let rules = |document: &hfc_core::Document| document.lint().iter().map(|it| it.code).collect::<Vec<_>>();
            assert_eq!(rules(&first), rules(&second), "{name}");
        }
    }
}

#[test]
fn layout() {
    insta::assert_snapshot!(dump(&read(TOUR)));
}

#[test]
fn options_choose_a_binding_and_hide_its_types_and_coercions() {
    let document = read(TOUR);
    let only = Some("eval".to_owned());
    let options = PrintOptions { only, hide_types: true, hide_coercions: true, colour: false };
    insta::assert_snapshot!(print(&document.module, &document.scope(), &options));
    let coloured = print(&document.module, &document.scope(), &PrintOptions { colour: true, ..options });
    assert!(coloured.starts_with("\x1b[1meval\x1b[0m : \x1b[35mforall\x1b[0m"), "{coloured:?}");
}

#[test]
fn any_name_survives() {
    let texts = ["", "_", "in", "a b", "`", "\\", "->", "#", "x$", "$a$+", "A.b", "A'", "'", "1", "--", "é", "∘", "\n"];
    for (module, text) in ["M", "odd module"].into_iter().flat_map(|module| texts.map(|text| (module, text))) {
        let mut document = read("core 1\nmodule M\nf : Type = f");
        let (name, definition) = (Name::new(module, text), &mut document.module.definitions[0]);
        (definition.name, definition.body) = (name, Expr::Global(name));
        let again = read(&dump(&document));
        assert_eq!((again.module.definitions[0].name, again.lint()), (name, Vec::new()));
    }
}

#[test]
fn an_abbreviation_means_what_its_variables_mean_where_it_is_used() {
    let text = "core 1\nmodule M\ntype %f = a -> %g\ntype %g = a\n\
                f : forall a. %f -> forall a. %f = \\@a (x : %f) @a -> x";
    assert_eq!(read(text).lint()[0].code, "tm-binding");
}

#[test]
fn exponential_types_and_coercions_have_short_dumps() {
    let mut text = "core 1\nmodule M\ntype %t0 = a\ncoercion %c0 = <%t99>/R\n".to_owned();
    for level in 1..100 {
        let below = level - 1;
        writeln!(text, "type %t{level} = %t{below} -> %t{below}\ncoercion %c{level} = %c{below} >> %c{below}").unwrap();
    }
    let first = dump(&read(&(text + "f : forall a. %t99 -> %t99 = \\@a (x : %t99) -> x |> %c99")));
    assert!(first.len() < 20_000, "{}", first.len());
    assert_eq!((read(&first).lint(), dump(&read(&first))), (Vec::new(), first));
}

#[test]
fn deep_terms_have_linear_dumps() {
    on_large_stack(|| {
        let length = |depth: usize| {
            let term = "case x of x : B return B { F -> x; T -> ".repeat(depth) + "x" + &"}".repeat(depth);
            dump(&read(&format!("core 1\nmodule M\ndata B | F | T\nf : B -> B = \\(x : B) -> {term}"))).len()
        };
        assert!(length(4000) < 11 * length(400));
    });
}

#[test]
fn nesting_has_a_limit() {
    on_large_stack(|| {
        for opener in ["f : ", "f : Type = ", "f : Type = f |> "] {
            let error = parse(&source(&format!("core 1\nmodule M\n{opener}{}", "(".repeat(300_000)))).unwrap_err();
            assert!(error.message.contains("nested"), "{}", error.message);
        }
    });
}

#[test]
fn abbreviations_binders_and_unboxed_tuples_have_limits() {
    let variables = |count: usize, gap: &str| (1..=count).map(|n| format!("a{n}")).collect::<Vec<_>>().join(gap);
    let level = |n: usize| format!("type %t{n} = (forall a{n}. %t{0}) -> forall a{n}. %t{0}\n", n - 1);
    let tower =
        format!("type %t0 = {}\n{}f : %t40 = f", variables(40, " -> "), (1..=40).map(level).collect::<String>());
    let tuples: String = (1..=40).map(|n| format!("type %t{n} = (# %t{0}, %t{0} #)\n", n - 1)).collect();
    let tuples = tuples + "type %t0 = Int#\nf : %t40 -> Type = f";
    let many = variables(50_001, " ");
    for items in [tower, tuples, format!("data T {many}"), format!("f : forall {many}. Type = f")] {
        assert_eq!(parse(&source(&format!("core 1\nmodule M\n{items}"))).unwrap_err().code, "syntax-limit");
    }
}

#[test]
fn errors_say_where_and_what() {
    let mut report = String::new();
    let items = [
        "f : Type = g",
        "f : T = f",
        "f : Type",
        "f : Type = #nothing 1",
        "f : Type = 99999999999999999999",
        "f : Type = \"open",
        "f : Type = 'a",
        "f : Type = “pasted”",
        "f : Type = \"caf\u{FFFF}\"",
        "f : Type = f ? f",
        "f : Type = let x = f in x",
        "f : Type = jump j",
        "f : %t = f\ntype %t = %t",
        "f : %t = f",
        "f : Type ~Q Type = f",
        "f : Type = g\nimport A\ng : Type\nimport B\ng : Type",
        "newtype N",
        "axiom A : forall a. a ~N a",
    ];
    let texts = items.map(|item| format!("core 1\nmodule M\n{item}"));
    for text in ["", "core 2\nmodule M", "module M"].into_iter().chain(texts.iter().map(String::as_str)) {
        let file = source(text);
        let error = parse(&file).unwrap_err();
        let (line, column) = file.position(error.span.start);
        writeln!(report, "{:?}\n  {line}:{column}: {}", text.trim_start_matches("core 1\nmodule M\n"), error.message)
            .unwrap();
    }
    insta::assert_snapshot!(report);
}

#[test]
fn damaged_text_gives_a_diagnostic_or_a_stable_dump() {
    let words: Vec<&str> = TOUR.split_inclusive([' ', '\n', '(']).collect();
    let mut readable = 0;
    for dropped in (0..words.len()).filter(|&index| !words[index].trim().is_empty()) {
        let text = [&words[..dropped], &words[dropped + 1..]].concat().concat();
        if let Ok(document) = parse(&source(&text)) {
            readable += 1;
            if document.lint().is_empty() {
                let first = dump(&document);
                assert_eq!(dump(&read(&first)), first);
            }
        }
    }
    assert!(readable > 100, "{readable}");
}
