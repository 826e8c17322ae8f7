//! An angle, folded into the first octant.
//!
//! Symmetry writes the angle of any point as `k·π/4 ± θ`, and [`reduce`] finds `θ`. That never
//! cancels: when `k` is not zero, `θ` is at most about half of `k·π/4`.

use crate::{Ball, Error, Unit, reduce};
use alloc::format;
use emi_fixed::engine::{Context, Int};
use emi_series::{Ratio, Summation};

/// The angle `eighths·π/4 ± θ`, where `θ` is the arctangent of `rest`.
pub struct Folded {
    pub eighths: u32,
    pub subtract: bool,
    pub rest: Rest,
}

pub enum Rest {
    Zero,
    /// A fraction that this series sums as it stands.
    Fraction(Ratio, Summation),
    /// A rise and a run, both positive, the rise at most about the run.
    Legs(Ball, Ball),
}

impl Folded {
    #[inline]
    pub fn from_legs(rise: Ball, run: Ball) -> Folded {
        let leading =
            |leg: &Ball| (leg.top(), leg.mantissa().window(leg.mantissa().bits() as i64 - 64));
        if leading(&rise) <= leading(&run) {
            Folded { eighths: 0, subtract: false, rest: Rest::Legs(rise, run) }
        } else {
            Folded { eighths: 2, subtract: true, rest: Rest::Legs(run, rise) }
        }
    }

    /// The reduction of `atan(p/q)` by 0, π/4 or π/2 that leaves the smallest argument.
    pub fn from_fraction(Ratio { p, q }: Ratio, summation: Summation) -> Folded {
        // 12/29 is close to tan(π/8).
        let (eighths, subtract, ratio) = if &p * 29 <= &q * 12 {
            (0, false, Ratio { p, q })
        } else if &q * 29 <= &p * 12 {
            (2, true, Ratio { p: q, q: p })
        } else {
            let (gap, sum) = (&p - &q, p + &q);
            let shared_two = u64::from(!sum.is_odd());
            (1, gap.is_negative(), Ratio { p: (&gap >> shared_two).abs(), q: &sum >> shared_two })
        };
        Folded {
            eighths,
            subtract,
            rest: if ratio.p.is_zero() { Rest::Zero } else { Rest::Fraction(ratio, summation) },
        }
    }

    /// `π` minus this angle.
    #[inline]
    pub fn supplement(self) -> Folded {
        Folded { eighths: 4 - self.eighths, subtract: !self.subtract, ..self }
    }

    #[inline]
    pub fn evaluate(self, unit: Unit, bits: u64, context: Context) -> Result<Ball, Error> {
        if self.eighths == 0 && unit == Unit::Radians {
            return self.rest.evaluate(bits + self.rest.leading_zeros(), context);
        }
        let (Folded { eighths, subtract, rest }, bits) = (self, bits + 4);
        if eighths != 0 {
            let multiple = ["pi/4", "pi/2", "3*pi/4", "pi"][eighths as usize - 1];
            let tail = match rest {
                Rest::Zero => "",
                _ if subtract => " minus a smaller arctangent",
                _ => " plus a smaller arctangent",
            };
            context.note_reduction(|| format!("the angle's size is {multiple}{tail}"));
        }
        context.note(|| "pi from Chudnovsky's series, or from its cache".into());
        let places = bits + if eighths == 0 { rest.leading_zeros() } else { 0 };
        let (angle, pi) = context.join(
            bits > 20_000,
            |context| rest.evaluate(places, context.part(0.8)),
            |context| emi_series::pi(bits, context.part(0.2)),
        );
        let (angle, pi) = (angle?.negated_if(subtract), pi?);
        let (whole, angle) = match unit {
            Unit::Degrees => ((45 * eighths).into(), angle.mul(&180.into(), bits).div(&pi, bits)?),
            Unit::Turns => (Ball::from(eighths).shifted(-3), angle.div(&pi, bits)?.shifted(-1)),
            _ => (pi.mul(&eighths.into(), bits).shifted(-2), angle),
        };
        Ok(whole.add(&angle, bits))
    }
}

impl Rest {
    /// At least the number of zero bits between the point and the arctangent's first one.
    #[inline]
    fn leading_zeros(&self) -> u64 {
        let gap = match self {
            Rest::Zero => 0,
            Rest::Fraction(ratio, _) => ratio.q.bits() as i64 - ratio.p.bits() as i64,
            Rest::Legs(rise, run) => run.top() - rise.top(),
        };
        (gap + 1).max(0) as u64
    }

    /// The arctangent within about `2^-places`.
    #[inline]
    fn evaluate(&self, places: u64, context: Context) -> Result<Ball, Error> {
        match self {
            Rest::Zero => context.finish().map(|()| Ball::ZERO),
            Rest::Fraction(ratio, summation) => {
                summation.combination(&[(Int::one(), ratio.clone())], places, context)
            }
            Rest::Legs(rise, run) => reduce::arctangent(rise, run, places, context),
        }
    }
}
