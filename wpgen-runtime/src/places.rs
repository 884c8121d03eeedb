//! The places in the input that a search for repairs has been at. The token at each is read only once.

use super::alloc::vec::Vec;
use super::editable::{Bookmark, Editable};
use super::pairs::Pairs;
use super::token::Token;

/// Lexing so many bytes counts as a step.
pub(super) const BYTES_PER_STEP: usize = 16;

/// The steps of one search.
pub(super) struct Budget {
    pub left: usize,
    pub spent: usize,
    /// One huge token is paid for in full, but takes only this from what is left.
    most_for_token: usize,
}

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self { left: steps, spent: 0, most_for_token: steps / 16 }
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent += steps;
        self.left = self.left.saturating_sub(steps);
    }

    fn spend_on_text(&mut self, bytes: usize) {
        let steps = bytes / BYTES_PER_STEP;
        self.spent += steps;
        self.left = self.left.saturating_sub(steps.min(self.most_for_token));
    }
}

/// What has been read at a place.
#[derive(Clone, Copy, Default)]
struct Known {
    /// The next token, and the place after it.
    token: Option<(Token, usize)>,
    has_other_readings: Option<bool>,
    /// The place after an inserted terminal that does not nest. It is the same for all of them.
    after_insertion: Option<usize>,
}

/// A number for each bookmark of `source`.
pub(super) struct Places<'a, S> {
    pub source: &'a mut S,
    bookmarks: Pairs,
    known: Vec<Known>,
}

impl<'a, S: Editable> Places<'a, S> {
    pub fn new(source: &'a mut S) -> Self {
        Self { source, bookmarks: Pairs::default(), known: Vec::new() }
    }

    /// The place where the source is.
    pub fn here(&mut self) -> usize {
        let Bookmark { offset, state } = self.source.bookmark();
        let (place, is_new) = self.bookmarks.add((offset, state));
        self.known.extend(is_new.then(Known::default));
        place
    }

    pub fn bookmark(&self, place: usize) -> Bookmark {
        let (offset, state) = self.bookmarks.get(place);
        Bookmark { offset, state }
    }

    pub fn open_brackets(&self, place: usize) -> usize {
        self.source.open_brackets_at(self.bookmark(place))
    }

    pub fn go_to(&mut self, place: usize) {
        self.source.go_to(self.bookmark(place));
    }

    /// The place after inserting a terminal. `is_nesting` is what the source says of that.
    pub fn insert(&mut self, place: usize, terminal: usize, is_nesting: bool) -> usize {
        self.known[place].after_insertion.filter(|_| !is_nesting).unwrap_or_else(|| {
            self.go_to(place);
            self.source.insert(terminal);
            let after = self.here();
            if !is_nesting {
                self.known[place].after_insertion = Some(after);
            }
            after
        })
    }

    /// Has the source read the next token from a place, in its first reading.
    pub fn read(&mut self, place: usize, budget: &mut Budget) -> Token {
        self.go_to(place);
        let token = self.source.next();
        budget.spend_on_text(token.end - self.bookmark(place).offset);
        token
    }

    /// That token and the place after it. The source may be left anywhere.
    pub fn token(&mut self, place: usize, budget: &mut Budget) -> (Token, usize) {
        self.known[place].token.unwrap_or_else(|| {
            let read = (self.read(place, budget), self.here());
            *self.known[place].token.insert(read)
        })
    }

    /// Whether that token can be read in another way.
    pub fn has_other_readings(&mut self, place: usize, budget: &mut Budget) -> bool {
        if self.source.has_other_readings() && self.known[place].has_other_readings.is_none() {
            let first = self.read(place, budget);
            let (mut token, mut has_others) = (first, false);
            self.source.read_again(&mut token, &mut |terminal| {
                has_others |= terminal != first.terminal;
                false
            });
            self.known[place].has_other_readings = Some(has_others || token != first);
        }
        self.known[place].has_other_readings == Some(true)
    }
}
