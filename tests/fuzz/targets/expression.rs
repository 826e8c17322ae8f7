//! Any text is refused with a column inside it, or read. What is read prints as text of the same
//! value, and its roundings down and up lie around a finer enclosure.

#![no_main]

use emi_expr::Precision::Digits;
use emi_expr::{ErrorKind, Expr, Number, Options, Rounding, Unit, eval};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let unit = [Unit::Radians, Unit::Degrees, Unit::Turns][text.len() % 3];
    // The budget keeps out the minutes that a huge angle may rightly take.
    let options = |digits| Options::new(Digits(digits)).unit(unit).memory_limit(20_000_000);
    let low = match eval(text, options(3).round(Rounding::Floor)) {
        Ok(low) => low,
        Err(error) => {
            assert!(error.kind() != ErrorKind::Syntax || error.column().is_some());
            let columns = 1..=text.chars().count() + 1;
            return assert!(error.column().is_none_or(|column| columns.contains(&column)));
        }
    };
    let Some(low) = low.rounded() else { return };
    let expr: Expr = text.parse().unwrap();
    let Ok(fine) = expr.enclose(options(30)) else { return };
    let (lower, upper) = fine.bounds();
    assert!(Number::from(low) <= upper);
    match eval(expr.to_string(), options(3).round(Rounding::Ceil)) {
        Ok(high) => assert!(high.rounded().is_none_or(|high| Number::from(high) >= lower)),
        Err(error) => assert!(!matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Domain)),
    }
});
