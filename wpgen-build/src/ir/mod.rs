//! The intermediate representation: a parser and its lexer as blocks of plain operations.
//!
//! `lower` makes it from a machine, `passes` improve it, and `print` writes it as Rust.

mod choices;
mod code;
mod driver_gotos;
pub mod dump;
#[cfg(test)]
pub mod evaluate;
mod known;
mod layout;
mod lexer;
mod needs;
mod recovery;
mod states;

pub use choices::{Choice, Decision};
pub use code::{
    Arm, Block, BlockId, Code, End, Function, Label, Local, Op, Part, Relation, Subject, ranges,
};
pub use driver_gotos::{DriverGotos, Goto};
pub use known::Known;
pub use layout::{Kept, Layout};
pub use lexer::{CompiledLexer, Found, KeywordSet, LexerProgram, Shortcut, SingleByte, Word};
pub use needs::{Need, Needs, Storage, extends_list, part_ranges, uses_part};
pub use recovery::{checks_first, fast_forwards, replays};
pub use states::{State, States, commonest_rule, default_rule};

use wpgen_core::grammar::RuleId;
use wpgen_core::index::IndexVec;
use wpgen_core::machine::{Automaton, Machine, StateId, TreeStep};
use wpgen_core::precedence::Guide;

/// All that the printer needs to know.
pub struct Program<'a> {
    pub machine: &'a Machine,
    pub needs: Needs,
    /// The LR automaton that becomes tables. It explains errors, and runs what is not compiled.
    pub table: Automaton,
    /// For each state of `table`, what it does on the terminals that have no step.
    pub defaults: IndexVec<StateId, Option<RuleId>>,
    /// Empty if there is no driver.
    pub driver_gotos: DriverGotos,
    /// The cells that `table` leaves open; sorted.
    pub choices: Vec<(StateId, Choice)>,
    /// The precedence relations, if they decide the parser's steps.
    pub guide: Option<&'a Guide>,
    /// The automaton that `parser` follows.
    pub states: States,
    pub parser: Function,
    /// Empty until the last passes.
    pub layout: Layout,
    /// `None` under `!extern`.
    pub lexer: Option<LexerProgram>,
}

impl Program<'_> {
    /// Whether anything builds values from the tables: the parser itself, a push parser, or repair.
    pub fn has_driver(&self) -> bool {
        self.drives_valid_input() || self.machine.grammar.settings.repair.is_some()
    }

    /// Whether the tree has nodes that are put in afterwards.
    pub fn has_late_nodes(&self) -> bool {
        let (grammar, mut found) = (&self.machine.grammar, false);
        for rule in grammar.rules.iter().filter(|_| grammar.builds_tree) {
            TreeStep::for_each(rule, &mut |step| found |= matches!(step, TreeStep::Late { .. }));
        }
        found
    }

    /// Whether `parse` uses the table driver.
    pub fn drives_valid_input(&self) -> bool {
        !self.states.are_all_compiled() || self.lexer.is_none()
    }

    /// The choices that the driver settles by a peek. Code has its peeks in its blocks.
    pub fn peeks_of_driver(&self) -> impl Iterator<Item = &(StateId, Choice)> {
        let is_driven = self.lexer.is_some() && !self.states.are_code;
        self.choices.iter().filter(move |it| is_driven && it.1.decision != Decision::RunAhead)
    }

    /// Whether the driver may meet a cell that the look-ahead does not decide.
    pub fn runs_ahead(&self) -> bool {
        let is_open = |state: &State| !state.choices.is_empty() || !state.rereads.is_empty();
        self.drives_valid_input() && self.states.iter().any(is_open)
    }
}
