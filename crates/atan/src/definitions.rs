//! The five functions, for the table of functions.

use crate::problem::{Function, Problem};
use crate::{Ball, Error, Number, Rounded};
use crate::{balls, quick};
use emi_fixed::engine::{Anchor, Arguments, Context, Definition, Request, copies_for_reduction};

macro_rules! define {
    ($($(#[$doc:meta])* $name:ident: $function:ident, $is_binary:literal, $on_balls:expr;)+) => {$(
        $(#[$doc])*
        pub struct $name;

        impl $name {
            #[inline]
            fn problem(Arguments { first, second, .. }: Arguments) -> Problem {
                Problem { function: Function::$function, first, second: $is_binary.then_some(second) }
            }
        }

        impl Definition for $name {
            fn exact(&self, arguments: Arguments, _: u64) -> Result<Option<Number>, Error> {
                let problem = $name::problem(arguments);
                problem.check().map(|()| problem.exact_value(arguments.unit))
            }

            fn hugs(&self, arguments: Arguments) -> Option<Anchor> {
                $name::problem(arguments).anchor(arguments.unit)
            }

            fn enclose(&self, arguments: Arguments, bits: u64, context: Context) -> Result<Ball, Error> {
                $name::problem(arguments).enclose(arguments.unit, bits, context)
            }

            fn on_balls(&self, balls: [&Ball; 2], bits: u64, context: Context) -> Result<Ball, Error> {
                $on_balls(balls, bits, context)
            }

            fn quickly(&self, arguments: &Arguments, request: &Request) -> Result<Rounded, Error> {
                quick::$name::round(arguments, request)
            }

            fn copies(&self, arguments: Option<Arguments>, bits: u64, context: Context) -> u64 {
                let direct = arguments.and_then(|x| $name::problem(x).direct_series(bits, context));
                // π may be computed beside the sum.
                let reduced = copies_for_reduction(bits, context.names_series());
                direct.map_or(reduced, |series| series.copies(1, bits) + 2)
            }
        }
    )+};
}

define! {
    /// The arctangent.
    Atan: Atan, false, |[x, _]: [&Ball; 2], bits, context| balls::atan_of_ball(x, bits, context);
    /// The angle of a point.
    Atan2: Atan, true, |[y, x]: [&Ball; 2], bits, context| balls::atan2(y, x, bits, context);
    /// The arccotangent.
    Acot: Acot, false, |[x, _]: [&Ball; 2], bits, context| balls::acot(x, bits, context);
    /// The arcsine.
    Asin: Asin, false, |[x, _]: [&Ball; 2], bits, context| balls::asin(x, bits, context);
    /// The arccosine.
    Acos: Acos, false, |[x, _]: [&Ball; 2], bits, context| balls::acos(x, bits, context);
}
