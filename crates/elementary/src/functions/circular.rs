//! The sine and the cosine.

use super::versine::{Curve, sine_and_cosine};
use super::{checked, midpoint};
use crate::pi;
use emi_fixed::engine::{Int, Mag};
use emi_fixed::{Ball, Error};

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
    Ok(sin_cos(x, bits)?.0)
}

/// The cosine of every value in `x`, within about `2^-bits`. Huge arguments are as for [`sin`].
///
/// # Errors
/// If `bits` is past the limit.
pub fn cos(x: &Ball, bits: u64) -> Result<Ball, Error> {
    Ok(sin_cos(x, bits)?.1)
}

/// [`sin`] and [`cos`] for the cost of one.
pub fn sin_cos(x: &Ball, bits: u64) -> Result<(Ball, Ball), Error> {
    let bits = checked(bits)?;
    let (one, radius) = (Mag::power_of_two(0), x.error());
    if radius >= one || x.top() > bits.max(1 << 16) as i64 {
        return Ok((Ball::around_zero(one), Ball::around_zero(one)));
    }
    let (quarters, rest) = reduce(midpoint(x), bits)?;
    let (sine, cosine) = sine_and_cosine(&rest, Curve::Circle, bits)?;
    let (sine, cosine) = if quarters & 1 == 1 { (cosine, -sine) } else { (sine, cosine) };
    // Within the radius, each function's slope is at most the other's size plus the radius.
    let spreads = [&cosine, &sine].map(|other| radius * (other.size_above() + radius).min(one));
    let negate = quarters & 2 == 2;
    Ok((sine.negated_if(negate).widened(spreads[0]), cosine.negated_if(negate).widened(spreads[1])))
}

/// `x` as a number of quarter turns, modulo 4, and a rest below 1 in size.
fn reduce(x: Ball, bits: u64) -> Result<(u64, Ball), Error> {
    if x.top() <= 0 {
        return Ok((0, x));
    }
    let whole_bits = x.top() as u64;
    let bits = bits + whole_bits + 8;
    let quarter = pi(bits)?.shifted(-1);
    // The quotient is within 2^-8, so the rest is at most `(1/2 + 2^-8)·π/2`.
    let (halves, _) = x.div(&quarter, whole_bits + 12)?.mid_on_grid(-1);
    let count = (&(halves.abs() + &Int::one()) >> 1).negated_if(x.mantissa().is_negative());
    let low = count.window(0);
    let quarters = if count.is_negative() { low.wrapping_neg() } else { low } & 3;
    Ok((quarters, x.sub(&quarter.mul(&count.into(), bits), bits)))
}
