//! The cells of a tree, in the order in which a bottom-up parser makes them.
//!
//! A node comes right after its last descendant. It links to its first child. A leaf links to the
//! highest node that begins with it, which is how a child finds its next sibling: that begins at
//! the next cell. So a new node costs one push and one store, however many children it has.

use core::ops::Range;

use super::alloc::vec::Vec;

/// A token or a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// A terminal's number, or after those an alternative's.
    pub label: usize,
    /// Its first byte.
    pub start: usize,
    /// The byte after it.
    pub end: usize,
    /// A lower index for a node with children, and its own or a higher one for a leaf.
    pub link: usize,
}

/// Cells of 16 bytes each, or of 32 where a number may not fit in 32 bits, as for an input of 4 GiB.
#[derive(Clone, Debug, Default)]
pub struct Cells {
    /// If the cells are wide, this has no capacity. So the usual way needs no test but that for room.
    narrow: Vec<[u32; 4]>,
    wide: Vec<Cell>,
    is_wide: bool,
    /// The end of the last token.
    last_end: usize,
}

impl Cells {
    /// No cells, with room for those of a usual input: one for every few bytes.
    #[inline]
    pub fn new(input_length: usize) -> Self {
        Self::with_capacity(
            input_length,
            (input_length + 8).clamp(Self::FEWEST, Self::FEW).max(input_length / 3),
        )
    }

    /// The same with room for about so many. A cell may end after `input_length` only after [`allow`](Self::allow).
    #[inline]
    pub fn with_capacity(input_length: usize, capacity: usize) -> Self {
        let is_wide = input_length > Self::MOST_NARROW;
        let narrow = Vec::with_capacity(if is_wide { 0 } else { capacity.min(Self::MANY) });
        Self { narrow, wide: Vec::new(), is_wide, last_end: 0 }
    }

    /// Lets the cells hold an offset or an index as large as `number`.
    #[inline]
    pub fn allow(&mut self, number: usize) {
        if number > Self::MOST_NARROW && !self.is_wide {
            self.wide = core::mem::take(&mut self.narrow).iter().map(widen).collect();
            self.is_wide = true;
        }
    }

    /// A short input has more cells than bytes, since the nodes above its tokens are as many as ever.
    const FEWEST: usize = 64;
    const FEW: usize = 1024;
    const MANY: usize = 1 << 20;
    const MOST_NARROW: usize = u32::MAX as usize;

    /// The index of the next cell. A parser keeps this as the position of each symbol.
    #[inline(always)]
    pub fn mark(&self) -> usize {
        self.narrow.len() + self.wide.len()
    }

    /// The cell at an index.
    #[inline]
    pub fn get(&self, index: usize) -> Cell {
        self.narrow.get(index).map_or_else(|| self.wide[index], widen)
    }

    /// The label of the cell at an index.
    #[inline]
    pub fn label(&self, index: usize) -> usize {
        self.get(index).label
    }

    /// The labels of some cells. It never panics, so a loop that ignores them is compiled away.
    #[inline]
    pub fn labels(&self, indices: Range<usize>) -> impl Iterator<Item = usize> + '_ {
        let wide = move |index| self.wide.get(index).map_or(0, |cell: &Cell| cell.label);
        indices.map(move |index| self.narrow.get(index).map_or_else(|| wide(index), |cell| cell[0] as usize))
    }

    /// A bit for each of at most 64 cells, which is set if `holds` for its index, its label and its link.
    /// The index and the link are only sure to be in the right order.
    #[inline(always)]
    pub fn set_of(&self, indices: Range<usize>, holds: impl Fn(u32, u32, u32) -> bool) -> u64 {
        const HALF: usize = 32;
        let Some(block) = self.narrow.get(indices.clone()).filter(|it| it.len() == 2 * HALF) else {
            return indices.rev().fold(0, |set, index| {
                let Cell { label, link, .. } = self.get(index);
                let link = u32::from(link >= index) + u32::from(link > index);
                2 * set + u64::from(holds(1, label as u32, link))
            });
        };
        // With arrays of 32-bit numbers, the compiler tests several cells at once.
        let mut set = 0;
        for (half, cells) in block.as_chunks::<HALF>().0.iter().enumerate() {
            let labels: [u32; HALF] = core::array::from_fn(|nth| cells[nth][0]);
            let links: [u32; HALF] = core::array::from_fn(|nth| cells[nth][3]);
            let (first, mut bits) = ((indices.start + half * HALF) as u32, 0_u32);
            for nth in 0..HALF {
                bits |= if holds(first + nth as u32, labels[nth], links[nth]) { 1 << nth } else { 0 };
            }
            set |= u64::from(bits) << (half * HALF);
        }
        set
    }

    /// The index of a node's first child.
    #[inline]
    pub fn first_child(&self, parent: usize) -> Option<usize> {
        Some(self.get(parent).link).filter(|&link| link < parent)
    }

    /// The index of the next child of `parent`.
    #[inline]
    pub fn child_after(&self, parent: usize, child: usize) -> Option<usize> {
        (child + 1 < parent).then(|| self.get(child + 1).link)
    }

    /// Adds a token.
    #[inline(always)]
    pub fn token(&mut self, label: usize, start: usize, end: usize) {
        self.last_end = end.max(start);
        let index = self.narrow.len();
        if index == self.narrow.capacity() {
            return self.leaf_without_room(label, start, self.last_end);
        }
        self.narrow.push([label as u32, start as u32, self.last_end as u32, index as u32]);
    }

    /// Adds a node over the cells from `first` on. If there are none, it sits at `next_start`.
    #[inline(always)]
    pub fn node(&mut self, label: usize, first: usize, next_start: usize) {
        if self.narrow.len() == self.narrow.capacity() {
            return self.node_without_room(label, first, next_start);
        }
        let (index, label) = (self.narrow.len() as u32, label as u32);
        let Some(&[_, start, _, link]) = self.narrow.get(first) else {
            return self.narrow.push([label, next_start as u32, next_start as u32, index]);
        };
        // After a store to a cell, the compiler would test for room again. So the push comes first.
        self.narrow.push([label, start, start.max(self.last_end as u32), link]);
        self.narrow[first][3] = index;
    }

    /// Drops the cells from `mark` on. `firsts` has the first cell of each symbol that was then on the stack,
    /// and `last_end` is the end of the token before.
    pub fn take_back(&mut self, mark: usize, firsts: impl Iterator<Item = usize>, last_end: usize) {
        for first in firsts.filter(|&first| first < mark) {
            let mut leaf = self.get(first);
            while leaf.link >= mark {
                leaf.link = self.get(leaf.link).link;
            }
            self.set(first, leaf);
        }
        self.narrow.truncate(mark);
        self.wide.truncate(mark);
        self.last_end = last_end;
    }

    /// Gives back the memory that the tree does not use, unless that is too little to be worth the time.
    #[inline]
    pub fn finish(&mut self) {
        if self.narrow.capacity() - self.narrow.len() > 128 || self.is_wide {
            self.narrow.shrink_to_fit();
            self.wide.shrink_to_fit();
        }
    }

    /// A large tree grows by a quarter, since it may be most of the program's memory.
    #[cold]
    #[inline(never)]
    fn leaf_without_room(&mut self, label: usize, start: usize, end: usize) {
        let link = self.mark();
        let more = if link < Self::MANY { link + 8 } else { link / 4 };
        self.allow(link.saturating_add(more));
        if self.is_wide {
            self.wide.reserve_exact(if link == self.wide.capacity() { more } else { 0 });
            self.wide.push(Cell { label, start, end, link });
        } else {
            self.narrow.reserve_exact(more);
            self.narrow.push([label as u32, start as u32, end as u32, link as u32]);
        }
    }

    #[cold]
    #[inline(never)]
    fn node_without_room(&mut self, label: usize, first: usize, next_start: usize) {
        let index = self.mark();
        self.leaf_without_room(label, next_start, next_start);
        let leaf = self.get(first);
        self.set(first, Cell { link: index, ..leaf });
        self.set(index, Cell { label, end: leaf.start.max(self.last_end), ..leaf });
    }

    fn set(&mut self, index: usize, cell: Cell) {
        match self.narrow.get_mut(index) {
            Some(narrow) => *narrow = [cell.label as u32, cell.start as u32, cell.end as u32, cell.link as u32],
            None => self.wide[index] = cell,
        }
    }
}

#[inline(always)]
fn widen(&[label, start, end, link]: &[u32; 4]) -> Cell {
    Cell { label: label as usize, start: start as usize, end: end as usize, link: link as usize }
}
