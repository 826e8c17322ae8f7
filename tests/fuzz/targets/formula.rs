//! Any text is refused or read. What is read prints back, and its verdict agrees with a sum in
//! floating point and with the digits of π.

#![no_main]

use emi_machin::{Formula, Number, Options, PiFormula, Precision, pi};
use std::f64::consts::PI;

/// Longer formulas, and those that a short text can stand for, would only slow the search.
const MOST_BITS: u64 = 2000;

fn is_slow(text: &str) -> bool {
    let k = text.split_once(':').map(|(_, k)| k.trim_matches(|c: char| !c.is_ascii_digit()));
    k.and_then(|k| k.parse().ok()).is_some_and(|k: u64| (12..=22).contains(&k))
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if is_slow(text) {
        return;
    }
    let formula = match text.parse::<Formula>() {
        Ok(formula) => formula,
        Err(error) => {
            let columns = 1..=text.chars().count() + 1;
            return assert!(error.column().is_none_or(|column| columns.contains(&column)));
        }
    };
    let bits = formula.terms().iter().map(|term| {
        let ((p, q), c) = (term.argument_fraction(), term.coefficient());
        p.bits() + q.bits() + c.numer().bits() + c.denom().bits()
    });
    if bits.sum::<u64>() > MOST_BITS {
        return;
    }
    assert_eq!(formula.to_string().parse(), Ok(formula.clone()));

    let verdict = formula.prove().unwrap();
    let Some(multiple) = verdict.multiple().map(Number::from) else {
        return assert!(!verdict.is_true() && PiFormula::try_from(formula).is_err());
    };
    let (sum, size) = formula.terms().iter().fold((0.0, 1e-280), |(sum, size), term| {
        let coefficient = Number::from(term.coefficient()).to_f64();
        (sum + coefficient * term.argument().to_f64().atan(), size + coefficient.abs())
    });
    assert!(size > 1e300 || (sum - multiple.to_f64() * PI).abs() <= 1e-12 * size);

    let proved = PiFormula::try_from(formula);
    assert_eq!(proved.is_ok(), verdict.is_true() && !multiple.is_zero());
    if let Ok(proved) = proved {
        let digits = pi(Options::new(Precision::Places(30)).formula(proved)).unwrap();
        assert_eq!(digits.to_string(), "3.141592653589793238462643383279");
    }
});
