//! The heap: its spaces, allocation by the runtime, and the policy of when to collect what.
//!
//! New objects go in the nursery. Those that survive a collection age in a survivor space, and those that survive a
//! second move to the old generation, which is a pair of semispaces. Large objects are old from birth and never move.

mod collector;
mod region;
mod verify;

use alloc::vec::Vec;
use core::fmt::Write;
use core::ops::Range;

use crate::abi::{HEAP_POINTER, IMAGE, NURSERY_END, REMEMBERED_TOP, SHARED, WORD, YOUNG_END, YOUNG_START};
use crate::events::{self, Event};
use crate::frames::{self, Barrier, Link};
use crate::memory::{Address, Global, Object, image};
use crate::settings::Settings;
use crate::{os, process};
use collector::Collector;
use region::Region;
pub use region::SPAN;

const SURVIVOR_SIZE: usize = 64 << 20;
const SURVIVORS: [usize; 2] = [YOUNG_START, YOUNG_END - SURVIVOR_SIZE];
/// Where the nursery may lie, and overrun.
const NURSERY_ROOM: Range<usize> = SURVIVORS[0] + SURVIVOR_SIZE..SURVIVORS[1];

/// Half of a typical second-level cache.
const SMALL_NURSERY: usize = 1 << 20;
const LARGE_NURSERY: usize = 4 << 20;
const STRESS_NURSERY: usize = 2 << 10;
const LARGE_OBJECT: usize = 128 << 10;
/// The least growth of the old generation between full collections.
const LEAST_GROWTH: usize = 1 << 20;

/// How much a collection must cover. `stubs.s` passes it.
#[derive(Clone, Copy, PartialEq)]
#[repr(u32)]
pub enum Extent {
    AsNeeded,
    Whole,
}

struct Large {
    /// The collector's mark, then the object.
    block: Address,
    bytes: usize,
}

#[derive(Default)]
struct Statistics {
    allocated: usize,
    copied: usize,
    minor: usize,
    major: usize,
    most_live: usize,
    nanoseconds: i64,
}

struct Heap {
    settings: Settings,
    nursery: usize,
    /// What the runtime added to the heap pointer to force a collection.
    skipped: usize,
    survivors: Range<usize>,
    /// The first is in use.
    old: [Region; 2],
    old_top: Address,
    large: Vec<Large>,
    large_bytes: usize,
    /// The size of the old generation at which a collection is a full one.
    threshold: usize,
    /// Old objects that may point to young ones.
    remembered: Region,
    barriers: Region,
    /// The mark of the last full collection.
    epoch: u32,
    statistics: Statistics,
}

static HEAP: Global<Option<Heap>> = Global::new(None);

fn with_heap<R>(action: impl FnOnce(&mut Heap) -> R) -> R {
    HEAP.with(|heap| action(heap.as_mut().expect("the heap is made before the program starts")))
}

pub fn initialise(settings: Settings) {
    os::map(Some(SHARED), YOUNG_END - SHARED).unwrap_or_else(|| process::out_of_memory());
    let old = [Region::new(1), Region::new(2)];
    let mut heap = Heap {
        settings,
        nursery: if settings.stress { STRESS_NURSERY } else { SMALL_NURSERY },
        skipped: 0,
        survivors: SURVIVORS[0]..SURVIVORS[0],
        old_top: old[0].start,
        old,
        large: Vec::new(),
        large_bytes: 0,
        threshold: 0,
        remembered: Region::new(3),
        barriers: Region::new(frames::BARRIERS.0 / SPAN),
        epoch: 0,
        statistics: Statistics::default(),
    };
    Address(REMEMBERED_TOP).set(heap.remembered.start);
    frames::BARRIER_TOP.set(heap.barriers.start);
    heap.set_threshold(0);
    heap.prepare_mutator();
    HEAP.with(|place| *place = Some(heap));
}

/// Room for an object, which the caller must fill in. This never collects: the nursery has room to overrun, and
/// compiled code checks the heap pointer soon after.
#[inline]
pub fn allocate(words: usize) -> Object {
    if words >= LARGE_OBJECT / WORD {
        return with_heap(|heap| heap.allocate_large(words));
    }
    let start: Address = Address(HEAP_POINTER).get();
    Address(HEAP_POINTER).set(start.words_on(words));
    Object::at(start, 0)
}

/// The most bytes that may be live.
pub fn limit() -> usize {
    with_heap(|heap| heap.settings.heap)
}

/// Notes an old object that may now point to a young one.
pub fn remember(object: Object) {
    let top: Address = Address(REMEMBERED_TOP).get();
    top.set(object);
    Address(REMEMBERED_TOP).set(top.words_on(1));
}

/// Makes the next collection a full one, which does not rely on the remembered set.
pub fn collect_whole_next() {
    with_heap(|heap| heap.threshold = 0);
}

/// Gives the top frame, which may have moved.
pub extern "C" fn collect(top: Link, extent: Extent) -> Link {
    with_heap(|heap| {
        let timed = heap.settings.statistics;
        let clock = || if timed { os::nanoseconds(os::PROCESSOR_CLOCK) } else { 0 };
        let (start, top) = (clock(), frames::squeeze(top));
        heap.collect(top, extent);
        heap.statistics.nanoseconds += clock() - start;
        top
    })
}

/// Prints the statistics, if they were asked for.
pub fn report() {
    with_heap(|heap| {
        if heap.settings.statistics {
            let Statistics { allocated, copied, minor, major, most_live, nanoseconds } = heap.statistics;
            let lines = [
                ("bytes allocated", allocated + heap.nursery_used()),
                ("bytes copied", copied),
                ("most bytes live", most_live),
                ("minor collections", minor),
                ("major collections", major),
                ("milliseconds collecting", nanoseconds as usize / 1_000_000),
                ("milliseconds in all", os::nanoseconds(os::PROCESSOR_CLOCK) as usize / 1_000_000),
            ];
            lines.iter().for_each(|(label, figure)| _ = writeln!(process::Errors, "{label}: {figure}"));
        }
    });
}

impl Heap {
    fn nursery_used(&self) -> usize {
        Address(HEAP_POINTER).get::<usize>() - (NURSERY_END - self.nursery) - self.skipped
    }

    fn old_used(&self) -> usize {
        self.old_top.0 - self.old[0].start.0
    }

    fn allocate_large(&mut self, words: usize) -> Object {
        let bytes = words.saturating_add(1).saturating_mul(WORD);
        if bytes > self.settings.heap {
            events::exit_by(Event::HeapOverflow);
        }
        let block = Address(os::malloc(bytes).expose_provenance());
        if block.0 == 0 {
            process::out_of_memory();
        }
        if bytes >= 4 << 20 {
            os::prefer_huge_pages(Address(block.0 & !(os::PAGE - 1)), bytes);
        }
        block.set(self.epoch);
        self.large.push(Large { block, bytes });
        self.large_bytes += bytes;
        self.statistics.allocated += bytes;
        let pointer: usize = Address(HEAP_POINTER).get();
        if self.old_used() + self.large_bytes > self.threshold && pointer <= NURSERY_END {
            self.skipped = NURSERY_END + WORD - pointer;
            Address(HEAP_POINTER).set(NURSERY_END + WORD);
        }
        Object::at(block.words_on(1), 0)
    }

    fn collect(&mut self, top: Link, extent: Extent) {
        let young = self.nursery_used() + self.survivors.len();
        let nursery = NURSERY_END - self.nursery..Address(HEAP_POINTER).get();
        let (old_before, aged) = (self.old[0].start.0..self.old_top.0, self.survivors.clone());
        let major = extent == Extent::Whole || old_before.len() + self.large_bytes >= self.threshold;
        self.statistics.allocated += self.nursery_used();
        // Each new entry is an object that is copied or an entry already.
        self.remembered.ensure(2 * (old_before.len() + young) + self.remembered_reserve());
        let old_start = if major {
            self.old.swap(0, 1);
            self.old_top = self.old[0].start;
            self.old[0].ensure(old_before.len() + young + os::PAGE);
            self.epoch += 1;
            self.statistics.major += 1;
            let start = self.old_top;
            Collector::<true>::run(self, top);
            start
        } else {
            self.old[0].ensure(old_before.len() + young + os::PAGE);
            self.statistics.minor += 1;
            Collector::<false>::run(self, top);
            Address(old_before.end)
        };
        let copied = self.old_top.0 - old_start.0 + self.survivors.len();
        self.statistics.copied += copied;
        if major {
            self.finish_major();
        }
        if self.settings.stress {
            [nursery, aged].into_iter().chain(major.then_some(old_before)).for_each(verify::poison);
            verify::check(self, old_start);
        }
        self.resize_nursery(copied);
        self.prepare_mutator();
    }

    fn finish_major(&mut self) {
        self.large.retain(|large| {
            let live = large.block.get::<u32>() == self.epoch;
            if !live {
                self.large_bytes -= large.bytes;
                // SAFETY: the block came from `malloc`, and nothing reachable points to it.
                unsafe { os::free(large.block.pointer()) };
            }
            live
        });
        let live = self.old_used() + self.large_bytes;
        // Handlers get some room to run in, but may not go on adding to the heap.
        if live > self.settings.heap + self.settings.heap / 4 + 4 * LARGE_NURSERY {
            events::exit_by(Event::HeapOverflow);
        } else if live > self.settings.heap {
            events::throw_soon(Event::HeapOverflow);
        }
        self.statistics.most_live = self.statistics.most_live.max(live + self.survivors.len());
        self.set_threshold(live);
        self.old[1].release_after(2 * LEAST_GROWTH);
    }

    /// A full collection costs as much as is live, the stack included, so it waits until the heap has grown by that.
    fn set_threshold(&mut self, live: usize) {
        let barriers = (frames::BARRIER_TOP.get::<usize>() - self.barriers.start.0) / size_of::<Barrier>();
        let least = if self.settings.stress { 4 * STRESS_NURSERY } else { LEAST_GROWTH };
        let growth = (live + barriers * collector::BARRIER_SPACING).max(least);
        self.threshold = (live + growth).min(self.settings.heap + self.settings.heap / 8);
    }

    /// The larger nursery gives objects longer to die. A still larger one loses more to the cache than that gains.
    fn resize_nursery(&mut self, survived: usize) {
        if self.settings.stress {
            // This keeps the number of collections of a big program within reason.
            let collections = self.statistics.minor + self.statistics.major;
            self.nursery = (STRESS_NURSERY + collections / 64 * WORD).min(SMALL_NURSERY);
        } else if self.nursery == SMALL_NURSERY && survived > SMALL_NURSERY / 64 {
            self.nursery = LARGE_NURSERY;
            os::prefer_huge_pages(Address(NURSERY_END - LARGE_NURSERY), LARGE_NURSERY);
        }
    }

    /// Room for the static and the large objects.
    fn remembered_reserve(&self) -> usize {
        image().sites as usize - IMAGE + self.large.len() * WORD + (64 << 10)
    }

    fn prepare_mutator(&mut self) {
        // The write barrier has no limit check. An object of two words or more enters the set at most three times.
        self.remembered.ensure(2 * self.old_used() + self.remembered_reserve());
        self.skipped = 0;
        Address(HEAP_POINTER).set(NURSERY_END - self.nursery);
    }
}
