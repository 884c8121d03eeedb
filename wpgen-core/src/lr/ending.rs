//! A yacc rule may name the end of input, as `eol: '\n' | END` does, and Bison's parser may then
//! shift it any number of times.
//!
//! The table is built with that name as an ordinary token, which gives it Bison's states. Then the
//! token becomes an empty rule that is reduced only at the end of input, so no parser has to read on
//! past the end.

use super::loops;
use crate::analysis::Sets;
use crate::automaton::{Automaton, Step};
use crate::diagnostic::Diagnostic;
use crate::grammar::{
    Alternative, Grammar, Nonterminal, Op, Recipe, Rule, RuleId, Symbol, TerminalId, Type, Verdict,
};

/// Rewrites `grammar` and its `automaton`. If the parser would then take the end for ever, both stay
/// as they are, and the result is a warning.
pub(crate) fn read_at_the_end(
    token: TerminalId,
    grammar: &mut Grammar,
    automaton: &mut Automaton,
) -> Result<(), Diagnostic> {
    let (mut new_grammar, mut new_automaton) = (grammar.clone(), automaton.clone());
    let lambda = replace_with_lambda(&mut new_grammar, token);
    let head = new_grammar.rules[lambda].head;
    for state in new_automaton.states.iter_mut() {
        if state.symbol == Some(Symbol::Terminal(token)) {
            state.symbol = Some(Symbol::Nonterminal(head));
        }
        let Some(on_token) = state.step(token) else { continue };
        // As in any conflict, precedence decides. Failing that, a shift beats a reduction, and an
        // earlier rule a later one.
        let winner = match state.step(TerminalId::END) {
            Some(Step::Accept) => Step::Accept,
            Some(Step::Reduce(rule)) if matches!(on_token, Step::Shift(_)) => {
                match Verdict::of(
                    grammar.rules[rule].precedence,
                    grammar.terminals[token].precedence,
                ) {
                    Some(Verdict::Reduce) => Step::Reduce(rule),
                    Some(Verdict::Refuse) => Step::Refuse,
                    Some(Verdict::Shift) | None => on_token,
                }
            }
            on_end => on_end.map_or(on_token, |on_end| on_end.min(on_token)),
        };
        let winner = if let Step::Shift(_) = winner { Step::Reduce(lambda) } else { winner };
        state.steps.retain(|&(terminal, _)| terminal != token && terminal != TerminalId::END);
        state.steps.insert(0, (TerminalId::END, winner));
        if let Step::Shift(target) = on_token {
            state.gotos.push((head, target));
        }
    }
    if loops::find(&new_grammar, &Sets::new(&new_grammar), &new_automaton).is_some() {
        let terminal = &grammar.terminals[token];
        let message = format!("the parser would read `{}` for ever", terminal.name);
        return Err(Diagnostic::warning(message)
            .label(terminal.span, "so this is taken as an ordinary token")
            .note(
                "the end of input can be read again and again, and some list would go on with it",
            ));
    }
    (*grammar, *automaton) = (new_grammar, new_automaton);
    Ok(())
}

/// Puts a non-terminal of the same name in the place of `token`, and returns its one rule.
fn replace_with_lambda(grammar: &mut Grammar, token: TerminalId) -> RuleId {
    let (name, span) = (grammar.terminals[token].name.clone(), grammar.terminals[token].span);
    let alternative = Alternative { head: name.clone(), number: "0".to_owned(), span };
    let origin = grammar.alternatives.push(alternative);
    let nonterminal = Nonterminal { name, value_type: Type::Unit, rules: Vec::new(), span };
    let head = grammar.nonterminals.push(nonterminal);
    let symbols = grammar.rules.iter_mut().flat_map(|rule| &mut rule.body);
    for symbol in symbols.filter(|symbol| **symbol == Symbol::Terminal(token)) {
        *symbol = Symbol::Nonterminal(head);
    }
    let recipe = Recipe::build(Some(origin), Op::Pick(Vec::new()), Vec::new());
    let (body, spans) = (Vec::new(), Vec::new());
    let (precedence, preferred, is_elided, nodeless) = (None, 0, false, Vec::new());
    grammar.add_rule(Rule {
        head,
        body,
        spans,
        recipe,
        precedence,
        origin,
        preferred,
        is_elided,
        nodeless,
    })
}
