//! The series in binomial coefficients, which stands between equations 7 and 8.

use super::fraction::Fraction;
use crate::{Argument, BigInt, BigRational, Error};

/// The first terms of the outer sum in
///
/// ```text
///                        (-1)^n·(x/2)^(2(2m - n) - 1)
/// atan x = -2 ·  Σ   Σ  ────────────────────────────── · C(2m - 1, 2n - 1)
///               m≥1 n≥1  (2m - 1)·(1 + x²/4)^(2m - 1)
/// ```
///
/// # Errors
/// If the argument is not finite, or the count or the result's length is past its limit.
pub fn binomial_sum(x: impl Argument, terms: u64) -> Result<BigRational, Error> {
    let Fraction { p, q } = Fraction::argument(x, terms)?;
    let half = Fraction { p, q: &q * 2 };
    let (p_squared, q_squared) = (half.p.square(), half.q.square());
    // With `x/2 = p/q`, `k = 2m - 1` and `j = 2n - 1`, the inner sum is
    // `2p^k·Σ ±C(k, j)·q^j·p^(k-j)` over `k·(p² + q²)^k`.
    let inner = |k: u64| {
        let mut part = &half.q * k;
        let mut sum = part.clone();
        for j in (3..=k).step_by(2) {
            part = -(&part * &(&q_squared * ((k - j + 2) * (k - j + 1))));
            part.div_word(j * (j - 1));
            sum = &sum * &p_squared + &part;
        }
        (k, &(&sum * &half.p.pow(k)) * 2)
    };
    Ok(Fraction::over_powers(&half.norm(), (0..terms).map(|m| inner(2 * m + 1))).reduced())
}

/// The first terms of the outer sum in
/// `π/16 = Σ Σ (-4)^(n-1)·C(2m - 1, 2n - 1)/((2m - 1)·5^(2m-1))`, which is a quarter of
/// [`binomial_sum`] at 1.
///
/// ```
/// assert_eq!(emi_atan::paper::binomial_pi_over_16(2)?.to_string(), "74/375");
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// If the count is past its limit.
pub fn binomial_pi_over_16(terms: u64) -> Result<BigRational, Error> {
    Ok(binomial_sum(1, terms)? / BigInt::from(4))
}
