//! Names that GHC's libraries export and hfc's do not. A program that uses one is not wrong, but unsupported.

use hfc_source::Symbol;

/// A module, what to call the missing feature if it has a name, and the names.
#[rustfmt::skip]
const ABSENT: &[(&str, Option<&str>, &str)] = &[
    ("Control.DeepSeq", None, "NFData1 NFData2 liftRnf liftRnf2 rnf1 rnf2"),
    ("Control.Exception", Some("threads"), "throwTo"),
    ("Control.Exception", None, "CompactionFailed ExceptionWithContext annotateIO someExceptionContext"),
    ("Data.Array.IO", None, "hGetArray hPutArray"),
    ("Data.Bits", None, "And Iff Ior Xor getAnd getIff getIor getXor"),
    ("Data.Functor.Classes", None, "Read2 liftReadListPrec liftReadPrec liftReadsPrec2 readBinaryWith readData readPrec1 \
        readUnaryWith readsPrec2"),
    ("Data.IORef", None, "mkWeakIORef"),
    ("Data.Kind", Some("linear types"), "FUN"),
    ("Data.List", None, "List"),
    ("Data.Semigroup", None, "Option getOption option"),
    ("Data.Type.Equality", Some("kind-level equalities"), ":~~: HRefl ~~"),
    ("Data.Typeable", Some("kind-level equalities"), ":~~: HRefl heqT"),
    ("Data.Typeable", None, "decT tyConFingerprint tyConPackage typeOf4 typeOf5 typeOf6 typeOf7 typeRepFingerprint"),
    ("GHC.Exts", Some("levity polymorphism"), "AddrRep BoxedRep DoubleRep FloatRep IntRep Levity Lifted LiftedRep \
        RuntimeRep SumRep TYPE TupleRep Unlifted UnliftedRep UnliftedType WordRep"),
    ("GHC.Exts", Some("kind-level equalities"), "~~"),
    ("GHC.Exts", Some("the foreign function interface (FFI)"), "FunPtr Ptr"),
    ("GHC.Exts", None, "Any FUN IsList Item SPEC SpecConstrAnnotation currentCallStack fromList fromListN noinline toList"),
    ("GHC.Stack", None, "CostCentre CostCentreStack currentCallStack errorWithStackTrace renderStack whoCreated"),
    ("GHC.TypeLits", None, "CharToNat CmpChar ConsSymbol KnownChar NatToChar SChar SNat SSymbol UnconsSymbol charVal \
        cmpNat cmpSymbol fromSNat natSing natVal' symbolSing symbolVal' withKnownNat withSomeSNat"),
    ("System.Environment", None, "getExecutablePath"),
    ("System.IO", None, "hGetBuf hGetBufNonBlocking hGetBufSome hPutBuf hPutBufNonBlocking hShow \
        openBinaryTempFileWithDefaultPermissions openTempFileWithDefaultPermissions utf16 utf16be utf16le utf32 utf32be \
        utf32le utf8_bom"),
    ("System.Mem", None, "disableAllocationLimit enableAllocationLimit getAllocationCounter setAllocationCounter"),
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
