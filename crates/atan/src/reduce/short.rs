//! The angle of a point of short numbers.
//!
//! The tables give a turn `G` whose angle is nearly the point's. Multiplying the point by the
//! conjugate of `G` leaves a tiny slope, whose series is short. The comments on errors count in units
//! of the last limb of a fraction.

use emi_elementary::engine::short_pi;
use emi_fixed::engine::short::{Length, MOST_UNROLLED, Short};
use emi_series::{Picks, Table, Taylor, circular_picks};

/// The angle of `(x, y)`, from `-π` to `π`.
///
/// **Error.** Let `D` be the larger of the legs' errors, over `2^gap`. The run is at least 1/2, so the
/// rise's error moves the slope by under `2.02·D`. The slope is below `2^(1 - gap)`, so the run's moves
/// it by under `4.04·D`. Cutting the rise brings 2, and [`in_octant`] 180, or 66 at a fixed length.
/// That is below `8·D` once `D` counts as at least 128, or 64.
#[inline(never)]
pub fn angle<const N: usize>(on: Length<N>, y: &Short<N>, x: &Short<N>) -> Option<Short<N>> {
    let is_steep = (y.exponent, on.top(&y.mantissa)) > (x.exponent, on.top(&x.mantissa));
    let [rise, run] = on.swapped_if(is_steep, y, x);
    let gap = run.exponent - rise.exponent;
    let error =
        (rise.error.max(run.error) - gap).max(if Length::<N>::IS_FIXED { 6 } else { 7 }) + 3;
    let size = in_octant(on, &on.shifted_down(&rise.mantissa, gap as u64), &run.mantissa)?;
    if !is_steep && !x.negative {
        return Some(on.float(y.negative, &size, 0, error));
    }
    // A right angle or two, plus or minus that, in units of 2 or 4. The error only shrinks.
    let whole = short_pi(on).shifted(-i64::from(is_steep));
    let mut sum = whole.mantissa;
    let part = on.shifted_down(&size, whole.exponent as u64);
    if on.add_or_sub(&mut sum, &part, is_steep != x.negative) {
        // Past 2, which only a steep angle reaches.
        sum = on.shifted_down(&sum, 1);
        sum[on.limbs() - 1] |= 1 << 63;
        return Some(on.float(y.negative, &sum, 2, error));
    }
    Some(on.float(y.negative, &sum, whole.exponent, error))
}

/// The angle of a point whose run has its top bit set, and whose rise is at most about that.
///
/// **Error.** The turned run is at least 1/8. Each coordinate is a sum of two products, so the rise
/// is off by under 16 (or 2 at a fixed length, where `G` has one limb) and by 1 from its complement.
/// The run's error hardly moves so small a slope. So the slope is within 140 (or 26) with the
/// division. The series brings 10, and the entries 30.
#[inline(always)]
fn in_octant<const N: usize>(on: Length<N>, y: &[u64; N], x: &[u64; N]) -> Option<[u64; N]> {
    let picks = pick(on, y, x)?;
    let [re, im] = [0, 1].map(|part| on.leading(picks.limbs(part)));
    let (mut run, mut rise) = (on.short_product(x, &re, 1), on.short_product(y, &re, 1));
    on.add_to(&mut run, &on.short_product(y, &im, 1));
    let overshot = on.sub_from(&mut rise, &on.short_product(x, &im, 1));
    on.complement_if(&mut rise, overshot);
    let shift = u64::from(on.top(&run).leading_zeros() % 64);
    let (slope, _) = on.quotient(&on.shifted_up(&rise, shift), &on.shifted_up(&run, shift));
    let mut angle = picks.sum;
    // Only an angle that is lost in its error can come out below zero.
    let is_below = on.add_or_sub(&mut angle, &Taylor::Atan.of_fraction(on, &slope)?, overshot);
    (!is_below).then_some(angle)
}

/// The first pick is the slope, rounded. For three levels, the slope that it leaves stands for the
/// angle. More levels need that angle to 64 bits, which two limbs give.
#[inline(always)]
fn pick<const N: usize>(on: Length<N>, y: &[u64; N], x: &[u64; N]) -> Option<Picks<N>> {
    let (places, n) = (Table::Atan.first_places(on.limbs()), on.limbs());
    let first = (((on.top(y) >> 42) as u32) << (places + 1)) / (on.top(x) >> 42) as u32;
    let first = u64::from(first.div_ceil(2));
    if N > MOST_UNROLLED && n > MOST_UNROLLED {
        let rough = rough_angle([y[n - 2], y[n - 1]], [x[n - 2], x[n - 1]])?;
        return circular_picks(on, 2, first, |entry| rough.wrapping_sub(entry) as i64);
    }
    let (y, x, j) = ((on.top(y) >> 24) as i64, (on.top(x) >> 24) as i64, first as i64);
    let slope = (((y << places) - j * x) << 22) / (((x << places) + j * y) >> 16);
    circular_picks(on, 2, first, |_| slope << 26)
}

#[inline(never)]
fn rough_angle(y: [u64; 2], x: [u64; 2]) -> Option<u64> {
    in_octant(Length::FULL, &y, &x).map(|angle| angle[1])
}
