//! From residues to limbs for the 30-bit primes, whose targets have no fast product of limbs.
//!
//! Garner's method finds digits with `x = v0 + p0·(v1 + p1·(v2 + …))`. The top digit is
//! centred and the others are below their primes in size, so this is at most
//! `(1/2 + 2^-27)·P`. The true coefficient is below `P/2.03` and has the same residues,
//! so the two differ by less than `P` and are equal.

use super::lanes::{Lanes, Simd, Vector};
use super::primes::MAX_PRIMES;
use crate::kernel::limbs::{add_limb, sub_limb};
use crate::kernel::terms::GUARD;
use crate::parallel;

/// Coefficients converted at a time: a multiple of every width.
pub const STRIP: usize = 128;
/// Limbs from which the work is split between threads.
pub const FORK_LIMBS: usize = 1 << 13;

/// Writes limbs from `start` on, given each prime's row from an inverse transform of
/// length `len`. Coefficients past the rows' ends are zero.
pub fn recombine<L: Lanes>(
    lanes: L,
    rows: &[&[Vector<L>]],
    len: usize,
    start: usize,
    out: &mut [u64],
) {
    let mut guard = [0; GUARD];
    let guard = &mut guard[..GUARD.min(start)];
    let carry = run(lanes, rows, len, start - guard.len(), guard, 0);
    run(lanes, rows, len, start, out, carry);
}

/// Adds up the coefficients from `start` on, and `carry`; returns the carry out.
fn run<L: Lanes>(
    lanes: L,
    rows: &[&[Vector<L>]],
    len: usize,
    start: usize,
    out: &mut [u64],
    carry: i128,
) -> i128 {
    if out.len() >= FORK_LIMBS && parallel::threads() > 1 {
        let (low, high) = out.split_at_mut(out.len() / 2);
        let middle = start + low.len();
        let (inner, outer) = parallel::join(
            true,
            || run(lanes, rows, len, start, low, carry),
            || run(lanes, rows, len, middle, high, 0),
        );
        return outer + add_signed(high, inner);
    }
    lanes.simd().run(
        #[inline(always)]
        || match rows.len() {
            MAX_PRIMES => strips::<L, MAX_PRIMES>(lanes, rows, len, start, out, carry),
            _ => strips::<L, { MAX_PRIMES - 1 }>(lanes, rows, len, start, out, carry),
        },
    )
}

/// `limbs += value`; returns the signed carry out.
pub fn add_signed(limbs: &mut [u64], value: i128) -> i128 {
    let size = value.unsigned_abs();
    let step = if value < 0 { sub_limb } else { add_limb };
    let carry = step(limbs, size as u64) + step(&mut limbs[1..], (size >> 64) as u64);
    i128::from(carry) * value.signum()
}

#[inline(always)]
fn strips<L: Lanes, const PRIMES: usize>(
    lanes: L,
    rows: &[&[Vector<L>]],
    len: usize,
    start: usize,
    out: &mut [u64],
    mut carry: i128,
) -> i128 {
    let primes = lanes.family().primes;
    // A thread's piece of the output may lie wholly past the rows.
    let end = (start + out.len()).min(rows[0].len() * L::WIDTH);
    let (known, beyond) = out.split_at_mut(end.saturating_sub(start));
    let mut vectors = [[lanes.simd().splat(0); 16]; PRIMES];
    let mut digits = [[0; STRIP]; PRIMES];
    let step = 16 * L::WIDTH;

    for first in (start / L::WIDTH * L::WIDTH..end).step_by(step) {
        let count = (end - first).min(step).div_ceil(L::WIDTH);
        for j in 0..PRIMES {
            let lanes = lanes.modulo(j);
            let table = lanes.table();
            let scale = lanes.constant(table.scales[len.ilog2() as usize]);
            let mut garner = [scale; PRIMES];
            for (factor, &word) in garner.iter_mut().zip(&table.garner) {
                *factor = lanes.constant(word);
            }
            for (k, &residue) in rows[j][first / L::WIDTH..][..count].iter().enumerate() {
                let mut digit = lanes.mul(residue, scale);
                for i in 0..j {
                    // Canonical for one prime of a family is wide for every other.
                    digit = lanes.narrow(lanes.sub(digit, lanes.mul(vectors[i][k], garner[i])));
                }
                vectors[j][k] = lanes.canonical(digit);
                lanes.store_digits(vectors[j][k], j + 1 == PRIMES, &mut digits[j][k * L::WIDTH..]);
            }
        }
        let (from, to) = (first.max(start), end.min(first + step));
        for (limb, k) in known[from - start..to - start].iter_mut().zip(from - first..STRIP) {
            let (low, high) = in_half_words(primes, &digits, k);
            let sum = i128::from(low) + carry;
            (*limb, carry) = (sum as u64, (sum >> 64) + high);
        }
    }
    for limb in beyond {
        (*limb, carry) = (carry as u64, carry >> 64);
    }
    carry
}

/// Coefficient `k` as its low limb and the rest, from its digits for five or six 30-bit primes.
/// Horner's rule on 32-bit words needs no wide product: each step is below 2^63.
#[inline(always)]
fn in_half_words<const PRIMES: usize>(
    primes: &[u64],
    digits: &[[u64; STRIP]; PRIMES],
    k: usize,
) -> (u64, i128) {
    let mut words = [0; MAX_PRIMES];
    words[0] = digits[PRIMES - 1][k] as i64;
    for len in 1..PRIMES {
        let j = PRIMES - 1 - len;
        let mut carry = digits[j][k] as i64;
        for word in &mut words[..len] {
            let sum = *word * primes[j] as i64 + carry;
            (*word, carry) = (sum & 0xffff_ffff, sum >> 32);
        }
        words[len] = carry;
    }
    let limb = |i: usize| words[i + 1] << 32 | words[i];
    (limb(0) as u64, i128::from(limb(4)) << 64 | i128::from(limb(2) as u64))
}
