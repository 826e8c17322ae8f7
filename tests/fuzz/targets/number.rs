//! Any text is refused or read, and what is read prints back and has an arctangent.

#![no_main]

use emi_atan::{Number, Options, Precision, Rounding, atan};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(number) = text.parse::<Number>() else { return };
    // What Rust's own parser reads must be the same number.
    if let Ok(float) = text.parse::<f64>() {
        assert!(float.to_bits() == number.to_f64().to_bits() || float.is_nan() && number.is_nan());
    }
    if number.is_nan() {
        return;
    }
    // Printing moves the point, which can take an exponent past the limit.
    match number.to_string().parse::<Number>() {
        Ok(again) => {
            assert!(again == number && again.is_sign_negative() == number.is_sign_negative())
        }
        Err(error) => assert_eq!(error.kind(), emi_atan::ErrorKind::Limit),
    }
    let [floor, ceil] = [Rounding::Floor, Rounding::Ceil].map(|rounding| {
        Number::from(atan(&number, Options::new(Precision::Digits(12)).rounding(rounding)).unwrap())
    });
    assert!(floor < ceil || number.is_zero());
});
