//! UTF-8, general categories and case mapping.
//!
//! A byte that is not part of valid UTF-8 is read as a surrogate from U+DC80, and such a surrogate is written as that
//! byte, so any argument or path survives a round trip.

use alloc::vec::Vec;

use crate::arrays::new_bytes;
use crate::memory::Object;

const ESCAPES: u32 = 0xDC00;

/// Encodes a code point, and gives the part of the buffer that holds it.
pub fn encode(point: u32, buffer: &mut [u8; 4]) -> &[u8] {
    if (ESCAPES + 0x80..ESCAPES + 0x100).contains(&point) {
        buffer[0] = point as u8;
        return &buffer[..1];
    }
    char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(buffer).as_bytes()
}

/// What follows the bytes that are being decoded.
#[derive(Clone, Copy, PartialEq)]
pub enum Then {
    More,
    End,
}

/// The first code point and its length; or nothing, if it needs bytes that may yet come.
pub fn decode(bytes: &[u8], then: Then) -> Option<(u32, usize)> {
    let first = *bytes.first()?;
    if first < 0x80 {
        return Some((first.into(), 1));
    }
    let length = (first.leading_ones() as usize).min(bytes.len());
    match str::from_utf8(&bytes[..length]) {
        Ok(text) => text.chars().next().map(|point| (point.into(), point.len_utf8())),
        Err(error) if then == Then::More && error.error_len().is_none() => None,
        Err(_) => Some((ESCAPES + u32::from(first), 1)),
    }
}

/// A byte array of the code points.
pub fn new_text(mut bytes: &[u8]) -> Object {
    let mut points = Vec::new();
    while let Some((point, length)) = decode(bytes, Then::End) {
        points.push(point);
        bytes = &bytes[length..];
    }
    let text = new_bytes(points.len() * 4);
    text.contents().slice_mut(points.len()).copy_from_slice(&points);
    text
}

pub fn text_bytes(text: Object) -> Vec<u8> {
    let mut bytes = Vec::new();
    for &point in text.contents().slice::<u32>(text.length() / 4) {
        bytes.extend_from_slice(encode(point, &mut [0; 4]));
    }
    bytes
}

#[unsafe(export_name = "hfc_charCategory")]
extern "C" fn category(point: u64) -> u64 {
    static RUNS: &[u32] = &include!(concat!(env!("OUT_DIR"), "/categories.rs"));
    (RUNS[RUNS.partition_point(|&run| u64::from(run >> 8) <= point) - 1] & 0xFF).into()
}

/// Rust has the full case mappings; where one gives a single character, it is also the simple mapping.
fn simple<Mapping: ExactSizeIterator<Item = char>>(point: u64, map: fn(char) -> Mapping) -> u64 {
    let mapping = char::from_u32(point as u32).map(map).filter(|mapping| mapping.len() == 1);
    mapping.and_then(|mut mapping| mapping.next()).map_or(point, u64::from)
}

#[unsafe(export_name = "hfc_charToUpper")]
extern "C" fn to_upper(point: u64) -> u64 {
    match point {
        // Greek letters with an iota below, whose full mappings spell the iota out.
        0x1F80..0x1FB0 => point | 8,
        0x1FB3 | 0x1FC3 | 0x1FF3 => point + 9,
        _ => simple(point, char::to_uppercase),
    }
}

#[unsafe(export_name = "hfc_charToLower")]
extern "C" fn to_lower(point: u64) -> u64 {
    const DOTTED_CAPITAL_I: u64 = 0x130;
    if point == DOTTED_CAPITAL_I { 'i'.into() } else { simple(point, char::to_lowercase) }
}

#[unsafe(export_name = "hfc_charToTitle")]
extern "C" fn to_title(point: u64) -> u64 {
    match point {
        // Digraphs come in threes: upper, title and lower case.
        0x1C4..=0x1CC => point - (point - 0x1C4) % 3 + 1,
        0x1F1..=0x1F3 => 0x1F2,
        // Georgian has capitals, but does not start words with them.
        0x10D0..=0x10FF => point,
        _ => to_upper(point),
    }
}

#[cfg(test)]
mod tests {
    use super::{Then, category, decode, encode, to_lower, to_title, to_upper};

    #[test]
    fn any_bytes_survive_decoding_and_encoding() {
        let original = b"a\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80\xFF\xC3(\x80\xED\xA0\x80\xE2\x82";
        let (mut rest, mut copy) = (&original[..], Vec::new());
        while let Some((point, length)) = decode(rest, Then::End) {
            copy.extend_from_slice(encode(point, &mut [0; 4]));
            rest = &rest[length..];
        }
        assert_eq!(copy, original);
    }

    #[test]
    fn a_split_character_waits_for_its_end() {
        assert_eq!(decode(b"\xE2\x82", Then::More), None);
        assert_eq!(decode(b"\xE2\x82\xAC!", Then::More), Some((0x20AC, 3)));
    }

    #[test]
    fn categories_and_cases() {
        assert_eq!([0, 0x41, 0x3BB, 0x20AC, 0xD800, 0x10_FFFF].map(|point| category(point)), [25, 0, 1, 19, 27, 29]);
        assert_eq!([0x61, 0xDF, 0x3BB, 0x1F80].map(|point| to_upper(point)), [0x41, 0xDF, 0x39B, 0x1F88]);
        assert_eq!([0x1C6, 0x1C7, 0x61].map(|point| to_title(point)), [0x1C5, 0x1C8, 0x41]);
        assert_eq!(to_lower(0x130), 0x69);
    }
}
