//! The elementary functions that a formula may use, on real and complex balls alike.

use emi_atan::engine::functions::Atan2;
use emi_elementary::engine::functions::{Exp, Ln, Sin};
use emi_elementary::engine::{sin_cos, sinh_cosh};
use emi_fixed::engine::{ComplexBall, Context, Definition, Field};
use emi_fixed::{Ball, Error};

/// Real or complex balls. Each function holds its value at every point of the ball, to about `bits` bits
/// of its modulus.
pub trait Scalar: Field {
    fn exp(&self, bits: u64, context: Context) -> Result<Self, Error>;

    /// The principal logarithm.
    fn ln(&self, bits: u64, context: Context) -> Result<Self, Error>;

    fn sin(&self, bits: u64, context: Context) -> Result<Self, Error>;
}

impl Scalar for Ball {
    fn exp(&self, bits: u64, context: Context) -> Result<Ball, Error> {
        Exp.on_balls(&[self], bits, context)
    }

    fn ln(&self, bits: u64, context: Context) -> Result<Ball, Error> {
        Ln.on_balls(&[self], bits, context)
    }

    fn sin(&self, bits: u64, context: Context) -> Result<Ball, Error> {
        Sin.on_balls(&[self], bits, context)
    }
}

impl Scalar for ComplexBall {
    fn exp(&self, bits: u64, context: Context) -> Result<ComplexBall, Error> {
        let (modulus, (im, re)) = (self.re.exp(bits, context)?, sin_cos(&self.im, bits)?);
        Ok(ComplexBall { re, im }.mul(&modulus.into(), bits))
    }

    fn ln(&self, bits: u64, context: Context) -> Result<ComplexBall, Error> {
        let norm = self.re.square(bits).add(&self.im.square(bits), bits);
        let im = Atan2.on_balls(&[&self.im, &self.re], bits, context)?;
        Ok(ComplexBall { re: norm.ln(bits, context)?.shifted(-1), im })
    }

    fn sin(&self, bits: u64, _: Context) -> Result<ComplexBall, Error> {
        let ((sin, cos), (sinh, cosh)) = (sin_cos(&self.re, bits)?, sinh_cosh(&self.im, bits)?);
        Ok(ComplexBall { re: sin.mul(&cosh, bits), im: cos.mul(&sinh, bits) })
    }
}
