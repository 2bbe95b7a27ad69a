//! Language extensions.

macro_rules! extensions {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Extension {
            $($name,)*
        }

        impl Extension {
            pub(crate) const ALL: &[Extension] = &[$(Extension::$name,)*];

            /// The name as it is written in a `LANGUAGE` pragma.
            pub fn name(self) -> &'static str {
                match self {
                    $(Extension::$name => stringify!($name),)*
                }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes, BangPatterns, BinaryLiterals, BlockArguments, ConstrainedClassMethods, ConstraintKinds,
    CUSKs, DataKinds, DatatypeContexts, DeepSubsumption, DefaultSignatures, DeriveAnyClass, DeriveDataTypeable,
    DeriveFoldable, DeriveFunctor, DeriveGeneric, DeriveLift, DeriveTraversable, DerivingStrategies, DerivingVia,
    DisambiguateRecordFields, DoAndIfThenElse, EmptyCase, EmptyDataDecls, EmptyDataDeriving,
    ExistentialQuantification, ExplicitForAll, ExplicitNamespaces, ExtendedDefaultRules, FieldSelectors,
    FlexibleContexts, FlexibleInstances, ForeignFunctionInterface, FunctionalDependencies, GADTs, GADTSyntax,
    GeneralisedNewtypeDeriving, GuardedImpredicativity, HexFloatLiterals, ImplicitPrelude, ImportQualifiedPost,
    ImpredicativeTypes, IncoherentInstances, InstanceSigs, KindSignatures, LambdaCase, LiberalTypeSynonyms,
    MagicHash, MonoLocalBinds, MonomorphismRestriction, MultiParamTypeClasses, MultiWayIf, NamedFieldPuns,
    NamedWildCards, NegativeLiterals, NoLetGeneralisation, NondecreasingIndentation, NPlusKPatterns,
    NullaryTypeClasses, NumericUnderscores, OverlappingInstances, OverloadedLabels, OverloadedStrings,
    PackageImports, ParallelListComp, PatternGuards, PatternSynonyms, PolyKinds, PostfixOperators, PrincipalTypes,
    QuantifiedConstraints, RankNTypes, RecordWildCards, RecursiveDo, RoleAnnotations, ScopedTypeVariables,
    StandaloneDeriving, StandaloneKindSignatures, StarIsType, StrictData, TraditionalRecordSyntax, TupleSections,
    TypeAbstractions, TypeApplications, TypeFamilies, TypeFamilyDependencies, TypeOperators, TypeSynonymInstances,
    UnboxedTuples, UndecidableInstances, UndecidableSuperClasses, UnicodeSyntax, UnitsOfMeasure, ViewPatterns,
    // These are recognised only so that their use can be reported as unsupported.
    ApplicativeDo, Arrows, CPP, DuplicateRecordFields, ImplicitParams, LinearTypes, MonadComprehensions,
    MultilineStrings, OverloadedLists, OverloadedRecordDot, PartialTypeSignatures, QualifiedDo, QuasiQuotes,
    StaticPointers, TemplateHaskell, TemplateHaskellQuotes, TransformListComp, TypeData, UnboxedSums,
}

const _: () = assert!(Extension::ALL.len() <= u128::BITS as usize);

/// The extensions in force, with all that they imply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extensions(u128);

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u32) != 0
    }

    /// Switches one extension, without regard to what it implies.
    pub(crate) fn with(self, extension: Extension, on: bool) -> Extensions {
        let bit = 1 << extension as u32;
        Extensions(if on { self.0 | bit } else { self.0 & !bit })
    }
}
