//! The conditions that put a grammar in a precedence class.

use std::collections::HashMap;

use super::Relations;
use super::relations::is_terminal;
use super::trie::Trie;
use crate::grammar::{Grammar, Method, RuleId, Symbol};
use crate::ordered::sort;

/// One reason why a lambda-free grammar is not in a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Flaw {
    /// Two relations hold between these symbols.
    Clash(Symbol, Symbol),
    /// These rules have one right-hand side.
    SameBody(RuleId, RuleId),
    /// The right-hand side of `short` ends that of `long`, and its head may stand in that place too.
    Suffix { long: RuleId, short: RuleId },
    /// Two non-terminals stand side by side in a rule, from this place on.
    Neighbours(RuleId, usize),
}

/// What keeps `grammar` out of the textbook class of `method`. There can be millions of flaws, so
/// they are found as they are asked for.
pub(super) fn find<'a>(
    grammar: &'a Grammar,
    relations: &'a Relations,
    method: Method,
) -> Box<dyn Iterator<Item = Flaw> + 'a> {
    let clashes = clashes(grammar, relations, method);
    match method {
        Method::Operator if neighbours(grammar).next().is_some() => Box::new(neighbours(grammar)),
        Method::Operator => Box::new(clashes),
        Method::Weak => {
            let suffixes = std::iter::once_with(|| suffixes(grammar, relations)).flatten();
            Box::new(clashes.chain(same_bodies(grammar)).chain(suffixes))
        }
        _ => Box::new(clashes.chain(same_bodies(grammar))),
    }
}

fn clashes(grammar: &Grammar, relations: &Relations, method: Method) -> impl Iterator<Item = Flaw> {
    let Relations { yields, equal, takes, .. } = relations;
    grammar.symbols().flat_map(move |left| {
        let mut rights: Vec<Symbol> =
            takes.common(yields, left).chain(takes.common(equal, left)).collect();
        rights.retain(|&right| !relations.is_declared(left, right));
        if method != Method::Weak {
            rights.extend(yields.common(equal, left).filter(|&it| relations.get(left, it).yields));
        }
        sort(&mut rights);
        rights.dedup();
        rights.into_iter().map(move |right| Flaw::Clash(left, right))
    })
}

pub(super) fn same_bodies(grammar: &Grammar) -> impl Iterator<Item = Flaw> {
    let mut owners = HashMap::new();
    grammar.rules.entries().filter_map(move |(id, rule)| {
        let first = *owners.entry(&rule.body).or_insert(id);
        (first != id).then_some(Flaw::SameBody(first, id))
    })
}

fn suffixes(grammar: &Grammar, relations: &Relations) -> Vec<Flaw> {
    let mut backwards = Trie::new();
    for (id, rule) in grammar.rules.entries() {
        backwards.add_rule(id, rule.body.iter().rev().copied());
    }
    let mut flaws = Vec::new();
    for (long, rule) in grammar.rules.entries() {
        let mut node = Some(Trie::ROOT);
        for &before in rule.body.iter().rev() {
            if let Some(short) = node.and_then(|node| backwards.nodes[node].rule)
                && relations.get(before, Symbol::Nonterminal(grammar.rules[short].head)).shifts()
            {
                flaws.push(Flaw::Suffix { long, short });
            }
            node = node.and_then(|node| backwards.child(node, before));
        }
    }
    flaws
}

fn neighbours(grammar: &Grammar) -> impl Iterator<Item = Flaw> {
    let both = |pair: &[Symbol]| !is_terminal(pair[0]) && !is_terminal(pair[1]);
    let rules = grammar.rules.entries();
    rules.filter_map(move |(id, it)| Some(Flaw::Neighbours(id, it.body.windows(2).position(both)?)))
}
