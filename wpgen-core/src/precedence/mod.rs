//! The precedence methods: simple, weak and operator.
//!
//! Empty rules go first (`lambda`). The `relations` of what is left may have flaws (`flaw`), each
//! of which gets a `report`. If they have none, `weak` or `operator` builds the automaton, and
//! `fidelity` checks that of `operator` against the precedence declarations.

mod draft;
mod fidelity;
mod flaw;
mod lambda;
mod matrix;
mod operator;
mod parser;
mod relations;
mod report;
mod trie;
mod weak;

pub use lambda::LambdaFree;
pub use parser::Guide;
pub(crate) use parser::{Candidate, Parser};
pub use relations::{Cell, Relations};

use crate::diagnostic::Diagnostic;
use crate::grammar::Method;

impl LambdaFree {
    /// Why the grammar is not in the textbook class of `method`, which is `Simple`, `Weak` or
    /// `Operator`; `None` if it is. Precedence declarations are ignored.
    pub fn witness_against(&self, method: Method) -> Option<Diagnostic> {
        let grammar = &self.grammar;
        let relations = match method {
            Method::Operator => Relations::floyd(grammar),
            _ => Relations::wirth_weber(grammar),
        };
        match relations {
            Ok(ref relations) => {
                let flaw = flaw::find(grammar, relations, method).next()?;
                Some(report::Trial { grammar, relations, method, mend: false }.explain(flaw))
            }
            Err(too_large) => Some(too_large),
        }
    }
}
