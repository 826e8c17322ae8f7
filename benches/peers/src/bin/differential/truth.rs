//! MPFR's bounds on a value, and the rounded results that follow from them.

use crate::mpfr::{floor, shifted, top};
use emi::{Function, Precision, Rounding, Unit};
use rug::ops::{DivAssignRound, MulAssignRound, Pow, PowAssignRound};
use rug::{Float, Integer, float::Round};
use std::cmp::Ordering;

/// The binary exponent of 10^(10^15), past which emi refuses a result.
const MOST_TOP: i64 = 3_321_928_094_887_000;

/// The value equals both ends, or lies strictly between them.
pub struct Bounds {
    pub low: Float,
    pub high: Float,
}

impl Bounds {
    /// For a function that is monotone in each argument between that argument's `ends`.
    pub fn new(function: Function, ends: &[Vec<Float>], unit: Unit, bits: u32) -> Bounds {
        let corner = |x, y| {
            let (low, is_exact) = floor(function, [x, y], unit, bits);
            let mut high = low.clone();
            if !is_exact {
                high.next_up();
            }
            Bounds { low, high }
        };
        let seconds = ends.get(1).map_or(&ends[0][..1], |ends| ends);
        let corners = ends[0].iter().flat_map(|x| seconds.iter().map(move |y| corner(x, y)));
        let hull =
            |a: Bounds, b: Bounds| Bounds { low: a.low.min(&b.low), high: a.high.max(&b.high) };
        corners.reduce(hull).expect("there is a corner")
    }

    pub fn is_exact(&self) -> bool {
        self.low == self.high
    }

    pub fn is_past_limits(&self) -> bool {
        top(&self.low).abs().max(top(&self.high).abs()) > MOST_TOP
    }

    /// The bounds on twice the size of the value, in units of `base^exponent`.
    fn halves(&self, base: u32, exponent: i64) -> [Float; 2] {
        let [low, high] = [&self.low, &self.high].map(|end| end.clone().abs());
        let [least, most] = if low < high { [low, high] } else { [high, low] };
        let scaled = |mut x: Float, way, other_way| {
            if base == 10 {
                // The products are exact unless the power is far longer than the bounds.
                x.set_prec(x.prec() + 3 * exponent.unsigned_abs().min(x.prec().into()) as u32);
                let mut power = Float::with_val(x.prec(), 5);
                let power_way = if exponent < 0 { way } else { other_way };
                power.pow_assign_round(&Integer::from(exponent.abs()), power_way);
                _ = if exponent < 0 {
                    x.mul_assign_round(power, way)
                } else {
                    x.div_assign_round(power, way)
                };
            }
            shifted(x, 1 - exponent)
        };
        [scaled(least, Round::Down, Round::Up), scaled(most, Round::Up, Round::Down)]
    }

    /// Where a finite value other than zero may lie: one place if the bounds decide it, and three
    /// if they hold one rounding boundary.
    pub fn positions(&self, precision: Precision) -> Option<Vec<Position>> {
        let negative = self.low < 0;
        if negative && self.high > 0 || !self.low.is_finite() || !self.high.is_finite() {
            return None;
        }
        let least = if negative { &self.high } else { &self.low };
        let (base, mut exponent) = match precision {
            Precision::Places(count) => (10, -(count as i64)),
            Precision::HexPlaces(count) => (2, -4 * count as i64),
            _ if least.is_zero() => return None,
            Precision::Bits(count) => (2, top(least) - count as i64),
            Precision::Digits(count) => {
                let log = Float::with_val(96, top(least) - 1) * Float::with_val(96, 2).log10();
                (10, log.floor().to_f64() as i64 + 1 - count as i64)
            }
            _ => unimplemented!("{precision:?}"),
        };
        let [mut low, mut high] = self.halves(base, exponent);
        if let Precision::Digits(count) = precision
            && low >= Integer::from(10).pow(count as u32) * 2
        {
            exponent += 1;
            [low, high] = self.halves(base, exponent);
        }
        let at = |halves, on_grid| Position { negative, base, exponent, halves, on_grid };
        let first = low.to_integer_round(Round::Down)?.0;
        let last = high.to_integer_round(Round::Up)?.0 - 1;
        if low == high || first == last {
            return Some(vec![at(first, low == high && low.is_integer())]);
        }
        // Above a power of the base, significant digits lie on a coarser grid.
        let above = match precision {
            Precision::Digits(count) | Precision::Bits(count)
                if last == Integer::from(base).pow(count as u32) * 2 =>
            {
                Position { exponent: exponent + 1, ..at(Integer::clone(&last) / base, false) }
            }
            _ => at(Integer::clone(&last), false),
        };
        (first.clone() + 1 == last).then(|| vec![at(first, false), at(last, true), above])
    }
}

/// The value's size is `halves` halves of `base^exponent`, or else less than one half more.
pub struct Position {
    pub negative: bool,
    pub base: u32,
    pub exponent: i64,
    halves: Integer,
    on_grid: bool,
}

impl Position {
    /// The size in units, and how the result compares with the value.
    pub fn rounded(&self, rounding: Rounding) -> (Integer, Ordering) {
        let units = self.halves.clone() >> 1u32;
        if self.on_grid && self.halves.is_even() {
            return (units, Ordering::Equal);
        }
        let away = match rounding {
            Rounding::Nearest => self.halves.is_odd() && (!self.on_grid || units.is_odd()),
            Rounding::Floor => self.negative,
            Rounding::Ceil => !self.negative,
            _ => rounding == Rounding::Away,
        };
        let direction = if away == self.negative { Ordering::Less } else { Ordering::Greater };
        (units + u32::from(away), direction)
    }
}
