//! Source files and positions in them.

use std::sync::OnceLock;

/// An index into the driver's list of files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of something that has no source, or whose source is not loaded. It is the default.
    pub const NONE: Span = Span { file: FileId(0), start: 0, end: 0 };

    pub fn is_none(self) -> bool {
        self == Span::NONE
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        match (self.is_none(), other.is_none()) {
            (true, _) => other,
            (_, true) => self,
            _ => Span { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }

    pub fn contains(self, other: Span) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }
}

/// Decoded text. Ids start at 1, so that no real span is [`Span::NONE`].
#[derive(Debug)]
pub struct SourceFile {
    pub id: FileId,
    /// The path as the user gave it.
    pub path: String,
    pub text: String,
    /// The start of each line, and a place now and then along a long one. Most files are never asked for a position.
    marks: OnceLock<Vec<Mark>>,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    offset: u32,
    line: u32,
    column: u32,
}

/// The column after a character other than a line feed. Tab stops are eight apart, as in Haskell.
pub fn next_column(column: u32, c: char) -> u32 {
    if c == '\t' { column.next_multiple_of(8) + 1 } else { column + 1 }
}

impl SourceFile {
    pub fn new(id: FileId, path: String, text: String) -> SourceFile {
        SourceFile { id, path, text, marks: OnceLock::new() }
    }

    pub fn whole(&self) -> Span {
        Span { file: self.id, start: 0, end: self.text.len() as u32 }
    }

    fn marks(&self) -> &[Mark] {
        const SPACING: usize = 512;
        self.marks.get_or_init(|| {
            let (mut marks, mut offset) = (Vec::new(), 0);
            for (mut rest, line) in self.text.split('\n').zip(1..) {
                let mut column = 1;
                marks.push(Mark { offset, line, column });
                while rest.len() > SPACING {
                    let passed;
                    (passed, rest) = rest.split_at(rest.floor_char_boundary(SPACING));
                    (offset, column) = (offset + passed.len() as u32, passed.chars().fold(column, next_column));
                    marks.push(Mark { offset, line, column });
                }
                offset += rest.len() as u32 + 1;
            }
            marks
        })
    }

    /// The line and column of an offset, both from 1.
    pub fn position(&self, offset: u32) -> (u32, u32) {
        let mark = self.marks()[self.marks().partition_point(|mark| mark.offset <= offset) - 1];
        let before = self.text.get(mark.offset as usize..offset as usize).unwrap_or("");
        (mark.line, before.chars().fold(mark.column, next_column))
    }

    /// The offset of the character that covers a position, if there is one.
    pub fn offset(&self, line: u32, column: u32) -> Option<u32> {
        let mark = self.marks().iter().rfind(|mark| mark.line == line && mark.column <= column)?;
        let mut after = mark.column;
        let covers = |&(_, c): &(usize, char)| {
            after = next_column(after, c);
            after > column
        };
        let (offset, _) = self.text[mark.offset as usize..].lines().next()?.char_indices().find(covers)?;
        Some(mark.offset + offset as u32)
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.start as usize..span.end as usize).filter(|_| span.file == self.id).unwrap_or("")
    }
}

#[cfg(test)]
mod tests {
    use super::{FileId, SourceFile};

    #[test]
    fn positions_count_characters_and_tab_stops_along_lines_of_any_length() {
        let file = SourceFile::new(FileId(1), String::new(), format!("a\tb\n{}\tc\n", "é".repeat(1001)));
        for (offset, position) in [(0, (1, 1)), (2, (1, 9)), (4, (2, 1)), (1204, (2, 601)), (2007, (2, 1009))] {
            assert_eq!((file.position(offset), file.offset(position.0, position.1)), (position, Some(offset)));
        }
        assert_eq!([file.offset(1, 5), file.offset(1, 10), file.offset(9, 1)], [Some(1), None, None]);
    }
}
