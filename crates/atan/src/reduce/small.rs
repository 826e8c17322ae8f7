//! Short arctangents, in fixed point on the stack.
//!
//! Numbers are fractions of `N` limbs. Three tables take 8 bits each off the angle, which leaves
//! a slope `t` below 2^-24; one division finds it, and Horner's rule sums its series.
//!
//! **Error**, in units of the last limb. The run's top bit is set, so cutting both legs turns
//! the point by under 3. Turning it back is exact. Cutting it again moves `t` by under 3, and the
//! division by under 1. Each table entry brings 2. A product is low by under `2N`.
//! In `t - (t·u)·(1/3 - u·(1/5 - …))`, the last product brings that, `t·u` a third of it, the
//! others under 2 together, and the omitted terms under 1. That is under `16 + 3N`. Each
//! right angle is twice a table entry, and brings 4.

use super::fractions::{add, divide, mul_high, negated_if, normalised, sub};
use super::tables::{Guide, Level};
use crate::{Ball, Series};
use core::{array::from_fn, ops::Range};
use emi_fixed::engine::{Context, Int};
use emi_fixed::internal::word::sub_borrow;
use emi_fixed::internal::{schoolbook::add_row, zeroed};
use std::sync::OnceLock;

/// The limbs of the entries that short work fills.
const FEW_LIMBS: usize = 8;
const MOST_LIMBS: usize = if cfg!(target_pointer_width = "64") { 16 } else { FEW_LIMBS };
/// Bits that absorb the error.
const GUARD_BITS: u64 = 6;
pub const MOST_PLACES: u64 = 64 * MOST_LIMBS as u64 - GUARD_BITS;

const LEVELS: usize = 3;
const LEVEL_BITS: u32 = 8;
const ENTRIES: usize = (1 << LEVEL_BITS) + 1;
/// The leading zero bits of the reduced slope.
const ZEROS: usize = 24;

type Entry = OnceLock<alloc::boxed::Box<[u64]>>;
static TABLES: [[[Entry; ENTRIES]; LEVELS]; MOST_LIMBS / FEW_LIMBS] =
    [const { [const { [const { OnceLock::new() }; ENTRIES] }; LEVELS] }; MOST_LIMBS / FEW_LIMBS];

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

/// The positive number `size·2^exponent`.
#[derive(Clone, Copy)]
pub struct Leg<'a> {
    pub size: &'a Int,
    pub exponent: i64,
}

impl Leg<'_> {
    /// The least `n` for which it is below `2^n`.
    #[inline]
    pub fn top(self) -> i64 {
        self.exponent + self.size.bits() as i64
    }

    /// A key that orders legs, but for a part in 2^63.
    #[inline]
    pub fn leading(self) -> (i64, u64) {
        (self.top(), self.size.window(self.size.bits() as i64 - 64))
    }

    /// The leg in units of `2^grid`, cut off.
    #[inline(always)]
    fn on_grid<const N: usize>(self, grid: i64) -> [u64; N] {
        let mut limbs = [0; N];
        self.size.read_window(grid - self.exponent, &mut limbs);
        limbs
    }
}

impl<'a> From<&'a Ball> for Leg<'a> {
    #[inline]
    fn from(ball: &'a Ball) -> Leg<'a> {
        Leg { size: ball.mantissa(), exponent: ball.exponent() }
    }
}

/// Stands for up to two right angles, plus or minus an arctangent.
#[derive(Clone, Copy)]
pub struct Octant {
    pub right_angles: u64,
    pub subtract: bool,
}

impl Octant {
    pub const FIRST: Octant = Octant { right_angles: 0, subtract: false };
}

/// The angle in an octant whose arctangent is that of `rise/run`, within about `2^-places`.
#[inline]
pub fn angle(rise: Leg, run: Leg, octant: Octant, places: u64, context: Context) -> Ball {
    let limbs = (places + GUARD_BITS).div_ceil(64).max(2) as usize;
    let limbs = match limbs {
        _ if MOST_LIMBS == FEW_LIMBS => FEW_LIMBS,
        ..=4 => limbs,
        _ => limbs.next_multiple_of(2),
    };
    context
        .note_reduction(|| alloc::format!("reduction by {LEVELS} tables of EMI subinterval sums"));
    let describe =
        || alloc::format!("the rest: maclaurin series, {} terms, by Horner's rule", terms(limbs));
    context.note_sum(Some(Series::Maclaurin), 1, terms(limbs) as u64, describe);
    match limbs {
        2 => with_limbs::<2, 2>(rise, run, octant),
        3 => with_limbs::<3, 3>(rise, run, octant),
        4 => with_limbs::<4, 4>(rise, run, octant),
        6 => with_limbs::<6, 3>(rise, run, octant),
        10 => with_limbs::<10, 6>(rise, run, octant),
        12 => with_limbs::<12, 7>(rise, run, octant),
        14 => with_limbs::<14, 8>(rise, run, octant),
        16 => with_limbs::<16, 9>(rise, run, octant),
        _ => with_limbs::<8, 4>(rise, run, octant),
    }
}

#[inline]
fn level<const N: usize>(index: usize) -> Level<'static> {
    let (table, places) = (N.div_ceil(FEW_LIMBS), LEVEL_BITS * (index as u32 + 1));
    Level { entries: &TABLES[table - 1][index], places, len: table * FEW_LIMBS }
}

/// The series' later terms take only `H` limbs.
#[inline(never)]
fn with_limbs<const N: usize, const H: usize>(rise: Leg, run: Leg, octant: Octant) -> Ball {
    let grid = run.top() - 64 * N as i64;
    let (mut fraction, mut whole) = (arctangent::<N, H>(rise.on_grid(grid), run.on_grid(grid)), 0);
    if octant.right_angles > 0 {
        let (eighth, mut base) = (level::<N>(0).get(1 << LEVEL_BITS, N), [0; N]);
        whole = add_row(&mut base, &from_fn(|i| eighth[i]), 2 * octant.right_angles);
        let carry;
        (fraction, carry) = if octant.subtract { sub(base, fraction) } else { add(base, fraction) };
        whole = if octant.subtract { whole - u64::from(carry) } else { whole + u64::from(carry) };
    }
    let mut limbs = zeroed(N + usize::from(whole > 0));
    limbs[..N].copy_from_slice(&fraction);
    limbs[N..].fill(whole);
    let error = 16 + 3 * N as u64 + 4 * octant.right_angles;
    Ball::within(Int::new(false, limbs), -64 * N as i64, error)
}

/// The angle of the point `(x, y)`, where the top bit of `x` is set.
#[inline(always)]
fn arctangent<const N: usize, const H: usize>(y: [u64; N], x: [u64; N]) -> [u64; N] {
    // The picks multiply to `re + im·i`, below 2^49. Their angle is not negative.
    let mut guide = Guide { x: (x[N - 1] >> 1) as i64 as f64, y: (y[N - 1] >> 1) as i64 as f64 };
    let (mut re, mut im, mut angle) = (1i64, 0i64, [0; N]);
    for level in (0..LEVELS).map(level::<N>) {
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
    let last = terms(N) - 1;
    let series = if H == N {
        horner(reciprocal(last), &u, 1..last)
    } else {
        // From this term on the weight is below `2^-5/B^(N - H)`, which hides the error in `H` limbs.
        let first = (64 * (N - H) + 5).div_ceil(ZEROS) / 2;
        let later: [u64; H] = horner(reciprocal(last), &from_fn(|i| u[N - H + i]), first..last);
        horner(from_fn(|i| if i < N - H { 0 } else { later[i + H - N] }), &u, 1..first)
    };
    let rest = sub(t, mul_high(&mul_high(&t, &u), &series)).0;
    add(angle, negated_if(rest, negative)).0
}

#[inline(always)]
fn reciprocal<const N: usize>(k: usize) -> [u64; N] {
    from_fn(|i| RECIPROCALS[k][MOST_LIMBS - N + i])
}

/// Takes `series` through `1/(2k + 1) - u·series` for each `k`, from the last.
#[inline(always)]
fn horner<const N: usize>(mut series: [u64; N], u: &[u64; N], terms: Range<usize>) -> [u64; N] {
    for k in terms.rev() {
        series = sub(reciprocal(k), mul_high(u, &series)).0;
    }
    series
}
