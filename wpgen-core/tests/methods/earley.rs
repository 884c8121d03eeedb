//! Earley's recogniser, which shares no analysis with the methods.

use std::collections::BTreeSet;

use wpgen_core::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: RuleId,
    dot: usize,
    origin: usize,
}

/// The place of the first token that no sentence has there, and the terminals that some do have.
/// `input` ends in the end marker.
pub fn first_error(
    grammar: &Grammar,
    start: NonterminalId,
    input: &[Option<TerminalId>],
) -> Option<(usize, BTreeSet<TerminalId>)> {
    let next = |item: &Item| grammar.rules[item.rule].body.get(item.dot).copied();
    let head = |item: &Item| grammar.rules[item.rule].head;
    let predict = |id: NonterminalId, origin| {
        grammar.nonterminals[id].rules.iter().map(move |&rule| Item { rule, dot: 0, origin })
    };
    let advance = |set: &BTreeSet<Item>, symbol| -> Vec<Item> {
        let waiting = set.iter().filter(|item| next(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    };
    let mut sets = vec![BTreeSet::from_iter(predict(start, 0))];
    for (at, &token) in input.iter().enumerate() {
        // Going over the whole set until it is stable takes care of empty rules.
        let mut size = 0;
        while size < sets[at].len() {
            size = sets[at].len();
            for item in sets[at].clone() {
                let found = match next(&item) {
                    Some(Symbol::Terminal(_)) => continue,
                    Some(Symbol::Nonterminal(id)) => predict(id, at).collect(),
                    None => advance(&sets[item.origin], Symbol::Nonterminal(head(&item))),
                };
                sets[at].extend(found);
            }
        }
        let expected = sets[at].iter().filter_map(|item| match next(item) {
            Some(Symbol::Terminal(terminal)) => Some(terminal),
            None if item.origin == 0 && head(item) == start => Some(TerminalId::END),
            _ => None,
        });
        let expected = BTreeSet::from_iter(expected);
        let Some(terminal) = token.filter(|terminal| expected.contains(terminal)) else {
            return Some((at, expected));
        };
        sets.push(BTreeSet::from_iter(advance(&sets[at], Symbol::Terminal(terminal))));
    }
    None
}
