//! The arctangent of a long argument in the first octant: the dispatcher.
//!
//! The argument is a point. Multiplying it by the Gaussian integer `q - p·i` turns it back by
//! `atan(p/q)` with no division, so each method peels off known angles until what is left is
//! small enough for a short series.
//!
//! | Limbs of 64 bits | Reduction | What is left |
//! |---|---|---|
//! | 1 to 16 | three 8-bit tables, on the stack | Horner's rule |
//! | 17 to 384 | 8 to 12 4-bit tables | rectangular splitting |
//! | more, or without `std` | multiples of `atan(2^-z)`, then bit-burst | rectangular splitting |
//! | any, with a named series | bit-burst to the end, by that series | nothing |
//!
//! Above 48 limbs the first few calls pass the tables by, since filling one costs far more than
//! one call saves. On 32-bit targets the stack takes 8 limbs and no other length, to keep the code small.

mod burst;
#[cfg(feature = "std")]
mod fractions;
#[cfg(feature = "std")]
mod kept;
#[cfg(feature = "std")]
mod lookup;
mod multiples;
mod point;
mod rectangular;
#[cfg(feature = "std")]
pub mod small;
#[cfg(feature = "std")]
mod tables;
#[cfg(test)]
mod tests;

use crate::{Ball, Error};
use emi_fixed::engine::Context;
use emi_fixed::engine::Mag;
use emi_series::{Ratio, Summation};
use point::Point;

/// Bits that absorb the rounding errors of the long methods.
const GUARD_BITS: u64 = 16;

/// Whether summing a short fraction's own series can be the fastest way at this precision.
#[inline]
pub fn may_sum_directly(bits: u64) -> bool {
    !cfg!(feature = "std") || bits >= 8000
}

/// Whether it is the fastest way for this fraction, by the size of its exact integers.
pub fn sums_directly(ratio: &Ratio, bits: u64) -> bool {
    let most_per_bit = match bits {
        _ if !cfg!(feature = "std") => 12.0,
        ..25_000 => 1.8,
        25_000..100_000 => 2.8,
        100_000..1_000_000 => 4.2,
        _ => 6.5,
    };
    Summation::MACLAURIN.cost(ratio, 1, bits) <= most_per_bit * bits as f64
}

/// `atan(rise/run)` within about `2^-places`. Both are positive, and the rise is at most
/// the run, but for a part in 2^62.
#[inline]
pub fn arctangent(rise: &Ball, run: &Ball, places: u64, context: Context) -> Result<Ball, Error> {
    // The argument is below `2^-zeros`.
    let zeros = run.top() - rise.top() - 1;
    if 3 * zeros > places as i64 {
        return tiny(rise, run, places.saturating_sub(zeros as u64), context);
    }
    let angle = of_midpoints(rise, run, places, context)?;
    if rise.is_exact() && run.is_exact() {
        return Ok(angle);
    }
    // The arctangent's slope is at most 1, so it moves no more than the quotient does.
    let least = run.size_below();
    Ok(angle.widened(
        (rise.error() + rise.size_above().div_above(least) * run.error()).div_above(least),
    ))
}

/// For `t > 0`, `t - t³/3 < atan t < t`.
fn tiny(rise: &Ball, run: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
    context.note(|| "the argument is so small that it stands for its arctangent".into());
    context.finish()?;
    let quotient = rise.div(run, bits + 4)?;
    let cube: Mag = quotient.size_above().pow(3);
    Ok(quotient.widened(cube))
}

#[inline]
fn of_midpoints(rise: &Ball, run: &Ball, places: u64, context: Context) -> Result<Ball, Error> {
    #[cfg(feature = "std")]
    if !context.names_series() && places <= small::MOST_PLACES {
        context.finish()?;
        return Ok(small::angle(rise.into(), run.into(), small::Octant::FIRST, places, context));
    }
    let point = Point::new(rise, run, (places + GUARD_BITS).div_ceil(64) as usize);
    #[cfg(feature = "std")]
    if !context.names_series()
        && let Some(table) = tables::Table::for_call(point.limbs())
    {
        return lookup::arctangent(point, table, context);
    }
    burst::arctangent(point, context)
}
