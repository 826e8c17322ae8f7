//! Long and deep expressions, and the watch on long work. Values are from mpmath.

use emi_expr::Precision::Digits;
use emi_expr::{ErrorKind, Expr, MAX_NESTING, Monitor, Options, Parameters, eval};
use std::ops::ControlFlow;
use std::sync::Arc;

fn joined(count: u32, sign: &str, term: impl Fn(u32) -> String) -> String {
    (1..=count).map(term).collect::<Vec<_>>().join(sign)
}

fn digits(expr: &Expr) -> String {
    expr.round(Digits(20)).unwrap().to_string()
}

#[test]
fn sums_of_a_hundred_thousand_terms() {
    let harmonic = joined(100_000, "+", |k| format!("1/{k}"));
    assert_eq!(digits(&harmonic.parse().unwrap()), "12.090146129863427947");
    let sines = (1..=100_000).fold(Expr::from(0), |sum, k| &sum + Expr::from(k).sin());
    assert_eq!(digits(&sines), "1.8477771036303791566");
}

#[test]
fn like_terms_cancel_across_a_long_sum() {
    let term = |k| format!("sin({k})/{k}");
    let text = format!("{} - {}", joined(1000, "+", term), joined(1000, "-", |k| term(1001 - k)));
    assert_eq!(digits(&text.parse().unwrap()), "0");
}

#[test]
fn any_depth_is_built_evaluated_printed_and_dropped() {
    let deep = (0..100_000).fold(Expr::from(1), |x, _| x.sin());
    assert_eq!(digits(&deep), "0.0054769698540585793961");
    assert_eq!(deep.to_string().len(), 500_001);

    let nested = |depth| format!("{}1{}", "abs(".repeat(depth), ")".repeat(depth));
    assert_eq!(eval(nested(MAX_NESTING), Digits(1)).unwrap().to_string(), "1");
    assert_eq!(eval(nested(100_000), Digits(1)).unwrap_err().kind(), ErrorKind::Limit);
}

/// Written out, each of these has 2^300 leaves or more.
#[test]
fn a_shared_part_is_computed_once() {
    let logistic = (0..300).fold(Expr::constant("0.1").unwrap(), |x, _| 4 * &x * (1 - &x));
    assert_eq!(digits(&logistic), "0.98134330861609955656");

    let mut parameters = Parameters::new();
    parameters.define("a0", "pi").unwrap();
    for k in 1..10_000 {
        parameters.define(&format!("a{k}"), format!("(a{0} + a{0})/2", k - 1)).unwrap();
    }
    assert_eq!(digits(&parameters.parse("a9999").unwrap()), "3.1415926535897932385");
}

#[test]
fn the_second_attempt_adds_what_the_first_lacked() {
    let expr: Expr = "exp(pi*sqrt(163)) - 262537412640768744".parse().unwrap();
    let (_, explanation) = expr.explain(Digits(1000)).unwrap();
    assert_eq!(explanation.attempts(), 2);
    assert!(explanation.working_bits() < 3322 + 200);
}

/// The sine and the cosine share one reduction, and each later attempt uses it again.
#[test]
fn a_huge_angle_is_reduced_once() {
    let expr: Expr = "sin(1e400000)^2 + cos(1e400000)^2 - 1 + 1e-5000".parse().unwrap();
    let (value, explanation) = expr.explain(Digits(5)).unwrap();
    assert_eq!(value.to_string(), "1.0000e-5000");
    assert!(explanation.attempts() > 5);
    let reductions = explanation.steps().iter().map(ToString::to_string);
    let reductions: Vec<_> = reductions.filter(|step| step.contains("multiple of pi/2")).collect();
    assert!(!reductions.is_empty() && reductions.iter().all(|step| step.ends_with("as before")));
}

#[test]
fn superscripts_in_one_word_take_linear_time() {
    let mut parameters = Parameters::new();
    parameters.define("x", 1).unwrap();
    assert_eq!(digits(&parameters.parse(&"x²".repeat(100_000)).unwrap()), "1.0000000000000000000");
}

#[test]
fn progress_cancellation_and_the_budget() {
    let run = |options: Options| eval("sin(1) + exp(pi)/ln(3)", options);
    let options = || Options::new(Digits(20_000));
    let watcher = Arc::new(Monitor::new());
    assert!(run(options().monitor(watcher.clone())).is_ok() && watcher.fraction() == 1.0);

    let stop = |done| if done > 0.2 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let impatient = Arc::new(Monitor::with_callback(stop));
    assert_eq!(run(options().monitor(impatient.clone())).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(impatient.fraction() < 0.9);

    let starved = Options::new(Digits(1_000_000)).memory_limit(1_000_000);
    assert_eq!(run(starved).unwrap_err().kind(), ErrorKind::Memory);
    assert_eq!(run(Digits(0).into()).unwrap_err().kind(), ErrorKind::Limit);
}
