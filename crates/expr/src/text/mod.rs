//! Expressions as text.

pub mod names;
pub mod parse;
mod print;
mod token;
