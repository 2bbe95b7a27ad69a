//! The checks of stress mode, which run after each collection.

use core::ops::Range;

use super::Heap;
use crate::abi::{CODE, Header, IMAGE, Kind, TAG_MASK, WORD};
use crate::memory::{Address, Object};

/// Not a valid address, header or tagged pointer.
const POISON: usize = 0xDEAD_DEAD_DEAD_DEAE;

pub fn poison(space: Range<usize>) {
    Address(space.start).slice_mut(space.len() / WORD).fill(POISON);
}

/// Checks every object that the collection copied: it points only to live objects, with the right tags.
pub fn check(heap: &Heap, old_start: Address) {
    for space in [heap.survivors.clone(), old_start.0..heap.old_top.0] {
        let mut object = Object(space.start);
        while object.0 < space.end {
            let header = object.header();
            assert!(header.0 & 1 == 0 && header.0 != POISON, "bad header {header:x?} at {object:x?}");
            let (first, count) = match header {
                _ if header.is(Kind::Array) => (object.contents(), object.length()),
                _ => (object.field(0), header.pointers()),
            };
            for &target in first.slice::<Object>(count).iter().filter(|target| target.0 != 0) {
                assert!(is_live(heap, target), "{object:x?} ({header:x?}) points to the dead {target:x?}");
                assert!(is_tagged(target, target.header()), "{object:x?} has the wrong tag in {target:x?}");
            }
            object = Object(object.0 + object.words() * WORD);
        }
        assert_eq!(object.0, space.end, "the last object overruns its space");
    }
}

fn is_live(heap: &Heap, object: Object) -> bool {
    [heap.survivors.clone(), heap.old[0].start.0..heap.old_top.0, IMAGE..CODE].iter().any(|it| it.contains(&object.0))
        || heap.large.iter().any(|large| large.block.words_on(1) == object.address())
}

fn is_tagged(object: Object, header: Header) -> bool {
    if header.is(Kind::Constructor) {
        object.tag() == TAG_MASK || object.tag() != 0 && header.upper() == 0
    } else if header.is(Kind::Closure) && header.upper() >= CODE {
        object.tag() == (Address(header.upper()).words_back(1).get::<u32>() as usize).min(TAG_MASK)
    } else {
        header.is(Kind::Closure) || object.tag() == 0
    }
}
