//! Monomials from a cut `Y` onward: their values at `Y`, and bounds for all `y >= Y`.
//!
//! `Y` is at least 4, so that `ln y` and `ln ln y` are positive. Where a power of `ln ln y` occurs,
//! it is at least 16, so that every scale is positive.

use super::doubt::Doubt;
use super::monomial::{LOG, LOG_LOG, Monomial, POWER, Ratio};
use super::scales::Scales;
use crate::Ball;
use alloc::collections::BTreeMap;
use emi_elementary::{exp, ln};
use emi_fixed::engine::Mag;
use emi_fixed::engine::interval::upper;
use emi_fixed::engine::magnitude::{div_below, one};
use emi_series::bounds::exp_near;

/// The precision of bounds.
pub const ROUGH: u64 = 64;

pub struct Cut {
    /// Exact.
    pub y: Ball,
    /// The values of the scales, by scale and precision.
    scales: BTreeMap<(usize, u64), Ball>,
    peaks: BTreeMap<Monomial, Mag>,
}

impl Cut {
    pub fn new(y: Ball) -> Cut {
        Cut { y, scales: BTreeMap::new(), peaks: BTreeMap::new() }
    }

    fn scale(&mut self, scales: &Scales, scale: usize, bits: u64) -> Result<Ball, Doubt> {
        if let Some(value) = self.scales.get(&(scale, bits)) {
            return Ok(value.clone());
        }
        let value = match (scale, scales.function(scale)) {
            (POWER, _) => ln(&self.y, bits)?,
            (LOG, _) | (_, None) => ln(&self.scale(scales, scale + 1, bits)?, bits)?,
            (_, Some(function)) => self.value(scales, function, bits)?,
        };
        self.scales.insert((scale, bits), value.clone());
        Ok(value)
    }

    /// The monomial's logarithm at the cut.
    pub fn log(&mut self, scales: &Scales, monomial: &Monomial, bits: u64) -> Result<Ball, Doubt> {
        scales.of(monomial).try_fold(Ball::ZERO, |sum, scale| {
            let exponent = scales.exponent(monomial, scale, bits);
            Ok(sum.add(&exponent.mul(&self.scale(scales, scale, bits)?, bits), bits))
        })
    }

    /// The monomial at the cut.
    pub fn value(
        &mut self,
        scales: &Scales,
        monomial: &Monomial,
        bits: u64,
    ) -> Result<Ball, Doubt> {
        let Some(Ratio { numerator, denominator: 1 }) = monomial.plain_power() else {
            return Ok(exp(&self.log(scales, monomial, bits + 16)?, bits)?);
        };
        let power = self.y.pow(numerator.unsigned_abs(), bits);
        Ok(if numerator < 0 { Ball::from(1).div(&power, bits)? } else { power })
    }

    /// At least the monomial at every `y >= Y`. It is infinite where no bound is found.
    pub fn peak(&mut self, scales: &Scales, monomial: &Monomial) -> Mag {
        if monomial.is_one() {
            return one();
        }
        if let Some(&peak) = self.peaks.get(monomial) {
            return peak;
        }
        let peak = match monomial.has_exponential() {
            true => {
                self.falling_peak(scales, monomial).or_else(|_| self.later_peak(scales, monomial))
            }
            false => self.algebraic_peak(scales, monomial),
        };
        let peak = peak.unwrap_or(Mag::INFINITE);
        self.peaks.insert(monomial.clone(), peak);
        peak
    }

    /// For `m = y^α·(ln y)^k·(ln ln y)^j`.
    ///
    /// Put `t = ln y`, and `T = ln Y`. Then `ln m` has the slope `α + (k + j/ln t)/t` in `t`, which
    /// is at most `α + K/t` for `K = k + max(j, 0)/ln T`. So if `α <= 0` and `α·T + K <= 0`, then
    /// `m` never rises. Otherwise, for `α < 0`, that slope is positive up to `t = r·T` with
    /// `r = K/(|α|·T)`, and by then `ln m` has risen by at most `α·(r - 1)·T + K·ln r`.
    fn algebraic_peak(&mut self, scales: &Scales, monomial: &Monomial) -> Result<Mag, Doubt> {
        let exponent = |scale| upper(&scales.exponent(monomial, scale, scales.bits));
        let [alpha, k, j] = [POWER, LOG, LOG_LOG].map(exponent);
        let is_positive = |x: &Ball| x.sign().is_none_or(|sign| sign.is_gt());
        if is_positive(&alpha) {
            return Err(Doubt::Early);
        }
        let start = self.value(scales, monomial, ROUGH)?.size_above();
        let k = match is_positive(&j) {
            true => upper(&k.add(&j.div(&self.scale(scales, LOG, ROUGH)?, ROUGH)?, ROUGH)),
            false => k,
        };
        if !is_positive(&k) {
            return Ok(start);
        }
        let fall = alpha.abs().mul(&self.scale(scales, POWER, ROUGH)?, ROUGH);
        if !is_positive(&k.sub(&fall, ROUGH)) {
            return Ok(start);
        }
        // The rise is `K·ln r - K + |α|·T`, which is not negative even where `r < 1`.
        let rise = ln(&k.div(&fall, ROUGH)?, ROUGH)?.sub(&1.into(), ROUGH).mul(&k, ROUGH);
        Ok(start * exp_near(&rise.add(&fall, ROUGH), Mag::ZERO))
    }

    /// For a monomial whose fastest scale `g` outgrows `ln y`: `g`, and a `κ > 0` such that the
    /// monomial's factors on the scales from `first` on are together at most `exp(-κ·g)`.
    ///
    /// Their logarithm is `g·(e + Σ e[i]·g[i]/g)`, over the slower scales. They are positive, so those
    /// with negative exponents may be left out, and the others are at most their peaks beside `g`.
    fn rate<'s>(
        &mut self,
        scales: &'s Scales,
        monomial: &Monomial,
        first: usize,
    ) -> Result<(&'s Monomial, Mag), Doubt> {
        let mut own = scales.of(monomial).filter(|&scale| scale >= first);
        let top = own.next().ok_or(Doubt::Shape)?;
        let fastest = scales.function(top).ok_or(Doubt::Shape)?;
        let exponent = scales.exponent(monomial, top, scales.bits);
        let mut others = Mag::ZERO;
        for scale in own {
            let rise = positive_part(&scales.exponent(monomial, scale, ROUGH));
            if !rise.is_zero() {
                // `ln ln ln y` is no monomial, but is below `ln ln y`.
                let function = scales.function(scale.max(LOG)).ok_or(Doubt::Shape)?;
                others = others + rise * self.peak(scales, &function.over(fastest)?);
            }
        }
        let rate = exponent.size_below().sub_below(others);
        if !exponent.leans_negative() || rate.is_zero() {
            return Err(Doubt::Early);
        }
        Ok((fastest, rate))
    }

    /// For an exponential that has outweighed all other factors: `exp(-κ·g)` at the least `g`.
    fn falling_peak(&mut self, scales: &Scales, monomial: &Monomial) -> Result<Mag, Doubt> {
        let (fastest, rate) = self.rate(scales, monomial, LOG_LOG)?;
        let least = div_below(rate, self.peak(scales, &fastest.inverse()));
        Ok(exp_near(&-Ball::from(least), Mag::ZERO))
    }

    /// For an exponential of `g = y^β` that a power of `y` may still outweigh.
    ///
    /// Each logarithm is at most `ln y = (ln g)/β`. So if their positive exponents add up to `a·β`,
    /// then `ln m <= a·ln g - κ·g`, which for any `g > 0` is at most `a·(ln(a/κ) - 1)`.
    fn later_peak(&mut self, scales: &Scales, monomial: &Monomial) -> Result<Mag, Doubt> {
        let (fastest, rate) = self.rate(scales, monomial, POWER + 1)?;
        let beta = fastest.plain_power().ok_or(Doubt::Early)?.number().to_ball(ROUGH);
        let rises =
            [LOG_LOG, LOG, POWER].map(|g| positive_part(&scales.exponent(monomial, g, ROUGH)));
        let a = Ball::from((rises[0] + rises[1] + rises[2]).div_above(beta.size_below()));
        let log = ln(&a.div(&rate.into(), ROUGH)?, ROUGH)?.sub(&1.into(), ROUGH);
        Ok(exp_near(&a.mul(&log, ROUGH), Mag::ZERO))
    }

    /// At least the integral of `m` from the cut to infinity. It is infinite where no bound is
    /// found.
    ///
    /// For a scale `g` and `a < 0`, the function `exp(a·g)·g'` has the integral `exp(a·g(Y))/|a|`.
    /// The integral of `m` is at most that times the peak of their quotient. Here `g` is the fastest
    /// of the three logarithms on which `m/g'` has an exponent, and `a` is half of that exponent.
    /// For an `m` that falls exponentially, `g` is `ln y` and `a` is -1.
    pub fn area(&mut self, scales: &Scales, m: &Monomial) -> Result<Mag, Doubt> {
        if m.has_exponential() {
            let peak = self.falling_peak(scales, &m.times(&Monomial::power_of_y(2))?);
            return Ok(peak.unwrap_or(Mag::INFINITE).div_above(self.y.size_below()));
        }
        for scale in [POWER, LOG, LOG_LOG] {
            let quotient = m.over(&scales.leading_slope(scale).0)?;
            if quotient.has(scale) {
                let half = quotient.raised(Ratio::new(1, 2)?, |factor| factor.scale == scale)?;
                let rate = scales.exponent(&half, scale, scales.bits);
                if rate.sign().is_none_or(|sign| sign.is_ge()) {
                    break;
                }
                let start = self.value(scales, &half, ROUGH)?.size_above();
                let peak = self.peak(scales, &quotient.over(&half)?);
                return Ok((start * peak).div_above(rate.size_below()));
            }
        }
        Ok(Mag::INFINITE)
    }
}

/// At least every value in the ball, and zero if none is positive.
fn positive_part(x: &Ball) -> Mag {
    if x.sign().is_none_or(|sign| sign.is_gt()) { x.size_above() } else { Mag::ZERO }
}
