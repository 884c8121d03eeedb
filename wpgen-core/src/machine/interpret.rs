//! Runs a machine, with the runtime's driver. Generated parsers are tested against this.

use std::ops::Range;

use wpgen_runtime::choices::Notes;
use wpgen_runtime::driver::Driver;
use wpgen_runtime::error::Cause;
use wpgen_runtime::late_nodes::LateNodes;
use wpgen_runtime::stack::Slot;
use wpgen_runtime::table::{self, Table, reduce_all};
use wpgen_runtime::token::{self, INVALID};
use wpgen_runtime::tree_builder::Cells;

use super::table::{DEAD, Replay};
use super::{Fault, InputError, Machine, StateId, Step, Tree, TreeStep};
use crate::grammar::{AlternativeId, RuleId, Symbol};
use crate::index::Id;
use crate::lexer::Token;

/// What is read past the end of a list of tokens.
const NO_TOKEN: token::Token = token::Token { terminal: INVALID, start: 0, end: 0 };

/// A symbol on the stack.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// The symbol.
    pub symbol: Symbol,
    /// The state that it led to.
    pub state: StateId,
    /// The places of the tokens that it derives.
    pub tokens: Range<usize>,
}

/// One line of a trace.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Move<'a> {
    /// The stack before the step, without the entry state.
    pub stack: &'a [Frame],
    /// The place of the look-ahead.
    pub next: usize,
    /// `None` when the parser gives up, which a precedence parser may do after the first error.
    pub step: Option<Step>,
}

impl Machine {
    /// Parses `tokens`, which end in the end marker, from the start symbol at place `entry` of
    /// [`starts`](Self::starts). Actions are not run, and `error` rules are not used.
    pub fn parse(&self, entry: usize, tokens: &[Token]) -> Result<Tree, InputError> {
        self.trace(entry, tokens, |_| {})
    }

    /// As [`parse`](Self::parse), and shows each step to `watch` before it is taken.
    pub fn trace(
        &self,
        entry: usize,
        tokens: &[Token],
        mut watch: impl FnMut(Move<'_>),
    ) -> Result<Tree, InputError> {
        let mut unread = tokens.iter();
        let mut read = || unread.next().map_or(NO_TOKEN, Token::to_runtime);
        let (notes, error) =
            (!self.choices.is_empty()).then(|| self.choose_steps(entry, tokens)).unzip();
        let error = error.flatten();
        let mut stack: Vec<Frame> = Vec::new();
        let mut next = 0;
        let mut note = |step, state: Option<StateId>| {
            if step == Step::Accept && error.is_some() {
                return;
            }
            watch(Move { stack: &stack, next, step: Some(step) });
            let Some(state) = state else { return };
            let mut first = next;
            let symbol = if let Step::Reduce(rule) = step {
                let rule = &self.grammar.rules[rule];
                let handle = stack.drain(stack.len() - rule.body.len()..).next();
                first = handle.map_or(next, |frame| frame.tokens.start);
                Some(Symbol::Nonterminal(rule.head))
            } else {
                next += 1;
                tokens[first].terminal.map(Symbol::Terminal)
            };
            stack.extend(symbol.map(|symbol| Frame { symbol, state, tokens: first..next }));
        };
        let result = match &notes {
            Some(notes) => self.run(&self.replay(notes), entry, &mut read, &mut note),
            None => self.build_tree(entry, &mut read, &mut note),
        };
        let fault = match result {
            Ok(cells) if error.is_none() => {
                return Ok(Tree::from_cells(&cells, self.grammar.terminals.len()));
            }
            Err((Cause::TooDeep, _)) => Fault::TooDeep,
            _ => Fault::UnexpectedEnd,
        };
        watch(Move { stack: &stack, next, step: None });
        let read = &tokens[..tokens.len().min(next + 1)];
        let otherwise = InputError { fault, token: next, expected: Vec::new() };
        let error = match notes {
            Some(_) => error.filter(|_| fault != Fault::TooDeep),
            None => self.first_error(entry, read),
        };
        Err(error.unwrap_or(otherwise))
    }

    /// Builds the runtime's tree by the steps that the general recogniser has noted.
    #[doc(hidden)]
    pub fn follow(&self, entry: usize, notes: &Notes) -> Result<Cells, (Cause, usize)> {
        let mut unread = notes.tokens.iter().copied();
        self.run(
            &self.replay(notes),
            entry,
            &mut || unread.next().unwrap_or(NO_TOKEN),
            &mut |_, _| {},
        )
    }

    fn replay<'a>(&'a self, notes: &'a Notes) -> Replay<'a> {
        Replay { table: self.automaton_table(self.checker()), steps: notes.steps.iter().into() }
    }

    /// Builds the runtime's tree, or gives the cause of failure and the start of the look-ahead.
    /// `watch` sees each step with the state that it leads to.
    #[doc(hidden)]
    pub fn build_tree(
        &self,
        entry: usize,
        read: &mut dyn FnMut() -> token::Token,
        watch: &mut dyn FnMut(Step, Option<StateId>),
    ) -> Result<Cells, (Cause, usize)> {
        self.run(&self.runtime_table(&self.automaton), entry, read, watch)
    }

    fn run(
        &self,
        table: &impl Table,
        entry: usize,
        read: &mut dyn FnMut() -> token::Token,
        watch: &mut dyn FnMut(Step, Option<StateId>),
    ) -> Result<Cells, (Cause, usize)> {
        let terminals = self.grammar.terminals.len();
        let label = |alternative: AlternativeId| terminals + alternative.index();
        let mut cells = Cells::default();
        let mut late = LateNodes::default();
        let mut room = self.grammar.settings.max_depth.unwrap_or(usize::MAX);
        let mut driver = Driver::new(table.entry(entry));
        loop {
            let token = read();
            cells.allow(token.end.max(token.start));
            let step = reduce_all(table, driver.top().state as usize, token.terminal, |rule| {
                let id = RuleId::new(rule);
                let state = driver.reduce(table, rule, |handle| {
                    let mark = |at: usize| handle[at].positions[0];
                    let first = if handle.is_empty() { cells.mark() } else { mark(0) };
                    TreeStep::for_each(&self.grammar.rules[id], &mut |step| match step {
                        TreeStep::Node { alternative, first } => {
                            cells.node(label(alternative), mark(first), token.start);
                        }
                        TreeStep::Empty { alternative, descendants } => {
                            cells.node(label(alternative), cells.mark() - descendants, token.start);
                        }
                        TreeStep::Late { alternative, descendants, before } => {
                            late.note(&cells, label(alternative), descendants, mark(before));
                        }
                    });
                    Ok([first])
                })?;
                room += self.released_depth(id);
                watch(Step::Reduce(id), (state != DEAD).then(|| StateId::new(state)));
                Ok(state)
            });
            match step.map_err(|cause| (cause, token.start))? {
                table::Step::Shift(_) if room == 0 => return Err((Cause::TooDeep, token.start)),
                table::Step::Shift(state) => {
                    watch(Step::Shift(StateId::new(state)), Some(StateId::new(state)));
                    room -= 1;
                    driver.push(Slot { state: state as u32, positions: [cells.mark()] });
                    cells.token(token.terminal, token.start, token.end);
                }
                table::Step::Accept => {
                    watch(Step::Accept, None);
                    return Ok(late.insert(cells, terminals));
                }
                _ => return Err((Cause::Syntax, token.start)),
            }
        }
    }
}
