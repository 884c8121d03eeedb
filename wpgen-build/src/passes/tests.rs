//! After each pass, the evaluator must do what the interpreter does.

#[path = "../../../wpgen-core/tests/methods/inputs.rs"]
mod inputs;
#[path = "../../../wpgen-core/tests/methods/random.rs"]
mod random;

use std::collections::BTreeMap;

use fastrand::Rng;
use wpgen_core::analysis::Sets;
use wpgen_core::grammar::{Grammar, Method, Op, RuleId, Symbol};
use wpgen_core::lexer::Token;
use wpgen_core::lr::{Kind, Table};
use wpgen_core::machine::{Fault, Machine, Step};
use wpgen_core::source::Source;

use super::{Budget, PASSES, begin};
use crate::ir::evaluate::{self, Stop};
use crate::ir::{Found, Program};

const BUDGETS: [Budget; 3] = [
    Budget::USUAL,
    Budget { unfolded_states: 0, ..Budget::USUAL },
    Budget { parser_states: 0, ..Budget::USUAL },
];

/// Shows `check` the program as it is lowered, and after each pass. The flag tells whether `locals`
/// has run.
fn after_each_pass(machine: &Machine, budget: Budget, mut check: impl FnMut(&Program, &str, bool)) {
    let (mut program, mut has_locals) = (begin(machine, budget), false);
    check(&program, "lower", has_locals);
    for pass in PASSES {
        (pass.run)(&mut program);
        has_locals |= pass.name == "locals";
        check(&program, pass.name, has_locals);
    }
}

fn machine(text: &str, method: Option<Method>) -> Option<Machine> {
    let grammar = Grammar::read(&Source::new("test.g", text), false, &mut Vec::new())?;
    // A conflict's report would take most of the time.
    let counts = Table::new(&grammar, &Sets::new(&grammar), Kind::Lr1).ok()?.conflict_counts();
    (counts == Default::default()).then(|| Machine::new(grammar, method, &mut Vec::new()))?
}

/// A unit rule that makes no node and runs no action may be skipped.
fn shows(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule];
    !matches!(rule.body[..], [Symbol::Nonterminal(_)])
        || rule.recipe.steps().iter().any(|(step, _)| {
            if grammar.builds_tree { step.node.is_some() } else { matches!(step.op, Op::Action(_)) }
        })
}

fn interpret(machine: &Machine, entry: usize, input: &inputs::Input) -> (Vec<RuleId>, Stop) {
    let token = |(at, &terminal)| Token { terminal, span: at..at + 1, cut_short: false };
    let tokens: Vec<Token> = input.iter().enumerate().map(token).collect();
    let mut rules = Vec::new();
    let result = machine.trace(entry, &tokens, |step| {
        if let Some(Step::Reduce(rule)) = step.step {
            rules.push(rule);
        }
    });
    let stop = match result {
        Ok(_) => Stop::Accepted,
        Err(error) if error.fault == Fault::TooDeep => Stop::TooDeep(error.token),
        Err(error) => Stop::Rejected(error.token),
    };
    (rules, stop)
}

/// A parser may notice a syntax error late, but never early.
fn agree(grammar: &Grammar, found: &(Vec<RuleId>, Stop), wanted: &(Vec<RuleId>, Stop)) -> bool {
    let shown =
        |rules: &[RuleId]| Vec::from_iter(rules.iter().copied().filter(|&it| shows(grammar, it)));
    match (found.1, wanted.1) {
        (Stop::Rejected(at) | Stop::TooDeep(at), Stop::Rejected(first)) => at >= first,
        _ => found.1 == wanted.1 && shown(&found.0) == shown(&wanted.0),
    }
}

#[test]
fn random_parsers_do_what_the_interpreter_does() {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for seed in 0..900 {
        let text = random::grammar(seed, seed % 3 != 0);
        let Some(machine) = machine(&text, (seed % 4 == 0).then_some(Method::Lr1)) else {
            continue;
        };
        *counts.entry(machine.method.to_string()).or_default() += 1;
        let mut cases = Vec::new();
        for (entry, &start) in machine.starts.iter().enumerate() {
            for input in inputs::around(&machine.grammar, start, &mut Rng::with_seed(seed)) {
                let wanted = interpret(&machine, entry, &input);
                *counts.entry(format!("{:.7}", format!("{:?}", wanted.1))).or_default() += 1;
                cases.push((entry, input, wanted));
            }
        }
        for budget in BUDGETS {
            after_each_pass(&machine, budget, |program, pass, has_locals| {
                for (entry, input, wanted) in &cases {
                    let found = evaluate::parse(program, has_locals, *entry, input);
                    assert!(
                        agree(&machine.grammar, &found, wanted),
                        "{text}\nafter {pass} with {budget:?}, on {input:?}:\n{found:?}\n{wanted:?}"
                    );
                }
            });
        }
    }
    assert!(counts.len() == 6 && counts.values().all(|&count| count >= 5), "{counts:?}");
}

/// A grammar of a few random patterns over a small alphabet.
fn random_lexicon(rng: &mut Rng) -> String {
    const ATOMS: [&str; 9] = ["a", "b", "ab", "0", "[a-b]", "[a-bA-B0]", "[^a ]", "é", "(a|0b)"];
    const LITERALS: [&str; 6] = ["\"a\"", "\"ab\"", "\"ba\"i", "\"abab\"i", "\"+\"", "\"+++\""];
    let mut text = String::new();
    let mut terminals = Vec::new();
    for nth in 0..rng.usize(1..=3) {
        let mut pattern = rng.choice(ATOMS).unwrap().to_owned();
        for _ in 0..rng.usize(..3) {
            pattern += rng.choice(ATOMS).unwrap();
            pattern += rng.choice(["", "", "*", "+", "?"]).unwrap();
        }
        text += &format!("!token: t{nth} = /{pattern}/;\n");
        terminals.push(format!("t{nth}"));
    }
    terminals.extend(LITERALS.iter().filter(|_| rng.bool()).map(|&it| it.to_owned()));
    text + &format!("S => ({})*;", terminals.join(" | "))
}

#[test]
fn random_lexers_find_the_tokens_that_the_table_lexer_does() {
    let (mut matches, mut shortcuts) = (0, 0);
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let text = random_lexicon(&mut rng);
        let Some(machine) = machine(&text, None) else { continue };
        let pieces = ["a", "b", "ab", "A", "B", "0", "+", "é", "ü", " "];
        let mut input = |_| String::from_iter((0..6).map(|_| rng.choice(pieces).unwrap()));
        let inputs = Vec::from_iter((0..30).map(&mut input));
        after_each_pass(&machine, BUDGETS[seed as usize % 2 * 2], |program, pass, _| {
            let lexer = program.lexer.as_ref().and_then(|it| it.compiled.as_ref()).unwrap();
            for bytes in inputs.iter().map(String::as_bytes) {
                for token in machine.lexer.tokens(&machine.grammar, bytes) {
                    let rest = token.terminal.and_then(|terminal| lexer.rests.get(&terminal));
                    let place = (bytes, token.span.start);
                    let wanted = token.terminal.map(|it| (Found::Token(it), token.span.end));
                    let shortcut = lexer.shortcut.as_ref();
                    let found = shortcut.and_then(|it| evaluate::common_match(program, it, place));
                    assert!(found.is_none() || found == wanted, "{text}\n{place:?}");
                    shortcuts += usize::from(found.is_some());
                    for function in rest.into_iter().chain(&lexer.any_token) {
                        let found = evaluate::longest_match(program, function, place, 0);
                        assert!(found.is_none() || found == wanted, "{text}\n{pass} {place:?}");
                        matches += usize::from(found.is_some());
                    }
                }
            }
        });
    }
    assert!(matches > 10_000 && shortcuts > 1000, "{matches} {shortcuts}");
}

#[test]
fn an_lr_parser_of_trees_becomes_tables_before_any_other() {
    let is_code = |length: usize, head: &str, action: &str, method| {
        let text = format!("{head} => {} {action};", "'a' ".repeat(length));
        begin(&machine(&text, Some(method)).unwrap(), Budget::USUAL).states.are_code
    };
    assert!(is_code(100, "S", "", Method::Lr1));
    assert!(!is_code(200, "S", "", Method::Lr1));
    assert!(is_code(200, "S", "", Method::Weak));
    assert!(is_code(200, "S: u8", "{ 0 }", Method::Lr1));
}
