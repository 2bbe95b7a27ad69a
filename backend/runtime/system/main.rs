//! The run-time system. The linker appends a program's image to this executable; `docs/runtime.md` gives the design.
//!
//! A function exported as `hfc_NAME` is called by compiled code, and implements the primitive `NAME` if there is one.
//! None of them collects garbage or runs Haskell code, so the objects that they hold never move.

#![cfg_attr(not(test), no_std, no_main)]

extern crate alloc;

#[path = "../src/abi.rs"]
pub mod abi;
mod apply;
mod arrays;
mod events;
mod files;
mod float;
mod frames;
#[cfg(not(test))]
mod freestanding;
mod heap;
mod integer;
mod memory;
mod os;
mod process;
mod settings;
mod stack;
mod stubs;
mod unicode;
