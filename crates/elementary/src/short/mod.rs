//! The exponential, the logarithm and the circular functions of short numbers, by the tables of
//! [`emi_series`]. Each is void for an argument outside its range.
//!
//! The comments on errors count in units of the last limb of a fraction.

mod circular;
mod exponential;
mod logarithm;
#[cfg(all(test, any(feature = "std", feature = "tables")))]
mod tests;

pub use circular::{Circular, circular, pi};
pub use exponential::exp;
pub use logarithm::{ln, ln_2, ln_10};
