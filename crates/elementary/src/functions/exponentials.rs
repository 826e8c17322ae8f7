//! `e^x` and `e^x - 1`.

use super::unary::{Unary, ball_of_exponent, beside, define, near_argument, whole_bits, zeros};
use crate::arithmetic::{Arithmetic, Value};
use crate::enclose;
use core::cmp::Ordering::{Greater, Less};
use emi_fixed::engine::{Anchor, Context};
use emi_fixed::{Ball, Error, Number, Unit};

define! {
    /// The exponential.
    Exp;
    /// The exponential, less 1.
    Expm1;
}

fn is_far_below_zero(x: &Number) -> bool {
    x.is_sign_negative() && x.rough_top() > 0
}

impl Unary for Exp {
    const IS_ONE_AT_ZERO: bool = true;

    fn exact(x: &Number, _: Unit, _: u64) -> Result<Option<Number>, Error> {
        Ok(match x.is_infinite() {
            true if x.is_sign_negative() => Some(0.into()),
            true => Some(x.clone()),
            false => x.is_zero().then(|| 1.into()),
        })
    }

    fn hugs(x: &Number, _: Unit) -> Option<Anchor> {
        match is_far_below_zero(x) {
            true => beside(0, Greater),
            false => beside(1, if x.is_sign_negative() { Less } else { Greater }),
        }
    }

    #[inline(always)]
    fn formula<A: Arithmetic>(on: A, x: &A::Real) -> Value<A> {
        on.exp(x)
    }

    #[inline]
    fn lost_bits(top: i64) -> u64 {
        whole_bits(top)
    }

    fn on_ball(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
        enclose::exp(x, bits, context)
    }

    fn enclose(x: &Number, _: Unit, bits: u64, context: Context) -> Result<Ball, Error> {
        enclose::Entire::Exp
            .of_fraction(x, bits, context)
            .unwrap_or_else(|| enclose::exp_of_result(&ball_of_exponent(x, bits)?, bits, context))
    }
}

impl Unary for Expm1 {
    fn exact(x: &Number, _: Unit, _: u64) -> Result<Option<Number>, Error> {
        let is_minus_infinity = x.is_infinite() && x.is_sign_negative();
        Ok((!x.is_ordinary()).then(|| if is_minus_infinity { (-1).into() } else { x.clone() }))
    }

    fn hugs(x: &Number, _: Unit) -> Option<Anchor> {
        let value = if is_far_below_zero(x) { (-1).into() } else { x.clone() };
        Some(Anchor { value, side: Greater })
    }

    #[inline(always)]
    fn formula<A: Arithmetic>(on: A, x: &A::Real) -> Value<A> {
        Ok(on.sub(&on.exp(x)?, &on.one()))
    }

    #[inline]
    fn lost_bits(top: i64) -> u64 {
        whole_bits(top) + zeros(top)
    }

    fn on_ball(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
        if x.leans_negative()
            && let Some(bound) = enclose::negligible_exp(x.size_below(), bits)
        {
            return context.finish().map(|()| Ball::from(-1).widened(bound));
        }
        near_argument(x, 2, bits, context).unwrap_or_else(|| Self::by_formula(x, bits, context))
    }

    fn enclose(x: &Number, _: Unit, bits: u64, context: Context) -> Result<Ball, Error> {
        let x = ball_of_exponent(x, bits)?;
        if !x.leans_negative() {
            enclose::check_growth(&x)?;
        }
        Self::on_ball(&x, bits, context)
    }
}
