//! Exact products by a number-theoretic transform.
//!
//! Each limb is one coefficient of a polynomial. The polynomials are multiplied
//! modulo several primes, and the Chinese remainder theorem recovers the integer
//! coefficients. One skeleton serves every instruction set through `lanes::Lanes`.
//!
//! # Why the result is exact
//!
//! 1. Every operation of a `Lanes` instance is exact modulo its prime, provided that
//!    its inputs are in the ranges that the trait names. `montgomery` and `float`
//!    prove that their outputs are back in range, so no error builds up with length.
//! 2. The transform evaluates at distinct roots of unity, of an order that divides
//!    `p - 1`, so it is invertible. It takes as many points as the product has
//!    coefficients, or wraps the excess onto coefficients that nobody reads.
//! 3. A coefficient of a sum of products is below `n·2^128` in size, where `n` is the
//!    total length of each product's shorter operand. `estimate` picks primes whose product is over
//!    twice that, or twice the coefficient's distance from an estimate. `accumulate` or `recombine`
//!    finds the one value in that range with the given residues.
//! 4. Where only a part is wanted, the coefficients below its guard sum to less than
//!    `2n·B²·B^(start - 3)`, which is under one unit of limb `start`.
//!
//! The 50-bit primes allow 2^28 points, which is a product of two 2^33-bit numbers,
//! and the 30-bit primes 2^23. Longer products are split before they come here.

mod accumulate;
mod block;
mod columns;
mod convolve;
mod estimate;
mod float;
mod lanes;
mod montgomery;
#[cfg(arm_simd)]
mod neon;
mod primes;
mod recombine;
mod scalar;
#[cfg(wasm_simd)]
mod simd128;
#[cfg(test)]
mod tests;
mod transform;
mod truncated;
#[cfg(x86_simd)]
mod x86;

use super::backend::{Backend, Kind};
use super::terms::Sum;
use lanes::Lanes;

/// Evaluates `$body` with `$lanes` bound to the backend's instance.
macro_rules! with_lanes {
    ($backend:expr, $lanes:ident => $body:expr) => {
        match $backend.kind() {
            Kind::Portable => with_lanes!(@ $lanes = montgomery::Montgomery::new(scalar::Scalar64), $body),
            Kind::Portable32 => with_lanes!(@ $lanes = montgomery::Montgomery::new(scalar::Scalar32), $body),
            #[cfg(x86_simd)]
            Kind::Avx2 if super::processor::rounds_quickly() => {
                with_lanes!(@ $lanes = float::Float::new(x86::Avx2::<true>::new($backend)), $body)
            }
            #[cfg(x86_simd)]
            Kind::Avx2 => with_lanes!(@ $lanes = float::Float::new(x86::Avx2::<false>::new($backend)), $body),
            #[cfg(x86_simd)]
            Kind::Avx512 => with_lanes!(@ $lanes = float::Float::new(x86::Avx512::new($backend)), $body),
            #[cfg(x86_simd)]
            Kind::Ifma => with_lanes!(@ $lanes = montgomery::Montgomery::new(x86::Ifma::new($backend)), $body),
            #[cfg(arm_simd)]
            Kind::Neon => with_lanes!(@ $lanes = float::Float::new(neon::Neon), $body),
            #[cfg(wasm_simd)]
            Kind::Simd128 => with_lanes!(@ $lanes = montgomery::Montgomery::new(simd128::Simd128), $body),
        }
    };
    (@ $lanes:ident = $value:expr, $body:expr) => {{
        let $lanes = $value;
        $body
    }};
}

/// The longest product, in limbs, that one transform can hold. A microcontroller has none: it would
/// take 40 kB of flash, and gain nothing below 29,000 digits.
#[inline]
pub fn max_len(backend: Backend) -> usize {
    if cfg!(microcontroller) {
        return 0;
    }
    with_lanes!(backend, lanes => 1 << lanes.family().two_adicity)
}

/// As [`super::sums::sums`].
pub fn sums(backend: Backend, operands: &[&[u64]], sums: &mut [Sum]) {
    with_lanes!(backend, lanes => convolve::sums(lanes, operands, sums));
}

/// About the limbs that [`sums`] takes, if the longest product has `len`.
pub fn room(backend: Backend, operands: usize, sums: usize, len: usize) -> usize {
    let family = with_lanes!(backend, lanes => lanes.family());
    // A byte for each coefficient, or half of a limb for each of the other primes.
    let eighths = if family.is_accumulated() { 1 } else { 20 };
    len * operands.max(sums) + len / 8 * eighths * sums
}
