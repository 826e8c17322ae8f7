//! Karatsuba's method: three half-size products in place of four.
//!
//! With `a = a0 + a1·X` and `b = b0 + b1·X`, the middle coefficient of `a·b` is
//! `a0·b0 + a1·b1 - (a0 - a1)(b0 - b1)`.

use super::limbs::{add, add_limb, compare, negate, sub};

/// Computes a smaller product. It takes what [`mul`] takes after this: the output, the longer
/// operand, the shorter, and scratch space.
pub trait Smaller: Fn(&mut [u64], &[u64], &[u64], &mut [u64]) {}

impl<F: Fn(&mut [u64], &[u64], &[u64], &mut [u64])> Smaller for F {}

/// The scratch limbs needed when the longer operand has `len`. A level takes
/// `2·ceil(len / 2)` and halves the length, and there are fewer than 64 levels.
pub fn scratch_len(len: usize) -> usize {
    2 * len + 128
}

/// `out = |low - high|`; returns whether the difference is negative.
fn difference(out: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    out.copy_from_slice(low);
    sub(out, high);
    let negative = compare(low, high).is_lt();
    if negative {
        negate(out);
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

    // The middle coefficient is not negative, so `top` ends at 0 or 1.
    let mut top = 0u64;
    if a_negative == b_negative && middle.iter().any(|&limb| limb != 0) {
        negate(middle);
        top = u64::MAX;
    }
    top = top.wrapping_add(add(middle, low)).wrapping_add(add(middle, high));
    add(&mut out[half..], middle);
    add_limb(&mut out[3 * half..], top);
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
