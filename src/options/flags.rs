//! Flags in GHC's spelling, from the command line and from `OPTIONS_GHC` pragmas.

use std::collections::BTreeSet;
use std::fmt;
use std::path::PathBuf;

use hfc_frontend::Language;

use super::warnings::{Warnings, warning_names};
use crate::report::closest;

/// What decides how a module is checked.
#[derive(Clone, Default, Hash)]
pub struct CheckFlags {
    pub language: Language,
    pub warnings: Warnings,
    /// `Some(0)` lifts the limit.
    pub reduction_depth: Option<u32>,
    /// Shuffles the solver's work list.
    pub solver_seed: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dump {
    Elaborated,
    Optimised,
    Clif,
    Assembly,
}

#[derive(Clone, Default)]
pub struct Flags {
    pub check: CheckFlags,
    pub search_path: Vec<PathBuf>,
    /// `-O0`
    pub quick: bool,
    pub core_lint: bool,
    pub dumps: BTreeSet<Dump>,
    pub force_recompilation: bool,
    pub verbose: bool,
}

pub enum FlagError {
    Invalid(String),
    Unknown(String),
    UnknownWarning(String),
    Unsupported(String),
}

const SWITCHES: &[&str] = &[
    "-O0",
    "-O",
    "-O2",
    "-Wall",
    "-Werror",
    "-w",
    "-dcore-lint",
    "-ddump-ds",
    "-ddump-simpl",
    "-ddump-clif",
    "-ddump-asm",
    "-fforce-recomp",
    "-fno-code",
    "--make",
];

/// Beginnings of flags that only tune GHC's optimiser, linker or output, and so do not change what a program means.
const WITHOUT_EFFECT: &[&str] = &[
    "-H",
    "-dno-",
    "-dsuppress-",
    "-dynamic",
    "-fasm",
    "-fcse",
    "-fdicts-",
    "-fexcess-precision",
    "-fexpose-",
    "-ffull-laziness",
    "-fignore-",
    "-fllvm",
    "-fmax-",
    "-fno-",
    "-fobject-code",
    "-fprint-",
    "-fsimpl",
    "-fspec",
    "-fstatic-argument-transformation",
    "-funbox-",
    "-funfolding-",
    "-haddock",
    "-j",
    "-no-keep-",
    "-opt",
    "-package",
    "-rtsopts",
    "-static",
    "-threaded",
    "-with-rtsopts",
];

impl Flags {
    pub fn apply(&mut self, flag: &str) -> Result<(), FlagError> {
        let after = |prefixes: &[&str]| prefixes.iter().find_map(|prefix| flag.strip_prefix(prefix));
        let mut warning = |name: &str| self.check.warnings.apply(name).ok_or(FlagError::UnknownWarning(flag.into()));
        let not_a_number = |_| FlagError::Invalid(format!("{flag} needs a whole number after the `=`"));
        match flag {
            "-w" => warning("not")?,
            "-O0" | "-O" | "-O1" | "-O2" | "-O3" => self.quick = flag == "-O0",
            "-v0" | "-v" | "-v1" | "-v2" | "-v3" => self.verbose = flag != "-v0",
            "-dcore-lint" => self.core_lint = true,
            "-ddump-ds" => self.dumps.extend([Dump::Elaborated]),
            "-ddump-simpl" => self.dumps.extend([Dump::Optimised]),
            "-ddump-clif" => self.dumps.extend([Dump::Clif]),
            "-ddump-asm" => self.dumps.extend([Dump::Assembly]),
            "-fforce-recomp" => self.force_recompilation = true,
            "-cpp" => return self.apply("-XCPP"),
            "-i" => self.search_path.clear(),
            _ if let Some(name) = after(&["-X"]) => {
                self.check.language.set(name).map_err(|error| FlagError::Invalid(error.to_string()))?;
            }
            _ if let Some(folders) = after(&["-i"]) => self.search_path.extend(folders.split(':').map(PathBuf::from)),
            _ if let Some(name) = after(&["-W", "-fwarn-"]) => warning(name)?,
            _ if let Some(name) = after(&["-fno-warn-"]) => warning(&format!("no-{name}"))?,
            _ if let Some(depth) = after(&["-freduction-depth=", "-fcontext-stack=", "-ftype-function-depth="]) => {
                self.check.reduction_depth = Some(depth.parse().map_err(not_a_number)?);
            }
            _ if let Some(seed) = after(&["-dsolver-seed="]) => {
                self.check.solver_seed = Some(seed.parse().map_err(not_a_number)?);
            }
            _ if after(&["-fdefer-", "-fplugin", "-fglasgow-exts", "-main-is", "-pgmF", "-prof"]).is_some() => {
                return Err(FlagError::Unsupported(flag.into()));
            }
            _ if after(WITHOUT_EFFECT).is_some() => {}
            _ => return Err(FlagError::Unknown(flag.into())),
        }
        Ok(())
    }
}

impl fmt::Display for FlagError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FlagError::Invalid(message) => f.write_str(message),
            FlagError::Unsupported(flag) => write!(f, "hfc does not support the flag {flag}"),
            FlagError::Unknown(flag) | FlagError::UnknownWarning(flag) => {
                write!(f, "unknown flag {flag}")?;
                let warnings = warning_names().flat_map(|name| [format!("-W{name}"), format!("-Wno-{name}")]);
                let known: Vec<_> = SWITCHES.iter().map(|&switch| switch.to_owned()).chain(warnings).collect();
                match closest(flag, known.iter().map(String::as_str)) {
                    Some(similar) => write!(f, "; did you mean {similar}?"),
                    None => Ok(()),
                }
            }
        }
    }
}
