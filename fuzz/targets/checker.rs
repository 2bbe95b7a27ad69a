//! Any bytes, through everything that `hfc check` does.

#![no_main]

use hfc_fuzz::{LIBRARY, with_file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| with_file(bytes, |file| LIBRARY.check(file)));
