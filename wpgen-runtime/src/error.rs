//! Parse errors and their messages.

use core::{fmt, ops::Range};

use super::ActionError;
use super::alloc::{boxed::Box, format, string::String, vec::Vec};
use super::position::{Position, characters, snippet};
use super::token::{END, INVALID, Terminals, Token, UNFINISHED};

/// What kind of thing went wrong.
#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text here is not a token.
    InvalidToken,
    /// No sentence has this token here.
    UnexpectedToken,
    /// No sentence ends here.
    UnexpectedEnd,
    /// The input is nested more deeply than the grammar's `!max-depth` allows.
    TooDeep,
    /// An action failed.
    Action(ActionError),
    /// Under `glr`: the input has two readings and none is preferred, or has too many to try.
    Ambiguous,
}

/// Why and where a parse failed.
#[derive(Debug)]
pub struct ParseError(pub(super) Box<Details>);

#[derive(Debug)]
pub(super) struct Details {
    kind: ErrorKind,
    pub span: Range<usize>,
    pub position: Option<Position>,
    expected: Vec<&'static str>,
    pub incomplete: bool,
    pub message: String,
    #[allow(clippy::type_complexity, reason = "an edit's bytes, and the name of what it inserts")]
    pub edits: Vec<(Range<usize>, Option<(&'static str, bool)>)>,
    pub help: String,
}

impl ParseError {
    /// The bytes of the offending token, or of the alternative whose action failed.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line on which the span starts, from 1. With your own lexer, call `locate` first.
    pub fn line(&self) -> usize {
        self.0.position.map_or(1, |position| position.line)
    }

    /// The column at which the span starts, from 1, in characters. With your own lexer, it counts
    /// bytes from the start of the input until `locate` has seen the source.
    pub fn column(&self) -> usize {
        self.0.position.map_or(self.0.span.start.saturating_add(1), |position| position.column)
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The kind, to take an action's error out of it.
    pub fn into_kind(self) -> ErrorKind {
        self.0.kind
    }

    /// For a syntax error, exactly the terminals that could stand here, sorted: a literal's text, a
    /// token's name, or `end of input`.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// Whether the input stopped too early, between tokens or inside one.
    pub fn is_incomplete(&self) -> bool {
        self.0.incomplete
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The error as a compiler would show it, with the line of `source` and a caret.
    pub fn render(&self, name: &str, source: impl AsRef<[u8]>) -> String {
        let (source, Details { span, message, help, .. }) = (source.as_ref(), &*self.0);
        let known = self.0.position.filter(|position| position.offset <= source.len());
        let position = known.unwrap_or_else(|| Position::START.advance(source, span.start));
        format!("error: {message}\n{}{help}", snippet(name, source, position, span.end))
    }

    pub(super) fn new(kind: ErrorKind, span: Range<usize>, message: String) -> Self {
        let (position, expected, incomplete, edits, help) = Default::default();
        Self(Box::new(Details { kind, span, position, expected, incomplete, message, edits, help }))
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.position {
            Some(position) => write!(formatter, "{}:{}: ", position.line, position.column)?,
            None => write!(formatter, "byte {}: ", self.0.span.start)?,
        }
        formatter.write_str(&self.0.message)
    }
}

impl core::error::Error for ParseError {}

/// Why a parser stopped.
#[derive(Debug)]
pub enum Cause {
    /// What is wrong with the syntax is worked out afterwards.
    Syntax,
    /// A shift would pass `!max-depth`.
    TooDeep,
    /// The action of the alternative at this span failed.
    Action(ActionError, Range<usize>),
}

/// An action's result, with the span of its alternative if it failed.
#[inline(always)]
pub fn at<T>(span: Range<usize>, result: Result<T, ActionError>) -> Result<T, Cause> {
    result.map_err(|error| Cause::Action(error, span))
}

/// Ends a parser's run. `#[cold]` makes the compiler treat every path to an error as unlikely.
#[cold]
#[inline(never)]
pub fn failure<Place>(cause: Cause, lookahead: Place) -> (Cause, Place) {
    (cause, lookahead)
}

/// The error for a parser that stopped at a token that is itself possible.
pub fn stopped(cause: Cause, token: Token) -> ParseError {
    let here = token.start..token.end;
    let (message, kind, span) = match cause {
        Cause::Syntax => ("syntax error".into(), ErrorKind::UnexpectedToken, here),
        Cause::TooDeep => ("the input is nested too deeply".into(), ErrorKind::TooDeep, here),
        Cause::Action(error, span) => (format!("{error}"), ErrorKind::Action(error), span),
    };
    ParseError::new(kind, span, message)
}

impl Terminals {
    /// The error for an impossible token, which the message calls `found`.
    pub fn unexpected(&self, token: Token, found: &str, expected: &[usize]) -> ParseError {
        const MOST_LISTED: usize = 24;
        let listed = if expected.len() > MOST_LISTED { MOST_LISTED - 1 } else { expected.len() };
        let mut list: Vec<String> = expected[..listed].iter().map(|&it| self.show(it)).collect();
        if listed < expected.len() {
            list.push(format!("one of {} others", expected.len() - listed));
        }
        let message = match list.split_last() {
            None => format!("unexpected {found}"),
            Some((only, [])) => format!("expected {only}, found {found}"),
            Some((last, rest)) => format!("expected {} or {last}, found {found}", rest.join(", ")),
        };
        let kind = match token.terminal {
            END => ErrorKind::UnexpectedEnd,
            INVALID | UNFINISHED => ErrorKind::InvalidToken,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut error = ParseError::new(kind, token.start..token.end, message);
        error.0.expected = expected.iter().map(|&terminal| self.names[terminal].0).collect();
        error.0.incomplete = matches!(token.terminal, END | UNFINISHED);
        error
    }

    /// A terminal as a message has it.
    pub fn show(&self, terminal: usize) -> String {
        let (name, is_text) = self.names[terminal];
        if is_text { quoted(name.as_bytes()) } else { super::escape::visible(name) }
    }
}

/// The beginning of `text` in backticks, on one line.
pub fn quoted(text: &[u8]) -> String {
    const MOST_SHOWN: usize = 40;
    let mut rest = characters(&text[..text.len().min(4 * MOST_SHOWN + 4)]);
    let shown = super::escape::visible(&rest.by_ref().take(MOST_SHOWN).collect::<String>());
    format!("`{shown}{}`", if rest.next().is_some() { "…" } else { "" })
}
