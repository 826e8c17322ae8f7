//! What defines a function.

use crate::context::Context;
use crate::limits::copies_for_reduction;
use crate::round::Anchor;
use crate::{Ball, Error, Number, Precision, Rounded, Rounding, Unit};

/// The exact arguments of a function.
#[derive(Clone, Copy, Debug)]
pub struct Arguments<'a> {
    /// As many as the function takes, in the order of its row in the table.
    pub numbers: &'a [&'a Number],
    /// The unit of the argument or the result, whichever is an angle.
    pub unit: Unit,
}

impl<'a> Arguments<'a> {
    /// The numbers of a function that takes `N`.
    #[inline(always)]
    pub fn unpack<const N: usize>(&self) -> [&'a Number; N] {
        core::array::from_fn(|i| self.numbers[i])
    }
}

/// A rounding that a short cut may serve.
pub struct Request<'a> {
    /// A precision within the limits.
    pub precision: Precision,
    /// The bits that hold as much.
    pub bits: u64,
    /// The rounding.
    pub rounding: Rounding,
    /// The long way.
    pub otherwise: &'a dyn Fn() -> Result<Rounded, Error>,
}

/// All that it takes to compute one function. The rounding is no concern of it.
pub trait Definition: Sync {
    /// Refuses arguments outside the domain. Otherwise it gives the value if that is NaN, infinite
    /// or rational. It may pass over a rational if the arguments' integers, or the part of the value
    /// that is prime to 10, have more than `bits` bits. It is asked again, with enough bits, if the
    /// rounding turns on it.
    fn exact(&self, arguments: Arguments, bits: u64) -> Result<Option<Number>, Error>;

    /// The exact number that the value approaches as an argument's exponent grows, and the side
    /// that it is on. Any other boundary is missed by about as much as the precision and the
    /// arguments' lengths allow. It is asked only where [`exact`](Self::exact) gives nothing.
    fn hugs(&self, _arguments: Arguments) -> Option<Anchor> {
        None
    }

    /// A ball around the value, whose radius is about `2^-bits` of its size. It is asked only
    /// where [`exact`](Self::exact) gave nothing.
    fn enclose(&self, arguments: Arguments, bits: u64, context: Context) -> Result<Ball, Error>;

    /// A ball around the values at all points of the arguments' balls, with angles in radians. For
    /// exact balls its radius is about `2^-bits` of its size. It fails as `Domain` if no point is in
    /// the domain, and as `Undecided` if some may be outside it.
    fn on_balls(&self, balls: &[&Ball], bits: u64, context: Context) -> Result<Ball, Error>;

    /// Whether no theorem shows the values that [`exact`](Self::exact) passes over to be irrational. One
    /// may then lie on a boundary, so the rounding gives up after 20,000 extra digits.
    fn may_be_rational(&self) -> bool {
        false
    }

    /// The rounded value, by a short cut if one decides it: the commonest work, on the stack.
    #[inline]
    fn quickly(&self, _arguments: &Arguments, request: &Request) -> Result<Rounded, Error> {
        (request.otherwise)()
    }

    /// How many numbers of the result's length one evaluation holds at once: at these arguments, or
    /// at any.
    fn copies(&self, _arguments: Option<Arguments>, bits: u64, context: Context) -> u64 {
        copies_for_reduction(bits, context.names_series())
    }
}
