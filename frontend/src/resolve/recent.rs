//! Names that the standard modules gained after GHC 9.0.
//!
//! Older programs often define these themselves, as in `foldl' f z = ...` beside an implicit Prelude. So that both old
//! and new programs build, such an import gives way when a use would otherwise be ambiguous.

use hfc_source::Symbol;

/// Each entry covers a module and the modules beneath it.
#[rustfmt::skip]
const RECENT: &[(&str, &[&str])] = &[
    ("Control.Applicative", &["asum"]),
    ("Control.Monad", &[
        "evalCont", "evalContT", "finallyE", "handleE", "handleError", "hoistMaybe", "label", "label_", "mapError",
        "modifyError", "modifyM", "tryE", "tryError", "withError",
    ]),
    ("Data.Array", &[
        "!?", "foldlArray", "foldlArray'", "foldlMArray'", "foldlMArrayM'", "foldrArray", "foldrArray'", "foldrMArray'",
        "foldrMArrayM'", "forArray_", "forMArrayM_", "genArray", "mapMArrayM_", "modifyArray", "modifyArray'",
        "newGenArray", "traverseArray_",
    ]),
    ("Data.Bits", &[
        "!<<.", "!>>.", ".<<.", ".>>.", ".^.", "And", "Iff", "Ior", "Xor", "getAnd", "getIff", "getIor", "getXor",
        "oneBits",
    ]),
    ("Data.Function", &["applyWhen"]),
    ("Data.Functor", &["unzip"]),
    ("Data.IntMap", &["dropWhileAntitone", "filterKeys", "spanAntitone", "symmetricDifference", "takeWhileAntitone"]),
    ("Data.IntSet", &[
        "dropWhileAntitone", "foldMap", "fromRange", "lookupMax", "lookupMin", "spanAntitone", "symmetricDifference",
        "takeWhileAntitone",
    ]),
    ("Data.List", &["!?", "List", "compareLength", "inits1", "tails1", "unsnoc"]),
    ("Data.List.NonEmpty", &["append", "appendList", "permutations", "permutations1", "prependList", "sortOn"]),
    ("Data.Map", &["filterKeys", "symmetricDifference"]),
    ("Data.Ord", &["clamp"]),
    ("Data.Set", &["symmetricDifference"]),
    ("Data.Traversable", &["forAccumM", "mapAccumM"]),
    ("Data.Tree", &["leaves"]),
    ("Data.Tuple", &["MkSolo", "Solo", "getSolo"]),
    ("Debug.Trace", &["traceShowWith", "traceWith"]),
    ("Numeric", &["minusNaturalMaybe", "readBin", "showBin"]),
    ("Prelude", &["foldl'", "liftA2"]),
    ("Text.Read.Lex", &["numberToDouble", "readBinP"]),
];

/// Whether `text` is a late addition to the exports of `module`.
pub fn is_recent(module: Symbol, text: Symbol) -> bool {
    let covers =
        |name: &str| module.as_str().strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    RECENT.iter().any(|(name, added)| covers(name) && added.contains(&text.as_str()))
}
