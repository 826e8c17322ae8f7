//! The special functions against one another, and against values that are known.

use crate::cases::count;
use crate::rows::overlap;
use emi::Precision::{Bits, Digits, Places};
use emi::{Expr, Function, Options, Rounding};

/// Each holds for all positive `u` and `v` that are not whole.
const IDENTITIES: [(&str, &str); 22] = [
    ("gamma(u + 1)", "u gamma(u)"),
    ("gamma(u) gamma(1 - u)", "pi/sin(pi u)"),
    ("u!*(u - 1/2)!", "sqrt(pi) (2u)!/exp2(2u)"),
    ("exp(lgamma(-u))", "abs(gamma(-u))"),
    ("digamma(1 - u)", "digamma(u) + pi cot(pi u)"),
    ("digamma(2u)", "(digamma(u) + digamma(u + 1/2))/2 + ln(2)"),
    ("1/beta(u + 1, v + 1)", "(u + v + 1) binomial(u + v, v)"),
    ("gamma_upper(v, u) + gamma_lower(v, u)", "gamma(v)"),
    ("gamma_upper(1 - v, u)", "u^-v exp(-u) - v gamma_upper(-v, u)"),
    ("gamma_upper(1/2, u)", "sqrt(pi) erfc(sqrt(u))"),
    ("ei(-u)", "-gamma_upper(0, u)"),
    ("erf(erfinv(1/(1 + u)))", "1/(1 + u)"),
    ("zeta(1 - u)", "2 cos(pi u/2) gamma(u) zeta(u)/(2pi)^u"),
    ("li2(u) + li2(-u)", "li2(u^2)/2"),
    ("besselj(v + 1, u) bessely(v, u) - besselj(v, u) bessely(v + 1, u)", "2/(pi u)"),
    ("besseli(v + 1, u) besselk(v, u) + besseli(v, u) besselk(v + 1, u)", "1/u"),
    ("j1(u) y0(u) - j0(u) y1(u) + i1(u) k0(u) + i0(u) k1(u)", "(2/pi + 1)/u"),
    ("airyai(u^2)", "u besselk(1/3, 2u^3/3)/(pi sqrt(3))"),
    ("airyai(-u^2)", "u*(besselj(1/3, 2u^3/3) + besselj(-1/3, 2u^3/3))/3"),
    ("ellipk(1 - u^2)", "pi/(2 agm(1, u))"),
    ("ellipe(-u)", "sqrt(1 + u) ellipe(u/(1 + u))"),
    ("lambertw(u exp(u))", "u"),
];

#[test]
fn recurrences_reflections_and_wronskians_hold() {
    let mut random = fastrand::Rng::with_seed(8);
    for (left, right) in IDENTITIES {
        for round in 0..8 {
            // Short fractions and full-length numbers take different paths.
            let tail = if round % 2 == 0 { "" } else { " + pi/100" };
            let [u, v] = [9, 6].map(|most| format!("{} + 1/7{tail}", count(&mut random, most) - 1));
            let mut parameters = emi::Parameters::new();
            parameters.define("u", &*u).and(parameters.define("v", &*v)).unwrap();
            let bits = 20 + count(&mut random, 10);
            let [a, b] = [left, right].map(|text| {
                parameters.bind(&text.parse().expect(text)).enclose(Bits(bits)).expect(text)
            });
            assert!(overlap(&a, &b) && a.accuracy() > 15, "{left} at {u}, {v}, to {bits} bits");
        }
    }
}

/// Places 4,991 to 5,000, from Arb.
#[test]
fn long_values_end_in_the_known_digits() {
    for (text, last) in [
        ("euler_gamma", "9881560975"),
        ("catalan", "0837980207"),
        ("zeta(3)", "9709485786"),
        ("gamma(1/3)", "9897566663"),
        ("gamma(1/4)", "0212458968"),
        ("zeta(5)", "4048288080"),
        ("gamma(pi)", "8764536795"),
    ] {
        let value = emi::eval(text, Options::new(Places(5000)).round(Rounding::Floor)).unwrap();
        assert!(value.to_string().ends_with(last), "{text}");
    }
}

#[cfg(feature = "quadrature")]
#[test]
fn integrals_reach_singular_ends_and_tails() {
    for (integrand, a, b, value) in [
        ("lgamma(x)", "0", "1", "ln(2pi)/2"),
        ("k0(x)", "0", "inf", "pi/2"),
        ("exp(-x) j0(x)", "0", "inf", "1/sqrt(2)"),
        ("ellipk(x)", "0", "1", "2"),
        ("ellipe(x)", "0", "1", "4/3"),
        ("ei(-x)", "0", "inf", "-1"),
        ("gamma_upper(2.5, x)", "0", "inf", "gamma(3.5)"),
        ("x^(4/3) besselj(1/3, x)", "0", "3", "3^(4/3) besselj(4/3, 3)"),
        ("exp(-x) gamma_lower(1/3, x)", "0", "inf", "gamma(1/3)/cbrt(2)"),
        ("besselk(1/3, x)", "0", "inf", "pi/sqrt(3)"),
        ("airyai(x)", "0", "inf", "1/3"),
        ("li2(x)", "0", "1", "pi^2/6 - 1"),
        ("catalan^2", "0", "1", "1/3"),
        ("catalan x", "0", "1", "catalan/2"),
    ] {
        let found = emi::integrate(integrand, a, b, Bits(40)).expect(integrand);
        let expected = value.parse::<Expr>().unwrap().enclose(Bits(80)).unwrap();
        assert!(overlap(found.enclosure(), &expected), "{integrand}");
    }
}

#[test]
fn overflows_have_the_sign_of_the_value() {
    let odd = "-1298074214633706907132624082305025";
    for (function, arguments, sign) in [
        (Function::GammaLower, ["1e15", "2e15"], 1.0),
        (Function::GammaUpper, ["1e15", "-5e14"], -1.0),
        (Function::GammaUpper, ["540000000000001", "-5e14"], 1.0),
        (Function::Binomial, [odd, "-0x1p400"], -1.0),
    ] {
        let value = function.apply(&arguments, emi::Precision::F64).unwrap();
        assert_eq!(value.to_f64(), sign * f64::INFINITY, "{function} at {arguments:?}");
    }
}

#[test]
fn huge_arguments_give_no_false_zero_and_no_false_pole() {
    assert_eq!(emi::beta("-0x1p1000", 3, Digits(5)).unwrap().to_string(), "-1.6257e-903");
    // It is 0.3678…, but its argument is too small for a ball.
    let root = emi::eval("rootn(exp(-1e18), 10^18 + 1)", Digits(3));
    assert!(root.is_err() || root.is_ok_and(|root| root.to_string() != "0"));
}
