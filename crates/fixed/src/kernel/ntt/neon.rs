//! The instance for ARM64: two `f64` lanes of NEON, which has fused multiply-add.

use super::float::Floats;
use super::lanes::{MAX_WIDTH, Simd};
use super::primes::{Encoding, Table, tables};
use crate::kernel::backend::intrinsics;
use core::arch::aarch64::*;

/// This module is built only for targets that always have NEON.
#[derive(Clone, Copy)]
pub struct Neon;

// SAFETY: the vector is 16 plain bytes.
unsafe impl Simd for Neon {
    type Vector = float64x2_t;
    const WIDTH: usize = 2;

    #[inline(always)]
    fn run<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    intrinsics! {
        fn splat(word: u64) -> float64x2_t { vreinterpretq_f64_u64(vdupq_n_u64(word)) }
        fn load(words: &[u64]) -> float64x2_t { vreinterpretq_f64_u64(vld1q_u64(words[..2].as_ptr())) }
        fn store(vector: float64x2_t, words: &mut [u64]) -> () {
            vst1q_u64(words[..2].as_mut_ptr(), vreinterpretq_u64_f64(vector))
        }
        fn transpose(rows: &mut [float64x2_t; MAX_WIDTH]) -> () {
            (rows[0], rows[1]) = (vzip1q_f64(rows[0], rows[1]), vzip2q_f64(rows[0], rows[1]))
        }
    }
}

impl Floats for Neon {
    fn tables() -> &'static [Table] {
        tables!(FIFTY_BITS, Encoding::Float, Neon::WIDTH)
    }

    intrinsics! {
        fn add(a: float64x2_t, b: float64x2_t) -> float64x2_t { vaddq_f64(a, b) }
        fn sub(a: float64x2_t, b: float64x2_t) -> float64x2_t { vsubq_f64(a, b) }
        fn mul(a: float64x2_t, b: float64x2_t) -> float64x2_t { vmulq_f64(a, b) }
        fn add_product(c: float64x2_t, a: float64x2_t, b: float64x2_t) -> float64x2_t { vfmaq_f64(c, a, b) }
        fn sub_product(c: float64x2_t, a: float64x2_t, b: float64x2_t) -> float64x2_t { vfmsq_f64(c, a, b) }
        fn sub_bits(a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vreinterpretq_f64_u64(vsubq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)))
        }
        fn split_bits(a: float64x2_t) -> [float64x2_t; 2] {
            let bits = vreinterpretq_u64_f64(a);
            let low = vandq_u64(bits, vdupq_n_u64((1 << 50) - 1));
            [vreinterpretq_f64_u64(low), vreinterpretq_f64_u64(vshrq_n_u64::<50>(bits))]
        }
    }
}
