//! The case that a seed and a number stand for.

use crate::argument::Argument;
use crate::mpfr::{floor, inverse, top};
use crate::shapes::{between, binary, exact, pick, respelt, size, special};
use emi::{Function, Precision, Rounding, Series, Unit};
use fastrand::Rng;
use rug::Float;
use std::fmt;

const ROUNDINGS: [Rounding; 5] =
    [Rounding::Nearest, Rounding::Floor, Rounding::Ceil, Rounding::Zero, Rounding::Away];

pub enum Task {
    /// Round in each of these ways, by this series and M if there is one.
    Round(Vec<Rounding>, Option<(Series, u64)>),
    /// Enclose, with each argument exact or with a radius this many bits below its size.
    Enclose(Option<u32>),
}

pub struct Case {
    pub function: Function,
    pub arguments: Vec<Argument>,
    pub unit: Unit,
    pub precision: Precision,
    /// About how many bits the result has.
    pub bits: u32,
    pub task: Task,
}

fn digits(bits: u32) -> u32 {
    bits * 3 / 10 + 1
}

/// A first argument near `x`, at which the value is very near a rounding boundary.
fn hard(rng: &mut Rng, case: &Case, [x, y]: [&Float; 2]) -> Option<Float> {
    let Case { function, unit, bits, .. } = *case;
    let zeros = [rng.u32(1..80), rng.u32(1..80), rng.u32(1..bits + 200)];
    let len = bits + 4 + pick(rng, &zeros);
    let mut value = floor(function, [x, y], unit, bits + 1).0;
    if !value.is_normal() || top(&value).abs() > 3000 {
        return None;
    }
    if let Precision::Digits(count) = case.precision {
        let text = format!("{:.*e}", count as usize, value);
        let text = if rng.bool() && count > 1 { text.replace('e', "5e") } else { text };
        value = Float::with_val(len + 8, Float::parse(text).ok()?);
    }
    Some(inverse(function, &value, y, unit, len)).filter(|x| x.is_normal() && top(x).abs() < 9000)
}

impl Case {
    /// `sizes` are the least and the most bits, if they are not the usual ones.
    pub fn new(rng: &mut Rng, functions: &[Function], sizes: Option<[u32; 2]>) -> Case {
        use Function::*;
        let function = pick(rng, functions);
        let bits =
            if let Some([least, most]) = sizes { between(rng, least, most) } else { size(rng) };
        let (on_balls, kind) = (rng.u32(..10) == 0, rng.u32(..20));
        let has_angle = matches!(function, Atan | Atan2 | Acot | Asin | Acos | Sin | Cos | Tan);
        let units = [Unit::Radians, Unit::Radians, Unit::Radians, Unit::Degrees, Unit::Turns];
        let unit = if has_angle && !on_balls { pick(rng, &units) } else { Unit::Radians };
        let in_decimal = !on_balls && rng.u32(..4) == 0;
        let precision = if in_decimal {
            Precision::Digits(digits(bits).into())
        } else {
            Precision::Bits(bits.into())
        };
        let task = if on_balls {
            Task::Enclose(rng.bool().then(|| rng.u32(..bits + 40)))
        } else {
            let roundings = if kind < 6 { ROUNDINGS.into() } else { vec![pick(rng, &ROUNDINGS)] };
            let by_series = function.takes_series() && bits < 2000 && rng.u32(..16) == 0;
            Task::Round(
                roundings,
                by_series.then(|| (pick(rng, &Series::ALL[1..4]), rng.u64(1..5))),
            )
        };
        let mut case = Case { function, arguments: Vec::new(), unit, precision, bits, task };

        let (mut x, y) = (binary(rng, function, unit, bits), binary(rng, Atan, unit, bits));
        if (2..6).contains(&kind) {
            x = hard(rng, &case, [&x, &y]).unwrap_or(x);
        }
        let odds = if in_decimal { 2 } else { 12 };
        let mut spell = |x| match kind {
            0 if rng.u32(..4) > 0 => special(rng),
            _ if !on_balls && rng.u32(..odds) == 0 => respelt(rng, x),
            _ => Argument::binary(x),
        };
        case.arguments = vec![spell(x), spell(y)];
        if kind == 1 && !on_balls {
            case.arguments = exact(rng, function, unit, bits).into();
        }
        case.arguments.truncate(function.arguments().len());
        if !on_balls && rng.u32(..8) == 0 {
            case.count_places();
        }
        case
    }

    /// Asks for places after the point instead, unless the part before it is very long.
    fn count_places(&mut self) {
        let ends: Vec<_> = self.arguments.iter().map(|x| x.ends(32).swap_remove(0)).collect();
        let (value, _) = floor(self.function, [&ends[0], &ends[ends.len() - 1]], self.unit, 32);
        if top(&value) < 5000 && !value.is_infinite() {
            self.precision = match self.precision {
                Precision::Digits(count) => Precision::Places(count - 1),
                _ => Precision::HexPlaces((self.bits / 4).into()),
            };
            self.bits += top(&value).max(0) as u32;
        }
    }
}

/// A long text with its middle left out.
pub fn abridged(text: &str) -> String {
    match text.len() {
        ..200 => text.into(),
        len => format!("{}…{}", &text[..60], &text[len - 40..]),
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let texts: Vec<_> = self.arguments.iter().map(|x| abridged(&x.text)).collect();
        write!(f, "{}({}) {:?} {:?}", self.function, texts.join(", "), self.precision, self.unit)?;
        match self.task {
            Task::Round(_, None) => Ok(()),
            Task::Round(_, Some((series, count))) => write!(f, " {series:?} M={count}"),
            Task::Enclose(None) => write!(f, " on exact balls"),
            Task::Enclose(Some(bits)) => write!(f, " on balls good to {bits} bits"),
        }
    }
}
