//! Exact products by a complex transform in `f64`, which takes about half the operations of
//! the number-theoretic one.
//!
//! Operands are cut into signed digits of 16 or 14 bits. A real polynomial modulo `x^2N + 1`
//! is a complex one modulo `x^N - i`, with its upper half as the imaginary part. That modulus
//! is split down to its roots, where the operands are multiplied, and joined again. `N` is a
//! power of two times 1, 3 or 5.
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

use crate::kernel::backend::Backend;
use crate::kernel::terms::Sum;
use convolve::MOST_SUMS;
use digits::Width;
use lanes::Lanes;

/// Fastest first.
const WIDTHS: [Width; 2] = [Width::WIDE, Width::NARROW];

/// As [`super::sums::sums`], if the transform is long enough and proved exact for these
/// operands. Returns whether it was.
pub fn try_sums(backend: Backend, operands: &[&[u64]], sums: &mut [Sum]) -> bool {
    let widths = if backend.uses_narrow_digits() { &WIDTHS } else { &WIDTHS[..1] };
    #[cfg(x86_simd)]
    if let Some(lanes) = lanes::Avx2::new(backend) {
        return with_lanes(lanes, widths, operands, sums);
    }
    with_lanes(lanes::Portable, widths, operands, sums)
}

fn with_lanes(lanes: impl Lanes, widths: &[Width], operands: &[&[u64]], sums: &mut [Sum]) -> bool {
    let terms = sums.iter().map(|sum| sum.terms.len()).max().unwrap_or(0);
    let fits = sums.len() <= MOST_SUMS;
    let attempt = |&width: &Width| {
        let Some(len) = length(width.groups_needed(operands, sums)) else { return false };
        let error = relative_error(len, terms);
        let is_exact = |norm_of: &dyn Fn(usize) -> f64, sums: &[Sum]| {
            sums.iter().all(|sum| {
                let products =
                    sum.terms.iter().map(|t| (norm_of(t.left) * norm_of(t.right)).sqrt());
                error * products.sum::<f64>() < 0.5
            })
        };
        is_exact(&|i| width.likely_norm(operands[i]), sums)
            && convolve::sums(lanes, width, len, operands, sums, &is_exact)
    };
    fits && widths.iter().any(attempt)
}

/// The vectors, of four complex points, in the shortest transform that holds `groups`.
fn length(groups: usize) -> Option<usize> {
    let part = |radix: usize| groups.div_ceil(2 * radix).next_power_of_two().max(4);
    let usable = [1, 3, 5].into_iter().filter(|&radix| part(radix) <= 1 << roots::MAX_DEPTH);
    usable.map(|radix| radix * part(radix)).min()
}

/// The bound of the module's proof, for `len` vectors and sums of `terms` products. The last
/// factor covers second-order terms and the rounding of the norms. It is at least `128u`, so
/// that exact coefficients are below 2^45.
fn relative_error(len: usize, terms: usize) -> f64 {
    let passes = len.trailing_zeros().div_ceil(2) + 1;
    let odd = match len >> len.trailing_zeros() {
        1 => 0.0,
        3 => 31.6,
        _ => 46.5,
    };
    let units = 3.0 * 5.2 * f64::from(passes) + odd + 3.0 * terms as f64 + 4.0;
    units.max(128.0) * (f64::EPSILON / 2.0) * 1.001
}
