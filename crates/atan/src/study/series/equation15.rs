//! Equation 15 as the paper writes it, on exact fractions.
//!
//! ```text
//!                M   N             1                    α_n(x, γ)
//! atan x ≈ 2 ·   Σ   Σ   ───────────────────────── · ─────────────────────,   γ = (m - 1/2)/M
//!               m=1 n=1  (2n - 1)·(2m - 1)^(2n - 1)   α_n(x, γ)² + β_n(x, γ)²
//!
//! α_1 = 1/(xγ)     α_n = α_(n-1)·(1 - 1/(xγ)²) + 2·β_(n-1)/(xγ)
//! β_1 = 1          β_n = β_(n-1)·(1 - 1/(xγ)²) - 2·α_(n-1)/(xγ)
//! ```

use crate::BigRational;

pub fn partial_sum(x: &BigRational, subintervals: u64, terms: u64) -> BigRational {
    let int = |value: u64| BigRational::from_integer(value.into());
    let mut sum = int(0);
    if *x == sum {
        return sum;
    }
    for m in 1..=subintervals {
        let gamma = int(2 * m - 1) / int(2 * subintervals);
        let inverse = (x * gamma).recip();
        let (keep, cross) = (int(1) - &inverse * &inverse, int(2) * &inverse);
        let (mut alpha, mut beta) = (inverse, int(1));
        for n in 1..=terms {
            let weight = int(2 * n - 1) * int(2 * m - 1).pow(2 * n as i32 - 1);
            sum += &alpha / (weight * (&alpha * &alpha + &beta * &beta));
            (alpha, beta) = (&alpha * &keep + &beta * &cross, &beta * &keep - &alpha * &cross);
        }
    }
    int(2) * sum
}
