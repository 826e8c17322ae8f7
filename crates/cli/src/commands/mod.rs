//! One module a command: its options, and how it runs.

pub mod angle;
pub mod pi;
