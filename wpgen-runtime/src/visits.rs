//! The two ways in which a visitor goes through a tree.
//!
//! Each node follows its descendants, so both go along the cells and need no stack. They sort the cells a
//! block at a time, since a test of each would be a branch that the processor cannot predict.

use core::ops::Range;

use super::fields::members;
use super::tree::{CellRef, Node, Nodes, cell_of};

const BLOCK: usize = u64::BITS as usize;

/// Shows a visitor `root` and all below it, from left to right. `enter` gets the nodes of rules, and says
/// whether to go through their children. `leave` gets each of those afterwards, and each token, with its label.
#[inline]
pub fn walk<'tree, 'input, V: ?Sized>(
    visitor: &mut V,
    root: Node<'tree, 'input>,
    enter: impl Fn(&mut V, CellRef<'tree, 'input>) -> bool,
    leave: impl Fn(&mut V, usize, CellRef<'tree, 'input>),
) {
    let Some(mut node) = cell_of(root) else { return };
    let (nodes, end) = (node.nodes, node.index + 1);
    let terminals = nodes.labels.terminals.names.len();
    while node.label() >= terminals && enter(visitor, node) {
        let Some(child) = node.first_child() else { break };
        node = child;
    }
    let mut beginnings = Beginnings { nodes, end, block_end: 0, set: 0 };
    let mut lowest = node.index;
    let (mut next, mut next_node) = beginnings.with_node(lowest + 1);
    loop {
        // If `leave` does nothing, the compiler removes this loop.
        for (label, index) in nodes.cells.labels(lowest..next).zip(lowest..) {
            leave(visitor, label, nodes.at(index));
        }
        if next == end {
            return;
        }
        // Now the leaf is known before the way down to it. The processor mispredicts where that way ends, so
        // what comes after it is found first.
        (lowest, node) = (next, nodes.at(next_node));
        let lowest_rule = lowest + usize::from(nodes.cells.label(lowest) < terminals);
        (next, next_node) = beginnings.with_node(lowest + 1);
        loop {
            let link = nodes.cells.get(node.index).link;
            if !enter(visitor, node) {
                lowest = node.index;
                (next, next_node) = beginnings.with_node(next.max(lowest + 1));
                break;
            } else if link.wrapping_sub(lowest_rule) >= node.index - lowest_rule {
                // Its first child is a token, or it has none.
                break;
            }
            node = nodes.at(link);
        }
    }
}

/// The leaves before `end` with which the node of a rule begins.
struct Beginnings<'tree, 'input> {
    nodes: &'tree Nodes<'input>,
    end: usize,
    /// A bit for each cell of the block that was last looked at.
    set: u64,
    block_end: usize,
}

impl Beginnings<'_, '_> {
    /// As `first_from`, and the highest node that begins there.
    #[inline(always)]
    fn with_node(&mut self, index: usize) -> (usize, usize) {
        let leaf = self.first_from(index);
        (leaf, self.nodes.cells.get(leaf.min(self.end - 1)).link)
    }

    /// The first from `index` on, or else `end`. `index` is no lower than the last time.
    #[inline(always)]
    fn first_from(&mut self, mut index: usize) -> usize {
        loop {
            if index >= self.block_end {
                if index >= self.end {
                    return self.end;
                }
                self.block_end = index + BLOCK;
                self.set = self.of(index..self.end.min(self.block_end));
            }
            match self.set >> (index + BLOCK - self.block_end) {
                0 => index = self.block_end,
                rest => return index + rest.trailing_zeros() as usize,
            }
        }
    }

    /// Such a leaf links to a later cell, or else it is an empty node.
    #[inline(never)]
    fn of(&self, block: Range<usize>) -> u64 {
        let terminals = self.nodes.labels.terminals.names.len() as u32;
        self.nodes.cells.set_of(block, |index, label, link| link + u32::from(label >= terminals) > index)
    }
}

/// Shows a visitor the nodes of rules in `root`, itself included, in the order of their reduction.
#[inline]
pub fn sweep<'tree, 'input, V: ?Sized>(
    visitor: &mut V,
    root: Node<'tree, 'input>,
    visit: impl Fn(&mut V, CellRef<'tree, 'input>),
) {
    let Some(root) = cell_of(root) else { return };
    let (nodes, end) = (root.nodes, root.index + 1);
    let terminals = nodes.labels.terminals.names.len() as u32;
    for block in (root.first_leaf().index..end).step_by(BLOCK) {
        let rules = nodes.cells.set_of(block..end.min(block + BLOCK), |_, label, _| label >= terminals);
        members(rules).for_each(|nth| visit(visitor, nodes.at(block + nth)));
    }
}
