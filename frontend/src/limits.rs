//! Bounds on the input, which keep every later phase within its time, stack and memory. `docs/commands.md` lists them.

use hfc_source::{Diagnostic, Span};

use crate::report::Code;

#[derive(Clone, Copy)]
pub struct Limit {
    pub most: usize,
    /// The words before and after "more than N".
    subject: &'static str,
    unit: &'static str,
}

impl Limit {
    pub fn exceeded(self, span: Span) -> Diagnostic {
        Code::Limit.at(span, format!("{} more than {} {}, which is hfc's limit", self.subject, self.most, self.unit))
    }
}

/// Keeps the memory for one file's syntax under a gigabyte.
pub const TOKENS: Limit = Limit { most: 3_000_000, subject: "this file has", unit: "tokens" };
/// A message may repeat a name several times.
pub const NAME_LENGTH: Limit = Limit { most: 10_000, subject: "this name has", unit: "bytes" };
/// Changing the base of a number takes more than linear time.
pub const DIGITS: Limit = Limit { most: 100_000, subject: "this number has", unit: "digits" };
pub const NESTING: Limit = Limit { most: 20_000, subject: "this is nested", unit: "levels deep" };
/// What is flat in the text, such as a list or a `do` block, is nested in Core. A statement takes about 6 kB of
/// stack.
pub const CHAIN: Limit = Limit { most: 110_000, subject: "this sequence, with those inside it, has", unit: "items" };
/// Each argument may instantiate the type of all the rest.
pub const ARGUMENTS: Limit = Limit { most: 20_000, subject: "this has", unit: "arguments or parameters" };
/// Each may have a kind variable, and opening those one by one takes quadratic time.
pub const TYPE_VARIABLES: Limit = Limit { most: 5_000, subject: "this binds", unit: "type variables" };
pub const COMPONENTS: Limit = Limit { most: 64, subject: "this tuple has", unit: "components" };
/// Each import copies its module's names into scope.
pub const IMPORTS: Limit = Limit { most: 2_000, subject: "this module has", unit: "imports" };
/// Their number is not bounded by the length of the text.
pub const WILDCARD_FIELDS: Limit =
    Limit { most: 1_000_000, subject: "the `..` of this module stand for", unit: "fields" };
