//! Division in blocks of limbs, by a reciprocal from Newton's iteration.

use super::long;
use crate::kernel::limbs::{add, sub, sub_limb, trimmed};
use crate::kernel::{backend::Backend, high, mul, space::Space};

/// As [`long::divide`], for a divisor and a quotient of at least 4 limbs.
pub fn divide(
    backend: Backend,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    exact: bool,
) {
    let (m, n) = (quotient.len(), divisor.len());
    // More blocks need less of the reciprocal. That saves more than they cost for two, and for three
    // while products take quadratic time.
    let least = if m < backend.thresholds().high_transform[0] { (m / 14).clamp(2, 3) } else { 2 };
    let blocks = if exact && 2 * m < n { 1 } else { m.div_ceil(n).max(least) };
    let mut space = Space::<56>::empty();
    let inverse = space.zeroed(m.div_ceil(blocks) + 2);
    reciprocal(backend, inverse, 0, divisor);
    by_blocks(backend, quotient, rest, (divisor, inverse), exact);
}

/// As [`divide`], given the divisor's [`reciprocal`].
///
/// A block of `k` limbs is the high product of the rest's top `k + 2` limbs, of which the first is
/// 0 or 1, and a reciprocal with `k + 1` limbs after the point. The reciprocal loses under `8/B`,
/// the lower limbs of the rest under `2/B`, and the product under 1.6. So a block leaves less than
/// 1.7 divisors at its place, which the next one takes up.
pub fn by_blocks(
    backend: Backend,
    quotient: &mut [u64],
    rest: &mut [u64],
    (divisor, inverse): (&[u64], &[u64]),
    exact: bool,
) {
    let (m, n, block) = (quotient.len(), divisor.len(), inverse.len() - 2);
    // The limbs of the dividend below those that are kept.
    let cut = m + n - rest.len();
    let mut space = Space::<216>::empty();
    let (leading, space) =
        space.zeroed(2 * (block + 2) + rest.len().min(n + 1)).split_at_mut(block + 2);
    let (estimate, product) = space.split_at_mut(block + 2);

    quotient.fill(0);
    for start in (0..m).step_by(block).rev() {
        let len = block.min(m - start) + 2;
        let (leading, estimate) = (&mut leading[..len], &mut estimate[..len]);
        let known = &rest[start + n - 1 - cut..];
        let known = &known[..known.len().min(len)];
        leading[..known.len()].copy_from_slice(known);
        high::product::<false>(backend, estimate, leading, &inverse[block + 2 - len..]);
        let estimate = trimmed(estimate);
        if estimate.len() > m - start || add(&mut quotient[start..], estimate) != 0 {
            return quotient.fill(u64::MAX);
        }
        if start > 0 || exact {
            // The new rest is below two divisors, so its limbs up to `start + n` tell it.
            let lowest = start.max(cut);
            let window = &mut rest[lowest - cut..=start + n - cut];
            let product = &mut product[..window.len()];
            mul::mul_range(backend, product, estimate, divisor, lowest - start);
            sub(window, product);
        }
    }
}

/// Sets `out` to a number below `1/δ` by less than 4 units, with one limb before the point. The
/// divisor has at least half as many limbs, and one more. Its top `known` limbs already hold
/// such a reciprocal, of a divisor within a tenth of their last unit.
///
/// Let `y` be that for `p` limbs after the point, of the `q < 2p` that are wanted. Then
/// `e = 1 - δ·y` is positive and below `7/B^p`, even if `y` was cut from the known limbs, and
/// Newton's step `y + y·e` is below `1/δ` by `e²/δ < 98/B^(q+1)`. `e` is found too large by under
/// `4/B^(q+1)`, and the last product is too small by under 1.7 units. One more unit is taken off,
/// to stay below.
pub fn reciprocal(backend: Backend, out: &mut [u64], known: usize, divisor: &[u64]) {
    let q = out.len() - 1;
    let divisor_top = &divisor[divisor.len().saturating_sub(q + 1)..];
    let mut space = Space::<64>::empty();
    if q < backend.thresholds().newton[1].max(4) {
        // `1/δ = 1 + (1 - δ)/δ`.
        let rest = space.zeroed(q + 2);
        let limbs = divisor.iter().rev().chain(core::iter::repeat(&0));
        rest.iter_mut().rev().zip(limbs).for_each(|(rest, limb)| *rest = !limb);
        long::divide(backend, &mut out[..q], rest, divisor, false);
        out[q] = 1;
    } else {
        let p = q / 2 + 1;
        let len = q - p + 2;
        let (low, rough) = out.split_at_mut(q - p);
        low.fill(0);
        if rough.len() <= known {
            sub_limb(rough, 1);
        } else {
            reciprocal(backend, rough, known, divisor);
        }
        // `δ·y` is just below 1, so the complement of its limbs in the middle is `e`.
        let (e, step) = space.zeroed(2 * len).split_at_mut(len);
        mul::mul_range(backend, e, divisor_top, rough, divisor_top.len() + p - (q + 1));
        e.iter_mut().for_each(|limb| *limb = !*limb);
        high::product::<false>(backend, step, e, &rough[p + 1 - len..]);
        add(out, step);
    }
    sub_limb(out, 1);
}
