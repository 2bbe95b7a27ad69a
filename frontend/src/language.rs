//! Editions, and the flags that switch extensions on and off.

use std::fmt;

use hfc_source::closest;

use crate::{Extension as X, Extensions};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Edition {
    Haskell98,
    Haskell2010,
    #[default]
    Ghc2021,
    Ghc2024,
}

const EDITIONS: [(&str, Edition); 4] = [
    ("Haskell98", Edition::Haskell98),
    ("Haskell2010", Edition::Haskell2010),
    ("GHC2021", Edition::Ghc2021),
    ("GHC2024", Edition::Ghc2024),
];

const EVERY_EDITION: &[X] =
    &[X::FieldSelectors, X::ImplicitPrelude, X::MonomorphismRestriction, X::StarIsType, X::TraditionalRecordSyntax];
const BOTH_REPORTS: &[X] = &[X::CUSKs, X::DatatypeContexts, X::DeepSubsumption];
const ONLY_98: &[X] = &[X::NondecreasingIndentation, X::NPlusKPatterns];
const SINCE_2010: &[X] = &[X::DoAndIfThenElse, X::EmptyDataDecls, X::ForeignFunctionInterface, X::PatternGuards];
#[rustfmt::skip]
const SINCE_2021: &[X] = &[
    X::BangPatterns, X::BinaryLiterals, X::ConstrainedClassMethods, X::ConstraintKinds, X::DeriveDataTypeable,
    X::DeriveFoldable, X::DeriveFunctor, X::DeriveGeneric, X::DeriveLift, X::DeriveTraversable, X::EmptyCase,
    X::EmptyDataDeriving, X::ExistentialQuantification, X::ExplicitForAll, X::ExplicitNamespaces, X::FlexibleContexts,
    X::FlexibleInstances, X::GADTSyntax, X::GeneralisedNewtypeDeriving, X::HexFloatLiterals, X::ImportQualifiedPost,
    X::InstanceSigs, X::KindSignatures, X::MultiParamTypeClasses, X::NamedFieldPuns, X::NamedWildCards,
    X::NumericUnderscores, X::PolyKinds, X::PostfixOperators, X::RankNTypes, X::ScopedTypeVariables,
    X::StandaloneDeriving, X::StandaloneKindSignatures, X::TupleSections, X::TypeApplications, X::TypeOperators,
    X::TypeSynonymInstances,
];
#[rustfmt::skip]
const SINCE_2024: &[X] = &[
    X::DataKinds, X::DerivingStrategies, X::DisambiguateRecordFields, X::GADTs, X::LambdaCase, X::MonoLocalBinds,
    X::RoleAnnotations,
];

const ALIASES: &[(&str, &[X])] = &[
    ("DoRec", &[X::RecursiveDo]),
    ("GeneralizedNewtypeDeriving", &[X::GeneralisedNewtypeDeriving]),
    ("NoLetGeneralization", &[X::NoLetGeneralisation]),
    ("PatternSignatures", &[X::ScopedTypeVariables]),
    ("PolymorphicComponents", &[X::RankNTypes]),
    ("Rank2Types", &[X::RankNTypes]),
    ("RecordPuns", &[X::NamedFieldPuns]),
    ("TypeInType", &[X::DataKinds, X::PolyKinds]),
];

/// Flags that change nothing in a program that hfc otherwise supports.
#[rustfmt::skip]
const WITHOUT_EFFECT: &[&str] = &[
    "AutoDeriveTypeable", "CApiFFI", "ExtendedLiterals", "GHCForeignImportPrim", "InterruptibleFFI", "JavaScriptFFI",
    "ListTuplePuns", "MonadFailDesugaring", "MonoPatBinds", "RelaxedLayout", "RelaxedPolyRec", "Safe", "Trustworthy",
    "UnliftedDatatypes", "UnliftedFFITypes", "UnliftedNewtypes", "Unsafe",
];

/// Flags that change the meaning of ordinary syntax, so that no single place uses them.
#[rustfmt::skip]
const PERVASIVE: &[&str] = &[
    "AlternativeLayoutRule", "AlternativeLayoutRuleTransitional", "LexicalNegation", "NamedDefaults",
    "NumDecimals", "OrPatterns", "OverloadedRecordUpdate", "ParallelArrays", "RebindableSyntax",
    "RequiredTypeArguments", "Strict",
];

fn implied(extension: X) -> &'static [X] {
    match extension {
        X::DeriveTraversable => &[X::DeriveFunctor, X::DeriveFoldable],
        X::DerivingVia => &[X::DerivingStrategies],
        X::DuplicateRecordFields | X::RecordWildCards => &[X::DisambiguateRecordFields],
        X::ExistentialQuantification
        | X::LiberalTypeSynonyms
        | X::QuantifiedConstraints
        | X::RankNTypes
        | X::ScopedTypeVariables => &[X::ExplicitForAll],
        X::FlexibleInstances => &[X::TypeSynonymInstances],
        X::FunctionalDependencies => &[X::MultiParamTypeClasses],
        X::GADTs => &[X::GADTSyntax, X::MonoLocalBinds],
        X::GuardedImpredicativity | X::ImpredicativeTypes => &[X::RankNTypes],
        X::MonadComprehensions => &[X::ParallelListComp],
        X::MultiParamTypeClasses => &[X::ConstrainedClassMethods],
        X::PolyKinds => &[X::KindSignatures],
        X::TemplateHaskell => &[X::TemplateHaskellQuotes],
        X::TypeFamilies => &[X::ExplicitNamespaces, X::KindSignatures, X::MonoLocalBinds],
        X::TypeFamilyDependencies => &[X::TypeFamilies],
        X::TypeOperators => &[X::ExplicitNamespaces],
        X::UnitsOfMeasure => &[X::DataKinds, X::TypeOperators],
        _ => &[],
    }
}

/// An edition and the flags given so far. The edition applies first, wherever it was named.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Language {
    edition: Edition,
    switches: Vec<(X, bool)>,
    unsupported: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownExtension {
    name: String,
    pub(crate) suggestion: Option<&'static str>,
}

impl fmt::Display for UnknownExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there is no extension called `{}`", self.name)?;
        self.suggestion.map_or(Ok(()), |suggestion| write!(f, "; did you mean `{suggestion}`?"))
    }
}

impl std::error::Error for UnknownExtension {}

impl Language {
    /// Applies what follows `-X` in a flag, or one name of a `LANGUAGE` pragma.
    pub fn set(&mut self, flag: &str) -> Result<(), UnknownExtension> {
        if let Some(&(_, edition)) = EDITIONS.iter().find(|(name, _)| *name == flag) {
            self.edition = edition;
        } else if !self.switch(flag, true) && !flag.strip_prefix("No").is_some_and(|name| self.switch(name, false)) {
            let names = X::ALL.iter().map(|extension| extension.name()).chain(EDITIONS.map(|(name, _)| name));
            let suggestion = closest(flag, names.map(|name| (name, name))).first().copied();
            return Err(UnknownExtension { name: flag.to_owned(), suggestion });
        }
        Ok(())
    }

    fn switch(&mut self, name: &str, on: bool) -> bool {
        if let Some(&extension) = X::ALL.iter().find(|extension| extension.name() == name) {
            self.switches.push((extension, on));
        } else if let Some((_, extensions)) = ALIASES.iter().find(|(alias, _)| *alias == name) {
            self.switches.extend(extensions.iter().map(|&extension| (extension, on)));
        } else if let Some(&flag) = PERVASIVE.iter().find(|flag| **flag == name) {
            self.unsupported.retain(|other| *other != flag);
            self.unsupported.extend(on.then_some(flag));
        } else {
            return WITHOUT_EFFECT.contains(&name);
        }
        true
    }

    /// The flags in force that hfc cannot honour in any program.
    pub(crate) fn unsupported(&self) -> &[&'static str] {
        &self.unsupported
    }

    pub(crate) fn extensions(&self) -> Extensions {
        fn enable(set: Extensions, extension: X) -> Extensions {
            let set = if extension == X::StandaloneKindSignatures { set.with(X::CUSKs, false) } else { set };
            implied(extension).iter().copied().fold(set.with(extension, true), enable)
        }
        let parts: &[&[X]] = match self.edition {
            Edition::Haskell98 => &[EVERY_EDITION, BOTH_REPORTS, ONLY_98],
            Edition::Haskell2010 => &[EVERY_EDITION, BOTH_REPORTS, SINCE_2010],
            Edition::Ghc2021 => &[EVERY_EDITION, SINCE_2010, SINCE_2021],
            Edition::Ghc2024 => &[EVERY_EDITION, SINCE_2010, SINCE_2021, SINCE_2024],
        };
        let edition = parts.iter().copied().flatten().copied().fold(Extensions::default(), enable);
        let switch =
            |set, &(extension, on): &(X, bool)| if on { enable(set, extension) } else { set.with(extension, false) };
        self.switches.iter().fold(edition, switch)
    }
}

#[cfg(test)]
mod tests {
    use super::{Language, X};

    fn language(flags: &[&str]) -> Language {
        let mut language = Language::default();
        flags.iter().for_each(|flag| language.set(flag).unwrap());
        language
    }

    #[test]
    fn the_edition_applies_before_other_flags() {
        let extensions = language(&["TypeFamilyDependencies", "NoMonoLocalBinds", "Haskell98"]).extensions();
        assert!(extensions.has(X::KindSignatures) && extensions.has(X::NPlusKPatterns));
        assert!(!extensions.has(X::MonoLocalBinds) && !extensions.has(X::BangPatterns));
    }

    #[test]
    fn names_that_begin_with_no_are_not_negations() {
        let extensions = language(&["NoLetGeneralisation", "NondecreasingIndentation"]).extensions();
        assert!(extensions.has(X::NoLetGeneralisation) && extensions.has(X::NondecreasingIndentation));
    }

    #[test]
    fn a_misspelling_gets_a_suggestion() {
        assert_eq!(Language::default().set("Gadts").unwrap_err().suggestion, Some("GADTs"));
    }
}
