//! A short cut for the commonest short work: an arctangent of binary floats, in radians. It goes
//! from the arguments straight to [`small`], with no balls or π on the way.

use crate::angle::Problem;
use crate::enclose::Context;
use crate::reduce::small::{self, Leg, Octant};
use crate::{Ball, Number};
use emi_fixed::internal::Int;

impl Problem<'_> {
    /// As [`Problem::enclose`], for finite arguments other than zero, if the short cut applies.
    #[inline]
    pub fn enclose_quickly(&self, bits: u64, context: &mut Context) -> Option<Ball> {
        let [rise, run] = self.legs()?;
        let one = Int::one();
        let (rise, run) = (binary_leg(rise, &one)?, binary_leg(run, &one)?);
        let steep = rise.leading() > run.leading();
        let (rise, run) = if steep { (run, rise) } else { (rise, run) };
        let right_angles = if steep { 1 } else { 2 * u64::from(self.is_obtuse()) };
        let zeros = if right_angles == 0 { (run.top() - rise.top()) as u64 + 1 } else { 0 };
        // A tiny argument has a shorter way still.
        if zeros > 64 || bits + zeros > small::MOST_PLACES {
            return None;
        }
        let octant = Octant { right_angles, subtract: steep != self.is_obtuse() };
        Some(small::angle(rise, run, octant, bits + zeros, context.trace))
    }
}

#[inline]
fn binary_leg<'a>(leg: Option<&'a Number>, one: &'a Int) -> Option<Leg<'a>> {
    let (size, denominator, exponent, fives) = leg.map_or((one, one, 0, 0), Number::parts);
    (fives == 0 && denominator.is_one()).then_some(Leg { size, exponent })
}
