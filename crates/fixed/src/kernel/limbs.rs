//! Operations that take one pass over the limbs.

use super::backend::Backend;
use super::word::{Divisor, mul_add};
#[cfg(x86_assembly)]
use super::x86::chains;
use core::cmp::Ordering;

/// `a` without its high zero limbs.
#[inline]
pub fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Compares two numbers of any lengths.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `a += limb`; returns the carry out.
#[inline]
pub fn add_limb(a: &mut [u64], mut limb: u64) -> u64 {
    for x in a {
        if limb == 0 {
            break;
        }
        let (sum, carry) = x.overflowing_add(limb);
        (*x, limb) = (sum, carry.into());
    }
    limb
}

/// `a -= limb`; returns the borrow out.
#[inline]
pub fn sub_limb(a: &mut [u64], mut limb: u64) -> u64 {
    for x in a {
        if limb == 0 {
            break;
        }
        let (rest, borrow) = x.overflowing_sub(limb);
        (*x, limb) = (rest, borrow.into());
    }
    limb
}

/// `a += b`, where `b` is no longer than `a`; returns the carry out.
#[inline]
pub fn add(a: &mut [u64], b: &[u64]) -> u64 {
    let (low, high) = a.split_at_mut(b.len());
    add_limb(high, chains::add(low, b))
}

/// `a -= b`, where `b` is no longer than `a`; returns the borrow out.
#[inline]
pub fn sub(a: &mut [u64], b: &[u64]) -> u64 {
    let (low, high) = a.split_at_mut(b.len());
    sub_limb(high, chains::sub(low, b))
}

/// `out = a + b` on equal lengths; returns the carry out.
#[inline]
pub fn sum(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    chains::sum(out, a, b)
}

/// `out = a - b` on equal lengths; returns the borrow out.
#[inline]
pub fn difference(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    chains::difference(out, a, b)
}

#[cfg(not(x86_assembly))]
mod chains {
    use crate::kernel::word::{add_carry, sub_borrow};

    #[inline(always)]
    fn run(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> u64 {
        let mut carry = false;
        for (x, &y) in a.iter_mut().zip(b) {
            (*x, carry) = step(*x, y, carry);
        }
        carry.into()
    }

    pub fn add(a: &mut [u64], b: &[u64]) -> u64 {
        run(a, b, add_carry)
    }

    pub fn sub(a: &mut [u64], b: &[u64]) -> u64 {
        run(a, b, sub_borrow)
    }

    pub fn sum(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        out.copy_from_slice(a);
        add(out, b)
    }

    pub fn difference(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        out.copy_from_slice(a);
        sub(out, b)
    }
}

/// `a = -a` modulo `B^len`.
pub fn negate(a: &mut [u64]) {
    a.iter_mut().for_each(|limb| *limb = !*limb);
    add_limb(a, 1);
}

/// `out = a·2^shift` on equal lengths, for `shift < 64`; returns the bits pushed out.
#[inline]
pub fn shift_left(out: &mut [u64], a: &[u64], shift: u32) -> u64 {
    if shift == 0 || a.is_empty() {
        out.copy_from_slice(a);
        return 0;
    }
    out[0] = a[0] << shift;
    for (x, pair) in out[1..].iter_mut().zip(a.windows(2)) {
        *x = pair[1] << shift | pair[0] >> (64 - shift);
    }
    a[a.len() - 1] >> (64 - shift)
}

/// `out = floor(a / 2^shift)` on equal lengths, for `shift < 64`.
#[inline]
pub fn shift_right(out: &mut [u64], a: &[u64], shift: u32) {
    if shift == 0 || a.is_empty() {
        return out.copy_from_slice(a);
    }
    for (x, pair) in out.iter_mut().zip(a.windows(2)) {
        *x = pair[0] >> shift | pair[1] << (64 - shift);
    }
    out[a.len() - 1] = a[a.len() - 1] >> shift;
}

/// `a = a·factor + carry`; returns the limb carried out.
#[inline]
pub fn scale(a: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for x in a {
        (*x, carry) = mul_add(*x, factor, carry, 0);
    }
    carry
}

/// `sum += a·factor` on equal lengths; returns the limb carried out.
#[inline]
pub fn add_scaled(backend: Backend, sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    #[cfg(x86_assembly)]
    if backend.has_avx2() {
        // SAFETY: the backend proves BMI2 and ADX.
        return unsafe { chains::add_scaled(sum, a, factor, 0) };
    }
    let _ = backend;
    let mut carry = 0;
    for (x, &y) in sum.iter_mut().zip(a) {
        (*x, carry) = mul_add(y, factor, *x, carry);
    }
    carry
}

/// `sum -= a·factor + borrow` on equal lengths; returns the limb borrowed.
#[inline]
pub fn sub_scaled(backend: Backend, sum: &mut [u64], a: &[u64], factor: u64, borrow: u64) -> u64 {
    #[cfg(x86_assembly)]
    if backend.has_avx2() {
        // SAFETY: the backend proves BMI2 and ADX.
        return unsafe { chains::sub_scaled(sum, a, factor, borrow) };
    }
    let _ = backend;
    sub_scaled_plainly(sum, a, factor, borrow)
}

/// As [`sub_scaled`], in code that the compiler unrolls for a constant length.
#[inline(always)]
pub fn sub_scaled_plainly(sum: &mut [u64], a: &[u64], factor: u64, mut borrow: u64) -> u64 {
    // The complement of `s` is `B^n - 1 - s`, so `s - t = !(!s + t)`.
    for (x, &y) in sum.iter_mut().zip(a) {
        let (low, high) = mul_add(y, factor, !*x, borrow);
        (*x, borrow) = (!low, high);
    }
    borrow
}

/// `a = floor(a / divisor)` for a nonzero divisor; returns the remainder.
pub fn divide(a: &mut [u64], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let prepared = Divisor::new(divisor << shift);
    let mut remainder = 0;
    for x in a.iter_mut().rev() {
        // The remainder is kept scaled by 2^shift, so its low bits are free.
        let spill = *x >> 1 >> (63 - shift);
        (*x, remainder) = prepared.divide(remainder | spill, *x << shift);
    }
    remainder >> shift
}
