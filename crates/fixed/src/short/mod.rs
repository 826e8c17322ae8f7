//! Short numbers on the stack, for work of up to [`MOST_LIMBS`] limbs.
//!
//! At these sizes a [`Ball`](crate::Ball) spends most of its time on allocation and on its radius.
//! A [`Short`] has neither: it is an array, and its error is a power of two. All arithmetic is
//! written once, for a [`Length`]. That is a constant for the shortest arrays, so their loops unroll.

mod driver;
mod fives;
mod float;
mod length;
mod round;
#[cfg(test)]
mod tests;

pub use driver::{Formula, enclose, limbs_of_ball, round};
pub use float::Short;
pub use length::{Length, MOST_LIMBS, MOST_UNROLLED};
