//! One module a command: its options, and how it runs.

pub mod angle;
pub mod bench;
pub mod converge;
pub mod formula;
pub mod integrate;
pub mod manual;
pub mod pi;
pub mod plot;
