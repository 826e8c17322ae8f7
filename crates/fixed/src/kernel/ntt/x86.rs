//! The instances for x86-64: AVX2, AVX-512 and AVX-512 IFMA.

use super::float::{Floats, by_rounder};
use super::lanes::{Lanes, MAX_WIDTH, Simd};
use super::montgomery::{Integers, Montgomery};
use super::primes::{Encoding, FIFTY_BITS, Family, Table, tables};
use crate::kernel::backend::{Backend, Kind, intrinsics};
use core::arch::x86_64::*;

const LOW_FIFTY: i64 = (1 << 50) - 1;

/// A type whose values prove that the backend of the same name is available.
macro_rules! token {
    ($name:ident $(<$flag:ident>)?, $features:literal) => {
        #[derive(Clone, Copy)]
        pub struct $name $(<const $flag: bool>)? (());

        impl $(<const $flag: bool>)? $name $(<$flag>)? {
            pub fn new(backend: Backend) -> Self {
                assert!(backend.kind() == Kind::$name);
                $name(())
            }

            #[target_feature(enable = $features)]
            fn enabled<R>(f: impl FnOnce() -> R) -> R {
                f()
            }
        }
    };
}

// `ROUNDS` says whether quotients are rounded by the instruction for that.
token!(Avx2<ROUNDS>, "avx2,fma,bmi2");
token!(Avx512, "avx512f,avx512dq,bmi2");
token!(Ifma, "avx512f,avx512dq,avx512ifma,bmi2");

// SAFETY: the vector is 32 plain bytes.
unsafe impl<const ROUNDS: bool> Simd for Avx2<ROUNDS> {
    type Vector = __m256d;
    const WIDTH: usize = 4;

    intrinsics! {
        fn run<R>(f: impl FnOnce() -> R) -> R { Self::enabled(f) }
        fn splat(word: u64) -> __m256d { _mm256_set1_pd(f64::from_bits(word)) }
        fn load(words: &[u64]) -> __m256d { _mm256_loadu_pd(words[..4].as_ptr().cast()) }
        fn store(vector: __m256d, words: &mut [u64]) -> () {
            _mm256_storeu_pd(words[..4].as_mut_ptr().cast(), vector)
        }
        fn transpose(rows: &mut [__m256d; MAX_WIDTH]) -> () {
            let (a, b) = (_mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[0], rows[1]));
            let (c, d) = (_mm256_unpacklo_pd(rows[2], rows[3]), _mm256_unpackhi_pd(rows[2], rows[3]));
            rows[0] = _mm256_permute2f128_pd::<0x20>(a, c);
            rows[1] = _mm256_permute2f128_pd::<0x20>(b, d);
            rows[2] = _mm256_permute2f128_pd::<0x31>(a, c);
            rows[3] = _mm256_permute2f128_pd::<0x31>(b, d);
        }
    }
}

impl<const ROUNDS: bool> Floats for Avx2<ROUNDS> {
    const INTERLEAVES: bool = true;

    fn tables() -> &'static [Table] {
        tables!(FIFTY_BITS, Encoding::Float, 4)
    }

    #[inline(always)]
    fn rounded_product(self, a: __m256d, b: __m256d) -> __m256d {
        if !ROUNDS {
            return by_rounder(self, a, b);
        }
        // SAFETY: `self` proves that the processor has the instruction.
        unsafe {
            _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(self.mul(a, b))
        }
    }

    intrinsics! {
        fn add(a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
        fn sub(a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
        fn mul(a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
        fn add_product(c: __m256d, a: __m256d, b: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
        fn sub_product(c: __m256d, a: __m256d, b: __m256d) -> __m256d { _mm256_fnmadd_pd(a, b, c) }
        fn sub_bits(a: __m256d, b: __m256d) -> __m256d {
            _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)))
        }
        fn split_bits(a: __m256d) -> [__m256d; 2] {
            let bits = _mm256_castpd_si256(a);
            let low = _mm256_and_si256(bits, _mm256_set1_epi64x(LOW_FIFTY));
            [_mm256_castsi256_pd(low), _mm256_castsi256_pd(_mm256_srli_epi64::<50>(bits))]
        }
    }
}

/// Both 512-bit instances move their lanes as integers.
macro_rules! wide_simd {
    ($name:ident) => {
        // SAFETY: the vector is 64 plain bytes.
        unsafe impl Simd for $name {
            type Vector = __m512i;
            const WIDTH: usize = 8;

            intrinsics! {
                fn run<R>(f: impl FnOnce() -> R) -> R { Self::enabled(f) }
                fn splat(word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
                fn load(words: &[u64]) -> __m512i { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
                fn store(vector: __m512i, words: &mut [u64]) -> () {
                    _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), vector)
                }
                fn transpose(rows: &mut [__m512i; MAX_WIDTH]) -> () {
                    for i in [0, 2, 4, 6] {
                        let (a, b) = (rows[i], rows[i + 1]);
                        (rows[i], rows[i + 1]) = (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
                    }
                    for (i, j) in [(0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)] {
                        let (a, b) = (rows[i], rows[j]);
                        rows[i] = _mm512_shuffle_i64x2::<0x88>(a, b);
                        rows[j] = _mm512_shuffle_i64x2::<0xdd>(a, b);
                    }
                }
            }
        }
    };
}

wide_simd!(Avx512);
wide_simd!(Ifma);

/// Applies a floating-point intrinsic to lanes held as integers.
macro_rules! as_floats {
    ($op:ident($($arg:ident),+)) => { _mm512_castpd_si512($op($(_mm512_castsi512_pd($arg)),+)) };
}

impl Floats for Avx512 {
    fn tables() -> &'static [Table] {
        tables!(FIFTY_BITS, Encoding::Float, Avx512::WIDTH)
    }

    intrinsics! {
        fn add(a: __m512i, b: __m512i) -> __m512i { as_floats!(_mm512_add_pd(a, b)) }
        fn sub(a: __m512i, b: __m512i) -> __m512i { as_floats!(_mm512_sub_pd(a, b)) }
        fn mul(a: __m512i, b: __m512i) -> __m512i { as_floats!(_mm512_mul_pd(a, b)) }
        fn add_product(c: __m512i, a: __m512i, b: __m512i) -> __m512i { as_floats!(_mm512_fmadd_pd(a, b, c)) }
        fn sub_product(c: __m512i, a: __m512i, b: __m512i) -> __m512i { as_floats!(_mm512_fnmadd_pd(a, b, c)) }
        fn sub_bits(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn split_bits(a: __m512i) -> [__m512i; 2] {
            [_mm512_and_si512(a, _mm512_set1_epi64(LOW_FIFTY)), _mm512_srli_epi64::<50>(a)]
        }
    }
}

impl Integers for Ifma {
    const FAMILY: &'static Family = &FIFTY_BITS;

    fn tables() -> &'static [Table] {
        tables!(FIFTY_BITS, Encoding::Montgomery(52), Ifma::WIDTH)
    }

    intrinsics! {
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn sub(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn min(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu64(a, b) }
        fn mul_low(a: __m512i, b: __m512i) -> __m512i { _mm512_madd52lo_epu64(_mm512_setzero_si512(), a, b) }
        fn mul_high(a: __m512i, b: __m512i) -> __m512i { _mm512_madd52hi_epu64(_mm512_setzero_si512(), a, b) }
    }

    /// `low + high·(2^50 - p)` is below `2^50 + 2^14·2^36`, which is wide.
    #[inline(always)]
    fn reduce_limbs(lanes: Montgomery<Self>, limbs: &[u64]) -> __m512i {
        let (limbs, excess) =
            (lanes.simd().load(limbs), lanes.simd().splat((1 << 50) - lanes.prime()));
        // SAFETY: `lanes` holds the token.
        unsafe {
            let low = _mm512_and_si512(limbs, _mm512_set1_epi64(LOW_FIFTY));
            _mm512_madd52lo_epu64(low, _mm512_srli_epi64::<50>(limbs), excess)
        }
    }
}
