//! Power series of a small series.
//!
//! Each function here is `Σ ±c[k]·u^k`, where some signs may be zero. Let `|u| <= U`, and let
//! `|c[j + 1]| <= q·|c[j]|` for every `j >= k`. Then the terms after the `k`th are together at most
//! `|c[k]|·|u|^k·qU/(1 - qU)`. The same holds with bounds on the `|c[j]|` in their place.

use super::cut::ROUGH;
use super::doubt::Doubt;
use super::series::{Algebra, Expansion, Rest};
use super::value::Value;
use crate::Ball;
use emi_fixed::engine::Mag;
use emi_fixed::engine::magnitude::{one, over_one_minus};

/// The `c[k]`.
pub enum Coefficients<'a> {
    /// `1/k!`.
    Factorial,
    /// `1/k`, and 0 for `k = 0`.
    Harmonic,
    /// The binomial coefficients of this exponent.
    Binomial(&'a Value),
    /// These from `k = 1` on, of a function that moves by at most `spread` on a disc of this radius. By
    /// Cauchy's estimate each is at most `spread/radius^k`.
    Taylor { coefficients: &'a [Ball], radius: Mag, spread: Mag },
}

/// The signs, by `k` modulo 4.
pub type Signs = [i8; 4];

pub const PLAIN: Signs = [1, 1, 1, 1];
pub const LOGARITHM: Signs = [-1, 1, -1, 1];
/// Also those of the arctangent.
pub const SINE: Signs = [0, 1, 0, -1];
pub const COSINE: Signs = [1, 0, -1, 0];
pub const ODD: Signs = [0, 1, 0, 1];
pub const EVEN: Signs = [1, 0, 1, 0];

impl Coefficients<'_> {
    /// `c[k]`, from `c[k - 1]`.
    fn next(&self, last: &Value, k: i64, bits: u64) -> Result<Value, Doubt> {
        let numerator = match self {
            Coefficients::Factorial => last.clone(),
            Coefficients::Harmonic => 1.into(),
            Coefficients::Binomial(exponent) => {
                last.mul(&exponent.sub(&(k - 1).into(), bits), bits)
            }
            Coefficients::Taylor { coefficients, .. } => {
                return Ok(coefficients[k as usize].clone().into());
            }
        };
        numerator.div(&k.into(), bits)
    }

    /// `q`, for `k >= 1`. A binomial's ratio is at most `(|a| + j)/(j + 1)`, which moves towards 1.
    fn growth(&self, k: i64) -> Mag {
        match *self {
            Coefficients::Factorial | Coefficients::Harmonic => one(),
            Coefficients::Binomial(exponent) => {
                let top = exponent.ball.size_above() + Mag::above(k as u64, 0);
                top.div_above(Mag::below(k as u64 + 1, 0)).max(one())
            }
            Coefficients::Taylor { radius, .. } => one().div_above(radius),
        }
    }

    /// The bound on `c[k]` from which the later ones grow by at most `q`.
    fn bound(&self, own: &Value, k: i64) -> Mag {
        match *self {
            Coefficients::Taylor { spread, .. } => spread * self.growth(k).pow(k as u64),
            _ => own.ball.size_above(),
        }
    }
}

impl Algebra<'_> {
    /// The highest power that a sum takes.
    pub fn most_powers(&self) -> usize {
        2 * self.most_terms + 3
    }

    /// The sums with each row of signs.
    pub fn compose<const N: usize>(
        &mut self,
        u: &Expansion,
        coefficients: Coefficients,
        signs: [Signs; N],
    ) -> Result<[Expansion; N], Doubt> {
        let mut size = Value::from(i64::from(!matches!(
            coefficients,
            Coefficients::Harmonic | Coefficients::Taylor { .. }
        )));
        let signed = |size: &Value, sign: i8| match sign {
            0 => Value::from(0),
            _ => size.clone().negated_if(sign < 0),
        };
        let mut sums = signs.map(|signs| Expansion::from(signed(&size, signs[0])));
        if u.is_zero() {
            return Ok(sums);
        }
        let reach = self.range(u)?.size_above();
        if reach * coefficients.growth(1) > one().shifted(-1) {
            return Err(Doubt::Early);
        }
        let mut power = u.clone();
        for k in 1.. {
            size = coefficients.next(&size, k, self.bits)?;
            if k as usize > 2 * self.exact_terms {
                size.forget();
            }
            let is_last = power.terms.is_empty() || k as usize >= self.most_powers();
            for (sum, signs) in sums.iter_mut().zip(signs) {
                let coefficient = signed(&size, signs[k as usize % 4]);
                if is_last {
                    let ratio = reach * coefficients.growth(k);
                    let tail = coefficients.bound(&size, k) * over_one_minus(ratio, ratio);
                    let Rest { range, monomial } = self.flattened(&power)?;
                    let factor: Ball = coefficient.ball.widened(tail);
                    self.add_rest(sum, Rest { range: range.mul(&factor, ROUGH), monomial })?;
                } else if !coefficient.is_zero() {
                    let term = self.scaled(&power, coefficient)?;
                    *sum = self.add(core::mem::take(sum), term)?;
                }
            }
            if is_last {
                break;
            }
            // What every sum hides need not be worked out.
            let floors = sums.each_ref().map(|sum| sum.rest.as_ref().map(|rest| &rest.monomial));
            let lower =
                |a, b| if self.scales.compare(a, b).is_some_and(|o| o.is_gt()) { b } else { a };
            let floor = floors.into_iter().reduce(|a, b| Some(lower(a?, b?))).flatten();
            power = self.mul_above(&power, u, floor)?;
        }
        Ok(sums)
    }
}
