//! What the tests assert.

use emi_quad::Precision::Digits;
use emi_quad::{Ball, Error, ErrorKind, Integral, Number, Options, integrate};

/// A constant expression, as the integral of a constant. No series takes part in that.
pub fn constant(text: &str, digits: u64) -> Ball {
    integrate(text, 0, 1, Digits(digits + 30)).unwrap().enclosure().clone()
}

fn overlap(a: &Ball, b: &Ball) -> bool {
    a.compare(b).is_none_or(|order| order.is_eq())
}

/// Checks that the enclosure holds the truth, and that the digits are within one unit of it.
#[track_caller]
pub fn assert_right(result: &Integral, truth: &Ball, case: &str) {
    assert!(overlap(result.enclosure(), truth), "{case}: {} misses {truth}", result.enclosure());
    let (value, unit) = match result.value() {
        Some(value) => (value.into(), format!("1e{}", value.exponent()).parse().unwrap()),
        None => (Number::from(0), Number::from(result.zero_bound().unwrap())),
    };
    let (lower, upper) = Ball::enclosing(&value, 5000).unwrap().sub(truth, 5000).bounds();
    assert!(lower.abs() < unit && upper.abs() < unit, "{case}: {result} is not {truth}");
}

/// Each line has an integrand, its limits and its integral.
pub fn check_table(table: &str, precisions: &[u64]) {
    for line in table.trim().lines() {
        let [f, a, b, truth] = line.split('|').collect::<Vec<_>>()[..] else { panic!("{line}") };
        // Setting M keeps to the paper's rule.
        let paper = Options::new(Digits(precisions[1])).subintervals(1);
        let free = precisions.iter().map(|&digits| (digits, Options::new(Digits(digits))));
        for (digits, options) in free.chain([(precisions[1], paper)]) {
            let result =
                integrate(f, a, b, options).unwrap_or_else(|error| panic!("{line}: {error}"));
            assert!(result.value().is_some(), "{line}");
            assert_right(&result, &constant(truth, digits), line);
        }
    }
}

#[track_caller]
pub fn assert_error(error: &Error, kind: ErrorKind, cause: &str) {
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?} lacks {cause:?}");
}
