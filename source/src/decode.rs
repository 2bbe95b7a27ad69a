//! Bytes to text, for files as editors save them.

/// Stands for each byte that is not valid in the file's encoding. It is a noncharacter, which the lexers allow only in
/// comments.
pub const INVALID_BYTE: char = '\u{FFFF}';

/// Decodes UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and ends every line with a line feed alone. Binary
/// data gives `None`.
pub fn decode(bytes: &[u8]) -> Option<String> {
    // Without a mark, the zero bytes around a first character in ASCII give the encoding away.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..0x80, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..0x80, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if text.bytes().take(1024).filter(|&byte| byte == 0).count() > 8 {
        return None;
    }
    Some(match (text.contains('\r'), text.contains('\n')) {
        (false, _) => text.to_owned(),
        (true, false) => text.replace('\r', "\n"),
        (true, true) => text.split('\n').map(|line| line.trim_end_matches('\r')).collect::<Vec<_>>().join("\n"),
    })
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| INVALID_BYTE));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(INVALID_BYTE)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    bytes.as_chunks().0.iter().map(|&chunk| char::from_u32(unit(chunk)).unwrap_or(INVALID_BYTE)).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let clean = "x = \"é𝔸\"\ny = 1\n";
        for saved in [clean.to_owned(), format!("\u{FEFF}{}", clean.replace('\n', "\r\n")), clean.replace('\n', "\r")] {
            let encodings: [Vec<u8>; 5] = [
                saved.bytes().collect(),
                saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            encodings.iter().for_each(|bytes| assert_eq!(decode(bytes).unwrap(), clean));
        }
    }

    #[test]
    fn latin_1_is_marked_and_executables_are_refused() {
        assert_eq!(decode(b"-- caf\xE9\n").unwrap(), "-- caf\u{FFFF}\n");
        assert_eq!(decode(b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0"), None);
    }
}
