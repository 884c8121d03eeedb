//! The stacks of a large parser that is code. Each push and pop has one way, where a `Stack`'s has two.

use super::alloc::vec::Vec;
use super::stack::impossible;

/// A stack with no inline room.
#[derive(Debug)]
pub struct HeapStack<T>(Vec<T>);

impl<T> Default for HeapStack<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> HeapStack<T> {
    /// Adds an item.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.0.push(item);
    }

    /// Takes off the last item, which must be there.
    #[inline(always)]
    pub fn pop(&mut self) -> T {
        self.0.pop().unwrap_or_else(|| impossible())
    }

    /// The last item, which must be there.
    #[inline(always)]
    pub fn top(&self) -> &T {
        self.0.last().unwrap_or_else(|| impossible())
    }
}
