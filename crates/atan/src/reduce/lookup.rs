//! Reduction by tables, at medium precision.

use super::point::Point;
use super::tables::{ENTRY_ERROR, Guide, LEVEL_BITS, Level};
use crate::{Ball, Error};
use emi_fixed::engine::Context;
use emi_fixed::engine::{Gaussian, Int};
use emi_fixed::internal::{limbs, zeroed};

/// The picks of all levels make one short Gaussian integer, which turns the point at once.
pub fn arctangent(
    mut point: Point,
    levels: impl Iterator<Item = Level<'static>>,
    context: Context,
) -> Result<Ball, Error> {
    let len = point.limbs();
    let mut guide = Guide { x: 1.0, y: point.rough_slope() };
    let mut turn = Gaussian::new(1, 0);
    // Picks are multiplied in words first, while they fit.
    let (mut re, mut im, mut bits) = (1i128, 0i128, 1);
    let mut known = zeroed(len + 1);
    let mut count = 0;
    for level in levels {
        count += 1;
        let j = guide.pick(level.places, 1 << LEVEL_BITS);
        if j == 0 {
            continue;
        }
        if bits + level.places > 125 {
            turn = &turn * &Gaussian::new(re, im);
            (re, im, bits) = (1, 0, 1);
        }
        (re, im) =
            ((re << level.places) - im * i128::from(j), (im << level.places) + re * i128::from(j));
        bits += level.places + 1;
        let entry = level.get(j.unsigned_abs() as usize, len);
        if j > 0 {
            limbs::add(&mut known, entry);
        } else {
            limbs::sub(&mut known, entry);
        }
    }
    point.turn_back_by(&(&turn * &Gaussian::new(re, im)));
    context
        .note_reduction(|| alloc::format!("reduction by {count} tables of EMI subinterval sums"));
    let known =
        Ball::within(Int::from_twos_complement(known), -64 * len as i64, ENTRY_ERROR * count);
    Ok(known.add(&point.into_angle(context)?, 64 * len as u64))
}
