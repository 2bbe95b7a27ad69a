//! The lattices of the analysis. Strictness says what is *certain* to be evaluated, and so depends on the path taken.
//! Usage says what *may* be looked at, and is simply accumulated for each variable.

use smallvec::SmallVec;

/// How deep inside products a demand is followed.
const DEPTH: usize = 3;

/// How many variables a set remembers. Forgetting one is safe, and a bound keeps the analysis linear.
const MOST_VARIABLES: usize = 40;

/// A value is evaluated, and so are these fields of it, by ascending index.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Strictness(pub Vec<(u32, Strictness)>);

fn find<T>(entries: &[(u32, T)], key: u32) -> Option<&T> {
    entries.binary_search_by_key(&key, |entry| entry.0).ok().map(|position| &entries[position].1)
}

fn slot<T: Default>(entries: &mut Vec<(u32, T)>, key: u32) -> &mut T {
    let position = entries.binary_search_by_key(&key, |entry| entry.0).unwrap_or_else(|position| {
        entries.insert(position, (key, T::default()));
        position
    });
    &mut entries[position].1
}

impl Strictness {
    pub fn field(&self, index: u32) -> Option<&Strictness> {
        find(&self.0, index)
    }

    /// Adds what `other` evaluates.
    pub fn both(&mut self, other: &Strictness) {
        self.both_within(other, DEPTH);
    }

    fn both_within(&mut self, other: &Strictness, depth: usize) {
        for (index, inner) in other.0.iter().filter(|_| depth > 0) {
            slot(&mut self.0, *index).both_within(inner, depth - 1);
        }
    }

    /// Keeps only what `other` evaluates too.
    pub fn either(&mut self, other: &Strictness) {
        self.0.retain_mut(|(index, inner)| other.field(*index).map(|theirs| inner.either(theirs)).is_some());
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Usage {
    /// Whether the value itself is stored or passed on, so that it would have to be rebuilt from its fields.
    pub boxed: bool,
    /// Whether fields other than those listed may be looked at.
    pub all_fields: bool,
    pub fields: Vec<(u32, Usage)>,
}

impl Usage {
    pub const WHOLE: Usage = Usage { boxed: true, all_fields: true, fields: Vec::new() };
    /// For a value that is returned or is part of an error message, where rebuilding it costs little.
    pub const CONTENTS: Usage = Usage { boxed: false, all_fields: true, fields: Vec::new() };

    pub fn field(&self, index: u32) -> Option<Usage> {
        match find(&self.fields, index) {
            Some(listed) => Some(Usage { all_fields: listed.all_fields || self.all_fields, ..listed.clone() }),
            None => self.all_fields.then_some(Usage::CONTENTS),
        }
    }

    pub fn add(&mut self, other: &Usage) {
        self.add_within(other, DEPTH);
    }

    fn add_within(&mut self, other: &Usage, depth: usize) {
        self.boxed |= other.boxed;
        self.all_fields |= other.all_fields || depth == 0;
        for (index, inner) in other.fields.iter().filter(|_| depth > 0) {
            slot(&mut self.fields, *index).add_within(inner, depth - 1);
        }
    }
}

/// What is done with a value. One that has no usage is absent.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Demand {
    pub strictness: Option<Strictness>,
    pub usage: Option<Usage>,
}

impl Demand {
    pub const LAZY: Demand = Demand { strictness: None, usage: Some(Usage::WHOLE) };

    pub fn strict(usage: Usage) -> Demand {
        Demand { strictness: Some(Strictness::default()), usage: Some(usage) }
    }

    pub fn field(&self, index: u32) -> Demand {
        let strictness = self.strictness.as_ref().and_then(|it| it.field(index)).cloned();
        let usage = self.usage.as_ref().and_then(|it| it.field(index));
        Demand { usage: usage.or_else(|| strictness.as_ref().map(|_| Usage::default())), strictness }
    }
}

/// The variables that a term is certain to evaluate, by their numbers. One that diverges may be said to evaluate any.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Forced {
    variables: SmallVec<[(u32, Strictness); 2]>,
    pub diverges: bool,
}

impl Forced {
    pub fn bottom() -> Forced {
        Forced { diverges: true, ..Forced::default() }
    }

    pub fn add(&mut self, variable: u32, strictness: &Strictness) {
        let position = self.variables.binary_search_by_key(&variable, |entry| entry.0).unwrap_or_else(|position| {
            self.variables.insert(position, (variable, Strictness::default()));
            position
        });
        self.variables[position].1.both(strictness);
        if self.variables.len() > MOST_VARIABLES {
            self.variables.remove(MOST_VARIABLES / 2);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.variables.is_empty()
    }

    pub fn contains(&self, variable: u32) -> bool {
        find(&self.variables, variable).is_some()
    }

    pub fn remove(&mut self, variable: u32) -> Option<Strictness> {
        let position = self.variables.binary_search_by_key(&variable, |entry| entry.0).ok()?;
        Some(self.variables.remove(position).1)
    }

    /// For terms that are both evaluated.
    pub fn both(&mut self, other: &Forced) {
        other.variables.iter().for_each(|(variable, strictness)| self.add(*variable, strictness));
        self.diverges |= other.diverges;
    }

    /// For terms of which one is evaluated.
    pub fn either(mut self, other: Forced) -> Forced {
        match (self.diverges, other.diverges) {
            (true, false) => other,
            (false, true) => self,
            _ => {
                let theirs = |variable: u32| find(&other.variables, variable);
                self.variables.retain(|(variable, ours)| theirs(*variable).map(|theirs| ours.either(theirs)).is_some());
                self
            }
        }
    }
}
