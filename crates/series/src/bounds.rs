//! Quick bounds on the exponential, for error terms.
//!
//! They use only the four basic operations on `f64`, each right to a part in 2^53, which the
//! margins cover many times over.

use core::f64::consts::{LN_2, LOG2_E};
use emi_fixed::engine::Mag;

const MARGIN: f64 = 1e-12;

/// The exact value of a magnitude between 2^-900 and 2^900.
fn to_f64(x: Mag) -> f64 {
    let (mantissa, exponent) = x.parts();
    mantissa as f64 * f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// At least `value·2^exponent`, for a value from 1 to 4 with a few rounding errors.
fn above(value: f64, exponent: i64) -> Mag {
    Mag::above((value * (1u64 << 36) as f64) as u64 + 2, exponent - 36)
}

/// At least `(e^x - 1)/x` for `0 <= x <= 1`, since `1/5! + 1/6! + … < 0.01`.
fn slope(x: f64) -> f64 {
    1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x * 0.01)))
}

/// At least `e^x - 1`.
pub fn expm1_above(x: Mag) -> Mag {
    match x.ceiling_log2() {
        ..-30 => x * above(1.0 + 1e-9, 0),
        -30..=0 => x * above(slope(to_f64(x)), 0),
        1..=58 => {
            let twos = to_f64(x) * (LOG2_E + MARGIN);
            let whole = twos as i64;
            let rest = (twos - whole as f64) * LN_2;
            let one = if whole < 30 { 1.0 / (1 << whole) as f64 } else { 0.0 };
            above(2.0 * (1.0 + rest * slope(rest) - one), whole - 1)
        }
        _ => Mag::INFINITE,
    }
}

/// At least `e^x`.
pub fn exp_above(x: Mag) -> Mag {
    expm1_above(x) + Mag::power_of_two(0)
}

/// A power of two that is at most `e^x`.
pub fn exp_below(x: Mag) -> Mag {
    match x.ceiling_log2() {
        ..0 => Mag::power_of_two(0),
        0..=58 => Mag::power_of_two((to_f64(x) * (LOG2_E - MARGIN)) as i64),
        _ => Mag::power_of_two(1 << 58),
    }
}

/// At least `|e^z|` for every complex `z` within `reach` of a value in `x`.
pub fn exp_near(x: &emi_fixed::Ball, reach: Mag) -> Mag {
    let (mid, exponent, radius) = x.parts();
    if !mid.is_negative() {
        return exp_above(x.size_above() + reach);
    }
    let (size, reach) = (Mag::below_int(mid, exponent), reach + radius);
    if size > reach {
        Mag::power_of_two(0).div_above(exp_below(size.sub_below(reach)))
    } else if reach.ceiling_log2() > 58 {
        Mag::INFINITE
    } else {
        exp_above(reach).div_above(exp_below(size))
    }
}
