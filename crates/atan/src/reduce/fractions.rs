//! Fractions of a fixed number of limbs, on the stack.

use core::array::from_fn;
use emi_fixed::internal::schoolbook::add_row;
use emi_fixed::internal::word::{add_carry, div_wide, mul_add, sub_borrow};

#[inline(always)]
pub fn add<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut carry = false;
    for i in 0..N {
        (a[i], carry) = add_carry(a[i], b[i], carry);
    }
    (a, carry)
}

#[inline(always)]
pub fn sub<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut borrow = false;
    for i in 0..N {
        (a[i], borrow) = sub_borrow(a[i], b[i], borrow);
    }
    (a, borrow)
}

#[inline(always)]
pub fn negated_if<const N: usize>(a: [u64; N], negate: bool) -> [u64; N] {
    let flip = u64::from(negate).wrapping_neg();
    sub(a.map(|limb| limb ^ flip), [flip; N]).0
}

/// The top `N` limbs of `(top·B^N + low)·2^shift`, for a shift from 1 to 63.
#[inline(always)]
pub fn normalised<const N: usize>(low: [u64; N], top: u64, shift: u32) -> [u64; N] {
    from_fn(|i| (if i + 1 < N { low[i + 1] } else { top }) << shift | low[i] >> (64 - shift))
}

/// The product of two fractions, too low by less than `2N` units: it leaves out the columns
/// below the result, but for the high halves of the nearest one.
#[inline(always)]
pub fn mul_high<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let mut sum = [0; N];
    for i in 0..N {
        let mut carry = mul_add(a[i], b[N - 1 - i], 0, 0).1;
        for j in 0..i {
            (sum[j], carry) = mul_add(a[i], b[N - i + j], sum[j], carry);
        }
        sum[i] = carry;
    }
    sum
}

/// The fraction `rest/divisor`, cut off, for a larger divisor whose top bit is set.
#[inline(always)]
pub fn divide<const N: usize>(mut rest: [u64; N], divisor: &[u64; N]) -> [u64; N] {
    let mut quotient = [0; N];
    for limb in quotient.iter_mut().rev() {
        // The guess is never too small, and at most 2 too large.
        let top = rest[N - 1];
        *limb = if top < divisor[N - 1] {
            div_wide(top, rest[N - 2], divisor[N - 1]).0
        } else {
            u64::MAX
        };
        let mut product = [0; N];
        let product_top = add_row(&mut product, divisor, *limb);
        let borrow;
        (rest, borrow) = sub(from_fn(|i| if i > 0 { rest[i - 1] } else { 0 }), product);
        let mut excess = sub_borrow(top, product_top, borrow).0;
        while excess != 0 {
            let carry;
            (rest, carry) = add(rest, *divisor);
            (*limb, excess) = (*limb - 1, excess.wrapping_add(carry.into()));
        }
    }
    quotient
}
