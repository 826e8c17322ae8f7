//! Exact products by a complex transform in `f64`, which takes about half the operations of
//! the number-theoretic one.
//!
//! Operands are cut into signed digits of 13 to 20 bits, the wider the shorter they are. A real
//! polynomial modulo `x^2N + 1` is a complex one modulo `x^N - i`, with its upper half as the
//! imaginary part. That modulus is split down to its roots, where the operands are multiplied, and
//! joined again. `N` is a power of two times 1, 3 or 5, and [`wrap`] fills the gaps between those
//! lengths.
//!
//! # Why the result is exact
//!
//! The argument is Percival's (*Rapid multiplication modulo the sum and difference of highly
//! composite numbers*). Let `u = 2^-53`. A complex sum has a relative error of at most `u`, a
//! complex product `√5·u` with or without fused operations (Brent, Percival and Zimmermann;
//! Jeannerod, Kornerup, Louvet and Muller), and a twiddle `0.95u` ([`roots`]).
//!
//! 1. A pass of radix 2 or 4 is a multiple of a unitary map, and takes each value through one
//!    twiddle, one product and at most two sums: under `5.2u`. So it adds at most that to the
//!    relative error of a transform, in the Euclidean norm.
//! 2. The pass of radix `r = 2h + 1` multiplies by cosines and sines apart, whose sizes sum to at
//!    most `√2`. With its constants, a value meets at most `h + 4` roundings. So an output errs
//!    by at most `√2·(h + 4)·u` of the sum of the inputs' sizes, and the pass by `√r` times
//!    that in the norm.
//! 3. By the Cauchy–Schwarz inequality, the products at the roots have sizes that sum to at most
//!    `N·S`, where `S` sums `‖a‖·‖b‖` over the `T` terms. Their errors sum to at most that times
//!    the errors of two transforms, and `√2·(2T + 1)·u` for the sum of products itself.
//! 4. A coefficient is the mean of those products, with weights of size 1. The inverse passes
//!    change each weight by the error in 1 and by that of one output in 2, and the scaling by `2u`.
//!    So the odd pass brings `√2·(h + 4)·(2√r + 1)` in all: 31.6 for radix 3, and 46.5 for 5.
//!
//! So each coefficient errs by at most `plan::relative_error` times `S`. The norms are summed while
//! the digits are cut. Unless the bound is then below 1/2, so that rounding gives the exact
//! coefficient, the transform is not run. Underflow adds under `2^-1000`.

mod convolve;
mod digits;
mod lanes;
mod passes;
mod plan;
mod roots;
mod shortfall;
mod spectra;
mod wrap;
#[cfg(x86_simd)]
mod x86;

use crate::kernel::terms::Sum;
use crate::kernel::{backend::Backend, space::Space};
use convolve::MOST_SUMS;
use smallvec::SmallVec;

pub use convolve::Table;
pub use plan::Plan;
pub use shortfall::try_square_shortfall;
pub use spectra::Spectra;

/// As [`super::sums::sums`], if the transform is long enough and proved exact for these
/// operands. Returns whether it was. It tries the shortest that random digits would allow, and then
/// longer ones.
pub fn try_sums(
    backend: Backend,
    operands: &[&[u64]],
    spectra: &[Option<&Spectra>],
    sums: &mut [Sum],
) -> bool {
    let limbs = digits::limbs_needed(operands, sums);
    let rows = operands.len().max(sums.len());
    // Its rows are five times as long as the other transform's, so many of them leave the cache sooner.
    let most = backend.thresholds().modular;
    if sums.len() > MOST_SUMS || limbs >= most || rows > 2 && 3 * limbs * rows >= 4 * most {
        return false;
    }
    let terms = sums.iter().map(|sum| sum.terms.len()).max().unwrap_or(0);
    let weight = plan::largest_sum(sums, |i| operands[i].len() as f64);
    let run = |plan: Plan, sums: &mut [Sum], lows: &[u64]| {
        if spectra.is_empty() {
            return Table::new(backend, plan, rows).mended_sums((operands, &[]), sums, lows);
        }
        let held: SmallVec<[_; 10]> = (spectra.iter().zip(operands))
            .map(|(&spectra, limbs)| spectra?.get(backend, plan, limbs))
            .collect();
        let known: SmallVec<[_; 10]> = held.iter().map(Option::as_deref).collect();
        let fresh: SmallVec<[_; 10]> = (operands.iter().zip(&known))
            .map(|(&limbs, known)| if known.is_some() { &[] } else { limbs })
            .collect();
        Table::new(backend, plan, rows).mended_sums((&fresh, &known), sums, lows)
    };
    Plan::near(limbs, terms, weight).any(|plan| {
        let span = plan.span();
        if span >= limbs {
            return run(plan.narrowed(limbs), sums, &[]);
        }
        let excess = wrap::excess(span, operands, sums);
        let Some(k) = excess.filter(|&k| mending_cost(k) < plan.step() * span as f64) else {
            return false;
        };
        let mut space = Space::<128>::empty();
        let lows = space.zeroed(k * sums.len());
        let shorter =
            |operands: &[&[u64]], sums: &mut [Sum]| try_sums(backend, operands, &[], sums);
        wrap::low_limbs(backend, (operands, sums), lows, shorter) && run(plan, sums, lows)
    })
}

/// The time to mend `k` limbs, in that of one limb of the transform's span. The low product spans
/// `2k` limbs, which are cheaper than those of a longer one; below 100 it is found by columns.
fn mending_cost(k: usize) -> f64 {
    12.0 + 1.7 * k as f64 * (k as f64 / 100.0).min(1.0)
}
