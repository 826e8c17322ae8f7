//! The functions at infinities, at NaN and at their poles, as C99's annex G has them.

use super::number::{Complex, copied};
use crate::Float;
use crate::functions::evaluate;
use crate::operand::{Source, Storage};
use emi_expr::Expr;
use emi_expr::Function::{self, *};

type Pair = (Float, Float);

/// A primitive at the precision of `like`.
fn constant(value: f64, like: &Float) -> Float {
    Source::<Float>::with(&value, |value, _| copied(value, like.bit_count()))
}

/// An elementary function where its argument is not finite, or is a pole. Both parts of the argument have one
/// precision.
pub fn limit(function: Function, z: &Complex) -> Option<Complex> {
    let (re, im) = (function <= Atanh).then(|| parts(function, z.re.clone(), z.im.clone()))?;
    Some(Complex { re, im })
}

/// The angle of a point that is zero or not finite, over the logarithm of a base.
fn angle_over_ln(x: &Float, y: &Float, base: u8) -> Float {
    let angle = y.atan2(x);
    // Only the direction counts, and that is a whole number of eighths of a turn.
    let rough = |part: &Float| if part.is_normal() { part.signum() } else { part.clone() }.to_f64();
    let eighths = num_traits::Float::atan2(rough(y), rough(x)) / core::f64::consts::FRAC_PI_4;
    let exact = Expr::pi() * num_traits::Float::round(eighths) / (4 * Expr::from(base).ln());
    if angle.is_normal() { evaluate(x.bit_count(), exact) } else { angle }
}

fn parts(function: Function, x: Float, y: Float) -> Pair {
    let [zero, one, infinity, nan] =
        [0.0, 1.0, f64::INFINITY, f64::NAN].map(|value| constant(value, &x));
    let mirrored = |(re, im): Pair| (im, re);
    let is_infinite = x.is_infinite() || y.is_infinite();
    // An angle that is not finite has no direction, which matters unless the size is zero or infinite.
    let is_aimless = x.is_infinite() && !y.is_finite();
    match function {
        Exp if y.is_zero() => (x.exp(), y),
        Exp if is_aimless && x.is_sign_negative() => (zero.clone(), zero.copysign(&y)),
        Exp | Cosh if is_aimless => (infinity, nan),
        Exp => (x.exp() * y.cos(), x.exp() * y.sin()),
        Expm1 => {
            let (re, im) = parts(Exp, x, y);
            (re - 1, im)
        }
        Sinh if y.is_zero() => (x, y),
        Sinh if x.is_zero() || is_aimless => (x, nan),
        Sinh => (x.sinh() * y.cos(), x.cosh() * y.sin()),
        Cosh if y.is_zero() => (x.cosh(), y * one.copysign(&x)),
        Cosh if x.is_zero() => (nan, x),
        Cosh => (x.cosh() * y.cos(), x.sinh() * y.sin()),
        Tanh if is_aimless => (x.signum(), zero.copysign(&y)),
        Tanh if x.is_infinite() => (x.signum(), zero.copysign(y.sin()) * y.cos()),
        Tanh if y.is_zero() => (x, y),
        Sin => mirrored(parts(Sinh, y, x)),
        Cos => parts(Cosh, -y, x),
        Tan => mirrored(parts(Tanh, y, x)),
        Ln => (x.hypot(&y).ln(), y.atan2(&x)),
        Log1p => parts(Ln, x + 1, y),
        Log2 => (x.hypot(&y).ln(), angle_over_ln(&x, &y, 2)),
        Log10 => (x.hypot(&y).ln(), angle_over_ln(&x, &y, 10)),
        Sqrt if y.is_infinite() => (infinity, y),
        Sqrt if x.is_infinite() && x.is_sign_negative() => (y.abs() * zero, infinity.copysign(&y)),
        Sqrt if x.is_infinite() => (x, y * zero),
        Asinh if is_infinite => (infinity.copysign(&x), y.atan2(x.abs())),
        Asinh if y.is_zero() => (x, y),
        Asin => mirrored(parts(Asinh, y, x)),
        Acos if is_infinite => (y.abs().atan2(&x), -infinity.copysign(&y)),
        Acos if x.is_zero() => (x.acos(), nan),
        Acosh if is_infinite => (infinity, y.atan2(&x)),
        Atanh if is_infinite => {
            (zero.copysign(&x), if y.is_nan() { y } else { one.asin().copysign(&y) })
        }
        Atanh if x.is_zero() => (x, nan),
        Atanh if y.is_zero() && x.is_finite() => (x.atanh(), y),
        Atan => mirrored(parts(Atanh, y, x)),
        Acot if is_infinite => (zero.copysign(&x), -zero.copysign(&y)),
        Acot if x.is_zero() && y.is_finite() => (x, -y.atanh()),
        _ => (nan.clone(), nan),
    }
}
