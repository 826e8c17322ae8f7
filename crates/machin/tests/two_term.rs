//! The two-term family against published values, plain rational arithmetic, and equation 19.

use emi_machin::Precision::{Bits, Digits, Places};
use emi_machin::{BigInt, BigRational, ErrorKind, Formula, MAX_K, Monitor, Number};
use emi_machin::{Rounding, TwoTerm};
use num_traits::{One, Signed, Zero};
use std::ops::ControlFlow;

fn gamma(two_term: TwoTerm) -> BigRational {
    (&Number::from(two_term.gamma().unwrap())).try_into().unwrap()
}

fn variants(k: u64) -> impl Iterator<Item = TwoTerm<'static>> {
    let both = move |decimals| [false, true].map(|up| TwoTerm::new(k).decimals(decimals).ceil(up));
    [0, 1, 2, 7].into_iter().flat_map(both)
}

#[test]
fn has_the_published_values() {
    let formulas = [
        "1[1]",
        "2[2] - 1[7]",
        "4[5] - 1[239]",
        "8[10] - 1[147153121/1758719]",
        "16[20] - 1[945426570789006031681/13176476709447727679]",
    ];
    for (k, formula) in (1..).zip(formulas) {
        assert_eq!(TwoTerm::new(k).formula().unwrap().to_string(), formula);
    }
    assert_eq!(TwoTerm::new(27).gamma().unwrap().to_string(), "85445659");
    assert_eq!(TwoTerm::new(40).gamma().unwrap().to_string(), "699970842190");
    let argument = TwoTerm::new(27).second_argument(Digits(30), Rounding::Nearest).unwrap();
    assert_eq!(argument.to_string(), "-4.10922393614549022091330353078e-9");
    // At k = 2 the quotient is 1 + √2.
    assert_eq!(TwoTerm::new(2).decimals(10).gamma().unwrap().to_string(), "2.4142135623");
    assert_eq!(TwoTerm::new(2).decimals(3).ceil(true).gamma().unwrap().to_string(), "2.415");
}

#[test]
fn k_of_one_is_exact() {
    for two_term in variants(1) {
        assert!(gamma(two_term).is_one());
        assert_eq!(two_term.formula().unwrap().to_string(), "1[1]");
        let argument = two_term.second_argument(Digits(9), Rounding::Away).unwrap();
        assert!(Number::from(argument).is_zero());
    }
}

/// The paper's radicals as they stand, in fixed point with far more places than they lose.
#[test]
fn gamma_is_the_floor_of_the_quotient_of_radicals() {
    let places = 1500;
    let (two, mut before) = (BigInt::from(2) << places, BigInt::zero());
    let root = |x: BigInt| (x << places as usize).sqrt();
    for k in 1..=300 {
        let radical = root(&two + &before);
        for decimals in [0u32, 1, 25].into_iter().filter(|_| k > 1) {
            let floor = &radical * BigInt::from(10).pow(decimals) / root(&two - &before);
            let two_term = TwoTerm::new(k).decimals(decimals.into());
            assert_eq!(two_term.gamma().unwrap().significand(), floor, "k = {k}");
            assert_eq!(two_term.ceil(true).gamma().unwrap().significand(), floor + 1, "k = {k}");
        }
        before = radical;
    }
}

/// `tan(π/4 - θ)`, where doubling the angle `k - 1` times gives `tan θ`.
fn by_doubling(k: u64, gamma: BigRational) -> BigRational {
    let one = BigRational::one();
    let tangent = (1..k).fold(gamma.recip(), |t, _| (&t + &t) / (&one - &t * &t));
    (&one - &tangent) / (&one + &tangent)
}

#[test]
fn the_fraction_is_in_lowest_terms_and_its_digits_are_correctly_rounded() {
    for (k, two_term) in (2..=8).flat_map(|k| variants(k).map(move |variant| (k, variant))) {
        let expected = by_doubling(k, gamma(two_term));
        let formula = two_term.formula().unwrap();
        let second = &formula.terms()[1];
        assert_eq!(second.coefficient(), expected.signum());
        assert_eq!(second.argument_fraction(), expected.abs().into_raw(), "{two_term:?}");
        for precision in [Digits(1), Digits(40), Digits(900), Places(2), Places(30), Bits(53)] {
            for &rounding in Rounding::ALL {
                let rounded = Number::from(&expected).round(precision, rounding);
                assert_eq!(two_term.second_argument(precision, rounding), rounded);
            }
        }
    }
}

/// Equation 19: the argument is `(1 - sin φ)/cos φ` for `φ = 2^(k-1)·atan(2γ/(γ² - 1))`. Here
/// the three functions are plain power series in fixed point.
fn by_equation_19(k: u64, gamma: &BigRational, places: u64) -> BigRational {
    let one = BigInt::one() << places;
    let x = (gamma + gamma) / (gamma * gamma - BigRational::one());
    let (mut angle, mut power) = (BigInt::zero(), &one * x.numer() / x.denom());
    for n in (1u32..).step_by(2) {
        angle += &power / n;
        power = -power * x.numer().pow(2) / x.denom().pow(2);
        if power.is_zero() {
            break;
        }
    }
    let angle = angle << (k - 1);
    let (mut cosine_and_sine, mut term) = ([BigInt::zero(), BigInt::zero()], one.clone());
    for n in 0usize.. {
        cosine_and_sine[n % 2] += if n % 4 < 2 { term.clone() } else { -&term };
        term = ((term * &angle) >> places) / (n + 1);
        if term.is_zero() {
            break;
        }
    }
    let [cosine, sine] = cosine_and_sine;
    BigRational::new_raw(one - sine, cosine)
}

#[test]
fn the_second_argument_agrees_with_equation_19() {
    for k in [3, 10, 27, 40, 63, 64, 65, 200, 1000] {
        for two_term in variants(k) {
            let expected = Number::from(by_equation_19(k, &gamma(two_term), 3 * k + 700));
            assert_eq!(
                two_term.second_argument(Digits(100), Rounding::Nearest),
                expected.round(Digits(100), Rounding::Nearest),
                "{two_term:?}"
            );
        }
    }
}

#[test]
fn what_is_printed_reads_back_and_is_proved() {
    for two_term in (1..=11).flat_map(variants).chain([TwoTerm::new(17)]) {
        let formula = two_term.formula().unwrap();
        let again: Formula = formula.to_string_with(&Monitor::new()).unwrap().parse().unwrap();
        assert!(again == formula, "{two_term:?}");
        assert_eq!(again.prove().unwrap().to_string(), "pi/4", "{two_term:?}");
    }
}

#[test]
fn one_changed_digit_makes_it_false() {
    let mut text = TwoTerm::new(15).formula().unwrap().to_string().into_bytes();
    let last = text.len() - 2;
    text[last] ^= 1;
    let formula: Formula = String::from_utf8(text).unwrap().parse().unwrap();
    // The numerator moved by 1, so the sum moved by about 1 over the denominator.
    let digits = formula.terms()[1].argument_fraction().1.to_string().len();
    assert!(formula.prove().unwrap().miss().unwrap().to_string().ends_with(&format!("e-{digits}")));
}

#[test]
fn refuses_at_once_what_is_past_a_limit() {
    for (two_term, kind) in [
        (TwoTerm::new(0), ErrorKind::Limit),
        (TwoTerm::new(28), ErrorKind::Limit),
        (TwoTerm::new(64), ErrorKind::Limit),
        (TwoTerm::new(MAX_K), ErrorKind::Limit),
        (TwoTerm::new(u64::MAX), ErrorKind::Limit),
        (TwoTerm::new(20).decimals(10_000), ErrorKind::Limit),
        (TwoTerm::new(2).decimals(u64::MAX), ErrorKind::Limit),
        (TwoTerm::new(21).memory_limit(1 << 20), ErrorKind::Memory),
    ] {
        assert_eq!(two_term.formula().unwrap_err().kind(), kind, "{two_term:?}");
    }
    let digits = |two_term: TwoTerm, n| two_term.second_argument(Digits(n), Rounding::Nearest);
    assert_eq!(digits(TwoTerm::new(MAX_K + 1), 5).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(digits(TwoTerm::new(1), 0).unwrap_err().kind(), ErrorKind::Limit);
    let tight = TwoTerm::new(5).memory_limit(1 << 20);
    assert_eq!(digits(tight, 10_000_000).unwrap_err().kind(), ErrorKind::Memory);
}

#[test]
fn reports_progress_and_can_be_cancelled() {
    let monitor = Monitor::new();
    let formula = TwoTerm::new(15).monitor(&monitor).formula().unwrap();
    assert!(monitor.fraction() > 0.99);
    formula.to_string_with(&monitor).unwrap();
    assert!(monitor.fraction() > 0.99);

    let stop = Monitor::with_callback(|_| ControlFlow::Break(()));
    assert_eq!(formula.to_string_with(&stop).unwrap_err().kind(), ErrorKind::Cancelled);
    let stopped = TwoTerm::new(21).monitor(&stop);
    assert_eq!(stopped.formula().unwrap_err().kind(), ErrorKind::Cancelled);
}
