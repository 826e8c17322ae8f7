//! The portable instances: one lane of 64 or of 32 bits.

use super::lanes::{MAX_WIDTH, Simd};
use super::montgomery::{Integers, Montgomery};
use super::primes::{self, Encoding, Family, Table, tables};

macro_rules! scalar {
    ($name:ident, $word:ty, $signed:ty, $double:ty, $family:ident, $reduce:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name;

        // SAFETY: the vector is a plain integer.
        unsafe impl Simd for $name {
            type Vector = $word;
            const WIDTH: usize = 1;

            #[inline(always)]
            fn run<R>(self, f: impl FnOnce() -> R) -> R {
                f()
            }
            #[inline(always)]
            fn splat(self, word: u64) -> $word {
                word as $word
            }
            #[inline(always)]
            fn load(self, words: &[u64]) -> $word {
                words[0] as $word
            }
            #[inline(always)]
            fn store(self, vector: $word, words: &mut [u64]) {
                words[0] = vector as $signed as u64;
            }
            #[inline(always)]
            fn transpose(self, _: &mut [$word; MAX_WIDTH]) {}
        }

        impl Integers for $name {
            const FAMILY: &'static Family = &primes::$family;

            fn tables() -> &'static [Table] {
                tables!($family, Encoding::Montgomery(<$word>::BITS), $name::WIDTH)
            }
            #[inline(always)]
            fn add(self, a: $word, b: $word) -> $word {
                a.wrapping_add(b)
            }
            #[inline(always)]
            fn sub(self, a: $word, b: $word) -> $word {
                a.wrapping_sub(b)
            }
            #[inline(always)]
            fn min(self, a: $word, b: $word) -> $word {
                core::hint::select_unpredictable(a < b, a, b)
            }
            #[inline(always)]
            fn mul_low(self, a: $word, b: $word) -> $word {
                a.wrapping_mul(b)
            }
            #[inline(always)]
            fn mul_high(self, a: $word, b: $word) -> $word {
                ((<$double>::from(a) * <$double>::from(b)) >> <$word>::BITS) as $word
            }
            #[inline(always)]
            fn reduce_limbs(lanes: Montgomery<Self>, limbs: &[u64]) -> $word {
                $reduce(lanes, limbs[0])
            }
        }
    };
}

// Taking `p` off for each 2^50 leaves less than `2^50 + 2^14·2^36`, which is wide.
scalar!(Scalar64, u64, i64, u128, FIFTY_BITS, |lanes: Montgomery<Self>, limb: u64| {
    limb - (limb >> 50) * lanes.prime()
});
scalar!(Scalar32, u32, i32, u64, THIRTY_BITS, |lanes: Montgomery<Self>, limb: u64| {
    lanes.reduce_halves(limb as u32, (limb >> 32) as u32)
});
