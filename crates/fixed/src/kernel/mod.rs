//! Arithmetic on slices of 64-bit limbs, least significant first.
//!
//! All of the project's `unsafe` code is below this module.
#![allow(unsafe_code)]

mod backend;
pub mod karatsuba;
pub mod limbs;
pub mod mul;
pub mod ntt;
pub mod schoolbook;
#[cfg(test)]
mod tests;
mod thresholds;
pub mod word;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use backend::Backend;
pub use thresholds::Thresholds;
