//! Expressions, as a caller meets them.

mod doubts;
mod random;
mod scale;
mod text;
mod values;
