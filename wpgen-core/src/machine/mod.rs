//! The shift-reduce program that every method lowers to, and its interpreter.

#[cfg(feature = "tools")]
mod check;
mod choose;
mod general;
mod hints;
#[cfg(feature = "tools")]
mod interpret;
mod table;
#[cfg(feature = "tools")]
mod tree;
mod tree_steps;

pub use crate::automaton::{Automaton, State, StateId, Step};
#[cfg(feature = "tools")]
pub use check::{Fault, InputError};
#[doc(hidden)]
pub use general::General;
#[doc(hidden)]
pub use hints::RepairHints;
#[cfg(feature = "tools")]
pub use interpret::{Frame, Move};
#[doc(hidden)]
pub use table::runtime_step;
#[cfg(feature = "tools")]
pub use tree::{Node, NodeId, NodeKind, Tree};
#[doc(hidden)]
pub use tree_steps::TreeStep;

use crate::diagnostic::Diagnostic;
use crate::grammar::{
    Grammar, Method, NonterminalId, RuleId, Spelling, Symbol, TerminalId, TerminalSet,
};
use crate::index::IdSet;
use crate::lexer::{Lexer, OtherReadings};
use crate::lr::{Conflict, ConflictCounts};
use crate::ordered::sort_by_key;
use crate::precedence::Guide;

/// A whole parser, ready to be run or to be written out as Rust.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Machine {
    /// The method that built it; never `Auto`.
    pub method: Method,
    /// The methods that `auto` tried before, and why each did not apply.
    pub passed_over: Vec<(Method, Diagnostic)>,
    /// The rules that `automaton` speaks of. A precedence method has removed the empty rules.
    pub grammar: Grammar,
    /// The start symbols as they were written, one for each entry of `automaton`.
    pub starts: Vec<NonterminalId>,
    /// It has no state under `!extern`.
    pub lexer: Lexer,
    /// The parser.
    pub automaton: Automaton,
    /// The matrix, under a precedence method.
    pub guide: Option<Guide>,
    /// The conflicts that were settled as yacc settles them, or that `glr` leaves open.
    pub conflicts: ConflictCounts,
    /// Under `glr`, the cells that have several steps; sorted. `automaton` has the first of each.
    #[doc(hidden)]
    pub choices: Vec<Conflict>,
    /// What else a token may be read as.
    #[doc(hidden)]
    pub other_readings: OtherReadings,
    /// Each rule as a message has it, if an input can be ambiguous.
    rule_texts: Vec<String>,
    checker: Option<Automaton>,
    nullable: IdSet<NonterminalId>,
}

impl Machine {
    /// An automaton for the same rules that never shifts an impossible token.
    pub fn checker(&self) -> &Automaton {
        self.checker.as_ref().unwrap_or(&self.automaton)
    }

    /// What a symbol on the stack counts towards `!max-depth`. One that can be empty counts nothing,
    /// so the depth is the same with and without empty rules.
    pub fn weight(&self, symbol: Symbol) -> usize {
        usize::from(!matches!(symbol, Symbol::Nonterminal(id) if self.nullable.contains(id)))
    }

    /// How much less the stack counts towards `!max-depth` after a reduction.
    #[doc(hidden)]
    pub fn released_depth(&self, rule: RuleId) -> usize {
        let rule = &self.grammar.rules[rule];
        let handle: usize = rule.body.iter().map(|&symbol| self.weight(symbol)).sum();
        // Only a start symbol that was added can outweigh its handle, and no shift follows it.
        handle.saturating_sub(self.weight(Symbol::Nonterminal(rule.head)))
    }

    /// A terminal in a list of expected ones: a literal's text, a token's name, or `end of input`.
    pub fn expected_name(&self, terminal: TerminalId) -> &str {
        if terminal == TerminalId::END {
            "end of input"
        } else {
            &self.grammar.terminals[terminal].name
        }
    }

    /// The terminals whose names are text to be typed, which messages put in backticks.
    pub fn spelled(&self) -> TerminalSet {
        let Grammar { terminals, lexicon, .. } = &self.grammar;
        let mut spelled = self.grammar.terminal_set();
        let literals = terminals.ids().filter(|&terminal| terminals[terminal].is_literal);
        let named_after_text = lexicon.patterns.iter().filter_map(|pattern| {
            let Spelling::Literal { text, .. } = &pattern.spelling else { return None };
            pattern.terminal.filter(|&terminal| terminals[terminal].name == *text)
        });
        literals.chain(named_after_text).for_each(|terminal| _ = spelled.insert(terminal));
        spelled
    }

    /// The terminals that an error may expect, in the order in which it lists them.
    pub fn expectable(&self) -> Vec<TerminalId> {
        let mut terminals: Vec<TerminalId> = self.grammar.terminals.ids().collect();
        terminals.retain(|&terminal| Some(terminal) != self.grammar.error);
        sort_by_key(&mut terminals, |&terminal| {
            (terminal == TerminalId::END, self.expected_name(terminal))
        });
        terminals
    }
}
