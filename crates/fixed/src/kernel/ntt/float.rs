//! Arithmetic on integers held in `f64` lanes, with fused multiply-add, for the
//! primes just below 2^50.
//!
//! Canonical is `|x| <= p/2 + 1`, narrow is `|x| <= p` and wide is `|x| <= 3p`. No
//! value passes `4p < 2^52`, so sums and differences are exact.
//!
//! **Product.** Let `|a| <= A·p` with `A <= 4`, and let `w` be canonical. `h` is `a·w`
//! rounded, and the fused `a·w - h` is its exact error. `q` is the integer nearest to
//! `h` times the rounded `1/p`; adding and subtracting `1.5·2^52` finds it, since it is
//! below `2^51` in size. Two roundings of `2^-53` each put `q` within
//! `1/2 + |a·w/p|·2^-52 <= 1/2 + A/8` of `a·w/p`; the gap of over 2^34 between `p` and
//! 2^50 absorbs the second-order terms and the `+ 1`. `h - q·p` is an integer below 2^52,
//! so the fused operation gives it exactly. The result `a·w - q·p` is therefore exact,
//! and at most `(1/2 + A/8)·p` in size: narrow.
//!
//! **Reduction** is the same with `w = 1`: `q` is within `1/2 + 2^-51` of `a/p`, which
//! leaves a canonical result.

#![allow(dead_code, reason = "only targets with fused multiply-add use it")]

use super::lanes::{Lanes, Simd};
use super::primes::{FIFTY_BITS, Family, Table};

/// Adding this to a number below 2^51 in size rounds it to an integer, which the low
/// bits of the sum then hold in two's complement.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Lanes of `f64`, rounding to nearest.
pub trait Floats: Simd {
    fn tables() -> &'static [Table];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `c + a·b`, rounded once.
    fn add_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `c - a·b`, rounded once.
    fn sub_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Subtracts the lanes' bits as integers.
    fn sub_bits(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each lane's low 50 bits and its high 14, as bits.
    fn split_bits(self, a: Self::Vector) -> [Self::Vector; 2];
}

#[derive(Clone, Copy)]
pub struct Float<S> {
    simd: S,
    table: &'static Table,
    prime: f64,
    reciprocal: f64,
}

impl<S: Floats> Float<S> {
    pub fn new(simd: S) -> Self {
        Float { simd, table: &S::tables()[0], prime: 0.0, reciprocal: 0.0 }.modulo(0)
    }

    #[inline(always)]
    fn splat(self, value: f64) -> S::Vector {
        self.simd.splat(value.to_bits())
    }

    /// `a - q·p` for the integer `q` nearest to `a/p`.
    #[inline(always)]
    fn reduce(self, a: S::Vector) -> S::Vector {
        let (s, rounder) = (self.simd, self.splat(ROUNDER));
        let quotient = s.sub(s.add_product(rounder, a, self.splat(self.reciprocal)), rounder);
        s.sub_product(a, quotient, self.splat(self.prime))
    }

    #[inline(always)]
    fn spread(self, x: S::Vector, y: S::Vector) -> [S::Vector; 2] {
        [self.simd.add(x, y), self.simd.sub(x, y)]
    }
}

impl<S: Floats> Lanes for Float<S> {
    type Simd = S;
    type Factor = S::Vector;

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn family(self) -> &'static Family {
        &FIFTY_BITS
    }

    #[inline(always)]
    fn table(self) -> &'static Table {
        self.table
    }

    #[inline(always)]
    fn modulo(self, index: usize) -> Self {
        let table = &S::tables()[index];
        let prime = table.prime as f64;
        Float { simd: self.simd, table, prime, reciprocal: 1.0 / prime }
    }

    /// `low + high·(2^50 - p)` is below `2^50 + 2^14·2^36`, so exact and wide.
    #[inline(always)]
    fn reduce_limbs(self, limbs: &[u64]) -> S::Vector {
        let (s, rounder) = (self.simd, self.splat(ROUNDER));
        let [low, high] = s.split_bits(s.load(limbs));
        let low = s.sub(rounder, s.sub_bits(rounder, low));
        let high = s.sub(rounder, s.sub_bits(rounder, high));
        s.add_product(low, high, self.splat((1u64 << 50) as f64 - self.prime))
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub(a, b)
    }

    #[inline(always)]
    fn narrow(self, a: S::Vector) -> S::Vector {
        self.reduce(a)
    }

    #[inline(always)]
    fn canonical(self, a: S::Vector) -> S::Vector {
        self.reduce(a)
    }

    #[inline(always)]
    fn reduce_fully(self, a: S::Vector) -> S::Vector {
        self.reduce(a)
    }

    #[inline(always)]
    fn factor(self, w: S::Vector) -> S::Vector {
        w
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, w: S::Vector) -> S::Vector {
        let high = self.simd.mul(a, w);
        self.simd.sub(self.reduce(high), self.simd.sub_product(high, a, w))
    }

    #[inline(always)]
    fn store_digits(self, a: S::Vector, _centred: bool, digits: &mut [u64]) {
        let (s, rounder) = (self.simd, self.splat(ROUNDER));
        s.store(s.sub_bits(s.add(a, rounder), rounder), digits);
    }

    /// One reduction is enough. In units of `p`, inputs are at most 3, so the first
    /// level gives 1/2 + 7/8 and 3 + 7/8 < 4, and the second at most 1/2 + 7/8 + 1 < 3.
    #[inline(always)]
    fn forward4(self, x: [S::Vector; 4], w: &[S::Vector; 3]) -> [S::Vector; 4] {
        let [a, c] = self.forward(x[0], x[2], w[0]);
        let [b, d] = self.spread(x[1], self.mul(x[3], w[0]));
        let ([a, b], [c, d]) =
            (self.spread(a, self.mul(b, w[1])), self.spread(c, self.mul(d, w[2])));
        [a, b, c, d]
    }

    /// The first level's sums stay at `2p`, so the second level meets at most `4p`.
    #[inline(always)]
    fn inverse4(self, x: [S::Vector; 4], w: &[S::Vector; 3]) -> [S::Vector; 4] {
        let ([a, b], [c, d]) = (self.spread(x[0], x[1]), self.spread(x[2], x[3]));
        let [a, c] = self.inverse(a, c, w[0]);
        let [b, d] = self.inverse(self.mul(b, w[1]), self.mul(d, w[2]), w[0]);
        [a, b, c, d]
    }
}
