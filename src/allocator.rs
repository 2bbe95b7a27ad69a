//! The compiler's allocator: a free list for each size and thread, over regions that are never given back.
//!
//! The phases make and drop many small nodes in a process that is soon over, so an allocator with no locks, no headers
//! and no coalescing suits them. A block goes to the list of whichever thread frees it. Large blocks are the system's.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::failure::Status;
use crate::system::exit_at_once;

const ALIGNMENT: usize = 16;
/// Up to here the sizes are the multiples of the alignment. Beyond, there are [`STEPS`] to each doubling.
const LARGEST_EXACT: usize = 512;
const STEPS: usize = 4;
/// The system would give a block of less than a few huge pages mostly ordinary ones, and take them back when it is freed.
const LARGEST_SMALL: usize = 4 << 20;
const CLASSES: usize = LARGEST_EXACT / ALIGNMENT + STEPS * (LARGEST_SMALL / LARGEST_EXACT).ilog2() as usize;

/// A thread's first region is of this size but has ordinary pages, so that a short run touches little memory. Later
/// ones ask for huge pages, which spare a long run most of its page faults.
const HUGE_PAGE: usize = 2 << 20;
const REGION: usize = 8 << 20;

pub struct Allocator;

struct Heap {
    /// Each free block starts with the address of the next.
    free: [Cell<*mut u8>; CLASSES],
    /// The unused part of the current region.
    next: Cell<*mut u8>,
    room: Cell<usize>,
}

thread_local! {
    static HEAP: Heap =
        const { Heap { free: [const { Cell::new(null_mut()) }; CLASSES], next: Cell::new(null_mut()), room: Cell::new(0) } };
}

/// The index and size of the blocks that hold a layout, unless it is for the system.
#[inline]
fn class_of(layout: Layout) -> Option<(usize, usize)> {
    match layout.size() {
        _ if layout.align() > ALIGNMENT => None,
        size @ ..=LARGEST_EXACT => Some((size.saturating_sub(1) / ALIGNMENT, size.max(1).next_multiple_of(ALIGNMENT))),
        size @ ..=LARGEST_SMALL => {
            let doublings = ((size - 1) / LARGEST_EXACT).ilog2() as usize;
            let shift = doublings + (LARGEST_EXACT / STEPS).ilog2() as usize;
            let steps = (size - 1) >> shift;
            Some((LARGEST_EXACT / ALIGNMENT + STEPS * doublings + steps - STEPS, (steps + 1) << shift))
        }
        _ => None,
    }
}

/// The bytes that have been taken from the system, and the most that may be.
static TAKEN: AtomicUsize = AtomicUsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(1800 << 20);

pub fn set_limit_mb(limit: u64) {
    LIMIT.store((limit as usize).saturating_mul(1 << 20), Ordering::Relaxed);
}

/// Counts memory before it is touched. This stops whatever input slips past the phases' own limits.
fn claim(size: usize) {
    const MESSAGE: &str = "hfc: error: out of memory: the program needs more than hfc's limit, which \
                           HFC_MEMORY_LIMIT_MB sets\n";
    if TAKEN.fetch_add(size, Ordering::Relaxed) + size > LIMIT.load(Ordering::Relaxed) {
        exit_at_once(Status::Usage, MESSAGE);
    }
}

/// Rust's own reaction to a null block is to abort, which looks like a crash.
fn or_exit(block: *mut u8) -> *mut u8 {
    const MESSAGE: &str =
        "hfc: error: out of memory: the program needs more than the system's limit for this process\n";
    if block.is_null() {
        exit_at_once(Status::Usage, MESSAGE);
    }
    block
}

/// Takes over a block from the system, asking for huge pages if it could hold one.
fn large(block: *mut u8, size: usize) -> *mut u8 {
    const PAGE: usize = 4096;
    claim(size);
    if size >= HUGE_PAGE && !block.is_null() {
        // SAFETY: advice changes no contents, and the range is the pages that the block lies in.
        unsafe {
            libc::madvise(block.map_addr(|at| at / PAGE * PAGE).cast(), size + block.addr() % PAGE, libc::MADV_HUGEPAGE)
        };
    }
    or_exit(block)
}

impl Heap {
    #[cold]
    fn start_region(&self, needed: usize) {
        let is_first = self.next.get().is_null() && needed <= HUGE_PAGE;
        let size = if is_first { HUGE_PAGE } else { REGION };
        claim(size);
        let (protection, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: a new anonymous mapping aliases nothing, and the advice about it changes no contents.
        let region = unsafe {
            let region = libc::mmap(null_mut(), size, protection, flags, -1, 0);
            if !is_first {
                libc::madvise(region, size, libc::MADV_HUGEPAGE);
            }
            region
        };
        self.next.set(or_exit(if region == libc::MAP_FAILED { null_mut() } else { region.cast() }));
        self.room.set(size);
    }

    #[inline]
    fn take(&self, class: usize, size: usize) -> *mut u8 {
        let block = self.free[class].get();
        if !block.is_null() {
            // SAFETY: a block on a free list is aligned, and `dealloc` wrote a pointer at its start.
            self.free[class].set(unsafe { block.cast::<*mut u8>().read() });
            return block;
        }
        if self.room.get() < size {
            self.start_region(size);
        }
        self.room.set(self.room.get() - size);
        self.next.replace(self.next.get().wrapping_add(size))
    }
}

// SAFETY: a small block is cut once from a region that is never unmapped, at a multiple of `ALIGNMENT`, and is on at
// most one free list, of blocks of its own size. The layout alone says whether a block is small or the system's.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match class_of(layout) {
            Some((class, size)) => HEAP.with(|heap| heap.take(class, size)),
            // SAFETY: the caller's promise is the one that `System` needs.
            None => large(unsafe { System.alloc(layout) }, layout.size()),
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `alloc` with this layout, and nothing uses it now. A small one has room for a
        // pointer.
        unsafe {
            match class_of(layout) {
                Some((class, _)) => block.cast::<*mut u8>().write(HEAP.with(|heap| heap.free[class].replace(block))),
                None => {
                    TAKEN.fetch_sub(layout.size(), Ordering::Relaxed);
                    System.dealloc(block, layout);
                }
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the block has the layout `old` and that the new layout is valid. Two live
        // blocks do not overlap.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, old.align());
            match (class_of(old), class_of(new)) {
                (None, None) => {
                    TAKEN.fetch_sub(old.size(), Ordering::Relaxed);
                    large(System.realloc(block, old, size), size)
                }
                (before, after) if before == after => block,
                _ => {
                    let moved = self.alloc(new);
                    ptr::copy_nonoverlapping(block, moved, size.min(old.size()));
                    self.dealloc(block, old);
                    moved
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::alloc::Layout;

    use super::{ALIGNMENT, CLASSES, LARGEST_SMALL, class_of};

    #[test]
    fn each_class_has_one_size_that_is_enough() {
        let mut sizes = [0; CLASSES];
        for wanted in 1..=LARGEST_SMALL {
            let (class, size) = class_of(Layout::from_size_align(wanted, 1).unwrap()).unwrap();
            assert!(size >= wanted && size % ALIGNMENT == 0 && [0, size].contains(&sizes[class]));
            sizes[class] = size;
        }
        assert_eq!(class_of(Layout::from_size_align(8, 64).unwrap()), None);
    }
}
