//! Works out all of an expression that is exact and short.

mod algebra;
mod angles;
mod chain;
mod functions;
mod simplified;

pub use simplified::{PATIENCE_BITS, Simplified, given_up};
