//! Each function's definition and facts.

mod erf;

pub use erf::*;
