//! To and from the exact numbers and rounded results of the other crates.

use super::parts::{Head, Parts};
use super::{Outcome, Target};
use emi_fixed::engine::Int;
use emi_fixed::{Error, Number, Precision, Rounded};

#[inline]
pub fn to_number(x: Parts) -> Number {
    let size = if x.head.is_ordinary() {
        let limbs = x.significant();
        Number::dyadic(Int::from_limbs(limbs), x.head.exponent() - 64 * limbs.len() as i64)
    } else if x.head.is_zero() {
        0.into()
    } else {
        if x.head.is_nan() { f64::NAN } else { f64::INFINITY }.into()
    };
    size.with_sign(x.head.is_negative())
}

/// The number, rounded once.
pub fn from_number(target: Target, x: &Number) -> Result<Outcome, Error> {
    let (numerator, denominator, twos, fives) = x.parts();
    if x.is_ordinary() && denominator.is_one() && fives == 0 {
        let limbs = numerator.limbs();
        return Ok(target.round(x.is_sign_negative(), limbs, twos + 64 * limbs.len() as i64));
    }
    match x.round(Precision::Bits(target.bits()), target.rounding()) {
        Ok(rounded) => Ok(from_rounded(target, &rounded)),
        Err(error) if error.extreme().is_some() => Ok(from_refusal(target, &error)),
        Err(error) => Err(error),
    }
}

/// A result that has the target's precision and rounding, and any exponent.
#[inline]
pub fn from_rounded(target: Target, rounded: &Rounded) -> Outcome {
    let ((units, exponent), negative) = (rounded.scaled(), rounded.is_sign_negative());
    if units.is_zero() {
        let head = match rounded.is_finite() {
            true => Head::zero(negative),
            false if rounded.is_nan() => Head::NAN,
            false => Head::infinity(negative),
        };
        return (target.special(head).0, rounded.direction());
    }
    let bits = units.bits() as i64;
    units.read_window(bits - 64 * target.mantissa.len() as i64, target.mantissa);
    target.confine(negative, exponent + bits, rounded.direction())
}

/// What stands for a result that was refused: NaN, unless that was for its exponent.
#[cold]
pub fn from_refusal(target: Target, error: &Error) -> Outcome {
    match error.extreme() {
        Some(extreme) => target.past_range(extreme, extreme.is_large),
        None => target.special(Head::NAN),
    }
}
