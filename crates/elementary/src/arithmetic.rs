//! The operations that the functions' formulas are written in.
//!
//! A formula is written once, and runs on balls or on short numbers on the stack. Both carry their
//! own error bounds, so a formula needs no proof but that it is an identity.

use crate::enclose::{self, Circular};
use emi_fixed::engine::Context;
use emi_fixed::{Ball, Error};

/// A kind of number, at some working precision.
pub trait Arithmetic: Copy {
    /// A number with a bound on its error.
    type Real: Clone;
    /// Why an operation gives nothing.
    type Failure;

    fn one(self) -> Self::Real;
    fn is_negative(self, x: &Self::Real) -> bool;
    fn negated_if(self, x: Self::Real, negate: bool) -> Self::Real;
    /// `x·2^shift`.
    fn shifted(self, x: Self::Real, shift: i64) -> Self::Real;
    fn add(self, a: &Self::Real, b: &Self::Real) -> Self::Real;
    fn sub(self, a: &Self::Real, b: &Self::Real) -> Self::Real;
    fn mul(self, a: &Self::Real, b: &Self::Real) -> Self::Real;
    fn square(self, x: &Self::Real) -> Self::Real;
    fn div(self, a: &Self::Real, b: &Self::Real) -> Value<Self>;
    fn sqrt(self, x: &Self::Real) -> Value<Self>;
    fn exp(self, x: &Self::Real) -> Value<Self>;
    fn ln(self, x: &Self::Real) -> Value<Self>;
    fn circular(self, function: Circular, x: &Self::Real) -> Value<Self>;
    fn ln_2(self) -> Value<Self>;
    fn ln_10(self) -> Value<Self>;
}

/// The outcome of an operation that can fail.
pub type Value<A> = Result<<A as Arithmetic>::Real, <A as Arithmetic>::Failure>;

/// Balls with midpoints of about `bits` bits. The one long operation of a formula reports all of the
/// context's progress.
#[derive(Clone, Copy)]
pub struct Balls<'a> {
    pub bits: u64,
    pub context: Context<'a>,
}

impl Arithmetic for Balls<'_> {
    type Real = Ball;
    type Failure = Error;

    fn one(self) -> Ball {
        1.into()
    }

    fn is_negative(self, x: &Ball) -> bool {
        x.leans_negative()
    }

    fn negated_if(self, x: Ball, negate: bool) -> Ball {
        x.negated_if(negate)
    }

    fn shifted(self, x: Ball, shift: i64) -> Ball {
        x.shifted(shift)
    }

    fn add(self, a: &Ball, b: &Ball) -> Ball {
        a.add(b, self.bits)
    }

    fn sub(self, a: &Ball, b: &Ball) -> Ball {
        a.sub(b, self.bits)
    }

    fn mul(self, a: &Ball, b: &Ball) -> Ball {
        a.mul(b, self.bits)
    }

    fn square(self, x: &Ball) -> Ball {
        x.square(self.bits)
    }

    fn div(self, a: &Ball, b: &Ball) -> Value<Self> {
        self.context.check()?;
        a.div(b, self.bits)
    }

    fn sqrt(self, x: &Ball) -> Value<Self> {
        self.context.check()?;
        x.sqrt(self.bits)
    }

    fn exp(self, x: &Ball) -> Value<Self> {
        enclose::exp(x, self.bits, self.context)
    }

    fn ln(self, x: &Ball) -> Value<Self> {
        enclose::ln(x, self.bits, self.context)
    }

    fn circular(self, function: Circular, x: &Ball) -> Value<Self> {
        function.of(x, self.bits, self.context)
    }

    fn ln_2(self) -> Value<Self> {
        emi_series::ln_2(self.bits, self.context.aside())
    }

    fn ln_10(self) -> Value<Self> {
        emi_series::ln_10(self.bits, self.context.aside())
    }
}
