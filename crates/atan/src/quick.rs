//! A short cut for the commonest short work: an arctangent in radians, of binary floats or of short
//! fractions. It goes from the arguments straight to [`small`], with no π on the way. At a few
//! limbs, each move of a ball or a result costs a tenth of the time, so it lends them instead.

use crate::angle::Problem;
use crate::explain::Trace;
use crate::reduce::small::{self, Leg, Octant};
use crate::{Ball, Error, Number, Options, Precision, Rounded, Series, Unit};
use emi_fixed::internal::{Cut, Int};

impl Problem<'_> {
    /// As [`Problem::round`], but with the default options at a precision in bits, the first
    /// attempt is made here. Nearly always it is the last.
    #[inline]
    pub fn round_quickly(&self, options: &Options) -> Result<Rounded, Error> {
        let in_full = || self.round(options, &mut Trace::default());
        let Options {
            precision: Precision::Bits(count @ 1..=small::MOST_PLACES),
            rounding,
            unit: Unit::Radians,
            series: Series::Auto,
            subintervals: None,
            monitor: None,
            memory_limit: None | Some(1_000_000..),
        } = *options
        else {
            return in_full();
        };
        let is_ordinary = |leg: &Number| leg.is_finite() && !leg.is_zero();
        if cfg!(target_family = "wasm")
            || !is_ordinary(self.first)
            || !self.second.is_none_or(is_ordinary)
        {
            return in_full();
        }
        let finish = |size: &Ball| match Cut::new(size, self.is_negative(), count, rounding) {
            Some(cut) => Ok(cut.rounded()),
            None => in_full(),
        };
        self.quickly(count + 12, &mut Trace::default(), finish, in_full)
    }

    /// For finite arguments other than zero, lends `finish` a ball around the angle's size, as
    /// narrow as that of [`Problem::enclose`]. It calls `otherwise` if the short cut does not apply.
    #[inline(always)]
    pub fn quickly<R>(
        &self,
        bits: u64,
        trace: &mut Trace,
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
        let size = small::angle(rise, run, octant, bits + zeros, trace);
        finish(&size)
    }
}

/// `numerator·denominator`, times 5 to a power if that is positive, if it fits a word.
#[inline]
fn times(numerator: &Int, denominator: &Int, fives: i64) -> Option<u64> {
    let power = 5u64.checked_pow(fives.clamp(0, 99) as u32)?;
    numerator.to_word()?.checked_mul(denominator.to_word()?)?.checked_mul(power)
}
