//! Tells keywords from names by a perfect hash: Belazzougui, Botelho and Dietzfelbinger, "Hash,
//! Displace, and Compress" (2009). The generator finds the seed and the displacements.

use super::bytes::{chunk_at, spread};

/// A keyword's text, whether it matches in any ASCII case, and its code.
pub type Keyword = (&'static [u8], bool, usize);

/// The longest text that its first eight bytes and its last eight cover.
const LONGEST_KEY: usize = 16;

/// In the place of a length: several keywords share the entry, and are compared byte by byte.
const SHARED: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// As [`key_of`] gives them, each with the bits that may be clear in a match: those of case.
    words: [(u64, u64); 2],
    length: u32,
    code: u32,
}

/// A set of keywords. Both sizes are powers of two.
#[derive(Debug)]
pub struct Keywords<const BUCKETS: usize, const ENTRIES: usize> {
    seed: u64,
    displacements: [u32; BUCKETS],
    entries: [Entry; ENTRIES],
    all: &'static [Keyword],
    /// The length of the longest keyword.
    longest: usize,
}

impl<const BUCKETS: usize, const ENTRIES: usize> Keywords<BUCKETS, ENTRIES> {
    /// Fills the table, at compile time. Keywords that get one entry still work, but slowly.
    pub const fn new(seed: u64, displacements: [u32; BUCKETS], all: &'static [Keyword]) -> Self {
        let unused = Entry { words: [(0, 0); 2], length: 0, code: 0 };
        let mut table = Self { seed, displacements, entries: [unused; ENTRIES], all, longest: 0 };
        let mut at = 0;
        while at < all.len() {
            let (text, any_case, code) = all[at];
            let ([head, tail], letters) = key_of(text);
            let [head_case, tail_case] = if any_case { letters } else { [0; 2] };
            let index = table.index([head, tail]);
            let length = if table.entries[index].length == 0 { text.len() as u32 } else { SHARED };
            let words = [(head | head_case, head_case), (tail | tail_case, tail_case)];
            table.entries[index] = Entry { words, length, code: code as u32 };
            if text.len() > table.longest {
                table.longest = text.len();
            }
            at += 1;
        }
        table
    }

    #[inline(always)]
    const fn index(&self, key: [u64; 2]) -> usize {
        let (bucket, place) = hash(self.seed, key);
        place.wrapping_add(self.displacements[bucket % BUCKETS] as usize) % ENTRIES
    }

    /// The code of the keyword from `start` to `end`, or else `name`. The text is not empty.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, name: usize) -> usize {
        let (length, head) = (end - start, word_at(bytes, start));
        let differs = |word: u64, (wanted, case): (u64, u64)| (word | case) ^ wanted;
        let (entry, differences);
        if length <= 8 {
            let head = head & u64::MAX >> (64 - 8 * length);
            entry = &self.entries[self.index([head, 0])];
            differences = differs(head, entry.words[0]);
        } else if length > self.longest {
            return name;
        } else {
            let tail = word_at(bytes, end - 8);
            entry = &self.entries[self.index([head, tail])];
            differences = differs(head, entry.words[0]) | differs(tail, entry.words[1]);
        }
        let is_match = differences | (length ^ entry.length as usize) as u64 == 0;
        if is_match && length <= LONGEST_KEY {
            entry.code as usize
        } else if is_match || entry.length == SHARED {
            self.compare(&bytes[start..end]).unwrap_or(name)
        } else {
            name
        }
    }

    #[cold]
    fn compare(&self, text: &[u8]) -> Option<usize> {
        let matches = |&&(word, any_case, _): &&Keyword| {
            if any_case { word.eq_ignore_ascii_case(text) } else { word == text }
        };
        self.all.iter().find(matches).map(|keyword| keyword.2)
    }
}

/// The bucket of a key and its place before the displacement, both still to be cut to size. Case
/// makes no difference.
#[inline(always)]
pub const fn hash(seed: u64, [head, tail]: [u64; 2]) -> (usize, usize) {
    let folded = (head | spread(0x20)) ^ (tail | spread(0x20)).rotate_left(29);
    let product = folded as u128 * seed as u128;
    let mixed = product as u64 ^ (product >> 64) as u64;
    (mixed as u32 as usize, (mixed >> 32) as usize)
}

/// The first eight bytes of a text and, if it has more, the last eight. Then the case bits of the
/// letters in those.
pub const fn key_of(text: &[u8]) -> ([u64; 2], [u64; 2]) {
    let (mut words, mut letters) = ([0; 2], [0; 2]);
    let mut at = 0;
    while at < text.len() && at < 8 || at < 16 && text.len() > 8 {
        let (word, byte) = (at / 8, at % 8);
        let member = text[byte + word * text.len().saturating_sub(8)];
        words[word] |= (member as u64) << (8 * byte);
        letters[word] |= (member.is_ascii_alphabetic() as u64 * 0x20) << (8 * byte);
        at += 1;
    }
    (words, letters)
}

/// Eight bytes from `at` on, with zeros past the end.
#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    if let Some(chunk) = chunk_at(bytes, at) {
        return u64::from_le_bytes(*chunk);
    }
    match bytes.last_chunk() {
        Some(last) => u64::from_le_bytes(*last).unbounded_shr(8 * (at + 8 - bytes.len()) as u32),
        None => bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | byte as u64),
    }
}
