//! Parsers for the tokens of the user's own lexer.

use core::ops::Range;

use super::alloc::vec::Vec;
use super::error::ParseError;
use super::position::Position;
use super::recover::{Source, add_failure, find_repairs};
use super::table::Table;
use super::token::{END, INVALID, Terminals, Token};

/// The code of a token of the user's lexer that the grammar does not have.
pub const UNKNOWN: usize = INVALID + 3;

impl ParseError {
    /// Works out the line and the column from the text that the tokens' spans refer to.
    #[must_use]
    pub fn locate(mut self, source: impl AsRef<[u8]>) -> Self {
        self.0.position = Some(Position::START.advance(source.as_ref(), self.span().start));
        self
    }
}

pub(super) fn unexpected(terminals: &Terminals, token: Token, expected: &[usize]) -> ParseError {
    let found = match token.terminal {
        INVALID => "an invalid token".into(),
        UNKNOWN => "a token that the grammar does not have".into(),
        terminal => terminals.show(terminal),
    };
    terminals.unexpected(token, &found, expected)
}

/// One of the user's tokens: its terminal, the value that the grammar wants of it, and its bytes.
pub type Classified<Value> = ((usize, Value), Range<usize>);

/// The user's tokens, in the place of a lexer. `Value::default()` stands for no value.
#[derive(Debug)]
pub struct TokenSource<Value, Tokens> {
    tokens: Tokens,
    /// The value of the last token that was read, until the parser takes it.
    value: Value,
}

impl<Value: Default, Tokens: Iterator<Item = Classified<Value>>> TokenSource<Value, Tokens> {
    /// A source that has read no token.
    pub fn new(tokens: Tokens) -> Self {
        Self { tokens, value: Value::default() }
    }

    /// Reads the token that follows one that ends at `last_end`.
    #[inline(always)]
    pub fn advance(&mut self, last_end: usize) -> Token {
        let end = || ((END, Value::default()), last_end..last_end);
        let ((terminal, value), span) = self.tokens.next().unwrap_or_else(end);
        self.value = value;
        Token { terminal, start: span.start, end: span.end }
    }

    /// The value of the last token that was read.
    #[inline(always)]
    pub fn take(&mut self) -> Value {
        core::mem::take(&mut self.value)
    }
}

struct Listed<'a, Value> {
    terminals: &'a Terminals,
    unread: core::slice::Iter<'a, Classified<Value>>,
    end: usize,
    errors: Vec<ParseError>,
}

impl<Value> Source for Listed<'_, Value> {
    fn next(&mut self) -> Token {
        match self.unread.next() {
            Some(((terminal, _), span)) => Token { terminal: *terminal, start: span.start, end: span.end },
            None => Token { terminal: END, start: self.end, end: self.end },
        }
    }

    fn report(&mut self, token: Token, expected: &[usize]) {
        self.errors.push(unexpected(self.terminals, token, expected));
    }
}

/// Finds the errors and their repairs, and then gives `push` each token of the repaired input, and
/// `END`. It says whether `push` took them all. `error` is the number of that terminal.
pub fn recover<Value: Default>(
    (table, terminals): (&impl Table, &Terminals),
    error: usize,
    tokens: Vec<Classified<Value>>,
    entry: usize,
    mut push: impl FnMut(Classified<Value>) -> Result<(), ParseError>,
) -> (bool, Vec<ParseError>) {
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let mut listed = Listed { terminals, unread: tokens.iter(), end, errors: Vec::new() };
    let repairs = find_repairs((table, terminals), error, entry, &mut listed);
    let mut errors = listed.errors;
    let Some(mut repairs) = repairs else { return (false, errors) };
    let mut unread = tokens.into_iter().chain(Some(((END, Value::default()), end..end)));
    let mut tokens_read = 0;
    loop {
        let token = if let Some(repair) = repairs.pop_if(|it| it.tokens.start == tokens_read) {
            unread.by_ref().take(repair.tokens.len()).for_each(drop);
            tokens_read = repair.tokens.end;
            ((error, Value::default()), repair.error.start..repair.error.end)
        } else {
            tokens_read += 1;
            let Some(token) = unread.next() else { return (true, errors) };
            token
        };
        let at = token.1.start;
        if let Err(failure) = push(token) {
            add_failure(&mut errors, failure, at);
            return (false, errors);
        }
    }
}
