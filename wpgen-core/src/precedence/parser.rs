//! Decides whether a precedence method applies, and builds its parser.

use std::collections::HashSet;

use super::draft::Draft;
use super::flaw::{self, Flaw};
use super::lambda::add_nonterminal;
use super::relations::{END, is_terminal};
use super::report::{Trial, advice};
use super::{LambdaFree, Relations, fidelity, operator, weak};
use crate::analysis::Sets;
use crate::automaton::{Automaton, State, StateId, Step};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Format, Grammar, Method, Recipe, Rule, RuleId, Symbol, TerminalId};
use crate::index::IndexVec;
use crate::limits;
use crate::lr::{Kind, Table};

/// The matrix that a precedence parser's decisions come from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guide {
    /// Wirth and Weber's relations, or Floyd's after the declarations.
    pub relations: Relations,
    /// The symbol whose row decides in each state.
    pub rows: IndexVec<StateId, Symbol>,
}

/// A precedence parser.
pub(crate) struct Parser {
    /// Its only empty rules are those of new start symbols.
    pub grammar: Grammar,
    pub automaton: Automaton,
    pub guide: Guide,
    /// An LR automaton for `grammar`, which stops at the first impossible token.
    pub checker: Automaton,
}

/// A grammar that uses no feature which rules the precedence methods out.
pub(crate) struct Candidate<'a> {
    written: &'a Grammar,
    sets: &'a Sets,
    /// Building a parser takes it, since a copy of a large grammar is dear.
    free: Option<LambdaFree>,
}

impl<'a> Candidate<'a> {
    pub fn new(written: &'a Grammar, sets: &'a Sets) -> Result<Candidate<'a>, Diagnostic> {
        check_features(written)?;
        Ok(Candidate { written, sets, free: Some(LambdaFree::new(written, sets)?) })
    }

    /// The parser by `method`, or why there is none: every reason if `thorough`, else the first.
    pub fn parser(&mut self, method: Method, thorough: bool) -> Result<Parser, Vec<Diagnostic>> {
        let one = |error| vec![error];
        let free = match self.free.take() {
            Some(free) => free,
            None => LambdaFree::new(self.written, self.sets).map_err(one)?,
        };
        match self.relations(&free, method, thorough) {
            Ok(relations) => Parser::build(free, relations, method).map_err(one),
            Err(errors) => {
                self.free = Some(free);
                Err(errors)
            }
        }
    }

    /// The relations of `method`, unless they or the grammar rule it out.
    fn relations(
        &self,
        free: &LambdaFree,
        method: Method,
        thorough: bool,
    ) -> Result<Relations, Vec<Diagnostic>> {
        let one = |error| vec![error];
        let grammar = &free.grammar;
        let relations = match method {
            Method::Operator => Relations::floyd(grammar).map(|it| it.with_declarations(grammar)),
            _ => Relations::wirth_weber(grammar),
        };
        let relations = relations.map_err(one)?;
        let mut errors = refusals(Trial { grammar, relations: &relations, method, mend: thorough });
        errors.extend(free.objection.clone().filter(|_| thorough || errors.is_empty()));
        if !errors.is_empty() {
            return Err(errors);
        }
        check_settled_conflicts(self.written, self.sets).map_err(one)?;
        Ok(relations)
    }
}

impl Parser {
    fn build(free: LambdaFree, relations: Relations, method: Method) -> Result<Parser, Diagnostic> {
        let LambdaFree { mut grammar, empty, .. } = free;
        let (mut draft, kind) = match method {
            Method::Operator => (operator::build(&grammar, &relations)?, Kind::Lr1),
            _ => (weak::build(&grammar, &relations)?, Kind::Lalr),
        };
        for entry in 0..grammar.starts.len() {
            if let Some(rule) = &empty[grammar.starts[entry]] {
                admit_empty_input(&mut grammar, &mut draft, entry, rule);
            }
        }
        let draft = draft.merge_equal_states();
        let table = Table::new(&grammar, &Sets::new(&grammar), kind)?;
        if let Some(rule) = conflicting_rule(&table) {
            let error = Diagnostic::error("the relations do not decide every step of the parser");
            return Err(error.label(grammar.span_of(rule), "this rule has an LR(1) conflict"));
        }
        if method == Method::Operator {
            fidelity::check(&grammar, &relations, &draft, &table.automaton)?;
        }
        let guide = Guide { relations, rows: draft.rows };
        Ok(Parser { grammar, automaton: draft.automaton, guide, checker: table.automaton })
    }
}

fn refusals(trial: Trial) -> Vec<Diagnostic> {
    let Trial { grammar, relations, method, .. } = trial;
    // Under `operator` a right-hand side must name its rule too, but unit rules are never handles.
    let same_handles = (method == Method::Operator).then(|| flaw::same_bodies(grammar));
    let same_handles = same_handles.into_iter().flatten().filter(|flaw| {
        matches!(flaw, Flaw::SameBody(rule, _) if grammar.rules[*rule].body.iter().any(|&it| is_terminal(it)))
    });
    let mut flaws = flaw::find(grammar, relations, method).chain(same_handles);
    if !trial.mend {
        return Vec::from_iter(flaws.next().map(|flaw| trial.explain(flaw)));
    }
    let (mut errors, mut unshown) = (Vec::new(), 0);
    let mut undeclared = HashSet::new();
    for flaw in flaws.by_ref() {
        // One report for each operator that lacks a precedence line is enough.
        match flaw {
            Flaw::Clash(left, right)
                if advice::lacks_declaration(trial, left, right) && !undeclared.insert(left) =>
            {
                unshown += 1;
            }
            _ => errors.push(trial.explain(flaw)),
        }
        if errors.len() == limits::EXPLAINED_FLAWS {
            break;
        }
    }
    unshown += flaws.count();
    if let Some(last) = errors.last_mut().filter(|_| unshown > 0) {
        let more = if unshown == 1 { "more conflict is" } else { "more conflicts are" };
        last.notes.push(format!("{unshown} {more} not shown"));
    }
    errors
}

/// Some features need a parser that stops at the first impossible token.
fn check_features(grammar: &Grammar) -> Result<(), Diagnostic> {
    let late = "a precedence parser may notice an error some tokens late";
    if let Some(error) = grammar.error {
        return Err(Diagnostic::error("recovery needs an LR method")
            .label(grammar.terminals[error].span, "the recovery symbol")
            .note(late));
    }
    if let Some(span) = grammar.settings.repair {
        return Err(Diagnostic::error("recovery needs an LR method").label(span, "").note(late));
    }
    if let Some(tokens) = &grammar.settings.extern_type {
        return Err(Diagnostic::error("tokens from an own lexer need an LR method")
            .label(tokens.span, "the type of those tokens")
            .note(format!("{late}, and a stream cannot be read again to find it")));
    }
    if let Some(&end) = grammar.end_tokens.first() {
        return Err(Diagnostic::error("a rule that names the end of input needs an LR method")
            .label(grammar.terminals[end].span, "this stands for the end of input"));
    }
    match grammar.settings.expect {
        Some(expect) if expect.shift_reduce + expect.reduce_reduce > 0 => Err(Diagnostic::error(
            "only an LR method can settle conflicts",
        )
        .label(expect.span, "this accepts some")
        .note("it counts the conflicts of an LR table, and a precedence parser has no such table")),
        _ => Ok(()),
    }
}

/// Removing empty rules can remove a conflict that LR settles, and with it the user's choice.
fn check_settled_conflicts(written: &Grammar, sets: &Sets) -> Result<(), Diagnostic> {
    let is_yacc = written.format != Format::Native;
    let declares = written.terminals.iter().any(|terminal| terminal.precedence.is_some());
    let lambda = written.rules.entries().find(|(_, rule)| rule.body.is_empty());
    let Some((lambda, _)) = lambda.filter(|_| is_yacc || declares) else { return Ok(()) };
    let table = Table::new(written, sets, Kind::Lr1)?;
    if table.used_precedence() || is_yacc && !table.conflicts.is_empty() {
        let error =
            Diagnostic::error("removing empty rules could change how conflicts are settled");
        return Err(error
            .label(written.span_of(lambda), "an empty rule")
            .note("a precedence parser has no empty rules, and conflicts are settled on the rules as written")
            .help("write the empty case with `?` or `*`"));
    }
    Ok(())
}

fn conflicting_rule(table: &Table) -> Option<RuleId> {
    table.conflicts.iter().flat_map(|conflict| &conflict.steps).find_map(|step| match step {
        Step::Reduce(rule) => Some(*rule),
        _ => None,
    })
}

/// Gives an entry point the new start symbol `S' => S | λ`.
fn admit_empty_input(grammar: &mut Grammar, draft: &mut Draft, entry: usize, empty: &Rule) {
    let start = grammar.starts[entry];
    let nonterminal = grammar.nonterminals[start].clone();
    let head = add_nonterminal(grammar, &nonterminal.name, start);
    grammar.starts[entry] = head;
    let states = &mut draft.automaton.states;
    let first = draft.automaton.entries[entry];
    if let Some(whole) = states[first].goto(start).filter(|_| !nonterminal.rules.is_empty()) {
        let (body, spans) = (vec![Symbol::Nonterminal(start)], vec![nonterminal.span]);
        let (recipe, nodeless) = (Recipe::Child, Vec::new());
        let rule = Rule { head, body, spans, recipe, precedence: None, nodeless, ..*empty };
        states[whole].steps[0] = (TerminalId::END, Step::Reduce(grammar.add_rule(rule)));
    }
    let accepting = states.push(State {
        symbol: Some(Symbol::Nonterminal(head)),
        steps: vec![(TerminalId::END, Step::Accept)],
        gotos: Vec::new(),
    });
    draft.rows.push(END);
    let nothing = grammar.add_rule(Rule { head, ..empty.clone() });
    states[first].steps.insert(0, (TerminalId::END, Step::Reduce(nothing)));
    states[first].gotos.push((head, accepting));
}
