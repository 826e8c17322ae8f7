//! The error function `erf z`, which is `2/√π` times the integral of `exp(-t²)` from 0 to `z`, and its
//! complement `erfc z = 1 - erf z`. Both are entire, and `erf` is odd, so take `x = Re z >= 0`.
//!
//! | Where | Formula |
//! |---|---|
//! | Small `z` | `erf z = 2z/√π·Σ (-z²)^k/(k!·(2k + 1))` |
//! | Larger `z`, nearer the real axis | `erf z = 2z/√π·exp(-z²)·Σ z^(2k)/(3/2)_k`, which cancels less |
//! | Once its least term is small enough | `erfc z = exp(-z²)/(z√π)·Σ (1/2)_k·(-1/z²)^k` |
//!
//! **The last series' remainder.** Integrating by parts `n` times leaves `±2/√π·(1/2)_n` times the
//! integral of `exp(-t²)/t^(2n)` along `t = z + s`, for `s >= 0`. There `|t| >= |z|`, and
//! `|exp(-t²)| = |exp(-z²)|·exp(-2xs - s²)`, whose last factor has an integral below both `1/(2x)` and 1.
//! So the sum misses by at most its first omitted term times `|z|/max(x, 1/2)`. For a real `z` that
//! factor is at most 1, and the remainder has the sign of the term.

use crate::constants::two_over_root_pi;
use crate::define;
use crate::scalar::Scalar;
use crate::special::{Special, on_complex, whole_bits_of_square};
use alloc::vec::Vec;
use core::cmp::Ordering::{Greater, Less};
use emi_elementary::engine::functions::{EXP, SQRT};
use emi_elementary::engine::{Facts, Place, Signs, Symbol};
use emi_fixed::engine::{Anchor, ComplexBall, Context, Field, Mag};
use emi_fixed::{Ball, Error, Number};
use emi_series::power::solve_equation;
use emi_series::{Operand, Pfq};

define! {
    /// The error function.
    Erf;
    /// Its complement.
    Erfc;
}

/// The facts about [`Erf`].
pub static ERF: Facts = Facts {
    parity: -1,
    signs: Signs::OfArgument,
    is_total: true,
    decay: 2,
    identity: Some(|_, x, place| match place {
        Place::Far { negative: true } => Some(ERFC.of(-x) - 1),
        Place::Far { negative: false } => Some(1 - ERFC.of(x)),
        _ => None,
    }),
    analytic: Some(&Erf),
    on_complex: Some(on_complex::<Erf>),
    ..Facts::NONE
};

/// The facts about [`Erfc`].
pub static ERFC: Facts = Facts {
    signs: Signs::Positive,
    is_total: true,
    decay: 2,
    identity: Some(|_, x, place| match place {
        Place::Tiny => Some(1 - ERF.of(x)),
        Place::Far { negative: true } => Some(2 - ERFC.of(-x)),
        _ => None,
    }),
    expansion: Some(|_, x, place, terms| {
        matches!(place, Place::Far { negative: false }).then(|| expansion(x, terms))
    }),
    analytic: Some(&Erfc),
    on_complex: Some(on_complex::<Erfc>),
    ..Facts::NONE
};

/// The asymptotic series of `erfc x` for a positive `x`, by Horner's rule.
fn expansion(x: Symbol, terms: usize) -> Symbol {
    let ratio = -1 / (2 * x * x);
    let sum = (0..terms as i64).rev().fold(x.theta(), |sum, k| 1 + (2 * k + 1) * ratio * sum);
    EXP.of(-x * x) / (x * SQRT.of(x.pi())) * sum
}

impl Special for Erf {
    fn exact(x: &[&Number], _: u64) -> Result<Option<Number>, Error> {
        let size = Number::from(u8::from(x[0].is_infinite()));
        Ok((!x[0].is_ordinary()).then(|| size.with_sign(x[0].is_sign_negative())))
    }

    fn hugs(x: &[&Number]) -> Option<Anchor> {
        Some(Anchor { value: 1.into(), side: Less }.negated_if(x[0].is_sign_negative()))
    }

    fn at<T: Scalar>(z: &[Operand<T>], bits: u64, context: Context) -> Result<T, Error> {
        let (z, is_mirrored) = to_right_half(&z[0]);
        let value = erf(&z, bits, context)?;
        Ok(if is_mirrored { -value } else { value })
    }

    fn slope(z: &[ComplexBall]) -> Result<Mag, Error> {
        Ok(slope(&z[0]))
    }

    fn taylor(x: &[&Ball], value: &Ball, len: usize, bits: u64) -> Result<Vec<Ball>, Error> {
        taylor(x[0], value, false, len, bits)
    }
}

impl Special for Erfc {
    fn exact(x: &[&Number], _: u64) -> Result<Option<Number>, Error> {
        let value = if x[0].is_zero() { 1 } else { 2 * u8::from(x[0].is_sign_negative()) };
        Ok((!x[0].is_ordinary()).then(|| value.into()))
    }

    fn hugs(x: &[&Number]) -> Option<Anchor> {
        let (value, side) = match (x[0].rough_top() > 0, x[0].is_sign_negative()) {
            (true, false) => (0, Greater),
            (false, false) => (1, Less),
            (false, true) => (1, Greater),
            (true, true) => (2, Less),
        };
        Some(Anchor { value: value.into(), side })
    }

    fn at<T: Scalar>(z: &[Operand<T>], bits: u64, context: Context) -> Result<T, Error> {
        let ((z, is_mirrored), one) = (to_right_half(&z[0]), T::from(1.into()));
        if is_mirrored {
            return Ok(one.add(&erf(&z, bits, context)?, bits));
        } else if let Some(value) = asymptotic(&z, bits, context)? {
            return Ok(value);
        }
        let bits = bits + Scale::of(&z).decay + whole_bits_of_square(z.to_ball(32).size_above());
        Ok(one.sub(&convergent(&z, bits, context)?, bits))
    }

    fn slope(z: &[ComplexBall]) -> Result<Mag, Error> {
        Ok(slope(&z[0]))
    }

    fn taylor(x: &[&Ball], value: &Ball, len: usize, bits: u64) -> Result<Vec<Ball>, Error> {
        taylor(x[0], value, true, len, bits)
    }
}

/// The one of `±z` whose real part is not negative, and whether that is `-z`.
fn to_right_half<T: Field>(z: &Operand<T>) -> (Operand<T>, bool) {
    let is_mirrored = z.to_ball(8).re().leans_negative();
    (z.clone().negated_if(is_mirrored), is_mirrored)
}

/// `z²`, right to `bits` bits after the point if it is large.
fn square<T: Field>(z: &Operand<T>, bits: u64) -> (Operand<T>, u64) {
    let bits = bits + whole_bits_of_square(z.to_ball(32).size_above());
    (z.mul(z, bits), bits)
}

/// `exp(-z²)`.
fn gaussian<T: Scalar>(z: &Operand<T>, bits: u64, context: Context) -> Result<T, Error> {
    let (square, length) = square(z, bits);
    (-square.to_ball(length)).exp(bits, context.aside())
}

/// Rough sizes, in bits, which choose a formula and its precision. No bound rests on them.
struct Scale {
    /// That of `exp |z|²`: the largest term of a convergent series, and the reciprocal of the least of
    /// the asymptotic one.
    peak: u64,
    /// By how much `|exp(-z²)|` is below 1, and by how much above.
    decay: u64,
    growth: u64,
}

impl Scale {
    fn of<T: Field>(z: &Operand<T>) -> Scale {
        let square = square(z, 32).0.to_ball(32);
        // 1477/1024 is about `log2 e`.
        let bits = |size: Mag| (size * Mag::above(1477, -10)).ceiling().min(1 << 60);
        let (real, grows) = (bits(square.re().size_below()), square.re().leans_negative());
        let (decay, growth) = if grows { (0, real) } else { (real, 0) };
        Scale { peak: bits(square.size_above()), decay, growth }
    }
}

fn erf<T: Scalar>(z: &Operand<T>, bits: u64, context: Context) -> Result<T, Error> {
    match asymptotic(z, bits.saturating_sub(Scale::of(z).decay).max(8), context)? {
        Some(complement) => Ok(T::from(1.into()).sub(&complement, bits)),
        None => convergent(z, bits, context),
    }
}

/// `erf z` by the first formula, or by the second once that saves more than its exponential costs.
fn convergent<T: Scalar>(z: &Operand<T>, bits: u64, context: Context) -> Result<T, Error> {
    let Scale { peak, decay, growth } = Scale::of(z);
    let is_damped = decay > bits / 4 + 8;
    let working = bits + peak.saturating_sub(if is_damped { decay } else { growth });
    let [half, three_halves, one] = [1, 3, 2].map(|halves| [Operand::ratio(halves, 2)]);
    let (argument, share) = (&square(z, working).0.negated_if(!is_damped), context.part(0.9));
    let sum = if is_damped {
        let sum = Pfq { upper: &[], lower: &three_halves, argument }.sum(working, share)?;
        sum.mul(&gaussian(z, bits, context)?, bits)
    } else {
        Pfq { upper: &half, lower: &[three_halves, one].concat(), argument }.sum(working, share)?
    };
    let factor = z.to_ball(bits).mul(&two_over_root_pi(bits, context.aside())?.into(), bits);
    context.part(0.1).finish().map(|()| sum.mul(&factor, bits))
}

/// `erfc z` by the third formula, if that reaches so many bits.
fn asymptotic<T: Scalar>(z: &Operand<T>, bits: u64, context: Context) -> Result<Option<T>, Error> {
    let rough = z.to_ball(32);
    let factor = rough.size_above().div_above(rough.re().size_below().max(Mag::power_of_two(-1)));
    let working = bits + factor.ceiling_log2().clamp(0, 64) as u64;
    if Scale::of(z).peak <= working {
        return Ok(None);
    }
    let argument = &Operand::ratio(-1, 1).div(&z.mul(z, working), working)?;
    let series = Pfq { upper: &[Operand::ratio(1, 2)], lower: &[], argument };
    // The terms fall until `k = |z|²`.
    let falling = rough.size_above().pow(2).ceiling();
    let Some((sum, omitted)) = series.asymptotic(falling, working, context.part(0.9))? else {
        return Ok(None);
    };
    let scale = T::from(two_over_root_pi(bits, context.aside())?.shifted(-1));
    let scale = scale.div(&z.to_ball(bits), bits)?.mul(&gaussian(z, bits, context)?, bits);
    context.part(0.1).finish()?;
    Ok(Some(sum.widened(omitted * factor).mul(&scale, bits)))
}

/// The derivative's modulus is `2/√π·exp(y² - x²)`, and `2/√π < 37/32`.
fn slope(z: &ComplexBall) -> Mag {
    let bits = 32 + whole_bits_of_square(z.size_above());
    let least_x = z.re.centre().abs().sub(&z.re.error().into(), bits);
    let least_x = if least_x.sign() == Some(Greater) { least_x } else { Ball::ZERO };
    let most_y = z.im.centre().abs().add(&z.im.error().into(), bits);
    let power = most_y.square(bits).sub(&least_x.square(bits), bits).exp(16, Context::NONE);
    power.map_or(Mag::INFINITE, |power| power.size_above() * Mag::above(37, -5))
}

/// Both functions of `x + s` have `y'' + 2(x + s)·y' = 0`.
fn taylor(x: &Ball, value: &Ball, falls: bool, len: usize, bits: u64) -> Result<Vec<Ball>, Error> {
    let gaussian = gaussian(&Operand::Ball(x.clone()), bits, Context::NONE)?;
    let slope = gaussian.mul(&two_over_root_pi(bits, Context::NONE)?, bits).negated_if(falls);
    let equation: [&[Ball]; 3] = [&[], &[x.clone().shifted(1), 2.into()], &[1.into()]];
    solve_equation(&equation, &[value.clone(), slope], len, bits)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn complex(re: &str, im: &str) -> ComplexBall {
        let [re, im] = [re, im].map(|part| Ball::enclosing(part, 1000).unwrap());
        ComplexBall { re, im }
    }

    /// Each line has a point, and then `erf` and `erfc` there, from mpmath.
    #[test]
    fn complex_values_are_mpmaths() {
        let table = "
            0.5 0.25  0.5486893605537621841459188407004 0.2219909542883733480840717883018
                0.4513106394462378158540811592996 -0.2219909542883733480840717883018;
            -1 2  0.5366435657785650339917955593142 -5.049143703447034669543036958614
                0.4633564342214349660082044406858 5.049143703447034669543036958614;
            1.4506 1.881  -2.502167040897743187976366747372e-4 1.265993028557921669407562638987e-4
                1.000250216704089774318797636675 -1.265993028557921669407562638987e-4;
            6 -1  0.9999999999999999469220019939196 2.277635033369248985669327443062e-17
                5.307799800608041009456990817071e-17 -2.277635033369248985669327443062e-17;
            9 9.5  251.6091378968759406149350588454 372.1132682714062988174833148062
                -250.6091378968759406149350588454 -372.1132682714062988174833148062;
            0 12  0.0 1.629935799524349403718387287287e+61
                1.0 -1.629935799524349403718387287287e+61;
            -40 3  -1.0 -7.256889698622357786361095706771e-86
                2.0 8.655185618072925386474044248607e-93;
            1e-30 1e-20  1.128379167095512573896158903122e-30 1.128379167095512573896158903122e-20
                0.9999999999999999999999999999989 -1.128379167095512573896158903122e-20;
            100000 100000  0.9999961184379958614316742514435 -9.213960696775922673234913594238e-7
                3.881562004138568325748556530857e-6 9.213960696775922673234913594238e-7";
        for line in table.trim().split(';') {
            let parts: Vec<_> = line.split_whitespace().collect();
            let [z, erf, erfc] = [0, 2, 4].map(|i| complex(parts[i], parts[i + 1]));
            for (facts, truth) in [(&ERF, erf), (&ERFC, erfc)] {
                for bits in [20, 53, 90, 700] {
                    let value = facts.on_complex.unwrap()(&[&z], bits, Context::NONE).unwrap();
                    let size = truth.size_above();
                    assert!(value.sub(&truth, 64).size_below() <= size.shifted(-95), "{line}");
                    assert!(value.error() <= size.shifted(2 - bits as i64), "{line}");
                }
            }
        }
    }

    /// With so few bits the remainder is most of the radius. Next to the imaginary axis it is larger
    /// than the first omitted term.
    #[test]
    fn the_asymptotic_series_holds_the_convergent_ones_value() {
        let mut compared = 0;
        for (re, im) in [("3", "0"), ("4.5", "0"), ("3", "3"), ("0", "4"), ("0.5", "4"), ("0", "6")]
        {
            let z = Operand::Ball(complex(re, im));
            let truth = ComplexBall::from(Ball::from(1))
                .sub(&convergent(&z, 400, Context::NONE).unwrap(), 400);
            for value in (8..60).filter_map(|bits| asymptotic(&z, bits, Context::NONE).unwrap()) {
                assert!(value.sub(&truth, 400).size_below().is_zero(), "{re} + {im}i");
                compared += 1;
            }
        }
        assert!(compared > 60, "{compared}");
    }

    /// The slope is steepest at the corner that is nearest to the imaginary axis and farthest from the
    /// real one.
    #[test]
    fn a_wide_rectangle_holds_the_values_at_its_corners() {
        let value = |z: &ComplexBall| on_complex::<Erf>(&[z], 200, Context::NONE).unwrap();
        for (re, im) in [("0", "0"), ("2", "0"), ("-1", "3"), ("5", "-5"), ("0", "2")] {
            for (exponent, has_height) in
                [-9, -3, 0].into_iter().flat_map(|n| [(n, false), (n, true)])
            {
                let (centre, radius) = (complex(re, im), Mag::power_of_two(exponent));
                let height = if has_height { radius } else { Mag::ZERO };
                let whole = value(&ComplexBall {
                    re: centre.re.clone().widened(radius),
                    im: centre.im.clone().widened(height),
                });
                for [right, up] in [[false, false], [false, true], [true, false], [true, true]] {
                    let step = ComplexBall {
                        re: Ball::from(radius).negated_if(right),
                        im: Ball::from(height).negated_if(up),
                    };
                    let corner = value(&centre.add(&step, 200));
                    assert!(whole.sub(&corner, 200).size_below().is_zero(), "{re} + {im}i");
                }
            }
        }
    }
}
