//! Turns a flaw into a diagnostic: a `witness` for each relation, and `advice`, which may hold the
//! rules that `mend` it.

pub(super) mod advice;
mod mend;
mod witness;

use self::witness::{Relation, Witness};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Method, RuleId, Symbol};
use crate::precedence::Relations;
use crate::precedence::flaw::Flaw;
use crate::source::Span;

/// A lambda-free grammar on trial for one method.
#[derive(Clone, Copy)]
pub(super) struct Trial<'a> {
    pub grammar: &'a Grammar,
    pub relations: &'a Relations,
    pub method: Method,
    /// Whether to give advice and search for a rewriting, which costs much more than the rest.
    pub mend: bool,
}

impl Trial<'_> {
    pub fn explain(self, flaw: Flaw) -> Diagnostic {
        let grammar = self.grammar;
        match flaw {
            Flaw::Clash(left, right) => self.clash(left, right),
            Flaw::Suffix { long, short } => self.suffix(long, short),
            Flaw::SameBody(first, second) => {
                let body = grammar.show_symbols(&grammar.rules[first].body);
                let [one, other] = [first, second]
                    .map(|rule| &grammar.nonterminals[grammar.rules[rule].head].name);
                let help = if one == other {
                    "remove one of them".to_owned()
                } else {
                    format!(
                        "keep one of the rules, and use its head where `{one}` or `{other}` stands"
                    )
                };
                Diagnostic::error(format!("two rules have the right-hand side `{body}`"))
                    .label(grammar.span_of(second), grammar.show_rule(second))
                    .label(grammar.span_of(first), grammar.show_rule(first))
                    .note("a precedence parser knows a rule by its right-hand side alone")
                    .help(help)
            }
            Flaw::Neighbours(rule, at) => {
                let body = &grammar.rules[rule].body;
                let [left, right] = [at, at + 1].map(|at| grammar.name_of(body[at]));
                Diagnostic::error(format!(
                    "the non-terminals `{left}` and `{right}` stand side by side"
                ))
                .label(self.span((rule, at)), "")
                .note("an operator grammar has a terminal between any two non-terminals")
                .help(format!("write out the alternatives of `{left}` or `{right}` in its place"))
            }
        }
    }

    fn clash(self, left: Symbol, right: Symbol) -> Diagnostic {
        let cell = self.relations.get(left, right);
        let [x, y] = [left, right].map(|symbol| self.grammar.show_symbol(symbol));
        let held = [
            (cell.yields, Relation::Yields),
            (cell.equal, Relation::Equal),
            (cell.takes, Relation::Takes),
        ];
        let held: Vec<Relation> = held.iter().filter(|it| it.0).map(|it| it.1).collect();
        let signs: Vec<&str> = held.iter().map(|&relation| sign(relation)).collect();
        let message =
            format!("precedence conflict between `{x}` and `{y}`: {}", signs.join(" and "));
        let (error, places) = self.add_reasons(Diagnostic::error(message), left, &held, right);
        let error = error.note(if cell.takes {
            format!("with `{x}` read and `{y}` next, the parser cannot tell whether a rule has ended")
        } else {
            format!("when it reduces, the parser cannot tell whether the rule begins at `{y}` or earlier")
        });
        if !self.mend {
            return error;
        }
        error.help(advice::for_clash(self, left, right, &places))
    }

    fn suffix(self, long: RuleId, short: RuleId) -> Diagnostic {
        let grammar = self.grammar;
        let (body, tail) = (&grammar.rules[long].body, &grammar.rules[short].body);
        let at = body.len() - tail.len() - 1;
        let (left, head) = (body[at], Symbol::Nonterminal(grammar.rules[short].head));
        let [x, y] = [left, head].map(|symbol| grammar.show_symbol(symbol));
        let relation =
            if self.relations.get(left, head).equal { Relation::Equal } else { Relation::Yields };
        let message = format!(
            "precedence conflict between `{x}` and `{y}`: two rules fit `{}`",
            grammar.show_symbols(&body[at..])
        );
        let error = Diagnostic::error(message)
            .label(grammar.span_of(long), "the parser would always take this, the longer one")
            .label(
                grammar.span_of(short),
                format!("but this may be meant, as `{y}` can follow `{x}`"),
            );
        let (error, mut places) = self.add_reasons(error, left, &[relation], head);
        places.push((long, at));
        if !self.mend {
            return error;
        }
        error.help(advice::for_suffix(self, Flaw::Suffix { long, short }, (left, head), &places))
    }

    /// Shows how each relation arises, and returns the places where.
    fn add_reasons(
        self,
        mut error: Diagnostic,
        left: Symbol,
        relations: &[Relation],
        right: Symbol,
    ) -> (Diagnostic, Vec<(RuleId, usize)>) {
        let show = |symbol| self.grammar.show_symbol(symbol);
        let (by_floyd, mut places) = (self.method == Method::Operator, Vec::new());
        for &relation in relations {
            let Some(found) = witness::find(self.grammar, self.method, (left, relation, right))
            else {
                continue;
            };
            let claim = format!("{} {} {}", show(left), sign(relation), show(right));
            let meaning = match relation {
                Relation::Yields if by_floyd => "the right one binds tighter".to_owned(),
                Relation::Takes if by_floyd => "the left one binds tighter".to_owned(),
                Relation::Yields => format!("a new rule begins at {}", show(right)),
                Relation::Equal => "both are in one rule".to_owned(),
                Relation::Takes => format!("a rule ends at {}", show(left)),
            };
            let start = &self.grammar.nonterminals[self.grammar.starts[0]];
            error = error
                .label(found.place.map_or(start.span, |place| self.span(place)), &claim)
                .note(format!("{claim} ({meaning}), because{}", self.reasons(&found, left, right)));
            places.extend(found.place);
        }
        (error, places)
    }

    fn reasons(self, found: &Witness, left: Symbol, right: Symbol) -> String {
        let show = |symbol| self.grammar.show_symbol(symbol);
        let rules = |rules: &[RuleId]| {
            let mut shown: Vec<_> = rules.iter().map(|&it| self.grammar.show_rule(it)).collect();
            // Of a long chain, the two ends say enough.
            if shown.len() > 5 {
                shown.splice(2..shown.len() - 2, ["…".to_owned()]);
            }
            shown.join(";  ")
        };
        let (first, second) = (show(found.neighbours.0), show(found.neighbours.1));
        let mut text = match found.place {
            Some((rule, _)) => {
                format!("\n  `{first}` stands before `{second}` in  {}", rules(&[rule]))
            }
            None => "\n  the start symbol stands between two `$`".to_owned(),
        };
        let (ends, begins) = match self.method {
            Method::Operator => ("can have the last terminal", "can have the first terminal"),
            _ => ("can end in", "can begin with"),
        };
        if !found.ending.is_empty() {
            text += &format!("\n  `{first}` {ends} `{}` by  {}", show(left), rules(&found.ending));
        }
        if !found.beginning.is_empty() {
            let way = rules(&found.beginning);
            text += &format!("\n  `{second}` {begins} `{}` by  {way}", show(right));
        }
        text
    }

    /// Two neighbours in a rule, or its whole alternative if they were written apart.
    fn span(self, (rule, at): (RuleId, usize)) -> Span {
        let (whole, spans) = (self.grammar.span_of(rule), &self.grammar.rules[rule].spans);
        let pair = spans[at].to(spans[at + 1]);
        if whole.to(pair) == whole { pair } else { whole }
    }
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Yields => "⋖",
        Relation::Equal => "≐",
        Relation::Takes => "⋗",
    }
}
