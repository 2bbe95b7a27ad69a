//! What compiled code, the linker and the runtime agree on: the address map, object headers and the program image.
//!
//! Everything but the old generation and the stack lies at a fixed address below 2 GiB. So a heap check and a
//! write barrier are each one comparison with a constant, and a code address fits in half a header.

pub const WORD: usize = 8;

/// Words that compiled code and the runtime both use. The runtime's own code and data lie below them.
pub const SHARED: usize = 0x0FF0_0000;
/// The heap pointer, while Rust code runs. Compiled code keeps it in `r15`.
pub const HEAP_POINTER: usize = SHARED;
/// The address of the first free entry of the remembered set.
pub const REMEMBERED_TOP: usize = SHARED + WORD;
/// Describes the arguments for `apply_any`: see [`application`].
pub const APPLICATION: usize = SHARED + 2 * WORD;
/// Argument or result `n` is passed in word `n` from here, if it has no register. Nothing is passed on the stack.
pub const OVERFLOW: usize = SHARED + 8 * WORD;

pub const WORD_REGISTERS: usize = 6;
pub const FLOAT_REGISTERS: usize = 8;

/// The young generation: a survivor space, the nursery with room to overrun it, and the other survivor space.
pub const YOUNG_START: usize = 0x1000_0000;
/// Code allocates first, and collects at its next check if it has passed this.
pub const NURSERY_END: usize = 0x1600_0000;
pub const YOUNG_END: usize = 0x1C00_0000;

/// The program's data, which starts with five 32-bit words: the addresses of the `IO ()` to run, of the static objects,
/// of the [`Site`]s and of their index, and the size of the code.
pub const IMAGE: usize = 0x6000_0000;
/// Constructors without an excess that hold one word below [`SMALL_VALUE_COUNT`], such as characters.
pub const SMALL_VALUES: usize = IMAGE + 64;
pub const SMALL_VALUE_COUNT: usize = 256;
/// One header for each [`constructor_excess`], which all constructors without fields share.
pub const NULLARY: usize = SMALL_VALUES + SMALL_VALUE_COUNT * 2 * WORD;
/// The program's code. Before each function come its arity and the address of its [`Reference`]s, 32 bits each.
pub const CODE: usize = 0x7000_0000;

/// The low bits of a pointer. They are 0 for a thunk or an unlifted object. A pointer to a value always has the
/// constructor's number plus one or the function's arity there, up to this maximum.
pub const TAG_MASK: usize = 7;

pub const fn constructor_tag(number: usize) -> usize {
    function_tag(number + 1)
}

/// What a constructor's tag leaves of its number, for the header. With 0 there, one short instruction writes a header.
pub const fn constructor_excess(number: usize) -> usize {
    number + 1 - constructor_tag(number)
}

pub const fn function_tag(arity: usize) -> usize {
    if arity < TAG_MASK { arity } else { TAG_MASK }
}

/// The most arguments for which the runtime has `apply_N` and `suspended_N`.
pub const FAST_ARGUMENTS: usize = 5;
/// The most arguments in one call of an unknown function.
pub const MOST_ARGUMENTS: usize = 32;
/// The number of fields for which the runtime has `select_N`.
pub const SELECTORS: usize = 16;

/// A number of arguments, and a bit for each that is a pointer.
pub const fn application(count: usize, pointers: usize) -> usize {
    count | pointers << 8
}

/// The elements of a boxed array that one card byte covers.
pub const CARD_SHIFT: usize = 7;

/// Bit 0 of a header is clear; the collector sets it in a forwarding address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// The upper half of the header is its [`constructor_excess`].
    Constructor = 0,
    /// A function or a thunk. The upper half is its code, or 0 for a thunk under evaluation.
    Closure = 2,
    /// A thunk that selects a field of its one pointer. The upper half is its code.
    Selector = 4,
    /// An evaluated thunk, which points to its value.
    Indirection = 6,
    /// The upper half is 1 if the object must enter the remembered set when it is next written.
    Variable = 8,
    /// A length, the elements and the cards. The upper half is as for a variable.
    Array = 10,
    /// A length in bytes, and the bytes. The upper half is 1 for a negative integer.
    Bytes = 12,
}

/// The first word of an object: its kind (4 bits), the number of words that follow (14), how many of those, from the
/// first, are pointers (14), and an upper half that depends on the kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header(pub usize);

impl Header {
    pub const MOST_FIELDS: usize = (1 << 14) - 1;
    pub const BLACK_HOLE: Header = Header::new(Kind::Closure, 1, 0);
    pub const INDIRECTION: Header = Header::new(Kind::Indirection, 1, 1);
    pub const VARIABLE: Header = Header::new(Kind::Variable, 1, 1);
    pub const SMALL_VALUE: Header = Header::new(Kind::Constructor, 1, 0);

    pub const fn new(kind: Kind, fields: usize, pointers: usize) -> Header {
        Header(kind as usize | fields << 4 | pointers << 18)
    }

    pub const fn with_upper(self, upper: usize) -> Header {
        Header(self.0 & 0xFFFF_FFFF | upper << 32)
    }
}

/// For each `1 << SITE_SHIFT` bytes of code, the index has the 32-bit number of the first site at or after their start.
pub const SITE_SHIFT: usize = 6;

/// Describes a frame of compiled code while it waits for a call to return.
#[repr(C)]
pub struct Site {
    pub return_address: u32,
    /// The [`Reference`]s of the code that may run after the return.
    pub references: u32,
    /// How far below the frame pointer slot 0 lies, plus flags.
    pub slots: u32,
    /// A bit for each slot that holds a pointer. With [`Site::LONG`], the address of a count of 32-bit words of such
    /// bits, and of those words.
    pub pointers: u32,
}

impl Site {
    /// Slot 0 holds the thunk that the frame is evaluating.
    pub const UPDATES: u32 = 1;
    /// All that remains is to update that thunk with the result of the call.
    pub const FINISHES: u32 = 2;
    pub const LONG: u32 = 1 << 31;
}

/// An entry in a list, ended by address 0, of the functions and static objects that some code mentions.
#[repr(C)]
pub struct Reference {
    pub address: u32,
    /// Set by the collector once it has seen this entry and all that follow.
    pub mark: u32,
}
