//! One limb of a quotient, from the top two limbs of the rest and of the divisor.
//!
//! The estimate is found with a limb after the point, so it is hardly ever wrong, and three
//! products that do not wait for one another give it.

use crate::kernel::word::{add_carry, div_wide, mul_add};

/// The two limbs after the point of a number `y` with `1/δ - 40/B² < y < 1/δ`, for every `δ` that
/// starts with two given limbs.
#[derive(Clone, Copy)]
pub struct Estimator {
    high: u64,
    low: u64,
}

impl Estimator {
    /// For a divisor that starts with `first`, whose top bit is set, and `second`.
    ///
    /// Let `d` be those limbs plus `1/B²`, so that `1/d` is below `1/δ` by at most `4/B²`. One limb
    /// `w` gives `z = 1 + w/B <= 1/d`, with `e = 1 - d·z` at most `3/B`. Newton's step `z + z·e`
    /// is below `1/d` by `e²/d <= 18/B²`. Rounding `e` down to a multiple of `4/B²` loses at most
    /// `8/B²` more, and rounding the product down under `4/B²`.
    #[inline(always)]
    pub fn new(first: u64, second: u64) -> Estimator {
        let w = if first == u64::MAX { 0 } else { div_wide(!first, 0, first + 1).0 };
        let wide = |(low, high): (u64, u64)| u128::from(high) << 64 | u128::from(low);
        let (fraction, whole) = mul_add(second, w, w, 0);
        let product = wide(mul_add(first, w, whole, u64::from(fraction != 0)));
        let e = ((wide((!second, !first)) - product) >> 2) as u64;
        let y = wide((0, w)) + ((u128::from(e) + u128::from(mul_add(e, w, 0, 0).1)) << 2);
        Estimator { high: (y >> 64) as u64, low: y as u64 }
    }

    /// The limbs after the point, least significant first.
    #[inline(always)]
    pub fn limbs(self) -> [u64; 2] {
        [self.low, self.high]
    }

    /// The whole part of a number that is at most `r/δ` and less than `45/B` below it, for every
    /// `r` that starts with `first + second/B`; or `None` if that does not fit a limb.
    ///
    /// `y` loses under `40/B`, the later limbs of `r` under `2/B`, and the three parts of the
    /// product that are left out under `1/B` each.
    #[inline(always)]
    pub fn limb(self, first: u64, second: u64) -> Option<u64> {
        let (fraction, whole) =
            mul_add(first, self.high, mul_add(second, self.high, 0, 0).1, second);
        let carry = fraction.overflowing_add(mul_add(first, self.low, 0, 0).1).1;
        let (limb, overflows) = add_carry(whole, first, carry);
        (!overflows).then_some(limb)
    }
}
