//! `Γ(z)`, its logarithm, its logarithmic derivative `ψ(z)`, and the factorial `Γ(z + 1)`.
//!
//! | Where | Formula |
//! |---|---|
//! | Left of the imaginary axis | Reflection: `Γ(z)·Γ(1 - z) = π/sin πz` |
//! | A short fraction `a + n`, with `0 < a <= 1` | `Γ(a)·(a)_n`, where `Γ(a)` is known or a hypergeometric sum |
//! | Elsewhere | [Stirling's series](crate::stirling) at `z + n`, and `Γ(z) = Γ(z + n)/(z)_n` |
//!
//! On the real axis the logarithm is `ln |Γ|`. Off it, it is the branch that is continuous there.

use crate::constants::{euler_gamma, gamma_of_third, root_pi};
use crate::domain::{
    beside, broken, infinity, is_pole_number, is_tiny, reciprocal, require_no_pole, small_whole,
};
use crate::rising::{factorial, reciprocals, rising};
use crate::scalar::Scalar;
use crate::special::{Formulas, Special, define, log_above, no_limit, on_complex};
use crate::stirling;
use crate::value::{Value, Work, roughly};
use core::f64::consts::{FRAC_PI_2, LN_2};
use emi_elementary::engine::functions::{EXP, LN};
use emi_elementary::engine::{Facts, Place, Symbol};
use emi_fixed::engine::magnitude::one;
use emi_fixed::engine::{Anchor, ComplexBall, Context, Field, Int, Mag};
use emi_fixed::{Ball, Error, Number};
use emi_series::Operand;
use emi_series::bounds::exp_above;

define! {
    /// The gamma function.
    Gamma;
    /// Its logarithm.
    Lgamma;
    /// That one's derivative.
    Digamma;
    /// `Γ(x + 1)`.
    Factorial;
}

const POLES: &str = "the gamma function has poles at 0 and the negative whole numbers";

/// The facts about [`Gamma`].
pub static GAMMA: Facts = Facts {
    identity: Some(|_, x, place| {
        past_pole(x, place).map(|(moved, factors)| GAMMA.of(moved) / factors)
    }),
    expansion: Some(|_, x, place, terms| log_expansion(x, place, terms).map(|log| EXP.of(log))),
    analytic: Some(&Gamma),
    on_complex: Some(on_complex::<Gamma>),
    ..Facts::NONE
};

/// The facts about [`Lgamma`].
pub static LGAMMA: Facts = Facts {
    identity: Some(|_, x, place| {
        past_pole(x, place)
            .map(|(moved, factors)| LGAMMA.of(moved) - LN.of(factors * factors.sign()))
    }),
    expansion: Some(|_, x, place, terms| log_expansion(x, place, terms)),
    analytic: Some(&Lgamma),
    on_complex: Some(log_on_complex),
    ..Facts::NONE
};

/// The facts about [`Digamma`].
pub static DIGAMMA: Facts = Facts {
    identity: Some(|_, x, place| {
        let steps = steps_past_pole(place)?;
        Some((0..steps).fold(DIGAMMA.of(x + steps), |sum, k| sum - 1 / (x + k)))
    }),
    expansion: Some(|_, x, place, terms| {
        let series = stirling_terms(x, place, terms, |k| 2 * k - 1)?;
        Some(LN.of(x) - (1 / x).halved() - series / x)
    }),
    analytic: Some(&Digamma),
    on_complex: Some(on_complex::<Digamma>),
    ..Facts::NONE
};

/// The facts about [`Factorial`].
pub static FACTORIAL: Facts = Facts { formula: Some(|_, x| GAMMA.of(x + 1)), ..Facts::NONE };

/// How many steps of 1 lead from beside one of the first poles to beside 1.
fn steps_past_pole(place: Place) -> Option<i64> {
    match place {
        Place::Tiny => Some(1),
        Place::Beside(anchor) => {
            small_whole(anchor).filter(|n| (-100..0).contains(n)).map(|n| 1 - n)
        }
        Place::Far { .. } => None,
    }
}

/// `x + n` and `(x)_n`, for that many steps.
fn past_pole<'a>(x: Symbol<'a>, place: Place) -> Option<(Symbol<'a>, Symbol<'a>)> {
    steps_past_pole(place)
        .map(|steps| (x + steps, (1..steps).fold(x, |product, k| product * (x + k))))
}

/// `Σ weight(k)·c[k]/x^(2k-1)`. For a positive `x` the remainder is a part of the next term (DLMF 5.11(ii)).
fn stirling_terms<'a>(
    x: Symbol<'a>,
    place: Place,
    terms: usize,
    weight: fn(i64) -> i64,
) -> Option<Symbol<'a>> {
    let coefficient = |k: i64| {
        let bernoulli = crate::bernoulli::exact(k as u64, Context::NONE).ok()??;
        Some(x.number(bernoulli) * weight(k) / (2 * k * (2 * k - 1)))
    };
    let last = matches!(place, Place::Far { negative: false }).then_some(terms as i64 + 1)?;
    let sum = (1..last)
        .rev()
        .try_fold(coefficient(last)? * x.theta(), |sum, k| Some(coefficient(k)? + sum / (x * x)));
    Some(sum? / x)
}

fn log_expansion<'a>(x: Symbol<'a>, place: Place, terms: usize) -> Option<Symbol<'a>> {
    let series = stirling_terms(x, place, terms, |_| 1)?;
    Some((2 * x - 1).halved() * LN.of(x) - x + LN.of(2 * x.pi()).halved() + series)
}

/// `Γ(z)` for a positive fraction, if that is short enough to be faster than Stirling's series.
fn of_fraction<'a, T: Scalar>(
    z: &Operand<T>,
    work: Work<'a>,
) -> Result<Option<Value<'a, T>>, Error> {
    /// From here on a hypergeometric sum is faster than making the Bernoulli numbers.
    const SUM_BITS: u64 = 4000;
    let Operand::Fraction(p, q) = z else { return Ok(None) };
    let is_known = q.to_word().is_some_and(|q| q <= 3);
    if !is_known && (work.bits < SUM_BITS || z.length() > work.bits / 200) || z.top() > 40 {
        return Ok(None);
    }
    let (steps, rest) = (p - &Int::one()).div_rem(q);
    let (steps, a) = (steps.window(0), Operand::<Ball>::Fraction(rest + &Int::one(), q.clone()));
    if steps * (p.bits() + 1) > 16 * work.bits {
        return Ok(None);
    }
    let base: Value<Ball> = match a.mul(&Operand::ratio(6, 1), 0).to_whole() {
        Some(6) => work.real(1),
        Some(3) => work.constant(root_pi)?,
        Some(2) => work.real(gamma_of_third(work.bits, work.step())?),
        Some(4) => {
            work.pi::<Ball>()?.shifted(1)
                / (work.real(3).sqrt()? * work.constant(gamma_of_third)?)
        }
        // The integral up to `N` is `N^a·e^-N/a·Σ N^k/(a + 1)_k`, and the rest is below `e^-N`.
        _ => {
            let end = Operand::ratio((work.bits as f64 * LN_2) as i64 + 4, 1);
            let decay = (-work.of(&end)).exp()?;
            let sum = work.sum(&[], &[a.plus(1, 0)], &end)?;
            (sum * work.power(&end, &a)? * &decay / work.of(&a)).widened(decay.size_above())
        }
    };
    Ok(Some(work.real((base * rising(&a, steps, work)?).ball)))
}

/// `Γ(z)`, or else its reciprocal, which is entire.
pub(crate) fn gamma_power<'a, T: Scalar>(
    z: &Operand<T>,
    invert: bool,
    work: Work<'a>,
) -> Result<Value<'a, T>, Error> {
    if z.leans_negative() || z.is_zero() {
        let sine = work.sin_pi(z)? / work.pi()?;
        let sign = sine.ball.re().leans_negative();
        let mirrored = gamma_power(&z.taken_from(1, work.bits), !invert, work)
            .map_err(|error| error.negated_if(sign))?;
        return Ok(if invert { sine * mirrored } else { mirrored / sine });
    } else if let Some(value) = of_fraction(z, work)? {
        return Ok(if invert { 1 / value } else { value });
    }
    let steps = stirling::shift(z, work);
    let far = z.plus(steps as i64, work.bits + 32);
    // A complex exponential needs all the bits before the point, since they turn it.
    let whole_bits =
        far.top().clamp(0, if far.to_ball(8).im().is_some() { 1 << 16 } else { 60 }) as u64;
    let log = stirling::log_gamma(
        &far,
        work.more(whole_bits + u64::from(whole_bits.max(1).ilog2()) + 2),
    )?;
    let (power, factors) = (log.negated_if(invert).at(work).exp()?, rising(z, steps, work)?);
    Ok(if invert { power * factors } else { power / factors })
}

/// `Γ(z)`, away from the poles.
pub(crate) fn gamma<'a, T: Scalar>(z: &Operand<T>, work: Work<'a>) -> Result<Value<'a, T>, Error> {
    require_no_pole(z, POLES)?;
    gamma_power(z, false, work)
}

/// The logarithm, away from the poles.
pub(crate) fn log_gamma<'a, T: Scalar>(
    z: &Operand<T>,
    work: Work<'a>,
) -> Result<Value<'a, T>, Error> {
    require_no_pole(z, POLES)?;
    let height = z.to_ball(8).im().cloned();
    let turned = |quarters: Ball| -> Result<Value<T>, Error> {
        Ok(work.value(T::from_parts(Ball::ZERO, quarters.shifted(-1))) * work.pi()?)
    };
    if z.leans_negative() {
        // Above the axis `sin π(z - n)` stays there, so its principal logarithm is continuous. Less `iπn`,
        // that is the logarithm of `sin πz` which is 0 at 1/2. Below the axis all is mirrored.
        let (whole, rest) = z.split();
        let sine = work.sin_pi(&rest)?;
        let log = match &height {
            None => sine.negated_if(rest.leans_negative()).ln()?,
            Some(y) if y.sign().is_none() => return Err(broken(CUT, false)),
            Some(y) => sine.ln()? - turned(whole.shifted(1).negated_if(y.leans_negative()))?,
        };
        return Ok(work.pi()?.ln()? - log - log_gamma(&z.taken_from(1, work.bits), work)?);
    } else if let Some(value) = of_fraction(z, work)? {
        return value.ln();
    }
    let steps = stirling::shift(z, work);
    let work = work.more(2 * u64::from((steps + 1).ilog2()));
    let far = stirling::log_gamma(&z.plus(steps as i64, work.bits), work)?;
    let Some(y) = height.filter(|_| steps > 0) else {
        return Ok(far - rising(z, steps, work)?.ln()?);
    };
    // The factors' arguments add up to about so many quarter turns. Turned back by those, the product must
    // lie in the right half-plane, where its principal logarithm is the one that is wanted: an estimate
    // that is good to far less than a turn cannot be off by a whole one.
    let (x, y) = (roughly(z), roughly(&Operand::Ball(y)));
    let angle: f64 = (1..steps).map(|k| libm::atan2(y, x + k as f64)).sum();
    let quarters = libm::round(angle / FRAC_PI_2) as i64;
    let (re, im) = [(1, 0), (0, -1), (-1, 0), (0, 1)][quarters.rem_euclid(4) as usize];
    let product = rising(&z.plus(1, work.bits), steps - 1, work)?
        * work.value(T::from_parts(re.into(), im.into()));
    crate::domain::require_positive(product.ball.re(), CUT).map_err(|_| broken(CUT, false))?;
    Ok(far - work.of(z).ln()? - product.ln()? - turned(quarters.into())?)
}

const CUT: &str = "the logarithm of the gamma function is cut along the negative axis";

/// Across the cut the value jumps, which no slope shows.
fn log_on_complex(z: &[&ComplexBall], bits: u64, context: Context) -> Result<ComplexBall, Error> {
    if z[0].im.sign().is_none() && z[0].re.sign().is_none_or(|sign| sign.is_le()) {
        return Err(broken(CUT, false));
    }
    on_complex::<Lgamma>(z, bits, context)
}

/// `ψ(z)`, away from the poles.
pub(crate) fn digamma<'a, T: Scalar>(
    z: &Operand<T>,
    work: Work<'a>,
) -> Result<Value<'a, T>, Error> {
    require_no_pole(z, POLES)?;
    if z.leans_negative() {
        let cotangent = work.cos_pi(z)? / work.sin_pi(z)?;
        return Ok(digamma(&z.taken_from(1, work.bits), work)? - work.pi()? * cotangent);
    } else if let Some(n) = z.to_whole().filter(|&n| (n as u64) < work.bits / 2) {
        let harmonic = reciprocals(&Operand::ratio(1, 1), n as u64 - 1, work)?;
        return Ok(harmonic - work.real(euler_gamma(work.bits, work.step())?));
    }
    let steps = stirling::shift(z, work);
    Ok(stirling::digamma(&z.plus(steps as i64, work.bits), work)? - reciprocals(z, steps, work)?)
}

/// The least real part in a rectangle if that is positive, and otherwise its least distance from a whole
/// number, up to 1/2.
fn clearance(z: &ComplexBall) -> Result<(bool, Mag), Error> {
    let is_right = z.re.sign().is_some_and(|sign| sign.is_gt());
    let least = match is_right {
        true => z.re.size_below(),
        false => {
            let rest = Operand::Ball(z.clone()).split().1.to_ball(0);
            // The other whole numbers are at least `1 - |rest|` away.
            let others = one().sub_below(rest.re.size_above()).max(rest.im.size_below());
            rest.size_below().min(others).min(one().shifted(-1))
        }
    };
    if least.is_zero() { Err(broken(POLES, false)) } else { Ok((is_right, least)) }
}

/// At least `|ψ|` on a rectangle.
///
/// By Binet's formula `|ψ(z) - ln z| <= 1/Re z` on the right. Elsewhere `ψ(z) = ψ(1 - z) - π·cot πz`, and at a
/// distance `d` from the whole numbers `|cot πz| <= 1 + 1/2d`. Left of 1/2 that gives `ln(|z| + 2) + 8 + 2/d`,
/// which covers the points from 1/2 on as well.
pub(crate) fn digamma_above(z: &ComplexBall) -> Result<Mag, Error> {
    let (is_right, least) = clearance(z)?;
    let reflected = |distance: Mag| {
        log_above(one(), z.size_above() + one().shifted(1))
            + one().shifted(3)
            + one().shifted(1).div_above(distance)
    };
    Ok(match is_right {
        // The argument of `z` is below both 2 and `|Im z|/Re z`.
        true => {
            log_above(z.size_below(), z.size_above())
                + z.im.size_above().div_above(least).min(one().shifted(1))
                + one().div_above(least).min(reflected(z.size_below().min(one().shifted(-1))))
        }
        false => reflected(least),
    })
}

/// At least `|Γ|` on a rectangle: its logarithm moves from the centre by at most `|ψ|` times the distance.
pub(crate) fn gamma_above(z: &ComplexBall, work: Work) -> Result<Mag, Error> {
    let (growth, centre) = (exp_above(digamma_above(z)? * z.error()), z.map(Ball::centre));
    let size = match centre.im() {
        None => gamma(&Operand::from_ball(centre.re), work)?.size_above(),
        Some(_) => gamma(&Operand::Ball(centre), work)?.size_above(),
    };
    Ok(size * growth)
}

/// `n!`, unless its part that is prime to 10 is surely longer than `bits`.
pub(crate) fn exact_factorial(n: i64, bits: u64) -> Option<Number> {
    // `n! > (n/e)^n`, and its twos and fives come to less than `2^(1.6n)`.
    let n = u64::try_from(n)
        .ok()
        .filter(|&n| n.saturating_mul(u64::from(n.max(16).ilog2()) - 4) <= bits)?;
    Some(Number::dyadic(factorial(n), 0))
}

impl<T: Scalar> Formulas<T> for Gamma {
    fn at(z: &[Operand<T>], work: Work) -> Result<T, Error> {
        Ok(gamma(&z[0], work)?.ball)
    }
}

impl Special for Gamma {
    fn exact(x: &[&Number], bits: u64) -> Result<Option<Number>, Error> {
        match x[0] {
            x if x.is_zero() || *x == infinity(false) => Ok(Some(infinity(x.is_sign_negative()))),
            x if x.is_infinite() => Err(no_limit()),
            x if is_pole_number(x) => Err(broken(POLES, true)),
            x => Ok(small_whole(x).and_then(|n| exact_factorial(n - 1, bits))),
        }
    }

    /// Beside 0 it is `1/x - γ`. Far to the left it is tiny, with the sign of `sin πx`.
    fn hugs(x: &[&Number]) -> Option<Anchor> {
        if is_tiny(x[0]) {
            return beside(reciprocal(x[0]), true);
        }
        let (whole, rest) = Operand::<Ball>::exact(x[0])?.split();
        beside(0, x[0].is_sign_negative() && crate::value::is_odd(&whole) != rest.leans_negative())
    }

    fn slope(_: &[Operand<Ball>], z: &ComplexBall, work: Work) -> Result<Mag, Error> {
        Ok(gamma_above(z, work)? * digamma_above(z)?)
    }
}

impl Formulas<Ball> for Factorial {
    fn at(x: &[Operand<Ball>], work: Work) -> Result<Ball, Error> {
        let moved = x[0].plus(1, work.bits + 64);
        require_no_pole(&moved, FACTORIAL_POLES)?;
        Ok(gamma(&moved, work)?.ball)
    }
}

const FACTORIAL_POLES: &str = "the factorial has poles at the negative whole numbers";

impl Special for Factorial {
    fn exact(x: &[&Number], bits: u64) -> Result<Option<Number>, Error> {
        match x[0] {
            x if x.is_infinite() => Gamma::exact(&[x], bits),
            x if !x.is_zero() && is_pole_number(x) => Err(broken(FACTORIAL_POLES, true)),
            x => Ok(small_whole(x).and_then(|n| exact_factorial(n, bits))),
        }
    }

    /// Beside 0 it is `1 - γx`. Far to the left it has the other sign than `Γ(x)`.
    fn hugs(x: &[&Number]) -> Option<Anchor> {
        match is_tiny(x[0]) {
            true => beside(1, !x[0].is_sign_negative()),
            false => Some(Gamma::hugs(x)?.negated_if(x[0].is_sign_negative())),
        }
    }

    fn slope(_: &[Operand<Ball>], z: &ComplexBall, work: Work) -> Result<Mag, Error> {
        Gamma::slope(&[], &Operand::Ball(z.clone()).plus(1, 64).to_ball(0), work)
    }
}

impl<T: Scalar> Formulas<T> for Lgamma {
    fn at(z: &[Operand<T>], work: Work) -> Result<T, Error> {
        Ok(log_gamma(&z[0], work)?.ball)
    }
}

impl Special for Lgamma {
    fn exact(x: &[&Number], _: u64) -> Result<Option<Number>, Error> {
        let is_infinite = x[0].is_infinite() || is_pole_number(x[0]);
        Ok(if is_infinite {
            Some(infinity(false))
        } else {
            matches!(small_whole(x[0]), Some(1 | 2)).then(|| 0.into())
        })
    }

    fn slope(_: &[Operand<Ball>], z: &ComplexBall, _: Work) -> Result<Mag, Error> {
        digamma_above(z)
    }
}

impl<T: Scalar> Formulas<T> for Digamma {
    fn at(z: &[Operand<T>], work: Work) -> Result<T, Error> {
        Ok(digamma(&z[0], work)?.ball)
    }
}

impl Special for Digamma {
    fn exact(x: &[&Number], _: u64) -> Result<Option<Number>, Error> {
        match x[0] {
            x if is_pole_number(x) => Err(broken(POLES, true)),
            x => Ok((*x == infinity(false)).then(|| x.clone())),
        }
    }

    /// Beside 0 it is `-1/x - γ`.
    fn hugs(x: &[&Number]) -> Option<Anchor> {
        is_tiny(x[0]).then(|| beside(-reciprocal(x[0]), true))?
    }

    /// `ψ' = Σ 1/(z + k)²`. On the right that is at most `1/x² + 1/x` in modulus. Anywhere, the nearest
    /// whole number gives at most `1/d²`, and all the others less than 10.
    fn slope(_: &[Operand<Ball>], z: &ComplexBall, _: Work) -> Result<Mag, Error> {
        let (is_right, least) = clearance(z)?;
        let inverse = one().div_above(least);
        let anywhere = |distance: Mag| one().div_above(distance).pow(2) + Mag::above(10, 0);
        Ok(if is_right {
            (inverse.pow(2) + inverse).min(anywhere(z.size_below()))
        } else {
            anywhere(least)
        })
    }
}
