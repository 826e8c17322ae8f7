//! From exact arguments to a ball around the angle.
//!
//! Each function is the angle of a point. Symmetry folds the point into the first octant,
//! where [`reduce`] takes over, and the angle is `k·π/4 ± θ`. That never cancels: when `k`
//! is not zero, `θ` is at most about half of `k·π/4`.

use crate::angle::{Function, Problem};
use crate::explain::Trace;
use crate::series::{Ratio, Summation};
use crate::{Ball, Error, Number, Unit, reduce};
use alloc::format;
use emi_elementary::internal::pi_with;
use emi_fixed::internal::{Int, MAX_WORKING_BITS, Mag, Progress, join};

/// What every step of one evaluation shares.
pub struct Context<'a> {
    /// The named series, or `None` for the fastest method.
    pub summation: Option<Summation>,
    /// The share of the work.
    pub progress: Progress<'a>,
    /// Receives the steps.
    pub trace: &'a mut Trace,
}

/// The angle `eighths·π/4 ± θ`, where `θ` is the arctangent of `rest`.
struct Folded {
    eighths: u32,
    subtract: bool,
    rest: Rest,
}

enum Rest {
    Zero,
    /// A fraction that this series sums as it stands.
    Fraction(Ratio, Summation),
    /// A rise and a run, both positive, the rise at most about the run.
    Legs(Ball, Ball),
}

impl Folded {
    #[inline]
    fn from_legs(rise: Ball, run: Ball) -> Folded {
        let leading =
            |leg: &Ball| (leg.top(), leg.parts().0.window(leg.parts().0.bits() as i64 - 64));
        if leading(&rise) <= leading(&run) {
            Folded { eighths: 0, subtract: false, rest: Rest::Legs(rise, run) }
        } else {
            Folded { eighths: 2, subtract: true, rest: Rest::Legs(run, rise) }
        }
    }

    /// The reduction of `atan(p/q)` by 0, π/4 or π/2 that leaves the smallest argument.
    fn from_fraction(Ratio { p, q }: Ratio, summation: Summation) -> Folded {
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
    fn supplement(self) -> Folded {
        Folded { eighths: 4 - self.eighths, subtract: !self.subtract, ..self }
    }

    #[inline]
    fn evaluate(self, unit: Unit, bits: u64, context: &mut Context) -> Result<Ball, Error> {
        if self.eighths == 0 && unit == Unit::Radians {
            return self.rest.evaluate(bits + self.rest.leading_zeros(), context);
        }
        let (Folded { eighths, subtract, rest }, bits) = (self, bits + 4);
        let Context { summation, progress, trace } = context;
        if eighths != 0 {
            let multiple = ["pi/4", "pi/2", "3*pi/4", "pi"][eighths as usize - 1];
            let tail = match rest {
                Rest::Zero => "",
                _ if subtract => " minus a smaller arctangent",
                _ => " plus a smaller arctangent",
            };
            trace.note(|| format!("the angle's size is {multiple}{tail}"));
        }
        trace.note(|| "pi from Chudnovsky's series, or from its cache".into());
        let places = bits + if eighths == 0 { rest.leading_zeros() } else { 0 };
        let mut inner = Context { summation: *summation, progress: progress.part(0.8), trace };
        let (angle, pi) = join(
            bits > 20_000,
            || rest.evaluate(places, &mut inner),
            || pi_with(bits, progress.part(0.2)),
        );
        let (angle, pi) = (angle?.negated_if(subtract), pi?);
        let (whole, angle) = match unit {
            Unit::Radians => (pi.mul(&eighths.into(), bits).shifted(-2), angle),
            Unit::Degrees => ((45 * eighths).into(), angle.mul(&180.into(), bits).div(&pi, bits)?),
            Unit::Turns => (Ball::from(eighths).shifted(-3), angle.div(&pi, bits)?.shifted(-1)),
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
    fn evaluate(&self, places: u64, context: &mut Context) -> Result<Ball, Error> {
        match self {
            Rest::Zero => context.progress.finish().map(|()| Ball::ZERO),
            Rest::Fraction(ratio, summation) => summation.combination(
                &[(Int::one(), ratio.clone())],
                places,
                context.progress,
                context.trace,
            ),
            Rest::Legs(rise, run) => reduce::arctangent(rise, run, places, context),
        }
    }
}

impl Problem<'_> {
    /// A ball around an angle that has no [`exact_value`](Problem::exact_value), with a
    /// radius of about `2^-bits` of its size.
    #[inline]
    pub fn enclose(&self, unit: Unit, bits: u64, context: &mut Context) -> Result<Ball, Error> {
        let degenerate = self.degenerate_degrees();
        #[cfg(feature = "std")]
        if degenerate.is_none()
            && unit == Unit::Radians
            && context.summation.is_none()
            && let Some(size) =
                self.quickly(bits, context.trace, |size| Some(size.clone()), || None)
        {
            return context.progress.finish().map(|()| size.negated_if(self.is_negative()));
        }
        self.enclose_folded(degenerate, unit, bits, context)
    }

    #[inline(never)]
    fn enclose_folded(
        &self,
        degenerate: Option<u32>,
        unit: Unit,
        bits: u64,
        context: &mut Context,
    ) -> Result<Ball, Error> {
        let folded = match degenerate {
            Some(degrees) => Folded { eighths: degrees / 45, subtract: false, rest: Rest::Zero },
            None if self.is_obtuse() => self.acute(bits, context.summation)?.supplement(),
            None => self.acute(bits, context.summation)?,
        };
        Ok(folded.evaluate(unit, bits, context)?.negated_if(self.is_negative()))
    }

    /// The angle of the point with both coordinates made positive.
    #[inline]
    fn acute(&self, bits: u64, named: Option<Summation>) -> Result<Folded, Error> {
        let Some([rise, run]) = self.legs() else {
            let (sine, cosine) = sine_and_cosine(self.first, bits + 6)?;
            let is_asin = self.function == Function::Asin;
            return Ok(if is_asin {
                Folded::from_legs(sine, cosine)
            } else {
                Folded::from_legs(cosine, sine)
            });
        };
        if (named.is_some() || reduce::may_sum_directly(bits))
            && let Some(folded) = as_short_fraction(rise, run, bits, named)
        {
            return Ok(folded);
        }
        let fives = |leg: Option<&Number>| leg.map_or(0, |leg| leg.parts().3);
        let surplus = fives(rise) - fives(run);
        Ok(Folded::from_legs(
            cleared(rise, run, surplus, bits + 6),
            cleared(run, rise, -surplus, bits + 6),
        ))
    }
}

/// The size of `leg`, times what clears the denominators of both legs, so that no division
/// is needed. `fives` is how many more fives it has than `other`.
#[inline]
fn cleared(leg: Option<&Number>, other: Option<&Number>, fives: i64, bits: u64) -> Ball {
    let mut ball =
        leg.map_or(Ball::from(1), |leg| Ball::exact(leg.parts().0.clone(), leg.parts().2));
    if let Some(denominator) =
        other.map(|other| other.parts().1).filter(|denominator| !denominator.is_one())
    {
        ball = ball.mul(&denominator.clone().into(), bits);
    }
    if fives > 0 { ball.mul_power_of_five(fives, bits) } else { ball }
}

/// Positive legs whose angle is the arcsine of `|x|`, for `0 < |x| < 1`.
fn sine_and_cosine(x: &Number, bits: u64) -> Result<(Ball, Ball), Error> {
    let (numerator, denominator, _, fives) = x.parts();
    let mut working = bits;
    loop {
        let (sine, radius) =
            (cleared(Some(x), None, fives, working), cleared(None, Some(x), -fives, working));
        let gap = radius.sub(&sine, working);
        if gap.parts().2 <= gap.size_below().shifted(4 - bits as i64) {
            let cosine = gap.mul(&radius.add(&sine, bits), bits).sqrt(bits)?;
            return Ok((sine.trimmed(bits), cosine));
        }
        if working >= MAX_WORKING_BITS {
            let limit = format_args!("at most {MAX_WORKING_BITS} bits");
            return Err(Error::limit(
                "the working precision",
                limit,
                "what an argument so near 1 needs",
            ));
        }
        // Next to 1 the difference cancels, by about the argument's length at most. The exact
        // fraction would not do: a huge power of 2 may offset a huge power of 10.
        working = 2 * working + numerator.bits() + denominator.bits();
    }
}

/// The arctangent as a sum of one series, if its argument is a short enough fraction.
fn as_short_fraction(
    rise: Option<&Number>,
    run: Option<&Number>,
    bits: u64,
    named: Option<Summation>,
) -> Option<Folded> {
    /// A tenth of a digit.
    const LEAST_GAIN: f64 = core::f64::consts::LOG2_10 / 10.0;
    let one = Number::from(1);
    let (rise, run) = (rise.unwrap_or(&one), run.unwrap_or(&one));
    if named.is_none() && rise.parts().0.bits().max(run.parts().0.bits()) > 256 {
        return None;
    }
    let ratio = Ratio::short(&rise.quotient(run))?;
    match named {
        Some(summation) if summation.gain(&ratio) >= LEAST_GAIN => {
            Some(Folded { eighths: 0, subtract: false, rest: Rest::Fraction(ratio, summation) })
        }
        Some(summation) => Some(Folded::from_fraction(ratio, summation)),
        None => {
            let folded = Folded::from_fraction(ratio, Summation::MACLAURIN);
            let pays = match &folded.rest {
                Rest::Fraction(ratio, _) => reduce::sums_directly(ratio, bits),
                _ => true,
            };
            pays.then_some(folded)
        }
    }
}

/// A ball around the arctangent of every value in `x`, to about `bits` significant bits.
pub fn atan_of_ball(x: &Ball, bits: u64, context: &mut Context) -> Result<Ball, Error> {
    let (mid, exponent, radius) = x.parts();
    // The slope is `1/(1 + x²)`.
    let least = x.size_below();
    let spread = radius.min(radius.div_above(least).div_above(least)).min(Mag::above(4, 0));
    if mid.is_zero() {
        return Ok(Ball::around_zero(spread));
    }
    let folded = Folded::from_legs(Ball::exact(mid.clone().abs(), exponent), 1.into());
    Ok(folded.evaluate(Unit::Radians, bits, context)?.negated_if(mid.is_negative()).widened(spread))
}
