//! The precedence matrices.

use serde_json::Value;
use wpgen_core::analysis::Sets;
use wpgen_core::diagnostic::Diagnostic;
use wpgen_core::grammar::{Grammar, Symbol};
use wpgen_core::precedence::{self, LambdaFree, Relations};

use super::{Cell, Grid, Names};
use crate::progress::phase;

/// The relations of a grammar once its empty rules are removed.
pub struct Matrix {
    relations: Relations,
    /// Both the rows and the columns.
    symbols: Vec<Symbol>,
    /// Whether a cell may hold both `<` and `=`, as under weak precedence.
    is_lenient: bool,
}

impl Matrix {
    pub fn wirth_weber(
        grammar: &Grammar,
        sets: &Sets,
        is_lenient: bool,
    ) -> Result<Matrix, Diagnostic> {
        phase("finding the relations", || {
            let relations = Relations::wirth_weber(&LambdaFree::new(grammar, sets)?.grammar)?;
            Ok(Matrix { relations, symbols: grammar.symbols().collect(), is_lenient })
        })
    }

    /// Precedence declarations settle the cells that they can.
    pub fn floyd(grammar: &Grammar, sets: &Sets) -> Result<Matrix, Diagnostic> {
        phase("finding the relations", || {
            let free = LambdaFree::new(grammar, sets)?.grammar;
            let relations = Relations::floyd(&free)?.with_declarations(&free);
            let symbols = grammar.symbols().filter(|symbol| matches!(symbol, Symbol::Terminal(_)));
            Ok(Matrix { relations, symbols: symbols.collect(), is_lenient: false })
        })
    }

    fn row(&self, left: Symbol) -> impl Iterator<Item = (usize, precedence::Cell)> {
        let cells = self.symbols.iter().map(move |&right| self.relations.get(left, right));
        cells.enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    pub fn grid(&self, names: &Names) -> Grid {
        let mut grid = Grid::matrix(names, self.symbols.iter().copied());
        for &left in &self.symbols {
            let cells = self.row(left).map(|(column, cell)| {
                let clashes =
                    cell.takes && cell.shifts() || cell.yields && cell.equal && !self.is_lenient;
                (column, Cell::from(cell.to_string()).conflict_if(clashes))
            });
            grid.push_headed(Cell::symbol(names, left), cells);
        }
        grid
    }

    pub fn json(&self, names: &Names) -> Value {
        let row = |&left: &Symbol| {
            let cells =
                self.row(left).map(|(at, cell)| (names.key(self.symbols[at]), cell.to_string()));
            (names.key(left), cells.collect::<Value>())
        };
        self.symbols.iter().map(row).collect()
    }
}
