//! Tells a tree what repair has inserted and deleted.

use super::alloc::vec::Vec;
use super::repair::Repaired;
use super::tree::Tree;

/// `tree` was built from the notes of `repaired`.
pub fn mark_repairs<'input>(mut tree: Tree<'input>, repaired: &Repaired) -> Tree<'input> {
    // Counting the tokens in so many cells has no branch, and is much quicker than looking for one.
    const BLOCK: usize = 64;
    let (cells, terminals) = (&tree.nodes.cells, tree.nodes.labels.terminals.names.len());
    let (mut first, mut tokens_before, mut missing) = (0, 0, Vec::new());
    for &place in &repaired.missing {
        while first < cells.mark() {
            let block = first..cells.mark().min(first + BLOCK);
            let tokens = cells.set_of(block.clone(), |_, label, _| label < terminals as u32);
            let count = tokens.count_ones() as usize;
            if place < tokens_before + count {
                missing.extend(block.filter(|&it| cells.label(it) < terminals).nth(place - tokens_before));
                break;
            }
            (first, tokens_before) = (block.end, tokens_before + count);
        }
    }
    tree.nodes.missing = missing;
    tree.nodes.deleted.clone_from(&repaired.deleted);
    tree
}
