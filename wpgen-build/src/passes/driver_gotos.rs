//! Shortens the table driver's way from a reduction to its next real step.
//!
//! Afterwards a goto leads past the unit reductions that do nothing and that the look-ahead calls
//! for. So an operand costs one reduction, however many levels of precedence the grammar spells out.
//! The stack holds the same states as it would have, so the recognisers can take it over.

use std::collections::HashMap;

use wpgen_core::grammar::{NonterminalId, Rule, RuleId, TerminalId};
use wpgen_core::index::{Id, IndexVec};
use wpgen_core::machine::{Automaton, Machine, StateId, Step};

use super::skip_units::does_nothing;
use crate::ir::{DriverGotos, Goto, Program, States};

/// A state with more predecessors hardly ever has a known goto, and would take long to search from.
const MOST_SOURCES: usize = 32;
/// The longest chain, and how many cells of all are worked out. Past these, the driver makes the reductions.
const MOST_LEVELS: usize = 64;
const MOST_CELLS: usize = 1 << 21;

pub fn run(program: &Program) -> DriverGotos {
    let Program { machine, needs, table, defaults, .. } = program;
    let grammar = &machine.grammar;
    let states = &states_of_table(program);
    let is_skipped = |id| grammar.cyclic.is_empty() && does_nothing(machine, needs, id);
    let is_skipped = IndexVec::from_iter(grammar.rules.ids().map(is_skipped));
    let mut chains = Chains {
        machine,
        table,
        defaults,
        heads: IndexVec::default(),
        units: IndexVec::filled(None, table.states.len()),
        known: HashMap::new(),
        by_ends: HashMap::new(),
        result: DriverGotos::default(),
    };
    for state in states.iter() {
        let rules = state.rules().into_iter().filter(|&it| is_skipped[it]);
        chains.heads.push(rules.map(|it| (it, grammar.rules[it].head)).collect());
    }
    for (id, state) in table.states.entries() {
        let mut gotos = vec![None; state.gotos.len()];
        let all = state.gotos.iter().map(|it| (it.0, chains.goto(id, it.0, &mut gotos, 0)));
        let all = Vec::from_iter(all.filter_map(|(head, goto)| Some((head, goto?))));
        chains.result.from.push(all);
    }
    let mut result = chains.result;
    let known = |(id, rule): (StateId, &Option<RuleId>)| {
        known_goto(states, &result, id, &grammar.rules[(*rule)?])
    };
    result.after_default = defaults.entries().map(known).collect();
    result
}

/// The program's own states may be those of a precedence parser, or unfolded.
fn states_of_table(program: &Program) -> States {
    let States { mut all, entries, .. } = States::new(&program.machine.grammar, &program.table);
    // The shifts of an open cell lead to states too.
    program.choices.iter().for_each(|(state, choice)| all[*state].choices.push(choice.clone()));
    all.iter_mut().for_each(|state| state.predecessors.clear());
    States::linked(all, entries)
}

struct Chains<'a> {
    machine: &'a Machine,
    table: &'a Automaton,
    defaults: &'a IndexVec<StateId, Option<RuleId>>,
    /// For each state, the unit rules that it reduces and that can be skipped, with their heads.
    heads: IndexVec<StateId, Vec<(RuleId, NonterminalId)>>,
    /// For each state, once it is asked for: the terminals that call for one of its `heads`, and for which.
    units: IndexVec<StateId, Option<Vec<(TerminalId, usize)>>>,
    /// The goto for a first state, and for what follows each of its `heads`.
    known: HashMap<(StateId, Vec<Option<Goto>>), Goto>,
    /// Chains that end in the same states are one. Plain numbers are hashed in one go.
    by_ends: HashMap<Vec<u32>, Goto>,
    result: DriverGotos,
}

impl Chains<'_> {
    /// `done` has those gotos of `below` that are known.
    fn goto(
        &mut self,
        below: StateId,
        head: NonterminalId,
        done: &mut [Option<Goto>],
        level: usize,
    ) -> Option<Goto> {
        let gotos = &self.table.states[below].gotos;
        let at = gotos.binary_search_by_key(&head, |it| it.0).ok()?;
        let first = gotos[at].1;
        if done[at].is_some() || self.heads[first].is_empty() || level == MOST_LEVELS {
            return done[at].or(Some(Goto::State(first)));
        }
        let heads = self.heads[first].clone().into_iter();
        let key = (first, heads.map(|it| self.goto(below, it.1, done, level + 1)).collect());
        let goto = self.known.get(&key).copied().unwrap_or_else(|| self.chain(first, &key.1));
        self.known.insert(key, goto);
        done[at] = Some(goto);
        done[at]
    }

    fn chain(&mut self, first: StateId, after: &[Option<Goto>]) -> Goto {
        let terminals = &self.machine.grammar.terminals;
        if self.known.len() * terminals.len() > MOST_CELLS {
            return Goto::State(first);
        }
        let Self { table, defaults, heads, result, .. } = self;
        let units = self.units[first].get_or_insert_with(|| {
            let unit = |terminal: TerminalId| {
                let step = table.states[first].step(terminal).or(defaults[first].map(Step::Reduce));
                Some((
                    terminal,
                    heads[first].iter().position(|it| step == Some(Step::Reduce(it.0)))?,
                ))
            };
            terminals.ids().filter_map(unit).collect()
        });
        let mut ends = IndexVec::filled(first, terminals.len());
        for &(terminal, nth) in units.iter() {
            match after[nth] {
                Some(Goto::State(state)) => ends[terminal] = state,
                Some(Goto::Chain(chain)) => ends[terminal] = result.chains[chain][terminal],
                None => {}
            }
        }
        let first_end = ends[TerminalId::END];
        if ends.iter().all(|&end| end == first_end) {
            return Goto::State(first_end);
        }
        let key = Vec::from_iter(ends.iter().map(|end| end.index() as u32));
        *self.by_ends.entry(key).or_insert_with(|| Goto::Chain(result.chains.push(ends)))
    }
}

fn known_goto(states: &States, gotos: &DriverGotos, top: StateId, rule: &Rule) -> Option<Goto> {
    let mut uncovered = vec![top];
    for _ in &rule.body {
        uncovered = Some(states.below(&uncovered)).filter(|it| it.len() <= MOST_SOURCES)?;
    }
    let first = gotos.get(*uncovered.first()?, rule.head);
    first.filter(|_| uncovered.iter().all(|&it| gotos.get(it, rule.head) == first))
}
