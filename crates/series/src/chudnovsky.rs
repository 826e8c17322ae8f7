//! π by the Chudnovskys' series:
//!
//! `π = 426880·√10005 / S`, with `S = Σ (-1)^n (6n)! (A + Bn) / ((3n)! n!³ 640320^(3n))`.

use crate::chunks::Plan;
use crate::hypergeometric::{Term, hypergeometric};
use emi_fixed::engine::{Int, Mag, Progress, join};
use emi_fixed::{Ball, Error};

const A: u64 = 13_591_409;
const B: u64 = 545_140_134;
/// `640320³ / 24`.
const C: u64 = 10_939_058_860_032_000;
/// Without `A + Bn`, each term is below `72/C` of the one before, which is under 2 to the
/// minus this many hundredths.
const GAIN_HUNDREDTHS: u64 = 4711;

/// The terms that give π to `bits` bits.
pub fn chudnovsky_terms(bits: u64) -> u64 {
    (bits + 40) * 100 / GAIN_HUNDREDTHS + 1
}

fn term(n: u64) -> Term {
    if n == 0 {
        return Term { a: A, p: Int::one(), q: Int::one() };
    }
    let k = u128::from(n);
    Term {
        a: A + B * n,
        p: -Int::from((6 * k - 5) * (2 * k - 1) * (6 * k - 1)),
        q: &Int::from(k * k * k) * C,
    }
}

/// π to about `bits` bits, computed afresh.
pub fn chudnovsky(bits: u64, progress: Progress) -> Result<Ball, Error> {
    let (terms, bits) = (chudnovsky_terms(bits), bits + 8);
    let growth = 50.0 + 3.0 * f64::from(terms.ilog2());
    // `S` is above 2^23, and the first term gains none of the 47 bits.
    let plan = Plan { terms, bits: bits as i64 + 24, gain: GAIN_HUNDREDTHS as f64 / 100.0, growth };
    let (sum, root) = join(
        bits > 20_000,
        || hypergeometric(&plan, &term, progress.part(0.85)),
        || Ball::from(10_005u64 * 426_880 * 426_880).sqrt(bits),
    );
    let sum = sum?;
    // The terms alternate and shrink, so the tail is below the first one left out.
    let tail = Mag::above(A + B * terms, -((terms * GAIN_HUNDREDTHS / 100) as i64));
    let denominator = Ball::from(sum.denominator.re);
    let numerator =
        Ball::from(sum.numerator.re).widened((sum.error + tail) * denominator.size_above());
    let pi = root?.mul(&denominator, bits).div(&numerator, bits)?;
    progress.part(0.15).finish()?;
    Ok(pi)
}

#[cfg(test)]
mod tests {
    use super::*;
    use emi_fixed::Number;

    #[test]
    fn the_stated_gain_is_a_lower_bound() {
        assert!(Int::from(C).pow(100) > &Int::from(72).pow(100) << GAIN_HUNDREDTHS);
    }

    #[test]
    fn every_precision_encloses_the_published_digits() {
        let digits = "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534211706798";
        let published: Number = digits.parse().unwrap();
        for bits in 0..280 {
            let pi = chudnovsky(bits, Progress::NONE).unwrap();
            assert!(
                pi.contains(&published) && pi.error() <= Mag::power_of_two(-(bits as i64)),
                "{bits} bits"
            );
        }
    }
}
