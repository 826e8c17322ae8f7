//! Known values, and how much of each is proved.

use emi_expr::Precision::{Bits, Digits, Places};
use emi_expr::Rounding::{Ceil, Floor, Nearest};
use emi_expr::{Evaluation, Expr, Function, Number, Options, Unit, eval};
use std::cmp::Ordering::{Equal, Greater, Less};

/// The two columns of each line.
fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    let rows = table.trim().lines().map(|line| line.split_once('|').unwrap());
    rows.map(|(text, value)| (text.trim(), value.trim()))
}

/// From mpmath at 40,000 digits.
const COMPUTED: &str = "
    exp(pi*sqrt(163)) - 640320^3 - 744  | -7.49927402801814311120646143663e-13
    sin(1e30000) + 2cos(-1e30000)       | -2.13339599763053454668890448568
    tan(-1e30000/7)                     | -1.31428488952809294860626116080
    sin(e*10^100)                       | 0.409160531722612920272430596881
    (1 + 1e-100)^1e100                  | 2.71828182845904523536028747135
    sec(1) + csc(2)*cot(3)              | -5.86420947041894522907253476736
    sech(1) - csch(2)/coth(3)           | 0.373697214998532450522235649002
    log(10, 7)                          | 1.18329466245493832681792856165
    pi^e - e^pi                         | -0.681534914418223532301934163405
    cbrt(pi) + hypot(pi, e)             | 5.61894628987483683596826399394
    atan2(-e, -pi)                      | -2.42830811315074288423818944257
    acot(-pi)                           | -0.308169071115984935786999608034
    asinh(pi) + acosh(e) + atanh(1/pi)  | 3.84951551242062460010005348502
    expm1(1/e)*log1p(pi)                | 0.631908787480113599398675556223
    log2(pi)/log10(e)                   | 3.80271036886032569072019019215
    sin(2017*2^(1/5)) + 1               | 2.14322287389390167409314524847e-17
    acos(1 - 1e-400)                    | 1.41421356237309504880168872421e-200";

#[test]
fn digits_agree_with_mpmath() {
    for (text, expected) in rows(COMPUTED) {
        let value = eval(text, Digits(30)).unwrap();
        assert!(matches!(value, Evaluation::Rounded(_)), "{text}");
        assert_eq!(value.to_string(), expected, "{text}");
    }
}

const EXACT: &str = "
    0.1 + 0.2 - 0.3                         | 0
    1/3*3                                   | 1
    1e999999999 + 1 - 1e999999999           | 1
    sqrt(2)*sqrt(3) - sqrt(6)               | 0
    sqrt(1000003^2*7)/sqrt(7)               | 1000003
    1/(sqrt(2) - 1) - sqrt(2)               | 1
    ((1+√5)^40 - (1-√5)^40)/2^40/√5         | 102334155
    sin(pi) + sin(1e999999999*pi)           | 0
    cos(pi*10^100 + pi/3)                   | 0.5
    4cos(pi/5) - sqrt(5)                    | 1
    tan(pi/8) - sqrt(2)                     | -1
    sin(pi/7) - sin(6pi/7)                  | 0
    cot(pi/2) + sec(60°)                    | 2
    acos(-sqrt(2)/2)/pi                     | 0.75
    atan2(-1, -sqrt(3))*6/pi                | -5
    log2(sqrt(8)) + log(8, 4) + log10(1e-7) | -4
    exp(ln(2)) + ln(e^3) + tan(atan(5))     | 10
    cbrt(2)^3 + pow(27/8, 2/3) + hypot(3,4) | 9.25
    sin(1/3 + 1/6) - sin(0.5)               | 0
    (exp(1e9) + 1) - exp(10^9)              | 1
    floor(pi) + ceil(-e) + sign(1 - pi)     | 0
    floor(-1e-999999999) + abs(-pi) - pi    | -1
    min(2, exp(1e17)) + sign(sinh(-1e17))   | 1
    floor(sech(1e17)) + floor(csch(-1e17))  | -1
    max(e, pi, 3)/min(pi, 4)                | 1";

#[test]
fn exact_values_are_known_to_be_exact() {
    for (text, expected) in rows(EXACT) {
        let value = eval(text, Options::new(Digits(12)).round(Floor)).unwrap();
        assert_eq!(value.direction(), Some(Equal), "{text}");
        assert_eq!(Number::from(value.value()), expected.parse().unwrap(), "{text}");
    }
}

/// The value rounded down, and up.
const HUGGING: &str = "
    1 + 1e-999999999            | 1.00 1.01
    (1 - 1e-999999999)^2        | 0.999 1.00
    1/(2 + 1e-999999999)        | 0.499 0.500
    sqrt(4 + 1e-999999999)      | 2.00 2.01
    2cos(pi*1e-999999999)       | 1.99 2.00
    1 - exp(-1e30)              | 0.999 1.00
    1 + sin((-pi)^(1 - 1e30))   | 0.999 1.00
    tanh(-1e20*pi)              | -1.00 -0.999
    ln(1 + 1e-999999999)        | 9.99e-1000000000 1.00e-999999999
    sin(pi + 1e-99999)          | -1.00e-99999 -9.99e-100000
    log10(1000 - 1e-999999999)  | 2.99 3.00
    1 + sech(1e17)              | 1.00 1.01
    1 + csch(-1e17*pi)          | 0.999 1.00
    1 - 1/(1 + exp(1e17))       | 0.999 1.00
    1 + sqrt(sech(1e17))        | 1.00 1.01
    1 + 1/(-3)^(1e17 + 1)       | 0.999 1.00
    1 + 1/pi^1e17 + 1/9^9^9^9   | 1.00 1.01
    tanh(cosh(1e17))            | 0.999 1.00
    expm1(-exp(1e17))           | -1.00 -0.999
    atan(1e999999999)/pi        | 0.499 0.500";

#[test]
fn a_value_that_hugs_a_boundary_is_on_a_known_side() {
    for (text, expected) in rows(HUGGING) {
        let [low, high] =
            [Floor, Ceil].map(|mode| eval(text, Options::new(Digits(3)).round(mode)).unwrap());
        assert_eq!(format!("{low} {high}"), expected, "{text}");
        assert_eq!([low.direction(), high.direction()], [Some(Less), Some(Greater)], "{text}");
    }
}

#[test]
fn the_result_says_what_is_not_proved() {
    let round = |text, mode| eval(text, Options::new(Digits(2)).round(mode)).unwrap();
    let two = round("log(9)/log(3)", Nearest);
    assert!(matches!(two, Evaluation::Unsided(_)));
    assert_eq!((two.to_string().as_str(), two.direction(), two.bound()), ("2.0", None, None));

    for (text, mode, start) in
        [("log(9)/log(3)", Floor, "2.0 +/- "), ("sin(1)^2 + cos(1)^2 - 1", Nearest, "0 +/- ")]
    {
        let open = round(text, mode);
        assert!(open.rounded().is_none() && open.to_string().starts_with(start), "{open}");
        assert!(Number::from(open.bound().unwrap()) < "1e-20000".parse().unwrap());
    }
    // This is 4.95: a tie for the nearest, but no boundary for the others.
    assert_eq!(
        Number::from(round("sinh(ln(10))", Nearest).bound().unwrap()),
        "0.051".parse().unwrap()
    );
    let up = round("sinh(ln(10))", Ceil);
    assert_eq!((up.to_string().as_str(), up.direction()), ("5.0", Some(Greater)));
    assert_eq!(round("sin(1)^2 + cos(1)^2 - 1 + 1e-19000/3", Nearest).to_string(), "3.3e-19001");
}

#[test]
fn places_and_bits() {
    assert_eq!(
        eval("exp(pi*sqrt(163))", Places(13)).unwrap().to_string(),
        "262537412640768743.9999999999993"
    );
    assert_eq!(
        eval("exp(-1e30)", Options::new(Places(2)).round(Ceil)).unwrap().to_string(),
        "0.01"
    );
    assert_eq!(eval("sech(1e17)", Places(2)).unwrap().to_string(), "0.00");
    assert!(eval("sech(1e17)", Digits(2)).unwrap_err().to_string().contains("too small"));
    assert_eq!(eval("atan(-exp(1e17))", Places(4)).unwrap().to_string(), "-1.5708");
    let root = eval("1/sqrt(2)", Bits(53)).unwrap();
    assert_eq!(root.value().to_f64(), std::f64::consts::FRAC_1_SQRT_2);
}

#[test]
fn the_unit_is_that_of_every_angle() {
    for (text, unit, expected) in [
        ("sin(30) + cos(1e999999999 + 80)", Unit::Degrees, "1.50"),
        ("atan(sqrt(3)) + 30°", Unit::Degrees, "90.0"),
        ("tan(1/8) + acos(-1) + 90°", Unit::Turns, "1.75"),
    ] {
        let value = eval(text, Options::new(Digits(3)).unit(unit)).unwrap();
        assert_eq!((value.to_string().as_str(), value.direction()), (expected, Some(Equal)));
    }
    let angular = Function::ALL.iter().filter(|function| function.takes_unit());
    let names: Vec<_> = angular.map(|function| function.name()).collect();
    assert_eq!(names, ["atan", "atan2", "acot", "asin", "acos", "sin", "cos", "tan"]);
}

#[test]
fn a_function_takes_expressions_and_keeps_its_special_values() {
    for (function, arguments, expected) in [
        (Function::Asin, "sqrt(2)/2", "0.7854"),
        (Function::Ln, "1-1", "-inf"),
        (Function::Sqrt, "-0", "-0"),
        (Function::Pow, "1/2 -inf", "inf"),
        (Function::Atan2, "-0 -pi", "-3.142"),
        (Function::Atan2, "0 -pi", "3.142"),
    ] {
        let arguments: Vec<Expr> = arguments.split(' ').map(|text| text.parse().unwrap()).collect();
        assert_eq!(function.round(&arguments, Digits(4)).unwrap().to_string(), expected);
    }
    let error = Function::Pow.round(&[Expr::pi()], Digits(4)).unwrap_err();
    assert_eq!(error.to_string(), "pow takes two arguments, not 1");
}

#[test]
fn sums_products_and_assignments_of_expressions_are_exact() {
    let telescoping: Expr = (1..=5000).map(|k| 1 / (Expr::from(k) * (k + 1))).sum();
    let mut product: Expr = (1..=5000).map(|k| Expr::from(k + 1) / k).product();
    product *= telescoping;
    product -= 4999;
    let one = product.round(Digits(3)).unwrap();
    assert_eq!((&*one.to_string(), one.direction()), ("1.00", Some(Equal)));
    let empty = [0; 0].into_iter().sum::<Expr>() - [0; 0].into_iter().product::<Expr>();
    assert_eq!(empty.round(Digits(1)).unwrap().to_string(), "-1");
}

#[test]
fn an_evaluation_is_an_argument_unless_it_is_undecided() {
    let root = eval("sqrt(2)", Digits(3)).unwrap();
    assert_eq!(Function::Pow.apply(&[&root, &root], Digits(3)).unwrap().to_string(), "1.62");
    assert_eq!(eval(&root, Digits(5)).unwrap().to_string(), "1.4100");
    let undecided = eval("sin(1)^2 + cos(1)^2 - 1", Digits(3)).unwrap();
    assert_eq!(Expr::try_from(undecided).unwrap_err().kind(), emi_expr::ErrorKind::Undecided);
}

#[test]
fn a_value_that_may_overflow_a_format_is_undecided_beside_its_largest_number() {
    for text in ["(2^1024-2^970)*(sin(2)^2+cos(2)^2)", "(2^1024-2^970)/(sin(2)^2+cos(2)^2)"] {
        let evaluation = eval(text, emi_expr::Precision::F64).unwrap();
        assert_eq!(evaluation.to_string(), "0x1.fffffffffffffp+1023 +/- 1.0e292");
    }
}
