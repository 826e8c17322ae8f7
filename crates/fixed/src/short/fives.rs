//! Powers of five, which take exact numbers in and decimal digits out.

use super::float::{EXPONENT_BITS, Short};
use super::length::{Length, MOST_LIMBS};
use crate::Number;
use crate::kernel::{Backend, Space, limbs, mul};

/// The limbs of the powers in the table.
pub(super) const TABLE_LIMBS: usize = 10;
/// The largest exponent in the table: the digits that so many limbs hold.
/// WebAssembly has no fixed lengths, and its module is downloaded.
pub(super) const MOST: usize = if cfg!(target_family = "wasm") { 20 } else { 192 };
/// Powers up to this one have exponents in range.
pub(super) const MOST_FIVES: u64 = 1 << (EXPONENT_BITS - 2);
/// `log2 5`, in units of `2^-32`. It is good enough to find the powers' exponents.
const LOG2_FIVE: i64 = 9_972_605_231;

/// The mantissas of `5^-MOST` to `5^MOST`. The compiler finds each from its neighbour, with a limb
/// to spare, so each is less than 2 units too low. Those from `5^0` on are exact.
static POWERS: [[u64; TABLE_LIMBS]; 2 * MOST + 1] = {
    let mut table = [[0; TABLE_LIMBS]; 2 * MOST + 1];
    let (mut rising, mut k) = ([0; WIDE], 0);
    rising[WIDE - 1] = 1 << 63;
    let mut falling = rising;
    while k <= MOST {
        table[MOST + k] = *rising.last_chunk().unwrap();
        table[MOST - k] = *falling.last_chunk().unwrap();
        (rising, falling, k) = (stepped(rising, 5, 1), stepped(falling, 16, 5), k + 1);
    }
    table
};

const WIDE: usize = TABLE_LIMBS + 1;

/// The mantissa of `x·factor/divisor`, cut off. That value is above 1.
const fn stepped(x: [u64; WIDE], factor: u128, divisor: u128) -> [u64; WIDE] {
    let (mut wide, mut carry, mut i) = ([0; WIDE + 1], 0, 0);
    while i <= WIDE {
        carry += if i < WIDE { x[i] as u128 * factor } else { 0 };
        (wide[i], carry, i) = (carry as u64, carry >> 64, i + 1);
    }
    while i > 0 {
        i -= 1;
        carry = carry << 64 | wide[i] as u128;
        (wide[i], carry) = ((carry / divisor) as u64, carry % divisor);
    }
    let (mut mantissa, shift) = ([0; WIDE], wide[WIDE].ilog2() + 1);
    while i < WIDE {
        mantissa[i] = wide[i] >> shift | wide[i + 1] << (64 - shift);
        i += 1;
    }
    mantissa
}

impl<const N: usize> Length<N> {
    /// `5^k`, if the table has it to this length.
    #[inline(always)]
    pub(super) fn tabled_five(self, k: i64) -> Option<Short<N>> {
        let limbs =
            POWERS.get((k + MOST as i64) as usize).filter(|_| N <= TABLE_LIMBS || k >= 0)?;
        let exponent = ((k * LOG2_FIVE) >> 32) + 1;
        Some(Short { mantissa: self.leading(limbs), exponent, error: 1, negative: false })
    }

    /// `5^k` for `k >= 0`, by squaring integers that are cut to one limb more than the length. A cut
    /// loses less than a unit, and each step doubles what has been lost.
    fn power_of_five(self, k: u64) -> Short<N> {
        let (steps, mut space) =
            (u64::BITS - (k / 28).leading_zeros(), Space::<{ 4 * MOST_LIMBS + 8 }>::empty());
        let (mut power, mut next) =
            space.zeroed(4 * self.limbs() + 8).split_at_mut(2 * self.limbs() + 4);
        power[0] = 5u64.pow((k >> steps) as u32);
        let (mut kept, mut dropped) = (0..1, 0);
        for step in (0..steps).rev() {
            let (limbs, len) = (&power[kept.clone()], 2 * kept.len());
            mul::mul(Backend::current(), &mut next[..len], limbs, limbs);
            next[len] = if k >> step & 1 == 1 { limbs::scale(&mut next[..len], 5, 0) } else { 0 };
            let end = limbs::trimmed(&next[..=len]).len();
            kept = end.saturating_sub(self.limbs() + 1)..end;
            (power, next, dropped) = (next, power, 2 * dropped + kept.start as i64);
        }
        let mut power = self.of_limbs(false, &power[kept], 64 * dropped);
        power.error += if dropped > 0 { i64::from(steps) + 1 } else { 0 };
        power
    }

    /// `x·5^k`, where `|k|` is at most about [`MOST_FIVES`].
    #[inline(always)]
    pub(super) fn times_fives(self, x: &Short<N>, k: i64) -> Short<N> {
        match self.tabled_five(k) {
            Some(power) => self.mul(x, &power),
            None => self.times_many_fives(x.apart(), k).apart(),
        }
    }

    #[inline(never)]
    fn times_many_fives(self, x: Short<N>, k: i64) -> Short<N> {
        let power = self.power_of_five(k.unsigned_abs());
        if k < 0 { self.div(&x, &power) } else { self.mul(&x, &power) }
    }

    /// An exact number. It is void if it is zero or not finite, or if an exponent is out of range.
    #[inline(never)]
    pub fn read(self, x: &Number) -> Short<N> {
        // The numerators of infinities and NaN are zero.
        let (negative, fives) = (x.is_sign_negative(), x.fives());
        if !x.denominator().is_one() || fives.unsigned_abs() >= MOST_FIVES {
            return self.read_fraction(x);
        } else if fives == 0 {
            return self.scaled(negative, x.numerator(), x.twos());
        }
        self.times_fives(&self.scaled(negative, x.numerator(), x.twos()), fives)
    }

    #[inline(never)]
    fn read_fraction(self, x: &Number) -> Short<N> {
        let numerator = self.scaled(x.is_sign_negative(), x.numerator(), x.twos());
        let value = self.div(&numerator, &self.scaled(false, x.denominator(), 0));
        match x.fives().unsigned_abs() {
            0 => value,
            fives if fives < MOST_FIVES => self.times_many_fives(value, x.fives()),
            _ => self.void(),
        }
    }
}

/// The top limb and the exponent of `10^k`. The limb is at most 2 off.
#[inline(always)]
pub(super) fn leading_of_ten(k: i64) -> (u64, i64) {
    let on = Length::<2>::FULL;
    let power = on.tabled_five(k).unwrap_or_else(|| on.times_many_fives(on.one(), k).apart());
    (on.top(&power.mantissa), power.exponent + k)
}
