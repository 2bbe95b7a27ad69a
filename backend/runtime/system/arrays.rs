//! The primitives that make and copy arrays. Compiled code reads and writes elements itself.

use crate::abi::{Header, Kind, WORD};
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
