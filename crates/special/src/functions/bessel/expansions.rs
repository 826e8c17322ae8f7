//! The formulas of [`series`](super::series) and [`asymptotic`](super::asymptotic), cut off with a remainder,
//! for the ends of an integral.

use super::super::gamma::{DIGAMMA, GAMMA};
use super::super::incomplete_gamma::{symbolic_power, terms_past};
use super::kind::Kind;
use crate::domain::small_whole;
use emi_elementary::engine::Facts;
use emi_elementary::engine::functions::{COS, EXP, LN, SIN, SQRT};
use emi_elementary::engine::{Place, Symbol};

/// `regular` has the facts of `J` for `J` and `Y`, and otherwise those of `I`.
pub(super) fn expansion<'a>(
    kind: Kind,
    regular: &'static Facts,
    order: Symbol<'a>,
    x: Symbol<'a>,
    place: Place,
    terms: usize,
) -> Option<Symbol<'a>> {
    let whole = order.known().and_then(|order| small_whole(&order));
    match place {
        Place::Tiny => near_zero(kind, regular, order, whole, x, terms_past(order, terms)?),
        Place::Far { negative: false } => Some(far_out(kind, order, x, 2 * terms as i64 + 1)),
        Place::Far { negative: true } if kind.is_regular() => {
            let value = far_out(kind, order, -x, 2 * terms as i64 + 1);
            Some(if whole? % 2 == 0 { value } else { -value })
        }
        _ => None,
    }
}

/// For `|x| <= 1/2`, each term past the order is at most 1/16 of the one before, and a weight `h` is at most 2
/// more than the one before. So the rest is between 0 and 2 times its first term; with the weights, it is
/// at most `2·(h + 1)` times that in size.
fn near_zero<'a>(
    kind: Kind,
    regular: &'static Facts,
    order: Symbol<'a>,
    whole: Option<i64>,
    x: Symbol<'a>,
    count: i64,
) -> Option<Symbol<'a>> {
    let half = x.halved();
    let w = if kind.oscillates() { -half * half } else { half * half };
    let Some(n) = whole else {
        let pi = x.pi();
        // Whatever is written is evaluated, so `J` and `I` must not name themselves.
        let (own, other) = (|| regular.of_pair(order, x), || regular.of_pair(-order, x));
        return Some(match kind {
            Kind::Y => (own() * COS.of(pi * order) - other()) / SIN.of(pi * order),
            Kind::K => (pi * (other() - own()) / SIN.of(pi * order)).halved(),
            _ => {
                let sum =
                    (1..=count).rev().fold(2 * x.theta(), |sum, k| 1 + w * sum / (k * (order + k)));
                symbolic_power(half, order) / GAMMA.of(order + 1) * sum
            }
        });
    };
    let (negative, n) = (n < 0 && n % 2 != 0 && kind.oscillates(), n.abs());
    let factor = (1..=n).fold(x.number(1), |factor, k| factor * half / k);
    let sum = (1..=count).rev().fold(2 * x.theta(), |sum, k| 1 + w * sum / (k * (n + k)));
    let value = if kind.is_regular() {
        factor * sum
    } else {
        let harmonic = |k: i64| (1..=k).fold(x.number(0), |sum, j| sum + x.number(1) / j);
        let weight = |k: i64| harmonic(k) + harmonic(n + k);
        let rest = (weight(count) + 1) * (4 * x.theta() - 2);
        let weighted =
            (1..=count).rev().fold(rest, |sum, k| weight(k - 1) + w * sum / (k * (n + k)));
        let g = factor * (2 * (LN.of(half) - DIGAMMA.of(x.number(1))) * sum - weighted);
        let finite = (1..n).rev().fold(x.number(1), |sum, k| 1 + w * sum / (k * (k - n)));
        let f = if n == 0 { x.number(0) } else { finite / (factor * n) };
        match kind {
            Kind::Y => (g - f) / x.pi(),
            _ => if n % 2 == 0 { f - g } else { f + g }.halved(),
        }
    };
    Some(if negative { -value } else { value })
}

fn far_out<'a>(kind: Kind, order: Symbol<'a>, x: Symbol<'a>, count: i64) -> Symbol<'a> {
    let (square, either) = (4 * order * order, || 2 * x.theta() - 1);
    // The terms of `S(-1/2x)`, summed by their index modulo 4.
    let (mut term, mut sums) = (x.number(1), [x.number(0); 4]);
    for k in 0..count {
        sums[k as usize % 4] = sums[k as usize % 4] + term;
        term = term * (square - (2 * k + 1) * (2 * k + 1)) / (8 * (k + 1) * x);
    }
    let (growth, scale) = (EXP.of((square + 1) / (4 * x)), 1 / SQRT.of(2 * x.pi() * x));
    let ([a, b, c, d], rest) = (sums, || 2 * growth * term * either());
    let phase = x - x.pi() * (2 * order + 1) / 4;
    match kind {
        Kind::J => 2 * scale * ((a - c) * COS.of(phase) - (b - d) * SIN.of(phase) + rest()),
        Kind::Y => 2 * scale * ((a - c) * SIN.of(phase) + (b - d) * COS.of(phase) + rest()),
        Kind::K => x.pi() * scale * EXP.of(-x) * (a + b + c + d + rest()),
        Kind::I => {
            scale
                * (EXP.of(x) * (a - b + c - d + (count + 1) * growth * rest())
                    + EXP.of(-x) * growth * growth * either())
        }
    }
}
