//! Searches for a rewriting that removes a conflict. Each is tried before it is suggested.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::Trial;
use crate::grammar::{Grammar, Rule, RuleId, Symbol};
use crate::limits;
use crate::precedence::Relations;
use crate::precedence::flaw::{self, Flaw};
use crate::precedence::lambda::add_nonterminal;

/// Parts of right-hand sides, each to become a non-terminal.
type Cuts = Vec<(RuleId, Range<usize>)>;

/// How many symbols each of [`limits::MENDED_RULES`] may have, on average.
const SYMBOLS_PER_RULE: usize = 5;

/// The changed and the new rules of the best rewriting that removes `flaw` and adds none. `places`
/// are where `left` stands or ends before `right`.
pub(super) fn suggest(
    trial: Trial,
    flaw: Flaw,
    (left, right): (Symbol, Symbol),
    places: &[(RuleId, usize)],
) -> Option<Vec<String>> {
    let Trial { grammar, relations, method, .. } = trial;
    let size = grammar.rules.iter().map(|rule| rule.body.len()).sum::<usize>();
    if grammar.rules.len() > limits::MENDED_RULES
        || size.max(grammar.terminals.len()) > SYMBOLS_PER_RULE * limits::MENDED_RULES
    {
        return None;
    }
    let mut candidates: Vec<Cuts> = Vec::new();
    for &(rule, at) in places {
        let length = grammar.rules[rule].body.len();
        let parts = [at + 1..at + 2, at..at + 1, 0..at + 1, at + 1..length];
        candidates.extend(parts.map(|part| vec![(rule, part)]));
    }
    let uses = grammar.rules.entries().filter_map(|(id, rule)| {
        let at = rule.body.split_last()?.1.iter().position(|&symbol| symbol == left)?;
        Some((id, 0..at + 1))
    });
    candidates.push(uses.collect());
    candidates.insert(0, stratify(grammar, right));

    let before: HashSet<Flaw> = flaw::find(grammar, relations, method).collect();
    let tried = candidates.iter().filter_map(|cuts| {
        let rewritten = rewrite(grammar, cuts);
        let relations = Relations::wirth_weber(&rewritten).ok()?;
        let remaining = flaw::find(&rewritten, &relations, method)
            .try_fold(0, |count, it| (it != flaw && before.contains(&it)).then_some(count + 1))?;
        Some((remaining, cuts, rewritten))
    });
    let (_, cuts, rewritten) = tried.min_by_key(|&(remaining, cuts, _)| (remaining, cuts.len()))?;
    let mut changed: Vec<RuleId> = cuts.iter().map(|&(rule, _)| rule).collect();
    changed.dedup();
    changed.extend(rewritten.rules.ids().skip(grammar.rules.len()));
    Some(changed.into_iter().map(|rule| rewritten.show_rule(rule) + ";").collect())
}

/// Every use of `symbol` but its own left recursion.
fn stratify(grammar: &Grammar, symbol: Symbol) -> Cuts {
    let uses = grammar.rules.entries().flat_map(|(id, rule)| {
        let first = usize::from(Symbol::Nonterminal(rule.head) == symbol);
        let places = (first..rule.body.len()).filter(move |&at| rule.body[at] == symbol);
        places.map(move |at| (id, at..at + 1))
    });
    uses.collect()
}

/// Only the symbols are kept right: the result is analysed, and never run.
fn rewrite(grammar: &Grammar, cuts: &Cuts) -> Grammar {
    let mut rewritten = grammar.clone();
    let mut heads = HashMap::new();
    for (id, part) in cuts {
        let rule = &grammar.rules[*id];
        let body = &rule.body[part.clone()];
        let head = *heads.entry(body).or_insert_with(|| {
            let stem = match body {
                [Symbol::Nonterminal(only)] => *only,
                _ => rule.head,
            };
            let stem =
                grammar.nonterminals[stem].name.replace(|it: char| !it.is_alphanumeric(), "");
            let numbered = (1..).map(|number| format!("{stem}{number}"));
            let mut free =
                numbered.filter(|it| rewritten.nonterminals.iter().all(|n| n.name != *it));
            let name = free.next().unwrap_or_default();
            let head = add_nonterminal(&mut rewritten, &name, rule.head);
            rewritten.add_rule(Rule { head, body: body.to_vec(), ..rule.clone() });
            head
        });
        rewritten.rules[*id].body.splice(part.clone(), [Symbol::Nonterminal(head)]);
    }
    rewritten
}
