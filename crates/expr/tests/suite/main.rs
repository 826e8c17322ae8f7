//! Expressions, as a caller meets them.

mod doubts;
mod prepared;
mod random;
mod scale;
#[cfg(feature = "special")]
mod special;
mod text;
mod values;
