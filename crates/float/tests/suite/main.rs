//! The tests of `Float` and `Real`, in one program.

mod arithmetic;
#[cfg(feature = "complex")]
mod complex;
mod doubles;
mod functions;
mod generic;
mod memory;
mod model;
mod range;
mod text;
