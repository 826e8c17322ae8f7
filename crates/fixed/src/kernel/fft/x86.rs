//! The lanes of AVX2 and of AVX-512.

use super::lanes::{Fields, Lanes, Pairs, WINDOW, excess};
use crate::kernel::backend::{Backend, Kind, intrinsics};
use core::arch::x86_64::*;

/// AVX2 with fused multiply-add.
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
    const WIDTH: usize = 4;

    intrinsics! {
        fn run<R>(f: impl FnOnce() -> R) -> R { Self::enabled(f) }
        fn load(values: &[f64]) -> __m256d { _mm256_loadu_pd(values[..4].as_ptr()) }
        fn store(values: &mut [f64], vector: __m256d) -> () { _mm256_storeu_pd(values[..4].as_mut_ptr(), vector) }
        fn convert(values: &[i32]) -> __m256d { _mm256_cvtepi32_pd(_mm_loadu_si128(values[..4].as_ptr().cast())) }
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
        fn digits(window: &[u8; WINDOW], fields: &Fields) -> [i32; 8] {
            let upper = &window[fields.upper % 16..][..16];
            let bytes = _mm256_loadu2_m128i(upper.as_ptr().cast(), window.as_ptr().cast());
            let words = _mm256_shuffle_epi8(bytes, _mm256_loadu_si256(fields.bytes.as_ptr().cast()));
            let raised = _mm256_sllv_epi32(words, _mm256_loadu_si256(fields.raise.as_ptr().cast()));
            let doubled = _mm256_srav_epi32(raised, _mm256_set1_epi32(fields.lower));
            let digits = _mm256_srai_epi32::<1>(_mm256_add_epi32(doubled, _mm256_set1_epi32(1)));
            core::mem::transmute::<__m256i, [i32; 8]>(digits)
        }
        fn pairs(floats: [f64; 8], bits: usize) -> Pairs {
            let [low, high] = core::mem::transmute::<[f64; 8], [__m256i; 2]>(floats);
            let (even, odd) = (_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high));
            let (mask, shift) = (_mm256_set1_epi64x((1 << bits) - 1), _mm_cvtsi64_si128(bits as i64));
            let raised = _mm256_sll_epi64(_mm256_and_si256(odd, mask), shift);
            let even = _mm256_sub_epi64(even, _mm256_set1_epi64x(excess(bits) as i64));
            core::mem::transmute::<[__m256i; 2], Pairs>([_mm256_add_epi64(even, raised), _mm256_srl_epi64(odd, shift)])
        }
    }
}

/// AVX-512 F and DQ.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn new(backend: Backend) -> Option<Avx512> {
        matches!(backend.kind(), Kind::Avx512 | Kind::Ifma).then_some(Avx512(()))
    }

    #[target_feature(enable = "avx512f,avx512dq,avx2,fma,bmi2")]
    fn enabled<R>(f: impl FnOnce() -> R) -> R {
        f()
    }
}

// SAFETY: the vector is 64 plain bytes.
unsafe impl Lanes for Avx512 {
    type Vector = __m512d;
    const WIDTH: usize = 8;

    #[inline(always)]
    fn digits(self, window: &[u8; WINDOW], fields: &Fields) -> [i32; 8] {
        Avx2(()).digits(window, fields)
    }

    #[inline(always)]
    fn pairs(self, floats: [f64; 8], bits: usize) -> Pairs {
        Avx2(()).pairs(floats, bits)
    }

    intrinsics! {
        fn run<R>(f: impl FnOnce() -> R) -> R { Self::enabled(f) }
        fn load(values: &[f64]) -> __m512d { _mm512_loadu_pd(values[..8].as_ptr()) }
        fn store(values: &mut [f64], vector: __m512d) -> () { _mm512_storeu_pd(values[..8].as_mut_ptr(), vector) }
        fn convert(values: &[i32]) -> __m512d { _mm512_cvtepi32_pd(_mm256_loadu_si256(values[..8].as_ptr().cast())) }
        fn splat(value: f64) -> __m512d { _mm512_set1_pd(value) }
        fn splat_fours(values: &[f64]) -> __m512d {
            _mm512_mask_mov_pd(_mm512_set1_pd(values[0]), 0xf0, _mm512_set1_pd(values[1]))
        }
        fn add(a: __m512d, b: __m512d) -> __m512d { _mm512_add_pd(a, b) }
        fn sub(a: __m512d, b: __m512d) -> __m512d { _mm512_sub_pd(a, b) }
        fn mul(a: __m512d, b: __m512d) -> __m512d { _mm512_mul_pd(a, b) }
        fn add_product(c: __m512d, a: __m512d, b: __m512d) -> __m512d { _mm512_fmadd_pd(a, b, c) }
        fn sub_product(c: __m512d, a: __m512d, b: __m512d) -> __m512d { _mm512_fnmadd_pd(a, b, c) }
        fn trade_halves(a: __m512d, b: __m512d) -> [__m512d; 2] {
            [_mm512_shuffle_f64x2::<0x44>(a, b), _mm512_shuffle_f64x2::<0xee>(a, b)]
        }
        fn transpose(rows: [__m512d; 4]) -> [__m512d; 4] {
            let (a, b) = (_mm512_unpacklo_pd(rows[0], rows[1]), _mm512_unpackhi_pd(rows[0], rows[1]));
            let (c, d) = (_mm512_unpacklo_pd(rows[2], rows[3]), _mm512_unpackhi_pd(rows[2], rows[3]));
            let low = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13);
            let high = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
            [
                _mm512_permutex2var_pd(a, low, c),
                _mm512_permutex2var_pd(b, low, d),
                _mm512_permutex2var_pd(a, high, c),
                _mm512_permutex2var_pd(b, high, d),
            ]
        }
    }
}
