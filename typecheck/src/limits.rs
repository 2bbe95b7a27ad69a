//! What keeps the checker within bounds of time and memory.
//!
//! # The meter
//! Inference is exponential even for Haskell 98, and with undecidable instances it need not end. The common ways to get
//! there have limits of their own, which end in an error about one definition. The [`Meter`] is behind them all: it
//! counts the work on the whole module, in proportion to the time and memory that the work takes, and never by the
//! clock. When it runs out the check is abandoned by unwinding, as rustc does for a fatal error, so that no rule has to
//! provide for a failure that means nothing to it.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hfc_core::Type;
use hfc_source::{Diagnostic, Span};
use rustc_hash::FxHashSet;

/// The most distinct parts of an inferred type or of the expansion of a synonym. Each definition can square the size.
pub(crate) const LARGEST_TYPE: u32 = 50_000;

/// The allowance of a module is fixed, plus so much for each byte. Ordinary code takes about 50 a byte.
const ALLOWANCE: u64 = 160_000_000;
const ALLOWANCE_PER_BYTE: u64 = 200;

/// The sorts of work, with the cost of each.
#[derive(Clone, Copy)]
pub(crate) enum Work {
    /// Looking at a part of a type.
    Visit = 2,
    /// Making or copying something small, such as a part of a type.
    Copy = 24,
    /// A new type variable, or a part of a term.
    Node = 64,
    /// A step of the solver, with its evidence.
    Step = 128,
}

pub(crate) struct Meter {
    allowance: u64,
    used: Cell<u64>,
    /// [`Type::requests`] when it was last charged for.
    types_built: Cell<u64>,
    /// What is being worked on.
    place: Span,
}

struct Exhausted;

impl Meter {
    pub fn for_source(bytes: usize) -> Meter {
        let allowance = ALLOWANCE + ALLOWANCE_PER_BYTE * bytes as u64;
        Meter { allowance, used: Cell::new(0), types_built: Cell::new(Type::requests()), place: Span::NONE }
    }

    /// Anything more than a visit also pays for the types that have been built since, wherever that was.
    #[inline]
    pub fn spend(&self, work: Work, count: usize) {
        let mut cost = work as u64 * count as u64;
        if !matches!(work, Work::Visit) {
            let built = Type::requests();
            cost += Work::Copy as u64 * (built - self.types_built.replace(built));
        }
        self.used.set(self.used.get() + cost);
        if self.used.get() > self.allowance {
            abandon();
        }
    }

    pub fn is_too_large(&self, ty: Type) -> bool {
        let mut parts = FxHashSet::default();
        if ty.size() > LARGEST_TYPE {
            ty.walk(|part| parts.insert(part));
        }
        self.spend(Work::Visit, 2 * parts.len());
        parts.len() > LARGEST_TYPE as usize
    }

    /// A traversal keeps a table of the large parts that it has been to, which makes them dearer the larger it gets.
    #[inline]
    pub fn visit(&self, part: Type) {
        let visits = match part.size() {
            ..64 => 1,
            64..4096 => 3,
            _ => 12,
        };
        self.spend(Work::Visit, visits);
    }

    /// Notes what to point at if the meter runs out.
    pub fn work_on(&mut self, span: Span) {
        if !span.is_none() {
            self.place = span;
        }
    }

    pub fn used(&self) -> u64 {
        self.used.get()
    }

    pub fn exhaustion(&self) -> Diagnostic {
        Diagnostic::error("work-limit", self.place, "checking the types here takes more work than hfc allows a module")
            .note("this happens when types, or the instances and families that they need, grow very large")
    }
}

/// `what` names a type, as in "the type of `f`".
pub(crate) fn too_large(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error("type-too-large", span, format!("{what} has more than {LARGEST_TYPE} distinct parts"))
}

#[cold]
fn abandon() -> ! {
    resume_unwind(Box::new(Exhausted))
}

/// `None` if a meter ran out. What `work` was changing is then fit only for reading its diagnostics.
pub(crate) fn within_allowance<T>(work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Exhausted>() => None,
        Err(cause) => resume_unwind(cause),
    }
}
