//! Rounding a short number, in the usual case that the 64 bits after its last place tell how.

use super::fives::{MOST_FIVES, leading_of_ten};
use super::float::Short;
use super::length::Length;
use crate::int::Int;
use crate::{Precision, Rounded, Rounding};

/// `log10 2`, in units of `2^-64`. No multiple of it by an exponent in range is so near an integer
/// that the last bit matters.
const LOG10_TWO: i128 = 0x4d10_4d42_7de7_fbcc;

/// A rounding that is decided.
pub struct Decided<const N: usize> {
    units: [u64; N],
    exponent: i64,
    negative: bool,
    away: bool,
}

impl<const N: usize> Length<N> {
    /// The rounding of `x`. If that is not decided, it gives about how many more bits would leave
    /// none of the result's places in doubt.
    #[inline(always)]
    pub(super) fn decide(
        self,
        x: &Short<N>,
        precision: Precision,
        rounding: Rounding,
    ) -> Result<Decided<N>, u64> {
        // The units are the first `count` bits of `scaled`, and the last stands for `exponent`.
        let product;
        let (scaled, count, exponent) = match precision {
            Precision::Bits(count) => (x, count as i64, x.exponent - count as i64),
            Precision::HexPlaces(count) => (x, x.exponent + 4 * count as i64, -4 * count as i64),
            Precision::Digits(count) | Precision::Places(count) => {
                let first = match precision.is_relative() {
                    true => self.decade(x, precision.bits()).ok_or(u64::MAX)?,
                    false => -1,
                };
                let exponent = first + 1 - count as i64;
                product = self.times_fives(x, -exponent);
                (&product, product.exponent - exponent, exponent)
            }
            _ => {
                let format = precision.format().filter(|format| format.is_normal(x.exponent));
                let count = format.ok_or(u64::MAX)?.bits as i64;
                (x, count, x.exponent - count)
            }
        };
        let spare = self.bits() - count;
        if count < 1 || scaled.error + 4 > spare {
            return Err(if count < 1 { u64::MAX } else { (scaled.error + 4 - spare) as u64 });
        }
        // Rounding turns at each half unit. `reach` covers the error, and what follows `fraction`.
        let fraction = self.after(&scaled.mantissa, count as u64);
        let (from_half, reach) = (fraction << 1, 4u64 << (scaled.error + 64 - spare).max(0));
        if from_half <= reach || !from_half <= reach {
            return Err(0);
        }
        let away = rounding.goes_away(x.negative, fraction >> 63 == 1);
        let mut units = self.shifted_down(&scaled.mantissa, spare as u64);
        // A carry out of the lowest limb, or into a new top bit, is left to the general rounding.
        let ones = u64::MAX >> (64 - count).max(0);
        if away & (units[0] & ones == ones) {
            return Err(u64::MAX);
        }
        units[0] += u64::from(away);
        Ok(Decided { units, exponent, negative: x.negative, away })
    }

    /// The 64 bits that follow the first `count`.
    #[inline(always)]
    fn after(self, a: &[u64; N], count: u64) -> u64 {
        let index = self.limbs() - 1 - (count / 64) as usize;
        let pair =
            u128::from(a[index]) << 64 | u128::from(if index > 0 { a[index - 1] } else { 0 });
        (pair << (count % 64) >> 64) as u64
    }

    /// The exponent of the first decimal digit of the midpoint, unless that is so near the next
    /// power of ten that rounding it to `bits` bits could reach that.
    ///
    /// The true value has the same exponent if the rounding is decided, since a power of ten
    /// between the two would be a whole number of units.
    #[inline(always)]
    fn decade(self, x: &Short<N>, bits: u64) -> Option<i64> {
        if x.exponent.unsigned_abs() >= MOST_FIVES {
            return None;
        }
        // `10^least <= 2^(exponent - 1) <= |x| < 2·10^(least + 1)`.
        let least = ((i128::from(x.exponent - 1) * LOG10_TWO) >> 64) as i64;
        let (limb, exponent) = leading_of_ten(least + 1);
        let (own, next) = (self.top(&x.mantissa), u128::from(limb) << (exponent - x.exponent));
        // 16 units of the `bits`th place, and at least 8 for the errors of the two limbs.
        let margin = 1 << 68u64.saturating_sub(bits).max(3);
        (next.abs_diff(own.into()) > margin).then_some(least + i64::from(u128::from(own) > next))
    }
}

impl<const N: usize> Decided<N> {
    /// The result. It is built last and in its place, since moving it would stall the processor.
    #[inline(always)]
    pub fn rounded(&self, on: Length<N>, precision: Precision) -> Rounded {
        let direction = Rounding::direction(self.negative, self.away);
        let units = Int::from_array(&self.units, on.limbs());
        Rounded::finite(self.negative, units, self.exponent, precision, direction)
    }
}
