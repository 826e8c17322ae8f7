//! One module a command: its options, and how it runs.

pub mod bench;
pub mod converge;
pub mod eval;
pub mod formula;
pub mod function;
pub mod integrate;
pub mod manual;
pub mod pi;
pub mod plot;
