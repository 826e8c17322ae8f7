//! Expressions, as a caller meets them.

#[cfg(feature = "complex")]
mod complex;
mod doubts;
mod prepared;
mod random;
mod scale;
#[cfg(feature = "special")]
mod special;
mod text;
mod values;
