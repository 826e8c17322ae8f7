//! The special functions in expressions. Digits are mpmath's.

use emi_expr::{Options, Precision::Digits, Rounding, eval};

/// `erfc 400` is below `2^-230,000`, which no precision that is tried would show.
#[test]
fn a_plateau_is_seen_at_any_precision() {
    let below = eval("erf(400)", Options::new(Digits(500)).round(Rounding::Floor)).unwrap();
    assert_eq!(below.to_string(), format!("0.{}", "9".repeat(500)));
}

#[test]
fn error_functions_show_what_they_hug() {
    for (text, floor, ceil) in [
        ("erf(1000*pi)", "0.999", "1.00"),
        ("erf(-exp(1e17))", "-1.00", "-0.999"),
        ("erfc(-exp(1e17))", "1.99", "2.00"),
        ("erfc(exp(-1e30))", "0.999", "1.00"),
        ("erfc(-pi*1e-999999999)", "1.00", "1.01"),
        ("1 - erf(100)", "6.40e-4346", "6.41e-4346"),
        ("erf(pi) + erf(-pi)", "0", "0"),
    ] {
        let rounded = [Rounding::Floor, Rounding::Ceil]
            .map(|way| eval(text, Options::new(Digits(3)).round(way)).expect(text).to_string());
        assert_eq!(rounded, [floor, ceil], "{text}");
    }
}
