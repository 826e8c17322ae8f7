//! The principal power `exp(w·ln z)`.

use super::inverse::{logarithm, sqrt};
use super::pair::Pair;
use crate::function::Function::{Exp, Ln, Pow};

/// Up to here a whole power is found by squaring, which keeps a Gaussian rational exact.
const MOST_SQUARED: u64 = 1 << 20;

pub fn whole_power(z: Pair, exponent: i64) -> Pair {
    let size = exponent.unsigned_abs();
    let Some(squarings) = size.checked_ilog2() else { return Pair::real(z.0.whole(1)) };
    let base = if exponent < 0 { z.recip() } else { z };
    (0..squarings).rev().fold(base, |power, bit| match size >> bit & 1 {
        0 => power.square(),
        _ => power.square() * base,
    })
}

pub fn pow<'a>(z: Pair<'a>, w: Pair<'a>) -> Pair<'a> {
    let Pair(c, d) = w;
    let halves = c.halves().filter(|_| d.is_zero());
    let is_whole = halves.is_some_and(|halves| halves % 2 == 0);
    if z.1.is_zero() && d.is_zero() && (is_whole || z.0.is_zero() || z.0.is_positive()) {
        return Pair(z.0.call_with(Pow, c), d);
    }
    match halves.filter(|halves| halves.unsigned_abs() <= 2 * MOST_SQUARED) {
        Some(halves) if is_whole => whole_power(z, halves / 2),
        Some(halves @ (-1 | 1)) => whole_power(sqrt(z), halves),
        Some(halves) => whole_power(z, halves.div_euclid(2)) * sqrt(z),
        None if z.is_zero() && c.is_positive() => z,
        None if d.is_zero() => Pair::polar(z.norm().call_with(Pow, c.shifted(-1)), c * z.arg()),
        None => {
            let Pair(growth, angle) = w * logarithm(z, Ln);
            Pair::polar(growth.call(Exp), angle)
        }
    }
}
