//! Results against closed forms, exact fractions and identities.

use crate::check::{assert_right, check_table, constant};
use emi_quad::Precision::{Bits, Digits, Places};
use emi_quad::{Ball, BigInt, BigRational, Expr, Number, Options, integrate};
use fastrand::Rng;
use num_traits::{One, Zero};

const CLOSED_FORMS: &str = "
    1/(1+t^2)               | 0      | 1     | pi/4
    x**3 - 2*x              | -1/3   | 5     | 625/4 - 25 - 1/324 + 1/9
    t^-2                    | -3     | -1    | 2/3
    t^(4/2)                 | -1     | 1     | 2/3
    t^2.5                   | 1      | 4     | 254/7
    t^pi                    | 1      | 2     | (2^(pi+1) - 1)/(pi+1)
    2^t                     | 0      | 3     | 7/ln(2)
    t^t*(1+ln(t))           | 1      | 3     | 26
    sqrt(1-t^2)             | 0      | 1/2   | pi/12 + sqrt(3)/8
    t*e^t                   | 0      | 1     | 1
    log(t)                  | 1      | e     | 1
    ln(1+t)/(1+t^2)         | 0      | 1     | pi*ln(2)/8
    sin(t)                  | pi     | 0     | -2
    1/(2+cos(t))            | 0      | 2*pi  | 2*pi/sqrt(3)
    exp(sin(t))*cos(t)      | 0      | 5     | exp(sin(5)) - 1
    tan(t)                  | 0      | pi/3  | ln(2)
    atan(t)                 | 0      | 1     | pi/4 - ln(2)/2
    asin(t)                 | 0      | 1/2   | pi/12 + sqrt(3)/2 - 1
    acos(t)                 | -1/2   | 0     | pi/3 + sqrt(3)/2 - 1
    sinh(t)*cosh(t)         | -1     | 2     | (e^4 + e^-4 - e^2 - e^-2)/8
    tanh(t)                 | -1     | 3     | ln((e^3 + e^-3)/(e + 1/e))
    expm1(t)                | -1     | 1     | 2*sinh(1) - 2
    log1p(t)                | -1/2   | 1     | 5*ln(2)/2 - 3/2
    log2(t) + log10(t)      | 1      | e     | 1/ln(2) + 1/ln(10)
    log(t, 3) + log(2, t^0*5) | 1    | e     | 1/ln(3) + (e - 1)*ln(2)/ln(5)
    cbrt(t)                 | -8     | -1    | -45/4
    hypot(t, 1)             | -1     | 1     | sqrt(2) + ln(1 + sqrt(2))
    asinh(t)                | -3     | 1     | ln(1+√2) - √2 - 3*ln(3+√10) + √10
    acosh(t)                | 5/4    | 5/3   | 5*ln(3)/3 - 5*ln(2)/4 - 7/12
    atanh(t)                | 0      | 1/2   | ln(3)/4 + ln(3/4)/2
    acot(t)                 | -√3    | -1    | pi/4 - √3*pi/6 - ln(2)/2
    atan2(sin(t), cos(t))   | -2     | 3     | 5/2
    sec(t)^2 + csch(t)^2    | 1/2    | 1     | tan(1) - tan(1/2) - coth(1) + coth(1/2)
    abs(t) + sign(t)        | -3     | -1    | 2
    max(t, 1) + 2*min(t, 0) | 2      | 4     | 6
    floor(pi)*t             | 0      | 60°   | pi^2/6
    t*sin(1000*t)           | 0      | pi    | -pi/1000
    exp(-t)*cos(50*t)       | 0      | 2*pi  | (1 - exp(-2*pi))/2501
    1                       | asin(1)| acos(-1) | pi/2";

/// Peaks that no sample would meet, tiny and huge values, and cancellation.
const HARD_CASES: &str = "
    1 + exp(-1e12*(t-1/3)^2)| 0      | 1     | 1 + sqrt(pi)/1e6
    exp(-1e40*(t-1/3)^2)    | 0      | 1     | sqrt(pi)/1e20
    1/(1e-60+(t-1/7)^2)     | 0      | 1     | 1e30*(atan(6e30/7) + atan(1e30/7))
    1/(t^2-2*t+1+1e-20)     | 0      | 3     | 1e10*(atan(2e10) + atan(1e10))
    1/(1-cos(t))            | 1e-9   | 1     | 1/tan(1e-9/2) - 1/tan(1/2)
    t*exp(-t^2)             | 20     | 21    | (exp(-400) - exp(-441))/2
    exp(t)                  | 0      | 1e6   | exp(1e6) - 1
    exp(-t^2)               | -1e9   | 1e9   | sqrt(pi)
    1/(1+exp(t))            | 0      | 1e6   | ln(2)
    1/cosh(t)^2             | -1e4   | 1e4   | 2
    tanh(1e6*t)             | -1     | 2     | 1
    1/t                     | 1e-50  | 1     | 50*ln(10)
    t^1000000               | 0      | 1     | 1/1000001
    exp(t)-1-t              | 0      | 1e-200| 1e-600/6
    ln(t)                   | 1      | 1+1e-300 | 1e-600/2
    sin(1e-99999*t)         | 0      | 1     | 1e-99999/2
    cos(t)                  | 1e40   | 1e40+1| sin(1e40+1) - sin(1e40)
    t                       | pi     | pi+1e-200 | pi*1e-200
    sin(t)+exp(-200-t^2)    | -20    | 20    | sqrt(pi)*exp(-200)
    sin(t)+1e-500           | -1     | 1     | 2e-500
    cos(t)+1e-100           | 0      | pi    | pi*1e-100
    sin(t)+1e-25            | -1     | 1     | 2e-25";

#[test]
fn closed_forms() {
    check_table(CLOSED_FORMS, &[1, 7, 30, 160]);
}

#[test]
fn hard_cases() {
    check_table(HARD_CASES, &[20, 45]);
}

#[test]
fn a_thousand_digits_agree_with_the_arctangent() {
    let result = integrate("1/(1+t^2)", 0, "1/5", Digits(1000)).unwrap();
    assert_eq!(result.to_string(), emi_atan::atan("1/5", Digits(1000)).unwrap().to_string());
}

#[test]
fn zeros_end_with_a_bound_in_scale_with_the_integrand() {
    for (f, a, b, printed) in [
        ("sin(t)", "-1", "1", "0 +/- 1e-40"),
        ("t", "-1", "1.0", "0 +/- 1e-40"),
        ("1e-30*sin(t)", "-1", "1", "0 +/- 1e-70"),
        ("1e60*sin(t)", "-1", "1", "0 +/- 1e20"),
        ("sin(t)^2+cos(t)^2-1", "0", "1", "0 +/- 1e-40"),
        ("0*t", "0", "1", "0"),
        ("exp(t)", "pi", "pi", "0"),
        ("exp(t)", "0.5", "1/2", "0"),
        ("t^floor(t)", "1.5", "3/2", "0"),
        ("exp(t)", "pi/2", "asin(1)", "0"),
    ] {
        assert_eq!(integrate(f, a, b, Digits(20)).unwrap().to_string(), printed, "{f}");
    }
    let unprovable = integrate("t", "pi/4", "atan(1/2)+atan(1/3)", Digits(20)).unwrap();
    assert!(Number::from(unprovable.zero_bound().unwrap()) < "1e-1000".parse().unwrap());
}

#[test]
fn other_precisions_and_a_start_for_the_subdivision() {
    assert_eq!(integrate("1/(1+t^2)", 0, 1, Bits(53)).unwrap().to_string(), "0x1.921fb54442d18p-1");
    assert_eq!(integrate("t^2", 0, 100, Places(2)).unwrap().to_string(), "333333.33");
    assert_eq!(integrate("exp(-t^2)", 20, 21, Places(3)).unwrap().to_string(), "0.000");
    let seven = integrate("exp(t)", 0, 1, Options::new(Digits(12)).subintervals(7)).unwrap();
    assert_eq!((seven.to_string().as_str(), seven.subintervals()), ("1.71828182846", 7));
}

/// Equation 15's partial sum at `x`, by the paper's iteration for α and β.
fn equation_15(x: &BigRational, subintervals: u64, terms: u64) -> BigRational {
    let whole = |n: u64| BigRational::from(BigInt::from(n));
    let mut sum = BigRational::zero();
    for m in 1..=subintervals {
        let inverse = whole(2 * subintervals) / (x * whole(2 * m - 1));
        let (keep, turn) = (BigRational::one() - &inverse * &inverse, &inverse * whole(2));
        let (mut alpha, mut beta) = (inverse, BigRational::one());
        for n in 1..=terms {
            let weight = whole(2 * n - 1) * whole(2 * m - 1).pow(2 * n as i32 - 1);
            sum += whole(2) * &alpha / (weight * (&alpha * &alpha + &beta * &beta));
            (alpha, beta) = (&alpha * &keep + &beta * &turn, &beta * &keep - &alpha * &turn);
        }
    }
    sum
}

#[test]
fn raw_sums_are_those_of_equation_15() {
    let ratio = |p: i64, q: i64| BigRational::new(p.into(), q.into());
    assert_eq!(equation_15(&ratio(1, 1), 1, 3), ratio(36772, 46875));
    let slope: Expr = "x/(1+x^2*t^2)".parse().unwrap();
    for x in [ratio(1, 5), ratio(1, 1), ratio(-7, 3), ratio(20, 1), ratio(100_000, 1)] {
        for (subintervals, terms) in [(1, 1), (1, 3), (2, 2), (3, 10), (5, 4), (1, 60)] {
            let options = Options::new(Digits(60)).subintervals(subintervals).terms(terms);
            let sum = integrate(slope.bind("x", &x).unwrap(), 0, 1, options).unwrap();
            let truth = Ball::enclosing(equation_15(&x, subintervals, terms), 900).unwrap();
            assert_right(&sum, &truth, &format!("x = {x}, M = {subintervals}, {terms} terms"));
            assert_eq!(sum.terms(), subintervals * terms);
        }
    }
}

#[test]
fn raw_sums_far_from_convergence() {
    let raw = |f: &str, terms| integrate(f, -1, 1, Options::new(Digits(40)).terms(terms)).unwrap();
    assert_right(&raw("cos(1e9*t)", 3), &constant("2*(1 - 1e18/6 + 1e36/120)", 40), "cos");
    assert_right(&raw("1/(1+100*t^2)", 3), &constant("2*(1 - 100/3 + 1e4/5)", 40), "pole");
    assert_right(&raw("cos(1000*t)", 1600), &constant("sin(1000)/500", 40), "long");
}

/// A random function that is analytic on the real line, and its derivative.
fn function_and_slope(rng: &mut Rng, depth: u32) -> (Expr, Expr) {
    if depth == 0 {
        let slope = Expr::from(rng.i32(1..30)) / rng.i32(3..12);
        return (&slope * Expr::variable() + Expr::from(rng.i32(-9..9)) / 7, slope);
    }
    let (u, du) = function_and_slope(rng, depth - 1);
    let (positive, dp) = (&u * &u + 0.25, 2 * &u * &du);
    let (small, ds) = (u.sin() * 0.875, u.cos() * 0.875 * &du);
    let (v, dv) = function_and_slope(rng, depth / 2);
    match rng.u32(..15) {
        0 => (&u + v, du + dv),
        1 => (&u * &v, du * v + u * dv),
        2 => (&v / &positive, dv / &positive - v * dp / positive.pow(2)),
        3 => (positive.sqrt(), dp / positive.sqrt() / 2),
        4 => (positive.pow(-1.25), -1.25 * positive.pow(-2.25) * dp),
        5 => ((-&positive).exp(), -(-positive).exp() * dp),
        6 => (positive.ln(), dp / positive),
        7 => (u.cos(), -u.sin() * du),
        8 => (small.tan(), ds / small.cos().pow(2)),
        9 => (u.atan(), du / (1 + u.pow(2))),
        10 => (small.asin(), ds / (1 - small.pow(2)).sqrt()),
        11 => (small.acos(), -ds / (1 - small.pow(2)).sqrt()),
        12 => (small.sinh(), small.cosh() * ds),
        13 => (u.tanh(), du * (1 - u.tanh().pow(2))),
        _ => (small, ds),
    }
}

#[test]
fn integrals_of_derivatives_hold_the_difference() {
    let mut rng = Rng::with_seed(1);
    for round in 0..150 {
        let (function, slope) = function_and_slope(&mut rng, 1 + round % 3);
        let [a, b] = [0; 2].map(|_| Expr::from(rng.i32(-1000..1000)) / 501);
        let digits = rng.u64(1..40);
        let change = function.bind("t", &b).unwrap() - function.bind("t", &a).unwrap();
        let truth = integrate(change, 0, 1, Digits(2 * digits + 30)).unwrap();
        let result = integrate(slope, a, b, Digits(digits)).unwrap();
        assert_right(&result, truth.enclosure(), &format!("round {round}"));
    }
}

#[test]
fn split_intervals_add_up() {
    let mut rng = Rng::with_seed(2);
    for round in 0..100 {
        let (f, _) = function_and_slope(&mut rng, 1 + round % 3);
        let [a, b, c] = [0; 3].map(|_| 4.0 * rng.f64() - 2.0);
        let options = Options::new(Digits(rng.u64(1..25))).subintervals(rng.u64(1..4));
        let whole = integrate(&f, a, c, options).unwrap();
        let [first, second] =
            [(a, b), (b, c)].map(|(a, b)| integrate(&f, a, b, Digits(45)).unwrap());
        assert_right(
            &whole,
            &first.enclosure().add(second.enclosure(), 400),
            &format!("round {round}"),
        );
    }
}

/// The peak adds `√(π/k)` for the factor `k` in the exponent.
#[test]
fn a_narrow_peak_needs_no_more_digits_than_were_asked() {
    for factor in ["1e18", "1e22", "1e30", "1e60", "1e200"] {
        let truth = constant(&format!("1+sqrt(pi/{factor})"), 250);
        for digits in [1, 3, 8, 15] {
            let f = format!("1+exp(-{factor}*(t-1/3)^2)");
            assert_right(&integrate(&f, 0, 1, Digits(digits)).unwrap(), &truth, &f);
        }
    }
}

/// The terms that are left out weigh far more here than the errors of rounding.
#[test]
fn a_remainder_widens_the_enclosure() {
    let truth = Expr::from(3).ln().enclose(Digits(80)).unwrap().midpoint();
    for places in 1..40 {
        let options = Options::new(Places(places)).subintervals(1);
        let result = integrate("1/(t+2)", -1, 1, options).unwrap();
        assert!(result.enclosure().contains(&truth), "{places} places");
    }
}

/// The one subinterval is skipped as negligible, so only its bound keeps the truth enclosed.
#[test]
fn a_skipped_subinterval_widens_the_enclosure() {
    let tiny = integrate("t^2", 0, "2^-20", Places(3)).unwrap();
    assert_eq!(tiny.terms(), 0);
    assert!(tiny.enclosure().contains(&"0x1p-60/3".parse().unwrap()), "{}", tiny.enclosure());
}

#[test]
fn bounds_past_the_range_of_exponents_end_in_a_zero() {
    for (f, a, b) in [
        ("t+exp(-1e20)", "-1", "1"),
        ("t*(1+exp(-1e30))", "-2", "2"),
        ("exp(-1e20)", "pi/4", "atan(1/2)+atan(1/3)"),
    ] {
        let result = integrate(f, a, b, Digits(10)).unwrap();
        assert!(Number::from(result.zero_bound().unwrap()) < "1e-18".parse().unwrap(), "{f}");
        assert!(result.enclosure().contains(&0.into()), "{f}");
    }
}
