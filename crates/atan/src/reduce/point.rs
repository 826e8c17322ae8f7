//! A point whose angle is wanted, and turning it.

use super::rectangular;
use crate::{Ball, Error, Series};
use emi_fixed::engine::Context;
use emi_fixed::engine::Product::{Minus, Plus};
use emi_fixed::engine::{Gaussian, Int, sums_of_products};

/// The integer point `(x, y)`, with `x >= 2·B^limbs` and `|y|` at most about `x`.
///
/// Moving each coordinate by less than 2 therefore turns it by less than 2 units of
/// `B^-limbs`, and `error` counts such units.
pub struct Point {
    x: Int,
    y: Int,
    limbs: usize,
    error: u64,
}

impl Point {
    /// The point of the legs' midpoints.
    pub fn new(rise: &Ball, run: &Ball, limbs: usize) -> Point {
        let grid = run.top() - 64 * limbs as i64 - 2;
        Point { x: run.mid_on_grid(grid).0, y: rise.mid_on_grid(grid).0, limbs, error: 1 }
    }

    /// The working precision.
    pub fn limbs(&self) -> usize {
        self.limbs
    }

    /// A number `z` with `|y/x| < 2^-z`.
    pub fn zeros(&self) -> i64 {
        self.x.bits() as i64 - self.y.bits() as i64 - 1
    }

    /// `y/x·2^places`, within 1.
    pub fn slope(&self, places: u64) -> Int {
        let (slope, _) = self.y.div_approx(&self.x, places as i64 + 4);
        let half = Int::from(8).negated_if(slope.is_negative());
        &(slope + &half) >> 4
    }

    /// A copy with about `bits` bits.
    pub fn leading(&self, bits: u64) -> Gaussian {
        let spare = self.x.bits().saturating_sub(bits);
        Gaussian { re: &self.x >> spare, im: &self.y >> spare }
    }

    /// `y/x`, to the precision of `f64`.
    #[cfg(feature = "std")]
    pub fn rough_slope(&self) -> f64 {
        let start = self.x.bits() as i64 - 62;
        self.y.window(start) as f64 / self.x.window(start) as f64
    }

    /// Turns the point back by `atan(p/2^places)`, which is about its own angle, so that `x`
    /// only grows.
    pub fn turn_back(&mut self, p: &Int, places: u64) {
        let drop = places.div_ceil(64);
        let p = p << (64 * drop - places);
        let (across, along) =
            (self.x.mul_high(&p, drop as usize), self.y.mul_high(&p, drop as usize));
        self.x += &along;
        self.y -= &across;
        self.error += 2;
    }

    /// Turns the point back by the angle of `turn`, which is about its own.
    pub fn turn_back_by(&mut self, turn: &Gaussian) {
        let (x, y) = (&self.x, &self.y);
        [self.x, self.y] = sums_of_products([
            &[Plus(x, &turn.re), Plus(y, &turn.im)],
            &[Plus(y, &turn.re), Minus(x, &turn.im)],
        ]);
        let spare = self.x.bits() - 64 * self.limbs as u64 - 2;
        if spare > 512 {
            (self.x, self.y) = (&self.x >> spare, &self.y >> spare);
            self.error += 1;
        }
    }

    /// The angle of a point with at least 4 [`zeros`](Point::zeros), by rectangular splitting.
    pub fn into_angle(self, context: Context) -> Result<Ball, Error> {
        let places = 64 * self.limbs as i64;
        let (slope, _) = self.y.div_approx(&self.x, places);
        let (limbs, error) = (self.limbs, self.error + 3);
        drop(self);
        let sum = rectangular::arctangent(slope, limbs, context.progress)?;
        if sum.terms > 1 {
            let describe = || {
                alloc::format!(
                    "the rest: maclaurin series, {} terms, by rectangular splitting",
                    sum.terms
                )
            };
            context.note_sum(Some(Series::Maclaurin), 1, sum.terms, describe);
        }
        Ok(Ball::within(sum.value, -places, error + sum.error))
    }
}
