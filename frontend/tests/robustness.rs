//! No input may make the front end panic, overflow its stack or point outside the file.

use std::sync::Arc;

use bumpalo::Bump;
use hfc_frontend::{Exports, MAX_NESTING, Modules, Options, analyse, decode, header};
use hfc_source::{Diagnostic, FileId, SourceFile, Symbol};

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

fn diagnostics(path: &str, text: &str, options: &Options) -> Vec<Diagnostic> {
    let file = SourceFile::new(FileId(1), path.to_owned(), text.to_owned());
    header(&file, options);
    let diagnostics = analyse(&file, options, &Bump::new(), &Empty).diagnostics;
    for diagnostic in &diagnostics {
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|(span, _)| *span);
        for span in labels.chain(edits).chain([diagnostic.span]) {
            let inside = !span.is_none() && text.get(span.start as usize..span.end as usize).is_some();
            assert!(inside, "{diagnostic:?} points outside\n{text}");
        }
    }
    diagnostics
}

/// The codes of the diagnostics for `text`, found on a stack like the driver's.
fn codes(text: String) -> Vec<&'static str> {
    let find = move || diagnostics("M.hs", &text, &Options::default()).iter().map(|each| each.code).collect();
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
        assert_eq!(codes(nest(MAX_NESTING / 4)), [""; 0], "{open}");
        assert_eq!(codes(nest(100_000)), ["syntax-limit"], "{open}");
    }
}

#[test]
fn long_flat_constructs_do_not_count_as_nesting() {
    for (before, repeated) in [("x = x", " : x"), ("x = x", " x"), ("x = do x", "; x"), ("f x = x", "\nf x = x")] {
        assert_eq!(codes(format!("{before}{}\n", repeated.repeat(2 * MAX_NESTING))), [""; 0], "{repeated}");
    }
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

/// Vigna's SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}

const SAMPLES: [&str; 4] = [
    include_str!("../../tests/accept/syntax/layout.hs"),
    include_str!("../../tests/accept/syntax/declarations.hs"),
    include_str!("../../tests/programs/syntax/literals.hs"),
    include_str!("../../tests/programs/syntax/scoping.hs"),
];

const NOISE: [&str; 24] = [
    "{-",
    "-}",
    "{-#",
    "#-}",
    "\"",
    "'",
    "\\",
    "\n",
    "\n> ",
    "\t",
    "é",
    "“",
    "\u{FEFF}",
    "\u{FFFF}",
    "\0",
    "→",
    "(#",
    "#",
    "M.",
    "0x",
    "1e99999999999999999999",
    "{",
    "}",
    "`",
];

/// `HFC_FUZZ_RUNS` asks for a longer run.
#[test]
fn mutated_programs_are_survived() {
    let runs = std::env::var("HFC_FUZZ_RUNS").map_or(3000, |runs| runs.parse().unwrap());
    let samples = SAMPLES.map(|sample| sample.split_inclusive(|c: char| !c.is_alphanumeric()).collect::<Vec<_>>());
    let warnings = vec!["name-shadowing", "unused-imports", "unused-local-binds", "unused-matches", "unused-top-binds"];
    let mut options = Options { warnings, ..Options::default() };
    ["MagicHash", "UnboxedTuples", "OverloadedLabels"].iter().for_each(|name| options.language.set(name).unwrap());
    let mut rejected = 0;
    for seed in 0..runs {
        let mut random = Random(seed);
        let mut words = samples[random.below(samples.len())].clone();
        for _ in 0..1 + random.below(8) {
            let (place, donor) = (random.below(words.len()), &samples[random.below(samples.len())]);
            let start = random.below(donor.len());
            match random.below(9) {
                0..3 => _ = words.remove(place),
                3..5 => words.insert(place, NOISE[random.below(NOISE.len())]),
                5..8 => _ = words.splice(place..place, donor[start..].iter().copied().take(1 + random.below(6))),
                _ => words.truncate(place + 9),
            }
        }
        options.library = seed % 2 == 0;
        let path = if seed % 50 == 0 { "M.lhs" } else { "M.hs" };
        rejected +=
            u64::from(diagnostics(path, &words.concat(), &options).iter().any(|each| each.code == "syntax-error"));
    }
    assert!(rejected > runs / 4 && rejected < runs, "{rejected} of {runs} mutants had a syntax error");
}
