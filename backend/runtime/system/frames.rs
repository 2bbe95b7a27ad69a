//! Walking the stack, the collector's watermarks, and unwinding for exceptions.
//!
//! Frames are linked by frame pointers. The linker's table describes a frame of compiled code by its return address.
//! A frame of `stubs.s` describes itself: its first word is an [`application`](crate::abi::application) with flags.
//!
//! # Watermarks
//! Scanning a deep stack at every minor collection would be quadratic. So the collector promotes all that deep frames
//! point to, and replaces some of their return addresses by a barrier. A minor collection stops at the first barrier;
//! returning through one removes it. Barriers are a few kilobytes apart, so unwinding exposes few frames at a time.
//!
//! # Squeezing
//! In `all (x : xs) = x && all xs`, the thunk for `all xs` ends by evaluating the next such thunk, so a loop would fill
//! the stack with frames that wait to be updated with one value. Before a collection, each run of them is reduced to
//! its oldest, and the other thunks become aliases of that one. Frames can be moved and dropped, because they hold no
//! stack address but the link, and compiled code keeps nothing in a callee-saved register across a call.

use alloc::vec::Vec;
use core::iter::successors;

use crate::abi::{CODE, Header, Kind, SHARED, SITE_SHIFT, Site, WORD};
use crate::memory::{Address, Object, image};
use crate::{heap, stubs};

/// Where the [`Barrier`]s start.
pub const BARRIERS: Address = Address(4 * heap::SPAN);
/// Holds the end of the stack of [`Barrier`]s, whose top is the newest.
pub const BARRIER_TOP: Address = Address(SHARED + 3 * WORD);

/// Slot 0 of a runtime frame is a handler.
pub const CATCHES: usize = 0x80;
/// Slot 0 of a runtime frame is a thunk under evaluation.
pub const UPDATES: usize = 0x40;
/// As [`Site::FINISHES`].
pub const FINISHES: usize = 1 << 40;

#[repr(C)]
pub struct Barrier {
    link: Link,
    return_address: usize,
}

pub fn description(frame: Address) -> Address {
    frame.words_back(1)
}

/// A slot of a runtime frame.
pub fn slot(frame: Address, index: usize) -> Address {
    frame.words_back(2 + index)
}

/// A frame, known by the place where its callee saved its frame pointer and the return address into it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Link(pub Address);

impl Link {
    fn frame(self) -> Address {
        self.0.get()
    }

    fn return_address(self) -> Address {
        self.0.words_on(1)
    }

    pub fn caller(self) -> Link {
        Link(self.frame())
    }

    fn is_bottom(self) -> bool {
        self.frame().0 == 0
    }

    fn has_barrier(self) -> bool {
        self.return_address().get::<usize>() == stubs::barrier()
    }

    /// Barriers must be placed from the bottom of the stack up.
    pub fn place_barrier(self) {
        let top: Address = BARRIER_TOP.get();
        top.set(Barrier { link: self, return_address: self.return_address().get() });
        BARRIER_TOP.set(top.bytes_on(size_of::<Barrier>()));
        self.return_address().set(stubs::barrier());
    }

    /// The entry for a frame of compiled code.
    fn site(self) -> Option<Site> {
        let address: usize = self.return_address().get();
        let image = image();
        let first: u32 =
            Address(image.site_index as usize).bytes_on((address.checked_sub(CODE)? >> SITE_SHIFT) * 4).get();
        let mut sites =
            (first as usize..).map(|index| Address(image.sites as usize + index * size_of::<Site>()).get::<Site>());
        sites.find(|site| site.return_address as usize == address)
    }

    fn first_slot(self, site: &Site) -> Address {
        Address(self.frame().0 - (site.slots & !(Site::UPDATES | Site::FINISHES)) as usize)
    }

    /// The thunk that the frame is evaluating, and whether only its update remains.
    fn thunk(self) -> Option<(Object, bool)> {
        let Some(site) = self.site() else {
            let flags: usize = description(self.frame()).get();
            return (flags & UPDATES != 0).then(|| (slot(self.frame(), 0).get(), flags & FINISHES != 0));
        };
        (site.slots & Site::UPDATES != 0).then(|| (self.first_slot(&site).get(), site.slots & Site::FINISHES != 0))
    }

    fn catches(self) -> bool {
        self.return_address().get::<usize>() < CODE && description(self.frame()).get::<usize>() & CATCHES != 0
    }

    /// Whether a minor collection stops here.
    pub fn is_watermark(self) -> bool {
        self.is_bottom() || self.has_barrier()
    }

    /// Visits the slots that hold pointers, and gives the references of the code that the frame will go on with.
    #[inline(always)]
    pub fn each_root(self, mut visit: impl FnMut(Address)) -> Option<Address> {
        let Some(site) = self.site() else {
            let pointers = description(self.frame()).get::<usize>() >> 8;
            each_bit(pointers as u32, |index| visit(slot(self.frame(), index)));
            return None;
        };
        let long = Address((site.pointers & !Site::LONG) as usize);
        let short = [site.pointers];
        let words =
            if site.pointers & Site::LONG == 0 { &short } else { long.bytes_on(4).slice(long.get::<u32>() as usize) };
        for (word, &bits) in words.iter().enumerate() {
            each_bit(bits, |index| visit(self.first_slot(&site).words_on(32 * word + index)));
        }
        Some(Address(site.references as usize))
    }
}

#[inline(always)]
fn each_bit(mut bits: u32, mut visit: impl FnMut(usize)) {
    while bits != 0 {
        visit(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}

/// Removes the barriers that are nearer the top of the stack than an address.
pub fn remove_barriers_above(address: Address) {
    while BARRIER_TOP.get::<Address>() > BARRIERS && top_barrier().get::<Barrier>().link.0 < address {
        remove_top_barrier();
    }
}

fn top_barrier() -> Address {
    Address(BARRIER_TOP.get::<usize>() - size_of::<Barrier>())
}

fn remove_top_barrier() {
    let top = top_barrier();
    let barrier: Barrier = top.get();
    barrier.link.return_address().set(barrier.return_address);
    BARRIER_TOP.set(top);
}

/// Gives a thunk whose frame is going away other code, with one free variable.
fn overwrite(thunk: Object, code: usize, captured: Object) {
    thunk.set_header(Header::new(Kind::Closure, 1, 1).with_upper(code));
    thunk.field(0).set(captured);
    if !thunk.is_young() {
        heap::remember(thunk);
    }
}

/// Removes each frame above the watermark that would only pass its value to the next, and gives the new top.
pub fn squeeze(top: Link) -> Link {
    let finishing = |link: Link| if link.is_watermark() { None } else { link.thunk().filter(|&(_, last)| last) };
    // The first and the last frame of each run; the last stays.
    let (mut runs, mut link) = (Vec::new(), top);
    while !link.is_watermark() {
        let (first, mut last) = (link, None);
        while let Some((thunk, _)) = finishing(link) {
            (last, link) = (Some((link, thunk)), link.caller());
        }
        match last {
            Some((last, thunk)) if last.0 != first.0 => runs.push((first, last, thunk)),
            Some(_) => {}
            None => link = link.caller(),
        }
    }
    let mut shift = 0;
    while let Some((first, last, kept)) = runs.pop() {
        let mut link = first;
        while let Some((thunk, _)) = finishing(link).filter(|_| link.0 != last.0) {
            overwrite(thunk, stubs::alias(), kept);
            link = link.caller();
        }
        // The frames up to the next run move down to close the gap.
        shift += last.0.0 - first.0.0;
        let start = runs.last().map_or(top, |&(_, last, _)| last);
        link = start;
        while link.0 != first.0 {
            let caller = link.caller();
            link.0.set(caller.0.bytes_on(shift));
            link = caller;
        }
        start.0.copy_to(start.0.bytes_on(shift), first.0.0 - start.0.0);
    }
    Link(top.0.bytes_on(shift))
}

/// Finds the nearest handler's frame. Each thunk whose evaluation is abandoned will throw the same exception.
pub fn unwind(exception: Object, mut link: Link) -> Option<Address> {
    while !link.is_bottom() {
        if link.has_barrier() {
            remove_top_barrier();
        }
        if link.catches() {
            return Some(link.frame());
        }
        if let Some((thunk, _)) = link.thunk() {
            overwrite(thunk, stubs::reraise(), exception);
        }
        link = link.caller();
    }
    None
}

/// Whether this frame or an older one is evaluating the thunk.
pub fn is_evaluating(thunk: Object, link: Link) -> bool {
    // A barrier hides the return address by which a frame is known.
    remove_barriers_above(Address(usize::MAX));
    let links = successors(Some(link), |link| Some(link.caller())).take_while(|link| !link.is_bottom());
    links.filter_map(Link::thunk).any(|(other, _)| other == thunk)
}
