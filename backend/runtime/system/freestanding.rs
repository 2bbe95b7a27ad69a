//! What Rust needs in place of its standard library, which would triple the size of a small executable.

use core::alloc::{GlobalAlloc, Layout};
use core::panic::PanicInfo;

use crate::memory::Address;
use crate::{os, process};

#[unsafe(no_mangle)]
extern "C" fn main(count: i32, arguments: Address) -> i32 {
    process::start(count as usize, arguments)
}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    process::fail(process::INTERNAL_ERROR, format_args!("internal error: {info}"))
}

struct Malloc;

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

// SAFETY: `malloc` aligns to 16 bytes, which is the most that any type here needs.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let block = os::malloc(layout.size());
        if block.is_null() { process::out_of_memory() } else { block }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the caller got the block from `alloc`.
        unsafe { os::free(block) }
    }
}

/// The precompiled `alloc` crate names these two, but nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(export_name = "_Unwind_Resume")]
extern "C" fn resume_unwinding() {}
