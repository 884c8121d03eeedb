//! `!recover: auto`. The general recogniser reads the input, and each error is repaired as it comes.
//!
//! The ways to repair one are, in this order: the edits that `repair_search` finds, an `error` rule, and
//! deleting the token. An input that stops halfway gets its shortest completion. A parser then follows the
//! recogniser's notes, so it needs no code for recovery. Where it can, that parser takes the valid stretches by
//! itself, with the same result.

use core::ops::Range;

use super::alloc::vec::Vec;
use super::choices::{Choices, Notes};
use super::editable::{Bookmark, Editable, LOOK_BACK, MARGIN, Move, Skipped, cut_off};
use super::edits::add_help;
use super::error::{Cause, ParseError, stopped};
use super::hints::Hints;
use super::places::BYTES_PER_STEP;
use super::position::Position;
use super::recogniser::Recogniser;
use super::repair_search::{ENOUGH_TOKENS, Search, Task};
use super::table::{Step, Table};
use super::token::{END, Terminals, Token, UNFINISHED};
use super::trial_stacks::{REACH, TrialStacks};

/// The budget for all the searches of one input: so many steps, and more for each token.
const FIRST_STEPS: usize = 1 << 20;
const STEPS_PER_TOKEN: usize = 32;
/// What one error may take of it. With less than the fewest left, there is no search.
const FEWEST_STEPS: usize = 1 << 11;
const MOST_STEPS: usize = 1 << 15;

/// A grammar's tables, as repair needs them.
pub type RepairTables<'a, T> = (Choices<'a, T>, &'a Terminals, &'a Hints<'a>);

/// A whole sentence that was made of an input.
#[derive(Debug, Default)]
pub struct Repaired {
    /// Its tokens and its steps, less those that the table driver has taken already.
    pub notes: Notes,
    /// The places of the inserted tokens among all its tokens, ascending.
    pub missing: Vec<usize>,
    /// The tokens that are left out, ascending.
    pub deleted: Vec<Range<usize>>,
}

/// Repairs the tokens of `source`, and has `follow` take the steps for the result. `text` is the input, if it
/// is known. There is no result if `glr` passes its bound on work, or if precedence declarations leave the
/// grammar with no sentence.
pub(super) fn repair<T, S: Editable>(
    (choices, terminals, hints): RepairTables<'_, impl Table>,
    entry: usize,
    (source, text): (S, Option<&[u8]>),
    follow: impl FnOnce(&Repaired, &mut S) -> Result<T, (Cause, Token)>,
) -> (Option<T>, Vec<ParseError>) {
    let begin = |source| {
        let mut parser = Recogniser::new(Choices { ..choices }, entry);
        parser.reduced = Some(Vec::new());
        Repairer { parser, source, terminals, hints, log: Log::default() }
    };
    let mut repairer = begin(source);
    let beginning = repairer.source.bookmark();
    let mut is_whole = repairer.read_all();
    if repairer.log.needs_all_notes {
        repairer.source.drop_driver();
        repairer.source.go_to(beginning);
        repairer = begin(repairer.source);
        is_whole = repairer.read_all();
    }
    repairer.log.close_notes(0);
    let Repairer { parser, mut source, log, .. } = repairer;
    let Log { mut errors, ends_before, missing_before: missing, deleted, .. } = log;
    add_help(&mut errors, &ends_before, text);
    // A tie counts only in a sentence, since a repair may have made it.
    if errors.is_empty() {
        errors.extend(parser.ambiguity().map(|error| source.locate(error)));
    }
    let repaired = is_whole.then_some(Repaired { notes: parser.graph.notes, missing, deleted });
    match repaired.map(|repaired| follow(&repaired, &mut source)).transpose() {
        Ok(value) => (value, errors),
        Err((cause, token)) => {
            let mut failure = stopped(cause, token);
            failure.0.position = text.map(|it| Position::START.advance(it, failure.span().start));
            // What fails after an edit follows from the error that it repairs.
            let is_later = |&(error, &end): &(&ParseError, &usize)| {
                token.start < error.0.edits.first().map_or(end, |edit| end.min(edit.0.start))
            };
            let later = errors.iter().zip(&ends_before).rev().take_while(is_later).count();
            errors.insert(errors.len() - later, failure);
            (None, errors)
        }
    }
}

/// What has been read and repaired so far.
#[derive(Default)]
struct Log {
    /// Where the source was before each token of the notes.
    bookmarks: Vec<Bookmark>,
    /// How many of those tokens can no longer be taken back.
    settled: usize,
    /// The steps of the budget that have been earned, and those that have been spent.
    earned: usize,
    spent: usize,
    /// The places of the inserted tokens in the notes.
    missing: Vec<usize>,
    deleted: Vec<Range<usize>>,
    errors: Vec<ParseError>,
    /// For each error, the end of the token before it.
    ends_before: Vec<usize>,
    /// How many tokens the table driver has taken before the notes, and the places of the inserted ones.
    tokens_before: usize,
    missing_before: Vec<usize>,
    /// How many tokens the notes must have before the driver is tried again.
    next_skip: usize,
    /// Whether a symbol has to be given up that the driver may have built.
    needs_all_notes: bool,
}

impl Log {
    /// The driver has followed the notes, and has taken so many more tokens.
    fn close_notes(&mut self, skipped: usize) {
        let before = self.tokens_before;
        self.missing_before.extend(self.missing.drain(..).map(|place| before + place));
        self.tokens_before += self.bookmarks.len() + skipped;
        self.earned += skipped * STEPS_PER_TOKEN;
        self.bookmarks.clear();
        (self.settled, self.next_skip) = (0, MARGIN + 1);
    }
}

struct Repairer<'a, T, S> {
    parser: Recogniser<'a, T>,
    source: S,
    terminals: &'a Terminals,
    hints: &'a Hints<'a>,
    log: Log,
}

impl<T: Table, S: Editable> Repairer<'_, T, S> {
    /// Says whether the notes are then those of a whole sentence.
    fn read_all(&mut self) -> bool {
        // No error so far starts at this offset or later.
        let (mut frontier, mut quiet, mut has_deleted) = (0, 0_usize, false);
        loop {
            if quiet == 0 && self.skip(frontier) {
                return true;
            }
            let before = self.source.bookmark();
            let token = match self.take_next(before, None) {
                Ok(token) if token.terminal == END => return true,
                Ok(token) => {
                    quiet = quiet.saturating_sub(usize::from(token.start + 1 >= frontier));
                    continue;
                }
                Err(token) => token,
            };
            let is_new = token.start >= frontier;
            if quiet == 0 && is_new || self.parser.graph.is_exhausted {
                let error = self.parser.rejection(self.terminals, &mut self.source, token);
                self.log.errors.push(error);
                self.log.ends_before.push(self.source.bytes(before.offset..before.offset).end);
            }
            if self.parser.graph.is_exhausted {
                return false;
            }
            (frontier, quiet) = (frontier.max(token.start + 1), ENOUGH_TOKENS);
            self.keep_one_stack(token);
            self.source.go_to(before);
            // A repair that has not got past the error is not tried again, so the loop ends.
            let may_search = is_new | core::mem::take(&mut has_deleted);
            if may_search && self.search(token) {
                quiet = 0;
            } else if self.source.is_at_end(token) {
                return self.complete();
            } else if !(may_search && self.use_error_rule()) {
                let cut = self.cut(token).filter(|_| self.source.bookmark() == before);
                self.delete(cut);
                has_deleted = true;
            }
            self.log.settled = self.log.bookmarks.len();
        }
    }

    /// Leaves the tokens up to the next error to the table driver, if the last error, before the offset
    /// `frontier`, is behind. It says whether that was all of the input.
    fn skip(&mut self, frontier: usize) -> bool {
        let (count, graph) = (self.log.bookmarks.len(), &self.parser.graph);
        // An `error` rule gives up symbols, however far back they begin.
        let is_possible = self.source.has_driver() && self.hints.error.is_none() && graph.level == 0;
        if !is_possible || count < self.log.next_skip || self.source.bookmark().offset < frontier {
            return false;
        }
        match self.source.skip(&graph.notes) {
            // A try takes time in proportion to the notes and the stack.
            Skipped::Nothing => self.log.next_skip = 2 * count + self.parser.stack.len() + MARGIN,
            Skipped::Tokens(skipped, stack) => {
                self.log.close_notes(skipped);
                self.parser.go_on_from(stack, self.source.bookmark().offset);
            }
            Skipped::All => {
                self.parser.graph.notes.clear();
                return true;
            }
        }
        false
    }

    /// Takes the token after `before`, where the source is. If it cannot stand here, it is the error.
    fn take_next(&mut self, before: Bookmark, cut: Option<usize>) -> Result<Token, Token> {
        let mut token = self.source.next();
        if !self.source.offer(&mut token, &mut self.parser) {
            return Err(token);
        }
        self.log.bookmarks.push(before);
        if self.parser.take(cut_off(&mut self.source, token, cut)) {
            self.parser.keep_only(LOOK_BACK);
        }
        self.log.earned += STEPS_PER_TOKEN;
        Ok(token)
    }

    /// Settles the conflicts that are open at an error. At the end of the input, the stack that is
    /// soonest completed is kept.
    fn keep_one_stack(&mut self, error: Token) {
        let (hints, Recogniser { graph, stack, choices, .. }) = (self.hints, &mut self.parser);
        if graph.tops.len() > 1 && self.source.is_at_end(error) {
            let length = |&nth: &usize| {
                let (kept, above) = graph.stack_under(graph.tops[nth]);
                let state = |at: usize| if at < kept { stack[at].state } else { above[at - kept] };
                hints.completion(choices, (kept + above.len(), state), 0).len()
            };
            let shortest = (0..graph.tops.len()).min_by_key(length).unwrap_or(0);
            graph.tops.swap(0, shortest);
        }
        self.parser.decide();
    }

    fn budget(&self) -> usize {
        (FIRST_STEPS + self.log.earned).saturating_sub(self.log.spent)
    }

    /// Where a token that runs to the end of the input is cut off, if reading the rest again can be afforded.
    fn cut(&self, token: Token) -> Option<usize> {
        let may_cut =
            token.terminal == UNFINISHED && (token.end - token.start) / BYTES_PER_STEP < self.budget();
        may_cut.then(|| self.source.first_line_end(token))?
    }

    /// Looks for edits that repair the error at `error`, makes them, and says whether there were any.
    fn search(&mut self, error: Token) -> bool {
        if self.budget() < FEWEST_STEPS {
            return false;
        }
        // Text that is no program at all would open more than it closes, until there could be no tree.
        let limit = self.hints.max_depth.filter(|_| self.budget() < MOST_STEPS);
        if let Some(limit) = limit.filter(|&limit| self.parser.stack.len() > limit / 2) {
            self.completion((limit / 4).max(1)).into_iter().all(|it| it != END && self.insert(it));
            self.parser.decide();
            self.log.settled = self.log.bookmarks.len();
        }
        let (count, may_cut) = (self.log.bookmarks.len(), self.cut(error).is_some());
        let back = self.parser.take_back(LOOK_BACK.min(count - self.log.settled), REACH / 2);
        let from = self.log.bookmarks.drain(count - back..).next().unwrap_or(self.source.bookmark());
        let task = Task { error, from, steps: self.budget().min(MOST_STEPS), may_cut };
        let stacks = TrialStacks::new(&self.parser.choices, &self.parser.stack);
        self.source.set_searching(true);
        let search = Search::new(stacks, &mut self.source, self.hints, task);
        let (moves, spent) = search.run(self.parser.stack.len() - 1);
        self.source.set_searching(false);
        self.log.spent += spent.max(FEWEST_STEPS / 8);
        self.source.go_to(from);
        match moves {
            Some(moves) => _ = moves.into_iter().all(|it| self.make(it)),
            None => {
                (0..back).all(|_| self.make(Move::Take(None)));
                self.keep_one_stack(error);
                return false;
            }
        }
        true
    }

    /// The search follows one stack at a time, so under `glr` the recogniser may yet reject a move.
    fn make(&mut self, next: Move) -> bool {
        match next {
            Move::Insert(terminal) => self.insert(terminal),
            Move::Delete(cut) => {
                self.delete(cut);
                true
            }
            Move::Take(cut) => {
                let before = self.source.bookmark();
                self.take_next(before, cut).map_err(|_| self.source.go_to(before)).is_ok()
            }
        }
    }

    fn insert(&mut self, terminal: usize) -> bool {
        let before = self.source.bookmark();
        let is_allowed = self.take_missing(terminal, before);
        is_allowed.then(|| self.source.insert(terminal));
        is_allowed
    }

    /// Gives the recogniser a token that the input does not have, if that can stand here.
    fn take_missing(&mut self, terminal: usize, before: Bookmark) -> bool {
        if !self.parser.offer(terminal, false) {
            return false;
        }
        let at = before.offset;
        self.log.missing.push(self.log.bookmarks.len());
        self.log.bookmarks.push(before);
        self.parser.take(Token { terminal, start: at, end: at });
        self.note_edit(at..at, Some(self.terminals.names[terminal]));
        true
    }

    fn delete(&mut self, cut: Option<usize>) {
        let after = self.source.bookmark().offset;
        let token = self.source.delete();
        let Token { start, end, .. } = cut_off(&mut self.source, token, cut);
        self.log.earned += STEPS_PER_TOKEN;
        self.log.spent += (token.end - end) / BYTES_PER_STEP;
        let follows_deletion = self.log.deleted.last().is_some_and(|last| last.end == after);
        self.log.deleted.extend((start < end).then_some(start..end));
        match self.log.errors.last_mut().and_then(|error| error.0.edits.last_mut()) {
            Some((span, None)) if follows_deletion => span.end = self.source.bytes(start..end).end,
            _ if start < end => self.note_edit(start..end, None),
            _ => {}
        }
    }

    fn note_edit(&mut self, offsets: Range<usize>, inserted: Option<(&'static str, bool)>) {
        let edit = (self.source.bytes(offsets), inserted);
        self.log.errors.last_mut().into_iter().for_each(|error| error.0.edits.push(edit.clone()));
    }

    fn completion(&self, lowest: usize) -> Vec<usize> {
        let stack = &self.parser.stack;
        self.hints.completion(&self.parser.choices, (stack.len(), |at| stack[at].state), lowest)
    }

    /// Ends the input in the shortest way.
    fn complete(&mut self) -> bool {
        // Where precedence rules a completion out, the next begins where it got to, so many times. Then
        // ever more symbols are given up: at first one at a time, to spare the text before the faulty construct.
        const TRIES: usize = 4;
        let before = self.source.bookmark();
        let end = Token { terminal: END, ..self.source.next() };
        let (height, mut lost) = (self.parser.stack.len(), 0);
        loop {
            for _ in 0..TRIES {
                self.completion(0).into_iter().all(|it| it != END && self.take_missing(it, before));
                if self.parser.offer(END, false) {
                    self.parser.take(end);
                    return true;
                }
                self.parser.decide();
                if core::mem::take(&mut self.parser.graph.is_exhausted)
                    || self.parser.stack.len() > height + REACH
                {
                    break;
                }
            }
            self.log.needs_all_notes = self.log.tokens_before > 0;
            if lost >= height || self.log.needs_all_notes {
                return false;
            }
            lost += 1 + lost / 8;
            self.delete_symbols(self.parser.stack.len().saturating_sub(height.saturating_sub(lost).max(1)));
        }
    }

    /// Takes symbols off the stack, and deletes their tokens.
    fn delete_symbols(&mut self, count: usize) {
        let stack = &self.parser.stack;
        let Some(first) = stack.get(stack.len() - count).map(|entry| entry.tokens) else { return };
        let spans = self.parser.graph.notes.tokens[first..].iter().map(|it| it.start..it.end);
        let spans: Vec<Range<usize>> = spans.filter(|span| !span.is_empty()).collect();
        // The insertions among these tokens are no longer part of any repair.
        let mut undone = self.log.missing.len() - self.log.missing.partition_point(|&it| it < first);
        for error in self.log.errors.iter_mut().rev() {
            error.0.edits.reverse();
            error.0.edits.retain(|edit| {
                let is_undone = edit.1.is_some() && undone > 0;
                undone -= usize::from(is_undone);
                !is_undone
            });
            error.0.edits.reverse();
        }
        self.pop(count);
        spans.iter().for_each(|span| self.note_edit(span.clone(), None));
        self.log.errors.last_mut().into_iter().for_each(|it| it.0.edits.sort_by_key(|edit| edit.0.start));
        self.log.deleted.extend(spans);
        self.log.deleted.sort_by_key(|span| span.start);
    }

    /// Takes symbols off the stack. It gives the first of their offsets, and where the source was before that.
    fn pop(&mut self, count: usize) -> Option<(usize, Bookmark)> {
        let start = (0..count).filter_map(|_| self.parser.pop()).last()?;
        let kept = self.parser.graph.notes.tokens.len();
        self.log.missing.truncate(self.log.missing.partition_point(|&it| it < kept));
        Some((start, self.log.bookmarks.drain(kept..).next()?))
    }

    /// Recovers as yacc does, if a state near the top of the stack can take `error`.
    fn use_error_rule(&mut self) -> bool {
        let Some(error) = self.hints.error else { return false };
        let shifts = |state| self.parser.choices.steps(state, error).any(|it| matches!(it, Step::Shift(_)));
        let nearest = self.parser.stack.iter().rev().take(REACH).position(|entry| shifts(entry.state));
        let mut before = self.source.bookmark();
        let mut start = None;
        if !self.parser.offer(error, false) {
            let Some((first, earlier)) = nearest.and_then(|count| self.pop(count)) else { return false };
            self.log.deleted.truncate(self.log.deleted.partition_point(|span| span.start < first));
            self.source.reopen(earlier);
            (start, before) = (Some(first), self.source.bookmark());
            self.parser.offer(error, false);
        }
        let place = self.log.bookmarks.len();
        self.log.bookmarks.push(before);
        self.parser.take(Token { terminal: error, start: start.unwrap_or(before.offset), end: before.offset });
        while let Err(token) = self.take_next(before, None) {
            self.source.go_to(before);
            if self.source.is_at_end(token) || self.parser.graph.is_exhausted {
                break;
            }
            let cut = self.cut(token);
            let token = self.source.delete();
            let end = cut_off(&mut self.source, token, cut).end;
            self.log.spent += (token.end - end) / BYTES_PER_STEP;
            let start = *start.get_or_insert(token.start);
            self.parser.graph.notes.tokens[place] = Token { terminal: error, start, end };
            before = self.source.bookmark();
        }
        true
    }
}
