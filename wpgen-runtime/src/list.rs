//! Gathers the items of `*` and `+` lists, so that each list is allocated once, at its size.

use super::alloc::vec::Vec;
use super::stack::push_cold;

/// The items of the unfinished lists of one kind, the innermost last. `List` is their `Vec` type.
#[derive(Debug, Default)]
pub struct ListBuffer<List>(List);

impl<T> ListBuffer<Vec<T>> {
    /// Begins a list, and gives its mark: the place of its first item.
    #[inline(always)]
    pub fn begin(&mut self, first: T) -> usize {
        let mark = self.0.len();
        self.push(first);
        mark
    }

    /// Adds to the innermost list.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.0.len() != self.0.capacity() {
            self.0.push(item);
        } else {
            push_cold(&mut self.0, (item, 0));
        }
    }

    /// Ends the innermost list. One that fills much of the buffer gets the buffer's own memory, if
    /// it is alone there or so long that a copy would matter.
    #[inline]
    pub fn take(&mut self, mark: usize) -> Vec<T> {
        const LONG: usize = 4096;
        let length = self.0.len() - mark;
        if mark > 0 && length < LONG || length < self.0.capacity() / 4 {
            return self.0.split_off(mark);
        }
        let others = if mark == 0 { Vec::new() } else { self.take_front(mark) };
        core::mem::replace(&mut self.0, others)
    }

    #[cold]
    fn take_front(&mut self, end: usize) -> Vec<T> {
        self.0.drain(..end).collect()
    }
}

/// A list that is not gathered in a buffer, with room for what a first `push` would reserve.
#[inline(always)]
pub fn list_of<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(first);
    list
}
