//! Seeded expressions against fractions, plain ball arithmetic, and the single functions.

use emi_expr::Precision::{Bits, Digits, Places};
use emi_expr::{Ball, BigRational, Expr, Function, Number, Options, Rounding, Unit, eval};
use emi_fixed::engine::Context;
use fastrand::Rng;
use num_traits::{Signed, Zero};

const ROUNDINGS: [Rounding; 3] = [Rounding::Nearest, Rounding::Floor, Rounding::Ceil];

/// Text, and its value unless it divides by zero.
fn fraction(rng: &mut Rng, depth: u32) -> (String, Option<BigRational>) {
    if depth == 0 {
        let (tenths, ten) = (rng.i32(0..30), 10.into());
        return (format!("{tenths}e-1"), Some(BigRational::new(tenths.into(), ten)));
    }
    let ((left, a), (right, b)) = (fraction(rng, depth - 1), fraction(rng, depth / 2));
    let both = a.clone().zip(b);
    match rng.u8(..8) {
        0 => (format!("({left}+{right})"), both.map(|(a, b)| a + b)),
        1 => (format!("({left}-{right})"), both.map(|(a, b)| a - b)),
        2 => (format!("({left}*{right})"), both.map(|(a, b)| a * b)),
        3 => (format!("({left}/{right})"), both.filter(|(_, b)| !b.is_zero()).map(|(a, b)| a / b)),
        4 => (format!("min({left},{right})"), both.map(|(a, b)| a.min(b))),
        5 => (format!("ceil({left})"), a.map(|a| a.ceil())),
        6 => (format!("sqrt({left}^2)"), a.map(|a| a.abs())),
        _ => (format!("(-{left}^3)"), a.map(|a| -a.pow(3))),
    }
}

#[test]
fn fractions_are_exact() {
    let mut rng = Rng::with_seed(1);
    for round in 0..3000 {
        let (text, value) = fraction(&mut rng, 1 + round % 5);
        let (precision, mode) = (Digits(rng.u64(1..6)), ROUNDINGS[rng.usize(..3)]);
        let expected =
            value.map(|value| Number::from(value).round(precision, mode).unwrap().into());
        assert_eq!(eval(&text, Options::new(precision).round(mode)).ok(), expected, "{text}");
    }
}

const BITS: u64 = 600;

/// An expression, and its value by ball arithmetic with no identities, if that gives one.
fn real(rng: &mut Rng, depth: u32) -> (Expr, Option<Ball>) {
    if depth == 0 {
        let whole = rng.i32(1..7);
        return match rng.u8(..4) {
            0 => (Expr::pi(), emi_series::pi(BITS, Context::NONE).ok()),
            1 => (Expr::from(whole).sqrt(), Ball::from(whole).sqrt(BITS).ok()),
            _ => (whole.into(), Some(whole.into())),
        };
    }
    let ((x, a), (y, b)) = (real(rng, depth - 1), real(rng, depth / 2));
    let both = a.zip(b).filter(|(a, b)| a.top() < 20 && b.top() < 20);
    match rng.u8(..7) {
        0 => (x + y, both.map(|(a, b)| a.add(&b, BITS))),
        1 => (x - y, both.map(|(a, b)| a.sub(&b, BITS))),
        2 => (x * y, both.map(|(a, b)| a.mul(&b, BITS))),
        3 => (x / y, both.and_then(|(a, b)| a.div(&b, BITS).ok())),
        _ => {
            let function = Function::ALL[rng.usize(..Function::ALL.len())];
            let text = match function.arguments().len() {
                1 => format!("{function}({x})"),
                _ => format!("{function}({x}, {y})"),
            };
            let count = function.arguments().len();
            let value = |(a, b)| {
                function.definition().on_balls(&[&a, &b][..count], BITS, Context::NONE).ok()
            };
            (text.parse().unwrap(), both.and_then(value))
        }
    }
}

#[test]
fn simplifying_keeps_the_value() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for round in 0..4000 {
        let (expr, Some(plain)) = real(&mut rng, 1 + round % 4) else { continue };
        let Ok(rounded) = plain.round(Digits(40), Rounding::Nearest) else { continue };
        let ball = expr.enclose(Bits(200)).unwrap();
        assert!(ball.compare(&plain).is_none_or(|order| order.is_eq()), "{expr}");
        assert!(ball.is_exact() || ball.accuracy() >= 200, "{expr}");
        assert_eq!(expr.round(Digits(40)).unwrap().to_string(), rounded.to_string(), "{expr}");
        compared += 1;
    }
    assert!(compared > 2000, "{compared}");
}

/// The function's own rounding knows its exact and hugging values by other means.
#[test]
fn a_lone_call_is_rounded_as_the_function_is() {
    const SIZES: [&str; 14] = [
        "1",
        "2",
        "0.5",
        "1/3",
        "8",
        "30",
        "45",
        "0.125",
        "6.25",
        "1e30",
        "1e-30",
        "1e-999999999",
        "1e999999999",
        "0.999999999999999999999999",
    ];
    let mut rng = Rng::with_seed(3);
    // An expression does not know every exact number that a special function hugs.
    let functions = Vec::from_iter(Function::ALL.iter().filter(|&&function| {
        function <= Function::Atanh || matches!(function.name(), "erf" | "erfc")
    }));
    for round in 0..6000 {
        let function = *functions[round % functions.len()];
        let mut argument =
            |_| format!("{}{}", ["", "-"][rng.usize(..2)], SIZES[rng.usize(..SIZES.len())]);
        let arguments: Vec<String> = function.arguments().iter().map(&mut argument).collect();
        let options = Options::new([Digits(1), Digits(17), Bits(53)][rng.usize(..3)])
            .round(ROUNDINGS[rng.usize(..3)])
            .unit([Unit::Radians, Unit::Degrees, Unit::Turns][rng.usize(..3)]);
        let text = format!("{function}({})", arguments.join(", "));
        let is_small =
            function.apply(&arguments, Digits(1)).is_ok_and(|value| value.exponent() < 99);
        for options in
            [Some(options), is_small.then(|| Options::new(Places(3)).round(Rounding::Ceil))]
                .iter()
                .flatten()
        {
            let expected = function
                .apply(&arguments, options)
                .ok()
                .filter(|value| Number::from(value).is_finite());
            let expected = expected.map(|value| (Number::from(&value), Some(value.direction())));
            let found =
                eval(&text, options).ok().map(|value| (value.value().into(), value.direction()));
            assert_eq!(found, expected, "{text} with {options:?}");
        }
    }
}
