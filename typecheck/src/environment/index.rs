//! Finds the instances that could apply to some arguments without trying them all.
//!
//! The entries are split by the head of each argument, and a search takes the argument that leaves fewest. Where many
//! have one head, they are split in the same way by that head's own arguments: a path index, built only where it pays.

use hfc_core::{Head, Shape, Type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The most entries with one head that are not split further.
const CROWD: usize = 8;
/// A pattern that is larger than this as a tree is not looked into.
const LARGEST_PATTERN: u32 = 1000;

/// The instances of one class or family.
#[derive(Debug)]
pub(crate) struct Index<T> {
    entries: Vec<T>,
    columns: Vec<Column>,
}

/// What some entries have at one place, by their positions.
#[derive(Debug, Default)]
struct Column {
    by_head: FxHashMap<(Head, usize), Bucket>,
    headless: Vec<usize>,
}

#[derive(Debug, Default)]
struct Bucket {
    positions: Vec<usize>,
    /// The head's arguments in the entries that are not in `columns` yet.
    unsplit: Vec<&'static [Type]>,
    columns: Vec<Column>,
}

/// Which entries a search must find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    /// Those that the arguments are an instance of.
    Matching,
    /// Those that they could become an instance of.
    Unifying,
}

/// Disjoint lists of positions.
type Found<'i> = SmallVec<[&'i [usize]; 4]>;

impl<T> Default for Index<T> {
    fn default() -> Index<T> {
        Index { entries: Vec::new(), columns: Vec::new() }
    }
}

fn rigid_head(ty: Type) -> Option<(Head, &'static [Type])> {
    match ty.shape() {
        Shape::Con(Head::Family(_), _) => None,
        Shape::Con(Head::FatArrow, arguments) => Some((Head::Arrow, arguments)),
        Shape::Con(head, arguments) => Some((head, arguments)),
        _ => None,
    }
}

fn insert(columns: &mut [Column], patterns: &[Type], position: usize) {
    for (column, &pattern) in columns.iter_mut().zip(patterns) {
        match rigid_head(pattern).filter(|_| pattern.canonical().size() <= LARGEST_PATTERN) {
            Some((head, arguments)) => {
                column.by_head.entry((head, arguments.len())).or_default().add(position, arguments)
            }
            None => column.headless.push(position),
        }
    }
}

impl Bucket {
    fn add(&mut self, position: usize, arguments: &'static [Type]) {
        self.positions.push(position);
        if arguments.is_empty() {
            return;
        }
        self.unsplit.push(arguments);
        if self.positions.len() > CROWD {
            self.columns.resize_with(arguments.len(), Column::default);
            let positions = &self.positions[self.positions.len() - self.unsplit.len()..];
            for (arguments, &position) in self.unsplit.drain(..).zip(positions) {
                insert(&mut self.columns, arguments, position);
            }
        }
    }
}

/// `None` if no argument rules anything out.
fn narrow<'i>(columns: &'i [Column], arguments: &[Type], search: Search) -> Option<Found<'i>> {
    let by_column = columns.iter().zip(arguments).filter_map(|(column, &argument)| {
        let Some((head, inner)) = rigid_head(argument) else {
            return (search == Search::Matching).then(|| Found::from_slice(&[&column.headless]));
        };
        let mut found = column.by_head.get(&(head, inner.len())).map_or_else(Found::new, |bucket| {
            narrow(&bucket.columns, inner, search).unwrap_or_else(|| Found::from_slice(&[&bucket.positions]))
        });
        found.push(&column.headless);
        Some(found)
    });
    by_column.min_by_key(|found| found.iter().map(|positions| positions.len()).sum::<usize>())
}

impl<T> Index<T> {
    pub fn insert(&mut self, patterns: &[Type], entry: T) {
        // Data instances may be eta-reduced to different lengths; only the columns that all of them have are kept.
        if self.entries.is_empty() {
            self.columns.resize_with(patterns.len(), Column::default);
        }
        self.columns.truncate(patterns.len());
        insert(&mut self.columns, patterns, self.entries.len());
        self.entries.push(entry);
    }

    pub(super) fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// A superset of the entries that are sought, in order of insertion.
    pub fn candidates(&self, arguments: &[Type], search: Search) -> impl Iterator<Item = &T> + use<'_, T> {
        let mut positions = SmallVec::<[usize; 8]>::new();
        match narrow(&self.columns, arguments, search) {
            Some(found) => found.into_iter().for_each(|list| positions.extend_from_slice(list)),
            None => positions.extend(0..self.entries.len()),
        }
        positions.sort_unstable();
        positions.into_iter().map(|position| &self.entries[position])
    }
}
