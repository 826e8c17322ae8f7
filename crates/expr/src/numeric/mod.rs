//! Enclosures of forms, at a working precision.

#[cfg(feature = "complex")]
mod complex;
pub mod functions;
pub mod near;
pub mod pass;
pub mod reductions;
pub mod value;
