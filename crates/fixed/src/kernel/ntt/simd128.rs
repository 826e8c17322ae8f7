//! The instance for WebAssembly: four 32-bit lanes of SIMD128, modulo the 30-bit primes.
//!
//! WebAssembly has neither a 128-bit product nor a fused multiply-add, which the 50-bit
//! primes need. Its widening 32-bit product is exact, so the proof in `montgomery` holds
//! as it stands, with `R = 2^32`.

use super::lanes::{MAX_WIDTH, Simd};
use super::montgomery::{Integers, Montgomery};
use super::primes::{self, Encoding, Family, THIRTY_BITS, Table};
use core::arch::wasm32::*;

/// This module is built only when SIMD128 is enabled.
#[derive(Clone, Copy)]
pub struct Simd128;

/// The low halves of the first four words, and their high halves.
#[inline(always)]
fn halves(words: &[u64]) -> [v128; 2] {
    // SAFETY: the slice is cut to the length of both vectors.
    let [a, b] = unsafe { words[..4].as_ptr().cast::<[v128; 2]>().read_unaligned() };
    [u32x4_shuffle::<0, 2, 4, 6>(a, b), u32x4_shuffle::<1, 3, 5, 7>(a, b)]
}

// SAFETY: the vector is 16 plain bytes.
unsafe impl Simd for Simd128 {
    type Vector = v128;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn run<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> v128 {
        u32x4_splat(word as u32)
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> v128 {
        halves(words)[0]
    }

    #[inline(always)]
    fn store(self, vector: v128, words: &mut [u64]) {
        let wide = [i64x2_extend_low_i32x4(vector), i64x2_extend_high_i32x4(vector)];
        // SAFETY: the slice is cut to the length of both vectors.
        unsafe { words[..4].as_mut_ptr().cast::<[v128; 2]>().write_unaligned(wide) }
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [v128; MAX_WIDTH]) {
        let zip = |a, b| (u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b));
        let ((a, b), (c, d)) = (zip(rows[0], rows[2]), zip(rows[1], rows[3]));
        ((rows[0], rows[1]), (rows[2], rows[3])) = (zip(a, c), zip(b, d));
    }
}

const ENCODING: Encoding = Encoding::Montgomery(32);

impl Integers for Simd128 {
    const FAMILY: &'static Family = &THIRTY_BITS;
    const DEAR_HIGH_PRODUCT: bool = true;

    /// Filled on first use, since the tables do not compress and a module is downloaded.
    #[cfg(feature = "std")]
    fn tables() -> &'static [Table] {
        use alloc::{boxed::Box, vec::Vec};
        const LEN: usize = primes::BLOCK * (Simd128::WIDTH - 1);
        static TABLES: std::sync::LazyLock<Vec<Table>> = std::sync::LazyLock::new(|| {
            let lanes: &[[[u64; LEN]; 2]; primes::MAX_PRIMES] =
                Box::leak(Box::new(primes::lane_twiddles(&THIRTY_BITS, ENCODING, Simd128::WIDTH)));
            let table = |i| Table::new(&THIRTY_BITS, i, ENCODING, [&lanes[i][0], &lanes[i][1]]);
            (0..lanes.len()).map(table).collect()
        });
        &TABLES
    }

    #[cfg(not(feature = "std"))]
    fn tables() -> &'static [Table] {
        use primes::tables;
        tables!(THIRTY_BITS, ENCODING, Simd128::WIDTH)
    }

    #[inline(always)]
    fn add(self, a: v128, b: v128) -> v128 {
        u32x4_add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: v128, b: v128) -> v128 {
        u32x4_sub(a, b)
    }

    #[inline(always)]
    fn min(self, a: v128, b: v128) -> v128 {
        u32x4_min(a, b)
    }

    #[inline(always)]
    fn mul_low(self, a: v128, b: v128) -> v128 {
        u32x4_mul(a, b)
    }

    #[inline(always)]
    fn mul_high(self, a: v128, b: v128) -> v128 {
        // Otherwise LLVM widens `b` outside the loop, and is left with 64-bit products, which
        // engines emulate in eight instructions each.
        // SAFETY: it reads a local.
        let b = unsafe { (&raw const b).read_volatile() };
        u32x4_shuffle::<1, 3, 5, 7>(u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b))
    }

    #[inline(always)]
    fn reduce_limbs(lanes: Montgomery<Self>, limbs: &[u64]) -> v128 {
        let [low, high] = halves(limbs);
        lanes.reduce_halves(low, high)
    }
}
