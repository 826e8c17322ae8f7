//! Checks rounded results: the value, its sign, and the direction of the rounding.

use crate::case::{Case, abridged};
use crate::truth::{Bounds, Position};
use emi::{Error, ErrorKind, Function, Number, Options, Rounded, Rounding, Series};
use rug::{Integer, integer::Order, ops::Pow};

macro_rules! dispatch {
    ($($variant:ident $name:ident($($argument:ident),+) $summary:literal $fields:tt)+) => {
        fn by_name(function: Function, all: &[Number], options: &Options) -> Result<Rounded, Error> {
            match (function, all) {
                $((Function::$variant, [$($argument),+]) => emi::$name($($argument,)+ options),)+
                _ => unreachable!("the arguments are counted"),
            }
        }
    };
}

emi_expr::for_each_function!(dispatch);

pub type Results = Vec<(Rounding, Result<Rounded, Error>)>;

pub fn by_emi(case: &Case, roundings: &[Rounding], series: Option<(Series, u64)>) -> Results {
    let numbers = case.arguments.iter().map(|x| x.text.parse().expect("it is a number"));
    let numbers: Vec<Number> = numbers.collect();
    let mut options = Options::new(case.precision).unit(case.unit);
    if let Some((series, count)) = series {
        options = options.series(series).subintervals(count);
    }
    let round = |&rounding: &Rounding| {
        (rounding, by_name(case.function, &numbers, &options.clone().round(rounding)))
    };
    roundings.iter().map(round).collect()
}

enum Expected {
    Refusal(ErrorKind),
    /// A zero, an infinity or NaN.
    Special(f64),
    OneOf(Vec<Position>),
    Unknown,
}

fn expected(case: &Case) -> Expected {
    let binaries = || case.arguments.iter().map(|x| x.as_binary());
    let length: u32 = case.arguments.iter().map(|x| x.length()).sum();
    let mut bits = case.bits + 40;
    loop {
        let ends: Vec<_> = case.arguments.iter().map(|x| x.ends(bits)).collect();
        let bounds = Bounds::new(case.function, &ends, case.unit, bits);
        let is_nan = bounds.low.is_nan();
        if is_nan && !binaries().flatten().any(|x| x.is_nan())
            || case.function == Function::Tan && bounds.is_exact() && bounds.low.is_infinite()
        {
            return Expected::Refusal(ErrorKind::Domain);
        }
        if is_nan || bounds.is_exact() && !bounds.low.is_normal() {
            return Expected::Special(bounds.low.to_f64());
        }
        if bounds.is_past_limits() && case.precision.is_relative() {
            return Expected::Refusal(ErrorKind::Limit);
        }
        match bounds.positions(case.precision) {
            Some(positions) if positions.len() == 1 => return Expected::OneOf(positions),
            _ if bits < 2 * (case.bits + length) + 200 => bits *= 3,
            positions => return positions.map_or(Expected::Unknown, Expected::OneOf),
        }
    }
}

fn is_at(ours: &Rounded, position: &Position, rounding: Rounding) -> bool {
    let (units, direction) = position.rounded(rounding);
    let digits = Integer::from_digits(&ours.significand().to_u64_digits().1, Order::Lsf);
    let power = |count: i64| Integer::from(position.base).pow(count.clamp(0, 1 << 26) as u32);
    let shift = ours.exponent() - position.exponent;
    ours.is_finite()
        && (ours.base(), ours.direction()) == (position.base, direction)
        && ours.is_sign_negative() == position.negative
        && digits * power(shift) == units * power(-shift)
}

/// Whether MPFR could decide the case, or else what is wrong.
pub fn check(case: &Case, results: &Results) -> Result<bool, String> {
    let expected = expected(case);
    for (rounding, result) in results {
        let is_right = match (&expected, result) {
            (Expected::Refusal(kind), Err(error)) => error.kind() == *kind,
            (Expected::Special(x), Ok(ours)) if x.is_nan() => ours.is_nan(),
            (Expected::Special(x), Ok(ours)) => {
                (ours.is_zero() || ours.is_infinite())
                    && ours.to_f64().to_bits() == x.to_bits()
                    && ours.direction().is_eq()
            }
            (Expected::OneOf(all), Ok(ours)) => all.iter().any(|one| is_at(ours, one, *rounding)),
            (Expected::Unknown, _) => true,
            _ => false,
        };
        if !is_right {
            let ours = match result {
                Ok(ours) => format!("{} ({:?})", abridged(&ours.to_string()), ours.direction()),
                Err(error) => format!("{:?}: {error}", error.kind()),
            };
            return Err(format!(
                "{rounding:?} gave {ours}, not {}",
                describe(&expected, *rounding)
            ));
        }
    }
    Ok(match expected {
        Expected::OneOf(all) => all.len() == 1,
        other => !matches!(other, Expected::Unknown),
    })
}

fn describe(expected: &Expected, rounding: Rounding) -> String {
    match expected {
        Expected::Refusal(kind) => format!("a refusal: {kind:?}"),
        Expected::Special(x) => x.to_string(),
        Expected::OneOf(all) => {
            let position @ Position { negative, base, exponent, .. } = &all[all.len() / 2];
            let (units, direction) = position.rounded(rounding);
            let units = abridged(&units.to_string_radix(if *base == 2 { 16 } else { 10 }));
            let sign = if *negative { "-" } else { "" };
            format!("{sign}{units}·{base}^{exponent} ({direction:?})")
        }
        Expected::Unknown => "anything".into(),
    }
}
