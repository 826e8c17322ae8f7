//! Random sizes, and arguments in the shapes that break functions.

use crate::argument::Argument;
use crate::mpfr::{circle, shifted, top};
use emi::{Function, Unit};
use fastrand::Rng;
use rug::float::{Constant, Special};
use rug::{Float, Integer, Rational, integer::Order, ops::Pow};

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// From `least` to `most`, evenly in the logarithm.
pub fn between(rng: &mut Rng, least: u32, most: u32) -> u32 {
    let ratio = f64::from(most + 1) / f64::from(least);
    ((f64::from(least) * ratio.powf(rng.f64())) as u32).clamp(least, most)
}

/// A precision. Many lie where it fills whole limbs, alone or with guard bits, and a thin tail
/// reaches 10^5.
pub fn size(rng: &mut Rng) -> u32 {
    match rng.u32(..10_000) {
        0..2 => between(rng, 20_000, 120_000),
        2..50 => between(rng, 3000, 20_000),
        50..3000 => {
            let (most, any) = (pick(rng, &[8, 24, 96]), rng.u32(..60));
            64 * between(rng, 1, most) + rng.u32(..=4) - 2 - pick(rng, &[0, 0, 24, 24, any])
        }
        3000..4000 => between(rng, 300, 3000),
        4000..5000 => rng.u32(1..12),
        _ => rng.u32(1..400),
    }
}

/// An integer of `len` bits: random, or in long runs of zeros and ones.
pub fn integer(rng: &mut Rng, len: u32) -> Integer {
    let mut value = Integer::new();
    if rng.u32(..4) == 0 {
        for _ in 0..rng.u32(1..8) {
            let edge = rng.u32(..=len);
            value ^= (Integer::from(1) << pick(rng, &[edge, len - (len - edge) / 64 * 64])) - 1;
        }
    } else {
        let limbs: Vec<u64> = (0..len.div_ceil(64)).map(|_| rng.u64(..)).collect();
        value = Integer::from_digits(&limbs, Order::Lsf).keep_bits(len);
    }
    value | (Integer::from(1) << (len - 1))
}

/// A number of `len` bits and either sign, just below `2^top` in size.
fn float(rng: &mut Rng, len: u32, top: i64) -> Float {
    shifted(Float::with_val(len, integer(rng, len)), top - i64::from(len)) * pick(rng, &[1, -1])
}

/// A point where some method changes course, or some function has a zero or a pole.
fn landmark(rng: &mut Rng, function: Function, unit: Unit, bits: u32) -> Float {
    let len = pick(rng, &[1, 2, 3, 6, 12, 30, 70]);
    let multiple = Float::with_val(bits, integer(rng, len));
    let is_circular = matches!(function, Function::Sin | Function::Cos | Function::Tan);
    match (rng.u32(..if is_circular { 8 } else { 5 }), circle(unit)) {
        (0 | 1, _) => Float::with_val(bits, 1),
        (2, _) => multiple * Float::with_val(bits, Constant::Log2),
        (3, _) => {
            let len = rng.u32(1..=32);
            Float::with_val(bits, integer(rng, len)) >> (len - 1 + rng.u32(..4))
        }
        (4, _) => {
            let step = Float::with_val(bits, rng.u32(1..256)) >> (8 * rng.u32(1..4));
            let maps = [Float::exp, Float::ln_1p, Float::atan, Float::tan, Float::sqrt];
            pick(rng, &maps)(step)
        }
        (_, Some(circle)) => multiple * circle / pick(rng, &[4, 8, 12]),
        (_, None) => (multiple * Float::with_val(bits, Constant::Pi)) >> rng.u32(1..3),
    }
}

/// A binary argument, mostly within the domain.
pub fn binary(rng: &mut Rng, function: Function, unit: Unit, bits: u32) -> Float {
    let lengths = [bits, bits, bits, size(rng).min(4 * bits + 200), rng.u32(1..12), 53];
    let (len, reach) = (pick(rng, &lengths), i64::from(bits));
    let x = match rng.u32(..20) {
        0..8 => {
            let top = rng.i64(-3..=3);
            float(rng, len, top)
        }
        8..13 => {
            // A series loses a term where the argument passes `2^(-bits/n)`.
            let edge = -reach / rng.i64(1..6) + rng.i64(-34..4);
            // MPFR reduces a huge angle in full, and in other units works out far too many bits.
            let is_circular = matches!(function, Function::Sin | Function::Cos | Function::Tan);
            let most = if unit == Unit::Radians { 900_000_000 } else { 5000 };
            let far = rng.i64(-most..if is_circular { 5000 } else { most });
            let wide = [rng.i64(-70..70), rng.i64(-3 * reach..=reach), rng.i64(-3000..3000)];
            let tops = [edge, wide[0], wide[0], wide[1], wide[2], rng.i64(3..14), far];
            let top = pick(rng, &tops);
            float(rng, len, top)
        }
        _ => {
            let zeros = [rng.u32(1..70), rng.u32(1..=bits), rng.u32(1..=2 * bits + 70)];
            let zeros = pick(rng, &zeros);
            let total = pick(rng, &[len.max(2), zeros + len]);
            let point = landmark(rng, function, unit, total);
            let offset = float(rng, len, top(&point) - i64::from(zeros));
            (point + offset) * pick(rng, &[1, -1])
        }
    };
    if rng.u32(..50) == 0 { x } else { into_domain(rng, function, x) }
}

fn into_domain(rng: &mut Rng, function: Function, x: Float) -> Float {
    use Function::*;
    let is_large = *x.as_abs() > 1;
    match function {
        Asin | Acos | Atanh if is_large => x.recip(),
        Acosh if !is_large => x.abs().recip(),
        Log1p if !is_large => x,
        Ln | Log1p | Log2 | Log10 | Sqrt | Acosh => x.abs(),
        Pow if rng.u32(..8) > 0 => x.abs(),
        _ => x,
    }
}

/// A decimal or a fraction that is about as near to `x` as its last bit.
pub fn respelt(rng: &mut Rng, x: Float) -> Argument {
    if !x.is_normal() || top(&x).abs() > 5000 {
        return Argument::binary(x);
    }
    let exact = x.to_rational().expect("it is finite");
    let last = top(&x) - i64::from(x.prec());
    if rng.bool() {
        let exponent = (last as f64 * std::f64::consts::LOG10_2).floor() as i32;
        let digits = (exact / Rational::from(10).pow(exponent)).round();
        return Argument::decimal(digits.into_numer_denom().0, exponent);
    }
    let denominator = integer(rng, (1 - last).max(2) as u32);
    Argument::fraction((exact * &denominator).round() / denominator)
}

pub fn special(rng: &mut Rng) -> Argument {
    let sizes = [0.0, 0.0, 1.0, 1.0, 0.5, 2.0, 3.0, f64::INFINITY];
    let x = Float::with_val(2, pick(rng, &sizes)) * pick(rng, &[1, -1]);
    Argument::binary(if rng.u32(..16) == 0 { Float::with_val(2, Special::Nan) } else { x })
}

/// Arguments at which the value is often rational, and often a tie; or else short fractions.
pub fn exact(rng: &mut Rng, function: Function, unit: Unit, bits: u32) -> [Argument; 2] {
    let len = [rng.u32(1..8), rng.u32(1..8), bits.min(3000) + 1];
    let len = pick(rng, &len);
    let scale = Rational::from(pick(rng, &[2, 2, 10, 10, 3, 239])).pow(rng.i32(-4..3));
    let (root, sign) = (scale * integer(rng, len), pick(rng, &[1, -1]));
    let mut second = root.clone() * pick(rng, &[1, -1]);
    let first = match (function, circle(unit)) {
        (Function::Sqrt, _) => root.square(),
        (Function::Cbrt, _) => root.pow(3) * sign,
        (Function::Log2, _) => Rational::from(2).pow(rng.i32(-300..300)),
        (Function::Log10, _) => Rational::from(10).pow(rng.i32(-300..300)),
        (Function::Pow, _) => {
            let degree = pick(rng, &[1, 1, 2, 2, 3, 4, 5, 8]);
            second = Rational::from((rng.i32(-6..12), degree));
            root.pow(degree) * if degree == 1 { sign } else { 1 }
        }
        (Function::Hypot, _) => {
            let (m, n) = (rng.i32(1..20), rng.i32(1..20));
            second *= 2 * m * n;
            root * (m * m - n * n)
        }
        (Function::Sin | Function::Cos | Function::Tan, Some(circle)) => {
            Rational::from((integer(rng, len) * circle * sign, 24))
        }
        (Function::Asin | Function::Acos | Function::Atanh, _) if root > 1 => root.recip() * sign,
        _ => root * sign,
    };
    [first, second].map(Argument::fraction)
}
