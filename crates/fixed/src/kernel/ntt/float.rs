//! Arithmetic on integers held in `f64` lanes, with fused multiply-add, for the
//! primes just below 2^50.
//!
//! Canonical is `|x| <= p/2 + 1`, narrow is `|x| <= p` and wide is `|x| <= 3p`. No
//! value passes `4p < 2^52`, so sums and differences are exact.
//!
//! **Product.** Let `|a| <= A·p` with `A <= 4`, and let `w` be canonical. `h` is `a·w`
//! rounded, and the fused `a·w - h` is its exact error. A factor also holds `v`, which is `w` times the
//! rounded `1/p`, and `q` is `a·v` rounded to an integer. That differs from `a·w/p` by at most
//!
//! - `A/16` from the rounding of `1/p`, which moves `v` by at most 2^-54;
//! - `A/32` from the rounding of `v`, which is at most 2^-55 below 1/2;
//! - 1/8 if `a·v`, which is below 2^51, is first rounded to a float;
//! - 1/2 from the rounding to an integer.
//!
//! Only `|w| = (p + 1)/2` has `|v| > 1/2`, and a test shows that its `v` is as near. `h - q·p` is an
//! integer below 2^52, so the fused operation gives it exactly. The result `a·w - q·p` is therefore
//! exact, and at most `(5/8 + 3A/32)·p` in size: narrow.
//!
//! **Reduction** takes for `q` the rounded product of `a` and `1/p`. That is within `1/2 + 2^-50` of
//! `a/p`, which leaves a canonical result.

#![allow(dead_code, reason = "only targets with fused multiply-add use it")]

use super::lanes::{Factors, Lanes, Quarters, Simd};
use super::primes::{FIFTY_BITS, Family, Table};

/// Adding this to a number below 2^51 in size rounds it to an integer, which the low
/// bits of the sum then hold in two's complement.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Lanes of `f64`, rounding to nearest.
pub trait Floats: Simd {
    /// See [`Lanes::INTERLEAVES`].
    const INTERLEAVES: bool = false;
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

    /// The integer nearest to `a·b`, or to that as a float. It is below 2^51 in size.
    #[inline(always)]
    fn rounded_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        by_rounder(self, a, b)
    }
}

/// The integer nearest to `a·b`, without an instruction for rounding.
#[inline(always)]
pub fn by_rounder<S: Floats>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector {
    let rounder = simd.splat(ROUNDER.to_bits());
    simd.sub(simd.add_product(rounder, a, b), rounder)
}

/// The array of `$value` for each `$k` below `K`. It starts as a copy of `$like`. With debug assertions,
/// a `for` would leave calls to its iterator in the butterflies.
macro_rules! each {
    ($k:ident, $like:expr => $value:expr) => {{
        let (mut values, mut $k) = ($like, 0);
        while $k < K {
            values[$k] = $value;
            $k += 1;
        }
        values
    }};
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
        self.reductions([a])[0]
    }

    // The next three take `K` vectors through each step together.

    #[inline(always)]
    fn reductions<const K: usize>(self, a: [S::Vector; K]) -> [S::Vector; K] {
        let q = each!(k, a => self.simd.rounded_product(a[k], self.splat(self.reciprocal)));
        each!(k, a => self.simd.sub_product(a[k], q[k], self.splat(self.prime)))
    }

    #[inline(always)]
    fn products<const K: usize>(self, a: [S::Vector; K], w: [[S::Vector; 2]; K]) -> [S::Vector; K] {
        let s = self.simd;
        let q = each!(k, a => s.rounded_product(a[k], w[k][1]));
        let high = each!(k, a => s.mul(a[k], w[k][0]));
        let excess = each!(k, a => s.sub_product(high[k], a[k], w[k][0]));
        let rest = each!(k, a => s.sub_product(high[k], q[k], self.splat(self.prime)));
        each!(k, a => s.sub(rest[k], excess[k]))
    }

    #[inline(always)]
    fn spreads<const K: usize>(self, x: [S::Vector; K], y: [S::Vector; K]) -> [[S::Vector; K]; 2] {
        [each!(k, x => self.simd.add(x[k], y[k])), each!(k, x => self.simd.sub(x[k], y[k]))]
    }
}

impl<S: Floats> Lanes for Float<S> {
    type Simd = S;
    /// `w` and `v`.
    type Factor = [S::Vector; 2];
    const INTERLEAVES: bool = S::INTERLEAVES;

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
    fn factor(self, w: S::Vector) -> Self::Factor {
        [w, self.simd.mul(w, self.splat(self.reciprocal))]
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, w: Self::Factor) -> S::Vector {
        self.products([a], [w])[0]
    }

    #[inline(always)]
    fn store_digits(self, a: S::Vector, _centred: bool, digits: &mut [u64]) {
        let (s, rounder) = (self.simd, self.splat(ROUNDER));
        s.store(s.sub_bits(s.add(a, rounder), rounder), digits);
    }

    /// One reduction is enough. In units of `p`, inputs are at most 3, so the first
    /// level gives 1/2 + 29/32 and 3 + 29/32 < 4, and the second at most 1/2 + 29/32 + 1 < 3.
    #[inline(always)]
    fn forward4<const K: usize>(
        self,
        x: Quarters<Self, K>,
        w: Factors<Self, K>,
    ) -> Quarters<Self, K> {
        let [b, d] = self.spreads(x[1], self.products(x[3], w[0]));
        let [a, c] = self.spreads(self.reductions(x[0]), self.products(x[2], w[0]));
        let [a, b] = self.spreads(a, self.products(b, w[1]));
        let [c, d] = self.spreads(c, self.products(d, w[2]));
        [a, b, c, d]
    }

    /// The first level's sums stay at `2p`, so the second level meets at most `4p`.
    #[inline(always)]
    fn inverse4<const K: usize>(
        self,
        x: Quarters<Self, K>,
        w: Factors<Self, K>,
    ) -> Quarters<Self, K> {
        let [a, b] = self.spreads(x[0], x[1]);
        let b = self.products(b, w[1]);
        let [c, d] = self.spreads(x[2], x[3]);
        let ([a, c], [b, d]) = (self.spreads(a, c), self.spreads(b, self.products(d, w[2])));
        [self.reductions(a), self.reductions(b), self.products(c, w[0]), self.products(d, w[0])]
    }
}

#[test]
fn the_ratio_of_the_largest_factor_is_as_near_as_the_others() {
    for &p in FIFTY_BITS.primes {
        let w = p.div_ceil(2);
        // In units of 2^-55, of which the float is a multiple.
        let v = (w as f64 * (1.0 / p as f64) * (1u64 << 55) as f64) as i128;
        assert!((v * i128::from(p) - (i128::from(w) << 55)).abs() <= 3 * i128::from(p));
    }
}
