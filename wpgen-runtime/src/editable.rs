//! What repair needs of its tokens, whether they come from text or from the user's own lexer.

use core::ops::Range;

use super::alloc::vec::Vec;
use super::choices::Notes;
use super::noted_recovery::Readings;
use super::recogniser::Entry;
use super::token::Token;

/// How many tokens before an error may be edited.
pub(super) const LOOK_BACK: usize = 10;
/// The table driver hands over so many tokens before it fails. After a peek, it may fail past the error.
pub(super) const MARGIN: usize = LOOK_BACK + 3;

/// Where a lexer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bookmark {
    /// The end of the last token.
    pub offset: usize,
    /// The number of its modes, blocks and brackets.
    pub state: usize,
}

/// Tokens that can be read again and edited. The lexer's state follows the edited tokens.
pub trait Editable: Readings {
    /// Where it is.
    fn bookmark(&mut self) -> Bookmark;
    /// Goes to where it once was.
    fn go_to(&mut self, bookmark: Bookmark);
    /// Inserts a terminal before the next token.
    fn insert(&mut self, terminal: usize);
    /// Whether inserting a terminal can change the mode or the count of brackets.
    fn is_nesting(&self, _terminal: usize) -> bool {
        false
    }
    /// Reads the next token, which changes no mode and no count of brackets.
    fn delete(&mut self) -> Token;
    /// Whether nothing is left of the input at `token`.
    fn is_at_end(&self, token: Token) -> bool;
    /// The bytes for a range of its offsets.
    fn bytes(&self, offsets: Range<usize>) -> Range<usize> {
        offsets
    }
    /// Whether any token can be read in more than one way.
    fn has_other_readings(&self) -> bool {
        false
    }
    /// Whether a terminal is offered in another reading too, even where it can stand.
    fn is_read_both_ways(&self, _terminal: usize) -> bool {
        false
    }
    /// Says whether the tokens are read for the search, which needs nothing for messages.
    fn set_searching(&mut self, _is_searching: bool) {}
    /// Replaces the last token with its best reading that `accepts` holds for.
    fn read_again(&mut self, _token: &mut Token, _accepts: &mut dyn FnMut(usize) -> bool) {}
    /// The end of a token's first line, if the token goes on after that.
    fn first_line_end(&self, _token: Token) -> Option<usize> {
        None
    }
    /// Whether a token has a line end in it.
    fn has_line_end(&self, _token: Token) -> bool {
        false
    }
    /// Whether the lexer was in a mode other than the first.
    fn is_in_mode(&self, _bookmark: Bookmark) -> bool {
        false
    }
    /// How many brackets were open, if they hide line ends.
    fn open_brackets_at(&self, _bookmark: Bookmark) -> usize {
        0
    }
    /// The terminals that an invalid token is the beginning of.
    fn intended(&self, _token: Token) -> Vec<usize> {
        Vec::new()
    }
    /// Puts the modes and the brackets back as they were earlier, and stays at the same offset.
    fn reopen(&mut self, _earlier: Bookmark) {}
    /// Whether the table driver can read on from here.
    fn has_driver(&self) -> bool {
        false
    }
    /// Has the driver follow `notes` and go on by itself, until it is some tokens before an error.
    fn skip(&mut self, _notes: &Notes) -> Skipped {
        Skipped::Nothing
    }
    /// The same for a second driver, which begins on `stack`, keeps nothing, and stops after `count` tokens.
    fn try_driver(&mut self, _stack: &[Entry], _count: usize) -> Skipped {
        Skipped::Nothing
    }
    /// Throws away what the driver has built, and does without it from now on.
    fn drop_driver(&mut self) {}
}

/// How far the table driver has gone by itself.
#[derive(Debug)]
pub enum Skipped {
    /// It has not followed the notes either.
    Nothing,
    /// So many tokens, after which it has this stack.
    Tokens(usize, Vec<Entry>),
    /// It has accepted the input, or has taken all the tokens that were asked for.
    All,
}

/// One step of a repair. With an offset, the token is cut off there, and the rest of it is read again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Take(Option<usize>),
    Delete(Option<usize>),
    Insert(usize),
}

/// Ends the last token at `cut`, if that is given.
pub(super) fn cut_off(source: &mut impl Editable, token: Token, cut: Option<usize>) -> Token {
    let Some(end) = cut else { return token };
    let state = source.bookmark().state;
    source.go_to(Bookmark { offset: end, state });
    Token { end, ..token }
}
