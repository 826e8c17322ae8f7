//! A short cut for the commonest short work: an arctangent in radians, of binary floats or of short
//! fractions. It goes from the arguments straight to [`small`], with no π on the way. At a few
//! limbs, each move of a ball or a result costs a tenth of the time, so it lends them instead.

use crate::problem::Problem;
use crate::reduce::small::{self, Leg, Octant};
use crate::{Ball, Number, Precision, Rounded, Rounding, Unit};
use emi_fixed::engine::{Context, Int};
use emi_fixed::internal::Cut;

impl Problem<'_> {
    /// The rounded angle, if the short cut applies and decides it.
    #[inline]
    pub fn round_quickly(
        &self,
        unit: Unit,
        precision: Precision,
        rounding: Rounding,
    ) -> Option<Rounded> {
        let (Precision::Bits(count @ 1..=small::MOST_PLACES), Unit::Radians) = (precision, unit)
        else {
            return None;
        };
        if cfg!(target_family = "wasm")
            || !self.first.is_ordinary()
            || !self.second.is_none_or(Number::is_ordinary)
        {
            return None;
        }
        let finish =
            |size: &Ball| Cut::new(size, self.is_negative(), count, rounding).map(Cut::rounded);
        self.quickly(count + 12, Context::NONE, finish, || None)
    }

    /// For finite arguments other than zero, lends `finish` a ball around the angle's size, as
    /// narrow as that of [`Problem::enclose`]. It calls `otherwise` if the short cut does not apply.
    #[inline(always)]
    pub fn quickly<R>(
        &self,
        bits: u64,
        context: Context,
        finish: impl FnOnce(&Ball) -> R,
        otherwise: impl FnOnce() -> R,
    ) -> R {
        let (one, Some(legs)) = (Int::one(), self.legs()) else { return otherwise() };
        let [rise, run] = legs.map(|leg| leg.map_or((&one, &one, 0, 0), Number::parts));
        let (mut rise_size, mut run_size) = (rise.0, run.0);
        let cleared: [Int; 2];
        if rise.3 != run.3 || !rise.1.is_one() || !run.1.is_one() {
            let surplus = rise.3 - run.3;
            let Some((up, along)) =
                times(rise.0, run.1, surplus).zip(times(run.0, rise.1, -surplus))
            else {
                return otherwise();
            };
            cleared = [up.into(), along.into()];
            (rise_size, run_size) = (&cleared[0], &cleared[1]);
        }
        let (rise, run) =
            (Leg { size: rise_size, exponent: rise.2 }, Leg { size: run_size, exponent: run.2 });
        let steep = rise.leading() > run.leading();
        let (rise, run) = if steep { (run, rise) } else { (rise, run) };
        let right_angles = if steep { 1 } else { 2 * u64::from(self.is_obtuse()) };
        let zeros = if right_angles == 0 { (run.top() - rise.top()) as u64 + 1 } else { 0 };
        // A tiny argument has a shorter way still.
        if zeros > 64 || bits + zeros > small::MOST_PLACES {
            return otherwise();
        }
        let octant = Octant { right_angles, subtract: steep != self.is_obtuse() };
        let size = small::angle(rise, run, octant, bits + zeros, context);
        finish(&size)
    }
}

/// `numerator·denominator`, times 5 to a power if that is positive, if it fits a word.
#[inline]
fn times(numerator: &Int, denominator: &Int, fives: i64) -> Option<u64> {
    let power = 5u64.checked_pow(fives.clamp(0, 99) as u32)?;
    numerator.to_word()?.checked_mul(denominator.to_word()?)?.checked_mul(power)
}
