//! Zeros, infinities, NaN, the ends of the domains, and extreme exponents.

use crate::rows::{ROWS, Row, Twin, with_twins};
use emi::{ErrorKind, Number, Options, Precision, Rounding, Unit};
use std::f64::consts::TAU;

#[test]
fn special_values_are_those_of_c99() {
    let sizes = [0.0, 0.5, 1.0, 2.0, 2.5, 3.0, f64::INFINITY, f64::NAN];
    let values = [sizes, sizes.map(|size| -size)].concat();
    for (row, twin) in with_twins() {
        for case in row.combinations(&values) {
            let (expected, name) = (twin(&case), row.show(&case));
            let result = row.function.apply(&case, Precision::Bits(53));
            if expected.is_nan() && !case.iter().any(|x| x.is_nan()) {
                assert_eq!(result.expect_err(&name).kind(), ErrorKind::Domain, "{name}");
                continue;
            }
            let found = result.expect(&name).to_f64();
            let agrees = match expected.is_normal() {
                true => (found / expected - 1.0).abs() < 1e-14,
                false => {
                    found.to_bits() == expected.to_bits() || found.is_nan() && expected.is_nan()
                }
            };
            assert!(agrees, "{name} is {found}, not {expected}");
        }
    }
}

/// The extreme arguments, each as a factor and a power of one huge number.
const EXTREMES: [(&str, f64, i32); 6] = [
    ("1e999999999", 1.0, 1),
    ("-1e999999999", -1.0, 1),
    ("1e-999999999", 1.0, -1),
    ("-3e-999999999", -3.0, -1),
    ("2", 2.0, 0),
    ("-0.75", -0.75, 0),
];

/// What the twin shows of a case, with smaller numbers in place of the huge one: its refusal,
/// or else its value, if that does not depend on which number stands in.
fn foreseen(
    row: &Row,
    twin: Twin,
    case: &[(&str, f64, i32)],
    unit: Unit,
) -> Result<Option<f64>, ErrorKind> {
    let radians = match unit {
        Unit::Degrees => TAU / 360.0,
        Unit::Turns => TAU,
        _ => 1.0,
    };
    let [value, other] = [1e100f64, 1e50].map(|huge| {
        let arguments = Vec::from_iter(case.iter().map(|(_, x, power)| x * huge.powi(*power)));
        match (row.function.takes_unit(), row.function.takes_angle()) {
            (_, true) => twin(&[arguments[0] * radians]),
            (true, _) => twin(&arguments) / radians,
            _ => twin(&arguments),
        }
    });
    let is_angle = row.function.takes_angle();
    match case[0] {
        // A huge angle is reduced only where that is exact.
        (.., 1) if is_angle && unit == Unit::Radians => Err(ErrorKind::Limit),
        (.., 1) if is_angle => Ok(None),
        // In floats, a pole is only a large value and a zero only a small one.
        (.., 0) if is_angle && value.abs() > 1e14 => Err(ErrorKind::Domain),
        (.., 0) if is_angle && value.abs() < 1e-14 => Ok(Some(0.0)),
        _ if value.is_nan() => Err(ErrorKind::Domain),
        _ if value.is_infinite() || value == 0.0 => Err(ErrorKind::Limit),
        _ => Ok(((value / other - 1.0).abs() < 1e-9).then_some(value)),
    }
}

/// Were any of these expanded, or left to the rounding loop, the test would not end.
#[test]
fn extreme_arguments_are_bracketed_or_refused() {
    for (row, twin) in with_twins() {
        for (case, &unit) in row
            .combinations(&EXTREMES)
            .iter()
            .flat_map(|case| Unit::ALL.iter().map(move |unit| (case, unit)))
        {
            let numbers: Vec<Number> =
                case.iter().map(|(text, ..)| text.parse().unwrap()).collect();
            for (precision, tolerance) in
                [(Precision::Digits(3), 6e-3), (Precision::Bits(70), 1e-14)]
            {
                let name = format!("{} in {unit} to {precision:?}", row.show(&numbers));
                let options = Options::new(precision).unit(unit);
                let results = [Rounding::Floor, Rounding::Nearest, Rounding::Ceil]
                    .map(|rounding| (row.call)(&numbers, &options.clone().round(rounding)));
                let expected = match foreseen(row, twin, case, unit) {
                    Ok(expected) => expected,
                    Err(kind) => {
                        let kinds = results.map(|result| result.expect_err(&name).kind());
                        assert_eq!(kinds, [kind; 3], "{name}");
                        continue;
                    }
                };
                let [low, nearest, high] = results.map(|result| result.expect(&name));
                let is_near = |x: f64| (nearest.to_f64() - x).abs() <= tolerance * x.abs();
                assert!(expected.is_none_or(is_near), "{name} is {nearest}, not {expected:?}");
                assert!(low.direction().is_le() && high.direction().is_ge(), "{name}");
                assert!(nearest == low || nearest == high, "{name}");
                assert!(Number::from(low) <= Number::from(high), "{name}");
            }
        }
    }
}

/// Without a twin there is nothing to foresee, but the three roundings must agree with each other.
#[test]
fn every_function_answers_or_refuses_at_the_extremes() {
    let specials = ["0", "-0", "1", "-1", "inf", "-inf", "nan"];
    let texts = EXTREMES.iter().map(|extreme| extreme.0).chain(specials);
    let values = Vec::from_iter(texts.map(|text| text.parse::<Number>().unwrap()));
    for row in ROWS {
        for case in row.combinations(&values) {
            let (name, options) = (row.show(&case), Options::new(Precision::Bits(70)));
            let results = [Rounding::Floor, Rounding::Nearest, Rounding::Ceil]
                .map(|rounding| (row.call)(&case, &options.clone().round(rounding)));
            if let Err(error) = &results[0] {
                assert!(
                    [ErrorKind::Domain, ErrorKind::Limit].contains(&error.kind()),
                    "{name}: {error}"
                );
                assert!(results.iter().all(Result::is_err), "{name}");
                continue;
            }
            let [low, nearest, high] = results.map(|result| result.expect(&name));
            assert!(low.direction().is_le() && high.direction().is_ge(), "{name}");
            assert!([low, high].iter().any(|end| end.to_string() == nearest.to_string()), "{name}");
        }
    }
}
