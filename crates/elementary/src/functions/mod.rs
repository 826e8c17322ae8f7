//! The nineteen functions: what is exact, what each hugs, and its formula.
//!
//! At a rational argument, the exponential, the logarithm, and the circular and hyperbolic functions
//! in radians are irrational, but for one trivial point each (Lindemann).

mod areas;
mod circular;
mod exponentials;
mod hyperbolic;
mod logarithms;
mod pow;
mod rational;
mod roots;
#[cfg(test)]
mod tests;
mod turns;
mod unary;

pub use areas::{Acosh, Asinh, Atanh};
pub use circular::{Cos, Sin, Tan};
pub use exponentials::{Exp, Expm1};
pub use hyperbolic::{Cosh, Sinh, Tanh};
pub use logarithms::{Ln, Log1p, Log2, Log10};
pub use pow::Pow;
pub use roots::{Cbrt, Hypot, Sqrt};
