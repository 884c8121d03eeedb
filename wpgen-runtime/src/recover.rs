//! Recovery by `error` rules, as in yacc.
//!
//! A recogniser reads the whole input first, and notes which tokens become `error`. The parser then
//! reads the repaired input. So it needs no code for recovery, and no action runs on lost text.

use core::ops::Range;

use super::alloc::{vec, vec::Vec};
use super::error::{ErrorKind, ParseError};
use super::table::{Checker, Step, Table};
use super::token::{END, Terminals, Token};

/// Some tokens, perhaps none, that one `error` token replaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    /// Their places in the input's list of tokens.
    pub tokens: Range<usize>,
    /// The `error` token. If it replaces nothing, it starts at the next token and ends at the last.
    pub error: Token,
}

/// Where recovery gets its tokens and leaves its errors.
pub trait Source {
    /// The next token, and `END` for ever after the last.
    fn next(&mut self) -> Token;
    /// Notes that `token` stands where one of `expected` should.
    fn report(&mut self, token: Token, expected: &[usize]);
}

/// Where a symbol on the stack began.
#[derive(Clone, Copy, Default)]
struct Origin {
    tokens_read: usize,
    repairs_made: usize,
    start: usize,
}

/// A try is noted once in so many symbols of the stack.
const STRIDE: usize = 32;

/// A height that a try has passed, the state there, and its terminal.
type Place = (usize, usize, usize);

/// A checker that can try terminals again and again without walking down its whole stack each time.
struct Recogniser<'a, T> {
    table: &'a T,
    checker: Checker,
    /// One for each of the checker's states.
    origins: Vec<Origin>,
    /// How earlier tries ended, in a sorted list for each `STRIDE` heights. A B-tree would take longer to compile.
    answers: Vec<Vec<(Place, bool)>>,
}

impl<T: Table> Recogniser<'_, T> {
    /// Only a terminal that was tried `for_taking` can be taken.
    fn allows(&mut self, terminal: usize, for_taking: bool) -> bool {
        let (answers, mut passed) = (&self.answers, Vec::new());
        let mut before = self.checker.states.len();
        let answer = self.checker.try_token(self.table, terminal, |kept, state| {
            if kept / STRIDE < core::mem::replace(&mut before, kept) / STRIDE {
                let near = answers.get(kept / STRIDE).map_or(&[][..], Vec::as_slice);
                match near.binary_search_by_key(&(kept, state, terminal), |it| it.0) {
                    Ok(at) if near[at].1 && for_taking => {}
                    Ok(at) => return Err(near[at].1),
                    Err(at) => passed.push((at, (kept, state, terminal))),
                }
            }
            Ok(())
        });
        for (at, place) in passed {
            self.answers.resize(self.answers.len().max(place.0 / STRIDE + 1), Vec::new());
            self.answers[place.0 / STRIDE].insert(at, (place, answer));
        }
        answer
    }

    fn take(&mut self, origin: Origin) {
        let kept = self.checker.kept;
        self.answers.truncate(kept / STRIDE + 1);
        if let Some(near) = self.answers.get_mut(kept / STRIDE) {
            near.truncate(near.partition_point(|&((height, ..), _)| height <= kept));
        }
        // Of what is pushed, only the lowest symbol can cover earlier tokens.
        self.origins.truncate(kept + 1);
        self.checker.commit();
        self.origins.resize(self.checker.states.len(), origin);
    }

    fn pop(&mut self) -> Option<Origin> {
        self.checker.states.pop();
        self.origins.pop()
    }
}

/// Reports the syntax errors, and gives the repairs, last first; `None` if no `error` rule applies.
/// `error` is the number of that terminal.
pub fn find_repairs(
    (table, terminals): (&impl Table, &Terminals),
    error: usize,
    entry: usize,
    source: &mut impl Source,
) -> Option<Vec<Repair>> {
    // After an error, the next is reported only once so many tokens have been taken.
    const QUIET_TOKENS: usize = 3;
    let (checker, origins) = (Checker::new(table, entry), vec![Origin::default()]);
    let mut parser = Recogniser { table, checker, origins, answers: Vec::new() };
    let (mut repairs, mut quiet): (Vec<Repair>, usize) = (Vec::new(), 0);
    let (mut token, mut tokens_read, mut after) = (source.next(), 0, 0);
    loop {
        let mut origin = Origin { tokens_read, repairs_made: repairs.len(), start: token.start };
        if parser.allows(token.terminal, true) {
            if token.terminal == END {
                repairs.reverse();
                return Some(repairs);
            }
            parser.take(origin);
            quiet = quiet.saturating_sub(1);
            (after, tokens_read, token) = (token.end, tokens_read + 1, source.next());
            continue;
        }
        if quiet == 0 {
            let all = terminals.expectable.iter().map(|&terminal| terminal as usize);
            let expected: Vec<usize> = all.filter(|&it| parser.allows(it, false)).collect();
            source.report(token, &expected);
        }
        quiet = QUIET_TOKENS;
        let mut must_pop = !parser.allows(error, true);
        loop {
            while must_pop {
                origin = parser.pop()?;
                let shifts = matches!(table.step(*parser.checker.states.last()?, error), Step::Shift(_));
                must_pop = !(shifts && parser.allows(error, true));
            }
            parser.take(origin);
            while token.terminal != END && !parser.allows(token.terminal, false) {
                (after, tokens_read, token) = (token.end, tokens_read + 1, source.next());
            }
            if parser.allows(token.terminal, false) {
                break;
            }
            // The input ends too early for this `error` rule. One further out may do.
            parser.pop();
            must_pop = true;
        }
        repairs.truncate(origin.repairs_made);
        let error = Token { terminal: error, start: origin.start, end: after };
        repairs.push(Repair { tokens: origin.tokens_read..tokens_read, error });
    }
}

/// Puts the error that stopped the parser at the byte `at` among the syntax errors.
pub fn add_failure(errors: &mut Vec<ParseError>, error: ParseError, at: usize) {
    // Where conflicts were settled, the repairs themselves may not parse. That is no new error.
    let is_syntax = matches!(error.kind(), ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd);
    if errors.is_empty() || !is_syntax {
        errors.insert(errors.partition_point(|earlier| earlier.span().start <= at), error);
    }
}
