//! Karatsuba's method: three half-size products in place of four.
//!
//! With `a = a0 + a1·X` and `b = b0 + b1·X`, the middle coefficient of `a·b` is
//! `a0·b0 + a1·b1 - (a0 - a1)(b0 - b1)`.

use super::limbs::{self, add, add_limb, compare, sub, sub_limb, sum};

/// Computes a smaller product. It takes what [`mul`] takes after this: the output, the longer
/// operand, the shorter, and scratch space.
pub trait Smaller: Fn(&mut [u64], &[u64], &[u64], &mut [u64]) {}

impl<F: Fn(&mut [u64], &[u64], &[u64], &mut [u64])> Smaller for F {}

/// The scratch limbs needed when the longer operand has `len`. A level takes
/// `2·ceil(len / 2)`, and leaves `ceil(len / 2)` to the next.
#[inline]
pub fn scratch_len(len: usize) -> usize {
    2 * (len + len.max(1).ilog2() as usize)
}

/// `out = |low - high|`; returns whether the difference is negative.
#[inline]
fn difference(out: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    let negative = compare(low, high).is_lt();
    let ((out, out_rest), (low, low_rest)) =
        (out.split_at_mut(high.len()), low.split_at(high.len()));
    let (larger, smaller) = if negative { (high, low) } else { (low, high) };
    let mut borrow = limbs::difference(out, larger, smaller) != 0;
    for (out, limb) in out_rest.iter_mut().zip(low_rest) {
        (*out, borrow) = limb.overflowing_sub(borrow.into());
    }
    negative
}

/// `out = long·short`, where `short` has at least two limbs.
pub fn mul(
    smaller: impl Smaller,
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    scratch: &mut [u64],
) {
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        return mul_unbalanced(smaller, out, long, short, scratch);
    }
    let ((a0, a1), (b0, b1)) = (long.split_at(half), short.split_at(half));
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = out.split_at_mut(2 * half);

    let (a_gap, b_gap) = low.split_at_mut(half);
    let a_negative = difference(a_gap, a0, a1);
    let (b_gap, b_negative) = if core::ptr::eq(long, short) {
        (&*a_gap, a_negative)
    } else {
        let negative = difference(b_gap, b0, b1);
        (&*b_gap, negative)
    };
    smaller(middle, a_gap, b_gap, scratch);
    smaller(low, a0, b0, scratch);
    smaller(high, a1, b1, scratch);

    // With `low = l0 + l1·X` and `high = h0 + h1·X`, the places of `l1` and `h0` both take
    // `l1 + h0`. The product fits, so a carry out of its top is always borrowed back.
    let ((l0, l1), (h0, h1)) = (low.split_at_mut(half), high.split_at_mut(half));
    let shared = add(h0, l1);
    let second = shared + sum(l1, h0, l0);
    let mut third = shared + add(h0, h1);
    let inner = &mut out[half..3 * half];
    let mut borrow = 0;
    if a_negative == b_negative {
        borrow = sub(inner, middle);
    } else {
        third += add(inner, middle);
    }
    add_limb(&mut out[2 * half..], second);
    add_limb(&mut out[3 * half..], third);
    sub_limb(&mut out[3 * half..], borrow);
}

/// Multiplies `short` by each piece of `long` of its own length.
fn mul_unbalanced(
    smaller: impl Smaller,
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    scratch: &mut [u64],
) {
    let (overlap, scratch) = scratch.split_at_mut(short.len());
    overlap.fill(0);
    for (i, piece) in long.chunks(short.len()).enumerate() {
        let out = &mut out[i * short.len()..][..piece.len() + short.len()];
        smaller(out, short, piece, scratch);
        add(out, overlap);
        overlap.copy_from_slice(&out[piece.len()..]);
    }
}
