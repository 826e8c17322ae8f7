//! A function by a named series alone, for timing: no reduction, no table and no cache.

use super::cost::Cost;
use super::subject::check_argument;
use crate::{Error, ErrorKind, Number, Precision, Rounded, Rounding, Series};
use alloc::format;
use emi_fixed::engine::{Context, Goal, Int, threads_for};
use emi_series::{Inverse, Length, Ratio, Summation};

/// A function and its argument, as the fraction that the series take.
#[derive(Clone, Debug)]
pub struct RawArgument {
    inverse: Inverse,
    /// The sign, as a coefficient, and the size.
    part: [(Int, Ratio); 1],
}

impl RawArgument {
    /// For `atan x`, `atanh x` or `ln x`. Fails if `x` is outside the domain, or is too long as a
    /// fraction.
    pub fn new(inverse: Inverse, x: &Number) -> Result<RawArgument, Error> {
        check_argument(inverse, x)?;
        let (mut negative, mut ratio) = Ratio::of(x)?;
        if inverse == Inverse::Log1p {
            // Equal parts of `[x, 1]` and of `[1, 1/x]` have the same series.
            let Ratio { p, q } = ratio;
            negative = p < q;
            ratio = Ratio { p: (&p - &q).abs(), q: p.min(q) };
        }
        Ok(RawArgument { inverse, part: [(Int::one().negated_if(negative), ratio)] })
    }

    /// The zero bits after the point of the result, or one more.
    fn leading_zeros(&self) -> u64 {
        let Ratio { p, q } = &self.part[0].1;
        q.bits().saturating_sub(p.bits()) + 1
    }

    /// The cost of [`sum`](Self::sum), or `None` if the series diverges.
    pub fn cost(&self, summation: Summation, precision: Precision) -> Option<Cost> {
        let ratio @ Ratio { p, q } = &self.part[0].1;
        let bits = precision.bits() + self.leading_zeros();
        match self.inverse {
            _ if p.is_zero() => Some(Cost::NOTHING),
            // Logarithms cannot tell a fraction just above 1 from 1.
            Inverse::Atan if p > q && summation.series() == Series::Maclaurin => None,
            Inverse::Atan => Cost::of_arctangents(summation, &[[p.log2(), q.log2()]], bits),
            inverse => Cost::of_logarithms(summation.of(inverse), ratio, bits),
        }
    }

    /// Fails if the series diverges, or if its work is out of all proportion to the precision.
    pub fn check_work(&self, summation: Summation, precision: Precision) -> Result<(), Error> {
        precision.check()?;
        let (summation, ratio) = (summation.of(self.inverse), &self.part[0].1);
        if ratio.p.is_zero() {
            return Ok(());
        }
        // The gain is a bound from below, and may fall short by this much.
        if summation.gain(ratio) < -1e-6 {
            let message = format!("the {} series diverges at this argument", summation.series());
            return Err(Error::new(ErrorKind::Domain, message));
        }
        let places = precision.bits() + self.leading_zeros();
        summation.check_work(ratio, summation.slowest(), Length::Converged, places)
    }

    /// The function's value, or an error if the series is too slow to sum.
    pub fn sum(
        &self,
        summation: Summation,
        precision: Precision,
        rounding: Rounding,
        context: Context,
    ) -> Result<Rounded, Error> {
        precision.check()?;
        let (summation, (sign, ratio)) = (summation.of(self.inverse), &self.part[0]);
        if ratio.p.is_zero() {
            context.start().finish()?;
            return Number::from(0).with_sign(sign.is_negative()).round(precision, rounding);
        }
        // Each sum in flight holds a few dozen numbers of the result's length.
        let sums = summation.subintervals().min(threads_for(precision.bits() >= 1 << 16) as u64);
        let bytes = (precision.bits() + self.leading_zeros()) / 8;
        context.reserve(bytes * 32 * (sums + 1))?;
        Goal::new(precision, rounding).drive(&|| None, |bits| {
            context.attempt(bits);
            let places = bits + self.leading_zeros();
            summation.combination(&self.part, places, context.start())
        })
    }
}
