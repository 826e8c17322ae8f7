//! The special functions, on real and complex balls.
//!
//! The other emi crates build on this one. Nothing here is promised to stay: depend on `emi-math`.

#![no_std]
#![forbid(unsafe_code)]
#![doc(hidden)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod constants;
pub mod functions;
pub mod scalar;
pub mod special;
