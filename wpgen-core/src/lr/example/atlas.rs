//! The automaton, indexed for walking it backwards.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest::Shortest;
use crate::analysis::Sets;
use crate::automaton::{StateId, Step};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::index::{Id, IndexVec};
use crate::lr::Table;
use crate::lr::items::{ItemId, ItemRule, Items};
use crate::ordered::sort;

pub(super) struct Atlas<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub items: &'a Items,
    pub shortest: Shortest<'a>,
    /// The states with a shift or a goto to each.
    pub predecessors: IndexVec<StateId, Vec<StateId>>,
    table: &'a Table,
    /// The length of the shortest input that leads to each state, and the state before it.
    routes: IndexVec<StateId, Option<(usize, Option<StateId>)>>,
    /// Each state's items that have a non-terminal after the dot, sorted by it.
    predictions: IndexVec<StateId, OnceCell<Vec<(NonterminalId, ItemId)>>>,
    /// The right-hand sides of the entry points' rules.
    starts: IndexVec<NonterminalId, Symbol>,
}

impl<'a> Atlas<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a Table) -> Atlas<'a> {
        let count = table.automaton.states.len();
        let mut atlas = Atlas {
            grammar,
            sets,
            items: &table.items,
            shortest: Shortest::new(grammar, sets),
            predecessors: IndexVec::filled(Vec::new(), count),
            table,
            routes: IndexVec::filled(None, count),
            predictions: IndexVec::filled(OnceCell::new(), count),
            starts: grammar.nonterminals.ids().map(Symbol::Nonterminal).collect(),
        };
        atlas.find_routes();
        atlas
    }

    /// Dijkstra's algorithm. All the moves into a state weigh the same, so its first route is its best.
    fn find_routes(&mut self) {
        let automaton = &self.table.automaton;
        let mut queue = BinaryHeap::new();
        for &entry in &automaton.entries {
            self.routes[entry] = Some((0, None));
            queue.push(Reverse((0, entry)));
        }
        while let Some(Reverse((distance, from))) = queue.pop() {
            let state = &automaton.states[from];
            let shifts = state.steps.iter().filter_map(|&(_, step)| match step {
                Step::Shift(target) => Some(target),
                _ => None,
            });
            for target in shifts.chain(state.gotos.iter().map(|&(_, target)| target)) {
                self.predecessors[target].push(from);
                if self.routes[target].is_none() {
                    let symbol = automaton.states[target].symbol;
                    let distance = distance + self.shortest.total(symbol.as_slice());
                    self.routes[target] = Some((distance, Some(from)));
                    queue.push(Reverse((distance, target)));
                }
            }
        }
    }

    /// The length of the shortest input that leads to `state`.
    pub fn distance(&self, state: StateId) -> usize {
        self.routes[state].map_or(0, |(distance, _)| distance)
    }

    /// The stack after that input.
    pub fn symbols_to(&self, state: StateId) -> Vec<Symbol> {
        let route = std::iter::successors(Some(state), |&state| self.routes[state]?.1);
        let mut symbols: Vec<Symbol> =
            route.filter_map(|state| self.table.automaton.states[state].symbol).collect();
        symbols.reverse();
        symbols
    }

    /// The items of `state` that have `child` after the dot.
    pub fn parents(&self, state: StateId, child: NonterminalId) -> impl Iterator<Item = ItemId> {
        let all = self.predictions[state].get_or_init(|| {
            let core = &self.table.cores[self.table.origins[state].0];
            let head = |slot: usize| core.predicted[slot - core.kernel.len()];
            let mut all: Vec<_> =
                core.predictions.iter().map(|it| (head(it.child.index()), it.item)).collect();
            sort(&mut all);
            all
        });
        let first = all.partition_point(|&(head, _)| head < child);
        all[first..].iter().take_while(move |&&(head, _)| head == child).map(|&(_, item)| item)
    }

    /// The left part of an item's rule; for an entry point's, the start symbol.
    pub fn head(&self, item: ItemId) -> NonterminalId {
        match self.items.dotted[item].rule {
            ItemRule::Start(start) => start,
            ItemRule::Plain(rule) => self.grammar.rules[rule].head,
        }
    }

    /// An item's symbols before the dot and after it.
    pub fn halves(&self, item: ItemId) -> (&[Symbol], &[Symbol]) {
        let dotted = &self.items.dotted[item];
        let body = match dotted.rule {
            ItemRule::Start(start) => std::slice::from_ref(&self.starts[start]),
            ItemRule::Plain(rule) => &self.grammar.rules[rule].body,
        };
        body.split_at(dotted.dot)
    }

    pub fn is_entry_rule(&self, item: ItemId) -> bool {
        matches!(self.items.dotted[item].rule, ItemRule::Start(_))
    }

    pub fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.sets.is_nullable(symbol))
    }
}
