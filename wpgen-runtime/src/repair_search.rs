//! The search for a cheap repair of one error.
//!
//! It is Dijkstra's, over a parse stack and a place in the input, as in Diekmann and Tratt's CPCT+ ("Don't
//! Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020). It also tries one edit at each of the last few
//! tokens before the error, as Burke and Fisher's method does.
//!
//! Taking a real token is free. So each trial reads on until it fails or meets an earlier trial, and how far
//! it got is its rank. A step is one terminal tried on one stack, however many reductions that takes.

use core::cmp::Reverse;

use super::alloc::{collections::BinaryHeap, vec::Vec};
use super::editable::{Bookmark, Editable, Move, cut_off};
use super::hints::Hints;
use super::pairs::Pairs;
use super::places::{BYTES_PER_STEP, Budget, Places};
use super::read_ahead::read_ahead;
use super::table::Table;
use super::token::{END, INVALID, Token, UNFINISHED};
use super::trial_stacks::{ACCEPTED, TrialStacks};

/// So many real tokens must follow a repair, counted from the error.
pub(super) const ENOUGH_TOKENS: usize = 3;
/// After so many, the next error is taken to be one of its own, and no further edit may hide it.
const CONVINCING_TOKENS: usize = 16;
/// One that has taken so many is likely to be right, and the rest of its way is first tried in one go.
const PROMISING_TOKENS: usize = 6;
/// Under `!indent` the lines close the blocks, so a wrong repair fails within so many. Elsewhere a block that
/// it leaves open may show only at the end of the input.
const FAR_ENOUGH_BY_LINES: usize = 256;
/// Under `glr`, a trial follows so many stacks at once.
const MOST_READINGS: usize = 4;
/// How many open symbols, and how many tokens, the search may complete.
const MOST_CLOSED: usize = 24;

/// The cost of inserting or deleting a token.
const EDIT: usize = 2;
/// That of inserting one in the place of a deleted one, or as a part of the shortest completion.
const LIKELY_EDIT: usize = 1;
/// What is added for an edit before the error, for one apart from the last, and for a new opening bracket.
const SURCHARGE: usize = 1;
/// How much more than the cheapest repair one may cost that gets further.
const SLACK: usize = 3;

/// A stack and a place in the input, and the last of the moves that led to them.
#[derive(Clone, Copy)]
struct Trial {
    stack: usize,
    place: usize,
    parent: usize,
    last: Move,
    cost: usize,
    /// The real tokens that it has taken since the error, and since its last edit.
    taken: usize,
    /// Whether it has inserted a token that enters a mode, such as an opening quote, and is still in that mode.
    is_in_own_mode: bool,
    /// Under `!indent`: if a bracket that it has inserted is still open, how many were open after that one.
    own_bracket: Option<usize>,
}

/// Whether a trial with this last move and this cost has deleted one token and done no more.
fn is_first_deletion(last: Move, cost: usize) -> bool {
    matches!(last, Move::Delete(_)) && cost <= EDIT + SURCHARGE
}

/// The edits that can follow a trial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Edits {
    Insertions,
    Deletion,
    Openings,
    /// A token of several lines is taken to be an unclosed one that should have ended with its first.
    Cut,
}

/// A cost, an offset, a trial, and edits to try after it. The cheapest come first, and of those the latest.
type Planned = (usize, Reverse<usize>, usize, Edits);

/// One error, and what may be spent on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Task {
    /// The token that cannot stand.
    pub error: Token,
    /// Where the search begins, which is some tokens earlier.
    pub from: Bookmark,
    pub steps: usize,
    /// Whether a token that runs to the end of the input may be cut off and read again.
    pub may_cut: bool,
}

pub(super) struct Search<'a, T, S> {
    stacks: TrialStacks<'a, T>,
    places: Places<'a, S>,
    hints: &'a Hints<'a>,
    task: Task,
    budget: Budget,
    /// What has been spent on reading ahead in one go, for trials that failed in the end.
    wasted: usize,
    trials: Vec<Trial>,
    /// Each stack and place that a trial has had.
    seen: Pairs,
    pending: BinaryHeap<Reverse<Planned>>,
    results: Vec<usize>,
    /// The first trial that reaches the error with no edit.
    at_error: Option<usize>,
    /// The trial that got furthest, and the offset that it got to.
    best: Option<(usize, usize)>,
    /// What a better repair may cost, and what one of several edits may.
    most_cost: usize,
    most_for_several: usize,
}

impl<'a, T: Table, S: Editable> Search<'a, T, S> {
    pub fn new(stacks: TrialStacks<'a, T>, source: &'a mut S, hints: &'a Hints<'a>, task: Task) -> Self {
        let (trials, seen, pending, results, at_error, best) = Default::default();
        Self {
            stacks,
            places: Places::new(source),
            hints,
            task,
            budget: Budget::new(task.steps),
            wasted: 0,
            trials,
            seen,
            pending,
            results,
            at_error,
            best,
            most_cost: usize::MAX,
            most_for_several: usize::MAX,
        }
    }

    /// The moves of the best repair up to its last edit, and the steps that were spent. `stack` is that at
    /// the start.
    pub fn run(mut self, stack: usize) -> (Option<Vec<Move>>, usize) {
        self.places.source.go_to(self.task.from);
        let place = self.places.here();
        let last = Move::Take(None);
        self.read_on(Trial {
            stack,
            place,
            parent: 0,
            last,
            cost: 0,
            taken: 0,
            is_in_own_mode: false,
            own_bracket: None,
        });
        while let Some(Reverse((cost, _, trial, edits))) = self.pending.pop() {
            // A quarter of the steps is kept for the second way.
            if cost > self.most_cost || self.is_done() || self.budget.left <= self.task.steps / 4 {
                break;
            }
            let Trial { cost: before, last, .. } = self.trials[trial];
            let is_single = before == 0 || edits != Edits::Deletion && is_first_deletion(last, before);
            if is_single || cost <= self.most_for_several {
                self.edit(trial, edits, cost);
            }
        }
        self.budget.left = self.budget.left.max(self.task.steps / 4);
        if let (Some(first), false) = (self.at_error, self.is_done()) {
            self.close_and_skip(first);
        }
        let moves = self.best.map(|(last, _)| {
            let path = core::iter::successors(Some(last), |&id| Some(self.trials[id].parent));
            let moves = path.take_while(|&id| id > 0).map(|id| self.trials[id].last);
            let mut moves: Vec<Move> = moves.skip_while(|&it| it == Move::Take(None)).collect();
            moves.reverse();
            moves
        });
        (moves, self.budget.spent)
    }

    fn is_done(&self) -> bool {
        self.budget.left == 0 || self.best.is_some_and(|(_, offset)| offset == usize::MAX)
    }

    /// Tries each of the `edits` after a trial.
    fn edit(&mut self, id: usize, edits: Edits, cost: usize) {
        let trial = self.trials[id];
        let mut terminals = match edits {
            Edits::Deletion => return self.delete(id, cost).into_iter().for_each(|it| self.read_on(it)),
            Edits::Cut => return self.cut(id, cost),
            Edits::Openings => self.hints.opening.to_vec(),
            Edits::Insertions => self.hints.insertable.to_vec(),
        };
        // What the user began to write is the likeliest replacement for it. Finding that out takes long.
        const STEPS_TO_ASK: usize = 2_000;
        if let (Move::Delete(_), true) = (trial.last, self.budget.left > 4 * STEPS_TO_ASK) {
            let before = self.trials[trial.parent].place;
            let deleted = self.places.token(before, &mut self.budget).0;
            if deleted.terminal < INVALID {
                terminals.sort_by_key(|&it| it as usize != deleted.terminal);
            } else {
                self.places.go_to(before);
                let intended = self.places.source.intended(deleted);
                terminals.sort_by_key(|&it| !intended.contains(&(it as usize)));
                self.budget.spend(STEPS_TO_ASK);
            }
        }
        for terminal in terminals {
            if !self.is_done() {
                self.insert(id, terminal as usize, cost).into_iter().for_each(|it| self.read_on(it));
            }
        }
    }

    /// Tries to insert the first terminals of the shortest completion after the trial `first`, and then to
    /// delete tokens, fewest in all first.
    fn close_and_skip(&mut self, first: usize) {
        let (height, state) = self.stacks.states(self.trials[first].stack);
        let lowest = height.saturating_sub(MOST_CLOSED);
        let completion = self.hints.completion(self.stacks.choices, (height, state), lowest);
        let (mut completion, mut open_blocks) = (completion.iter().take(MOST_CLOSED), 0_usize);
        let mut closed = Vec::from([first]);
        // Each has inserted a different number of terminals, and deletes one more token in each round.
        let mut skipping = closed.clone();
        while !self.is_done() && closed.len() + skipping.len() > 0 {
            let mut new = Vec::new();
            let (before, terminal) = (core::mem::take(&mut closed), completion.next().copied());
            if let (Some(&id), Some(terminal)) = (before.first(), terminal.filter(|&it| it != END)) {
                // The layout of the lines closes the real blocks, and only those.
                let (indent, dedent) = self.hints.blocks.unwrap_or((END, END));
                if terminal != dedent || open_blocks > 0 {
                    open_blocks =
                        open_blocks + usize::from(terminal == indent) - usize::from(terminal == dedent);
                    let inserted = self.insert(id, terminal, self.trials[id].cost + LIKELY_EDIT);
                    closed.extend(inserted.first().map(|&trial| self.add(trial)));
                    new.extend(inserted.first().filter(|_| open_blocks == 0));
                }
            }
            for id in core::mem::take(&mut skipping) {
                new.extend(self.delete(id, self.trials[id].cost + EDIT));
            }
            for trial in new {
                if trial.cost <= self.most_cost.min(self.most_for_several) && !self.is_done() {
                    skipping.push(self.add(trial));
                    self.read_on(trial);
                }
            }
        }
    }

    fn insert(&mut self, parent: usize, terminal: usize, cost: usize) -> Vec<Trial> {
        let before = self.trials[parent];
        self.budget.spend(1);
        self.results.clear();
        if !self.stacks.take(before.stack, terminal, &mut self.results) {
            return Vec::new();
        }
        self.spend_on_forks(self.results.len());
        let is_nesting = self.places.source.is_nesting(terminal);
        let place = self.places.insert(before.place, terminal, is_nesting);
        let mut trial = Trial { place, parent, last: Move::Insert(terminal), cost, taken: 0, ..before };
        if is_nesting {
            let was_in_own_mode = before.is_in_own_mode && !self.hints.ends_mode(terminal);
            trial.is_in_own_mode = was_in_own_mode || self.hints.enters_mode(terminal);
            let brackets = self.places.open_brackets(place);
            let is_opening = brackets > self.places.open_brackets(before.place);
            trial.own_bracket = self.own_bracket_at(before, place).or(is_opening.then_some(brackets));
        }
        self.results.iter().take(MOST_READINGS).map(|&stack| Trial { stack, ..trial }).collect()
    }

    fn delete(&mut self, parent: usize, cost: usize) -> Option<Trial> {
        let place = self.trials[parent].place;
        let token = self.places.token(place, &mut self.budget).0;
        self.budget.spend(1);
        if self.places.source.is_at_end(token) || self.hints.blocks.is_some_and(|it| it.1 == token.terminal) {
            return None;
        }
        self.places.go_to(place);
        self.places.source.delete();
        let cut = (token.terminal == UNFINISHED && self.task.may_cut)
            .then(|| self.places.source.first_line_end(token));
        cut_off(self.places.source, token, cut.flatten());
        let (place, last) = (self.places.here(), Move::Delete(cut.flatten()));
        Some(Trial { place, parent, last, cost, taken: 0, ..self.trials[parent] })
    }

    /// In a mode, the first line of the next token is kept, and the mode is then to be closed. Otherwise that
    /// line is to be replaced.
    fn cut(&mut self, parent: usize, cost: usize) {
        let Trial { mut stack, place, .. } = self.trials[parent];
        let token = self.places.token(place, &mut self.budget).0;
        let cut = self.places.source.first_line_end(token);
        self.places.go_to(place);
        let last = if self.places.source.is_in_mode(self.places.bookmark(place)) {
            let mut stacks = Vec::new();
            if !self.stacks.take(stack, token.terminal, &mut stacks) {
                return;
            }
            stack = stacks[0];
            self.places.source.next();
            Move::Take(cut)
        } else {
            self.places.source.delete();
            Move::Delete(cut)
        };
        cut_off(self.places.source, token, cut);
        let trial =
            Trial { stack, place: self.places.here(), parent, last, cost, taken: 0, ..self.trials[parent] };
        let id = self.add(trial);
        self.edit(id, Edits::Insertions, cost);
    }

    /// Takes real tokens from a new trial on, in every way that the table allows.
    fn read_on(&mut self, first: Trial) {
        if !self.seen.add((first.stack, first.place)).1 {
            return;
        }
        let mut id = self.add(first);
        while let Some(&trial) = self.trials.get(id) {
            let far_enough = self.far_enough(trial);
            let is_promising = trial.taken == PROMISING_TOKENS && !trial.is_in_own_mode;
            if is_promising && self.gets_far(trial, far_enough) {
                self.best = Some((id, usize::MAX));
                return;
            }
            let (token, place) = self.take_token(trial);
            self.spend_on_forks(self.results.len());
            // An opening quote could otherwise hide any number of lines, up to whatever happens to close it.
            if trial.is_in_own_mode && self.places.source.has_line_end(token) {
                id += 1;
                continue;
            }
            let is_accepted = self.results.contains(&ACCEPTED);
            if is_accepted || trial.taken >= far_enough {
                self.best = Some((id, usize::MAX));
                return;
            } else if trial.taken < ENOUGH_TOKENS {
                self.plan_edits(id, token);
            } else if trial.own_bracket.is_none() && (self.results.is_empty() || self.budget.left == 0) {
                // One whose own bracket is never closed gets far only by hiding line ends, all of them errors.
                self.most_cost = self.most_cost.min(trial.cost + SLACK);
                if trial.taken >= CONVINCING_TOKENS {
                    self.most_for_several = self.most_for_several.min(trial.cost);
                }
                self.best = self.best.filter(|best| best.1 >= token.start).or(Some((id, token.start)));
            }
            let counts = self.task.error.start <= token.start && token.start < token.end;
            let taken = trial.taken + usize::from(counts);
            let is_in_own_mode = trial.is_in_own_mode && !self.hints.ends_mode(token.terminal);
            let own_bracket = self.own_bracket_at(trial, place);
            for &stack in &self.results {
                let may_go_on = self.budget.left > 0 && self.trials.len() - id <= MOST_READINGS;
                if may_go_on && self.seen.add((stack, place)).1 {
                    self.trials.push(Trial {
                        stack,
                        place,
                        parent: id,
                        last: Move::Take(None),
                        taken,
                        is_in_own_mode,
                        own_bracket,
                        ..trial
                    });
                }
            }
            id += 1;
        }
    }

    /// A trial's `own_bracket`, once it has gone on to `place`.
    fn own_bracket_at(&self, trial: Trial, place: usize) -> Option<usize> {
        trial.own_bracket.filter(|&count| self.places.open_brackets(place) >= count)
    }

    /// A trial that has taken so many tokens is as good as one that is accepted.
    fn far_enough(&self, trial: Trial) -> usize {
        let affordable = (self.task.steps / 8).max(2 * ENOUGH_TOKENS);
        let follows_lines = self.hints.blocks.is_some() && trial.own_bracket.is_none();
        if follows_lines { affordable.min(FAR_ENOUGH_BY_LINES) } else { affordable }
    }

    /// Whether `count` more tokens follow a trial. Only a few wrong guesses are tried in this way.
    fn gets_far(&mut self, trial: Trial, count: usize) -> bool {
        if self.wasted > count {
            return false;
        }
        self.places.go_to(trial.place);
        let ((height, state), offset) =
            (self.stacks.states(trial.stack), self.places.bookmark(trial.place).offset);
        let result = read_ahead(self.stacks.choices, (0..height).map(state), self.places.source, count);
        let (tokens, end) = result.err().unwrap_or((count, offset));
        let steps = height + tokens + (end - offset) / BYTES_PER_STEP;
        (self.budget.spent, self.wasted) = (self.budget.spent + steps, self.wasted + steps);
        result.is_ok()
    }

    /// Notes the edits that may follow a trial, whose next token is `token`.
    fn plan_edits(&mut self, id: usize, token: Token) {
        let Trial { place, last, cost, .. } = self.trials[id];
        let (offset, error) = (self.places.bookmark(place).offset, self.task.error);
        let is_early = token.start < error.start || token.start == error.start && token.end < error.end;
        let (pending, hints) = (&mut self.pending, self.hints);
        let mut plan = |edits, cost| pending.push(Reverse((cost, Reverse(offset), id, edits)));
        if cost == 0 && is_early && self.places.source.first_line_end(token).is_some() {
            plan(Edits::Cut, EDIT + SURCHARGE);
        }
        // An input that stops halfway is only completed.
        if self.places.source.is_at_end(error) {
            return;
        }
        let is_deletion = matches!(last, Move::Delete(_));
        let cost = match (is_early, cost) {
            (true, 0) => SURCHARGE,
            (true, _) if !is_first_deletion(last, cost) => return,
            (false, 1..) if matches!(last, Move::Take(_)) => cost + SURCHARGE,
            _ => cost,
        };
        let insertion = cost + if is_deletion { LIKELY_EDIT } else { EDIT };
        plan(Edits::Insertions, insertion);
        plan(Edits::Openings, insertion + SURCHARGE);
        // An insertion and a deletion are tried in the other order anyway. Without a token that ends its
        // mode, a string could run on through any later error.
        if !(matches!(last, Move::Insert(_)) || is_early && (is_deletion || hints.ends_mode(token.terminal))) {
            plan(Edits::Deletion, cost + EDIT);
        }
        self.at_error = self.at_error.or((cost == 0).then_some(id));
    }

    /// Leaves in `results` the stacks after a trial's next token. It gives that token and the place after it.
    fn take_token(&mut self, Trial { stack, place, .. }: Trial) -> (Token, usize) {
        let (mut token, after) = self.places.token(place, &mut self.budget);
        self.budget.spend(1);
        self.results.clear();
        if token.terminal >= INVALID {
            return (token, after);
        }
        let is_taken = self.stacks.take(stack, token.terminal, &mut self.results);
        if is_taken && !self.places.source.is_read_both_ways(token.terminal)
            || !self.places.has_other_readings(place, &mut self.budget)
        {
            return (token, after);
        }
        self.results.clear();
        token = self.places.read(place, &mut self.budget);
        let (stacks, results) = (&mut self.stacks, &mut self.results);
        self.places.source.read_again(&mut token, &mut |terminal| stacks.take(stack, terminal, results));
        (token, self.places.here())
    }

    fn add(&mut self, trial: Trial) -> usize {
        self.trials.push(trial);
        self.trials.len() - 1
    }

    /// A terminal that leads to several stacks has taken far longer than one that meets no conflict.
    fn spend_on_forks(&mut self, stacks: usize) {
        self.budget.spend(8 * stacks.saturating_sub(1));
    }
}
