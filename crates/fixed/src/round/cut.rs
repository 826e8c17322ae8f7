//! The usual case of rounding to a precision in bits, where the 64 bits after the last place tell.
//! It takes one pass over the limbs.

use super::{Precision, Rounded, Rounding};
use crate::Ball;
use crate::limits::MAX_TOP;

/// A rounding that a ball has decided.
pub struct Cut<'a> {
    ball: &'a Ball,
    negative: bool,
    count: u64,
    away: bool,
}

impl<'a> Cut<'a> {
    /// For `count` bits of the value with this sign and the size of `ball`, if that is easy.
    #[inline(always)]
    pub fn new(ball: &'a Ball, negative: bool, count: u64, rounding: Rounding) -> Option<Cut<'a>> {
        let (mid, exponent, radius) = ball.parts();
        let spare = mid.bits() as i64 - count as i64;
        let (fraction, reach) =
            (mid.window(spare - 64), radius.shifted(64 - spare - exponent).ceiling());
        let from_half = fraction & (u64::MAX >> 1);
        if from_half <= reach || (u64::MAX >> 1) - from_half <= reach || ball.top().abs() > MAX_TOP
        {
            return None;
        }
        let away = rounding.goes_away(negative, fraction >> 63 == 1);
        // A carry out of the lowest limb, or into a new top bit, is left to the general case.
        let ones = u64::MAX >> 64u64.saturating_sub(count);
        (!away || mid.window(spare) & ones != ones).then_some(Cut { ball, negative, count, away })
    }

    /// The result. It is built last and in its place, since moving it would stall the processor.
    #[inline(always)]
    pub fn rounded(self) -> Rounded {
        let Cut { ball, negative, count, away } = self;
        let direction = Rounding::direction(negative, away);
        let (units, exponent) = (ball.mantissa().leading(count, away), ball.top() - count as i64);
        Rounded::finite(negative, units, exponent, Precision::Bits(count), direction)
    }
}
