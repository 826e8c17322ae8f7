//! The five functions' definitions and facts.

use crate::problem::{Function, Problem};
use crate::{Ball, Error, Number, Rounded};
use crate::{balls, quick};
use emi_elementary::engine::functions::{COS, SIN, SQRT, TAN};
use emi_elementary::engine::{Facts, Place, Symbol};
use emi_fixed::engine::{Anchor, Arguments, Context, Definition, Request, copies_for_reduction};

macro_rules! define {
    ($($(#[$doc:meta])* $name:ident: $function:ident, $on_balls:ident($($position:literal),+);)+) => {$(
        $(#[$doc])*
        pub struct $name;

        impl $name {
            #[inline]
            fn problem(Arguments { numbers, .. }: Arguments) -> Problem {
                Problem { function: Function::$function, first: numbers[0], second: numbers.get(1).copied() }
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

            fn on_balls(&self, at: &[&Ball], bits: u64, context: Context) -> Result<Ball, Error> {
                balls::$on_balls($(at[$position],)+ bits, context)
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
    Atan: Atan, atan_of_ball(0);
    /// The angle of a point.
    Atan2: Atan, atan2(0, 1);
    /// The arccotangent.
    Acot: Acot, acot(0);
    /// The arcsine.
    Asin: Asin, asin(0);
    /// The arccosine.
    Acos: Acos, acos(0);
}

/// The facts about [`Atan`]. An argument too large for a ball has a reciprocal.
pub static ATAN: Facts = Facts {
    parity: -1,
    is_total: true,
    inverts: Some(&TAN),
    near_zero: Some(crate::quick::ATAN_NEAR_ZERO),
    expansion: Some(|_, x, place, _| {
        matches!(place, Place::Far { .. }).then(|| ATAN2.of_pair(x.sign(), x.sign() / x))
    }),
    ..Facts::NONE
};

/// The facts about [`Atan2`].
pub static ATAN2: Facts =
    Facts { is_total: true, formula: Some(|y, x| atan2(y[0], x)), ..Facts::NONE };

/// The facts about [`Acot`]. Where `x` is zero, the formula is `2·atan 1`.
pub static ACOT: Facts = Facts {
    is_total: true,
    formula: Some(|_, x| match x.may_vanish() {
        true => (1 + is_zero(x)) * ATAN.of(1 / (x + is_zero(x))),
        false => ATAN.of(1 / x),
    }),
    ..Facts::NONE
};

/// The facts about [`Asin`].
pub static ASIN: Facts = Facts {
    parity: -1,
    inverts: Some(&SIN),
    near_zero: Some(crate::quick::ASIN_NEAR_ZERO),
    identity: Some(|_, x, place| place.is_beside_unit().then(|| ATAN2.of_pair(x, other_leg(x)))),
    ..Facts::NONE
};

/// The facts about [`Acos`].
pub static ACOS: Facts = Facts {
    inverts: Some(&COS),
    identity: Some(|_, x, place| place.is_beside_unit().then(|| ATAN2.of_pair(other_leg(x), x))),
    ..Facts::NONE
};

fn other_leg(x: Symbol) -> Symbol {
    SQRT.of((1 - x) * (1 + x))
}

/// 1 where `x` is zero, and 0 elsewhere.
fn is_zero(x: Symbol) -> Symbol {
    1 - x.sign() * x.sign()
}

/// `2·atan(y/(r + x))`, whose divisor vanishes just where the angle jumps. Where `y` is zero, the
/// angle is that of the positive `x + 1 + x²`, plus `4·atan 1` if `x` is negative.
fn atan2<'a>(y: Symbol<'a>, x: Symbol<'a>) -> Symbol<'a> {
    let angle = |x: Symbol<'a>| {
        let half = ATAN.of(y / (SQRT.of(y * y + x * x) + x));
        half + half
    };
    if !y.may_vanish() {
        return angle(x);
    }
    let (run, sign) = (x + is_zero(y) * (1 + x * x), (is_zero(y) * x).sign());
    angle(run) + 4 * ATAN.of((sign * sign - sign).halved())
}
