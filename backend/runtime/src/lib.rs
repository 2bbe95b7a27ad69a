//! The run-time system as the code generator sees it: a prelinked executable, and the conventions it shares with
//! compiled code. Its source is in `system/`.

/// These change with the runtime and the code generator, which are released together. They are no interface for others.
#[doc(hidden)]
pub mod abi;

/// ELF headers are read in place.
#[repr(C, align(8))]
struct Aligned<Bytes: ?Sized>(Bytes);

static ALIGNED: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/runtime")));

/// An x86-64 Linux executable that runs the program image which the linker appends to it.
pub static EXECUTABLE: &[u8] = &ALIGNED.0;
