//! What is inferred does not depend on the order of a function's clauses, nor on that of the solver's work list. The
//! clauses match existentials under multi-parameter classes, where one clause may supply what another needs.

use std::collections::BTreeSet;

use super::{Random, compile, faulty_lines, seeds};

const PREAMBLE: &str = "{-# LANGUAGE FunctionalDependencies #-} module C where
class Relates a b where relate :: a -> b -> Int
instance Relates Int b
instance Relates a b => Relates [a] b
class Merges a b where merge :: a -> b -> a
class Yields a b | a -> b where yield :: a -> b
instance Yields Int Int
data T a = forall b. Merges a b => A a b | forall b. B a b | forall b. Yields b a => C a b | forall b. Show b => D a b";

/// For each constructor, what a clause may return, given its fields `x` and `y`.
const RESULTS: [(&str, &[&str]); 4] = [
    ("A", &["merge x y", "relate x y", "x", "undefined"]),
    ("B", &["relate x y", "x + 1", "yield x", "length x", "undefined"]),
    ("C", &["yield y", "relate x y", "fromEnum (x == yield y)", "undefined"]),
    ("D", &["length (show y)", "fromEnum (x < x)", "head x", "undefined"]),
];

/// The module of the functions, one to a line, with their clauses in some order.
fn module(random: &mut Random, functions: &[(usize, Vec<String>)]) -> Vec<String> {
    let mut lines: Vec<String> = PREAMBLE.lines().map(str::to_owned).collect();
    for (index, clauses) in functions {
        let mut shuffled = Vec::new();
        for clause in clauses {
            shuffled.insert(random.below(shuffled.len() + 1), format!("f{index} {clause}"));
        }
        lines.push(shuffled.join("; "));
    }
    lines
}

/// A printed type as its constraints, in any order, and its body.
fn parts(line: &str) -> (BTreeSet<&str>, &str) {
    let ty = line.split_once(" :: ").map_or(line, |(_, ty)| ty);
    let (context, body) = ty.split_once(" => ").unwrap_or(("", ty));
    (context.split(", ").map(|constraint| constraint.trim_matches(['(', ')'])).collect(), body)
}

/// Renames the one-letter variables of a printed type in the order in which its body has them.
fn renamed(line: &str) -> String {
    let words =
        |text: &'_ str| text.split_inclusive(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect::<Vec<_>>();
    let stem = |word: &str| word.trim_end_matches(|c: char| !c.is_alphanumeric()).to_owned();
    let order: Vec<String> = words(parts(line).1).iter().map(|word| stem(word)).collect();
    let rename = |word: String| match order.iter().position(|other| *other == stem(&word)) {
        Some(position) if word.starts_with(char::is_lowercase) => {
            word.replacen(&stem(&word), &format!("t{position}"), 1)
        }
        _ => word,
    };
    words(line).into_iter().map(rename).collect()
}

#[test]
fn inference_ignores_the_order_of_clauses_and_constraints() {
    for mut random in seeds(2) {
        let mut clause = |(constructor, results): (&str, &[&str])| {
            format!("({constructor} x y) = {}", results[random.below(results.len())])
        };
        let mut functions: Vec<_> = (0..150).map(|index| (index, RESULTS.map(&mut clause).to_vec())).collect();
        let flags: Vec<String> = (0..4).map(|seed| format!("-dsolver-seed={seed}")).collect();

        let rejected = faulty_lines(&compile(&["check"], &module(&mut random, &functions)));
        for flag in &flags {
            assert_eq!(faulty_lines(&compile(&["check", flag], &module(&mut random, &functions))), rejected);
        }
        functions.retain(|(index, _)| !rejected.contains(&(index + PREAMBLE.lines().count())));
        assert!(functions.len() > 20 && rejected.len() > 20, "both verdicts are tested");

        let mut types = |words: &[&str]| -> Vec<String> {
            compile(words, &module(&mut random, &functions)).text().lines().map(renamed).collect()
        };
        let expected = types(&["types"]);
        assert_eq!(expected.len(), functions.len());
        for flag in &flags {
            let found = types(&["types", flag]);
            assert!(found.iter().map(|line| parts(line)).eq(expected.iter().map(|line| parts(line))), "{found:#?}");
        }
    }
}
