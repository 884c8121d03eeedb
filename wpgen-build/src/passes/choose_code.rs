//! Chooses between code and tables.
//!
//! Afterwards the compiled states are within the budget: they are all the states, or none. On a
//! large automaton the table driver is as fast as code, since it fits the processor's caches, and
//! faster than code for only the busiest states.

use wpgen_core::grammar::Grammar;

use super::Budget;
use crate::ir::{State, States};

/// So many steps and gotos cost rustc about as much as a state with none.
const MOVES_PER_STATE: usize = 40;

fn cost(state: &State) -> usize {
    MOVES_PER_STATE.max(state.steps.len() + state.gotos.len())
}

/// Whether every state can be code.
pub fn fits(states: &States, most_states: usize) -> bool {
    states.iter().map(cost).sum::<usize>() <= most_states * MOVES_PER_STATE
}

pub fn run(grammar: &Grammar, states: &mut States, budget: Budget) {
    states.are_code = fits(states, budget.parser_states)
        && (!grammar.builds_tree || fits(states, budget.tree_states));
}
