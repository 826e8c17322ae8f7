//! Short arctangents, in fixed point on the stack.
//!
//! Numbers are fractions of `N` limbs. Three tables take 8 bits each off the angle, which leaves
//! a slope `t` below 2^-24; one division finds it, and Horner's rule sums its series.
//!
//! **Error**, in units of the last limb. The run's top bit is set, so cutting both legs turns
//! the point by under 3. Turning it back is exact. Cutting it again moves `t` by under 3, and the
//! division by under 1. Each table entry brings 2. A product is low by under `2N`.
//! In `t - (t·u)·(1/3 - u·(1/5 - …))`, the last product brings that, `t·u` a third of it, the
//! others under 1 together, and the omitted terms under 1. That is under `15 + 3N`.

use super::tables::{Guide, Level};
use crate::enclose::Context;
use crate::{Ball, Error, Series};
use core::array::from_fn;
use emi_fixed::internal::word::{add_carry, div_wide, mul_add, sub_borrow};
use emi_fixed::internal::{Int, schoolbook::add_row};
use std::sync::OnceLock;

const MOST_LIMBS: usize = 8;
/// Bits that absorb the error.
const GUARD_BITS: u64 = 6;
pub const MOST_PLACES: u64 = 64 * MOST_LIMBS as u64 - GUARD_BITS;

const LEVELS: usize = 3;
const LEVEL_BITS: u32 = 8;
const ENTRIES: usize = (1 << LEVEL_BITS) + 1;
/// The leading zero bits of the reduced slope.
const ZEROS: usize = 24;

static TABLE: [[OnceLock<alloc::boxed::Box<[u64]>>; ENTRIES]; LEVELS] =
    [const { [const { OnceLock::new() }; ENTRIES] }; LEVELS];

/// The terms that leave less than a unit of `limbs` limbs.
const fn terms(limbs: usize) -> usize {
    (64 * limbs).div_ceil(ZEROS) / 2
}

/// `1/(2k + 1)` for `k` from 1, cut off.
const RECIPROCALS: [[u64; MOST_LIMBS]; terms(MOST_LIMBS)] = {
    let mut table = [[0; MOST_LIMBS]; terms(MOST_LIMBS)];
    let mut k = 1;
    while k < table.len() {
        let (divisor, mut rest, mut limb) = (2 * k as u128 + 1, 1, MOST_LIMBS);
        while limb > 0 {
            limb -= 1;
            (table[k][limb], rest) = (((rest << 64) / divisor) as u64, (rest << 64) % divisor);
        }
        k += 1;
    }
    table
};

/// The angle of the legs' midpoints, within `2^-places`.
#[inline]
pub fn arctangent(
    rise: &Ball,
    run: &Ball,
    places: u64,
    context: &mut Context,
) -> Result<Ball, Error> {
    let limbs = (places + GUARD_BITS).div_ceil(64).max(2) as usize;
    context.progress.finish()?;
    context.trace.note(|| alloc::format!("reduction by {LEVELS} tables of EMI subinterval sums"));
    let describe =
        || alloc::format!("the rest: maclaurin series, {} terms, by Horner's rule", terms(limbs));
    context.trace.sum(Some(Series::Maclaurin), 1, terms(limbs) as u64, describe);
    Ok(match limbs {
        2 => with_limbs::<2>(rise, run),
        3 => with_limbs::<3>(rise, run),
        4 => with_limbs::<4>(rise, run),
        5 => with_limbs::<5>(rise, run),
        6 => with_limbs::<6>(rise, run),
        7 => with_limbs::<7>(rise, run),
        _ => with_limbs::<MOST_LIMBS>(rise, run),
    })
}

fn with_limbs<const N: usize>(rise: &Ball, run: &Ball) -> Ball {
    let grid = run.top() - 64 * N as i64;
    let [y, x]: [[u64; N]; 2] = [rise, run].map(|leg| {
        let (mid, exponent, _) = leg.parts();
        from_fn(|i| mid.window(grid - exponent + 64 * i as i64))
    });

    // The picks multiply to `re + im·i`, below 2^49. Their angle is not negative.
    let mut guide = Guide { x: (x[N - 1] >> 1) as i64 as f64, y: (y[N - 1] >> 1) as i64 as f64 };
    let (mut re, mut im, mut angle) = (1i64, 0i64, [0; N]);
    for (i, entries) in TABLE.iter().enumerate() {
        let level = Level { entries, places: LEVEL_BITS * (i as u32 + 1), len: MOST_LIMBS };
        let j = guide.pick(level.places, 1 << LEVEL_BITS);
        (re, im) = ((re << level.places) - im * j, (im << level.places) + re * j);
        let entry = level.get(j.unsigned_abs() as usize, N);
        angle = add(angle, negated_if(from_fn(|i| entry[i]), j < 0)).0;
    }

    let (mut run, mut ahead, mut behind) = ([0; N], [0; N], [0; N]);
    let run_top = add_row(&mut run, &x, re as u64) + add_row(&mut run, &y, im as u64);
    let (ahead_top, behind_top) =
        (add_row(&mut ahead, &y, re as u64), add_row(&mut behind, &x, im as u64));
    let (rise, borrow) = sub(ahead, behind);
    let (rise_top, negative) = sub_borrow(ahead_top, behind_top, borrow);
    // The complement is the size less one unit of the limb that is about to be cut.
    let flip = u64::from(negative).wrapping_neg();
    let shift = run_top.leading_zeros();
    let t = divide(
        normalised(rise.map(|limb| limb ^ flip), rise_top ^ flip, shift),
        &normalised(run, run_top, shift),
    );
    assert!(t[N - 1] >> (64 - ZEROS) == 0, "the picks leave half of the last table's step");

    let u = mul_high(&t, &t);
    let reciprocal = |k: usize| from_fn(|i| RECIPROCALS[k][MOST_LIMBS - N + i]);
    let mut series = reciprocal(terms(N) - 1);
    for k in (1..terms(N) - 1).rev() {
        series = sub(reciprocal(k), mul_high(&u, &series)).0;
    }
    let rest = sub(t, mul_high(&mul_high(&t, &u), &series)).0;
    Ball::within(
        Int::from_limbs(&add(angle, negated_if(rest, negative)).0),
        -64 * N as i64,
        15 + 3 * N as u64,
    )
}

#[inline(always)]
fn add<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut carry = false;
    for i in 0..N {
        (a[i], carry) = add_carry(a[i], b[i], carry);
    }
    (a, carry)
}

#[inline(always)]
fn sub<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut borrow = false;
    for i in 0..N {
        (a[i], borrow) = sub_borrow(a[i], b[i], borrow);
    }
    (a, borrow)
}

#[inline(always)]
fn negated_if<const N: usize>(a: [u64; N], negate: bool) -> [u64; N] {
    let flip = u64::from(negate).wrapping_neg();
    sub(a.map(|limb| limb ^ flip), [flip; N]).0
}

/// The top `N` limbs of `(top·B^N + low)·2^shift`, for a shift from 1 to 63.
#[inline(always)]
fn normalised<const N: usize>(low: [u64; N], top: u64, shift: u32) -> [u64; N] {
    from_fn(|i| (if i + 1 < N { low[i + 1] } else { top }) << shift | low[i] >> (64 - shift))
}

/// The product of two fractions, too low by less than `2N` units: it leaves out the columns
/// below the result, but for the high halves of the nearest one.
#[inline(always)]
fn mul_high<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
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
fn divide<const N: usize>(mut rest: [u64; N], divisor: &[u64; N]) -> [u64; N] {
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
