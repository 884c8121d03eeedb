//! The three precedence relations, by Wirth and Weber's definition or by Floyd's.

use std::fmt;

use super::matrix::Matrix;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Precedence, Rule, Symbol, TerminalId, Verdict};
use crate::limits;
use crate::ordered::{Map, sort};

pub(super) const END: Symbol = Symbol::Terminal(TerminalId::END);

/// The relations that hold between two symbols. It displays as any of `<`, `=` and `>`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// ⋖: the right symbol begins a handle.
    pub yields: bool,
    /// ≐: both are in one handle.
    pub equal: bool,
    /// ⋗: the left symbol ends a handle.
    pub takes: bool,
}

impl Cell {
    /// Whether the two symbols are unrelated.
    pub fn is_empty(self) -> bool {
        self == Cell::default()
    }

    /// Whether the right symbol may be put on top of the left one.
    pub fn shifts(self) -> bool {
        self.yields || self.equal
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signs = [(self.yields, '<'), (self.equal, '='), (self.takes, '>')];
        let held: String = signs.iter().filter(|(holds, _)| *holds).map(|(_, sign)| sign).collect();
        formatter.pad(&held)
    }
}

/// A precedence matrix. The end marker stands at both ends of the input.
#[derive(Clone, Debug)]
pub struct Relations {
    pub(super) yields: Matrix,
    pub(super) equal: Matrix,
    pub(super) takes: Matrix,
    overruled: Option<Overruled>,
}

/// The cells from which precedence declarations have taken relations.
#[derive(Clone, Debug)]
struct Overruled {
    /// Those that have lost ⋖ and ≐.
    shifts: Matrix,
    /// Those that have lost ⋗.
    takes: Matrix,
}

impl Relations {
    /// The relations between all symbols of a grammar that has no empty rule. Wirth and Weber,
    /// "EULER: A Generalization of ALGOL, and its Formal Definition" (1966).
    pub fn wirth_weber(grammar: &Grammar) -> Result<Relations, Diagnostic> {
        let mut relations = Relations::empty(grammar)?;
        let (mut begins, mut first) = (Matrix::new(grammar), Matrix::new(grammar));
        for terminal in grammar.terminals.ids().map(Symbol::Terminal) {
            first.insert(terminal, terminal);
        }
        for (head, symbol) in corners(grammar, <[Symbol]>::first) {
            begins.insert(head, symbol);
        }
        begins.close(corners(grammar, <[Symbol]>::first));
        first.close(corners(grammar, <[Symbol]>::first));

        let mut follow = Matrix::new(grammar);
        for (left, right) in neighbours(grammar) {
            if left != END && right != END {
                relations.equal.insert(left, right);
            }
            relations.yields.add_row(left, &begins, right);
            follow.add_row(left, &first, right);
        }
        follow.close(corners(grammar, <[Symbol]>::last).map(|(head, last)| (last, head)));
        for (head, last) in corners(grammar, <[Symbol]>::last) {
            relations.takes.add_row(last, &follow, head);
        }
        Ok(relations)
    }

    /// The relations between the terminals of a grammar that has no empty rule. Floyd, "Syntactic
    /// Analysis and Operator Precedence" (1963).
    pub fn floyd(grammar: &Grammar) -> Result<Relations, Diagnostic> {
        let mut relations = Relations::empty(grammar)?;
        let mut leading = Matrix::new(grammar);
        for rule in grammar.rules.iter() {
            if let Some(terminal) = first_operator(rule) {
                leading.insert(Symbol::Nonterminal(rule.head), terminal);
            }
            for three in rule.body.windows(3) {
                if three.iter().map(|&symbol| is_terminal(symbol)).eq([true, false, true]) {
                    relations.equal.insert(three[0], three[2]);
                }
            }
        }
        leading.close(corners(grammar, <[Symbol]>::first));

        let mut follow = Matrix::new(grammar);
        for (left, right) in neighbours(grammar) {
            match (is_terminal(left), is_terminal(right)) {
                (true, true) => relations.equal.insert(left, right),
                (true, false) => relations.yields.add_row(left, &leading, right),
                (false, true) => follow.insert(left, right),
                (false, false) => {}
            }
        }
        follow.close(corners(grammar, <[Symbol]>::last).map(|(head, last)| (last, head)));
        for rule in grammar.rules.iter() {
            if let Some(terminal) = last_operator(rule) {
                relations.takes.add_row(terminal, &follow, Symbol::Nonterminal(rule.head));
            }
        }
        Ok(relations)
    }

    /// Floyd's relations after the grammar's precedence declarations. A cell is settled when all the
    /// rules that end in its row's terminal fare alike against its column's.
    pub fn with_declarations(mut self, grammar: &Grammar) -> Relations {
        let mut levels: Map<Symbol, Vec<Option<Precedence>>> = Map::new();
        for rule in grammar.rules.iter() {
            if let Some(terminal) = last_operator(rule) {
                levels.or_default(terminal).push(rule.precedence);
            }
        }
        let mut overruled = Overruled { shifts: Matrix::new(grammar), takes: Matrix::new(grammar) };
        for (left, mut levels) in levels {
            levels.dedup();
            let contested =
                [&self.yields, &self.equal].map(|shifts| self.takes.common(shifts, left));
            for right in contested.into_iter().flatten() {
                let Symbol::Terminal(id) = right else { continue };
                let terminal = grammar.terminals[id].precedence;
                let mut verdicts = levels.iter().map(|&level| Verdict::of(level, terminal));
                if let Some(Some(verdict)) = verdicts.next()
                    && verdicts.all(|other| other == Some(verdict))
                {
                    if verdict != Verdict::Shift {
                        overruled.shifts.insert(left, right);
                    }
                    if verdict != Verdict::Reduce {
                        overruled.takes.insert(left, right);
                    }
                }
            }
        }
        self.overruled = Some(overruled);
        self
    }

    /// The cell in the row of `left` and the column of `right`.
    pub fn get(&self, left: Symbol, right: Symbol) -> Cell {
        let overruled = self.overruled.as_ref();
        let may_shift = overruled.is_none_or(|it| !it.shifts.contains(left, right));
        let may_take = overruled.is_none_or(|it| !it.takes.contains(left, right));
        Cell {
            yields: may_shift && self.yields.contains(left, right),
            equal: may_shift && self.equal.contains(left, right),
            takes: may_take && self.takes.contains(left, right),
        }
    }

    /// Whether precedence declarations have settled that cell.
    pub(super) fn is_declared(&self, left: Symbol, right: Symbol) -> bool {
        let overruled = self.overruled.as_ref();
        overruled
            .is_some_and(|it| it.shifts.contains(left, right) || it.takes.contains(left, right))
    }

    /// The symbols that `left` has some relation to by the rules alone, terminals first.
    pub(super) fn related(&self, left: Symbol) -> Vec<Symbol> {
        let all = [&self.yields, &self.equal, &self.takes];
        let mut related: Vec<Symbol> = all.iter().flat_map(|matrix| matrix.row(left)).collect();
        sort(&mut related);
        related.dedup();
        related
    }

    fn empty(grammar: &Grammar) -> Result<Relations, Diagnostic> {
        let (count, limit) = (grammar.symbols().count(), limits::RELATED_SYMBOLS);
        if count > limit {
            let message = format!("a precedence matrix has at most {limit} symbols, not {count}");
            let start = &grammar.nonterminals[grammar.starts[0]];
            return Err(Diagnostic::error(message).label(start.span, "in this grammar"));
        }
        let empty = Matrix::new(grammar);
        Ok(Relations { yields: empty.clone(), equal: empty.clone(), takes: empty, overruled: None })
    }
}

pub(super) fn is_terminal(symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Terminal(_))
}

/// The terminal that a rule begins with, but for a non-terminal.
pub(super) fn first_operator(rule: &Rule) -> Option<Symbol> {
    rule.body.iter().take(2).copied().find(|&symbol| is_terminal(symbol))
}

/// The terminal that a rule ends with, but for a non-terminal.
pub(super) fn last_operator(rule: &Rule) -> Option<Symbol> {
    rule.body.iter().rev().take(2).copied().find(|&symbol| is_terminal(symbol))
}

/// Each rule's head, with the symbol at one end of its right-hand side.
fn corners(
    grammar: &Grammar,
    end: fn(&[Symbol]) -> Option<&Symbol>,
) -> impl Iterator<Item = (Symbol, Symbol)> {
    let rules = grammar.rules.iter();
    rules.filter_map(move |rule| Some((Symbol::Nonterminal(rule.head), *end(&rule.body)?)))
}

/// The pairs that stand side by side in a right-hand side, or in `$ S $`.
fn neighbours(grammar: &Grammar) -> impl Iterator<Item = (Symbol, Symbol)> {
    let inner = grammar.rules.iter().flat_map(|rule| rule.body.windows(2));
    let starts = grammar.starts.iter().map(|&start| Symbol::Nonterminal(start));
    inner
        .map(|pair| (pair[0], pair[1]))
        .chain(starts.flat_map(|start| [(END, start), (start, END)]))
}
