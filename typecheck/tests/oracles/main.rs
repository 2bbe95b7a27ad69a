//! On random Hindley-Milner programs, algorithms W and M, the compositional checker and the solver must agree on the
//! verdict and on the principal type.

mod algorithms;
mod terms;

use std::sync::Arc;

use bumpalo::Bump;
use hfc_frontend::{Exports, Modules};
use hfc_source::{FileId, SourceFile, Symbol};

use terms::{Random, Term};

const HEADER: &str = "{-# LANGUAGE NoImplicitPrelude #-}
module Random where
data B = T
data L a = N | C a (L a)
data P a b = P a b
";

struct NoImports;

impl Modules for NoImports {
    fn exports(&self, _: Symbol) -> Option<Arc<Exports>> {
        None
    }

    fn exporters(&self, _: Symbol) -> Vec<Symbol> {
        Vec::new()
    }
}

/// Renames the variables of a type to their order of first occurrence.
fn normalised(ty: &str) -> String {
    let mut seen = Vec::new();
    let spaced = ty.replace('(', " ( ").replace(')', " ) ");
    let words = spaced.split_whitespace().map(|word| {
        if !word.starts_with(char::is_lowercase) {
            return word.to_owned();
        }
        if !seen.contains(&word) {
            seen.push(word);
        }
        format!("t{}", seen.iter().position(|other| *other == word).unwrap())
    });
    words.collect::<Vec<_>>().join(" ")
}

/// The types that the solver and the compositional checker give.
fn hfc(term: &Term) -> (Option<String>, Option<String>) {
    let file = SourceFile::new(FileId(1), "Random.hs".to_owned(), format!("{HEADER}it = {term}\n"));
    let arena = Bump::new();
    let analysed = hfc_frontend::analyse(&file, &Default::default(), &arena, &NoImports);
    assert!(!analysed.diagnostics.iter().any(|diagnostic| diagnostic.is_fatal()), "{term}: {:?}", analysed.diagnostics);
    let mut options = hfc_typecheck::Options::default();
    (options.terse, options.types, options.explain_at) = (true, true, Some(HEADER.len() as u32));
    let checked = hfc_typecheck::check(&analysed.module, &arena, &file, &[], &options);
    let accepted = !checked.diagnostics.iter().any(|diagnostic| diagnostic.is_fatal());
    let explanation = checked.explanation.unwrap();
    let typing = explanation.lines().next().unwrap().strip_prefix("it :: ").unwrap();
    (
        accepted.then(|| normalised(&checked.types[0].1)),
        (!explanation.contains("not well typed")).then(|| normalised(typing)),
    )
}

#[test]
fn four_checkers_agree() {
    const PROGRAMS: usize = 4000;
    let mut random = Random(2011);
    let mut accepted = 0;
    for _ in 0..PROGRAMS {
        let depth = 2 + random.below(4);
        let term = random.term(depth, 0);
        let by_w = algorithms::w(&term).map(|ty| normalised(&ty));
        assert_eq!(algorithms::m(&term).map(|ty| normalised(&ty)), by_w, "M differs from W on {term}");
        let (solver, compositional) = hfc(&term);
        assert_eq!(solver, by_w, "the solver differs from W on {term}");
        assert_eq!(compositional, by_w, "the compositional checker differs from W on {term}");
        accepted += usize::from(by_w.is_some());
    }
    assert!(
        (PROGRAMS / 5..PROGRAMS * 4 / 5).contains(&accepted),
        "{accepted} are well typed, so one verdict is barely tested"
    );
}
