//! GHC's warnings and their groups.

use hfc_source::{Warning, WarningSet};

/// Each holds the one before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Group {
    Default,
    Extra,
    All,
    Everything,
}

impl Group {
    /// The least group that holds a warning.
    fn of(warning: Warning) -> Group {
        match warning {
            Warning::Deprecations
            | Warning::DerivingDefaults
            | Warning::DuplicateExports
            | Warning::InaccessibleCode
            | Warning::MissingFields
            | Warning::MissingMethods
            | Warning::OverlappingPatterns
            | Warning::Tabs
            | Warning::UnrecognisedPragmas
            | Warning::UnrecognisedWarningFlags => Group::Default,
            Warning::DodgyExports
            | Warning::DodgyImports
            | Warning::IncompletePatterns
            | Warning::UnusedForalls
            | Warning::UnusedImports
            | Warning::UnusedLocalBinds
            | Warning::UnusedMatches
            | Warning::UnusedPatternBinds
            | Warning::UnusedTopBinds => Group::Extra,
            Warning::IncompleteRecordUpdates
            | Warning::IncompleteUniPatterns
            | Warning::MissingSignatures
            | Warning::NameShadowing
            | Warning::TypeDefaults => Group::All,
            _ => Group::Everything,
        }
    }

    fn members(self) -> WarningSet {
        Warning::ALL.iter().copied().filter(|&warning| Group::of(warning) <= self).collect()
    }
}

/// GHC's names for checks that hfc does not make. They are accepted, so that flags written for GHC work.
const UNCHECKED: &str = "
    all-missed-specialisations ambiguous-fields compat compat-unqualified-imports cpp-undef deferred-type-errors
    deprecated-flags deriving-typeable duplicate-constraints empty-enumerations forall-identifier gadt-mono-local-binds
    identities missed-specialisations missing-exported-signatures missing-home-modules missing-kind-signatures
    missing-local-signatures missing-pattern-synonym-signatures missing-poly-kind-signatures missing-role-annotations
    missing-safe-haskell-mode monomorphism-restriction noncanonical-monad-instances noncanonical-monoid-instances
    operator-whitespace orphans overflowed-literals partial-fields partial-type-signatures prepositive-qualified-module
    redundant-bang-patterns redundant-constraints redundant-record-wildcards redundant-strictness-flags safe
    simplifiable-class-constraints term-variable-capture trustworthy-safe type-equality-requires-operators typed-holes
    unbanged-strict-patterns unsafe unused-do-bind unused-packages unused-record-wildcards unused-type-patterns
    wrong-do-bind x-partial";

pub fn warning_names() -> impl Iterator<Item = &'static str> {
    Warning::ALL.iter().map(|warning| warning.name()).chain(UNCHECKED.split_whitespace())
}

/// The warnings that a name stands for.
fn members(name: &str) -> Option<WarningSet> {
    Some(match name {
        "default" => Group::Default.members(),
        "" | "extra" => Group::Extra.members(),
        "all" => Group::All.members(),
        "everything" => Group::Everything.members(),
        "unused-binds" => {
            WarningSet::from_iter([Warning::UnusedLocalBinds, Warning::UnusedPatternBinds, Warning::UnusedTopBinds])
        }
        "warnings-deprecations" => WarningSet::from_iter([Warning::Deprecations]),
        _ if warning_names().any(|known| known == name) => Warning::named(name).into_iter().collect(),
        _ => return None,
    })
}

#[derive(Clone, Copy, Debug, Hash)]
pub struct Warnings {
    pub enabled: WarningSet,
    pub fatal: WarningSet,
}

impl Default for Warnings {
    fn default() -> Warnings {
        Warnings { enabled: Group::Default.members(), fatal: WarningSet::default() }
    }
}

impl Warnings {
    pub fn none() -> Warnings {
        Warnings { enabled: WarningSet::default(), fatal: WarningSet::default() }
    }

    /// Applies a flag, given without its `-W`. `None` if it names no warning.
    pub fn apply(&mut self, flag: &str) -> Option<()> {
        match (flag, flag.split_once('=')) {
            ("error", _) => self.fatal = Group::Everything.members(),
            ("warn" | "no-error", _) => self.fatal = WarningSet::default(),
            ("not", _) => self.enabled = WarningSet::default(),
            (_, Some(("error", name))) => {
                let named = members(name)?;
                (self.enabled, self.fatal) = (self.enabled.union(named), self.fatal.union(named));
            }
            (_, Some(("warn" | "no-error", name))) => self.fatal = self.fatal.without(members(name)?),
            _ => match flag.strip_prefix("no-") {
                Some(name) => self.enabled = self.enabled.without(members(name)?),
                None => self.enabled = self.enabled.union(members(flag)?),
            },
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use hfc_source::Warning::{NameShadowing, Tabs, UnusedLocalBinds, UnusedTopBinds};

    use super::Warnings;

    fn after(flags: &[&str]) -> Warnings {
        let mut warnings = Warnings::default();
        flags.iter().for_each(|flag| warnings.apply(flag).unwrap());
        warnings
    }

    #[test]
    fn later_flags_override_groups() {
        let warnings = after(&["all", "no-unused-binds", "unused-top-binds"]);
        let enabled = [NameShadowing, UnusedLocalBinds, UnusedTopBinds].map(|it| warnings.enabled.contains(it));
        assert_eq!(enabled, [true, false, true]);
    }

    #[test]
    fn only_a_named_error_enables_its_warning() {
        assert!(!after(&["error"]).enabled.contains(NameShadowing));
        let Warnings { enabled, fatal } = after(&["error", "error=name-shadowing", "warn=tabs", "orphans"]);
        assert!(enabled.contains(NameShadowing) && fatal.contains(NameShadowing) && !fatal.contains(Tabs));
    }
}
