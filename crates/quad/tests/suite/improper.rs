//! Singular points, corners and infinite ranges, kind by kind.

use crate::check::{assert_error, check_table};
use emi_quad::ErrorKind::{Cancelled, Domain, Limit};
use emi_quad::Precision::{Digits, Places};
use emi_quad::{Monitor, Options, integrate};
use std::ops::ControlFlow;

const DIGITS: &[u64] = &[3, 30, 70];

#[test]
fn singular_ends() {
    let table = "
        ln(x)^3                 | 0        | 1         | -6
        ln(x)*ln(1-x)           | 0        | 1         | 2 - pi^2/6
        ln(sin(x))              | 0        | pi        | -pi*ln(2)
        tan(x)^(1/3)            | 0        | pi/2      | pi/sqrt(3)
        1/sqrt(3-x^2)           | -√3      | √3        | pi
        1/sqrt(1+x-x^2)         | 0        | (1+√5)/2  | pi/2 + asin(1/√5)
        x^2/sqrt(2-x^3)         | 0        | cbrt(2)   | 2*√2/3
        x/tan(x^2)^(1/2)        | 0        | sqrt(pi/2) | pi/√8
        sec(x)^2/sqrt(2-tan(x)) | 0        | atan(2)   | √8
        1/sqrt(2-exp(x))        | 0        | ln(2)     | √2*atanh(1/√2)
        x^(pi-4)                | 0        | 1         | 1/(pi-3)
        x^(-1+1e-30)            | 0        | 1         | 1e30
        x^x*(1+ln(x))           | 0        | 2         | 3
        1/sqrt(-ln(x))          | 0        | 1         | sqrt(pi)
        1/(x*ln(x)^2)           | 0        | 1/2       | 1/ln(2)
        exp(-1/x)/x^2           | 0        | 1         | 1/e
        cos(ln(x))              | 0        | 1         | 1/2
        acos(x)^2/sqrt(1-x^2)   | -1       | 1         | pi^3/3
        asin(sqrt(x))           | 1        | 0         | -pi/4
        atanh(x)/x              | -1       | 1         | pi^2/4
        acosh(x)                | 1        | 2         | 2*acosh(2) - √3
        asinh(1/x)              | 0        | 1         | 2*asinh(1)
        log2(x)*log10(x)        | 0        | 1         | 2/ln(2)/ln(10)
        sqrt(1-x^2)             | 0        | 1-1e-90   | pi/4";
    check_table(table, DIGITS);
}

#[test]
fn removable_and_integrable_points() {
    let table = "
        x*cot(x)                | 0        | pi/2      | pi*ln(2)/2
        1/x^2 - csc(x)^2        | 0        | 1         | cot(1) - 1
        (x-1)/ln(x)             | 0        | 1         | ln(2)
        (x^2-2)/(x-√2)          | 0        | 2         | 2 + 2*√2
        sin(10*x)^2/sin(x)^2    | 0        | 2*pi      | 20*pi
        log1p(x)/x              | -1       | 1         | pi^2/4
        ln(1-cos(x))            | -pi      | pi        | -2*pi*ln(2)
        abs(x-e)^(-1/2)         | 0        | 4         | 2*sqrt(e) + 2*sqrt(4-e)
        1/cbrt(x-1)^2           | 0        | 3         | 3 + 3*cbrt(2)
        sqrt(1-sin(x))          | 0        | 2*pi      | 4*√2
        hypot(x, x^2)           | -2       | 2         | 2*(5*√5 - 1)/3
        (1+sin(x))/sqrt(abs(x-cos(x))) | 0 | pi/2      | 2 + sqrt(2*pi)
        0*(1/(x-0.3)) + 1       | 0        | 1         | 1";
    check_table(table, DIGITS);
}

#[test]
fn corners_and_jumps() {
    let table = "
        abs(abs(x)-1)           | -2       | 2         | 2
        abs(sin(x)-1)           | 0        | 2*pi      | 2*pi
        abs(sin(20*x))          | 0        | pi        | 2
        sign(x^2-2)             | 0        | 2         | 2 - 2*√2
        floor(exp(x))           | 0        | 2         | 14 - ln(5040)
        floor(2*sin(x))         | 0        | pi        | 2*pi/3
        ceil(x)                 | 0        | 10        | 55
        max(x, x^2, x^3)        | -1       | 2         | 55/12
        max(x, sin(x))          | -1       | 1         | cos(1) - 1/2
        sqrt(max(0, 1-x^2))     | -2       | 2         | pi/2
        asin(sin(x))            | 0        | 3         | pi^2/4 - (pi-3)^2/2
        acot(x)                 | -1       | 2         | 2*acot(2) + ln(5/2)/2 - pi/4
        atan2(sin(x), cos(x))   | 0        | 5         | (5 - 2*pi)^2/2";
    check_table(table, DIGITS);
}

/// No change of sign shows these points. An inner step has a short value at each.
#[test]
fn zeros_that_touch() {
    let table = "
        sqrt(1-sin(x+1))        | 0        | 1         | √8*(2 - cos(pi/4-1/2) - cos(1-pi/4))
        abs(1-sin(x+1))         | 0        | 1         | 1 + cos(2) - cos(1)
        floor(2*sin(x+1))       | 0        | 1         | 1
        asin(sin(x+1))          | 0        | 1         | pi^2/4 - 1/2 - (pi-2)^2/2
        ln(1+cos(3*x+1/7))      | 0        | 2*pi/3    | -2*pi*ln(2)/3
        x*sqrt(1+cos(x^2))      | 0        | 2         | √2*(2 - sin(2))
        (1+e^x)*sqrt(1+cos(x+e^x)) | 0     | 1         | √8*(2 - sin(1/2) - sin((1+e)/2))
        sqrt(x^4-2*pi*x^2+pi^2) | -2       | 0         | 4*pi^1.5/3 + 8/3 - 2*pi
        sqrt(5-3*sin(x)-4*cos(x)) | 0      | 2*pi      | 4*sqrt(10)";
    check_table(table, &[3, 30]);
}

/// The usual formula has no value on a stretch where an operand is zero, or a base is negative.
#[test]
fn functions_of_steps() {
    let table = "
        x^floor(x)              | -2       | -1        | 1/2
        (x-5/2)^floor(x)        | 0        | 4         | 4/3
        x^(floor(x)/2)          | -2       | -1        | -ln(2)
        x^max(2, x)             | -2       | 0         | 8/3
        (-pi)^floor(x)          | 0        | 3         | 1 - pi + pi^2
        (-1)^(floor(x)+1)*exp(-x) | 0      | inf       | -tanh(1/2)
        floor(x)^floor(x)       | -2       | 2         | 5/4
        floor(x)^x + 0^x        | 0        | 2         | 1
        acot(floor(x))          | -1       | 2         | pi/2
        acot(max(0, x))         | -1       | 1         | 3*pi/4 + ln(2)/2
        atan2(floor(x), -1)     | -1       | 2         | pi
        atan2(floor(x), floor(x)) | 0      | 2         | pi/4
        atan2(0, x)*exp(-x^2)   | -inf     | inf       | pi^1.5/2";
    check_table(table, &[3, 30]);
}

#[test]
fn tails_that_start_late() {
    let table = "
        exp(-x)*floor(x/100)    | 0        | inf       | 1/expm1(100)
        exp(-x)*floor(x/1e6)    | 0        | inf       | 1/expm1(1e6)
        exp(-x)*floor(x/100) + exp(-1e6-x) | 0 | inf   | 1/expm1(100)
        exp(x)*ceil(x)          | -inf     | -1e9      | -exp(-1e9)*(1e9 + 1/(e-1))";
    check_table(table, &[3, 20]);
    let nothing = integrate("exp(-x)*floor(x/1e30)", 0, "inf", Digits(10)).unwrap();
    let ((lower, upper), bound) = (nothing.enclosure().bounds(), nothing.zero_bound().unwrap());
    assert!(lower < 0.into() && upper > 0.into() && upper <= bound.into(), "{nothing}");
}

/// The first two are `E1(ln(2)/50)` and its opposite. The others are values of `Γ`.
#[test]
fn slow_logarithmic_tails() {
    let table = "
        1/(x^1.02*ln(x))        | 2        | inf       | 3.71513530704516759375260752119376889620917937006057667866349
        1/(x^0.98*ln(x))        | 0        | 1/2       | -3.71513530704516759375260752119376889620917937006057667866349
        sqrt(ln(x))/x^1.01      | 1        | inf       | 500*sqrt(pi)
        1/(x^(1+1e-20)*sqrt(ln(x))) | 1    | inf       | 1e10*sqrt(pi)
        1/(x^(pi/3)*sqrt(ln(x))) | 1       | inf       | sqrt(pi/(pi/3-1))
        (1/50 + 1/(1+ln(x)))/(x^1.02*(1+ln(x))) | 1 | inf | 1";
    check_table(table, &[40, 8]);
}

#[test]
fn falling_tails() {
    let table = "
        1/(1+x^4)               | -inf     | inf       | pi/√2
        1/x^2                   | inf      | 1e30      | -1e-30
        x^(-1.0001)             | 1        | inf       | 10000
        1/(1+x^pi)              | 0        | inf       | 1/sin(1)
        ln(x)^2/(1+x^2)         | 0        | inf       | pi^3/8
        1/sqrt(1+x^2) - 1/(1+x) | 0        | inf       | ln(2)
        x^3/expm1(x)            | 0        | inf       | pi^4/15
        x/sinh(x)               | -inf     | inf       | pi^2/2
        1 - tanh(x)             | 0        | inf       | ln(2)
        exp(x-exp(x))           | -inf     | inf       | 1
        exp(-x^2-1/x^2)         | 0        | inf       | sqrt(pi)/2/e^2
        exp(-ln(x)^2)           | 0        | inf       | sqrt(pi)*exp(1/4)
        1/(1+x^2) + exp(-(x-1e6)^2) | 0    | inf       | pi/2 + sqrt(pi)
        exp(-x^2) + sech(x+1e6) | -inf     | inf       | sqrt(pi) + pi
        floor(x)*exp(-x)        | 0        | inf       | 1/(e-1)
        abs(sin(x))*exp(-x)     | 0        | inf       | coth(pi/2)/2
        min(1, 1/x^2)           | -inf     | inf       | 4";
    check_table(table, DIGITS);
}

#[test]
fn oscillating_tails() {
    let table = "
        (sin(x)/x)^6            | 0        | inf       | 11*pi/40
        (cos(x)-cos(2*x))/x     | 0        | inf       | ln(2)
        sin(pi*x)*sin(x)/x^2    | 0        | inf       | pi/2
        x*sin(x)/(1+x^2)        | 0        | inf       | pi/2/e
        cos(3*x)/(1+x^2)        | 0        | inf       | pi/2/e^3
        sin(x^2)*cos(2*x)       | 0        | inf       | sqrt(pi/8)*(cos(1) - sin(1))
        sin(sqrt(x))/x          | 0        | inf       | pi
        sin(1/x^2)              | 0        | inf       | sqrt(pi/2)
        sin(sinh(x))*coth(x)    | 0        | inf       | pi/2
        cos(x)/sqrt(abs(x-1))   | -inf     | inf       | sqrt(2*pi)*cos(1)
        sin(x)*sin(x/3)*sin(x/5)*sin(x/7)*sin(x/9)/x^5 | 0 | inf | pi/1890";
    check_table(table, DIGITS);
}

#[test]
fn near_misses_are_refused() {
    for (f, a, b, cause) in [
        ("sin(x-1e-40)/x", "0", "1", "diverges at x = 0"),
        ("sin(x)/(x-1e-40)", "0", "1", "diverges at x = 1e-40"),
        ("(1-cos(x)+1e-80)/x^2", "0", "1", "diverges at x = 0"),
        ("x^(-1-1e-50)", "0", "1", "diverges at x = 0"),
        ("1/(x-cos(x))", "0", "1", "diverges at x = 0.739085"),
        ("1/(x*ln(x))", "2", "inf", "diverges as x goes to inf"),
        ("exp(-x+1e-30*x^2)", "0", "inf", "diverges as x goes to inf"),
        ("sin(x)*sin(x+1e-30)/x", "1", "inf", "diverges as x goes to inf"),
        ("x/(1+x^2)", "-inf", "inf", "diverges"),
        ("exp(-x)/(x-1000)", "0", "inf", "diverges at x = 1000"),
        ("sqrt(x^2-1e-80)", "-1", "1", "from sqrt"),
        ("sqrt(1-x^2)", "0", "1+1e-60", "near x = 1, from sqrt"),
        ("exp(-x)*sqrt(1000-x)", "0", "inf", "no value as x goes to inf"),
        ("sqrt(1-sin(x+1)-1e-40)", "0", "1", "near x = 0.570796, from sqrt"),
        ("1/(1-sin(x+1))", "0", "1", "diverges at x = 0.570796"),
        ("x^(floor(x)/2)", "-1", "-1/2", "no value"),
        ("x^abs(x)", "-1", "1", "no value"),
        ("floor(x)^(x-1)", "0", "1", "no value"),
        ("x*sin(x^2)", "0", "inf", "cannot be proved to converge"),
        ("exp(-x)*tan(x)", "0", "inf", "cannot be proved to converge"),
    ] {
        assert_error(&integrate(f, a, b, Digits(20)).unwrap_err(), Domain, cause);
    }
}

#[test]
fn limits_and_cancellation() {
    let options = Options::new(Digits(20));
    let impatient = Monitor::with_callback(|_| ControlFlow::Break(()));
    for (f, b, options, kind, cause) in [
        ("abs(sin(x))/(1+x^2)", "inf", options, Limit, "falls too slowly"),
        ("floor(x)", "1e9", options, Limit, "more than 100000 corners"),
        ("ln(x)*exp(-x)", "inf", options.work_limit(10_000), Limit, "work limit"),
        ("sin(x)/x", "inf", options.monitor(&impatient), Cancelled, ""),
    ] {
        assert_error(&integrate(f, 0, b, options).unwrap_err(), kind, cause);
    }
}

#[test]
fn places_and_zeros() {
    assert_eq!(integrate("x^10*exp(-x)", 0, "inf", Places(2)).unwrap().to_string(), "3628800.00");
    let zero = integrate("ln(x)/(1+x^2)", 0, "inf", Digits(20)).unwrap();
    assert!(zero.value().is_none() && zero.expansions() == 2, "{zero}");
}
