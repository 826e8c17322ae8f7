//! Exact dot products of integers that are held in `f64`, each at most 2^51 in size.

use super::backend::Backend;

/// The sum of this and such an integer holds the integer in its low bits.
const LOW: f64 = (3u64 << 51) as f64;

/// The integer that a float holds.
#[inline(always)]
pub fn integer(x: f64) -> i64 {
    (x + LOW).to_bits().wrapping_sub(LOW.to_bits()) as i64
}

/// The sum of the products of `a` and the reverse of `b`, which is as long.
#[inline(always)]
pub fn reversed(backend: Backend, a: &[f64], b: &[f64]) -> i128 {
    #[cfg(x86_simd)]
    if (6..=x86::MOST).contains(&a.len()) && backend.has_avx2() {
        // SAFETY: the backend proves AVX2 and FMA.
        return unsafe { x86::reversed(a, b) };
    }
    let _ = backend;
    let wide = |x: &f64| i128::from(integer(*x));
    a.iter().zip(b.iter().rev()).map(|(x, y)| wide(x) * wide(y)).sum()
}

/// A product is at most 2^102, so the fused `x·y + HIGH` stays from 2^103 to 2^104 and rounds it to
/// a multiple of 2^51, which the low bits count. What is left is at most 2^50, and a second fused
/// operation adds it to `LOW` exactly. Both counts are summed as integers.
#[cfg(x86_simd)]
mod x86 {
    use super::LOW;
    use core::arch::x86_64::*;

    const HIGH: f64 = LOW * (1u64 << 51) as f64;
    /// So many counts, each at most 2^51, sum to less than 2^63.
    pub const MOST: usize = (1 << 12) - 1;

    #[target_feature(enable = "avx2,fma")]
    pub fn reversed(a: &[f64], b: &[f64]) -> i128 {
        let (Some(last), Some(first)) = (a.last_chunk(), b.first_chunk()) else { unreachable!() };
        assert!(a.len() == b.len());
        // SAFETY: the array is a vector long.
        let load = |values: &[f64; 4]| unsafe { _mm256_loadu_pd(values.as_ptr()) };
        let (mut high, mut low) = (_mm256_setzero_si256(), _mm256_setzero_si256());
        let mut add = |x: __m256d, y: &[f64; 4]| {
            let y = _mm256_permute4x64_pd::<0b00_01_10_11>(load(y));
            let rounded = _mm256_fmadd_pd(x, y, _mm256_set1_pd(HIGH));
            let rest = _mm256_fmadd_pd(x, y, _mm256_sub_pd(_mm256_set1_pd(HIGH + LOW), rounded));
            high = _mm256_add_epi64(high, _mm256_castpd_si256(rounded));
            low = _mm256_add_epi64(low, _mm256_castpd_si256(rest));
        };
        for (x, y) in a.as_chunks().0.iter().zip(b.as_rchunks().1.iter().rev()) {
            add(load(x), y);
        }
        // The last four overlap those before, so the lanes that are already summed are cleared.
        let summed = _mm256_set1_epi64x(3 - (a.len() % 4) as i64);
        let fresh = _mm256_cmpgt_epi64(_mm256_setr_epi64x(0, 1, 2, 3), summed);
        add(_mm256_and_pd(load(last), _mm256_castsi256_pd(fresh)), first);

        let pairs =
            _mm256_add_epi64(_mm256_unpacklo_epi64(high, low), _mm256_unpackhi_epi64(high, low));
        let both =
            _mm_add_epi64(_mm256_castsi256_si128(pairs), _mm256_extracti128_si256::<1>(pairs));
        let lanes = a.len() as u64 / 4 * 4 + 4;
        let count = |sum: i64, offset: f64| {
            i128::from(sum.wrapping_sub(offset.to_bits().wrapping_mul(lanes) as i64))
        };
        (count(_mm_cvtsi128_si64(both), HIGH) << 51) + count(_mm_extract_epi64::<1>(both), LOW)
    }
}
