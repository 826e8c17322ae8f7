//! Arithmetic on slices of 64-bit limbs, least significant first.
//!
//! All of the project's `unsafe` code is below this module.
#![allow(unsafe_code)]

mod backend;
pub mod dot;
#[cfg(feature = "std")]
mod fft;
pub mod karatsuba;
pub mod limbs;
pub mod mul;
pub mod ntt;
mod pieces;
pub mod schoolbook;
mod scratch;
pub mod sums;
#[cfg(test)]
mod tests;
mod thresholds;
pub mod word;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use backend::Backend;
pub use scratch::{KeepScratch, advise_huge_pages};
pub use thresholds::Thresholds;

/// Defines inlined methods, on a token for an instruction set, whose bodies call intrinsics.
#[allow(unused_macros, reason = "only targets with vector instances use it")]
macro_rules! intrinsics {
    ($(fn $name:ident $(<$generic:ident>)? ($($arg:ident: $type:ty),*) -> $result:ty $body:block)+) => {$(
        #[inline(always)]
        fn $name $(<$generic>)? (self, $($arg: $type),*) -> $result {
            // SAFETY: `self` proves that the processor has the instructions, and each
            // load and store goes through an array or slice of a vector's length.
            unsafe { $body }
        }
    )+};
}
#[allow(unused_imports, reason = "as the macro")]
use intrinsics;
