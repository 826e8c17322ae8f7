//! Every `b` up to a bound whose `b² + 1` has only given odd primes, by Pell's equations.
//!
//! Write `b² + 1 = D·y²` with `D` squarefree, so that `D` is a product of some of the primes and perhaps
//! 2. Then `b/y` is a convergent of `√D`. Its numerators grow at least as Fibonacci's numbers do, so
//! each `D` takes a few dozen steps.

use super::candidate::Candidate;
use super::primes::SplitPrime;
use crate::Error;
use alloc::vec::Vec;
use emi_fixed::engine::{Progress, map};

/// The largest bound, which keeps the continued fractions within 64 bits.
pub const MAX_B: u64 = 1_000_000_000_000_000_000;
/// The most primes. Each doubles the number of equations.
pub const MAX_PRIMES: usize = 20;
/// The equations in one job.
const JOB: u32 = 1 << 10;

pub fn candidates(
    primes: &[SplitPrime],
    max_b: u64,
    progress: Progress,
) -> Result<Vec<Candidate>, Error> {
    let subsets = 2u32 << primes.len();
    let progress = progress.part(1.0 / f64::from(subsets.div_ceil(JOB)));
    let jobs = map(subsets > JOB, (1..subsets).step_by(JOB as usize), |first| {
        progress.finish()?;
        let mut found = Vec::new();
        for subset in first..subsets.min(first + JOB) {
            let factors = primes.iter().map(|prime| prime.norm).chain([2]).enumerate();
            let mut chosen = factors.filter(|(place, _)| subset >> place & 1 == 1);
            let product = chosen.try_fold(1u128, |d, (_, factor)| d.checked_mul(factor.into()));
            if let Some(d) = product.filter(|&d| d <= u128::from(max_b).pow(2) + 1) {
                found.extend(solutions(d, max_b).filter_map(|b| Candidate::new(b, primes)));
            }
        }
        Ok(found)
    });
    Ok(jobs.into_iter().collect::<Result<Vec<_>, Error>>()?.into_iter().flatten().collect())
}

/// The `b` up to the bound with `b² - d·y² = -1`, where `d` is no square.
///
/// The complete quotients of `√d` are `(p + √d)/q`. The convergent before one has `b² - d·y² = ∓q`,
/// with the signs in turn, and `p` and `q` stay below `2√d`.
fn solutions(d: u128, max_b: u64) -> impl Iterator<Item = u64> {
    let root = d.isqrt() as u64;
    let (mut p, mut q, mut before, mut b) = (0, 1, 0, 1u64);
    let convergents = core::iter::from_fn(move || {
        let quotient = (root + p) / q;
        let next = b.checked_mul(quotient)?.checked_add(before).filter(|&next| next <= max_b)?;
        (before, b) = (b, next);
        p = quotient * q - p;
        q = ((d - u128::from(p).pow(2)) / u128::from(q)) as u64;
        Some((b, q))
    });
    convergents.step_by(2).filter(|&(_, q)| q == 1).map(|(b, _)| b)
}
