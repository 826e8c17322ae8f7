//! Any text is refused with a column inside it, or read. What is read is refused or integrated, and
//! two ways of integrating it agree.

#![no_main]

use emi_quad::{Expr, Options, Precision, integrate};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let integrand = match text.parse::<Expr>() {
        Ok(integrand) => integrand,
        Err(error) => {
            let column = error.column().expect("a fault in text has a column");
            return assert!((1..=text.chars().count() + 1).contains(&column));
        }
    };
    let run = |digits, subintervals| {
        let options = Options::new(Precision::Digits(digits)).subintervals(subintervals);
        integrate(&integrand, "1/3", 2, options.work_limit(30_000_000))
    };
    if let Ok(coarse) = run(3, 1)
        && let Ok(fine) = run(20, 3)
    {
        assert!(coarse.enclosure().compare(fine.enclosure()).is_none_or(|order| order.is_eq()));
    }
});
