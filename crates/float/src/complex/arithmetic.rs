//! Products and quotients, with each part rounded once.

use super::nearest::{
    GUARD_BITS, from_ball, from_complex_ball, from_expr, to_complex_ball, to_expr,
};
use super::number::{Complex, copied};
use super::quick::{Work, quickly};
use crate::Float;
use crate::arithmetic::{Head, Parts, Quotient, dot};
use crate::operand::Storage;
use emi_fixed::Ball;
use emi_fixed::engine::Product::{Minus, Plus};
use emi_fixed::engine::{ComplexBall, Field, sums_of_products};

/// From this many bits on, the top halves of four products are faster than the whole ones.
const HIGH_BITS: u64 = 1500;
/// From here on, it is faster still to transform each part once.
const SHARED_BITS: u64 = 12_000;

type Both<'a> = [Parts<'a>; 2];

fn is_finite(z: Both) -> bool {
    z.iter().all(|part| part.head.is_finite())
}

fn is_infinite(z: Both) -> bool {
    z.iter().any(|part| part.head.is_infinite())
}

pub fn conjugate([re, im]: Both) -> Both {
    [re, im.negated_if(true)]
}

/// `(ac - bd) + (ad + bc)i`, by the rules of real arithmetic for zeros and infinities.
fn by_formula([a, b]: Both, [c, d]: Both, bits: u64) -> Complex {
    Complex {
        re: Float::build(bits, |target| dot(target, [a, c], [b.negated_if(true), d])),
        im: Float::build(bits, |target| dot(target, [a, d], [b, c])),
    }
}

/// The direction of an infinite number, whose parts are ±1 and ±0. Any other only loses its NaN.
fn direction(z: Both) -> Both {
    z.map(|part| match part.head {
        head if head.is_infinite() => Parts::ONE.negated_if(head.is_negative()),
        head if head.is_nan() || is_infinite(z) => Parts::special(Head::zero(head.is_negative())),
        _ => part,
    })
}

/// `scale` times the product of two directions. The scale is a zero or an infinity, so only signs count.
fn scaled_directions(z: Both, w: Both, scale: f64, bits: u64) -> Complex {
    let Complex { re, im } = by_formula(direction(z), direction(w), bits);
    let scaled = |part: Float| if part.is_zero() { part } else { part.signum() } * scale;
    Complex { re: scaled(re), im: scaled(im) }
}

/// The exact product, unless the parts of a factor differ so much in size that it would be long.
fn by_shared_transforms(z: &ComplexBall, w: &ComplexBall, bits: u64) -> Option<ComplexBall> {
    let aligned = |ComplexBall { re, im }: &ComplexBall| {
        let grid = re.exponent().min(im.exponent());
        let is_short = (re.top().max(im.top()) - grid) as u64 <= bits + bits / 8;
        is_short.then(|| ([re, im].map(|part| part.mid_on_grid(grid).0), grid))
    };
    let (([a, b], left), ([c, d], right)) = (aligned(z)?, aligned(w)?);
    let sums = sums_of_products([&[Plus(&a, &c), Minus(&b, &d)], &[Plus(&a, &d), Plus(&b, &c)]]);
    let [re, im] = sums.map(|sum| Ball::exact(sum, left + right));
    Some(ComplexBall { re, im })
}

/// The product of balls around two numbers, to so many bits.
fn product_of_balls(z: &ComplexBall, w: &ComplexBall, bits: u64) -> ComplexBall {
    let shared = (bits >= SHARED_BITS).then(|| by_shared_transforms(z, w, bits));
    shared.flatten().unwrap_or_else(|| Field::mul(z, w, bits))
}

pub fn product(z: Both, w: Both, bits: u64) -> Complex {
    if let Some(product) = quickly(Work::Product, z, w, bits) {
        return product;
    } else if bits >= HIGH_BITS && [z, w].as_flattened().iter().all(|part| part.head.is_ordinary())
    {
        let ball = product_of_balls(&to_complex_ball(z), &to_complex_ball(w), bits + GUARD_BITS);
        if let Some(product) = from_complex_ball(&ball, bits) {
            return product;
        }
    }
    let product = by_formula(z, w, bits);
    if product.re.is_nan() && product.im.is_nan() && (is_infinite(z) || is_infinite(w)) {
        return scaled_directions(z, w, f64::INFINITY, bits);
    }
    product
}

pub fn quotient(z: Both, w: Both, bits: u64) -> Complex {
    if let Some(quotient) = quickly(Work::Quotient, z, w, bits) {
        return quotient;
    } else if w.iter().all(|part| part.head.is_zero()) {
        let [re, im] = z.map(|part| Float::compute::<Quotient>(part, w[0], bits));
        return Complex { re, im };
    } else if !is_finite(z) || !is_finite(w) {
        let scale = match (is_infinite(z) && is_finite(w), is_finite(z) && is_infinite(w)) {
            (true, _) => f64::INFINITY,
            (_, true) => 0.0,
            _ => f64::NAN,
        };
        return scaled_directions(z, conjugate(w), scale, bits);
    }
    let (dividend, divisor, working) =
        (to_complex_ball(z), to_complex_ball(conjugate(w)), bits + GUARD_BITS);
    let above = product_of_balls(&dividend, &divisor, working);
    let norm = divisor.re.square(working).add(&divisor.im.square(working), working);
    let part = |above: &Ball| from_ball(&above.div(&norm, working).ok()?, bits);
    let (mut quotient, are_zero) = match part(&above.re).zip(part(&above.im)) {
        Some((re, im)) => {
            (Complex { re, im }, [&above.re, &above.im].map(|part| part.size_above().is_zero()))
        }
        None => {
            let exact = from_expr(&(to_expr(&dividend) / to_expr(&to_complex_ball(w))), bits);
            let nan = || copied(Parts::special(Head::NAN), bits);
            exact.unwrap_or_else(|_| (Complex { re: nan(), im: nan() }, [false; 2]))
        }
    };
    // An exact zero has the sign of the dividend's part.
    if are_zero.contains(&true) {
        let Complex { re, im } = by_formula(z, conjugate(w), bits);
        quotient.re = if are_zero[0] { re } else { quotient.re };
        quotient.im = if are_zero[1] { im } else { quotient.im };
    }
    quotient
}
