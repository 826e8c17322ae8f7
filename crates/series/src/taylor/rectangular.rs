//! Rectangular splitting (Paterson and Stockmeyer; Smith; Johansson, *Efficient implementation of
//! elementary functions in the medium-precision range*).
//!
//! The terms of `Σ c_k·x^k` go in *blocks* of `m`. A block is a sum of the powers `x^0 … x^(m-1)`
//! with word coefficients, and Horner's rule in `x^m` joins the blocks, from the last to the first.
//! So `T` terms take about `2√T` long products. A later block has a smaller weight, and drops the
//! limbs that this makes worthless.
//!
//! The coefficients are words because a *group* of terms shares a denominator `d`, by which the sum
//! is divided once. Blocks and groups start at even terms. An odd term is smaller than the one before
//! it, so the sum is never negative where it is divided or multiplied.
//!
//! **Error.** A unit of a block's last limb, times the block's weight, is at most a unit of the
//! series. In such units, a power is within 4, and within 5 once it is cut to the block's length. So
//! each term brings 5, and at most 1 for a division. Each join brings 5 from `x^m` and 2 from the
//! product, and serves two terms or more. That is under `10·T` in all. The series is then multiplied
//! by `t`, which takes the error down by its zeros: at least 4, or 16 beyond the limbs that the series
//! leaves off. That product adds 4, and the omitted terms 1.

use super::kind::Taylor;
use crate::decay::Curve;
use emi_fixed::Error;
use emi_fixed::engine::Progress;
use emi_fixed::internal::{Backend, Space, limbs, mul_high, square_high};

/// The limbs that all the powers together may take, unless they are very few.
const POWER_LIMBS: usize = 1 << 24;
/// The longest short numbers fit this many limbs of the stack.
const STACK_LIMBS: usize = 1024;

/// A bound in units on the error of a sum of so many terms. If `t` is below `2^-16` and the terms
/// are fewer than 6,000, the error is below 6.
pub fn error(terms: u64) -> u64 {
    terms + 6
}

/// The whole zero limbs at the top of a fraction.
fn zero_limbs(a: &[u64]) -> usize {
    a.len() - limbs::trimmed(a).len()
}

/// Writes `a·b` to `out`, which is zero, less than 4 units too low. All are fractions of one length.
/// Each operand is cut where the other's zeros make a limb worth less than a unit.
fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (n, left, right) = (out.len(), zero_limbs(a), zero_limbs(b));
    match n.saturating_sub(left + right) {
        0 => {}
        len if core::ptr::eq(a, b) => square_high(&mut out[..len], &a[right..n - left]),
        len => mul_high(&mut out[..len], &a[right..n - left], &b[left..n - right]),
    }
}

/// The terms that leave less than a unit of `bits` places, for `t < 2^-zeros`.
fn terms_needed(series: Taylor, zeros: usize, bits: usize) -> usize {
    let (step, mut reached, mut terms) = (series.stride() * zeros, zeros, 0);
    if !series.is_factorial() {
        return (bits + 1).saturating_sub(zeros).div_ceil(step);
    }
    while reached <= bits {
        reached += step + series.divisor(terms).ilog2() as usize;
        terms += 1;
    }
    terms
}

/// Replaces a fraction `t` below 1/16 by its series, and returns the number of terms.
pub fn sum(series: Taylor, curve: Curve, t: &mut [u64], progress: Progress) -> Result<u64, Error> {
    let n = t.len();
    let zeros =
        64 * zero_limbs(t) + limbs::trimmed(t).last().map_or(0, |top| top.leading_zeros() as usize);
    assert!(zeros >= 4);
    let terms = terms_needed(series, zeros, 64 * n);
    if terms <= 1 {
        return progress.finish().map(|()| 1);
    }
    // A power costs about twice as much as a join, which is shorter on average.
    let block = ((terms * 7 / 16).isqrt().max(1)).min((POWER_LIMBS / n).max(6)).next_multiple_of(2);
    let (skip, count) = (zeros.saturating_sub(16) / 64, block.min(terms - 1));
    let len = n - skip;
    let step = progress.part(1.0 / (count + terms.div_ceil(block)) as f64);

    let mut space = Space::<STACK_LIMBS>::empty();
    let (sums, powers) = space.zeroed(2 * (n + 1) + count * (len + 1)).split_at_mut(2 * (n + 1));
    // Each power has a zero limb below it.
    match series.stride() {
        1 => powers[1..=len].copy_from_slice(&t[skip..]),
        _ => multiply(&mut powers[1..=len], &t[skip..], &t[skip..]),
    }
    for j in 2..=count {
        step.finish()?;
        let (known, next) = powers.split_at_mut((j - 1) * (len + 1));
        let power = |j: usize| &known[(j - 1) * (len + 1) + 1..][..len];
        multiply(&mut next[1..=len], power(j / 2), power(j - j / 2));
    }
    let (first, second) = sums.split_at_mut(n + 1);
    let blocks = Blocks { series, curve, powers, len, block, zeros: series.stride() * zeros };
    let in_second = blocks.sum(terms, [&mut first[skip..], &mut second[skip..]], step)?;
    let (tail, product) = if in_second { (second, first) } else { (first, second) };

    // What is left is 1 plus or minus the tail.
    match (curve, tail[n]) {
        (Curve::Circle, 0) => limbs::negate(&mut tail[skip..n]),
        (Curve::Circle, _) => tail.fill(0),
        (Curve::Hyperbola, _) => {}
    }
    product.fill(0);
    multiply(&mut product[..n], t, &tail[..n]);
    match curve {
        Curve::Circle => limbs::sub(t, &product[..n]),
        Curve::Hyperbola => limbs::add(t, &product[..n]),
    };
    step.finish().map(|()| terms as u64)
}

/// What the sum over the blocks reads.
struct Blocks<'a> {
    series: Taylor,
    curve: Curve,
    /// From `x` on, each of `len` limbs above a zero one.
    powers: &'a [u64],
    len: usize,
    block: usize,
    /// `x` is below `2^-zeros`.
    zeros: usize,
}

impl Blocks<'_> {
    /// The first term of the group that ends before `end`, and its denominator.
    fn group(&self, end: usize) -> (usize, u64) {
        let (mut start, mut denominator) = (end, 1u64);
        while start > 0 {
            let next = (start - 1) & !1;
            let factor: u64 = (next..start).map(|k| self.series.divisor(k)).product();
            match denominator.checked_mul(factor) {
                Some(product) if product >> 63 == 0 => (start, denominator) = (next, product),
                _ => break,
            }
        }
        assert!(start < end, "a pair of terms fits a word");
        (start, denominator)
    }

    /// `x^j` without its top zero limbs, and with the zero limb below it.
    fn power(&self, j: usize) -> &[u64] {
        &self.powers[(j - 1) * (self.len + 1)..][..1 + self.len.saturating_sub(j * self.zeros / 64)]
    }

    /// Sums into one of two buffers, each a fraction and a whole limb that start as zero. Returns
    /// whether it is the second.
    fn sum(&self, terms: usize, buffers: [&mut [u64]; 2], step: Progress) -> Result<bool, Error> {
        let Blocks { series, len, block, .. } = *self;
        let (backend, [mut sum, mut spare], mut swapped) = (Backend::current(), buffers, false);
        let dropped = |first: usize| (first * self.zeros / 64).min(len);
        // The block's first term, and the terms that are still to come.
        let (mut first, mut end) = ((terms - 1) / block * block, terms);
        let mut low = dropped(first);
        while end > 0 {
            let ((start, denominator), mut coefficient) = (self.group(end), 1);
            if !series.is_factorial() && end < terms {
                limbs::scale(&mut sum[low..], denominator, 0);
            }
            for k in (start..end).rev() {
                if k < first {
                    (first, low) = (first - block, dropped(first - block));
                    let weight = self.power(block).get(low..).unwrap_or(&[]);
                    let (product, above) = spare[low..].split_at_mut(weight.len());
                    if !weight.is_empty() {
                        mul_high(product, &sum[len + 1 - weight.len()..], weight);
                    }
                    above.fill(0);
                    (sum, spare, swapped) = (spare, sum, !swapped);
                    step.finish()?;
                }
                coefficient = match series.is_factorial() {
                    true => coefficient * series.divisor(k),
                    false => denominator / series.divisor(k),
                };
                if k == first {
                    sum[len] = sum[len].wrapping_add(coefficient);
                    continue;
                }
                let power = self.power(k - first).get(low + 1..).unwrap_or(&[]);
                let (below, above) = sum[low..].split_at_mut(power.len());
                if k % 2 == 1 && self.curve == Curve::Circle {
                    limbs::sub_limb(
                        above,
                        limbs::sub_scaled(backend, below, power, coefficient, 0),
                    );
                } else {
                    limbs::add_limb(above, limbs::add_scaled(backend, below, power, coefficient));
                }
            }
            let used = limbs::trimmed(&sum[low..]).len();
            limbs::divide(&mut sum[low..low + used], denominator);
            end = start;
        }
        Ok(swapped)
    }
}
