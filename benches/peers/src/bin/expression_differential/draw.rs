//! Random text, with an interval around its value.

use crate::interval::{Interval, Unary};
use fastrand::Rng;
use gmp_mpfr_sys::mpfr;

const ORDINARY: [&str; 8] = ["1", "2", "3", "0.5", "0.1", "7.25", "100", "0.999999999999999999999"];

/// Around the limits on results, on exact powers, on balls and on written exponents.
const EXTREME: [&str; 14] = [
    "1e30",
    "1e-30",
    "1e-400",
    "1e9",
    "1e15",
    "2.302585e15",
    "2.3025851e15",
    "1e16",
    "4e16",
    "1e17",
    "1e-17",
    "1e999999999",
    "1e-999999999",
    "0x1p-1000000000",
];

const MONOTONIC: [(&str, Unary); 12] = [
    ("exp", mpfr::exp),
    ("expm1", mpfr::expm1),
    ("sinh", mpfr::sinh),
    ("tanh", mpfr::tanh),
    ("atan", mpfr::atan),
    ("asinh", mpfr::asinh),
    ("cbrt", mpfr::cbrt),
    ("sqrt", mpfr::sqrt),
    ("asin", mpfr::asin),
    ("acos", mpfr::acos),
    ("floor", mpfr::rint_floor),
    ("-", mpfr::neg),
];

/// Gives nothing unless the intervals prove that every part has a value.
pub fn expression(rng: &mut Rng, depth: u32) -> Option<(String, Interval)> {
    if depth == 0 {
        let text = match rng.u8(..9) {
            0 => return Some(("pi".into(), Interval::pi())),
            1..5 => ORDINARY[rng.usize(..ORDINARY.len())],
            _ => EXTREME[rng.usize(..EXTREME.len())],
        };
        let text = format!("{}{text}", ["", "", "-"][rng.usize(..3)]);
        return Some((format!("({text})"), Interval::new(&text)));
    }
    let (u, x) = expression(rng, depth - 1)?;
    if rng.bool() {
        let (name, value) = function(rng, &x);
        return Some((format!("({name}({u}))"), value?));
    }
    let other_depth = rng.u32(..depth);
    let (mut left, mut right) = ((u, x), expression(rng, other_depth)?);
    if rng.bool() {
        std::mem::swap(&mut left, &mut right);
    }
    let ((u, x), (v, y)) = (left, right);
    Some(match rng.u8(..10) {
        0 | 1 => (format!("({u}+{v})"), x.zip(&y, mpfr::add)?),
        2 => (format!("({u}-{v})"), x.zip(&y, mpfr::sub)?),
        3 | 4 => (format!("({u}*{v})"), x.zip(&y, mpfr::mul)?),
        5 | 6 => (format!("({u}/{v})"), x.divided_by(&y)?),
        7 => (format!("({u}^{v})"), x.above(0)?.zip(&y, mpfr::pow)?),
        8 => (format!("max({u},{v})"), x.zip(&y, mpfr::max)?),
        _ => {
            let exponent = ["2", "-3", "100000000000000001", "-1e17"][rng.usize(..4)];
            let power = x.without_zero()?.zip(&Interval::new(exponent), mpfr::pow)?;
            (format!("({u}^{exponent})"), power)
        }
    })
}

fn function(rng: &mut Rng, x: &Interval) -> (&'static str, Option<Interval>) {
    match rng.usize(..MONOTONIC.len() + 9) {
        0 => ("ln", x.above(0).and_then(|x| x.map(mpfr::log))),
        1 => ("log1p", x.above(-1).and_then(|x| x.map(mpfr::log1p))),
        2 => ("abs", Some(x.abs())),
        3 => ("cosh", x.abs().map(mpfr::cosh)),
        4 => ("sech", x.abs().map(mpfr::cosh).and_then(|y| Interval::new("1").divided_by(&y))),
        5 => ("csch", x.map(mpfr::sinh).and_then(|y| Interval::new("1").divided_by(&y))),
        6 => ("sin", x.wave(mpfr::sin)),
        7 => ("cos", x.wave(mpfr::cos)),
        8 => ("exp", x.map(mpfr::exp)),
        other => (MONOTONIC[other - 9].0, x.map(MONOTONIC[other - 9].1)),
    }
}
