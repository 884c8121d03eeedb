//! Tokens, and the codes that stand for something other than a terminal.

/// The terminal that ends every input.
pub const END: usize = 0;
/// Text that no pattern matches. This and the next codes lie past every terminal's number.
pub const INVALID: usize = 1 << 30;
/// The beginning of a token, cut off by the end of the input.
pub const UNFINISHED: usize = INVALID + 1;
/// Text between tokens.
pub const SKIP: usize = INVALID + 2;

/// A piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// A terminal's number, or one of the codes above.
    pub terminal: usize,
    /// Its first byte.
    pub start: usize,
    /// The byte after it.
    pub end: usize,
}

/// The bytes of some symbols. Empty ones start at the next token, and end at the one before.
#[inline(always)]
pub fn span(start: usize, end: usize) -> core::ops::Range<usize> {
    start..end.max(start)
}

/// A grammar's terminals, as messages name them.
#[derive(Clone, Copy, Debug)]
pub struct Terminals {
    /// Each terminal's name, and whether that is text to be typed.
    pub names: &'static [(&'static str, bool)],
    /// The terminals that an error may expect, in the order in which it lists them.
    pub expectable: &'static [u32],
}
