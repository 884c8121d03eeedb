//! Overlaps the rows of a sparse table, as the runtime's `Packed` reads them.

use std::cmp::Reverse;
use std::collections::HashMap;

use wpgen_core::ordered::{Map, sort_by_key};

/// One row of a sparse table.
pub struct Row {
    default: usize,
    /// Columns, ascending, and their values.
    cells: Vec<(usize, usize)>,
}

impl Row {
    /// A row that leaves out the cells that hold `default`.
    pub fn new(mut cells: Vec<(usize, usize)>, default: usize) -> Row {
        cells.retain(|&(_, value)| value != default);
        Row { default, cells }
    }
}

/// The value that comes most often; of several, the least.
pub fn commonest<T: Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut counts: Map<T, usize> = Map::new();
    values.for_each(|value| *counts.or_default(value) += 1);
    counts.into_iter().min_by_key(|&(_, count)| Reverse(count)).map(|(value, _)| value)
}

/// The contents of a `Packed`.
pub struct Packed {
    /// Each row's start and default.
    pub rows: Vec<(usize, usize)>,
    /// Each cell's column and value.
    pub cells: Vec<(usize, usize)>,
    /// The cell that belongs to no row.
    pub gap: (usize, usize),
}

/// Packs rows for look-ups in the first `width` columns.
pub fn pack(rows: &[Row], width: usize) -> Packed {
    // Rows this long hardly ever fit into the gaps of the earlier, longer ones.
    const LONG_ROW: usize = 24;
    let mut order: Vec<usize> = (0..rows.len()).collect();
    sort_by_key(&mut order, |&row| Reverse(rows[row].cells.len()));
    let (mut filled, mut bases) = (Bits::default(), Bits::default());
    let (mut packed, gap) = (Vec::new(), (width, 0));
    let mut offsets = vec![0; rows.len()];
    let (mut placed, mut last) = (HashMap::new(), (usize::MAX, 0));
    for row in order {
        let cells = &rows[row].cells;
        offsets[row] = *placed.entry(cells).or_insert_with(|| {
            let resumes = cells.len() > LONG_ROW || cells.len() == last.0;
            let from = if resumes { last.1 - width.min(last.1) } else { 0 };
            let base = first_fit(cells, from, &filled, &bases);
            // Two rows with one base would find each other's cells.
            bases.set(base);
            for &(column, value) in cells {
                filled.set(base + column);
                packed.resize(packed.len().max(base + column + 1), gap);
                packed[base + column] = (column, value);
            }
            last = (cells.len(), base);
            base
        });
    }
    Packed {
        rows: offsets.into_iter().zip(rows.iter().map(|row| row.default)).collect(),
        cells: packed,
        gap,
    }
}

/// Tries 64 bases at a time.
fn first_fit(cells: &[(usize, usize)], mut from: usize, filled: &Bits, bases: &Bits) -> usize {
    loop {
        let mut blocked = bases.window(from);
        for &(column, _) in cells {
            if blocked == u64::MAX {
                break;
            }
            blocked |= filled.window(from + column);
        }
        if blocked != u64::MAX {
            return from + blocked.trailing_ones() as usize;
        }
        from += 64;
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn set(&mut self, at: usize) {
        if self.0.len() <= at / 64 {
            self.0.resize(at / 64 + 1, 0);
        }
        self.0[at / 64] |= 1 << (at % 64);
    }

    /// The 64 bits from `at` on.
    fn window(&self, at: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(at / 64) | word(at / 64 + 1) << 64) >> (at % 64)) as u64
    }
}
