//! Every function in an integrand, against Simpson's rule on its values.

use crate::rows::{ROWS, Row};
use emi::{Number, Options, Precision, Precision::Digits};

/// The call at the example, with the last argument moved by `shift`.
fn call(row: &Row, shift: &str) -> String {
    format!("{}({} + {shift})", row.function, row.function.example().join(", "))
}

/// The integral from 0 to 1/16 of `weight(t)` times the function, moved by `shift(t)`.
fn simpson(row: &Row, shift: fn(f64) -> f64, weight: fn(f64) -> f64) -> f64 {
    let example = row.example().into_iter().map(|x| x.round(Digits(20), Default::default()));
    let example = Vec::from_iter(example.map(|x| x.unwrap().to_f64()));
    let term = |n: u32| {
        let (t, mut at) = (f64::from(n) / 4096.0, example.clone());
        *at.last_mut().unwrap() += shift(t);
        let share = if n.is_multiple_of(256) { 1 } else { 2 + 2 * (n % 2) };
        f64::from(share)
            * weight(t)
            * (row.call)(&Vec::from_iter(at.into_iter().map(Number::from)), &Precision::F64.into())
                .unwrap()
                .to_f64()
    };
    (0..=256).map(term).sum::<f64>() / 4096.0 / 3.0
}

/// Setting M keeps to the Taylor series. With `t = s²`, the last integral is twice a smooth one.
#[test]
fn every_function_is_integrated_by_each_rule_and_at_a_singular_end() {
    for row in ROWS.iter().filter(|row| !row.is_discrete()) {
        let digits = Digits(row.by_cost(40, 13));
        for (integrand, end, expected) in [
            (call(row, "t"), "1/16", simpson(row, |t| t, |_| 1.0)),
            (call(row, "sin(t)") + "*cos(t)", "1/16", simpson(row, f64::sin, f64::cos)),
            (call(row, "t") + "/sqrt(t)", "1/256", simpson(row, |s| s * s, |_| 2.0)),
        ] {
            let [free, taylor] = [digits.into(), Options::new(digits).subintervals(1)]
                .map(|options| emi::integrate(&integrand, 0, end, options).expect(&integrand));
            let found = free.value().unwrap().to_f64();
            assert!((found / expected - 1.0).abs() < 1e-11, "{integrand}: {found}, not {expected}");
            assert!(crate::rows::overlap(free.enclosure(), taylor.enclosure()), "{integrand}");
        }
    }
}
