//! Removes empty rules, and keeps values and trees.

use std::collections::{HashMap, HashSet};

use crate::analysis::Sets;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Op, Recipe, Rule, RuleId, Symbol};
use crate::graph;
use crate::index::{Id, IndexVec};
use crate::limits;

/// A grammar for the same sentences, less the empty one, that has no empty rule.
#[derive(Clone, Debug)]
pub struct LambdaFree {
    /// Symbols keep their ids. A non-terminal that derived only the empty string has no rule.
    pub grammar: Grammar,
    /// Why a parser for it would not behave as one for the written grammar.
    pub(super) objection: Option<Diagnostic>,
    /// How each nullable non-terminal derives the empty string, as an empty rule.
    pub(super) empty: IndexVec<NonterminalId, Option<Rule>>,
}

impl LambdaFree {
    /// Writes each rule out once for every choice of its nullable symbols. It is an error if that
    /// passes a limit on growth, or if the grammar has a cycle.
    pub fn new(written: &Grammar, sets: &Sets) -> Result<LambdaFree, Diagnostic> {
        if let Some(head) = written.cyclic.first().map(|&id| &written.nonterminals[id]) {
            let error = Diagnostic::error("no precedence method takes a grammar with a cycle");
            return Err(error.label(head.span, format!("`{}` derives itself", head.name)));
        }
        let count = written.nonterminals.len();
        let grammar = written.clone();
        let mut free =
            LambdaFree { grammar, objection: None, empty: IndexVec::filled(None, count) };
        if sets.nullable.is_empty() {
            return Ok(free);
        }
        free.find_empty_rules(written, sets)?;
        free.grammar.rules = IndexVec::default();
        free.grammar.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());

        let acting = running_actions(written);
        let mut budget = limits::LAMBDA_GROWTH + 2 * written.rules.iter().map(size).sum::<usize>();
        let mut seen = HashMap::new();
        for (id, rule) in written.rules.entries() {
            let solid = |symbol| match symbol {
                Symbol::Terminal(_) => true,
                Symbol::Nonterminal(id) => !sets.first[id].is_empty(),
            };
            let optional = |&at: &usize| solid(rule.body[at]) && sets.is_nullable(rule.body[at]);
            let choices: Vec<usize> = (0..rule.body.len()).filter(optional).collect();
            let copies = 1_usize.checked_shl(choices.len() as u32).filter(|&count| count <= budget);
            for choice in 0..copies.ok_or_else(|| too_large(written, id))? {
                let mut kept: Vec<bool> = rule.body.iter().map(|&symbol| solid(symbol)).collect();
                for (bit, &at) in choices.iter().enumerate() {
                    kept[at] = choice >> bit & 1 == 0;
                }
                let copy = free.erase(written, id, &kept)?;
                budget = budget.checked_sub(size(&copy)).ok_or_else(|| too_large(written, id))?;
                if copy.body.is_empty() {
                    continue;
                }
                let objection = match seen.insert((copy.head, copy.body.clone()), id) {
                    Some(other) => Some(ambiguous(written, id, other, &copy.body)),
                    None => {
                        free.grammar.add_rule(copy);
                        free.delayed_action(written, rule, &kept, &acting)
                    }
                };
                free.objection = free.objection.take().or(objection);
            }
        }
        Ok(free)
    }

    /// Fills `empty`, each non-terminal after those that it needs; the grammar has no cycle.
    fn find_empty_rules(&mut self, written: &Grammar, sets: &Sets) -> Result<(), Diagnostic> {
        let vanishes = |id: &&RuleId| written.rules[**id].body.iter().all(|&s| sets.is_nullable(s));
        let mut pending: Vec<NonterminalId> = sets.nullable.iter().collect();
        let mut budget = limits::LAMBDA_GROWTH;
        while let Some(&head) = pending.last() {
            let mut ways = written.nonterminals[head].rules.iter().filter(vanishes);
            let Some(&way) = ways.next().filter(|_| self.empty[head].is_none()) else {
                pending.pop();
                continue;
            };
            let body = &written.rules[way].body;
            let before = pending.len();
            pending.extend(nonterminals(body).filter(|&needed| self.empty[needed].is_none()));
            if pending.len() > before {
                continue;
            }
            if let Some(&other) = ways.next() {
                self.objection.get_or_insert_with(|| ambiguous(written, other, way, &[]));
            }
            let rule = self.erase(written, way, &vec![false; body.len()])?;
            budget = budget.checked_sub(size(&rule)).ok_or_else(|| too_large(written, way))?;
            self.empty[head] = Some(rule);
        }
        Ok(())
    }

    fn empty_rule(&self, symbol: Symbol) -> Option<&Rule> {
        let Symbol::Nonterminal(id) = symbol else { return None };
        self.empty[id].as_ref()
    }

    /// A copy of a rule with only the symbols that are `kept`.
    fn erase(&self, written: &Grammar, id: RuleId, kept: &[bool]) -> Result<Rule, Diagnostic> {
        let rule = &written.rules[id];
        let erased = |at: usize| self.empty_rule(rule.body[at]).filter(|_| !kept[at]);
        let added: usize =
            (0..kept.len()).filter_map(erased).map(|it| it.recipe.steps().len()).sum();
        if added > limits::ERASED_STEPS {
            return Err(too_large(written, id));
        }
        let mut leaves = (0..kept.len()).map(erased);
        let mut leaf = || leaves.next().flatten().map_or(Recipe::Child, |it| it.recipe.clone());
        let places = (0..kept.len()).filter(|&at| kept[at]);
        let joined = (0..kept.len()).filter_map(erased).chain([rule]);
        Ok(Rule {
            nodeless: joined.flat_map(|it| it.nodeless.iter().copied()).collect(),
            body: places.clone().map(|at| rule.body[at]).collect(),
            spans: places.map(|at| rule.spans[at]).collect(),
            recipe: rule.recipe.substitute(&mut leaf),
            ..*rule
        })
    }

    /// An erased symbol's action runs when the whole rule is reduced. That is too late if another
    /// action has run in between, or if its error should have come before a later token's.
    fn delayed_action(
        &self,
        written: &Grammar,
        rule: &Rule,
        kept: &[bool],
        acting: &IndexVec<NonterminalId, bool>,
    ) -> Option<Diagnostic> {
        let (at, action) = (0..kept.len()).filter(|&at| !kept[at]).find_map(|at| {
            let later: Vec<Symbol> =
                (at..kept.len()).filter(|&at| kept[at]).map(|at| rule.body[at]).collect();
            let overtaken = nonterminals(&later).any(|id| acting[id]);
            let steps = self.empty_rule(rule.body[at])?.recipe.steps();
            let mut actions = steps.iter().filter_map(|(step, _)| match step.op {
                Op::Action(action) => Some(&written.actions[action]),
                _ => None,
            });
            Some((at, actions.find(|action| overtaken || action.fallible && !later.is_empty())?))
        })?;
        let name = written.name_of(rule.body[at]);
        let message = format!("removing the empty rule of `{name}` would delay its action");
        Some(
            Diagnostic::error(message)
                .label(rule.spans[at], "when this is empty, the rest of the rule is read first")
                .label(action.code.span, "and only then would this run")
                .note("a precedence parser has no empty rules, and actions must keep their order")
                .help("write the empty case with `?` or `*`, which needs no action"),
        )
    }
}

/// A new non-terminal with no rule, named `stem` with as few primes as make it unique.
pub(super) fn add_nonterminal(
    grammar: &mut Grammar,
    stem: &str,
    like: NonterminalId,
) -> NonterminalId {
    let taken: HashSet<&str> = grammar.symbols().map(|symbol| grammar.name_of(symbol)).collect();
    let mut nonterminal = grammar.nonterminals[like].clone();
    stem.clone_into(&mut nonterminal.name);
    while taken.contains(nonterminal.name.as_str()) {
        nonterminal.name.push('\'');
    }
    nonterminal.rules.clear();
    grammar.nonterminals.push(nonterminal)
}

fn size(rule: &Rule) -> usize {
    1 + rule.body.len() + rule.recipe.steps().len()
}

fn nonterminals(symbols: &[Symbol]) -> impl Iterator<Item = NonterminalId> {
    symbols.iter().filter_map(|&symbol| match symbol {
        Symbol::Nonterminal(id) => Some(id),
        Symbol::Terminal(_) => None,
    })
}

/// The non-terminals that may run the user's code while they are read.
fn running_actions(grammar: &Grammar) -> IndexVec<NonterminalId, bool> {
    let mut users = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    let mut with_actions = Vec::new();
    for rule in grammar.rules.iter() {
        nonterminals(&rule.body).for_each(|used| users[used].push(rule.head.index()));
        if rule.recipe.steps().iter().any(|(step, _)| matches!(step.op, Op::Action(_))) {
            with_actions.push(rule.head.index());
        }
    }
    graph::reachable(&users, with_actions).into()
}

fn ambiguous(grammar: &Grammar, rule: RuleId, other: RuleId, body: &[Symbol]) -> Diagnostic {
    let head = &grammar.nonterminals[grammar.rules[rule].head].name;
    let message = format!("`{head}` derives `{}` in two ways", grammar.show_symbols(body));
    let error = Diagnostic::error(message)
        .note("so the grammar is ambiguous")
        .help("write the cases out, each once");
    if grammar.span_of(rule) == grammar.span_of(other) {
        error.label(grammar.span_of(rule), "with one or another of these symbols empty")
    } else {
        error.label(grammar.span_of(rule), "by this").label(grammar.span_of(other), "and by this")
    }
}

fn too_large(grammar: &Grammar, rule: RuleId) -> Diagnostic {
    Diagnostic::error("removing the empty rules makes the grammar too large")
        .label(grammar.span_of(rule), "the limit is passed here")
        .note("a rule is written out once for each choice of the symbols that can be empty")
}
