//! Four `f64` lanes, and complex numbers in them.

use core::array::from_fn;

/// Adding this to a number below 2^51 in size rounds it to an integer, which the low bits of
/// the sum then hold in two's complement.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// Real and imaginary parts.
pub type Complex<L> = [<L as Lanes>::Vector; 2];

/// Arithmetic that rounds to nearest. A value of the implementing type proves that the
/// processor has the instructions.
///
/// # Safety
/// Every bit pattern must be a valid `Vector`, which must have no padding.
pub unsafe trait Lanes: Copy + Send + Sync {
    type Vector: Copy + Send + Sync;

    /// Calls `f` with the instructions enabled; `f` should be inlined.
    fn run<R>(self, f: impl FnOnce() -> R) -> R;
    fn load(self, values: &[f64; 4]) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> [f64; 4];
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];
    /// `ROUNDER` plus each of the word's four lowest fields of `bits` bits.
    fn fields(self, word: u64, bits: u32) -> Self::Vector;

    /// `c + a·b`, fused or not.
    #[inline(always)]
    fn add_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(c, self.mul(a, b))
    }

    /// `c - a·b`, fused or not.
    #[inline(always)]
    fn sub_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub(c, self.mul(a, b))
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Vector {
        self.load(&[value; 4])
    }

    /// `(a + b, a - b)`.
    #[inline(always)]
    fn spread(self, a: Complex<Self>, b: Complex<Self>) -> [Complex<Self>; 2] {
        [[self.add(a[0], b[0]), self.add(a[1], b[1])], [self.sub(a[0], b[0]), self.sub(a[1], b[1])]]
    }

    /// `(a + i·b, a - i·b)`.
    #[inline(always)]
    fn spread_turned(self, a: Complex<Self>, b: Complex<Self>) -> [Complex<Self>; 2] {
        [[self.sub(a[0], b[1]), self.add(a[1], b[0])], [self.add(a[0], b[1]), self.sub(a[1], b[0])]]
    }

    /// `a·w`, or `a` times the conjugate of `w`.
    #[inline(always)]
    fn times<const CONJUGATE: bool>(self, a: Complex<Self>, w: Complex<Self>) -> Complex<Self> {
        let (re, im) = (self.mul(a[0], w[0]), self.mul(a[1], w[0]));
        if CONJUGATE {
            [self.add_product(re, a[1], w[1]), self.sub_product(im, a[0], w[1])]
        } else {
            [self.sub_product(re, a[1], w[1]), self.add_product(im, a[0], w[1])]
        }
    }
}

/// Plain arrays, which the compiler maps to whatever vectors the target always has.
#[derive(Clone, Copy)]
pub struct Portable;

// SAFETY: the vector is four plain floats.
unsafe impl Lanes for Portable {
    type Vector = [f64; 4];

    #[inline(always)]
    fn run<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    #[inline(always)]
    fn load(self, values: &[f64; 4]) -> [f64; 4] {
        *values
    }

    #[inline(always)]
    fn store(self, vector: [f64; 4]) -> [f64; 4] {
        vector
    }

    #[inline(always)]
    fn add(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
    }

    #[inline(always)]
    fn sub(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
    }

    #[inline(always)]
    fn mul(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]]
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [[f64; 4]; 4]) -> [[f64; 4]; 4] {
        from_fn(|i| [a[i], b[i], c[i], d[i]])
    }

    #[inline(always)]
    fn fields(self, word: u64, bits: u32) -> [f64; 4] {
        let field = |i: u32| (word >> (i * bits)) & ((1 << bits) - 1);
        from_fn(|i| f64::from_bits(ROUNDER.to_bits() | field(i as u32)))
    }
}

#[cfg(x86_simd)]
pub use x86::Avx2;

#[cfg(x86_simd)]
mod x86 {
    use super::{Lanes, ROUNDER};
    use crate::kernel::backend::{Backend, intrinsics};
    use core::arch::x86_64::*;

    /// AVX2 with fused multiply-add, which also serves the AVX-512 backends.
    #[derive(Clone, Copy)]
    pub struct Avx2(());

    impl Avx2 {
        pub fn new(backend: Backend) -> Option<Avx2> {
            backend.has_avx2().then_some(Avx2(()))
        }

        #[target_feature(enable = "avx2,fma,bmi2")]
        fn enabled<R>(f: impl FnOnce() -> R) -> R {
            f()
        }
    }

    // SAFETY: the vector is 32 plain bytes.
    unsafe impl Lanes for Avx2 {
        type Vector = __m256d;

        intrinsics! {
            fn run<R>(f: impl FnOnce() -> R) -> R { Self::enabled(f) }
            fn load(values: &[f64; 4]) -> __m256d { _mm256_loadu_pd(values.as_ptr()) }
            fn store(vector: __m256d) -> [f64; 4] { core::mem::transmute::<__m256d, [f64; 4]>(vector) }
            fn splat(value: f64) -> __m256d { _mm256_set1_pd(value) }
            fn add(a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
            fn sub(a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
            fn mul(a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
            fn add_product(c: __m256d, a: __m256d, b: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
            fn sub_product(c: __m256d, a: __m256d, b: __m256d) -> __m256d { _mm256_fnmadd_pd(a, b, c) }
            fn transpose(rows: [__m256d; 4]) -> [__m256d; 4] {
                let (a, b) = (_mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[0], rows[1]));
                let (c, d) = (_mm256_unpacklo_pd(rows[2], rows[3]), _mm256_unpackhi_pd(rows[2], rows[3]));
                [
                    _mm256_permute2f128_pd::<0x20>(a, c),
                    _mm256_permute2f128_pd::<0x20>(b, d),
                    _mm256_permute2f128_pd::<0x31>(a, c),
                    _mm256_permute2f128_pd::<0x31>(b, d),
                ]
            }
            fn fields(word: u64, bits: u32) -> __m256d {
                let bits = i64::from(bits);
                let shifts = _mm256_setr_epi64x(0, bits, 2 * bits, 3 * bits);
                let shifted = _mm256_srlv_epi64(_mm256_set1_epi64x(word as i64), shifts);
                let fields = _mm256_and_si256(shifted, _mm256_set1_epi64x((1 << bits) - 1));
                _mm256_or_pd(_mm256_castsi256_pd(fields), _mm256_set1_pd(ROUNDER))
            }
        }
    }
}
