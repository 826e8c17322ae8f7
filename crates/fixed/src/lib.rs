//! Big fixed-point numbers with proved error bounds and correct rounding, in pure Rust.
//!
//! Three types do three jobs:
//!
//! - A [`Number`] is exact. It reads and prints text, and converts with Rust's numbers,
//!   [`BigInt`] and [`BigRational`].
//! - A [`Ball`] is a scaled big integer and a bound on its error. Arithmetic is done on these.
//! - A [`Rounded`] is a value rounded once, to a [`Precision`] and by a [`Rounding`].
//!
//! ```
//! use emi_fixed::{Ball, Precision, Rounding};
//!
//! let bits = 200;
//! let golden = Ball::from(5).sqrt(bits)?.add(&1.into(), bits).div(&2.into(), bits)?;
//! let digits = golden.round(Precision::Places(40), Rounding::Nearest)?;
//! assert_eq!(digits.to_string(), "1.6180339887498948482045868343656381177203");
//! # Ok::<(), emi_fixed::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Effect |
//! |---|---|
//! | `parallel` (default) | Long products and conversions use the caller's rayon pool. Implies `std`. |
//! | `std` | Picks the SIMD path at run time. Without it the crate needs only `alloc`. |
//! | `serde` | [`Number`] and [`Rounded`] as strings. |
//! | `bigdecimal`, `rust_decimal` | Exact conversions with those crates' types. |

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod ball;
mod batch;
#[cfg(feature = "parallel")]
mod checkpoint;
mod choices;
mod context;
mod definition;
mod error;
mod evaluator;
mod explain;
mod int;
mod kernel;
mod limits;
mod names;
mod number;
mod parallel;
mod progress;
mod round;
mod short;
#[cfg(test)]
mod testing;

pub use ball::Ball;
pub use choices::{MAX_SUBINTERVALS, Series, Unit};
pub use error::{Error, ErrorKind};
pub use explain::{Explanation, Step};
pub use limits::{MAX_BITS, MAX_DIGITS, MAX_EXPONENT};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use number::{Argument, Number};
pub use progress::Monitor;
pub use round::{Precision, Rounded, Rounding};

/// The name of the SIMD path in use, such as `avx512-ifma`, `avx2` or `portable`. The path
/// changes the time and perhaps a ball's last bits, but never a rounded result.
pub fn simd_path() -> &'static str {
    kernel::Backend::current().name()
}

/// What the sibling crates build on. It may change in any release, as may every other
/// item that is hidden from the documentation.
#[doc(hidden)]
pub mod engine {
    pub use crate::ball::{
        ComplexBall, Field, Mag, check_bits, interval, magnitude, requested_bits,
    };
    pub use crate::context::Context;
    pub use crate::definition::{Arguments, Definition, Request};
    pub use crate::error::Extreme;
    pub use crate::evaluator::Evaluator;
    pub use crate::explain::Trace;
    pub use crate::int::{
        Gaussian, Int, OddDivisor, Product, Reused, gcd, gcd_with, sums_of_products, sums_reusing,
    };
    pub use crate::kernel::{KeepScratch, release_free_pages};
    pub use crate::limits::{
        FEWEST_COPIES, MAX_TOP, MAX_WORKING_BITS, PATIENCE_BITS, check_memory,
        copies_for_reduction, copies_for_sums, peak_memory, result_too_large, result_too_small,
        sums_at_once,
    };
    pub use crate::names::{named_enum, unknown_name};
    pub use crate::number::narrowed;
    pub use crate::parallel::{join, map, threads, threads_for};
    pub use crate::progress::Progress;
    pub use crate::round::{Anchor, Goal, Outcome, Sink, decimal_places};

    /// Short numbers on the stack.
    pub mod short {
        pub use crate::short::{
            Formula, Length, MOST_LIMBS, MOST_UNROLLED, Short, enclose, limbs_of_ball, round,
        };
    }

    /// Whether the target is bare metal of 32 bits, which leaves out what only long numbers gain by.
    pub const IS_MICROCONTROLLER: bool = cfg!(microcontroller);

    /// `2^x` for estimates, without the 4 kB table of `libm::exp2`.
    #[inline]
    pub fn rough_exp2(x: f64) -> f64 {
        libm::exp(x * core::f64::consts::LN_2)
    }
}

/// The kernels on limbs, for the few inner loops outside this crate.
#[doc(hidden)]
pub mod internal {
    pub use crate::int::{Limbs, zeroed};
    pub use crate::kernel::high::{mul_high, square_high};
    pub use crate::kernel::{
        Backend, Space, Thresholds, dot, floating, high, karatsuba, limbs, mul, ntt, schoolbook,
        sums, word,
    };
    pub use crate::kernel::{divide, divide::div_high, sqrt, sqrt::sqrt_high};
}
