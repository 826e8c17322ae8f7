//! The arctangent by a named series alone, for timing: no reduction, no table and no cache.

use super::cost::Cost;
use crate::{Error, Number, Precision, Rounded, Rounding};
use emi_fixed::engine::{Context, Goal, Int, threads};
use emi_series::{Ratio, Summation};

/// An argument, as the fraction that the series take.
#[derive(Clone, Debug)]
pub struct RawArgument {
    x: Number,
    /// The sign, as a coefficient, and the size.
    part: [(Int, Ratio); 1],
}

impl RawArgument {
    /// Fails if `x` is not finite, or is too long as a fraction.
    pub fn new(x: &Number) -> Result<RawArgument, Error> {
        let (negative, ratio) = Ratio::of(x)?;
        Ok(RawArgument { x: x.clone(), part: [(Int::one().negated_if(negative), ratio)] })
    }

    /// The zero bits after the point of the result, or one more.
    fn leading_zeros(&self) -> u64 {
        let Ratio { p, q } = &self.part[0].1;
        q.bits().saturating_sub(p.bits()) + 1
    }

    /// The cost of [`atan`](Self::atan), or `None` if the series diverges.
    pub fn cost(&self, summation: Summation, precision: Precision) -> Option<Cost> {
        let Ratio { p, q } = &self.part[0].1;
        if p.is_zero() {
            return Cost::of_arctangents(summation, &[], 0);
        }
        // Logarithms cannot tell a fraction just above 1 from 1.
        if p > q && summation.series() == crate::Series::Maclaurin {
            return None;
        }
        let bits = precision.bits() + self.leading_zeros();
        Cost::of_arctangents(summation, &[[p.log2(), q.log2()]], bits)
    }

    /// The arctangent, rounded to nearest, or an error if the series is too slow to sum.
    pub fn atan(
        &self,
        summation: Summation,
        precision: Precision,
        context: Context,
    ) -> Result<Rounded, Error> {
        precision.check()?;
        if self.x.is_zero() {
            return self.x.round(precision, Rounding::Nearest);
        }
        // Each sum in flight holds a few dozen numbers of the result's length.
        let sums = summation.subintervals().min(threads() as u64);
        let bytes = (precision.bits() + self.leading_zeros()) / 8;
        context.reserve(bytes * 32 * (sums + 1))?;
        Goal::new(precision, Rounding::Nearest).drive(&|| None, |bits| {
            context.attempt(bits);
            let places = bits + self.leading_zeros();
            summation.combination(&self.part, places, context.start())
        })
    }
}
