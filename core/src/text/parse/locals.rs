//! Local scopes, and abbreviations.
//!
//! An abbreviation is a macro: its free variables mean what they mean where it is used. Reading it afresh at each use
//! would take exponential time, so the last reading is kept with the variables that it looked up, and serves for as long
//! as those names mean the same.

use hfc_source::{OrderedMap, Symbol};
use rustc_hash::FxHashMap;

use super::lexer::Kind;
use super::{Parsed, Parser, limit_error, scope_error};
use crate::effort::spend;
use crate::{Binder, Coercion, Type, Unique};

/// Under ever new binders no reading serves twice, and the time is exponential after all.
const MOST_REREAD: usize = 5_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Type(Symbol),
    Value(Symbol),
}

#[derive(Default)]
pub(super) struct Locals {
    /// Each with its position in `trail`.
    bound: FxHashMap<Key, (Binder, usize)>,
    /// What each binder hid.
    trail: Vec<(Key, Option<(Binder, usize)>)>,
    /// For each abbreviation being read: the length of `trail` at its start, and its lookups of outer names.
    readings: Vec<(usize, Lookups)>,
}

type Lookups = OrderedMap<Key, Option<Unique>>;

impl Locals {
    pub fn bind(&mut self, binder: Binder) {
        let key = match binder {
            Binder::Type(binder) => Key::Type(binder.var.name),
            Binder::Value(var) => Key::Value(var.name),
        };
        let hidden = self.bound.insert(key, (binder, self.trail.len()));
        self.trail.push((key, hidden));
    }

    pub fn lookup(&mut self, key: Key) -> Option<Binder> {
        let found = self.bound.get(&key).copied();
        if let Some((start, lookups)) = self.readings.last_mut()
            && found.is_none_or(|(_, position)| position < *start)
        {
            lookups.insert(key, found.map(|(binder, _)| binder.id()));
        }
        found.map(|(binder, _)| binder)
    }

    /// Makes the lookups again, and says whether they give what they gave.
    fn repeat(&mut self, lookups: &Lookups) -> bool {
        spend(2 * lookups.len());
        lookups.iter().all(|(&key, &earlier)| self.lookup(key).map(Binder::id) == earlier)
    }
}

pub(super) struct Abbreviation {
    /// The position of the first token of its right side.
    start: usize,
    is_type: bool,
    state: State,
}

enum State {
    Unread,
    Reading,
    Read(Expansion, Lookups),
}

#[derive(Clone)]
pub(super) enum Expansion {
    Type(Type),
    Coercion(Coercion),
}

impl Abbreviation {
    pub fn new(start: usize, is_type: bool) -> Abbreviation {
        Abbreviation { start, is_type, state: State::Unread }
    }
}

impl Parser<'_> {
    /// Parses, and then forgets the variables that were bound meanwhile.
    pub(super) fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mark = self.locals.trail.len();
        let result = parse(self)?;
        for (key, hidden) in self.locals.trail.drain(mark..).rev() {
            match hidden {
                Some(outer) => self.locals.bound.insert(key, outer),
                None => self.locals.bound.remove(&key),
            };
        }
        Ok(result)
    }

    /// Reads the use of an abbreviation.
    pub(super) fn expansion(&mut self) -> Parsed<Expansion> {
        let &Kind::Abbreviation(name) = self.peek() else { return Err(self.expected("an abbreviation")) };
        let span = self.span();
        let Some(abbreviation) = self.abbreviations.get_mut(&name) else {
            return Err(scope_error(span, format!("the abbreviation `%{name}` is not declared")));
        };
        let (start, is_type, resume) = (abbreviation.start, abbreviation.is_type, self.position + 1);
        let (expansion, lookups) = match std::mem::replace(&mut abbreviation.state, State::Reading) {
            State::Reading => return Err(scope_error(span, format!("the abbreviation `%{name}` contains itself"))),
            State::Read(expansion, lookups) if self.locals.repeat(&lookups) => (expansion, lookups),
            State::Read(..) | State::Unread => {
                self.position = start;
                self.locals.readings.push((self.locals.trail.len(), Lookups::default()));
                let expansion =
                    if is_type { Expansion::Type(self.ty()?) } else { Expansion::Coercion(self.coercion()?) };
                self.expect_end()?;
                self.expanded += self.position - start;
                if self.expanded > self.tokens.len() + MOST_REREAD {
                    return Err(limit_error(span, format!("abbreviations expand to more than {MOST_REREAD} tokens")));
                }
                let lookups = self.locals.readings.pop().unwrap_or_default().1;
                // An enclosing abbreviation depends on these names too.
                self.locals.repeat(&lookups);
                (expansion, lookups)
            }
        };
        self.position = resume;
        let state = State::Read(expansion.clone(), lookups);
        self.abbreviations.insert(name, Abbreviation { start, is_type, state });
        Ok(expansion)
    }
}
