//! What is read, and what is refused.

use crate::check::assert_error;
use emi_quad::ErrorKind::{Cancelled, Domain, Limit, Memory, Syntax};
use emi_quad::Precision::Digits;
use emi_quad::{Expr, MAX_NESTING, Monitor, Options, integrate};
use std::ops::ControlFlow;

fn value(text: &str) -> String {
    integrate(text, 0, 1, Digits(4)).unwrap().to_string()
}

#[test]
fn precedence_and_spelling() {
    for (text, expected) in [
        ("-t^2", "-0.3333"),
        ("(-t)**2", "0.3333"),
        ("2^3^2", "512.0"),
        ("2^-1^2*4", "2.000"),
        ("8/4/2", "1.000"),
        ("8-4-2", "2.000"),
        ("1/2^2", "0.2500"),
        ("2*-+-x", "1.000"),
        ("(-2)^3 + 0^0 + 0^0.5 + sqrt(0.1*10-1)", "-7.000"),
        ("1_000 + .5e1 + 5. + 1.5D+1 + 0x1p-1*2", "1026"),
        ("1e1*e-e^1*9", "2.718"),
        ("\u{feff} \u{2212}2 \u{d7}\tπ \u{f7}\n4", "-1.571"),
        ("6t(1-t)", "1.000"),
        ("np.abs(-2) u", "1.000"),
        ("arctan(1) - atan (1) + log(e)", "1.000"),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn faults_in_text_have_their_column() {
    for (text, column, cause) in [
        ("", 1, "empty"),
        ("t +", 4, "the expression ends"),
        ("(t", 3, "the expression ends"),
        ("t)", 2, "closes nothing"),
        ("1/2t", 4, "(1/2)t or 1/(2t)"),
        ("t * * 2", 5, "found \"*\""),
        ("π + foo(t)", 5, "unknown function \"foo\""),
        ("t + y", 5, "unknown name \"y\""),
        ("t*pie", 3, "did you mean pi"),
        ("sin +t", 5, "after sin"),
        ("t*x", 3, "both t and x"),
        ("t+0,5", 4, "decimal mark"),
        ("t+1.2.3", 6, "second decimal point"),
        ("t!!", 2, "double factorial"),
    ] {
        let error = integrate(text, 0, 1, Digits(4)).unwrap_err();
        assert_error(&error, Syntax, cause);
        assert_eq!(error.column(), Some(column), "{text}");
    }
    assert_error(
        &integrate("t", 0, "t", Digits(4)).unwrap_err(),
        Syntax,
        "upper limit must be a constant",
    );
    for name in ["pi", "e", "sin", "inf", "2x", "a+b", "(a)", ""] {
        assert_error(&Expr::variable().bind(name, 1).unwrap_err(), Syntax, "parameter's name");
    }
}

#[test]
fn nesting_is_limited_and_length_is_not() {
    for (open, close) in [("(", ")"), ("sin(", ")"), ("1^", "")] {
        let nested = |depth| format!("{}t{}", open.repeat(depth), close.repeat(depth));
        assert!(integrate(nested(MAX_NESTING), 0, "1/8", Digits(10)).is_ok(), "{open}");
        for depth in [MAX_NESTING + 1, 1_000_000] {
            assert_error(&nested(depth).parse::<Expr>().unwrap_err(), Limit, "nesting");
        }
    }
    assert_eq!(value(&("t+".repeat(99_999) + "t")), "5.000e4");
    assert_eq!(value(&("-".repeat(100_001) + "t")), "-0.5000");
    assert_eq!(value(&("t*".repeat(998) + "t")), "0.001000");
}

#[test]
fn singularities_are_refused_with_their_place() {
    for (f, a, b, cause) in [
        ("1/t", "0", "1", "diverges at t = 0"),
        ("1/x", "-1", "2", "diverges at x = 0"),
        ("1/t", "0", "0", "pole or a zero divisor near t = 0,"),
        ("1/(t-1/3)^2", "0", "1", "diverges at t = 0.333333"),
        ("1/(t^2-2*t+1)", "0", "3", "diverges at t = 1"),
        ("1/(1+sin(t))", "6", "0", "diverges at t = 4.71239"),
        ("t + 1e-99/(t-1000.001)", "1000", "1001", "diverges at t = 1000.001"),
        ("tan(t)", "0", "pi/2", "diverges at t = 1.5708"),
        ("tan(1e9*t)", "0", "2", "diverges"),
        ("1/(1-cos(t))", "-1", "2", "diverges at t = 0"),
        ("ln(t)", "-2", "-1", "branch point or a domain error near t = -2, from ln"),
        ("t^(1/3)", "-1", "1", "from a power"),
        ("acos(3*t*(1-t)+0.3)", "0", "1", "from acos"),
        ("1/floor(t)", "0", "2", "no value at t = 0"),
        ("sqrt((t+1)^2-t^2-2*t-1)", "0", "1", "from sqrt"),
        ("t/0", "0", "1", "division by zero"),
        ("t/sin(pi)", "0", "1", "division by zero"),
        ("t/(ln(4)-2*ln(2)+sin(1)^2+cos(1)^2-1)", "0", "1", "may be zero"),
        ("acosh(t)", "-3", "-2", "from acosh"),
        ("atanh(t)", "0", "2", "from atanh"),
        ("t", "0", "inf", "diverges as t goes to inf"),
        ("t", "-oo", "0", "diverges as t goes to -inf"),
        ("exp(-t)", "inf", "oo", "the same infinity"),
        ("t", "0", "nan", "not a number"),
        ("t", "0", "asin(2)", "from -1 to 1"),
    ] {
        assert_error(&integrate(f, a, b, Digits(20)).unwrap_err(), Domain, cause);
    }
    let raw = Options::new(Digits(20)).subintervals(3).terms(4);
    for (f, b, cause) in [
        ("1/(t-0.3)", "1", "near t = 0.3,"),
        ("abs(t-0.3)", "1", "near t = 0.3, from abs"),
        ("sqrt(t)", "1", "near t = 0, from sqrt"),
        ("exp(-t)", "inf", "a raw sum cannot reach inf"),
    ] {
        assert_error(&integrate(f, 0, b, raw).unwrap_err(), Domain, cause);
    }
}

#[test]
fn limits() {
    let options = Options::new(Digits(20));
    for (f, options, kind, cause) in [
        ("sin(1e12*t)", options, Limit, "work limit"),
        ("sin(1/(t+1e-14))", options, Limit, "work limit"),
        ("1/(2+sin(1e12*t))", options, Limit, "work limit"),
        ("sin(1e999999999*t)", options, Limit, "work limit"),
        ("exp(t)*sin(t)", Digits(100_000).into(), Limit, "work limit"),
        ("exp(t)", Digits(emi_fixed::MAX_DIGITS).into(), Limit, "work limit"),
        ("sin(1000*t)", options.work_limit(100_000), Limit, "work limit is 1e5"),
        ("exp(exp(100*t))", options, Limit, "too large near t ="),
        ("exp(-1e30*(t+1))", options, Limit, "size of the integrand"),
        ("t", Digits(0).into(), Limit, "number of digits"),
        ("t", options.subintervals(0), Limit, "M must be from 1 to 1048576, not 0"),
        ("t", options.terms(u64::MAX), Limit, "number of terms"),
        ("exp(t)", Options::new(Digits(3000)).memory_limit(100_000), Memory, "memory"),
    ] {
        assert_error(&integrate(f, 0, 1, options).unwrap_err(), kind, cause);
    }
}

#[test]
fn progress_and_cancellation() {
    let run = |monitor| integrate("sin(t^2)", 0, 200, Options::new(Digits(20)).monitor(monitor));
    let watcher = Monitor::new();
    assert!(run(&watcher).is_ok() && watcher.fraction() == 1.0);
    let stop = |done| if done > 0.3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let impatient = Monitor::with_callback(stop);
    assert_eq!(run(&impatient).unwrap_err().kind(), Cancelled);
    assert!(impatient.fraction() < 0.9);
}

#[test]
fn deep_cancellation_is_not_taken_for_zero() {
    for (f, a, b, expected) in [
        ("(t+1e2000)-1e2000", "0", "1", "0.5000"),
        ("sqrt(1+t^2)-1", "0", "1e-600", "1.667e-1801"),
        ("sin(t)-t", "0", "1e-1000", "-4.167e-4002"),
        ("1", "1e5000", "1e5000+1", "1.000"),
        ("t", "1", "1+1e-5000", "1.000e-5000"),
    ] {
        assert_eq!(integrate(f, a, b, Digits(4)).unwrap().to_string(), expected, "{f}");
    }
    let error = integrate("1", "1e30000", "1e30000+1", Digits(4)).unwrap_err();
    assert_error(&error, Limit, "cannot be told apart");
}

/// The integral to infinity is `Γ(1/4)²/(2·√(2π))`.
#[test]
fn a_root_of_a_huge_value_is_negligible_as_a_divisor() {
    assert_eq!(
        integrate("1/sqrt(cosh(t))", 0, "1e6", Digits(10)).unwrap().to_string(),
        "2.622057554"
    );
}

/// At 3,000 digits the one long series of `exp(t)` has 1,100 coefficients of 1,560 bytes: 1.7 MB.
#[test]
fn the_estimate_of_memory_counts_only_long_series() {
    let run = |bytes| integrate("exp(t)", 0, 1, Options::new(Digits(3000)).memory_limit(bytes));
    assert!(run(5_000_000).unwrap().to_string().starts_with("1.718281828459"));
    assert_error(&run(1_700_000).unwrap_err(), Memory, "memory");
}
