//! The exponential.

use super::common::near_one;
use super::versine::{Curve, sine_and_cosine};
use crate::bounds::{exp_near, expm1_above};
use emi_fixed::engine::{Context, Mag, result_too_large};
use emi_fixed::{Ball, Error, ErrorKind};

/// Arguments below `2^LARGEST` have results whose squares a ball can hold.
const LARGEST: i64 = 55;

/// A little more than `(10^15 + 1)·ln 10`: the results of larger arguments are past the limit.
fn past_results() -> Mag {
    Mag::above(2_302_585_094_000_000, 0)
}

/// Fails if `e^|x|` is certainly too large for a result.
pub fn check_growth(x: &Ball) -> Result<(), Error> {
    if x.size_below() > past_results() { Err(result_too_large()) } else { Ok(()) }
}

/// Fails if `e^x` is certainly too large for a result. If it is certainly too small, this gives a ball
/// around zero that shows as much.
pub fn past_limits(x: &Ball) -> Result<Option<Ball>, Error> {
    match check_growth(x) {
        Err(_) if x.leans_negative() => Ok(Some(Ball::around_zero(exp_near(x, Mag::ZERO)))),
        result => result.map(|()| None),
    }
}

/// As [`exp`] for a value that is to be rounded, which spares the work on one past the limits.
pub fn exp_of_result(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
    match past_limits(x)? {
        Some(tiny) => context.finish().map(|()| tiny),
        None => exp(x, bits, context),
    }
}

/// A bound on `e^-size`, if that is negligible beside 1.
pub fn negligible_exp(size: Mag, bits: u64) -> Option<Mag> {
    // 3/4 is above `ln 2`.
    (size > Mag::above(3 * (bits + 2), -2)).then(|| Mag::power_of_two(-2 - bits as i64))
}

/// `e^x` for every value in `x`, to about `bits` significant bits. Below `-2^55` it is a tiny ball
/// around zero.
pub fn exp(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
    let (negative, radius) = (x.leans_negative(), x.error());
    if !negative && x.size_below().ceiling_log2() > LARGEST {
        return Err(Error::new(
            ErrorKind::Limit,
            "the argument of an exponential must be below 2^55",
        ));
    }
    if x.top() > LARGEST || radius.ceiling_log2() > 0 {
        return context.finish().map(|()| Ball::around_zero(exp_near(x, Mag::ZERO)));
    }
    if let Some(one) = near_one(x, 1, bits, context) {
        return one;
    }
    let value = of_midpoint(x, bits + 2, context)?;
    let spread = value.size_above() * expm1_above(radius);
    Ok(value.widened(spread))
}

fn of_midpoint(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
    let (sinh, cosh) = sine_and_cosine(&x.centre().abs(), Curve::Hyperbola, bits)?;
    let growth = cosh.add(&sinh, bits);
    context.finish()?;
    if x.leans_negative() { Ball::from(1).div(&growth, bits) } else { Ok(growth) }
}
