//! Functions of values that may hug a rational, or whose results may.

use super::near::{Near, Signed, anchor_bits, part_too_large};
use crate::function::Function::{self, *};
use crate::rational::{self, ratio};
use alloc::format;
use core::cmp::Ordering::{self, Equal, Greater, Less};
use emi_fixed::engine::{Arguments, Context, Mag};
use emi_fixed::{Ball, Error, ErrorKind, Number, Precision, Rounding, Unit};

/// The function's value in radians, if it is a rational of at most about `bits` bits. It fails
/// outside the domain and where the value is infinite.
pub fn exact_value(
    function: Function,
    first: &Number,
    second: &Number,
    bits: u64,
) -> Result<Option<Number>, Error> {
    match function.definition().exact(Arguments { first, second, unit: Unit::Radians }, bits)? {
        Some(value) if !value.is_finite() => {
            let message = format!("{function} is infinite here, and an expression must be finite");
            Err(Error::new(ErrorKind::Domain, message))
        }
        Some(value) if value.is_zero() => Ok(Some(0.into())),
        value => Ok(value.filter(rational::has_usable_powers)),
    }
}

/// The function at `x` and `y`; one with a single argument gets it twice.
pub fn call(
    function: Function,
    x: &Near,
    y: &Near,
    bits: u64,
    context: Context,
) -> Result<Near, Error> {
    let exact = x.exact().zip(y.exact());
    if let Some((first, second)) = exact
        && let Some(value) = exact_value(function, first, second, anchor_bits(bits))?
    {
        return Ok(value.into());
    }
    if let Some(value) = hugging(function, x, y, bits, context)? {
        return Ok(value);
    }
    let is_positive = function == Exp || function == Pow && x.sign() == Some(Greater);
    let (definition, y) = match y.exact().and_then(|y| rational::small_multiple(y, 6)) {
        Some(3) if function == Pow => (Sqrt.definition(), x),
        Some(2) if function == Pow && is_positive => (Cbrt.definition(), x),
        _ => (function.definition(), y),
    };
    let context = if function.takes_series() { context } else { context.fastest() };
    let ball = match x.exact().zip(y.exact()) {
        Some((first, second)) => {
            definition.enclose(Arguments { first, second, unit: Unit::Radians }, bits, context)
        }
        None => definition.on_balls([&x.whole(bits).ball, &y.whole(bits).ball], bits, context),
    };
    // These have no limit but the size of the result.
    let grows = matches!(function, Exp | Expm1 | Pow | Sinh | Cosh);
    let ball = match ball {
        Err(error) if grows && error.kind() == ErrorKind::Limit => return Err(part_too_large()),
        ball => ball?,
    };
    if ball.size_above() == Mag::INFINITE {
        // More precision helps only if the arguments were not known well.
        return Err(if exact.is_some() { part_too_large() } else { part_unbounded() });
    }
    Ok(if is_positive { Signed { ball, sign: Some(Greater) }.into() } else { ball.into() })
}

/// The doubt about a part whose ball is too wide to have a radius.
fn part_unbounded() -> Error {
    Error::new(ErrorKind::Undecided, "a part of the expression may be too large")
}

/// Whether the number is odd, if it is whole.
pub fn is_odd(x: &Number) -> Option<bool> {
    rational::is_whole(x).then(|| x.twos() == 0 && x.numerator().is_odd())
}

/// The value by an identity that keeps an anchor, if the argument or the result hugs one.
fn hugging(
    function: Function,
    x: &Near,
    y: &Near,
    bits: u64,
    context: Context,
) -> Result<Option<Near>, Error> {
    let of = |function, x: &Near| call(function, x, x, bits, context);
    let one = Near::integer(1);
    let rough = x.whole(64).ball;
    let is_far = rough.size_below() > Mag::above(bits, 0);
    // `ln(x/anchor)`, which is tiny.
    let log_of_rest = || {
        let scale = Near::from(rational::reciprocal(&x.anchor));
        of(Log1p, &Near::from(x.rest.clone()).mul(&scale, bits)?)
    };
    let is_positive = x.sign() == Some(Greater);
    Ok(Some(match function {
        Expm1 if is_far && !is_positive => of(Exp, x)?.sub(&one, bits),
        Tanh if is_far => {
            let decay = of(Exp, &x.mul(&Near::integer(if is_positive { -2 } else { 2 }), bits)?)?;
            let size = one.sub(&decay, bits).mul(&one.add(&decay, bits).reciprocal(bits)?, bits)?;
            if is_positive { size } else { size.negated() }
        }
        Log1p if x.hugs() && !is_positive && !x.anchor.cmp_abs(&one.anchor).is_lt() => {
            of(Ln, &x.add(&one, bits))?
        }
        Ln | Log2 | Log10 if x.hugs() && is_positive => {
            let Some(whole) = exact_value(function, &x.anchor, &x.anchor, bits)? else {
                return Ok(None);
            };
            let mut rest = log_of_rest()?;
            if function != Ln {
                let base = Near::integer(if function == Log2 { 2 } else { 10 });
                rest = rest.mul(&of(Ln, &base)?.reciprocal(bits)?, bits)?;
            }
            rest.add(&whole.into(), bits)
        }
        Pow if x.sign() == Some(Less) => {
            let Some(is_odd) = y.exact().and_then(is_odd) else { return Ok(None) };
            let size = call(Pow, &x.clone().negated(), y, bits, context)?;
            if is_odd { size.negated() } else { size }
        }
        Pow if x.hugs() && is_positive => {
            let whole = match y.exact() {
                _ if x.anchor == one.anchor => Some(one.anchor),
                Some(y) => exact_value(Pow, &x.anchor, y, anchor_bits(bits))?,
                None => None,
            };
            let Some(whole) = whole else { return Ok(None) };
            of(Exp, &log_of_rest()?.mul(y, bits)?)?.mul(&whole.into(), bits)?
        }
        Pow if is_positive && is_tiny(y.whole(64).ball.size_above(), bits) => {
            of(Exp, &of(Ln, x)?.mul(y, bits)?)?
        }
        Asin | Acos | Acosh | Atanh if x.hugs() && x.anchor.cmp_abs(&one.anchor).is_eq() => {
            return beside_one(function, x, bits, context);
        }
        _ => return beside_zero(function, x, rough.size_above(), bits),
    }))
}

fn is_tiny(size: Mag, bits: u64) -> bool {
    size.ceiling_log2() < -(bits as i64)
}

/// The first two terms of Maclaurin's series, if the second is below the last bit of the first.
fn beside_zero(function: Function, x: &Near, size: Mag, bits: u64) -> Result<Option<Near>, Error> {
    // The series is `x^first·(1 + x^step/divisor + ...)`, in powers of `x^step`.
    let (first, step, divisor) = match function {
        Exp => (0, 1, 1),
        Cos => (0, 2, -2),
        Cosh => (0, 2, 2),
        Expm1 => (1, 1, 2),
        Log1p => (1, 1, -2),
        Sin | Asinh => (1, 2, -6),
        Sinh | Asin => (1, 2, 6),
        Atan | Tanh => (1, 2, -3),
        Tan | Atanh => (1, 2, 3),
        _ => return Ok(None),
    };
    let shrinking = if step == 1 { size } else { size * size };
    if !is_tiny(shrinking, bits) {
        return Ok(None);
    }
    // No coefficient is larger than the one before it. So the terms after the second come to at
    // most `shrinking + shrinking² + ... < 2·shrinking` of it.
    let tail = Near::from(Ball::from(1).widened(shrinking.shifted(1)));
    let second =
        x.power(first + step, bits)?.mul(&ratio(1, divisor).into(), bits)?.mul(&tail, bits)?;
    let mut value = second.add(&if first == 0 { Near::integer(1) } else { x.clone() }, bits);
    // The first term gives the sign, even if it is below the range of a ball.
    if value.anchor.is_zero() {
        value.rest.sign = value.rest.sign.or(x.sign());
    }
    Ok(Some(value))
}

/// An inverse function next to an end of its domain, from the exact `1 - x` and `1 + x`.
fn beside_one(
    function: Function,
    x: &Near,
    bits: u64,
    context: Context,
) -> Result<Option<Near>, Error> {
    let (one, half) = (Near::integer(1), Near::from(ratio(1, 2)));
    let (below, above) = (one.sub(x, bits), one.add(x, bits));
    let gap = below.mul(&above, bits)?;
    let gap = if function == Acosh { gap.negated() } else { gap };
    if gap.sign() != Some(Greater) || function == Acosh && x.sign() != Some(Greater) {
        return Ok(None);
    }
    let at = |function, x: &Near, y: &Near| call(function, x, y, bits, context);
    if function == Atanh {
        let quotient = above.mul(&below.reciprocal(bits)?, bits)?;
        return at(Ln, &quotient, &quotient)?.mul(&half, bits).map(Some);
    }
    let leg = at(Pow, &gap, &half)?;
    match function {
        Asin => at(Atan2, x, &leg),
        Acos => at(Atan2, &leg, x),
        _ => at(Asinh, &leg, &leg),
    }
    .map(Some)
}

/// The function `sign` of a value whose sign may not be known.
pub fn sign(sign: Option<Ordering>) -> Near {
    match sign {
        Some(sign) => Near::integer(sign as i64),
        None => Ball::around_zero(Mag::power_of_two(0)).into(),
    }
}

pub fn max(x: &Near, y: &Near, bits: u64) -> Near {
    let gap = x.sub(y, bits);
    match gap.sign() {
        Some(Less) => y.clone(),
        Some(_) => x.clone(),
        None => y.add(&Ball::around_zero(gap.rest.ball.size_above()).into(), bits),
    }
}

pub fn floor(x: &Near, bits: u64) -> Result<Near, Error> {
    let floor =
        |x: &Number| Ok::<_, Error>(Number::from(x.round(Precision::Places(0), Rounding::Floor)?));
    let (one, ball) = (Mag::power_of_two(0), x.whole(bits).ball);
    if let Some(exact) = x.exact() {
        if rational::is_whole(exact) {
            return Ok(x.clone());
        } else if exact.log2() < (anchor_bits(bits) + exact.length()) as f64 {
            return Ok(floor(exact)?.into());
        }
    }
    if ball.error() >= one || ball.size_above().ceiling_log2() > anchor_bits(bits) as i64 {
        return Ok(ball.widened(one).into());
    }
    let (low, high) = ball.bounds();
    let (low, high) = (floor(&low)?, floor(&high)?);
    let is_beside_step = x.anchor == high && x.rest.ball.size_above() < one;
    Ok(match x.rest.sign {
        _ if low == high => high.into(),
        Some(Equal | Greater) if is_beside_step => high.into(),
        Some(Less) if is_beside_step => Near::from(high).add(&Near::integer(-1), bits),
        // Any integer from `low` to `high` may be the floor.
        _ => {
            let (low, high) = (low.to_ball(bits), high.to_ball(bits));
            let reach = high.sub(&low, bits).size_above().shifted(-1);
            high.add(&low, bits).shifted(-1).widened(reach).into()
        }
    })
}
