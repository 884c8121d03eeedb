//! The parser of an operator precedence grammar.
//!
//! A state is the open handle up to its last terminal, and the non-terminal above that, if any.
//! Floyd's parser is blind to non-terminals. This one applies unit rules until the non-terminal is
//! the one that the handle needs, so it accepts no more than the grammar does.

use super::Relations;
use super::draft::{Draft, Numbering};
use super::relations::END;
use super::trie::{NodeId, Trie};
use crate::automaton::{State, Step};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::hash::FastMap;
use crate::index::IndexVec;
use crate::ordered::{Map, Set};

type Key = (NodeId, Option<NonterminalId>);

/// A non-terminal that the one on top can become, and the first unit rule on the way.
type Promotions = Map<NonterminalId, Option<RuleId>>;

/// What can be done above one open handle, whichever non-terminal is on top.
struct Opening {
    operands: Set<NonterminalId>,
    choices: Vec<Choice>,
}

/// The steps on one terminal.
struct Choice {
    terminal: TerminalId,
    /// Whether `!nonassoc` has emptied the cell.
    is_refused: bool,
    /// With no non-terminal on top.
    bare: Option<Step>,
    /// With each non-terminal that fits as it is.
    fitting: Vec<(NonterminalId, Step)>,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    relations: &'a Relations,
    trie: Trie,
    /// The unit rules that have each non-terminal as their right-hand side.
    units: IndexVec<NonterminalId, Vec<RuleId>>,
}

pub(super) fn build(grammar: &Grammar, relations: &Relations) -> Result<Draft, Diagnostic> {
    let mut units = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    for (id, rule) in grammar.rules.entries() {
        if let [Symbol::Nonterminal(only)] = rule.body[..] {
            units[only].push(id);
        }
    }
    let builder = Builder { grammar, relations, trie: Trie::of(grammar), units };
    let entries = builder.trie.entries.iter().map(|&entry| (entry, None));
    let (mut openings, mut promotions) = (FastMap::default(), FastMap::default());
    Draft::explore(grammar, entries, |(node, operand), numbering| {
        let opening = openings.entry(node).or_insert_with(|| builder.opening(node, numbering));
        let last = builder.trie.nodes[node].symbol;
        let top = last.unwrap_or(END);
        let mut state =
            State { symbol: operand.map(Symbol::Nonterminal).or(last), ..State::default() };
        let operand = operand.map(|id| {
            (id, &*promotions.entry(id).or_insert_with(|| builder.promotions(id, numbering)))
        });
        for choice in &opening.choices {
            numbering.lookups += 1 + choice.fitting.len();
            let step = builder.decide(top, operand, choice)?;
            state.steps.extend(step.map(|step| (choice.terminal, step)));
        }
        if operand.is_none() {
            let goto = |&id: &NonterminalId| (id, numbering.id((node, Some(id))));
            state.gotos = opening.operands.iter().map(goto).collect();
        }
        Ok((state, top))
    })
}

impl Builder<'_> {
    fn opening(&self, node: NodeId, numbering: &mut Numbering<Key>) -> Opening {
        let last = self.trie.nodes[node].symbol;
        let top = last.unwrap_or(END);
        let operands = self.operands(node, numbering);
        let mut choices = Vec::new();
        for next in last.is_none().then_some(END).into_iter().chain(self.relations.related(top)) {
            let Symbol::Terminal(terminal) = next else { continue };
            let is_refused = next != END && self.relations.get(top, next).is_empty();
            let mut choice = Choice { terminal, is_refused, bare: None, fitting: Vec::new() };
            if !is_refused {
                numbering.lookups += operands.len();
                choice.bare = self.step(node, None, terminal, numbering);
                let step = |&id| Some((id, self.step(node, Some(id), terminal, numbering)?));
                choice.fitting = operands.iter().filter_map(step).collect();
            }
            choices.push(choice);
        }
        Opening { operands, choices }
    }

    /// The step with `operand` on top: the choice's own, or a unit rule on the way to it.
    fn decide(
        &self,
        top: Symbol,
        operand: Option<(NonterminalId, &Promotions)>,
        choice: &Choice,
    ) -> Result<Option<Step>, Diagnostic> {
        if choice.is_refused {
            return Ok(Some(Step::Refuse));
        }
        let Some((operand, promotions)) = operand else { return Ok(choice.bare) };
        let mut reachable = choice.fitting.iter().filter_map(|&(wanted, step)| {
            Some((wanted, promotions.get(&wanted)?.map_or(step, Step::Reduce)))
        });
        match (reachable.next(), reachable.next()) {
            (Some((one, _)), Some((other, _))) => {
                Err(self.undecided(top, operand, Symbol::Terminal(choice.terminal), [one, other]))
            }
            (only, _) => Ok(only.map(|(_, step)| step)),
        }
    }

    /// The step that takes `operand` as it is.
    fn step(
        &self,
        node: NodeId,
        operand: Option<NonterminalId>,
        next: TerminalId,
        numbering: &mut Numbering<Key>,
    ) -> Option<Step> {
        let top = self.trie.nodes[node].symbol.unwrap_or(END);
        let cell = self.relations.get(top, Symbol::Terminal(next));
        let mut handle = if cell.yields { Trie::ROOT } else { node };
        if let Some(operand) = operand {
            handle = self.trie.child(handle, Symbol::Nonterminal(operand))?;
        }
        if cell.shifts() {
            let longer = self.trie.child(handle, Symbol::Terminal(next))?;
            Some(Step::Shift(numbering.id((longer, None))))
        } else if self.trie.nodes[handle].accepts {
            Some(Step::Accept)
        } else {
            self.trie.nodes[handle].rule.map(Step::Reduce)
        }
    }

    /// The non-terminals that can stand right above a handle's last terminal.
    fn operands(&self, node: NodeId, numbering: &mut Numbering<Key>) -> Set<NonterminalId> {
        let mut pending: Vec<Symbol> = self.trie.nodes[node].children.keys().to_vec();
        let mut found = Set::new();
        while let Some(symbol) = pending.pop() {
            numbering.lookups += 1;
            if let Symbol::Nonterminal(id) = symbol
                && found.insert(id)
            {
                let rules = self.grammar.nonterminals[id].rules.iter();
                pending.extend(rules.filter_map(|&rule| self.grammar.rules[rule].body.first()));
            }
        }
        found
    }

    fn promotions(&self, operand: NonterminalId, numbering: &mut Numbering<Key>) -> Promotions {
        let mut found = Promotions::from_iter([(operand, None)]);
        let mut pending = vec![(operand, None)];
        while let Some((id, first)) = pending.pop() {
            numbering.lookups += self.units[id].len();
            for &unit in &self.units[id] {
                let (head, first) = (self.grammar.rules[unit].head, first.or(Some(unit)));
                if found.insert(head, first).is_none() {
                    pending.push((head, first));
                }
            }
        }
        found
    }

    fn undecided(
        &self,
        top: Symbol,
        operand: NonterminalId,
        next: Symbol,
        wanted: [NonterminalId; 2],
    ) -> Diagnostic {
        let around = self.grammar.show_symbols(&[top, Symbol::Nonterminal(operand), next]);
        let [one, other] = wanted.map(|id| &self.grammar.nonterminals[id]);
        Diagnostic::error(format!("in `{around}`, the terminals do not say which rule is meant"))
            .label(one.span, format!("one rule needs `{}` in the middle", one.name))
            .label(other.span, format!("another needs `{}`", other.name))
            .note("an operator precedence parser decides by the terminals on both sides alone")
            .help(format!("use one non-terminal for both `{}` and `{}` here", one.name, other.name))
    }
}
