//! Constants and elementary functions on [`Ball`]s, each with a proved error bound.
//!
//! ```
//! use emi_elementary::{Precision, Rounding, pi};
//!
//! let digits = pi(100)?.round(Precision::Digits(20), Rounding::Nearest)?;
//! assert_eq!(digits.to_string(), "3.1415926535897932385");
//! # Ok::<(), emi_elementary::Error>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod chudnovsky;
mod chunks;
mod functions;
mod hypergeometric;
mod pi;

pub use emi_fixed::{
    Argument, Ball, BigInt, BigRational, Error, ErrorKind, Number, Precision, Rounded, Rounding,
};
pub use functions::{cos, exp, ln, sin};
pub use pi::pi;

/// What the sibling crates build on. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::chudnovsky::{chudnovsky, chudnovsky_terms};
    pub use crate::chunks::{Chunk, Plan, Quotient};
    pub use crate::functions::bounds::{exp_above, exp_below, exp_near, expm1_above};
    pub use crate::functions::{sin_cos, sinh_cosh};
    pub use crate::hypergeometric::{Term, hypergeometric};
    pub use crate::pi::pi_with;
}
