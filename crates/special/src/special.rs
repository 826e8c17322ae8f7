//! What the special functions have in common.
//!
//! A function gives its value at a point, by formulas on balls, and a bound on its slope. From these
//! follow its enclosure at exact numbers, on real and complex balls of any width, and on the
//! integrator's discs: the value at the midpoint, widened by the slope's bound times the distance.
//!
//! That is done for the last argument. Those before it, the parameters, go into the formulas as the
//! balls that they are.

use crate::scalar::Scalar;
use alloc::vec::Vec;
use emi_elementary::engine::top_of;
use emi_fixed::engine::{Anchor, ComplexBall, Context, Field, MAX_TOP, Mag, PATIENCE_BITS};
use emi_fixed::{Ball, Error, ErrorKind, Number};
use emi_series::Operand;

/// A special function. [`define`](crate::define) makes it a [`Definition`](emi_fixed::engine::Definition),
/// which says what `exact` and `hugs` promise, and an [`Analytic`](emi_elementary::engine::Analytic).
pub trait Special {
    /// No argument is NaN.
    fn exact(numbers: &[&Number], bits: u64) -> Result<Option<Number>, Error>;

    /// The exact number that the value may hug.
    fn hugs(_numbers: &[&Number]) -> Option<Anchor> {
        None
    }

    /// The value where the last argument is exact. It aims at `bits` bits, and is asked again with more
    /// if it falls short, as it will next to a zero.
    fn at<T: Scalar>(point: &[Operand<T>], bits: u64, context: Context) -> Result<T, Error>;

    /// At least the modulus of the derivative in the last argument, throughout these rectangles. It
    /// fails unless the function is analytic there.
    fn slope(region: &[ComplexBall]) -> Result<Mag, Error>;

    /// The first `len` Taylor coefficients in the last argument, of which the first is `value`.
    fn taylor(at: &[&Ball], value: &Ball, len: usize, bits: u64) -> Result<Vec<Ball>, Error>;
}

/// Declares each name, and defines it by its [`Special`].
#[macro_export]
macro_rules! define {
    ($($(#[$doc:meta])* $name:ident;)+) => {$(
        $(#[$doc])*
        pub struct $name;

        const _: () = {
            use $crate::special::{self, Special};
            use alloc::vec::Vec;
            use emi_fixed::engine::{Anchor, Arguments, Context, Definition, Mag};
            use emi_fixed::{Ball, Error, Number};

            impl Definition for $name {
                fn exact(&self, x: Arguments, bits: u64) -> Result<Option<Number>, Error> {
                    match x.numbers.iter().any(|x| x.is_nan()) {
                        true => Ok(Some(f64::NAN.into())),
                        false => <$name as Special>::exact(x.numbers, bits),
                    }
                }

                fn hugs(&self, x: Arguments) -> Option<Anchor> {
                    <$name as Special>::hugs(x.numbers)
                }

                fn enclose(&self, x: Arguments, bits: u64, context: Context) -> Result<Ball, Error> {
                    special::at_numbers::<$name>(x.numbers, bits, context.fastest())
                }

                fn on_balls(&self, x: &[&Ball], bits: u64, context: Context) -> Result<Ball, Error> {
                    special::on_balls::<$name, Ball>(x, bits, context.fastest())
                }

                fn may_be_rational(&self) -> bool {
                    true
                }
            }

            impl emi_elementary::engine::Analytic for $name {
                fn taylor(&self, at: &[&Ball], value: &Ball, len: usize, bits: u64) -> Result<Vec<Ball>, Error> {
                    <$name as Special>::taylor(at, value, len, bits)
                }

                fn spread(&self, at: &[&Ball], reach: Mag) -> Mag {
                    special::spread::<$name>(at, reach)
                }
            }
        };
    )+};
}

/// The bits before the point of a square, as far as they matter: an exponential of it needs that many
/// more. Past the cap, a real one is beyond every limit, and a complex one is known by its modulus alone.
pub fn whole_bits_of_square(size: Mag) -> u64 {
    2 * size.ceiling_log2().clamp(0, 1 << 15) as u64
}

/// A value to `bits` bits of its modulus, unless more working bits do not narrow it.
fn refined<T: Field>(bits: u64, at: impl Fn(u64) -> Result<T, Error>) -> Result<T, Error> {
    let (mut extra, mut last_error) = (10, Mag::INFINITE);
    loop {
        let value = at(bits + extra)?;
        let (error, least) = (value.error(), value.size_below());
        let is_past_limit = value.size_above().ceiling_log2() < -MAX_TOP;
        let is_stuck = error.shifted(2) > last_error || extra > PATIENCE_BITS + bits;
        if error.shifted(bits as i64) <= least || is_past_limit || is_stuck {
            return Ok(value);
        }
        extra += match least.is_zero() {
            true => bits + extra,
            false => (error.ceiling_log2() + bits as i64 - least.ceiling_log2()) as u64 + 10,
        };
        last_error = error;
    }
}

/// Moves the last argument to its midpoint, and gives a bound on how far that moves the value.
fn centre<F: Special, T: Field>(arguments: &mut [Operand<T>]) -> Result<Mag, Error> {
    let last = arguments.len() - 1;
    let Operand::Ball(ball) = &arguments[last] else { return Ok(Mag::ZERO) };
    let (distance, midpoint) = (ball.error(), ball.map(Ball::centre));
    if distance.is_zero() {
        return Ok(Mag::ZERO);
    }
    let region = arguments.iter().map(|x| {
        let x = x.to_ball(128);
        ComplexBall { re: x.re().clone(), im: x.im().map_or(Ball::ZERO, Ball::clone) }
    });
    let spread = F::slope(&Vec::from_iter(region))? * distance;
    arguments[last] = Operand::Ball(midpoint);
    Ok(spread)
}

/// The function at exact numbers.
pub fn at_numbers<F: Special>(
    numbers: &[&Number],
    bits: u64,
    context: Context,
) -> Result<Ball, Error> {
    let mut top = 0;
    for x in numbers.iter().filter(|x| x.is_ordinary()) {
        top = top.max(top_of(x)?);
    }
    refined(bits, |bits| {
        // A function may fall as `exp(-x²)` does, and then needs the bits after that square's point.
        let ball = |x: &Number| Operand::Ball(x.to_ball(bits + 2 * top.min(30) as u64));
        let mut point =
            Vec::from_iter(numbers.iter().map(|x| Operand::short(x).unwrap_or_else(|| ball(x))));
        let spread = centre::<F, Ball>(&mut point)?;
        Ok(F::at(&point, bits, context)?.widened(spread))
    })
}

/// The function at every point of these balls.
pub fn on_balls<F: Special, T: Scalar>(
    balls: &[&T],
    bits: u64,
    context: Context,
) -> Result<T, Error> {
    emi_fixed::engine::check_bits(bits)?;
    let mut point = Vec::from_iter(balls.iter().map(|&x| Operand::Ball(x.clone())));
    let spread = centre::<F, T>(&mut point)?;
    Ok(refined(bits, |bits| F::at(&point, bits, context))?.widened(spread))
}

/// The same on complex balls. A real value at real arguments keeps an imaginary part of exactly zero.
pub fn on_complex<F: Special>(
    balls: &[&ComplexBall],
    bits: u64,
    context: Context,
) -> Result<ComplexBall, Error> {
    if balls.iter().all(|z| z.im().is_none()) {
        match on_balls::<F, Ball>(&Vec::from_iter(balls.iter().map(|z| &z.re)), bits, context) {
            Err(error) if error.kind() == ErrorKind::Domain => {}
            real => return real.map(ComplexBall::from),
        }
    }
    on_balls::<F, ComplexBall>(balls, bits, context)
}

/// How far the function moves on a disc, from its slope on the square around that.
pub fn spread<F: Special>(at: &[&Ball], reach: Mag) -> Mag {
    let mut region = Vec::from_iter(at.iter().map(|&x| ComplexBall::from(x.clone())));
    region[at.len() - 1] = region[at.len() - 1].clone().widened(reach);
    F::slope(&region).map_or(Mag::INFINITE, |slope| slope * reach)
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::cell::Cell;

    /// `(1 + 2^-300) - 1` loses 300 bits, and a ball that stays wide is given up at once.
    #[test]
    fn precision_rises_while_that_helps() {
        let tiny = Ball::from(1).div(&3.into(), 2000).unwrap().shifted(-300);
        let cancelling = |bits| Ok(tiny.add(&1.into(), bits).truncated(bits).sub(&1.into(), bits));
        assert!(refined(100, cancelling).unwrap().accuracy() >= 100);

        let calls = Cell::new(0);
        let wide = |_| {
            calls.set(calls.get() + 1);
            Ok(Ball::from(1).widened(Mag::power_of_two(-5)))
        };
        assert!(refined(100, wide).is_ok() && calls.get() == 2);
    }
}
