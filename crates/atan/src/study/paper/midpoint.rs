//! Equations 8 and 14: the forms of the EMI series that come before equation 15.

use super::fraction::Fraction;
use crate::{Argument, BigRational, Error, Series};
use emi_fixed::engine::Gaussian;
use emi_series::Summation;

/// The first terms of equation 8, `2·Σ g_n/((2n - 1)(g_n² + h_n²))`, by its two-step iteration:
///
/// ```text
/// g_1 = 2/x     g_n = g_(n-1)·(1 - 4/x²) + 4·h_(n-1)/x
/// h_1 = 1       h_n = h_(n-1)·(1 - 4/x²) - 4·g_(n-1)/x
/// ```
///
/// At zero it has its limit, 0.
///
/// # Errors
/// If the argument is not finite, or the count or the result's length is past its limit.
pub fn two_step_sum(x: impl Argument, terms: u64) -> Result<BigRational, Error> {
    let Fraction { p, q } = Fraction::argument(x, terms)?;
    // The pair is carried times `p^(2n-1)`. Then `g² + h²` is `(p² + 4q²)^(2n-1)`.
    let (mut g, mut h) = (&q * 2, p.clone());
    let (base, keep, cross) = (h.square() + &g.square(), h.square() - &g.square(), &(&g * &h) * 2);
    let terms = (1..=terms).map(|n| {
        let numerator = &(&g * &p.pow(2 * n - 1)) * 2;
        (g, h) = (&g * &keep + &(&h * &cross), &h * &keep - &(&g * &cross));
        (2 * n - 1, numerator)
    });
    Ok(Fraction::over_powers(&base, terms).reduced())
}

/// The first terms in each subinterval of equation 14, the EMI series in complex numbers:
///
/// ```text
///              M            x^k        ⎛     1             1     ⎞
/// atan x = i · Σ    Σ    ────────── ·  ⎜ ────────── - ────────── ⎟,   γ = (m - 1/2)/M
///             m=1 k odd  (2M)^k · k    ⎝ (xγ + i)^k   (xγ - i)^k ⎠
/// ```
///
/// ```
/// assert_eq!(emi_atan::paper::complex_sum(1, 2, 1)?.to_string(), "336/425");
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// If the argument is not finite, or a count or the result's length is past its limit.
pub fn complex_sum(x: impl Argument, subintervals: u64, terms: u64) -> Result<BigRational, Error> {
    Summation::new(Series::Emi, subintervals)?;
    let Fraction { p, q } = Fraction::argument(x, terms.saturating_mul(subintervals))?;
    let subinterval = |m: u64| {
        // With `w = 2Mq·(xγ + i)`, a term is `2·Im (pw)^k/(k·|w|^(2k))`.
        let w = Gaussian::new(&p * (2 * m - 1), &q * (2 * subintervals));
        let top = w.scaled(&p);
        let terms = (0..terms).map(|n| (2 * n + 1, &top.pow(2 * n + 1).im * 2));
        Fraction::over_powers(&w.norm(), terms)
    };
    Ok((1..=subintervals).map(subinterval).fold(Fraction::zero(), Fraction::add).reduced())
}
