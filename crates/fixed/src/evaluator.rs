//! The ways to evaluate any function.

use crate::context::Context;
use crate::definition::{Arguments, Definition, Request};
use crate::limits::{FEWEST_COPIES, PATIENCE_BITS, peak_memory};
use crate::round::{Anchor, Goal};
use crate::{Ball, Error, ErrorKind, Precision, Rounded, Rounding};
use core::cell::Cell;
use core::cmp::Ordering;

/// Exact results up to this length are looked for at once. The search for a longer one could cost
/// as much as the enclosure, so it waits until a ball holds a boundary.
const EAGER_BITS: u64 = 512;
/// More than the short cuts and the entries of their tables take.
pub const SHORT_BYTES: u64 = 1 << 16;

/// A function, and how to compute and round its values.
#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    /// The function.
    pub definition: &'a dyn Definition,
    /// The precision of the results.
    pub precision: Precision,
    /// Their rounding.
    pub rounding: Rounding,
    /// The monitor, the budget and the series.
    pub context: Context<'a>,
}

impl Evaluator<'_> {
    /// The value rounded once, as a computation of its own.
    #[inline(always)]
    pub fn round(self, arguments: Arguments) -> Result<Rounded, Error> {
        Evaluator { context: self.context.start(), ..self }.round_as_part(arguments)
    }

    /// The value rounded once, for the context's share of a larger computation.
    #[inline(always)]
    pub fn round_as_part(self, arguments: Arguments) -> Result<Rounded, Error> {
        let context = self.context;
        if context.names_series()
            || context.is_explained()
            || context.memory_limit.is_some_and(|limit| limit < SHORT_BYTES)
            || !self.precision.is_within_limits()
        {
            self.round_in_full(arguments)
        } else if context.progress.is_watched() {
            self.round_watched(arguments)
        } else {
            self.round_quickly(&arguments, &|| self.round_in_full(arguments))
        }
    }

    #[inline(always)]
    fn round_quickly(
        &self,
        arguments: &Arguments,
        otherwise: &dyn Fn() -> Result<Rounded, Error>,
    ) -> Result<Rounded, Error> {
        let Evaluator { definition, precision, rounding, .. } = *self;
        definition
            .quickly(arguments, &Request { precision, bits: precision.bits(), rounding, otherwise })
    }

    /// A short cut reports nothing itself, so its share is reported here.
    #[inline(never)]
    fn round_watched(&self, arguments: Arguments) -> Result<Rounded, Error> {
        let was_quick = Cell::new(true);
        let rounded = self.round_quickly(&arguments, &|| {
            was_quick.set(false);
            self.round_in_full(arguments)
        })?;
        if was_quick.get() { self.context.finish().map(|()| rounded) } else { Ok(rounded) }
    }

    #[inline(never)]
    fn round_in_full(&self, arguments: Arguments) -> Result<Rounded, Error> {
        /// From this many bits after the point, the value's size is found first.
        const PROBED_BITS: u64 = 20_000;
        let Evaluator { definition, precision, rounding, context } = *self;
        self.check()?;
        let mut goal = Goal::new(precision, rounding);
        if let Some(exact) = definition.exact(arguments, EAGER_BITS)? {
            if exact.is_ordinary() {
                goal = goal.with_top(exact.log2() as i64)?;
            }
            context.reserve_copies(FEWEST_COPIES, goal.bits())?;
            context.note(|| "the value is known exactly, so no series is summed".into());
            context.finish()?;
            return exact.round(precision, rounding);
        }
        if !precision.is_relative() && goal.bits() >= PROBED_BITS {
            self.reserve(arguments, goal.bits())?;
            let rough = definition.enclose(arguments, 32, context.aside())?;
            if rough.size_above().ceiling_log2() < -8 - goal.bits() as i64 {
                context.note(|| "the value is far below the last place".into());
                context.finish()?;
                return goal.drive(&|| definition.hugs(arguments), |_| Ok(rough.clone()));
            }
            goal = goal.with_top(rough.size_above().ceiling_log2())?;
        }
        // A value on a boundary is no longer than the working precision, but for powers of 2 and 5.
        let working = Cell::new(0);
        let enough =
            || working.get() + 2 * arguments.numbers.iter().map(|x| x.length()).sum::<u64>();
        let anchor = || match definition.exact(arguments, enough()) {
            Ok(Some(value)) => Some(Anchor { value, side: Ordering::Equal }),
            _ => definition.hugs(arguments),
        };
        let mut most_bits =
            if definition.may_be_rational() { goal.bits() + PATIENCE_BITS } else { u64::MAX };
        goal.drive(&anchor, |bits| {
            if working.get() >= most_bits {
                let message = "the rounding is still undecided, even with 20,000 extra digits";
                return Err(Error::new(ErrorKind::Undecided, message));
            }
            let bits = bits.min(most_bits);
            self.reserve(arguments, bits)?;
            context.attempt(bits);
            working.set(bits);
            let ball = definition.enclose(arguments, bits, context)?;
            // The digits before the point are not extra.
            most_bits =
                most_bits.max(goal.with_top(ball.top()).unwrap_or(goal).bits() + PATIENCE_BITS);
            Ok(ball)
        })
    }

    /// A ball around the value, with a radius below one unit of the precision's last place.
    pub fn enclose(self, arguments: Arguments) -> Result<Ball, Error> {
        self.check()?;
        let (goal, context) = (Goal::new(self.precision, self.rounding), self.context.start());
        let mut bits = goal.bits() + 16;
        loop {
            self.reserve(arguments, bits)?;
            let ball = match self.definition.exact(arguments, EAGER_BITS)? {
                Some(exact) => Ball::enclosing(&exact, bits)?,
                None => self.definition.enclose(arguments, bits, context)?,
            };
            // Only the first ball can show more bits before the point than were expected.
            let needed = goal.with_top(ball.top())?.bits() + 16;
            if needed <= bits {
                return Ok(ball);
            }
            bits = needed + 2;
        }
    }

    /// Fails if the precision or M is past its limit.
    pub fn check(&self) -> Result<(), Error> {
        self.precision.check()?;
        self.context.check_subintervals()
    }

    /// Fails unless the budget has room for one evaluation, with its printing.
    fn reserve(&self, arguments: Arguments, bits: u64) -> Result<(), Error> {
        if self.context.memory_limit.is_none() {
            return Ok(());
        }
        // A look at the arguments would slow short work, which needs little anyway.
        let copies =
            self.definition.copies((bits >= 1 << 20).then_some(arguments), bits, self.context);
        self.context.reserve(peak_memory(bits, copies))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ball::Mag;
    use crate::{Number, Unit};
    use alloc::string::ToString;

    /// `1 + 2^-gap`, which is not known to be rational.
    struct BesideOne {
        gap: i64,
    }

    impl Definition for BesideOne {
        fn exact(&self, _: Arguments, _: u64) -> Result<Option<Number>, Error> {
            Ok(None)
        }

        fn enclose(&self, _: Arguments, bits: u64, context: Context) -> Result<Ball, Error> {
            self.on_balls(&[], bits, context)
        }

        fn on_balls(&self, _: &[&Ball], bits: u64, _: Context) -> Result<Ball, Error> {
            let value = Ball::from(1).add(&Ball::from(1).shifted(-self.gap), bits);
            Ok(value.widened(Mag::power_of_two(-(bits as i64))))
        }

        fn may_be_rational(&self) -> bool {
            true
        }
    }

    #[test]
    fn a_value_that_may_be_on_a_boundary_gets_20000_extra_digits_and_no_more() {
        let round = |gap| {
            let (precision, rounding) = (Precision::Digits(3), Rounding::Ceil);
            Evaluator {
                definition: &BesideOne { gap },
                precision,
                rounding,
                context: Context::NONE,
            }
            .round(Arguments { numbers: &[], unit: Unit::Radians })
        };
        assert_eq!(round(66_400).unwrap().to_string(), "1.01");
        assert_eq!(round(66_500).unwrap_err().kind(), ErrorKind::Undecided);
    }
}
