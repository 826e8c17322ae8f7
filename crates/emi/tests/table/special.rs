//! Zeros, infinities, NaN, the ends of the domains, and extreme exponents.

use crate::rows::ROWS;
use emi::{ErrorKind, Number, Options, Precision, Rounding, Unit};

#[test]
fn special_values_are_those_of_c99() {
    let sizes = [0.0, 0.5, 1.0, 2.0, 2.5, 3.0, f64::INFINITY, f64::NAN];
    let values = [sizes, sizes.map(|size| -size)].concat();
    for row in ROWS {
        for case in row.combinations(&values) {
            let (expected, name) = ((row.on_floats)(&case), row.show(&case));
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

/// Were any of these expanded, or left to the rounding loop, the test would not end.
#[test]
fn extreme_arguments_are_bracketed_or_refused() {
    let texts = ["1e999999999", "-1e999999999", "1e-999999999", "-3e-999999999", "2", "-0.75"];
    let values = texts.map(|text| text.parse::<Number>().unwrap());
    for row in ROWS {
        for (case, &unit) in row
            .combinations(&values)
            .iter()
            .flat_map(|case| Unit::ALL.iter().map(move |unit| (case, unit)))
        {
            for precision in [Precision::Digits(3), Precision::Bits(70)] {
                let name = format!("{} in {unit} to {precision:?}", row.show(case));
                let options = Options::new(precision).unit(unit);
                let results = [Rounding::Floor, Rounding::Nearest, Rounding::Ceil]
                    .map(|rounding| (row.call)(case, &options.clone().round(rounding)));
                match results {
                    [Ok(low), Ok(nearest), Ok(high)] => {
                        assert!(low.direction().is_le() && high.direction().is_ge(), "{name}");
                        assert!(nearest == low || nearest == high, "{name}");
                        assert!(Number::from(low) <= Number::from(high), "{name}");
                    }
                    [_, nearest, _] => {
                        let kind = nearest.expect_err(&name).kind();
                        assert!(matches!(kind, ErrorKind::Domain | ErrorKind::Limit), "{name}");
                    }
                }
            }
        }
    }
}
