//! Any bytes, through all that `hfc core` does.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hfc_fuzz::targets::checker(bytes);
});
