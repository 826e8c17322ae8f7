//! The exponential, the logarithm, the cube root and the circular functions of short numbers, by the tables of
//! [`emi_series`]. Each is void for an argument outside its range.
//!
//! The comments on errors count in units of the last limb of a fraction.

mod circular;
mod cube_root;
mod exponential;
mod logarithm;
#[cfg(all(test, any(feature = "std", feature = "tables")))]
mod tests;

pub use circular::{Circular, circular, pi};
pub use cube_root::{ROOT_ERROR, cube_root, of_fraction as cube_root_of_fraction};
pub use exponential::{exp, small_expm1};
pub use logarithm::{ln, ln_2, ln_10, small_log1p};
