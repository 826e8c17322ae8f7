//! Checks that a ball holds the values at the centre and the ends of its arguments, and is tight.

use crate::argument::Argument;
use crate::case::Case;
use crate::mpfr::{shifted, top};
use crate::truth::Bounds;
use emi::{Ball, Error, ErrorKind, Function, Number};
use rug::{Float, Integer, float::Round, integer::Order};

/// A radius may be this many bits above the least that is possible.
const SLACK: i64 = 10;

macro_rules! dispatch {
    ($($variant:ident $name:ident($($argument:ident),+) $summary:literal $fields:tt)+) => {
        fn by_name(function: Function, all: &[Ball], bits: u64) -> Result<Ball, Error> {
            match (function, all) {
                $((Function::$variant, [$($argument),+]) => emi::ball::$name($($argument,)+ bits),)+
                _ => unreachable!("the arguments are counted"),
            }
        }
    };
}

emi_expr::for_each_function!(dispatch);

fn centre(argument: &Argument) -> &Float {
    argument.as_binary().expect("a ball's argument is binary")
}

fn radius(x: &Float, good_bits: Option<u32>) -> Float {
    shifted(
        Float::with_val(2, u8::from(good_bits.is_some())),
        top(x) - 1 - good_bits.map_or(0, i64::from),
    )
}

pub fn by_emi(case: &Case, good_bits: Option<u32>) -> Result<Ball, Error> {
    let ball = |x: &Argument| {
        let radius = Argument::binary(radius(centre(x), good_bits));
        Ball::with_radius(&x.text, &radius.text, u64::from(centre(x).prec()) + 64)
    };
    let balls: Vec<_> = case.arguments.iter().map(ball).collect::<Result<_, _>>()?;
    by_name(case.function, &balls, case.bits.into())
}

fn float(x: &Number) -> Float {
    if !x.is_finite() {
        return Float::with_val(2, x.to_f64());
    }
    let mantissa = Integer::from_digits(x.numerator().limbs(), Order::Lsf);
    let size = shifted(Float::with_val(mantissa.significant_bits() + 1, mantissa), x.twos());
    if x.is_sign_negative() { -size } else { size }
}

pub fn check(
    case: &Case,
    good_bits: Option<u32>,
    ours: &Result<Ball, Error>,
) -> Result<bool, String> {
    // A ball has no infinite centre, and no sign of zero.
    let centres: Vec<_> = case.arguments.iter().map(centre).collect();
    if centres.iter().any(|x| !x.is_finite() || x.is_zero() && x.is_sign_negative()) {
        return Ok(true);
    }
    let parts = ours.as_ref().map(|ball| [ball.midpoint(), ball.radius()].map(|x| float(&x)));
    let bits = parts.as_ref().map_or(0, |[midpoint, _]| midpoint.prec()).max(case.bits) + 64;
    let at = |sides: &[i32; 2]| {
        let point = |(&x, &side): (&&Float, &i32)| {
            let len = x.prec() + good_bits.unwrap_or(0) + 2;
            vec![Float::with_val(len, x + &(radius(x, good_bits) * side))]
        };
        let points: Vec<_> = centres.iter().zip(sides).map(point).collect();
        Bounds::new(case.function, &points, case.unit, bits)
    };
    let sides = [[0, 0], [1, 1], [-1, -1], [1, -1], [-1, 1]];
    let count = if good_bits.is_some() { 1 + 2 * centres.len() } else { 1 };
    let values: Vec<_> = sides[..count].iter().map(at).collect();
    let is_ordinary = values.iter().all(|value| value.low.is_finite() && !value.is_past_limits());
    let [midpoint, error] = match parts {
        Ok(parts) => parts,
        Err(_) if !is_ordinary => return Ok(true),
        // A pole or a cut may lie between the points, and a radius is rounded up.
        Err(error) if good_bits.is_some() && error.kind() == ErrorKind::Undecided => {
            return Ok(false);
        }
        Err(error) => return Err(format!("refused, {:?}: {error}", error.kind())),
    };
    let gap = |a: &Float, b: &Float| Float::with_val_round(64, a - b, Round::Down).0;
    for Bounds { low, high } in &values {
        if low.is_nan() || gap(low, &midpoint) > error || gap(&midpoint, high) > error {
            return Err(format!("{midpoint:.20} ± {error:.5} misses {low:.20}"));
        }
    }
    // A wide ball may get a crude bound, and a narrow one a slope of 1.
    let is_narrow = |x: &&Float| good_bits.is_none_or(|good| i64::from(good) > top(x).max(0) + 20);
    if is_ordinary && centres.iter().all(is_narrow) {
        let central = &values[0].low;
        let least = (values.iter().map(|value| gap(&value.low, central).abs()))
            .chain(centres.iter().map(|x| radius(x, good_bits)))
            .fold(shifted(Float::with_val(64, central).abs(), -i64::from(case.bits)), |a, b| a + b);
        // A result with no good bit may get a crude bound too.
        if error > shifted(least.clone(), SLACK) && least < *central.as_abs() {
            return Err(format!("{midpoint:.20} ± {error:.5} is loose: {least:.5} would do"));
        }
    }
    Ok(true)
}
