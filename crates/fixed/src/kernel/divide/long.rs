//! Long division, a limb at a time.
//!
//! Each limb's estimate leaves a rest below `1 + 45/B` divisors at its place. An approximate
//! quotient leaves less than `B` units of its lowest limb out of each row, which is worth `2/B`.
//! So its `m` limbs are less than `1 + 50/B` below the ratio, and less than `2m/B` above it.
//!
//! A rest of one divisor or more makes the next limb too large to hold. That is rare, and the
//! limb before then gains 1.

use super::estimate::Estimator;
use crate::kernel::backend::Backend;
use crate::kernel::limbs::{add_limb, sub, sub_scaled, sub_scaled_plainly};
use crate::kernel::word::unrolled;

/// Sets `quotient`. If `exact`, `rest` is the whole dividend, and its low `n + 1` limbs end as what
/// the quotient leaves. Otherwise it is the top `m + 2` limbs.
pub fn divide(
    backend: Backend,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    exact: bool,
) {
    let n = divisor.len();
    let estimator = Estimator::new(divisor[n - 1], divisor[n - 2]);
    // The top two limbs of the rest are kept apart, since each step waits for them.
    let (mut top, mut spill) = (rest.len() - 1, 0);
    let (mut first, mut second) = (rest[top], rest[top - 1]);
    for i in (0..quotient.len()).rev() {
        let limb = loop {
            if let (0, Some(limb)) = (spill, estimator.limb(first, second)) {
                break limb;
            }
            let len = n.min(top + 1);
            spill -= sub(&mut rest[top + 1 - len..=top], &divisor[n - len..]);
            (first, second) = (rest[top], rest[top - 1]);
            if add_limb(&mut quotient[i + 1..], 1) != 0 {
                return quotient.fill(u64::MAX);
            }
        };
        quotient[i] = limb;
        if i == 0 && !exact {
            return;
        }
        let len = n.min(top);
        spill =
            first - sub_scaled(backend, &mut rest[top - len..top], &divisor[n - len..], limb, 0);
        top -= 1;
        (first, second) = (rest[top], rest[top - 1]);
    }
    rest[top + 1] = spill;
}

/// As [`divide`] for an approximate quotient of `M <= 6` limbs, in registers. Returns `false` if a
/// limb is too large.
#[inline(always)]
pub fn try_short<const M: usize>(quotient: &mut [u64], dividend: &[u64], divisor: &[u64]) -> bool {
    let (quotient, n, mut rest) = (&mut quotient[..M], divisor.len(), [0; 8]);
    let estimator = Estimator::new(divisor[n - 1], divisor[n - 2]);
    let limb = |i: usize| divisor.get((n + i).wrapping_sub(7)).copied().unwrap_or(0);
    let divisor: [u64; 7] = core::array::from_fn(limb);
    for (rest, &limb) in rest.iter_mut().zip(&dividend[..M + 2]) {
        *rest = limb;
    }
    unrolled!(i in [5 4 3 2 1 0] if i < M {
        let Some(limb) = estimator.limb(rest[i + 2], rest[i + 1]) else { return false };
        quotient[i] = limb;
        if i > 0 && sub_scaled_plainly(&mut rest[..i + 2], &divisor[5 - i..], limb, 0) != rest[i + 2] {
            return false;
        }
    });
    true
}
