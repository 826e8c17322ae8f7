//! `V = 1 - cos x` or `V = cosh x - 1`, and the sine and cosine that follow from it.
//!
//! The argument is halved until the series is short, and `V(2x) = 2V(2 ∓ V)` undoes that. The
//! sine is `√(V(2 ∓ V))`. Nothing cancels, so small results keep their relative accuracy.

use alloc::vec::Vec;
use emi_fixed::engine::{Int, Mag};
use emi_fixed::{Ball, Error};

/// Which pair of functions is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Curve {
    Circle,
    Hyperbola,
}

/// The sine and cosine of a narrow ball, to about `bits` significant bits. On the circle it
/// must be below 1 in size, and on the hyperbola below 2^56.
pub fn sine_and_cosine(x: &Ball, curve: Curve, bits: u64) -> Result<(Ball, Ball), Error> {
    let size = x.size_above();
    if size.ceiling_log2() < -(bits as i64) / 2 - 2 {
        // Below 1, the series' tails are less than `|x|³` and `x²`.
        return Ok((
            x.truncated(bits + 4).widened(size.pow(3)),
            Ball::from(1).widened(size.pow(2)),
        ));
    }
    let (mid, exponent, radius) = x.parts();
    if mid.is_zero() || !radius.is_zero() {
        // Both slopes are at most `cosh x`, and the cosine's at most `|x|·cosh x`.
        let (sine, cosine) = sine_and_cosine(&Ball::exact(mid.clone(), exponent), curve, bits)?;
        let spread = radius * crate::bounds::exp_above(size);
        return Ok((sine.widened(spread), cosine.widened(spread * size)));
    }
    let circle = curve == Curve::Circle;
    // About the cube root of the precision balances the doublings against the series.
    let halvings = (x.top() + (1 << (bits.ilog2() / 3)) / 2).max(0);
    // A doubling doubles the relative error only while the argument is large.
    let bits = bits + x.top().max(0) as u64 + u64::from((halvings as u64 + 1).ilog2()) + 8;
    let square = x.square(bits).shifted(-2 * halvings);
    let mut versine = series(&square, circle, bits).mul(&square, bits).shifted(-1);
    let sine_squared = |versine: &Ball| {
        let square = versine.square(bits).negated_if(circle);
        square.add(&versine.clone().shifted(1), bits)
    };
    for _ in 0..halvings {
        versine = sine_squared(&versine).shifted(1);
    }
    let sine = sine_squared(&versine).sqrt(bits)?.negated_if(mid.is_negative());
    Ok((sine, versine.negated_if(circle).add(&1.into(), bits)))
}

/// `Σ 2·(±y)^k / (2k + 2)!` for `0 <= y <= 1/4`, by rectangular splitting in fixed point.
///
/// In units of the last place, each power of `y` is within `e <= e/4 + 1/4 + 1 < 2`. The running
/// sum stays below 2, and a step turns its error `e` into at most `(e + 2·2 + 1)/12 + 1 + 2`,
/// which stays below 4. The terms left out sum to less than 1. The slope in `y` is below 1.
fn series(y: &Ball, alternate: bool, bits: u64) -> Ball {
    let divisor = |k: u64| (2 * k + 1) * (2 * k + 2);
    let (mut terms, mut gained) = (0, 0);
    while gained <= bits {
        terms += 1;
        gained += y.size_above().ceiling_log2().unsigned_abs() + u64::from(divisor(terms).ilog2());
    }
    let (base, _) = y.mid_on_grid(-(bits as i64));
    let base = base.negated_if(alternate);
    let block = terms.isqrt() as usize;
    let mut powers = Vec::with_capacity(block + 1);
    powers.extend([&Int::one() << bits, base]);
    for k in 2..=block {
        powers.push(&(&powers[k - 1] * &powers[1]) >> bits);
    }
    let mut sum = Int::ZERO;
    for k in (0..terms).rev() {
        let place = (k % block as u64) as usize;
        if place + 1 == block {
            sum = &(&sum * &powers[block]) >> bits;
        }
        sum.div_word(divisor(k + 1));
        sum += &powers[place];
    }
    Ball::new(sum, -(bits as i64), Mag::above(5, -(bits as i64)) + y.error())
}
