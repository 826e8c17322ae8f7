//! π to any precision from Machin-like formulas, in pure Rust.
//!
//! Each arctangent of the formula is summed by the EMI series, and the sums of all their
//! subintervals are spread over the caller's rayon pool.
//!
//! ```
//! use emi_machin::{Options, Precision::Places, pi};
//!
//! assert_eq!(pi(Places(20))?.to_string(), "3.14159265358979323846");
//!
//! let options = Options::new(Places(1000)).formula("takano".parse()?).subintervals(2);
//! assert_eq!(pi(options)?, pi(Places(1000))?);
//! # Ok::<(), emi_machin::Error>(())
//! ```
//!
//! The features are those of `emi-atan`.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod catalogue;
pub mod converge;
mod options;
mod pi;
mod source;

pub use emi_atan::{
    Ball, BigInt, BigRational, Error, ErrorKind, Explanation, MAX_DIGITS, MAX_SUBINTERVALS,
    Monitor, Number, Precision, Rounded, Rounding, Series, Step,
};
pub use options::Options;
pub use pi::{explain_pi, pi};
pub use source::PiFormula;
