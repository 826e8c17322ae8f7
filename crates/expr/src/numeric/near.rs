//! Values that remember the rational that they hug.
//!
//! No ball of a practical length tells `1 + 1e-999999999` from 1, though rounding it up must. So a
//! value is an exact anchor plus a ball, the rest. The anchor is kept while the rest is below its
//! last working bit. Otherwise it is zero, and all this is plain ball arithmetic.

use crate::rational;
use core::cmp::Ordering::{self, Equal, Greater, Less};
use emi_fixed::engine::{Anchor, Mag};
use emi_fixed::{Ball, Error, ErrorKind, Number};

/// No part of an expression may be above 2 to this power. A ball can hold its square.
const MOST_TOP: i64 = 1 << 56;

/// A ball, and the sign of the value in it. That may be known though the ball holds zero, as it is
/// for `exp(-1e30)`, which is below the range of a ball.
#[derive(Clone, Debug)]
pub struct Signed {
    pub ball: Ball,
    pub sign: Option<Ordering>,
}

impl From<Ball> for Signed {
    fn from(ball: Ball) -> Signed {
        Signed { sign: ball.sign(), ball }
    }
}

impl Signed {
    fn is_zero(&self) -> bool {
        self.sign == Some(Equal)
    }

    fn add(&self, other: &Signed, bits: u64) -> Signed {
        let ball = self.ball.add(&other.ball, bits);
        let shared = match (self.sign, other.sign) {
            (Some(Equal), sign) | (sign, Some(Equal)) => sign,
            (a, b) => a.filter(|_| a == b),
        };
        Signed { sign: shared.or(ball.sign()), ball }
    }

    fn mul(&self, other: &Signed, bits: u64) -> Signed {
        if self.is_zero() || other.is_zero() {
            return Ball::ZERO.into();
        }
        let sign = self.sign.zip(other.sign).map(|(a, b)| if a == b { Greater } else { Less });
        Signed { ball: self.ball.mul(&other.ball, bits), sign }
    }
}

/// `anchor + rest`.
#[derive(Clone, Debug)]
pub struct Near {
    pub anchor: Number,
    pub rest: Signed,
}

impl From<Number> for Near {
    fn from(anchor: Number) -> Near {
        Near { anchor, rest: Ball::ZERO.into() }
    }
}

impl From<Signed> for Near {
    fn from(rest: Signed) -> Near {
        Near { anchor: 0.into(), rest }
    }
}

impl From<Ball> for Near {
    fn from(ball: Ball) -> Near {
        Signed::from(ball).into()
    }
}

/// The most bits in an anchor's integers: enough for any that is on a boundary of the rounding.
pub fn anchor_bits(bits: u64) -> u64 {
    2 * bits + 2048
}

impl Near {
    pub fn integer(value: i64) -> Near {
        Number::from(value).into()
    }

    /// The value, if it is known exactly.
    pub fn exact(&self) -> Option<&Number> {
        self.rest.is_zero().then_some(&self.anchor)
    }

    /// Whether the value is near an anchor other than zero, and not known to be on it.
    pub fn hugs(&self) -> bool {
        !self.anchor.is_zero() && !self.rest.is_zero()
    }

    /// The anchor, if the side that the value is on is known.
    pub fn sided_anchor(&self) -> Option<Anchor> {
        Some(Anchor { value: self.anchor.clone(), side: self.rest.sign? })
    }

    /// The value as one ball.
    pub fn whole(&self, bits: u64) -> Signed {
        match self.anchor.is_zero() {
            true => self.rest.clone(),
            false => Signed::from(self.anchor.to_ball(bits)).add(&self.rest, bits),
        }
    }

    pub fn sign(&self) -> Option<Ordering> {
        match self.anchor.is_zero() {
            true => self.rest.sign,
            false => Some(if self.anchor.is_sign_negative() { Less } else { Greater }),
        }
    }

    /// Gives up an anchor that the rest is not far below. So the sign of one that stays is the value's.
    fn settled(self, bits: u64) -> Near {
        if !self.hugs() {
            return self;
        }
        let last_bit = self.anchor.to_ball(8).size_below().shifted(-(bits as i64));
        if self.rest.ball.size_above() < last_bit { self } else { self.whole(bits).into() }
    }

    pub fn negated(self) -> Near {
        let Signed { ball, sign } = self.rest;
        let anchor = if self.anchor.is_zero() { self.anchor } else { -self.anchor };
        Near { anchor, rest: Signed { ball: -ball, sign: sign.map(Ordering::reverse) } }
    }

    pub fn add(&self, other: &Near, bits: u64) -> Near {
        let sum = match rational::sum(&self.anchor, &other.anchor, anchor_bits(bits)) {
            Some(anchor) => Near { anchor, rest: self.rest.add(&other.rest, bits) },
            None => {
                let is_larger = self.anchor.log2() > other.anchor.log2();
                let (large, small) = if is_larger { (self, other) } else { (other, self) };
                Near {
                    anchor: large.anchor.clone(),
                    rest: large.rest.add(&small.whole(bits), bits),
                }
            }
        };
        sum.settled(bits)
    }

    pub fn sub(&self, other: &Near, bits: u64) -> Near {
        self.add(&other.clone().negated(), bits)
    }

    /// `(a + r)(b + s) = ab + (a + r)s + rb`.
    pub fn mul(&self, other: &Near, bits: u64) -> Result<Near, Error> {
        let anchor = rational::product(&self.anchor, &other.anchor, anchor_bits(bits));
        let Some(anchor) = anchor.filter(|anchor| !anchor.is_zero()) else {
            let (a, b) = (self.whole(bits), other.whole(bits));
            if a.ball.size_below() * b.ball.size_below() > Mag::power_of_two(MOST_TOP) {
                return Err(part_too_large());
            }
            return Ok(a.mul(&b, bits).into());
        };
        let mut rest = Signed::from(Ball::ZERO);
        if other.hugs() {
            rest = self.whole(bits).mul(&other.rest, bits);
        }
        if self.hugs() {
            rest = rest.add(&self.rest.mul(&other.anchor.to_ball(bits).into(), bits), bits);
        }
        Ok(Near { anchor, rest }.settled(bits))
    }

    /// `1/(a + r) = 1/a - r/(a(a + r))`.
    pub fn reciprocal(&self, bits: u64) -> Result<Near, Error> {
        check_divisor(self.sign())?;
        if let Some(exact) = self.exact() {
            return Ok(rational::reciprocal(exact).into());
        }
        let whole = self.whole(bits).ball;
        if whole.size_above() < Mag::power_of_two(-MOST_TOP / 4) {
            return Err(part_too_large());
        }
        let inverse = Signed::from(Ball::from(1).div(&whole, bits)?);
        if self.anchor.is_zero() {
            return Ok(Signed { sign: self.sign(), ..inverse }.into());
        }
        let anchor = rational::reciprocal(&self.anchor);
        let rest = self.rest.mul(&inverse, bits).mul(&(-anchor.to_ball(bits)).into(), bits);
        Ok(Near { anchor, rest })
    }

    /// This to a power other than zero.
    pub fn power(&self, exponent: i64, bits: u64) -> Result<Near, Error> {
        // Each squaring doubles the relative error.
        let (size, squarings) = (exponent.unsigned_abs(), exponent.unsigned_abs().ilog2());
        let bits = bits + u64::from(squarings);
        let base = if exponent < 0 { self.reciprocal(bits)? } else { self.clone() };
        let mut power = base.clone();
        for bit in (0..squarings).rev() {
            power = power.mul(&power, bits)?;
            if size >> bit & 1 == 1 {
                power = power.mul(&base, bits)?;
            }
        }
        Ok(power)
    }
}

/// The refusal of a part, though the whole might be within the limit.
pub fn part_too_large() -> Error {
    let message = "a part of the expression is too large: its decimal exponent is past 10^15";
    Error::new(ErrorKind::Limit, message)
}

/// Fails unless a divisor of this sign is known not to be zero.
pub fn check_divisor(sign: Option<Ordering>) -> Result<(), Error> {
    match sign {
        Some(Equal) => Err(division_by_zero()),
        Some(_) => Ok(()),
        None => Err(Error::new(ErrorKind::Undecided, "the divisor may be zero")),
    }
}

pub fn division_by_zero() -> Error {
    Error::new(ErrorKind::Domain, "division by zero")
}
