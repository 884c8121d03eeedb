//! The way from a machine to a finished program. Each pass says what holds after it.

mod choose_code;
mod defaults;
mod driver_gotos;
mod find_choices;
mod hoist_tests;
mod inline;
mod layout;
mod locals;
mod peek;
mod prune;
mod share_shifts;
mod skip_units;
mod structure;
#[cfg(test)]
mod tests;
mod unfold;

use wpgen_core::machine::Machine;

use crate::ir::{DriverGotos, Function, Layout, Needs, Program, States, replays};
use crate::lower;

/// How much may become code. Past these sizes rustc's time grows faster than the parser's speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// States of an automaton that is unfolded into frames.
    pub unfolded_states: usize,
    /// States of the parser. The table driver runs a larger one.
    pub parser_states: usize,
    /// The same for an LR parser that builds a tree. With no values to keep in locals, code gains less.
    pub tree_states: usize,
    /// States of the lexer's DFA. A larger one stays a table.
    pub lexer_states: usize,
}

impl Budget {
    /// What every user gets.
    pub const USUAL: Budget =
        Budget { unfolded_states: 64, parser_states: 700, tree_states: 128, lexer_states: 500 };
}

/// A change to a program that keeps its behaviour.
pub struct Pass {
    pub name: &'static str,
    pub run: fn(&mut Program),
}

/// The passes over blocks, in order.
pub const PASSES: [Pass; 6] = [
    Pass { name: "share-shifts", run: share_shifts::run },
    Pass { name: "inline", run: inline::run },
    Pass { name: "locals", run: locals::run },
    Pass { name: "hoist-tests", run: hoist_tests::run },
    Pass { name: "layout", run: layout::run },
    Pass { name: "structure", run: structure::run },
];

/// The program after every pass.
pub fn compile(machine: &Machine, budget: Budget) -> Program<'_> {
    let mut program = begin(machine, budget);
    PASSES.iter().for_each(|pass| (pass.run)(&mut program));
    program
}

/// Runs the passes over the automaton, and lowers the result to blocks.
pub fn begin(machine: &Machine, budget: Budget) -> Program<'_> {
    let grammar = &machine.grammar;
    let needs = Needs::new(grammar);
    let mut table = skip_units::run(machine, &needs);
    let lr_states = find_choices::run(machine, &mut table);
    let choices = lr_states
        .entries()
        .flat_map(|(id, state)| state.choices.iter().map(move |choice| (id, choice.clone())));
    let choices = Vec::from_iter(choices);
    let has_lexer = grammar.settings.extern_type.is_none();
    // The user's own tokens cannot be read twice, so with conflicts only the driver takes them.
    let is_driven = !has_lexer && !choices.is_empty();
    let budget = if is_driven { Budget { parser_states: 0, ..budget } } else { budget };
    // A precedence parser may shift a token that cannot stand, and so cannot choose its reading.
    let has_one_reading = machine.other_readings.useful.is_empty();
    let guide = machine.guide.as_ref().filter(|_| has_one_reading);
    let defaults = defaults::run(machine, &table);
    // A precedence parser is code as a whole. If it is too large, its LR twin takes its place.
    let by_relations = guide.map(|guide| (guide, States::new(grammar, &machine.automaton)));
    let (guide, mut states) = match by_relations {
        Some((guide, states)) if choose_code::fits(&states, budget.parser_states) => {
            (Some(guide), states)
        }
        _ => (None, lr_states),
    };
    if guide.is_none() {
        choose_code::run(grammar, &mut states, budget);
    }
    if states.are_all_compiled() {
        unfold::run(machine, &mut states, budget);
    }
    // A replay of tokens, the layout of lines and a second reading need each token whole. So
    // does a peek that must leave the actions of skips for later.
    let has_skip_actions = grammar.lexicon.patterns.iter().any(|it| it.action.is_some());
    let may_defer = states.are_code
        && states.iter().all(|state| state.rereads.is_empty())
        && (has_one_reading || states.are_all_compiled())
        && !replays(grammar)
        && grammar.indent.is_none()
        && (choices.is_empty() || !has_skip_actions);
    let mut lexer = has_lexer.then(|| lower::lexer::lower(machine, budget.lexer_states, may_defer));
    // A parser that decides on first bytes has taken the shortcut's tokens itself.
    if let Some(compiled) = lexer.as_mut().and_then(|lexer| lexer.compiled.as_mut()) {
        compiled.shortcut.take_if(|_| !compiled.first_bytes.is_empty());
    }
    let parser = lower::parser::lower(machine, &states, guide);
    let mut program = Program {
        machine,
        needs,
        table,
        defaults,
        driver_gotos: DriverGotos::default(),
        choices,
        guide,
        states,
        parser,
        layout: Layout::default(),
        lexer,
    };
    if program.has_driver() {
        program.driver_gotos = driver_gotos::run(&program);
    }
    program
}

/// The parser, and then the lexer's functions.
fn functions<'a>(
    parser: &'a mut Function,
    lexer: &'a mut Option<crate::ir::LexerProgram>,
) -> Vec<&'a mut Function> {
    let mut functions = vec![parser];
    if let Some(lexer) = lexer.as_mut().and_then(|lexer| lexer.compiled.as_mut()) {
        functions.extend(lexer.rests.values_mut().chain(&mut lexer.any_token));
    }
    functions
}
