//! The shift-reduce automaton that every method builds. `machine` exports it.

use crate::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use crate::index::{IndexVec, define_id};

define_id! {
    /// Names a [`State`].
    pub StateId
}

/// A deterministic shift-reduce automaton. Its stack holds one state for each symbol, above that of
/// the entry point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Automaton {
    /// Every state.
    pub states: IndexVec<StateId, State>,
    /// The first state for each of the grammar's start symbols.
    pub entries: Vec<StateId>,
    /// How many more states Bison would count, under `%define lr.keep-unreachable-state`.
    #[doc(hidden)]
    pub unreachable_states: usize,
}

/// What is known of the top of the stack, and what to do there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct State {
    /// The symbol on top; `None` in an entry state.
    pub symbol: Option<Symbol>,
    /// Sorted by terminal. Any other terminal is an error.
    pub steps: Vec<(TerminalId, Step)>,
    /// Where a reduction that uncovers this state leads; sorted. Any other is an error.
    pub gotos: Vec<(NonterminalId, StateId)>,
}

/// What a state does on seeing a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// Take the token.
    Shift(StateId),
    /// Replace the rule's right-hand side, which is on top of the stack, with its head.
    Reduce(RuleId),
    /// The stack is the start symbol alone, and the input has ended.
    Accept,
    /// An error that `!nonassoc` asks for, which no default reduction may hide.
    Refuse,
}

impl State {
    /// The step for a look-ahead.
    pub fn step(&self, terminal: TerminalId) -> Option<Step> {
        let at = self.steps.binary_search_by_key(&terminal, |&(key, _)| key).ok()?;
        Some(self.steps[at].1)
    }

    /// The state above this one after a reduction to `head`.
    pub fn goto(&self, head: NonterminalId) -> Option<StateId> {
        let at = self.gotos.binary_search_by_key(&head, |&(key, _)| key).ok()?;
        Some(self.gotos[at].1)
    }
}
