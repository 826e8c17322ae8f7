//! The square root, the logarithms and the other inverse functions of `z = x + yi`, with C99's cuts.

use super::pair::Pair;
use super::tape::Real;
use crate::function::Function::{self, *};
use core::cmp::Ordering::Less;

/// The sizes of the two parts of `√z`, which no cut affects. Their squares are `(|z| ± x)/2` and their
/// product is `|y|/2`, so the one that would cancel comes from the other.
fn root_sizes(z: Pair<'_>) -> [Real<'_>; 2] {
    let Pair(x, y) = z;
    if y.is_zero()
        && let Some(sign) = x.sign()
    {
        return if sign == Less { [y, (-x).call(Sqrt)] } else { [x.call(Sqrt), y] };
    }
    let is_left = x.guess() < 0.0;
    let (modulus, run) = (z.abs(), x.negated_if(is_left));
    let large = (modulus + run).shifted(-1).call(Sqrt);
    let small = match large.is_positive() {
        true => y.abs() / large.shifted(1),
        false => (modulus - run).shifted(-1).call(Sqrt),
    };
    if is_left { [small, large] } else { [large, small] }
}

pub fn sqrt(z: Pair) -> Pair {
    let [re, im] = root_sizes(z);
    Pair(re, z.1.side() * im)
}

/// `|z|² - 1`, which keeps its digits beside ±1 and ±i.
fn past_circle(Pair(x, y): Pair<'_>) -> Real<'_> {
    let (long, short) = if x.guess().abs() < y.guess().abs() { (y, x) } else { (x, y) };
    let one = x.whole(1);
    (long - one) * (long + one) + short.square()
}

/// `ln`, `log2` or `log10`.
pub fn logarithm(z: Pair, function: Function) -> Pair {
    let Pair(x, y) = z;
    let ln_base = (function != Ln).then(|| x.whole(if function == Log2 { 2 } else { 10 }).call(Ln));
    let scaled = |natural| ln_base.map_or(natural, |ln_base| natural / ln_base);
    let re = if y.is_zero() || x.is_zero() {
        if y.is_zero() { x } else { y }.abs().call(function)
    } else if (0.75..1.5).contains(&z.guess_norm()) {
        scaled(past_circle(z).call(Log1p).shifted(-1))
    } else {
        z.norm().call(function).shifted(-1)
    };
    Pair(re, scaled(z.arg()))
}

/// For a small `z`, `|1 + z|² - 1` is formed as `x·(2 + x) + y²`.
pub fn log1p(z: Pair) -> Pair {
    let Pair(x, y) = z;
    let moved = Pair(x + x.whole(1), y);
    if y.is_zero() && moved.0.is_positive() {
        return Pair(x.call(Log1p), y);
    } else if z.guess_norm() > 0.25 {
        return logarithm(moved, Ln);
    }
    Pair((x * (x + x.whole(2)) + y.square()).call(Log1p).shifted(-1), moved.arg())
}

/// Whether `z` is proved to be real, and from -1 to 1.
fn is_on_unit_segment(Pair(x, y): Pair) -> bool {
    y.is_zero() && (x.whole(1) - x.abs()).sign().is_some_and(|sign| sign.is_ge())
}

/// With `asin z = u + vi`, this gives `cos u·cosh v` and `|v|`.
///
/// `z` is `sin u·cosh v + i·cos u·sinh v`, and the parts of `√(1 - z²)` have the sizes of `cos u·cosh v`
/// and `sin u·sinh v`. So `tan u` is `x` over the first, and `|sinh v|` is the hypotenuse of `y` and the
/// second.
fn arcsine_legs(Pair(x, y): Pair<'_>) -> [Real<'_>; 2] {
    let one = x.whole(1);
    let [run, other] = root_sizes(Pair((one - x) * (one + x) + y.square(), (x * y).shifted(1)));
    [run, Pair(y, other).abs().call(Asinh)]
}

pub fn asin(z: Pair) -> Pair {
    if is_on_unit_segment(z) {
        return Pair(z.0.call(Asin), z.1);
    }
    let [run, height] = arcsine_legs(z);
    Pair(Pair(run, z.0).arg(), z.1.side() * height)
}

pub fn asinh(z: Pair) -> Pair {
    if z.1.is_zero() { Pair(z.0.call(Asinh), z.1) } else { asin(z.mirrored()).mirrored() }
}

/// The real part of `acos z`, and the size of its imaginary part. The angle is taken in the right half
/// plane, so that a rise which is all but zero meets no cut.
fn arccosine_sizes(z: Pair<'_>) -> [Real<'_>; 2] {
    if is_on_unit_segment(z) {
        return [z.0.call(Acos), z.1];
    }
    let ([rise, height], is_left) = (arcsine_legs(z), z.0.guess() < 0.0);
    let acute = Pair(z.0.negated_if(is_left), rise).arg();
    [if is_left { acute.pi() - acute } else { acute }, height]
}

pub fn acos(z: Pair) -> Pair {
    let [angle, height] = arccosine_sizes(z);
    Pair(angle, -(z.1.side() * height))
}

pub fn acosh(z: Pair) -> Pair {
    let Pair(x, y) = z;
    if y.is_zero() && (x - x.whole(1)).is_positive() {
        return Pair(x.call(Acosh), y);
    }
    let [angle, height] = arccosine_sizes(z);
    Pair(height, y.side() * angle)
}

/// The real part `u` of `atanh z`, from `tanh 2u = 2x/(1 + |z|²)`. Where that nears 1,
/// `e^(4u) - 1 = 4x/|1 - z|²` keeps the distance from the pole.
fn atanh_re(z: Pair<'_>) -> Real<'_> {
    let (Pair(x, y), one, is_left) = (z, z.0.whole(1), z.0.guess() < 0.0);
    if 16.0 * x.guess().abs() < 1.0 + z.guess_norm() {
        return (x.shifted(1) / (one + z.norm())).call(Atanh).shifted(-1);
    }
    let run = x.negated_if(is_left);
    (run.shifted(2) / Pair(one - run, y).norm()).call(Log1p).shifted(-2).negated_if(is_left)
}

/// The imaginary part `v` has `tan 2v = 2y/(1 - |z|²)`.
pub fn atanh(z: Pair) -> Pair {
    let Pair(x, y) = z;
    if is_on_unit_segment(z) {
        return Pair(x.call(Atanh), y);
    } else if x.is_zero() {
        return Pair(x, y.call(Atan));
    }
    Pair(atanh_re(z), Pair(-past_circle(z), y.shifted(1)).arg().shifted(-1))
}

pub fn atan(z: Pair) -> Pair {
    atanh(z.mirrored()).mirrored()
}

/// `atan(1/z)`. Put into the formulas of [`atanh`], `1/z` only changes two signs.
pub fn acot(z: Pair) -> Pair {
    let Pair(x, y) = z;
    if y.is_zero() {
        return Pair(x.call(Acot), y);
    }
    Pair(Pair(past_circle(z), x.shifted(1)).arg().shifted(-1), -atanh_re(z.mirrored()))
}
