//! A set of bytes as a table. For the several ranges of a name, that is quicker than arithmetic on a word.

use super::bytes::{chunk_at, walk_until};

/// For each of eight places and each byte that is no member, the bit of that place.
#[derive(Debug)]
pub struct ByteTable([[u8; 256]; 8]);

impl ByteTable {
    /// Fills the table at compile time, from the first and the last byte of each range.
    pub const fn new(mut ranges: &[(u8, u8)]) -> Self {
        let mut rows = [[1; 256], [2; 256], [4; 256], [8; 256], [16; 256], [32; 256], [64; 256], [128; 256]];
        while let [(first, last), rest @ ..] = ranges {
            let mut cell = 8 * *first as usize;
            while cell / 8 <= *last as usize {
                rows[cell % 8][cell / 8] = 0;
                cell += 1;
            }
            ranges = rest;
        }
        Self(rows)
    }

    /// The first place from `at` on whose byte is no member.
    #[inline(always)]
    pub fn end_of_run(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(chunk) = chunk_at::<8>(bytes, at) {
            let stops = self.0.iter().zip(chunk).fold(0, |stops, (row, &byte)| stops | row[byte as usize]);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += 8;
        }
        walk_until(bytes, at, |byte| self.0[0][byte as usize] != 0)
    }
}
