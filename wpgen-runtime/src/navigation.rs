//! Ways through a tree that a parse does not pay for: upwards, by offset, and over the skipped text.

use core::ops::Range;

use super::token::END;
use super::tree::{CellRef, Node, Nodes, Tree, Visit, Walk};
use super::trivia::{DELETED, Piece, Pieces};

impl<'input, const START: usize> Tree<'input, START> {
    /// Every token and every piece of skipped text, in order. Their texts add up to the input.
    pub fn tokens(&self) -> impl Iterator<Item = Node<'_, 'input>> + '_ {
        let (nodes, count) = (&self.nodes, self.nodes.cells.mark());
        let mut end = 0;
        // One more round gives what follows the last token.
        (0..=count).filter(move |&index| index == count || nodes.at(index).alternative().is_none()).flat_map(
            move |index| {
                let token = (index < count).then(|| nodes.at(index).node());
                let gap = end..nodes.start_of(index);
                end = token.map_or(end, |token| token.span().end);
                nodes.trivia(gap, index).chain(token)
            },
        )
    }

    /// The token or the piece of skipped text that has the byte at `offset`; `None` past the input.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input>> {
        let nodes = &self.nodes;
        if offset >= nodes.input.len() {
            return None;
        }
        let (gap, token) = nodes.gap_around(offset);
        if offset >= gap.end {
            return Some(nodes.at(token).node());
        }
        nodes.trivia(gap, token).find(|piece| offset < piece.span().end)
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    /// The node that has this one as a child; `None` for the root. For skipped text it is the lowest node
    /// around that, or else the root.
    pub fn parent(&self) -> Option<Self> {
        let CellRef { nodes, index } = self.at;
        let parent = |&child: &usize| nodes.parents.find(&nodes.cells, child);
        let Some(piece) = self.trivia else { return Some(nodes.at(parent(&index)?).node()) };
        // A leaf links to the highest node that begins with it.
        let highest = (index < nodes.cells.mark()).then(|| self.at.cell().link);
        let around = core::iter::successors(highest, parent).find(|&it| nodes.start_of(it) <= piece.start);
        Some(around.map_or(nodes.root(), |index| nodes.at(index)).node())
    }

    /// This node and all below it, each before its children, without the skipped text between them.
    pub fn descendants(&self) -> impl Iterator<Item = Node<'tree, 'input>> + use<'tree, 'input> {
        let entered = Walk::new(*self).filter_map(|visit| match visit {
            Visit::Enter(cell) => Some(cell.node()),
            Visit::Leave(_) => None,
        });
        self.is_trivia().then_some(*self).into_iter().chain(entered)
    }

    /// The pieces of skipped text between the token before this node and the node, in order.
    pub fn trivia_before(&self) -> impl Iterator<Item = Node<'tree, 'input>> + use<'tree, 'input> {
        let (nodes, start) = (self.at.nodes, self.span().start);
        let gap = start.checked_sub(1).map(|last| nodes.gap_around(last));
        // A token with no text, such as a `dedent`, may stand between the gap and this node.
        let is_adjacent = |&(_, token): &(_, usize)| {
            if self.is_trivia() {
                return token == self.at.index;
            }
            let is_empty = token < nodes.cells.mark() && nodes.at(token).node().span().is_empty();
            !is_empty || self.at.first_leaf().index <= token
        };
        let gap = gap.filter(|(gap, _)| start <= gap.end).filter(is_adjacent);
        let pieces = gap.into_iter().flat_map(move |(gap, token)| nodes.trivia(gap, token));
        pieces.take_while(move |piece| piece.span().end <= start)
    }
}

impl<'input> Nodes<'input> {
    /// The first byte of a cell. Past the last cell, it is the end of the input.
    fn start_of(&self, index: usize) -> usize {
        if index < self.cells.mark() { self.cells.get(index).start } else { self.input.len() }
    }

    /// The first token that ends after the byte `offset`, and the skipped text before it.
    fn gap_around(&self, offset: usize) -> (Range<usize>, usize) {
        // A node ends where the last token did, unless it is empty and sits at the next. So the ends are in
        // order but for those of one gap, and the search stops in the right gap wherever it does.
        let (mut low, mut high) = (0, self.cells.mark());
        while low < high {
            let middle = low + (high - low) / 2;
            (low, high) = if self.cells.get(middle).end > offset { (low, middle) } else { (middle + 1, high) };
        }
        let is_token = |&index: &usize| self.at(index).alternative().is_none();
        let token = (low..self.cells.mark()).find(is_token).unwrap_or(self.cells.mark());
        let start = low.checked_sub(1).map_or(0, |before| self.cells.get(before).end);
        (start..self.start_of(token), token)
    }

    /// The pieces of `gap`, which ends at the cell `token`.
    fn trivia(&self, gap: Range<usize>, token: usize) -> impl Iterator<Item = Node<'_, 'input>> + '_ {
        let at = self.at(token);
        let terminal = if token < self.cells.mark() { at.label() } else { END };
        let before = |offset| self.deleted.partition_point(|span| span.start < offset);
        let deleted = self.deleted[before(gap.start)..before(gap.end.max(gap.start))].iter();
        let mut start = gap.start;
        // Each deleted token follows some skipped text, and the last of that follows them all.
        let pieces = deleted.map(Some).chain([None]).flat_map(move |deleted| {
            let skipped = start..deleted.map_or(gap.end, |span| span.start);
            start = deleted.map_or(start, |span| span.end);
            let deleted = deleted.map(|span| Piece { skip: DELETED, start: span.start, end: span.end });
            Pieces::new(self.labels.skips, self.input, skipped, terminal).chain(deleted)
        });
        pieces.map(move |piece| Node { at, trivia: Some(piece) })
    }
}
