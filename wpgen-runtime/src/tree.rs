//! Parse trees.

use core::hash::{Hash, Hasher};
use core::{fmt, ops::Range};

use super::Input;
use super::alloc::{string::String, vec::Vec};
use super::lexer::bytes_of;
use super::parents::Parents;
use super::token::Terminals;
use super::tree_builder::{Cell, Cells};
use super::trivia::{Piece, Skips};

/// What the labels of a tree's cells mean, and the text between them.
#[derive(Debug)]
pub struct Labels {
    /// The first labels.
    pub terminals: &'static Terminals,
    /// The head and the number of each alternative. Their labels follow those of the terminals.
    pub alternatives: &'static [(&'static str, &'static str)],
    /// The terminal `error`, if the grammar has it.
    pub error: Option<usize>,
    /// The grammar's skips.
    pub skips: &'static Skips,
}

/// A parse tree. Its nodes lie in one vector, so no depth makes dropping or printing it recurse.
///
/// A typed tree has the place of its start symbol in `!start` as `START`. It decides what `ast` gives.
#[derive(Clone)]
pub struct Tree<'input, const START: usize = 0> {
    pub(super) nodes: Nodes<'input>,
}

#[derive(Clone)]
pub(super) struct Nodes<'input> {
    pub input: &'input Input,
    pub labels: &'static Labels,
    pub cells: Cells,
    pub parents: Parents,
    /// The cells of the tokens that repair has inserted, and the bytes of those that it has deleted; ascending.
    pub missing: Vec<usize>,
    pub deleted: Vec<Range<usize>>,
}

/// A token, a use of a rule or a piece of skipped text in a [`Tree`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node<'tree, 'input> {
    /// For skipped text, this is the next token, or it lies past the last cell.
    pub(super) at: CellRef<'tree, 'input>,
    pub(super) trivia: Option<Piece>,
}

/// A node that is not skipped text. It fits in two registers.
#[derive(Clone, Copy)]
pub struct CellRef<'tree, 'input> {
    pub(super) nodes: &'tree Nodes<'input>,
    pub(super) index: usize,
}

/// The tree whose root is the last of `cells`.
#[inline]
pub fn finish_tree<'input>(input: &'input Input, labels: &'static Labels, mut cells: Cells) -> Tree<'input> {
    cells.finish();
    let (parents, missing, deleted) = (Parents::new(cells.mark()), Vec::new(), Vec::new());
    Tree { nodes: Nodes { input, labels, cells, parents, missing, deleted } }
}

/// The same tree, with the start symbol in its type.
#[inline]
pub fn with_start<const START: usize>(tree: Tree<'_>) -> Tree<'_, START> {
    Tree { nodes: tree.nodes }
}

/// A node's cell, unless it is skipped text.
#[inline]
pub fn cell_of<'tree, 'input>(node: Node<'tree, 'input>) -> Option<CellRef<'tree, 'input>> {
    node.trivia.is_none().then_some(node.at)
}

/// A step of a walk through a tree.
#[derive(Clone, Copy)]
pub enum Visit<'tree, 'input> {
    /// Before the node's children.
    Enter(CellRef<'tree, 'input>),
    /// After them.
    Leave(CellRef<'tree, 'input>),
}

/// A walk through a node and all below it, from left to right.
#[derive(Clone)]
pub struct Walk<'tree, 'input> {
    ancestors: Vec<CellRef<'tree, 'input>>,
    next: Option<CellRef<'tree, 'input>>,
}

impl<'tree, 'input> Walk<'tree, 'input> {
    /// It is empty for skipped text.
    #[inline]
    pub fn new(root: Node<'tree, 'input>) -> Self {
        Self { ancestors: Vec::new(), next: cell_of(root) }
    }
}

impl<'tree, 'input> Iterator for Walk<'tree, 'input> {
    type Item = Visit<'tree, 'input>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(node) = self.next {
            self.ancestors.push(node);
            self.next = node.first_child();
            return Some(Visit::Enter(node));
        }
        let node = self.ancestors.pop()?;
        self.next = self.ancestors.last().and_then(|parent| parent.child_after(node));
        Some(Visit::Leave(node))
    }
}

impl<'input, const START: usize> Tree<'input, START> {
    /// The start symbol's node.
    pub fn root(&self) -> Node<'_, 'input> {
        self.nodes.root().node()
    }

    /// The nodes of rules, in the order in which a bottom-up parser reduces them.
    pub fn reductions(&self) -> impl Iterator<Item = Node<'_, 'input>> + '_ {
        let nodes = (0..self.nodes.cells.mark()).map(move |index| self.nodes.at(index).node());
        nodes.filter(|node| !node.is_token())
    }
}

impl<'input> Nodes<'input> {
    #[inline]
    pub fn at(&self, index: usize) -> CellRef<'_, 'input> {
        CellRef { nodes: self, index }
    }

    #[inline]
    pub fn root(&self) -> CellRef<'_, 'input> {
        self.at(self.cells.mark() - 1)
    }
}

impl<'tree, 'input> CellRef<'tree, 'input> {
    /// The same as a node.
    #[inline]
    pub fn node(self) -> Node<'tree, 'input> {
        Node { at: self, trivia: None }
    }

    /// Its place in its tree, where each node comes after its descendants.
    pub fn index(self) -> usize {
        self.index
    }

    /// A terminal's number, or after those an alternative's.
    #[inline]
    pub fn label(self) -> usize {
        self.nodes.cells.label(self.index)
    }

    /// The number of its alternative; `None` for a token.
    #[inline]
    pub fn alternative(self) -> Option<usize> {
        self.label().checked_sub(self.nodes.labels.terminals.names.len())
    }

    #[inline]
    pub(super) fn cell(self) -> Cell {
        self.nodes.cells.get(self.index)
    }

    #[inline]
    pub(super) fn first_child(self) -> Option<Self> {
        Some(Self { index: self.nodes.cells.first_child(self.index)?, ..self })
    }

    /// The lowest cell with which this one begins.
    #[inline]
    pub(super) fn first_leaf(self) -> Self {
        core::iter::successors(Some(self), |it| it.first_child()).last().unwrap_or(self)
    }

    #[inline]
    pub(super) fn child_after(self, child: Self) -> Option<Self> {
        Some(Self { index: self.nodes.cells.child_after(self.index, child.index)?, ..self })
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    /// The head of the rule, the terminal's name or text, or the name of the `!skip`.
    pub fn name(&self) -> &'static str {
        let labels = self.at.nodes.labels;
        match (self.trivia, self.alternative()) {
            (Some(piece), _) => labels.skips.name(piece),
            (_, Some((head, _))) => head,
            _ => labels.terminals.names[self.at.label()].0,
        }
    }

    /// The rule's number, such as `2`, or `1.3` for the third alternative of rule 1; `None` for a token.
    pub fn rule(&self) -> Option<&'static str> {
        self.alternative().map(|(_, number)| number)
    }

    /// Whether this is a token or skipped text, and not a rule.
    #[inline]
    pub fn is_token(&self) -> bool {
        cell_of(*self).and_then(CellRef::alternative).is_none()
    }

    /// Whether this is skipped text.
    #[inline]
    pub fn is_trivia(&self) -> bool {
        self.trivia.is_some()
    }

    /// Whether this is a token that `!recover: auto` has inserted. Its text is empty.
    pub fn is_missing(&self) -> bool {
        !self.is_trivia() && self.at.nodes.missing.binary_search(&self.at.index).is_ok()
    }

    /// The nodes below, left to right, without skipped text. Those of a list or a group stand directly
    /// among them.
    pub fn children(&self) -> impl Iterator<Item = Node<'tree, 'input>> + use<'tree, 'input> {
        let (parent, first) = (self.at, cell_of(*self).and_then(CellRef::first_child));
        core::iter::successors(first, move |&child| parent.child_after(child)).map(CellRef::node)
    }

    /// Its bytes, from its first token to its last. An empty node sits at the next token.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.trivia.map_or_else(|| self.at.cell().start..self.at.cell().end, |piece| piece.start..piece.end)
    }

    /// The input that it covers.
    #[inline]
    pub fn text(&self) -> &'input Input {
        &self.at.nodes.input[self.span()]
    }

    fn alternative(&self) -> Option<(&'static str, &'static str)> {
        Some(self.at.nodes.labels.alternatives[cell_of(*self)?.alternative()?])
    }
}

impl PartialEq for CellRef<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.nodes, other.nodes) && self.index == other.index
    }
}

impl Eq for CellRef<'_, '_> {}

impl Hash for CellRef<'_, '_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl fmt::Display for Node<'_, '_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_trivia() {
            return formatter.write_str(&String::from_utf8_lossy(bytes_of(self.text())));
        }
        for visit in Walk::new(*self) {
            match visit {
                Visit::Enter(cell) => {
                    let node = cell.node();
                    formatter.write_str(if cell == self.at { "" } else { " " })?;
                    if !node.is_token() {
                        write!(formatter, "({}", node.name())?;
                    } else if node.is_missing() {
                        write!(formatter, "<missing {}>", node.name())?;
                    } else if Some(cell.label()) == cell.nodes.labels.error {
                        formatter.write_str("error")?;
                    } else {
                        formatter.write_str(&String::from_utf8_lossy(bytes_of(node.text())))?;
                    }
                }
                Visit::Leave(cell) => formatter.write_str(if cell.node().is_token() { "" } else { ")" })?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl<const START: usize> fmt::Display for Tree<'_, START> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), formatter)
    }
}

impl<const START: usize> fmt::Debug for Tree<'_, START> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
