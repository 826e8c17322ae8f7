//! Works out all of an expression that is exact and short.

mod algebra;
mod angles;
mod chain;
#[cfg(feature = "complex")]
mod complex;
mod functions;
mod simplified;
mod zero;

pub use simplified::{Simplified, given_up};
pub use zero::is_zero;
