//! Power series of a small series.
//!
//! Each function here is `Σ ±c[k]·u^k`, where some signs may be zero. Let `|u| <= U`, and let
//! `|c[j + 1]| <= q·|c[j]|` for every `j >= k`. Then the terms after the `k`th are together at most
//! `|c[k]|·|u|^k·qU/(1 - qU)`.

use super::cut::ROUGH;
use super::doubt::Doubt;
use super::series::{Algebra, Rest, Series};
use super::value::Value;
use crate::Ball;
use emi_fixed::engine::Mag;
use emi_fixed::engine::magnitude::{one, over_one_minus};

/// The `c[k]`.
pub enum Sizes<'a> {
    /// `1/k!`.
    Factorial,
    /// `1/k`, and 0 for `k = 0`.
    Harmonic,
    /// The binomial coefficients of this exponent.
    Binomial(&'a Value),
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

impl Sizes<'_> {
    /// `c[k]`, from `c[k - 1]`.
    fn next(&self, last: &Value, k: i64, bits: u64) -> Result<Value, Doubt> {
        let numerator = match self {
            Sizes::Factorial => last.clone(),
            Sizes::Harmonic => 1.into(),
            Sizes::Binomial(exponent) => last.mul(&exponent.sub(&(k - 1).into(), bits), bits),
        };
        numerator.div(&k.into(), bits)
    }

    /// `q`, for `k >= 1`. A binomial's ratio is at most `(|a| + j)/(j + 1)`, which moves towards 1.
    fn growth(&self, k: i64) -> Mag {
        let Sizes::Binomial(exponent) = self else { return one() };
        let top = exponent.ball.size_above() + Mag::above(k as u64, 0);
        top.div_above(Mag::below(k as u64 + 1, 0)).max(one())
    }
}

impl Algebra<'_> {
    /// The sums with each row of signs.
    pub fn compose<const N: usize>(
        &mut self,
        u: &Series,
        sizes: Sizes,
        signs: [Signs; N],
    ) -> Result<[Series; N], Doubt> {
        let mut size = Value::from(i64::from(!matches!(sizes, Sizes::Harmonic)));
        let signed = |size: &Value, sign: i8| match sign {
            0 => Value::from(0),
            _ => size.clone().negated_if(sign < 0),
        };
        let mut sums = signs.map(|signs| Series::from(signed(&size, signs[0])));
        if u.is_zero() {
            return Ok(sums);
        }
        let reach = self.range(u)?.size_above();
        if reach * sizes.growth(1) > one().shifted(-1) {
            return Err(Doubt::Early);
        }
        let mut power = u.clone();
        for k in 1.. {
            size = sizes.next(&size, k, self.bits)?;
            if k as usize > 2 * self.exact_terms {
                size.forget();
            }
            let is_last = power.terms.is_empty() || k as usize > 2 * self.most_terms + 2;
            for (sum, signs) in sums.iter_mut().zip(signs) {
                let coefficient = signed(&size, signs[k as usize % 4]);
                if is_last {
                    let ratio = reach * sizes.growth(k);
                    let tail = size.ball.size_above() * over_one_minus(ratio, ratio);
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
