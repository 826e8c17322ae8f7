//! Exact comparison, without multiplying out huge exponents.

use super::{Class, Number};
use crate::Ball;
use core::cmp::Ordering;

impl Number {
    /// Compares the sizes of two numbers that are not NaN.
    #[doc(hidden)]
    pub fn cmp_abs(&self, other: &Number) -> Ordering {
        let rank = |number: &Number| (number.class == Class::Infinite, !number.is_zero());
        if rank(self) != (false, true) || rank(other) != (false, true) {
            return rank(self).cmp(&rank(other));
        }
        let ratio = self.quotient(other).with_sign(false);
        // The ratio can be 1 only if its integers are long enough to cancel its powers.
        let length = ratio.numerator.bits() + ratio.denominator.bits();
        let may_be_one = ratio.twos.unsigned_abs().max(ratio.fives.unsigned_abs()) <= length;
        if may_be_one && length < 1000 {
            return ratio.cmp_one_exactly();
        }
        let mut bits = 64;
        loop {
            if let Some(order) = ratio.to_ball(bits).compare(&Ball::from(1)) {
                return order;
            }
            if may_be_one {
                return ratio.cmp_one_exactly();
            }
            bits *= 4;
        }
    }

    fn cmp_one_exactly(&self) -> Ordering {
        let (numerator, denominator) = self.to_fraction();
        numerator.cmp(&denominator)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        if self.is_nan() || other.is_nan() {
            return None;
        }
        let is_below_zero = |number: &Number| number.negative && !number.is_zero();
        Some(match (is_below_zero(self), is_below_zero(other)) {
            (false, false) => self.cmp_abs(other),
            (true, true) => other.cmp_abs(self),
            (left, right) => right.cmp(&left),
        })
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}
