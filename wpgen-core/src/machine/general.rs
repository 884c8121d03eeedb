//! What the runtime's scanner and general recogniser need to know of a machine.

use wpgen_runtime::choices::Choices;
use wpgen_runtime::indent::Indent;
use wpgen_runtime::lexicon::{Lexicon, Pattern, Patterns, Sort};
use wpgen_runtime::scanner::Scanner;
use wpgen_runtime::table::Step;
use wpgen_runtime::token::{END, SKIP, Terminals};

use super::Machine;
use super::table::{AutomatonTable, runtime_step};
use crate::grammar::{Method, PatternId, Spelling};
use crate::index::Id;
use crate::lexer::{GrammarDfa, Token};
use crate::ordered::sort;

/// The tables that the runtime borrows. The generator prints them.
#[derive(Debug)]
pub struct General<'a> {
    machine: &'a Machine,
    dfa: GrammarDfa<'a>,
    table: AutomatonTable<'a>,
    cells: Vec<(u32, u32, Step)>,
    rules: Vec<(&'a str, u32)>,
    patterns: Vec<Pattern>,
    matches: Vec<(u32, u32)>,
    literals: Vec<(u32, &'a str, u32)>,
    exclusions: Vec<(u32, u32, u32)>,
    forks: Vec<u32>,
    nesting: Vec<i8>,
}

impl Machine {
    /// Whether the parser must follow several steps at once somewhere, so that an input may have
    /// two readings.
    #[doc(hidden)]
    pub fn forks(&self) -> bool {
        let is_soft = |it: &(_, _)| self.grammar.terminals[it.0].is_soft;
        !self.choices.is_empty()
            || self.method == Method::Glr && self.other_readings.useful.iter().any(is_soft)
    }

    /// Whether it needs more of the runtime than the plain lexer and the LR checker.
    #[doc(hidden)]
    pub fn is_general(&self) -> bool {
        let mut patterns = self.grammar.lexicon.patterns.iter();
        self.forks()
            || self.grammar.settings.repair.is_some()
            || self.other_readings.exist
            || self.grammar.indent.is_some()
            || patterns.any(|pattern| pattern.unless.is_some() || pattern.action.is_some())
    }

    /// The tables for a machine that [`is_general`](Self::is_general). They suit any other too.
    #[doc(hidden)]
    pub fn general(&self) -> General<'_> {
        let Machine { grammar, lexer, .. } = self;
        let cells = self.choices.iter().flat_map(|cell| {
            cell.steps
                .iter()
                .map(|&it| (number(cell.state), number(cell.terminal), runtime_step(it)))
        });
        let rules = self.rule_texts.iter().zip(grammar.rules.iter());
        let mut matches = Vec::new();
        for (id, state) in lexer.states.entries() {
            let Some(outcome) = state.outcome.map(|it| &lexer.outcomes[it]) else { continue };
            let worse = outcome.readings.iter().skip(1);
            matches.extend(
                [&outcome.pattern].into_iter().chain(worse).map(|&it| (number(id), number(it))),
            );
        }
        let mut nesting = vec![0; grammar.terminals.len()];
        for &(open, close) in grammar.brackets.iter().filter(|_| grammar.indent.is_some()) {
            (nesting[open.index()], nesting[close.index()]) = (1, -1);
        }
        let forks = grammar.terminals.ids().filter(|&it| grammar.terminals[it].is_soft);
        General {
            machine: self,
            dfa: GrammarDfa { lexer, grammar },
            table: self.automaton_table(self.checker()),
            cells: cells.collect(),
            rules: rules.map(|(text, rule)| (text.as_str(), rule.preferred as u32)).collect(),
            patterns: grammar.lexicon.patterns.ids().map(|id| self.pattern(id, &nesting)).collect(),
            matches,
            literals: self.literals(),
            exclusions: self.exclusions(),
            forks: forks.filter(|_| self.method == Method::Glr).map(number).collect(),
            nesting,
        }
    }

    fn pattern(&self, id: PatternId, nesting: &[i8]) -> Pattern {
        let pattern = &self.grammar.lexicon.patterns[id];
        let sort = match (&pattern.spelling, pattern.terminal) {
            (Spelling::Regex(_), _) => Sort::Regex,
            (_, Some(terminal)) if self.lexer.is_keyword(id) => {
                if self.grammar.terminals[terminal].is_soft { Sort::Soft } else { Sort::Reserved }
            }
            _ => Sort::Literal,
        };
        let is_bracket = pattern.terminal.is_some_and(|it| nesting[it.index()] != 0);
        Pattern {
            code: self.lexer.outcomes.len() + id.index(),
            terminal: pattern.terminal.map_or(SKIP, Id::index),
            sort,
            is_plain: pattern.scan.is_none() && pattern.mode_change.is_none() && !is_bracket,
        }
    }

    fn literals(&self) -> Vec<(u32, &str, u32)> {
        let Machine { grammar, lexer, .. } = self;
        let mut literals = Vec::new();
        for (id, outcome) in lexer.outcomes.entries() {
            for (text, pattern) in &outcome.keywords {
                for &start in lexer.starts.iter() {
                    let step = |state, unit: u32| lexer.step(state, unit);
                    let state = match grammar.settings.bytes {
                        true => text.bytes().map(u32::from).try_fold(start, step),
                        false => text.chars().map(u32::from).try_fold(start, step),
                    };
                    let state = state.filter(|&state| lexer.states[state].outcome == Some(id));
                    literals.extend(state.map(|it| (number(it), text.as_str(), number(*pattern))));
                }
            }
        }
        sort(&mut literals);
        literals.dedup();
        literals
    }

    fn exclusions(&self) -> Vec<(u32, u32, u32)> {
        let runs = &self.lexer.runs;
        let mut ranges: Vec<(u32, u32, u32)> = Vec::new();
        for (id, classes) in self.lexer.excluded.entries().filter(|it| !it.1.is_empty()) {
            for (at, &(first, _)) in runs.iter().enumerate().filter(|it| classes.contains(&it.1.1))
            {
                let last = runs.get(at + 1).map_or(char::MAX.into(), |next| next.0 - 1);
                match ranges.last_mut() {
                    Some(range) if (range.0, range.2 + 1) == (number(id), first) => range.2 = last,
                    _ => ranges.push((number(id), first, last)),
                }
            }
        }
        ranges
    }
}

fn number(id: impl Id) -> u32 {
    id.index() as u32
}

impl General<'_> {
    /// The table with its conflicts.
    pub fn choices(&self) -> Choices<'_, impl wpgen_runtime::table::Table> {
        Choices { table: &self.table, cells: &self.cells, rules: &self.rules, shortcut: None }
    }

    /// The lexer with its layers. `scan` functions and the actions of skips are not run.
    pub fn scanner(&self) -> Scanner<'_, impl wpgen_runtime::lexer::Dfa> {
        let grammar = &self.machine.grammar;
        let is_contextual = grammar.settings.contextual;
        let is_scanned = |it: &crate::grammar::Pattern| it.scan.is_some() && it.terminal.is_some();
        let patterns = Patterns {
            is_contextual,
            retries_scans: is_contextual && grammar.lexicon.patterns.iter().any(is_scanned),
            all: &self.patterns,
            matches: &self.matches,
            literals: &self.literals,
            exclusions: &self.exclusions,
            forks: &self.forks,
        };
        let indent = grammar.indent.map(|it| Indent {
            newline: it.newline.index(),
            indent: it.indent.index(),
            dedent: it.dedent.index(),
            nesting: &self.nesting,
        });
        Scanner { lexicon: Lexicon { dfa: &self.dfa, patterns }, indent, compiled: None }
    }

    /// The tokens of `input` as the parser reads them, and then the end marker. After an error, each
    /// has its first reading.
    #[cfg(feature = "tools")]
    pub fn tokens(&self, entry: usize, input: &[u8]) -> Vec<Token> {
        use wpgen_runtime::{
            noted_recovery::Readings, recogniser::Recogniser, text_in_context::Text,
        };

        static NO_NAMES: Terminals = Terminals { names: &[], expectable: &[] };
        let mut text = Text::new(&self.scanner(), &NO_NAMES, input);
        let mut parser = Recogniser::new(self.choices(), entry);
        let mut token = text.next();
        while token.terminal != END && text.offer(&mut token, &mut parser) {
            parser.take(token);
            token = text.next();
        }
        // The end may be what decides the reading of a soft keyword.
        if token.terminal == END && parser.offer(END, false) {
            parser.take(token);
            parser.graph.notes.tokens.pop();
        } else {
            parser.decide();
        }
        let mut tokens = parser.graph.notes.tokens;
        tokens.push(token);
        while token.terminal != END {
            token = text.next();
            tokens.push(token);
        }
        tokens.into_iter().map(Token::from_runtime).collect()
    }
}
