//! The primitives that make and copy arrays. Compiled code reads and writes elements itself.

use crate::abi::{CARD_SHIFT, Header, Kind, WORD};
use crate::heap;
use crate::memory::{Object, array_words};

/// A byte array with undefined contents.
pub fn new_bytes(length: usize) -> Object {
    let array = heap::allocate(2 + length.div_ceil(WORD));
    array.set_header(Header::new(Kind::Bytes, 0, 0));
    array.field(0).set(length);
    array
}

#[unsafe(export_name = "hfc_bytesNew")]
extern "C" fn new_zeroed_bytes(length: usize) -> Object {
    let array = new_bytes(length);
    array.contents().slice_mut::<u64>(length.div_ceil(WORD)).fill(0);
    array
}

#[unsafe(export_name = "hfc_bytesCopy")]
extern "C" fn copy_bytes(source: Object, from: usize, target: Object, to: usize, length: usize) {
    source.contents().bytes_on(from).copy_to(target.contents().bytes_on(to), length);
}

#[unsafe(export_name = "hfc_bytesFill")]
extern "C" fn fill_bytes(array: Object, from: usize, length: usize, byte: u64) {
    array.contents().bytes_on(from).slice_mut(length).fill(byte as u8);
}

/// A boxed array whose elements the caller must set.
fn new_array(length: usize) -> Object {
    let array = heap::allocate(array_words(length));
    array.set_header(Header::new(Kind::Array, 0, 0));
    array.field(0).set(length);
    if !array.is_young() {
        array.cards().fill(1);
        heap::remember(array);
    }
    array
}

#[unsafe(export_name = "hfc_arrayNew")]
extern "C" fn new_filled_array(length: usize, element: Object) -> Object {
    let array = new_array(length);
    array.contents().slice_mut(length).fill(element);
    array
}

#[unsafe(export_name = "hfc_arrayClone")]
extern "C" fn clone_array(source: Object, from: usize, length: usize) -> Object {
    let array = new_array(length);
    source.contents().words_on(from).copy_to(array.contents(), length * WORD);
    array
}

#[unsafe(export_name = "hfc_arrayCopy")]
extern "C" fn copy_array(source: Object, from: usize, target: Object, to: usize, length: usize) {
    source.contents().words_on(from).copy_to(target.contents().words_on(to), length * WORD);
    target.cards()[to >> CARD_SHIFT..(to + length).div_ceil(1 << CARD_SHIFT)].fill(1);
    if target.header().upper() != 0 {
        target.set_header(target.header().with_upper(0));
        heap::remember(target);
    }
}
