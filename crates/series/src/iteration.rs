//! Equation 15's two-step iteration on scaled integers, for modest precision.
//!
//! The pair that is carried is `(β, α)/((2m - 1)^(2n-1)·(α² + β²))`, the parts of
//! `z^(2n-1)`. It shrinks where the paper's pair grows, and its second part is the term, so
//! only `2n - 1` is left to divide by.
//!
//! In units of the last bit, `z` and `u = z²` start within `3√2`. A step multiplies the
//! error by `|u| < 1`, adds `3√2` for the error of `u`, and `√2` for cutting the product,
//! plus a second-order part below 1/4. So the pair's `n`-th value is within `6n`, and each
//! term within `6n/(2n - 1) + 1 <= 7`.

use emi_fixed::Ball;
use emi_fixed::engine::{Gaussian, Int};

/// `2·Im Σ z^(2n-1)/(2n - 1)` over `n` from 1 to `terms`, for `z = p/w` below 1 in size.
pub fn sum(p: &Int, w: &Gaussian, terms: u64, places: u64) -> Ball {
    // These guard bits also keep `6n·3√2` below a quarter of `2^scale`.
    let scale = places + 8 + u64::from(terms.ilog2());
    let over = |numerator: Gaussian, denominator: &Int| {
        let [re, im] =
            [numerator.re, numerator.im].map(|part| part.div_approx(denominator, scale as i64).0);
        Gaussian { re, im }
    };
    let (numerator, norm) = (w.clone().conjugate().scaled(p), w.norm());
    let step = over(numerator.square(), &norm.square());
    let mut pair = over(numerator, &norm);
    let mut sum = pair.im.clone();
    for n in 2..=terms {
        pair = (&pair * &step).shifted_down(scale);
        let mut term = pair.im.clone();
        term.div_word(2 * n - 1);
        sum += &term;
    }
    Ball::within(sum, 1 - scale as i64, 7 * terms)
}
