//! Writes shorthand out in place, so that it forces no early choice on the parser.
//!
//! `X?` and groups multiply the cases of their alternative. `X*` is nothing or `X+`, and `X+` is one
//! left-recursive non-terminal that all its uses share. Shorthand holds no action, so this changes
//! the order of none.

use std::collections::HashSet;
use std::rc::Rc;
use std::slice;

use super::term::{Kind, Term};
use super::{Bounded, Expander};
use crate::diagnostic::Diagnostic;
use crate::grammar::{AlternativeId, Op, Recipe, Symbol, TerminalId};
use crate::limits;
use crate::source::Span;

/// One way to write some terms as plain symbols.
#[derive(Clone, Default)]
pub(super) struct Case {
    pub body: Vec<Symbol>,
    pub spans: Vec<Span>,
    /// One for each term.
    pub parts: Vec<Recipe>,
}

impl Case {
    fn symbol(symbol: Symbol, span: Span) -> Case {
        Case { body: vec![symbol], spans: vec![span], parts: vec![Recipe::Child] }
    }

    /// Makes one part of all the parts.
    pub fn wrap(self, node: Option<AlternativeId>, op: Op) -> Case {
        Case { parts: vec![Recipe::build(node, op, self.parts)], ..self }
    }

    fn append(&mut self, other: &Case) {
        self.body.extend_from_slice(&other.body);
        self.spans.extend_from_slice(&other.spans);
        self.parts.extend_from_slice(&other.parts);
    }
}

/// Its symbols and steps.
fn size_of(recipe: &Recipe) -> usize {
    match recipe {
        Recipe::Child => 1,
        Recipe::Build(build) => 1 + build.parts.iter().map(size_of).sum::<usize>(),
    }
}

/// Of two cases with the same symbols, as in `X? X?`, keeps the one that fills the earlier term.
pub(super) fn remove_repeats(cases: &mut Vec<Case>) {
    if cases.len() > 1 {
        let mut seen = HashSet::new();
        cases.retain(|case| seen.insert(case.body.clone()));
    }
}

impl Expander<'_, '_> {
    /// The cases of terms that stand side by side. Once there are too many, a term stays one symbol.
    pub(super) fn sequence(&mut self, terms: &[Rc<Term>], span: Span) -> Bounded<Vec<Case>> {
        self.spend(1, span)?;
        let mut cases = vec![Case::default()];
        // Of all the cases together.
        let mut size = 1_usize;
        for term in terms {
            let is_inlined = term.fits_after(cases.len());
            let endings = if is_inlined { self.cases(term)? } else { self.set_aside(term)? };
            let added: usize = endings.iter().flat_map(|ending| &ending.parts).map(size_of).sum();
            let grown = (size * endings.len()).saturating_add(cases.len() * added);
            self.spend(grown - size, span)?;
            size = grown;
            if let [ending] = endings.as_slice() {
                cases.iter_mut().for_each(|case| case.append(ending));
                continue;
            }
            let join = |(case, ending): (&Case, &Case)| {
                let mut case = case.clone();
                case.append(ending);
                case
            };
            let pairs = cases.iter().flat_map(|case| endings.iter().map(move |it| (case, it)));
            cases = pairs.map(join).collect();
        }
        Ok(cases)
    }

    /// The cases of one term, each of one part.
    fn cases(&mut self, term: &Rc<Term>) -> Bounded<Vec<Case>> {
        let symbol = |symbol| vec![Case::symbol(symbol, term.span)];
        let nothing = |op| vec![Case::default().wrap(None, op)];
        Ok(match &term.kind {
            Kind::Unknown => symbol(Symbol::Terminal(TerminalId::END)),
            Kind::Terminal { id, .. } => symbol(Symbol::Terminal(*id)),
            Kind::Instance(..) | Kind::List { .. } => {
                symbol(Symbol::Nonterminal(self.nonterminal(term)))
            }
            Kind::Optional(inner) => {
                let mut cases = self.steps(slice::from_ref(inner), Op::Some, term.span)?;
                cases.extend(nothing(Op::None));
                cases
            }
            Kind::ListOrEmpty(list) => [self.cases(list)?, nothing(Op::EmptyList)].concat(),
            Kind::Group(branches) => {
                let mut cases = Vec::new();
                for branch in branches {
                    let op = Op::Pick(branch.picks.clone());
                    cases.extend(self.steps(&branch.terms, op, term.span)?);
                }
                cases
            }
        })
    }

    fn steps(&mut self, terms: &[Rc<Term>], op: Op, span: Span) -> Bounded<Vec<Case>> {
        let cases = self.sequence(terms, span)?;
        Ok(cases.into_iter().map(|case| case.wrap(None, op.clone())).collect())
    }

    fn set_aside(&mut self, term: &Rc<Term>) -> Bounded<Vec<Case>> {
        // A new non-terminal would hide what it holds from the contexts to its left.
        if self.scope.has_contexts && !term.is_only_literals() {
            let most = limits::INLINED_CASES;
            return Err(Diagnostic::error(format!("this alternative has more than {most} cases"))
                .label(term.span, "")
                .note("in a grammar with contexts, all shorthand is written out in place")
                .help("give this part a rule of its own"));
        }
        Ok(vec![Case::symbol(Symbol::Nonterminal(self.nonterminal(term)), term.span)])
    }

    /// The right-hand sides of the non-terminal that stands for some shorthand.
    pub(super) fn helper_cases(&mut self, term: &Rc<Term>) -> Bounded<Vec<Case>> {
        let mut cases = match &term.kind {
            Kind::List { element, separator } => {
                let longer =
                    Vec::from_iter([term].into_iter().chain(separator).chain([element]).cloned());
                let mut cases = self.steps(slice::from_ref(element), Op::NewList, term.span)?;
                cases.extend(self.steps(&longer, Op::Append, term.span)?);
                cases
            }
            _ => self.cases(term)?,
        };
        remove_repeats(&mut cases);
        Ok(cases)
    }
}
