//! The length of a transform, the width of its digits, and the bound on its error.

use super::digits::{LEAST_BITS, MOST_BITS};
use super::roots::{MAX_DEPTH, MAX_ODD_DEPTH};
use crate::kernel::{backend::Backend, terms::Sum};

/// A transform for sums of at most some number of products.
#[derive(Clone, Copy)]
pub struct Plan {
    pub points: usize,
    /// The width of a digit.
    pub bits: usize,
    /// What a coefficient errs by at most, over the `S` of the proof.
    error: f64,
}

impl Plan {
    /// The plans that may span `limbs`, or nearly, shortest first. Each has the widest digits that
    /// random operands allow. `weight` is the `S` of the proof if each limb has a norm of 1.
    #[inline]
    pub fn near(limbs: usize, terms: usize, weight: f64) -> impl Iterator<Item = Plan> {
        // A point holds two digits of at most 20 bits, so no shorter transform comes near the span.
        let mut least = limbs + limbs / 3;
        core::iter::from_fn(move || {
            let points = length(least)?;
            let error = relative_error(points, terms);
            least = points + 1;
            // There are `64/bits` digits in a limb, and a random one's mean square is `4^bits/12`.
            let is_likely = |&bits: &usize| {
                error * weight * f64::from(1 << bits).powi(2) * 5.4 < 0.5 * bits as f64
            };
            let bits = (LEAST_BITS..=MOST_BITS).rev().find(is_likely)?;
            Some(Plan { points, bits, error })
        })
    }

    /// The first of those that spans `limbs`, unless the other transform is faster there.
    pub fn spanning(backend: Backend, limbs: usize, terms: usize, weight: f64) -> Option<Plan> {
        let plan = Plan::near(limbs, terms, weight).find(|plan| plan.span() >= limbs)?;
        (limbs < backend.thresholds().modular).then(|| plan.narrowed(limbs))
    }

    /// The limbs that its digits make.
    pub fn span(self) -> usize {
        self.points * self.bits / 32
    }

    /// The same, with the narrowest digits that span `limbs`, which leave the most room for the
    /// error.
    pub fn narrowed(self, limbs: usize) -> Plan {
        Plan { bits: (32 * limbs).div_ceil(self.points).max(LEAST_BITS), ..self }
    }

    /// About how much longer the next plan is, as a share of this one.
    pub fn step(self) -> f64 {
        [0.25, 0.33, 0.2][(self.points >> self.points.trailing_zeros()) / 2]
    }

    /// Whether the sums are proved exact, given the sum of the squares of each operand's digits.
    pub fn proves(self, sums: &[Sum], norms: &[f64]) -> bool {
        self.error * largest_sum(sums, |operand| norms[operand]) < 0.5
    }
}

/// The largest `S` of the proof, given the square of each operand's norm.
pub fn largest_sum(sums: &[Sum], norm_of: impl Fn(usize) -> f64) -> f64 {
    let total =
        |sum: &Sum| sum.terms.iter().map(|t| (norm_of(t.left) * norm_of(t.right)).sqrt()).sum();
    // Unlike `max`, this keeps the NaN of an empty row times a zero.
    sums.iter()
        .map(total)
        .fold(0.0, |most: f64, sum: f64| if most >= sum || most.is_nan() { most } else { sum })
}

/// The points of the shortest transform that has at least so many.
fn length(points: usize) -> Option<usize> {
    let with = |radix: usize, depth: u32| {
        let part = points.div_ceil(radix).next_power_of_two().max(32);
        if part <= 4 << depth { radix * part } else { usize::MAX }
    };
    let shortest = with(1, MAX_DEPTH).min(with(3, MAX_ODD_DEPTH)).min(with(5, MAX_ODD_DEPTH));
    (shortest < usize::MAX).then_some(shortest)
}

/// The bound of the proof, for sums of `terms` products. The last factor covers
/// second-order terms and the rounding of the norms. With three passes or more it is above `32u`,
/// so exact coefficients are below 2^47.
fn relative_error(points: usize, terms: usize) -> f64 {
    let passes = points.trailing_zeros().div_ceil(2);
    let odd = match points >> points.trailing_zeros() {
        1 => 0.0,
        3 => 31.6,
        _ => 46.5,
    };
    let units = 3.0 * 5.2 * f64::from(passes) + odd + 3.0 * terms as f64 + 4.0;
    units * (f64::EPSILON / 2.0) * 1.001
}
