//! Takes the valid stretches of a broken input at the speed of the table driver, so that repair reads only the
//! tokens around each error. That needs a parser that can be taken back, which one that builds a tree is.

use super::alloc::vec::Vec;
use super::choices::Notes;
use super::driver::Driver;
use super::editable::{MARGIN, Skipped};
use super::graph_stack::GraphStack;
use super::indent::Layout;
use super::recogniser::Entry;
use super::scanner::Cursor;
use super::stack::Slot;
use super::tree_builder::Cells;

/// A checkpoint is taken after so many tokens, or as many as the stack has symbols.
const INTERVAL: usize = 128;

/// The table driver between two tokens.
#[derive(Debug)]
pub struct Progress {
    /// Its stack, what is left of `!max-depth`, and the end of the last token.
    pub parser: (Driver<1>, usize, usize),
    /// The tree so far.
    pub cells: Cells,
    /// Where it runs ahead.
    pub graph: GraphStack,
}

/// Why the driver has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It has taken the tokens that were asked for.
    Paused,
    /// The input is a sentence.
    Accepted,
    /// It cannot go on, for whatever reason.
    Failed,
}

/// Follows some notes, and then takes at least so many tokens. It says how many it has taken.
pub type Resume = fn(&mut Cursor<'_>, &mut Progress, &Notes, usize) -> (Stop, usize);

/// What is needed to take the driver and its lexer back.
struct Checkpoint {
    parser: (Driver<1>, usize, usize),
    cells: usize,
    modes: Vec<usize>,
    layout: Layout,
    /// The tokens that the driver had taken by itself.
    taken: usize,
}

impl Progress {
    /// A driver with these states on its stack, no tree for them, and no limit on its depth.
    pub(super) fn new(states: impl Iterator<Item = usize>, last_end: usize, cells: Cells) -> Self {
        let mut slots = Driver::default();
        states.for_each(|state| slots.push(Slot { state: state as u32, positions: [0] }));
        Self { parser: (slots, usize::MAX / 2, last_end), cells, graph: GraphStack::default() }
    }

    /// Follows `notes`, and goes on to the end of the input, for `most` tokens, or to some tokens before it
    /// fails. If that leaves no token, nothing changes.
    pub(super) fn skip(
        &mut self,
        resume: Resume,
        cursor: &mut Cursor<'_>,
        notes: &Notes,
        most: usize,
    ) -> Skipped {
        let (first, none) = (self.checkpoint(cursor, 0), Notes::default());
        let (mut older, mut newer, mut taken) = (None, None, 0);
        let mut pending = notes;
        loop {
            let (stop, count) = resume(cursor, self, pending, INTERVAL.max(self.parser.0.all().len()));
            (taken, pending) = (taken + count, &none);
            if stop == Stop::Accepted || taken.saturating_sub(MARGIN) >= most {
                return Skipped::All;
            } else if stop == Stop::Failed {
                break;
            } else if cursor.lexer.cut_off.is_none() {
                // What the end of the input cuts off is for the recogniser to see, since messages name it.
                older = newer.replace(self.checkpoint(cursor, taken));
            }
        }
        let last = taken.saturating_sub(MARGIN);
        let from = newer.filter(|it| it.taken <= last).or(older);
        let (from, notes) = from.as_ref().map_or((&first, notes), |it| (it, &none));
        self.go_back(cursor, from);
        taken = from.taken;
        if taken < last {
            taken += resume(cursor, self, notes, last - taken).1;
            // The driver cannot stop while it runs ahead.
            if taken > last || cursor.lexer.cut_off.is_some() {
                self.go_back(cursor, from);
                taken = from.taken;
            }
        }
        if taken == 0 { Skipped::Nothing } else { Skipped::Tokens(taken, self.entries()) }
    }

    fn checkpoint(&self, cursor: &Cursor<'_>, taken: usize) -> Checkpoint {
        let (modes, layout) = (cursor.lexer.modes.clone(), cursor.layout.clone());
        Checkpoint { parser: self.parser.clone(), cells: self.cells.mark(), modes, layout, taken }
    }

    fn go_back(&mut self, cursor: &mut Cursor<'_>, to: &Checkpoint) {
        self.parser = to.parser.clone();
        let firsts = to.parser.0.all().iter().map(|slot| slot.positions[0]);
        self.cells.take_back(to.cells, firsts, to.parser.2);
        (cursor.lexer.modes, cursor.layout) = (to.modes.clone(), to.layout.clone());
        (cursor.lexer.saved_modes, cursor.lexer.cut_off) = (None, None);
    }

    /// The stack, as the recogniser has it. A token is on top, so every symbol has a first cell.
    fn entries(&self) -> Vec<Entry> {
        let entry = |slot: &Slot<1>| Entry {
            start: self.cells.get(slot.positions[0]).start,
            ..Entry::of(slot.state as usize)
        };
        self.parser.0.all().iter().map(entry).collect()
    }
}
