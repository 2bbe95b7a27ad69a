//! Interned text and module-qualified names.

use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::sync::LazyLock;

use lasso::{Spur, ThreadedRodeo};
use rustc_hash::FxBuildHasher;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

static INTERNER: LazyLock<ThreadedRodeo<Spur, FxBuildHasher>> =
    LazyLock::new(|| ThreadedRodeo::with_hasher(FxBuildHasher));

/// Interned text. It is ordered by the text, because the order of interning varies between runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(Spur);

impl Symbol {
    pub fn new(text: &str) -> Symbol {
        Symbol(INTERNER.get_or_intern(text))
    }

    pub fn as_str(self) -> &'static str {
        INTERNER.resolve(&self.0)
    }

    /// Whether this is spelt with symbols, so that it needs parentheses in prefix position.
    pub fn is_operator(self) -> bool {
        let text = self.as_str();
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        !text.starts_with(['(', '[']) && !text.chars().any(is_word)
    }

    /// The text as it is written in prefix position: `map`, `(+)`.
    pub fn prefix_form(self) -> String {
        if self.is_operator() { format!("({self})") } else { self.as_str().to_owned() }
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        if self == other { Ordering::Equal } else { self.as_str().cmp(other.as_str()) }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A table of symbols, kept by a binary format that writes each text once and refers to it by number.
#[derive(Clone, Copy)]
pub struct SymbolTable {
    pub number: fn(Symbol) -> Option<u32>,
    pub symbol: fn(u32) -> Option<Symbol>,
}

thread_local! {
    /// While this is set, the symbols that this thread serialises are numbers. Otherwise they are text.
    pub static SYMBOL_TABLE: Cell<Option<SymbolTable>> = const { Cell::new(None) };
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match SYMBOL_TABLE.get().and_then(|table| (table.number)(*self)) {
            Some(number) => serializer.serialize_u32(number),
            None => serializer.serialize_str(self.as_str()),
        }
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Symbol, D::Error> {
        #[derive(Deserialize)]
        struct Text<'a>(#[serde(borrow)] Cow<'a, str>);
        match SYMBOL_TABLE.get() {
            Some(table) => (table.symbol)(u32::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("no symbol")),
            None => Text::deserialize(deserializer).map(|text| Symbol::new(&text.0)),
        }
    }
}

/// A top-level entity: the module that defines it and its name there. The context says which namespace is meant.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name {
    pub module: Symbol,
    pub text: Symbol,
}

impl Name {
    pub fn new(module: &str, text: &str) -> Name {
        Name { module: Symbol::new(module), text: Symbol::new(text) }
    }

    /// Another name of the same module.
    pub fn sibling(self, text: &str) -> Name {
        Name { module: self.module, text: Symbol::new(text) }
    }
}

/// The unqualified name.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.text, f)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.module, self.text)
    }
}
