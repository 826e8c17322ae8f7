//! Division of limbs.
//!
//! Every divisor `D` has `n >= 2` limbs and its top bit set, so `δ = D/B^n` is in `[1/2, 1)`. For a
//! quotient of `m` limbs the dividend has `m + n`, and is below `D·B^m`. The *rest* starts as the
//! dividend, and loses each part of the quotient times `D`. No part is ever too large for the
//! rest as it is kept, so that is never negative.
//!
//! An approximate quotient keeps only the top `m + 2` limbs of the rest, and leaves out the limb
//! products below them. A unit of the lowest limb kept is worth at most `2/B²` of the quotient's.
//!
//! | Shorter of divisor and quotient | Algorithm |
//! |---|---|
//! | below `Thresholds::newton` | [`long`] division |
//! | above | blocks of limbs, by a [`newton`] reciprocal |
//! | from `Thresholds::kept`, if approximate | more blocks, whose transforms are `kept` |

pub mod estimate;
#[cfg(feature = "std")]
pub mod kept;
pub mod long;
pub mod newton;
#[cfg(test)]
mod tests;

use super::limbs::{add_limb, compare, sub};
use super::word::{by_length, div_wide, sub_borrow};
use super::{backend::Backend, space::Space};

/// Sets `out` to the fraction of `a/b`, in units of `B^-n`, and returns its whole part, 0 or 1. All
/// three have `n` limbs, and the top bit of `b` is set. The error is less than 2, and the whole part
/// is exact. Up to 100 limbs nothing is allocated.
pub fn div_high(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    let n = out.len();
    assert!(a.len() == n && b.len() == n && b[n - 1] >> 63 == 1);
    if n == 1 {
        let whole = a[0] >= b[0];
        out[0] = div_wide(if whole { a[0] - b[0] } else { a[0] }, 0, b[0]).0;
        return whole.into();
    }
    let short = by_length!(n, N in [2 3 4 5 6] => short_fraction::<N>(out, a, b));
    short.flatten().unwrap_or_else(|| long_fraction(out, a, b))
}

/// As [`div_high`] for `N` limbs, unless [`long::try_short`] fails.
fn short_fraction<const N: usize>(out: &mut [u64], a: &[u64], b: &[u64]) -> Option<u64> {
    let (a, b, mut rest, mut below) = (&a[..N], &b[..N], [0; 8], false);
    for i in 0..N {
        (rest[i + 2], below) = sub_borrow(a[i], b[i], below);
    }
    for i in 0..N {
        rest[i + 2] = core::hint::select_unpredictable(below, a[i], rest[i + 2]);
    }
    long::try_short::<N>(out, &rest[..N + 2], b).then_some(u64::from(!below))
}

#[inline(never)]
fn long_fraction(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    let mut space = Space::<104>::empty();
    let rest = space.zeroed(a.len() + 2);
    rest[2..].copy_from_slice(a);
    let whole = compare(a, b).is_ge();
    if whole {
        sub(&mut rest[2..], b);
    }
    approximate(Backend::current(), out, rest, b);
    whole.into()
}

/// Sets `quotient` to less than 1.7 below the ratio, or less than 0.1 above it, given the top
/// `m + 2` limbs of the dividend. It spoils those.
pub fn approximate(backend: Backend, quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let m = quotient.len();
    assert!(rest.len() == m + 2);
    if by_length!(m, M in [1 2 3 4 5 6] => long::try_short::<M>(quotient, rest, divisor))
        == Some(true)
    {
        return;
    }
    // A short divisor would leave most of the windows empty.
    #[cfg(feature = "std")]
    if backend.has_complex_transform()
        && m >= backend.thresholds().kept
        && 2 * divisor.len() > m
        && kept::try_divide(backend, quotient, rest, divisor)
    {
        return;
    }
    if m.min(divisor.len()) < backend.thresholds().newton[1] {
        long::divide(backend, quotient, rest, divisor, false);
    } else {
        newton::divide(backend, quotient, rest, divisor, false);
    }
}

/// Sets `quotient`, and leaves the remainder in the low `n` limbs of the dividend, `rest`.
#[inline]
pub fn exact(backend: Backend, quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let (m, n) = (quotient.len(), divisor.len());
    assert!(rest.len() == m + n);
    if m == 0 {
        return;
    } else if m.min(n) < backend.thresholds().newton[0] {
        long::divide(backend, quotient, rest, divisor, true);
    } else {
        newton::divide(backend, quotient, rest, divisor, true);
    }
    let rest = &mut rest[..=n];
    while compare(rest, divisor).is_ge() {
        sub(rest, divisor);
        add_limb(quotient, 1);
    }
}
