//! What is read, and what is refused.

use emi_expr::ErrorKind::{Domain, Limit, Syntax, Undecided};
use emi_expr::Precision::Digits;
use emi_expr::{Expr, Parameters, eval};

#[test]
fn pasted_forms_mean_what_plain_ones_do() {
    for (pasted, plain) in [
        ("2 × π − 1·3 ÷ 4", "2*pi-1*3/4"),
        ("2**3**2 + -2**2", "508"),
        ("2√2 + √3/2 + ∛8", "2*sqrt(2)+sqrt(3)/2+2"),
        ("sin(20°)", "sin(pi/9)"),
        ("np.exp(2) + math.sqrt(2) + Math.PI + Math.E", "exp(2)+sqrt(2)+pi+e"),
        ("ArcTan[1/5] + ArcTan[1, 2] + Log[2, 5] + Pi", "atan(1/5)+atan(2)+ln(5)/ln(2)+pi"),
        ("arcsinh(1) + arsinh(2) + np.arctan2(1, 2)", "asinh(1)+asinh(2)+atan(1/2)"),
        ("SIN(PI()/7) + E", "sin(pi/7)+e"),
        ("2pi + 3(1+e) + 2 sin(1) + (1+pi)(1-pi)", "2*pi+3*(1+e)+2*sin(1)+1-pi^2"),
        ("pi^2 sin(1) + 2e^2 + 2e2", "pi*pi*sin(1)+2*e*e+200"),
        ("２＋３", "5"),
        ("7⁹ - 2³² + 10⁻³ + 2⁺¹ - -3² + 2^3²", "7^9-2^32+0.001+2+9+512"),
        (
            "2e² + pi⁴e + (1+pi)²(1+e) + sin(1)² + 2⁽¹⁺²⁾ᐟ⁴",
            "2*e^2+e*pi^4+(1+e)*(1+pi)^2+sin(1)^2+2^0.75",
        ),
        ("1∕3 + 1⁄7 + 2∗3 + 2∗∗3 + 2∙e – 1e–3 + 3ˆ2", "1/3+1/7+6+8+2*e-0.001+9"),
        ("½pi + ¾ + ⅒ + ∜3 + sin(20º)\u{200b}", "pi/2+0.85+3^0.25+sin(pi/9)"),
        ("3^(sqrt 5) + 2 ln pi - exp -1", "3^sqrt(5)+2*ln(pi)-1/e"),
        ("sin 1 cos 2 + 1/tan 20° + max(log 2, np.sqrt 3)", "sin(1)*cos(2)+cot(pi/9)+sqrt(3)"),
    ] {
        assert_eq!(eval(pasted, Digits(30)).unwrap(), eval(plain, Digits(30)).unwrap(), "{pasted}");
    }
}

#[test]
fn a_fault_has_its_column_and_its_cause() {
    for (text, kind, column, cause) in [
        ("1/2x", Syntax, 4, "(1/2)x or 1/(2x)"),
        ("2^3pi", Syntax, 4, "(2^3)pi or 2^(3pi)"),
        ("2e", Syntax, 2, "2*e or 2e1"),
        ("1 000", Syntax, 3, "1000 or 1*000"),
        ("π + sqr(2)", Syntax, 5, "did you mean sqrt?"),
        ("2*pie", Syntax, 3, "did you mean pi?"),
        ("2πr", Syntax, 2, "beside π"),
        ("LOG(100)", Syntax, 1, "log10(x)"),
        ("sin(1,5)", Syntax, 1, "one argument, not 2"),
        ("[1+2)", Syntax, 5, "\"]\""),
        ("1 + sqrt(1-pi)", Domain, 5, "negative"),
        ("0*ln(3-pi)", Domain, 3, "logarithm"),
        ("sin(asin(pi))", Domain, 5, ""),
        ("2*tan(pi/2)", Domain, 3, "pole"),
        ("1/(sqrt(2)^2-2)", Domain, 2, "division by zero"),
        ("1 + ln(0)", Domain, 5, "infinite"),
        ("1/inf", Domain, 3, "not finite"),
        ("0/(ln(6)-ln(2)-ln(3))", Undecided, 2, "may be zero, even with 20,000 extra digits"),
        ("9^9^9^9", Limit, 2, "the result is too large"),
        ("ln(cosh(1e17))", Limit, 4, "a part of the expression is too large"),
        ("1 + exp(1e17)/exp(2e17)", Limit, 5, "a part of the expression is too large"),
        ("sqrt 2*3", Syntax, 7, "sqrt(2)*3 or sqrt(2*3)"),
        ("1 + sqrt 2/3^2 + 1", Syntax, 11, "sqrt(2)/3^2 or sqrt(2/3^2)"),
        ("sin x^2", Syntax, 6, "sin(x)^2 or sin(x^2)"),
        ("sin x²", Syntax, 6, "sin(x)² or sin(x²)"),
        ("sin 2pi", Syntax, 6, "sin(2)pi or sin(2pi)"),
        ("log 2 (8)", Syntax, 7, "log(2) (8) or log(2 (8))"),
        ("ln sin 1", Syntax, 4, "\"(\" after ln"),
        ("cbrt 8", Syntax, 1, "in parentheses"),
        ("sin⁻¹(1)", Syntax, 4, "asin(x) or 1/sin(x)"),
        ("sin²(1)", Syntax, 4, "sin(x)^2"),
        ("e⁻ˣ²", Syntax, 2, "two ways"),
        ("2²^3", Syntax, 3, "parentheses"),
        ("2³⁺", Syntax, 4, "expected a number"),
        ("2½", Syntax, 2, "(2+½) or 2*½"),
        ("sin(1+(2)", Syntax, 10, "\")\" to close the \"(\" at column 4"),
        ("(1+[2)]", Syntax, 6, "\"]\" to close the \"[\" at column 4"),
    ] {
        let error = eval(text, Digits(10)).unwrap_err();
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_parameter_hides_any_name_that_is_not_reserved() {
    let mut parameters = Parameters::new();
    for (name, value) in
        [("euler", "E"), ("E", "5"), ("max", "2"), ("b", "max(E + 1)"), ("bad", "1/0")]
    {
        parameters.define(name, value).unwrap();
    }
    let value = |text| parameters.parse(text)?.round(Digits(3));
    assert_eq!(value("b + max(3) + min(E, 7)").unwrap().to_string(), "23.0");
    assert_eq!(value("euler + Math.E").unwrap().to_string(), "5.44");
    assert_eq!(value("10 + bad").unwrap_err().column(), Some(6));
    for (name, value, cause) in [
        ("sin", "1", "parameter's name"),
        ("pi", "1", "parameter's name"),
        ("b", "1", "twice"),
        ("c", "d", "unknown name \"d\""),
    ] {
        let error = parameters.define(name, value).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn printing_keeps_the_parentheses_that_matter() {
    let text = "-(1 + pi)^2/(2*e) - (3 - atan2(1, x))*(2^3)^-4";
    assert_eq!(text.parse::<Expr>().unwrap().to_string(), text);
    let doubled = (0..100).fold(Expr::pi(), |x, _| &x + &x);
    assert!(doubled.to_string().len() < 3000);
}

#[test]
fn a_bound_name_wins_over_its_superscripts() {
    let digits = |expr: Expr| expr.round(Digits(3)).unwrap().to_string();
    let mut parameters = Parameters::new();
    for (name, value) in [("x", "2"), ("x⁴", "3"), ("σ²", "x⁴ + x³"), ("aⁿb", "100")] {
        parameters.define(name, value).unwrap();
    }
    assert_eq!(digits(parameters.parse("x⁴ + σ² + aⁿb").unwrap()), "114");

    let sum: Expr = "x + x⁴".parse().unwrap();
    assert_eq!(sum.to_string(), "x + x^4");
    assert_eq!(digits(sum.bind("x", 2).unwrap()), "18.0");
    assert_eq!(digits(sum.bind("x", 2).unwrap().bind("x⁴", 3).unwrap()), "5.00");
    assert_eq!(digits(sum.bind("x", 1).unwrap() + sum.bind("x", 2).unwrap()), "20.0");
    assert_eq!(digits(("x⁴".parse::<Expr>().unwrap() * 2).bind("x⁴", 3).unwrap()), "6.00");
    parameters.define("y", sum).unwrap();
    assert_eq!(digits(parameters.parse("y").unwrap()), "5.00");
}
