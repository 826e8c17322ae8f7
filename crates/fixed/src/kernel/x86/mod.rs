//! Kernels for x86-64 that the compiler cannot write.

pub mod chains;
pub mod ifma;
