//! The limits in the manual, under caps on memory and on processor time. Unlike the time on the
//! clock, neither depends on what else the machine is doing.
#![cfg(target_os = "linux")]

use std::process::Command;

use wpgen_core::limits::*;

use crate::run::{Desk, Run, root, run};

fn generate(grammar: &str, mebibytes: usize) -> Run {
    capped("generate test.g -o test.rs", grammar, mebibytes)
}

/// Runs a command on `test.g`. Past a cap, the process is killed.
fn capped(arguments: &str, grammar: &str, mebibytes: usize) -> Run {
    const SECONDS: usize = 30;
    let kibibytes = mebibytes << 10;
    let script = format!("ulimit -d {kibibytes} && ulimit -t {SECONDS} && exec \"$0\" {arguments}");
    let (desk, mut shell) = (Desk::new(grammar), Command::new("sh"));
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_wpgen")]);
    shell.current_dir(desk.path("")).env("NO_COLOR", "1");
    run(shell, "")
}

/// The grammar gets one short error with a place, and the manual has the limit that it passed.
#[track_caller]
fn assert_refused(grammar: &str, limit: usize, message: &str) {
    let Run { code, err, .. } = generate(grammar, 768);
    let message = message.replace("{}", &limit.to_string());
    assert!(code == 1 && err.contains(&message), "exit code {code}: {err}");
    assert!(err.matches("--> test.g:1:").count() == 1 && err.len() < 2_000, "{err}");

    let manual = std::fs::read_to_string(root().join("docs/limits.md")).unwrap().replace(',', "");
    let stated = [format!("| {limit} |"), format!("| {} MiB |", limit >> 20)];
    assert!(stated.iter().any(|cell| manual.contains(cell)), "the manual lacks {limit}");
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(open: &str, close: &str) -> String {
    format!("{}a{}", open.repeat(100_000), close.repeat(100_000))
}

#[test]
fn file_size() {
    generate(&" ".repeat(FILE_BYTES + 1), 64).says(1, "`test.g`: a grammar file may have at most");
}

#[test]
fn nesting() {
    let (groups, blocks) = (nested("(", ")"), nested("{", "}"));
    assert_refused(&format!("S => {groups};"), TERM_NESTING, "shorthand nests more than {} deep");
    assert_refused(&format!("S => a {blocks};"), CODE_NESTING, "brackets nest more than {} deep");
    let action = format!("S => a {{ {} }};", nested("!", ""));
    assert_refused(&action, STATEMENT_TOKENS, "a statement has more than {} tokens");
}

#[test]
fn lexer() {
    for (pattern, limit, message) in [
        (&*nested("(", ")"), PATTERN_NESTING as usize, "nested too deeply"),
        ("((a{999}){999}){999}", NFA_STATES, "patterns may have {} parts"),
        ("[ab]*a[ab]{40}", DFA_STATES, "DFA may have {} states"),
        ("(a?){9000}b", LEXER_STEPS, "may take {} steps"),
    ] {
        assert_refused(&format!("!token: t = /{pattern}/; S => t;"), limit, message);
    }
}

#[test]
fn parameter_expansion() {
    let doubling = joined(40, "", |at| format!("P{at}<T> => P{0}<(T a)> P{0}<(T b)>;", at + 1));
    let grammar = format!("S => P0<a>; {doubling} P40<T> => T;");
    assert_refused(&grammar, EXPANDED_SYMBOLS, "the grammar grows past {} symbols");
}

#[test]
fn context_translation() {
    let subsets = joined(30, "", |at| format!("S => S N{at} !forbid(N{at}); N{at} => t{at};"));
    assert_refused(&format!("S => s; {subsets}"), CONTEXT_SYMBOLS, "contexts grows past {}");
}

#[test]
fn precedence_methods() {
    let names = joined(40, " ", |at| format!("A{at}"));
    let optional = joined(40, "", |at| format!("A{at} => a{at} | ;"));
    let words = joined(RELATED_SYMBOLS, " | ", |at| format!("k{at}"));
    for (rules, limit, message) in [
        (format!("{names}; {optional}"), LAMBDA_GROWTH, "empty rules makes the grammar too large"),
        (format!("{words};"), RELATED_SYMBOLS, "matrix has at most {} symbols"),
        ("a ".repeat(10_000) + ";", PRECEDENCE_CELLS, "precedence parser would be too large"),
    ] {
        assert_refused(&format!("!method: weak; S => {rules}"), limit, message);
    }
}

/// A state must remember which of the letters it has seen, so there is one for each subset.
#[test]
fn lr_states() {
    const LETTERS: usize = 16;
    let lacking = joined(LETTERS, "", |at| {
        let others = (0..LETTERS).filter(|&other| other != at);
        let others: String = others.map(|other| format!(" | a{other} A{at}")).collect();
        format!("S => A{at}; A{at} => b{at}{others};")
    });
    assert_refused(&lacking, LR_STATES, "more than {} states");
}

#[test]
fn lr_items() {
    let prefixes = joined(LR_ITEMS.isqrt() + 1, " | ", |at| format!("k{at} S"));
    assert_refused(&format!("!method: lalr; S => {prefixes} | x;"), LR_ITEMS, "more than {} items");
}

#[test]
fn lr_cells() {
    let words = joined(LR_CELLS.isqrt() + 1, " | ", |at| format!("k{at}"));
    let grammar = format!("!method: slr; S => S W | W; W => {words};");
    assert_refused(&grammar, LR_CELLS, "more than {} table entries");
}

#[test]
fn lr_conflicts() {
    let count = LR_CONFLICTS.isqrt() + 2;
    let rules = joined(count, "", |at| format!("A => A{at}; A{at} => x; W => k{at};"));
    let grammar = format!("!method: lalr; S => A W; {rules}");
    assert_refused(&grammar, LR_CONFLICTS, "more than {} conflicts");
}

#[test]
fn lr_look_aheads() {
    // After each word, every rule of the chain needs a set.
    let count = 20_000;
    let length = LR_LOOKAHEAD_BYTES * 8 / count / count + 1;
    let words = joined(count, " | ", |at| format!("k{at} A0"));
    let chain = joined(length, "", |at| format!("A{at} => A{};", at + 1));
    let grammar = format!("!method: lalr; S => {words}; {chain} A{length} => x;");
    assert_refused(&grammar, LR_LOOKAHEAD_BYTES, "more than {} bytes");
}

/// Each prefix gives the same two rules its own look-aheads.
#[test]
fn lr_splitting() {
    let uses = joined(3_000, " | ", |at| format!("k{at} A k{at} | k{at} B k{}", at + 1));
    let grammar = format!("!method: lr1; S => {uses}; A => c; B => c;");
    assert_refused(&grammar, LR_SPLITTING_STEPS, "more than {} steps");
}

/// Each dialect has 250 rules, which is as many as a programming language has.
#[test]
fn ten_languages_in_one_grammar_are_generated() {
    let dialects = joined(10, "\n", |at| {
        let statements = joined(110, "\n", |kind| {
            let statement = format!("Do{at}_{kind}");
            format!("Any{at} => {statement}; {statement} => 'do{at}_{kind}' '(' E{at}_0 ')';")
        });
        let levels = joined(13, "\n", |level| {
            let (this, next) = (format!("E{at}_{level}"), format!("E{at}_{}", level + 1));
            format!("{this} => {this} '#{level}' {next} | {next};")
        });
        format!(
            "S => 'in{at}' Any{at} ++ ';' 'end';\n{statements}\n{levels}
             E{at}_13 => 'get{at}' name | '(' E{at}_0 ')';"
        )
    });
    for method in ["weak", "lr1"] {
        let grammar = format!("!method: {method}; !token: name = /[a-z_0-9]+/; {dialects}");
        generate(&grammar, 256).exits(0);
    }
}

fn operators(count: usize) -> String {
    let levels = joined(count, "", |at| format!("!left: o{at};"));
    let rules = joined(count, " | ", |at| format!("E o{at} E"));
    format!("{levels} E => id | {rules};")
}

#[test]
fn operators_take_memory_as_their_table_does() {
    for method in ["auto", "lalr", "lr1"] {
        capped(&format!("check test.g --method {method}"), &operators(600), 96).exits(0);
    }
}

/// Each of the conflicts after `id` depends on the context, through every pair of operators.
#[test]
fn splitting_is_given_up_before_it_fills_the_memory() {
    let rules = joined(300, "", |at| format!("S => a E w{at}; E => id w{at};"));
    let words = joined(300, " ", |at| format!("w{at}"));
    let grammar = format!("!left: id {words}; S => b E; {rules} {}", operators(300));
    capped("check test.g", &grammar, 64).says(1, "steps in the splitting of its states");
}

#[test]
fn optional_symbols_are_checked_in_little_memory() {
    let rules = joined(100, "", |at| {
        let options = joined(8, " ", |option| format!("k{at}_{option}?"));
        format!("R => R{at}; R{at} => r{at} {options} ';';")
    });
    capped("check test.g", &format!("S => R+; {rules}"), 150).exits(0);
}

#[test]
fn alternatives_share_their_look_aheads() {
    let words = joined(20_000, " | ", |at| format!("k{at} id"));
    capped("check test.g", &format!("S => {words};"), 96).exits(0);
}

/// The tree's 2.4 million cells take 38 MB. A list of the tokens beside them would pass the cap.
#[test]
fn parsing_keeps_little_but_the_tree() {
    let desk = Desk::new(std::fs::read(root().join("example-json/src/json.g")).unwrap());
    desk.write("input", format!("[{}0]", r#"{"a":[1,22,333]},"#.repeat(120_000)));
    let arguments = format!("parse test.g '{}' > /dev/null", desk.path("input").display());
    capped(&arguments, &desk.read("test.g"), 80).exits(0);
}
