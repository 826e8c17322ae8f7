//! The Taylor coefficients of a function, from its linear differential equation.

use alloc::vec::Vec;
use emi_fixed::{Ball, Error};

/// The first `len` coefficients of the `y(s)` with `Σ p[j](s)·y^(j)(s) = 0`, for polynomials `p[j]`
/// that are given from their constant terms up. `start` has as many coefficients as the equation's
/// order. It fails if the last polynomial may vanish at 0.
///
/// The coefficient of `s^n` in `s^i·y^(j)` is `(m + 1)·…·(m + j)·y[m + j]`, with `m = n - i`. So that
/// of the whole equation gives `y[n + order]` from the ones before it.
pub fn solve_equation(
    polynomials: &[&[Ball]],
    start: &[Ball],
    len: usize,
    bits: u64,
) -> Result<Vec<Ball>, Error> {
    let (order, mut y) = (polynomials.len() - 1, start.to_vec());
    let weight = |i: usize, j: usize, m: usize| {
        let rising: u128 = (m + 1..=m + j).map(|factor| factor as u128).product();
        polynomials[j][i].mul(&rising.into(), bits)
    };
    for n in 0..len.saturating_sub(order) {
        let mut sum = Ball::ZERO;
        for (j, polynomial) in polynomials.iter().enumerate() {
            for i in usize::from(j == order)..polynomial.len().min(n + 1) {
                sum = sum.sub(&weight(i, j, n - i).mul(&y[n - i + j], bits), bits);
            }
        }
        y.push(sum.div(&weight(0, order, n), bits)?);
    }
    y.truncate(len);
    Ok(y)
}
