//! What the tests share.

use crate::value::{Job, Work};
use emi_fixed::engine::{ComplexBall, Context, Field};
use emi_fixed::{Ball, Error};
use emi_series::Operand;

pub fn run<R>(bits: u64, formula: impl FnOnce(Work) -> Result<R, Error>) -> R {
    Job::run(bits, Context::NONE, formula).unwrap()
}

pub fn real(text: &str) -> Operand<Ball> {
    Operand::exact(&text.parse().unwrap()).unwrap()
}

pub fn complex(re: &str, im: &str) -> ComplexBall {
    let [re, im] = [re, im].map(|part| Ball::enclosing(part, 1000).unwrap());
    ComplexBall { re, im }
}

/// Whether a ball meets a far narrower one.
pub fn holds<T: Field>(rough: &T, fine: &T) -> bool {
    rough.sub(fine, 2000).size_below().is_zero()
}
