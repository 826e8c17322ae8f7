//! Expressions, as a caller meets them.

mod random;
mod scale;
mod text;
mod values;
