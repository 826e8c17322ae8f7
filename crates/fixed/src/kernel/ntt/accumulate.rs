//! From residues to limbs for the 50-bit primes, one prime at a time, so that no row outlives its prime.
//!
//! Let `P` be the product of the primes, `C = P/p` a prime's *cofactor*, and its *digit* `y` a
//! coefficient's residue over `C` modulo `p`, within `p/2 + 1` of zero. The coefficient is then
//! `x = Σ y·C - k·P` for a whole `k`. Each prime adds its `y·C` to the result's limbs, and the last
//! one uses `y - k·p`, which takes off `k·P`.
//!
//! **Finding `k`.** Dividing by `P` gives `64k = Σ 64y/p - 64x/P`. One byte for each coefficient sums
//! the `⌊y/2^44⌋`. Each is below `64y/p` by from 0 to 1, give or take 0.002, since `p` is within 2^36
//! of 2^50. So with 2 added, the sum for three or four primes is within 2.01 of `Σ 64y/p`.
//! [`Estimate`] gives `64x/P` within 29.6. That finds `64k` within less than 32, and so `k`.

use super::estimate::Estimate;
use super::lanes::{Lanes, Simd, Vector};
use super::recombine::{FORK_LIMBS, STRIP, add_signed};
use crate::kernel::terms::{GUARD, Sum};
use crate::parallel;
use alloc::{vec, vec::Vec};

/// What a sum keeps from one prime to the next, beside its own limbs.
pub struct Accumulator {
    guard: [u64; GUARD],
    /// The byte of each coefficient from the guard on.
    shares: Vec<i8>,
}

/// What the coefficients so far add to the next limb, and to the one after.
type Carry = [i128; 2];

impl Accumulator {
    /// For rows of so many coefficients.
    pub fn new(sum: &Sum, coefficients: usize) -> Accumulator {
        Accumulator { guard: [0; GUARD], shares: vec![0; GUARD + sum.out.len().min(coefficients)] }
    }

    /// Adds the part of one prime. They must come in their order.
    pub fn add<L: Lanes>(&mut self, part: Part<L>, sum: &mut Sum) {
        let guard = &mut self.guard[..GUARD.min(sum.start)];
        let (below, shares) = self.shares.split_at_mut(GUARD);
        let carry = part.run(sum.start - guard.len(), guard, below, [0; 2]);
        part.run(sum.start, sum.out, shares, carry);
    }
}

/// One prime's part of a sum.
pub struct Part<'a, L: Lanes> {
    /// The arithmetic modulo the prime.
    pub lanes: L,
    /// The prime's index, and the number of primes.
    pub index: usize,
    pub primes: usize,
    /// The result of an inverse transform of length `len`. Coefficients past its end are zero.
    pub row: &'a [Vector<L>],
    pub len: usize,
    pub estimate: &'a Estimate,
}

impl<L: Lanes> Part<'_, L> {
    /// Adds the coefficients from `start` on, and `carry`; returns the carry out.
    fn run(&self, start: usize, out: &mut [u64], shares: &mut [i8], carry: Carry) -> Carry {
        if out.len() >= FORK_LIMBS && parallel::threads() > 1 {
            let (low, high) = out.split_at_mut(out.len() / 2);
            let (low_shares, high_shares) = shares.split_at_mut(low.len().min(shares.len()));
            let middle = start + low.len();
            let (inner, outer) = parallel::join(
                true,
                || self.run(start, low, low_shares, carry),
                || self.run(middle, high, high_shares, [0; 2]),
            );
            let spill = add_signed(high, inner[0]) + add_signed(&mut high[1..], inner[1]);
            return [outer[0] + spill, outer[1]];
        }
        self.lanes.simd().run(
            #[inline(always)]
            || match (self.primes, self.index + 1 == self.primes) {
                (3, false) => self.strips::<false, false>(start, out, shares, carry),
                (3, true) => self.strips::<false, true>(start, out, shares, carry),
                (_, false) => self.strips::<true, false>(start, out, shares, carry),
                (_, true) => self.strips::<true, true>(start, out, shares, carry),
            },
        )
    }

    /// The cofactor in signed limbs. Of three primes it has only two.
    fn cofactor(&self) -> [i64; 3] {
        let mut limbs = [1, 0, 0];
        for other in (0..self.primes).filter(|&other| other != self.index) {
            let mut carry = 0;
            for limb in &mut limbs {
                let sum = i128::from(*limb) * i128::from(self.lanes.family().primes[other]) + carry;
                *limb = sum as i64;
                carry = (sum - i128::from(*limb)) >> 64;
            }
        }
        limbs
    }

    /// A digit is below 2^56 in size, even with `k·p` taken off. So no sum here passes 2^122.
    #[inline(always)]
    fn strips<const FOUR: bool, const LAST: bool>(
        &self,
        start: usize,
        out: &mut [u64],
        shares: &mut [i8],
        [mut next, mut after]: Carry,
    ) -> Carry {
        let (lanes, table, cofactor) = (self.lanes, self.lanes.table(), self.cofactor());
        let scale = lanes.simd().splat(table.scales[self.len.ilog2() as usize]);
        let later = lanes.constant(table.later[usize::from(FOUR)]);
        let scale = lanes.factor(lanes.compose(scale, later));
        // A thread's piece of the output may lie wholly past the row.
        let end = (start + out.len()).min(self.row.len() * L::WIDTH);
        let (known, beyond) = out.split_at_mut(end.saturating_sub(start));
        let (prime, mut digits, mut carry) = (table.prime as i64, [0; STRIP], 0);

        for first in (start / L::WIDTH * L::WIDTH..end).step_by(STRIP) {
            let residues = self.row[first / L::WIDTH..end.div_ceil(L::WIDTH)].iter();
            for (digits, &residue) in digits.chunks_exact_mut(L::WIDTH).zip(residues) {
                lanes.store_digits(lanes.compose(residue, scale), true, digits);
            }
            let (from, to) = (first.max(start), end.min(first + STRIP));
            let Some(limbs) = known.get_mut(from - start..to.saturating_sub(start)) else { break };
            if self.index == 0 {
                limbs.fill(0);
            }
            // Adding 32 makes the shift round to the nearest `k`.
            let offset = if LAST { 32 + 2 - self.estimate.at(first) } else { 0 };
            let columns = limbs.iter_mut().zip(&mut shares[from - start..]);
            for ((limb, share), &digit) in columns.zip(&digits[from - first..]) {
                let mut digit = digit as i64;
                if LAST {
                    digit -= prime * ((i64::from(*share) + (digit >> 44) + offset) >> 6);
                } else {
                    *share += (digit >> 44) as i8;
                }
                let times = |i: usize| i128::from(digit) * i128::from(cofactor[i]);
                let sum = times(0) + i128::from(*limb) + next + i128::from(carry);
                (*limb, carry, next) = (sum as u64, (sum >> 64) as i64, times(1));
                if FOUR {
                    (next, after) = (next + after, times(2));
                }
            }
        }
        next += i128::from(carry);
        for limb in beyond {
            let sum = next + if self.index == 0 { 0 } else { i128::from(*limb) };
            (*limb, next, after) = (sum as u64, (sum >> 64) + after, 0);
        }
        [next, after]
    }
}
