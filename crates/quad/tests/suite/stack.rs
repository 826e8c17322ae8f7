//! The deepest text on a small thread.

use emi_quad::Precision::Digits;
use emi_quad::{Expr, MAX_NESTING, integrate};

/// What an optimised build promises.
const STACK: usize = 128_000;

/// Each way to nest, as the text before and after its inside, and a map of `f64` that does the same.
type Level = (&'static str, &'static str, fn(f64) -> f64);

const LEVELS: [Level; 11] = [
    ("(", ")", |x| x),
    ("sin(", ")", f64::sin),
    ("√", "", f64::sqrt),
    ("1.2^", "", |x| 1.2f64.powf(x)),
    ("1/(1+", ")", |x| 1.0 / (1.0 + x)),
    ("1-2/4*-[", "]", |x| 1.0 + x / 2.0),
    ("exp(-", ")", |x| (-x).exp()),
    ("log(2+", ", 3)", |x| (2.0 + x).log(3.0)),
    ("abs(", ")", f64::abs),
    ("(", ")^0.9", |x| x.powf(0.9)),
    ("atan2(", ", 1)", f64::atan),
];

fn nested((before, after, _): Level, inside: &str) -> String {
    format!("{}{inside}{}", before.repeat(MAX_NESTING), after.repeat(MAX_NESTING))
}

fn on_small_thread(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_deepest_text_is_read_rounded_printed_integrated_and_dropped() {
    on_small_thread(|| {
        for level in LEVELS {
            let at = |x| (0..MAX_NESTING).fold(x, |x, _| level.2(x));
            let expr: Expr = nested(level, "x").parse().unwrap();
            assert!(expr.to_string().contains('x'));
            let value = expr.bind("x", "pi/2").unwrap().round(Digits(20)).unwrap().to_f64();
            assert!((value - at(std::f64::consts::FRAC_PI_2)).abs() < 1e-12, "{}", level.0);

            // Simpson's rule is enough on so short an interval.
            let area = integrate(&expr, 1, "1.0625", Digits(6)).unwrap().to_f64();
            let simpson = (at(1.0) + 4.0 * at(1.03125) + at(1.0625)) / 96.0;
            assert!((area / simpson - 1.0).abs() < 1e-5, "{}", level.0);
        }
    });
}

/// A singular point is told from a smooth one by a proof that a constant is zero, which takes the
/// constant apart level by level.
#[test]
fn the_deepest_constant_is_a_singular_point() {
    on_small_thread(|| {
        let depth = MAX_NESTING - 1;
        let constant = format!("{}1{}", "sin(".repeat(depth), ")".repeat(depth));
        let value = (0..depth).fold(1f64, |x, _| x.sin());
        for (integrand, expected) in [
            (format!("ln(x-{constant})"), -1.0),
            (format!("sqrt(x-{constant}*(sin(2)^2+cos(2)^2))"), 2.0 / 3.0),
        ] {
            let upper = format!("{constant}+1");
            let area = integrate(&integrand, &constant, &upper, Digits(6)).unwrap().to_f64();
            assert!((area - expected).abs() < 1e-5, "{area}");
        }
        let corner = integrate(format!("abs(x-{constant})"), 0, 1, Digits(6)).unwrap().to_f64();
        assert!((corner - (0.5 - value + value * value)).abs() < 1e-5);
    });
}
