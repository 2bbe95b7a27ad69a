//! One collection, by Cheney's algorithm with two destinations: the survivor space and the old generation.
//!
//! Whatever an old object points to is promoted at once, since it would survive until the next full collection anyway.
//! So the roots that promote are drained first, and then those that let their objects age.
//!
//! # Selector thunks
//! In `let (a, b) = span p xs in a ++ b`, the thunk `b` holds the pair and so all of `a`, however much has been
//! consumed. The collector therefore makes the selection itself once the pair is evaluated (Wadler, "Fixing some space
//! leaks with a garbage collector").
//!
//! # Top-level thunks
//! An evaluated top-level thunk is not a root, or `naturals = from 0` would keep every number that was ever looked at.
//! A full collection marks the static objects that live closures and frames can still reach through their code.

use alloc::vec::Vec;

use super::region::SPAN;
use super::{Heap, NURSERY_ROOM, SURVIVOR_SIZE, SURVIVORS, remember};
use crate::abi::{CARD_SHIFT, CODE, Header, Kind, REMEMBERED_TOP, Reference, SMALL_VALUE_COUNT, SMALL_VALUES, WORD};
use crate::frames::{self, Barrier, Link};
use crate::memory::{Address, Object, image};
use crate::{events, stubs};

/// Frames this near the top of the stack may soon return, so what they hold is allowed to age.
const SHALLOW_STACK: usize = 16 << 10;
pub const BARRIER_SPACING: usize = 4 << 10;
/// How many selectors of selectors are followed.
const SELECTOR_DEPTH: usize = 32;
/// How many bytes ahead of the scan the collector asks for objects to be brought into the cache.
const LOOKAHEAD: usize = 384;
const FORWARDED: usize = 1;

/// Where an object goes if it is still in the nursery.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Age,
    Promote,
}

/// Where an old object that is being scanned lies.
#[derive(Clone, Copy, PartialEq)]
enum Found {
    /// Among those that have just been copied, which are scanned in order.
    InQueue,
    Elsewhere,
}

/// Which parts of an array are scanned.
#[derive(Clone, Copy, PartialEq)]
enum Cards {
    Dirty,
    All,
}

pub struct Collector<const MAJOR: bool> {
    /// The start of the nursery and the survivor space that is emptied, which are adjacent.
    young_from: usize,
    old_from: usize,
    young_top: Address,
    old_top: Address,
    /// How far the objects that were copied have been scanned.
    young_scanned: Address,
    old_scanned: Address,
    statics: usize,
    epoch: u32,
    /// Static and large objects that are marked but not yet scanned.
    unmoved: Vec<Object>,
    /// Lists of references that are yet to be followed.
    references: Vec<Address>,
}

impl<const MAJOR: bool> Collector<MAJOR> {
    pub fn run(heap: &mut Heap, top: Link) {
        let first_is_full = heap.survivors.start == SURVIVORS[0];
        let young_to = Address(SURVIVORS[usize::from(first_is_full)]);
        let mut collector = Collector::<MAJOR> {
            young_from: if first_is_full { SURVIVORS[0] } else { NURSERY_ROOM.start },
            old_from: heap.old[1].start.0,
            young_top: young_to,
            old_top: heap.old_top,
            young_scanned: young_to,
            old_scanned: heap.old_top,
            statics: image().statics as usize,
            epoch: heap.epoch,
            unmoved: Vec::new(),
            references: Vec::new(),
        };
        let count = (Address(REMEMBERED_TOP).get::<usize>() - heap.remembered.start.0) / WORD;
        Address(REMEMBERED_TOP).set(heap.remembered.start);
        let mut variables = Vec::new();
        if MAJOR {
            frames::remove_barriers_above(Address(usize::MAX));
        } else {
            // The set is refilled from its start, never past the entry that is being read.
            for index in 0..count {
                match heap.remembered.start.words_on(index).get::<Object>() {
                    object if object.header().is(Kind::Variable) => variables.push(object),
                    object if object.header().is(Kind::Array) => collector.scan_old_array(object, Cards::Dirty),
                    object => _ = collector.scan_old(object, Found::Elsewhere),
                }
            }
        }
        let deep = collector.scan_deep_frames(heap, top);
        collector.drain();

        variables.into_iter().for_each(|variable| _ = collector.scan_old(variable, Found::Elsewhere));
        let mut link = top;
        while link.0 != deep.0 {
            collector.scan_frame(link, Fate::Age);
            link = link.caller();
        }
        events::exception_slots().for_each(|slot| _ = collector.evacuate(slot, Fate::Age));
        collector.drain();
        heap.survivors = young_to.0..collector.young_top.0;
        heap.old_top = collector.old_top;
    }

    /// Scans from the end of the shallow frames to the watermark, and moves the watermark up. Gives the first such
    /// frame.
    fn scan_deep_frames(&mut self, heap: &mut Heap, top: Link) -> Link {
        let shallow = if heap.settings.stress { 256 } else { SHALLOW_STACK };
        let mut link = top;
        while !link.is_watermark() && link.0 < top.0.bytes_on(shallow) {
            link = link.caller();
        }
        let (first, mut barriers) = (link, Vec::<Link>::new());
        while !link.is_watermark() {
            self.scan_frame(link, Fate::Promote);
            if barriers.last().is_none_or(|last| link.0 >= last.0.bytes_on(BARRIER_SPACING)) {
                barriers.push(link);
            }
            link = link.caller();
        }
        let used = frames::BARRIER_TOP.get::<usize>() - heap.barriers.start.0;
        heap.barriers.ensure(used + barriers.len() * size_of::<Barrier>());
        barriers.into_iter().rev().for_each(Link::place_barrier);
        first
    }

    fn scan_frame(&mut self, link: Link, fate: Fate) {
        let references = link.each_root(|slot| _ = self.evacuate(slot, fate));
        if MAJOR && let Some(references) = references {
            self.note_references(references);
        }
    }

    fn drain(&mut self) {
        loop {
            self.drain_old();
            if let Some(object) = self.unmoved.pop() {
                self.scan_old(object, Found::Elsewhere);
            } else if let Some(list) = self.references.pop() {
                self.follow_references(list);
            } else if self.young_scanned < self.young_top {
                self.drain_young();
            } else {
                return;
            }
        }
    }

    #[inline(never)]
    fn drain_old(&mut self) {
        let mut next = self.old_scanned;
        while next < self.old_top {
            next = next.words_on(self.scan_old(Object(next.0), Found::InQueue));
        }
        self.old_scanned = next;
    }

    #[inline(never)]
    fn drain_young(&mut self) {
        let mut next = self.young_scanned;
        while next < self.young_top {
            next = next.words_on(self.scan_young(Object(next.0)));
        }
        self.young_scanned = next;
    }

    /// Evacuates what a survivor points to, and gives its size.
    #[inline(always)]
    fn scan_young(&mut self, object: Object) -> usize {
        let header = object.header();
        self.note_code(header);
        let (first, count, words) = match header {
            _ if header.is_sized() => (object.field(0), header.pointers(), 1 + header.fields()),
            _ => (object.contents(), if header.is(Kind::Array) { object.length() } else { 0 }, object.words()),
        };
        for index in 0..count {
            self.evacuate(first.words_on(index), Fate::Age);
        }
        words
    }

    /// The same for an old object, which is remembered if it is left pointing to a young one.
    #[inline(always)]
    fn scan_old(&mut self, object: Object, found: Found) -> usize {
        let header = object.header();
        if header.is_unlifted() {
            return self.scan_old_unlifted(object);
        }
        self.note_code(header);
        let mut young = false;
        for index in 0..header.pointers() {
            // What lies a little further on in the queue is probably a pointer, and will be followed soon.
            if found == Found::InQueue {
                object.field(index).bytes_on(LOOKAHEAD).get::<Address>().prefetch();
            }
            young |= self.evacuate(object.field(index), Fate::Promote).is_young();
        }
        if young {
            remember(object);
        }
        1 + header.fields()
    }

    #[cold]
    #[inline(never)]
    fn scan_old_unlifted(&mut self, object: Object) -> usize {
        if object.header().is(Kind::Array) {
            self.scan_old_array(object, Cards::All);
        } else if object.header().is(Kind::Variable) {
            // Its contents may well be replaced soon, so they age.
            let young = self.evacuate(object.field(0), Fate::Age).is_young();
            set_dirty(object, young);
        }
        object.words()
    }

    fn scan_old_array(&mut self, array: Object, which: Cards) {
        let (whole, mut dirty) = (which == Cards::All, false);
        for (chunk, cards) in array.cards().chunks_mut(32).enumerate() {
            if !whole && cards.iter().fold(0, |any, card| any | card) == 0 {
                continue;
            }
            for (index, card) in cards.iter_mut().enumerate().filter(|(_, card)| whole || **card != 0) {
                let start = (32 * chunk + index) << CARD_SHIFT;
                let mut young = false;
                for element in start..array.length().min(start + (1 << CARD_SHIFT)) {
                    young |= self.evacuate(array.contents().words_on(element), Fate::Promote).is_young();
                }
                *card = young.into();
                dirty |= young;
            }
        }
        set_dirty(array, dirty);
    }

    #[inline(always)]
    fn is_moving(&self, object: Object) -> bool {
        object.0.wrapping_sub(self.young_from) < SURVIVOR_SIZE + NURSERY_ROOM.len()
            || MAJOR && object.0.wrapping_sub(self.old_from) < SPAN
    }

    /// Updates a slot to the new place of its object, and gives that.
    #[inline(always)]
    fn evacuate(&mut self, slot: Address, fate: Fate) -> Object {
        let mut object: Object = slot.get();
        while self.is_moving(object) {
            let header = object.header();
            object = if header.0 & FORWARDED != 0 {
                Object(header.0 - FORWARDED + object.tag())
            } else if header == Header::INDIRECTION {
                let value = object.field(0).get();
                slot.set(value);
                object = value;
                continue;
            } else if header == Header::SMALL_VALUE && object.field(0).get::<usize>() < SMALL_VALUE_COUNT {
                Object(SMALL_VALUES + object.field(0).get::<usize>() * 2 * WORD + object.tag())
            } else if header.is(Kind::Selector) && self.select(object, SELECTOR_DEPTH) {
                continue;
            } else {
                self.copy(object, header, fate)
            };
            slot.set(object);
            return object;
        }
        if MAJOR {
            self.mark_unmoved(object);
        }
        object
    }

    #[inline(always)]
    fn copy(&mut self, object: Object, header: Header, fate: Fate) -> Object {
        let from = object.address();
        let top =
            if fate == Fate::Age && NURSERY_ROOM.contains(&from.0) { &mut self.young_top } else { &mut self.old_top };
        let to = *top;
        // Most objects are small. Both spaces have room for the words beyond the end.
        let words = match header.fields() {
            1..=3 => {
                from.copy_words(to, 4);
                1 + header.fields()
            }
            4..=7 => {
                from.copy_words(to, 8);
                1 + header.fields()
            }
            _ => copy_big(object, to),
        };
        *top = to.words_on(words);
        from.set(to.0 + FORWARDED);
        Object::at(to, object.tag())
    }

    /// Turns a selector thunk into an indirection to its field, if the constructor is there to select from.
    /// Such an indirection may lead to a thunk, but it is in from-space, where the program will never see it.
    #[cold]
    #[inline(never)]
    fn select(&self, selector: Object, depth: usize) -> bool {
        let header = selector.header();
        // Meanwhile it is no selector, which ends any cycle.
        selector.set_header(Header::BLACK_HOLE);
        let mut source = self.skip_indirections(selector.field(0).get());
        while depth > 0
            && self.is_moving(source)
            && source.header().is(Kind::Selector)
            && self.select(source, depth - 1)
        {
            source = self.skip_indirections(source);
        }
        // A constructor that has been copied still has its fields in from-space.
        let field = (source.tag() != 0).then(|| source.field(stubs::selected_field(header)).get::<Object>());
        let Some(field) = field.map(|field| self.skip_indirections(field)).filter(|&field| field != selector) else {
            selector.set_header(header);
            return false;
        };
        selector.set_header(Header::INDIRECTION);
        selector.field(0).set(field);
        true
    }

    fn skip_indirections(&self, mut object: Object) -> Object {
        while object.tag() == 0 && object.0 != 0 && object.header() == Header::INDIRECTION {
            object = object.field(0).get();
        }
        object
    }

    #[inline(always)]
    fn mark_unmoved(&mut self, object: Object) {
        // Below the static objects are the young generation and the shared constructors.
        if object.0 >= self.statics && object.0 / SPAN != self.old_top.0 / SPAN {
            let mark = object.address().words_back(1);
            if mark.get::<u32>() != self.epoch {
                mark.set(self.epoch);
                self.unmoved.push(Object::at(object.address(), 0));
            }
        }
    }

    #[inline(always)]
    fn note_code(&mut self, header: Header) {
        if MAJOR && header.is(Kind::Closure) && header.upper() >= CODE {
            self.note_function(header.upper());
        }
    }

    #[inline(always)]
    fn note_function(&mut self, code: usize) {
        self.note_references(Address(Address(code - 4).get::<u32>() as usize));
    }

    #[inline(always)]
    fn note_references(&mut self, list: Address) {
        let Reference { address, mark } = list.get();
        if address != 0 && mark != self.epoch && self.references.last() != Some(&list) {
            self.references.push(list);
        }
    }

    fn follow_references(&mut self, mut list: Address) {
        while let Reference { address: address @ 1.., mark } = list.get()
            && mark != self.epoch
        {
            list.set(Reference { address, mark: self.epoch });
            match address as usize {
                code @ CODE.. => self.note_function(code),
                object => self.mark_unmoved(Object(object)),
            }
            list = list.bytes_on(size_of::<Reference>());
        }
    }
}

#[cold]
#[inline(never)]
fn copy_big(object: Object, to: Address) -> usize {
    let words = object.words();
    object.address().copy_to(to, words * WORD);
    words
}

/// Puts an old variable or array in the remembered set, or arms its write barrier.
fn set_dirty(object: Object, dirty: bool) {
    object.set_header(object.header().with_upper(usize::from(!dirty)));
    if dirty {
        remember(object);
    }
}
