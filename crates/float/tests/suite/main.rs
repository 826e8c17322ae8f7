//! The tests of `Float` and `Real`, in one program.

mod arithmetic;
mod doubles;
mod functions;
mod generic;
mod memory;
mod model;
mod range;
mod text;
