//! The warnings that hfc can give, under GHC's names.

macro_rules! warnings {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Warning {
            $($variant,)*
        }

        impl Warning {
            pub const ALL: &[Warning] = &[$(Warning::$variant,)*];

            /// The flag without its `-W`, which is also the code of the diagnostic.
            pub fn name(self) -> &'static str {
                match self {
                    $(Warning::$variant => $name,)*
                }
            }
        }
    };
}

warnings! {
    Deprecations "deprecations",
    DerivingDefaults "deriving-defaults",
    DodgyExports "dodgy-exports",
    DodgyImports "dodgy-imports",
    DuplicateExports "duplicate-exports",
    ImplicitPrelude "implicit-prelude",
    InaccessibleCode "inaccessible-code",
    IncompletePatterns "incomplete-patterns",
    IncompleteRecordUpdates "incomplete-record-updates",
    IncompleteUniPatterns "incomplete-uni-patterns",
    LetGeneralisation "let-generalisation",
    MissingDerivingStrategies "missing-deriving-strategies",
    MissingExportLists "missing-export-lists",
    MissingFields "missing-fields",
    MissingImportLists "missing-import-lists",
    MissingMethods "missing-methods",
    MissingSignatures "missing-signatures",
    NameShadowing "name-shadowing",
    OverlappingPatterns "overlapping-patterns",
    StarIsType "star-is-type",
    Tabs "tabs",
    TypeDefaults "type-defaults",
    UnrecognisedPragmas "unrecognised-pragmas",
    UnrecognisedWarningFlags "unrecognised-warning-flags",
    UntickedPromotedConstructors "unticked-promoted-constructors",
    UnusedForalls "unused-foralls",
    UnusedImports "unused-imports",
    UnusedLocalBinds "unused-local-binds",
    UnusedMatches "unused-matches",
    UnusedPatternBinds "unused-pattern-binds",
    UnusedTopBinds "unused-top-binds",
}

impl Warning {
    pub fn named(name: &str) -> Option<Warning> {
        Warning::ALL.iter().copied().find(|warning| warning.name() == name)
    }
}

const _: () = assert!(Warning::ALL.len() <= u64::BITS as usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WarningSet(u64);

impl WarningSet {
    pub fn contains(self, warning: Warning) -> bool {
        self.0 & (1 << warning as u32) != 0
    }

    pub fn union(self, other: WarningSet) -> WarningSet {
        WarningSet(self.0 | other.0)
    }

    pub fn without(self, other: WarningSet) -> WarningSet {
        WarningSet(self.0 & !other.0)
    }
}

impl FromIterator<Warning> for WarningSet {
    fn from_iter<I: IntoIterator<Item = Warning>>(warnings: I) -> WarningSet {
        WarningSet(warnings.into_iter().fold(0, |bits, warning| bits | 1 << warning as u32))
    }
}
