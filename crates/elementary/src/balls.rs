//! Four functions on balls, each in one call.

use crate::enclose::{self, Circular};
use emi_fixed::engine::{Context, Mag};
use emi_fixed::{Ball, Error, MAX_BITS};
use emi_series::bounds::{exp_above, expm1_above};

/// The precision to work towards, if `bits` is within the limit.
fn checked(bits: u64) -> Result<u64, Error> {
    if bits > MAX_BITS {
        let limit = format_args!("at most {MAX_BITS} bits");
        return Err(Error::limit("the working precision", limit, bits));
    }
    Ok(bits.max(16))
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
/// [`Limit`](crate::ErrorKind::Limit) if `x` is above `2^55` or `bits` is past the limit.
pub fn exp(x: &Ball, bits: u64) -> Result<Ball, Error> {
    enclose::exp(x, checked(bits)?, Context::NONE)
}

/// `ln x` for every value in `x`, to about `bits` significant bits.
///
/// ```
/// use emi_elementary::{Ball, Precision, Rounding, ln};
///
/// let log = ln(&Ball::from(2), 80)?.round(Precision::Digits(20), Rounding::Nearest)?;
/// assert_eq!(log.to_string(), "0.69314718055994530942");
/// # Ok::<(), emi_elementary::Error>(())
/// ```
///
/// # Errors
/// [`Domain`](crate::ErrorKind::Domain) if `x` is zero or negative, [`Undecided`](crate::ErrorKind::Undecided) if it may be,
/// and [`Limit`](crate::ErrorKind::Limit) if `bits` is past the limit.
pub fn ln(x: &Ball, bits: u64) -> Result<Ball, Error> {
    enclose::ln(x, checked(bits)?, Context::NONE)
}

/// The sine of every value in `x`, within about `2^-bits`, and to that many significant bits
/// if `x` is below 1 in size.
///
/// An argument with more than `max(bits, 65536)` bits before the point gives `0 ± 1`.
///
/// ```
/// use emi_elementary::{Ball, Precision, Rounding, sin};
///
/// let sine = sin(&Ball::from(1), 80)?.round(Precision::Digits(20), Rounding::Nearest)?;
/// assert_eq!(sine.to_string(), "0.84147098480789650665");
/// # Ok::<(), emi_elementary::Error>(())
/// ```
///
/// # Errors
/// If `bits` is past the limit.
pub fn sin(x: &Ball, bits: u64) -> Result<Ball, Error> {
    circular(Circular::Sin, x, checked(bits)?)
}

/// The cosine of every value in `x`, within about `2^-bits`. Huge arguments are as for [`sin`].
///
/// # Errors
/// If `bits` is past the limit.
pub fn cos(x: &Ball, bits: u64) -> Result<Ball, Error> {
    circular(Circular::Cos, x, checked(bits)?)
}

/// `0 ± 1`, if the ball is so wide or so large that nothing more is said of its sine and cosine.
fn anywhere(x: &Ball, bits: u64) -> Option<Ball> {
    let one = Mag::power_of_two(0);
    (x.error() >= one || x.top() > bits.max(1 << 16) as i64).then(|| Ball::around_zero(one))
}

fn circular(function: Circular, x: &Ball, bits: u64) -> Result<Ball, Error> {
    anywhere(x, bits).map(Ok).unwrap_or_else(|| {
        let (quarters, rest) = enclose::reduce(x, bits + 4, Context::NONE)?;
        function.past(quarters, &rest, bits, Context::NONE)
    })
}

/// [`sin`] and [`cos`] for the cost of one.
pub fn sin_cos(x: &Ball, bits: u64) -> Result<(Ball, Ball), Error> {
    let bits = checked(bits)?;
    match anywhere(x, bits) {
        Some(anywhere) => Ok((anywhere.clone(), anywhere)),
        None => enclose::sin_cos(x, bits, Context::NONE),
    }
}

/// `sinh x` and `cosh x` for every value in `x`, to about `bits` significant bits.
pub fn sinh_cosh(x: &Ball, bits: u64) -> Result<(Ball, Ball), Error> {
    let (bits, size) = (checked(bits)?, x.size_above());
    let zeros = (-size.ceiling_log2()).max(0) as u64;
    if zeros > bits / 2 + 2 {
        // The series' tails are less than `|x|³` and `x²`.
        return Ok((
            x.truncated(bits + 4).widened(size.pow(3)),
            Ball::from(1).widened(size.pow(2)),
        ));
    } else if x.error().ceiling_log2() > 0 && x.size_below().ceiling_log2() <= 55 {
        let anything = Ball::around_zero(exp_above(size));
        return Ok((anything.clone(), anything));
    }
    let bits = bits + zeros + 4;
    let growth = enclose::exp(&x.centre().abs(), bits, Context::NONE)?.shifted(-1);
    let decay = Ball::from(1).div(&growth, bits)?.shifted(-2);
    let (sinh, cosh) = (growth.sub(&decay, bits), growth.add(&decay, bits));
    // By the addition formulas each moves at most `cosh x·(sinh r + cosh r - 1)`.
    let spread = cosh.size_above() * expm1_above(x.error());
    Ok((sinh.negated_if(x.leans_negative()).widened(spread), cosh.widened(spread)))
}
