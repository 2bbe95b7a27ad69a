//! Any bytes, through the lexer, the parser and the resolver.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hfc_fuzz::targets::parser(bytes);
});
