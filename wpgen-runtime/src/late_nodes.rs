//! Puts empty nodes into a tree afterwards.
//!
//! A precedence parser has no empty rules. It learns that a symbol was empty only when it reduces
//! the rule around it, and by then the later symbols have their cells.

use super::alloc::vec::Vec;
use super::tree_builder::Cells;

#[derive(Clone, Copy, Debug)]
struct LateNode {
    /// The index of the cell that it belongs before.
    before: usize,
    /// The index of the first cell that was made after it was noted. No earlier node contains it.
    noted_at: usize,
    label: usize,
    descendants: usize,
}

/// The empty nodes that a tree still lacks.
#[derive(Debug, Default)]
pub struct LateNodes(Vec<LateNode>);

impl LateNodes {
    /// Notes an empty node for the place before the cell `before`. Of the nodes for one place, the
    /// last to be noted comes first, and each takes in the `descendants` nodes before it.
    pub fn note(&mut self, cells: &Cells, label: usize, descendants: usize, before: usize) {
        self.0.push(LateNode { before, noted_at: cells.mark(), label, descendants });
    }

    /// The cells with these nodes among them. Labels below `terminals` are tokens.
    pub fn insert(mut self, old: Cells, terminals: usize) -> Cells {
        if self.0.is_empty() {
            return old;
        }
        self.0.reverse();
        self.0.sort_by_key(|late| late.before);
        let mut new = Cells::with_capacity(0, old.mark() + self.0.len());
        let mut unplaced = self.0.iter().enumerate().peekable();
        // For each old cell: the new index of its first descendant, and how many late nodes lie
        // before that one.
        let mut firsts: Vec<(usize, usize)> = Vec::with_capacity(old.mark());
        for index in 0..old.mark() {
            let cell = old.get(index);
            new.allow(cell.end);
            while let Some((_, late)) = unplaced.next_if(|(_, late)| late.before == index) {
                new.node(late.label, new.mark() - late.descendants, cell.start);
            }
            let placed = unplaced.peek().map_or(self.0.len(), |&(at, _)| at);
            let (mut first, mut before) = firsts.get(cell.link).copied().unwrap_or((new.mark(), placed));
            // A node takes in the late nodes that stand right before it and were noted before it.
            while cell.link < index && self.takes_in(before, first, index) {
                (first, before) = (first - 1, before - 1);
            }
            firsts.push((first, before));
            if cell.label < terminals {
                new.token(cell.label, cell.start, cell.end);
            } else {
                new.node(cell.label, first, cell.end);
            }
        }
        new
    }

    /// Whether the last of the first `count` late nodes stands right before the new cell `first`,
    /// and was noted before the old cell `index` was made.
    fn takes_in(&self, count: usize, first: usize, index: usize) -> bool {
        let last = self.0[..count].last();
        last.is_some_and(|late| late.before + count == first && late.noted_at <= index)
    }
}
