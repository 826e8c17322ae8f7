//! Expressions as text.

mod calls;
mod characters;
mod doubts;
pub mod names;
pub mod parse;
mod print;
mod readings;
mod stepped;
pub mod tips;
mod token;
pub mod vocabulary;
