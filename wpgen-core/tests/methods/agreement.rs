//! The method never shows in the result. `WPGEN_DEPTH=100` tries a hundred times as many grammars.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fastrand::Rng;
use wpgen_core::analysis::Sets;
use wpgen_core::grammar::{ActionId, Method, Op, TerminalId};
use wpgen_core::lexer::Token;
use wpgen_core::lr::{Kind, Table};
use wpgen_core::machine::{Fault, InputError, Machine, NodeId, NodeKind, Step, Tree};

use crate::inputs::{self, Input};
use crate::{Case, earley, layered, random};

/// All that a user can see of a successful parse.
#[derive(Debug, PartialEq)]
struct Parsed {
    /// In the order of the reductions, each with its span and its number of children.
    nodes: Vec<(NodeKind, Range<usize>, usize)>,
    actions: Vec<ActionId>,
}

fn parse(machine: &Machine, entry: usize, input: &Input) -> Result<Parsed, InputError> {
    let token = |(at, &terminal)| Token { terminal, span: 2 * at..2 * at + 1, cut_short: false };
    let tokens: Vec<Token> = input.iter().enumerate().map(token).collect();
    let mut actions = Vec::new();
    let tree = machine.trace(entry, &tokens, |seen| {
        let Some(Step::Reduce(rule)) = seen.step else { return };
        for (step, _) in machine.grammar.rules[rule].recipe.steps() {
            if let Op::Action(action) = step.op {
                actions.push(action);
            }
        }
    })?;
    let mut parsed = Parsed { nodes: Vec::new(), actions };
    add_nodes(&tree, tree.root(), &mut parsed);
    Ok(parsed)
}

fn add_nodes(tree: &Tree, id: NodeId, parsed: &mut Parsed) {
    let node = &tree.nodes[id];
    node.children.iter().for_each(|&child| add_nodes(tree, child, parsed));
    parsed.nodes.push((node.kind, node.span.clone(), node.children.len()));
}

/// Precedence and `!max-depth` may refuse sentences. Otherwise the verdict is Earley's exactly.
fn hold_to_earley(
    case: &Case,
    entry: usize,
    input: &Input,
    is_settled: bool,
    result: &Result<Parsed, InputError>,
) -> bool {
    let truth = earley::first_error(&case.grammar, case.grammar.starts[entry], input);
    match result {
        Ok(parsed) => {
            let leaves = parsed.nodes.iter().filter_map(|node| match node.0 {
                NodeKind::Token(terminal) => Some(Some(terminal)),
                NodeKind::Rule(_) => None,
            });
            truth.is_none() && leaves.chain([Some(TerminalId::END)]).eq(input.iter().copied())
        }
        Err(error) if error.fault == Fault::TooDeep => truth.is_none_or(|it| error.token < it.0),
        Err(error) if is_settled => truth.is_none_or(|it| error.token <= it.0),
        Err(error) => truth == Some((error.token, BTreeSet::from_iter(error.expected.clone()))),
    }
}

/// Checks one grammar, and returns each method that took it with each trait that it has.
fn check(case: &Case, rng: &mut Rng) -> Vec<(Method, &'static str)> {
    let (grammar, text) = (&case.grammar, case.source.text());
    let table = Table::new(grammar, &Sets::new(grammar), Kind::Canonical).unwrap();
    // Explaining LR conflicts is slow, and is tested elsewhere. Removing empty rules can remove them.
    let by_precedence = [Method::Simple, Method::Weak, Method::Operator];
    let tried = if table.conflicts.is_empty() { Method::ALL } else { &by_precedence };
    let machines = tried.iter().filter_map(|&it| Some((it, case.build(Some(it)).ok()?)));
    let machines: Vec<(Method, Machine)> = machines.collect();
    let Some((_, reference)) = machines.last() else { return Vec::new() };
    let has_lambda = grammar.rules.iter().any(|rule| rule.body.is_empty());
    let is_settled = table.used_precedence();
    let takes = |method| machines.iter().any(|it| it.0 == method);
    assert!(takes(Method::Weak) || !takes(Method::Simple), "{text}");
    if table.conflicts.is_empty() {
        assert!(takes(Method::Auto) && takes(Method::Lr1), "{text}");
    } else {
        assert!(has_lambda && !is_settled, "only a precedence method takes\n{text}");
    }

    for (entry, &start) in grammar.starts.iter().enumerate() {
        for input in inputs::around(grammar, start, rng) {
            let shown = || {
                let names = input.iter().map(|it| it.map_or("?", |it| &grammar.terminals[it].name));
                format!("`{}` from entry {entry} of\n{text}", Vec::from_iter(names).join(" "))
            };
            let result = parse(reference, entry, &input);
            let holds = hold_to_earley(case, entry, &input, is_settled, &result);
            assert!(holds, "{result:?} for {}", shown());
            for (method, machine) in &machines {
                assert_eq!(parse(machine, entry, &input), result, "{method} on {}", shown());
            }
        }
    }
    let traits = [
        ("several rules", grammar.rules.len() > 3),
        ("empty rules", has_lambda),
        ("empty rules and actions", has_lambda && !grammar.actions.is_empty()),
        ("two entries", grammar.starts.len() > 1),
        ("precedence", is_settled),
    ];
    let held = traits.iter().filter(|it| it.1);
    held.flat_map(|held| machines.iter().map(|(method, _)| (*method, held.0))).collect()
}

/// Checks `seeds` grammars. Each method must take one in `rarest` with each trait.
fn check_many(seeds: u64, rarest: u64, grammar: impl Fn(u64) -> String) {
    let seeds = seeds * std::env::var("WPGEN_DEPTH").map_or(1, |factor| factor.parse().unwrap());
    let mut counts: BTreeMap<(&str, &str), u64> = BTreeMap::new();
    for seed in 0..seeds {
        let Ok(case) = Case::try_read(&grammar(seed)) else { continue };
        for (method, held) in check(&case, &mut Rng::with_seed(seed)) {
            *counts.entry((held, method.name())).or_default() += 1;
        }
    }
    println!("{counts:?}");
    // Five traits under each method, but `simple` and `weak` never need precedence.
    assert_eq!(counts.len(), 5 * Method::ALL.len() - 2);
    assert!(counts.values().all(|&count| count >= seeds / rarest));
}

#[test]
fn small_grammars_parse_alike_under_every_method() {
    check_many(600, 200, |seed| random::grammar(seed, seed % 2 == 0));
}

#[test]
fn layered_grammars_parse_alike_under_every_method() {
    check_many(400, 100, layered::grammar);
}
