//! Arithmetic on balls. Below, the operands are `a ± r` and `b ± s`.

use super::{Ball, Mag, check_bits};
use crate::int::Int;
use crate::limits::MAX_WORKING_BITS;
use crate::{Error, ErrorKind};
use alloc::borrow::Cow;

/// The fewest dropped limbs for which a high product is the faster: the `ball-product` column of
/// `benches/peers/flint` shows it.
const LEAST_DROP: u64 = 3;

/// Makes every request for bits one that the arithmetic can serve.
#[inline]
fn usable(bits: u64) -> u64 {
    bits.clamp(2, MAX_WORKING_BITS)
}

impl Ball {
    /// The sum.
    pub fn add(&self, other: &Ball, bits: u64) -> Ball {
        self.add_signed(other, false, usable(bits))
    }

    /// The difference.
    pub fn sub(&self, other: &Ball, bits: u64) -> Ball {
        self.add_signed(other, true, usable(bits))
    }

    fn add_signed(&self, other: &Ball, subtract: bool, bits: u64) -> Ball {
        if other.mid.is_zero() {
            return self.truncated(bits).widened(other.radius);
        }
        if self.mid.is_zero() {
            return other.truncated(bits).negated_if(subtract).widened(self.radius);
        }
        // Operands that can cancel are added exactly. Only one that is far smaller than
        // the other is cut, so that a wide gap between exponents costs nothing.
        let span = bits.max(self.mid.bits()).max(other.mid.bits()) as i64 + 2;
        let grid = self.exponent.min(other.exponent).max(self.top().max(other.top()) - span);
        let (mut sum, lost) = self.mid_on_grid(grid);
        let mut radius = self.radius + other.radius + lost;
        let addend = if other.exponent == grid {
            Cow::Borrowed(&other.mid)
        } else {
            let (mid, lost) = other.mid_on_grid(grid);
            radius = radius + lost;
            Cow::Owned(mid)
        };
        if subtract {
            sum -= &addend;
        } else {
            sum += &addend;
        }
        Ball::new(sum, grid, radius).trimmed(bits)
    }

    /// This ball, or a shorter copy if it has far more than `bits` bits.
    fn shortened(&self, bits: u64) -> Cow<'_, Ball> {
        if self.mid.bits() > bits + 128 {
            Cow::Owned(self.truncated(bits + 8))
        } else {
            Cow::Borrowed(self)
        }
    }

    /// The product.
    pub fn mul(&self, other: &Ball, bits: u64) -> Ball {
        let bits = usable(bits);
        self.shortened(bits).mul_short(&other.shortened(bits), bits)
    }

    /// The square.
    pub fn square(&self, bits: u64) -> Ball {
        let bits = usable(bits);
        let short = self.shortened(bits);
        short.mul_short(&short, bits)
    }

    /// The error is at most `(|a| + r)·s + |b|·r`.
    fn mul_short(&self, other: &Ball, bits: u64) -> Ball {
        let radius = self.size_above() * other.radius
            + Mag::above_int(&other.mid, other.exponent) * self.radius;
        let exponent = self.exponent + other.exponent;
        let drop = (self.mid.bits() + other.mid.bits()).saturating_sub(bits + 4) / 64;
        // Where only zeros would be dropped, the whole product keeps an exact result exact.
        if drop < LEAST_DROP || self.mid.trailing_zeros() + other.mid.trailing_zeros() >= 64 * drop
        {
            return Ball::new(&self.mid * &other.mid, exponent, radius).trimmed(bits);
        }
        Ball::within(self.mid.mul_high(&other.mid, drop as usize), exponent + 64 * drop as i64, 2)
            .widened(radius)
    }

    /// The quotient.
    ///
    /// # Errors
    /// [`ErrorKind::Domain`] if the divisor is zero, [`ErrorKind::Undecided`] if it may be,
    /// and [`ErrorKind::Limit`] if `bits` is past the limit.
    pub fn div(&self, divisor: &Ball, bits: u64) -> Result<Ball, Error> {
        check_bits(bits)?;
        let least = divisor.size_below();
        if least.is_zero() {
            return Err(match divisor.sign() {
                Some(sign) if sign.is_eq() => Error::new(ErrorKind::Domain, "division by zero"),
                _ => Error::new(ErrorKind::Undecided, "the divisor may be zero"),
            });
        }
        let shift = (usable(bits) + 2 + divisor.mid.bits()) as i64 - self.mid.bits() as i64;
        let (mid, exact) = self.mid.div_approx(&divisor.mid, shift);
        let quotient =
            Ball::within(mid, self.exponent - divisor.exponent - shift, if exact { 0 } else { 2 });
        if self.is_exact() && divisor.is_exact() {
            return Ok(quotient);
        }
        // `|x/y - a/b| = |(x - a) - (a/b)(y - b)| / |y|`.
        let error = (self.radius + quotient.size_above() * divisor.radius).div_above(least);
        Ok(quotient.widened(error))
    }

    /// The square root.
    ///
    /// # Errors
    /// [`ErrorKind::Domain`] if the ball is negative, [`ErrorKind::Undecided`] if it may
    /// be, and [`ErrorKind::Limit`] if `bits` is past the limit.
    pub fn sqrt(&self, bits: u64) -> Result<Ball, Error> {
        check_bits(bits)?;
        match self.sign() {
            None => {
                return Err(Error::new(
                    ErrorKind::Undecided,
                    "the number under a square root may be negative",
                ));
            }
            Some(sign) if sign.is_lt() => {
                return Err(Error::new(ErrorKind::Domain, "square root of a negative number"));
            }
            Some(sign) if sign.is_eq() => return Ok(Ball::ZERO),
            Some(_) => {}
        }
        let (half, len) = ((self.top() + 1) >> 1, (bits.max(8) + 3).div_ceil(64));
        let root = self.mid.sqrt_of_fraction((2 * half - self.exponent) as u64, len as usize);
        let root = Ball::within(root, half - 64 * len as i64, 2);
        if self.is_exact() {
            return Ok(self.exact_root(&root).unwrap_or(root));
        }
        // `|√x - √a| = |x - a| / (√x + √a)`.
        let error = self.radius.div_above(root.size_below());
        Ok(root.widened(error))
    }

    /// The root of an exact ball, if that is exact too and fits in `near`'s precision.
    #[inline]
    fn exact_root(&self, near: &Ball) -> Option<Ball> {
        // An exact root is a multiple of `2^grid`, and at most 1 from `near` in its last place.
        let grid = (self.exponent + self.mid.trailing_zeros() as i64) >> 1;
        let spare = u64::try_from(grid - near.exponent).ok().filter(|&spare| spare >= 2)?;
        if near.mid.window(0).wrapping_add(1) & (u64::MAX >> (64 - spare.min(64))) > 2 {
            return None;
        }
        let root = &(&near.mid + &Int::one()) >> spare;
        (root.square() == self.mid.shifted(self.exponent - 2 * grid))
            .then(|| Ball::exact(root, grid))
    }

    /// `self` to a power.
    pub fn pow(&self, exponent: u64, bits: u64) -> Ball {
        // Each squaring doubles the relative error.
        let length = u64::BITS - exponent.leading_zeros();
        let bits = usable(bits) + u64::from(length) + 2;
        (0..length).rev().fold(Ball::from(1), |power, bit| {
            let square = power.square(bits);
            if exponent >> bit & 1 == 1 { square.mul(self, bits) } else { square }
        })
    }

    /// `self·5^exponent`.
    #[doc(hidden)]
    pub fn mul_power_of_five(&self, exponent: i64, bits: u64) -> Ball {
        let power = match exponent.unsigned_abs() {
            small @ ..=55 => Ball::from(5u128.pow(small as u32)),
            large => Ball::from(5u64.pow(27))
                .pow(large / 27, bits + 16)
                .mul(&5u64.pow((large % 27) as u32).into(), bits + 16),
        };
        if exponent >= 0 {
            return self.mul(&power, bits);
        }
        self.div(&power, usable(bits)).unwrap_or(Ball::around_zero(Mag::INFINITE))
    }
}
