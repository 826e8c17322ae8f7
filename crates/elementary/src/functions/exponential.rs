//! The exponential, and the hyperbolic sine and cosine.

use super::bounds::{exp_above, exp_near, expm1_above};
use super::versine::{Curve, sine_and_cosine};
use super::{checked, midpoint};
use emi_fixed::engine::Mag;
use emi_fixed::{Ball, Error, ErrorKind};

/// Arguments below `2^LARGEST` have results whose squares a ball can hold.
const LARGEST: i64 = 55;

fn too_large() -> Error {
    Error::new(ErrorKind::Limit, "the argument of an exponential must be below 2^55")
}

/// `e^x` for every value in `x`, to about `bits` significant bits.
///
/// Below `-2^55` the result is a tiny ball around zero.
///
/// ```
/// use emi_elementary::{Ball, Precision, Rounding, exp};
///
/// let e = exp(&Ball::from(1), 80)?.round(Precision::Digits(20), Rounding::Nearest)?;
/// assert_eq!(e.to_string(), "2.7182818284590452354");
/// # Ok::<(), emi_elementary::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Limit`] if `x` is above `2^55` or `bits` is past the limit.
pub fn exp(x: &Ball, bits: u64) -> Result<Ball, Error> {
    let bits = checked(bits)? + 2;
    let (negative, radius) = (x.mantissa().is_negative(), x.error());
    if !negative && x.size_below().ceiling_log2() > LARGEST {
        return Err(too_large());
    }
    if x.top() > LARGEST || radius.ceiling_log2() > 0 {
        return Ok(Ball::around_zero(exp_near(x, Mag::ZERO)));
    }
    let (sinh, cosh) = sine_and_cosine(&midpoint(x).negated_if(negative), Curve::Hyperbola, bits)?;
    let growth = cosh.add(&sinh, bits);
    let value = if negative { Ball::from(1).div(&growth, bits)? } else { growth };
    let spread = value.size_above() * expm1_above(radius);
    Ok(value.widened(spread))
}

/// `sinh x` and `cosh x` for every value in `x`, to about `bits` significant bits.
pub fn sinh_cosh(x: &Ball, bits: u64) -> Result<(Ball, Ball), Error> {
    let bits = checked(bits)?;
    let radius = x.error();
    if x.size_below().ceiling_log2() > LARGEST {
        return Err(too_large());
    }
    if x.top() > LARGEST || radius.ceiling_log2() > 0 {
        let anything = Ball::around_zero(exp_above(x.size_above()));
        return Ok((anything.clone(), anything));
    }
    let (sinh, cosh) = sine_and_cosine(&midpoint(x), Curve::Hyperbola, bits)?;
    // By the addition formulas each moves at most `cosh x·(sinh r + cosh r - 1)`.
    let spread = cosh.size_above() * expm1_above(radius);
    Ok((sinh.widened(spread), cosh.widened(spread)))
}
