//! Kernels for x86-64 that the compiler cannot write.

#[cfg(x86_assembly)]
pub mod adx;
#[cfg(x86_assembly)]
pub mod chains;
#[cfg(x86_assembly)]
pub mod fma;
pub mod ifma;
