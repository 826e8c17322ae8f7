//! The tests of `emi-quad`, in one program.

mod antiderivatives;
mod check;
mod improper;
mod input;
mod limits;
mod stack;
mod values;
