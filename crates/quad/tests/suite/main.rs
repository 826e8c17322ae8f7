//! The tests of `emi-quad`, in one program.

mod antiderivatives;
mod check;
mod improper;
mod input;
mod limits;
#[cfg(feature = "special")]
mod special;
mod stack;
mod values;
