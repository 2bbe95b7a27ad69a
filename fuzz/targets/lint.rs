//! Any bytes, through everything that `hfc lint` does.

#![no_main]

use hfc_fuzz::{inspect, with_file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| with_file(bytes, |file| match hfc_core::parse(file) {
    Ok(document) => inspect(file, &document.lint()),
    Err(error) => inspect(file, &[*error]),
}));
