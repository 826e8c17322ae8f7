//! Operations that take one pass over the limbs.

use super::backend::Backend;
use super::word::{Divisor, add_carry, div_wide, mul_add};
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
///
/// Both are scaled so that the divisor `d` has its top bit set, and `B² = (B + v)·d + k` with
/// `k <= d`. The rest is kept in two limbs and not reduced, so that a step waits for one product
/// only: when a limb comes down, the rest's top limb `u` gives `u·(B + v)` to the quotient and
/// `u·k` to the rest. That is then below `B² + d·B`, and gives up `d·B` if it overflows.
pub fn divide(a: &mut [u64], divisor: u64) -> u64 {
    let n = a.len();
    if n <= if cfg!(target_arch = "x86_64") { 4 } else { 1 } {
        let step = |remainder, limb: &mut u64| {
            let (quotient, remainder) = div_wide(remainder, *limb, divisor);
            *limb = quotient;
            remainder
        };
        return a.iter_mut().rev().fold(0, step);
    }
    let shift = divisor.leading_zeros();
    let (d, prepared) = (divisor << shift, Divisor::new(divisor << shift));
    let (v, k) = (prepared.reciprocal, prepared.reciprocal.wrapping_mul(d).wrapping_neg());
    let scaled = |high: u64, low: u64| {
        ((u128::from(high) << 64 | u128::from(low)) << (shift % 64) >> 64) as u64
    };
    let (mut high, mut low) = (scaled(0, a[n - 1]), scaled(a[n - 1], a[n - 2]));
    // The quotient's two lowest limbs so far.
    let (mut upper, mut lower) = (0u64, 0);
    for i in (0..n - 1).rev() {
        let next = scaled(a[i], if i > 0 { a[i - 1] } else { 0 });
        let (gain, fold) = (mul_add(high, v, 0, 0), mul_add(high, k, 0, 0));
        let (first, carry) = add_carry(fold.0, next, false);
        let (second, overflows) = add_carry(fold.1, low, carry);
        let (sum, one) = add_carry(gain.1, high, overflows);
        let (sum, other) = add_carry(sum, lower, false);
        let (done, ripples) = upper.overflowing_add(u64::from(one) + u64::from(other));
        if let Some(limb) = a.get_mut(i + 2) {
            *limb = done;
        }
        if ripples {
            add_limb(&mut a[i + 3..], 1);
        }
        (upper, lower, low) = (sum, gain.0, first);
        high = core::hint::select_unpredictable(overflows, second.wrapping_sub(d), second);
    }
    let is_over = high >= d;
    let (last, remainder) = prepared.divide(high - if is_over { d } else { 0 }, low);
    let (lowest, carry) = lower.overflowing_add(last);
    let (second, ripples) = upper.overflowing_add(u64::from(is_over) + u64::from(carry));
    (a[0], a[1]) = (lowest, second);
    add_limb(&mut a[2..], ripples.into());
    remainder >> shift
}
