//! Any bytes, through the lexer, the parser and the resolver.

#![no_main]

use hfc_frontend::{Options, analyse, header};
use hfc_fuzz::{LIBRARY, inspect, with_file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| with_file(bytes, |file| {
    let warnings = vec!["name-shadowing", "unused-imports", "unused-local-binds", "unused-top-binds"];
    let options = Options { warnings, ..Options::default() };
    header(file, &options);
    inspect(file, &analyse(file, &options, &bumpalo::Bump::new(), &*LIBRARY).diagnostics);
}));
