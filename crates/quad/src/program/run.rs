//! The one walk over a program's steps.

use super::Program;
use core::ops::Index;

/// The values of the steps so far, by their positions.
pub struct Earlier<'a, V> {
    program: &'a Program,
    slots: &'a [V],
}

impl<V> Index<usize> for Earlier<'_, V> {
    type Output = V;

    #[inline]
    fn index(&self, step: usize) -> &V {
        &self.slots[self.program.slot(step, self.slots.len())]
    }
}

impl Program {
    #[inline]
    fn slot(&self, step: usize, slots: usize) -> usize {
        if slots == self.steps.len() { step } else { self.steps[step].register }
    }

    /// Finds each step's value from those before it, and returns the result's. A step that gets no
    /// value keeps what its slot holds. With a slot for each step all the values stay, and with one for
    /// each register only those that are still to be read.
    #[inline]
    pub fn run<'a, V, E>(
        &self,
        slots: &'a mut [V],
        mut value_of: impl FnMut(usize, &Earlier<V>) -> Result<Option<V>, E>,
    ) -> Result<&'a mut V, E> {
        for step in 0..self.steps.len() {
            if let Some(value) = value_of(step, &Earlier { program: self, slots })? {
                slots[self.slot(step, slots.len())] = value;
            }
        }
        Ok(&mut slots[self.slot(self.root, slots.len())])
    }
}
