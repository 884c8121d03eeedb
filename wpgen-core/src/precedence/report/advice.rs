//! What to do about a precedence conflict.

use super::Trial;
use super::mend;
use crate::grammar::{Grammar, Method, RuleId, Symbol, TerminalId};
use crate::precedence::flaw::Flaw;
use crate::precedence::relations::last_operator;

/// `places` are where the two relations between `left` and `right` arise.
pub(super) fn for_clash(
    trial: Trial,
    left: Symbol,
    right: Symbol,
    places: &[(RuleId, usize)],
) -> String {
    let grammar = trial.grammar;
    let [x, y] = [left, right].map(|symbol| grammar.show_symbol(symbol));
    if trial.method == Method::Operator {
        return for_operators(trial, left, right);
    }
    let rewriting = mend::suggest(trial, Flaw::Clash(left, right), (left, right), places);
    if !trial.relations.get(left, right).takes {
        let advice =
            format!("stratify, so that what follows `{x}` cannot begin with `{y}` as well");
        return with_rules(advice, rewriting);
    }
    let infix = places.iter().find(|&&(rule, _)| is_infix(grammar, rule));
    match infix {
        Some(&(rule, _)) if rewriting.is_none() => {
            let body = &grammar.rules[rule].body;
            let head = &grammar.nonterminals[grammar.rules[rule].head].name;
            let start = grammar.show_symbols(&body[..body.len() - 1]);
            format!(
                "give each level of operators its own non-terminal, and move what binds tighter to `Operand`\n  {head} => {start} Operand | Operand;"
            )
        }
        _ => with_rules(
            format!("rewrite so that `{x}` before `{y}` always ends a rule, or never does"),
            rewriting,
        ),
    }
}

/// `left` stands before the shorter right-hand side, whose head is `head`.
pub(super) fn for_suffix(
    trial: Trial,
    flaw: Flaw,
    (left, head): (Symbol, Symbol),
    places: &[(RuleId, usize)],
) -> String {
    let x = trial.grammar.show_symbol(left);
    let advice = format!("wrap each use of `{x}` in a non-terminal of its own");
    with_rules(advice, mend::suggest(trial, flaw, (left, head), places))
}

/// Whether the clash between two terminals only waits for a precedence line.
pub(in crate::precedence) fn lacks_declaration(trial: Trial, left: Symbol, right: Symbol) -> bool {
    trial.method == Method::Operator
        && !trial.relations.get(left, right).equal
        && undeclared(trial.grammar, left, right).next().is_some()
}

fn for_operators(trial: Trial, left: Symbol, right: Symbol) -> String {
    let grammar = trial.grammar;
    let [x, y] = [left, right].map(|symbol| grammar.show_symbol(symbol));
    let mut levels = grammar.rules.iter().filter(|&rule| last_operator(rule) == Some(left));
    let level = levels.next().map(|rule| rule.precedence);
    if lacks_declaration(trial, left, right) {
        let names: Vec<&str> =
            undeclared(grammar, left, right).map(|id| grammar.written_name(id)).collect();
        let line = grammar.format.directive("left", &names.join(" "));
        let [right, nonassoc] = ["right", "nonassoc"].map(|it| grammar.format.directive(it, ""));
        format!("declare precedence with {line}, {right} or {nonassoc}; later lines bind tighter")
    } else if trial.relations.get(left, right).equal {
        format!("give each use of `{y}` after `{x}` a terminal of its own")
    } else if levels.any(|rule| Some(rule.precedence) != level) {
        format!(
            "give each use of `{x}` a terminal of its own: its rules have different levels, and the matrix has one row for it"
        )
    } else {
        "`!precedence` decides nothing within a level; use `!left`, `!right` or `!nonassoc`"
            .to_owned()
    }
}

fn undeclared(grammar: &Grammar, left: Symbol, right: Symbol) -> impl Iterator<Item = TerminalId> {
    let pair = [left].into_iter().chain((right != left).then_some(right));
    pair.filter_map(|symbol| match symbol {
        Symbol::Terminal(id) if grammar.terminals[id].precedence.is_none() => Some(id),
        _ => None,
    })
}

fn is_infix(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule];
    let head = Symbol::Nonterminal(rule.head);
    matches!(rule.body[..], [first, _, .., last] if first == head && last == head)
}

fn with_rules(advice: String, rules: Option<Vec<String>>) -> String {
    match rules {
        Some(rules) => format!("{advice}; these rules do it:\n  {}", rules.join("\n  ")),
        None => advice,
    }
}
