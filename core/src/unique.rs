//! Identities for local variables.

use std::sync::atomic::{AtomicU32, Ordering};

/// Tells apart variables of one name. Its number varies between runs, so nothing may be ordered or named by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unique(pub(crate) u32);

const PLACEHOLDER: u32 = 1 << 31;

impl Unique {
    pub fn fresh() -> Unique {
        Unique::reserve(1)
    }

    /// The first of `count` consecutive fresh identities.
    pub(crate) fn reserve(count: u32) -> Unique {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        Unique(NEXT.fetch_add(count, Ordering::Relaxed))
    }

    /// The identity of something that the producer of the Core will replace. The producer numbers these itself.
    pub fn placeholder(index: usize) -> Unique {
        Unique(PLACEHOLDER | index as u32)
    }

    pub fn placeholder_index(self) -> Option<usize> {
        (self.0 & PLACEHOLDER != 0).then_some((self.0 & !PLACEHOLDER) as usize)
    }
}
