//! GHC's warnings and their groups.

use std::collections::BTreeSet;

const DEFAULT: &[&str] = &[
    "deprecations",
    "deprecated-flags",
    "deriving-defaults",
    "duplicate-exports",
    "empty-enumerations",
    "inaccessible-code",
    "missing-fields",
    "missing-methods",
    "overflowed-literals",
    "overlapping-patterns",
    "tabs",
    "unrecognised-pragmas",
    "unrecognised-warning-flags",
];

/// What `-W` adds to the default.
const EXTRA: &[&str] = &[
    "dodgy-exports",
    "dodgy-imports",
    "incomplete-patterns",
    "unused-foralls",
    "unused-imports",
    "unused-local-binds",
    "unused-matches",
    "unused-pattern-binds",
    "unused-top-binds",
    "unused-type-patterns",
];

/// What `-Wall` adds to `-W`.
const ALL: &[&str] = &[
    "incomplete-record-updates",
    "incomplete-uni-patterns",
    "missing-pattern-synonym-signatures",
    "missing-signatures",
    "name-shadowing",
    "orphans",
    "type-defaults",
    "unused-do-bind",
    "unused-record-wildcards",
    "wrong-do-bind",
];

/// What `-Weverything` adds to `-Wall`.
const EVERYTHING: &[&str] = &[
    "compat-unqualified-imports",
    "deriving-typeable",
    "duplicate-constraints",
    "identities",
    "implicit-prelude",
    "let-generalisation",
    "missing-deriving-strategies",
    "missing-export-lists",
    "missing-exported-signatures",
    "missing-home-modules",
    "missing-import-lists",
    "missing-kind-signatures",
    "missing-local-signatures",
    "monomorphism-restriction",
    "noncanonical-monad-instances",
    "noncanonical-monoid-instances",
    "partial-fields",
    "partial-type-signatures",
    "redundant-bang-patterns",
    "redundant-constraints",
    "simplifiable-class-constraints",
    "star-is-type",
    "unticked-promoted-constructors",
    "unused-packages",
    "x-partial",
];

pub fn every_warning() -> impl Iterator<Item = &'static str> {
    [DEFAULT, EXTRA, ALL, EVERYTHING].into_iter().flatten().copied()
}

/// The warnings that a name stands for.
fn members(name: &str) -> Option<Vec<&'static str>> {
    Some(match name {
        "default" => DEFAULT.to_vec(),
        "" | "extra" => [DEFAULT, EXTRA].concat(),
        "all" => [DEFAULT, EXTRA, ALL].concat(),
        "everything" => every_warning().collect(),
        "compat" => vec!["compat-unqualified-imports"],
        "unused-binds" => vec!["unused-local-binds", "unused-pattern-binds", "unused-top-binds"],
        "warnings-deprecations" => vec!["deprecations"],
        _ => vec![every_warning().find(|&warning| warning == name)?],
    })
}

#[derive(Clone, Debug, Hash)]
pub struct Warnings {
    enabled: BTreeSet<&'static str>,
    fatal: BTreeSet<&'static str>,
}

impl Default for Warnings {
    fn default() -> Warnings {
        Warnings { enabled: DEFAULT.iter().copied().collect(), fatal: BTreeSet::new() }
    }
}

impl Warnings {
    pub fn none() -> Warnings {
        Warnings { enabled: BTreeSet::new(), fatal: BTreeSet::new() }
    }

    pub fn enabled(&self) -> Vec<&'static str> {
        self.enabled.iter().copied().collect()
    }

    pub fn is_enabled(&self, name: &str) -> bool {
        self.enabled.contains(name)
    }

    pub fn is_fatal(&self, name: &str) -> bool {
        self.fatal.contains(name)
    }

    /// Applies a flag, given without its `-W`. `None` if it names no warning.
    pub fn apply(&mut self, flag: &str) -> Option<()> {
        let remove = |set: &mut BTreeSet<&str>, names: Vec<&str>| set.retain(|name| !names.contains(name));
        match (flag, flag.split_once('=')) {
            ("error", _) => self.fatal.extend(every_warning()),
            ("warn" | "no-error", _) => self.fatal.clear(),
            ("not", _) => self.enabled.clear(),
            (_, Some(("error", name))) => {
                self.enabled.extend(members(name)?);
                self.fatal.extend(members(name)?);
            }
            (_, Some(("warn" | "no-error", name))) => remove(&mut self.fatal, members(name)?),
            _ => match flag.strip_prefix("no-") {
                Some(name) => remove(&mut self.enabled, members(name)?),
                None => self.enabled.extend(members(flag)?),
            },
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::Warnings;

    fn after(flags: &[&str]) -> Warnings {
        let mut warnings = Warnings::default();
        flags.iter().for_each(|flag| warnings.apply(flag).unwrap());
        warnings
    }

    #[test]
    fn later_flags_override_groups() {
        let warnings = after(&["all", "no-unused-binds", "unused-top-binds"]);
        let enabled =
            ["name-shadowing", "unused-local-binds", "unused-top-binds"].map(|name| warnings.is_enabled(name));
        assert_eq!(enabled, [true, false, true]);
    }

    #[test]
    fn only_a_named_error_enables_its_warning() {
        assert!(!after(&["error"]).is_enabled("orphans"));
        let warnings = after(&["error", "error=orphans", "warn=tabs"]);
        assert!(warnings.is_enabled("orphans") && warnings.is_fatal("orphans") && !warnings.is_fatal("tabs"));
    }
}
