//! Expressions as text.

mod calls;
mod characters;
mod doubts;
pub mod names;
pub mod parse;
mod print;
mod readings;
pub mod tips;
mod token;
