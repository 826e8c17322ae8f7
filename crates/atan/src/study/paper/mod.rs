//! The paper's other formulas, as exact fractions.
//!
//! These are for study, and none is fast: equations 15 to 17 are in [`series`](crate::series).
//! At a rational `x` the surds of equations 1 to 4 cancel, so every value here is exact. A
//! sum or a derivative's order has at most [`MAX_TERMS`] terms, and a result at most about
//! 2^18 bits.
//!
//! ```
//! use emi_atan::paper::{adegoke_sum, lampret_sum};
//!
//! // Equation 2 has the wrong sign below zero, and equation 4 mends it.
//! assert_eq!(adegoke_sum(-1, 3)?.to_string(), "5/6");
//! assert_eq!(lampret_sum(-1, 3)?.to_string(), "-5/6");
//! # Ok::<(), emi_atan::Error>(())
//! ```

mod binomial;
mod derivatives;
mod fraction;
mod midpoint;
mod sines;
#[cfg(test)]
mod tests;

pub use binomial::{binomial_pi_over_16, binomial_sum};
pub use derivatives::{adegoke_derivative, derivative, derivative_at_zero, lampret_derivative};
pub use fraction::MAX_TERMS;
pub use midpoint::{complex_sum, two_step_sum};
pub use sines::{adegoke_sum, lampret_sum};
