//! Parameters and arguments that stay exact for as long as they can.

use emi_fixed::engine::{Field, Int, Mag};
use emi_fixed::{Ball, Error, Number};

/// A parameter or an argument.
#[derive(Clone, Debug)]
pub enum Operand<T> {
    /// A numerator, and a positive denominator.
    Fraction(Int, Int),
    /// Any value in the ball.
    Ball(T),
}

impl<T: Field> Operand<T> {
    /// `numerator/denominator`, for a denominator other than zero.
    pub fn ratio(numerator: i64, denominator: u64) -> Self {
        Operand::fraction(numerator.into(), denominator.into())
    }

    /// The fraction, in lowest terms if they fit in words.
    fn fraction(mut p: Int, mut q: Int) -> Self {
        if let (Some(top), Some(bottom @ 2..)) = (p.to_word(), q.to_word()) {
            let common = num_integer::gcd(top, bottom);
            (p, q) =
                (Int::from(top / common).negated_if(p.is_negative()), (bottom / common).into());
        }
        Operand::Fraction(p, q)
    }

    /// A finite number, unless it is a decimal whose exponent is too large to be multiplied out.
    pub fn exact(x: &Number) -> Option<Self> {
        if x.denominator().is_one() && x.fives() == 0 {
            let ball =
                Ball::exact(x.numerator().clone().negated_if(x.is_sign_negative()), x.twos());
            return Some(Operand::from_ball(ball.into()));
        }
        (x.expanded_bits() <= 4 * x.length() + 4096).then(|| {
            let (p, q) = x.to_fraction();
            Operand::fraction(p, q)
        })
    }

    /// The ball, as a fraction if it is exact and short.
    pub fn from_ball(ball: T) -> Self {
        let (mid, exponent, radius) = ball.re().parts();
        let (lowest, top) = (exponent + mid.trailing_zeros() as i64, ball.re().top());
        if !radius.is_zero() || ball.im().is_some() || lowest < -63 || top - lowest.min(0) > 63 {
            return Operand::Ball(ball);
        }
        let twos = (-lowest).max(0);
        Operand::Fraction(mid.shifted(exponent + twos), (1u64 << twos).into())
    }

    /// A ball around it. That of a fraction has about `bits` bits.
    #[inline]
    pub fn to_ball(&self, bits: u64) -> T {
        match self {
            Operand::Fraction(p, q) if q.bits() == q.trailing_zeros() + 1 => {
                Ball::exact(p.clone(), 1 - q.bits() as i64).into()
            }
            Operand::Fraction(p, q) => Number::new(p.clone(), q.clone(), 0, 0).to_ball(bits).into(),
            Operand::Ball(ball) => ball.clone(),
        }
    }

    /// The bits that it is written in. With so many more, a ball keeps its distance from any whole number.
    pub fn length(&self) -> u64 {
        match self {
            Operand::Fraction(p, q) => p.bits().max(q.bits()),
            Operand::Ball(ball) => ball.re().mantissa().bits(),
        }
    }

    /// At least the modulus.
    pub fn size_above(&self) -> Mag {
        match self {
            Operand::Fraction(p, q) => Mag::above_int(p, 0).div_above(Mag::below_int(q, 0)),
            Operand::Ball(ball) => ball.size_above(),
        }
    }

    /// About the least `n` with a modulus below `2^n`; very low for zero.
    pub fn top(&self) -> i64 {
        self.size_above().ceiling_log2()
    }

    /// Whether the real part of the midpoint is below zero.
    pub fn leans_negative(&self) -> bool {
        match self {
            Operand::Fraction(p, _) => p.is_negative(),
            Operand::Ball(ball) => ball.re().leans_negative(),
        }
    }

    /// Whether it is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.size_above().is_zero()
    }

    /// The sum. It keeps its distance from whole numbers, unless one term is all but lost in the other.
    pub fn add(&self, other: &Self, bits: u64) -> Self {
        match (self, other) {
            (Operand::Fraction(p, q), Operand::Fraction(r, s)) if s.is_one() => {
                Operand::Fraction(r * q + p, q.clone())
            }
            (Operand::Fraction(p, q), Operand::Fraction(r, s)) => {
                Operand::fraction(p * s + &(r * q), q * s)
            }
            _ => {
                let bits = bits + self.length().max(other.length());
                Operand::Ball(self.to_ball(bits).add(&other.to_ball(bits), bits))
            }
        }
    }

    /// `self + n`, likewise.
    pub fn plus(&self, n: i64, bits: u64) -> Self {
        self.add(&Operand::Fraction(n.into(), Int::one()), bits)
    }

    /// `n - self`, likewise.
    pub fn taken_from(&self, n: i64, bits: u64) -> Self {
        self.clone().negated_if(true).plus(n, bits)
    }

    /// The product.
    pub fn mul(&self, other: &Self, bits: u64) -> Self {
        match (self, other) {
            (Operand::Fraction(p, q), Operand::Fraction(r, s)) => Operand::Fraction(p * r, q * s),
            (Operand::Ball(x), Operand::Ball(y)) => Operand::Ball(x.mul(y, bits)),
            _ => Operand::Ball(self.to_ball(bits).mul(&other.to_ball(bits), bits)),
        }
    }

    /// `self·2^shift`, exactly.
    pub fn shifted(&self, shift: i64) -> Self {
        match self {
            Operand::Fraction(p, q) => {
                Operand::Fraction(p.shifted(shift.max(0)), q.shifted((-shift).max(0)))
            }
            Operand::Ball(ball) => Operand::Ball(ball.map(|part| part.clone().shifted(shift))),
        }
    }

    /// The quotient. It fails as [`Ball::div`] does.
    pub fn div(&self, divisor: &Self, bits: u64) -> Result<Self, Error> {
        Ok(match (self, divisor) {
            (Operand::Fraction(p, q), Operand::Fraction(r, s)) if !r.is_zero() => {
                Operand::Fraction((p * s).negated_if(r.is_negative()), (q * r).abs())
            }
            _ => Operand::Ball(self.to_ball(bits).div(&divisor.to_ball(bits), bits)?),
        })
    }

    /// The opposite, if `negate` is set.
    pub fn negated_if(self, negate: bool) -> Self {
        match self {
            Operand::Fraction(p, q) => Operand::Fraction(p.negated_if(negate), q),
            Operand::Ball(ball) => Operand::Ball(if negate { -ball } else { ball }),
        }
    }

    /// A whole number that is nearest to the real part of the midpoint, and exactly what is left.
    pub fn split(&self) -> (Ball, Self) {
        match self {
            Operand::Fraction(p, q) => {
                let (mut whole, mut rest) = p.div_rem(q);
                if (&rest << 1).cmp_abs(q).is_gt() {
                    whole += &Int::one().negated_if(p.is_negative());
                    rest -= &q.clone().negated_if(p.is_negative());
                }
                (whole.into(), Operand::Fraction(rest, q.clone()))
            }
            Operand::Ball(ball) => {
                let (re, bits) = (ball.re(), self.length() + 2);
                let whole = match re.exponent() {
                    0.. => re.centre(),
                    _ => {
                        let halves = re.mid_on_grid(-1).0.abs() + &Int::one();
                        Ball::from(&halves >> 1).negated_if(re.leans_negative())
                    }
                };
                let rest =
                    T::from_parts(re.sub(&whole, bits), ball.im().map_or(Ball::ZERO, Ball::clone));
                (whole, Operand::Ball(rest))
            }
        }
    }

    /// The value, if it is exactly a whole number below 2^62 in size.
    pub fn to_whole(&self) -> Option<i64> {
        let Operand::Fraction(p, q) = self else {
            let Operand::Fraction(p, q) = Operand::from_ball(self.to_ball(0)) else { return None };
            return Self::Fraction(p, q).to_whole();
        };
        let (whole, rest) = if q.is_one() { (p.clone(), Int::ZERO) } else { p.div_rem(q) };
        let size = whole.to_word().filter(|&size| size < 1 << 62 && rest.is_zero())? as i64;
        Some(if p.is_negative() { -size } else { size })
    }
}
