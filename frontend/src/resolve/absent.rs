//! Names that GHC's libraries export and hfc's do not. A program that uses one is not wrong, but unsupported.

use hfc_source::Symbol;

/// A module, what to call the missing feature if it has a name, and the names.
#[rustfmt::skip]
const ABSENT: &[(&str, Option<&str>, &str)] = &[
    ("Control.Exception", Some("threads"), "throwTo"),
    ("Control.Exception", None, "ExceptionWithContext annotateIO someExceptionContext"),
    ("Data.Char", None, "isLowerCase isUpperCase"),
    ("Data.Functor.Classes", None, "readsBinary1 readsUnary readsUnary1 showsBinary1 showsUnary showsUnary1"),
    ("Data.Graph", None, "NECyclicSCC flattenSCC1"),
    ("Data.IORef", None, "mkWeakIORef"),
    ("Data.IntSet", None, "Intersection intersections showTree showTreeWith"),
    ("Data.Kind", Some("linear types"), "FUN"),
    ("Data.Map", None, "argSet fromArgSet"),
    ("Data.Map.Lazy", None, "argSet fromArgSet"),
    ("Data.Map.Strict", None, "argSet fromArgSet"),
    ("Data.Semigroup", None, "Option getOption option"),
    ("Data.Set", None, "Intersection intersections showTree showTreeWith"),
    ("Data.Tree", None, "PostOrder edges pathsToRoot unPostOrder"),
    ("Data.Type.Equality", Some("kind-level equalities"), ":~~: HRefl ~~"),
    ("Data.Typeable", Some("kind-level equalities"), ":~~: HRefl heqT"),
    ("Data.Typeable", None, "decT tyConFingerprint tyConPackage typeRepFingerprint"),
    ("GHC.Exts", Some("levity polymorphism"), "AddrRep BoxedRep DoubleRep FloatRep IntRep Levity Lifted LiftedRep \
        RuntimeRep SumRep TYPE TupleRep Unlifted UnliftedRep UnliftedType WordRep"),
    ("GHC.Exts", Some("kind-level equalities"), "~~"),
    ("GHC.Exts", Some("the foreign function interface (FFI)"), "FunPtr Ptr"),
    ("GHC.Exts", None, "Any FUN IsList Item SPEC SpecConstrAnnotation currentCallStack fromList fromListN toList"),
    ("GHC.Stack", None, "CostCentre CostCentreStack currentCallStack errorWithStackTrace renderStack whoCreated"),
    ("GHC.TypeLits", None, "CharToNat CmpChar ConsSymbol KnownChar NatToChar SChar SNat SSymbol UnconsSymbol charVal \
        cmpNat cmpSymbol fromSNat natSing natVal' symbolSing symbolVal' withKnownNat withSomeSNat"),
    ("System.Environment", None, "getExecutablePath"),
    ("System.IO", None, "hGetBuf hGetBufNonBlocking hGetBufSome hPutBuf hPutBufNonBlocking hShow \
        openBinaryTempFileWithDefaultPermissions openTempFileWithDefaultPermissions utf16 utf16be utf16le utf32 utf32be \
        utf32le utf8_bom"),
    ("System.Mem", None, "disableAllocationLimit enableAllocationLimit getAllocationCounter setAllocationCounter"),
    ("Text.Read.Lex", None, "numberToFixed numberToRangedRational"),
];

/// What hfc does not support, if GHC's version of `module` exports `text`.
pub fn absent_feature(module: Symbol, text: Symbol) -> Option<String> {
    let lists = |names: &str| names.split_whitespace().any(|name| name == text.as_str());
    let (_, feature, _) = ABSENT.iter().find(|(name, _, names)| *name == module.as_str() && lists(names))?;
    Some(match feature {
        Some(feature) => format!("{feature}, which `{text}` needs"),
        None => format!("`{text}` of the module `{module}`"),
    })
}
