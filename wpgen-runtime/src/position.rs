//! Lines and columns, and the piece of source that an error shows.

use super::alloc::{format, string::String};
use super::escape::{is_hidden, visible};

/// Where the text of `source` starts: after its byte-order mark, if it has one.
#[inline]
pub fn text_start(source: &[u8]) -> usize {
    if source.starts_with(b"\xef\xbb\xbf") { 3 } else { 0 }
}

/// The characters of `text`. A byte that is not UTF-8 counts as one.
pub fn characters(text: &[u8]) -> impl Iterator<Item = char> + '_ {
    text.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().chain(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER))
    })
}

/// A place in a source.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// From 1. LF, CRLF and CR each end a line.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// In bytes.
    pub offset: usize,
    line_start: usize,
}

impl Position {
    /// The beginning of every source.
    pub const START: Self = Self { line: 1, column: 1, offset: 0, line_start: 0 };

    /// The position of the byte `to`. Going forward reads only the text between. Counts in `u8` vectorise well.
    pub fn advance(mut self, source: &[u8], to: usize) -> Self {
        let to = to.min(source.len());
        if self.offset == 0 || to < self.offset {
            let offset = text_start(&source[..to]);
            self = Self { offset, line_start: offset, ..Self::START };
        }
        let ends = |byte: u8, next: Option<&u8>| (byte == b'\n') | (byte == b'\r') & (next != Some(&b'\n'));
        if let Some(last) = (self.offset..to).rfind(|&at| ends(source[at], source.get(at + 1))) {
            let chunks = source[self.offset..last].chunks(128).zip(source[self.offset + 1..].chunks(128));
            let is_end = |(&byte, next): (&u8, &u8)| u8::from(ends(byte, Some(next)));
            let counts = chunks.map(|(bytes, next)| bytes.iter().zip(next).map(is_end).sum::<u8>());
            let line = self.line + 1 + counts.map(usize::from).sum::<usize>();
            self = Self { line, column: 1, offset: last + 1, line_start: last + 1 };
        }
        let passed = characters(&source[self.offset..to]).filter(|&it| it != '\r').count();
        Self { column: self.column + passed, offset: to, ..self }
    }
}

/// The file's name, and the line at `position` with carets from there to the byte `end`.
pub fn snippet(name: &str, source: &[u8], position: Position, end: usize) -> String {
    // Only so many bytes are shown on each side, since a file may be one long line.
    const REACH: usize = 100;
    let Position { line, column, offset, line_start } = position;
    let is_inside = |at: &usize| source.get(*at).is_some_and(|byte| byte & 0xc0 == 0x80);
    let boundary = |from: usize| from + (from..from + 3).take_while(is_inside).count();
    let is_cut = offset > line_start + REACH;
    let first = if is_cut { boundary(offset - REACH) } else { line_start };
    let limit = boundary(source.len().min(offset + REACH));
    let line_end = (offset..limit).find(|&at| matches!(source[at], b'\n' | b'\r'));
    let last = line_end.unwrap_or(limit);
    let marked_end = end.clamp(offset, last);
    let (before, indent) = printable(&source[first..offset]);
    let (marked, width) = printable(&source[offset..marked_end]);
    let (after, _) = printable(&source[marked_end..last]);
    let head = if is_cut { "…" } else { "" };
    let tail = if line_end.is_none() && last < source.len() { "…" } else { "" };
    let margin = " ".repeat(line.ilog10() as usize + 1);
    let carets = " ".repeat(indent + usize::from(is_cut)) + &"^".repeat(width.max(1));
    let place = format!("{margin}--> {}:{line}:{column}\n{margin} |\n", visible(name));
    format!("{place}{line} | {head}{before}{marked}{after}{tail}\n{margin} | {carets}\n")
}

/// `text` as a terminal may safely show it, and about how many cells it takes.
fn printable(text: &[u8]) -> (String, usize) {
    let (mut shown, mut cells) = (String::new(), 0);
    for character in characters(text).filter(|&character| character != '\r') {
        match character {
            '\t' => shown.push_str("    "),
            _ if is_hidden(character) => shown.push(char::REPLACEMENT_CHARACTER),
            _ => shown.push(character),
        }
        cells += match u32::from(character) {
            0x9 => 4,
            0x300..=0x36f | 0x200c | 0x200d | 0xfe00..=0xfe0f => 0,
            0x1100..=0x115f | 0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xf900..=0xfaff => 2,
            0xff00..=0xff60 | 0x1f300..=0x1faff | 0x20000..=0x3fffd => 2,
            _ => 1,
        };
    }
    (shown, cells)
}
