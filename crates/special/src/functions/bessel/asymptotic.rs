//! Hankel's expansions, for a large `x`. Let `S(w) = Σ (1/2 + ν)_k·(1/2 - ν)_k·w^k/k!`.
//!
//! | Function | Formula |
//! |---|---|
//! | `J + iY` | `√(2/πx)·exp(i·(x - πν/2 - π/4))·S(-i/2x)` |
//! | `K` | `√(π/2x)·e^-x·S(-1/2x)` |
//! | `I` | `e^x/√(2πx)·S(1/2x)`, within `K/π` |
//!
//! **The remainder.** Let `E = exp(|ν² - 1/4|/x)`. For the first two it is at most `2E` times the first
//! omitted term (DLMF 10.17.14 and 10.40.11). For `I`, which comes from `K` at `-x`, the factor after `k`
//! terms is `2·χ(k)·E^(π/2)`, which is below `2·(k + 1)·E²`. The first bound with one term also shows that the
//! series in `K` stands for at most `E²`.

use super::super::integrals::ANGLE_BITS;
use super::kind::{Argument, Kind, Real};
use crate::constants::root_pi;
use crate::domain::is_whole;
use crate::value::{Work, roughly};
use core::f64::consts::LOG2_E;
use emi_fixed::engine::{ComplexBall, Mag};
use emi_fixed::{Ball, Error};
use emi_series::bounds::exp_above;
use emi_series::{Operand, Pfq};

/// The function, if its expansion reaches the work's bits at less cost than the series. For `J` and `Y` it
/// gives both, and otherwise the function twice.
pub(crate) fn asymptotic<'a>(
    kind: Kind,
    order: &Argument,
    x: &Argument,
    work: Work<'a>,
) -> Result<Option<[Real<'a>; 2]>, Error> {
    let (size, point) = (roughly(order).abs(), roughly(x));
    // At half an odd number the series ends by itself.
    let ends = kind != Kind::I && is_whole(&order.shifted(1)) && !is_whole(order);
    if point < 1.4 * size && order.top() + 1 >= x.top()
        || 2.0 * LOG2_E * point < work.bits as f64 && !ends
    {
        return Ok(None);
    }
    let spread =
        (order.size_above().pow(2) + Mag::power_of_two(-2)).div_above(x.to_ball(32).size_below());
    // The terms rise to about `√E`, and `I`'s sum is as far below 1.
    let peak = libm::exp2(spread.log2()) * LOG2_E / 2.0;
    let work = work.losing(if kind == Kind::I { 2.0 * peak } else { peak })?;
    let (growth, most) = (exp_above(spread), (2.0 * point + size + 2.0).min(1e15) as u64);
    let half = Operand::ratio(1, 2);
    let upper = [false, true].map(|negate| order.clone().negated_if(negate).add(&half, work.bits));
    let (lower, inverse) = (&[Operand::ratio(1, 1)], half.div(x, work.bits + 64)?);
    let scale = work.of(&inverse).sqrt()? / work.constant(root_pi)?;
    if kind.oscillates() {
        let complex = |x: &Argument| match x.clone() {
            Operand::Fraction(p, q) => Operand::Fraction(p, q),
            Operand::Ball(ball) => Operand::Ball(ComplexBall::from(ball)),
        };
        let argument =
            &Operand::Ball(ComplexBall { re: Ball::ZERO, im: -inverse.to_ball(work.bits + 64) });
        let series =
            Pfq { upper: &upper.each_ref().map(complex), lower: &[Operand::ratio(1, 1)], argument };
        let Some(sum) = work.asymptotic(series, most, growth.shifted(1))? else { return Ok(None) };
        let wide = work.more(x.top().clamp(0, ANGLE_BITS) as u64);
        emi_elementary::engine::check_angle(&x.to_ball(32).midpoint())?;
        let (sin, cos) =
            (wide.of(x) - wide.of(&upper[0]).shifted(-1) * wide.pi()?).at(work).sin_cos()?;
        let (re, im) = (work.value(sum.ball.re) * &scale, work.value(sum.ball.im) * scale);
        return Ok(Some(
            [&re * &cos - &im * &sin, re * sin + im * cos].map(|part| part.shifted(1)),
        ));
    }
    let factor = if kind == Kind::K { growth } else { growth.pow(2) * Mag::above(most + 1, 0) };
    let series = Pfq { upper: &upper, lower, argument: &inverse.negated_if(kind == Kind::K) };
    let Some(sum) = work.asymptotic(series, most, factor.shifted(1))? else { return Ok(None) };
    let power = work.after_point(x.top()).of(x).negated_if(kind == Kind::K).at(work).exp()?;
    let value = match kind {
        Kind::K => sum * power * scale * work.pi()?,
        _ => sum.widened(growth.div_above(power.ball.size_below()).pow(2)) * power * scale,
    };
    Ok(Some([value.clone(), value]))
}

#[cfg(test)]
mod tests {
    use super::super::series::series;
    use super::*;
    use crate::testing::{holds, real, run};

    /// With so few bits the remainder is most of the radius.
    #[test]
    fn the_expansions_hold_the_values_of_the_series() {
        let mut compared = 0;
        for kind in [Kind::J, Kind::Y, Kind::I, Kind::K] {
            for (order, x) in
                [("0", "12"), ("1/3", "20"), ("2.5", "9"), ("9.25", "30"), ("-0.75", "15")]
            {
                let (order, x) = (real(order), real(x));
                let fine = run(400, |work| Ok(series(kind, &order, &x, work)?.ball));
                for bits in 16..80 {
                    let found = run(bits, |work| {
                        Ok(asymptotic(kind, &order, &x, work)?
                            .map(|pair| pair.map(|value| value.ball)))
                    });
                    if let Some(pair) = found {
                        assert!(
                            holds(&pair[usize::from(kind == Kind::Y)], &fine),
                            "{order:?} {x:?} to {bits} bits"
                        );
                        compared += 1;
                    }
                }
            }
        }
        assert!(compared > 400, "{compared}");
    }
}
