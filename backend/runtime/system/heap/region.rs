//! A range of addresses that is mapped as far as it is needed.

use crate::memory::Address;
use crate::{os, process};

/// The distance between regions.
pub const SPAN: usize = 1 << 42;
const STEP: usize = 4 << 20;

pub struct Region {
    pub start: Address,
    mapped: usize,
}

impl Region {
    /// Region 0 would hold the executable.
    pub const fn new(number: usize) -> Region {
        Region { start: Address(number * SPAN), mapped: 0 }
    }

    pub fn ensure(&mut self, size: usize) {
        if size > self.mapped {
            // The first step keeps small pages, so that a small heap stays small.
            let (end, huge) = (size.next_multiple_of(STEP), self.mapped.max(STEP));
            os::map(Some(self.start.0 + self.mapped), end - self.mapped).unwrap_or_else(|| process::out_of_memory());
            os::prefer_huge_pages(self.start.bytes_on(huge), end - huge);
            self.mapped = end;
        }
    }

    /// Gives back the memory beyond the first bytes.
    pub fn release_after(&self, kept: usize) {
        let kept = kept.next_multiple_of(os::PAGE).min(self.mapped);
        os::release(self.start.bytes_on(kept), self.mapped - kept);
    }
}
