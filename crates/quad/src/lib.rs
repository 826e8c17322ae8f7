//! Integrals to any precision, with a proved error.

#![no_std]
#![forbid(unsafe_code)]
