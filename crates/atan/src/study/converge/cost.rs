//! A model of what a raw sum costs.
//!
//! Binary splitting multiplies together one factor for each term, so its time is nearly
//! proportional to the length of all the factors. That length is the cost here.

use crate::Series;
use core::f64::consts::LOG2_E;
use emi_fixed::engine::rough_exp2;
use emi_series::{Ratio, Summation};

/// `log2(1 + y²)`, from `log2 y`.
pub fn lifted(y: f64) -> f64 {
    2.0 * y.max(0.0) + libm::log1p(rough_exp2(-2.0 * y.abs())) * LOG2_E
}

/// In bits. A series that converges by less than any fixed ratio costs infinitely much.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// Of all the subintervals of all the arctangents.
    pub work: f64,
    /// Of the dearest subinterval: the longest path, if each runs on one core.
    pub longest: f64,
    /// The bits that a term gains in the slowest subinterval.
    pub gain: f64,
}

impl Cost {
    /// Of no sum at all.
    pub const NOTHING: Cost = Cost { work: 0.0, longest: 0.0, gain: f64::INFINITY };

    /// Of one sum to `bits` bits, whose terms gain `gain` bits and have factors of `length`.
    pub fn of_sum(bits: u64, gain: f64, length: f64) -> Cost {
        let terms = if gain > 0.0 { bits as f64 / gain + 1.0 } else { f64::INFINITY };
        let work = terms * (length + libm::log2(2.0 * terms));
        Cost { work, longest: work, gain }
    }

    /// Of arctangents of fractions `p/q`, each given as `[log2 p, log2 q]`. There is none if the
    /// series diverges at one of them.
    pub fn of_arctangents(summation: Summation, fractions: &[[f64; 2]], bits: u64) -> Option<Cost> {
        let (subintervals, mut total) = (summation.subintervals(), Cost::NOTHING);
        for &[p, q] in fractions {
            for m in 1..=subintervals {
                let gain = match summation.series() {
                    Series::Maclaurin if p > q => return None,
                    Series::Maclaurin => 2.0 * (q - p),
                    Series::Euler => lifted(q - p),
                    // `(2m - 1)² + 4M²/x²`.
                    _ => {
                        let odd = libm::log2((2 * m - 1) as f64);
                        2.0 * odd + lifted(q - p + libm::log2(2.0 * subintervals as f64) - odd)
                    }
                };
                total = total.beside(Cost::of_sum(bits, gain, gain + 2.0 * p));
            }
        }
        Some(total)
    }

    /// Of `ln(1 + p/q)`, or of `atanh(p/q)`. There is none if the series diverges.
    pub fn of_logarithms(summation: Summation, ratio: &Ratio, bits: u64) -> Option<Cost> {
        (1..=summation.subintervals()).try_fold(Cost::NOTHING, |total, m| {
            let mut own = Cost::NOTHING;
            for Ratio { p, q } in summation.hyperbolic_parts(ratio, m) {
                // `log2(q/p - 1)` and `log2(q/p + 1)`, whose sum is `log2(1/y² - 1)`.
                let odds = (&q - &p).log2() + (&q + &p).log2() - 2.0 * p.log2();
                let gain = match summation.series() {
                    Series::Euler if odds < 0.0 => return None,
                    Series::Euler => odds,
                    _ => lifted(odds / 2.0),
                };
                own = own.beside(Cost::of_sum(bits, gain, gain + 2.0 * p.log2()));
            }
            Some(total.beside(Cost { longest: own.work, ..own }))
        })
    }

    /// Of both, if they run at the same time.
    fn beside(self, other: Cost) -> Cost {
        Cost {
            work: self.work + other.work,
            longest: self.longest.max(other.longest),
            gain: self.gain.min(other.gain),
        }
    }
}
