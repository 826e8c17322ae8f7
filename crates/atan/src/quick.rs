//! The five functions on short numbers, each as the angle of a point.

use crate::reduce::short::angle;
use crate::{Error, Rounded, Unit};
use emi_elementary::engine::{converted, round_quickly};
use emi_fixed::engine::short::{Formula, Length, Short};
use emi_fixed::engine::{Arguments, Request};

/// Each name is a [`Formula`] whose body gives the point's `[y, x]`, from the first argument.
macro_rules! points {
    ($($name:ident: |$on:ident, $first:ident, $arguments:pat_param| $point:expr, zeros: $zeros:expr;)+) => {$(
        pub struct $name;

        impl Formula for $name {
            type Input<'a> = &'a Arguments<'a>;

            #[inline(always)]
            fn run<const N: usize>($on: Length<N>, input: &Arguments) -> Short<N> {
                let ($first, $arguments) = ($on.read(input.numbers[0]), input);
                let [y, x] = $point;
                match input.unit {
                    Unit::Radians => angle($on, y, x),
                    unit => converted($on, &angle($on, y, x), unit, false),
                }
            }
        }

        impl $name {
            #[inline(always)]
            pub fn round(arguments: &Arguments, request: &Request) -> Result<Rounded, Error> {
                // The angle is right to a fixed place, so a small one loses its zeros. A tiny one has
                // a faster way.
                let zeros: fn(i64, &Arguments) -> i64 = $zeros;
                match zeros(arguments.numbers[0].guess_top(), arguments).max(0) as u64 {
                    zeros if zeros > request.bits + 64 => (request.otherwise)(),
                    zeros => round_quickly::<$name>(arguments, zeros, request),
                }
            }
        }
    )+};
}

points! {
    Atan: |on, x, _| [&x, &on.one()], zeros: |top, _| -top;
    Atan2: |on, y, arguments| [&y, &on.read(arguments.numbers[1])],
        zeros: |top, arguments| arguments.numbers[1].guess_top() - top;
    Acot: |on, x, _| [&on.one().negated_if(x.negative), &x.negated_if(x.negative)], zeros: |top, _| top;
    Asin: |on, x, _| [&x, &other_leg(on, &x)], zeros: |top, _| -top;
    Acos: |on, x, _| [&other_leg(on, &x), &x], zeros: |_, _| 0;
}

/// `√(1 - x²)`.
#[inline(never)]
fn other_leg<const N: usize>(on: Length<N>, x: &Short<N>) -> Short<N> {
    on.sqrt(&on.sub(&on.one(), &on.square(x)))
}
