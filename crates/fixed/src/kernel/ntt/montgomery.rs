//! Montgomery's arithmetic on integer lanes, for primes `p < R/4`.
//!
//! Canonical is `[0, p)`, narrow is `[0, 2p)` and wide is `[0, 4p)`.
//!
//! For any `a < R` and `w < p`, let `m = a·w/p` modulo `R`. Then `a·w` and `m·p` have
//! the same low half, so `(a·w - m·p)/R` is exactly the difference of their high
//! halves. Both of those are in `[0, p)`, so the difference is in `(-p, p)`.
//!
//! Where a high product costs far more than a low one, the same number comes from just one.
//! With `c = w/p` modulo `R` and `h = floor(c·p/R)`, `c·p = h·R + w`. Writing
//! `a·c = q·R + m` then gives `a·w - m·p = (q·p - a·h)·R`, and `q·p - a·h` is so small that
//! its low half tells it.

use super::lanes::{Lanes, Simd};
use super::primes::{Family, Table};

/// Unsigned lanes with products split at a radix `R`.
pub trait Integers: Simd {
    const FAMILY: &'static Family;
    /// Whether `mul_high` costs several times as much as `mul_low`. Then `R` is 2^32.
    const DEAR_HIGH_PRODUCT: bool = false;
    fn tables() -> &'static [Table];

    /// Wrapping, as is `sub`.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The unsigned minimum.
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a·b` modulo `R`.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `floor(a·b / R)`, for `a, b < R`.
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// See [`Lanes::reduce_limbs`].
    fn reduce_limbs(lanes: Montgomery<Self>, limbs: &[u64]) -> Self::Vector;
}

#[derive(Clone, Copy)]
pub struct Montgomery<S> {
    simd: S,
    table: &'static Table,
    prime: u64,
    inverse: u64,
}

impl<S: Integers> Montgomery<S> {
    pub fn new(simd: S) -> Self {
        Montgomery { simd, table: &S::tables()[0], prime: 0, inverse: 0 }.modulo(0)
    }

    #[inline(always)]
    pub fn prime(self) -> u64 {
        self.prime
    }

    /// `a·w / R` in `(-p, p)`, wrapped.
    #[inline(always)]
    fn signed_mul(self, a: S::Vector, [w, companion]: [S::Vector; 2]) -> S::Vector {
        let s = self.simd;
        let prime = s.splat(self.prime);
        if S::DEAR_HIGH_PRODUCT {
            return s.sub(s.mul_low(s.mul_high(a, companion), prime), s.mul_low(a, w));
        }
        s.sub(s.mul_high(a, w), s.mul_high(s.mul_low(a, companion), prime))
    }

    /// `a - bound` if that is not negative, else `a`.
    #[inline(always)]
    fn reduce(self, a: S::Vector, bound: u64) -> S::Vector {
        self.simd.min(a, self.simd.sub(a, self.simd.splat(bound)))
    }

    /// `low + high·2^32`, wide, for any lanes of 32 bits, `R = 2^32` and `8p > R`.
    #[inline(always)]
    pub fn reduce_halves(self, low: S::Vector, high: S::Vector) -> S::Vector {
        let low = self.narrow(self.reduce(low, 4 * self.prime));
        self.simd.add(low, self.mul(high, self.constant(self.table.word)))
    }
}

impl<S: Integers> Lanes for Montgomery<S> {
    type Simd = S;
    /// `w`, or `h` if high products are dear; and `c`.
    type Factor = [S::Vector; 2];

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn family(self) -> &'static Family {
        S::FAMILY
    }

    #[inline(always)]
    fn table(self) -> &'static Table {
        self.table
    }

    #[inline(always)]
    fn modulo(self, index: usize) -> Self {
        let table = &S::tables()[index];
        Montgomery { simd: self.simd, table, prime: table.prime, inverse: table.inverse }
    }

    #[inline(always)]
    fn reduce_limbs(self, limbs: &[u64]) -> S::Vector {
        S::reduce_limbs(self, limbs)
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub(self.simd.add(a, self.simd.splat(2 * self.prime)), b)
    }

    #[inline(always)]
    fn narrow(self, a: S::Vector) -> S::Vector {
        self.reduce(a, 2 * self.prime)
    }

    #[inline(always)]
    fn canonical(self, a: S::Vector) -> S::Vector {
        self.reduce(a, self.prime)
    }

    #[inline(always)]
    fn factor(self, w: S::Vector) -> Self::Factor {
        let s = self.simd;
        let companion = s.mul_low(w, s.splat(self.inverse));
        [
            if S::DEAR_HIGH_PRODUCT { s.mul_high(companion, s.splat(self.prime)) } else { w },
            companion,
        ]
    }

    #[inline(always)]
    fn constant(self, word: u64) -> Self::Factor {
        if !S::DEAR_HIGH_PRODUCT {
            return self.factor(self.simd.splat(word));
        }
        let companion = u64::from(word.wrapping_mul(self.inverse) as u32);
        [self.simd.splat((companion * self.prime) >> 32), self.simd.splat(companion)]
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, w: Self::Factor) -> S::Vector {
        self.simd.add(self.signed_mul(a, w), self.simd.splat(self.prime))
    }

    #[inline(always)]
    fn store_digits(self, a: S::Vector, centred: bool, digits: &mut [u64]) {
        let (s, half) = (self.simd, self.simd.splat(self.prime / 2));
        s.store(if centred { s.sub(self.canonical(s.add(a, half)), half) } else { a }, digits);
    }

    /// One offset of `p` serves both outputs: `[p, 3p) ± (-p, p)` is wide.
    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Self::Factor) -> [S::Vector; 2] {
        let s = self.simd;
        let (x, y) = (s.add(self.narrow(x), s.splat(self.prime)), self.signed_mul(y, w));
        [s.add(x, y), s.sub(x, y)]
    }

    #[inline(always)]
    fn compose(self, a: S::Vector, w: Self::Factor) -> S::Vector {
        let product = self.signed_mul(a, w);
        self.simd.min(product, self.simd.add(product, self.simd.splat(self.prime)))
    }
}
