//! Complex numbers whose parts are [`Float`](crate::Float)s.

mod arithmetic;
mod convert;
mod functions;
mod limits;
mod nearest;
mod number;
mod operators;
mod quick;

pub use number::Complex;
