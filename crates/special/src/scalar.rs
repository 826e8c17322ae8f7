//! The elementary functions that a formula may use, on real and complex balls alike.

use emi_elementary::engine::{functions::Exp, sin_cos};
use emi_fixed::engine::{ComplexBall, Context, Definition, Field};
use emi_fixed::{Ball, Error};

/// Real or complex balls. Each function holds its value at every point of the ball.
pub trait Scalar: Field {
    /// The exponential, to about `bits` bits of its modulus.
    fn exp(&self, bits: u64, context: Context) -> Result<Self, Error>;
}

impl Scalar for Ball {
    fn exp(&self, bits: u64, context: Context) -> Result<Ball, Error> {
        Exp.on_balls(&[self], bits, context)
    }
}

impl Scalar for ComplexBall {
    fn exp(&self, bits: u64, context: Context) -> Result<ComplexBall, Error> {
        let (modulus, (im, re)) = (self.re.exp(bits, context)?, sin_cos(&self.im, bits)?);
        Ok(ComplexBall { re, im }.mul(&modulus.into(), bits))
    }
}
