//! Exact products by a complex transform in `f64`, which takes about half the operations of
//! the number-theoretic one.
//!
//! Operands are cut into signed digits of 13 to 20 bits, the wider the shorter they are. A real polynomial modulo `x^2N + 1`
//! is a complex one modulo `x^N - i`, with its upper half as the imaginary part. That modulus
//! is split down to its roots, where the operands are multiplied, and joined again. `N` is a
//! power of two times 1, 3 or 5, and [`wrap`] fills the gaps between those lengths.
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
//!    change each weight by the errors in 1 and 2, and the scaling by `2u`.
//!
//! So each coefficient errs by at most [`relative_error`] times `S`. The norms are summed while
//! the digits are cut. Unless the bound is then below 1/2, so that rounding gives the exact
//! coefficient, the transform is not run. Underflow adds under `2^-1000`.

mod convolve;
mod digits;
mod lanes;
mod passes;
mod roots;
mod wrap;
#[cfg(x86_simd)]
mod x86;

use crate::kernel::terms::Sum;
use crate::kernel::{backend::Backend, space::Space};
use convolve::MOST_SUMS;
use digits::{LEAST_BITS, MOST_BITS};
use lanes::Lanes;

/// As [`super::sums::sums`], if the transform is long enough and proved exact for these
/// operands. Returns whether it was.
pub fn try_sums(backend: Backend, operands: &[&[u64]], sums: &mut [Sum]) -> bool {
    let limbs = digits::limbs_needed(operands, sums);
    if sums.len() > MOST_SUMS || limbs >= backend.thresholds().modular {
        return false;
    }
    #[cfg(x86_simd)]
    if let Some(lanes) = x86::Avx512::new(backend) {
        return with_lanes(backend, lanes, limbs, operands, sums);
    } else if let Some(lanes) = x86::Avx2::new(backend) {
        return with_lanes(backend, lanes, limbs, operands, sums);
    }
    with_lanes(backend, lanes::Portable, limbs, operands, sums)
}

/// Tries the shortest transform that random digits would allow, and then longer ones.
fn with_lanes(
    backend: Backend,
    lanes: impl Lanes,
    limbs: usize,
    operands: &[&[u64]],
    sums: &mut [Sum],
) -> bool {
    let terms = sums.iter().map(|sum| sum.terms.len()).max().unwrap_or(0);
    let weight = largest_sum(sums, &|i| operands[i].len() as f64);
    let mut next = length(limbs + limbs / 3);
    while let Some(points) = next {
        next = length(points + 1);
        let error = relative_error(points, terms);
        // There are `64/bits` digits in a limb, and a random one's mean square is `4^bits/12`.
        let is_likely =
            |&bits: &usize| error * weight * (1u64 << (2 * bits)) as f64 * 5.4 < 0.5 * bits as f64;
        let Some(mut bits) = (LEAST_BITS..=MOST_BITS).rev().find(is_likely) else { break };
        let (span, mut k) = (points * bits / 32, 0);
        if span >= limbs {
            // The narrowest digits that fit leave the most room for the error.
            bits = (32 * limbs).div_ceil(points).max(LEAST_BITS);
        } else {
            let step = next.map_or(0.3, |next| (next - points) as f64 / points as f64);
            match wrap::excess(span, operands, sums) {
                Some(excess) if mending_cost(excess) < step * span as f64 => k = excess,
                _ => continue,
            }
        }
        let mut space = Space::<128>::empty();
        let lows = space.zeroed(k * sums.len());
        let shorter = |operands: &[&[u64]], sums: &mut [Sum]| try_sums(backend, operands, sums);
        let is_exact =
            |norm_of: &dyn Fn(usize) -> f64, sums: &[Sum]| error * largest_sum(sums, norm_of) < 0.5;
        if (k == 0 || wrap::low_limbs(backend, (operands, sums), lows, shorter))
            && convolve::sums(lanes, bits, points, operands, sums, lows, &is_exact)
        {
            return true;
        }
    }
    false
}

/// The time to mend `k` limbs, in that of one limb of the transform's span. The low product spans
/// `2k` limbs, which are cheaper than those of a longer one; below 100 it is found by columns.
fn mending_cost(k: usize) -> f64 {
    12.0 + 1.7 * k as f64 * (k as f64 / 100.0).min(1.0)
}

/// The largest `S` of the module's proof, given the square of each operand's norm.
fn largest_sum(sums: &[Sum], norm_of: &(impl Fn(usize) -> f64 + ?Sized)) -> f64 {
    let total =
        |sum: &Sum| sum.terms.iter().map(|t| (norm_of(t.left) * norm_of(t.right)).sqrt()).sum();
    sums.iter().map(total).fold(0.0, f64::max)
}

/// The points of the shortest transform that has at least so many.
fn length(points: usize) -> Option<usize> {
    let with = |radix: usize, depth: u32| {
        let part = points.div_ceil(radix).next_power_of_two().max(32);
        (part <= 4 << depth).then_some(radix * part)
    };
    let odd = roots::MAX_ODD_DEPTH;
    [with(1, roots::MAX_DEPTH), with(3, odd), with(5, odd)].into_iter().flatten().min()
}

/// The bound of the module's proof, for sums of `terms` products. The last factor covers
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
