//! Floating-point numbers of any precision, to compute with as with `f64`.
//!
//! A [`Float`]'s precision is chosen as the program runs, and a [`Real`]'s is in its type. Both
//! give the exact result of each operation and function, rounded to nearest with ties to even.
//! The crate `emi-math` offers them, and lists the features.

#![no_std]

extern crate alloc;

mod arithmetic;
#[cfg(feature = "complex")]
mod complex;
mod constants;
mod convert;
mod explicit;
#[cfg(feature = "nalgebra")]
mod field;
mod float;
mod functions;
mod methods;
mod numeric_traits;
mod operand;
mod operators;
mod real;
#[cfg(feature = "serde")]
mod serial;
mod text;

#[cfg(feature = "complex")]
pub use complex::Complex;
pub use float::Float;
pub use operand::Operand;
pub use real::{Real, Real128, Real256, Real512, Real1024};
