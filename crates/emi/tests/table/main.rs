//! What holds for every row of the table of functions.

mod balls;
mod cases;
#[cfg(feature = "complex")]
mod complex;
mod control;
mod facts;
#[cfg(feature = "special")]
mod identities;
#[cfg(feature = "quadrature")]
mod integrals;
mod rounding;
mod rows;
mod special;
