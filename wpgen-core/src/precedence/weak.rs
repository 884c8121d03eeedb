//! The parser of a weak or simple precedence grammar.
//!
//! The relations say when to reduce. To know the longest right-hand side on top of the stack with no
//! search, a state is the longest prefix of a right-hand side that is on top: Aho and Corasick,
//! "Efficient String Matching" (1975).

use std::collections::VecDeque;

use super::Relations;
use super::draft::Draft;
use super::relations::END;
use super::trie::{NodeId, Trie};
use crate::automaton::{State, Step};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::index::IndexVec;
use crate::ordered::sort;

pub(super) fn build(grammar: &Grammar, relations: &Relations) -> Result<Draft, Diagnostic> {
    let matcher = Matcher::new(grammar);
    Draft::explore(grammar, matcher.trie.entries.iter().copied(), |id, numbering| {
        let node = &matcher.trie.nodes[id];
        let top = node.symbol.unwrap_or(END);
        let handle = matcher.suffixes(id).find_map(|suffix| matcher.trie.nodes[suffix].rule);
        let mut state = State { symbol: node.symbol, ..State::default() };
        if node.accepts {
            state.steps.push((TerminalId::END, Step::Accept));
        }
        // The start symbol may follow `$` with no relation between them.
        let mut followers = relations.related(top);
        followers.extend(node.children.keys());
        sort(&mut followers);
        followers.dedup();
        numbering.lookups += matcher.suffixes(id).count() * (1 + followers.len());
        for next in followers {
            match next {
                END if node.accepts => {}
                Symbol::Terminal(terminal) if relations.get(top, next).takes => {
                    state.steps.extend(handle.map(|rule| (terminal, Step::Reduce(rule))));
                }
                _ => {
                    let Some(target) = matcher.advance(id, next) else { continue };
                    let target = numbering.id(target);
                    match next {
                        Symbol::Terminal(id) => state.steps.push((id, Step::Shift(target))),
                        Symbol::Nonterminal(id) => state.gotos.push((id, target)),
                    }
                }
            }
        }
        Ok((state, top))
    })
}

struct Matcher {
    trie: Trie,
    /// The longest proper suffix of each prefix that is a prefix too.
    fallback: IndexVec<NodeId, Option<NodeId>>,
}

impl Matcher {
    fn new(grammar: &Grammar) -> Matcher {
        let trie = Trie::of(grammar);
        let mut fallback = IndexVec::filled(Some(Trie::ROOT), trie.nodes.len());
        fallback[Trie::ROOT] = None;
        let mut queue = VecDeque::from([Trie::ROOT]);
        queue.extend(&trie.entries);
        let mut matcher = Matcher { trie, fallback };
        while let Some(parent) = queue.pop_front() {
            for (&symbol, &child) in matcher.trie.nodes[parent].children.iter() {
                let shorter = matcher.fallback[parent].and_then(|it| matcher.advance(it, symbol));
                matcher.fallback[child] = shorter.or(Some(Trie::ROOT));
                queue.push_back(child);
            }
        }
        matcher
    }

    /// The prefixes on top of the stack when `node` is the longest, longest first.
    fn suffixes(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.fallback[node])
    }

    fn advance(&self, node: NodeId, symbol: Symbol) -> Option<NodeId> {
        self.suffixes(node).find_map(|suffix| self.trie.child(suffix, symbol))
    }
}
