//! Correct rounding.

mod cut;
mod driver;
mod precision;
mod rounded;
#[cfg(test)]
mod tests;

pub use cut::Cut;
pub use driver::{Anchor, decide, drive};
pub use precision::{Precision, Rounding};
pub use rounded::{Rounded, write_decimal, write_hex_float};
