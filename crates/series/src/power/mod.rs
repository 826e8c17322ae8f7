//! Truncated power series with proved errors.

mod accumulator;
mod block;
mod equation;
mod functions;
mod ring;
#[cfg(test)]
mod tests;

pub use block::DIGIT;
pub use equation::solve_equation;
pub use ring::{PowerAlgebra, PowerSeries};
