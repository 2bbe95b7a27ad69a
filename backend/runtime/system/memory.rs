//! Raw memory, heap objects and global state.
//!
//! # Soundness
//! The runtime manages memory that Rust knows nothing of. It makes an [`Address`] only from its own mappings, from the
//! program image and from what compiled code passes or stores; Lint and the code generator ensure that those are what
//! [`crate::abi`] says. The unsafe blocks here rest on that, and `HFC_GC_STRESS` checks it.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
use core::cell::UnsafeCell;
use core::{ptr, slice};

use crate::abi::{CARD_SHIFT, Header, IMAGE, Kind, TAG_MASK, WORD, YOUNG_END, YOUNG_START};

/// What the linker puts at the start of the program's data.
#[repr(C)]
pub struct Image {
    /// The `IO ()` to run.
    pub entry: u32,
    /// Static objects start here. The word before each is the collector's mark.
    pub statics: u32,
    /// The [`Site`](crate::abi::Site)s in order of address.
    pub sites: u32,
    pub site_index: u32,
    pub code_size: u32,
}

pub fn image() -> Image {
    Address(IMAGE).get()
}

/// Only the runtime reads headers.
impl Header {
    const fn kind(self) -> usize {
        self.0 & 15
    }

    /// Whether the object is a variable or an array.
    pub const fn is_unlifted(self) -> bool {
        self.kind() >= Kind::Variable as usize
    }

    pub const fn is(self, kind: Kind) -> bool {
        self.kind() == kind as usize
    }

    /// Whether the header alone gives the object's size.
    pub const fn is_sized(self) -> bool {
        self.kind() < Kind::Array as usize
    }

    pub const fn fields(self) -> usize {
        self.0 >> 4 & Header::MOST_FIELDS
    }

    pub const fn pointers(self) -> usize {
        self.0 >> 18 & Header::MOST_FIELDS
    }

    pub const fn upper(self) -> usize {
        self.0 >> 32
    }
}

/// The address of mapped memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Address(pub usize);

impl Address {
    pub fn pointer<T>(self) -> *mut T {
        ptr::with_exposed_provenance_mut(self.0)
    }

    pub fn get<T>(self) -> T {
        // SAFETY: see the module's note. Only plain data is stored.
        unsafe { self.pointer::<T>().read() }
    }

    pub fn set<T>(self, value: T) {
        // SAFETY: see the module's note.
        unsafe { self.pointer::<T>().write(value) }
    }

    pub fn slice<'a, T>(self, length: usize) -> &'a [T] {
        // SAFETY: see the module's note. No collection happens while the runtime holds a slice.
        unsafe { slice::from_raw_parts(self.pointer(), length) }
    }

    pub fn slice_mut<'a, T>(self, length: usize) -> &'a mut [T] {
        // SAFETY: as for `slice`; callers take one slice of an object at a time.
        unsafe { slice::from_raw_parts_mut(self.pointer(), length) }
    }

    /// The two ranges may overlap.
    pub fn copy_to(self, target: Address, bytes: usize) {
        // SAFETY: see the module's note.
        unsafe { ptr::copy(self.pointer::<u8>(), target.pointer(), bytes) }
    }

    /// A word at a time: a wider load would stall on a word that has just been written.
    #[inline(always)]
    pub fn copy_words(self, target: Address, count: usize) {
        for index in 0..count {
            // SAFETY: see the module's note.
            target.words_on(index).set(unsafe { self.words_on(index).pointer::<usize>().read_volatile() });
        }
    }

    /// This alone takes any number for an address.
    pub fn prefetch(self) {
        // SAFETY: the instruction is only a hint, and never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(self.pointer()) }
    }

    pub fn bytes_on(self, count: usize) -> Address {
        Address(self.0 + count)
    }

    pub fn words_on(self, count: usize) -> Address {
        Address(self.0 + count * WORD)
    }

    pub fn words_back(self, count: usize) -> Address {
        Address(self.0 - count * WORD)
    }
}

/// A pointer to an object, with its tag. A state token is passed as 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Object(pub usize);

impl Object {
    pub fn at(address: Address, tag: usize) -> Object {
        Object(address.0 | tag)
    }

    pub fn tag(self) -> usize {
        self.0 & TAG_MASK
    }

    pub fn address(self) -> Address {
        Address(self.0 & !TAG_MASK)
    }

    pub fn header(self) -> Header {
        self.address().get()
    }

    pub fn set_header(self, header: Header) {
        self.address().set(header);
    }

    pub fn field(self, index: usize) -> Address {
        self.address().words_on(1 + index)
    }

    pub fn is_young(self) -> bool {
        (YOUNG_START..YOUNG_END).contains(&self.0)
    }

    /// The elements of a boxed array, or the bytes of a byte array.
    pub fn length(self) -> usize {
        self.field(0).get()
    }

    /// The start of an array's contents.
    pub fn contents(self) -> Address {
        self.field(1)
    }

    pub fn cards<'a>(self) -> &'a mut [u8] {
        self.contents().words_on(self.length()).slice_mut(self.length().div_ceil(1 << CARD_SHIFT))
    }

    /// The size, header included.
    pub fn words(self) -> usize {
        match self.header() {
            header if header.is(Kind::Array) => array_words(self.length()),
            header if header.is(Kind::Bytes) => 2 + self.length().div_ceil(WORD),
            header => 1 + header.fields(),
        }
    }
}

pub fn array_words(length: usize) -> usize {
    length.saturating_add(2 + length.div_ceil(WORD << CARD_SHIFT))
}

/// State of the whole process.
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: the process has one thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Global<T> {
        Global(UnsafeCell::new(value))
    }

    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        // SAFETY: there is one thread, and a global is entered twice only on the way out of the process, when the
        // first user never resumes.
        action(unsafe { &mut *self.0.get() })
    }
}

/// Two results, which the C convention returns in two registers.
#[derive(Debug, PartialEq)]
#[repr(C)]
pub struct Pair<A, B>(pub A, pub B);
