//! Stirling's series, for `ln Γ` and its derivative `ψ` in the right half-plane:
//!
//! `ln Γ(z) = (z - 1/2)·ln z - z + ln √(2π) + Σ c[k]/z^(2k-1)`, and
//! `ψ(z) = ln z - 1/2z - Σ (2k - 1)·c[k]/z^(2k)`.
//!
//! **The remainder** is at most the `n`th term, the first that is left out, times `sec(θ/2)^(2n)`, where `θ`
//! is the argument of `z`; for `ψ` the power is `2n + 1` (DLMF 5.11(ii)). That secant's square is
//! `2|z|/(|z| + Re z)`. The first coefficient is 1/12, and since `ζ(2k)` falls, each is less than
//! `2k·(2k - 1)/39` times the one before in size.

use crate::bernoulli;
use crate::constants::ln_root_two_pi;
use crate::scalar::Scalar;
use crate::value::{Value, Work, roughly};
use alloc::{format, vec::Vec};
use emi_fixed::engine::magnitude::{mul_below, one};
use emi_fixed::engine::{Field, Mag};
use emi_fixed::{Ball, Error};
use emi_series::Operand;

/// How far to move `z` to the right, so that the series reaches the work's bits in few terms.
pub fn shift<T: Field>(z: &Operand<T>, work: Work) -> u64 {
    // From 0.11 of the bits on it gets there at all. More of a shift saves Bernoulli numbers.
    let least = if work.bits < 1000 { 0.22 } else { 0.5 } * work.bits as f64 + 4.0;
    let is_far = z.top() > (4 * work.bits + 16).ilog2() as i64 + 1;
    if is_far { 0 } else { (least - roughly(z)).max(0.0) as u64 }
}

/// The sum in either series, within about `2^-bits`.
fn sum<'a, T: Field>(
    z: &Value<'a, T>,
    is_derived: bool,
    work: Work<'a>,
) -> Result<Value<'a, T>, Error> {
    let (least, x) = (z.ball.size_below(), z.ball.re());
    // `sec(θ/2)²`. A ball that reaches left of the axis has `1 + cos θ >= 1 - radius/|z|`.
    let secant = match z.ball.im() {
        None => one(),
        Some(_) if x.sign().is_some() => one().shifted(1).div_above(
            one()
                .shifted(1)
                .sub_below(z.size_above().sub_below(x.size_below()).div_above(z.size_above())),
        ),
        Some(_) => one().shifted(1).div_above(one().sub_below(x.size_above().div_above(least))),
    };
    let ratio = secant.div_above(mul_below(mul_below(least, least), Mag::below(39, 0)));
    let weight = |k: u64| {
        if is_derived { (Mag::above(2 * k - 1, 0) * secant).div_above(least) } else { one() }
    };
    let (mut bound, mut logs) =
        (secant.div_above(mul_below(least, Mag::below(12, 0))), Vec::with_capacity(32));
    let remainder = loop {
        let k = logs.len() as u64 + 1;
        let (term, fall) =
            (bound * weight(k), ratio * Mag::above(2 * k, 0) * Mag::above(2 * k - 1, 0));
        if term.ceiling_log2() < -(work.bits as i64) || fall >= one() {
            break term;
        }
        logs.push(term.ceiling_log2());
        bound = bound * fall;
    };
    work.note(|| format!("Stirling's series, {} terms", logs.len()));
    // Each turn of a rectangle may widen it by √2.
    let guard = 6 + z.ball.im().map_or(0, |_| logs.len() as i64 / 2);
    let work = work.more(guard as u64);
    let inverse = 1 / z.clone().at(work);
    let (square, mut sum) = (inverse.square(), T::from(Ball::ZERO));
    bernoulli::descending(logs.len() as u64, work, |k, coefficient| {
        let bits = (work.bits as i64 + logs[k as usize - 1]).max(16) as u64;
        let mut own = coefficient.truncated(bits);
        if is_derived {
            own = own.mul(&(2 * k - 1).into(), bits);
        }
        sum = sum.mul(&square.ball, bits).add(&own.into(), bits);
    })?;
    Ok((work.value(sum) * if is_derived { square } else { inverse }).widened(remainder))
}

/// `ln Γ(z)`, for a `z` that needs no shift.
pub fn log_gamma<'a, T: Scalar>(z: &Operand<T>, work: Work<'a>) -> Result<Value<'a, T>, Error> {
    let (x, half) = (work.of(z), work.real(Ball::from(1).shifted(-1)));
    let series = sum(&x, false, work.at(work.bits.saturating_sub(z.top().max(0) as u64)))?;
    Ok((&x - half) * x.ln()? - &x + work.constant(ln_root_two_pi)? + series)
}

/// `ψ(z)`, likewise.
pub fn digamma<'a, T: Scalar>(z: &Operand<T>, work: Work<'a>) -> Result<Value<'a, T>, Error> {
    let x = work.of(z);
    Ok(x.ln()? - (1 / &x).shifted(-1) - sum(&x, true, work)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{complex, holds, run};

    /// With no shift the series stops at its least term, which is then most of the radius.
    #[test]
    fn the_remainder_is_held_on_and_off_the_axis() {
        for (re, im) in [("1", "0"), ("3.5", "0"), ("2", "2"), ("0", "3"), ("0.1", "-5")] {
            let z = Operand::Ball(complex(re, im));
            let far = z.plus(200, 500);
            let rough = run(200, |work| Ok(log_gamma(&z, work)?.exp()?.ball));
            let fine = run(200, |work| {
                Ok((log_gamma(&far, work)?.exp()? / crate::rising::rising(&z, 200, work)?).ball)
            });
            assert!(
                holds(&rough, &fine) && rough.error() < fine.size_above().shifted(-4),
                "{re} {im}"
            );
            let rough = run(200, |work| Ok(digamma(&z, work)?.ball));
            let fine = run(200, |work| {
                Ok((digamma(&far, work)? - crate::rising::reciprocals(&z, 200, work)?).ball)
            });
            assert!(holds(&rough, &fine), "{re} {im}");
        }
    }
}
