//! The hypergeometric sum `Σ t[k]`, for exact or inexact parameters, real or complex.
//!
//! The first term is 1, and `t[k + 1]/t[k] = z·Π(a + k)/Π(b + k)` over the upper parameters `a` and
//! the lower ones `b`. No factorial is implied, so the usual pFq has a lower parameter 1.
//!
//! A first pass follows an upper bound on `|t[k]|`, and finds how many terms are needed. These are
//! then summed by binary splitting if all is exact, and otherwise on balls, which carry their errors.
//!
//! **The tail.** Let `L = Re b + n` be positive for each `b`. For `k >= n`, then, `|b + k| >= L` and
//! `|a + k|/|b + k| <= 1 + |a - b|/L`. Pair each `a` with a `b`, and let `D` be `|z|` times those
//! bounds, times `1/L` for each `b` that is left. No later ratio is above `D`, so if that is below
//! 1, the terms from `t[n]` on add up to at most `|t[n]|/(1 - D)`.

use crate::chunks::Plan;
use crate::hypergeometric::{Term, hypergeometric};
use crate::ratio::Ratio;
use alloc::{format, vec, vec::Vec};
use emi_fixed::engine::magnitude::{mul_below, one, over_one_minus};
use emi_fixed::engine::{Context, FEWEST_COPIES, Field, Int, Mag};
use emi_fixed::{Ball, Error, ErrorKind, Number};

/// The most terms in a sum.
const MOST_TERMS: u64 = 1 << 30;

/// The most powers of the argument that are held at once.
const MOST_POWERS: u64 = 64;

/// The precision of the balls in a bound.
const ROUGH: u64 = 40;

/// A parameter or an argument. A fraction is the faster.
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
        Operand::Fraction(numerator.into(), denominator.into())
    }

    /// A finite number as a fraction, if its terms fit in words.
    pub fn short(x: &Number) -> Option<Self> {
        Ratio::short(x).map(|Ratio { p, q }| Self::Fraction(p.negated_if(x.is_sign_negative()), q))
    }

    /// A ball around it. That of a fraction has about `bits` bits.
    pub fn to_ball(&self, bits: u64) -> T {
        match self {
            Operand::Fraction(p, q) => Number::new(p.clone(), q.clone(), 0, 0).to_ball(bits).into(),
            Operand::Ball(ball) => ball.clone(),
        }
    }

    /// The product.
    pub fn mul(&self, other: &Self, bits: u64) -> Self {
        match (self, other) {
            (Operand::Fraction(p, q), Operand::Fraction(r, s)) => Operand::Fraction(p * r, q * s),
            _ => Operand::Ball(self.to_ball(bits).mul(&other.to_ball(bits), bits)),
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

    /// `self + k`, if it is a ball.
    fn ball_plus(&self, k: u64, bits: u64) -> Option<T> {
        let Operand::Ball(ball) = self else { return None };
        Some(ball.add(&Ball::from(k).into(), bits))
    }
}

/// A hypergeometric series.
#[derive(Clone, Copy)]
pub struct Pfq<'a, T> {
    /// The `a`.
    pub upper: &'a [Operand<T>],
    /// The `b`. The tail's bound is best where the first of them are near the `a`, in order.
    pub lower: &'a [Operand<T>],
    /// `z`.
    pub argument: &'a Operand<T>,
}

impl<T: Field> Pfq<'_, T> {
    /// The sum of a convergent series, within about `2^-bits` of its largest term. The caller adds
    /// the bits that cancel.
    ///
    /// # Errors
    /// If a lower parameter may make a term infinite, or the series needs too many terms.
    pub fn sum(&self, bits: u64, context: Context) -> Result<T, Error> {
        let tail = |n, term| over_one_minus(term, self.later_ratios(n));
        let Some((terms, tail)) = self.extent(MOST_TERMS, bits, &tail, context)? else {
            let message = format!("a series needs more than {MOST_TERMS} terms");
            return Err(Error::new(ErrorKind::Limit, message));
        };
        Ok(self.first_terms(terms, bits, context)?.widened(tail))
    }

    /// For a series that may diverge: the sum up to the first term that is below `2^-bits` of the
    /// largest, and at least the size of that term, from which the caller bounds the remainder. It
    /// is `None` if none of the first `most_terms` is so small.
    ///
    /// # Errors
    /// If a lower parameter may make a term infinite.
    pub fn asymptotic(
        &self,
        most_terms: u64,
        bits: u64,
        context: Context,
    ) -> Result<Option<(T, Mag)>, Error> {
        let extent = self.extent(most_terms.min(MOST_TERMS), bits, &|_, term| term, context)?;
        extent.map(|(terms, next)| Ok((self.first_terms(terms, bits, context)?, next))).transpose()
    }

    /// The fewest terms that leave a `rest` below `2^-bits` of the largest, and that rest. It is
    /// found from their count and the size of the next.
    fn extent(
        &self,
        most_terms: u64,
        bits: u64,
        rest: &dyn Fn(u64, Mag) -> Mag,
        context: Context,
    ) -> Result<Option<(u64, Mag)>, Error> {
        let (size, mut term, mut largest) =
            (self.argument.to_ball(ROUGH).size_above(), one(), one());
        for k in 0..most_terms {
            term = term * size * self.ratio_above(k)?;
            largest = largest.max(term);
            let tolerance = largest.shifted(-(bits as i64));
            if term <= tolerance {
                let rest = if term.is_zero() { term } else { rest(k + 1, term) };
                if rest <= tolerance {
                    return Ok(Some((k + 1, rest)));
                }
            }
            if k % 4096 == 4095 {
                context.check()?;
            }
        }
        Ok(None)
    }

    /// The part of `Π(a + k)/Π(b + k)` that the fractions make.
    fn exact_ratio(&self, k: u64) -> [Int; 2] {
        let mut ratio = [Int::one(), Int::one()];
        for (side, parameters) in [self.upper, self.lower].into_iter().enumerate() {
            for parameter in parameters {
                if let Operand::Fraction(p, q) = parameter {
                    ratio[side] *= &(q * k + p);
                    ratio[1 - side] *= q;
                }
            }
        }
        ratio
    }

    /// At least `|Π(a + k)/Π(b + k)|`.
    fn ratio_above(&self, k: u64) -> Result<Mag, Error> {
        let [p, q] = self.exact_ratio(k);
        let (mut above, mut below) = (Mag::above_int(&p, 0), Mag::below_int(&q, 0));
        for a in self.upper.iter().filter_map(|a| a.ball_plus(k, ROUGH)) {
            above = above * a.size_above();
        }
        for b in self.lower.iter().filter_map(|b| b.ball_plus(k, ROUGH)) {
            below = mul_below(below, b.size_below());
        }
        if below.is_zero() {
            let kind = if q.is_zero() { ErrorKind::Domain } else { ErrorKind::Undecided };
            return Err(Error::new(kind, "a parameter of a series may be at a pole"));
        }
        Ok(above.div_above(below))
    }

    /// `D`, for the terms from `t[n]` on.
    fn later_ratios(&self, n: u64) -> Mag {
        let (mut bound, mut upper) = (self.argument.to_ball(ROUGH).size_above(), self.upper.iter());
        for b in self.lower.iter().map(|b| b.to_ball(ROUGH)) {
            let least = b.re().add(&n.into(), ROUGH);
            let least = if least.leans_negative() { Mag::ZERO } else { least.size_below() };
            bound = match upper.next() {
                Some(a) => {
                    bound * (one() + a.to_ball(ROUGH).sub(&b, ROUGH).size_above().div_above(least))
                }
                None => bound.div_above(least),
            };
        }
        if upper.next().is_some() { Mag::INFINITE } else { bound }
    }

    fn first_terms(&self, terms: u64, bits: u64, context: Context) -> Result<T, Error> {
        let bits = bits + 2 * u64::from(terms.ilog2()) + 4;
        let note = |method: &str| {
            context.note_sum(None, 1, terms, || {
                format!("hypergeometric series, {terms} terms, by {method} splitting")
            });
        };
        let is_exact =
            self.upper.iter().chain(self.lower).all(|x| matches!(x, Operand::Fraction(..)));
        let (true, Operand::Fraction(p, q)) = (is_exact, self.argument) else {
            note("rectangular");
            return self.on_balls(terms, bits, context);
        };
        note("binary");
        context.reserve_copies(2 * FEWEST_COPIES, bits)?;
        let term = |n: u64| match n.checked_sub(1).map(|k| self.exact_ratio(k)) {
            None => Term { a: 1, p: Int::one(), q: Int::one() },
            Some([above, below]) => Term { a: 1, p: &above * p, q: &below * q },
        };
        let last = term(terms - 1);
        let growth = last.p.bits().max(last.q.bits()) as f64;
        let plan = Plan { terms, bits: bits as i64, gain: 0.0, growth };
        let sum = hypergeometric(&plan, &term, context.progress.part(0.9))?.into_real(bits)?;
        context.part(0.1).finish().map(|()| sum.into())
    }

    /// Horner's rule in blocks of `m` terms (Smith's rectangular splitting). Let `U[k]` be the sum
    /// from `t[k]` on, scaled to start with `z^(k mod m)`. It is that power plus `U[k + 1]` times the
    /// parameters' ratio, and times `z^m` at the end of a block. So with exact parameters a block
    /// takes one long product.
    fn on_balls(&self, terms: u64, bits: u64, context: Context) -> Result<T, Error> {
        let (m, z) = (terms.isqrt().min(MOST_POWERS), self.argument.to_ball(bits));
        // A rectangle grows by up to √2 each time that it is turned.
        let bits = bits + z.im().map_or(0, |_| terms / m / 2 + 8);
        context.reserve_copies((m + FEWEST_COPIES) * z.im().map_or(1, |_| 2), bits)?;
        let mut powers: Vec<T> = vec![Ball::from(1).into(), z];
        for n in 2..=m as usize {
            context.check()?;
            powers.push(powers[n / 2].mul(&powers[n - n / 2], bits));
        }
        let mut sum = powers[((terms - 1) % m) as usize].clone();
        for k in (0..terms - 1).rev() {
            if (k + 1) % m == 0 {
                sum = sum.mul(&powers[m as usize], bits);
            }
            let [p, q] = self.exact_ratio(k);
            let [above, below] = [(p, self.upper), (q, self.lower)].map(|(exact, parameters)| {
                let balls = parameters.iter().filter_map(|x| x.ball_plus(k, bits));
                balls.fold(T::from(Ball::from(exact)), |product, x| x.mul(&product, bits))
            });
            sum = sum.mul(&above, bits).div(&below, bits)?.add(&powers[(k % m) as usize], bits);
            context.part(1.0 / terms as f64).finish()?;
        }
        context.part(1.0 / terms as f64).finish().map(|()| sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use emi_fixed::engine::ComplexBall;

    fn sum<T: Field>(upper: &[Operand<T>], lower: &[Operand<T>], z: &Operand<T>, bits: u64) -> T {
        Pfq { upper, lower, argument: z }.sum(bits, Context::NONE).unwrap()
    }

    fn overlap<T: Field>(a: &T, b: &T) -> bool {
        a.sub(b, 64).size_below().is_zero()
    }

    /// `Σ (a)_k·z^k/k! = (1 - z)^-a`. For `a = 1` the tail's bound is sharp, and for `a = 40` the
    /// ratios are far above `z`. Few bits leave the tail as nearly all of the radius.
    #[test]
    fn binomial_series_hold_their_closed_forms() {
        for (a, (p, q)) in [1, 40, -7].into_iter().flat_map(|a| [(a, (15, 16)), (a, (-1, 3))]) {
            let base = Ball::from(q).div(&(q as i64 - p).into(), 900).unwrap();
            let power = base.pow(i64::unsigned_abs(a), 900);
            let truth = if a > 0 { power } else { Ball::from(1).div(&power, 900).unwrap() };
            let exact = [Operand::<Ball>::ratio(a, 1), Operand::ratio(1, 1), Operand::ratio(p, q)];
            for (bits, inexact) in
                [1, 2, 10, 300].into_iter().flat_map(|bits| (0..8).map(move |n| (bits, n)))
            {
                let [a, b, z] = [0, 1, 2].map(|i| match inexact >> i & 1 {
                    0 => exact[i].clone(),
                    _ => Operand::Ball(exact[i].to_ball(400)),
                });
                let found = sum(&[a], &[b], &z, bits);
                assert!(overlap(&found, &truth), "{exact:?} to {bits} bits");
                assert!(bits < 300 || found.accuracy() > 240, "{exact:?}");
            }
        }
    }

    /// The terms are tiny at first, and grow again once they have passed the pole at `k = 30`.
    #[test]
    fn a_sum_goes_on_past_a_negative_lower_parameter() {
        let lower = [Operand::<Ball>::ratio((-30 << 50) + 1, 1 << 50)];
        let [rough, fine] = [12, 400].map(|bits| sum(&[], &lower, &Operand::ratio(5, 1), bits));
        assert!(overlap(&rough, &fine) && fine.size_below() > Mag::power_of_two(10));
        let at_pole =
            Pfq::<Ball> { upper: &[], lower: &[Operand::ratio(-3, 1)], argument: &lower[0] };
        assert_eq!(at_pole.sum(64, Context::NONE).unwrap_err().kind(), ErrorKind::Domain);
    }

    /// `e^z·e^-z = 1`, and Kummer's `M(a, b, z) = e^z·M(b - a, b, -z)`.
    #[test]
    fn complex_sums_keep_to_kummers_transformation() {
        let number = |re: i32, im: i32| {
            Operand::Ball(
                ComplexBall { re: re.into(), im: im.into() }.map(|x| x.clone().shifted(-2)),
            )
        };
        let (unit, [z, opposite]) = (Operand::ratio(1, 1), [number(13, -22), number(-13, 22)]);
        let [up, down] = [&z, &opposite].map(|z| sum(&[], core::slice::from_ref(&unit), z, 300));
        assert!(overlap(&up.mul(&down, 300), &Ball::from(1).into()));
        let lower = [number(7, 5), unit];
        let left = sum(&[number(2, -9)], &lower, &z, 300);
        let right = up.mul(&sum(&[number(5, 14)], &lower, &opposite, 300), 300);
        assert!(overlap(&left, &right) && left.error() + right.error() < Mag::power_of_two(-150));
    }

    /// `Σ k!·(-1/20)^k` has no term below `20!/20^20`, which is about `2^-25.4`.
    #[test]
    fn a_divergent_series_stops_at_a_small_term_or_gives_nothing() {
        let (upper, argument) = (&[Operand::<Ball>::ratio(1, 1)], &Operand::ratio(-1, 20));
        let series = Pfq { upper, lower: &[], argument };
        assert!(series.asymptotic(100, 26, Context::NONE).unwrap().is_none());
        let (sum, next) = series.asymptotic(100, 10, Context::NONE).unwrap().unwrap();
        assert!(sum.contains(&"191/200".parse().unwrap()));
        assert!(Ball::from(next).midpoint() >= "6/8000".parse().unwrap());
    }
}
