//! Rounding the parts of a result: from balls, which nearly always decide, and otherwise as an expression.

use super::number::Complex;
use crate::Float;
use crate::arithmetic::{Head, MIN_EXPONENT, Parts, from_refusal, from_rounded};
use crate::operand::Storage;
use emi_expr::complex::round_parts;
use emi_expr::{Expr, Options};
use emi_fixed::engine::{ComplexBall, Context, Int};
use emi_fixed::{Ball, Error, Precision};

/// The bits past the precision in a first try. About one result in a thousand then needs a second.
pub const GUARD_BITS: u64 = 18;

/// A finite number.
#[inline]
pub fn to_ball(x: Parts) -> Ball {
    if x.head.is_zero() {
        return Ball::ZERO;
    }
    let limbs = x.significant();
    let mantissa = Int::from_limbs(limbs).negated_if(x.head.is_negative());
    Ball::exact(mantissa, x.head.exponent() - 64 * limbs.len() as i64)
}

pub fn to_complex_ball([re, im]: [Parts; 2]) -> ComplexBall {
    ComplexBall { re: to_ball(re), im: to_ball(im) }
}

/// Whether every value near a midpoint has the same nearest number. `past` is the 64 bits of the midpoint after the
/// last place, the error is below `2^-right` of that place, and `top` is the midpoint's exponent.
///
/// Unless the first `right` of those bits are `0111…` or `1000…`, the midpoint is at least that far from halfway.
/// With three of them the error is also below an eighth of the last place. So it does not reach the halfway point
/// below a power of two, which is a quarter of that place away. Half of the least number is a boundary too.
#[inline(always)]
pub fn is_clear_of_halfway(past: u64, right: i64, top: i64) -> bool {
    let count = right.min(63);
    count >= 3
        && ((past >> (64 - count)) + 1) >> 1 != 1 << (count - 2)
        && !(MIN_EXPONENT - 2..MIN_EXPONENT).contains(&top)
}

#[inline]
fn is_decided(ball: &Ball, bits: u64) -> bool {
    let last = ball.top() - bits as i64;
    let past = ball.mantissa().window(last - 64 - ball.exponent());
    !ball.mantissa().is_zero()
        && is_clear_of_halfway(past, last - ball.error().ceiling_log2(), ball.top())
}

/// The nearest number to the value in a ball, if that is decided.
#[inline]
pub fn from_ball(ball: &Ball, bits: u64) -> Option<Float> {
    let limbs = ball.mantissa().limbs();
    let exponent = ball.exponent() + 64 * limbs.len() as i64;
    (ball.is_exact() || is_decided(ball, bits)).then(|| {
        Float::build(bits, |target| match limbs {
            [] => target.special(Head::zero(false)),
            _ => target.round(ball.leans_negative(), limbs, exponent),
        })
    })
}

pub fn from_complex_ball(ball: &ComplexBall, bits: u64) -> Option<Complex> {
    Some(Complex { re: from_ball(&ball.re, bits)?, im: from_ball(&ball.im, bits)? })
}

pub fn to_expr(z: &ComplexBall) -> Expr {
    Expr::from(z.re.midpoint()) + Expr::from(z.im.midpoint()) * Expr::i()
}

/// The nearest number to an expression's value, and whether each part is exactly zero.
pub fn from_expr(expr: &Expr, bits: u64) -> Result<(Complex, [bool; 2]), Error> {
    let parts = round_parts(expr, &Options::new(Precision::Bits(bits)), Context::NONE)?;
    let are_zero =
        parts.each_ref().map(|part| part.as_ref().is_ok_and(|part| part.value().is_zero()));
    let [re, im] = parts.map(|part| {
        Float::build(bits, |target| match &part {
            Ok(evaluation) => from_rounded(target, evaluation.value()),
            Err(error) => from_refusal(target, error),
        })
    });
    Ok((Complex { re, im }, are_zero))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every short ball, with ends on both sides of each kind of boundary.
    #[test]
    fn a_decided_ball_rounds_as_its_ends_do() {
        let mut decided = 0;
        for (mid, radius) in (128..520).flat_map(|mid| (1..40).map(move |radius| (mid, radius))) {
            let Some(nearest) = from_ball(&Ball::within(mid.into(), 0, radius), 3) else {
                continue;
            };
            for end in [mid - radius, mid + radius] {
                assert!(
                    Float::new(end, Precision::Bits(3)).unwrap() == nearest,
                    "{mid} ± {radius}"
                );
            }
            decided += 1;
        }
        assert!(decided > 1000, "{decided}");
    }
}
