//! The scales and symbols of one expansion, and how monomials compare as `y` grows.
//!
//! Every scale but the first is itself a monomial, and of any two scales one is negligible beside
//! the other. So the fastest scale on which a monomial has an exponent decides, by the sign of that
//! exponent, whether the monomial tends to zero or to infinity.

use super::doubt::Doubt;
use super::monomial::{Factor, LOG, LOG_LOG, Monomial, POWER, Ratio, UNIT};
use super::value::Value;
use crate::Ball;
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

/// The most scales, and the most symbols.
const MOST_KEPT: usize = 64;

/// A sum of multiples of monomials.
pub type Sum = Vec<(Monomial, Ball)>;

struct Scale {
    /// `None` for `ln ln ln y`.
    function: Option<Monomial>,
    /// The derivative, with its leading term first.
    slope: Sum,
}

pub struct Scales {
    pub bits: u64,
    scales: Vec<Scale>,
    /// The scales, from the fastest.
    pub ranks: Vec<usize>,
    symbols: Vec<Value>,
}

impl Scales {
    pub fn new(bits: u64) -> Result<Scales, Doubt> {
        let [log_log, log] = [LOG_LOG, LOG].map(Monomial::logarithm);
        let over_y = Monomial::power_of_y(-1);
        let over_log = over_y.over(&log)?;
        let scales =
            [(None, over_log.over(&log_log)?), (Some(log_log), over_log), (Some(log), over_y)];
        let scale = |(function, slope)| Scale { function, slope: vec![(slope, 1.into())] };
        let (scales, ranks) = (scales.map(scale).into(), vec![POWER, LOG, LOG_LOG]);
        Ok(Scales { bits, scales, ranks, symbols: vec![1.into()] })
    }

    pub fn function(&self, scale: usize) -> Option<&Monomial> {
        self.scales[scale].function.as_ref()
    }

    /// The leading term of a scale's derivative.
    pub fn leading_slope(&self, scale: usize) -> &(Monomial, Ball) {
        &self.scales[scale].slope[0]
    }

    /// The scales on which `monomial` has an exponent, from the fastest.
    pub fn of<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        self.ranks.iter().copied().filter(|&scale| monomial.has(scale))
    }

    /// The exponent of `monomial` on a scale.
    pub fn exponent(&self, monomial: &Monomial, scale: usize, bits: u64) -> Ball {
        let factors = monomial.factors().filter(|factor| factor.scale == scale);
        factors.fold(Ball::ZERO, |sum, Factor { symbol, ratio, .. }| {
            let ratio = match ratio.denominator {
                1 => ratio.numerator.into(),
                _ => ratio.number().to_ball(bits),
            };
            sum.add(&self.symbols[symbol].ball.mul(&ratio, bits), bits)
        })
    }

    /// The same, with its exact expression.
    pub fn exact_exponent(&self, monomial: &Monomial, scale: usize) -> Value {
        let factors = monomial.factors().filter(|factor| factor.scale == scale);
        factors.fold(0.into(), |sum: Value, Factor { symbol, ratio, .. }| {
            let ratio = Value::number(ratio.number(), self.bits);
            sum.add(&self.symbols[symbol].mul(&ratio, self.bits), self.bits)
        })
    }

    /// `Less` if the monomial is proved to tend to zero, `Greater` if to infinity, and `Equal` if
    /// it is 1.
    pub fn trend(&self, monomial: &Monomial) -> Option<Ordering> {
        monomial.plain_order(&Monomial::ONE).or_else(|| {
            let top = self.of(monomial).next()?;
            self.exponent(monomial, top, self.bits).sign().filter(|sign| sign.is_ne())
        })
    }

    /// The trend of `a/b`.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Option<Ordering> {
        a.plain_order(b).or_else(|| self.trend(&a.over(b).ok()?))
    }

    /// `exp(exponent·scale)`. An exponent that is a small rational multiple of a symbol, or that
    /// differs from plus or minus a symbol by a small rational, is written with that symbol. So
    /// `y^π` and `y^(1 - π)` have the product `y`.
    pub fn exponential(&mut self, scale: usize, exponent: &Value) -> Result<Monomial, Doubt> {
        let small = |value: Value| Ratio::of(&value.rational()?);
        let (bits, zero) = (self.bits, Ratio::whole(0));
        let relation = self.symbols.iter().enumerate().find_map(|(symbol, value)| {
            if symbol == UNIT {
                return Some((UNIT, small(exponent.clone())?, zero));
            }
            let multiple = || Some((symbol, small(exponent.div(value, bits).ok()?)?, zero));
            let above = || Some((symbol, Ratio::whole(1), small(exponent.sub(value, bits))?));
            let below = || Some((symbol, Ratio::whole(-1), small(exponent.add(value, bits))?));
            multiple().or_else(above).or_else(below)
        });
        let (symbol, ratio, rest) = match relation {
            Some(relation) => relation,
            None if self.symbols.len() == MOST_KEPT => return Err(Doubt::Shape),
            None => {
                self.symbols.push(exponent.clone());
                (self.symbols.len() - 1, Ratio::whole(1), zero)
            }
        };
        let mut monomial = Monomial::ONE;
        monomial.include(Factor { scale, symbol, ratio })?;
        monomial.include(Factor { scale, symbol: UNIT, ratio: rest })?;
        Ok(monomial)
    }

    /// The scale that is this monomial. A new one must outgrow `ln y`, or there is none.
    pub fn scale(&mut self, function: &Monomial) -> Result<Option<usize>, Doubt> {
        let known = self.scales.iter().position(|scale| scale.function.as_ref() == Some(function));
        if known.is_some() {
            return Ok(known);
        }
        let mut rank = None;
        for (place, &other) in self.ranks.iter().enumerate().filter(|(_, other)| **other >= POWER) {
            let order = self.function(other).and_then(|other| self.compare(function, other));
            if order.ok_or(Doubt::Unclear)?.is_gt() {
                rank = rank.or(Some(place));
            }
        }
        let Some(rank) = rank.filter(|_| self.scales.len() < MOST_KEPT) else { return Ok(None) };
        // `g' = g·(ln g)'`.
        let mut slope = self.log_slope(function, None);
        for (monomial, _) in &mut slope {
            *monomial = monomial.times(function)?;
        }
        self.ranks.insert(rank, self.scales.len());
        self.scales.push(Scale { function: Some(function.clone()), slope });
        Ok(Some(self.scales.len() - 1))
    }

    /// The derivative `Σ e·g'` of the monomial's logarithm, without the leading term of the scale
    /// `omitted`.
    pub fn log_slope(&self, monomial: &Monomial, omitted: Option<usize>) -> Sum {
        let mut sum = Sum::new();
        for scale in self.of(monomial) {
            let exponent = self.exponent(monomial, scale, self.bits);
            let terms = &self.scales[scale].slope[usize::from(omitted == Some(scale))..];
            sum.extend(terms.iter().map(|(m, c)| (m.clone(), c.mul(&exponent, self.bits))));
        }
        sum
    }

    /// `monomial` to a real power.
    pub fn power(&mut self, monomial: &Monomial, exponent: &Value) -> Result<Monomial, Doubt> {
        let mut power = Monomial::ONE;
        for scale in self.of(monomial).collect::<Vec<_>>() {
            let product = self.exact_exponent(monomial, scale).mul(exponent, self.bits);
            power = power.times(&self.exponential(scale, &product)?)?;
        }
        Ok(power)
    }
}
