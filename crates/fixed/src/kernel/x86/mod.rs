//! Kernels for x86-64 that the compiler cannot write.

// Its pointers and counts fill whole registers.
#[cfg(target_pointer_width = "64")]
pub mod chains;
pub mod ifma;
