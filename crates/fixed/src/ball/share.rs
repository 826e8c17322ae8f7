//! The terms of a radius, which are multiplied and summed with one rounding in place of many.
//!
//! A *factor* has a mantissa of at most 2^31, and a *product* one of at most 2^62. An infinite
//! magnitude is only very large here, so the caller looks out for it.

use super::mag::Mag;
use crate::int::Int;

/// `mantissa·2^exponent`. Zero's exponent is very low, and where another is lower a total only
/// rounds up further.
#[derive(Clone, Copy)]
pub struct Share(u64, i64);

impl Share {
    pub const ZERO: Share = Share(0, -(1 << 61));

    /// With a mantissa of 31 bits.
    #[inline(always)]
    pub fn of(size: Mag) -> Share {
        let (mantissa, _) = size.parts();
        Share(mantissa, size.ceiling_log2() - 31)
    }

    /// At least the size of `mid·2^exponent`, with a mantissa from 2^30 to 2^31.
    #[inline(always)]
    pub fn above(mid: &Int, exponent: i64) -> Share {
        let (first, second) = match *mid.limbs() {
            [] => return Share::ZERO,
            [only] => (only, 0),
            [.., second, first] => (first, second),
        };
        let top = (u128::from(first) << 64 | u128::from(second)) << (first.leading_zeros() % 64);
        let is_cut = (top << 31 != 0) | (mid.limbs().len() > 2);
        Share((top >> 97) as u64 + u64::from(is_cut), exponent + mid.bits() as i64 - 31)
    }

    /// As [`Share::above`], for a fraction of `2^top` whose first limb has its top bit set.
    #[inline(always)]
    pub fn above_mantissa(first: u64, top: i64) -> Share {
        Share((first >> 33) + 1, top - 31)
    }

    /// `2^exponent`, as a product.
    #[inline(always)]
    pub fn unit(exponent: i64) -> Share {
        Share(1 << 60, exponent - 60)
    }

    #[inline(always)]
    pub fn times(self, other: Share) -> Share {
        Share(self.0 * other.0, self.1 + other.1)
    }

    /// A product, rounded up to at most 2^31, so that it can be a factor.
    #[inline(always)]
    pub fn rounded(self) -> Share {
        Share(self.0.div_ceil(1 << 31), self.1 + 31)
    }

    /// At most `size - radius`, for a size from [`Share::above`], if the radius is below its last
    /// bit.
    #[inline(always)]
    pub fn least(self, radius: Mag) -> Option<Mag> {
        (self.0 != 0 && radius.ceiling_log2() <= self.1).then(|| Mag::below(self.0 - 2, self.1))
    }

    /// At least `1/size`, for a size that is not zero.
    #[inline(always)]
    pub fn reciprocal(size: Mag) -> Share {
        let Share(mantissa, exponent) = Share::of(size);
        Share((1u64 << 61).div_ceil(mantissa), -61 - exponent)
    }

    /// As a product.
    #[inline(always)]
    pub fn alone(self) -> Share {
        Share(self.0 << 30, self.1 - 30)
    }

    /// At least the sum of up to four products, rounded once. Each is at most 2^62 and one is less.
    #[inline(always)]
    pub fn total<const N: usize>(shares: [Share; N]) -> Mag {
        let exponent = shares.iter().fold(i64::MIN, |most, share| most.max(share.1));
        let aligned = |share: &Share| share.0.div_ceil(1 << (exponent - share.1).min(63));
        Mag::above(shares.iter().map(aligned).sum(), exponent)
    }
}
