//! Correct rounding.

mod beside;
mod cut;
mod decide;
mod driver;
mod ieee;
mod places;
mod precision;
mod rounded;
#[cfg(test)]
mod tests;
mod values;

pub use cut::Cut;
pub use decide::Anchor;
pub use driver::{Goal, Outcome};
pub use places::{Sink, decimal_places};
pub use precision::{Precision, Rounding};
pub use rounded::{Rounded, write_decimal, write_hex_float};
