//! The exponential and the hyperbolic functions of `x + yi`.

use super::pair::Pair;
use crate::function::Function::{Cos, Cosh, Exp, Expm1, Sin, Sinh, Tan, Tanh};

pub fn exp(Pair(x, y): Pair) -> Pair {
    Pair::polar(x.call(Exp), y)
}

/// Next to a multiple of `2πi`, the real part is `(e^x - 1)·cos y - (1 - cos y)`.
pub fn expm1(Pair(x, y): Pair) -> Pair {
    if y.is_zero() {
        return Pair(x.call(Expm1), y);
    }
    let ([sin, cos], one) = (y.both([Sin, Cos]), x.whole(1));
    if x.guess().abs() > 0.25 || cos.guess() < 0.9 {
        let growth = x.call(Exp);
        return Pair(growth * cos - one, growth * sin);
    }
    let gain = x.call(Expm1);
    Pair(gain * cos - sin.square() / (one + cos), (gain + one) * sin)
}

pub fn sinh(Pair(x, y): Pair) -> Pair {
    let ([sinh, cosh], [sin, cos]) = (x.both([Sinh, Cosh]), y.both([Sin, Cos]));
    Pair(sinh * cos, cosh * sin)
}

pub fn cosh(Pair(x, y): Pair) -> Pair {
    let ([sinh, cosh], [sin, cos]) = (x.both([Sinh, Cosh]), y.both([Sin, Cos]));
    Pair(cosh * cos, sinh * sin)
}

/// `(sinh x·cosh x + i·sin y·cos y)/(sinh² x + cos² y)`. For a large `x` that is written in `t = e^(-2x)`,
/// which stays in range, and shows on which side of 1 the real part is.
pub fn tanh(Pair(x, y): Pair) -> Pair {
    if y.is_zero() {
        return Pair(x.call(Tanh), y);
    } else if x.is_zero() {
        return Pair(x, y.call(Tan));
    } else if x.guess().abs() < 2.0 {
        let ([sinh, cosh], [sin, cos]) = (x.both([Sinh, Cosh]), y.both([Sin, Cos]));
        let divisor = sinh.square() + cos.square();
        return Pair(sinh * cosh / divisor, sin * cos / divisor);
    }
    let (is_left, one) = (x.guess() < 0.0, x.whole(1));
    let t = x.negated_if(!is_left).shifted(1).call(Exp);
    let [sin, cos] = y.shifted(1).both([Sin, Cos]);
    let scale = t.shifted(1) / (one + t * (cos.shifted(1) + t));
    Pair((one - scale * (cos + t)).negated_if(is_left), scale * sin)
}
