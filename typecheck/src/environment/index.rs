//! Finds the instances that could apply to some arguments without trying them all.

use hfc_core::{Head, Shape, Type};
use rustc_hash::FxHashMap;

/// The instances of one class or family, indexed by the head of each argument.
#[derive(Debug)]
pub(super) struct Index<T> {
    entries: Vec<T>,
    columns: Vec<Column>,
}

#[derive(Debug, Default)]
struct Column {
    by_head: FxHashMap<Head, Vec<usize>>,
    headless: Vec<usize>,
}

impl<T> Default for Index<T> {
    fn default() -> Index<T> {
        Index { entries: Vec::new(), columns: Vec::new() }
    }
}

fn rigid_head(ty: Type) -> Option<Head> {
    match ty.shape() {
        Shape::Con(Head::Family(_), _) => None,
        Shape::Con(Head::FatArrow, _) => Some(Head::Arrow),
        Shape::Con(head, _) => Some(head),
        _ => None,
    }
}

impl<T: Clone> Index<T> {
    pub fn insert(&mut self, patterns: &[Type], entry: T) {
        // Data instances may be eta-reduced to different lengths; only the columns that all of them have are kept.
        if self.entries.is_empty() {
            self.columns.resize_with(patterns.len(), Column::default);
        }
        self.columns.truncate(patterns.len());
        for (column, &pattern) in self.columns.iter_mut().zip(patterns) {
            match rigid_head(pattern) {
                Some(head) => column.by_head.entry(head).or_default().push(self.entries.len()),
                None => column.headless.push(self.entries.len()),
            }
        }
        self.entries.push(entry);
    }

    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// A superset of the entries that unify with the arguments, in order of insertion.
    pub fn candidates(&self, arguments: &[Type]) -> Vec<T> {
        let narrowed = self.columns.iter().zip(arguments).filter_map(|(column, &argument)| {
            let headed = column.by_head.get(&rigid_head(argument)?).map_or(&[][..], Vec::as_slice);
            Some((headed, &column.headless))
        });
        let Some((headed, headless)) = narrowed.min_by_key(|(headed, headless)| headed.len() + headless.len()) else {
            return self.entries.clone();
        };
        let mut positions = [headed, headless].concat();
        positions.sort_unstable();
        positions.into_iter().map(|position| self.entries[position].clone()).collect()
    }
}
