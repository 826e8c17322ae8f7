//! Operands that find faults, and rounding by its definition on `num-bigint`'s fractions.

use emi_fixed::{BigInt, BigRational, Number, Precision::Bits, Rounding};
use emi_float::Float;
use fastrand::Rng;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;

/// An integer of exactly so many bits: random ones, or long runs, or few and then zeros.
pub fn mantissa(rng: &mut Rng, bits: u64) -> BigInt {
    let (kind, mut value, mut left) = (rng.u8(..4), BigInt::one(), bits - 1);
    while left > 0 {
        let run = left.min(rng.u64(1..=if kind < 2 { 64 } else { bits }));
        let filling = match kind {
            0 => BigInt::from(rng.u64(..) >> (64 - run)),
            1 if left == bits - 1 => BigInt::from(rng.u64(..) >> (64 - run)),
            1 => BigInt::zero(),
            _ => BigInt::from(rng.u8(..2)) * ((BigInt::one() << run) - 1),
        };
        (value, left) = ((value << run) + filling, left - run);
    }
    value
}

/// A number whose exponent is within `spread` of zero.
pub fn float(rng: &mut Rng, bits: u64, spread: i32) -> Float {
    let size = Float::new(mantissa(rng, bits), Bits(bits)).unwrap();
    size.ldexp(rng.i32(-spread..=spread) - bits as i32) * [1, -1][rng.usize(..2)]
}

/// Precisions on both sides of each length at which the code changes.
pub fn bits(rng: &mut Rng) -> u64 {
    let most = [3, 10, 10, 24][rng.usize(..4)];
    let limbs = rng.u64(1..=most);
    64 * limbs - [0, 0, 1, 63, rng.u64(..64)][rng.usize(..5)]
}

/// A fraction with a positive denominator. It is never reduced, which would take most of the time.
#[derive(Clone, Debug)]
pub struct Exact(pub BigInt, pub BigInt);

impl Exact {
    pub fn of(x: impl Into<Number>) -> Exact {
        let (numerator, denominator) = BigRational::try_from(&x.into()).unwrap().into();
        Exact(numerator, denominator)
    }

    pub fn add(&self, other: &Exact) -> Exact {
        Exact(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1)
    }

    pub fn neg(&self) -> Exact {
        Exact(-&self.0, self.1.clone())
    }

    pub fn mul(&self, other: &Exact) -> Exact {
        Exact(&self.0 * &other.0, &self.1 * &other.1)
    }

    pub fn recip(&self) -> Exact {
        Exact(&self.1 * self.0.signum(), self.0.abs())
    }

    pub fn trunc(&self) -> Exact {
        Exact(&self.0 / &self.1, 1.into())
    }

    /// The root, or if that has more than `bits + 1` bits, a number that rounds as it does.
    pub fn sqrt(&self, bits: u64) -> Exact {
        let square = (&self.0 * &self.1) << (2 * bits + 4);
        let root = square.sqrt();
        Exact(&root * 2 + u8::from(&root * &root != square), &self.1 << (bits + 3))
    }

    pub fn cmp(&self, other: &Exact) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }

    pub fn round(&self, bits: u64, rounding: Rounding) -> Exact {
        let scaled = |shift: i64| match shift {
            0.. => (self.0.abs() << shift, self.1.clone()),
            _ => (self.0.abs(), &self.1 << -shift),
        };
        let mut shift = bits as i64 + self.1.bits() as i64 - self.0.bits() as i64;
        let (top, bottom) = scaled(shift);
        shift -= i64::from((top / bottom).bits() > bits);
        let (top, bottom) = scaled(shift);
        let (units, twice_rest) = (&top / &bottom, top % &bottom * 2u8);
        let away = match rounding {
            _ if twice_rest.is_zero() => false,
            Rounding::Nearest => twice_rest > bottom || twice_rest == bottom && units.bit(0),
            Rounding::HalfAway => twice_rest >= bottom,
            Rounding::Floor => self.0.is_negative(),
            Rounding::Ceil => self.0.is_positive(),
            _ => rounding == Rounding::Away,
        };
        let units = (units + u8::from(away)) * self.0.signum();
        Exact(units << (-shift).max(0), BigInt::one() << shift.max(0))
    }
}
