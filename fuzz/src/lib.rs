//! Joins the targets and the mutator of `tests/fuzz/` to libFuzzer.

#[path = "../../tests/fuzz/mutate.rs"]
mod mutate;
#[path = "../../tests/support/random.rs"]
mod random;
#[path = "../../tests/fuzz/targets.rs"]
pub mod targets;

use libfuzzer_sys::{fuzz_crossover, fuzz_mutator, fuzzer_mutate};

use random::Random;

/// Writes a mutant to `out`, cut to fit, and returns its length.
fn write_mutant(text: &[u8], donor: &[u8], out: &mut [u8], random: &mut Random) -> usize {
    let mutant = mutate::mutate(&String::from_utf8_lossy(text), &String::from_utf8_lossy(donor), random);
    let length = mutant.len().min(out.len());
    out[..length].copy_from_slice(&mutant.as_bytes()[..length]);
    length
}

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut random = Random(seed.into());
    if size == 0 || random.one_in(5) {
        return fuzzer_mutate(data, size, max_size);
    }
    let text = data[..size].to_vec();
    write_mutant(&text, &text, &mut data[..max_size], &mut random)
});

fuzz_crossover!(|text: &[u8], donor: &[u8], out: &mut [u8], seed: u32| {
    write_mutant(text, donor, out, &mut Random(seed.into()))
});
