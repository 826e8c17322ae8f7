//! Maclaurin's series at a small, long argument, by rectangular splitting (Paterson and
//! Stockmeyer; Johansson, *Efficient implementation of elementary functions in the
//! medium-precision range*).
//!
//! `atan t = t·Σ (-u)^k/(2k + 1)` with `u = t²`. The terms go in blocks of `m`. A block is a
//! sum of the powers `u^0 … u^(m-1)` with word coefficients, and Horner's rule in `u^m` joins
//! the blocks. So `N` terms take about `2√N` long products. A later block has a smaller
//! weight, and drops the limbs that this makes worthless.
//!
//! **Error**, in units of the last limb, for `|t| <= 1/16`. A high product is less than 2 low,
//! so each power is within 3. A unit of a block's last limb, times the block's weight, is at
//! most one unit of the sum. Each term brings 4 such units from its power and at most 1 from a
//! division; each block brings 4 from `u^m` and 2 from the product. With `m >= 2` that is at most
//! `8N + 3`, which `t` then scales. The last product adds 2, and the omitted terms 1.

use crate::Error;
use alloc::vec::Vec;
use emi_fixed::engine::{Int, Progress};
use emi_fixed::internal::{Backend, limbs, mul, zeroed};

/// The limbs that all the powers together may take, unless they are very few.
const POWER_LIMBS: usize = 1 << 24;

pub struct Sum {
    pub value: Int,
    /// In units of the last limb.
    pub error: u64,
    pub terms: u64,
}

/// The arctangent of `t/B^len`, scaled by `B^len`.
pub fn arctangent(t: Int, len: usize, progress: Progress) -> Result<Sum, Error> {
    let places = 64 * len as u64;
    let zeros = places - t.bits();
    assert!(zeros >= 4);
    // The first term left out is below `2^-(zeros·(2N + 1))`.
    let terms = places.div_ceil(zeros) / 2;
    if terms <= 1 {
        return progress.finish().map(|()| Sum { value: t, error: 1, terms: 1 });
    }
    let block =
        ((terms / 2).isqrt() + 1).min((POWER_LIMBS / len).max(6) as u64).next_multiple_of(2);
    let blocks = terms.div_ceil(block);
    let step = progress.part(1.0 / (block + blocks) as f64);

    // `powers[j]` is `u^(j + 1)`.
    let mut powers = Vec::with_capacity(block as usize);
    powers.push(t.mul_high(&t, len));
    for j in 2..=block.min(terms - 1) as usize {
        step.finish()?;
        let power: Int = Int::mul_high(&powers[j / 2 - 1], &powers[j - j / 2 - 1], len);
        powers.push(power);
    }

    let backend = Backend::current();
    let dropped = |index: u64| (2 * zeros * block * index / 64) as usize;
    let power = |j: u64, drop: usize| powers[j as usize - 1].limbs().get(drop..).unwrap_or(&[]);
    let (mut sum, mut next, mut group) = (zeroed(len + 1), zeroed(len + 1), zeroed(len + 1));
    for index in (0..blocks).rev() {
        let (drop, first) = (dropped(index), index * block);
        let (next_sum, group) = (&mut next[..=len - drop], &mut group[..=len - drop]);
        next_sum.fill(0);
        if index + 1 < blocks {
            let later = len - dropped(index + 1);
            let (later_sum, weight) = (limbs::trimmed(&sum[..=later]), power(block, drop));
            let high = (later_sum.len() + weight.len()).saturating_sub(later).min(next_sum.len());
            mul::mul_range(backend, &mut next_sum[..high], later_sum, weight, later);
        }
        let (mut k, end) = (first, terms.min(first + block));
        while k < end {
            // Pairs of terms share a denominator while it fits a word. Each pair is a larger
            // power less a smaller one, so the group is not negative.
            let pair = |k: u64| (2 * k + 1) * (2 * k + 3);
            let (start, mut denominator) = (k, pair(k));
            k += 2;
            while let Some(product) = denominator.checked_mul(pair(k)).filter(|_| k < end) {
                (denominator, k) = (product, k + 2);
            }
            group.fill(0);
            for term in start..k.min(end) {
                let coefficient = denominator / (2 * term + 1);
                if term == first {
                    group[len - drop] = coefficient;
                    continue;
                }
                let power = power(term - first, drop);
                let (low, high) = group.split_at_mut(power.len());
                if term % 2 == 0 {
                    limbs::add_limb(high, limbs::add_scaled(backend, low, power, coefficient));
                } else {
                    limbs::sub_limb(high, limbs::sub_scaled(backend, low, power, coefficient, 0));
                }
            }
            let used = limbs::trimmed(group).len();
            limbs::divide(&mut group[..used], denominator);
            limbs::add(next_sum, &group[..used]);
        }
        core::mem::swap(&mut sum, &mut next);
        step.finish()?;
    }
    let error = ((8 * terms + 3) >> zeros.min(63)) + 4;
    Ok(Sum { value: t.mul_high(&Int::new(false, sum), len), error, terms })
}
