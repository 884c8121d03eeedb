//! Makes `newline`, `indent` and `dedent` tokens from the layout of the lines, by Python's rules.
//!
//! No pattern matches a line end, so the lexer stops there with an invalid token.

use super::alloc::vec::Vec;
use super::bytes::{run_until, spread};
use super::lexer::{Lexer, bytes_of};
use super::lexicon::restore_modes;
use super::token::{END, INVALID, Token};

/// Indentation that goes back to a column at which no open block began.
pub const BAD_DEDENT: usize = INVALID + 4;
/// Indentation whose meaning depends on the width of a tab.
pub const BAD_TABS: usize = INVALID + 5;

/// `!indent` and `!brackets`.
#[derive(Clone, Copy, Debug)]
pub struct Indent<'a> {
    /// The terminal that ends a line.
    pub newline: usize,
    /// The one that opens a block.
    pub indent: usize,
    /// The one that closes a block.
    pub dedent: usize,
    /// For each terminal: 1 for an opening bracket, -1 for a closing one, or 0.
    pub nesting: &'a [i8],
}

/// The width of some indentation, if a tab goes to the next multiple of 8, and if it counts 1.
type Width = (usize, usize);

/// What the layer between the lexer and the parser keeps from one token to the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Layout {
    /// The indentation of each open block.
    pub(super) blocks: Vec<Width>,
    /// Those that are still to be given.
    pub(super) dedents: usize,
    pub(super) has_token_in_line: bool,
    /// How many brackets are open after the last token, and before it.
    pub(super) brackets: usize,
    pub(super) brackets_before: usize,
}

impl Layout {
    /// Makes it a copy of `other`, in the memory that it has.
    pub(super) fn set_to(&mut self, other: &Self) {
        let mut blocks = core::mem::take(&mut self.blocks);
        blocks.clone_from(&other.blocks);
        *self = Self { blocks, ..*other };
    }

    /// The first token from `from` on. `lex` gives the lexer's.
    #[inline(always)]
    pub fn token(
        &mut self,
        indent: &Indent<'_>,
        lexer: &mut Lexer<'_>,
        mut from: usize,
        mut lex: impl FnMut(&mut Lexer<'_>, usize) -> Token,
    ) -> Token {
        if self.dedents > 0 {
            self.dedents -= 1;
            return Token { terminal: indent.dedent, start: from, end: from };
        }
        loop {
            let blanks = if self.has_token_in_line { None } else { Some(measure(bytes_of(lexer.input), from)) };
            // The functions that are not inlined see no whole token, or every token would go through memory.
            let Token { terminal, start, end } = lex(lexer, blanks.map_or(from, |(_, end)| end));
            if terminal == END {
                return Token { terminal: self.at_end(indent), start, end };
            } else if let Some(next_line) = line_end(bytes_of(lexer.input), Token { terminal, start, end }) {
                // A pattern may have run far before it failed, and that text is now read again.
                if end > next_line {
                    lexer.horizon = lexer.horizon.max(end);
                }
                if self.end_line() {
                    return Token { terminal: indent.newline, start, end: next_line };
                }
                from = next_line;
                continue;
            } else if let Some((width, _)) = blanks {
                self.has_token_in_line = true;
                if width != self.blocks.last().copied().unwrap_or_default() {
                    // The token is read again after those that come before it.
                    restore_modes(lexer, start);
                    let terminal = self.change_block(indent, width);
                    let first = if terminal == indent.dedent { start } else { from };
                    return Token { terminal, start: first, end: start };
                }
            }
            self.count(indent, self.brackets, terminal);
            return Token { terminal, start, end };
        }
    }

    /// Notes that `terminal` follows so many open brackets.
    #[inline(always)]
    pub(super) fn count(&mut self, indent: &Indent<'_>, before: usize, terminal: usize) {
        let change = indent.nesting.get(terminal).map_or(0, |&change| change as isize);
        (self.brackets_before, self.brackets) = (before, (before as isize + change).max(0) as usize);
    }

    /// Whether a line end is a `newline`, and is not skipped.
    #[inline(always)]
    pub(super) fn end_line(&mut self) -> bool {
        let ends = self.has_token_in_line && self.brackets == 0;
        if ends {
            (self.has_token_in_line, self.brackets_before) = (false, 0);
        }
        ends
    }

    /// The next terminal at the end of the input.
    #[cold]
    fn at_end(&mut self, indent: &Indent<'_>) -> usize {
        self.brackets_before = self.brackets;
        if self.end_line() {
            indent.newline
        } else if self.brackets == 0 && self.blocks.pop().is_some() {
            indent.dedent
        } else {
            END
        }
    }

    /// The first terminal for a line that is not indented as the last was.
    fn change_block(&mut self, indent: &Indent<'_>, width: Width) -> usize {
        let kept = self.blocks.iter().rposition(|block| block.0 <= width.0).map_or(0, |at| at + 1);
        let outer = self.blocks[..kept].last().copied().unwrap_or_default();
        let closed = self.blocks.len() - kept;
        if closed == 0 && width.0 > outer.0 && width.1 > outer.1 {
            self.blocks.push(width);
            return indent.indent;
        }
        self.blocks.truncate(kept);
        self.dedents = closed;
        if closed > 0 && width.0 > outer.0 {
            // The line is taken to go on with the last block that it closes, for the sake of recovery.
            self.blocks.push(width);
            self.dedents -= 1;
            BAD_DEDENT
        } else if width != outer {
            BAD_TABS
        } else {
            self.dedents -= 1;
            indent.dedent
        }
    }
}

/// The end of the line end at which `token` begins, if no pattern has matched there.
#[inline(always)]
pub(super) fn line_end(bytes: &[u8], token: Token) -> Option<usize> {
    if token.terminal < INVALID {
        return None;
    }
    match bytes.get(token.start..)? {
        [b'\r', b'\n', ..] => Some(token.start + 2),
        [b'\r' | b'\n', ..] => Some(token.start + 1),
        _ => None,
    }
}

/// Sets the top bit of each byte of `word` that is not `byte`.
#[inline(always)]
fn other_than(word: u64, byte: u8) -> u64 {
    let differences = word ^ spread(byte);
    ((differences & spread(0x7f)) + spread(0x7f)) | differences
}

/// The width of the blanks at `line`, and their end. A form feed begins the count again.
#[inline(always)]
fn measure(bytes: &[u8], line: usize) -> (Width, usize) {
    let mut at = run_until(bytes, line, |word| other_than(word, b' '));
    let mut width = (at - line, at - line);
    loop {
        width = match bytes.get(at) {
            Some(b' ') => (width.0 + 1, width.1 + 1),
            Some(b'\t') => (width.0 / 8 * 8 + 8, width.1 + 1),
            Some(b'\x0c') => (0, 0),
            _ => return (width, at),
        };
        at += 1;
    }
}
