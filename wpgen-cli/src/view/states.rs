//! An LR table: its item sets, and ACTION and GOTO.

use std::io::{self, Write};

use serde_json::{Value, json};
use wpgen_core::grammar::{Symbol, TerminalId};
use wpgen_core::index::Id;
use wpgen_core::lr::{Conflict, Item, ItemRule, Kind, Table};
use wpgen_core::machine::{StateId, Step};

use super::{Cell, Grid, Names, Subject, count, dot, number};

/// The terminals on which a state does one thing.
pub struct Move {
    pub terminals: Vec<TerminalId>,
    /// Several in a conflict, of which the parser takes the first.
    pub steps: Vec<Step>,
}

/// An LR table with the names to show it by.
#[derive(Clone, Copy)]
pub struct States<'a> {
    pub names: &'a Names<'a>,
    pub table: &'a Table,
}

impl<'a> States<'a> {
    /// `LALR(1): 10 states, 4 shift/reduce conflicts`.
    pub fn summary(self) -> String {
        let kind = match self.table.kind() {
            Kind::Lr0 => "LR(0)",
            Kind::Slr => "SLR(1)",
            Kind::Lalr => "LALR(1)",
            Kind::Lr1 => "LR(1)",
            Kind::Canonical => "canonical LR(1)",
        };
        let counts = self.table.conflict_counts();
        let conflicts = super::summary::conflicts(counts);
        format!("{kind}: {}, {conflicts}", count(self.table.automaton.states.len(), "state"))
    }

    pub fn conflicts(self, state: StateId) -> &'a [Conflict] {
        let all = &self.table.conflicts;
        let from = all.partition_point(|conflict| conflict.state < state);
        &all[from..all.partition_point(|conflict| conflict.state <= state)]
    }

    /// Each terminal that is no plain error in `state`, with its steps: the one taken comes first.
    fn cells(self, state: StateId) -> impl Iterator<Item = (TerminalId, Vec<Step>)> {
        let conflicts = self.conflicts(state);
        self.table.automaton.states[state].steps.iter().map(move |&(terminal, taken)| {
            let found = conflicts.binary_search_by_key(&terminal, |conflict| conflict.terminal);
            let rivals = found.map_or(&[][..], |at| &conflicts[at].steps).iter().copied();
            (terminal, [taken].into_iter().chain(rivals.filter(|&step| step != taken)).collect())
        })
    }

    /// What `state` does: its conflicts, and then its shifts before its reductions.
    pub fn moves(self, state: StateId) -> Vec<Move> {
        let mut cells: Vec<_> = self.cells(state).collect();
        cells.sort_by(|(_, one), (_, other)| (one.len() == 1, one).cmp(&(other.len() == 1, other)));
        let groups = cells.chunk_by(|one, other| one.1 == other.1).map(|group| Move {
            terminals: group.iter().map(|&(terminal, _)| terminal).collect(),
            steps: group[0].1.clone(),
        });
        groups.collect()
    }

    /// An item's head, and its right-hand side with the dot.
    pub fn item_parts(self, item: &Item) -> (String, Vec<Option<Symbol>>) {
        let grammar = self.names.grammar;
        let head = match item.rule {
            ItemRule::Plain(rule) => self.names.nonterminal(grammar.rules[rule].head).to_owned(),
            ItemRule::Start(start) => {
                let mut name = self.names.nonterminal(start).to_owned();
                while grammar.symbols().any(|symbol| grammar.name_of(symbol) == name) {
                    name.push('\'');
                }
                name
            }
        };
        let mut body: Vec<_> = item.rule.body(grammar).into_iter().map(Some).collect();
        body.insert(item.dot, None);
        (head, body)
    }

    /// The look-aheads that are shown beside an item. LR(0) has none.
    pub fn lookaheads(self, item: &Item) -> Option<Vec<TerminalId>> {
        let set = item.lookaheads.as_ref().filter(|_| self.table.kind() != Kind::Lr0)?;
        Some(set.iter().collect())
    }

    /// An item without its look-aheads.
    pub fn core_text(self, item: &Item) -> String {
        let (head, body) = self.item_parts(item);
        let words: Vec<_> =
            body.iter().map(|part| part.map_or("•", |s| self.names.label(s))).collect();
        format!("{head} => {}", words.join(" "))
    }

    fn item_text(self, item: &Item) -> String {
        match self.lookaheads(item) {
            Some(terminals) => {
                format!("{}   [{}]", self.core_text(item), self.names.list(terminals))
            }
            None => self.core_text(item),
        }
    }

    fn step_text(self, step: Step) -> String {
        match step {
            Step::Shift(target) => format!("shift {}", target.index()),
            Step::Reduce(rule) => format!("reduce {} ({})", number(rule), self.names.rule(rule)),
            Step::Accept => "accept".to_owned(),
            Step::Refuse => "error (nonassoc)".to_owned(),
        }
    }

    pub fn write(self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{}", self.summary())?;
        for (id, state) in self.table.automaton.states.entries() {
            writeln!(out, "\nstate {}", id.index())?;
            for item in self.table.items(self.names.grammar, id) {
                let mark = if item.is_kernel { ' ' } else { '+' };
                writeln!(out, "  {mark} {}", self.item_text(&item))?;
            }
            for Move { terminals, steps } in self.moves(id) {
                let mark = if steps.len() > 1 { "CONFLICT " } else { "" };
                let steps: Vec<_> = steps.iter().map(|&step| self.step_text(step)).collect();
                writeln!(
                    out,
                    "  {mark}on {}: {}",
                    self.names.list(terminals),
                    steps.join(", or ")
                )?;
            }
            for &(head, target) in &state.gotos {
                writeln!(out, "  on {}: go to {}", self.names.nonterminal(head), target.index())?;
            }
        }
        Ok(())
    }

    pub fn write_dot(self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "digraph states {{\n  rankdir=LR;\n  node [shape=box, fontname=monospace];")?;
        for (id, state) in self.table.automaton.states.entries() {
            let items = self.table.items(self.names.grammar, id);
            let items = items.iter().map(|item| self.item_text(item));
            let title = format!("state {}", id.index());
            let label = dot::escape_lines([title].into_iter().chain(items));
            let colour = if self.conflicts(id).is_empty() { "" } else { ", color=red, penwidth=2" };
            writeln!(out, "  {} [label=\"{label}\"{colour}];", id.index())?;
            let shifts = state.steps.iter().filter_map(|&(terminal, step)| match step {
                Step::Shift(target) => Some((Symbol::Terminal(terminal), target, "")),
                _ => None,
            });
            let gotos = state.gotos.iter();
            let gotos = gotos.map(|&(head, to)| (Symbol::Nonterminal(head), to, ", style=dashed"));
            for (symbol, target, style) in shifts.chain(gotos) {
                let label = dot::escape(self.names.label(symbol));
                writeln!(
                    out,
                    "  {} -> {} [label=\"{label}\"{style}];",
                    id.index(),
                    target.index()
                )?;
            }
        }
        writeln!(out, "}}")
    }

    /// ACTION, and GOTO to its right.
    pub fn grid(self) -> Grid {
        let (names, grammar) = (self.names, self.names.grammar);
        let heads = grammar.nonterminals.ids().map(Symbol::Nonterminal);
        let mut grid = Grid::matrix(names, names.columns().map(Symbol::Terminal).chain(heads));
        grid.dividers.push(1 + grammar.terminals.len());
        for (id, state) in self.table.automaton.states.entries() {
            let actions = self.cells(id).map(|(terminal, steps)| {
                let subject = match steps[0] {
                    Step::Shift(target) => Subject::State(target),
                    Step::Reduce(rule) => Subject::Rule(rule),
                    Step::Accept | Step::Refuse => Subject::State(id),
                };
                let cell = Cell::about(subject, codes(&steps).join("/"));
                (names.column(terminal), cell.conflict_if(steps.len() > 1))
            });
            let gotos = state.gotos.iter().map(|&(head, target)| {
                let cell = Cell::about(Subject::State(target), target.index());
                (grammar.terminals.len() + head.index(), cell)
            });
            grid.push_headed(Cell::about(Subject::State(id), id.index()), actions.chain(gotos));
        }
        grid
    }

    /// One state, with or without its items.
    pub fn json(self, id: StateId, with_items: bool) -> Value {
        let names = self.names;
        let actions =
            self.cells(id).map(|(on, steps)| (names.key(Symbol::Terminal(on)), codes(&steps)));
        let gotos = self.table.automaton.states[id].gotos.iter();
        let gotos = gotos.map(|&(head, target)| (names.nonterminal_key(head), target.index()));
        let mut state = json!({
            "state": id.index(),
            "action": actions.collect::<Value>(),
            "goto": gotos.collect::<Value>(),
        });
        if with_items {
            let items = self.table.items(names.grammar, id).into_iter().map(|item| {
                let lookaheads = self.lookaheads(&item).map(|terminals| names.keys(terminals));
                json!({ "item": self.core_text(&item), "kernel": item.is_kernel, "lookaheads": lookaheads })
            });
            state["items"] = items.collect();
        }
        state
    }
}

/// Steps as a table has them: `s4`, `r2`, `acc`, `err`.
fn codes(steps: &[Step]) -> Vec<String> {
    let code = |&step| match step {
        Step::Shift(target) => format!("s{}", target.index()),
        Step::Reduce(rule) => format!("r{}", number(rule)),
        Step::Accept => "acc".to_owned(),
        Step::Refuse => "err".to_owned(),
    };
    steps.iter().map(code).collect()
}
