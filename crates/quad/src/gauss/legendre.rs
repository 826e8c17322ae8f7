//! The roots of the Legendre polynomial `P` of degree `n`, and their weights, with proved radii.
//!
//! Newton's method finds a point `x` that is right to about half the bits. That needs no proof. One
//! evaluation of `P` and `P'` at `x` then encloses the root and its weight to all the bits. On -1 to
//! 1 every derivative of `P` is largest at 1, so `|P''| <= m^4/8` and
//! `|P'''| <= m^6/48` for `m = n + 1`.

use crate::Ball;
use emi_fixed::engine::magnitude::one;
use emi_fixed::engine::{Int, Mag};

/// The bits that the search in floating point gets right.
const FLOAT_BITS: u64 = 48;

#[derive(Clone)]
pub struct Node {
    pub place: Ball,
    pub weight: Ball,
}

/// `P(x)` and `P'(x)` within about `2^-bits`, for an exact `x` strictly between 0 and 1.
///
/// The recurrence is `p[k+1] = t + k·(t - p[k-1])/(k + 1)`, with `t = x·p[k]`. Cutting `t` and the
/// quotient to whole units costs less than 3 units a step. For the errors `e`, put
///
/// ```text
/// E[k]² = (e[k] - x·e[k-1])² + (1 - x²)·e[k-1]² = (x·e[k] - e[k-1])² + (1 - x²)·e[k]².
/// ```
///
/// Since `|e[k+1] - x·e[k]| <= |x·e[k] - e[k-1]| + 3`, it follows that `E[k+1] <= E[k] + 3`. So
/// `|e[k+1]| <= |e[k]| + 3(k + 1)`, and no error exceeds `3n²` units.
fn value_and_slope(n: u64, x: &Ball, bits: u64) -> Option<[Ball; 2]> {
    let (places, unit) = (x.exponent().unsigned_abs(), -(bits as i64));
    let (mut before, mut last, mut product) = (Int::ZERO, &Int::one() << bits, Int::ZERO);
    for k in 0..n {
        product.assign_product(&last, x.mantissa());
        let t = &product >> places;
        before -= &t;
        before *= k;
        before.div_word(k + 1);
        before = core::mem::replace(&mut last, t - &before);
    }
    let [before, value] = [before, last].map(|p| Ball::within(p, unit, 3 * n * n));
    // `(1 - x²)·P' = n·(p[n-1] - x·P)`.
    let above = before.sub(&x.mul(&value, bits), bits).mul(&n.into(), bits);
    Some([value, above.div(&gap(x, bits), bits).ok()?])
}

/// `1 - x²`.
fn gap(x: &Ball, bits: u64) -> Ball {
    Ball::from(1).sub(&x.square(bits), bits)
}

/// The root with `index` larger ones, from Tricomi's estimate.
fn rough_root(n: u64, index: u64) -> f64 {
    let degree = n as f64;
    let angle = core::f64::consts::PI * (index as f64 + 0.75) / (degree + 0.5);
    let mut x = (1.0 - (degree - 1.0) / (8.0 * degree * degree * degree)) * libm::cos(angle);
    for _ in 0..8 {
        let (before, value) = (0..n).map(|k| k as f64).fold((0.0, 1.0), |(before, last), k| {
            (last, x * last + k / (k + 1.0) * (x * last - before))
        });
        let step = value * (1.0 - x * x) / (degree * (before - x * value));
        x -= step;
        if step.abs() * degree < 1e-8 {
            break;
        }
    }
    x
}

/// An exact number that is within about `2^-bits` of that root.
fn near_root(n: u64, index: u64, bits: u64) -> Option<Ball> {
    if bits <= FLOAT_BITS {
        return Some(Ball::from((rough_root(n, index) * (1u64 << 60) as f64) as u64).shifted(-60));
    }
    // A step squares the error, and multiplies it by less than `n²`.
    let log = u64::from(n.ilog2()) + 1;
    let (x, working) = (near_root(n, index, bits / 2 + log + 1)?, bits + 2 * log + 4);
    let [value, slope] = value_and_slope(n, &x, working)?;
    Some(x.sub(&value.div(&slope, working).ok()?, working).truncated(bits + 2).centre())
}

/// A positive root and its weight, to about `bits` bits. `None` if the search has failed.
pub fn node(n: u64, index: u64, bits: u64) -> Option<Node> {
    let log = u64::from(n.ilog2()) + 1;
    node_near(n, &near_root(n, index, bits / 2 + 3 * log + 4)?, bits + 5 * log + 4)
}

/// The root next to an exact `x`, and its weight `2/((1 - x²)·P'²)`.
///
/// Let `r = 2|P(x)/P'(x)|`. Within `r` of `x`, the slope moves by at most `r·m^4/8`. If that is
/// below half of `|P'(x)|`, then `P` has a root there, at `δ = -P(x)/P'(ξ)` from `x` for some `ξ`
/// between them.
fn node_near(n: u64, x: &Ball, bits: u64) -> Option<Node> {
    let is_inside =
        |ball: &Ball| ball.sign().is_some_and(|s| s.is_gt()) && ball.size_above() < one();
    let [value, slope] = value_and_slope(n, is_inside(x).then_some(x)?, bits)?;

    let reach = value.size_above().div_above(slope.size_below()).shifted(1);
    let drift = (reach * Mag::above(n + 1, 0).pow(4)).shifted(-3);
    if drift.shifted(1) >= slope.size_below() || !is_inside(&x.clone().widened(reach)) {
        return None;
    }
    let step = -value.div(&slope.clone().widened(drift), bits).ok()?;
    let slope = slope_beside(n, x, [value, slope], &step, bits)?;
    let place = x.add(&step, bits);
    let weight = Ball::from(2).div(&gap(&place, bits).mul(&slope.square(bits), bits), bits).ok()?;
    Some(Node { place, weight })
}

/// `P'(x + δ)` from `P(x)` and `P'(x)`, for a step `δ` that stays between -1 and 1. It is within
/// `δ²·m^6/96` of `P'(x) + δ·P''(x)`, and Legendre's equation gives
/// `(1 - x²)·P'' = 2x·P' - n(n + 1)·P`.
fn slope_beside(
    n: u64,
    x: &Ball,
    [value, slope]: [Ball; 2],
    step: &Ball,
    bits: u64,
) -> Option<Ball> {
    let bend = x.mul(&slope, bits).shifted(1).sub(&value.mul(&(n * (n + 1)).into(), bits), bits);
    let change = step.mul(&bend.div(&gap(x, bits), bits).ok()?, bits);
    let rest = step.size_above().pow(2) * Mag::above(n + 1, 0).pow(6);
    Some(slope.add(&change, bits).widened(rest.shifted(-6)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{constant, overlap};

    /// From a point that is right to 16 bits, the derivatives' bounds make up the whole radius.
    #[test]
    fn a_rough_point_still_encloses_its_root() {
        for (n, root) in [(2, "sqrt(1/3)"), (4, "sqrt(3/7 + 2/7*sqrt(6/5))")] {
            let (root, bits) = (constant(root), 200);
            let node = node_near(n, &root.truncated(16).centre(), bits).unwrap();
            assert!(overlap(&node.place, &root), "{n} nodes");
        }
    }

    /// The third derivative is largest next to 1.
    #[test]
    fn a_slope_is_carried_over_a_step() {
        let (x, step) = (Ball::from(1023).shifted(-10), Ball::from(-1).shifted(-12));
        for n in [4, 12] {
            let carried = slope_beside(n, &x, value_and_slope(n, &x, 200).unwrap(), &step, 200);
            let [_, direct] = value_and_slope(n, &x.add(&step, 64), 200).unwrap();
            assert!(overlap(&carried.unwrap(), &direct), "{n} nodes");
        }
    }
}
