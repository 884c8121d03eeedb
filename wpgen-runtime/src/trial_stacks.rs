//! The parse stacks of a search for repairs. They all grow from one base, which they only read.

use super::alloc::{collections::VecDeque, vec::Vec};
use super::choices::Choices;
use super::pairs::Pairs;
use super::recogniser::Entry;
use super::table::{Step, Table};

/// How many states of the base may be taken off. With this bound, a try takes no longer on a deep stack.
pub(super) const REACH: usize = 128;
/// How many conflicts one terminal may pass through. Hidden left recursion would never end.
const MOST_FORKS: usize = 8;

/// Stands for the stack after the input is accepted.
pub(super) const ACCEPTED: usize = usize::MAX;

/// Each stack has one number. The first numbers are the parts of the base, by the place of their top.
#[derive(Debug)]
pub(super) struct TrialStacks<'a, T> {
    pub choices: &'a Choices<'a, T>,
    base: &'a [Entry],
    /// Each other stack, as the one below its top and the state on top.
    others: Pairs,
    /// A bit for each state that has an open cell, so most rejections need no search. States may share a bit.
    open_states: [u64; 32],
    /// The states that the current try has put on a stack.
    pushed: Vec<usize>,
    /// The steps of conflicts that it has yet to take, each with its stack and the states on that.
    forks: VecDeque<(Step, usize, Vec<usize>)>,
}

impl<'a, T: Table> TrialStacks<'a, T> {
    pub fn new(choices: &'a Choices<'a, T>, base: &'a [Entry]) -> Self {
        let mut open_states = [0; 32];
        choices.cells.iter().for_each(|cell| open_states[cell.0 as usize / 64 % 32] |= 1 << (cell.0 % 64));
        Self {
            choices,
            base,
            others: Pairs::default(),
            open_states,
            pushed: Vec::new(),
            forks: VecDeque::new(),
        }
    }

    /// Adds to `results` each stack that `terminal` leads to, and says whether there is any.
    pub fn take(&mut self, mut stack: usize, terminal: usize, results: &mut Vec<usize>) -> bool {
        let (table, count, mut forks_left) = (self.choices.table, results.len(), MOST_FORKS);
        self.pushed.clear();
        let mut step = self.only_step(stack, terminal, &mut forks_left);
        loop {
            match step {
                Step::Reduce(rule) => {
                    for _ in 0..table.length(rule) {
                        stack = if self.pushed.pop().is_some() { stack } else { self.split(stack).0 };
                    }
                    if stack + REACH >= self.base.len() {
                        self.pushed.push(self.choices.goto_before(self.top(stack), rule, terminal));
                        step = self.only_step(stack, terminal, &mut forks_left);
                        continue;
                    }
                }
                Step::Shift(state) => {
                    self.pushed.push(state);
                    for at in 0..self.pushed.len() {
                        stack = self.push(stack, self.pushed[at]);
                    }
                    results.push(stack);
                }
                Step::Accept => results.push(ACCEPTED),
                Step::Reject => {}
            }
            let Some(fork) = self.forks.pop_front() else { return results.len() > count };
            (step, stack, self.pushed) = fork;
        }
    }

    /// The height of a stack, and the state at each place.
    pub fn states(&self, mut stack: usize) -> (usize, impl Fn(usize) -> usize + '_) {
        let mut above = Vec::new();
        while stack >= self.base.len() {
            let (below, state) = self.split(stack);
            above.push(state);
            stack = below;
        }
        let height = stack + 1 + above.len();
        (height, move |at| if at <= stack { self.base[at].state } else { above[height - 1 - at] })
    }

    /// The step on `terminal`. If there are several, they are put off, and this path ends.
    #[inline(always)]
    fn only_step(&mut self, stack: usize, terminal: usize, forks_left: &mut usize) -> Step {
        let state = self.top(stack);
        match self.choices.table.step(state, terminal) {
            Step::Reject if self.open_states[state / 64 % 32] >> (state % 64) & 1 != 0 => {
                self.open_step(stack, terminal, forks_left)
            }
            step => step,
        }
    }

    /// The same where the table has no step.
    fn open_step(&mut self, stack: usize, terminal: usize, forks_left: &mut usize) -> Step {
        let mut steps = self.choices.steps(self.top(stack), terminal);
        let Some(first) = steps.next() else { return Step::Reject };
        if steps.clone().next().is_none() {
            return first;
        } else if *forks_left > 0 {
            *forks_left -= 1;
            for step in core::iter::once(first).chain(steps) {
                self.forks.push_back((step, stack, self.pushed.clone()));
            }
        }
        Step::Reject
    }

    #[inline]
    fn top(&self, stack: usize) -> usize {
        self.pushed.last().copied().unwrap_or_else(|| self.split(stack).1)
    }

    /// The stack below the top, and the state on top.
    #[inline]
    fn split(&self, stack: usize) -> (usize, usize) {
        match self.base.get(stack) {
            Some(entry) => (stack.saturating_sub(1), entry.state),
            None => self.others.get(stack - self.base.len()),
        }
    }

    fn push(&mut self, stack: usize, state: usize) -> usize {
        match self.base.get(stack + 1) {
            Some(entry) if entry.state == state => stack + 1,
            _ => self.base.len() + self.others.add((stack, state)).0,
        }
    }
}
