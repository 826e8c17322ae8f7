//! The upper incomplete gamma function `Γ(s, z)`: the integral of `u^(s-1)·exp(-u)` from `z > 0`.
//!
//! It is the integral of a power of `y` times any power of `ln y`. The range is split at some `Z`.
//!
//! 1. Up to `Z`, the series of `exp(-u)` is integrated. Term `n` gives
//!    `(-1)^n·(Z^(n+s) - z^(n+s))/(n!·(n + s))`, or a logarithm where `n + s = 0`. For `u >= 0` that
//!    series misses by less than the first term left out, and so does its integral.
//! 2. Past `Z >= 2(s - 1)`, the power is at most `Z^(s-1)·exp((u - Z)/2)`. So the integral from `Z`
//!    on is at most `2·Z^(s-1)·exp(-Z)`.

use super::cut::ROUGH;
use crate::program::power;
use crate::{Ball, Error};
use emi_elementary::{exp, ln};
use emi_fixed::engine::Mag;
use emi_fixed::engine::magnitude::one;

/// How a value is to be found. No bound rests on the choices here, apart from `Z >= 2(s - 1)`.
pub struct Split {
    /// `Z`.
    far: u64,
    /// What lies past `Z`.
    rest: Mag,
    /// The terms stop at this size.
    tolerance: Mag,
    /// The precision, with room for the terms that cancel. The arguments need as much.
    pub bits: u64,
}

impl Split {
    /// For about `bits` right bits. Both arguments must be of a modest size.
    pub fn new(s: &Ball, z: &Ball, bits: u64) -> Result<Split, Error> {
        // The value is about `exp(-z)/(z + |s| + 1)` or more, times `z^s` for a negative `s`.
        let (reach, decay) = (s.size_above() + z.size_above(), exp(&-z.clone(), ROUGH)?);
        let factor = if s.leans_negative() { power(z, s, ROUGH)?.size_above() } else { one() };
        let factor = factor.div_above(reach + one());
        let tolerance = (decay.size_above() * factor).shifted(-(bits as i64));
        let mut far = 2 * reach.ceiling() + bits / 2 + 1;
        loop {
            let peak = power(&far.into(), &s.sub(&1.into(), ROUGH), ROUGH)?;
            let rest = peak.mul(&exp(&-Ball::from(far), ROUGH)?, ROUGH).size_above().shifted(1);
            if rest <= tolerance {
                // The terms add up to about `Z^s·exp(Z)` in size.
                let most = peak.size_above().ceiling_log2() + (3 * far / 2) as i64;
                let bits = ((most - tolerance.ceiling_log2()).max(0) as u64).max(bits) + 64;
                return Ok(Split { far, rest, tolerance, bits });
            }
            far += far.div_ceil(8);
        }
    }

    /// About the number of terms.
    pub fn terms(&self) -> usize {
        4 * self.far as usize
    }

    pub fn value(&self, s: &Ball, z: &Ball) -> Result<Ball, Error> {
        let (bits, ends) = (self.bits, [Ball::from(self.far), z.clone()]);
        // `u^(n+s)/n!` at both ends.
        let (mut high, mut low) = (power(&ends[0], s, bits)?, power(z, s, bits)?);
        let (mut sum, mut n) = (Ball::ZERO, 0u64);
        loop {
            let exponent = s.add(&n.into(), bits);
            let term = match exponent.size_above().is_zero() {
                true => high.mul(&ln(&ends[0].div(z, bits)?, bits)?, bits),
                false => high.sub(&low, bits).div(&exponent, bits)?,
            };
            if n > self.far && term.size_above() <= self.tolerance {
                return Ok(sum.widened(term.size_above() + self.rest));
            }
            sum = sum.add(&term.negated_if(n % 2 == 1), bits);
            n += 1;
            high = high.mul(&ends[0], bits).div(&n.into(), bits)?;
            low = low.mul(z, bits).div(&n.into(), bits)?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{constant, overlap};

    fn gamma(s: &str, z: &str, adjust: impl Fn(Split) -> Split) -> Ball {
        let [s, z] = [s, z].map(constant);
        adjust(Split::new(&s, &z, 60).unwrap()).value(&s, &z).unwrap()
    }

    /// `Γ(s + 1, z) = s·Γ(s, z) + z^s·exp(-z)`.
    #[test]
    fn values_keep_to_the_recurrence_and_have_their_bits() {
        for (s, z) in [("-3", "1/64"), ("-1", "1e-30"), ("-1/2", "7"), ("pi", "1/3"), ("40", "2")] {
            let [own, next] = [s, &alloc::format!("{s}+1")].map(|s| gamma(s, z, |split| split));
            let edge = constant(&alloc::format!("({z})^({s})*exp(-{z})"));
            assert!(overlap(&next, &own.mul(&constant(s), 600).add(&edge, 600)), "{s}, {z}");
            assert!(own.accuracy() > 56, "{s}, {z}");
        }
    }

    /// With a loose tolerance the series' remainder is all of the error, and with a strict one the
    /// far part is.
    #[test]
    fn each_bound_covers_its_own_part() {
        for (s, z, truth) in [("1", "1/8", "exp(-1/8)"), ("3", "2", "10*exp(-2)")] {
            for tolerance in [-5, -6, -7, -120].map(Mag::power_of_two) {
                let value = gamma(s, z, |split| Split { tolerance, ..split });
                assert!(overlap(&value, &constant(truth)), "{s}, {z}");
            }
        }
    }
}
