//! Balls seen as intervals, by their exact ends.

use crate::{Ball, Error};
use emi_fixed::engine::{Int, Mag};

/// An exact number that is at least every value in the ball, and close to the greatest. An
/// infinite ball stays as it is.
pub fn upper(ball: &Ball) -> Ball {
    let bits = ball.mantissa().bits() + 128;
    let end = ball.centre().add(&ball.error().into(), bits);
    if end.is_exact() || end.error() == Mag::INFINITE {
        return end;
    }
    // What rounding lost is below one unit of the last bit that is kept here.
    let grid = end.error().ceiling_log2();
    Ball::exact(end.mid_on_grid(grid).0 + &Int::from(2), grid)
}

pub fn lower(ball: &Ball) -> Ball {
    -upper(&-ball.clone())
}

/// A ball that holds both balls and all between them.
pub fn hull(a: &Ball, b: &Ball, bits: u64) -> Ball {
    a.add(b, bits).shifted(-1).widened(a.sub(b, bits).size_above().shifted(-1))
}

/// The numbers from 0 to `most`, and no negative ones.
pub fn up_to(most: Mag) -> Ball {
    Ball::from(most.shifted(-1)).widened(most.shifted(-1))
}

/// The range of a monotonic function on a wide ball.
pub fn monotonic(
    ball: &Ball,
    function: impl Fn(&Ball) -> Result<Ball, Error>,
) -> Result<Ball, Error> {
    Ok(hull(&function(&lower(ball))?, &function(&upper(ball))?, 64))
}

/// The greatest integer that is not above the midpoint, unless it has over 2^20 bits.
pub fn floor_of_centre(ball: &Ball) -> Option<Int> {
    if ball.top() > 1 << 20 {
        return None;
    }
    let (whole, lost) = match ball.top() {
        ..0 => (Int::ZERO, Mag::above_int(ball.mantissa(), 0)),
        _ => ball.mid_on_grid(0),
    };
    Some(if ball.leans_negative() && !lost.is_zero() { whole - &Int::one() } else { whole })
}

/// Whether every value in `a` is below every value in `b`.
pub fn is_below(a: &Ball, b: &Ball) -> bool {
    a.compare(b).is_some_and(|order| order.is_lt())
}

/// The integer `n` for which every value in the ball is strictly between `n` and `n + 1`.
pub fn strict_floor(ball: &Ball) -> Option<Int> {
    let floor = floor_of_centre(ball)?;
    let next = &floor + &Int::one();
    (is_below(&floor.clone().into(), ball) && is_below(ball, &next.into())).then_some(floor)
}
