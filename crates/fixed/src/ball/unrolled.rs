//! Sums and products of short balls that fill the limbs asked for, on the floating-point kernels.
//!
//! The result's midpoint is the exact one, cut off after those limbs. So it loses less than one unit
//! of its last bit, and nothing if the kernel's guard is zero.

use super::{Ball, Mag, share::Share};
use crate::int::Int;
use crate::kernel::floating::{self, Tail};
use crate::kernel::word::by_length;

/// The midpoint's size as a mantissa, and the exponent of its top.
#[inline(always)]
fn mantissa<const N: usize>(ball: &Ball) -> ([u64; N], i64) {
    let limbs: [u64; N] = *ball.mid.limbs().first_chunk().expect("the caller matched the length");
    let top = ball.exponent + 64 * N as i64;
    // A midpoint that these kernels made needs no shift.
    if limbs[N - 1] >> 63 == 1 {
        return (limbs, top);
    }
    let zeros = limbs[N - 1].leading_zeros() % 64;
    let below = |i: usize| if i > 0 { limbs[i - 1] >> 1 >> (63 - zeros) } else { 0 };
    (core::array::from_fn(|i| limbs[i] << zeros | below(i)), top - i64::from(zeros))
}

/// The midpoint's last bit, and what was cut off below it.
#[inline(always)]
fn last_place<const N: usize>(top: i64, tail: Tail) -> (i64, Share) {
    let exponent = top + tail.shift - 64 * N as i64;
    (exponent, if tail.guard == 0 { Share::ZERO } else { Share::unit(exponent) })
}

#[inline(never)]
fn sum<const N: usize>(a: &Ball, b: &Ball, subtract: bool, bits: u64) -> Ball {
    let (x, y) = (mantissa::<N>(a), mantissa::<N>(b));
    let signs = [a.mid.is_negative(), b.mid.is_negative() != subtract];
    let swap = (x.1, x.0[N - 1]) < (y.1, y.0[N - 1]);
    let (large, small) = core::hint::select_unpredictable(swap, (&y, &x), (&x, &y));
    let (mut mid, gap) = ([0; N], (large.1 - small.1) as u64);
    let Some(tail) = floating::sum::<N>(&mut mid, [&large.0, &small.0], gap, signs[0] != signs[1])
    else {
        return a.add_any(b, subtract, bits);
    };
    let (exponent, lost) = last_place::<N>(large.1, tail);
    let [r, s] = [a.radius, b.radius].map(|radius| Share::of(radius).alone());
    let radius = Share::total([r, s, lost]);
    Ball::assembled(Int::from_full(signs[usize::from(swap)], mid), exponent, radius)
}

/// The error is at most `|a|·s + |b|·r + r·s`.
#[inline(never)]
fn product<const N: usize>(a: &Ball, b: &Ball, bits: u64) -> Ball {
    let ((x, x_top), (y, y_top), mut mid) = (mantissa::<N>(a), mantissa::<N>(b), [0; N]);
    let is_finite = a.radius.max(b.radius) != Mag::INFINITE;
    let Some(tail) = floating::product::<N>(&mut mid, &x, &y).filter(|_| is_finite) else {
        return a.mul_any(b, bits);
    };
    let (exponent, lost) = last_place::<N>(x_top + y_top, tail);
    let [r, s] = [a.radius, b.radius].map(Share::of);
    let (x, y) = (Share::above_mantissa(x[N - 1], x_top), Share::above_mantissa(y[N - 1], y_top));
    let radius = Share::total([x.times(s), y.times(r), r.times(s), lost]);
    let negative = a.mid.is_negative() != b.mid.is_negative();
    Ball::assembled(Int::from_full(negative, mid), exponent, radius)
}

impl Ball {
    /// The limbs of both midpoints, if they are just those that hold `bits` bits, and otherwise 0.
    /// Short exact numbers are left out, since the kernels would pad them with zeros.
    #[inline(always)]
    fn common_length(&self, other: &Ball, bits: u64) -> usize {
        let len = self.mid.limbs().len();
        let fills = len == other.mid.limbs().len() && len as u64 == bits.div_ceil(64);
        let is_long = |ball: &Ball| ball.mid.limbs()[0] >> 32 != 0;
        if fills && (len > 1 || is_long(self) || is_long(other)) { len } else { 0 }
    }

    /// `self ± other`, for a usable count of bits.
    #[inline(always)]
    pub(super) fn add_signed(&self, other: &Ball, subtract: bool, bits: u64) -> Ball {
        by_length!(self.common_length(other, bits), N in [1 2 3 4 5 6 7 8] => sum::<N>(self, other, subtract, bits))
            .unwrap_or_else(|| self.add_any(other, subtract, bits))
    }

    /// `self·other`, for a usable count of bits.
    #[inline(always)]
    pub(super) fn times(&self, other: &Ball, bits: u64) -> Ball {
        by_length!(self.common_length(other, bits), N in [1 2 3 4 5 6 7 8] => product::<N>(self, other, bits))
            .unwrap_or_else(|| self.mul_any(other, bits))
    }
}
