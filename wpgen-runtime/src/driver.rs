//! A parser that runs from a table and builds values.

use super::alloc::vec::Vec;
use super::error::Cause;
use super::packed::{Packed, PackedTable, cell, decode_step};
use super::stack::{Slot, impossible};
use super::table::{Step, Table};

/// A rule's action, the length of its right-hand side, and how much less its head counts towards the
/// depth than that does. Then the head's usual goto, and where its row of the other gotos starts.
pub type Reduction<T> = (T, T, T, T, u32);

/// An LR table, laid out so that each step waits for as few loads as it can.
#[derive(Debug)]
pub struct DriverTable<T: 'static> {
    /// It has the cells of the steps.
    pub packed: &'static PackedTable<T>,
    /// For each state, where its row of steps starts, and what it reduces on the terminals that the
    /// row leaves out. If it rejects those, the action is 0.
    pub states: &'static [(u32, Reduction<T>)],
    /// For each rule.
    pub rules: &'static [Reduction<T>],
    /// The cells of the rows of gotos. A goto is a state, or after those a row of `chains`.
    pub gotos: &'static [(T, T)],
    /// By the look-ahead, the state in which a chain of unit reductions that do nothing would end.
    pub chains: Packed<T>,
}

impl<T: Copy + Into<u32>> DriverTable<T> {
    /// A rule's action, and how much less the stack counts towards the depth after it.
    #[inline(always)]
    pub fn action(&self, rule: usize) -> (usize, usize) {
        let (action, _, released, ..) = self.rules[rule];
        (action.into() as usize, released.into() as usize)
    }

    /// The reduction that `terminal` calls for in `state`, or else the step.
    #[inline(always)]
    pub fn reduction(&self, state: usize, terminal: usize) -> Result<&Reduction<T>, Step> {
        let (start, default) = &self.states[state];
        match cell(self.packed.steps.cells, *start, terminal).map(decode_step) {
            Some(Step::Reduce(rule)) => Ok(&self.rules[rule]),
            Some(step) => Err(step),
            None if default.0.into() == 0 => Err(Step::Reject),
            None => Ok(default),
        }
    }

    /// The state after a reduction that uncovers `below`, and after the idle ones that `terminal` calls for.
    #[inline(always)]
    pub fn state_after(&self, (.., usual, gotos): Reduction<T>, below: usize, terminal: usize) -> usize {
        // With a branch, the processor goes on with the usual goto before the cell is loaded.
        let other = cell(self.gotos, gotos, below).inspect(|_| unlikely());
        let target = other.unwrap_or(usual.into() as usize);
        // The table is a static, so a parser with no chains has no test for them.
        let chain = target.checked_sub(self.states.len()).filter(|_| !self.chains.rows.is_empty());
        chain.map_or(target, |chain| self.chains.get(chain, terminal))
    }
}

/// A reduction that is being made.
#[derive(Clone, Copy, Debug)]
pub struct Reduced {
    /// The number by which the parser knows what to make. Rules may share one.
    pub action: usize,
    /// How much less the stack then counts towards the depth.
    pub released: usize,
    /// The state that it leads to.
    pub state: usize,
}

/// The parse stack, with one slot for each symbol above that of the entry state.
#[derive(Clone, Debug)]
pub struct Driver<const POSITIONS: usize> {
    slots: Vec<Slot<POSITIONS>>,
}

impl<const POSITIONS: usize> Default for Driver<POSITIONS> {
    #[inline(always)]
    fn default() -> Self {
        Self { slots: Vec::with_capacity(32) }
    }
}

impl<const POSITIONS: usize> Driver<POSITIONS> {
    /// A stack with only an entry state.
    #[inline(always)]
    pub fn new(state: usize) -> Self {
        let mut driver = Self::default();
        driver.push(Slot { state: state as u32, positions: [0; POSITIONS] });
        driver
    }

    /// Adds a symbol.
    #[inline(always)]
    pub fn push(&mut self, Slot { state, positions }: Slot<POSITIONS>) {
        if self.slots.len() != self.slots.capacity() {
            self.slots.push(Slot { state, positions });
        } else {
            self.slots = grown(core::mem::take(&mut self.slots), state, positions);
        }
    }

    /// Takes off the last symbol.
    #[inline(always)]
    pub fn pop(&mut self) -> Slot<POSITIONS> {
        self.slots.pop().unwrap_or_else(|| impossible())
    }

    /// The last symbol.
    #[inline(always)]
    pub fn top(&self) -> &Slot<POSITIONS> {
        self.slots.last().unwrap_or_else(|| impossible())
    }

    /// Every symbol, from the bottom up.
    #[inline(always)]
    pub fn all(&self) -> &[Slot<POSITIONS>] {
        &self.slots
    }

    /// Reduces by `rule`, and gives the new state. `make` gets the slots of the right-hand side,
    /// makes the head's value, and gives the head's positions.
    #[inline(always)]
    pub fn reduce(
        &mut self,
        table: &impl Table,
        rule: usize,
        make: impl FnOnce(&[Slot<POSITIONS>]) -> Result<[usize; POSITIONS], Cause>,
    ) -> Result<usize, Cause> {
        self.replace(table.length(rule), |below| table.goto(below, rule), |_, handle| make(handle))
    }

    /// Makes every reduction that `terminal` calls for in `state`, and gives the step that follows.
    #[inline(always)]
    pub fn reduce_all<T: Copy + Into<u32>>(
        &mut self,
        table: &DriverTable<T>,
        mut state: usize,
        terminal: usize,
        mut make: impl FnMut(Reduced, &[Slot<POSITIONS>]) -> Result<[usize; POSITIONS], Cause>,
    ) -> Result<Step, Cause> {
        let wide = |number: T| number.into() as usize;
        loop {
            let reduction @ (action, length, released, ..) = match table.reduction(state, terminal) {
                Ok(reduction) => *reduction,
                Err(step) => return Ok(step),
            };
            let (action, released) = (wide(action), wide(released));
            state = self.replace(
                wide(length),
                |below| table.state_after(reduction, below, terminal),
                |state, handle| make(Reduced { action, released, state }, handle),
            )?;
        }
    }

    /// Replaces the last `length` symbols with one, and gives the state that `goto` finds for it.
    #[inline(always)]
    pub fn replace(
        &mut self,
        length: usize,
        goto: impl FnOnce(usize) -> usize,
        make: impl FnOnce(usize, &[Slot<POSITIONS>]) -> Result<[usize; POSITIONS], Cause>,
    ) -> Result<usize, Cause> {
        let base = self.slots.len().wrapping_sub(length);
        let Some([below, handle @ ..]) = self.slots.get_mut(base.wrapping_sub(1)..) else { impossible() };
        let state = goto(below.state as usize);
        let slot = Slot { state: state as u32, positions: make(state, handle)? };
        match handle.first_mut() {
            Some(first) => {
                *first = slot;
                self.slots.truncate(base + 1);
            }
            None => self.push(slot),
        }
        Ok(state)
    }
}

/// Makes the compiler treat the path to a call as unlikely.
#[cold]
#[inline(always)]
fn unlikely() {}

/// It takes all by value, so that the caller can keep the vector and the slot in registers.
#[cold]
#[inline(never)]
fn grown<const N: usize>(mut slots: Vec<Slot<N>>, state: u32, positions: [usize; N]) -> Vec<Slot<N>> {
    slots.push(Slot { state, positions });
    slots
}
