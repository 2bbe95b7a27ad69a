//! Numbers, characters and strings.

use dashu_int::UBig;
use hfc_source::INVALID_BYTE;

use super::class::{is_printable, run};
use super::{Kind, Lexer};
use crate::report::Code;
use crate::syntax::Literal;
use crate::{Extension, limits};

/// The names of the characters 0 to 32.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP",
];

/// Far beyond the range of any floating-point type, yet cheap to expand.
const MAX_BINARY_EXPONENT: u64 = 100_000;

/// The length of the digits that `text` begins with. Underscores may come before any digit.
fn digits_length(text: &str, radix: u32) -> usize {
    text[..run(text, |c| c == '_' || c.is_digit(radix))].trim_end_matches('_').len()
}

/// The parts of a number as they are written.
struct Number<'t> {
    radix: u32,
    whole: &'t str,
    fraction: &'t str,
    exponent: &'t str,
    length: usize,
}

impl<'t> Number<'t> {
    fn scan(text: &'t str, binary: bool, hex_floats: bool) -> Number<'t> {
        let radix = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] if binary => 2,
            _ => 10,
        };
        let (radix, rest) =
            if radix != 10 && digits_length(&text[2..], radix) > 0 { (radix, &text[2..]) } else { (10, text) };
        let (whole, mut rest) = rest.split_at(digits_length(rest, radix));
        let (mut fraction, mut exponent) = ("", "");
        if radix == 10 || (radix == 16 && hex_floats) {
            if let Some(after) = rest.strip_prefix('.').filter(|after| after.starts_with(|c: char| c.is_digit(radix))) {
                (fraction, rest) = after.split_at(digits_length(after, radix));
            }
            if let Some(signed) =
                rest.trim_start_matches('_').strip_prefix(if radix == 10 { ['e', 'E'] } else { ['p', 'P'] })
            {
                let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
                if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                    (exponent, rest) = signed.split_at(signed.len() - unsigned.len() + digits_length(unsigned, 10));
                }
            }
        }
        Number { radix, whole, fraction, exponent, length: text.len() - rest.len() }
    }

    /// Decimal digits and a power of ten. `None` if the exponent is out of range.
    fn value(&self) -> Option<(String, i64)> {
        let mut digits: String = self.whole.chars().chain(self.fraction.chars()).filter(|&c| c != '_').collect();
        let places = self.fraction.chars().filter(|&c| c != '_').count() as i64;
        let exponent: i64 = if self.exponent.is_empty() { 0 } else { self.exponent.replace('_', "").parse().ok()? };
        if self.radix == 10 {
            digits.drain(..run(&digits, |c| c == '0').min(digits.len() - 1));
            return Some((digits, exponent.checked_sub(places)?));
        }
        let mantissa = UBig::from_str_radix(&digits, self.radix).ok()?;
        let exponent = exponent.checked_sub(4 * places).filter(|e| e.unsigned_abs() <= MAX_BINARY_EXPONENT)?;
        let factor = UBig::from(if exponent < 0 { 5u8 } else { 2 }).pow(exponent.unsigned_abs() as usize);
        Some(((mantissa * factor).to_string(), exponent.min(0)))
    }
}

impl<'a> Lexer<'a, '_> {
    fn scan_number<'t>(&self, text: &'t str) -> Number<'t> {
        Number::scan(text, self.has(Extension::BinaryLiterals), self.has(Extension::HexFloatLiterals))
    }

    pub(super) fn at_negative_literal(&self) -> bool {
        let after = &self.rest()[1..];
        let primitive = || self.has(Extension::MagicHash) && after[self.scan_number(after).length..].starts_with('#');
        after.starts_with(|c: char| c.is_ascii_digit())
            && !self.follows_operand(self.offset)
            && (self.has(Extension::NegativeLiterals) || primitive())
    }

    /// Consumes up to `most` hashes after a literal that began at `start`.
    fn hashes(&mut self, start: usize, most: usize) -> usize {
        let count = if self.has(Extension::MagicHash) { run(self.rest(), |c| c == '#').min(most) } else { 0 };
        self.offset += count;
        if count > 0 {
            self.library_only(Extension::MagicHash, start, self.offset);
        }
        count
    }

    pub(super) fn number(&mut self) -> Kind {
        let start = self.offset;
        let negative = self.rest().starts_with('-');
        self.offset += usize::from(negative);
        let number = self.scan_number(self.rest());
        self.offset += number.length;
        let span = self.span_from(start);
        if self.text[start..self.offset].contains('_') {
            self.reporter.require(Extension::NumericUnderscores, span, "an underscore in a number");
        }
        if number.length > limits::DIGITS.most {
            self.reporter.push(limits::DIGITS.exceeded(span));
            return Kind::Invalid;
        }
        let Some((mut digits, exponent)) = number.value() else {
            self.reporter.error(Code::Limit, span, "the exponent of this number is too large");
            return Kind::Invalid;
        };
        if negative {
            digits.insert(0, '-');
        }
        let whole = number.fraction.is_empty() && number.exponent.is_empty();
        let literal = match (whole, self.hashes(start, 2)) {
            (true, 0) => Some(Literal::Integer(self.arena.alloc_str(&digits))),
            (false, 0) => Some(Literal::Fraction { digits: self.arena.alloc_str(&digits), exponent }),
            (true, _) => digits.parse::<i128>().ok().map(|value| Literal::PrimInt(value as i64)),
            (false, 1) => format!("{digits}e{exponent}").parse().ok().map(Literal::PrimFloat),
            (false, _) => format!("{digits}e{exponent}").parse().ok().map(Literal::PrimDouble),
        };
        let Some(literal) = literal else {
            self.reporter.error(Code::Limit, span, "this number does not fit in a machine word");
            return Kind::Invalid;
        };
        self.literal(literal)
    }

    /// A character literal, or the tick of a promoted constructor.
    pub(super) fn character(&mut self) -> Kind {
        let start = self.offset;
        self.offset += 1;
        let mut ahead = self.rest().chars();
        let code = match (ahead.next(), ahead.next()) {
            (Some('\\'), _) => self.escape(),
            (Some(c), Some('\'')) if c != '\'' && c != '\n' => self.plain(c),
            _ => return Kind::Tick,
        };
        if !self.rest().starts_with('\'') {
            self.reporter.error(Code::Lexical, self.span_from(start), "this character literal is not closed with `'`");
            return Kind::Invalid;
        }
        self.offset += 1;
        let literal = if self.hashes(start, 1) == 0 { Literal::Char(code) } else { Literal::PrimChar(code) };
        self.literal(literal)
    }

    pub(super) fn string(&mut self) -> Kind {
        let start = self.offset;
        self.offset += 1;
        if self.rest().starts_with("\"\"") {
            self.reporter.refuse(Extension::MultilineStrings, self.span_from(start));
        }
        let mut codes = Vec::new();
        loop {
            let mut ahead = self.rest().chars();
            match (ahead.next(), ahead.next()) {
                (Some('"'), _) => break,
                (None | Some('\n'), _) => {
                    let error =
                        Code::Lexical.at(self.span_from(start), "this string is not closed before the end of its line");
                    self.reporter
                        .push(error.note("write `\\n` for a line break, and `\\\"` for a quote inside a string"));
                    return Kind::Invalid;
                }
                (Some('\\'), Some('&')) => self.offset += 2,
                (Some('\\'), Some(c)) if c.is_whitespace() => self.gap(),
                (Some('\\'), _) => codes.push(self.escape()),
                (Some(c), _) => codes.push(self.plain(c)),
            }
        }
        self.offset += 1;
        let codes = self.arena.alloc_slice_copy(&codes);
        let literal = if self.hashes(start, 1) == 0 { Literal::String(codes) } else { Literal::PrimString(codes) };
        self.literal(literal)
    }

    fn gap(&mut self) {
        let span = self.reporter.span(self.offset, self.offset + 1);
        self.offset += 1 + run(&self.rest()[1..], char::is_whitespace);
        if self.rest().starts_with('\\') {
            self.offset += 1;
        } else {
            let error =
                Code::Lexical.at(span, "a backslash and white space begin a gap, which another backslash must end");
            self.reporter.push(error.note("write `\\\\` for a backslash"));
        }
    }

    /// A character that stands for itself.
    fn plain(&mut self, c: char) -> u32 {
        let start = self.offset;
        self.offset += c.len_utf8();
        let span = self.span_from(start);
        if c == INVALID_BYTE {
            self.offset += run(self.rest(), |c| c == INVALID_BYTE);
            self.report_encoding(span);
        } else if !is_printable(c) {
            let (what, escape) = match c {
                '\t' => ("a tab", "\\t".to_owned()),
                _ => ("a control character", format!("\\{}", u32::from(c))),
            };
            let error = Code::Lexical.at(span, format!("{what} cannot appear in a literal as it is"));
            self.reporter.push(error.fix(format!("write `{escape}`"), vec![(span, escape)]));
        }
        c.into()
    }

    fn escape(&mut self) -> u32 {
        let start = self.offset;
        self.offset += 1;
        let rest = self.rest();
        let numeric = |skip: usize, radix: u32| {
            let digits = &rest[skip..skip + run(&rest[skip..], |c| c.is_digit(radix))];
            (!digits.is_empty()).then(|| (u32::from_str_radix(digits, radix).unwrap_or(u32::MAX), skip + digits.len()))
        };
        let escape = match *rest.as_bytes() {
            [b'a', ..] => Some((7, 1)),
            [b'b', ..] => Some((8, 1)),
            [b't', ..] => Some((9, 1)),
            [b'n', ..] => Some((10, 1)),
            [b'v', ..] => Some((11, 1)),
            [b'f', ..] => Some((12, 1)),
            [b'r', ..] => Some((13, 1)),
            [c @ (b'\\' | b'"' | b'\''), ..] => Some((c.into(), 1)),
            [b'^', c @ b'@'..=b'_', ..] => Some(((c - b'@').into(), 2)),
            [b'x' | b'X', ..] => numeric(1, 16),
            [b'o' | b'O', ..] => numeric(1, 8),
            [b'0'..=b'9', ..] => numeric(0, 10),
            [b'D', b'E', b'L', ..] => Some((127, 3)),
            // `SOH` comes before `SO`, so the longer name wins.
            _ => {
                (0..).zip(CONTROL_NAMES).find(|(_, name)| rest.starts_with(name)).map(|(code, name)| (code, name.len()))
            }
        };
        let Some((code, length)) = escape else {
            self.offset += rest.chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
            let error = Code::Lexical.at(self.span_from(start), "this is not an escape sequence");
            self.reporter.push(error.note("write `\\\\` for a backslash"));
            return 0;
        };
        self.offset += length;
        if code > char::MAX.into() {
            self.reporter.error(Code::Lexical, self.span_from(start), "the greatest character is `\\1114111`");
            return 0;
        }
        code
    }
}
